"""Decides what may leave the lab, and writes the values-only and PDF copies."""

import contextlib
import hashlib
import os
import re
import tempfile
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from xl_soil import files
from xl_soil.lab.settings import has_chosen_folder
from xl_soil.language import Text
from xl_soil.recalc import folder
from xl_soil.recalc.folder import Job
from xl_soil.records.results import FileResult
from xl_soil.report.document import Document, Languages
from xl_soil.system import hidden_excel, libreoffice

if TYPE_CHECKING:
    from xl_soil.engine.recalculation import Recalculation

_OWN_SHEETS = " - trang riêng"  # ends the name of the PDF of a lab's own sheets, in a workbook that has forms
_SET_ASIDE = Text(
    "bản xuất cũ {path} không còn đúng với tệp này; nó đã được đổi tên thành “{name}”, đừng gửi đi",
    "the old copy {path} no longer matches this file; it is set aside as “{name}”, so do not send it",
)
_STILL_THERE = Text(
    "bản xuất cũ không còn đúng với tệp này, đừng gửi đi. Không đổi tên nó được: {why}",
    "the old copy no longer matches this file, so do not send it. It could not be set aside: {why}",
)
_OWN_WRITTEN = Text("các trang không phải biểu mẫu: {path}", "the sheets that are not forms: {path}")
_NO_PRINTER = Text(
    "cần Excel hoặc LibreOffice để in các trang không phải biểu mẫu, mà máy này không có; "
    "hãy cài LibreOffice, hoặc dùng --to values",
    "printing sheets that are not forms needs Excel or LibreOffice, and this computer has neither; "
    "install LibreOffice, or use --to values",
)
_NO_GLYPH = Text(
    "phông chữ của phiếu không có {characters}, nên in thành [U+…]; hãy gõ bằng chữ La-tinh",
    "the report's font lacks the characters {characters}, so they print as [U+…]; type them in Latin letters",
)
_NOT_PRINTED = Text("không in được ra PDF", "it could not be printed to PDF")


class _PdfOptions(NamedTuple):
    scratch: Path
    only_sheet: str | None
    languages: Languages | None
    not_issued: bool


def plan(paths: Sequence[Path], out: Path, suffix: str) -> list[Job]:
    """Return where each workbook's copy goes. `out` is a folder, or for one workbook the name of its copy."""
    if out.suffix.lower() not in (".xlsx", ".xlsm", ".pdf", ".ags") or out.is_dir():
        return folder.plan(paths, out, suffix=suffix)
    files.require_suffix(out, suffix)
    jobs = folder.plan(paths, None, out)
    if sum(job.wanted for job in jobs) > 1:
        raise files.wrong_call(
            "có nhiều tệp, nên --out phải là một thư mục",
            "there are several files, so --out must be a folder",
        )
    return [job._replace(target=out) for job in jobs]


def copy_values(job: Job) -> FileResult:
    """Write a workbook's values-only copy. Without a target, only find the sheets that are fit to send."""
    with _setting_aside_if_refused(job):
        done, report = folder.open_job(job)
    _leave_out_faults(report)
    if job.target:
        is_worth_sending = _calculating_sheets(done) - {*report.left_out}
        _deliver(report, job.target, _values(done, report, report.left_out) if is_worth_sending else None)
    return report


def copy_pdfs(
    jobs: Sequence[Job],
    only_sheet: str | None = None,
    languages: Languages | None = None,
    not_issued: bool = False,
) -> Iterator[FileResult]:
    """Write a PDF of each workbook's forms, and one of its other sheets, and yield what was done.

    Workbooks with other sheets come last, because an office program prints them all in one run.
    """
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        options = _PdfOptions(Path(name), only_sheet, languages, not_issued or has_chosen_folder())
        waiting = []
        for job, report in zip(jobs, folder.run(partial(_typeset_forms, options), jobs), strict=True):
            if job.wanted and _draft(options, job).exists():
                waiting.append((job, report))
            else:
                yield report
        failure = _print([_draft(options, job) for job, _ in waiting], options.scratch) if waiting else None
        for job, report in waiting:
            _deliver_own_sheets(job, report, _draft(options, job), failure)
            yield report


@contextlib.contextmanager
def _setting_aside_if_refused(job: Job) -> Iterator[None]:
    try:
        yield
    except files.Refusal as error:
        said = _set_aside(job.target) if job.target else []
        raise files.Refusal(_joined(error.text, *said)) from None


def _leave_out_faults(report: FileResult, only_sheet: str | None = None) -> None:
    """List each sheet with a fault as left out, and keep only the forms that may be sent."""
    report.notices = [notice for notice in report.notices if only_sheet in (None, notice.sheet)]
    report.left_out = sorted({notice.sheet for notice in report.notices if notice.is_fault})
    sound = (form for form in report.forms if form.sheet not in report.left_out)
    report.forms = [form for form in sound if only_sheet in (None, form.sheet)]


