"""The arithmetic that ties a sheet's numbers: our methods' formulas, their steps, and known slips.

A sheet may leave any step out, so a route is a formula with some of its arguments worked into it.
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from xl_soil.audit.search.slips import SLIPS, Slip
from xl_soil.catalogue import FUNCTIONS
from xl_soil.language import Text

_BY_NAME = {function.name: function for function in FUNCTIONS.values()}


class Role(NamedTuple):
    label: Text
    kind: str  # which units it may come in
    low: float  # where ordinary soils lie, in the methods' unit
    high: float
    per_point: bool = False  # never one value for all points


def _role(method: str, argument: str, kind: str, low: float, high: float, per_point: bool = False) -> Role:
    function = _BY_NAME[method]
    quantity = next((p.quantity for p in function.parameters if p.name == argument), function.result)
    return Role(quantity.label, kind, low, high, per_point)


ROLES = {
    "can": _role("water_content", "can", "g", 0.002, 3000),
    "can_wet": _role("water_content", "can_wet", "g", 0.01, 20000, True),
    "can_dry": _role("water_content", "can_dry", "g", 0.01, 20000, True),
    "water_mass": _role("water_mass", "", "g", 0.0005, 5000, True),
    "dry_soil": _role("dry_soil_mass", "", "g", 0.005, 1e6, True),
    "wet_soil": Role(Text("Khối lượng đất ẩm", "Mass of wet soil"), "g", 0.005, 3e6, True),
    "tare": Role(Text("Khối lượng dao vòng, cối hoặc bì", "Mass of ring, mould or tray"), "g", 0.01, 20000),
    "gross": Role(
        Text("Khối lượng đất ẩm cả bì", "Wet soil with its ring, mould or tray"), "g", 0.05, 3e6, True
    ),
    "initial": _role("sand_in_hole", "initial", "g", 1, 1e5),
    "remaining": _role("sand_in_hole", "remaining", "g", 0.1, 1e5, True),
    "cone": _role("sand_in_hole", "cone_sand", "g", 0.1, 2e4),
    "poured": Role(Text("Khối lượng cát đã rót", "Sand poured"), "g", 0.5, 1e5, True),
    "sand_in_hole": _role("sand_in_hole", "", "g", 0.3, 1e5, True),
    "sand_density": _role("sand_density", "", "g/cm³", 1.1, 1.85),
    "filled": Role(
        Text("Thể tích rót đầy hố và vòng, phễu", "Volume with the hole"), "cm³", 0.005, 3e6, True
    ),
    "unfilled": Role(Text("Thể tích của vòng, phễu", "Volume without the hole"), "cm³", 0.001, 1e6),
    "volume": _role("cylinder_volume", "", "cm³", 2e-5, 3e6),
    "diameter": _role("circle_area", "diameter", "cm", 3, 40),
    "length": Role(Text("Chiều cao hoặc chiều dài thấm", "Height or flow length"), "cm", 1, 60),
    "water_content": _role("water_content", "", "%", 1, 150, True),
    "wet_density": _role("ring_density", "", "g/cm³", 1, 3.3, True),
    "dry_density": _role("dry_density", "", "g/cm³", 0.7, 3, True),
    "max_dry_density": _role("max_dry_density", "", "g/cm³", 1.1, 2.6),
    "corrected_max": Role(Text("γmax hiệu chỉnh", "Corrected γmax"), "g/cm³", 1.1, 2.7),
    "optimum_water": _role("optimum_water", "", "%", 2, 60),
    "oversize": _role("corrected_max_density", "oversize_content", "%", 0, 70),
    "particle_density": _role("void_ratio", "particle_density", "g/cm³", 2.1, 3.2),
    "void_ratio": _role("void_ratio", "", "", 0.1, 4, True),
    "saturation": _role("saturation", "", "%", 5, 130, True),
    "zero_air_voids": _role("zero_air_voids", "", "g/cm³", 0.9, 2.9, True),
    "ratio": _role("compaction_ratio", "", "%", 55, 135, True),
    "required": _role("meets_compaction", "required", "%", 80, 103),
    "pipe_diameter": Role(Text("Đường kính ống đo áp", "Standpipe diameter"), "cm", 0.1, 5),
    "pipe_area": _role("standpipe_area", "", "cm²", 0.005, 20),
    "area": _role("circle_area", "", "cm²", 7, 1300),
    "start": _role("elapsed", "start", "day", 0, 1e6),
    "end": _role("elapsed", "end", "day", 0, 1e6, True),
    "time": _role("elapsed", "", "s", 0.5, 3e6),
    "h1": Role(Text("Cột nước H1", "Head H1"), "cm", 2, 3000),
    "h2": Role(Text("Cột nước H2", "Head H2"), "cm", 0, 3000),
    "head_loss": Role(Text("Chênh lệch cột nước", "Head loss"), "cm", 0.1, 3000),
    "gradient": Role(Text("Độ dốc thuỷ lực", "Hydraulic gradient"), "", 0.01, 200),
    "flow": _role("k_constant", "volume", "cm³", 0.01, 1e5),
    "temperature": _role("k20", "temperature", "°C", 5, 40),
    "to_20": Role(Text("Hệ số quy đổi về 20 °C", "Factor to 20 °C"), "", 0.6, 1.6),
    "k": _role("k_falling", "", "cm/s", 1e-13, 5, True),
    "k20": _role("k20", "", "cm/s", 1e-13, 5, True),
}


class Rule(NamedTuple):
    role: str
    formula: str
    method: str = ""


def _method(role: str, name: str, **renamed: str) -> Rule:
    """A method's own formula, in terms of roles."""
    formula = re.sub(r"{(\w+)}", lambda m: "{" + renamed.get(m[1], m[1]) + "}", _BY_NAME[name].formula.en)
    return Rule(role, formula, name)


