"""Draws a form with openpyxl."""

from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font, Protection
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.utils import absolute_coordinate, get_column_letter, quote_sheetname
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from xl_soil.cells import LANGUAGE
from xl_soil.files.formats.addresses import address, put_value
from xl_soil.files.formats.package import saved
from xl_soil.forms import review
from xl_soil.forms.drawing import formulas, paper, styles
from xl_soil.forms.drawing.charts import ChartPoints, add_chart
from xl_soil.forms.drawing.layout import LOGO_ROOM, lay_out
from xl_soil.forms.drawing.macros import with_wrappers
from xl_soil.forms.drawing.page import (
    BAR_ROWS,
    FONT_SIZE,
    WRITING,
    Box,
    Caption,
    Fixed,
    Message,
    Slot,
    Special,
)
from xl_soil.forms.drawing.validation import rule_for
from xl_soil.forms.letterhead import Letterhead
from xl_soil.forms.model import DATE_LINE, FORMAT_VERSION, Chart, Field, Form
from xl_soil.language import Text
from xl_soil.methods.glossary import TEXT
from xl_soil.verdicts import FAILED, WITHHELD

_ANY_RESULT = "0;-0;0;@"  # with General, Calc gives a formula the format of the cells that it reads
_UNSEEN = NumberFormat(900, ";;;")
_EXCEL_2019 = 191029  # Excel recalculates, on opening, what an older Excel saved
_HIDDEN = ("form_id", "form_version", "banner", "review", "review_map")
_HOW_TO = Text(
    "Gõ vào các ô viền xanh và các dòng chấm; Tab sang ô kế tiếp. Gõ ngày như 1.12.2026 (ngày 1 tháng 12). "
    "Số liệu sai hoặc đáng ngờ sẽ được báo ở đây.",
    "Type in the blue boxes and on the dotted lines; Tab goes to the next. Type 1 December as 1.12.2026. "
    "Wrong or doubtful readings are reported here.",
)


def render(
    form: Form, readings: Mapping[str, Any], macros: bool, letterhead: Letterhead | None = None, tab: str = ""
) -> bytes:
    """The form as a file without stored values. A table's readings are lists."""
    drawing = _Drawing(form, readings, letterhead or Letterhead(), tab or form.id)
    # Excel's Enter passes over a locked cell only if it cannot be selected; Calc's always does.
    drawing.sheet.protection.selectLockedCells = macros
    return saved(with_wrappers(drawing.book) if macros else drawing.book)


