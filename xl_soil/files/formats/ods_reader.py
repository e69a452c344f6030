"""Reads an `.ods` file into grids.

The libraries lose the number formats, and expand a million repeated empty rows, so none is used.
"""

import datetime as dt
import re
from bisect import bisect_right
from collections.abc import Iterator

from xl_soil.files import limits
from xl_soil.files.formats import old_fonts, package
from xl_soil.files.formats.addresses import Area, area_of
from xl_soil.files.formats.encryption import needs_password
from xl_soil.files.formats.grid import Grid, GridBuilder
from xl_soil.files.formats.package import Element
from xl_soil.problems import NOT_AVAILABLE, VALUE, CellError

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_TAGS = (
    *(_STYLE + name for name in ("style", "default-style")),
    *(_TABLE + name for name in ("named-range", "table", "table-column", "table-row")),
)
_FORMULA_TOKEN = re.compile(r""""[^"]*"|\[((?:'[^']*'|[^]'])*)]|;""")
_END_OF_RANGE = re.compile(r"\$?((?:'[^']*')+|[^.:']*)\.([^:]*)")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def read(data: bytes) -> list[Grid]:
    parts = package.unpack(data)
    if b"encryption-data" in parts.get("META-INF/manifest.xml", b""):
        raise needs_password()
    reader = _Reader()
    for name in ("styles.xml", "content.xml"):
        if name in parts or name == "content.xml":
            for element in package.stream(parts[name], name, *_TAGS):
                reader.take(element)
    for grid in reader.grids:
        grid.names = {
            name: (area.top - 1, area.left - 1) for name, area in reader.names if area.sheet == grid.name
        }
    return reader.grids


class _Reader:
    def __init__(self) -> None:
        self.grids: list[Grid] = []
        self.names: list[tuple[str, Area]] = []
        self._builder, self._filled, self._formulas = GridBuilder(), 0, 0
        self._fonts: dict[str, str] = {}  # by style; "" is the default
        self._parents: dict[str, str] = {}
        self._begin_sheet()

    def _begin_sheet(self) -> None:
        self._grid, self._row = Grid("", []), 0
        self._column_ends: list[int] = []
        self._column_styles: list[str] = []

    def take(self, element: Element) -> None:
        if element.tag == f"{_TABLE}table-row":
            self._take_row(element)
        elif element.tag == f"{_TABLE}table-column":
            self._column_ends.append(sum(self._column_ends[-1:]) + _count(element, "columns-repeated"))
            self._column_styles.append(element.get(f"{_TABLE}default-cell-style-name", ""))
        elif element.tag == f"{_TABLE}table":
            self._grid.name = element.get(f"{_TABLE}name", "")
            self._grid.merged = [area._replace(sheet=self._grid.name) for area in self._grid.merged]
            self.grids.append(self._grid)
            self._begin_sheet()
        elif element.tag == f"{_TABLE}named-range":
            area = area_of(_as_in_excel(f"=[{element.get(f'{_TABLE}cell-range-address')}]"), "")
            if area and area[1:3] == area[3:]:
                self.names.append((element.get(f"{_TABLE}name", "").lower(), area))
        elif element.get(f"{_STYLE}family") in ("table-cell", "text"):
            name = element.get(f"{_STYLE}name", "")
            self._parents[name] = element.get(f"{_STYLE}parent-style-name", "")
            for text in element.iterchildren(f"{_STYLE}text-properties"):
                if font := text.get(f"{_STYLE}font-name"):
                    self._fonts[name] = font.rstrip("0123456789")  # a font declared twice gets a number

    def _take_row(self, line: Element) -> None:
        cells, repeats = list(_filled_cells(line)), _count(line, "rows-repeated")
        self._filled += repeats * sum(len(columns) for columns, _ in cells)
        limits.CELLS.check(self._filled)
        for columns, cell in cells:
            limits.COLUMNS.check(columns.stop)
            style = cell.get(f"{_TABLE}style-name") or self._style_of_column(columns.start)
            value, number_format = _content(cell, self._shown(cell, self._font(style) or self._font("")))
            formula = _as_in_excel(cell.get(f"{_TABLE}formula", ""))
            self._formulas += repeats * len(columns) * bool(formula)
            limits.FORMULAS.check(self._formulas)
            down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            for row in range(self._row, self._row + repeats):
                for column in columns:
                    self._builder.put(self._grid, row, column, value)
                    if number_format:
                        self._grid.formats[row, column] = number_format
                    if formula:
                        self._grid.formulas[row, column] = formula
                    if down * across > 1:
                        self._grid.merged.append(Area("", row + 1, column + 1, row + down, column + across))
        self._row += repeats

    def _style_of_column(self, column: int) -> str:
        index = bisect_right(self._column_ends, column)
        return self._column_styles[index] if index < len(self._column_styles) else "Default"

    def _font(self, style: str) -> str:
        for _ in self._parents:
            if not style or style in self._fonts:
                break
            style = self._parents.get(style, "")
        return self._fonts.get(style, "")

    def _shown(self, cell: Element, font: str) -> str:
        return "\n".join(old_fonts.shown(self._runs(line, font)) for line in cell.iterchildren(f"{_TEXT}p"))

    def _runs(self, element: Element, font: str) -> Iterator[tuple[str, str]]:
        is_space = element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
        yield " " if is_space else element.text or "", font
        for child in element:
            yield from self._runs(child, self._fonts.get(child.get(f"{_TEXT}style-name", "-"), font))
            yield child.tail or "", font


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", "1")), 1)


