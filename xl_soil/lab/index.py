"""A cache that says which reports' records are worth reading, so that issuing reads only a few.

It has a line for each folder of `phieu/`. Every use compares it with the folders that exist, and reads
those that it lacks. A cache file is written once under a new name, so that two PCs never edit one file.
"""

import contextlib
import os
import zlib
from collections.abc import Iterable
from pathlib import Path

from xl_soil import files
from xl_soil.catalogue import VERSION
from xl_soil.lab import identity
from xl_soil.lab.filed import Filed, read_folder
from xl_soil.lab.numbers import key
from xl_soil.records.record import Record

_MOST_UNSAVED = 20
_FILES = f"index-{VERSION}-"


def tag(kind: str, *values: object) -> str:
    """Return a short code to search the lines for. Two tags may be equal by chance."""
    return _code(kind, *map(key, values))


def replaces_tag(sha256: str) -> str:
    return _code("replaces", sha256)


def sheet_tag(source: str, sheet: str) -> str:
    return _code("sheet", source.encode(errors="replace").decode(), sheet)


def name_tag(record: Record) -> str:
    return tag("name", record.form_id, identity.name_of(record))


def occasion_tag(record: Record) -> str:
    return _code("occasion", name_tag(record), identity.occasion(record))


def readings_tag(record: Record) -> str:
    return _code("readings", record.form_id, *identity.measurements(record))


class Index:
    def __init__(self, reports: Path, cache: Path) -> None:
        self._reports, self._cache = reports, cache
        self._lines = self._load()
        self._unsaved = 0
        self.names: list[str] = []  # of every folder, readable or not
        self.unreadable: list[str] = []

    def refresh(self) -> None:
        try:
            self.names = [name for name in os.listdir(self._reports) if name[0] != "."]  # noqa: PTH208 (faster)
        except FileNotFoundError:
            self.names = []
        self.unreadable = []
        for name in sorted(set(self.names).difference(self._lines)):
            if found := read_folder(self._reports / name):
                self.put(name, found)
            elif (self._reports / name).is_dir():
                self.unreadable.append(name)
        self.save()

    def put(self, name: str, reports: Iterable[Filed]) -> None:
        line = " ".join(map(_line, reports))
        if line != self._lines.get(name):
            # A folder that has changed must be saved, since `refresh` would not see that.
            self._unsaved += _MOST_UNSAVED if name in self._lines else 1
            self._lines[name] = line

    def tagged(self, wanted: str) -> list[str]:
        return [name for name, line in self._lines.items() if wanted in line]

    def alike(self, record: Record) -> list[str]:
        """Return the folders of the tests of this name that may share most of the record's measurements."""
        codes = identity.short_codes(identity.measurements(record))
        known = set(codes)

        def may_overlap(line: str) -> bool:
            lists = (part.rpartition("=")[2] for part in line.split(" "))
            stored = ([text[start : start + 4] for start in range(0, len(text), 4)] for text in lists)
            return any(2 * sum(map(known.__contains__, old)) > min(len(old), len(codes)) for old in stored)

        return [name for name in self.tagged(name_tag(record)) if may_overlap(self._lines[name])]

    def save(self) -> None:
        if self._unsaved < _MOST_UNSAVED:
            return
        self._unsaved = 0
        text = "\n".join(f"{name}\t{line}" for name, line in self._lines.items())
        data = text.encode(errors="surrogateescape")
        path = self._cache / f"{_FILES}{zlib.crc32(data):08x}.txt"
        with contextlib.suppress(OSError, files.Refusal):  # the folder may be read-only
            older = set(self._cache.glob(f"{_FILES}*.txt")) - {path}
            files.write(path, data)
            for other in older:
                other.unlink()

    def _load(self) -> dict[str, str]:
        for path in self._cache.glob(f"{_FILES}*.txt"):
            with contextlib.suppress(OSError, ValueError):
                data = path.read_bytes()
                if path.stem == f"{_FILES}{zlib.crc32(data):08x}":
                    return dict(
                        line.split("\t") for line in data.decode(errors="surrogateescape").split("\n")
                    )
        return {}


def _code(*parts: str) -> str:
    return f"#{zlib.crc32('|'.join(parts).encode()):08x}"


def _line(filed: Filed) -> str:
    tags = [tag("number", filed.number)]
    if filed.replaces:
        tags += [tag("replacement"), replaces_tag(filed.replaces_sha256)]
    if not filed.is_known_form:
        return "".join(tags) + "="
    record = filed.record
    tags += [name_tag(record), occasion_tag(record), readings_tag(record), tag("form", record.form_id)]
    tags += [tag("job", record.readings.get("job")), sheet_tag(filed.source, filed.sheet)]
    tags += [tag("cites", number) for number in sorted(filed.cited_numbers)]
    return "".join([*tags, "=", *identity.short_codes(identity.measurements(record))])