class _Drawing:
    def __init__(self, form: Form, readings: Mapping[str, Any], letterhead: Letterhead, tab: str) -> None:
        self.form, self.page = form, lay_out(form)
        lab = {"lab_name": letterhead.name, "lab_address": letterhead.address, "lab_code": letterhead.code}
        defaults = {"language": "vi", "signed_at": DATE_LINE, **lab}
        defaults["laboratory"] = letterhead.code or letterhead.name
        self.readings = {name: value for name, value in defaults.items() if value} | dict(readings)
        self.book = _new_book(form)
        self.sheet = self.book.worksheets[0]
        self.sheet.title = tab
        self.rules: dict[str, DataValidation | None] = {}  # by field

        boxes = self._beside_logo(letterhead.logo) if letterhead.logo else self.page.boxes
        self.hidden = self.page.end + 5  # next to the page, Calc would print a hidden cell's ###
        self.places = {name: (row, self.hidden) for row, name in enumerate(_HIDDEN, start=1)}
        self.places |= {self._name_of(box): (box.row, box.first) for box in boxes if self._name_of(box)}
        slots = {box.content: address(box.row, box.first) for box in boxes if isinstance(box.content, Slot)}
        self.formulas = formulas.Formulas(form, slots)
        self.points = ChartPoints(self.sheet, self.formulas, self.hidden + 2, self._at("language"))

        self._name_cells()
        in_panel = [box for box in boxes if isinstance(box.content, Message)]
        self.has_panel = bool(in_panel)
        self._wire_review(in_panel or [box for box in boxes if box.content == Special("advice")])
        self._tint_panel()
        for box in boxes:
            self._draw(box)
        self._mark_problems()
        for column in range(self.hidden, self.sheet.max_column + 1):
            self.sheet.column_dimensions[get_column_letter(column)].hidden = True
        paper.set_up_screen(self.sheet, self.page, next(iter(slots.values())))
        paper.set_up_paper(self.sheet, self.page)
        self.sheet.protection.sheet = True
        self.sheet.protection.formatRows = False  # many notes may need a taller row

    def _beside_logo(self, logo: bytes) -> list[Box]:
        column = self.page.column_after(1, LOGO_ROOM)
        paper.add_logo(self.sheet, self.page, logo, self.page.span(1, column - 1))
        return [
            box._replace(first=column) if self._name_of(box).startswith("lab_") else box
            for box in self.page.boxes
        ]

    def _name_of(self, box: Box) -> str:
        if isinstance(box.content, Slot):
            return self.form.fields[box.content.name].cell_names()[box.content.row]
        return box.content.name if isinstance(box.content, Special) else ""

    def _at(self, name: str) -> str:
        return absolute_coordinate(address(*self.places[name]))

    def _name_cells(self) -> None:
        for name in self.places:
            target = f"{quote_sheetname(self.sheet.title)}!{self._at(name)}"
            self.sheet.defined_names[name] = DefinedName(name, attr_text=target)

    def _wire_review(self, messages: Sequence[Box]) -> None:
        """One call reviews all the readings; messages, notes and verdicts are cut out of its answer."""
        tops = [box.row for box in messages]
        wiring = review.Wiring(
            self.form, lambda name: max((top for top in tops if top <= self.places[name][0]), default=tops[0])
        )
        for row, name in enumerate(wiring.mirrored, start=1):
            place = self.places[name]
            formula = review.mirror(address(*place), place[0] - row, place[1])
            self._calculate(self.sheet[address(row, self.hidden + 1)], formula)
        mirrors = f"{address(1, self.hidden + 1)}:{address(len(wiring.mirrored), self.hidden + 1)}"
        call = (
            f"=SOIL_REVIEW({self._at('language')},{self._at('form_id')},{self._at('review_map')},{mirrors})"
        )
        contents: tuple[Any, ...] = (self.form.id, FORMAT_VERSION, formulas.BANNER, call, wiring.map)
        for name, content in zip(_HIDDEN, contents, strict=True):
            cell = self.sheet.cell(*self.places[name])
            cell.value, cell.number_format = content, _ANY_RESULT

    def _tint_panel(self) -> None:
        for row in range(1, len(self.page.heights) + 1):
            for column in range(1 if row <= BAR_ROWS else self.page.end + 2, self.page.end + 4):
                self.sheet.cell(row, column).fill = styles.PANEL

    def _draw(self, box: Box) -> None:
        content, style = box.content, box.style
        if isinstance(content, Chart):
            add_chart(self.sheet, content, self.points, box)
            return
        cell: Cell = self.sheet[address(box.row, box.first)]
        cell.font, cell.alignment = styles.font(style.size, style.bold), styles.alignment(style)
        for row in range(box.row, box.row + box.rows) if style.rule else ():
            for column in range(box.first, box.last + 1):
                self.sheet.cell(row, column).border = styles.BORDERS[style.rule]

        if isinstance(content, Text | Caption):
            cell.value = styles.bilingual(content, style)
        elif isinstance(content, Slot):
            self._field(cell, content, box)
        elif isinstance(content, Message):
            self._calculate(cell, review.message(self._at("review"), box.row))
        elif isinstance(content, Fixed):
            self._fixed(cell, content)
        elif isinstance(content, Special):
            self._special(cell, content.name, box)
        else:
            cell.value = content or None
        if cell.protection.locked and cell.value is not None and (box.first < box.last or box.rows > 1):
            self.sheet.merge_cells(f"{cell.coordinate}:{address(box.row + box.rows - 1, box.last)}")

    def _field(self, cell: Cell, slot: Slot, box: Box) -> None:
        field = self.form.fields[slot.name]
        if not field.calc:
            value = self.readings.get(field.name, field.preset)
            self._entry(cell, field, field.cell_value(value, slot.row), box)
            return
        cell.font = styles.font(box.style.size, field.name in self.form.results)
        # What outgrows its cell shrinks, instead of turning into ### or losing its second line.
        shrinks = field.quantity.kind == "number" or (field.quantity.kind == "truth" and not field.rows)
        cell.alignment = styles.alignment(box.style, shrinks)
        if field.quantity.kind == "truth":
            self._calculate(cell, review.verdict(self._at("review"), self._name_of(box)))
        else:
            self._calculate(cell, self.formulas.result(slot), field.quantity.format)
        if field.calc.known:
            typed = absolute_coordinate(self.formulas.cell(field.calc.known, slot.row))
            self._format_if(cell.coordinate, f'TRIM({typed})<>""', DifferentialStyle(numFmt=_UNSEEN))

    def _fixed(self, cell: Cell, fixed: Fixed) -> None:
        if isinstance(fixed.value, tuple):
            self._calculate(cell, formulas.constant_call(fixed.value[0].__name__, fixed.value[1:]))
        else:
            put_value(cell, fixed.value)
        cell.number_format = fixed.format

    def _special(self, cell: Cell, name: str, box: Box) -> None:
        answer, banner = self._at("review"), self._at("banner")
        problems = (review.first(answer) if self.has_panel else review.message(answer, 1)).removeprefix("=")
        how_to = '"{}"&CHAR(10)&"{}"'.format(*_HOW_TO)
        computed = {
            "advice": f'=IF({banner}<>"",{banner},IF({self._at("status")}="",{how_to},{problems}))',
            "status": review.status(answer),
            "notes": review.notes(answer),
            "computed_by": "=SOIL_VERSION()",
        }
        if name in computed:
            self._calculate(cell, computed[name])
        else:
            self._entry(
                cell, Field(name, LANGUAGE if name == "language" else TEXT), self.readings.get(name), box
            )
        if name == "computed_by":
            cell.font = styles.font(box.style.size, colour=styles.GREY)
        if name.startswith("lab_") or name == "signed_at":
            cell.font = styles.font(box.style.size, box.style.bold)

    def _calculate(self, cell: Cell, formula: str, number_format: str = "@") -> None:
        cell.value = formula
        cell.number_format = _ANY_RESULT if number_format in ("@", "General") else number_format

    def _entry(self, cell: Cell, field: Field, value: object, box: Box) -> None:
        quantity = field.quantity
        put_value(cell, value)
        # As text, a stopwatch's 0:01:30 is not turned into a fraction of a day.
        cell.number_format = "@" if quantity.unit == "s" else quantity.format
        cell.protection = Protection(locked=False)
        cell.font = styles.font(box.style.size, field.name in self.form.results, styles.INK)
        if box.style.rule == "frame" or (box.style == WRITING and quantity.kind == "moment"):
            cell.alignment = styles.alignment(box.style, shrinks=True)
        if box.style.rule == "frame":
            cell.border = styles.ENTRY_BOX
        elif field.name in self.form.signers:
            cell.border = styles.ENTRY_LINE
        if box.first > self.page.end:
            cell.fill = styles.PANEL_ENTRY
        if field.name not in self.rules:
            self.rules[field.name] = rule_for(field, cell.coordinate)
        if rule := self.rules[field.name]:
            if not rule.sqref:
                self.sheet.add_data_validation(rule)
            rule.add(cell)

    def _mark_problems(self) -> None:
        """Each rule covers one rectangle: over several, Calc shifts its references on a copied sheet."""
        red = DifferentialStyle(Font(color=styles.RED, bold=True))
        alarm = DifferentialStyle(Font(color=styles.RED), fill=styles.ALARM)
        status, (status_row, _) = self._at("status"), self.places["status"]
        first = address(BAR_ROWS + 1, 1)
        words = ",".join(f'{first}="{word}"' for word in (*FAILED, *WITHHELD))
        page = f"{first}:{address(status_row - 1, self.page.end)}"
        self._format_if(page, f"IF(ISERROR({first}),TRUE,OR({words}))", red)
        self._format_if(address(status_row, 1), f'{status}<>""', red)
        self._format_if("A1", f'{self._at("banner")}&{status}<>""', alarm)
        top = address(BAR_ROWS + 1, self.page.end + 2)
        panel = f"{top}:{address(status_row, self.page.end + 2)}"
        self._format_if(panel, f'LEFT({top},1)="✔"', DifferentialStyle(Font(color=styles.GREEN)))
        self._format_if(panel, f'{top}<>""', alarm)

    def _format_if(self, cells: str, condition: str, style: DifferentialStyle) -> None:
        rule = Rule("expression", formula=[condition], dxf=style, stopIfTrue=True)
        self.sheet.conditional_formatting.add(cells, rule)


def _new_book(form: Form) -> Workbook:
    book = Workbook()
    # Column widths count in the default font, so it must be the form's own.
    default = styles.font(FONT_SIZE)
    book._fonts = IndexedList([default])  # type: ignore[attr-defined]
    book._named_styles["Normal"].font = default  # type: ignore[attr-defined]
    book.calculation.fullCalcOnLoad, book.calculation.calcId = False, _EXCEL_2019
    book.properties.title = f"{form.title.vi} ({form.standard.vi})"
    return book
