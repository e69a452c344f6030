"""Upgrades one workbook, and proves the new results against the old."""

import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from pyopenvba import ExcelFile, PyOpenVBAError

from xl_soil import files
from xl_soil.engine.recalculation import Recalculation
from xl_soil.engine.replay import same
from xl_soil.files.formats.addresses import address
from xl_soil.files.formats.package import pack
from xl_soil.files.formats.vba_project import by_hand
from xl_soil.files.formats.workbook import Workbook
from xl_soil.forms import FORMS, letterhead
from xl_soil.forms.drawing.macros import form_functions
from xl_soil.forms.drawing.render import render
from xl_soil.forms.model import FORMAT_VERSION
from xl_soil.language import Text
from xl_soil.quantity import is_blank
from xl_soil.recalc import folder
from xl_soil.recalc.findings import report_on
from xl_soil.records.results import FileResult
from xl_soil.upgrade.graft import Graft
from xl_soil.upgrade.old_form import OldForm, Place, named_places
from xl_soil.upgrade.relocation import Relocation
from xl_soil.upgrade.report import Loss, UpgradeReport
from xl_soil.verdicts import WITHHELD

_NOTHING_OLD = Text("không có biểu mẫu cũ nào", "it holds no old form")
_DIFFERS = Text("kết quả cũ là “{old}”, nay là “{new}”", "the result was “{old}”, and is now “{new}”")
_WRAPPERS = ("SoilForm", "SoilFormFunctions")


def upgrade(job: folder.Job) -> FileResult:
    old, before = folder.open_job(job)
    forms = [
        OldForm(old, each.sheet, FORMS[each.form_id]) for each in before.forms if _is_old(old, each.sheet)
    ]
    if not forms:
        return FileResult(job.source, passed_over=_NOTHING_OLD)
    data, moves, losses = _with_new_forms(old, forms)
    new = Recalculation(data)
    differences = list(_differences(old, new, forms, moves))
    data = new.saved()
    if (
        new.not_recalculated and not differences
    ):  # what read the forms looked stale only because they had no values yet
        new = Recalculation(data)
    after = report_on(job.source, new)
    report = UpgradeReport(job.source, remarks=before.remarks, forms=after.forms, notices=after.notices)
    report.upgraded = [form.sheet for form in forms]
    report.losses = [loss for form in forms for loss in form.losses] + losses
    report.losses += [loss for loss, withheld in differences if not withheld]
    report.remarks += [files.at(loss.place, loss.text) for loss, withheld in differences if withheld]
    if job.target:
        has_macros = any(link.kind == "vbaProject" for link in old.book.links.values())
        folder.deliver(report, job.target, _with_new_wrappers(data) if has_macros else data)
    return report


def _is_old(done: Recalculation, sheet: str) -> bool:
    place = named_places(done.book, sheet).get("form_version")
    return place is None or done.value(sheet, *place) != FORMAT_VERSION


def _with_new_forms(
    old: Recalculation, forms: list[OldForm]
) -> tuple[bytes, dict[str, dict[Place, Place]], list[Loss]]:
    lab = letterhead.load()
    drawn = {form: Workbook(render(form.form, form.readings(), False, lab)) for form in forms}
    places = {form: named_places(book, form.form.id) for form, book in drawn.items()}
    moves = {
        form.sheet: {form.places[name]: places[form][name] for name in form.places.keys() & places[form]}
        for form in forms
    }
    relocation, graft = Relocation(old, moves), Graft(old.book, old.parts())
    for form, book in drawn.items():
        typed = ((name, old.formula_cell(form.sheet, *at)) for name, at in form.typed_formulas().items())
        moved = ((name, relocation.formula_of(cell)) for name, cell in typed if cell)
        graft.replace(form.sheet, book, {places[form][name]: formula for name, formula in moved if formula})
    parts = graft.without_old_forms()
    theirs = {name: data for name, data in parts.items() if name in old.book.parts}
    relocation.apply(theirs)
    return pack(graft.finished(parts | theirs)), moves, relocation.losses


def _differences(
    old: Recalculation, new: Recalculation, forms: list[OldForm], moves: Mapping[str, Mapping[Place, Place]]
) -> Iterator[tuple[Loss, bool]]:
    """Each with whether it is only a verdict that the new form withholds."""
    compared = [(c.sheet, (c.row, c.column), (c.row, c.column)) for c in old.traits if c.sheet not in moves]
    for form in forms:
        results = (name for field in form.form.calcs for name in field.cell_names())
        places = [*map(form.places.get, results), *form.typed_formulas().values()]
        compared += [(form.sheet, place, moves[form.sheet][place]) for place in places if place]
    for sheet, before, after in compared:
        was, now = old.value(sheet, *before), new.value(sheet, *after)
        if not (same(was, now) or (is_blank(was) and is_blank(now))):
            text = _DIFFERS.fill(old="" if was is None else was, new="" if now is None else now)
            yield Loss(sheet, address(*before), text), now in WITHHELD


def _with_new_wrappers(data: bytes) -> bytes:
    """The new forms call functions that the old wrappers lack. The lab's own macros stay."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "book.xlsm")
        path.write_bytes(data)
        try:
            with ExcelFile(path) as book:
                for name, source in zip(_WRAPPERS, (by_hand("SoilForm"), form_functions()), strict=True):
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
