"""An issued report as it is stored: a folder with its PDF, its record and perhaps its withdrawal."""

import datetime as dt
import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from xl_soil import files
from xl_soil.forms import FORMS
from xl_soil.lab.identity import column
from xl_soil.lab.numbers import key
from xl_soil.records.record import Record

FORMAT = 1
PROCTOR_FORMS = ("proctor-12790", "proctor")
RECORD, WITHDRAWAL = "record.json", "withdrawal-{}.json"
_TEXTS = ("number", "by", "version", "sha256", "source", "sheet", "replaces", "replaces_sha256", "reason")


class Withdrawal(NamedTuple):
    at: str = ""  # ISO 8601
    by: str = ""
    reason: str = ""


@dataclass(frozen=True)
class Filed:
    folder: Path
    number: str
    issued: dt.datetime
    by: str  # the user and the PC
    version: str  # of xl-soil
    sha256: str  # of the PDF
    test: Mapping[str, Any]  # `Record.plain()`
    results: Mapping[str, Any]  # as that version computed them, by field
    source: str = ""  # the workbook's path
    sheet: str = ""
    replaces: str = ""  # a number
    replaces_sha256: str = ""  # which report of that number, in case of a clash
    reason: str = ""

    @property
    def is_known_form(self) -> bool:
        """False for a form that only a later version of xl-soil has."""
        return self.test["form"] in FORMS

    @property
    def is_proctor(self) -> bool:
        return self.test["form"] in PROCTOR_FORMS

    @property
    def cited_numbers(self) -> set[str]:
        """The Proctor reports that it names, ours or another lab's, as `key` gives their numbers."""
        return set(map(key, column(self.record, "proctor_report"))) - {""}

    def rests_on(self, other: "Filed") -> bool:
        """Return whether it took γmax from `other`. Another lab's report may have one of our numbers."""
        could_be_ours = other.issued <= self.issued or "proctor_source" not in self.record.readings
        return other.is_proctor and could_be_ours and key(other.number) in self.cited_numbers

    @cached_property
    def record(self) -> Record:
        if not self.is_known_form:
            raise files.refusal(
                "phiếu {number} dùng biểu mẫu của bản xl-soil mới hơn; hãy nâng cấp xl-soil",
                "report {number} is on a form of a newer xl-soil; upgrade xl-soil",
                number=self.number,
            )
        return Record.from_plain(self.test)

    @property
    def pdf(self) -> Path:
        """The PDF's path. If a sync put two reports into one folder, the checksum tells which it is."""
        found = sorted(self.folder.glob("*.pdf"))
        if len(found) > 1:
            found = [path for path in found if checksum(path.read_bytes()) == self.sha256] or found
        return found[0] if found else self.folder / f"{self.folder.name}.pdf"

    def withdrawal(self) -> Withdrawal | None:
        for path in sorted(self.folder.glob("withdrawal*.json")):
            try:
                stored = json.loads(path.read_bytes())
                if stored["sha256"] == self.sha256:
                    return Withdrawal(*(str(stored[name]) for name in Withdrawal._fields))
            except (OSError, ValueError, KeyError, TypeError):
                return Withdrawal()  # a withdrawal that cannot be read still counts
        return None

    def as_json(self) -> bytes:
        stored = {name: getattr(self, name) for name in self.__dataclass_fields__ if name != "folder"}
        return as_json({"format": FORMAT, **stored, "issued": self.issued.isoformat(timespec="seconds")})


def read_folder(folder: Path) -> list[Filed]:
    """Return the reports in a report's folder: one, none if it is damaged, or several after a clash."""
    found = filter(None, (_read(path) for path in sorted(folder.glob("record*.json"))))
    return list({filed.sha256: filed for filed in found}.values())


def checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def as_json(data: Mapping[str, Any]) -> bytes:
    # A file name on Linux may hold bytes that are not UTF-8.
    return json.dumps(data, ensure_ascii=False).encode(errors="replace") + b"\n"


def _read(path: Path) -> Filed | None:
    try:
        stored = json.loads(path.read_bytes())
        test = {"form": str(stored["test"]["form"]), "readings": dict(stored["test"]["readings"])}
        return Filed(
            path.parent,
            issued=dt.datetime.fromisoformat(stored["issued"]),
            test=test,
            results=dict(stored["results"]),
            **{name: str(stored[name]) for name in _TEXTS},
        )
    except (OSError, ValueError, KeyError, TypeError):
        return None