def _in_steps(rule: Rule, *steps: Rule) -> Rule:
    """The same formula for a sheet that writes these parts of it down."""
    formula = rule.formula
    for step in steps:
        assert f"({step.formula})" in formula
        formula = formula.replace(f"({step.formula})", f"{{{step.role}}}")
    return rule._replace(formula=formula)


_WATER, _DRY = _method("water_mass", "water_mass"), _method("dry_soil", "dry_soil_mass")
_NET, _HEAD_LOSS = Rule("wet_soil", "{gross} − {tare}"), Rule("head_loss", "{h1} − {h2}")
_CONSTANT_HEAD = _in_steps(_method("k", "k_constant", volume="flow"), _HEAD_LOSS)
RULES = (
    _in_steps(_method("water_content", "water_content"), _WATER, _DRY),
    _WATER,
    Rule("water_mass", "{wet_soil} − {dry_soil}"),
    _DRY,
    _NET,
    Rule("wet_soil", "{can_wet} − {can}"),
    _in_steps(_method("wet_density", "ring_density", ring="tare", ring_wet="gross"), _NET),
    _method("volume", "cylinder_volume", height="length"),
    Rule("volume", "{sand_in_hole}/{sand_density}"),
    Rule("volume", "{filled} − {unfilled}", "pit_volume"),
    _method("sand_in_hole", "sand_in_hole", cone_sand="cone"),
    Rule("sand_in_hole", "{poured} − {cone}", "sand_in_hole"),
    Rule("poured", "{initial} − {remaining}"),
    _method("dry_density", "dry_density"),
    Rule("dry_density", "{dry_soil}/{volume}"),
    _method("dry_soil", "dry_density", wet_density="wet_soil"),
    _method("ratio", "compaction_ratio"),
    _method("ratio", "compaction_ratio", max_dry_density="corrected_max"),
    _method(
        "corrected_max",
        "corrected_max_density",
        oversize_content="oversize",
        oversize_density="particle_density",
    ),
    _method("void_ratio", "void_ratio"),
    _method("saturation", "saturation"),
    _method("zero_air_voids", "zero_air_voids"),
    _method("area", "circle_area"),
    _method("pipe_area", "circle_area", diameter="pipe_diameter"),
    _method("time", "elapsed"),
    _HEAD_LOSS,
    Rule("gradient", "{head_loss}/{length}"),
    _method("k", "k_falling", standpipe_area="pipe_area"),
    _CONSTANT_HEAD,
    Rule("k", "{flow}/({area}·{gradient}·{time})"),
    Rule("k20", "{k}·{to_20}"),
    Rule("to_20", "η(20)/η({temperature})", "k20"),
)
# What a sheet may leave unwritten, and how many such steps lie in one formula at most.
_UNWRITTEN = set(ROLES) - {"k", "void_ratio", "gradient", "poured"}
_MOST_UNWRITTEN = 4
# Parts that belong to different specimens or methods, and so never meet in one formula.
_APART = {
    "water_content": {"gross", "water_content"},
    "water_mass": {"gross", "water_content"},
    "wet_density": {"can_wet"},
    "dry_soil": {"can_wet"},
}


