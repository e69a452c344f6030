"""Reads the forms of saved workbooks for issuing."""

from pathlib import Path

from xl_soil import files
from xl_soil.forms import letterhead
from xl_soil.forms.model import SIGNERS
from xl_soil.lab.issuing import Submission
from xl_soil.lab.review import NEEDED
from xl_soil.language import Text
from xl_soil.recalc.folder import Job, open_job
from xl_soil.records.results import FileResult, FormSheet

_CELL = Text("ô {cell}: {text}", "cell {cell}: {text}")
_OLD_FORM = Text(
    "biểu mẫu cũ này không có ô “{label}”; hãy chuyển nó sang biểu mẫu mới (Dựng lại biểu mẫu, hoặc "
    "xl-soil upgrade) rồi điền ô đó",
    "this old form has no cell for “{label}”; move it to a new form (Dựng lại biểu mẫu, or "
    "xl-soil upgrade) and fill that in",
)


def read_workbook(job: Job) -> FileResult:
    return open_job(job)[1]


def submissions(workbook: FileResult, original: Path | None = None) -> list[Submission]:
    """Return a workbook's forms. `original` is the user's file, if the workbook is a copy of it."""
    source = original or workbook.path.resolve()
    names = [form.sheet for form in workbook.forms]
    return [
        Submission(
            form.record,
            letterhead.of_form(form.record.readings, workbook.path, form.sheet),
            str(source) if source.is_absolute() else "",
            form.sheet,
            names,
            [*faults_of(workbook, form.sheet), *_lacking_cells(form)],
        )
        for form in workbook.forms
    ]


def faults_of(workbook: FileResult, sheet: str) -> list[Text]:
    notices = (n for n in workbook.notices if n.sheet == sheet and (n.is_fault or n.kind == "doubt"))
    return [
        _CELL.fill(cell=notice.cell, text=notice.text) if notice.cell else notice.text for notice in notices
    ]


def _lacking_cells(form: FormSheet) -> list[Text]:
    fields = form.record.form.fields
    lacking = (name for name in NEEDED if form.cells.get(name) == name)  # in place of an address
    return [_OLD_FORM.fill(label=SIGNERS.get(name) or fields[name].quantity.label) for name in lacking]


def of_sheet(copy: Path, sheet: str, original: Path) -> Submission:
    """Return the form on one sheet of a workbook, or refuse."""
    workbook = read_workbook(Job(copy, None))
    for form in submissions(workbook, original):
        if form.sheet == sheet:
            return form
    raise files.refusal(
        "không đọc được biểu mẫu trên trang “{sheet}”. {faults}",
        "the form on sheet “{sheet}” cannot be read. {faults}",
        sheet=sheet,
        faults=faults_of(workbook, sheet)[:3],
    )
