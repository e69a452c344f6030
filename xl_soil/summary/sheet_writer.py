"""The look that the head of lab's sheets share, in a workbook that is written row by row."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.properties import PageSetupProperties

from xl_soil.files.formats.addresses import column_letters, put_value
from xl_soil.language import Language, Text
from xl_soil.summary.points import State

LINE = 14  # points
HEADING_TINT, RED = "DDE5EE", "C62828"
TINTS = {
    State.PASSED: "E2F0D9",
    State.FAILED: "F8CBC8",
    State.TOLERATED: "FBE0C3",
    State.DOUBTFUL: "FFE9A8",
    State.UNJUDGED: "EDEDED",
    State.INCOMPLETE: "FFE9A8",
}
font = partial(Font, name="Arial", size=10)
_THIN = Side("thin", "BFBFBF")
_RULED = Border(_THIN, _THIN, _THIN, _THIN)


class SheetWriter:
    def __init__(self, book: Workbook, name: Text, widths: Iterable[float], frozen: str, language: Language):
        self.language, self.rows = language, 0
        self.sheet: Any = book.create_sheet(name.say(language))
        self.sheet.freeze_panes, self.sheet.sheet_view.showGridLines = frozen, False
        self.sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        self.sheet.page_setup.orientation, self.sheet.page_setup.paperSize = "landscape", 9  # A4
        self.sheet.page_setup.fitToHeight = 0
        margins = self.sheet.page_margins
        margins.left = margins.right = margins.top = margins.bottom = 0.4
        for number, width in enumerate(widths, start=1):
            self.sheet.column_dimensions[column_letters(number)].width = width

    def append(self, cells: Sequence[object], height: float | None = None) -> None:
        self.rows += 1
        if height:
            self.sheet.row_dimensions[self.rows].height = height
        self.sheet.append(cells)

    def cell(self, value: object, lettering: Font) -> Any:
        cell = WriteOnlyCell(self.sheet)
        value = value.value if isinstance(value, State) else value
        put_value(
            cell, value.say(self.language) if isinstance(value, Text) else value if value != "" else None
        )
        cell.font = lettering
        return cell

    def ruled(self, value: object, tint: str = "") -> Any:
        """Return a table's cell. A state has its own tint, and a tinted cell is bold."""
        tint = TINTS[value] if isinstance(value, State) else tint
        cell = self.cell(value, font(bold=bool(tint)))
        cell.border = _RULED
        cell.alignment = Alignment(
            "center" if isinstance(value, int | float) else None, "center", wrap_text=True
        )
        if tint:
            cell.fill = PatternFill("solid", fgColor=tint)
        if isinstance(value, float):
            cell.number_format = "0.0"
        elif hasattr(value, "year"):
            cell.number_format = "dd/mm/yyyy"
        return cell
