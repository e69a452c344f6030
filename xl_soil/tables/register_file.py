"""Reads a register from a file, and writes it with its results to another."""

from pathlib import Path

import pandas as pd

from xl_soil import files
from xl_soil.engine.grids import read_grids
from xl_soil.files.formats import table_writer
from xl_soil.files.formats.grid import Grid
from xl_soil.headings import layout
from xl_soil.headings.lab_map import LabMap
from xl_soil.language import Language
from xl_soil.numerals import to_15_digits
from xl_soil.quantity import is_blank
from xl_soil.tables.readings import cell_name
from xl_soil.tables.register import Register, require_mapped_columns
from xl_soil.tables.sheet_constants import add_constants
from xl_soil.tables.transposed import find_across


def open_register(path: Path, mapping: LabMap, sheet: str | None = None) -> Register:
    with files.naming(path):
        grids = read_grids(path)
        chosen = [grid for grid in grids if sheet is None or grid.name.casefold() == sheet.casefold()]
        if not chosen:
            raise files.wrong_call(
                "không có trang “{name}”; hãy chọn: {all}",
                "there is no sheet “{name}”; choose from: {all}",
                name=sheet,
                all=[grid.name for grid in grids],
            )
        if not (chosen := [grid for grid in chosen if mapping.fits(grid)]):
            raise files.refusal(
                "không trang nào khớp với mục [match] của bản đồ", "no sheet fits the map's [match]"
            )
        found = list(filter(None, (_table_on(grid, mapping) for grid in chosen)))
        # A lab's own words may fit any sheet, such as a cover.
        found = [pair for pair in found if set(pair[1].numeric) - {*pair[1].guessed, *mapping.cells}] or found
        if not found:
            sources = {name for result in mapping.form.results for name in mapping.form.sources(result)}
            needed = [
                name for name, field in mapping.form.fields.items() if name in sources and not field.calc
            ]
            raise files.refusal(
                "không thấy dòng tiêu đề nào của biểu mẫu {id} ({all}); hãy đổi tên cột, hoặc dùng --map",
                "no header row of the form {id} was found ({all}); rename the columns, or use --map",
                id=mapping.form.id,
                all=", ".join(needed),
            )
        grid, table = found[0]
        found = [(grid, table) for grid, table in found if table.rows]
        if not found:
            raise files.refusal(
                "{cell}: không có dòng số liệu nào dưới tiêu đề này; nếu bảng dùng tên khác, hãy dùng --map",
                "{cell}: there is no row of readings under this header; for other labels, use --map",
                cell=cell_name(grid, (table.header_rows.start, 0)),
            )
        if len(found) > 1:
            raise files.wrong_call(
                "có nhiều trang chứa bảng ({all}); hãy chọn bằng --sheet",
                "several sheets hold a table ({all}); choose with --sheet",
                all=[grid.name for grid, _ in found],
            )
        grid, table = found[0]
        require_mapped_columns(table, mapping)
        _require_mapped_cells(grid, mapping)
        add_constants(grid, table)
        return Register(grid, table)


def _table_on(grid: Grid, mapping: LabMap) -> tuple[Grid, layout.Layout] | None:
    """Return the sheet's table: with a row for each test if it has one, else with a column for each."""
    table = layout.find_register(grid, mapping, guess=True)
    if table and table.rows and not layout.has_values(grid.rows[table.header_rows[-1]]):
        return grid, table
    across = find_across(grid, mapping, len(table.numeric) if table and table.rows else 0)
    return across or ((grid, table) if table else None)


def _require_mapped_cells(grid: Grid, mapping: LabMap) -> None:
    for name, places in mapping.places.items():
        if len(places) > 1 or is_blank(grid.at(*places[0])):
            raise files.refusal(
                "{name} = “{where}” trong [cells] của bản đồ phải là một ô có giá trị",
                "{name} = “{where}” in the map's [cells] must be one cell that holds a value",
                name=name,
                where=mapping.cells[name].where,
            )


def write_register(register: Register, path: Path, language: Language) -> files.Written:
    grid, rows = register.grid, [register.grid.rows[row] for row in register.layout.rows]
    headed = len(register.layout.headers)
    width = max([headed, *(len(row) for row in rows if not all(map(is_blank, row[headed:])))])
    own = pd.DataFrame(rows, dtype=object).reindex(columns=range(width))
    headers = [*register.layout.headers, *[""] * (width - headed)]
    if grid.delimiter and path.suffix.lower() == ".xlsx":
        # A CSV file's readings are text. Write them as numbers, in the user's unit.
        for name in (name for name in register.layout.numeric if register.layout.spots[name].row is None):
            factor, column = register.readings.factor(name), register.layout.spots[name].column
            pairs = zip(register.readings.columns[name], own[column], strict=True)
            own[column] = [
                to_15_digits(read / factor) if type(read) is float and text else text for read, text in pairs
            ]
    own.columns = pd.Index(headers)
    results = register.results(language, headers, register.layout.by_names)
    index_of = {row: index for index, row in enumerate(register.layout.rows)} if grid.formats else {}
    formats: dict[tuple[int | None, int], str] = {
        (index_of[row], column): text for (row, column), text in grid.formats.items() if row in index_of
    }
    formats |= {
        (None, width + offset): field.quantity.format for offset, field in enumerate(register.outputs())
    }
    mark = register.readings.decimal_mark or ("," if grid.delimiter == ";" else ".")
    dialect = table_writer.Dialect(grid.delimiter, mark) if grid.delimiter else table_writer.Dialect()
    return table_writer.write(path, {register.form.id: pd.concat([own, results], axis=1)}, dialect, formats)
