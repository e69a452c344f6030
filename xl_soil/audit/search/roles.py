"""What a number can be. A role is a quantity that any number of forms share, such as the dry density.

The roles and their labels are taken from the forms' declarations.
"""

import re
from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from xl_soil.audit.search.numbers import Line, Number
from xl_soil.forms import FORMS
from xl_soil.forms.model import Field
from xl_soil.headings import labels, units, vocabulary
from xl_soil.language import Text, fold

GRAVITY = 9.805  # labs take 9.8, 9.81 or something between; `comparison` allows for the difference


class Role(NamedTuple):
    label: Text
    unit: str
    low: float
    high: float


# Where ordinary soils lie, in the role's unit. Only these roles are tried on a number that has no label.
USUAL = {
    "can": (1, 3000),
    "can_wet": (2, 20000),
    "can_dry": (2, 20000),
    "water_mass": (0.05, 5000),
    "dry_soil": (1, 1e6),
    "wet_soil": (1, 3e6),
    "tare": (10, 20000),
    "gross": (50, 3e6),
    "initial": (500, 1e5),
    "remaining": (50, 1e5),
    "cone": (50, 2e4),
    "poured": (100, 1e5),
    "sand_in_hole": (100, 1e5),
    "sand_density": (1.1, 1.85),
    "filled": (200, 3e6),
    "unfilled": (50, 1e6),
    "volume": (15, 3e6),
    "diameter": (3, 40),
    "length": (1, 60),
    "water_content": (0.3, 300),
    "wet_density": (1, 3.3),
    "dry_density": (0.5, 3),
    "corrected_dry": (0.7, 3),
    "max_dry_density": (1.1, 2.6),
    "corrected_max": (1.1, 2.7),
    "optimum_water": (2, 60),
    "oversize": (0, 70),
    "particle_density": (2, 3.5),
    "ratio": (55, 140),
    "required": (80, 103),
    "pipe_area": (0.005, 20),
    "area": (7, 1300),
    "time": (0.5, 3e6),
    "h1": (2, 3000),
    "h2": (0, 3000),
    "head_loss": (0.1, 3000),
    "gradient": (0.01, 200),
    "flow": (0.01, 1e5),
    "temperature": (5, 40),
    "to_20": (0.6, 1.6),
    "k": (1e-13, 0.5),
    "k20": (1e-13, 0.5),
}
# One value of these never serves several points.
PER_POINT = {
    *("can_wet", "can_dry", "water_mass", "dry_soil", "wet_soil", "gross", "remaining", "poured"),
    *("sand_in_hole", "filled", "wet_density", "dry_density", "corrected_dry", "ratio", "k", "k20"),
}
CORRECTED = {"max_dry_density": "corrected_max", "dry_density": "corrected_dry"}  # for oversize
# Steps that labs write down and our forms do not, and roles that are wider than any one form's field.
_OWN_LABELS = {
    "wet_soil": (Text("Khối lượng đất ẩm", "Mass of wet soil"), "g"),
    "tare": (Text("Khối lượng dao vòng, cối hoặc bì", "Mass of ring, mould or tray"), "g"),
    "gross": (Text("Khối lượng đất ẩm cả bì", "Wet soil with its ring, mould or tray"), "g"),
    "poured": (Text("Khối lượng cát đã rót", "Sand poured"), "g"),
    "filled": (Text("Thể tích rót đầy hố và vòng, phễu", "Volume with the hole"), "cm³"),
    "unfilled": (Text("Thể tích của vòng, phễu", "Volume of the ring or cone"), "cm³"),
    "volume": (Text("Thể tích", "Volume"), "cm³"),
    "corrected_dry": (Text("Khối lượng thể tích khô hiệu chỉnh", "Corrected dry density"), "g/cm³"),
    "head_loss": (Text("Chênh lệch cột nước", "Head loss"), "cm"),
    "gradient": (Text("Độ dốc thuỷ lực", "Hydraulic gradient"), ""),
    "to_20": (Text("Hệ số quy đổi về 20 °C", "Factor to 20 °C"), ""),
}
# The other units in which a heading without a unit may be, as factors to the role's unit.
_OTHER_UNITS = {
    "g": (1e3,),
    "cm³": (1e3, 1e6),
    "g/cm³": (1e-3, 1 / GRAVITY, 0.1),
    "%": (100,),
    "cm": (0.1,),
    "s": (60,),
}
_TIMES = ("start", "end", "time")
_VARIANT = re.compile(r"^(?:stove|submerged|point|mean)_|(?:_(?:used|known|mean|b|[1-9]))+$")


def role_of(field: Field) -> str:
    """Return the role of a form's field. Parallel, typed and mean values share their quantity's role."""
    if field.quantity.symbol == "Q":  # its name is "volume", as the specimen's is
        return "flow"
    method = field.calc.function.name if field.calc else ""
    name = method if method in USUAL else _VARIANT.sub("", field.name)
    name = vocabulary.ROLE_OF_FIELD.get(name, name)
    return name if name in USUAL else _USUAL_BY_LABEL.get(field.quantity.label, name)


