"""This computer's operating system, registry and processes."""

import contextlib
import importlib
import os
import platform
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from xl_soil.files import refusal

_QUERY_AND_READ = 0x410  # PROCESS_QUERY_INFORMATION | PROCESS_VM_READ
_NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)  # else a console window appears


def system() -> str:
    """Return `Windows`, `Darwin` or `Linux`."""
    return platform.system()


def user_folder(variable: str) -> Path:
    """Return the folder of `APPDATA` or `LOCALAPPDATA`."""
    usual = Path.home() / "AppData" / ("Roaming" if variable == "APPDATA" else "Local")
    return Path(os.environ.get(variable) or usual)


def registry(key: str) -> dict[str, object]:
    """Return the values of a key such as `HKEY_CURRENT_USER\\Software\\…`, by their lower-case names."""
    winreg = importlib.import_module("winreg")
    try:
        with _open_key(winreg, key) as opened:
            values = (winreg.EnumValue(opened, index) for index in range(winreg.QueryInfoKey(opened)[1]))
            return {name.lower(): value for name, value, _ in values}
    except OSError:
        return {}


def registry_keys(key: str) -> list[str]:
    """Return the full names of a key's direct subkeys."""
    winreg = importlib.import_module("winreg")
    try:
        with _open_key(winreg, key) as opened:
            return [
                rf"{key}\{winreg.EnumKey(opened, index)}" for index in range(winreg.QueryInfoKey(opened)[0])
            ]
    except OSError:
        return []


def _open_key(winreg: Any, key: str) -> Any:
    hive, _, path = key.partition("\\")
    return winreg.OpenKey(getattr(winreg, hive), path, 0, winreg.KEY_READ | winreg.KEY_WOW64_64KEY)


def registered_program(name: str) -> Path | None:
    """Return a program's path from Windows' "App Paths", or None."""
    for hive in ("HKEY_LOCAL_MACHINE", "HKEY_CURRENT_USER"):
        if path := registry(rf"{hive}\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\{name}").get(""):
            return Path(str(path).strip('"'))
    return None


def run(
    command: Sequence[str | Path], seconds: float = 180, environment: Mapping[str, str] | None = None
) -> str:
    """Run a program and return its output. If it fails, raise a refusal that quotes its error."""
    name = Path(command[0]).name
    try:
        done = subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=seconds,
            env=environment,
            creationflags=_NO_CONSOLE,
        )
    except subprocess.TimeoutExpired:
        raise refusal(
            "{name} không trả lời sau {s} giây", "{name} gave no answer in {s} seconds", name=name, s=seconds
        ) from None
    except OSError as error:
        raise refusal(
            "không chạy được {name} ({why})", "{name} cannot be run ({why})", name=name, why=error.strerror
        ) from None
    if done.returncode:
        why = " ".join((done.stderr.strip() or done.stdout.strip() or str(done.returncode)).splitlines()[-3:])
        raise refusal("{name} báo lỗi: {why}", "{name} failed: {why}", name=name, why=why)
    return done.stdout


def is_running(process_id: int) -> bool:
    if sys.platform == "win32":
        import _winapi

        try:
            process = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process_id)
        except OSError:
            return False
        try:
            return _winapi.WaitForSingleObject(process, 0) == _winapi.WAIT_TIMEOUT
        finally:
            _winapi.CloseHandle(process)
    with contextlib.suppress(ChildProcessError):  # an ended child exists until it is waited for
        os.waitpid(process_id, os.WNOHANG)
    try:
        os.kill(process_id, 0)
    except OSError:
        return False
    return True


def windowless_processes(program: str) -> list[int]:
    """Return this user's Windows processes of a program, such as `excel.exe`, that show no window."""
    api, gui, processes = map(importlib.import_module, ("win32api", "win32gui", "win32process"))
    windows: list[int] = []
    gui.EnumWindows(lambda window, _: windows.append(window), None)
    seen = {
        processes.GetWindowThreadProcessId(window)[1] for window in windows if gui.IsWindowVisible(window)
    }
    found = []
    for process_id in set(processes.EnumProcesses()) - seen:
        with contextlib.suppress(api.error):  # another user's, or the system's
            process = api.OpenProcess(_QUERY_AND_READ, False, process_id)
            if Path(processes.GetModuleFileNameEx(process, 0)).name.lower() == program:
                found.append(process_id)
    return found
