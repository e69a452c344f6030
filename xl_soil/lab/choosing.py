"""Makes a folder this PC's lab."""

import contextlib
import datetime as dt
from pathlib import Path

from xl_soil import files
from xl_soil.lab import numbers, settings
from xl_soil.lab.folder import Lab


def choose(path: Path, pattern: str | None = None, prefix: str | None = None) -> Lab:
    """Remember the folder, and start it if it is new. None leaves the pattern or the prefix as it is."""
    lab = Lab.open(path)
    if prefix is None:
        try:
            prefix = settings.load().prefix
        except files.Refusal:  # choosing again is how damaged settings are repaired
            prefix = ""
    pattern = numbers.checked_pattern(lab.pattern if pattern is None else pattern, prefix)
    if pattern != lab.pattern or not lab.is_started:
        lab.describe(pattern=pattern)
    settings.save(settings.Settings(str(lab.path), numbers.as_text(prefix)))
    return lab


def open_for_writing(path: Path | None) -> tuple[Lab, bool]:
    """Return the lab that `--lab` names, and whether this call made it the PC's lab.

    Only the first folder is remembered, and only that one may be created: later, a folder that does not
    exist is a typing error or a drive that is not connected, and would start the numbers again from 1.
    """
    if not path or settings.has_chosen_folder():
        return Lab.open(path), False
    with contextlib.suppress(OSError):
        path.mkdir()
    lab = Lab.open(path)
    if lab.description.get("demo"):
        return lab, False
    with lab.writing():
        if settings.has_chosen_folder():  # by another process, meanwhile
            return lab, False
        settings.save(settings.Settings(str(lab.path)))
    return lab, True


def next_number(lab: Lab, prefix: str, day: dt.date) -> str:
    return numbers.following(prefix + numbers.checked_pattern(lab.pattern, prefix), day, lab.index.names)
