"""What an audit finds in one file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

from xl_soil.language import Text

# In order of urgency. Only the first two accuse. "unused" is a column that no check read.
Kind = Literal["wrong", "copied", "unsure", "alike", "unchecked", "unused", "note"]
READ_HEADERS = ("file", "sheet", "cells", "heading", "taken_for", "checked_against")
NOT_CHECKED = Text("Không kiểm tra được", "Not checked")
VERDICT = Text("Kết luận", "Verdict")
FOLLOWS = Text("kéo theo từ ô {cells}", "follows from {cells}")
TYPED_OVER = Text("số gõ đè lên công thức", "a constant typed over the formula")


class Finding(NamedTuple):
    kind: Kind
    sheet: str
    cell: str
    causes: Sequence[Text]
    label: Text = NOT_CHECKED
    sample: str = ""
    unit: str = ""
    recorded: object = None
    right: object = None
    verdict: bool | None = None  # the right verdict, where the sheet's was the other
    used: str = ""  # the cells from which the right value was computed
    format: str = ""  # the number format of the cell
    consequences: Sequence["Finding"] = ()  # the other cells that the same mistake makes wrong

    def with_consequences(self) -> Iterator["Finding"]:
        yield self
        yield from self.consequences


class Taken(NamedTuple):
    """What some cells were taken for."""

    sheet: str
    cells: str
    heading: str
    label: Text
    sources: str = ""  # of a result


class Point(NamedTuple):
    """The typed readings of one sample, to be compared with those of every other."""

    readings: tuple[float, ...]
    bits: float  # how unlikely another sample is to give the same
    sheet: str
    cells: str
    name: str
    table: str = ""  # where its line of results is


@dataclass
class FileAudit:
    path: Path
    checked: int = 0
    false_passes: int = 0
    unchecked_verdicts: int = 0  # each K or pass that was not traced to its readings
    failed: bool = False  # it could not be read
    findings: list[Finding] = field(default_factory=list)
    taken: list[Taken] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)
    drafts: dict[str, str] = field(default_factory=dict)  # a map for each sheet
    map_keys: set[tuple[Path, str]] = field(default_factory=set)  # those that had an effect


def ends_of(cells: Sequence[str]) -> str:
    """Return a few addresses as a list, and many as the first and the last."""
    return ", ".join(cells) if len(cells) <= 4 else f"{cells[0]} … {cells[-1]}"