def _numeric_fields() -> list[Field]:
    fields = (field for form in FORMS.values() for field in form.fields.values())
    return [f for f in fields if f.quantity.kind == "number" or f.name in _TIMES if not f.quantity.counts]


_USUAL_BY_LABEL = {field.quantity.label: field.name for field in _numeric_fields() if field.name in USUAL}


def _roles() -> dict[str, Role]:
    roles = {name: Role(label, unit, *USUAL[name]) for name, (label, unit) in _OWN_LABELS.items()}
    for field in _numeric_fields():
        quantity, name = field.quantity, role_of(field)
        label = Text(*(re.sub(r", (?:if|nếu) .*| \(\D*\)$", "", text) for text in quantity.label))
        roles.setdefault(name, Role(label, quantity.unit, *USUAL.get(name, (quantity.low, quantity.high))))
    return roles


ROLES = _roles()
# What the forms are for. Any other step is checked only as a part of one of these.
RESULTS = {role_of(form.fields[name]) for form in FORMS.values() for name in form.results} & ROLES.keys()


@cache
def _form_labels() -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """Return the roles by the forms' own labels, and by the other labels that the forms know."""
    own, others = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
    for field in _numeric_fields():
        quantity = field.quantity
        for index, texts in ((own, (field.name, *quantity.label)), (others, quantity.also)):
            for text in (text for text in texts if len(text) > 2):
                for spelling in (_without_unit(text), f"{_without_unit(text)} {quantity.symbol}"):
                    index[labels.key(spelling)].append(role_of(field))
        if role_of(field) in RESULTS and len(quantity.symbol) > 1:
            others[labels.key(quantity.symbol)].append(role_of(field))
    return dict(own), dict(others)


def _without_unit(text: str) -> str:
    text = re.sub(r"[(\[][^()\[\]]*[)\]][\s:=]*$", "", text[:200]).strip()
    head, _, tail = text.rpartition(" ")
    return head if head and len(tail) > 1 and units.is_unit(tail) else text


@lru_cache(8192)
def named_by(words: tuple[str, ...]) -> tuple[str, ...]:
    """Return the roles that a heading may name, likeliest first. "other" is any quantity that is not ours."""
    own, others = _form_labels()
    usual = vocabulary.roles_of(words)
    usual = usual[:1] if usual[:1] == ("corrected_max",) else usual
    keys = [labels.key(_without_unit(word)) for word in words if not units.is_unit(word.strip("()[] "))]
    # A part of a heading counts only if nothing but a symbol stands beside it.
    keys = [" ".join(keys), *[max(keys, key=len)] * (sum(len(key) > 4 for key in keys) == 1)] if keys else []
    exact = [role for key in keys for role in own.get(key, ())]
    if not exact and usual in ((), ("other",)):
        exact = [role for key in keys for role in others.get(key, ())]
    # Many forms have their own name for a usual quantity, such as a dry mass.
    is_usual = usual and usual[0] in USUAL and exact and not {*exact} & (RESULTS | USUAL.keys())
    return tuple(dict.fromkeys([*usual, *exact] if is_usual else [*exact, *usual]))


def scales(line: Line, role: str) -> list[float]:
    """Return the factors to the role's unit that make the line's numbers plausible, likeliest first."""
    if line.numbers[0].unit == "day" or role in _TIMES[:2]:
        return [86400.0 if role == "time" else 1.0] * (line.numbers[0].unit == "day" and role in _TIMES)
    return _scales(line.typical, line.numbers[0].unit or line.unit, role, role in line.names)


@lru_cache(8192)
def _scales(typical: float, written: str, role: str, is_named: bool) -> list[float]:
    _, unit, low, high = ROLES[role]
    stated = units.factor(written, unit) if written else None
    if stated and low <= stated * typical <= high and not (unit == "%" and stated * typical < 1):
        return [stated]
    is_weight = unit == "g/cm³" and fold(written) in ("kn/m3", "pcf", "lb/ft3")
    if written not in ("", "-") and not (stated or is_weight or is_named):
        return []
    others = _OTHER_UNITS.get(unit, ()) if role in USUAL and not role.startswith("can") else ()
    if unit == "%" and typical >= 1.5:
        others = ()
    elif unit == "g/cm³":  # a unit weight is taken for one only if no density's unit is stated
        others = (1e-3,) if stated else (*others, *[1 / 62.428] * is_weight)
    found = [scale for scale in (1.0, *others) if low <= scale * typical <= high]
    return found or [1.0] * (is_named and role == "wet_density" and low / 3 < typical < 2 * high)  # by a slip


def scale_of(number: Number, role: str, scale: float) -> float:
    """Return the factor for one number of a line. One column may hold K as both 0.95 and 95."""
    if role in ("ratio", "required"):
        return 100.0 if number.value < 2 else 1.0
    return 100.0 if number.unit == "fraction" and ROLES[role].unit == "%" else scale


def may_be(line: Line, role: str) -> bool:
    """Return whether the line's heading allows the role."""
    if line.numbers[0].unit == "day":
        return role in _TIMES
    return not line.names or role in line.names or f"{role}?" in line.names
