"""Native charts. Their points lie in hidden columns, as #N/A where a reading is missing."""

from collections.abc import Sequence
from typing import Any

from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.axis import ChartLines, NumericAxis, TextAxis
from openpyxl.chart.data_source import NumData, NumFmt, StrData, StrRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Font, Paragraph, ParagraphProperties, RegularTextRun
from openpyxl.worksheet.worksheet import Worksheet

from xl_soil.files.formats.addresses import address
from xl_soil.forms.drawing import styles
from xl_soil.forms.drawing.formulas import Formulas
from xl_soil.forms.drawing.page import Box
from xl_soil.forms.model import Chart, Line, Peak, Trace
from xl_soil.methods import plotting

_COLOURS = ("1F4E79", "2E7D32", "B26A00", "6A1B9A")
_MARKERS = ("circle", "square", "triangle", "diamond")
Points = Sequence[tuple[str, str]]  # the formulas of each x and y


class ChartPoints:
    """Writes series into the hidden columns, two for each."""

    def __init__(self, sheet: Worksheet, formulas: Formulas, column: int, language: str) -> None:
        self.sheet, self.formulas, self._column, self._language = sheet, formulas, column, language

    def series(self, points: Points) -> Any:
        x, y = self._column, self._column + 1
        self._column += 2
        for row, point in enumerate(points, start=1):
            for column, formula in zip((x, y), point, strict=True):
                self.sheet.cell(row, column, f"={formula}").number_format = "0.000"
        xs, ys = (Reference(self.sheet, column, 1, column, len(points)) for column in (x, y))
        series = Series(ys, xs)
        # A recalculation fills these copies, which Protected View and previews draw.
        series.xVal.numRef.numCache = NumData(ptCount=len(points))
        series.yVal.numRef.numCache = NumData(ptCount=len(points))
        series.smooth = False  # the line must be the computed curve, not the spreadsheet's own spline
        return series

    def text(self, formula: str) -> Reference:
        self.sheet.cell(1, self._column, f"={formula}").number_format = "0;-0;0;@"
        self._column += 1
        return Reference(self.sheet, self._column - 1, 1)

    def measured(self, trace: Trace) -> Points:
        xs, ys = (self._cells_of(source) for source in (trace.x, trace.y))
        pairs = zip(xs, ys * len(xs) if len(ys) == 1 else ys, strict=True)
        plot = 'IF(OR({0}="",{1}=""),NA(),IF(COUNT({0},{1})=2,{0},SOIL_PLOT({0},{1})))'
        return [(plot.format(x, y), plot.format(y, x)) for x, y in pairs]

    def drawn(self, line: Line) -> Points:
        """The points of a computed line. One call gives them all as a text, and each cell takes its part."""
        call = self.formulas.call(line.call, count=str(line.count))
        blank = self.formulas.is_blank(line.call)
        packed = self.text(f'IF({blank},"",IFERROR({call},""))')
        cell, step = address(1, packed.min_col or 0), plotting.DIGITS + 1
        cut = f'IF({cell}="",NA(),VALUE(MID({cell},{{}},{plotting.DIGITS}))/{plotting.SCALE})'
        return [(cut.format(2 * n * step + 1), cut.format((2 * n + 1) * step + 1)) for n in range(line.count)]

    def caption(self, name: str, decimals: int) -> SeriesLabel:
        """A label such as "γmax = 1,672". It is built of whole numbers, to be the same on every PC."""
        cell, quantity = self.formulas.cell(name), self.formulas.form.fields[name].quantity
        whole = f"INT(ROUND({cell},{decimals}))"
        mark = f'IF({self._language}="en",".",",")'
        fraction = f'RIGHT("000"&ROUND({cell}*{10**decimals},0),{decimals})'
        unit = "" if "/" in quantity.unit else f'&" {quantity.unit}"'  # a label would break at the slash
        figure = f'"{quantity.symbol} = "&{whole}&{mark}&{fraction}{unit}'.replace(" ", "\u00a0")
        return SeriesLabel(StrRef(str(self.text(f'IF(ISNUMBER({cell}),{figure},"")')), strCache=StrData(1)))

    def _cells_of(self, source: str | tuple[str, ...]) -> list[str]:
        names, fields = [source] if isinstance(source, str) else source, self.formulas.form.fields
        return [self.formulas.cell(name, row) for name in names for row in range(fields[name].rows or 1)]


