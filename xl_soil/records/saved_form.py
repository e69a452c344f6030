"""Reads a saved form of any format into a record, and finds out whether the form is damaged.

The record holds what the page shows. A form is damaged if its names no longer lie as its layout says, or if a
result on the sheet is not what the record gives.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from math import isclose
from typing import Any, NamedTuple

from xl_soil.files import refusal
from xl_soil.files.formats.addresses import address
from xl_soil.files.formats.grid import Grid
from xl_soil.forms import FORMS
from xl_soil.forms.model import FORMAT_VERSION, Field
from xl_soil.language import Text
from xl_soil.problems import CellError, ReadingError
from xl_soil.quantity import is_blank
from xl_soil.records import damage
from xl_soil.records.alignment import Alignment
from xl_soil.records.computed import Computed
from xl_soil.records.layouts import Layout, Place, layouts_of, released, texts_in
from xl_soil.records.record import COMMON_ENTRIES, Record
from xl_soil.verdicts import WITHHELD

_BESIDE_LOGO = ("lab_name", "lab_address", "lab_code")  # their column depends on the letterhead
_LEAST_LABELS = 0.6  # the share of a form's labels by which a copy without names is recognised


class Cells(NamedTuple):
    """One sheet, as the reader needs it."""

    sheet: str
    names: Mapping[str, Place]
    value: Callable[[int, int], Any]
    days_after_1900: int = 0  # to add to a date that `value` gives as a number

    @classmethod
    def of(cls, grid: Grid) -> "Cells":
        names = {name: (row + 1, column + 1) for name, (row, column) in grid.names.items()}
        return cls(grid.name, names, lambda row, column: grid.at(row - 1, column - 1))

    def named(self, name: str) -> Any:
        return self.value(*self.names[name]) if name in self.names else None


def intact_form(cells: Cells) -> "SavedForm | None":
    """Return the form whose names all lie exactly as they were drawn. This is the quick, usual case."""
    form_id, version = cells.named("form_id"), cells.named("form_version")
    if isinstance(version, float) and version > FORMAT_VERSION:
        raise refusal(
            "{sheet}: biểu mẫu được tạo bởi bản xl-soil mới hơn; hãy nâng cấp xl-soil",
            "{sheet}: the form was made by a newer xl-soil; upgrade xl-soil",
            sheet=cells.sheet,
        )
    for layout in layouts_of(form_id, version) if form_id in FORMS else ():
        moved = (name for name, _ in layout.names.items() - cells.names.items())
        if layout.version == version and all(name in _BESIDE_LOGO and name in cells.names for name in moved):
            return SavedForm(cells, layout, {name: cells.names[name] for name in layout.names})
    return None


def read_form(grid: Grid, cells: Cells | None = None) -> "SavedForm | None":
    """Return the form on a sheet, however it was edited, or None. `cells` may give newer values."""
    cells = cells or Cells.of(grid)
    texts = defaultdict(list)
    for place, text in texts_in(grid):
        texts[text].append(place)
    intact = intact_form(cells)
    layout = intact.layout if intact else _recognised(cells, texts)
    if layout is None:
        return None
    alignment = Alignment(layout, cells.names, texts)
    places = {name: found for name, own in layout.names.items() if (found := alignment.place(own))}
    places |= {name: cells.names[name] for name in _BESIDE_LOGO if name in places and name in cells.names}
    saved = SavedForm(cells, layout, intact.places if intact else places, alignment)
    saved.check_layout(texts)
    return saved


def _recognised(cells: Cells, texts: Mapping[str, list[Place]]) -> Layout | None:
    """Return the layout that fits best: that of the form's id, or else of the labels on the sheet."""

    def share(layout: Layout) -> float:
        labels = [text for text in layout.labels.values() if len(text) > 3]
        return sum(text in texts for text in labels) / len(labels)

    form_id, version = cells.named("form_id"), cells.named("form_version")
    if form_id in FORMS:
        return max(
            layouts_of(form_id, version), key=lambda layout: (layout.version == version, share(layout))
        )
    words = "\n".join(texts) if len(texts) < 10_000 else ""
    titled = (layout for form in FORMS.values() if form.title.en in words for layout in layouts_of(form.id))
    best = max([*released(), *titled], key=share)
    return best if share(best) >= _LEAST_LABELS else None


