"""Which lines could be each argument of a result, and what each choice costs in evidence."""

import math
import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from functools import cache, cached_property

from xl_soil.audit.search import reports
from xl_soil.audit.search.lines import DOWN, Line, Number, references, shape_of
from xl_soil.audit.search.routes import ROLES, Route, routes_to
from xl_soil.audit.search.sheet import Sheet
from xl_soil.audit.search.ties import SUMMARIES, Operand, Tie, scale_of, scales_for

_NEAR = 60  # lines on either side, in reading order: so the work grows with the sheet, not with its square
_AVERAGED = ("water_content", "k", "k20", "ratio", "dry_density", "wet_density")
_ALIKE = ({"max_dry_density", "corrected_max"}, {"diameter", "pipe_diameter"})
_LITERAL = re.compile(r"(?<![\w$.])\d+\.?\d*(?![\w(!])")
_OF_FORMULAS = {0, 0.01, 1, 2, 2.3, 2.303, 3.14, 4, 100, 1000}


@cache
def _same(role: str) -> Route:
    """A mean, or a value copied from another table."""
    return Route(role, f"{{{role}}}", frozenset(), ())


class Roles:
    """What is known of a sheet's lines so far."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.ties: dict[Line, Tie] = {}
        self.known: dict[Line, str] = {}
        self.used: set[Line] = set()
        self._order = {line: position for position, line in enumerate(sheet.lines)}
        self._heading = [line for line in sheet.lines[:_NEAR] if line.axis is None]
        self._near: dict[Line, list[Line]] = {}

    def accept(self, tie: Tie) -> None:
        self.ties[tie.result], self.known[tie.result] = tie, tie.route.role
        for role, operand in zip(tie.route.leaves, tie.operands, strict=True):
            for line in operand.lines:
                self.used.add(line)
                self.known.setdefault(line, role)

    def role_of(self, line: Line) -> str:
        return self.known.get(line) or next(iter(line.hints), "")

    def near(self, result: Line) -> list[Line]:
        """The lines that a result could read, nearest first; of constants, another report's too."""
        if result not in self._near:
            position = self._order[result.parent or result]
            around = dict.fromkeys(
                [*self.sheet.lines[max(position - _NEAR, 0) : position + _NEAR], *self._heading]
            )
            if result.parent:
                position = self._order[result]
                around |= dict.fromkeys(self.sheet.lines[max(position - _NEAR, 0) : position + _NEAR])
            lines = [
                line
                for line in around
                if line is not result
                and line.hints != ("other",)
                and (line.axis in (None, DOWN) or line in reports.own_members(line, result))
            ]
            self._near[result] = sorted(lines, key=lambda line: _distance(line, result))
        return self._near[result]

    def reads(self, line: Line, other: Line) -> bool:
        tie = self.ties.get(line)
        sources = (source for operand in tie.operands for source in operand.lines) if tie else ()
        return any(source is other or self.reads(source, other) for source in sources)


def _distance(line: Line, result: Line) -> float:
    rows = max(line.first[0] - result.last[0], result.first[0] - line.last[0], 0)
    columns = max(line.first[1] - result.last[1], result.first[1] - line.last[1], 0)
    return (rows + columns / (1 if line.axis is not None else 4)) * (1.5 if line.first > result.first else 1)


