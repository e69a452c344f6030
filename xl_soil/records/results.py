"""The results and problems of a workbook, as plain data that can be sent between processes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

from xl_soil.cells import CellValue
from xl_soil.forms.findings import Finding
from xl_soil.forms.model import Form
from xl_soil.language import Text, show
from xl_soil.records.computed import Computed
from xl_soil.records.record import Record
from xl_soil.verdicts import WITHHELD

Kind = Literal["error", "doubt", "confirmed", "note", "not_recalculated"]


class Notice(NamedTuple):
    sheet: str
    cell: str
    text: Text
    kind: Kind
    row: int | None = None  # of a form's table, from 0

    @classmethod
    def of(cls, finding: Finding, row: int, form: Form, sheet: str, cell: str) -> "Notice":
        """Return the notice of a form's finding. Only one in the table keeps its row."""
        kind: Kind = "confirmed" if finding.confirmed else finding.problem.kind
        return cls(sheet, cell, finding.text, kind, row if form.fields[finding.field].rows else None)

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
    record: Record
    values: dict[str, Any]  # by field; a table's column is a list; dates count from 1900
    cells: dict[str, str]  # the address of each field's first cell
    doubtful: bool = False  # an error or a doubt stands
    blank: bool = False
    issued_as: Sequence[str] = ()  # its report's number, and then those of the reports that it replaced

    @classmethod
    def of(
        cls, computed: Computed, sheet: str, cells: dict[str, str], is_unsound: bool = False
    ) -> "FormSheet":
        """Return a record's results, with each verdict in words. An unsound sheet's are all withheld."""

        def said(value: Any) -> Any:
            if isinstance(value, Text):
                return (WITHHELD if is_unsound else value).say(computed.record.language)
            return list(map(said, value)) if isinstance(value, list) else value

        values = {name: said(value) for name, value in computed.values.items()}
        doubtful = is_unsound or computed.is_doubtful
        return cls(sheet, computed.record, values, cells, doubtful, computed.is_blank)

    @property
    def form_id(self) -> str:
        return self.record.form_id

    @property
    def number(self) -> str:
        """The number that its report was issued under, or else the one that is typed on it."""
        return (
            self.issued_as[0]
            if self.issued_as
            else show(self.record.readings.get("report_no", ""), "en").strip()
        )

    def filled(self, name: str) -> list[Any]:
        """Return a field's value, or its column's, without the blanks."""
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
    # By sheet and address: what an export says in place of a verdict whose formula ignores doubts.
    withheld: dict[tuple[str, str], str] = field(default_factory=dict)
    changes: list[Change] = field(default_factory=list)
    computed: int = 0  # cells that call `SOIL_…`, depend on one, or had no value
    own_results: list[tuple[str, CellValue]] = field(default_factory=list)  # the first few outside forms
