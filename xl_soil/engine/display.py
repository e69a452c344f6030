"""The values that depend on how a sheet is displayed: hidden rows, and "precision as displayed"."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

from xl_soil.engine import reasons
from xl_soil.engine.excel_overrides import number
from xl_soil.engine.range_functions import rows_of, total
from xl_soil.engine.reasons import UncertainResult
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import area_of
from xl_soil.files.formats.sheet_xml import SheetXml
from xl_soil.files.formats.workbook import Workbook
from xl_soil.numerals import round_half_away, to_15_digits
from xl_soil.problems import CellError

_IS_A_TOTAL = re.compile(r"\b(?:SUBTOTAL|AGGREGATE)\(", re.I)
_ONLY_SHOWN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]<>=]*]')
_DIGITS = re.compile(r"[^0#?]*[0#?,]*?[0#?]?(?:\.([0#?]*))?(E[-+][0#]+)?[^0#?,/]*", re.I)


def as_displayed(value: float, number_format: str) -> float:
    """Return the value rounded as its number format shows it."""
    sections = _ONLY_SHOWN.sub("", number_format).split(";")
    section = sections[1] if value < 0 and len(sections) > 1 else sections[0]
    if not re.search("[0#?]", section) or re.search("[dmyhs]", section, re.I):  # General, text or a date
        return to_15_digits(value)
    digits = _DIGITS.fullmatch(section)
    if not digits or "[" in sections[0] or (digits[2] and "##" in section.partition(".")[0]):
        raise UncertainResult(reasons.NUMBER_FORMAT)
    shift = -int(f"{value:.14e}".partition("e")[2]) if digits[2] else 2 * section.count("%")
    return round_half_away(value, len(digits[1] or "") + shift)


class Subtotals:
    """SUBTOTAL and AGGREGATE. A range comes as four arguments: sheet, first row, first column, values."""

    def __init__(self, book: Workbook, sheets: Mapping[str, SheetXml]) -> None:
        self._book = book
        self._rows = {name: _Rows(book, sheet) for name, sheet in sheets.items()}

    def subtotal(self, code: object, *ranges: Any) -> object:
        skips_hidden, function = divmod(int(number(code)), 100)
        return total(function, list(self._values(ranges, bool(skips_hidden), skips_totals=True)))

    def aggregate(self, code: object, options: object, *ranges: Any) -> object:
        option = int(number(options))
        values = self._values(ranges, bool(option & 1), skips_totals=not option & 4)
        return total(int(number(code)), [v for v in values if not (option & 2 and type(v) is CellError)])

    def _values(self, ranges: tuple[Any, ...], skips_hidden: bool, skips_totals: bool) -> Iterator[object]:
        for start in range(0, len(ranges), 4):
            sheet, top, left, values = ranges[start : start + 4]
            rows = self._rows.get(self._book.sheet_named(sheet))
            if rows is None:
                raise UncertainResult(reasons.NEEDS_EXCEL)
            for row, line in enumerate(rows_of(values), start=int(number(top))):
                if row not in rows.hidden or not (skips_hidden or rows.is_filtered(row)):
                    cells = enumerate(line, start=int(number(left)))
                    yield from (
                        v for column, v in cells if not (skips_totals and (row, column) in rows.totals)
                    )


class _Rows:
    def __init__(self, book: Workbook, sheet: SheetXml) -> None:
        self._book, self._sheet = book, sheet

    @cached_property
    def totals(self) -> set[tuple[int, int]]:
        return {(cell.row, cell.column) for cell in self._sheet.cells if _IS_A_TOTAL.search(cell.formula)}

    @cached_property
    def hidden(self) -> set[int]:
        row, hidden = 0, set()
        for element in self._root.iterfind("{*}sheetData/{*}row"):
            row = int(element.get("r") or row + 1)
            if element.get("hidden") in ("1", "true"):
                hidden.add(row)
        return hidden

    def is_filtered(self, hidden_row: int) -> bool:
        """Whether a hidden row counts as filtered out, as it does inside a filter that is in use."""
        if any(hidden_row in rows for rows in self._filters):
            return True
        if self._filters or self._root.find("{*}sheetPr[@filterMode='1']") is not None:
            raise UncertainResult(reasons.HIDDEN_ROWS)
        return False

    @cached_property
    def _root(self) -> package.Element:
        return package.parse(self._book.parts, self._book.sheets[self._sheet.name])

    @cached_property
    def _filters(self) -> list[range]:
        parts = self._book.parts
        links = package.relationships(parts, self._book.sheets[self._sheet.name]).values()
        roots = [self._root, *(package.parse(parts, link.part) for link in links if link.kind == "table")]
        filters = (each for root in roots for each in root.iterfind("{*}autoFilter"))
        in_use = (each for each in filters if each.find("{*}filterColumn/*") is not None)
        areas = filter(None, (area_of(each.get("ref", ""), "") for each in in_use))
        return [range(area.top, area.bottom + 1) for area in areas]
