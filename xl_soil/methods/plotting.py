"""Computes the lines of a chart. Each takes one call, since a call for every point would slow typing.

A line is a text of whole numbers, so that a cell can read its point with MID under either decimal mark.
"""

from collections.abc import Iterable, Sequence
from typing import Annotated

from xl_soil.methods.akima import Akima
from xl_soil.methods.glossary import TEXT, DryDensity, ParticleDensity, WaterContent
from xl_soil.methods.proctor import APPENDIX_1, averaged
from xl_soil.quantity import Quantity
from xl_soil.worksheet import Example, worksheet

DIGITS, SCALE = 8, 10_000
_ABOVE_THE_POINTS = 0.25  # of their range: any higher, the saturation line would flatten the curve

Count = Annotated[float, Quantity("", 2, 100, "0").of("n", "Số điểm", "Number of points")]
Line = Annotated[str, TEXT.of("", "Các cặp W, γk × 10000 để vẽ", "Pairs of W, γk × 10000 to draw")]


@worksheet(
    APPENDIX_1,
    "{count} × ({water_contents}), ({dry_densities})",
    Example(((10, 14, 18), (1.6, 1.7, 1.6), 3), "00100000 00016000 00140000 00017000 00180000 00016000"),
)
def curve_line(
    water_contents: Sequence[WaterContent], dry_densities: Sequence[DryDensity], count: Count
) -> Line:
    """The compaction curve from its driest point to its wettest; empty with fewer than three points."""
    waters, densities = averaged(water_contents, dry_densities)
    if len(waters) < 3:
        return ""
    curve = Akima(waters, densities)
    return packed((water, curve(water)) for water in _steps(waters[0], waters[-1], int(count)))


@worksheet(
    APPENDIX_1,
    "{count} × ({water_contents}), ({dry_densities}), {particle_density}",
    # From 1.7 + 0.1/4 = 1.725, at W = 100/1.725 − 100/2.5, to 2.5/(1 + 0.2·2.5) at the wettest point.
    Example(((10, 20), (1.7, 1.6), 2.5, 2), "00179710 00017250 00200000 00016667"),
)
def saturation_line(
    water_contents: Sequence[WaterContent],
    dry_densities: Sequence[DryDensity],
    particle_density: ParticleDensity,
    count: Count,
) -> Line:
    """The part of the zero-air-voids line that lies near the points."""
    wettest = max(water_contents)
    top = max(dry_densities) + _ABOVE_THE_POINTS * (max(dry_densities) - min(dry_densities))
    start = min(100 / top - 100 / particle_density, wettest - 0.15 * (wettest - min(water_contents)))
    waters = _steps(max(start, min(water_contents)), wettest, int(count))
    return packed((water, particle_density / (1 + 0.01 * water * particle_density)) for water in waters)


def _steps(first: float, last: float, count: int) -> list[float]:
    return [min(first + (last - first) * step / (count - 1), last) for step in range(count)]


def packed(points: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"{round(value * SCALE):0{DIGITS}d}" for point in points for value in point)
