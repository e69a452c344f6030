"""Reads the number format and the font of each cell style of an `.xlsx` file."""

import datetime as dt
import re
from functools import lru_cache
from typing import NamedTuple

from xl_soil.files.formats.package import Element
from xl_soil.numerals import DAY_ZERO

GENERAL = "General"
_BUILT_IN = {
    **{1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?"},
    **{13: "# ??/??", 14: "mm-dd-yy", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 18: "h:mm AM/PM"},
    **{19: "h:mm:ss AM/PM", 20: "h:mm", 21: "h:mm:ss", 22: "m/d/yy h:mm", 37: "#,##0_);(#,##0)"},
    **{38: "#,##0_);[Red](#,##0)", 39: "#,##0.00_);(#,##0.00)", 40: "#,##0.00_);[Red](#,##0.00)"},
    **{41: "#,##0", 43: "#,##0.00", 45: "mm:ss", 46: "[h]:mm:ss", 47: "mmss.0", 48: "##0.0E+0", 49: "@"},
    **dict.fromkeys([*range(27, 32), 36, *range(50, 59)], "yyyy-mm-dd"),  # East Asian dates
}
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+])[^]]*]')
_LAST_DAY = 2_958_465


class Style(NamedTuple):
    number_format: str = GENERAL
    font: str = ""


def cell_styles(root: Element) -> list[Style]:
    """Return the styles in the order of the cells' `s` attribute. The rest of the part is not read."""
    codes = {str(number): code for number, code in _BUILT_IN.items()}
    codes |= {
        e.get("numFmtId", ""): e.get("formatCode", GENERAL) for e in root.iterfind("{*}numFmts/{*}numFmt")
    }
    fonts = {
        str(number): "".join(name.get("val", "") for name in font.iterfind("{*}name"))
        for number, font in enumerate(root.iterfind("{*}fonts//{*}font"))
    }
    return [
        Style(codes.get(style.get("numFmtId", "")) or GENERAL, fonts.get(style.get("fontId", "0"), ""))
        for style in root.iterfind("{*}cellXfs/{*}xf")
    ]


def as_formatted(number: float, number_format: str, days_after_1900: int) -> object:
    """Return a date, time or duration if the format shows one, and otherwise the number."""
    kind = _kind_of(number_format)
    if kind == "number" or not 0 <= number < _LAST_DAY - days_after_1900:
        return number
    span = dt.timedelta(milliseconds=round(number * 86_400_000))
    if kind == "duration":
        return span
    return (DAY_ZERO + span).time() if not span.days else DAY_ZERO + span + dt.timedelta(days_after_1900)


def iso_moment(text: str) -> dt.datetime | dt.time:
    """Return the date or time that a cell of type `d` stores."""
    return (dt.datetime if "-" in text[:5] else dt.time).fromisoformat(text).replace(tzinfo=None)


@lru_cache(1024)
def _kind_of(number_format: str) -> str:
    code = _LITERALS.sub("", number_format.lower()).partition(";")[0]
    if "[" in code:
        return "duration"
    return "moment" if re.search("[dmyhs]", code) and not re.search(r"[#?]|(?<![.,0])0", code) else "number"
