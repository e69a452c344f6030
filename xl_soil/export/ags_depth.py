"""Reads the depth of a sample, which forms take as free text."""

import re

from xl_soil.language import Text, fold
from xl_soil.problems import VALUE, Problem, ReadingError
from xl_soil.quantity import Quantity

_DEEPEST = 500  # m
_DEEPEST_FIELD_TEST = 10  # m; a bare "15-30" on a ring's form is surely in cm
_METRES_IN = {"m": 1.0, "met": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001}
_UNIT = "mm|cm|dm|met|m"
_LENGTH = rf"([0-9][0-9.,]*) ?({_UNIT})?"
_DEPTH = re.compile(
    rf"(?:(?:do sau|sau|tu|depth|from|[hz]) ?[=:]? ?)*[~≈]? ?\(?{_LENGTH}"
    rf"(?: ?(?:-+>?|[–—−÷~→]|\.\.\.|den|toi|to) ?{_LENGTH})?\)? ?\(?({_UNIT})?\)?"
)
_UNREADABLE = Text(
    "Không hiểu độ sâu “{depth}”; hãy ghi như 0,5 hoặc 15-30 cm",
    "The depth “{depth}” cannot be read; write it as 0.5 or 15-30 cm",
)
_NEEDS_UNIT = Text(
    "Độ sâu “{depth}” là m hay cm? Hãy ghi thêm đơn vị",
    "Is the depth “{depth}” in m or cm? Add its unit",
)


def top_in_metres(depth: str, on_site: bool = False) -> float:
    """Return the upper depth of "0,5", "0,5 – 0,8 m", "15-30 cm" or "1m50". No unit means metres."""
    match = _DEPTH.fullmatch(re.sub(r"(?<![.,0-9])([0-9]+)m([0-9]{1,2})\b", r"\1,\2m", fold(depth)))
    if not match:
        raise ReadingError(Problem(_UNREADABLE.fill(depth=depth), error=VALUE))
    first, first_unit, second, second_unit, last_unit = match.groups()
    unit = last_unit or second_unit or first_unit
    ends = [_metres(first, first_unit or unit), *([_metres(second, second_unit or unit)] if second else [])]
    if on_site and not unit and max(ends) >= _DEEPEST_FIELD_TEST:
        raise ReadingError(Problem(_NEEDS_UNIT.fill(depth=depth), error=VALUE))
    return min(ends)


def _metres(number: str, unit: str | None) -> float:
    factor = _METRES_IN[unit or "m"]
    return factor * float(Quantity(unit or "m", 0, _DEEPEST / factor).of("", "Độ sâu", "Depth").read(number))
