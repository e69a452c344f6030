"""The forms of a recalculated workbook: their results and problems, taken from their records."""

from collections.abc import Iterator
from functools import cache, partial
from typing import TYPE_CHECKING

from xl_soil.files.formats.addresses import position
from xl_soil.files.formats.grid import Grid
from xl_soil.files.formats.sheet_xml import FormulaCell
from xl_soil.files.formats.workbook import Workbook
from xl_soil.language import Text
from xl_soil.quantity import is_blank
from xl_soil.records.layouts import Place
from xl_soil.records.results import FormSheet, Notice
from xl_soil.records.saved_form import Cells, SavedForm, intact_form, read_form
from xl_soil.verdicts import FAILED, WITHHELD

if TYPE_CHECKING:
    from xl_soil.engine.recalculation import Recalculation

_ON_EVERY_FORM = (b"Tested by", b"Report no.")  # a workbook without these holds no copy of a form
_UPGRADE = Text(
    "{text} Nếu số liệu đúng, hãy chạy xl-soil upgrade để có ô xác nhận.",
    "{text} If it is right, run xl-soil upgrade to get a cell that confirms it.",
)
_BANNER = Text("{withheld}: {text}", "{withheld}: {text}")


def named_places(book: Workbook, sheet: str) -> dict[str, Place]:
    """Return the single cells that a sheet's own names stand for."""
    places = ((name, position(text.rpartition("!")[2])) for name, text in book.names[sheet].items())
    return {name: place for name, place in places if place}


def forms_in(done: "Recalculation") -> Iterator[SavedForm]:
    """Yield the form on each sheet that has one. Only an unusual sheet is read cell by cell."""

    @cache
    def grids() -> dict[str, Grid]:
        from xl_soil.files.formats.xlsx_reader import XlsxReader  # slow to import

        return {grid.name: grid for grid in XlsxReader(done.book).grids}

    @cache
    def may_hold_a_copy() -> bool:
        return any(label in part for part in done.book.parts.values() for label in _ON_EVERY_FORM)

    for sheet in done.sheets:
        cells = Cells(
            sheet, named_places(done.book, sheet), partial(done.value, sheet), done.book.days_after_1900
        )
        saved = intact_form(cells)
        if has_many_more_cells(done.book, saved) if saved else "form_id" in cells.names or may_hold_a_copy():
            saved = read_form(grids()[sheet], cells)
        if saved:
            yield saved


def has_many_more_cells(book: Workbook, saved: SavedForm) -> bool:
    """Whether the sheet has enough filled cells beside the form's own to hold a second copy."""
    typed = len(saved.computed.record.cells())
    extra = book.filled_cells[saved.sheet] - typed - len(saved.layout.formulas)
    return extra > len(saved.layout.labels) * 4 / 3


def form_sheet(saved: SavedForm, is_unsound: bool = False) -> FormSheet:
    cells = {field.name: saved.cell(field.cell_names()[0]) for field in saved.form.fields.values()}
    return FormSheet.of(saved.computed, saved.sheet, cells, is_unsound)


def problem_notices(saved: SavedForm) -> Iterator[Notice]:
    """Yield the errors, doubts and notes of a form's readings. A note is given once."""
    notes = set()
    for row, finding in saved.computed.findings:
        if finding.problem.kind == "note" and finding.text in notes:
            continue
        notes.add(finding.text)
        cell = saved.cell(saved.computed.review.cell_name(row, finding))
        notice = Notice.of(finding, row, saved.form, saved.sheet, cell)
        needs_upgrade = finding.code and saved.layout.version == 1
        yield notice._replace(text=_UPGRADE.fill(text=finding.problem.text)) if needs_upgrade else notice


class FormResults:
    """`withheld` has what an exported copy says in place of a verdict that the sheet must not show."""

    def __init__(self, done: "Recalculation", saved: SavedForm) -> None:
        self._done, self._saved, self._computed = done, saved, saved.computed
        self._result_places = {saved.places.get(n) for field in saved.form.calcs for n in field.cell_names()}
        sheet = saved.sheet
        damage = [Notice(sheet, found.cell, found.text, "error") for found in saved.damage]
        self.notices = [*damage, *problem_notices(saved)]
        self._is_unsound = bool(damage) or any(cell.sheet == sheet for cell in done.not_recalculated)
        self.withheld = dict(self._withheld())
        self.form_sheet = form_sheet(saved, self._is_unsound)

    def is_result(self, cell: FormulaCell) -> bool:
        """Whether a cell is a result, and not a message or a chart's point."""
        return (cell.row, cell.column) in self._result_places

    def added_formulas(self) -> list[FormulaCell]:
        """Return the formulas that the lab typed on a form that is whole, such as in its margin."""
        saved, cells = self._saved, self._done.sheets[self._saved.sheet].cells
        if saved.damage or len(cells) <= len(saved.layout.formulas):
            return []
        own = set(map(saved.place_of, saved.layout.formulas))
        return [cell for cell in cells if (cell.row, cell.column) not in own]

    def results_in_doubt(self) -> Iterator[FormulaCell]:
        """Yield the cells from which a lab's own sheet must not draw a verdict."""
        if self._is_unsound:
            yield from self._done.sheets[self._saved.sheet].cells
        fields = self._saved.form.fields
        open_ones = [(row, fields[f.field]) for row, f in self._computed.findings if f.withholds]
        for field in self._saved.form.calcs if open_ones else ():
            for row, name in enumerate(field.cell_names()):
                doubted = any(row == at or not (field.rows and other.rows) for at, other in open_ones)
                if doubted and (cell := self._formula_cell(name)):
                    yield cell

    def _formula_cell(self, name: str) -> FormulaCell | None:
        place = self._saved.places.get(name)
        return self._done.formula_cell(self._saved.sheet, *place) if place else None

    def _withheld(self) -> Iterator[tuple[FormulaCell, str]]:
        """Yield the verdicts to replace: format 1 does not check for doubts, and a damaged form is unsafe."""
        saved, language = self._saved, self._computed.record.language
        if saved.layout.version > 1 and not self._is_unsound:
            return
        for field in (field for field in saved.form.calcs if field.quantity.kind == "truth"):
            for name in field.cell_names():
                shown, right = saved.value(name), None if self._is_unsound else self._computed.cells.get(name)
                stands = is_blank(shown) or (right and shown in right) or (shown in FAILED and not right)
                if not stands and (cell := self._formula_cell(name)):
                    yield cell, WITHHELD.say(language)
        doubts = [finding.problem.text for _, finding in self._computed.findings if finding.withholds]
        if doubts and saved.layout.version == 1 and (banner := self._formula_cell("banner")):
            yield banner, _BANNER.fill(withheld=WITHHELD, text=doubts[0]).say(language)
