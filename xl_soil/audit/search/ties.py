"""A tie: one line of results, the route that gives it, and the lines that the route reads."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean
from typing import NamedTuple

from xl_soil.audit.search.lines import DOWN, Line, Number
from xl_soil.audit.search.routes import ROLES, Route, routes_to
from xl_soil.headings import units, vocabulary

GRAVITIES = (9.81, 10.0, 9.80665)  # labs differ
POUNDS = 62.428  # per cubic foot in 1 g/cm³
NOISE = 1e-4  # a sheet that does not round a ring's volume to 0.1 cm³ differs by less than this
SUMMARIES: dict[str, Callable[[Sequence[float]], float]] = {
    "mean": fmean,
    "least": min,
    "most": max,
    "sum": sum,
}
_SCALES = {"%": (1, 100), "cm": (1, 0.1, 100), "cm²": (1, 0.01, 1e4), "g/cm³": (1, 1e-3)}
# How far the digits dropped from a value may be taken to move it, as a share of it.
_MOST_ROUNDED = {"water_content": 0.1, "k": 0.05, "k20": 0.05, "gradient": 0.05, "pipe_area": 0.02}
_SPOILT_BY_A_TARE = ("wet_density", "dry_density", "ratio")  # left in, it can double them
_UNWRITTEN_ROUNDED = {"wet_density": 3e-3, "dry_density": 3e-3, "water_content": 5e-4, "pipe_area": 0.01}


class Operand(NamedTuple):
    lines: tuple[Line, ...]  # several: parallels, of which the mean counts
    scale: float = 1  # to the methods' unit
    summary: str = ""  # of the points that go with one result
    backward: bool = False  # those points end at the result rather than start there

    def numbers(self, result: Line, position: int, per_point: bool) -> list[Number]:
        """Those that go with one point of the result; none if one is blank."""
        found = [number for line in self.lines for number in self._of(line, result, position, per_point)]
        return found if len(found) >= len(self.lines) or self.summary else []

    def _of(self, line: Line, result: Line, position: int, per_point: bool) -> Sequence[Number]:
        if line.axis is None:
            return line.numbers
        if result.axis is None:
            return _before_foot(line, result) if self.backward else line.numbers
        if not line.runs_beside(result):
            size = len(line.numbers) // len(result.numbers)
            return line.numbers[size * position : size * (position + 1)]
        index, indices = result.indices[position], result.indices
        if self.summary and len(self.lines) == 1:
            if self.backward:
                start = bisect_right(line.indices, indices[position - 1]) if position else 0
                return line.numbers[start : bisect_right(line.indices, index)]
            stop = bisect_left(line.indices, indices[position + 1]) if position + 1 < len(indices) else None
            return line.numbers[bisect_left(line.indices, index) : stop]
        number = line.by_index.get(index)
        if (
            number is None
            and not per_point
            and (not line.varies or 3 * len(line.numbers) <= 2 * len(indices))
        ):
            number = line.at_or_before(index)  # written once for several points
        return [number] if number else []


def _before_foot(line: Line, foot: Line) -> Sequence[Number]:
    """The points since the last subtotal."""
    axis = line.axis or DOWN
    earlier = [
        other.first[axis] for other in foot.family if other.parent is line and other.first < foot.first
    ]
    start = bisect_right(line.indices, max(earlier, default=-1))
    return line.numbers[start : bisect_left(line.indices, foot.first[axis])]


@dataclass(eq=False)
class Tie:
    result: Line
    scale: float
    route: Route
    operands: tuple[Operand, ...]
    factor: float = 1  # for units that the sheet does not state
    by_labels: bool = False  # the numbers do not bear it out

    def inputs(self, position: int) -> list[list[Number]] | None:
        found = [
            operand.numbers(self.result, position, ROLES[role].per_point)
            for role, operand in zip(self.route.leaves, self.operands, strict=True)
        ]
        return found if all(found) else None

    def values(
        self, inputs: list[list[Number]], value_of: Callable[[Number], float] | None = None
    ) -> list[float]:
        """The route's arguments, in the methods' units."""
        values = []
        for role, operand, numbers in zip(self.route.leaves, self.operands, inputs, strict=True):
            each = [
                (value_of(number) if value_of else number.value) * scale_of(number, role, operand.scale)
                for number in numbers
            ]
            values.append(each[0] if len(each) == 1 else SUMMARIES[operand.summary or "mean"](each))
        return values

    def gives(
        self, values: Sequence[float], number: Number, compute: Callable[..., float] | None = None
    ) -> float:
        """What the result's cell should hold, in the cell's own unit."""
        try:
            value = (compute or self.route.compute)(*values)
        except (ArithmeticError, ValueError):
            return math.nan
        return value * self.factor / scale_of(number, self.route.role, self.scale)

    def slack(self, values: list[float], number: Number, shares: Sequence[float]) -> float:
        """How far the result moves when each argument is off by its share."""
        centre, moved = self.gives(values, number), 0.0
        for position, share in enumerate(shares):
            if share:
                nudged = [*values[:position], values[position] * (1 + share), *values[position + 1 :]]
                moved += abs(self.gives(nudged, number) - centre)
        if number.step:
            moved += abs(centre) * sum(_UNWRITTEN_ROUNDED.get(role, 0) for role in self.route.unwritten)
        return moved if moved == moved else 0.0

    def rounded_shares(self, inputs: list[list[Number]]) -> list[float]:
        return [
            rounded_share(numbers[0], operand.lines[0], role)
            for role, operand, numbers in zip(self.route.leaves, self.operands, inputs, strict=True)
        ]


def rounded_share(number: Number, line: Line, role: str) -> float:
    """A worked value may have been used with more digits than it shows. A reading has no more."""
    if not number.value or not (routes_to(role) or role == "sand_density"):
        return 0.0
    return min(
        min(number.step, line.step or number.step) / 2 / abs(number.value), _MOST_ROUNDED.get(role, 3e-3)
    )


def scale_of(number: Number, role: str, scale: float) -> float:
    """A line may mix 0.95 with 95, and a cell formatted as % holds a fraction."""
    if role in ("ratio", "required"):
        return 100 if number.value < 2 else 1
    return (
        100 if number.unit == "fraction" and ROLES[role].kind == "%" else 1 if number.unit == "%" else scale
    )


def is_weight(line: Line) -> bool:
    return "kn/m" in vocabulary.plain(line.label)


@lru_cache(4096)
def _stated_scale(unit: str, kind: str) -> float | None:
    if unit == "day":
        return {"s": 86400.0, "day": 1.0}.get(kind)
    return units.factor(unit, kind) if unit and kind not in ("%", "day", "") else None


@lru_cache(4096)
def _is_of_another_kind(unit: str, kind: str) -> bool:
    """m2, t or L in brackets may be a symbol rather than a unit."""
    is_sure = units.is_known(unit) and unit not in ("-", "m2", "m3") and (len(unit) > 1 or unit in "g%")
    return is_sure and units.factor(unit, kind) is None


def scales_for(line: Line, role: str, gravity: float = 0) -> list[float]:
    """The units in which a line could be this quantity. With a `gravity`, kN/m³ is one of them."""
    _, kind, low, high, _ = ROLES[role]
    stated, typical = _stated_scale(line.unit, kind), line.typical
    if "day" in (line.unit, kind):
        return [stated] if stated and line.unit == "day" and low <= stated * typical <= high else []
    if line.unit in ("fraction", "%") and kind not in ("%", ""):
        return []
    if role not in line.hints and _is_of_another_kind(line.unit, kind):
        return []
    if kind in ("g", "cm³"):
        return [stated if stated and stated * typical <= high else 1] if low <= typical <= high else []
    if kind == "cm/s" and role in line.hints:
        return [stated or 1] if typical > 0 else []
    if role in _SPOILT_BY_A_TARE and line.hints[:1] == (role,):
        high *= 2.4
    options = [stated] if stated else []
    options += [100] if line.unit == "fraction" else _SCALES.get(kind, (1,))
    if kind == "g/cm³":
        options += [1 / gravity] * bool(gravity) if gravity else []
        options += [1 / POUNDS] * ("pcf" in line.label.lower() or "lb" in line.label.lower())
    return [scale for scale in options if low <= scale * typical <= high][:1]
