"""Reads numbers as people type them, and rounds them as spreadsheets do."""

import datetime as dt
import math
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Union

_NUMERAL = re.compile(r"([+-]?)([0-9., ]*[0-9][.,]?)([eE][+-]?[0-9]{1,3})?")
_TO_ASCII = str.maketrans("\u00a0\u202f\u2009\u2212０１２３４５６７８９．，", "   -0123456789.,")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., ])[0-9]{3}(?:\1[0-9]{3})*")
DAY_ZERO = dt.datetime(1899, 12, 30)
_DAY = dt.timedelta(days=1)
_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


def readings_of(text: str) -> dict[str, float]:
    """Return the text's value under each decimal mark that fits it.

    >>> readings_of("1 250,5"), readings_of("1.250"), readings_of("abc")
    ({',': 1250.5}, {'.': 1.25, ',': 1250.0}, {})
    """
    match = _NUMERAL.fullmatch(text.translate(_TO_ASCII).strip())
    if not match:
        return {}
    sign, digits, exponent = match.groups("")
    readings = {}
    for mark in ".,":
        whole, _, fraction = digits.partition(mark)
        if not exponent and _GROUPED.fullmatch(whole):
            whole = re.sub("[., ]", "", whole)
        if (whole + fraction).isdigit():
            number = float(f"{sign}{whole}.{fraction}{exponent}")
            if math.isfinite(number):
                readings[mark] = number
    return readings


def round_half_away(value: float, decimals: int = 0) -> float:
    """Round as Excel does, on the 15-digit decimal value.

    >>> round_half_away(2.675, 2)
    2.68
    """
    return float(_ROUNDING.quantize(Decimal(f"{value:.15g}"), Decimal(1).scaleb(-decimals)))


def to_15_digits(value: float) -> float:
    """Round a number to the 15 significant digits that a spreadsheet keeps."""
    return float(f"{value:.15g}")


def within(difference: float, limit: float) -> bool:
    """Whether `difference <= limit`, ignoring binary rounding: 1.61 − 1.60 is within 0.01."""
    return difference <= limit + 1e-9


def serial_of(moment: Union[dt.date, dt.time, dt.timedelta]) -> float:
    """Return the number of days that a spreadsheet stores for a date or time."""
    if isinstance(moment, dt.timedelta):
        return moment / _DAY
    if isinstance(moment, dt.time):
        moment = dt.datetime.combine(DAY_ZERO, moment)
    elif not isinstance(moment, dt.datetime):
        moment = dt.datetime.combine(moment, dt.time())
    return (moment.replace(tzinfo=None) - DAY_ZERO) / _DAY
