"""Numbers, dates and times as a report prints them."""

import datetime as dt

from xl_soil.language import Language, show
from xl_soil.numerals import DAY_ZERO, round_half_away
from xl_soil.quantity import Quantity

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_MOST_TYPED_DIGITS = 8  # a value with more came from a formula, and is rounded like a result
_LAST_DAY = 2958465  # 31/12/9999


def decimals_for(quantity: Quantity, typed: float | None = None) -> int | None:
    """Return how many decimals to print, or None for as many as the value has.

    A typed reading keeps all its digits, so that a checker can repeat the calculation. In powers of ten
    a result has one decimal: 1,8×10⁻³.
    """
    if not quantity.format.startswith("0"):
        return None
    in_powers = "E" in quantity.format
    least = 1 if in_powers else len(quantity.format.partition(".")[2])
    return max(least, _typed_decimals(typed, in_powers)) if typed else least


def number(value: float, decimals: int | None, language: Language, in_powers: bool = False) -> str:
    """Return a number, rounded as a spreadsheet rounds it."""
    if decimals is None:
        return show(value, language).replace("-", "−")
    power = ""
    if in_powers and value:
        mantissa, exponent = _split(value)
        if abs(round_half_away(mantissa, decimals)) >= 10:
            mantissa, exponent = mantissa / 10, exponent + 1
        value, power = mantissa, "×10" + str(exponent).translate(_RAISED)
    digits = f"{round_half_away(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")
    return (digits.replace(".", ",") if language == "vi" else digits) + power


def as_typed(value: float, language: Language) -> str:
    """Return a number that was typed where text belongs, such as a sample's number, with all its digits."""
    digits = f"{value:.15g}"
    return digits.replace(".", ",") if language == "vi" else digits


def moment(serial: float, with_time: bool) -> str:
    """Return a spreadsheet's date number as a day, a time of day, or both."""
    if not 0 <= serial <= _LAST_DAY:
        return f"{serial:g}"
    when = DAY_ZERO + dt.timedelta(seconds=round(86400 * serial))
    time = f"{when:%H:%M:%S}" if when.second else f"{when:%H:%M}"
    if serial < 1:
        return time
    return f"{day(when)} {time}" if with_time or time != "00:00" else day(when)


def day(date: dt.date) -> str:
    return f"{date.day:02}/{date.month:02}/{date.year}"


def _split(value: float) -> tuple[float, int]:
    mantissa, _, exponent = f"{value:.14e}".partition("e")
    return float(mantissa), int(exponent)


def _typed_decimals(value: float, in_powers: bool) -> int:
    mantissa, exponent = _split(value)
    after_first = len(f"{mantissa:.11f}".partition(".")[2].rstrip("0"))
    if after_first >= _MOST_TYPED_DIGITS:
        return 0
    return after_first if in_powers else after_first - exponent
