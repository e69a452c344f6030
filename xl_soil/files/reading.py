"""Reads a file's bytes, or says why they cannot be read."""

import os
import stat
import sys
from pathlib import Path

from xl_soil.files import limits
from xl_soil.files.refusals import Refusal, refusal
from xl_soil.language import Text

OPEN_ELSEWHERE = Text(
    "tệp đang mở trong Excel hoặc chương trình khác; hãy đóng tệp rồi chạy lại",
    "the file is open in Excel or another program; close it and run again",
)
_SHARING_VIOLATIONS = (32, 33)


def read(path: Path) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise refusal("không phải là một tệp", "this is not a file")
        limits.MEGABYTES.check(status.st_size / 2**20)
        return path.read_bytes()
    except FileNotFoundError:
        raise refusal("không tìm thấy tệp", "no such file") from None
    except OSError as error:
        raise Refusal(OPEN_ELSEWHERE if is_locked(error, path) else unreadable(error)) from None


def unreadable(error: OSError) -> Text:
    denied = Text("không có quyền", "permission denied")
    why = denied if isinstance(error, PermissionError) else error.strerror
    return Text("không đọc được ({why})", "cannot be read ({why})").fill(why=why)


def is_open_elsewhere(path: Path) -> bool:
    """Whether Excel or LibreOffice has a lock file beside this file."""
    return any(os.path.lexists(path.with_name(lock)) for lock in (f"~${path.name}", f".~lock.{path.name}#"))


def is_read_only(path: Path) -> bool:
    return path.exists() and not path.stat().st_mode & stat.S_IWUSR


def is_locked(error: OSError, path: Path) -> bool:
    if getattr(error, "winerror", None) in _SHARING_VIOLATIONS:
        return True
    return isinstance(error, PermissionError) and (is_open_elsewhere(path) or _is_in_use(path))


def _is_in_use(path: Path) -> bool:
    """Whether another program has the file open. Windows reports that, too, as "access denied"."""
    if sys.platform == "win32":
        import ctypes

        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        kernel.CreateFileW.restype = ctypes.c_void_p
        to_read, unshared, existing = ctypes.c_uint32(0x80000000), 0, 3
        handle = kernel.CreateFileW(str(path), to_read, unshared, None, existing, 0, None)
        if handle == ctypes.c_void_p(-1).value:
            return ctypes.get_last_error() in _SHARING_VIOLATIONS
        kernel.CloseHandle(ctypes.c_void_p(handle))
    return False


def identity(path: Path) -> object:
    """Return a value that is equal for all names of one file, or None if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return None
    # Some network drives give every file the number 0.
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()
