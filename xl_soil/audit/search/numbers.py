"""The numbers of a workbook, and the rows or columns in which they stand."""

import math
import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median_high
from typing import NamedTuple

from xl_soil.files.formats.addresses import address

DOWN, ACROSS = 1, 2  # the part of a `Cell` that changes along a line
_SHOWN = re.compile(r"[#0,]*0(?:\.([0#]*))?(E[-+])?")


class Cell(NamedTuple):
    sheet: str
    row: int  # from 0
    column: int

    @property
    def address(self) -> str:
        return address(self.row + 1, self.column + 1)

    def seen_from(self, sheet: str) -> str:
        """Return the address, with the sheet's name if it is another sheet."""
        return self.address if sheet == self.sheet else f"{self.sheet}!{self.address}"


@dataclass(eq=False, slots=True)
class Number:
    cell: Cell
    value: float
    step: float  # one unit of its last digit; 0 for a value that is carried in full
    unit: str = ""  # if the cell itself says: "fraction" for a per cent, "day" for a time
    formula: str = ""
    format: str = ""
    sample: str = ""  # the name of its point
    line: "Line" = field(init=False)


@dataclass(eq=False)
class Line:
    """The numbers under or beside one heading. A single value is a line of one."""

    numbers: list[Number]
    axis: int = ACROSS
    words: tuple[str, ...] = ()
    unit: str = ""
    names: tuple[str, ...] = ()  # the roles that its heading may name; one with "?" is only not ruled out
    summary: str = ""  # "mean", "least", "most", "sum" or "spread", of the `parent`
    parent: "Line | None" = None
    in_text: bool = False  # it is stated inside a sentence or a formula
    key: str = ""  # the key of the user's map that names it
    start: int = 0  # the index at which that key's range starts
    family: list["Line"] = field(default_factory=list)  # the sheet's lines with this heading, in order

    def __post_init__(self) -> None:
        for number in self.numbers:
            number.line = self

    @cached_property
    def filled(self) -> list[Number]:
        """The numbers but for zeros, which fill the unused part of a template."""
        return [number for number in self.numbers if number.value]

    @cached_property
    def typical(self) -> float:
        return median_high([number.value for number in self.filled[:41]] or [0.0])

    @cached_property
    def is_constant(self) -> bool:
        """Whether it is one value, written once or at every point."""
        return len({number.value for number in self.filled}) == 1

    @cached_property
    def step(self) -> float:
        return median_high([number.step for number in self.filled[:41]] or [0.0])

    @cached_property
    def by_index(self) -> dict[int, Number]:
        return {self.index(number.cell): number for number in self.numbers}

    @cached_property
    def indices(self) -> list[int]:
        return list(self.by_index)

    @property
    def first(self) -> Cell:
        return self.numbers[0].cell

    @property
    def last(self) -> Cell:
        return self.numbers[-1].cell

    @property
    def where(self) -> str:
        return ":".join(dict.fromkeys([self.first.address, self.last.address]))

    @property
    def heading(self) -> str:
        return " ".join(" ".join(self.words).split())

    def index(self, cell: Cell) -> int:
        """Return how far along the line's direction a cell lies."""
        return cell.row if self.axis == DOWN else cell.column

    def at_or_before(self, cell: Cell) -> Number | None:
        position = bisect_right(self.indices, self.index(cell))
        return self.numbers[position - 1] if position else None

    def runs_beside(self, other: "Line") -> bool:
        return bool(self.key and other.key and len(self.numbers) > 1) or (
            (self.axis, self.first.sheet) == (other.axis, other.first.sheet)
            and self.indices[0] <= other.indices[-1]
            and other.indices[0] <= self.indices[-1]
        )

    def distance(self, other: "Line") -> int:
        """Return the number of rows and columns between two lines. A row counts for more."""
        rows = max(self.first.row - other.last.row, other.first.row - self.last.row, 0)
        columns = max(self.first.column - other.last.column, other.first.column - self.last.column, 0)
        return 2 * rows + columns

    def own_members(self, result: "Line") -> list["Line"]:
        """Return the lines with this heading that belong to the same report as a result.

        A sheet with several reports repeats its headings, so both families are divided in order.
        """
        family, reports = self.family or [self], result.family or [result]
        share, left_over = divmod(len(family), len(reports))
        if len(reports) == 1 or family is reports or self.first.sheet != result.first.sheet:
            return family
        if left_over:
            return [line for line in family if line.first.row <= result.last.row][-1:] or family
        start = share * reports.index(result)
        return family[start : start + share]


def step_of(value: float) -> float:
    """Return one unit of the last digit of a stored number, or 0 if it has more than eight digits."""
    digits, _, exponent = f"{abs(value):.12e}".partition("e")
    decimals = len(digits.rstrip("0")) - 2
    return 0.0 if decimals > 7 else 10.0 ** min(int(exponent) - decimals, 0)


def step_shown(value: float, number_format: str) -> float:
    """Return one unit of the last digit that a number format shows, or 0 for the General format."""
    if not (shown := _SHOWN.search(number_format)):
        return 0.0
    magnitude = math.floor(math.log10(abs(value))) if shown[2] and value else 0
    return 10.0 ** (magnitude - len(shown[1] or "") - 2 * ("%" in number_format))
