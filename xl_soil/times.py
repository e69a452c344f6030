"""Reads dates, clock times and stopwatch times as people write them."""

import datetime as dt
import re
from typing import Optional

from xl_soil.language import fold
from xl_soil.numerals import serial_of

_NUMBER = r"(\d{1,6}(?:[.,]\d{1,3})?)"
_HOURS, _MINUTES = "(?:gio|h|g)", "(?:phut|min|ph|p|m|')"
_SECONDS = "(?:giay|sec|s|\"|'')"
_PRIMES = str.maketrans("′’″”", "''\"\"")
_DATE = re.compile(
    r"(?:ngay )?(?<!\d)(?:(?P<day>\d\d?)([/.-])(?P<month>\d\d?)\2(?P<year>\d{4}|\d\d)(?!\d)"
    r"|(?P<iso>\d{4}([/.-])\d\d?\6\d\d?)(?!\d)t?)"
)
_CLOCK = re.compile(
    rf"(\d\d?) ?(?::(?=\d)|{_HOURS}) ?(?:([0-5]?\d) ?(?::|{_MINUTES})? ?"
    rf"(?:(?<!\d)([0-5]?\d(?:[.,]\d+)?) ?{_SECONDS}?)?)?"
    r" ?(am|sa|sang|pm|ch|chieu|toi)?"
)
_IN_UNITS = re.compile(
    rf"(?:{_NUMBER} ?(?:ngay|d) ?)?(?:{_NUMBER} ?{_HOURS} ?)?(?:{_NUMBER} ?{_MINUTES} ?)?"
    rf"(?:{_NUMBER} ?{_SECONDS})?{_NUMBER}?"
)
_UNIT_SECONDS = (86400, 3600, 60, 1)
_STOPWATCH = re.compile(r"(?:(\d{1,4}):)?(\d{1,3}):([0-5]\d(?:[.,]\d{1,3})?)")


def moment_in(text: str) -> Optional[float]:
    """Return the spreadsheet's number for a clock time, a date (day first, or ISO), or both.

    >>> moment_in("6h"), moment_in("18 giờ 00"), moment_in("9/3/2026 6:00")
    (0.25, 0.75, 46090.25)
    """
    text, day = fold(text.translate(_PRIMES)), 0.0
    if date := _DATE.search(text):
        try:
            day = serial_of(_date_of(date))
        except ValueError:
            return None
        text = f"{text[: date.start()]} {text[date.end() :]}".strip(" ,-")
        if not text:
            return day
    clock = _CLOCK.fullmatch(text)
    if not clock:
        return None
    hours, minutes, seconds = (_decimal(part or "0") for part in clock.groups()[:3])
    if clock[4] and hours <= 12:
        hours = hours % 12 + (0 if clock[4] in ("am", "sa", "sang") else 12)
    return day + (3600 * hours + 60 * minutes + seconds) / 86400 if hours <= 24 else None


def is_month_first(text: str) -> bool:
    """Whether the text holds a date that can only be read with the month first, such as 3/13/2026."""
    date = _DATE.search(fold(text))
    return bool(date and date["day"] and int(date["day"]) <= 12 < int(date["month"]) <= 31)


def seconds_in(text: str) -> list[float]:
    """Return the possible meanings of an elapsed time, in seconds. `1:30` has two.

    >>> seconds_in("0:01:30"), seconds_in("1p30"), seconds_in("1h30"), seconds_in("1:30")
    ([90.0], [90.0], [5400.0], [90.0, 5400.0])
    """
    text = fold(text.translate(_PRIMES))
    if watch := _STOPWATCH.fullmatch(text):
        hours, minutes, seconds = (_decimal(part or "0") for part in watch.groups())
        total = 3600 * hours + 60 * minutes + seconds
        return [total] if watch[1] or not watch[3].isdigit() else [total, 60 * total]
    written = _IN_UNITS.fullmatch(text)
    if not written or not any(written.groups()[:4]):
        return []
    *parts, rest = written.groups()
    if rest:  # the 30 of 1h30 is in the next smaller unit
        last = max(index for index, part in enumerate(parts) if part)
        if last == len(parts) - 1:
            return []
        parts[last + 1] = rest
    return [sum(_decimal(part) * unit for part, unit in zip(parts, _UNIT_SECONDS) if part)]


def _date_of(match: "re.Match[str]") -> dt.date:
    if match["iso"]:
        return dt.date(*map(int, match["iso"].split(match[6])))
    year = int(match["year"])
    return dt.date(year + 2000 if year < 100 else year, int(match["month"]), int(match["day"]))


def _decimal(digits: str) -> float:
    return float(digits.replace(",", "."))
