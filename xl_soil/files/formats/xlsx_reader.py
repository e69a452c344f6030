"""An `.xlsx` or `.xlsm` as grids of its stored values, formulas, number formats and merged cells."""

import re
from collections.abc import Iterator
from string import ascii_letters

from xl_soil.files.formats import old_fonts, package
from xl_soil.files.formats.addresses import area_of, column_number, unescaped
from xl_soil.files.formats.formula_shift import shifted
from xl_soil.files.formats.grid import Grid, GridBuilder
from xl_soil.files.formats.package import Element
from xl_soil.files.formats.styles import GENERAL, Style, as_formatted, iso_moment
from xl_soil.files.formats.workbook import Workbook, without_empty_cells
from xl_soil.problems import NOT_AVAILABLE, CellError

Runs = list[tuple[str, str | None]]  # the pieces of a text, each with its own font if it has one
_PLAIN = Style()
_MERGE = re.compile(rb"""mergeCell\s+ref\s*=\s*["']([A-Z0-9:$]+)""")


class XlsxReader:
    def __init__(self, book: Workbook) -> None:
        self._book, self._builder = book, GridBuilder()
        self._styles = {str(number): style for number, style in enumerate(book.styles)}
        self._strings = [_runs(item) for item in book.shared_string_items()]
        self._texts: dict[tuple[str, str], str] = {}
        # Formulas that have no stored value, by sheet, row and column. Their cells hold #N/A.
        self.uncalculated: list[tuple[str, int, int]] = []
        self.grids = [self._grid(name) for name in book.sheets]

    def _grid(self, name: str) -> Grid:
        grid, xml = Grid(name, []), self._book.parts[self._book.sheets[name]]
        shared: dict[str | None, tuple[str, int, int]] = {}
        for row, column, cell in self._filled_cells(name):
            style, kind = self._styles.get(cell.get("s", "0"), _PLAIN), cell.get("t", "n")
            value, formula = None, None
            for child in cell:
                tag = child.tag.rpartition("}")[2]
                if tag == "v":
                    value = self._value(child.text or "", kind, style)
                elif tag == "is":
                    value = _shown(_runs(child), style.font)
                elif tag == "f":
                    formula = _formula(child, row, column, shared)
            if formula:
                grid.formulas[row, column] = formula
                # Libraries that cannot calculate write 0 and ask Excel to do it on opening.
                if value is None or (
                    self._book.never_calculated and cell.findtext("{*}v") == "0" and kind == "n"
                ):
                    self.uncalculated.append((name, row, column))
                    value = NOT_AVAILABLE
            if value is not None:
                if style.number_format != GENERAL:
                    grid.formats[row, column] = style.number_format
                self._builder.put(grid, row, column, value)
        grid.merged = [area for ref in _MERGE.findall(xml) if (area := area_of(ref.decode(), name))]
        for defined, reference in (self._book.names[""] | self._book.names[name]).items():
            area = area_of(reference, "")
            if area and area[1:3] == area[3:] and self._book.sheet_named(area.sheet) == name:
                grid.names[defined] = area.top - 1, area.left - 1
        return grid

    def _filled_cells(self, name: str) -> Iterator[tuple[int, int, Element]]:
        """Yield each cell with content. A row or cell without an address follows the one before."""
        part = self._book.sheets[name]
        package.check_tags(self._book.parts[part])
        xml, row = without_empty_cells(self._book.parts[part]), -1
        for line in package.stream(xml, part, "{*}row"):
            row, column = int(line.get("r") or row + 2) - 1, -1
            for cell in line.iterchildren("{*}c"):
                given = cell.get("r")
                column = column_number(given.rstrip("0123456789")) - 1 if given else column + 1
                if len(cell):
                    own_row = int(given.lstrip(ascii_letters)) - 1 if given else row
                    if own_row < 0 or column < 0:
                        raise package.damaged(f"{name}!{given}")
                    yield own_row, column, cell

    def _value(self, text: str, kind: str, style: Style) -> object:
        if kind == "str":
            return _shown([(text, None)], style.font)
        if not text.strip():
            return None
        if kind == "n":
            if style.number_format == GENERAL:
                return float(text)
            return as_formatted(float(text), style.number_format, self._book.days_after_1900)
        if kind == "s":
            if (text, style.font) not in self._texts:
                self._texts[text, style.font] = _shown(self._strings[int(text)], style.font)
            return self._texts[text, style.font]
        if kind == "d":
            return iso_moment(text)
        if kind == "b":
            return text.strip() in ("1", "true")
        return CellError(text) if kind == "e" else text


def _formula(element: Element, row: int, column: int, shared: dict[str | None, tuple[str, int, int]]) -> str:
    """Return a cell's formula. The later cells of a shared formula store only the group's number."""
    text = element.text or ""
    if element.get("t") == "shared":
        if text:
            shared[element.get("si")] = text, row, column
        elif first := shared.get(element.get("si")):
            return shifted(first[0], row - first[1], column - first[2])
    return text


def _runs(item: Element) -> Runs:
    """Return the pieces of a text with their fonts. Phonetic guides are left out."""
    runs: Runs = [(text.text or "", None) for text in item.iterchildren("{*}t")]
    for run in item.iterchildren("{*}r"):
        font = run.find("{*}rPr/{*}rFont")
        runs.append((run.findtext("{*}t") or "", None if font is None else font.get("val")))
    return runs


def _shown(runs: Runs, cell_font: str) -> str:
    return old_fonts.shown((unescaped(text), font or cell_font) for text, font in runs)
