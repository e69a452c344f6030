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

# Excel is frozen while it waits: two minutes for a start, for ever for an answer. So Python gives up first.
START_SECONDS, ANSWER_SECONDS = 60, 30
_LONGEST_LOG = 100_000
_log: TextIO | None = None


def serve(class_id: str) -> None:
    mend_environment()
    _keep_a_log()
    with deadline(START_SECONDS):
        xlwings = xlwings_import.load()
        importlib.import_module("xl_soil.excel.udfs")
    xlwings.serve(class_id)


@contextlib.contextmanager
def deadline(seconds: float) -> Iterator[None]:
    """End the process if this takes longer, and log where it was. Only a server that keeps a log does so."""
    if _log is None:
        yield
        return
    faulthandler.dump_traceback_later(seconds, file=_log, exit=True)
    try:
        yield
    finally:
        faulthandler.cancel_dump_traceback_later()


def mend_environment() -> None:
    """xlwings' DLL hands the environment over in ANSI, which turns `C:\\Users\\Nguyễn` into `Nguy?n`."""
    if sys.platform == "win32":
        profile, security = map(importlib.import_module, ("win32profile", "win32security"))
        token = security.OpenProcessToken(-1, security.TOKEN_QUERY | security.TOKEN_DUPLICATE)
        usual = profile.CreateEnvironmentBlock(token, False)
        os.environ.update({name: value for name, value in usual.items() if not value.isascii()})


def _keep_a_log() -> None:
    """pythonw.exe has nowhere else to say why it failed."""
    global _log
    path = log_path()
    with contextlib.suppress(OSError):
        is_short = path.exists() and path.stat().st_size < _LONGEST_LOG
        sys.stderr = _log = path.open("a" if is_short else "w", buffering=1, encoding="utf-8")
