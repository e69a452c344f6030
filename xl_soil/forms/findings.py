"""A problem with the reading that it concerns, and how a technician confirms a doubt."""

import re
import zlib
from collections.abc import Iterable
from dataclasses import dataclass

from xl_soil.language import Language, Text
from xl_soil.problems import Problem

CONFIRMED = "confirmed"  # the defined name of a form's cell, and the name of a register's column
_LETTERS = "ABCDGHKLMNPQRSTUV"  # no E, or a spreadsheet would take some codes for numbers
_TO_CONFIRM = Text(
    "{text} Nếu số liệu đúng, xác nhận bằng mã {code}.", "{text} If it is right, confirm with {code}."
)
_WAS_CONFIRMED = Text("Đã kiểm tra và xác nhận: {text}", "Checked and confirmed: {text}")


@dataclass(frozen=True)
class Finding:
    field: str  # the reading to look at, or else the result
    problem: Problem
    code: str = ""  # a doubt's
    confirmed: bool = False

    @property
    def withholds(self) -> bool:
        return self.problem.kind != "note" and not self.confirmed

    @property
    def text(self) -> Text:
        """The problem's text. For a doubt it adds how to confirm it, or that it was confirmed."""
        if not self.code:
            return self.problem.text
        return (_WAS_CONFIRMED if self.confirmed else _TO_CONFIRM).fill(
            text=self.problem.text, code=self.code
        )

    def say(self, language: Language) -> str:
        return self.text.say(language)


def code_for(field: str, readings: Iterable[object]) -> str:
    """Return a short code that changes with the readings, so an old confirmation covers no new doubt.

    Saved forms hold these codes: what goes into one must not change between releases.
    """
    figures = " ".join(f"{value:.6g}" for value in readings if isinstance(value, float))
    letter, number = divmod(zlib.crc32(f"{field} {figures}".encode()), 100)
    return f"{_LETTERS[letter % len(_LETTERS)]}{number:02d}"


def codes_in(typed: object) -> list[str]:
    return re.findall(r"(?<![A-Z0-9])[A-Z][0-9]{2}(?![0-9])", typed.upper()) if isinstance(typed, str) else []


def without_repeats(findings: Iterable[Finding]) -> list[Finding]:
    """Return the findings without those that differ from an earlier one only in the clause cited."""
    distinct: dict[tuple[str, Text], Finding] = {}
    for finding in findings:
        said = finding.problem.uncited or finding.problem.text
        distinct.setdefault((finding.field if finding.problem.error else "", said), finding)
    return list(distinct.values())