def add_chart(sheet: Worksheet, declared: Chart, points: ChartPoints, box: Box) -> None:
    chart = ScatterChart()
    _forbid_a_title(chart)
    chart.scatterStyle = "lineMarker"
    chart.visible_cells_only = chart.roundedCorners = chart.varyColors = False
    chart.graphical_properties = GraphicalProperties(ln=LineProperties(noFill=True))
    _axis(chart.x_axis, declared.x_title)
    _axis(chart.y_axis, declared.y_title)
    chart.x_axis.axPos = "b"
    if declared.log_x:
        chart.x_axis.scaling.logBase = 10
        chart.x_axis.minorGridlines = chart.x_axis.majorGridlines
        chart.y_axis.crosses = "min"  # by default it would stand at x = 1, inside the chart
    traces = [trace for trace in declared.traces if isinstance(trace, Trace)]
    if len(traces) > 1 and chart.legend:
        chart.legend.position, chart.legend.overlay, chart.legend.txPr = "b", False, _text_style()
    else:
        chart.legend = None
    for index, trace in enumerate(declared.traces):
        if isinstance(trace, Peak):
            chart.series += _peak(trace, traces[0], points)
            continue
        series = points.series(points.drawn(trace) if isinstance(trace, Line) else points.measured(trace))
        series.tx = SeriesLabel(v=trace.label.vi)
        colour = {"dashes": "757575", "line": _COLOURS[0]}.get(trace.style, _COLOURS[index % 4])
        marker = _MARKERS[index % 4] if trace.style in ("points", "both") else "none"
        chart.series.append(_styled(series, colour, trace.style, marker))
    corners = (
        AnchorMarker(box.first - 1, 0, box.row - 1, 25_400),
        AnchorMarker(box.last, 0, box.row - 1 + box.rows, 0),
    )
    chart.anchor = TwoCellAnchor("twoCell", *corners)  # type: ignore[assignment]
    sheet.add_chart(chart)


def _forbid_a_title(chart: Any) -> None:
    """Excel gives a chart of one series a title unless told not to, and openpyxl has no option for that."""
    write = chart._write

    def written() -> Any:
        tree = write()
        body = next(element for element in tree if element.tag.endswith("chart"))
        body.insert(0, body.makeelement("autoTitleDeleted", {"val": "1"}))
        return tree

    chart._write = written


def _peak(peak: Peak, measured: Trace, points: ChartPoints) -> list[Any]:
    """Dashed lines from the peak towards both axes, and a figure at the end of each."""
    formulas = points.formulas
    x, y = formulas.cell(peak.x), formulas.cell(peak.y)
    left, foot = (f"MIN({formulas.column(str(name))})" for name in (measured.x, measured.y))
    corners = [
        (f"IF(COUNT({x},{y})=2,{a},NA())", f"IF(COUNT({x},{y})=2,{b},NA())")
        for a, b in ((left, y), (x, y), (x, foot))
    ]
    dashes = _styled(points.series(corners), styles.RED, "dashes", "none")
    dashes.tx = SeriesLabel(v=peak.label.vi)
    top = _styled(points.series(corners[1:2]), styles.RED, "points", "diamond")
    bottom = _styled(points.series(corners[2:]), styles.RED, "points", "none")
    for series, name, decimals, side in ((top, peak.y, 3, "t"), (bottom, peak.x, 1, "r")):
        series.tx = points.caption(name, decimals)
        hidden: dict[str, Any] = dict.fromkeys(
            ("showVal", "showCatName", "showLegendKey", "showPercent", "showBubbleSize"), False
        )
        series.dLbls = DataLabelList(txPr=_text_style(True), dLblPos=side, showSerName=True, **hidden)
    return [dashes, top, bottom]


def _styled(series: Any, colour: str, style: str, marker: str) -> Any:
    line = LineProperties(solidFill=colour, w=9525 if style == "dashes" else 15875)
    line.prstDash = "dash" if style == "dashes" else "solid"
    series.graphicalProperties = GraphicalProperties(
        ln=LineProperties(noFill=True) if style == "points" else line
    )
    series.marker.symbol = marker
    if marker != "none":
        series.marker.size = 6
        series.marker.graphicalProperties = GraphicalProperties(
            solidFill=colour, ln=LineProperties(solidFill=colour)
        )
    return series


def _axis(axis: NumericAxis | TextAxis, title: str) -> None:
    paragraph = Paragraph(r=[RegularTextRun(_font(), title)])
    axis.title = Title(Text(rich=RichText(p=[paragraph])), overlay=False)
    axis.delete = False
    axis.numFmt = NumFmt("0.00" if "g/cm³" in title else "General", sourceLinked=False)
    axis.txPr = _text_style()
    axis.majorGridlines = ChartLines(GraphicalProperties(ln=LineProperties(solidFill="DDDDDD")))


def _font(bold: bool = False) -> CharacterProperties:
    return CharacterProperties(sz=900, b=bold, latin=Font(typeface=styles.FONT))


def _text_style(bold: bool = False) -> RichText:
    font = _font(bold)
    return RichText(p=[Paragraph(ParagraphProperties(defRPr=font), endParaRPr=font, r=[])])