def _filled_cells(line: Element) -> Iterator[tuple[range, Element]]:
    column = 0
    for cell in line:
        repeats = _count(cell, "columns-repeated")
        holds = len(cell) or cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula")
        if holds and cell.tag == f"{_TABLE}table-cell":
            yield range(column, column + repeats), cell
        column += repeats


def _content(cell: Element, shown: str) -> tuple[object, str]:
    """Return a cell's value, and an Excel number format that shows it with the same digits."""
    kind = cell.get(f"{_OFFICE}value-type")
    if "error" in cell.attrib.values():
        return CellError(shown if shown.startswith("#") else VALUE.code), ""
    if number := cell.get(f"{_OFFICE}value"):
        digits = re.fullmatch(r"-?\d+(?:[.,](\d+))?(E[-+]\d+)?\s*%?", shown)
        decimals = f".{'0' * len(digits[1])}" if digits and digits[1] else ""
        exponent = "E+00" if digits and digits[2] else ""
        percent = "%" if kind == "percentage" else ""
        return float(number), f"0{decimals}{exponent}{percent}" if decimals or percent else ""
    if date := cell.get(f"{_OFFICE}date-value"):
        return dt.datetime.fromisoformat(date), ""
    if span := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", "")):
        days, hours, minutes, seconds = map(float, span.groups("0")[1:])
        return dt.timedelta(days, seconds, minutes=minutes, hours=hours) * (-1 if span[1] else 1), ""
    if truth := cell.get(f"{_OFFICE}boolean-value"):
        return truth == "true", ""
    # A formula that has no stored value must not be read as a blank.
    return NOT_AVAILABLE if cell.get(f"{_TABLE}formula") and not kind and not len(cell) else shown, ""


def _as_in_excel(formula: str) -> str:
    """Return an OpenDocument formula in Excel's notation.

    >>> _as_in_excel("of:=SUM([.A1:.B2];[$Other.$C$3])")
    'SUM(A1:B2,Other!$C$3)'
    """

    def translated(token: re.Match[str]) -> str:
        ends = _END_OF_RANGE.findall(token[1] or "")
        if not ends:
            return "," if token[0] == ";" else token[0]
        return (f"{ends[0][0]}!" if ends[0][0] else "") + ":".join(cell for _, cell in ends)

    return _FORMULA_TOKEN.sub(translated, formula.partition("=")[2])
