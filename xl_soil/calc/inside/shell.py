"""Starts our Python for an action of Calc's menu, and carries out the orders that it sends."""

import json
import os
import queue
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import unohelper
from com.sun.star.awt import XCallback

from xl_soil.calc.inside.dialogs import Dialogs
from xl_soil.calc.inside.spreadsheet import Spreadsheet

_SECONDS_BETWEEN_UPDATES = 0.5
# LibreOffice sets these for its own Python and libraries.
_NOT_INHERITED = ("PYTHON", "PYUNO", "URE_", "UNO_", "LD_LIBRARY_PATH", "DYLD_")
_BUSY = "xl-soil đang làm việc…"
_NO_PYTHON = (
    "Lệnh này cần chương trình xl-soil, mà máy không có ở nơi đã cài:\n{python}\n\n"
    "Hãy đóng LibreOffice rồi chạy xl-soil-setup.exe, hoặc lệnh “xl-soil install --calc”. "
    "Các hàm SOIL_… và biểu mẫu đã có vẫn tính được."
)
_STOPPED = (
    "Chương trình xl-soil không chạy được:\n{python}\n{why}\n\n"
    "Hãy đóng LibreOffice rồi chạy lại xl-soil-setup.exe, hoặc lệnh “xl-soil install --calc”."
)


class Shell:
    """Serves one click on the menu, in a thread of its own, so that Calc stays usable."""

    def __init__(self, context: Any, extension: Path) -> None:
        self._context, self._extension = context, extension
        self._spreadsheet = Spreadsheet(context)
        self._dialogs = Dialogs(context)
        self._settings = json.loads((extension / "python.json").read_text("utf-8"))

    def start(self, command: str) -> None:
        python = self._settings["executable"]
        if os.access(python, os.X_OK):
            threading.Thread(target=self._serve, args=(python, command), daemon=True).start()
        elif command == "help":
            self._dialogs.show(str(self._extension / "help.html"))
        else:
            self._dialogs.tell(_NO_PYTHON.format(python=python))

    def _serve(self, python: str, command: str) -> None:
        self._on_main_thread(self._dialogs.progress, _BUSY, "0")
        try:
            failure = self._run([python, "-P", "-m", "xl_soil.calc.conversation", command])
        except (OSError, ValueError) as error:
            failure = str(error)
        self._on_main_thread(self._dialogs.end_progress)
        if failure:
            self._on_main_thread(self._dialogs.tell, _STOPPED.format(python=python, why=failure))

    def _run(self, command: list[str]) -> str:
        """Run the action's process. Return why it failed, or ""."""
        environment = {
            name: value for name, value in os.environ.items() if not name.startswith(_NOT_INHERITED)
        }
        with tempfile.TemporaryFile() as errors:
            with subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                env={**environment, **self._settings["environment"]},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            ) as process:
                assert process.stdin and process.stdout
                for line in process.stdout:
                    verb, arguments = json.loads(line)
                    answer = self._on_main_thread(self._carry_out, verb, *arguments)
                    if verb == "progress":
                        time.sleep(_SECONDS_BETWEEN_UPDATES)
                    process.stdin.write(json.dumps(answer).encode() + b"\n")
                    process.stdin.flush()
            errors.seek(0)
            last_line = errors.read().decode(errors="replace").strip().rpartition("\n")[2]
        return (last_line or f"mã lỗi {process.returncode}") if process.returncode else ""

    def _carry_out(self, verb: str, *arguments: str) -> list[str]:
        """Carry out one order. Between dialogs, the status bar shows that the action is still at work."""
        host = self._dialogs if hasattr(self._dialogs, verb) else self._spreadsheet
        is_a_dialog = host is self._dialogs and verb != "progress"
        if is_a_dialog:
            self._dialogs.end_progress()
        answer = getattr(host, verb)(*arguments)
        if is_a_dialog:
            self._dialogs.progress(_BUSY, "0")
        return answer or []

    def _on_main_thread(self, work: Callable[..., object], *arguments: str) -> object:
        """Return the work's result, or the text of its error. Only the main thread may use windows."""
        call = _Call(work, arguments)
        service = self._context.ServiceManager.createInstance("com.sun.star.awt.AsyncCallback")
        service.addCallback(call, None)
        return call.outcome.get()


class _Call(unohelper.Base, XCallback):  # type: ignore[misc]
    def __init__(self, work: Callable[..., object], arguments: tuple[str, ...]) -> None:
        self._work, self._arguments = work, arguments
        self.outcome: queue.Queue[object] = queue.Queue()

    def notify(self, _: object) -> None:
        try:
            self.outcome.put(self._work(*self._arguments))
        except Exception as error:  # noqa: BLE001 (the action turns it into a message)
            self.outcome.put(getattr(error, "Message", "") or str(error) or type(error).__name__)
