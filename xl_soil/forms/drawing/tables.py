"""Lays out tables. The widest one of a form gives the page its columns."""

import math
from itertools import product
from typing import NamedTuple

from xl_soil.forms.drawing.page import BAR_ROWS, CELL, HEADING, LABEL, LINE, SMALL, Caption, Fixed, Page, Slot
from xl_soil.forms.drawing.sections import symbol_and_unit
from xl_soil.forms.model import Calc, Entry, Form, Item, Reference, Stack, Table, cell_fields
from xl_soil.quantity import Quantity

_PLAIN_GRID = (50, 74, 52, 57, 56, 58, 64, 57, 56)
_COUNTER = 0.42
_HALF = 0.72  # of a column, for the typed and for the measured value
MOST_ROWS_IN_VIEW = 24  # a longer table repeats its headings in the bar, and on each printed page
_STACKED_LINE = 13


class _Column(NamedTuple):
    item: Item  # whose heading it stands under
    names: tuple[str, ...]  # one field, or two above each other
    width: float
    typed: bool


def grid(form: Form) -> list[float]:
    """The relative widths of the page's columns."""
    tables = [block for block in form.blocks if isinstance(block, Table)]
    if not tables:
        return list(_PLAIN_GRID) if not any(isinstance(b, Reference) for b in form.blocks) else [1] * 8
    widest = max(tables, key=lambda table: table.rows + 3 if table.across else len(_columns(table)))
    if widest.across:
        return [1, 1.25, 1.7, 1.15, *[1] * widest.rows]
    return [_COUNTER] * bool(widest.counter) + [column.width for column in _columns(widest)]


def put_table(page: Page, table: Table) -> None:
    columns = _columns(table)
    spans = _spans(page, columns, bool(table.counter))
    _put_headings(page, table, columns, spans)
    lines = max(len(column.names) for column in columns)
    for index in range(table.rows):
        row, *_ = [page.new_row(_STACKED_LINE if lines > 1 else LINE) for _ in range(lines)]
        if table.counter:
            page.put(row, 1, spans[0][0] - 1, str(index + 1), CELL, lines)
        for column, span in zip(columns, spans, strict=True):
            for line, name in enumerate(column.names):
                page.put(row + line, *span, Slot(name, index), CELL, lines // len(column.names))
        page.message_rows.append(row)


def put_table_across(page: Page, table: Table) -> None:
    """Lay out a column for each point, so that Enter goes down a point's readings."""
    first = page.end - table.rows + 1
    top = page.new_row()
    page.put(top, 1, first - 1, table.counter or "", LABEL._replace(rule="frame"))
    for index in range(table.rows):
        page.put(top, first + index, first + index, str(index + 1), CELL)
    for item in (
        part for column in table.columns for part in (column if isinstance(column, Stack) else [column])
    ):
        names = [item.known, item.name] if isinstance(item, Calc) and item.known else cell_fields(item)
        rows, quantity = [page.new_row() for _ in names], page.form.fields[names[-1]].quantity
        page.put(rows[0], 1, first - 2, quantity.label, LABEL._replace(rule="frame"), len(rows))
        page.put(rows[0], first - 1, first - 1, symbol_and_unit(quantity), CELL, len(rows))
        for (row, name), index in product(zip(rows, names, strict=True), range(table.rows)):
            page.put(row, first + index, first + index, Slot(name, index), CELL)
    page.message_rows.append(top)


def put_reference(page: Page, table: Reference) -> None:
    """Lay out the table in two halves, side by side."""
    count, half = len(table.headings), math.ceil(len(table.rows) / 2)
    row = page.new_row()
    for index in range(2 * count):
        page.put(row, index + 1, index + 1, _caption(table.headings[index % count]), HEADING)
    for line in range(half):
        row = page.new_row()
        values = [value for cells in table.rows[line::half] for value in cells]
        for index, value in enumerate(values):
            page.put(row, index + 1, index + 1, Fixed(value, table.headings[index % count].format), CELL)
    page.line(table.footnote, SMALL._replace(stacked=True))


def _columns(table: Table) -> list[_Column]:
    columns = []
    for item, following in zip(table.columns, [*table.columns[1:], None], strict=True):
        if isinstance(item, Stack):
            names = item.upper.name, item.lower.name
            columns.append(_Column(item.upper, names, item.upper.width, isinstance(item.upper, Entry)))
        elif isinstance(item, Calc) and item.known:
            pair = [
                _Column(item, (name,), item.width * _HALF, name == item.known)
                for name in (item.known, item.name)
            ]
            # The typed cell adjoins the readings that follow, so that they paste in together.
            columns += reversed(pair) if isinstance(following, Entry) else pair
        else:
            columns += (
                _Column(item, (name,), item.width, isinstance(item, Entry)) for name in cell_fields(item)
            )
    return columns


def _spans(page: Page, columns: list[_Column], counter: bool) -> list[tuple[int, int]]:
    """Each column's place on the page's grid. Spare columns go to results: an input is never merged."""
    sizes = [1] * len(columns)
    spare = page.end - counter - len(columns)
    results = [index for index, column in enumerate(columns) if not column.typed][::-1]
    for turn in range(spare if results else 0):
        sizes[results[turn % len(results)]] += 1
    first = page.end - sum(sizes) + 1
    return [
        (first + sum(sizes[:index]), first + sum(sizes[: index + 1]) - 1) for index in range(len(columns))
    ]


def _put_headings(page: Page, table: Table, columns: list[_Column], spans: list[tuple[int, int]]) -> None:
    covered: dict[str, tuple[int, int]] = {}
    for column, (first, last) in zip(columns, spans, strict=True):
        covered[column.item.name] = covered.get(column.item.name, (first, last))[0], last
    groups = [(title, covered[first][0], covered[last][1]) for title, first, last in table.groups]
    top = page.new_row(0)
    bottom = page.new_row(0) if groups else top
    for title, first, last in groups:
        page.put(top, first, last, title, HEADING._replace(stacked=False))
    captions = {
        column.item.name: _caption(page.form.fields[cell_fields(column.item)[0]].quantity)
        for column in columns
    }
    grouped = {name for name, span in covered.items() if any(a <= span[0] <= b for _, a, b in groups)}
    for name in sorted(covered, key=lambda name: name not in grouped):
        row = bottom if name in grouped else top
        page.put(row, *covered[name], captions[name], HEADING, bottom - row + 1)
    if table.counter:
        page.put(top, 1, spans[0][0] - 1, table.counter, HEADING, bottom - top + 1)
    if table.rows > MOST_ROWS_IN_VIEW:
        page.headings = top, bottom
        for name, caption in captions.items():
            page.put(BAR_ROWS, *covered[name], caption.symbol or caption.label.vi, HEADING._replace(size=7))


def _caption(quantity: Quantity) -> Caption:
    return Caption(quantity.label, symbol_and_unit(quantity))
