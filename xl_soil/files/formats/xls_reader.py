"""An old `.xls` as grids of its stored values, number formats and merged cells."""

import io
import struct
from typing import Any

import olefile
import xlrd

from xl_soil.files import Refusal, limits
from xl_soil.files.formats import encryption, old_fonts, package
from xl_soil.files.formats.addresses import Area
from xl_soil.files.formats.grid import Grid, GridBuilder
from xl_soil.files.formats.styles import GENERAL, as_formatted
from xl_soil.problems import VALUE, CellError

_ENCRYPTED = 0x002F  # the FILEPASS record
# Records that hold no value. xlrd gives up on the whole file if one of them is unusual.
_IGNORED = {
    *(0x0017, 0x0018, 0x0023, 0x01AE),  # defined names and links to other files
    *(0x001C, 0x005D, 0x00EC, 0x01B6),  # comments and drawings
    *(0x01B8, 0x0800, 0x0872),  # hyperlinks, their tips, and tables
    *(0x0092, 0x0293),  # the palette and named styles
    *(0x007D, 0x00BE, 0x0201, 0x0208),  # the formats of columns, empty cells and rows
    *(0x001A, 0x001B, 0x0041, 0x015F, 0x023E),  # page breaks, panes, label ranges and the window
}


def read(data: bytes) -> list[Grid]:
    book = xlrd.open_workbook(
        file_contents=_needed_records(data) or _needed_records(encryption.decrypted(data)),
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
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


def _needed_records(data: bytes) -> bytes:
    """Return the workbook's records, with the ignored ones made unknown to xlrd; b"" if it is encrypted."""
    if data.startswith(encryption.OLE_SIGNATURE):
        container = olefile.OleFileIO(io.BytesIO(data))
        name = next(filter(container.exists, ("Workbook", "Book")), None)
        data = container.openstream(name).read() if name else b""
    if not data:
        raise Refusal(package.NOT_A_WORKBOOK)
    records, start = bytearray(data), 0
    while start + 4 <= len(data):
        kind, length = struct.unpack_from("<HH", data, start)
        if kind == _ENCRYPTED:
            return b""
        if kind in _IGNORED:
            records[start : start + 2] = b"\xff\xff"
        start += 4 + length
    return bytes(records)


def _value(sheet: Any, row: int, column: int, grid: Grid) -> object:
    """Return a cell's value, and record its number format in the grid."""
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
