"""Writes DataFrames as `.xlsx` or `.csv`, so that text stays text in either."""

import csv
import io
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from xl_soil import files
from xl_soil.files import limits
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import column_letters, put_value
from xl_soil.language import Language
from xl_soil.numerals import readings_of
from xl_soil.quantity import Quantity

Formats = Mapping[tuple[int | None, int], str]  # by row and column; without a row, for the whole column
_FORMULA_START = re.compile(r"\0\s*[=+\-@]")  # in cells that each follow a NUL
_MOST_ROWS = 1_048_575


class Dialect(NamedTuple):
    delimiter: str = ","
    decimal: str = "."


def heading(quantity: Quantity, language: Language) -> str:
    return " ".join(
        filter(None, [quantity.label.say(language), quantity.symbol, quantity.unit and f"({quantity.unit})"])
    )


def write(
    path: Path,
    sheets: Mapping[str, pd.DataFrame],
    dialect: Dialect | None = None,
    formats: Formats | None = None,
    title: str = "",
    extend: Callable[[Any], None] | None = None,
) -> files.Written:
    """Write the sheets. A CSV file gets only the first, and `formats` apply only to the first.

    `extend` may add to the write-only openpyxl workbook before it is saved.
    """
    with files.naming(path):
        if path.suffix.lower() == ".csv":
            data = _as_csv(next(iter(sheets.values())), dialect or Dialect())
        else:
            data = _as_workbook(sheets, formats or {}, title, extend)
    return files.write_output(path, data)


def _as_csv(frame: pd.DataFrame, dialect: Dialect) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=dialect.delimiter)
    writer.writerow([_csv_text(header, dialect) for header in frame.columns])
    writer.writerows(zip(*(_csv_column(column, dialect) for _, column in frame.items()), strict=True))
    return text.getvalue().encode("utf-8-sig", "replace")  # the byte-order mark tells Excel that it is UTF-8


def _csv_column(column: "pd.Series[Any]", dialect: Dialect) -> list[str]:
    """Return a column's texts. A column of only numbers or of plain text is converted at once, for speed."""
    cells = column.tolist()
    if column.dtype == float:
        digits = ("%.15g\0" * len(cells) % tuple(cells)).replace("nan", "")  # as many as a spreadsheet keeps
        return digits.replace(".", dialect.decimal).split("\0")[:-1]
    if set(map(type, cells)) == {str} and not _FORMULA_START.search("\0" + "\0".join(cells)):
        return cells
    return [_csv_text(cell, dialect) for cell in cells]


def _csv_text(cell: object, dialect: Dialect) -> str:
    """Return a cell as text. Text that Excel would run as a formula gets a leading apostrophe."""
    if isinstance(cell, str):
        would_run = _FORMULA_START.match(f"\0{cell}") and not readings_of(cell) and len(cell.strip()) > 1
        return f"'{cell}" if would_run else cell
    if cell is None or cell != cell:
        return ""
    return f"{cell:.15g}".replace(".", dialect.decimal) if isinstance(cell, float) else str(cell)


def _as_workbook(
    sheets: Mapping[str, pd.DataFrame], formats: Formats, title: str, extend: Callable[[Any], None] | None
) -> bytes:
    from openpyxl import Workbook  # a CSV file should not wait for this import
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font

    book = Workbook(write_only=True)
    book.properties.title = title
    for name, frame in sheets.items():
        if len(frame) > _MOST_ROWS or frame.shape[1] > limits.COLUMNS.most:
            raise files.refusal(
                "quá nhiều dòng hoặc cột cho .xlsx; hãy ghi ra .csv",
                "too many rows or columns for .xlsx; write a .csv",
            )
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        for number, header in enumerate(frame.columns):
            texts = [len(cell) for cell in frame.iloc[:500, number] if isinstance(cell, str)]
            has_dates = any(hasattr(cell, "year") for cell in frame.iloc[:50, number])
            width = max([17 if has_dates else 13, len(header) // 3 + 4, *texts])
            sheet.column_dimensions[column_letters(number + 1)].width = min(width + 2, 90)
        lines = [tuple(frame.columns), *frame.itertuples(index=False, name=None)]
        for row, values in enumerate(lines, start=-1):
            cells: list[Any] = [WriteOnlyCell(sheet) for _ in values]
            for column, (cell, value) in enumerate(zip(cells, values, strict=True)):
                put_value(cell, None if value != value or value == "" else value)
                if row < 0:
                    cell.font = Font(name="Calibri", size=11, bold=True)
                    cell.alignment = Alignment(wrap_text=True, vertical="center")
                elif number_format := formats.get((row, column)) or formats.get((None, column)):
                    cell.number_format = number_format
            sheet.append(cells)
        formats = {}
    if extend:
        extend(book)
    return package.saved(book)
