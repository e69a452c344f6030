"""A line of results with the cells that it is computed from, and when a recorded value agrees."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from xl_soil.audit.search import roles, rules
from xl_soil.audit.search.numbers import Cell, Line, Number, step_shown
from xl_soil.audit.search.rules import LIST, Route, role_in
from xl_soil.audit.search.slips import Slip

BLANK = Line([Number(Cell("", 0, 0), 0.0, 0.0)], in_text=True).numbers[0]
ZERO_IF_BLANK = ("can", "tare", "oversize")  # the balance was tared, or there was no oversize
_NOISE, _OTHER_GRAVITY = 1e-4, 7e-4  # shares of the value
_MOST_ROUNDING = 0.004  # of a result, by each rounded step before it
Inputs = Mapping[str, Sequence[Number]]  # by need


class Operand(NamedTuple):
    """Where one input of a line of results is."""

    at: Callable[[Number], Sequence[Number]]  # its cells for one result
    lines: tuple[Line, ...]
    witness: Literal["formula", "label", ""]
    scale: float = 1.0  # to the role's unit


@dataclass(eq=False)
class Match:
    line: Line
    scale: float
    route: Route
    operands: dict[str, Operand]  # by need
    hits: int = 0  # of the points that were tried, those that the route or one of its slips gives
    slip: Slip | None = None  # made at most points
    is_certain: bool = True  # two witnesses agree on it, so that a difference is an accusation
    may_be_corrected: bool = False  # the sheet speaks of oversize or of a correction
    is_exact: bool = False  # a map says which of several ways the lab uses

    @property
    def role(self) -> str:
        return self.route.rule.role

    @property
    def sources(self) -> list[Line]:
        return [line for operand in self.operands.values() for line in operand.lines]

    def inputs(self, number: Number) -> Inputs | None:
        """Return the cells from which one result is computed, or None if one of them is blank."""
        found = {}
        for need, operand in self.operands.items():
            found[need] = operand.at(number) or [BLANK] * (need in ZERO_IF_BLANK)
            if not found[need]:
                return None
        if self.route.rule.lists > 1:  # the points of a curve need both their values
            lists = [need for need in found if need.endswith(LIST)]
            shared = set.intersection(*({n.line.index(n.cell) for n in found[need]} for need in lists))
            found |= {need: [n for n in found[need] if n.line.index(n.cell) in shared] for need in lists}
            if len({len(found[need]) for need in lists}) > 1:
                return None
        return found if all(found.values()) else None

    def arguments(self, inputs: Inputs, value_of: Callable[[Number], float] | None = None) -> dict[str, Any]:
        """Return the inputs' values in the methods' units: as recorded, or as `value_of` gives them."""
        arguments = {}
        for need, numbers in inputs.items():
            role, scale = role_in(need), self.operands[need].scale
            values = [
                (value_of(n) if value_of else n.value) * roles.scale_of(n, role, scale) for n in numbers
            ]
            arguments[need] = values if need != role else values[0]
        return arguments

    def result(self, number: Number, arguments: Mapping[str, Any], slip: Slip | None = None) -> float:
        """Return what the arguments give, in the unit of the result's cell."""
        return self.route.value(arguments, slip) / roles.scale_of(number, self.role, self.scale)

    def gives(self, number: Number, inputs: Inputs) -> bool:
        """Return whether the recorded result follows from the recorded inputs."""
        return any(True for _ in self.ways_to(number, inputs, [None]))

    def ways_to(self, number: Number, inputs: Inputs, slips: Sequence[Slip | None]) -> Iterator[Slip | None]:
        """Yield those of the slips that give the recorded result. None stands for the right formula."""
        arguments = self.arguments(inputs)
        for slip in slips:
            value = self.result(number, arguments, slip)
            if agrees(number, value) or (
                abs(value - number.value) <= abs(value) / 40 + number.step
                and agrees(number, value, self.slack(number, inputs))
            ):
                yield slip

    def slack(self, number: Number, inputs: Inputs) -> float:
        """Return how far a result may be off because earlier results are shown rounded, or not shown."""
        scales = [self.scale, *(operand.scale for operand in self.operands.values())]
        slack = abs(number.value) * _OTHER_GRAVITY * (1 / roles.GRAVITY in scales)
        if number.formula or not number.step:
            return slack
        arguments = self.arguments(inputs)
        value, most = self.result(number, arguments), _MOST_ROUNDING * abs(number.value)
        for need, (first, *_) in inputs.items():
            role = role_in(need)
            if rules.is_computed(role) and (
                len(first.line.numbers) > 1 or role in roles.PER_POINT | {"water_content"}
            ):
                half = step_meant(first) / 2
                moved = self.arguments({need: inputs[need]}, lambda n, half=half: n.value + half)  # type: ignore[misc]
                slack += min(abs(self.result(number, arguments | moved) - value), 2 * most)
        return slack + most * any(rule.role in roles.RESULTS for rule in self.route.rules[1:])


def step_meant(number: Number) -> float:
    """Return one unit of the last digit that was meant: 1.7 among values such as 1.654 is 1.700."""
    steps = [number.step, step_shown(number.value, number.format) or number.step, abs(number.value) / 9]
    return min(*steps, number.line.step or number.step)


def agrees(number: Number, right: float, slack: float = 0.0) -> bool:
    """Return whether a recorded number is the right value, rounded or with its last digits cut off."""
    step, short = step_meant(number), right - number.value
    if abs(short) <= max(step * 0.5000001, _NOISE * abs(right)) + slack:
        return True
    return number.value >= 100 * step and 0 < short < step * 0.999999 + slack


def depends(line: Line, on: Line, matches: Mapping[Line, Match]) -> bool:
    """Return whether a line is another, or is computed from it."""
    return line is on or (line in matches and any(depends(s, on, matches) for s in matches[line].sources))
