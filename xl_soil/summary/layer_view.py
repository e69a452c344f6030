"""The head of lab's sheets of a summary: a line and a chart for each layer, and a line for each point."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.chart import LineChart
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.properties import PageSetupProperties

from xl_soil.files.formats.addresses import column_letters, put_value, quoted
from xl_soil.language import Language, Text
from xl_soil.numerals import round_half_away
from xl_soil.summary import layer_chart
from xl_soil.summary.layer_chart import Plotted
from xl_soil.summary.layers import Layer, is_open_failure
from xl_soil.summary.points import Point, State

_LAYERS, _POINTS = Text("Theo lớp", "Layers"), Text("Các điểm", "Points")
_MOST_CHARTS, _MOST_LISTED, _ROWS_PER_CHART = 60, 6, 16
_WHERE = {Text("Công trình", "Project"): 22, Text("Hạng mục", "Work item"): 15, Text("Lớp", "Layer"): 12}
_REQUIRED, _VERDICT = Text("K yêu cầu", "Required K"), Text("Kết luận", "Verdict")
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
    Text("Các điểm phải xử lý", "Points to attend to"): 52,
}
_POINT_COLUMNS = _WHERE | {
    Text("Vị trí", "Place"): 18,
    Text("Ngày", "Date"): 11,
    Text("K (%)", "K (%)"): 7,
    _REQUIRED: 8,
    _VERDICT: 14,
    Text("Tệp, trang, dòng", "File, sheet, line"): 36,
    Text("Ghi chú", "Remarks"): 50,
}
_PLACE_COLUMN, _REQUIRED_COLUMN = 4, 7
# The colour and marker of each kind of point. Each has a hidden column, after those above.
_MARKS = {
    State.PASSED.value: ("2E7D32", "circle"),
    State.FAILED.value: ("C62828", "square"),
    _RETESTED: ("9E9E9E", "square"),
    State.DOUBTFUL.value: ("E69500", "triangle"),
    State.UNJUDGED.value: ("1F4E79", "diamond"),
}
_TINTS = {State.PASSED: "E2F0D9", State.FAILED: "F8CBC8", State.DOUBTFUL: "FFE9A8", State.UNJUDGED: "EDEDED"}
_TITLE = Text("Độ chặt theo công trình và lớp", "Compaction by project and layer")
_RULE = Text(
    "Mỗi điểm tính theo lần thử cuối. Một lớp chỉ đạt khi mọi điểm đạt và không còn số liệu cần kiểm tra.",
    "Each point counts by its last test. A layer passes only if every point does, and none is in doubt.",
)
_UNREAD = Text(
    "CHƯA ĐẦY ĐỦ: {count} tệp không đọc được, nên các điểm trong đó chưa được tính. Xem trang “{sheet}”.",
    "INCOMPLETE: {count} files could not be read, so their points are not counted. See the sheet “{sheet}”.",
)
_SOME_CHARTS = Text(
    "Biểu đồ của {most} lớp: các lớp chưa đạt, rồi các lớp mới nhất.",
    "Charts of {most} layers: those that have not passed, then the latest.",
)
_LINE = 14  # points
_EMU_PER_CM = 360_000
_font = partial(Font, name="Arial", size=10)
_THIN = Side("thin", "BFBFBF")
_RULED = Border(_THIN, _THIN, _THIN, _THIN)


class LayerView:
    def __init__(self, layers: Sequence[Layer], language: Language) -> None:
        self._layers, self._language = layers, language

    def draw(self, book: Workbook, unread_files: int, problems_sheet: str) -> Any:
        """Gives the sheet of the layers."""
        overview = self._sheet(book, _LAYERS, _LAYER_COLUMNS, frozen="A5")
        warning = _UNREAD.fill(count=unread_files, sheet=problems_sheet) if unread_files else ""
        overview.append([self._cell(overview, _TITLE, _font(bold=True, size=14))])
        overview.append([self._cell(overview, _RULE, _font(italic=True))])
        overview.append([self._cell(overview, warning, _font(bold=True, size=11, color="C62828"))])
        overview.row_dimensions[4].height = 3 * _LINE
        self._append(overview, _LAYER_COLUMNS, heading=True)
        for row, layer in enumerate(self._layers, start=5):
            values = self._layer_row(layer)
            overview.row_dimensions[row].height = max(2 * _LINE, _height(values, _LAYER_COLUMNS))
            self._append(overview, values)
        overview.auto_filter.ref = f"A4:{column_letters(len(_LAYER_COLUMNS))}{4 + len(self._layers)}"
        self._draw_charts(overview, self._draw_points(book))
        return overview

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
            "\n".join(troubled[:_MOST_LISTED] + ["…"] * (len(troubled) > _MOST_LISTED)),
        ]

    def _draw_points(self, book: Workbook) -> list[int]:
        """Gives the row at which each layer starts."""
        sheet = self._sheet(book, _POINTS, _POINT_COLUMNS, frozen="A2")
        for offset in range(1, len(_MARKS) + 1):
            sheet.column_dimensions[column_letters(len(_POINT_COLUMNS) + offset)].hidden = True
        sheet.row_dimensions[1].height = 2 * _LINE
        self._append(sheet, [*_POINT_COLUMNS, *_MARKS], heading=True)
        starts = [2]
        for layer in self._layers:
            for row, point in enumerate(layer.points, start=starts[-1]):
                about = [_place(point), point.date, point.ratio, point.required, point.state, _source(point)]
                plotted = [point.ratio if _mark(point) == mark else None for mark in _MARKS]
                values = [*layer.where(self._language), *about, self._remark(point)]
                sheet.row_dimensions[row].height = _height(values, _POINT_COLUMNS)
                self._append(sheet, values, plotted)
            starts.append(starts[-1] + len(layer.points))
        sheet.auto_filter.ref = f"A1:{column_letters(len(_POINT_COLUMNS) + len(_MARKS))}{starts[-1] - 1}"
        return starts[:-1]

    def _draw_charts(self, sheet: Any, starts: Sequence[int]) -> None:
        drawn = [(layer, start) for layer, start in zip(self._layers, starts, strict=True) if layer.ratios]
        if len(drawn) > _MOST_CHARTS:
            sheet.append([self._cell(sheet, _SOME_CHARTS.fill(most=_MOST_CHARTS), _font(italic=True))])
            drawn.sort(key=lambda pair: _urgency(pair[0]), reverse=True)
        size = XDRPositiveSize2D(layer_chart.WIDTH * _EMU_PER_CM, round(layer_chart.HEIGHT * _EMU_PER_CM))
        for number, (layer, start) in enumerate(drawn[:_MOST_CHARTS]):
            chart = self._chart(layer, start)
            row = 5 + len(self._layers) + number // 2 * _ROWS_PER_CHART
            chart.anchor = OneCellAnchor(AnchorMarker(col=number % 2 * 7, row=row), size)  # type: ignore[assignment]
            sheet.add_chart(chart)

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
            line.fill(place=_place(point), ratio=ratio, state=point.state.value, source=_source(point))
        )

    def _remark(self, point: Point) -> str:
        words = [f"{fault.cell}: {self._say(fault.text)}" for fault in point.faults[:_MOST_LISTED]]
        if point.retested_by:
            words.append(self._say(Text("Đã thử lại: ", "Retested: ")) + self._in_a_line(point.retested_by))
        if point.retest_of:
            words.append(self._say(Text("Thử lại của ", "Retest of ")) + _source(point.retest_of))
        return " ".join(words)

    def _sheet(self, book: Workbook, name: Text, columns: Mapping[Text, int], frozen: str) -> Any:
        sheet = book.create_sheet(self._say(name))
        sheet.freeze_panes, sheet.sheet_view.showGridLines = frozen, False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", 9  # A4
        sheet.page_setup.fitToHeight = 0
        margins = sheet.page_margins
        margins.left = margins.right = margins.top = margins.bottom = 0.4
        for number, width in enumerate(columns.values(), start=1):
            sheet.column_dimensions[column_letters(number)].width = width
        return sheet

    def _append(
        self, sheet: Any, values: Iterable[object], hidden: Sequence[object] = (), heading: bool = False
    ) -> None:
        cells = []
        for value in values:
            cell = self._cell(sheet, value, _font(bold=heading or isinstance(value, State)))
            cell.border = _RULED
            cell.alignment = Alignment(
                "center" if isinstance(value, int | float) else None, "center", wrap_text=True
            )
            if heading or isinstance(value, State):
                cell.fill = PatternFill(
                    "solid", fgColor=_TINTS[value] if isinstance(value, State) else "DDE5EE"
                )
            if isinstance(value, float):
                cell.number_format = "0.0"
            elif hasattr(value, "year"):
                cell.number_format = "dd/mm/yyyy"
            cells.append(cell)
        sheet.append([*cells, *hidden])

    def _cell(self, sheet: Any, value: object, font: Font) -> Any:
        cell = WriteOnlyCell(sheet)
        value = value.value if isinstance(value, State) else value
        put_value(cell, (self._say(value) if isinstance(value, Text) else value) if value != "" else None)
        cell.font = font
        return cell

    def _say(self, text: Text) -> str:
        return text.say(self._language)


def _height(values: Sequence[object], columns: Mapping[Text, int]) -> float:
    """Of a row, in points: Calc does not grow a row to its wrapped text on loading."""
    lines = (
        sum(math.ceil(len(line) / width) for line in value.split("\n"))
        for value, width in zip(values, columns.values(), strict=True)
        if isinstance(value, str)
    )
    return _LINE * max(1, *lines)


def _mark(point: Point) -> Text:
    return _RETESTED if point.state is State.FAILED and not is_open_failure(point) else point.state.value


def _place(point: Point) -> str:
    return point.place or point.sample or f"#{point.line or 1}"


def _source(point: Point) -> str:
    return ", ".join([point.path.name, point.sheet, *([f"#{point.line}"] if point.line else [])])


def _urgency(layer: Layer) -> tuple[bool, int]:
    days = [point.date.toordinal() for point in layer.points if point.date]
    return layer.state is not State.PASSED, max(days, default=0)
