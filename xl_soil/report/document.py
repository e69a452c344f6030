"""Everything that decides a report's bytes, as plain data. Each PDF carries it as an attachment."""

import base64
import datetime as dt
import json
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

from xl_soil import files
from xl_soil.catalogue import VERSION
from xl_soil.forms.letterhead import Letterhead
from xl_soil.language import Text
from xl_soil.records.record import Record

FORMAT = 1  # of the attachment. Labs store it, so every later version must still read this format.
Languages = Literal["vi+en", "vi", "en"]


@dataclass(frozen=True)
class Replacement:
    """The earlier report that a new one replaces."""

    number: str
    reason: str
    changes: tuple[Text, ...] = ()  # a line for each thing that changed


@dataclass(frozen=True)
class Issue:
    """What issuing adds to a report. Its number is printed in place of the form's `report_no`."""

    number: str
    date: dt.date
    replaces: Replacement | None = None


@dataclass(frozen=True)
class Document:
    record: Record
    languages: Languages = "vi+en"
    letterhead: Letterhead = field(default_factory=Letterhead)  # see `letterhead.of_form`
    issue: Issue | None = None
    not_issued: bool = False  # the page says so: the lab issues its reports, and this one was only exported
    notes: tuple[Text, ...] = ()  # printed after the form's own notes
    version: str = VERSION  # of the xl-soil that made the report

    def to_json(self) -> str:
        lab, issue = self.letterhead, self.issue
        old = issue and issue.replaces
        replaces = old and {"number": old.number, "reason": old.reason, "changes": _plain(old.changes)}
        data = {
            "format": FORMAT,
            "version": self.version,
            "record": self.record.plain(),
            "languages": self.languages,
            "issue": issue and {"number": issue.number, "date": issue.date.isoformat(), "replaces": replaces},
            "not_issued": self.not_issued,
            "notes": _plain(self.notes),
            "letterhead": lab._asdict() | {"logo": lab.logo and base64.b64encode(lab.logo).decode()},
        }
        return json.dumps(data, ensure_ascii=False, indent=1)

    @classmethod
    def from_json(cls, text: str | bytes) -> "Document":
        """Return the document that `to_json` wrote. Refuse one that is damaged, or of a later format."""
        try:
            data = json.loads(text)
            if data["format"] > FORMAT:
                raise files.refusal(
                    "phiếu được lập bởi bản xl-soil mới hơn; hãy nâng cấp xl-soil",
                    "the report was made by a newer xl-soil; upgrade xl-soil",
                )
            if data["languages"] not in get_args(Languages):
                raise ValueError(data["languages"])
            lab = data["letterhead"]
            logo = base64.b64decode(lab["logo"]) if lab["logo"] else None
            return cls(
                Record.from_plain(data["record"]),
                data["languages"],
                Letterhead(str(lab["name"]), str(lab["address"]), str(lab["code"]), logo),
                _issue(data["issue"]) if data["issue"] else None,
                bool(data["not_issued"]),
                _texts(data["notes"]),
                str(data["version"]),
            )
        except files.Refusal:
            raise
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise files.refusal(
                "số liệu đính kèm trong phiếu bị hỏng, hoặc thuộc biểu mẫu mà bản xl-soil này không có",
                "the record attached to the report is damaged, or is of a form that this xl-soil lacks",
            ) from None


def _issue(data: Any) -> Issue:
    old = data["replaces"]
    replaces = Replacement(str(old["number"]), str(old["reason"]), _texts(old["changes"])) if old else None
    return Issue(str(data["number"]), dt.date.fromisoformat(data["date"]), replaces)


def _plain(texts: tuple[Text, ...]) -> list[dict[str, str]]:
    return [text._asdict() for text in texts]


def _texts(data: Any) -> tuple[Text, ...]:
    return tuple(Text(str(text["vi"]), str(text["en"])) for text in data)
