"""Recognises our own unedited output, by a hash of what was last written to each path.

A mark inside the file would not do: a CSV file has no room for one, and a mark survives editing. Each hash is
a small file in the user's cache, so workers need no lock. If the cache is lost, old outputs are renamed
instead of replaced.
"""

import contextlib
import hashlib
import os
from pathlib import Path


def keep(path: Path, data: bytes) -> None:
    with contextlib.suppress(OSError, RuntimeError):  # RuntimeError: there is no home folder
        receipt = _receipt(path)
        receipt.parent.mkdir(parents=True, exist_ok=True)
        receipt.write_bytes(hashlib.sha256(data).digest())


def is_unedited_output(path: Path) -> bool:
    try:
        written = _receipt(path).read_bytes()
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").digest() == written
    except (OSError, RuntimeError):
        return False


def _receipt(path: Path) -> Path:
    cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    name = hashlib.sha256(os.fsencode(os.path.normcase(os.path.realpath(path)))).hexdigest()[:32]
    return Path(cache, "xl-soil", "receipts", name)
