"""Opens a file of any format that labs keep, as grids with a value for every formula."""

import contextlib
import warnings
from collections.abc import Iterator
from pathlib import Path

from xl_soil import files
from xl_soil.files.formats import csv_reader, package
from xl_soil.files.formats.encryption import OLE_SIGNATURE, plain_xlsx
from xl_soil.files.formats.grid import Grid

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv")
_BARE_XLS = (b"\x09\x00\x04", b"\x09\x02\x06", b"\x09\x04\x06", b"\x09\x08")  # without the container


def read_grids(path: Path) -> list[Grid]:
    """Return a file's sheets. The content decides the format: old programs name text files `.xls`.

    Each reader is imported only when it is needed, so that a CSV file opens quickly.
    """
    data = plain_xlsx(files.read(path))
    with _damage_explained():
        if data.startswith((OLE_SIGNATURE, *_BARE_XLS)):
            from xl_soil.files.formats import xls_reader

            grids = xls_reader.read(data)
        elif data.startswith(b"PK\x03\x04") and b"META-INF/manifest.xml" in data:
            from xl_soil.files.formats import ods_reader

            grids = ods_reader.read(data)
        elif data.startswith(b"PK\x03\x04") or path.suffix.lower() in (".xlsx", ".xlsm", ".ods"):
            grids = _xlsx(data)
        else:
            grids = [csv_reader.read(data)]
    for grid in grids:
        grid.calls_soil = any("SOIL_" in formula.upper() for formula in grid.formulas.values())
    return grids


def _xlsx(data: bytes) -> list[Grid]:
    """Return the sheets of a workbook, and compute the formulas that have no stored value."""
    from xl_soil.files.formats.styles import as_formatted
    from xl_soil.files.formats.workbook import Workbook
    from xl_soil.files.formats.xlsx_reader import XlsxReader

    book = Workbook(data)
    reader = XlsxReader(book)
    if reader.uncalculated:
        from xl_soil.engine.recalculation import Recalculation

        done, by_name = Recalculation(data), {grid.name: grid for grid in reader.grids}
        for sheet, row, column in reader.uncalculated:
            grid, cell = by_name[sheet], done.formula_cell(sheet, row + 1, column + 1)
            value = done.fresh.get(cell) if cell else None
            if value is not None:
                shown = grid.formats.get((row, column), "")
                grid.rows[row][column] = (
                    as_formatted(value, shown, book.days_after_1900) if type(value) is float else value
                )
    return reader.grids


@contextlib.contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (files.Refusal, MemoryError):
        raise
    except Exception as error:  # noqa: BLE001 (a damaged file can make a reader raise anything)
        raise package.damaged(error) from None
