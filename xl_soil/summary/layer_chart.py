"""A layer's chart of K against the requirement, with its points stored so that any viewer draws it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from openpyxl.chart import LineChart
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import (
    AxDataSource,
    NumData,
    NumDataSource,
    NumRef,
    NumVal,
    StrData,
    StrRef,
    StrVal,
)
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RegularTextRun

from xl_soil.files.formats.addresses import ILLEGAL_IN_XML

WIDTH, HEIGHT = 15, 7.6  # cm


class Plotted(NamedTuple):
    """One series: markers, or without a marker a line."""

    label: str
    cells: str  # the range that holds the values
    values: Sequence[float | None]
    colour: str
    marker: str | None = None


def k_chart(title: str, place_cells: str, places: Sequence[str], plotted: Sequence[Plotted]) -> LineChart:
    chart = LineChart()
    chart.title = _title(title, 1000)
    chart.width, chart.height = WIDTH, HEIGHT
    chart.roundedCorners, chart.varyColors, chart.visible_cells_only = False, False, False
    stored = StrData(len(places), [StrVal(index, _legal(place)) for index, place in enumerate(places)])
    for series in plotted:
        if any(value is not None for value in series.values):
            chart.series.append(_series(series, AxDataSource(strRef=StrRef(place_cells, stored))))
    values = [value for series in plotted for value in series.values if value is not None]
    chart.y_axis.scaling.min, chart.y_axis.scaling.max = (
        math.floor(min(values) - 1),
        math.ceil(max(values) + 1),
    )
    chart.y_axis.title, chart.y_axis.number_format = _title("K (%)", 800), "General"
    chart.y_axis.majorGridlines = ChartLines(GraphicalProperties(ln=LineProperties(solidFill="E4E4E4")))
    chart.x_axis.axPos = "b"
    for axis in (chart.x_axis, chart.y_axis):
        axis.delete, axis.txPr = False, _lettering()
    if chart.legend:
        chart.legend.position, chart.legend.overlay, chart.legend.txPr = "b", False, _lettering()
    return chart


def _series(plotted: Plotted, places: AxDataSource) -> Series:
    points = [NumVal(index, v=repr(value)) for index, value in enumerate(plotted.values) if value is not None]
    values = NumRef(plotted.cells, NumData("General", len(plotted.values), points))
    series = Series(tx=SeriesLabel(v=plotted.label), cat=places, val=NumDataSource(values), smooth=False)
    line = LineProperties(solidFill=plotted.colour, w=15875)
    paint = GraphicalProperties(solidFill=plotted.colour, ln=LineProperties(solidFill=plotted.colour))
    # Calc takes a marker's colour from its series, and a line of one point shows only by its dash.
    series.graphicalProperties = GraphicalProperties(
        solidFill=plotted.colour, ln=LineProperties(noFill=True) if plotted.marker else line
    )
    series.marker = Marker(plotted.marker or "dash", 7, paint)  # type: ignore[arg-type]
    return series


def _title(words: str, size: int) -> Title:
    paragraph = Paragraph(r=[RegularTextRun(CharacterProperties(sz=size, b=size > 800), _legal(words))])
    return Title(Text(rich=RichText(p=[paragraph])), overlay=False)


def _lettering() -> RichText:
    small = CharacterProperties(sz=800)
    return RichText(p=[Paragraph(ParagraphProperties(defRPr=small), endParaRPr=small, r=[])])


def _legal(words: str) -> str:
    return ILLEGAL_IN_XML.sub("", words)
