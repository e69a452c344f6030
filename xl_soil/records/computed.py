"""The results, verdicts and problems of a record. Whatever leaves the lab is taken from here."""

from typing import Any

from xl_soil.forms.model import Field
from xl_soil.forms.review import Sheet
from xl_soil.quantity import is_blank
from xl_soil.records.record import Record


class Computed:
    """`values` has every field by name: an entry as it was typed, and a result as it was computed.

    A table's column is a list with an item for each line, and a blank is None. A verdict is `PASSED`,
    `FAILED` or `WITHHELD` of `xl_soil.verdicts`. `findings` has each problem with its line, from 0.
    """

    def __init__(self, record: Record) -> None:
        self.record, self.form = record, record.form
        cells = record.cells()
        self.review = Sheet(self.form, cells)
        self.findings = self.review.findings
        for field in self.form.calcs:
            if field.quantity.kind != "truth":
                cells.update(zip(field.cell_names(), self.review.column(field.name), strict=False))
        cells |= self.review.verdicts()
        self.cells = {name: value for name, value in cells.items() if not is_blank(value)}  # by defined name
        self.values = {field.name: self._value(field) for field in self.form.fields.values()}

    @property
    def has_error(self) -> bool:
        return any(finding.problem.error for _, finding in self.findings)

    @property
    def is_doubtful(self) -> bool:
        """Whether an error, or a doubt that nobody confirmed, stands."""
        return any(finding.withholds for _, finding in self.findings)

    @property
    def is_blank(self) -> bool:
        """Whether nothing was measured. A heading, a date or a preset value is no measurement."""
        return not any(
            field.name in self.record.readings
            for field in self.form.entries
            if field.quantity.kind != "text" and field.preset is None
            if field.rows or field.quantity.kind != "moment"
        )

    def _value(self, field: Field) -> Any:
        column = list(map(self.cells.get, field.cell_names()))
        return column if field.rows else column[0]
