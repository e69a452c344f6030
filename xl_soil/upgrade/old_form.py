"""Collects the readings of an old or damaged form, and lists what the new form has no cell for."""

import re
from collections.abc import Iterator
from typing import Any

from xl_soil.engine.recalculation import Recalculation
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import address
from xl_soil.files.formats.grid import Grid
from xl_soil.forms.model import Field
from xl_soil.forms.review import MOVED
from xl_soil.language import Text
from xl_soil.quantity import is_blank
from xl_soil.records.damage import listed
from xl_soil.records.layouts import Place, texts_in
from xl_soil.records.record import COMMON_ENTRIES
from xl_soil.records.saved_form import SavedForm
from xl_soil.upgrade.report import Loss

_OUR_FORMULA = re.compile(r'SOIL_|FIND\("\|', re.I)
_REFERENCE_OR_NUMBER = re.compile(r"\$?[A-Z]{1,3}\$?[0-9]+|#REF!|[-+]?[0-9]+")
_WAS_DAMAGED = Text("{place} bị hỏng: {what}", "{place} was damaged: {what}")
_LOST = Text(
    "biểu mẫu cũ đã mất các ô vốn ở {cells}, nên các ô đó để trống",
    "the old form has lost the cells that were at {cells}, so they are left blank",
)
_TYPED_OVER = Text(
    "{value} được gõ đè lên kết quả “{label}”; biểu mẫu mới tính kết quả đó từ số liệu",
    "{value} was typed over the result “{label}”; the new form computes it from the readings",
)
_STRAY = Text("“{value}” không thuộc biểu mẫu", "“{value}” is no part of the form")
_LINE_MOVED = Text(
    "dòng chèn thêm ở {cell} nay là dòng số {line}", "the line that was inserted at {cell} is now no. {line}"
)
_COMMENTS = Text("các chú thích (comment) trên biểu mẫu", "the comments on the form")
_PICTURES = Text("hình ảnh, hình vẽ trên biểu mẫu", "the pictures and shapes on the form")


