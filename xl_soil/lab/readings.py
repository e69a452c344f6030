"""Reads single values of a record, for the checks before issuing."""

import datetime as dt
from typing import Any

from xl_soil.lab.workbooks import DAY, as_day
from xl_soil.language import Text, show
from xl_soil.problems import ReadingError
from xl_soil.records.record import Record

BLANK = Text("(trống)", "(blank)")


def typed(record: Record, name: str, row: int = 0) -> Any:
    """Return what an entry holds on a line of the table. An entry outside the table serves every line."""
    field = record.form.fields.get(name)
    return field.cell_value(record.readings.get(name), row) if field else None


def value(record: Record, name: str, row: int = 0) -> Any:
    """Return an entry as the calculation reads it, or as it was typed if it cannot be read."""
    entry = typed(record, name, row)
    try:
        return None if entry is None else record.form.fields[name].quantity.read(entry)
    except ReadingError:
        return entry


def day(record: Record, row: int = 0) -> dt.date | None:
    """Return the day on which a line was tested."""
    for name in ("retest_date", "date"):
        if isinstance(serial := value(record, name, row), float) and DAY.admits(serial):
            return as_day(serial)
    return None


def shown(item: object) -> Text:
    if item is None:
        return BLANK
    if isinstance(item, dt.date):
        return Text(f"{item:%d/%m/%Y}", f"{item:%Y-%m-%d}")
    if isinstance(item, float):  # every digit, since two values that differ must not look the same
        return Text(f"{item:.12g}".replace(".", ","), f"{item:.12g}")
    return Text(show(item, "vi"), show(item, "en"))


def label(record: Record, name: str, row: int = 0) -> Text:
    """Return a field's label, with its line if it is in a table."""
    field = record.form.fields[name]
    if not field.rows:
        return field.quantity.label
    return Text("{label}, dòng {n}", "{label}, line {n}").fill(label=field.quantity.label, n=row + 1)


def are_equal(one: object, other: object) -> bool:
    """Compare two values. Saving a workbook may change the last digits of a number."""
    return shown(one) == shown(other)
