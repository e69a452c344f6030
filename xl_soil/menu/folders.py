"""The actions on a folder or a register. Their results go into a folder beside the originals."""

from pathlib import Path

from xl_soil import files
from xl_soil.forms.model import Form
from xl_soil.menu import background, places
from xl_soil.menu.orders import HostDialog, answered, order


def recalculate() -> HostDialog[None]:
    folder = yield from _pick_saved("pick_folder", "Chọn thư mục cần tính lại và tổng hợp")
    summary = _report(folder, "Tổng hợp")
    yield from background.run("Đang tổng hợp", "recalc", folder, summary.with_name("Đã tính lại"), summary)


def audit() -> HostDialog[None]:
    folder = yield from _pick_saved("pick_folder", "Chọn thư mục cần soát")
    yield from background.run("Đang soát", "audit", folder, _report(folder, "Kết quả soát"))


def compute_register(form: Form) -> HostDialog[None]:
    from xl_soil.engine.grids import SUFFIXES

    register = yield from _pick_saved("pick_file", "Chọn sổ số liệu", ";".join(f"*{end}" for end in SUFFIXES))
    results = _report(register.parent, f"{register.stem} - kết quả")
    yield from background.run("Đang tính sổ", "register", form.id, register, results)


def pick(verb: str, title: str, *patterns: str) -> HostDialog[Path]:
    """Ask for a file or a folder on this PC."""
    start = yield from places.working_folder()
    [answer] = yield from answered(verb, title, start, *patterns)
    path = Path(answer)
    if not path.is_absolute() or not path.exists():
        raise files.refusal(
            "không tìm thấy trên máy này: {path}", "not found on this computer: {path}", path=answer
        )
    return path


def confirm_unsaved(*paths: Path) -> HostDialog[None]:
    """Ask whether to go on, if a workbook at or under one of the paths has unsaved edits."""
    edited = [book for book in map(Path, (yield order("unsaved"))) if book.is_absolute()]
    if unsaved := [b.name for b in edited if any(b.resolve().is_relative_to(p.resolve()) for p in paths)]:
        question = "Các tệp sau có thay đổi chưa lưu:\n\n{}\n\nVẫn tiếp tục với bản đã lưu lần trước?"
        yield from answered("confirm", question.format("\n".join(unsaved)))


def _pick_saved(verb: str, title: str, *patterns: str) -> HostDialog[Path]:
    path = yield from pick(verb, title, *patterns)
    yield from confirm_unsaved(path)
    return path


def _report(folder: Path, title: str) -> Path:
    """Return an unused path for a report, since the last one may be open or hold the user's notes."""
    results = folder if folder.name == places.RESULTS else folder / places.RESULTS
    files.mark_as_output(results, [folder])
    return places.unused(results / f"{title}.xlsx")
