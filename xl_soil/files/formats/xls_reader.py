"""An old `.xls` as grids of its stored values, number formats and merged cells."""

import io
from typing import Any

import xlrd

from xl_soil.files import limits
from xl_soil.files.formats import old_fonts
from xl_soil.files.formats.addresses import Area
from xl_soil.files.formats.grid import Grid, GridBuilder
from xl_soil.files.formats.styles import GENERAL, as_formatted
from xl_soil.problems import VALUE, CellError


def read(data: bytes) -> list[Grid]:
    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        ignore_workbook_corruption=True,  # a flaw that some exporters leave, and Excel does not mind
        logfile=io.StringIO(),
    )
    grids, builder, filled = [], GridBuilder(), 0
    for number in range(book.nsheets):
        sheet = book.sheet_by_index(number)
        grid = Grid(sheet.name, [])
        for row in range(sheet.nrows):
            for column, value in enumerate(sheet.row_values(row)):
                if value != "":
                    filled += 1
                    builder.put(grid, row, column, _value(sheet, row, column, grid))
            limits.CELLS.check(filled)
        grid.merged = [
            Area(sheet.name, top + 1, left + 1, bottom, right)
            for top, bottom, left, right in sheet.merged_cells
        ]
        grids.append(grid)
        book.unload_sheet(number)
    return grids


def _value(sheet: Any, row: int, column: int, grid: Grid) -> object:
    """Also notes the cell's number format in the grid."""
    book, cell = sheet.book, sheet.cell(row, column)
    style = book.xf_list[cell.xf_index]
    number_format = getattr(book.format_map.get(style.format_key), "format_str", None) or GENERAL
    if number_format != GENERAL:
        grid.formats[row, column] = number_format
    if cell.ctype == xlrd.XL_CELL_TEXT:
        runs = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), ())]
        ends = [*(start for start, _ in runs[1:]), None]
        return old_fonts.shown(
            (cell.value[start:end], book.font_list[font].name if font < len(book.font_list) else "")
            for (start, font), end in zip(runs, ends, strict=True)
        )
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return CellError(xlrd.error_text_from_code.get(cell.value, VALUE.code))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    return as_formatted(float(cell.value), number_format, 1462 * book.datemode)
