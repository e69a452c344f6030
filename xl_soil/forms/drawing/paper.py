"""The sheet's column widths, row heights, frozen rows, print settings and logo."""

import io
from itertools import pairwise

from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from xl_soil.forms.drawing.page import BAR_ROWS, Page
from xl_soil.forms.model import FORMAT_VERSION

_POINTS_PER_DIGIT = 5  # of Arial 9, in which column widths count
_SCREEN = 895  # points that 1366 pixels show, beside row numbers, scroll bar and Calc's sidebar
_GAP, _PANEL_ENTRY, _WIDEST_PANEL = 3, 50, 400
_PORTRAIT_RATIO, _LANDSCAPE_RATIO = 1.47, 0.70  # the height of A4 over its width, inside the margins
_MOST_SHRINKING = 1.2  # a form that is longer than this many pages prints on more than one
_EMU = 12_700  # a drawing's units in one point


def set_up_screen(sheet: Worksheet, page: Page, first_entry: str) -> None:
    panel = min(_SCREEN - page.width - _GAP, _WIDEST_PANEL)
    for column, width in enumerate([*page.widths, _GAP, panel - _PANEL_ENTRY, _PANEL_ENTRY], start=1):
        sheet.column_dimensions[get_column_letter(column)].width = round(width / _POINTS_PER_DIGIT, 2)
    for row, height in enumerate(page.heights, start=1):
        sheet.row_dimensions[row].height = round(4 * height) / 4
    sheet.freeze_panes = f"A{BAR_ROWS + 1}"
    sheet.sheet_view.showGridLines = False
    for selection in sheet.sheet_view.selection:
        selection.activeCell = selection.sqref = first_entry


def set_up_paper(sheet: Worksheet, page: Page) -> None:
    form, end = page.form, len(page.heights) + 1
    sheet.print_area = f"A{BAR_ROWS + 1}:{get_column_letter(page.end)}{end - 1}"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.paperSize = int(sheet.PAPERSIZE_A4)
    sheet.page_setup.orientation = "landscape" if form.landscape else "portrait"
    sides = (0.7, 0.55) if form.landscape else (0.6, 0.38)
    sheet.page_margins = PageMargins(*sides, top=0.33, bottom=0.48, header=0.2, footer=0.25)
    sheet.print_options.horizontalCentered = True
    room = page.width * (_LANDSCAPE_RATIO if form.landscape else _PORTRAIT_RATIO)
    is_one_page = page.height(BAR_ROWS + 1, end) <= _MOST_SHRINKING * room
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, int(is_one_page)
    if page.headings:  # a long table runs on by itself
        sheet.print_title_rows = "{}:{}".format(*page.headings)
    elif not is_one_page:
        top = BAR_ROWS + 1
        for start, following in pairwise([*page.block_rows, end]):
            if page.height(top, following) > room:
                sheet.row_breaks.append(Break(start - 1))
                top = start
    assert sheet.oddFooter is not None
    # &P would count through all the sheets of a workbook, so a form of one page does not use it.
    for part, text in (
        (sheet.oddFooter.left, f"Biểu mẫu {form.id}, định dạng {FORMAT_VERSION}"),
        (sheet.oddFooter.right, "Trang 1/1" if is_one_page else "Trang &P/&N"),
    ):
        part.text, part.size, part.font = text, 9, "Arial,Regular"


def add_logo(sheet: Worksheet, page: Page, logo: bytes, room: float) -> None:
    image = Image(io.BytesIO(logo))
    height = sum(page.heights[BAR_ROWS : BAR_ROWS + 3])
    scale = _EMU * min((room - 6) / image.width, (height - 1) / image.height)
    size = XDRPositiveSize2D(round(image.width * scale), round(image.height * scale))
    image.anchor = OneCellAnchor(AnchorMarker(0, _EMU, BAR_ROWS, _EMU), size)
    sheet.add_image(image)
