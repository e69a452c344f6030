"""Finds the constants that a sheet states above, beside or under its table, or in a heading."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from xl_soil import files
from xl_soil.files.formats.grid import Grid
from xl_soil.headings import constants
from xl_soil.headings.constants import Constant
from xl_soil.headings.layout import Layout, Spot, is_number_like, missing_fields
from xl_soil.quantity import is_blank
from xl_soil.tables.oversize import CORRECTED
from xl_soil.tables.readings import cell_name

_SIDE_ROWS = 60
_SAMPLE_NAME = re.compile(r"\w{1,2}[\d\s./-]*")


def add_constants(grid: Grid, table: Layout) -> None:
    """Add the constants to `table`. One that is stated again between rows applies to the rows under it."""
    form, found = table.form, defaultdict(list)
    side = _cut_off_side(grid, table)
    missing = missing_fields(form, {*table.spots, *table.constants})
    shared = {
        field.name
        for field in map(form.fields.__getitem__, missing)
        if (not field.calc or field.is_a_constant or field.name == CORRECTED)
        and (not field.rows or not form.grouped or field.condition or form.is_a_layer)
        and field.name not in form.results
    } - {field.calc.known for field in form.calcs if field.calc and not field.is_a_constant}
    if not shared:
        return
    outside = [*range(table.header_rows.start), *table.passed_over, *_sparse_rows(grid, table)]
    lines = [(grid, row, True) for row in sorted(outside)]
    lines += [(side, row, False) for row in range(table.header_rows.start, len(side.rows))]
    headings = [
        [cell if type(cell) is str and "=" in cell else None for cell in row]
        for row in grid.rows[: table.header_rows.stop]
    ]
    lines += [(replace(grid, rows=headings), row, False) for row in table.header_rows]
    own_rows = set()
    for view, row, is_whole_row in lines:
        for name, constant in constants.of_form(view, form, [row]).items():
            is_inside = is_whole_row and row >= table.header_rows.stop
            if name in shared and not (is_inside and _may_be_a_reading(grid, constant, name in found)):
                found[name].append(constant)
                own_rows |= {row} if is_whole_row else set()
    table.rows = [row for row in table.rows if row not in own_rows]
    table.passed_over = [row for row in table.passed_over if row not in own_rows]
    for name, all_stated in found.items() if table.rows else ():
        in_order = sorted(all_stated, key=lambda each: each.place)
        table.stated[name] = _for_each_row(grid, table, name, in_order, own_rows)
        row, column = table.stated[name][0].place
        table.spots[name] = Spot(column, row, table.stated[name][0].unit, (row, column))


def _may_be_a_reading(grid: Grid, constant: Constant, is_stated_above: bool) -> bool:
    """Whether a lone number may belong to a half-filled row, whose sample is named like P or M1."""
    if constants.is_words(grid.at(*constant.place)):
        return False
    words = constants.words_beside(grid, constant.place)
    return not words or (not is_stated_above and bool(_SAMPLE_NAME.fullmatch(" ".join(words))))


def _for_each_row(
    grid: Grid, table: Layout, name: str, stated: list[Constant], own_rows: set[int]
) -> list[Constant]:
    starts = [bisect_right(table.rows, each.place[0]) if each.place[0] in own_rows else 0 for each in stated]
    for index in range(1, len(stated)):
        before, this = stated[index - 1 : index + 1]
        is_unclear = starts[index] <= starts[index - 1] or starts[0] > 0 or starts[index] == len(table.rows)
        if is_unclear and (before.typed, before.unit) != (this.typed, this.unit):
            raise files.refusal(
                "{first} và {second} ghi hai giá trị của “{label}”; hãy thêm một cột cho nó, hoặc dùng --map",
                "{first} and {second} give two values of “{label}”; give it a column, or use --map",
                first=cell_name(grid, before.place),
                second=cell_name(grid, this.place),
                label=table.form.fields[name].quantity.label,
            )
    return [stated[max(bisect_right(starts, index) - 1, 0)] for index in range(len(table.rows))]


def _sparse_rows(grid: Grid, table: Layout) -> Iterator[int]:
    """Yield the rows that were taken for tests, but hold words and only a few numbers."""
    columns = [table.spots[name].column for name in table.numeric]
    first, last, few = min(columns), max(columns), max(1, len(columns) // 2)
    for row in table.rows:
        cells = grid.rows[row]
        may_be = is_blank(grid.at(row, last)) or constants.is_words(cells[first])
        if may_be and sum(is_number_like(grid.at(row, column)) for column in columns) <= few:
            yield row


def _cut_off_side(grid: Grid, table: Layout) -> Grid:
    """Return the part of the sheet right of an empty column, and drop its labels from the table."""
    rows = grid.rows[: table.header_rows.start + _SIDE_ROWS]
    inside = range(table.header_rows.start, len(rows))
    columns = range(min(spot.column for spot in table.spots.values()), max(map(len, rows)))
    gap = next((column for column in columns if all(is_blank(grid.at(row, column)) for row in inside)), None)
    if gap is None:
        return Grid(grid.name, [])
    for name in table.numeric:
        column = table.spots[name].column
        if column > gap and not any(is_number_like(grid.at(row, column)) for row in table.rows):
            del table.spots[name]
    gap = max([gap, *(table.spots[name].column + 1 for name in table.numeric)])
    return replace(grid, rows=[[None] * gap + row[gap:] for row in rows])
