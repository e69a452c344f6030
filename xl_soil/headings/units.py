"""Recognises and converts the units in headers."""

import re
from functools import lru_cache

from xl_soil.files import refusal
from xl_soil.language import fold
from xl_soil.quantity import Quantity

# Each kind of unit, with the size of its members. kN/m³ is absent: labs take g as 9.81 or as 10.
_KINDS: list[dict[str, float]] = [
    {"g gam gr gram grams": 1, "kg": 1e3, "t tan": 1e6, "mg": 1e-3, "lb lbs": 453.59237, "oz": 28.349523125},
    {"mm": 0.1, "cm": 1, "dm": 10, "m": 100, "in inch": 2.54, "ft": 30.48},
    {"mm2": 0.01, "cm2": 1, "dm2": 100, "m2": 1e4},
    {"mm3": 1e-3, "cm3 ml cc": 1, "l lit litre litres liter dm3": 1e3, "m3": 1e6},
    {"g/cm3 t/m3 tan/m3 mg/m3 g/ml g/cc kg/l kg/dm3": 1, "kg/m3 g/l": 1e-3},
    {"s sec giay seconds": 1, "min phut ph minutes": 60, "h hr gio hours": 3600, "ngay day days": 86400},
    {
        "cm/s cm/giay cm/sec": 1,
        "m/s": 100,
        "mm/s": 0.1,
        "cm/min cm/phut": 1 / 60,
        "m/day m/d m/ngay m/ngd": 100 / 86400,
    },
    {"% percent pct": 1, "fraction": 100},
    {"°c oc 0c c degc doc": 1},
    {"° deg do degrees": 1},
    {"- lan luot": 1},
]
_UNITS = {
    name: (kind, size)
    for kind, units in enumerate(_KINDS)
    for names, size in units.items()
    for name in names.split()
}
_REFUSED = {"kn/m3", "n/cm3", "kn", "n", "°f", "pcf", "lb/ft3"}
_POWER = re.compile(r"[x×*.]?10(?:\^|e)?\(?([-−]\d{1,2})\)?")


def is_unit(text: str) -> bool:
    return _parsed(text) is not None or fold(text).replace(" ", "") in _REFUSED


def factor(written: str, wanted: str) -> float | None:
    """Return the factor from the written unit to the wanted one; None if they cannot be converted."""
    source, target = _parsed(written), _parsed(wanted or "-")
    if written.strip() in ("", "-"):
        return 1.0
    return source[1] / target[1] if source and target and source[0] == target[0] else None


def required_factor(written: str, quantity: Quantity) -> float:
    """As `factor`, but refuse a unit that does not fit. Brackets after a text's label are ignored."""
    wanted = quantity.unit
    if quantity.kind != "number" and not wanted and not fold(written).startswith("mm/d"):
        return 1.0
    found = factor(written, wanted)
    if found is None or (quantity.kind != "number" and found != 1):
        raise refusal(
            "không đổi được đơn vị “{written}” của “{label}” sang {wanted}",
            "the unit “{written}” of “{label}” cannot be converted to {wanted}",
            written=written,
            label=quantity.label,
            wanted=wanted or ("dd/mm/yyyy" if quantity.kind == "moment" else "1"),
        )
    return found


@lru_cache(4096)
def _parsed(text: str) -> tuple[int, float] | None:
    """Return a unit's kind and size. In "t/m³ hoặc g/cm³" the first counts; "×10⁻⁵ cm/s" is scaled."""
    name = re.sub(r"[\s^]", "", re.split(" hoac | or ", fold(text))[0])
    power = _POWER.match(name)
    unit = _UNITS.get(name[power.end() :].lstrip(",.") if power else name)
    return unit and (unit[0], unit[1] * 10 ** int(power[1].replace("−", "-") if power else 0))
