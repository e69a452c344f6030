"""Finds LibreOffice, and runs it without a window to convert files."""

import os
import shutil
from collections.abc import Sequence
from pathlib import Path

from xl_soil import files
from xl_soil.system import excel_settings, hidden_excel, pc

_FILES_PER_RUN = 50  # Windows limits the length of a command


def program(name: str = "soffice") -> Path | None:
    """Return the path of `soffice` or `unopkg`, or None."""
    if found := shutil.which(name):
        return Path(found)
    folders = [
        Path("/Applications/LibreOffice.app/Contents/MacOS"),
        *sorted(Path("/opt").glob("libreoffice*/program")),
    ]
    if on_path := shutil.which("soffice") or shutil.which("libreoffice"):
        folders.insert(0, Path(on_path).resolve().parent)
    if pc.system() == "Windows":
        registered = pc.registered_program("soffice.exe")
        usual = Path(os.environ.get("PROGRAMFILES", "C:/Program Files"), "LibreOffice", "program")
        folders = [registered.parent if registered else usual]
        name += ".com"  # unlike the .exe, it waits and prints its output
    return next((folder / name for folder in folders if (folder / name).is_file()), None)


def is_the_only_host() -> bool:
    """Return whether forms must be `.xlsx` to calculate here. On a Mac, Excel cannot run the add-in."""
    return program() is not None and (hidden_excel.excel_path() is None or excel_settings.is_too_old())


def profile() -> Path:
    if pc.system() == "Windows":
        return pc.user_folder("APPDATA") / "LibreOffice" / "4"
    if pc.system() == "Darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "libreoffice" / "4"


def convert(
    sources: Sequence[Path], kind: str, folder: Path, own_profile: Path | None = None, seconds: float = 900
) -> None:
    """Convert files into `folder`. With `own_profile`, the user's LibreOffice and extension are not used."""
    profile_option = [f"-env:UserInstallation={own_profile.as_uri()}"] if own_profile else []
    options = [*profile_option, "--headless", "--norestore", "--convert-to", kind, "--outdir", str(folder)]
    for start in range(0, len(sources), _FILES_PER_RUN):
        run([required("soffice"), *options, *sources[start : start + _FILES_PER_RUN]], seconds)


def run(command: Sequence[str | Path], seconds: float = 180) -> str:
    return pc.run(command, seconds, environment())


def environment() -> dict[str, str]:
    """Return an environment in which LibreOffice finds the system's Python first.

    It takes its library from the first `python3` on the PATH. With a virtual environment's, it crashes with
    `std::bad_alloc`.
    """
    clean = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    if pc.system() != "Windows":
        clean["PATH"] = os.pathsep.join(["/usr/bin", "/bin", clean.get("PATH", "")])
    return clean


def required(name: str) -> Path:
    if path := program(name):
        return path
    raise files.refusal(
        "không tìm thấy LibreOffice; hãy cài từ libreoffice.org",
        "LibreOffice was not found; install it from libreoffice.org",
    )
