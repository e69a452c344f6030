"""Names a sheet's lines by the user's map, and drafts a map from what was recognised."""

import json
from collections.abc import Mapping
from pathlib import Path

from xl_soil.audit.search import roles
from xl_soil.audit.search.lines import Sheet
from xl_soil.audit.search.numbers import ACROSS, DOWN, Cell, Line, Number
from xl_soil.audit.search.search import Search
from xl_soil.forms import FORMS
from xl_soil.forms.model import Field, Form
from xl_soil.headings import layout, units
from xl_soil.headings.lab_map import LabMap
from xl_soil.headings.labels import Place

_HEAD = """# Bản nháp: hãy sửa địa chỉ ô, bỏ dấu # ở dòng cần dùng, rồi chạy audit với --map.
# A draft: correct the cells, remove the # from each line that you need, then run audit with --map.
"""


def apply_best(sheet: Sheet, maps: Mapping[Path, LabMap]) -> Path | None:
    """Give the sheet the lines of the map that names the most plausible numbers, and return that map."""
    found = {path: places_of(sheet, lab_map) for path, lab_map in maps.items() if lab_map.fits(sheet.grid)}

    def plausible(path: Path) -> int:
        return sum(bool(roles.scales(line, line.names[0])) for line in _lines(sheet, maps[path], found[path]))

    best = max(found, key=plausible, default=None)
    if best is None or plausible(best) < 2:
        return None
    sheet.lines = _lines(sheet, maps[best], found[best])
    for name, value in maps[best].values.items():
        if (
            type(value) is float
            and (role := roles.role_of(field := maps[best].form.fields[name])) in roles.ROLES
        ):
            number = Number(Cell(sheet.name, 0, 0), value, 0.0)
            sheet.lines.append(
                Line([number], ACROSS, (name,), field.quantity.unit, (role,), in_text=True, key=name)
            )
    return best


def places_of(sheet: Sheet, lab_map: LabMap) -> dict[str, tuple[list[Place], str]]:
    """Return the cells and the unit of each field. A register's other columns are known by their headings."""
    found = {name: (places, lab_map.cells[name].unit) for name, places in lab_map.places.items()}
    if lab_map.columns:
        table = layout.find_register(sheet.grid, lab_map)
        if not table or not lab_map.columns.keys() <= table.spots.keys():
            return {}
        for name, spot in table.spots.items():
            found.setdefault(name, ([(row, spot.column) for row in table.rows], spot.unit))
    return found


def _lines(sheet: Sheet, lab_map: LabMap, found: Mapping[str, tuple[list[Place], str]]) -> list[Line]:
    lines = []
    for name, (places, unit) in found.items():
        field = lab_map.form.fields[name]
        numbers = [number for place in places if (number := sheet.numbers.get(Cell(sheet.name, *place)))]
        if numbers and (role := roles.role_of(field)) in roles.ROLES:
            axis = DOWN if places[0][1] == places[-1][1] else ACROSS
            unit, start = unit or field.quantity.unit, places[0][axis - 1]
            lines.append(Line(numbers, axis, (name,), unit, (role,), key=name, start=start))
    return lines


def draft(sheet: Sheet, search: Search) -> str:
    """Return a map of the sheet's first report, for the form that has the most of its lines."""
    lines = [line for line in sheet.lines if line in search.known and not line.parent]
    first = next(line for line in lines if line in search.matches)
    by_role = {search.known[line]: line for line in reversed(lines) if line in line.own_members(first)}
    form = max(FORMS.values(), key=lambda form: len(_fields(form, by_role, search)))
    fields = _fields(form, by_role, search)
    title = next(
        (f"{cell.address} = {_quoted(text[:40])}" for cell, text in sheet.texts.items() if len(text) > 5), ""
    )
    blank = (
        each for each in form.fields.values() if each.name not in fields and each.quantity.kind == "number"
    )
    sections = {
        "match": [title] * bool(title),
        "cells": [_entry(form.fields[name], line) for name, line in fields.items() if not line.in_text]
        + [f'# {each.name} = ""  # {" / ".join(each.quantity.label)}' for each in blank],
        "values": [
            f"{name} = {line.typical * _factor(form.fields[name], line):g}"
            for name, line in fields.items()
            if line.in_text
        ],
    }
    body = "".join(
        f"\n[{name}]\n" + "\n".join(entries) + "\n" for name, entries in sections.items() if entries
    )
    return f'{_HEAD}form = "{form.id}"\n{body}'


def _fields(form: Form, by_role: Mapping[str, Line], search: Search) -> dict[str, Line]:
    """Return the form's field for each line: a calculated one for a result, an entry for a reading."""
    fields = {}
    for role, line in by_role.items():
        options = [field for field in form.fields.values() if roles.role_of(field) == role]
        if options:
            fields[min(options, key=lambda field: bool(field.calc) != (line in search.matches)).name] = line
    return fields


def _factor(field: Field, line: Line) -> float:
    return units.factor(line.unit, field.quantity.unit) or 1.0


def _entry(field: Field, line: Line) -> str:
    where = _quoted(line.where)
    if _factor(field, line) != 1:
        where = f"{{ cell = {where}, unit = {_quoted(line.unit)} }}"
    return f"{field.name} = {where}  # {line.heading[:60]}".rstrip("# ")


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
