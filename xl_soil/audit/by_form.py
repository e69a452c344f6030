"""Audits a sheet as one of our forms: by its defined names, by a lab's map, or by the form's own labels."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from xl_soil.audit.comparison import Comparison
from xl_soil.audit.findings import LACKS_READINGS, TYPED_OVER, FileAudit, Finding, Point, Taken
from xl_soil.audit.search.lines import cell_of, step_of
from xl_soil.files import Refusal, refusal
from xl_soil.files.formats.addresses import area_of
from xl_soil.files.formats.grid import Grid
from xl_soil.forms import FORMS
from xl_soil.forms.model import FORMAT_VERSION, Form
from xl_soil.headings import constants, layout
from xl_soil.headings.lab_map import LabMap
from xl_soil.headings.labels import Place
from xl_soil.headings.layout import Layout, Spot
from xl_soil.headings.readings import Readings
from xl_soil.language import Text
from xl_soil.quantity import is_blank

_ONE_TEST_ROWS = 150
_IN_DOUBT = Text("kết luận Đạt dựa trên số liệu đáng ngờ", "the pass rests on a doubtful reading")


class FormAudit(NamedTuple):
    grid: Grid
    comparison: Comparison
    origins: Mapping[Place, Place]  # of cells that were gathered to be read

    def cell(self, place: Place | None) -> str:
        return cell_of(self.origins.get(place, place)) if place else ""

    def checked_places(self) -> set[Place]:
        places = (self.comparison.readings.layout.place(*key) for key in self.comparison.checked)
        return {self.origins.get(place, place) for place in places if place}

    def report(self, audit: FileAudit) -> None:
        comparison, name = self.comparison, self.grid.name
        readings, fields = comparison.readings, comparison.readings.form.fields
        audit.checked += len(comparison.checked)
        for each in sorted(comparison.differences(), key=lambda difference: difference.place):
            quantity, place = fields[each.field].quantity, self.origins.get(each.place, each.place)
            typed_over = (
                "form_id" in self.grid.names and self.grid.calls_soil and place not in self.grid.formulas
            )
            audit.findings.append(
                Finding(
                    each.kind,
                    name,
                    cell_of(place),
                    [TYPED_OVER] if typed_over else each.causes,
                    quantity.label,
                    each.sample,
                    quantity.unit,
                    each.recorded,
                    each.right,
                    each.verdict,
                    ", ".join(map(self.cell, each.used)),
                )
            )
        for place, doubts in comparison.passed_in_doubt():
            audit.findings.append(
                Finding(
                    "unsure", name, self.cell(place), [_IN_DOUBT, *doubts], fields["verdict"].quantity.label
                )
            )
        for field, index in comparison.unchecked:
            cause = LACKS_READINGS.fill(label=fields[field].quantity.label)
            audit.findings.append(
                Finding("unchecked", name, self.cell(readings.layout.place(field, index)), [cause])
            )
        used = comparison.fields_used()
        for field in (field for field in readings.layout.spots if field in used):
            filled = [index for index, cell in enumerate(readings.raw[field]) if not is_blank(cell)]
            ends = (self.cell(readings.layout.place(field, index)) for index in filled[:1] + filled[-1:])
            if filled:
                audit.taken.append(
                    Taken(name, ":".join(dict.fromkeys(ends)), field, fields[field].quantity.label)
                )
        audit.points += self._cans()

    def _cans(self) -> Iterator[Point]:
        """The weighings of a moisture can are precise enough to tell a copy."""
        readings, seen = self.comparison.readings, set()
        samples = readings.columns.get("chainage") or readings.columns.get("sample") or [""] * readings.count
        for wet in (name for name in readings.layout.spots if "can_wet" in name):
            names = [wet, wet.replace("can_wet", "can_dry"), wet.replace("can_wet", "can")]
            for index in range(readings.count) if set(names) <= readings.layout.spots.keys() else ():
                values = [readings.columns[name][index] for name in names]
                cells = ", ".join(self.cell(readings.layout.place(name, index)) for name in names)
                if all(type(value) is float for value in values) and cells not in seen:
                    seen.add(cells)
                    bits = sum(
                        7.0 if step_of(value) < 0.1 else 3.5 * (step_of(value) < 1) for value in values
                    )
                    yield Point(tuple(sorted(values)), bits, self.grid.name, cells, str(samples[index] or ""))


def by_names(grid: Grid) -> FormAudit | None:
    """A form that we made, in any format, with its formulas or as values."""
    form_id, version = (
        grid.at(*grid.names[name]) if name in grid.names else None for name in ("form_id", "form_version")
    )
    if isinstance(version, float) and version > FORMAT_VERSION:
        raise refusal(
            "biểu mẫu được tạo bởi bản xl-soil mới hơn; hãy nâng cấp xl-soil",
            "the form was made by a newer xl-soil; upgrade xl-soil",
        )
    form = FORMS.get(str(form_id))
    if not form:
        return None
    places = {
        field.name: [grid.names[name] for name in field.cell_names()]
        for field in form.fields.values()
        if all(name in grid.names for name in field.cell_names())
    }
    confirmed = grid.at(*grid.names["confirmed"]) if "confirmed" in grid.names else None
    return _gathered(grid, form, places, {}, {"confirmed": confirmed} if confirmed else {})


def by_map(grid: Grid, lab_map: LabMap) -> FormAudit | None:
    if not lab_map.fits(grid):
        return None
    places = {
        name: [(row - 1, column - 1) for row, column in area.cells()]
        for name, source in lab_map.cells.items()
        if (area := area_of(source.where, ""))
    }
    if places and not lab_map.columns:
        units = {name: source.unit for name, source in lab_map.cells.items()}
        return _checking(_gathered(grid, lab_map.form, places, units, lab_map.values))
    table = layout.find_register(grid, lab_map)
    if not table or not table.rows or not lab_map.columns.keys() <= table.spots.keys():
        return None
    for name, (place,) in places.items():
        table.spots[name] = Spot(place[1], place[0], lab_map.cells[name].unit, place)
    return _checking(FormAudit(grid, Comparison(Readings(grid, table)), {}))


def by_labels(grid: Grid, forms: Sequence[Form]) -> FormAudit | None:
    """The reading that accounts for the most fields: as a register, turned on its side, or as one test."""
    found = [audit for form in forms for audit in map(_checking, _as_form(grid, form)) if audit]
    return max(found, key=lambda audit: len(audit.comparison.fields_used()), default=None)


def _as_form(grid: Grid, form: Form) -> Iterator[FormAudit]:
    views: list[tuple[Grid, dict[Place, Place]]] = [(grid, {})]
    if len(grid.rows) <= _ONE_TEST_ROWS and max(map(len, grid.rows)) <= _ONE_TEST_ROWS:
        rows = [list(column) for column in zip_longest(*grid.rows)]
        formats = {(column, row): text for (row, column), text in grid.formats.items()}
        origins = {(c, r): (r, c) for c in range(len(rows)) for r in range(len(grid.rows))}
        views.append((Grid(grid.name, rows, formats, delimiter=grid.delimiter), origins))
    try:
        for view, origins in views:
            table = layout.find_register(view, LabMap(form))
            if (
                table
                and len(table.numeric) > 2
                and len(table.rows) > bool(origins)
                and not (origins and table.passed_over)
            ):
                yield FormAudit(grid, Comparison(Readings(view, table)), origins)
                return
        stated = constants.of_form(grid, form, range(len(grid.rows))) if len(views) > 1 else {}
        if len(stated) > 2:
            places, units = {n: [c.place] for n, c in stated.items()}, {n: c.unit for n, c in stated.items()}
            yield _gathered(
                grid, form, places, units, {}, {name: each.typed for name, each in stated.items()}
            )
    except Refusal:  # a unit or a doubled label that this form cannot take: the sheet is not this form
        return


def _checking(audit: FormAudit | None) -> FormAudit | None:
    return audit if audit and audit.comparison.fields_used() else None


def _gathered(
    grid: Grid,
    form: Form,
    places: Mapping[str, Sequence[Place]],
    units: Mapping[str, str],
    values: Mapping[str, object],
    typed: Mapping[str, object] | None = None,
) -> FormAudit:
    """Cells from anywhere on the sheet, as a small table."""
    count = max(map(len, places.values()))
    origins = {
        (row, column): place
        for column, cells in enumerate(places.values())
        for row, place in enumerate(cells)
    }
    rows = [
        [
            typed[name] if typed else grid.at(*origins[row, c]) if (row, c) in origins else None
            for c, name in enumerate(places)
        ]
        for row in range(count)
    ]
    formats = {place: grid.formats[origin] for place, origin in origins.items() if origin in grid.formats}
    spots = {
        name: Spot(column, 0 if len(cells) == 1 else None, units.get(name, ""), (0, column))
        for column, (name, cells) in enumerate(places.items())
    }
    table = replace(grid, rows=rows, formats=formats, merged=[])
    return FormAudit(
        grid, Comparison(Readings(table, Layout(form, spots, range(count), constants=dict(values)))), origins
    )