class Pools:
    """`among` is "named" or "labels" (lines named for the role), "formula" (those it refers to) or "any"."""

    def __init__(self, roles: Roles, result: Line, role: str, among: str, gravity: float) -> None:
        self.roles, self.result, self.role, self.among, self._gravity = roles, result, role, among, gravity
        count = len(result.numbers)
        self.probes = sorted({(count - 1) * part // 3 for part in range(4)})
        self._pools: dict[str, list[Operand]] = {}
        self._values: dict[tuple[str, Operand], list[float]] = {}
        self._lines = self._referred if among == "formula" else roles.near(result)
        if among in ("named", "labels"):
            self._named: dict[str, list[Line]] = {}
            for line in self._lines:
                for name in [roles.known[line]] if line in roles.known else line.hints:
                    if among == "named" or name[-1] != "?":
                        self._named.setdefault(name.rstrip("?"), []).append(line)

    def routes(self) -> Iterator[Route]:
        role, is_named = self.role, self._cost_of(self.result, self.role) < 2
        if role in _AVERAGED and self[role]:
            yield _same(role)
        for route in routes_to(role):
            if self.among == "formula" and len(route.leaves) != len(self._referred):
                continue
            if self.among == "any" and len(route.unwritten) > _most_unwritten(route):
                continue
            if not is_named and role == "dry_density" and "water_content" not in route.leaves:
                continue  # mass over volume is a wet density unless something says otherwise
            if all(self[leaf] for leaf in route.leaves):
                yield route

    def __getitem__(self, leaf: str) -> list[Operand]:
        if leaf not in self._pools:
            lines = self._named.get(leaf, []) if self.among in ("named", "labels") else self._lines
            fitting = [line for line in lines if self._could_be(line, leaf)]
            fitting.sort(key=lambda line: self._cost_of(line, leaf) + 3 * self._is_foreign(line))
            self._pools[leaf] = list(self._operands(fitting, leaf))
        return self._pools[leaf]

    def passed_over(self, leaf: str) -> list[Operand]:
        """A reading that a slip leaves out cannot be told by the arithmetic: it is named, or the only one."""
        named = [operand for operand in self[leaf] if self._cost_of(operand.lines[0], leaf) == 0]
        if named or leaf != "cone":
            return named[:1]
        free = [
            o
            for o in self[leaf]
            if not (o.lines[0].hints or o.lines[0].varies or o.lines[0] in self.roles.used)
        ]
        free = [
            operand
            for operand in free
            if 200 < operand.lines[0].typical < 3000 or operand.lines[0].step < 0.01
        ]
        free = [o for o in free if not scales_for(o.lines[0], "max_dry_density") or o.lines[0].typical > 200]
        return free if len(free) == 1 else []

    def values(self, leaf: str, operands: list[Operand]) -> list[list[float]]:
        """Of each operand, at each probe; NaN where it is blank."""
        for operand in operands:
            if (leaf, operand) not in self._values:
                self._values[leaf, operand] = [self._value(leaf, operand, at) for at in self.probes]
        return [self._values[leaf, operand] for operand in operands]

    def _value(self, leaf: str, operand: Operand, position: int) -> float:
        numbers = operand.numbers(self.result, position, ROLES[leaf].per_point)
        each = [number.value * scale_of(number, leaf, operand.scale) for number in numbers]
        return each[0] if len(each) == 1 else SUMMARIES[operand.summary or "mean"](each or [math.nan])

    def cost(self, tie: Tie) -> float:
        """In bits: the more lines there were to choose from, the less an agreement proves."""
        total = 2.0 * len(tie.route.unwritten) + 1.5 * self._cost_of(self.result, self.role)
        for leaf, operand in zip(tie.route.leaves, tie.operands, strict=True):
            cost = self._cost_of(operand.lines[0], leaf)
            total += cost and cost - 1 + math.log2(len(self[leaf]))
            total += 0.01 * _distance(operand.lines[0], self.result)
            total += (3 + 6 * (tie.factor != 1)) * self._is_foreign(operand.lines[0])
        return total - {"formula": 6, "named": 3}.get(self.among, 0)

    def contradicts(self, tie: Tie) -> bool:
        pairs = [
            (self.result, self.role),
            *zip((o.lines[0] for o in tie.operands), tie.route.leaves, strict=True),
        ]
        return any(self._cost_of(line, role) > 2 for line, role in pairs) or self._ignores_a_can(tie)

    def allows(self, tie: Tie) -> bool:
        """A result that varies reads something that does."""
        lines = [line for operand in tie.operands for line in operand.lines]
        if self.result.axis is None and tie.route is _same(self.role):
            return bool(self.result.summary) or self.result.typical > 90 * self.result.step
        if self.result.axis is None:
            return any(line.axis is None for line in lines)  # nobody works a result from means alone
        if self.role == "water_content" and tie.route is not _same(self.role):
            own = self.result.indices[:20]
            seconds = [index + 1 for index in own if index + 1 not in self.result.by_index]
            if any(
                sum(at in line.by_index for at in seconds) > len(own) / 2
                for line in lines
                if line.axis is not None
            ):
                return False  # one value for two cans is their mean, not the first can's
        return not self.result.varies or any(line.axis is not None for line in lines)

    def by_labels(self, scale: float) -> Tie | None:
        """The shortest route whose every argument has one name on the sheet, whatever the numbers say."""
        if (len(self.result.firm_hints) > 1 and self.result not in self.roles.known) and (
            self.result.hints[0] != self.role or "density" in self.role
        ):
            return None
        for route in self.routes():
            chosen = [self._only(leaf, route) for leaf in route.leaves]
            operands = tuple(operand for operand in chosen if operand)
            tie = Tie(self.result, scale, route, operands, by_labels=True)
            if len({operand.lines for operand in operands}) == len(chosen) and self._is_likely(tie):
                return tie
        return None

    def _only(self, leaf: str, route: Route) -> Operand | None:
        pool = [operand for operand in self[leaf] if not operand.backward]
        pool = [o for o in pool if all(line in reports.own_members(line, self.result) for line in o.lines)]
        if route is _same(leaf):
            pool = [operand for operand in pool if operand.summary and operand.summary == self.result.summary]
            pool = [operand for operand in pool if self.result.parent in (None, operand.lines[0])]
            return next((o for o in pool if len(o.lines) > 1 or not o.lines[0].summary), None)
        # A mean stands for its parallels, and a corrected γmax for the plain one.
        pool = [o for o in pool if o.lines[0].summary == "mean"] or [o for o in pool if o.summary] or pool
        if leaf not in ("max_dry_density", "length", "area", "pipe_area", "sand_density", "cone", "volume"):
            pool = [o for o in pool if (o.lines[0].axis is None) == (self.result.axis is None)] or pool
        first = [operand for operand in pool if self.roles.role_of(operand.lines[0]) == leaf] or pool
        values = {(o.lines[0].typical, o.lines[0].numbers[0].value) for o in first}
        return first[0] if len(values) == 1 or (first and first[0].summary) else None

    def _is_likely(self, tie: Tie) -> bool:
        """Labels that lead far from what is recorded were misread, unless the readings are impossible."""
        if self._ignores_a_can(tie) or (self.result.parent and tie.route is not _same(self.role)):
            return False
        if not self.allows(tie) or (self.role not in self.result.hints and self.role not in _AVERAGED):
            return False
        family = self.result.family
        place = bisect_left(family, self.result.first, key=lambda line: line.first)
        rivals = [
            line for line in family[max(place - 1, 0) : place + 2] if line.first[0] != self.result.first[0]
        ]
        for leaf, line in (
            (leaf, o.lines[0]) for leaf, o in zip(tie.route.leaves, tie.operands, strict=True)
        ):
            is_named = leaf in line.hints or f"{leaf}?" in line.hints or leaf in _AVERAGED
            nearest = min([self.result, *rivals], key=lambda result: _distance(line, result))
            if not (is_named or line in self.roles.ties) or (
                line.axis is not None and nearest is not self.result
            ):
                return False
        for position in self.probes:
            if inputs := tie.inputs(position):
                number = self.result.numbers[position]
                ratio = number.value / (tie.gives(tie.values(inputs), number) or math.nan)
                if ratio > 0:
                    base = 10 if self.role in ("k", "k20") and not self.result.unit else 1000
                    tie.factor = base ** round(math.log(ratio, base))
                    reach = 150 if self.role in ("k", "k20") else 12 if tie.route.role in _AVERAGED else 1.6
                    return bool(1 / reach < ratio / tie.factor < reach)
                if ratio < 0 and self.role == "water_content":
                    return True
        return False

    def _ignores_a_can(self, tie: Tie) -> bool:
        """Masses that were weighed in a can are not those of the soil alone."""
        pairs = zip(tie.route.leaves, tie.operands, strict=True)
        return any(
            leaf in ("wet_soil", "dry_soil") and operand.lines[0].hints[:1] in (("can_wet",), ("can_dry",))
            for leaf, operand in pairs
        )

    def _is_foreign(self, line: Line) -> bool:
        return line.axis is None and line not in reports.own_members(line, self.result)

    def _cost_of(self, line: Line, role: str) -> int:
        if line in self.roles.known or role in line.hints:
            return 0
        return 1 if f"{role}?" in line.hints else 6 if line.hints else 2

    def _could_be(self, line: Line, leaf: str) -> bool:
        known, result = self.roles.known.get(line, leaf), self.result
        if known != leaf and {known, leaf} not in _ALIKE:
            return False
        if ROLES[leaf].per_point and result.axis is not None and line.axis is None:
            return known == leaf and line.summary == "mean" and not line.parent
        if line.stated and ROLES[leaf].per_point and leaf not in line.hints:
            return False
        return line not in self.roles.ties or not self.roles.reads(line, result)

    def _operands(self, lines: list[Line], leaf: str) -> Iterator[Operand]:
        result, parallels = self.result, []
        is_same, is_averaged = leaf == self.role, leaf in _AVERAGED
        for line in lines:
            is_worked = line in self.roles.ties or leaf in line.hints
            scales = scales_for(line, leaf, self._gravity)
            for scale in scales if is_worked or not is_same else ():
                if (line.axis is None and result.axis is None) or line.runs_beside(result):
                    if not is_same:
                        yield Operand((line,), scale)
                    if is_averaged and is_worked and not line.summary and not line.stated:
                        parallels.append(Operand((line,), scale))
                    if (
                        is_averaged
                        and line.axis is not None
                        and len(line.numbers) >= 1.5 * len(result.numbers)
                    ):
                        yield from (Operand((line,), scale, "mean", backward) for backward in (False, True))
                elif line.axis is None:
                    yield from [Operand((line,), scale)] * (not is_same)
                elif result.axis is None:
                    if (
                        is_worked
                        and (is_averaged or result.parent is line)
                        and (is_same or len(line.numbers) < 5)
                    ):
                        summary = result.summary if is_same and result.summary else "mean"
                        yield Operand((line,), scale, summary)
                        yield from [Operand((line,), scale, summary, True)] * (result.parent is line)
                elif (
                    is_worked
                    and len(line.numbers) % len(result.numbers) == 0
                    and line.family is not result.family
                ):
                    is_copy = len(line.numbers) == len(result.numbers)
                    if line in self.roles.ties and (is_averaged or is_copy) and line.first < result.first:
                        yield Operand((line,), scale, "" if is_copy else "mean")
        own = [o for o in parallels if o.lines[0] in reports.own_members(o.lines[0], result)]
        for count in range(min(len(own), 4), 1, -1):
            yield Operand(tuple(operand.lines[0] for operand in own[:count]), own[0].scale, "mean")

    @cached_property
    def _referred(self) -> list[Line]:
        """What most of the result's formulas read, and the constants typed into them."""
        sheet, places = self.roles.sheet, [number.place for number in self.result.numbers[:15]]
        shapes = {p: shape_of(sheet.grid.formulas[p], p) for p in places if p in sheet.grid.formulas}
        usual = Counter(shapes.values()).most_common(1)[0][0]
        place = next(place for place, shape in shapes.items() if shape == usual)
        formula = sheet.grid.formulas[place]
        lines = dict.fromkeys(sheet.line_at[cell] for cell in references(formula) if cell in sheet.line_at)
        typed = set(map(float, _LITERAL.findall(formula))) - _OF_FORMULAS
        others = [
            Line([Number(place, value, 0)], None, stated=True, typed_in=True) for value in sorted(typed)
        ]
        return [*(line for line in lines if line is not self.result), *others]


def _most_unwritten(route: Route) -> int:
    """Without a label or a formula to go by, only the usual ways of leaving steps out are tried."""
    if route.role in ("ratio", "dry_density", "k20"):
        return 2 if route.unwritten == ("wet_density", "wet_soil") else 1
    return 3 if route.role == "k" else 2
