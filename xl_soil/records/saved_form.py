"""One form in a recalculated workbook, of any released format: its values, problems and verdicts."""

from collections.abc import Iterator
from typing import Any

from xl_soil.engine.recalculation import Recalculation
from xl_soil.files import refusal
from xl_soil.files.formats.addresses import address, position
from xl_soil.files.formats.sheet_xml import FormulaCell
from xl_soil.forms import FORMS
from xl_soil.forms.findings import CONFIRMED
from xl_soil.forms.model import FORMAT_VERSION, Field, Form
from xl_soil.forms.review import Sheet
from xl_soil.language import Language, Text, fold
from xl_soil.quantity import is_blank
from xl_soil.records.record import COMMON_ENTRIES, Record
from xl_soil.records.results import FormSheet, Notice
from xl_soil.verdicts import FAILED, WITHHELD

_OVERWRITTEN = Text(
    "công thức của ô “{label}” đã bị gõ đè; hãy chép số liệu sang biểu mẫu mới",
    "the formula of “{label}” was typed over; copy the readings to a new form",
)
_LOST = Text("biểu mẫu đã mất ô có tên {name}", "the form has lost its cell named {name}")
_UPGRADE = Text(
    "{text} Nếu số liệu đúng, hãy chạy xl-soil upgrade để có ô xác nhận.",
    "{text} If it is right, run xl-soil upgrade to get a cell that confirms it.",
)
_BANNER = Text("{withheld}: {text}", "{withheld}: {text}")


def form_on(done: Recalculation, sheet: str) -> Form | None:
    version = _named_value(done, sheet, "form_version")
    if isinstance(version, float) and version > FORMAT_VERSION:
        raise refusal(
            "{sheet}: biểu mẫu được tạo bởi bản xl-soil mới hơn; hãy nâng cấp xl-soil",
            "{sheet}: the form was made by a newer xl-soil; upgrade xl-soil",
            sheet=sheet,
        )
    return FORMS.get(str(_named_value(done, sheet, "form_id")))


class FormReader:
    def __init__(self, done: Recalculation, sheet: str, form: Form) -> None:
        self._done, self._sheet, self._form = done, sheet, form
        self._is_format_1 = _named_value(done, sheet, "form_version") == 1
        self._language: Language = "en" if fold(str(_named_value(done, sheet, "language"))) == "en" else "vi"
        self._places = {
            name: _named(done, sheet, name) for field in form.fields.values() for name in field.cell_names()
        }
        self._cells = {
            name: self._read(field, name) for field in form.fields.values() for name in field.cell_names()
        }
        self._review = Sheet(form, self._cells | {CONFIRMED: _named_value(done, sheet, CONFIRMED)})
        damage = list(self._damage())
        self.notices = [*self._problems(), *damage]
        self.withheld: dict[FormulaCell, str] = {}  # what a copy says in place of these cells
        self._withhold(unsound=bool(damage) or any(cell.sheet == sheet for cell in done.not_recalculated))
        self.form_sheet = FormSheet(
            sheet,
            form.id,
            Record.of(
                form,
                {field.name: self._value(field) for field in form.entries}
                | {name: _named_value(done, sheet, name) for name in COMMON_ENTRIES},
            ),
            {field.name: self._value(field) for field in form.fields.values()},
            {
                field.name: address(*place)
                for field in form.fields.values()
                if (place := self._places[field.cell_names()[0]])
            },
            doubtful=any(notice.kind in ("error", "doubt") for notice in self.notices),
            blank=all(map(self._is_untouched, form.entries)),
        )

    def is_result(self, cell: FormulaCell) -> bool:
        """And not a message or a chart's point."""
        return (cell.row, cell.column) in self._places.values()

    def results_in_doubt(self) -> Iterator[FormulaCell]:
        """The cells from which a lab's own sheet must not draw a pass."""
        open_ones = [(row, self._form.fields[f.field]) for row, f in self._review.findings if f.withholds]
        for field in self._form.calcs:
            for row, name in enumerate(field.cell_names()):
                doubted = any(row == at or not (field.rows and other.rows) for at, other in open_ones)
                if doubted and (cell := self._formula_cell(name)):
                    yield cell

    def _read(self, field: Field, name: str) -> Any:
        place = self._places[name]
        value = place and self._done.value(self._sheet, *place)
        is_dated = field.quantity.kind == "moment" and isinstance(value, float) and value >= 1
        return value + self._done.book.days_after_1900 if is_dated and isinstance(value, float) else value

    def _value(self, field: Field) -> Any:
        column = [self._cells[name] for name in field.cell_names()]
        return column if field.rows else column[0]

    def _is_untouched(self, field: Field) -> bool:
        if field.quantity.kind == "text" or field.preset is not None:
            return True
        is_a_day = field.quantity.kind == "moment" and not field.rows
        return is_a_day or all(is_blank(self._cells[name]) for name in field.cell_names())

    def _formula_cell(self, name: str) -> FormulaCell | None:
        place = self._places[name]
        return self._done.formula_cell(self._sheet, *place) if place else None

    def _problems(self) -> Iterator[Notice]:
        notes = set()
        for row, finding in self._review.findings:
            name, text = self._review.cell_name(row, finding), finding.text
            if finding.problem.kind == "note" and text in notes:
                continue
            notes.add(text)
            if finding.code and self._is_format_1:
                text = _UPGRADE.fill(text=finding.problem.text)
            place = self._places[name]
            yield Notice(
                self._sheet,
                address(*place) if place else name,
                text,
                "confirmed" if finding.confirmed else finding.problem.kind,
                row if self._form.fields[finding.field].rows else None,
            )

    def _damage(self) -> Iterator[Notice]:
        for field in self._form.calcs:
            for name in field.cell_names():
                place, cell = self._places[name], self._formula_cell(name)
                if place is None:
                    yield Notice(self._sheet, name, _LOST.fill(name=name), "error")
                elif not cell or not (self._done.traits[cell].calls_soil or f'"|{name}="' in cell.formula):
                    text = _OVERWRITTEN.fill(label=field.quantity.label)
                    yield Notice(self._sheet, address(*place), text, "error")

    def _withhold(self, unsound: bool) -> None:
        """A format 1 form's own cells know nothing of doubts, and a damaged form's cannot be trusted."""
        verdicts = self._review.verdicts()
        for field in (field for field in self._form.calcs if field.quantity.kind == "truth"):
            for name in field.cell_names():
                shown, right = self._cells[name], WITHHELD if unsound else verdicts.get(name)
                if is_blank(shown) or (right and shown in right) or (shown in FAILED and right != WITHHELD):
                    continue
                self._cells[name] = (FAILED if right == FAILED else WITHHELD).say(self._language)
                if cell := self._formula_cell(name):
                    self.withheld[cell] = self._cells[name]
        doubts = [finding.problem.text for _, finding in self._review.findings if finding.withholds]
        if doubts and self._is_format_1:
            for cell in self._done.sheets[self._sheet].cells:
                if {"SOIL_VERSION", "NOW"} <= self._done.traits[cell].functions:  # its banner
                    self.withheld[cell] = _BANNER.fill(withheld=WITHHELD, text=doubts[0]).say(self._language)


def _named(done: Recalculation, sheet: str, name: str) -> tuple[int, int] | None:
    return position(done.book.names[sheet].get(name, "").rpartition("!")[2])


def _named_value(done: Recalculation, sheet: str, name: str) -> Any:
    place = _named(done, sheet, name)
    return place and done.value(sheet, *place)
