"""Draws and reads the workbooks that the head of lab fills in, from a declaration of their sheets.

A value is found by its label, so lines may be added, sorted or deleted, and columns added or moved.
"""

import datetime as dt
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from xl_soil import files
from xl_soil.files.formats.addresses import address, column_letters, put_value
from xl_soil.files.formats.grid import Grid
from xl_soil.lab.numbers import as_text, key
from xl_soil.language import Text, fold
from xl_soil.numerals import DAY_ZERO
from xl_soil.problems import CellError, ReadingError
from xl_soil.quantity import Quantity, is_blank

TEXT = Quantity(kind="text")
DAY = Quantity(kind="moment", low=36526, high=73050)
_BLANK = Text("{label} còn trống", "{label} is blank")
_UNREADABLE = Text("{label} không đọc được; hãy gõ lại", "{label} cannot be read; type it again")
_NO_DAY = Text(
    "{named} không phải là một ngày; hãy gõ ngày trước tháng, như 25/1/2026",
    "{named} is not a date; type the day first, as in 25/1/2026",
)
_CONTRADICTS = Text(
    "dòng này lặp lại {other} với các trị số khác; hãy sửa hoặc xoá một dòng",
    "this line repeats {other} with other values; correct or delete one of them",
)
_FIRST_ROW = 4  # under the title and the advice
_MOST_FAULTS = 15


class Column(NamedTuple):
    name: str
    label: Text  # the Vietnamese label is part of the folder's format
    quantity: Quantity = TEXT
    width: int = 16
    needed: bool = False  # on every line that is used


class Sheet(NamedTuple):
    title: Text
    advice: Text
    columns: Sequence[Column]
    lines: int = 0  # 0: one set of values, with the labels down the left
    unique: Sequence[str] = ()  # the columns that tell one line from another
    check: Callable[[Mapping[str, Any]], Iterable[Text]] = lambda _: ()  # of a line whose cells can be read


class Line(NamedTuple):
    place: str  # the sheet and the first cell
    values: dict[str, Any]  # None for a blank or a faulty cell; a day is a `date`
    faults: list[Text]  # each names its file and cell


