"""Recalculates files and folders into another folder."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from xl_soil import files
from xl_soil.files import pool
from xl_soil.language import Language, Text
from xl_soil.records.results import FileResult

if TYPE_CHECKING:
    from xl_soil.forms.drawing.recalculation import FormRecalculation

SUFFIXES = (".xlsx", ".xlsm")
_CLASH = Text(
    "trùng tên với {other}; hãy đổi tên, hoặc chạy trên thư mục chứa cả hai",
    "it has the same name as {other}; rename it, or give the folder that holds both",
)
_WAS_OPEN = Text(
    "tệp đang mở trong Excel hoặc Calc: đã dùng bản lưu gần nhất",
    "the file is open in Excel or Calc: its last saved state was used",
)
_WAS_READ_ONLY = Text(
    "tệp ở chế độ chỉ đọc (read-only), vẫn được đọc bình thường",
    "the file is read-only, and was read as usual",
)


class Job(NamedTuple):
    source: Path
    target: Path | None  # None: only report
    passed_over: Text | None = None
    failure: Text | None = None  # known before it is opened

    @property
    def wanted(self) -> bool:
        return not (self.passed_over or self.failure)


class FolderRun:
    """Recalculates as it is iterated, and yields a report for every file. It checks the arguments first."""

    def __init__(
        self,
        paths: Sequence[Path],
        out: Path | None,
        summary: Path | None = None,
        language: Language = "vi",
        open_at_layers: bool = False,
    ) -> None:
        if summary:
            files.require_suffix(summary, ".xlsx", ".csv")
        self._jobs, self._summary_path, self._language = plan(paths, out, summary), summary, language
        self._open_at_layers = open_at_layers
        # Once the last report has been taken:
        self.summary: files.Written | None = None
        self.layer_lines: list[Text] = []

    def __len__(self) -> int:
        return len(self._jobs)

    def __iter__(self) -> Iterator[FileResult]:
        reports = run(recalculate, self._jobs)
        if not self._summary_path:
            yield from reports
            return
        from xl_soil.summary.workbook import Summary  # slow to import

        table = Summary(self._language, self._open_at_layers)
        for report in reports:
            table.add(report)
            yield report
        self.summary, self.layer_lines = table.write(self._summary_path), list(table.lines())


def plan(
    paths: Sequence[Path], out: Path | None, also_written: Path | None = None, suffix: str = ""
) -> list[Job]:
    """Return where each file goes. Refuse the whole call if it would write over an original."""
    jobs = []
    taken: dict[str, Path] = {}
    for entry in files.find_files(paths, SUFFIXES, also_written):
        job = Job(entry.path, None, entry.passed_over, entry.failure)
        if out and job.wanted:
            target = out / (entry.relative.with_suffix(suffix) if suffix else entry.relative)
            first = taken.setdefault(str(target).casefold(), job.source)
            job = job._replace(
                target=target, failure=None if first == job.source else _CLASH.fill(other=first)
            )
        jobs.append(job)
    files.protect_originals(
        (job.source for job in jobs if not job.passed_over),
        filter(None, [also_written, *(job.target for job in jobs)]),
    )
    if out:
        files.require_folder(out)
        files.mark_as_output(out, paths)
    return jobs


def run(work: Callable[[Job], FileResult], jobs: Sequence[Job]) -> Iterator[FileResult]:
    """Yield a report for each job, in order."""
    wanted = [job for job in jobs if job.wanted]
    with contextlib.closing(pool.each(work, wanted, lambda job: job.target)) as outcomes:
        for job in jobs:
            outcome = (
                next(outcomes)
                if job.wanted
                else FileResult(job.source, job.failure, passed_over=job.passed_over)
            )
            yield FileResult(job.source, outcome.text) if isinstance(outcome, files.Refusal) else outcome


def recalculate(job: Job) -> FileResult:
    done, report = open_job(job)
    if job.target:
        deliver(report, job.target, done.saved())
    return report


def deliver(report: FileResult, target: Path, data: bytes) -> None:
    """Write a job's copy, and note in its report any earlier file that was moved aside."""
    report.remarks += files.write_output(target, data).remarks
    report.written = target


def open_job(job: Job) -> tuple["FormRecalculation", FileResult]:
    # Imported here, so that only the worker processes load them.
    from xl_soil.forms.drawing.recalculation import FormRecalculation
    from xl_soil.recalc.findings import report_on

    done = FormRecalculation(files.read(job.source))
    report = report_on(job.source, done)
    report.remarks += file_remarks(job.source)
    return done, report


def file_remarks(path: Path) -> list[Text]:
    return [_WAS_OPEN] * files.is_open_elsewhere(path) + [_WAS_READ_ONLY] * files.is_read_only(path)
