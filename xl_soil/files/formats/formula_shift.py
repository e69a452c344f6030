"""Rewrites the references of a formula: for another cell, or with the corners of its ranges in order."""

import re
from functools import lru_cache

from xl_soil.files.formats.addresses import column_letters, column_number

_QUOTED = r""""[^"]*"|'[^']*'|\[(?:[^\[\]]|\[[^\]]*\])*\]"""  # a text, a sheet's name or a table's columns
_CORNER = r"(\$?[A-Z]{1,3})?(\$?\d+)?"
_RANGE = re.compile(rf"{_QUOTED}|(?<![\w.$]){_CORNER}:{_CORNER}(?![\w.(!\[$'])", re.I)
_TOKEN = re.compile(
    rf"{_QUOTED}"
    r"|(?<![\w.$])(\$?[A-Z]{1,3}\$?\d+|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\w.(!\[])"
)
_COORDINATE = re.compile(r"\$?[A-Z]+|\$?\d+")


def shifted(formula: str, down: int, across: int) -> str:
    """Return the formula as it reads when it is filled so many rows down and columns across.

    >>> shifted('LOG10(A1)*$B$1+SUM(C$1:C2)&"A1"', 2, 1)
    'LOG10(B3)*$B$1+SUM(D$1:D4)&"A1"'
    """
    template, rows, columns = _template(formula)
    return template.format(
        [row + down for row in rows], [column_letters(max(column + across, 0)) for column in columns]
    )


@lru_cache(1024)
def with_ordered_ranges(formula: str) -> str:
    """Return the formula with each range written from its top left corner, as the engine requires.

    >>> with_ordered_ranges('SUM(O$2:O1,B:A)&"O2:O1"')
    'SUM(O1:O$2,A:B)&"O2:O1"'
    """

    def ordered(match: re.Match[str]) -> str:
        left, top, right, bottom = match.groups("")
        if left and right and column_number(left.lstrip("$")) > column_number(right.lstrip("$")):
            left, right = right, left
        if top and bottom and int(top.lstrip("$")) > int(bottom.lstrip("$")):
            top, bottom = bottom, top
        return f"{left}{top}:{right}{bottom}" if match.lastindex else match[0]

    return _RANGE.sub(ordered, formula)


@lru_cache(1024)
def _template(formula: str) -> tuple[str, list[int], list[int]]:
    """Return the formula with a placeholder for each relative row and column, and their numbers."""
    rows: list[int] = []
    columns: list[int] = []

    def placeholder(match: re.Match[str]) -> str:
        if match[0].startswith("$"):
            return match[0]
        if match[0].isdigit():
            rows.append(int(match[0]))
            return f"{{0[{len(rows) - 1}]}}"
        columns.append(column_number(match[0]))
        return f"{{1[{len(columns) - 1}]}}"

    escaped = formula.replace("{", "{{").replace("}", "}}")
    return _TOKEN.sub(lambda t: _COORDINATE.sub(placeholder, t[0]) if t[1] else t[0], escaped), rows, columns
