"""The head of lab's sheets of a summary: a line and a chart for each layer, and a line for each point."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.chart import LineChart
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D

from xl_soil.files.formats.addresses import column_letters, quoted
from xl_soil.language import Language, Text
from xl_soil.numerals import round_half_away
from xl_soil.summary import layer_chart
from xl_soil.summary.layer_chart import Plotted
from xl_soil.summary.layers import Layer
from xl_soil.summary.points import Point, State
from xl_soil.summary.sheet_writer import HEADING_TINT, LINE, RED, SheetWriter, font

_LAYERS, _POINTS = Text("Theo lớp", "Layers"), Text("Các điểm", "Points")
_MOST_CHARTS, _MOST_LISTED, _ROWS_PER_CHART = 60, 6, 16
_WHERE = {Text("Công trình", "Project"): 22, Text("Hạng mục", "Work item"): 15, Text("Lớp", "Layer"): 12}
_REQUIRED, _VERDICT = Text("K yêu cầu", "Required K"), Text("Kết luận", "Verdict")
_NUMBER, _REMARKS = Text("Số phiếu", "Report no."), Text("Ghi chú", "Remarks")
_RETESTED = Text("Không đạt, đã thử lại", "Failed, retested")
_LAYER_COLUMNS = _WHERE | {
    _VERDICT: 14,
    Text("Số điểm", "Points"): 7,
    _REQUIRED: 9,
    Text("K nhỏ nhất", "Lowest K"): 8,
    Text("K trung bình", "Mean K"): 8,
    Text("Không đạt, chưa thử lại đạt", "Failures with no passing retest"): 12,
    Text("Số lần thử lại", "Retests"): 8,
    Text("Điểm cần kiểm tra", "Points in doubt"): 9,
    Text("Các điểm phải xử lý", "Points to attend to"): 44,
    _NUMBER: 14,
    _REMARKS: 50,
}
_POINT_COLUMNS = _WHERE | {
    Text("Vị trí", "Place"): 18,
    Text("Ngày", "Date"): 11,
    Text("K (%)", "K (%)"): 7,
    _REQUIRED: 8,
    _VERDICT: 14,
    Text("Tệp, trang, dòng", "File, sheet, line"): 36,
    _REMARKS: 50,
    _NUMBER: 14,
}
_PLACE_COLUMN, _REQUIRED_COLUMN = 4, 7
# The colour and marker of each kind of point. Each has a hidden column, after those above.
_MARKS = {
    State.PASSED.value: ("2E7D32", "circle"),
    State.FAILED.value: ("C62828", "square"),
    _RETESTED: ("9E9E9E", "square"),
    State.TOLERATED.value: ("D9730D", "diamond"),
    State.DOUBTFUL.value: ("E69500", "triangle"),
    State.UNJUDGED.value: ("1F4E79", "diamond"),
}
_TITLE = Text("Hệ số đầm chặt theo công trình và lớp", "Compaction by project and layer")
_RULE = Text(
    "Mỗi điểm tính theo lần thử cuối. Một lớp chỉ đạt khi mọi điểm đạt (hoặc thiếu trong mức công trình "
    "cho phép) và không còn số liệu cần kiểm tra.",
    "Each point counts by its last test. A layer passes only if every point does (or is within the "
    "shortfall that the job allows), and none is in doubt.",
)
_SOME_CHARTS = Text(
    "Biểu đồ của {most} lớp: các lớp chưa đạt, rồi các lớp mới nhất.",
    "Charts of {most} layers: those that have not passed, then the latest.",
)
_EMU_PER_CM = 360_000


class LayerView:
    def __init__(self, layers: Sequence[Layer], language: Language) -> None:
        self._layers, self._language = layers, language

    def draw(self, book: Workbook, warning: Text | str) -> Any:
        """Add both sheets, and return that of the layers."""
        out = SheetWriter(book, _LAYERS, _LAYER_COLUMNS.values(), "A5", self._language)
        out.append([out.cell(_TITLE, font(bold=True, size=14))])
        out.append([out.cell(_RULE, font(italic=True))])
        out.append([out.cell(warning, font(bold=True, size=11, color=RED))])
        out.append([out.ruled(heading, HEADING_TINT) for heading in _LAYER_COLUMNS], 3 * LINE)
        for layer in self._layers:
            values = self._layer_row(layer)
            out.append(list(map(out.ruled, values)), max(2 * LINE, _height(values, _LAYER_COLUMNS)))
        out.sheet.auto_filter.ref = f"A4:{column_letters(len(_LAYER_COLUMNS))}{out.rows}"
        self._draw_charts(out, self._draw_points(book))
        return out.sheet

    def _layer_row(self, layer: Layer) -> list[object]:
        required = sorted({point.required for point in layer.points if point.required})
        troubled = [self._in_a_line(point) for point in [*layer.open_failures, *layer.doubts]]
        return [
            *layer.where(self._language),
            layer.state,
            len(layer.standing),
            required[0] if len(required) == 1 else Text("{all}", "{all}").fill(all=required),
            layer.lowest,
            layer.mean,
            len(layer.open_failures),
            len(layer.points) - len(layer.standing),
            len(layer.doubts),
            _listed(troubled),
            "\n".join(dict.fromkeys(point.number for point in layer.points if point.number)),
            _listed(list(map(self._say, layer.remarks()))),
        ]

    def _draw_points(self, book: Workbook) -> list[int]:
        """Add the sheet of the points, and return the row at which each layer starts."""
        out, starts = SheetWriter(book, _POINTS, _POINT_COLUMNS.values(), "A2", self._language), []
        for offset in range(1, len(_MARKS) + 1):
            out.sheet.column_dimensions[column_letters(len(_POINT_COLUMNS) + offset)].hidden = True
        out.append([out.ruled(heading, HEADING_TINT) for heading in (*_POINT_COLUMNS, *_MARKS)], 2 * LINE)
        for layer in self._layers:
            starts.append(out.rows + 1)
            for point in layer.points:
                about = [
                    _place(point),
                    point.date,
                    point.ratio,
                    point.required,
                    point.state,
                    point.source(True),
                ]
                plotted = [point.ratio if _mark(point) == mark else None for mark in _MARKS]
                values = [*layer.where(self._language), *about, self._remark(point), point.number]
                out.append([*map(out.ruled, values), *plotted], _height(values, _POINT_COLUMNS))
        out.sheet.auto_filter.ref = f"A1:{column_letters(len(_POINT_COLUMNS) + len(_MARKS))}{out.rows}"
        return starts

    def _draw_charts(self, out: SheetWriter, starts: Sequence[int]) -> None:
        drawn = [(layer, start) for layer, start in zip(self._layers, starts, strict=True) if layer.ratios]
        if len(drawn) > _MOST_CHARTS:
            out.append([out.cell(_SOME_CHARTS.fill(most=_MOST_CHARTS), font(italic=True))])
            drawn.sort(key=lambda pair: _urgency(pair[0]), reverse=True)
        size = XDRPositiveSize2D(layer_chart.WIDTH * _EMU_PER_CM, round(layer_chart.HEIGHT * _EMU_PER_CM))
        for number, (layer, start) in enumerate(drawn[:_MOST_CHARTS]):
            chart = self._chart(layer, start)
            row = 5 + len(self._layers) + number // 2 * _ROWS_PER_CHART
            chart.anchor = OneCellAnchor(AnchorMarker(col=number % 2 * 7, row=row), size)  # type: ignore[assignment]
            out.sheet.add_chart(chart)

    def _chart(self, layer: Layer, start: int) -> LineChart:
        def cells(column: int) -> str:
            letter, last = column_letters(column), start + len(layer.points) - 1
            return f"{quoted(self._say(_POINTS))}!${letter}${start}:${letter}${last}"

        required = [point.required for point in layer.points]
        plotted = [Plotted(self._say(_REQUIRED), cells(_REQUIRED_COLUMN), required, "404040")]
        for column, (mark, look) in enumerate(_MARKS.items(), start=len(_POINT_COLUMNS) + 1):
            ratios = [point.ratio if _mark(point) == mark else None for point in layer.points]
            plotted.append(Plotted(self._say(mark), cells(column), ratios, *look))
        title = f"{layer.title(self._language)}: {self._say(layer.state.value)}"
        return layer_chart.k_chart(title, cells(_PLACE_COLUMN), list(map(_place, layer.points)), plotted)

    def _in_a_line(self, point: Point) -> str:
        ratio = "?" if point.ratio is None else round_half_away(point.ratio, 1)
        line = Text("{place}: K = {ratio}, {state} ({source})", "{place}: K = {ratio}, {state} ({source})")
        return self._say(
            line.fill(place=_place(point), ratio=ratio, state=point.state.value, source=point.source(True))
        )

    def _remark(self, point: Point) -> str:
        words = [f"{fault.cell}: {self._say(fault.text)}" for fault in point.faults[:_MOST_LISTED]]
        words += map(self._say, point.remarks)
        if point.retested_by:
            words.append(self._say(Text("Đã thử lại: ", "Retested: ")) + self._in_a_line(point.retested_by))
        if point.retest_of:
            words.append(self._say(Text("Thử lại của ", "Retest of ")) + point.retest_of.source(True))
        return " ".join(words)

    def _say(self, text: Text) -> str:
        return text.say(self._language)


def _listed(lines: list[str]) -> str:
    return "\n".join(lines[:_MOST_LISTED] + ["…"] * (len(lines) > _MOST_LISTED))


def _height(values: Sequence[object], columns: Mapping[Text, int]) -> float:
    """Return a row's height in points. Calc does not grow a row to its wrapped text on loading."""
    lines = (
        sum(math.ceil(len(line) / width) for line in value.split("\n"))
        for value, width in zip(values, columns.values(), strict=True)
        if isinstance(value, str)
    )
    return LINE * max(1, *lines)


def _mark(point: Point) -> Text:
    return _RETESTED if point.state is State.FAILED and not point.is_open_failure else point.state.value


def _place(point: Point) -> str:
    return point.place or point.sample or f"#{point.line or 1}"


def _urgency(layer: Layer) -> tuple[bool, int]:
    days = [point.date.toordinal() for point in layer.points if point.date]
    return layer.state is not State.PASSED, max(days, default=0)
