"""The Python process that the add-in starts, and that answers Excel until Excel ends."""

import contextlib
import faulthandler
import importlib
import os
import sys
from collections.abc import Iterator
from typing import TextIO

from xl_soil.excel.folders import log_path
from xl_soil.system import xlwings_import

# Excel freezes while it waits: two minutes for a start, with no limit for an answer. So Python stops first.
START_SECONDS, ANSWER_SECONDS = 60, 30
_LONGEST_LOG = 100_000
_log: TextIO | None = None


def serve(class_id: str) -> None:
    restore_environment()
    _open_log()
    with deadline(START_SECONDS):
        xlwings = xlwings_import.load()
        importlib.import_module("xl_soil.excel.udfs")
    xlwings.serve(class_id)


@contextlib.contextmanager
def deadline(seconds: float) -> Iterator[None]:
    """End the process if the block takes longer, and log the stack. Without a log this does nothing."""
    if _log is None:
        yield
        return
    faulthandler.dump_traceback_later(seconds, file=_log, exit=True)
    try:
        yield
    finally:
        faulthandler.cancel_dump_traceback_later()


def restore_environment() -> None:
    """Reload the non-ASCII variables. xlwings' DLL passes them as ANSI, so `Nguyễn` arrives as `Nguy?n`."""
    if sys.platform == "win32":
        profile, security = map(importlib.import_module, ("win32profile", "win32security"))
        token = security.OpenProcessToken(-1, security.TOKEN_QUERY | security.TOKEN_DUPLICATE)
        usual = profile.CreateEnvironmentBlock(token, False)
        os.environ.update({name: value for name, value in usual.items() if not value.isascii()})


def _open_log() -> None:
    """Send errors to the log file, because pythonw.exe has no console."""
    global _log
    path = log_path()
    with contextlib.suppress(OSError):
        is_short = path.exists() and path.stat().st_size < _LONGEST_LOG
        sys.stderr = _log = path.open("a" if is_short else "w", buffering=1, encoding="utf-8")
