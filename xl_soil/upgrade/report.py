"""The result of an upgrade, and what it could not carry over."""

from dataclasses import dataclass, field
from typing import NamedTuple

from xl_soil.language import Text
from xl_soil.records.results import FileResult


class Loss(NamedTuple):
    """Something that was not carried over as it was. Its cell is that of the old workbook."""

    sheet: str
    cell: str
    text: Text

    @property
    def place(self) -> str:
        return "!".join(filter(None, [self.sheet, self.cell]))


@dataclass
class UpgradeReport(FileResult):
    upgraded: list[str] = field(default_factory=list)  # sheets
    losses: list[Loss] = field(default_factory=list)
