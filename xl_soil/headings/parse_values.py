"""Converts the text of a column into numbers and dates, using the decimal mark of the file."""

import datetime as dt
import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from xl_soil.headings import units
from xl_soil.numerals import readings_of, serial_of, to_15_digits
from xl_soil.quantity import Quantity
from xl_soil.times import moment_in

_PLAIN = {mark: re.compile(rf"(?:(?:-?\d{{1,15}}(?:\{mark}\d+)?)?\n)*+") for mark in ".,"}
NUMERAL = r"[-+]?\d(?:[\d.,．]|(?<=\d)\s(?=\d{3}\b))*(?:[eE][-+]?\d+)?"
UNIT = r"(?:%|°?[^\W\d][\w/°]{0,7})"
_WITH_UNIT = re.compile(rf"\s*'?({NUMERAL})\s*({UNIT})?\s*")
_EVIDENCE_SAMPLE = 300


def numeral_in(text: str) -> tuple[str, str] | None:
    """Return the number and the unit, if any, of a text such as "1,78" or "1 250 g"."""
    found = _WITH_UNIT.fullmatch(text) if len(text) < 40 else None
    return (found[1], found[2] or "") if found and (not found[2] or units.is_unit(found[2])) else None


def decimal_marks(column: Iterable[object]) -> set[str]:
    """Return the decimal marks of the numbers that can be read in only one way."""
    marks = set()
    texts = [cell for cell in column if type(cell) is str]
    joined = "\n".join(texts)
    for sign in ".,":
        marked = (text for text in texts if sign in text) if sign in joined else ()
        for text in islice(marked, _EVIDENCE_SAMPLE):
            readings = readings_of((numeral_in(text) or (text.strip(),))[0])
            marks |= set(readings) if len(readings) == 1 else set()
    return marks


def numbers(column: Sequence[Any], quantity: Quantity, mark: str, factor: float) -> list[Any]:
    """Return a column in the quantity's unit. Text that is unclear stays text, for the method to refuse."""
    if mark and factor == 1 and set(map(type, column)) == {str}:
        text = "\n".join(column) + "\n"
        if _PLAIN[mark].fullmatch(text) and text.count("\n") == len(column):
            plain = [float(cell) if cell else None for cell in text[:-1].replace(",", ".").split("\n")]
            filled = [value for value in plain if value is not None]
            if not filled or (quantity.admits(min(filled)) and quantity.admits(max(filled))):
                return plain
    return [number(cell, quantity, mark, factor) for cell in column]


def number(cell: Any, quantity: Quantity, mark: str, factor: float) -> object:
    if isinstance(cell, str):
        text = cell.strip().removeprefix("'")
        if text in ("", "-", "–", "—"):
            return None
        if (written := numeral_in(text)) and written[1] and (own := units.factor(written[1], quantity.unit)):
            text, factor = written[0], own
        readings = {sign: _scaled(value, factor) for sign, value in readings_of(text).items()}
        possible = {value for value in readings.values() if quantity.admits(value)} or set(readings.values())
        if readings.get(mark) in possible:
            return readings[mark]
        if len(possible) == 1:
            return possible.pop()
        # Text left for the method would be read without the header's unit.
        return cell if factor == 1 or not readings else f"{cell} × {factor:g}"
    if quantity.unit == "s" and isinstance(cell, (dt.time, dt.timedelta)):
        return round(86400 * serial_of(cell), 2)
    return _scaled(cell, factor) if isinstance(cell, float) else cell


def _scaled(value: float, factor: float) -> float:
    return value if factor == 1 else to_15_digits(value * factor)


def moment(cell: object) -> object:
    """Return a date (day first, or ISO), a time, or both as a spreadsheet's number. Other values stay."""
    if isinstance(cell, (dt.date, dt.time, dt.timedelta)):
        return serial_of(cell)
    found = moment_in(cell) if isinstance(cell, str) else None
    return cell if found is None else found
