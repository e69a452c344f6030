"""Turns the text of a column into numbers and dates, by the habits that the whole file shows."""

import datetime as dt
import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from xl_soil.headings import units
from xl_soil.language import fold
from xl_soil.numerals import readings_of, serial_of, to_15_digits
from xl_soil.quantity import Quantity

_PLAIN = {mark: re.compile(rf"(?:(?:-?\d{{1,15}}(?:\{mark}\d+)?)?\n)*+") for mark in ".,"}
_TIME = (
    r"(?:(?P<hour>\d{1,2}) ?[:hg] ?(?P<minute>\d{2})?(?::(?P<second>\d{2}(?:[.,]\d+)?))?"
    r" ?(?P<half>am|pm|sa|ch)?)?"
)
_DATE = r"(?:(?P<first>\d{1,4})(?P<sign>[-/.])(?P<month>\d{1,2})(?P=sign)(?P<last>\d{4}|\d{1,2}\b))?"
_MOMENTS = [re.compile(rf"{_DATE}[ t,]*{_TIME}"), re.compile(rf"{_TIME}[ ,]*{_DATE}")]
_WITH_UNIT = re.compile(r"\s*([-+]?\d(?:[\d.,\s]*\d)?)\s*(%|[°º]?[^\W\d][\w/]*)\s*")
_EVIDENCE_SAMPLE = 300


def with_unit(text: str) -> tuple[str, str] | None:
    """The number and the unit of a cell such as "1 250 g"."""
    found = _WITH_UNIT.fullmatch(text) if len(text) < 40 else None
    return (found[1], found[2]) if found and units.is_unit(found[2]) else None


def decimal_marks(column: Iterable[object]) -> set[str]:
    """The marks of the numbers that can be read in only one way."""
    marks = set()
    texts = [cell for cell in column if type(cell) is str]
    joined = "\n".join(texts)
    for sign in ".,":
        marked = (text for text in texts if sign in text) if sign in joined else ()
        for text in islice(marked, _EVIDENCE_SAMPLE):
            readings = readings_of((with_unit(text) or (text.strip(),))[0])
            marks |= set(readings) if len(readings) == 1 else set()
    return marks


def numbers(column: Sequence[Any], quantity: Quantity, mark: str, factor: float) -> list[Any]:
    """In the quantity's unit. What is no number, or could be two, stays text for the method to refuse."""
    if mark and factor == 1 and all(type(cell) is str for cell in column):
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
        if quantity.unit == "s" and (clock := re.fullmatch(r"(\d+):([0-5]\d):([0-5]\d)", text)):
            return 3600.0 * int(clock[1]) + 60 * int(clock[2]) + int(clock[3])
        if (written := with_unit(text)) and (own := units.factor(written[1], quantity.unit)):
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
    """A day-first or ISO date, a time, or both, as a spreadsheet's number. Other text is left."""
    if isinstance(cell, (dt.date, dt.time, dt.timedelta)):
        return serial_of(cell)
    found = _parts_of(cell)
    if not found:
        return cell
    try:
        hour = int(found["hour"] or 0)
        hour = hour % 12 + 12 * (found["half"] in ("pm", "ch")) if found["half"] and hour <= 12 else hour
        seconds = float((found["second"] or "0").replace(",", "."))
        days = serial_of(dt.time(hour, int(found["minute"] or 0), int(seconds))) + seconds % 1 / 86400
        if found["first"]:
            day, year = (
                (found["last"], found["first"])
                if len(found["first"]) == 4
                else (found["first"], found["last"])
            )
            days += serial_of(dt.date(int(year) + 2000 * (len(year) <= 2), int(found["month"]), int(day)))
    except ValueError:
        return cell
    return days


def is_month_first(cell: object) -> bool:
    """Whether it is a date that can only be read with the month first."""
    found = _parts_of(cell)
    return bool(found and found["first"] and int(found["first"]) <= 12 < int(found["month"]) <= 31)


def _parts_of(cell: object) -> re.Match[str] | None:
    text = fold(cell) if isinstance(cell, str) else ""
    return next(filter(None, (pattern.fullmatch(text) for pattern in _MOMENTS)), None) if text else None
