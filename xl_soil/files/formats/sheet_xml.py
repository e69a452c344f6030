"""Finds the formula cells in a sheet's XML and rewrites them, leaving every other byte alone.

No library can do this: each loses something on saving (stored values, charts, text boxes).
"""

import html
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from xl_soil.cells import CellValue
from xl_soil.files.formats.addresses import (
    ILLEGAL_IN_XML,
    Area,
    address,
    area_of,
    column_number,
    position,
    unescaped,
)
from xl_soil.files.formats.formula_shift import shifted
from xl_soil.files.formats.package import damaged
from xl_soil.files.formats.workbook import Workbook
from xl_soil.problems import CellError

_ATTRIBUTE = re.compile(r"""([\w:]+)\s*=\s*["']([^"']*)["']""")
_VALUE_ATTRIBUTES = re.compile(r"""\s+(?:t|vm)\s*=\s*["'][^"']*["']""")
_NEEDS_ESCAPE = re.compile(rf"{ILLEGAL_IN_XML.pattern}|\r|_(?=x[0-9A-Fa-f]{{4}}_)")
_MARKUP = re.compile(r"<!\[CDATA\[(.*?)]]>|<[^>]*>", re.S)


@dataclass(eq=False, slots=True)
class FormulaCell:
    sheet: str
    row: int
    column: int
    formula: str  # a shared formula's later cells repeat that of its first
    stored: CellValue | None
    first: "FormulaCell | None"  # that first cell, in a later one
    array: Area | None
    start: int
    end: int

    @property
    def address(self) -> str:
        return address(self.row, self.column)

    def in_place(self, formula: str) -> str:
        """Return a shared formula as it reads in this cell, given as it reads in its first cell."""
        first = self.first
        return shifted(formula, self.row - first.row, self.column - first.column) if first else formula


