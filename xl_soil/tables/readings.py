"""The readings that a layout points to, in the form's units and ready to compute."""

from collections import Counter
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any

from xl_soil.files import naming, refusal
from xl_soil.files.formats.addresses import address
from xl_soil.files.formats.grid import Grid
from xl_soil.forms.compute import Computation
from xl_soil.forms.findings import CONFIRMED
from xl_soil.forms.model import Calc, Call
from xl_soil.headings import parse_values, units
from xl_soil.headings.labels import Place
from xl_soil.headings.layout import Layout
from xl_soil.language import Text
from xl_soil.tables import grouping
from xl_soil.times import is_month_first


def cell_name(grid: Grid, place: Place | None) -> str:
    place = grid.origins.get(place, place) if place else None
    cell = address(place[0] + 1, place[1] + 1) if place else ""
    return "!".join(filter(None, [grid.name, cell]))


class Readings:
    """The columns of a register. Unless `infer_mark` is set, text is read exactly as a cell's text is."""

    def __init__(self, grid: Grid, layout: Layout, infer_mark: bool = True) -> None:
        self.grid, self.layout, self.form, self.count = grid, layout, layout.form, len(layout.rows)
        self._refuse_duplicates()
        self.raw = {name: self._raw(name) for name in layout.spots}
        self._marks = {
            name: parse_values.decimal_marks(self.raw[name]) if infer_mark else set()
            for name in layout.numeric
        }
        marks = set().union(*self._marks.values())
        # With commas between the cells and in none of them, a point can only be a decimal point.
        texts = (cell or "" for name in layout.numeric for cell in self.raw[name])
        if not marks and grid.delimiter == "," and not any("," in text for text in texts):
            marks = {"."}
        self.decimal_mark = marks.pop() if len(marks) == 1 else ""
        self.columns: dict[str, list[Any]] = {name: self._read(name) for name in layout.spots}
        self.columns |= {name: [value] * self.count for name, value in layout.constants.items()}
        self.keys: Sequence[Hashable] = range(self.count)
        self.notes: dict[int, Text] = {}  # on how rows were put together into tests
        if self.form.grouped:
            self.keys, self.notes = grouping.into_tests(self.form, self.columns, self.count)
        if layout.confirmations is not None:
            self.columns[CONFIRMED] = [grid.at(row, layout.confirmations) for row in layout.rows]
        self.presets = {
            f.name: f.preset for f in self.form.entries if f.preset is not None and f.name not in self.columns
        }
        self.columns |= {name: self._preset_column(preset) for name, preset in self.presets.items()}

    @cached_property
    def computation(self) -> Computation:
        return Computation(self.form, self.columns, self.keys)

    def where(self, name: str, index: int) -> str:
        """Return the address of a reading's cell; for a result, that of the row's first cell."""
        place = self.layout.place(name, index)
        return cell_name(self.grid, place or (self.layout.rows[index], 0))

    def lacking(self, result: str) -> list[str]:
        """Return the missing readings that a result needs."""
        field = self.form.fields[result]
        if self.computation.column(result) is not None:
            return []
        if not field.calc:
            return [result]
        call = self._route_begun(field.calc)
        pairs = zip(call.function.parameters, self.form.arguments(call), strict=True)
        needed = [argument.fields for parameter, argument in pairs if not parameter.optional]
        missing = [
            name for names in needed if all(map(self.lacking, names)) for name in self.lacking(names[0])
        ]
        begun = any(name in self.layout.spots for name in self.form.sources(result))
        if field.calc.known and not begun and field.is_a_constant:
            return [field.calc.known]
        return list(dict.fromkeys(missing))

    def _route_begun(self, calc: Calc) -> Call:
        """Return the other route to a result if the table has a reading that only it uses; else the usual."""
        usual = self.form.arguments(calc)
        for call in calc.instead:
            own = (name for each in self.form.arguments(call) if each not in usual for name in each.fields)
            if any(map(self.computation.column, own)):
                return call
        return calc

    def _refuse_duplicates(self) -> None:
        for name, first, second in self.layout.duplicates:
            if not self.form.fields[name].calc and name in self.layout.numeric:
                raise refusal(
                    "{first} và {second} đều là “{label}”; hãy đổi tên một ô, hoặc dùng --map",
                    "{first} and {second} both stand for “{label}”; rename one, or use --map",
                    first=cell_name(self.grid, first),
                    second=cell_name(self.grid, second),
                    label=self.form.fields[name].quantity.label,
                )

    def _raw(self, name: str) -> list[Any]:
        if name in self.layout.stated:
            return [each.typed for each in self.layout.stated[name]]
        column, row, *_ = self.layout.spots[name]
        if row is not None:
            return [self.grid.at(row, column)] * self.count
        rows = self.grid.rows
        cells = [
            line[column] if column < len(line) else None for line in map(rows.__getitem__, self.layout.rows)
        ]
        tall = [area for area in self.grid.merged if area.left == column + 1 and area.top < area.bottom]
        if tall and not (self.form.grouped and self.form.fields[name].calc):
            tops = {
                row: area.top - 1 for area in tall for row in range(area.top, min(area.bottom, len(rows)))
            }
            cells = [
                self.grid.at(tops[row], column) if row in tops else cell
                for row, cell in zip(self.layout.rows, cells, strict=True)
            ]
        return cells

    def factor(self, name: str, index: int | None = None) -> float:
        """Return the factor from the sheet's unit to the form's. A cell formatted as % holds a fraction."""
        spot, quantity = self.layout.spots[name], self.form.fields[name].quantity
        place = None if index is None else self.layout.place(name, index)
        is_per_cent = place and quantity.unit == "%" and "%" in self.grid.format_of(*place)
        if place and is_per_cent and not isinstance(self.grid.at(*place), str):
            return 100
        stated = self.layout.stated.get(name)
        with naming(cell_name(self.grid, spot.label)):
            return units.required_factor(stated[index or 0].unit if stated else spot.unit, quantity)

    def _read(self, name: str) -> list[Any]:
        quantity, cells, factor = self.form.fields[name].quantity, self.raw[name], self.factor(name)
        if quantity.kind == "moment":
            return self._moments(name)
        if quantity.kind != "number":
            return [
                f"{cell:.15g}" if type(cell) is float else cell.strip() if type(cell) is str else cell
                for cell in cells
            ]
        mark = next(iter(self._marks[name])) if len(self._marks[name]) == 1 else self.decimal_mark
        if name in self.layout.stated or (quantity.unit == "%" and self.grid.formats):  # factors differ
            return [
                parse_values.number(cell, quantity, mark, self.factor(name, i))
                for i, cell in enumerate(cells)
            ]
        return parse_values.numbers(cells, quantity, mark, factor)

    def _moments(self, name: str) -> list[Any]:
        distinct = set(self.raw[name])
        if odd := next((cell for cell in distinct if type(cell) is str and is_month_first(cell)), None):
            if any(name in self.form.sources(field.name) for field in self.form.calcs):
                raise refusal(
                    "{cell}: “{date}” ghi tháng trước ngày; hãy ghi ngày/tháng/năm",
                    "{cell}: “{date}” has the month first; write day/month/year",
                    cell=self.where(name, self.raw[name].index(odd)),
                    date=odd,
                )
            return self.raw[name]
        read = {cell: parse_values.moment(cell) for cell in distinct}
        return [read[cell] for cell in self.raw[name]]

    def _preset_column(self, preset: object) -> list[Any]:
        """Return a preset for every row. A list of presets fits only a test with as many runs."""
        if not isinstance(preset, tuple):
            return [float(preset) if isinstance(preset, int) else preset] * self.count
        runs, seen, column = Counter(self.keys), Counter[Hashable](), []
        for key in self.keys:
            column.append(float(preset[seen[key] if runs[key] == len(preset) else 0]))
            seen[key] += 1
        return column