def _typeset_forms(options: _PdfOptions, job: Job) -> FileResult:
    """Write the forms' PDF, and leave a values-only draft of the other sheets for the office program."""
    from xl_soil.export import stored_forms
    from xl_soil.forms import letterhead
    from xl_soil.report.pdf import typeset, unprintable  # only the workers need Typst

    assert job.target
    done = None
    with _setting_aside_if_refused(job):
        if stored := stored_forms.read(job.source):
            book, report = stored
        else:
            done, report = folder.open_job(job)
            book = done.book
    _leave_out_faults(report, options.only_sheet)
    documents = [
        Document(
            form.record,
            options.languages or ("en" if form.record.language == "en" else "vi+en"),
            letterhead.of_form(form.record.readings, book, form.sheet),
            not_issued=options.not_issued,
        )
        for form in report.forms
    ]
    if lacking := [character for document in documents for character in unprintable(document)]:
        report.remarks.append(_NO_GLYPH.fill(characters=" ".join(dict.fromkeys(lacking))))
    own = _own_sheets(done, report, options.only_sheet) if done else set()
    if done and own:
        files.write(_draft(options, job), _values(done, report, done.sheets.keys() - own))
    if documents or not own or report.left_out:
        _deliver(report, job.target, typeset(*documents) if documents else None)
    if not (own and documents) or report.left_out:
        report.remarks += _set_aside(_beside(job.target))
    return report


def _own_sheets(done: "Recalculation", report: FileResult, only_sheet: str | None) -> set[str]:
    """Return the sheets to print that are not forms. A workbook without forms must use a `SOIL_` function."""
    others = done.sheets.keys() - {form.sheet for form in report.forms} - {*report.left_out}
    own = {name for name in others if only_sheet in (None, name) and _would_print(done, name)}
    return own if report.forms or own & _calculating_sheets(done) else set()


def _deliver(report: FileResult, target: Path, data: bytes | None) -> None:
    """Write a copy. An earlier one is set aside if it may hold a sheet that is now left out."""
    if data is None or (report.left_out and target.is_file() and files.read(target) != data):
        report.remarks += _set_aside(target)
    if data is not None:
        folder.deliver(report, target, data)


def _deliver_own_sheets(job: Job, report: FileResult, draft: Path, failure: Text | None) -> None:
    assert job.target
    target = _beside(job.target) if report.written else job.target
    try:
        if failure or not draft.with_suffix(".pdf").exists():
            raise files.Refusal(failure or _NOT_PRINTED)
        report.remarks += files.write_output(target, draft.with_suffix(".pdf").read_bytes()).remarks
        report.remarks += [_OWN_WRITTEN.fill(path=target)] if report.written else []
        report.written = report.written or target
    except files.Refusal as error:
        said = [error.text, *_set_aside(target)]
        if report.written:
            from xl_soil.files.formats.workbook import Workbook

            report.remarks += said
            report.left_out += Workbook(draft.read_bytes()).sheets
        else:
            report.failure = _joined(*said, *report.remarks)


def _set_aside(copy: Path) -> list[Text]:
    """Rename an old copy, if there is one, and return what the user must be told."""
    try:
        return [_SET_ASIDE.fill(path=copy, name=files.set_aside(copy).name)] if copy.is_file() else []
    except files.Refusal as error:
        return [_STILL_THERE.fill(why=error.text)]


def _print(drafts: Sequence[Path], scratch: Path) -> Text | None:
    """Have Excel or LibreOffice print each draft beside itself. Return why that failed, if it did."""
    try:
        if hidden_excel.excel_path():
            hidden_excel.print_to_pdf(drafts, scratch)
        elif libreoffice.program():
            libreoffice.convert(drafts, "pdf", scratch, own_profile=scratch / "profile")
        else:
            return _NO_PRINTER
    except files.Refusal as error:
        return error.text
    return None


def _values(done: "Recalculation", report: FileResult, leaving_out: Collection[str]) -> bytes:
    from xl_soil.export.values import values_only

    return values_only(done, report, leaving_out)


def _calculating_sheets(done: "Recalculation") -> set[str]:
    return {cell.sheet for cell, traits in done.traits.items() if traits.calls_soil}


def _would_print(done: "Recalculation", sheet: str) -> bool:
    """Whether a sheet is visible, and has a value or a drawing."""
    from xl_soil.files.formats import package

    tabs = package.parse(done.book.parts, done.book.main).iter("{*}sheet")
    is_visible = any(tab.get("name") == sheet and tab.get("state", "visible") == "visible" for tab in tabs)
    xml = done.book.parts[done.book.sheets[sheet]]
    return is_visible and bool(re.search(rb"<(?:\w+:)?(?:v|is|f|drawing)[ >]", xml))


def _draft(options: _PdfOptions, job: Job) -> Path:
    return options.scratch / f"{hashlib.sha256(os.fsencode(job.source)).hexdigest()[:20]}.xlsx"


def _beside(target: Path) -> Path:
    return target.with_stem(target.stem + _OWN_SHEETS)


def _joined(*texts: Text) -> Text:
    return Text(*("; ".join(parts) for parts in zip(*texts, strict=True)))
