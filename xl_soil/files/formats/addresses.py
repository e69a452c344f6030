"""Cell addresses, and putting values into openpyxl cells so that text stays text."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

from xl_soil.problems import CellError

ILLEGAL_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7})")
_AREA = re.compile(r"([A-Za-z]{0,3})([0-9]{0,7})(?::([A-Za-z]{0,3})([0-9]{0,7}))?")
_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")
_LAST_ROW = 1_048_576


@cache
def column_number(letters: str) -> int:
    return sum(26**place * (ord(letter) - 64) for place, letter in enumerate(reversed(letters.upper())))


def column_letters(number: int) -> str:
    return column_letters((number - 1) // 26) + chr(65 + (number - 1) % 26) if number else ""


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def put_value(cell: Any, value: object) -> None:
    """Put a value into an openpyxl cell. Text such as "=2+3" or "#N/A" stays text."""
    if isinstance(value, CellError):
        cell.value = value.code
    elif isinstance(value, str):
        cell.value = ILLEGAL_IN_XML.sub("\ufffd", value)
        cell.data_type = "s"
        if value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # so that it stays text when the cell is edited
    else:
        cell.value = value


def unescaped(text: str) -> str:
    """Return a cell's text with each `_x000D_` replaced by its character."""
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)


@lru_cache(4096)  # the forms of a folder name the same cells again and again
def position(cell_address: str) -> tuple[int, int] | None:
    """Return the row and column of `C7` or `$C$7`, from 1; None for any other text."""
    match = _ADDRESS.fullmatch(cell_address)
    return (int(match[2]), column_number(match[1])) if match else None


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    def cells(self) -> Iterator[tuple[int, int]]:
        return product(range(self.top, self.bottom + 1), range(self.left, self.right + 1))


def area_of(reference: str, sheet: str) -> Area | None:
    """Return the area of `A1`, `A1:B2`, `A:B`, `1:2` or `'Other sheet'!A1`; None for any other text."""
    owner, _, cells = reference.rpartition("!")
    match = _AREA.fullmatch(cells.replace("$", ""))
    if not match:
        return None
    left, top, right, bottom = match.groups()
    if right is None:
        if not (left and top):
            return None
        right, bottom = left, top
    rows = sorted((int(top or 1), int(bottom or _LAST_ROW)))
    columns = sorted((column_number(left or "A"), column_number(right or "XFD")))
    return Area(unquoted(owner) or sheet, rows[0], columns[0], rows[1], columns[1])


def unquoted(sheet: str) -> str:
    return sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet


def quoted(sheet: str) -> str:
    return "'{}'".format(sheet.replace("'", "''"))
