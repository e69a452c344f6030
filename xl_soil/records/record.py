"""The record of one test: what was typed on its form, as plain data."""

import datetime as dt
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import repeat
from typing import Any

from xl_soil.forms import FORMS
from xl_soil.forms.model import DATE_LINE, Form
from xl_soil.language import Language, fold
from xl_soil.numerals import serial_of
from xl_soil.problems import CellError
from xl_soil.quantity import is_blank

# The cells to type in that every form has beside its declared fields.
COMMON_ENTRIES = ("report_no", "confirmed", "language", "signed_at", "lab_name", "lab_address", "lab_code")


@dataclass(frozen=True)
class Record:
    """A form's id and its readings. It holds no result: see `Computed`.

    `readings` is by field name, and leaves out what is blank. A table's column is a list, with None for a
    blank line. A value is as it was typed: a float, text, a bool or a `CellError`. Dates count from 1900.
    """

    form_id: str
    readings: Mapping[str, Any]

    @classmethod
    def of(cls, form: Form, readings: Mapping[str, Any]) -> "Record":
        """Return the record of a new form that is filled with these readings, as `render` fills it."""
        kept: dict[str, Any] = {name: _plain(readings.get(name)) for name in COMMON_ENTRIES}
        for field in form.entries:
            typed = readings.get(field.name, field.preset)
            column = (
                list(typed[: field.rows]) if isinstance(typed, list | tuple) else [typed] * (field.rows or 1)
            )
            column = [value if value is None else _plain(value) for value in column]
            while column and column[-1] is None:
                column.pop()
            kept[field.name] = (column if field.rows else column[0]) if column else None
        if kept["signed_at"] == DATE_LINE:
            kept["signed_at"] = None
        return cls(form.id, {name: value for name, value in sorted(kept.items()) if value is not None})

    @classmethod
    def from_plain(cls, data: Mapping[str, Any]) -> "Record":
        """Return the record that `plain` wrote. Raise ValueError if it is none, or its form is unknown."""
        form_id, readings = data.get("form"), data.get("readings")
        if not (isinstance(form_id, str) and form_id in FORMS and isinstance(readings, dict)):
            raise ValueError("not the record of a known form")
        return cls(form_id, json.loads(json.dumps(readings), object_hook=_error_in, parse_int=float))

    def plain(self) -> dict[str, Any]:
        """Return the record as data for JSON. Issued reports store it, so its keys must not change."""
        readings = json.dumps(self.readings, default=lambda error: {"error": error.code}, sort_keys=True)
        return {"form": self.form_id, "readings": json.loads(readings)}

    @property
    def form(self) -> Form:
        return FORMS[self.form_id]

    @property
    def language(self) -> Language:
        return "en" if fold(str(self.readings.get("language"))) == "en" else "vi"

    def cells(self) -> dict[str, Any]:
        """Return what each filled cell holds, by defined name."""
        cells: dict[str, Any] = {}
        for name, typed in self.readings.items():
            names = self.form.fields[name].cell_names() if name in self.form.fields else [name]
            cells.update(zip(names, typed if isinstance(typed, list) else repeat(typed), strict=False))
        return {name: value for name, value in cells.items() if value is not None}


def _plain(value: object) -> object:
    if isinstance(value, dt.date | dt.time | dt.timedelta):
        return serial_of(value)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) if math.isfinite(value) else CellError("#NUM!")
    return None if is_blank(value) else value


def _error_in(data: dict[str, Any]) -> object:
    return CellError(str(data["error"])) if data.keys() == {"error"} else data