class OldForm:
    """`places` has the cell of each name that is carried over, and of each result."""

    def __init__(self, done: Recalculation, saved: SavedForm, grid: Grid) -> None:
        self._done, self.saved, self.sheet, self.form = done, saved, saved.sheet, saved.form
        self.places = dict(saved.places)
        self.remarks = [
            _WAS_DAMAGED.fill(place=f"{self.sheet}!{cell}", what=what) for cell, what in saved.layout_damage
        ]
        self.logo: bytes | None = None
        entries = [*COMMON_ENTRIES, *(name for field in self.form.entries for name in field.cell_names())]
        self._typed = {name: saved.value(name) for name in entries if name in saved.layout.names}
        lost = [saved.cell(name) for name in self._typed if name not in self.places]
        self.losses = [Loss(self.sheet, lost[0], _LOST.fill(cells=listed(lost)))] if lost else []
        self._carry_inserted_lines()
        for field in self.form.calcs:
            self._carry_typed_over(field)
        self.losses += [*self._strays(grid), *self._attachments()]

    def readings(self) -> dict[str, Any]:
        """Return what the renderer takes. A cleared cell stays clear, even where a new form has a preset."""
        readings: dict[str, Any] = {name: self._typed[name] for name in COMMON_ENTRIES if name in self._typed}
        for field in self.form.entries:
            if not self._typed.keys().isdisjoint(field.cell_names()):
                column = list(map(self._typed.get, field.cell_names()))
                readings[field.name] = column if field.rows else column[0]
        return readings

    def typed_formulas(self) -> dict[str, Place]:
        """Return the readings that were typed as formulas, by name."""
        places = ((name, self.places[name]) for name in self._typed if name in self.places)
        return {name: place for name, place in places if self._done.formula_cell(self.sheet, *place)}

    def _carry_inserted_lines(self) -> None:
        """Put each after the table's last filled line, so that no other line changes its number.

        Where a test takes several lines, as on `proctor`, nothing shows which test an inserted one is of.
        """
        for line in self.saved.inserted_lines:
            fields = [self.form.fields[name] for name in line]
            names = [
                f.cell_names() for f in self.form.entries if f.rows == fields[0].rows and f.preset is None
            ]
            filled = [
                n for column in names for n, name in enumerate(column) if not is_blank(self._typed.get(name))
            ]
            firsts = [self.saved.layout.names[own[0]] for own in names if own[0] in self.saved.layout.names]
            is_one_line = any(len(set(axis)) == 1 for axis in zip(*firsts, strict=True))
            if is_one_line and (free := max(filled, default=-1) + 1) < fields[0].rows:
                for field in fields:
                    name = field.cell_names()[free]
                    self.places[name] = line[field.name]
                    self._typed[name] = self._done.value(self.sheet, *line[field.name])
                cell = f"{self.sheet}!{address(*min(line.values()))}"
                self.remarks.append(_LINE_MOVED.fill(cell=cell, line=free + 1))

    def _carry_typed_over(self, field: Field) -> None:
        """Put a value that was typed over a result into the cell for a known value, if the form has one."""
        assert field.calc
        known = self.form.fields[field.calc.known].cell_names() if field.calc.known else []
        for row, name in enumerate(field.cell_names()):
            place, value = self.places.get(name), self.saved.value(name)
            cell = place and self._done.formula_cell(self.sheet, *place)
            if not place or (cell and _OUR_FORMULA.search(cell.formula)) or self.saved.agrees(field, name):
                continue
            if known and is_blank(self._typed.get(known[row])) and not is_blank(value):
                self._typed[known[row]] = value
            elif not is_blank(value):
                text = _TYPED_OVER.fill(
                    value=f"={cell.formula}" if cell else value, label=field.quantity.label
                )
                self.losses.append(Loss(self.sheet, address(*place), text))

    def _strays(self, grid: Grid) -> Iterator[Loss]:
        """Yield whatever was typed outside the cells to type in."""
        saved, layout = self.saved, self.saved.layout
        labels = {saved.place_of(own): text for own, text in layout.labels.items()}
        formulas = set(map(saved.place_of, layout.formulas))
        results = {self.places.get(name) for field in self.form.calcs for name in field.cell_names()}
        accounted = (set(self.places.values()) - formulas) | results
        if len(grid.formulas) < len(formulas) / 2:  # a copy that holds only the values of our formulas
            accounted |= formulas
        long_labels = {text for text in labels.values() if len(text) > 3}
        shapes = {
            _shape(grid.formulas.get((row - 1, column - 1), "")) for row, column in filter(None, formulas)
        }
        filled = {(row + 1, column + 1): "" for row, column in grid.formulas} | dict(texts_in(grid))
        for place, text in sorted(filled.items()):
            if formula := grid.formulas.get((place[0] - 1, place[1] - 1)):
                # Inserting a line or pasting a form copies our formulas to other places.
                is_copy = saved.layout_damage and _OUR_FORMULA.search(formula) and _shape(formula) in shapes
                is_ours = place in formulas or bool(is_copy) or MOVED in formula
            else:
                is_ours = labels.get(place) == text or text in long_labels
            if not is_ours and place not in accounted:
                yield Loss(self.sheet, address(*place), _STRAY.fill(value=f"={formula}" if formula else text))

    def _attachments(self) -> Iterator[Loss]:
        parts = self._done.book.parts
        links = list(package.relationships(parts, self._done.book.sheets[self.sheet]).values())
        drawings = [link.part for link in links if link.kind == "drawing" and link.part in parts]
        links += [inner for part in drawings for inner in package.relationships(parts, part).values()]
        pictures = [link.part for link in links if link.kind == "image" and link.part in parts]
        if len(pictures) == 1 and self.places.get("lab_name", (0, 1))[1] > 1:  # it stands beside a logo
            self.logo = parts[pictures.pop()]
        if pictures or any(b"txBody" in parts[part] for part in drawings):
            yield Loss(self.sheet, "", _PICTURES)
        if any(link.kind == "comments" for link in links):
            yield Loss(self.sheet, "", _COMMENTS)


def _shape(formula: str) -> str:
    """Return what all copies of a formula have in common."""
    return _REFERENCE_OR_NUMBER.sub("", formula)
