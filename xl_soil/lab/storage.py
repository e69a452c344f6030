"""The file operations that keep the lab's folder whole: a lock, and creating in one step."""

import contextlib
import errno
import os
import platform
import shutil
import sys
import time
import uuid
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Literal

from xl_soil import files

_LONGEST_WAIT = 120  # seconds
_LOCK_VIOLATION = 33
_DAY = 86400
_THIS_PC = f"draft-{zlib.crc32(platform.node().encode()):08x}-"


@contextlib.contextmanager
def locked(path: Path) -> Iterator[bool]:
    """Hold the operating system's lock on a file, and yield whether the drive has such locks.

    The system releases it if the process is killed. Without it, `create_folder` still keeps numbers apart.
    """
    with path.open("ab") as file:
        deadline = time.monotonic() + _LONGEST_WAIT
        while (state := _take_lock(file.fileno())) == "busy":
            if time.monotonic() > deadline:
                raise files.refusal(
                    "một máy khác đang ghi vào thư mục của phòng thí nghiệm quá lâu; hãy thử lại sau",
                    "another PC has been writing to the lab's folder for too long; try again later",
                )
            time.sleep(0.03)
        try:
            yield state == "taken"
        finally:
            _call_windows("UnlockFile", file.fileno())  # Windows may be slow to unlock a closed file


def create_folder(target: Path, contents: Mapping[str, bytes], drafts: Path) -> bool:
    """Create a folder with all its files, or nothing. Return False if the name is taken.

    The files are written into a draft, which one rename puts in place. On every system that rename
    fails if a folder with files already has the name.
    """
    with _drafted(contents, drafts) as draft:
        for name in contents:
            _rename(draft / f"{name}.part", draft / name)
        target.parent.mkdir(exist_ok=True)
        try:
            _rename(draft, target)
        except OSError:
            if draft.exists() and target.exists():
                return False
            raise
        _flush_folder(target.parent)
        return True


def create_file(target: Path, data: bytes, drafts: Path) -> None:
    """Create a file whole, or not at all."""
    with _drafted({target.name: data}, drafts) as draft:
        _rename(draft / f"{target.name}.part", target)
        _flush_folder(target.parent)


def remove_abandoned(drafts: Path, has_lock: bool) -> None:
    """Remove the drafts of killed processes. One that the lock does not cover may still be in use."""
    for draft in drafts.glob("draft-*"):
        with contextlib.suppress(OSError):
            if (has_lock and draft.name.startswith(_THIS_PC)) or time.time() - draft.stat().st_mtime > _DAY:
                # Renamed first, so that a process which still uses it cannot file half of it.
                shutil.rmtree(draft.rename(draft.with_name(f"{draft.name}x")))


@contextlib.contextmanager
def _drafted(contents: Mapping[str, bytes], drafts: Path) -> Iterator[Path]:
    """Yield a temporary folder in which each file is on the disk, with `.part` after its name."""
    draft = drafts / f"{_THIS_PC}{uuid.uuid4().hex[:8]}"
    try:
        draft.mkdir(parents=True)
        for name, data in contents.items():
            _write_to_disk(draft / f"{name}.part", data)
        yield draft
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _write_to_disk(path: Path, data: bytes) -> None:
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _rename(old: Path, new: Path) -> None:
    """Rename, with retries: on Windows, OneDrive and virus scanners hold a new file open for a moment."""
    for pause in (0.05, 0.2, 0.5, 1, 2, 4):
        with contextlib.suppress(PermissionError):
            old.rename(new)
            return
        time.sleep(pause)
    old.rename(new)


def _take_lock(descriptor: int) -> Literal["taken", "busy", "unsupported"]:
    if sys.platform == "win32":
        error = _call_windows("LockFile", descriptor)
        return "busy" if error == _LOCK_VIOLATION else "unsupported" if error else "taken"
    else:
        import fcntl

        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as failure:
            return "busy" if failure.errno in (errno.EACCES, errno.EAGAIN) else "unsupported"
        return "taken"


def _call_windows(function: str, descriptor: int) -> int:
    """Lock or unlock a file's first byte, and return the error's number or 0. `msvcrt.locking` loses it."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(descriptor))
        if not getattr(ctypes.WinDLL("kernel32", use_last_error=True), function)(handle, 0, 0, 1, 0):
            return ctypes.get_last_error()
    return 0


def _flush_folder(folder: Path) -> None:
    with contextlib.suppress(OSError):  # Windows cannot open a folder
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
