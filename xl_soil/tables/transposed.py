"""Turns a table that has a column for each test or point into one that has a row for each."""

from dataclasses import replace
from itertools import zip_longest

from xl_soil.files import refusal
from xl_soil.files.formats.addresses import Area
from xl_soil.files.formats.grid import Grid
from xl_soil.headings.lab_map import LabMap
from xl_soil.headings.layout import Layout, find_register, is_number_like
from xl_soil.quantity import is_blank
from xl_soil.tables.readings import cell_name

_MOST_ROWS = 200  # each is a quantity, so a longer sheet is no such table


def find_across(grid: Grid, mapping: LabMap, least: int) -> tuple[Grid, Layout] | None:
    """Return the transposed sheet and its table, if that has `least` readings or more, and at least two."""
    turned = _transposed(grid)
    table = turned and find_register(turned, mapping, guess=True)
    if not (turned and table and table.rows and table.header_rows.start > len(grid.rows)):
        return None
    if len(table.numeric) < max(least, 2):
        return None
    # Between commas, "7,5" is two cells, and moves the later values of its line.
    first, last = table.rows[0], table.rows[-1]
    if grid.delimiter == "," and is_blank(turned.at(last, 0)) and not is_blank(turned.at(first, 0)):
        raise refusal(
            "{cell}: dòng có nhiều ô hơn dòng đầu của bảng; có thể dấu phẩy thập phân đã tách một số làm hai",
            "{cell}: the row has more cells than the table's first; a decimal comma may have split a number",
            cell=cell_name(turned, (last, [*map(is_blank, turned.rows[last])].index(False))),
        )
    return turned, table


def _transposed(grid: Grid) -> Grid | None:
    """Return the sheet with its table transposed and moved to the end. Titles and constants stay in place."""
    if not 0 < len(grid.rows) <= _MOST_ROWS:
        return None
    numbers = ([c for c, cell in enumerate(row) if is_number_like(cell) and c] for row in grid.rows)
    columns = max(numbers, key=len)
    filled = (sum(not is_blank(grid.at(row, c)) for c in columns) for row in range(len(grid.rows)))
    full = [row for row, count in enumerate(filled) if 2 * count > len(columns)]
    if not full:
        return None
    first, last, start = full[0], full[-1], len(grid.rows) + 1
    block = grid.rows[first : last + 1]
    rows = [*grid.rows[:first], *[[]] * len(block), *grid.rows[last + 1 :], []]
    rows += map(list, zip_longest(*block))
    origins = {
        (row, c): (first + c, row - start) for row in range(start, len(rows)) for c in range(len(block))
    }
    formats = {place: grid.formats[origin] for place, origin in origins.items() if origin in grid.formats}
    merged = [
        Area(a.sheet, start + a.left, a.top - first, start + a.right, a.bottom - first)
        for a in grid.merged
        if first < a.top <= a.bottom <= last + 1
    ]
    return replace(grid, rows=rows, formats=grid.formats | formats, merged=merged, origins=origins)
