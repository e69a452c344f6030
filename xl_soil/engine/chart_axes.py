"""Chooses the bounds of a chart's axis from its points."""

import math
from typing import NamedTuple

from xl_soil.files.formats.package import Element, add_child

_STEPS = 7  # at most, along an axis
_ZERO_BELOW = 5 / 6  # Excel starts an axis at zero if the least value is under this share of the greatest


class Scale(NamedTuple):
    low: float
    high: float
    step: float


def scale_for(values: list[float]) -> Scale:
    """Return round bounds with a margin, which is wider at the top for the peak's figure."""
    least, most = min(values), max(values)
    spread = most - least or abs(most) / 10 or 1
    low, high = max(least - 0.06 * spread, min(least, 0)), most + 0.12 * spread
    power = 10.0 ** math.floor(math.log10((high - low) / _STEPS))
    step = next(power * digit for digit in (1, 2, 5, 10) if (high - low) / (power * digit) <= _STEPS)
    return Scale(math.floor(low / step) * step, math.ceil(high / step) * step, step)


def keep_off_zero(chart: Element) -> None:
    """Give the y axis a minimum where Excel would start it at zero and flatten the curve.

    The other bounds stay automatic, so that a point that is typed later is still on the chart.
    """
    values = [float(v.text) for v in chart.iterfind(".//{*}yVal//{*}v") if v.text and v.text[-1].isdigit()]
    upright = [axis for axis in chart.iter("{*}valAx") if axis.find("{*}axPos[@val='b']") is None]
    for scaling in upright[-1].findall("{*}scaling") if upright else ():
        for old in scaling.findall("{*}max") + scaling.findall("{*}min"):
            scaling.remove(old)
        if values and min(values) < _ZERO_BELOW * max(values):
            add_child(scaling, "min", val=f"{scale_for(values).low:.10g}")
