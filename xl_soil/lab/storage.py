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

from xl_soil import files

_LONGEST_WAIT = 120  # seconds
_BUSY = (errno.EACCES, errno.EAGAIN, errno.EDEADLK)
_DAY = 86400
_THIS_PC = f"draft-{zlib.crc32(platform.node().encode()):08x}-"


@contextlib.contextmanager
def locked(path: Path) -> Iterator[bool]:
    """Hold the operating system's lock on a file, and yield whether the drive has such locks.

    The system releases it if the process is killed. Without it, `create_folder` still keeps numbers apart.
    """
    with path.open("ab") as file:
        deadline = time.monotonic() + _LONGEST_WAIT
        while (failure := _take_lock(file.fileno())) in _BUSY:
            if time.monotonic() > deadline:
                raise files.refusal(
                    "một máy khác đang ghi vào thư mục của phòng thí nghiệm quá lâu; hãy thử lại sau",
                    "another PC has been writing to the lab's folder for too long; try again later",
                )
            time.sleep(0.03)
        try:
            yield not failure
        finally:
            if sys.platform == "win32":  # Windows may be slow to release the lock of a closed file
                import msvcrt

                with contextlib.suppress(OSError):
                    msvcrt.locking(file.fileno(), msvcrt.LK_UNLCK, 1)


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


def _take_lock(descriptor: int) -> int | None:
    """Return the number of the error, if there is one."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return error.errno
    return None


def _flush_folder(folder: Path) -> None:
    with contextlib.suppress(OSError):  # Windows cannot open a folder
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
