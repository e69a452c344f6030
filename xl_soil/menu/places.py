"""The open workbook, and the folders and names for the files that an action writes."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path

from xl_soil import files
from xl_soil.menu.orders import HostDialog, answered, order

RESULTS = "Kết quả xl-soil"


def working_folder() -> HostDialog[Path]:
    """The folder in which a dialog starts: that of the open workbook, if it is on this PC."""
    where = yield order("where")
    book = Path(where[0] if where else "")
    if book.is_absolute() and book.parent.is_dir():
        return next((folder.parent for folder in book.parents if folder.name == RESULTS), book.parent)
    documents = Path.home() / "Documents"
    return documents if documents.is_dir() else Path.home()


def open_workbook() -> HostDialog[Sequence[str]]:
    """The workbook's path, the active sheet, and every sheet. Refuses if no workbook is open."""
    where = yield order("where", "required")
    if not where:
        raise files.refusal("hãy mở một bảng tính trước", "open a workbook first")
    return where


def chosen_file(title: str, suggested: Path) -> HostDialog[Path]:
    """Ask where to save. The path gets the suggested suffix, also for a name such as "Lớp 1.2"."""
    [typed] = yield from answered("save_as", title, suggested)
    path = Path(typed)
    if path.suffix.lower() in (".xlsx", ".xlsm", ".pdf"):
        return path.with_suffix(suggested.suffix)
    return path.with_name(path.name + suggested.suffix)


def unused(path: Path) -> Path:
    """`a.xlsx`, or else `a (2).xlsx`, `a (3).xlsx`…"""
    numbered = (path.with_stem(f"{path.stem} ({number})") for number in count(2))
    return next(other for other in numbered if not other.exists()) if path.exists() else path
