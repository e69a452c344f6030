"""Writes a file completely or not at all, and never loses the file that had its name."""

import contextlib
import datetime as dt
import errno
import os
import threading
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

from xl_soil.files import receipts
from xl_soil.files.reading import OPEN_ELSEWHERE, identity, is_locked, is_open_elsewhere, is_read_only
from xl_soil.files.refusals import Refusal, at, naming, refusal, wrong_call
from xl_soil.language import Text

WRITING = threading.RLock()  # held while a draft exists, so that an exiting worker leaves none
ALREADY_EXISTS = Text(
    "đã có tệp này và không ghi đè; hãy chọn tên khác",
    "already exists and is not overwritten; choose another name",
)
_READ_ONLY = Text(
    "không ghi được: tệp hoặc thư mục ở chế độ chỉ đọc (read-only)",
    "cannot be written: the file or folder is read-only",
)
_DISK_FULL = Text("không ghi được: ổ đĩa đã đầy", "cannot be written: the disk is full")
_SET_ASIDE = Text(
    "Ở {path} đã có một tệp khác; tệp đó được giữ lại với tên “{name}”",
    "Another file was at {path}; it is set aside as “{name}”",
)


class Written(NamedTuple):
    path: Path
    set_aside: Path | None = None  # the new name of the file that had this name

    @property
    def remarks(self) -> list[Text]:
        """The message that tells the user of a renamed file, if there is one."""
        return [_SET_ASIDE.fill(path=self.path, name=self.set_aside.name)] if self.set_aside else []


def write_output(path: Path, data: bytes) -> Written:
    """Write a command's output. A file of that name is renamed, unless it is our unedited output."""
    old = None
    with _draft_written(path, data) as draft:
        if os.path.lexists(path) and not (_has_content(path, data) or receipts.is_unedited_output(path)):
            old = _free_name(path)
        try:
            if old:
                path.rename(old)
            draft.replace(path)
        finally:
            if old and not os.path.lexists(path):
                old.rename(path)
    receipts.keep(path, data)
    return Written(path, old)


def set_aside(path: Path) -> Path:
    """Rename a file to a free name that marks it as old, and return that name."""
    with _failures_explained(path):
        return path.rename(_free_name(path))


def write_new(path: Path, data: bytes) -> None:
    """Write a form that people will type into. Refuse if another file has that name."""
    if os.path.lexists(path) and not _has_content(path, data):
        raise Refusal(at(path, ALREADY_EXISTS))
    write(path, data)


def write(path: Path, data: bytes) -> None:
    """Replace a file that is the program's own, such as the add-in or its settings."""
    with _draft_written(path, data) as draft:
        draft.replace(path)


def discard_draft(path: Path) -> None:
    """Remove the temporary file that an interrupted write of `path` has left."""
    with contextlib.suppress(OSError):
        _draft_of(path).unlink()


def protect_originals(originals: Iterable[Path], outputs: Iterable[Path]) -> None:
    """Refuse the whole call if an output is an input, under any name."""
    identities = {identity(original) for original in originals} - {None}
    for output in outputs:
        if identity(output) in identities:
            raise wrong_call(
                "{path}: đây là tệp gốc và không bao giờ bị ghi đè; hãy chọn nơi ghi khác",
                "{path}: this is an original, which is never overwritten; choose another output",
                path=output,
            )


def require_suffix(path: Path, *suffixes: str) -> None:
    if path.suffix.lower() not in suffixes:
        with naming(path):
            raise wrong_call(
                "tên tệp phải có đuôi {all}", "the name must end in {all}", all=" / ".join(suffixes)
            )


def require_folder(path: Path) -> None:
    if path.exists() and not path.is_dir():
        with naming(path):
            raise wrong_call("cần một thư mục, đây là một tệp", "a folder is needed, and this is a file")


@contextlib.contextmanager
def _draft_written(path: Path, data: bytes) -> Iterator[Path]:
    """Write the data to a temporary file beside `path`. The caller renames that file to `path`."""
    with WRITING, _failures_explained(path):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            discard_draft(path)
            _draft_of(path).write_bytes(data)
            yield _draft_of(path)
        finally:
            discard_draft(path)


@contextlib.contextmanager
def _failures_explained(path: Path) -> Iterator[None]:
    """Refuse to change a file that is open or read-only, and turn an OSError into a refusal."""
    with naming(path):
        try:
            if path.is_dir():
                raise refusal("không ghi được: đây là một thư mục", "cannot be written: this is a folder")
            if is_open_elsewhere(path) and path.exists():
                raise Refusal(OPEN_ELSEWHERE)
            if is_read_only(path):
                raise Refusal(_READ_ONLY)
            yield
        except OSError as error:
            raise Refusal(_why_unwritten(error, path)) from None


def _why_unwritten(error: OSError, path: Path) -> Text:
    if isinstance(error, PermissionError):
        return OPEN_ELSEWHERE if is_locked(error, path) else _READ_ONLY
    if error.errno == errno.ENOSPC:
        return _DISK_FULL
    return Text("không ghi được ({why})", "cannot be written ({why})").fill(why=error.strerror)


def _draft_of(path: Path) -> Path:
    return path.with_name(f".{path.name}.part")


def _has_content(path: Path, data: bytes) -> bool:
    try:
        return path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data
    except OSError:
        return False


def _free_name(path: Path) -> Path:
    """Return an unused name for an old file. The suffix stays, so that a double click still opens it."""
    today = dt.date.today().isoformat()
    names = (path.with_stem(f"{path.stem} (cũ {today}{f' {n}' * (n > 1)})") for n in count(1))
    return next(name for name in names if not os.path.lexists(name))
