"""A chart as a piece of a page, with axes that fit its data. Positions are shares of the plot's sides."""

import math
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from xl_soil.engine.chart_axes import scale_for
from xl_soil.language import Language, Text
from xl_soil.report import figures
from xl_soil.report.notation import Rich
from xl_soil.report.pieces import Piece, Writer

Style = Literal["points", "both", "line", "dashes", "peak", "level", "failures"]


class Series(NamedTuple):
    """`level` is a line across the whole chart at the first point's y. `peak` has lines to both axes."""

    label: Text
    points: Sequence[tuple[float, float]]
    style: Style
    law: Callable[[float], float] | None = None  # y from x, for a line that is drawn from edge to edge


class _Axis(NamedTuple):
    place: Callable[[float], float]
    ticks: list[tuple[float, str]]  # a grid line at each; its figure may be ""


def chart(
    writer: Writer,
    titles: tuple[Rich, Rich],
    series: Sequence[Series],
    log_x: bool = False,
    counts_x: bool = False,
    labels: Sequence[tuple[float, float, str]] = (),
) -> Piece:
    """Return a chart with a legend. Without any points it is squared paper, to plot on by hand."""
    series = [one._replace(points=[p for p in one.points if p[0] > 0 or not log_x]) for one in series]
    series = [one for one in series if one.points]
    xs = [x for one in series if one.style != "level" for x, _ in one.points]
    ys = [y for one in series for _, y in one.points]
    if not xs:
        series, x = [], _log_axis([0.01, 100], writer.language) if log_x else _squared(20)
        y = _squared(10)
    else:
        x = _log_axis(xs, writer.language) if log_x else _linear_axis(xs, writer.language, counts_x)
        y = _linear_axis(ys, writer.language)
        series = [
            one._replace(points=_across(one.law, x, y) or one.points) if one.law else one for one in series
        ]
    marked = [one for one in series if one.style in ("points", "both")]
    dashed = [one for one in series if one.style in ("dashes", "level")]
    return {
        "kind": "chart",
        "titles": titles,
        "ticks": [[[round(axis.place(at), 4), figure] for at, figure in axis.ticks] for axis in (x, y)],
        "labels": [
            [round(x.place(a), 4), round(y.place(b), 4), text]
            for a, b, text in labels
            if xs and 0 < x.place(a) < 1 and 0 < y.place(b) < 1
        ],
        "series": [
            {
                "label": writer.label(one.label, "beside"),
                "style": one.style,
                "variant": next((group.index(one) for group in (marked, dashed) if one in group), 0),
                "points": [[round(x.place(a), 4), round(y.place(b), 4)] for a, b in one.points],
            }
            for one in series
        ],
    }


def side_by_side(charts: Sequence[Piece], height: float) -> Piece:
    return {"kind": "charts", "charts": charts, "height": height}


def _across(law: Callable[[float], float], x: _Axis, y: _Axis) -> list[tuple[float, float]]:
    """Return points on the part of a line that is within the axes."""
    low, high = x.ticks[0][0], x.ticks[-1][0]
    steps = (low + (high - low) * n / 400 for n in range(401))
    inside = [(at, law(at)) for at in steps if 0 <= y.place(law(at)) <= 1]
    return inside[:-1:20] + inside[-1:]


def _squared(steps: int) -> _Axis:
    return _Axis(lambda value: value / steps, [(step, "") for step in range(steps + 1)])


def _linear_axis(values: list[float], language: Language, counts: bool = False) -> _Axis:
    if counts:
        low, high = min(values) - 0.5, max(values) + 0.5
        numbers = range(math.ceil(min(values)), int(high) + 1, math.ceil((high - low) / 20))
        return _Axis(lambda value: (value - low) / (high - low), [(n, str(n)) for n in numbers])
    low, high, step = scale_for(values)
    if high - step > max(values) + step / 5:  # the sheet's scale leaves room for a figure above the peak
        high -= step
    if max(values) == 100:  # a share in percent, as on a grading curve
        high = min(high, 100)
    decimals = max(-math.floor(math.log10(step) + 1e-9), 0)
    steps = (low + n * step for n in range(round((high - low) / step) + 1))
    ticks = [(at, figures.number(at, decimals, language)) for at in steps]
    return _Axis(lambda value: (value - low) / (high - low), ticks)


def _log_axis(values: list[float], language: Language) -> _Axis:
    """Return an axis that starts and ends at 1, 2 or 5 times a power of ten."""
    powers = range(math.floor(math.log10(min(values))) - 1, math.ceil(math.log10(max(values))) + 2)
    lines = [(float(f"{digit}e{power}"), digit, power) for power in powers for digit in range(1, 10)]
    low = max(at for at, digit, _ in lines if digit in (1, 2, 5) and at < min(values) * 1.001)
    high = min(at for at, digit, _ in lines if digit in (1, 2, 5) and at > max(max(values) * 0.999, low))
    decades = math.log10(high / low)
    named = range(1, 10) if decades < 0.8 else (1, 2, 5) if decades < 3.2 else (1,)
    ticks = [
        (at, figures.number(at, max(-power, 0), language) if digit in named else "")
        for at, digit, power in lines
        if low <= at <= high
    ]
    return _Axis(lambda value: math.log10(value / low) / decades, ticks)