class SheetXml:
    def __init__(self, book: Workbook, name: str) -> None:
        self._book, self.name, self._prefix = book, name, book.prefix(name)
        self._xml = book.parts[book.sheets[name]].decode("utf-8", "surrogateescape")
        self._pattern = _formula_cell_pattern(self._prefix)
        try:
            self.cells = list(self._scan())
        except (ValueError, LookupError) as error:
            raise damaged(f"{name}: {error}") from None

    def style_of(self, cell: FormulaCell) -> int:
        return int(_attributes(self._xml[cell.start : self._xml.index(">", cell.start)]).get("s", 0))

    def with_values(self, values: Iterable[tuple[FormulaCell, CellValue]]) -> bytes:
        """Return the sheet with new stored values. The cells must be in the sheet's order."""
        return self._rewrite(values, lambda match, value: self._cell(match, match["f"], value))

    def with_formulas(self, formulas: Iterable[tuple[FormulaCell, str | None]]) -> bytes:
        """Return the sheet with other formulas. None removes a formula and keeps its stored value."""

        def replace(match: re.Match[str], formula: str | None) -> str:
            tag = f"{self._prefix}f"
            how = match["how"] if match["text"] else ""  # a later cell of a shared formula leaves its group
            element = "" if formula is None else f"<{tag}{how}>{html.escape(formula, False)}</{tag}>"
            start, end = match.span("f")
            return self._xml[match.start() : start] + element + self._xml[end : match.end()]

        return self._rewrite(formulas, replace)

    def without_formulas(self, value_of: Callable[[FormulaCell], CellValue | None]) -> bytes:
        values = ((cell, value_of(cell)) for cell in self.cells)
        return self._rewrite(values, lambda match, value: self._cell(match, None, value))

    def _rewrite(
        self, edits: Iterable[tuple[FormulaCell, Any]], replace: Callable[[re.Match[str], Any], str]
    ) -> bytes:
        pieces, done = [], 0
        for cell, edit in edits:
            match = self._pattern.match(self._xml, cell.start)
            assert match and cell.start >= done
            pieces += [self._xml[done : cell.start], replace(match, edit)]
            done = cell.end
        return "".join([*pieces, self._xml[done:]]).encode("utf-8", "surrogateescape")

    def _cell(self, match: re.Match[str], formula: str | None, value: CellValue | None) -> str:
        """Return a cell's XML without its closing tag."""
        p = self._prefix
        start = f"<{p}c{match['r'] or ''}{_other_attributes(match['attributes'], formula is None)}"
        if isinstance(value, str):
            text = html.escape(_NEEDS_ESCAPE.sub(lambda m: f"_x{ord(m[0]):04X}_", value), False)
            space = ' xml:space="preserve"' if value != value.strip() else ""
            if formula is None:
                inline = f' t="inlineStr"><{p}is><{p}t{space}>{text}</{p}t></{p}is>'
                return start + (inline if value else ">")
            return f'{start} t="str">{formula}<{p}v{space}>{text}</{p}v>'
        if value is None:
            return f"{start}>"
        if isinstance(value, float):
            kind, text = "", repr(value).removesuffix(".0")
        else:
            kind, text = (' t="b"', str(int(value))) if isinstance(value, bool) else (' t="e"', value.code)
        return f"{start}{kind}>{formula or ''}<{p}v>{text}</{p}v>"

    def _scan(self) -> Iterator[FormulaCell]:
        shared: dict[str, FormulaCell] = {}
        counted: dict[int, tuple[int, int]] = {}
        for match in self._pattern.finditer(self._xml):
            _, letters, digits, attributes, _, how, formula, value = match.groups()
            if letters:
                row, column = int(digits), column_number(letters)
            else:
                counted = counted or self._count_positions()
                row, column = counted[match.start()]
            formula, first, array, group = _text(formula or ""), None, None, None
            if how:
                details = _attributes(how)
                if details.get("t") == "shared":
                    group = details["si"]
                    if not formula and (first := shared.get(group)):
                        formula = first.formula
                elif details.get("t") in ("array", "dataTable"):
                    array = area_of(details.get("ref", address(row, column)), self.name)
                    formula = formula or "TABLE()"
            has_value = match.end() > match.end("f")
            stored = self._stored(_attributes(attributes).get("t", "n"), value or "") if has_value else None
            if formula or group:
                cell = FormulaCell(self.name, row, column, formula, stored, first, array, *match.span())
                if group and not first:
                    shared[group] = cell
                yield cell

    def _stored(self, kind: str, xml: str) -> CellValue | None:
        if kind in ("str", "inlineStr"):
            return unescaped(_text(xml))
        if not xml.strip():
            return None
        if kind == "n":
            # Libraries that cannot calculate write 0 and ask Excel to do it on opening.
            return None if xml == "0" and self._book.never_calculated else float(xml)
        if kind == "b":
            return xml.strip() in ("1", "true")
        if kind == "s":
            return self._book.shared_strings[int(xml)]
        return CellError(xml) if kind == "e" else xml

    def _count_positions(self) -> dict[int, tuple[int, int]]:
        """Return each cell's row and column by its offset, for sheets whose cells lack addresses."""
        row, column, positions = 0, 0, {}
        for match in re.finditer(rf"<{re.escape(self._prefix)}(row|c)((?:[\s/][^>]*)?)>", self._xml):
            given = _attributes(match[2]).get("r", "")
            if match[1] == "row":
                row, column = int(given or row + 1), 0
            else:
                row, column = positions[match.start()] = position(given) or (row, column + 1)
        return positions


@cache
def _formula_cell_pattern(prefix: str) -> re.Pattern[str]:
    p = re.escape(prefix)
    return re.compile(
        rf'<{p}c(?P<r> r="([A-Z]+)([0-9]+)")?+(?P<attributes>(?:\s[^>]*+)?+)>\s*+'
        rf"(?P<f><{p}f(?P<how>(?:\s[^>]*?)?)(?:/>|>(?P<text>.*?)</{p}f\s*>))"
        rf"(?:\s*<{p}(?:v|is)(?:\s[^>]*?)?(?:/>|>(.*?)</{p}(?:v|is)\s*>))?",
        re.S,
    )


@lru_cache(1024)
def _attributes(xml: str) -> dict[str, str]:
    return dict(_ATTRIBUTE.findall(xml))


@lru_cache(1024)
def _other_attributes(xml: str, removes_formula: bool) -> str:
    others = _VALUE_ATTRIBUTES.sub("", xml)
    return re.sub(r'\s+cm="\d+"', "", others) if removes_formula else others


def _text(xml: str) -> str:
    if "<" in xml:
        xml = _MARKUP.sub(lambda match: html.escape(match[1] or ""), xml)
    return html.unescape(xml) if "&" in xml else xml
