"""Finds the ties of a sheet: first where formulas and labels point, then among all its numbers."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from operator import getitem
from typing import NamedTuple

from xl_soil.audit.search import reports
from xl_soil.audit.search.candidates import Pools, Roles
from xl_soil.audit.search.lines import Line
from xl_soil.audit.search.matching import Wanted, matching
from xl_soil.audit.search.routes import ROLES, Route
from xl_soil.audit.search.sheet import Sheet
from xl_soil.audit.search.ties import GRAVITIES, NOISE, Operand, Tie, is_weight, scale_of, scales_for

# Looked for among all numbers, in this order: each takes lines away from those after it.
_MAIN = ("dry_density", "ratio", "water_content", "wet_density", "k", "k20")
_STEPS = ("water_mass", "dry_soil", "wet_soil", "sand_in_hole", "poured", "volume", "head_loss", "time")
_WORKED = (*_MAIN, *_STEPS, "area", "pipe_area", "gradient", "to_20", "corrected_max")
_LABELLED_ONLY = ("void_ratio", "saturation", "zero_air_voids")
_ONCE_IN_A_TABLE = ("wet_density", "k")
_ENOUGH = 4.0  # bits of evidence left when the freedom of choice is paid for
_SAMPLE = 12
_MOST_FITTED = 8
_FASTEST_UNNAMED = 0.9  # cm/s
_MOST_TRIED = {"k": 30_000}
_PRIOR_SPREAD = {"g/cm³": 0.3, "%": 0.5}
_TIME_UNITS = (1, 1 / 60, 1 / 3600, 864, 60, 3600)  # minutes or hours read; m/day, cm/min or cm/h written


class Fit(NamedTuple):
    points: float  # the share that the tie explains; a slip counts for less
    score: float
    tie: Tie


class Search:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.roles = sheet, Roles(sheet)
        self.ties = self.roles.ties
        self._lines = [line for line in sheet.lines if not line.stated or line.hints]
        self._has_weights = any(is_weight(line) for line in sheet.lines if line.words)
        self._tried: dict[tuple[Line, str, str], int] = {}
        self._put_off: set[tuple[Line, str]] = set()
        self._is_strict = False
        self._pass("named", _WORKED + _LABELLED_ONLY, self._is_named)
        self._pass("formula", _WORKED, lambda line, role: line.first in sheet.grid.formulas)
        # A tie that holds at every point comes before one that needs some points to be wrong.
        for self._is_strict in (True, False):
            for role in _MAIN:
                self._pass("any", _WORKED, self._is_named)
                self._pass("any", [role], self._may_be)
            self._pass("any", _WORKED, self._is_named)
            self._pass("named", _WORKED + _LABELLED_ONLY, self._is_named)
        self._pass("named", _STEPS, self._may_be)
        self._pass("labels", _WORKED + _LABELLED_ONLY, self._is_named)
        # Any sheet has one column that is another two divided or subtracted.
        if not any(tie.route.role in (*_MAIN, *line.hints) for line, tie in self.ties.items()):
            self.roles = Roles(sheet)

    def _is_named(self, line: Line, role: str) -> bool:
        return role == self.roles.known[line] if line in self.roles.known else role in line.hints

    def _may_be(self, line: Line, role: str) -> bool:
        if line in self.roles.known or line.stated:
            return False
        if role in ("k", "k20") and not (
            0 < line.typical < _FASTEST_UNNAMED and line.step < line.typical / 9
        ):
            return False
        if role in _ONCE_IN_A_TABLE and any(
            self.roles.known.get(other) == role and other.runs_beside(line) and _adjoins(other, line)
            for other in self.roles.near(line)
            if other.family is not line.family
        ):
            return False
        return not line.hints or (line.hints != ("other",) and line.axis is not None and line.varies)

    def _pass(self, among: str, roles: Iterable[str], wanted: Callable[[Line, str], bool]) -> None:
        lines = [line for line in reversed(self._lines) if line not in self.ties]
        for role in roles:
            for line in lines:
                if line not in self.ties and wanted(line, role) and self.roles.known.get(line, role) == role:
                    self._try(line, role, among)

    def _try(self, line: Line, role: str, among: str) -> None:
        if among == "any" and not self._is_strict and (line, role) in self._put_off:
            self._put_off.remove((line, role))
        elif self._tried.setdefault((line, role, among), -1) >= (0 if among == "any" else len(self.ties)):
            return
        self._tried[line, role, among] = len(self.ties)
        in_weight = ROLES[role].kind == "g/cm³" and 8 < line.typical < 30
        # Unit weights lie where water contents do, so they need a word or a formula to be looked for.
        if in_weight and among == "any" and line.unit == "%":
            return
        for gravity in GRAVITIES if in_weight or self._has_weights else (9.81 * (role == "ratio"),):
            for scale in scales_for(line, role, gravity)[:1]:
                pools = Pools(self.roles, line, role, among, gravity)
                if tie := pools.by_labels(scale) if among == "labels" else self._by_numbers(pools, scale):
                    self.roles.accept(_with_own_constants(tie, self.roles))
                    return

    def _by_numbers(self, pools: Pools, scale: float) -> Tie | None:
        fit = self._best(pools, scale)
        if fit and pools.among == "any" and self._is_strict and fit.points < 1:
            self._put_off.add((pools.result, pools.role))
            return None
        return fit.tie if fit else None

    def _best(self, pools: Pools, scale: float) -> Fit | None:
        best = None
        for slipped in (False, True):
            for route in pools.routes():
                for tie in self._candidates(pools, scale, route, slipped):
                    fit = _fit(tie, pools)
                    if fit and (best is None or fit[:2] > best[:2]):
                        best = fit
                # Steps that the sheet writes down are not passed over for the sake of one odd point.
                if best and (best.points == 1 or (best.points >= 0.75 and len(best.tie.route.leaves) == 2)):
                    return best
            if best and best.points >= 0.7 and pools.among == "any":
                break
        return best

    def _candidates(self, pools: Pools, scale: float, route: Route, slipped: bool) -> Iterator[Tie]:
        """The choices of lines that come nearest to the result at a few points."""
        result, role = pools.result, route.role
        variants = [(route.compute, frozenset[str]())]
        if slipped:
            variants = [(compute, unused) for slip, compute, unused in route.slips if not slip.harmless]
        kinds = {ROLES[leaf].kind for leaf in route.leaves}
        base = 10 if role in ("k", "k20", "area", "pipe_area") else 1000 if kinds & {"g", "cm³"} else 0
        base *= kinds != {ROLES[role].kind} or role in ("volume", "k")  # a difference keeps its unit
        units = (
            _TIME_UNITS
            if role == "k" and "time" in route.leaves
            else _TIME_UNITS[:3]
            if role == "time"
            else (1,)
        )
        numbers = [result.numbers[position] for position in pools.probes]
        wanted = Wanted(
            [number.value * scale_of(number, role, scale) for number in numbers],
            [min(number.step / (abs(number.value) or 1), 0.1) for number in numbers],
            0.04 if role in ("k20", "to_20") else 0.012,
            base,
            units,
        )
        for compute, unused in variants:
            choices = [pools.passed_over(leaf) if leaf in unused else pools[leaf] for leaf in route.leaves]
            if all(choices):
                choices = _trimmed(choices, _MOST_TRIED.get(role, 3000))
                columns = [pools.values(leaf, each) for leaf, each in zip(route.leaves, choices, strict=True)]
                ties = (
                    Tie(result, scale, route, tuple(map(getitem, choices, picks)), factor)
                    for picks, factor in matching(compute, columns, wanted)
                )
                yield from islice(filter(_reads_each_line_once, ties), _MOST_FITTED)


def _reads_each_line_once(tie: Tie) -> bool:
    return len({operand.lines for operand in tie.operands}) == len(tie.operands)


def _with_own_constants(tie: Tie, roles: Roles) -> Tie:
    """Another report's constant, or one typed into the formulas, gives way to this report's own."""
    operands = []
    for role, operand in zip(tie.route.leaves, tie.operands, strict=True):
        line = operand.lines[0]
        own = reports.own_members(line, tie.result)
        if line.axis is not None and not ROLES[role].per_point and not line.varies and line not in own:
            operand = operand._replace(lines=(own[-1],)) if own[-1].runs_beside(tie.result) else operand
        elif line.typed_in:
            stated = [
                Operand((other,), scale)
                for other in roles.near(tie.result)
                if other.hints[:1] == (role,)
                and (other.axis is None or other.runs_beside(tie.result))
                and other in reports.own_members(other, tie.result)
                for scale in scales_for(other, role)
            ]
            # Far from the typed number, it is something else of that name, or in another unit.
            ratios = [each.lines[0].typical * each.scale / (line.typical * operand.scale) for each in stated]
            operand = stated[0] if len(stated) == 1 and 0.7 < ratios[0] < 1.4 else operand
        operands.append(operand)
    tie.operands = tuple(operands)
    return tie


def _adjoins(line: Line, other: Line) -> bool:
    across = 1 - (line.axis or 0)
    return abs(line.first[across] - other.first[across]) < 10


def _roundness(value: float) -> float:
    """500 proves less than 503: round numbers divide one another by chance."""
    return 50 if value % 100 == 0 else 5 if value % 10 == 0 else 0


def _trimmed(choices: list[list[Operand]], most: int) -> list[list[Operand]]:
    """Each list has the likeliest first, so the longest loses its last."""
    while math.prod(map(len, choices)) > most:
        longest = max(range(len(choices)), key=lambda position: len(choices[position]))
        choices[longest] = choices[longest][:-1]
    return choices


def _fit(tie: Tie, pools: Pools) -> Fit | None:
    """Chance agrees to three digits once in a thousand tries, but agrees again wherever nothing varies."""
    result, role = tie.result, tie.route.role
    count = len(result.numbers)
    tested, missed, slips, bits, seen = 0, 0, Counter[object](), 0.0, set[float]()
    sample = [number.value for number in result.numbers[:41]]
    spread = (max(sample) - min(sample)) / 2
    for position in islice(range(0, count, max(count // _SAMPLE, 1)), 2 * _SAMPLE):
        if not (inputs := tie.inputs(position)):
            continue
        number, values, tested = result.numbers[position], tie.values(inputs), tested + 1
        step = min(number.step, result.step or number.step)
        off, room = abs(tie.gives(values, number) - number.value), step * 0.51 + 1e-9 * abs(number.value)
        if not off <= room:
            room = step + NOISE * abs(number.value)
            room += tie.slack(values, number, tie.rounded_shares(inputs)) if number.step else 0
            room += abs(number.value) * (0.025 if role in ("k20", "to_20") else 0)
        if not off <= room:
            made = (
                s
                for s, compute, _ in tie.route.slips
                if abs(tie.gives(values, number, compute) - number.value) <= room
            )
            if slip := next(made, None):
                slips[slip] += not slip.harmless
            else:
                missed += 1
                if missed > 2 and not seen:
                    return None
                continue
        if number.value not in seen and number.value:
            width = spread if seen else abs(number.value) * _PRIOR_SPREAD.get(ROLES[role].kind, 1)
            bits += min(max(math.log2(width / max(room, _roundness(number.value)) or 1), 0), 22)
            seen.add(number.value)
    if not seen or not pools.allows(tie):
        return None
    score = bits - pools.cost(tie) - 3 * missed - 2 * len(+slips) - 2 * (tie.factor != 1)
    points = (tested - missed - 0.3 * slips.total()) / tested * min(1, tested / min(count, _SAMPLE) + 0.34)
    # A few points that agree in full outweigh the rest; a few that agree to three digits do not.
    if score < _ENOUGH or (2 * missed > tested and bits < 20):
        return None
    return Fit(points - 0.35 * pools.contradicts(tie), score, tie)
