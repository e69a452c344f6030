"""The fonts, borders and fills of a form. The printed cells have no fill, since Calc would print it."""

from functools import cache

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Color, Font, PatternFill, Side

from xl_soil.forms.drawing.page import Caption, Style
from xl_soil.language import Text

FONT = "Arial"
BLACK, INK, GREY, RED, GREEN = "000000", "12308F", "55606E", "B71C1C", "1B5E20"
PANEL = PatternFill("solid", fgColor="F1F3F6")
PANEL_ENTRY = PatternFill("solid", fgColor="FFF9DB")
ALARM = PatternFill("solid", bgColor="FDE7E5")

_LIGHT, _DOTS = Side("thin", color="B4BCC6"), Side("dotted", color="7A8594")
_ENTRY = Side("thin", color="3558B8")
ENTRY_BOX = Border(_ENTRY, _ENTRY, _ENTRY, _ENTRY)
ENTRY_LINE = Border(bottom=Side("medium", color="3558B8"))  # for a narrow cell that stands alone
BORDERS = {
    "under": Border(bottom=_LIGHT),
    "dots": Border(bottom=_DOTS),
    "frame": Border(_LIGHT, _LIGHT, _LIGHT, _LIGHT),
    "strong": Border(bottom=Side("thin", color=BLACK)),
}


@cache
def font(size: float, bold: bool = False, colour: str = BLACK) -> Font:
    return Font(FONT, size, bold, color=colour, family=2)


@cache
def alignment(style: Style, shrinks: bool = False) -> Alignment:
    at_foot = style.rule in ("dots", "strong", "")
    vertical = "top" if style.top else "bottom" if at_foot else "center"
    return Alignment(
        style.align,
        vertical,
        wrap_text=style.wraps and not shrinks,
        shrink_to_fit=shrinks,
        indent=style.indent,
    )


def bilingual(content: Text | Caption, style: Style) -> CellRichText:
    label, symbol = content if isinstance(content, Caption) else (content, "")
    plain = InlineFont(FONT, sz=style.size, b=style.bold)
    english = InlineFont(FONT, sz=style.english_size, i=True, color=Color(GREY))
    if not label.vi:
        return CellRichText(TextBlock(english, label.en))
    runs = [TextBlock(plain, label.vi)]
    if label.en and label.en != label.vi:
        runs.append(TextBlock(english, ("\n" if style.stacked else " / ") + label.en))
    if symbol:
        runs.append(TextBlock(InlineFont(FONT, sz=style.size, b=True), f"\n{symbol}"))
    return CellRichText(*runs)
