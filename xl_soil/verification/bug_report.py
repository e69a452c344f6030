"""The one file that a user sends with a bug report. It holds no workbook, letterhead or user name."""

import contextlib
import datetime as dt
import importlib.metadata
import locale
import platform
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from xl_soil import files
from xl_soil.calc import installation as calc_installation
from xl_soil.catalogue import VERSION
from xl_soil.excel import folders, installation
from xl_soil.files.writing import ALREADY_EXISTS
from xl_soil.system import hidden_excel, libreoffice, pc
from xl_soil.system.check import Check

FILE_NAME = "xl-soil-doctor.txt"
_TITLE = "xl-soil doctor"
_PACKAGES = ("xlwings", "pywin32", "formualizer", "openpyxl", "lxml", "pandas", "numpy", "pyOpenVBA")
_LOG_LINES = 60
_SETTINGS = {
    r"HKEY_LOCAL_MACHINE\SOFTWARE\Microsoft\Office\ClickToRun\Configuration": ("VersionToReport", "Platform"),
    r"HKEY_CURRENT_USER\Control Panel\International": ("LocaleName", "sDecimal", "sList", "sShortDate"),
}


def require_replaceable(path: Path) -> None:
    """Refuse a path that holds any file other than an earlier report."""
    files.require_suffix(path, ".txt")
    with files.naming(path):
        if path.exists() and not files.read(path).startswith(_TITLE.encode("utf-8-sig")):
            raise files.WrongCall(ALREADY_EXISTS)


def write(path: Path, checks: Sequence[Check]) -> None:
    sections = [
        f"{_TITLE}, {dt.datetime.now():%Y-%m-%d %H:%M}",
        "\n".join(f"{name}: {value or '-'}" for name, value in _facts()),
        *("\n".join(check.say(language) for check in checks) for language in ("vi", "en")),
        "\n".join([f"{folders.log_path().name}:", *_log()]),
    ]
    text = _without_user_name("\n\n".join(sections))
    files.write(path, f"{text}\n".replace("\n", "\r\n").encode("utf-8-sig", "replace"))  # for Notepad


def _facts() -> Iterator[tuple[str, object]]:
    yield "xl-soil", VERSION
    yield "System", f"{platform.platform()}, {platform.machine()}, {locale.getencoding()}"
    yield "Python", f"{platform.python_version()}, {sys.executable}"
    for package in _PACKAGES:
        with contextlib.suppress(importlib.metadata.PackageNotFoundError):
            yield package, importlib.metadata.version(package)
    yield "LibreOffice", libreoffice.program()
    yield "Calc's extension", calc_installation.installed_version()
    if pc.system() == "Windows":
        yield "Excel", hidden_excel.excel_path()
        for name, value in installation.installed_setup().items():
            yield f"Add-in's {name}", value
        for key, names in _SETTINGS.items():
            values = pc.registry(key)
            yield from ((name, values.get(name.lower())) for name in names)


def _log() -> list[str]:
    try:
        return folders.log_path().read_text("utf-8", "replace").splitlines()[-_LOG_LINES:]
    except OSError:
        return []


def _without_user_name(text: str) -> str:
    """Replace the user's name in paths. The log spells it with escaped accents."""
    name = Path.home().name
    spellings = "|".join(map(re.escape, (name, name.encode("ascii", "backslashreplace").decode())))
    return re.sub(rf"(?<=[\\/])(?:{spellings})(?!\w)", "<user>", text, flags=re.IGNORECASE) if name else text