def draw(sheets: Mapping[str, Sheet], filled: Mapping[str, Sequence[Mapping[str, Any]]]) -> bytes:
    """Return a workbook of these sheets. `filled` has lines of values under the same keys."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    from xl_soil.files.formats import package

    book = Workbook()
    del book[book.sheetnames[0]]
    for name, sheet in sheets.items():
        page = book.create_sheet(sheet.title.vi)
        page.sheet_view.showGridLines = False
        page["A1"], page["A2"] = " / ".join(sheet.title), "\n".join(sheet.advice)
        page["A1"].font = Font(name="Calibri", size=14, bold=True)
        page["A2"].alignment = Alignment(wrap_text=True, vertical="top")
        widths = [column.width for column in sheet.columns] if sheet.lines else [30, 80]
        for number, width in enumerate(widths, start=1):
            page.column_dimensions[column_letters(number)].width = width
        page.merge_cells(f"A2:{column_letters(len(widths))}2")
        page.row_dimensions[2].height = 15 * sum(len(text) // sum(widths) + 1 for text in sheet.advice) + 6
        page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", 0
        page.sheet_properties.pageSetUpPr.fitToPage = True
        _draw_cells(page, sheet, filled.get(name, ()))
    return package.saved(book)


def read(path: Path, sheets: Mapping[str, Sheet]) -> dict[str, list[Line]]:
    """Return the used lines of each sheet. A line that only repeats another is left out."""
    from xl_soil.engine.grids import read_grids

    with files.naming(path):
        grids = {fold(grid.name): grid for grid in read_grids(path)}
        if lost := [sheet.title.vi for sheet in sheets.values() if fold(sheet.title.vi) not in grids]:
            raise files.refusal(
                "thiếu trang “{lost}”; hãy đặt lại đúng tên trang",
                "the sheet “{lost}” is missing; give it its name back",
                lost=lost[0],
            )
        return {
            name: list(_checked(_lines(grids[fold(sheet.title.vi)], sheet), sheet, path))
            for name, sheet in sheets.items()
        }


def refuse_faults(faults: Sequence[Text]) -> None:
    """Refuse with all the faults, so that the user can correct them at once."""
    if faults:
        raise files.Refusal(Text(*map("\n".join, zip(*faults[:_MOST_FAULTS], strict=True))))


def as_day(serial: float) -> dt.date:
    return (DAY_ZERO + dt.timedelta(days=serial)).date()


def _draw_cells(page: Any, sheet: Sheet, lines: Sequence[Mapping[str, Any]]) -> None:
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

    side = Side("thin", color="A6A6A6")
    border, to_type = Border(side, side, side, side), PatternFill("solid", fgColor="EAF3FB")
    for number, column in enumerate(sheet.columns):
        row, left = (_FIRST_ROW, number + 1) if sheet.lines else (_FIRST_ROW + number, 1)
        label = page.cell(row, left, "\n".join(column.label))
        label.font, label.border = Font(name="Calibri", size=11, bold=True), border
        label.alignment = Alignment(wrap_text=True, vertical="center")
        page.row_dimensions[row].height = (76 if len(sheet.columns) > 5 else 46) if sheet.lines else 32
        for line in range(max(sheet.lines, len(lines), 1)):
            cell = page.cell(row + line + 1, left) if sheet.lines else page.cell(row, 2)
            value = lines[line].get(column.name) if line < len(lines) else None
            put_value(cell, f"{value:%d/%m/%Y}" if isinstance(value, dt.date) else value)
            # A date stays text, since a PC that is set to English would read 05/01 as the first of May.
            cell.number_format = "General" if column.quantity.kind == "number" else "@"
            cell.border, cell.fill, cell.alignment = border, to_type, Alignment(vertical="center")
    first = f"A{_FIRST_ROW + 1}" if sheet.lines else f"B{_FIRST_ROW}"
    page.freeze_panes = first if sheet.lines else None
    for selection in page.sheet_view.selection:
        selection.activeCell = selection.sqref = first


def _lines(grid: Grid, sheet: Sheet) -> Iterator[Line]:
    places: dict[str, tuple[int, int]] = {}
    texts = [
        (fold(value.partition("\n")[0]), (row, column))
        for row, cells in enumerate(grid.rows)
        for column, value in enumerate(cells)
        if isinstance(value, str)
    ]
    # A value may read like a label, so take the topmost of each, or the leftmost if labels run downward.
    for text, place in texts if sheet.lines else sorted(texts, key=lambda found: found[1][1]):
        places.setdefault(text, place)
    if lost := [column.label.vi for column in sheet.columns if fold(column.label.vi) not in places]:
        raise files.refusal(
            "trang “{sheet}” thiếu tiêu đề “{lost}”; hãy gõ lại đúng tiêu đề đó",
            "sheet “{sheet}” lacks the label “{lost}”; type it again as it was",
            sheet=grid.name,
            lost=lost[0],
        )
    labels = [places[fold(column.label.vi)] for column in sheet.columns]
    rows = range(labels[0][0] + 1, len(grid.rows)) if sheet.lines else [labels[0][0]]
    for row in rows:
        at = [(row, left) if sheet.lines else (top, left + 1) for top, left in labels]
        if not sheet.lines or not all(is_blank(grid.at(*cell)) for cell in at):
            line = Line(f"{grid.name}!{address(row + 1, labels[0][1] + 1)}", {}, [])
            for declared, (top, left) in zip(sheet.columns, at, strict=True):
                try:
                    line.values[declared.name] = _value(grid, declared, top, left)
                except files.Refusal as error:
                    line.values[declared.name] = None
                    line.faults.append(files.at(f"{grid.name}!{address(top + 1, left + 1)}", error.text))
            yield line


def _checked(lines: Iterable[Line], sheet: Sheet, path: Path) -> Iterator[Line]:
    """Add the faults of each line as a whole, and drop the lines that only repeat another."""
    earlier: dict[tuple[str, ...], Line] = {}
    for line in lines:
        if not line.faults:
            first = earlier.setdefault(tuple(key(line.values[name]) for name in sheet.unique), line)
            if first is line:
                line.faults.extend(files.at(line.place, text) for text in sheet.check(line.values))
            elif all(line.values[n] == first.values[n] for n in line.values if n not in sheet.unique):
                continue
            else:
                line.faults.append(files.at(line.place, _CONTRADICTS.fill(other=first.place)))
        yield line._replace(faults=[files.at(path, fault) for fault in line.faults])


def _value(grid: Grid, column: Column, row: int, left: int) -> Any:
    typed, quantity = grid.at(row, left), replace(column.quantity, label=column.label)
    if is_blank(typed):
        if column.needed:
            raise files.Refusal(_BLANK.fill(label=column.label))
        return None
    if isinstance(typed, CellError) or (quantity.kind == "text" and isinstance(typed, dt.date)):
        raise files.Refusal(_UNREADABLE.fill(label=column.label))
    if quantity.kind == "text":
        return as_text(typed)
    if isinstance(typed, float) and "%" in grid.format_of(row, left):
        typed = round(100 * typed, 10)
    is_day = quantity.kind == "moment"
    try:
        value = quantity.read(typed)
    except ReadingError as error:
        raise files.Refusal(
            _NO_DAY.fill(named=quantity.name(typed)) if is_day else error.problem.text
        ) from None
    return as_day(float(value)) if is_day else value
