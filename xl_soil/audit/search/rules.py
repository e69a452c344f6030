"""The ways to compute each role, learnt from the forms' declarations.

A rule is one method. A sheet may leave steps unwritten, so a route is a rule with some of its
arguments computed by further rules.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import product
from statistics import fmean
from typing import Any, NamedTuple

from xl_soil.audit.search.roles import ROLES, USUAL, role_of
from xl_soil.audit.search.slips import SLIPS, Slip
from xl_soil.forms import FORMS
from xl_soil.forms.model import Call, Field, Form
from xl_soil.headings import units
from xl_soil.problems import raised_flags
from xl_soil.worksheet import REGISTERED, Function

_MOST_UNWRITTEN, _MOST_INPUTS = 3, 7
LIST = "[]"  # after a role, for an argument that takes several values
SUMMARIES: dict[str, Callable[[list[float]], float]] = {"mean": fmean, "least": min, "most": max}


class Rule(NamedTuple):
    role: str
    needs: tuple[str, ...]  # roles
    compute: Callable[..., Any]  # takes the `needs` in order, each in its role's unit
    function: Function | None = None  # the method, if it takes the needs as they are

    @property
    def lists(self) -> int:
        return sum(need.endswith(LIST) for need in self.needs)


def role_in(need: str) -> str:
    return need.removesuffix(LIST)


@dataclass(eq=False)
class Route:
    rule: Rule
    unwritten: Mapping[str, "Route"] = field(default_factory=dict)

    @cached_property
    def rules(self) -> list[Rule]:
        return [self.rule, *(rule for step in self.unwritten.values() for rule in step.rules)]

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        parts = (self.unwritten[r].inputs if r in self.unwritten else (r,) for r in self.rule.needs)
        return tuple(dict.fromkeys(role for part in parts for role in part))

    @cached_property
    def slips(self) -> list[Slip]:
        return [slip for slip in SLIPS if any(slip.fits(rule.role, rule.needs) for rule in self.rules)]

    @property
    def is_copy(self) -> bool:
        """Whether the result only repeats another cell, perhaps in another unit."""
        return self.rule.needs == (self.rule.role,)

    @property
    def is_mean(self) -> bool:
        return self.rule.needs == (self.rule.role + LIST,)

    @property
    def sums_up(self) -> bool:
        """Whether the result stands for one list of values, as a plastic limit does for its cans."""
        return self.rule.lists == len(self.rule.needs) == 1

    @property
    def reads_a_curve(self) -> bool:
        return self.rule.lists == len(self.rule.needs) > 1

    def value(self, inputs: Mapping[str, Any], slip: Slip | None = None) -> float:
        """Return the result, as a sheet with the slip would give it. NaN if the inputs are impossible."""
        token = raised_flags.set([])  # the methods' doubts are not wanted here
        try:
            return float(self._value(inputs, slip))
        except (ValueError, ArithmeticError, TypeError):
            return math.nan
        finally:
            raised_flags.reset(token)

    def _value(self, inputs: Mapping[str, Any], slip: Slip | None) -> Any:
        rule, steps = self.rule, self.unwritten
        given = {r: steps[r]._value(inputs, slip) if r in steps else inputs[r] for r in rule.needs}
        if slip and slip.fits(rule.role, rule.needs):
            return slip.result(rule.compute, given)
        return rule.compute(*given.values())


def _declared(form: Form, result: Field, call: Call) -> Iterator[Rule]:
    """Yield the rule for a calculated field, without and with its optional arguments."""
    parameters = call.function.parameters
    pairs = zip(parameters, form.arguments(call), strict=True)
    sources = {p: form.fields[a.fields[0]] for p, a in pairs if a.fields}
    numeric = tuple(p for p, source in sources.items() if role_of(source) in ROLES)
    # A default such as the usual mould's volume is not assumed for a foreign sheet.
    required = tuple(
        p
        for p in parameters
        if not p.optional or (p in numeric and p.default and role_of(sources[p]) in USUAL)
    )
    for given in dict.fromkeys([required, numeric]) if set(required) <= set(numeric) else ():
        needs = tuple(role_of(sources[p]) + LIST * p.series for p in given)
        factors = [_factor(source) for source in (result, *map(sources.__getitem__, given))]
        if all(factors) and len(set(needs)) == len(needs) and role_of(result) not in map(role_in, needs):
            is_plain = set(factors) == {1} and list(given) == parameters[: len(given)]
            names = [parameter.name for parameter in given]
            compute = call.function.body if is_plain else _converting(call.function, names, factors)
            yield Rule(role_of(result), needs, compute, call.function if is_plain else None)


def _factor(source: Field) -> float:
    """Return the factor from a field's unit to its role's, or 0 if there is none."""
    own, wanted = source.quantity.unit, ROLES[role_of(source)].unit
    return 1.0 if own == wanted else units.factor(own or "fraction" * (wanted == "%"), wanted) or 0.0


def _converting(function: Function, names: list[str], factors: list[float]) -> Callable[..., float]:
    def compute(*values: Any) -> float:
        converted = (
            [each / factor for each in value] if isinstance(value, list) else value / factor
            for value, factor in zip(values, factors[1:], strict=True)
        )
        return float(function.body(**dict(zip(names, converted, strict=True)))) * factors[0]

    return compute


def _lab_steps() -> Iterator[Rule]:
    """Yield the steps that labs write down and no form has. Each is a difference, or one of our methods."""
    method: dict[str, Callable[..., Any]] = {name: each.body for name, each in REGISTERED.items()}
    for role, whole, part in (
        ("wet_soil", "gross", "tare"),
        ("wet_soil", "can_wet", "can"),
        ("water_mass", "wet_soil", "dry_soil"),
        ("poured", "initial", "remaining"),
        ("sand_in_hole", "poured", "cone"),
        ("head_loss", "h1", "h2"),
    ):
        yield Rule(role, (whole, part), lambda whole, part: whole - part)
    yield Rule("dry_density", ("dry_soil", "volume"), _density)
    yield Rule("sand_density", ("sand_in_container", "volume"), _density)
    yield Rule("sand_in_container", ("initial", "cone", "remaining"), method["sand_in_hole"])
    yield Rule("dry_soil", ("wet_soil", "water_content"), lambda m, w: m * method["dry_density"](1, w))
    yield Rule(
        "water_content", ("water_mass", "dry_soil"), lambda w, dry: method["water_content"](0, dry + w, dry)
    )
    yield Rule("corrected_dry", ("oversize", "particle_density", "dry_density"), method["matrix_dry_density"])
    yield Rule("ratio", ("corrected_dry", "max_dry_density"), method["compaction_ratio"])
    yield Rule("ratio", ("dry_density", "corrected_max"), method["compaction_ratio"])
    yield Rule("k", ("flow", "length", "area", "time", "head_loss"), lambda *x: method["k_constant"](*x, 0))
    yield Rule(
        "k", ("flow", "area", "time", "gradient"), lambda q, f, t, j: method["k_constant"](q, 1, f, t, j, 0)
    )
    yield Rule("to_20", ("temperature",), lambda temperature: method["k20"](1, temperature))
    yield Rule("k20", ("k", "to_20"), lambda k, factor: k * factor)


def _density(mass: float, volume: float) -> Any:
    return REGISTERED["ring_density"].body(0, mass, volume)


@cache
def _rules() -> dict[str, list[Rule]]:
    found: dict[object, Rule] = {}
    for form in FORMS.values():
        for result in (each for each in form.calcs if each.calc and role_of(each) in ROLES):
            for call in result.calc.routes if result.calc else ():
                for rule in _declared(form, result, call):
                    # One form may apply a correction always, and another only above a limit.
                    variant = call.function.name if rule.role.startswith("corrected") else ""
                    if not _undoes_another(rule, found.values()):
                        found.setdefault((rule.role, frozenset(rule.needs), variant), rule)
    by_role = defaultdict(list)
    for rule in (*found.values(), *_lab_steps()):
        by_role[rule.role].append(rule)
    return dict(by_role)


def _undoes_another(rule: Rule, earlier: Iterable[Rule]) -> bool:
    """Return whether an earlier rule is this one turned round, as W from the two densities is."""
    return any(
        {other.role, *other.needs} == {rule.role, *rule.needs} and other.role != rule.role
        for other in earlier
    )


def is_computed(role: str) -> bool:
    return role in _rules()


@cache
def sources_of(role: str) -> set[str]:
    """Return the roles from which a role can be computed."""
    return {role_in(each) for route in routes_to(role) for each in route.inputs}


@cache
def routes_to(role: str) -> list[Route]:
    """Return one route for each set of inputs, shortest first, and then the mean of parallel values."""
    distinct: dict[object, Route] = {}
    for route in sorted(_expansions(role, (), _MOST_UNWRITTEN), key=lambda r: (len(r.rules), len(r.inputs))):
        if len(route.inputs) <= _MOST_INPUTS and not {rule.role for rule in route.rules} & {*route.inputs}:
            distinct.setdefault(frozenset(route.inputs) if route.unwritten else route.rule, route)
    return [*distinct.values(), summary_route(role, "mean")]


def _expansions(role: str, above: tuple[str, ...], most: int) -> Iterator[Route]:
    for rule in _rules().get(role, ()):
        if set(rule.needs) & set(above) or (above and rule.lists):
            continue
        options = [
            [None, *(_expansions(need, (*above, role), most - 1) if most and need in USUAL else ())]
            for need in rule.needs
            if not rule.lists
        ]
        for steps in product(*options):
            route = Route(rule, {step.rule.role: step for step in steps if step})
            if len(route.rules) <= most + 1:
                yield route


@cache
def summary_route(role: str, summary: str) -> Route:
    return Route(Rule(role, (role + LIST,), SUMMARIES[summary]))


@cache
def copy_route(role: str) -> Route:
    return Route(Rule(role, (role,), float))
