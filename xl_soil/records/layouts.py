"""Where each format of a form has its names, labels and formulas."""

import json
from collections.abc import Iterator
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from xl_soil.files.formats.addresses import address, position
from xl_soil.files.formats.grid import Grid
from xl_soil.forms import FORMS
from xl_soil.forms.model import FORMAT_VERSION
from xl_soil.language import text_of

Place = tuple[int, int]  # row and column, from 1
RELEASED = Path(__file__).with_name("released")  # a file for each format; see tests/released/freeze.py


class Layout:
    def __init__(self, form_id: str, version: int, cells: dict[str, Any]) -> None:
        self.form, self.version, self._cells = FORMS[form_id], version, cells

    @cached_property
    def names(self) -> dict[str, Place]:
        return {name: _place(cell) for name, cell in self._cells["names"].items()}

    @cached_property
    def labels(self) -> dict[Place, str]:
        return {_place(cell): text for cell, text in self._cells["labels"].items()}

    @cached_property
    def formulas(self) -> list[Place]:
        return list(map(_place, self._cells["formulas"].split()))


def cells_of(grid: Grid) -> dict[str, Any]:
    """Return the layout of a form that nobody has edited, as data for JSON."""
    others = {(row + 1, column + 1) for row, column in (*grid.names.values(), *grid.formulas)}
    return {
        "names": {name: address(row + 1, column + 1) for name, (row, column) in sorted(grid.names.items())},
        "labels": {address(*place): text for place, text in texts_in(grid) if place not in others},
        "formulas": " ".join(address(row + 1, column + 1) for row, column in grid.formulas),
    }


def texts_in(grid: Grid) -> Iterator[tuple[Place, str]]:
    """Yield each filled cell as text, written the same way whichever program saved it."""
    for row, values in enumerate(grid.rows, start=1):
        for column, value in enumerate(values, start=1):
            if text := text_of(value):
                yield (row, column), text


@cache
def released() -> list[Layout]:
    """Return the layouts of all released forms, the newest format first."""
    return [
        Layout(form_id, int(path.stem), cells)
        for path in sorted(RELEASED.glob("*.json"), key=lambda path: -int(path.stem))
        for form_id, cells in json.loads(path.read_bytes()).items()
    ]


def layouts_of(form_id: str, version: object = None) -> Iterator[Layout]:
    """Yield a form's released layouts. Then draw its present one, which is slow, unless `version` is old."""
    yield from (layout for layout in released() if layout.form.id == form_id)
    if version not in range(1, FORMAT_VERSION):
        yield _drawn(form_id)


@cache
def _drawn(form_id: str) -> Layout:
    from xl_soil.files.formats.workbook import Workbook
    from xl_soil.files.formats.xlsx_reader import XlsxReader
    from xl_soil.forms.drawing.render import render

    [grid] = XlsxReader(Workbook(render(FORMS[form_id], {}, macros=False))).grids
    return Layout(form_id, FORMAT_VERSION, cells_of(grid))


def _place(cell: str) -> Place:
    return position(cell) or (0, 0)
