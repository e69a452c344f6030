"""A line of like numbers (down, across or single), and what its cells' digits and formulas say."""

import math
import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median_high
from typing import NamedTuple

from xl_soil.files.formats.addresses import address, column_number
from xl_soil.headings import vocabulary
from xl_soil.headings.labels import Place

DOWN, ACROSS = 0, 1  # which part of a place counts a line's points
_SHOWN = re.compile(r"[#0,]*0(?:\.([0#]*))?(E[-+])?")
_REFERENCE = re.compile(r"(?<![\w!.'])(\$?)([A-Z]{1,3})(\$?)(\d+)\b(?![(!])")


class Number(NamedTuple):
    place: Place
    value: float
    step: float  # one unit of its last digit; 0 for a value carried in full
    unit: str = ""  # "fraction" for a per cent, "day" for a time


@dataclass(eq=False)
class Line:
    """Numbers of one kind. A single value is a line of one."""

    numbers: list[Number]
    axis: int | None
    words: tuple[str, ...] = ()
    unit: str = ""
    summary: str = ""  # "mean", "least", "most" or "sum"
    parent: "Line | None" = None  # the line at whose foot it stands
    stated: bool = False  # inside a text or a formula
    typed_in: bool = False  # inside a formula
    family: list["Line"] = field(default_factory=list)  # those with the same label, in reading order

    @cached_property
    def hints(self) -> tuple[str, ...]:
        return vocabulary.roles_of(self.words) if self.words else ()

    @cached_property
    def firm_hints(self) -> list[str]:
        """Without those that its words merely do not rule out."""
        return [hint for hint in self.hints if hint[-1] != "?"]

    @cached_property
    def typical(self) -> float:
        return median_high(number.value for number in self.numbers[:41])

    @cached_property
    def step(self) -> float:
        return median_high(number.step for number in self.numbers[:41])

    @cached_property
    def indices(self) -> list[int]:
        return [number.place[self.axis or 0] for number in self.numbers]

    @cached_property
    def by_index(self) -> dict[int, Number]:
        return dict(zip(self.indices, self.numbers, strict=True))

    @cached_property
    def varies(self) -> bool:
        return any(number.value != self.numbers[0].value for number in self.numbers)

    @property
    def first(self) -> Place:
        return self.numbers[0].place

    @property
    def last(self) -> Place:
        return self.numbers[-1].place

    @property
    def where(self) -> str:
        return ":".join(dict.fromkeys(map(cell_of, (self.first, self.last))))

    @cached_property
    def label(self) -> str:
        return " ".join(" ".join(self.words).split())

    def at_or_before(self, index: int) -> Number | None:
        position = bisect_right(self.indices, index)
        return self.numbers[position - 1] if position else None

    def runs_beside(self, other: "Line") -> bool:
        return (
            self.axis == other.axis
            and self.axis is not None
            and self.indices[0] <= other.indices[-1]
            and other.indices[0] <= self.indices[-1]
        )


def cell_of(place: Place) -> str:
    return address(place[0] + 1, place[1] + 1)


def references(formula: str) -> list[Place]:
    """The cells of its own sheet that a formula names."""
    return [(int(row) - 1, column_number(column) - 1) for _, column, _, row in _REFERENCE.findall(formula)]


def shape_of(formula: str, place: Place) -> str:
    """The same for a formula and for its copies along a line."""
    places = iter(references(formula))

    def relative(found: re.Match[str]) -> str:
        row, column = next(places)
        return f"[{found[3]}{row - place[0] * (not found[3])},{found[1]}{column - place[1] * (not found[1])}]"

    return _REFERENCE.sub(relative, formula.replace(" ", ""))


def step_shown(number: float, number_format: str) -> float | None:
    """One unit of the last digit that a number format shows."""
    if shown := _SHOWN.search(number_format):
        magnitude = math.floor(math.log10(abs(number))) if shown[2] and number else 0
        return 10.0 ** (magnitude - len(shown[1] or "") - 2 * ("%" in number_format))
    return None


def step_of(number: float) -> float:
    digits, _, exponent = f"{abs(number):.12e}".partition("e")
    decimals = len(digits.rstrip("0")) - 2
    return 0.0 if decimals > 7 else 10.0 ** min(int(exponent) - decimals, 0)


def step_typed(text: str, mark: str) -> float:
    digits, _, exponent = text.lower().partition("e")
    return 10.0 ** (int(exponent or 0) - len(digits.partition(mark)[2]))
