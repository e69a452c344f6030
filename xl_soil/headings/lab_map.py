"""A lab's own headers or cell layout, written once in a TOML file."""

import tomllib
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from xl_soil import files
from xl_soil.files.formats.addresses import area_of, position
from xl_soil.files.formats.grid import Grid
from xl_soil.forms import form_named
from xl_soil.forms.model import Form
from xl_soil.headings import units
from xl_soil.language import Text, fold
from xl_soil.problems import ReadingError

_SECTIONS = ("columns", "cells", "values", "match")
_LONGEST_RANGE = 10_000


class Source(NamedTuple):
    where: str  # a header, or a cell or range
    unit: str = ""


@dataclass
class LabMap:
    form: Form
    columns: dict[str, Source] = field(default_factory=dict)
    cells: dict[str, Source] = field(default_factory=dict)
    values: dict[str, object] = field(default_factory=dict)  # the same for every test
    match: dict[str, str] = field(default_factory=dict)  # the text by which a sheet of this layout is known

    @property
    def places(self) -> dict[str, list[tuple[int, int]]]:
        """The rows and columns, from 0, of each field in `[cells]`."""
        areas = {name: area_of(source.where, "") for name, source in self.cells.items()}
        return {name: [(r - 1, c - 1) for r, c in area.cells()] for name, area in areas.items() if area}

    def fits(self, grid: Grid) -> bool:
        places = ((position(cell) or (1, 1), text) for cell, text in self.match.items())
        return all(
            fold(text) in fold(str(grid.at(row - 1, column - 1) or "")) for (row, column), text in places
        )


def load(path: Path, form: Form | None = None) -> LabMap:
    try:
        data = files.read(path)
        text = data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
        return from_settings(tomllib.loads(unicodedata.normalize("NFC", text)), form)
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        invalid = Text("không phải là tệp TOML (UTF-8) hợp lệ: {why}", "not valid TOML in UTF-8: {why}")
        why = invalid.fill(why=error)
    except files.Refusal as error:
        why = error.text
    raise files.WrongCall(files.at(path, why))


def from_settings(settings: Mapping[str, Any], form: Form | None) -> LabMap:
    for name, value in settings.items():
        if name != "form" and (name not in _SECTIONS or not isinstance(value, Mapping)):
            raise files.refusal(
                "không hiểu “{name}”; chỉ có form, [columns], [cells], [values], [match]",
                "“{name}” is not understood; there are only form, [columns], [cells], [values] and [match]",
                name=name,
            )
    named = form_named(str(settings["form"])) if "form" in settings else form
    if named is None:
        raise files.refusal(
            'thiếu dòng đầu cho biết biểu mẫu, như form = "a1-ring"',
            'a first line must name the form, as in form = "a1-ring"',
        )
    if form and named.id != form.id:
        raise files.refusal("bản đồ này dành cho biểu mẫu {id}", "this map is for the form {id}", id=named.id)
    named = form or named
    given_names = (name for section in _SECTIONS[:3] for name in settings.get(section, {}))
    if unknown := [name for name in given_names if name not in named.fields]:
        raise files.refusal(
            "biểu mẫu {id} không có “{name}”; hãy chọn: {all}",
            "the form {id} has no “{name}”; choose from: {all}",
            id=named.id,
            name=unknown[0],
            all=", ".join(named.fields),
        )
    lab_map = LabMap(
        named,
        {name: _source(named, name, given, "header") for name, given in settings.get("columns", {}).items()},
        {name: _source(named, name, given, "cell") for name, given in settings.get("cells", {}).items()},
        {name: _constant(named, name, given) for name, given in settings.get("values", {}).items()},
        {cell: str(text) for cell, text in settings.get("match", {}).items()},
    )
    _refuse_conflicting_keys(lab_map)
    for where in [*(source.where for source in lab_map.cells.values()), *lab_map.match]:
        area = area_of(where, "")
        if (
            not area
            or area.top < 1
            or (area.bottom - area.top + 1) * (area.right - area.left + 1) > _LONGEST_RANGE
            or (where in lab_map.match and not position(where))
        ):
            raise files.refusal(
                "“{where}” không phải là địa chỉ ô, như C7 hay C7:C9",
                "“{where}” is not a cell's address, such as C7 or C7:C9",
                where=where,
            )
    return lab_map


def _refuse_conflicting_keys(lab_map: LabMap) -> None:
    names = [*lab_map.columns, *lab_map.cells, *lab_map.values]
    if twice := [name for name in names if names.count(name) > 1]:
        raise files.refusal("“{name}” được ghi ở hai mục", "“{name}” is given in two sections", name=twice[0])
    if lab_map.columns and (ranges := [name for name, at in lab_map.cells.items() if not position(at.where)]):
        raise files.refusal(
            "khi có [columns], “{name}” trong [cells] phải là một ô",
            "beside [columns], “{name}” in [cells] must be one cell",
            name=ranges[0],
        )


def _source(form: Form, name: str, given: object, kind: str) -> Source:
    if isinstance(given, str):
        return Source(given)
    if not isinstance(given, Mapping) or kind not in given or not set(given) <= {kind, "unit"}:
        raise files.refusal(
            'hãy viết {name} = "…" hoặc {name} = {{ {kind} = "…", unit = "…" }}',
            'write {name} = "…" or {name} = {{ {kind} = "…", unit = "…" }}',
            name=name,
            kind=kind,
        )
    source = Source(str(given[kind]), str(given.get("unit", "")))
    units.required_factor(source.unit, form.fields[name].quantity)
    return source


def _constant(form: Form, name: str, given: object) -> object:
    try:
        return form.fields[name].quantity.read(given)
    except ReadingError as error:
        raise files.Refusal(files.at(name, error.problem.text)) from None
