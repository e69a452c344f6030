"""Finds the route and the inputs of one line of results, and weighs the witnesses."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import chain, islice, product
from statistics import median

from xl_soil.audit.search import curves, roles, rules
from xl_soil.audit.search.budget import Budget
from xl_soil.audit.search.matches import Inputs, Match, Operand, depends, step_meant
from xl_soil.audit.search.numbers import Line, Number
from xl_soil.audit.search.operands import Operands
from xl_soil.audit.search.rules import Route, role_in
from xl_soil.audit.search.slips import WET_FOR_DRY
from xl_soil.headings import vocabulary

_POINTS_TRIED, _MOST_TRIES, _MOST_BY_LABELS = 8, 1500, 100
_BEYOND_CHANCE = 8  # bits: once in 256 searches
_NEAR_MISS = 0.35  # a result that is further from the right value is probably another quantity
_TELLING = (("wet_density", "water_content"), ("dry_density", "max_dry_density"))  # without a label or unit
_SMALLER = (
    *(("can", "can_dry"), ("can_dry", "can_wet"), ("can", "can_wet"), ("tare", "gross"), ("h2", "h1")),
    *(("remaining", "initial"), ("cone", "initial"), ("unfilled", "filled"), ("dry_soil", "wet_soil")),
)
Source = Callable[[str], Iterator[Operand]]


class Matcher:
    def __init__(self, line: Line, operands: Operands, matches: Mapping[Line, Match], budget: Budget) -> None:
        self._line, self._operands, self._matches, self._budget = line, operands, matches, budget
        self._points = line.filled[:: -(-len(line.filled) // _POINTS_TRIED) or 1]
        self._says_mean = vocabulary.says(line.heading, "mean")

    def confirmed(self, role: str) -> Match | None:
        """Return the match whose arithmetic agrees at the most points, and that has a second witness."""
        best: Match | None = None
        is_named = self._operands.is_named(self._line, role)
        for routes, sources, most in self._stages(role):
            for tries, match in enumerate(islice(self._candidates(role, routes, sources), most), start=1):
                agreeing, points = self._try(match, is_named)
                if match.hits > (best.hits if best else 0) and self._is_witnessed(match, agreeing, tries):
                    # Inputs that were chosen only by their size need a clear majority of the points.
                    is_guessed = any(each.lines and not each.witness for each in match.operands.values())
                    best, match.is_certain = match, 2 * match.hits >= points + is_guessed
                    match.is_certain &= not _may_be_another_material(match)
                    if match.hits == len(self._points) and not match.slip:
                        return match
                if tries > _MOST_BY_LABELS and not self._budget.allows_guessing:
                    break
            if best and best.is_certain:
                break
        return best

    def _stages(self, role: str) -> Iterator[tuple[list[Route], list[Source], int]]:
        """Yield where to look for the inputs: in the formulas, then by labels, then by size and unit."""
        operands, routes, formula = self._operands, rules.routes_to(role), self._operands.formula
        if formula.cells:
            least, most = len(formula.arguments) * (not formula.has_branches), len(formula.arguments) + 2
            fitting = [
                r for r in (rules.copy_route(role), *routes) if r.rule.lists or least <= len(r.inputs) <= most
            ]
            is_bare = not (self._line.names or self._line.unit or operands.is_named(self._line, role))
            yield (
                [r for r in fitting if not is_bare or r.inputs in _TELLING],
                [operands.by_formula],
                3 * _MOST_BY_LABELS,
            )
        routes = [route for route in routes if not route.reads_a_curve]  # it agrees only within a margin
        if rules.is_computed(role):
            yield routes, [operands.by_label], _MOST_BY_LABELS
            if len(self._points) > 1 and role in roles.USUAL and not formula.cells:
                yield routes, [operands.by_label, operands.by_size], _MOST_TRIES
            elif role in ("ratio", "k") and formula.cells:  # the formula may leave a step out
                yield routes, [operands.by_label, operands.by_formula], _MOST_BY_LABELS

    def _candidates(self, role: str, routes: Sequence[Route], sources: Sequence[Source]) -> Iterator[Match]:
        @cache
        def options(need: str) -> list[Operand]:
            self._budget.spend(1)
            found = chain.from_iterable(source(need) for source in sources)
            return [o for o in found if not any(depends(line, self._line, self._matches) for line in o.lines)]

        for route in (route for route in routes if all(map(options, route.inputs))):
            repeats = len(route.inputs) - len(set(map(role_in, route.inputs)))
            for chosen in islice(product(*map(options, route.inputs)), 10 * _MOST_TRIES):
                lines = [line for operand in chosen for line in operand.lines]
                operands = dict(zip(route.inputs, chosen, strict=True))
                if len(lines) - len(set(lines)) <= repeats and self._is_possible(route, operands):
                    for scale in roles.scales(self._line, role):
                        yield Match(self._line, scale, route, operands)

    def _is_possible(self, route: Route, operands: Mapping[str, Operand]) -> bool:
        """Return False if a part would outweigh its whole, or several results would sum up one list."""
        if route.sums_up and len(self._points) > 1:
            find = operands[route.inputs[0]].at
            return not find(self._points[0]) or find(self._points[0]) != find(self._points[1])
        sizes = {need: each.lines[0].typical * each.scale for need, each in operands.items() if each.lines}
        return all(sizes.get(part, 0) <= sizes.get(whole, math.inf) for part, whole in _SMALLER)

    def _try(self, match: Match, with_slips: bool) -> tuple[list[Number], int]:
        """Set a match's hits and its slip. Return the points that agree, and how many have their inputs."""
        agreeing, made, points = [], [], 0
        # Without a label, a slip may be another quantity. But no test divides a wet density by γmax.
        allowed = match.route.slips if with_slips else [WET_FOR_DRY] * (match.role == "ratio")
        slips = [None, *(slip for slip in match.route.slips if slip.is_harmless or slip in allowed)]
        for number in self._points:
            if inputs := match.inputs(number):
                points += 1
                self._budget.spend(1 + len(slips) // 3)
                for slip in match.ways_to(number, inputs, slips):
                    agreeing.append(number)
                    made += [slip] if slip and not slip.is_harmless else []
                    break
                if points == 2 and not agreeing:
                    break
        match.hits, match.slip = len(agreeing), made[0] if 2 * len(made) > len(agreeing) else None
        return agreeing, points

    def _is_witnessed(self, match: Match, agreeing: list[Number], tries: int) -> bool:
        """Return whether a second witness supports arithmetic that agrees."""
        witnesses = {operand.witness for operand in match.operands.values() if operand.lines}
        is_named = self._operands.is_named(self._line, match.role)
        if not witnesses or (match.route.rule.lists and not is_named):
            return False
        if self._line.is_constant and len(agreeing) < len(self._points):
            return False  # a repeated constant equals a few of the results by chance
        first = match.operands[match.route.inputs[0]]
        if match.route.sums_up and all(len(first.at(number)) < 2 for number in agreeing):
            return False
        if match.route.is_mean and witnesses != {"formula"} and len(agreeing) < 2 and not self._says_mean:
            return False
        if match.role == "ratio" and not (is_named or any(line in self._matches for line in match.sources)):
            return False  # any two numbers have a ratio
        inputs = (each.value for operand in match.operands.values() for each in operand.at(agreeing[0]))
        if len(agreeing) == 1 and match.slip and agreeing[0].value in inputs:
            return False  # two equal numbers are no arithmetic
        if witnesses == {"formula"}:
            # Any column may be another one times a number.
            if not is_named and len(match.sources) < 2 and not any(line.names for line in match.sources):
                return False
            return any(number in self._operands.formula.cells for number in agreeing)
        steps = {number.value: max(step_meant(number), abs(number.value) / 2000) for number in agreeing}
        bits = sum(math.log2(max(0.1 * abs(value) / step, 1)) for value, step in steps.items())
        if is_named and witnesses == {"label"}:
            return tries <= 10 or bits >= math.log2(tries)
        return len(steps) > 1 and bits >= math.log2(tries * (1 + len(match.route.slips))) + _BEYOND_CHANCE

    def by_labels_alone(self, role: str, known: Mapping[Line, str]) -> Match | None:
        """Return the match of a named result that agrees with its named inputs at no point.

        It is certain only if arithmetic elsewhere on the sheet confirms these labels.
        """
        routes = [route for route in rules.routes_to(role) if self._says_mean == route.is_mean]
        # Any water contents have a mean, so a label alone does not make them the cans of a plastic limit.
        routes = [route for route in routes if route.is_mean or not route.sums_up or self._line.key]
        if self._line.is_constant and len(self._points) > 2 and self._line.names[0] != role:
            return None
        for match in islice(self._candidates(role, routes, [self._operands.by_label]), _MOST_BY_LABELS):
            points = [(n, inputs) for n in self._points if (inputs := match.inputs(n))]
            if 2 * len(points) > len(self._points) and self._is_sole_reading(match, known):
                self._budget.spend(len(points))
                ratios = [match.result(n, match.arguments(inputs)) / n.value for n, inputs in points]
                is_near = self._line.key or not abs(median(ratios) - 1) > _NEAR_MISS
                if is_near and (not match.route.reads_a_curve or self._is_its_curve(match, *points[0])):
                    return self._weighed(match, ratios, known)
        return None

    def _weighed(self, match: Match, ratios: Sequence[float], known: Mapping[Line, str]) -> Match | None:
        formulas = self._operands.formula.cells
        read = {cell for formula in formulas.values() for cells in formula.references for cell in cells}
        match.may_be_corrected = self._operands.speak_of_oversize
        if read and not match.route.reads_a_curve:
            # A formula is ours to judge only if it reads no other cells than those that the labels name.
            inputs = (numbers for number in formulas for numbers in (match.inputs(number) or {}).values())
            # A factor of its own, such as the density of water, may belong to another standard's method.
            literals = (value for formula in formulas.values() for value in formula.literals if value)
            match.is_certain = bool(self._line.key) or all(math.log10(value) % 1 == 0 for value in literals)
            return match if read <= {number.cell for numbers in inputs for number in numbers} else None
        if len(ratios) > 2 and not match.route.reads_a_curve:
            if match.role not in roles.RESULTS and not self._line.key:
                return None
            match.is_certain = match.role == "ratio" and max(ratios) - min(ratios) < 0.012  # another γmax
        else:
            is_confirmed = any(line in known for line in (self._line, *match.sources))
            match.is_certain = (
                is_confirmed and not read and (match.route.reads_a_curve or not match.route.rule.lists)
            )
        match.is_certain &= not (match.may_be_corrected and match.role in ("ratio", "dry_density"))
        # The apparatus is often calibrated apart from its nominal size.
        match.is_certain &= match.role != "cone" and not {"diameter", "pipe_diameter"} & {*match.operands}
        match.is_certain |= bool(self._line.key)
        return match

    def _is_sole_reading(self, match: Match, known: Mapping[Line, str]) -> bool:
        """Return whether the headings leave no doubt, and no other result of its kind has these inputs."""
        own: set[Line] = set()
        for need, operand in match.operands.items():
            if not operand.lines or any(
                role_in(need) != known.get(o, (*o.names, "")[0]) for o in operand.lines
            ):
                return False
            own.update(operand.lines if role_in(need) in roles.PER_POINT else ())
        return not self._is_used_for(match.role, own)

    def _is_its_curve(self, match: Match, number: Number, inputs: Inputs) -> bool:
        """Return False for the points of a field test, and if a value under the same heading fits better."""
        arguments = match.arguments(inputs)
        right, rivals = match.result(number, arguments), self._line.own_members(match.sources[0])
        return (
            curves.is_a_curve(match, arguments)
            and not self._is_used_for("ratio", set(match.sources))
            and self._line is min(rivals, key=lambda line: abs(line.typical - right))
        )

    def _is_used_for(self, role: str, lines: set[Line]) -> bool:
        self._budget.spend(len(self._matches) // 100)
        return any(
            match.role == role and lines.intersection(match.sources) for match in self._matches.values()
        )


def _may_be_another_material(match: Match) -> bool:
    """Return whether only a slip speaks of soil. The moisture of grain or wood is taken on the wet mass."""
    return (
        bool(match.slip)
        and match.role == "water_content"
        and all(line.names for line in match.sources)
        and not any(vocabulary.says(line.heading, word) for line in match.sources for word in ("soil", "can"))
    )
