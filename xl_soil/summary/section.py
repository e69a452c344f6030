"""Draws a section of the works: chainage across, layers upward, each point coloured by its verdict."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import groupby, zip_longest
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Side

from xl_soil.language import Language, Text, show
from xl_soil.numerals import round_half_away
from xl_soil.summary.layers import Layer
from xl_soil.summary.names import place_words, words
from xl_soil.summary.points import Point, State
from xl_soil.summary.sheet_writer import HEADING_TINT, LINE, RED, TINTS, SheetWriter, font

_NAME = Text("Mặt cắt", "Section")
_TITLE = Text(
    "Mặt cắt dọc: K (%) theo lý trình và lớp", "Section along the works: K (%) by chainage and layer"
)
_KEY = Text(
    "✖ không đạt, chưa thử lại đạt;  ↻ đạt sau khi thử lại;  ≈ thiếu trong mức cho phép;  ? cần kiểm tra;  "
    "▼ lớp đắp trên điểm chưa đạt.  T, Tim, P: vị trí.",
    "✖ open failure;  ↻ passed on a retest;  ≈ within the allowed shortfall;  ? check the readings;  "
    "▼ laid on an open failure.  L, C, R: left, centre, right.",
)
_NO_CHAINAGE = Text("Không có lý trình", "No chainage")
_LAID_ON = Text("▼ Đắp trên điểm chưa đạt", "▼ Laid on an open failure")
_SIDES = {"trai": Text("T", "L"), "tim": Text("Tim", "C"), "phai": Text("P", "R")}
_SIGNS = {State.FAILED: "✖", State.TOLERATED: "≈", State.DOUBTFUL: "?"}
_RETESTED_TINT, _SOIL_TINT = "CFE3F5", "F5F1E8"
_MOST_COLUMNS, _STEPS = 26, (5, 10, 20, 25, 50, 100, 200, 250, 500, 1000, 2000, 5000, 10_000, 10**6)
_EDGE = Side("thin", "8C8C8C")


def draw_section(book: Workbook, layers: Sequence[Layer], language: Language) -> None:
    """Add a sheet with a picture for each work item, if any point has a chainage."""
    works = groupby(layers, lambda layer: (words(layer.points[0].project), words(layer.points[0].item)))
    drawn = [work for _, group in works if _chainages(work := list(group))]
    if not drawn:
        return
    out = SheetWriter(book, _NAME, [22, 14, *[9.5] * (_MOST_COLUMNS + 2)], "C3", language)
    out.append([out.cell(_TITLE, font(bold=True, size=14))])
    out.append([out.cell(_KEY, font(italic=True, size=9))])
    for work in drawn:
        out.append([])
        out.append(
            [out.cell(" – ".join(filter(None, work[0].where(language)[:2])), font(bold=True, size=12))]
        )
        columns, column_of = _columns(work)
        for layer in reversed(work):
            _draw_layer(out, layer, columns, column_of)
        out.append(
            [None, None, *(_centred(out, _named(column), HEADING_TINT) for column in columns)], 2 * LINE
        )


def _chainages(work: Sequence[Layer]) -> list[float]:
    return sorted({point.chainage for layer in work for point in layer.points if point.chainage is not None})


def _columns(work: Sequence[Layer]) -> tuple[list[float | None], Callable[[Point], float | None]]:
    """Return the chainage of each column, and a point's column. Too many chainages are rounded to a step."""
    along = _chainages(work)
    columns: list[float | None] = [*along]
    step = 0
    if len(along) > _MOST_COLUMNS:
        step = next(step for step in _STEPS if (along[-1] - along[0]) / step < _MOST_COLUMNS)
        columns = [step * n for n in range(round(along[0] / step), round(along[-1] / step) + 1)]
    if any(point.chainage is None for layer in work for point in layer.points):
        columns.append(None)
    return (
        columns,
        lambda point: step * round(point.chainage / step) if step and point.chainage else point.chainage,
    )


def _draw_layer(
    out: SheetWriter, layer: Layer, columns: list[float | None], column_of: Callable[[Point], float | None]
) -> None:
    """Draw a layer, in as many rows as it has points at one chainage."""
    shown = defaultdict(list)
    for point in layer.points:
        if point.is_open_failure or not point.retested_by:
            shown[column_of(point)].append(point)
    rows = list(zip_longest(*(shown[column] for column in columns)))
    used = [index for index, column in enumerate(columns) if shown[column] and column is not None]
    length = range(min(used), max(used) + 1) if used else range(0)
    above_failure = set(map(column_of, layer.laid_on))
    for number, points in enumerate(rows):
        is_last = number == len(rows) - 1
        name = f"{layer.where(out.language)[2]}\n{_LAID_ON.say(out.language) * bool(layer.laid_on)}".strip()
        cells: list[Any] = (
            [out.ruled(name, HEADING_TINT), out.ruled(layer.state)] if number == 0 else [None, None]
        )
        for index, (column, point) in enumerate(zip(columns, points, strict=True)):
            text, tint = _look(point, out.language) if point else ("", _SOIL_TINT * (index in length))
            is_marked = is_last and column in above_failure
            cell = _centred(out, f"{text} ▼".strip() if is_marked else text, tint)
            cell.font = font(size=9, bold=bool(point and point.is_open_failure), color=_ink(point))
            bottom = Side("thick", RED) if is_marked else _EDGE if is_last and index in length else None
            cell.border = Border(top=_EDGE if number == 0 and index in length else None, bottom=bottom)
            cells.append(cell)
        if number == 0 and layer.laid_on:
            cells[0].font = font(bold=True, size=9, color=RED)
        out.append(cells, (3 if number == 0 and layer.laid_on else 2) * LINE)


def _look(point: Point, language: Language) -> tuple[str, str]:
    """Return a point's text and colour. The signs show the verdict on a black and white print."""
    side = next((_SIDES[word].say(language) for word in place_words(point.place) if word in _SIDES), "")
    ratio = "" if point.ratio is None else show(round_half_away(point.ratio, 1), language)
    ratio += {"vi": ",0", "en": ".0"}[language] * ratio.isdigit()
    is_retested = point.state is State.PASSED and point.retest_of
    sign = "↻" if is_retested else _SIGNS.get(point.state, "")
    tint = RED if point.is_open_failure else _RETESTED_TINT if is_retested else TINTS[point.state]
    return f"{side}\n{sign} {ratio}".replace("\n ", "\n").strip(), tint


def _ink(point: Point | None) -> str:
    return RED if point is None else "FFFFFF" if point.is_open_failure else "000000"


def _centred(out: SheetWriter, value: object, tint: str) -> Any:
    cell = out.ruled(value, tint)
    cell.alignment, cell.font = Alignment("center", "center", wrap_text=True), font(size=9)
    return cell


def _named(chainage: float | None) -> Text:
    if chainage is None:
        return _NO_CHAINAGE
    kilometres, metres = divmod(chainage, 1000)
    text = f"Km {kilometres:.0f}+{int(metres):03}{f'{round(metres % 1, 2):g}'[1:]}"
    return Text(text.replace(".", ","), text)