@dataclass(eq=False)
class Route:
    role: str
    formula: str
    methods: frozenset[str]
    unwritten: tuple[str, ...]

    @cached_property
    def leaves(self) -> tuple[str, ...]:
        return _named_in(self.formula)

    @cached_property
    def compute(self) -> Callable[..., float]:
        return compiled(self.formula, self.leaves)

    @cached_property
    def slips(self) -> list[tuple[Slip, Callable[..., float], frozenset[str]]]:
        """Each slip that this formula allows: the formula as it is then, and the readings it passes over."""
        changed = [(slip, slip.made_in(self.formula)) for slip in SLIPS if slip.method in self.methods]
        return [
            (slip, compiled(formula, self.leaves), frozenset(self.leaves) - set(_named_in(formula)))
            for slip, formula in changed
            if formula != self.formula
        ]


@cache
def routes_to(role: str) -> list[Route]:
    """Shortest first."""
    found = {route.formula: route for route in _expansions(role, (), _MOST_UNWRITTEN)}
    distinct: dict[frozenset[str], Route] = {}
    for route in sorted(found.values(), key=lambda route: (len(route.unwritten), len(route.leaves))):
        if not set(route.leaves) & {*route.unwritten, role}:
            distinct.setdefault(frozenset(route.leaves), route)
    return list(distinct.values())


def _expansions(role: str, above: tuple[str, ...], most: int) -> Iterator[Route]:
    for rule in (rule for rule in RULES if rule.role == role):
        names = _named_in(rule.formula)
        deeper = [
            [None, *(_expansions(name, (*above, role), most - 1) if most and name in _UNWRITTEN else ())]
            for name in names
        ]
        for parts in product(*deeper) if not set(names) & set(above) else ():
            inner = [part for part in parts if part]
            unwritten = tuple(name for part in inner for name in (part.role, *part.unwritten))
            formula = rule.formula
            for part in inner:
                formula = formula.replace(f"{{{part.role}}}", f"({part.formula})")
            if len(unwritten) <= most and not _APART.get(role, set()) & set(_named_in(formula)):
                methods = frozenset({rule.method}).union(*(part.methods for part in inner))
                yield Route(role, formula, methods, unwritten)


def _named_in(formula: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(re.findall(r"{(\w+)}", formula)))


@cache
def _fluidity(temperature: float, basis: str = "standard") -> float:
    value = _BY_NAME["fluidity"].evaluate([float(temperature), basis]).value
    return value if isinstance(value, float) else math.nan


def compiled(formula: str, arguments: tuple[str, ...]) -> Callable[..., float]:
    """A search tries a formula thousands of times, too often for a method's checks on its readings.

    Only the formulas of this package come here, never one from a user's file.
    """
    python = formula.translate(
        {ord("·"): "*", ord("−"): "-", ord("²"): "**2", ord(";"): ",", ord("{"): "", ord("}"): ""}
    )
    names = {"lg": math.log10, "ln": math.log, "π": math.pi, "η": _fluidity}
    function: Callable[..., float] = eval(f"lambda {', '.join(arguments)}: {python}", names)
    return function
