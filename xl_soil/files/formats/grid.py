"""A sheet of any file format as rows of plain values."""

import re
from dataclasses import dataclass, field
from typing import Any

from xl_soil.files import limits
from xl_soil.files.formats.addresses import Area


@dataclass
class Grid:
    name: str
    rows: list[list[Any]]  # an empty cell is None or ""; rows may differ in length; not to be changed
    formats: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column, from 0
    merged: list[Area] = field(default_factory=list)  # from 1, as in the file
    delimiter: str = ""  # of a text file
    calls_soil: bool = False
    # By row and column, from 0; as in Excel, without the "=". An `.xls` and a text file give none.
    formulas: dict[tuple[int, int], str] = field(default_factory=dict)
    names: dict[str, tuple[int, int]] = field(default_factory=dict)  # of single cells, in lower case
    # In a rearranged copy of a sheet, where each moved cell is on the sheet itself.
    origins: dict[tuple[int, int], tuple[int, int]] = field(default_factory=dict)

    def at(self, row: int, column: int) -> Any:
        return self.rows[row][column] if row < len(self.rows) and column < len(self.rows[row]) else None

    def format_of(self, row: int, column: int) -> str:
        """Return a cell's number format without literal text: a quoted "%" does not multiply by 100."""
        return re.sub(r'"[^"]*"|[\\_*].|\[[^]]*]', "", self.formats.get((row, column), "")).partition(";")[0]


class GridBuilder:
    """Puts values into the grids of one workbook, within the limits."""

    def __init__(self) -> None:
        self._places = 0
        self._empty: list[Any] = []  # one list serves every empty row

    def put(self, grid: Grid, row: int, column: int, value: object) -> None:
        rows = grid.rows
        if type(value) is str:
            limits.CHARACTERS.check(len(value))
        if row >= len(rows):
            limits.ROWS.check(row + 1)
            self._take(row + 1 - len(rows))
            rows += [self._empty] * (row + 1 - len(rows))
        line = rows[row]
        if not line:
            line = rows[row] = []
        if column < len(line):
            line[column] = value
            return
        if column >= limits.COLUMNS.most:
            limits.COLUMNS.check(column + 1)
        if gap := column - len(line):
            self._take(gap)
            line += [None] * gap
        line.append(value)

    def _take(self, places: int) -> None:
        self._places += places
        limits.PLACES.check(self._places)
