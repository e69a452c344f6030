"""Decides what may leave the lab, and makes the values-only and PDF copies."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

from xl_soil import files
from xl_soil.catalogue import FUNCTIONS, VERSION
from xl_soil.engine.recalculation import Recalculation
from xl_soil.export.values import values_only
from xl_soil.forms import FORMS
from xl_soil.recalc import folder
from xl_soil.recalc.folder import Job
from xl_soil.records.results import FileResult
from xl_soil.system import hidden_excel, libreoffice


def plan(paths: Sequence[Path], out: Path, suffix: str) -> list[Job]:
    """`out` is a folder, or for one workbook the name of its copy."""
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


def copy_values(job: Job, is_draft: bool = False, only_sheet: str | None = None) -> FileResult:
    """Also the first step of a PDF; without a target it only finds the sheets that are fit to send."""
    done, report = folder.open_job(job)
    computed = {cell.sheet for cell, traits in done.traits.items() if traits.calls_soil}
    unwanted = done.sheets.keys() - {only_sheet} if only_sheet else set()
    report.notices = [notice for notice in report.notices if notice.sheet not in unwanted]
    faulty = {notice.sheet for notice in report.notices if notice.is_fault}
    report.left_out = sorted(faulty)
    report.forms = [form for form in report.forms if form.sheet not in faulty | unwanted]
    if job.target and computed - faulty - unwanted:
        data = values_only(done, report.withheld, faulty | unwanted, _computed_by(done, report))
        if is_draft:
            files.write(job.target, data)
            report.written = job.target
        else:
            folder.deliver(report, job.target, data)
    return report


def copy_pdfs(jobs: Sequence[Job], only_sheet: str | None = None) -> Iterator[FileResult]:
    """From values-only copies, so that printing needs no add-in."""
    print_to_pdf = _printer()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        scratch = Path(name)
        drafts = [job._replace(target=scratch / f"{number}.xlsx") for number, job in enumerate(jobs)]
        reports = list(folder.run(partial(copy_values, is_draft=True, only_sheet=only_sheet), drafts))
        print_to_pdf([report.written for report in reports if report.written], scratch)
        for job, report in zip(jobs, reports, strict=True):
            draft, report.written = report.written, None
            if draft and job.target:
                try:
                    if not draft.with_suffix(".pdf").exists():
                        raise files.refusal("không in được ra PDF", "it could not be printed to PDF")
                    folder.deliver(report, job.target, draft.with_suffix(".pdf").read_bytes())
                except files.Refusal as error:
                    report.failure = error.text
            yield report


def _printer() -> Callable[[Sequence[Path], Path], None]:
    if hidden_excel.excel_path():
        return hidden_excel.print_to_pdf
    if libreoffice.program():
        return lambda sources, scratch: libreoffice.convert(
            sources, "pdf", scratch, own_profile=scratch / "profile"
        )
    raise files.refusal(
        "cần Excel hoặc LibreOffice để in PDF, mà máy này không có; hãy cài LibreOffice, "
        "hoặc dùng --to values",
        "a PDF needs Excel or LibreOffice, and this computer has neither; install LibreOffice, "
        "or use --to values",
    )


def _computed_by(done: Recalculation, report: FileResult) -> str:
    used = set().union(*{traits.functions for traits in done.traits.values()}) & FUNCTIONS.keys()
    clauses = [FORMS[form.form_id].standard for form in report.forms] or [
        FUNCTIONS[name].clause for name in used
    ]
    return "; ".join([f"xl-soil {VERSION}", *sorted({clause.en.partition(",")[0] for clause in clauses})])
