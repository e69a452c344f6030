"""Reads the forms, results and problems out of a recalculated workbook."""

from itertools import islice
from pathlib import Path

from xl_soil.cells import CellValue
from xl_soil.engine.recalculation import Recalculation
from xl_soil.engine.replay import lacks_answer
from xl_soil.files.formats.sheet_xml import FormulaCell
from xl_soil.language import Text
from xl_soil.recalc.form_sheets import FormResults, forms_in
from xl_soil.recalc.own_sheets import OwnFormulas
from xl_soil.records.results import Change, FileResult, Notice

_RESULTS_SHOWN = 10
_NO_FUNCTION = Text("không có công thức SOIL_ nào", "it has no SOIL_ formula")
_BLANK = Text(
    "trang “{sheet}” là biểu mẫu trống, chưa có số liệu", "sheet “{sheet}” is a blank form, with no readings"
)


def report_on(path: Path, done: Recalculation) -> FileResult:
    report = FileResult(path, computed=len(done.fresh))
    withheld: dict[FormulaCell, str] = {}
    readers = {saved.sheet: FormResults(done, saved) for saved in forms_in(done)}
    for sheet, reader in readers.items():
        report.forms.append(reader.form_sheet)
        report.notices += reader.notices
        report.remarks += [_BLANK.fill(sheet=sheet)] if reader.form_sheet.blank else []
        withheld |= reader.withheld
    in_doubt = [cell for reader in readers.values() for cell in reader.results_in_doubt()]
    own_cells = [
        cell
        for name, sheet in done.sheets.items()
        for cell in (readers[name].added_formulas() if name in readers else sheet.cells)
    ]
    own = OwnFormulas(done, own_cells, in_doubt)
    report.notices += own.notices()
    withheld |= own.withheld
    report.withheld = {(cell.sheet, cell.address): word for cell, word in withheld.items()}

    def shown(cell: FormulaCell) -> CellValue:
        return f"{done.fresh[cell]} ({withheld[cell]})" if cell in withheld else done.fresh[cell]

    first = islice((cell for cell in own.calls if done.fresh.get(cell, "") != ""), _RESULTS_SHOWN)
    report.own_results = [
        (f"{cell.sheet}!{cell.address}", withheld.get(cell, done.fresh[cell])) for cell in first
    ]
    kept = sorted(done.not_recalculated, key=lambda cell: (cell.sheet, cell.row, cell.column))
    report.notices += (
        Notice(cell.sheet, cell.address, done.not_recalculated[cell], "not_recalculated") for cell in kept
    )
    report.changes = [
        Change(cell.sheet, cell.address, cell.stored, shown(cell))
        for cell in done.changed
        if cell.stored is not None
        if cell.sheet not in readers or (readers[cell.sheet].is_result(cell) and not lacks_answer(cell))
    ]
    if not own.calls and not report.forms:
        report.remarks.append(_NO_FUNCTION)
    return report
