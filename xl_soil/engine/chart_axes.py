"""Axes that fit the points stored in a form's chart."""

import math
from typing import NamedTuple

from lxml import etree

from xl_soil.files.formats.package import Element

_STEPS = 7  # at most, along an axis
_ZERO_BELOW = 5 / 6  # Excel starts an axis at zero if the least value is under this share of the greatest


class Scale(NamedTuple):
    low: float
    high: float
    step: float


def scale_for(values: list[float]) -> Scale:
    """Round bounds with a margin, which is wider at the top for the peak's figure."""
    least, most = min(values), max(values)
    spread = most - least or abs(most) / 10 or 1
    low, high = max(least - 0.06 * spread, min(least, 0)), most + 0.12 * spread
    power = 10.0 ** math.floor(math.log10((high - low) / _STEPS))
    step = next(power * digit for digit in (1, 2, 5, 10) if (high - low) / (power * digit) <= _STEPS)
    return Scale(math.floor(low / step) * step, math.ceil(high / step) * step, step)


def axes_of(chart: Element) -> list[tuple[Element, list[float]]]:
    """The x axis and the y axis, each with its stored values."""
    axes = sorted(chart.iter("{*}valAx"), key=lambda axis: _value(axis, "axPos") != "b")
    columns = (chart.findall(f".//{{*}}{tag}//{{*}}v") for tag in ("xVal", "yVal"))
    stored = ([float(v.text) for v in column if v.text and v.text[-1].isdigit()] for column in columns)
    return list(zip(axes, stored, strict=False))


def keep_off_zero(chart: Element) -> None:
    """A form that is still typed into keeps automatic axes, so that no new point falls off the chart,
    but for a floor where Excel would flatten the curve."""
    for axis, values in axes_of(chart)[1:]:
        flattened = values and min(values) < _ZERO_BELOW * max(values)
        _set_bounds(axis, {"min": scale_for(values).low} if flattened else {})


def fix(axis: Element, scale: Scale) -> None:
    _set_bounds(axis, {"max": scale.high, "min": scale.low})
    for old in axis.findall("{*}majorUnit"):
        axis.remove(old)
    later = axis.findall("{*}minorUnit") + axis.findall("{*}dispUnits") + axis.findall("{*}extLst")
    axis.insert(axis.index(later[0]) if later else len(axis), _element(axis, "majorUnit", scale.step))


def _set_bounds(axis: Element, bounds: dict[str, float]) -> None:
    for scaling in axis.findall("{*}scaling"):
        for old in scaling.findall("{*}max") + scaling.findall("{*}min"):
            scaling.remove(old)
        scaling.extend([_element(axis, tag, value) for tag, value in bounds.items()])


def _element(sibling: Element, tag: str, value: float) -> Element:
    return etree.Element(f"{sibling.tag.rpartition('}')[0]}}}{tag}", val=f"{value:.10g}")


def _value(parent: Element, tag: str) -> str | None:
    return next((child.get("val") for child in parent.findall(f"{{*}}{tag}")), None)
