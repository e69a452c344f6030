"""What a recalculation has to tell: small and plain, because it crosses between processes."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

from xl_soil.cells import CellValue
from xl_soil.language import Text
from xl_soil.records.record import Record


class Notice(NamedTuple):
    sheet: str
    cell: str
    text: Text
    kind: Literal["error", "doubt", "confirmed", "note", "not_recalculated"]
    row: int | None = None  # of a form's table, from 0

    @property
    def is_fault(self) -> bool:
        """Whether the sheet's figures cannot be trusted, so that it may not leave the lab."""
        return self.kind in ("error", "not_recalculated")

    @property
    def place(self) -> str:
        return f"{self.sheet}!{self.cell}"


class Change(NamedTuple):
    sheet: str
    cell: str
    old: CellValue
    new: CellValue


class FormSheet(NamedTuple):
    sheet: str
    form_id: str
    record: Record
    values: dict[str, Any]  # by field; a table's column is a list; dates count from 1900
    cells: dict[str, str]  # the address of each field's first cell
    doubtful: bool = False  # an error or a doubt stands
    blank: bool = False

    def filled(self, name: str) -> list[Any]:
        """A field's value, or its column's, without the blanks."""
        value = self.values[name]
        return [item for item in (value if isinstance(value, list) else [value]) if item not in (None, "")]


@dataclass
class FileResult:
    path: Path
    failure: Text | None = None
    written: Path | None = None
    passed_over: Text | None = None  # why it was not opened, which is no failure
    left_out: list[str] = field(default_factory=list)  # sheets that an export would not send
    remarks: list[Text] = field(default_factory=list)
    forms: list[FormSheet] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    # By sheet and address: what an export says in place of a verdict whose formula knows nothing of doubts.
    withheld: dict[tuple[str, str], str] = field(default_factory=dict)
    changes: list[Change] = field(default_factory=list)
    computed: int = 0  # cells that call `SOIL_…`, depend on one, or had no value
    own_results: list[tuple[str, CellValue]] = field(default_factory=list)  # the first few outside forms
