"""A form's declared charts, and the chart of K that a table of compaction points gets."""

import re
from collections.abc import Callable

from xl_soil.forms.model import Chart, Line, Peak, Trace
from xl_soil.language import Text
from xl_soil.methods import plotting
from xl_soil.numerals import round_half_away
from xl_soil.report import charts, notation
from xl_soil.report.charts import Series
from xl_soil.report.notation import Rich
from xl_soil.report.pieces import Piece, Writer
from xl_soil.report.values import PrintedValues
from xl_soil.verdicts import FAILED, PASSED, WITHHELD
from xl_soil.worksheet import REGISTERED

# "Độ ẩm / Water content W (%)": the two names, then a symbol and a unit that serve both.
_AXIS_TITLE = re.compile(r"(.+?) / (.+?)((?: (?:[A-Za-z]\d*|[α-ω]\S*))?(?: \(.*\))?)")
_RATIO, _REQUIRED, _VERDICT = "compaction_ratio", "required", "verdict"


def declared(chart: Chart, values: PrintedValues, writer: Writer) -> Piece | None:
    """Return a declared chart, or None if a filled form has nothing to plot on it."""
    series = [] if values.is_blank else [_series(trace, values) for trace in chart.traces]
    if not values.is_blank and not any(one.points for one in series if one.style != "dashes"):
        return None
    titles = axis_title(chart.x_title, writer), axis_title(chart.y_title, writer)
    return charts.chart(writer, titles, series, chart.log_x, labels=chart.labels)


def compaction(values: PrintedValues, writer: Writer) -> Piece | None:
    """Return each point's K, as printed, against the requirement. None if there is no table of them."""
    ratios = dict(enumerate(values.columns.get(_RATIO, ()), start=1))
    points = {line: round_half_away(k, 1) for line, k in ratios.items() if isinstance(k, float)}
    if len(points) < 2 or _VERDICT not in values.columns:
        return None
    verdicts = dict(enumerate(values.columns[_VERDICT], start=1))

    def judged(*words: Text | None) -> list[tuple[float, float]]:
        return [(line, k) for line, k in points.items() if verdicts[line] in words]

    series = [
        Series(PASSED, judged(PASSED), "points"),
        Series(WITHHELD, judged(WITHHELD), "points"),
        Series(Text("Chưa có yêu cầu", "No requirement given"), judged(None), "points"),
        Series(FAILED, judged(FAILED), "failures"),
        _requirement(values),
    ]
    titles = writer.label(Text("Điểm số", "Point no."), "beside"), [notation.symbol("K"), " (%)"]
    return charts.chart(writer, titles, series, counts_x=True)


def _requirement(values: PrintedValues) -> Series:
    label, column = Text("Yêu cầu Kyc", "Required"), values.columns[_REQUIRED]
    levels = [(line, k) for line, k in enumerate(column, start=1) if isinstance(k, float)]
    if len({k for _, k in levels}) < 2:
        return Series(label, levels[:1], "level")
    return Series(label, [(line + side, k) for line, k in levels for side in (-0.49, 0.49)], "dashes")


def _series(trace: Trace | Line | Peak, values: PrintedValues) -> Series:
    if isinstance(trace, Line):
        return Series(trace.label, _computed_line(trace, values), trace.style, _law(trace, values))
    xs, ys = (_column(source, values) for source in (trace.x, trace.y))
    pairs = zip(xs, ys * len(xs) if len(ys) == 1 else ys, strict=False)
    points = [(x, y) for x, y in pairs if isinstance(x, float) and isinstance(y, float)]
    if isinstance(trace, Peak):
        return Series(trace.label, points, "peak")
    return Series(trace.label, sorted(points, key=lambda point: point[0]), trace.style)


def _column(source: str | tuple[str, ...], values: PrintedValues) -> list[object]:
    return [
        value for name in ([source] if isinstance(source, str) else source) for value in values.columns[name]
    ]


def _computed_line(line: Line, values: PrintedValues) -> list[tuple[float, float]]:
    packed = line.call.function.evaluate(values.arguments(line.call, count=float(line.count))).value
    numbers = [int(number) / plotting.SCALE for number in packed.split()] if isinstance(packed, str) else []
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def _law(line: Line, values: PrintedValues) -> Callable[[float], float] | None:
    """Return the equation of the saturation line. The sheet draws only the part of it near the points."""
    if line.call.function.name != "saturation_line":
        return None
    [density] = values.columns["particle_density"]
    return lambda water: float(REGISTERED["zero_air_voids"].body(water, density))


def axis_title(title: str, writer: Writer) -> Rich:
    """Return a declared title of an axis in the document's languages."""
    if match := _AXIS_TITLE.fullmatch(title):
        return [writer.label(Text(match[1], match[2]), "beside"), notation.prose(match[3])]
    return notation.prose(title)
