"""Reads a format 1 form: what was typed into it, and what has no place on the new one."""

from collections.abc import Iterator
from typing import Any

from xl_soil.engine.recalculation import Recalculation
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import address, area_of, position
from xl_soil.files.formats.workbook import Workbook
from xl_soil.forms.model import Field, Form
from xl_soil.language import Text
from xl_soil.quantity import is_blank
from xl_soil.upgrade.report import Loss

Place = tuple[int, int]
_SETTINGS = ("language", "signed_at")
_LOST = Text(
    "biểu mẫu cũ đã mất ô này, nên ô đó để trống", "the old form has lost this cell, so it is left blank"
)
_TYPED_OVER = Text(
    "{value} được gõ đè lên kết quả “{label}”; biểu mẫu mới tính kết quả đó từ số liệu",
    "{value} was typed over the result “{label}”; the new form computes it from the readings",
)
_ERASED = Text(
    "kết quả “{label}” đã bị xoá; biểu mẫu mới tính nó từ số liệu",
    "the result “{label}” was erased; the new form computes it from the readings",
)
_STRAY = Text("“{value}” không thuộc biểu mẫu", "“{value}” is no part of the form")
_ATTACHED = {
    "comments": Text("các chú thích (comment) trên biểu mẫu", "the comments on the form"),
    "image": Text("hình ảnh trên biểu mẫu", "the pictures on the form"),
}


def named_places(book: Workbook, sheet: str) -> dict[str, Place]:
    """The single cells that a sheet's own names stand for."""
    found = {name: position(text.rpartition("!")[2]) for name, text in book.names[sheet].items()}
    return {name: place for name, place in found.items() if place}


class OldForm:
    def __init__(self, done: Recalculation, sheet: str, form: Form) -> None:
        self._done, self.sheet, self.form = done, sheet, form
        self.places = named_places(done.book, sheet)
        self.losses: list[Loss] = []
        self._typed = {name: self._value(name) for name in _SETTINGS}
        for field in form.entries:
            self._typed |= {name: self._value(name) for name in field.cell_names()}
        self.losses += [Loss(sheet, name, _LOST) for name in self._lost_names()]
        for field in form.calcs:
            self._carry_typed_over(field)
        self.losses += [*self._strays(), *self._attachments()]

    def readings(self) -> dict[str, Any]:
        """As the renderer takes them. A cleared cell stays clear, even where a new form has a preset."""
        readings: dict[str, Any] = {name: self._typed[name] for name in _SETTINGS if name in self.places}
        for field in self.form.entries:
            column = [self._typed[name] for name in field.cell_names()]
            if not self.places.keys().isdisjoint(field.cell_names()):
                readings[field.name] = column if field.rows else column[0]
        return readings

    def typed_formulas(self) -> dict[str, Place]:
        """The readings that were typed as formulas, by name."""
        places = ((name, self.places[name]) for name in self._typed if name in self.places)
        return {name: place for name, place in places if self._done.formula_cell(self.sheet, *place)}

    def _value(self, name: str) -> object:
        return self._done.value(self.sheet, *self.places[name]) if name in self.places else None

    def _lost_names(self) -> list[str]:
        return [
            name for name in self._typed if name in self._done.book.names[self.sheet].keys() - self.places
        ]

    def _carry_typed_over(self, field: Field) -> None:
        """Into the cell that the form has for a value that is known, if there is one."""
        assert field.calc
        known = self.form.fields[field.calc.known].cell_names() if field.calc.known else []
        for row, name in enumerate(field.cell_names()):
            place = self.places.get(name)
            cell = place and self._done.formula_cell(self.sheet, *place)
            if not place or (cell and self._done.traits[cell].calls_soil):
                continue
            value = self._value(name)
            if known and is_blank(self._typed[known[row]]) and not is_blank(value):
                self._typed[known[row]] = value
            else:
                text = (_ERASED if is_blank(value) else _TYPED_OVER).fill(
                    value=value, label=field.quantity.label
                )
                self.losses.append(Loss(self.sheet, address(*place), text))

    def _strays(self) -> Iterator[Loss]:
        """The lab's own formulas anywhere, and whatever it typed beside or below the page."""
        book = self._done.book
        page = area_of(book.names[self.sheet].get("_xlnm.print_area", ""), self.sheet)
        on_form = {self.places.get(name) for name in (*self._typed, "form_id", "form_version")}
        on_form |= {self.places.get(name) for field in self.form.calcs for name in field.cell_names()}
        for element in package.parse(book.parts, book.sheets[self.sheet]).iter("{*}c"):
            place = position(element.get("r", ""))
            if not place or place in on_form or len(element) == 0:
                continue
            cell = self._done.formula_cell(self.sheet, *place)
            outside = page is not None and (place[0] > page.bottom or place[1] > page.right)
            traits = cell and self._done.traits[cell]
            if traits and ("SOIL_PLOT" in traits.functions or (traits.calls_soil and not outside)):
                continue
            content = f"={cell.formula}" if cell else self._done.value(self.sheet, *place)
            if (cell or outside) and not is_blank(content):
                yield Loss(self.sheet, address(*place), _STRAY.fill(value=content))

    def _attachments(self) -> Iterator[Loss]:
        parts = self._done.book.parts
        links = list(package.relationships(parts, self._done.book.sheets[self.sheet]).values())
        links += [inner for link in links for inner in package.relationships(parts, link.part).values()]
        kinds = {link.kind for link in links}
        return (Loss(self.sheet, "", text) for kind, text in _ATTACHED.items() if kind in kinds)
