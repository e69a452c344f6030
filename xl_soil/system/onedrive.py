"""Finds the local path of a OneDrive file, which Excel names by its web address."""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

from xl_soil.system import pc

_SYNCED_FOLDERS = r"HKEY_CURRENT_USER\Software\SyncEngines\Providers\OneDrive"
_PERSONAL = "https://d.docs.live.net"


def is_address(name: str) -> bool:
    return name.lower().startswith(("https://", "http://"))


def local_path(name: str) -> str:
    """Return the local path for the address of a synced file or folder. Return any other name unchanged."""
    if not is_address(name):
        return name
    address = name.replace("\\", "/")
    paths = [path for spelling in (address, unquote(address)) for path in _candidates(spelling)]
    found = [path for path in paths if path.exists()] or [path for path in paths if path.parent.is_dir()]
    return str(found[0]) if found else name


def _candidates(address: str) -> Iterator[Path]:
    for key in pc.registry_keys(_SYNCED_FOLDERS):
        synced = pc.registry(key)
        root = str(synced.get("urlnamespace", "")).rstrip("/")
        folder = Path(str(synced.get("mountpoint", "")))
        if not (root and folder.is_absolute() and f"{address}/".casefold().startswith(f"{root}/".casefold())):
            continue
        parts = [part for part in address[len(root) :].split("/") if part]
        if root.lower() == _PERSONAL:
            del parts[:1]  # the account's number
        # Of a team's library, one subfolder may be synced alone, as "Folder" or "Team - Folder".
        for depth, part in enumerate(parts, start=1):
            if f" - {folder.name}".endswith(f" - {part}"):
                yield folder.joinpath(*parts[depth:])
        yield folder.joinpath(*parts)