class SavedForm:
    """`places` has the cell that the page shows for each name, whatever the name itself now stands for."""

    def __init__(
        self, cells: Cells, layout: Layout, places: dict[str, Place], alignment: Alignment | None = None
    ) -> None:
        self.cells, self.layout, self.places, self.alignment = cells, layout, places, alignment
        self.sheet, self.form = cells.sheet, layout.form
        self.layout_damage: list[damage.Damage] = []
        self.inserted_lines: list[dict[str, Place]] = []  # of tables; each has its filled cells by field

    def value(self, name: str) -> Any:
        place = self.places.get(name)
        return place and self.cells.value(*place)

    def place_of(self, own: Place) -> Place | None:
        """Return where a cell of the layout is on this sheet."""
        return self.alignment.place(own) if self.alignment else own

    def cell(self, name: str) -> str:
        """Return where a name is, or was until it was deleted. A name that this format lacks stays a name."""
        place = self.places.get(name) or self.layout.names.get(name)
        return address(*place) if place else name

    def readings(self) -> dict[str, Any]:
        """Return what was typed, by field. A field that came with a later format is left out."""
        readings = {name: self.value(name) for name in COMMON_ENTRIES if name in self.layout.names}
        for field in self.form.entries:
            if (names := field.cell_names())[0] in self.layout.names:
                column = list(map(self.value, names))
                if field.quantity.kind == "moment" and (days := self.cells.days_after_1900):
                    column = [day + days if type(day) is float and day >= 1 else day for day in column]
                readings[field.name] = column if field.rows else column[0]
        return readings

    @cached_property
    def computed(self) -> Computed:
        return Computed(Record.of(self.form, dict.fromkeys(self.form.fields) | self.readings()))

    @cached_property
    def damage(self) -> list[damage.Damage]:
        """The faults of the layout, or else the results that differ. The values must be up to date."""
        if self.layout_damage:
            return self.layout_damage
        differing = [
            (name, field.quantity.label)
            for field in self.form.calcs
            for name in field.cell_names()
            if name in self.places and not self.agrees(field, name)
        ]
        status, is_doubtful = self.value("status"), self.computed.is_doubtful
        if differing:
            name, label = differing[0]
            cells = [self.cell(name) for name, _ in differing]
            return [damage.result_differs(cells, label, self.value(name), self.computed.cells.get(name))]
        if "status" in self.places and not (
            str(status).startswith(WITHHELD) if is_doubtful else is_blank(status)
        ):
            return [damage.status_differs(self.cell("status"), status)]
        return []

    def check_layout(self, texts: Mapping[str, list[Place]]) -> None:
        """Compare the names with the page, and look for added lines and for a second copy of the form."""
        labels = {n: field.quantity.label for field in self.form.fields.values() for n in field.cell_names()}
        needed, names = [n for n in (*labels, *COMMON_ENTRIES) if n in self.layout.names], self.cells.names
        self.inserted_lines = self._inserted_lines()
        found = self.layout_damage
        if sum(name in names for name in needed) < len(needed) / 4:
            found.append(
                damage.no_names(address(*min(self.places.values(), default=(1, 1))), self.form.title)
            )
            return
        moved = [
            name for name in needed if name in names and self.places.get(name, names[name]) != names[name]
        ]
        # Excel drops the name of a cell that another was pasted over. That is the same fault, and no other.
        pasted_over = {names[name] for name in moved}
        lost = [
            name
            for name in needed
            if name not in self.places or not (name in names or self.places[name] in pasted_over)
        ]
        if moved:
            found.append(damage.moved([self.cell(name) for name in moved], address(*names[moved[0]])))
        if lost:
            found.append(damage.lost([self.cell(name) for name in lost], labels.get(lost[0], lost[0])))
        for line in self.inserted_lines:
            found.append(damage.line_added([address(*place) for place in sorted(line.values())]))
        if copied := self._copied_labels(texts):
            found.append(damage.second_copy(address(*min(copied))))

    def _inserted_lines(self) -> list[dict[str, Place]]:
        assert self.alignment
        found: defaultdict[tuple[int, int], dict[str, Place]] = defaultdict(dict)
        for field in self.form.entries:
            own = [self.layout.names[name] for name in field.cell_names() if name in self.layout.names]
            first = next(filter(None, map(self.alignment.place, own)), None)
            if len(own) < 2 or not first:
                continue
            axis = int(own[0][0] == own[1][0])  # 1 in a table with a column for each point
            lines = self.alignment.columns if axis else self.alignment.rows
            for line in _added_lines(lines, own[0][axis], own[-1][axis]):
                place = (first[0], line) if axis else (line, first[1])
                # Two fields of a line may share a column, one above the other.
                if not is_blank(self.cells.value(*place)) and place not in found[axis, line].values():
                    found[axis, line][field.name] = place
        return [line for _, line in sorted(found.items())]

    def _copied_labels(self, texts: Mapping[str, list[Place]]) -> list[Place]:
        own = set(map(self.place_of, self.layout.labels))
        labels = {text for text in self.layout.labels.values() if len(text) > 3}
        again = [others for text in labels if (others := set(texts.get(text, ())) - own)]
        return list(map(min, again)) if len(again) >= len(labels) / 3 else []

    def agrees(self, field: Field, name: str) -> bool:
        """Whether a result on the sheet is what the record gives."""
        shown, right = self.value(name), self.computed.cells.get(name)
        if isinstance(shown, CellError) or isinstance(right, CellError):
            return self.computed.has_error
        if field.quantity.kind == "truth" and self.layout.version == 1 and right in (WITHHELD, None):
            return True  # its verdicts ignore doubts; an export withholds them
        if is_blank(shown) or right is None:
            return is_blank(shown) and right is None
        if isinstance(right, Text):
            return shown in right
        with suppress(ReadingError):  # a known value may have been typed as text
            shown = field.quantity.read(shown) if isinstance(shown, str) else shown
        if type(shown) is float and type(right) is float:
            return isclose(shown, right, rel_tol=1e-7, abs_tol=1e-15)
        return bool(shown == right)


def _added_lines(lines: Mapping[int, int], first: int, last: int) -> Iterable[int]:
    """Return the sheet's lines within a table, or next to it, that are none of the layout's."""
    around: Sequence[int] = [lines[line] for line in range(first - 1, last + 2) if line in lines]
    return set(range(min(around), max(around))) - set(lines.values())
