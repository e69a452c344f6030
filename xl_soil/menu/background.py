"""Runs a long task in a process of its own, so that the spreadsheet stays usable, and may even be closed."""

import contextlib
import json
import tempfile
from pathlib import Path
from typing import Any

from xl_soil import files
from xl_soil.menu.orders import HostDialog, HostFailed, order
from xl_soil.system import pc


def run(title: str, task: str, *arguments: object) -> HostDialog[None]:
    """Show the progress of one of `tasks`, then open the file that it made and show its message."""
    with tempfile.TemporaryDirectory(prefix="xl-soil-", ignore_cleanup_errors=True) as scratch:
        log = Path(scratch, "log")
        log.touch()
        [process] = yield order("start", "-m", "xl_soil.actions.worker", log, task, *arguments)
        while "message" not in _latest(log) and pc.is_running(int(process)):
            state = _latest(log)
            done, total = state.get("done", 0), state.get("total", 0)
            counted = f": {done}/{total} tệp" if total else "…"
            yield order("progress", f"xl-soil – {title}{counted}", 100 * done // max(total, 1))
        outcome = _latest(log)
    if "message" not in outcome:
        raise files.refusal(
            "công việc bị dừng giữa chừng, nên chưa có kết quả; hãy thử lại",
            "the work was stopped half way, so there is no result; try again",
        )
    if made := outcome["made"]:
        with contextlib.suppress(HostFailed):  # a PC may have no PDF viewer; the message says where it is
            yield order("show" if made.endswith(".pdf") else "open", made)
    yield order("tell", outcome["message"])


def _latest(log: Path) -> dict[str, Any]:
    """The last whole line of the log. The worker only appends: Windows cannot replace an open file."""
    whole_lines = log.read_text("ascii").split("\n")[:-1]
    return dict(json.loads(whole_lines[-1])) if whole_lines else {}
