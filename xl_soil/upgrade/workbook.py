"""Upgrades one workbook, and compares the new results with the old."""

import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from pyopenvba import ExcelFile, PyOpenVBAError

from xl_soil import files
from xl_soil.engine.replay import same
from xl_soil.files.formats.addresses import address
from xl_soil.files.formats.package import pack
from xl_soil.files.formats.vba_project import vba_source
from xl_soil.files.formats.workbook import Workbook
from xl_soil.files.formats.xlsx_reader import XlsxReader
from xl_soil.forms import letterhead
from xl_soil.forms.drawing.macros import form_functions
from xl_soil.forms.drawing.recalculation import FormRecalculation
from xl_soil.forms.drawing.render import render
from xl_soil.forms.model import FORMAT_VERSION
from xl_soil.language import Text
from xl_soil.problems import CellError
from xl_soil.quantity import is_blank
from xl_soil.recalc import folder
from xl_soil.recalc.findings import report_on
from xl_soil.recalc.form_sheets import forms_in, named_places
from xl_soil.records.layouts import Place
from xl_soil.upgrade.old_form import OldForm
from xl_soil.upgrade.relocation import Relocation
from xl_soil.upgrade.report import Loss, UpgradeReport
from xl_soil.upgrade.sheet_replacer import SheetReplacer
from xl_soil.verdicts import WITHHELD

_NOTHING_OLD = Text("không có biểu mẫu nào cũ hoặc bị hỏng", "it holds no old form, and no damaged one")
_DIFFERS = Text("kết quả cũ là “{old}”, nay là “{new}”", "the result was “{old}”, and is now “{new}”")
_WRAPPERS = ("SoilForm", "SoilFormFunctions")


def upgrade(job: folder.Job) -> UpgradeReport:
    """Put each old or damaged form of a workbook onto a fresh one."""
    old, before = folder.open_job(job)
    wanted = [saved for saved in forms_in(old) if saved.layout.version < FORMAT_VERSION or saved.damage]
    if not wanted:
        return UpgradeReport(job.source, passed_over=_NOTHING_OLD)
    grids = {grid.name: grid for grid in XlsxReader(old.book).grids}
    forms = [OldForm(old, saved, grids[saved.sheet]) for saved in wanted]
    data, moves, losses = _with_new_forms(old, forms)
    new = FormRecalculation(data)
    differences = list(_differences(old, new, forms, moves))
    data = new.saved()
    # Formulas that read the new forms looked stale only because those had no values yet.
    if new.not_recalculated and not differences:
        new = FormRecalculation(data)
    after = report_on(job.source, new)
    report = UpgradeReport(job.source, remarks=before.remarks, forms=after.forms, notices=after.notices)
    report.upgraded = [form.sheet for form in forms]
    report.losses = [loss for form in forms for loss in form.losses] + losses
    listed = {loss.place for loss in report.losses}
    report.losses += [loss for loss, expected in differences if not expected and loss.place not in listed]
    report.remarks += [remark for form in forms for remark in form.remarks]
    report.remarks += [files.at(loss.place, loss.text) for loss, expected in differences if expected]
    if job.target:
        folder.deliver(report, job.target, _with_new_wrappers(data) if has_macros(old.book) else data)
    return report


def has_macros(book: Workbook) -> bool:
    return any(link.kind == "vbaProject" for link in book.links.values())


def _with_new_forms(
    old: FormRecalculation, forms: list[OldForm]
) -> tuple[bytes, dict[str, dict[Place, Place]], list[Loss]]:
    lab, drawn = letterhead.load(), {}
    for form in forms:
        own = lab._replace(logo=form.logo) if form.logo or form.readings().get("lab_name") else lab
        drawn[form] = Workbook(render(form.form, form.readings(), has_macros(old.book), own))
    places = {form: named_places(book, form.form.id) for form, book in drawn.items()}
    moves = {
        form.sheet: {form.places[name]: places[form][name] for name in form.places.keys() & places[form]}
        for form in forms
    }
    relocation, replacer = Relocation(old, moves), SheetReplacer(old.book, old.parts())
    for form, book in drawn.items():
        typed = ((name, old.formula_cell(form.sheet, *at)) for name, at in form.typed_formulas().items())
        moved = ((name, relocation.formula_of(cell)) for name, cell in typed if cell)
        replacer.replace(form.sheet, book, {places[form][name]: text for name, text in moved if text})
    parts = replacer.without_old_forms()
    theirs = {name: data for name, data in parts.items() if name in old.book.parts}
    relocation.apply(theirs)
    return pack(replacer.finished(parts | theirs)), moves, relocation.losses


def _differences(
    old: FormRecalculation,
    new: FormRecalculation,
    forms: list[OldForm],
    moves: Mapping[str, Mapping[Place, Place]],
) -> Iterator[tuple[Loss, bool]]:
    """Yield each result that changed, and whether that is expected: it is withheld, or read a wrong cell."""
    damaged = {form.sheet for form in forms if form.saved.damage}
    misread = {form.sheet for form in forms if form.saved.layout_damage}
    compared = [(c.sheet, (c.row, c.column), (c.row, c.column)) for c in old.traits if c.sheet not in moves]
    for form in forms:
        results = (name for field in form.form.calcs for name in field.cell_names())
        places = [*map(form.places.get, results), *form.typed_formulas().values()]
        compared += [(form.sheet, place, moves[form.sheet][place]) for place in places if place]
    for sheet, before, after in compared:
        was, now = old.value(sheet, *before), new.value(sheet, *after)
        if sheet in damaged and (is_blank(was) or isinstance(was, CellError) or was in WITHHELD):
            continue
        if not (same(was, now) or (is_blank(was) and is_blank(now))):
            text = _DIFFERS.fill(old="" if was is None else was, new="" if now is None else now)
            yield Loss(sheet, address(*before), text), sheet in misread or now in WITHHELD


def _with_new_wrappers(data: bytes) -> bytes:
    """Return the file with wrappers for the functions that the new forms call. The lab's own macros stay."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "book.xlsm")
        path.write_bytes(data)
        try:
            with ExcelFile(path) as book:
                for name, source in zip(_WRAPPERS, (vba_source("SoilForm"), form_functions()), strict=True):
                    add = book.set_module if name in book.module_names() else book.vba_project().add_module
                    add(name, source.replace("\n", "\r\n"))
                book.save()
        except PyOpenVBAError as error:
            raise files.refusal(
                "không cập nhật được macro của tệp ({why}); hãy gỡ mật khẩu hoặc chữ ký của dự án VBA",
                "its macros cannot be renewed ({why}); remove the VBA project's password or signature",
                why=str(error)[:200],
            ) from None
        return path.read_bytes()
