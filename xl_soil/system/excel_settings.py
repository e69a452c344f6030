"""Reads Excel's version and settings from the registry. Nothing here changes a setting."""

import re

from xl_soil.system import pc
from xl_soil.system.hidden_excel import excel_path

_SUPPORTED_VERSIONS = (16, 15, 14)  # 2016 and later, 2013, 2010


def version() -> int | None:
    """Return Excel's major version, such as 12 for Excel 2007, or None if it is not known."""
    if not (path := excel_path()):
        return None
    in_folder = re.search(r"Office(\d+)[\\/]excel\.exe$", str(path), re.IGNORECASE)
    registered = pc.registry(r"HKEY_CLASSES_ROOT\Excel.Application\CurVer").get("")
    found = in_folder or re.search(r"\.(\d+)$", str(registered))
    return int(found[1]) if found else None


def is_too_old() -> bool:
    """Return whether Excel is older than 2010, whose VBA is the first that knows `PtrSafe` and `LongPtr`."""
    found = version()
    return found is not None and found < min(_SUPPORTED_VERSIONS)


def values(key: str) -> dict[str, object]:
    """Return the values of one of Excel's keys. A policy overrides the user's own choice."""
    return {name: value for root in _roots() for name, value in pc.registry(rf"{root}\{key}").items()}


def subkeys(key: str) -> list[dict[str, object]]:
    """Return the values of each subkey of one of Excel's keys."""
    return [pc.registry(name) for root in _roots() for name in pc.registry_keys(rf"{root}\{key}")]


def _roots() -> list[str]:
    """Return Excel's keys, the strongest last. If the version is not known, every version is read."""
    versions = [known] if (known := version()) else sorted(_SUPPORTED_VERSIONS)
    return [
        rf"HKEY_CURRENT_USER\Software\{branch}Microsoft\Office\{number}.0\Excel"
        for number in versions
        for branch in ("", "Policies\\")
    ]
