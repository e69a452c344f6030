"""The actions on a folder or a register. Their results go into a folder beside the originals."""

from pathlib import Path

from xl_soil import files
from xl_soil.forms.model import Form
from xl_soil.menu import background, places
from xl_soil.menu.orders import HostDialog, answered, order


def recalculate() -> HostDialog[None]:
    folder = yield from _picked("pick_folder", "Chọn thư mục cần tính lại và tổng hợp")
    summary = _report(folder, "Tổng hợp")
    yield from background.run("Đang tổng hợp", "recalc", folder, summary.with_name("Đã tính lại"), summary)


def audit() -> HostDialog[None]:
    folder = yield from _picked("pick_folder", "Chọn thư mục cần soát")
    yield from background.run("Đang soát", "audit", folder, _report(folder, "Kết quả soát"))


def compute_register(form: Form) -> HostDialog[None]:
    from xl_soil.engine.grids import SUFFIXES

    register = yield from _picked("pick_file", "Chọn sổ số liệu", ";".join(f"*{end}" for end in SUFFIXES))
    results = _report(register.parent, f"{register.stem} - kết quả")
    yield from background.run("Đang tính sổ", "register", form.id, register, results)


def _picked(verb: str, title: str, *patterns: str) -> HostDialog[Path]:
    """The work reads files, so the user must know of any edits that are not in them yet."""
    start = yield from places.working_folder()
    [picked] = yield from answered(verb, title, start, *patterns)
    path = Path(picked)
    if not path.is_absolute() or not path.exists():
        raise files.refusal(
            "không tìm thấy trên máy này: {path}", "not found on this computer: {path}", path=picked
        )
    edited = [Path(book) for book in (yield order("unsaved"))]
    if unsaved := [book.name for book in edited if book.is_absolute() and _is_within(book, path)]:
        question = "Các tệp sau có thay đổi chưa lưu:\n\n{}\n\nVẫn tiếp tục với bản đã lưu lần trước?"
        yield from answered("confirm", question.format("\n".join(unsaved)))
    return path


def _is_within(book: Path, path: Path) -> bool:
    return book.resolve().is_relative_to(path.resolve())


def _report(folder: Path, title: str) -> Path:
    """A new name each time: the last report may be open, or have notes typed into it."""
    results = folder if folder.name == places.RESULTS else folder / places.RESULTS
    files.mark_as_output(results, [folder])
    return places.unused(results / f"{title}.xlsx")
