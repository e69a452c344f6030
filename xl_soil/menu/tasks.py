"""The menu's long tasks. Each runs in a worker process and returns the lines of a message box."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

Progress = Callable[[Iterable[Any], int], Iterable[Any]]
_MOST_LINES = 6  # of one kind, in a message box


class TaskResult(NamedTuple):
    made: Path | None  # the file to open afterwards
    lines: Sequence[str]


def recalc(progress: Progress, source: str, copies: str, summary: str) -> TaskResult:
    from xl_soil.files.finding import HOLDS_NO_RECORDS
    from xl_soil.recalc.folder import FolderRun

    run = FolderRun([Path(source)], Path(copies), Path(summary), open_at_layers=True)
    done, others, troubled, skipped = 0, 0, [], []
    for report in progress(run, len(run)):
        if report.passed_over in HOLDS_NO_RECORDS:
            others += 1
            continue
        if why := report.failure or report.passed_over:
            skipped.append(f"{report.path.name}: {why.vi}")
            continue
        done += 1
        if any(notice.kind not in ("note", "confirmed") for notice in report.notices):
            troubled.append(report.path.name)
    lines = [f"Số tệp đã tính lại: {done}."]
    lines += [f"Bỏ qua {others} tệp tạm, kết quả cũ hoặc tệp không phải bảng tính."] * bool(others)
    lines += _listed("Có lỗi hoặc số liệu cần kiểm tra (xem trong bảng tổng hợp):", troubled)
    lines += _listed("KHÔNG được tính:", skipped)
    return TaskResult(Path(summary), [*lines, "", f"Đã ghi {summary}"])


def register(progress: Progress, form_id: str, source: str, results: str) -> TaskResult:
    from xl_soil.tables.command import compute_register

    outcome = compute_register(form_id, Path(source), Path(results), "vi")
    return TaskResult(Path(results), _with_totals(outcome.lines, Path(source).parent))


def audit(progress: Progress, source: str, report: str) -> TaskResult:
    from xl_soil.audit.archive import audit_paths

    marked = Path(report).with_name(f"{Path(report).stem} - bản đánh dấu")
    outcome = audit_paths([Path(source)], Path(report), "vi", marked=marked, progress=progress)
    return TaskResult(Path(report), _with_totals(outcome.lines("vi"), Path(source)))


def pdf(progress: Progress, snapshot: str, sheet: str, target: str) -> TaskResult:
    from xl_soil.export import copies

    [report] = copies.copy_pdfs(copies.plan([Path(snapshot)], Path(target), ".pdf"), only_sheet=sheet)

    def notices(*kinds: str) -> list[str]:
        return [f"Ô {notice.cell}: {notice.text.vi}" for notice in report.notices if notice.kind in kinds]

    if not report.written:
        reasons = [report.failure.vi] if report.failure else notices("error", "not_recalculated")
        return TaskResult(
            None, ["KHÔNG xuất được PDF.", *few(reasons or ["Trang này không dùng hàm SOIL_ nào."])]
        )
    doubts = _listed("Còn số liệu cần kiểm tra; hãy sửa hoặc xác nhận trước khi phát hành:", notices("doubt"))
    return TaskResult(
        report.written, [f"Đã ghi {target}", *(remark.vi for remark in report.remarks), *doubts]
    )


def lab_register(progress: Progress, folder: str) -> TaskResult:
    from xl_soil.lab.folder import Lab
    from xl_soil.lab.register import Register

    lab = Lab.open(Path(folder))
    found = Register(lab)
    written = found.write(lab.output("so-phieu"), "vi")
    *details, totals = (line.vi for line in found.lines())
    return TaskResult(written.path, [totals, *_listed("Cần xem:", details), *(r.vi for r in written.remarks)])


def job_summary(progress: Progress, folder: str, job: str) -> TaskResult:
    from xl_soil.lab.folder import Lab
    from xl_soil.lab.overview import write_summary

    lab = Lab.open(Path(folder))
    written, lines = write_summary(lab, job, lab.output(job), "vi")
    return TaskResult(written.path, [*few([line.vi for line in lines]), "", f"Đã ghi {written.path}"])


def few(lines: Sequence[str], most: int = _MOST_LINES) -> list[str]:
    left = len(lines) - most
    return [*lines[:most], f"… và {left} dòng nữa"] if left > 0 else list(lines)


def _listed(heading: str, lines: Sequence[str]) -> list[str]:
    return ["", heading, *few(lines)] if lines else []


def _with_totals(lines: Sequence[str], folder: Path) -> list[str]:
    """Return a command's lines with the last one, its totals, first, and with paths relative to `folder`."""
    *details, totals = lines
    prefix = str(folder / "_")[:-1]
    return [totals, *_listed("Chi tiết:", [line.replace(prefix, "") for line in details])]
