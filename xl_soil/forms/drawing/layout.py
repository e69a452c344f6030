"""Where everything on a form goes: the page, and around it the bar and side panel that do not print."""

from itertools import count, pairwise, repeat

from xl_soil.forms.drawing import sections, tables
from xl_soil.forms.drawing.page import (
    BAND,
    BAR_ROWS,
    CELL,
    FONT_SIZE,
    MESSAGE,
    PLAIN,
    SMALL,
    TITLE,
    WRITING,
    Box,
    Caption,
    Message,
    Page,
    Slot,
    Special,
    Style,
    longest_word,
    text_width,
)
from xl_soil.forms.model import Block, Charts, Form, Section, Table
from xl_soil.language import Text

LOGO_ROOM = 40
PORTRAIT_WIDTH, LANDSCAPE_WIDTH = 570, 840  # a landscape page is as wide as a small screen allows
_MESSAGE_HEIGHT = 40  # four lines of the side panel, which hold the longest doubt
_DATE_WIDTH, _SIGNED_AT_WIDTH, _LOWEST_CHART = 50, 200, 170
_REPORT_NO = Text("Số phiếu", "Report no.")
_BAR_ENTRIES = {"confirmed": "Mã xác nhận", "language": "Language"}
_VALIDITY = Text("Kết quả chỉ có giá trị cho mẫu thử", "The results relate only to the sample tested")


def lay_out(form: Form) -> Page:
    """Place the form on a grid, and widen the columns that would cut a date or a word of a heading."""
    width = LANDSCAPE_WIDTH if form.landscape else PORTRAIT_WIDTH
    shares = tables.grid(form)
    for _ in range(4):
        page = _with_boxes(Page(form, [width * share / sum(shares) for share in shares]))
        shares = list(page.widths)
        for box in page.boxes:
            if (needed := _least_width(form, box)) > page.widths[min(box.first, page.end) - 1]:
                shares[box.first - 1] = needed + 2
        if shares == page.widths:
            break
    return page


def _least_width(form: Form, box: Box) -> float:
    content = box.content
    if isinstance(content, Caption) and box.first == box.last:
        return longest_word(content, box.style)
    is_a_date = isinstance(content, Slot) and form.fields[content.name].quantity.kind == "moment"
    return _DATE_WIDTH if is_a_date else 0


def _with_boxes(page: Page) -> Page:
    form = page.form
    _put_bar(page)
    _put_letterhead(page)
    title = TITLE._replace(stacked=not form.landscape)
    page.line(Text(_upper(form.title.vi), form.title.en), title, 31 if title.stacked else 19)
    page.line(form.standard.vi, SMALL._replace(align="center"), 11)
    remarks = [block for block in form.blocks if _is_remarks(block)]
    has_numbers = any(block.title and block.title.vi.startswith("I. ") for block in form.blocks)
    numbers = repeat("") if has_numbers or form.is_a_layer else (f"{number}. " for number in count(1))
    for block in (block for block in form.blocks if not _is_remarks(block)):
        page.block_rows.append(len(page.heights) + 1)
        if block.title:
            page.line(Text(next(numbers) + block.title.vi, block.title.en), BAND, 18)
        elif len(page.block_rows) > 1:
            page.new_row(3)
        _put_block(page, block)
    _put_notes(page, bool(remarks))
    _put_signatures(page)
    _put_messages(page)
    return page


def _is_remarks(block: Block) -> bool:
    return isinstance(block, Section) and [item.name for item in block.items] == ["remarks"]


def _put_block(page: Page, block: Block) -> None:
    if isinstance(block, Charts):
        _put_charts(page, block)
    elif isinstance(block, Section):
        (sections.put_compact_section if block.compact else sections.put_section)(page, block)
    elif isinstance(block, Table):
        (tables.put_table_across if block.across else tables.put_table)(page, block)
    else:
        tables.put_reference(page, block)
    if isinstance(block, Section | Table) and block.footnote:
        page.line(block.footnote, SMALL)


def _put_charts(page: Page, block: Charts) -> None:
    top, end = len(page.heights) + 1, page.end
    if block.beside:
        end = page.column_at(page.width * 0.48, 2, page.end - 2) - 1
    for section in block.sections:
        if section.title:
            page.put(page.new_row(14), end + 1, page.end, section.title, BAND)
        sections.put_section(page, section, end + 1)
        if section.footnote:
            page.put(page.new_row(), end + 1, page.end, section.footnote, SMALL)
    page.new_row(max(max(block.height, _LOWEST_CHART) - sum(page.heights[top - 1 :]), 1))
    share = page.span(1, end) / len(block.charts)
    starts = [page.column_at(index * share) for index in range(len(block.charts))]
    for chart, first, following in zip(block.charts, starts, [*starts[1:], end + 1], strict=True):
        page.put(top, first, following - 1, chart, PLAIN, len(page.heights) - top + 1)


def _put_bar(page: Page) -> None:
    """The advice at the left; at the right, the cells for confirming a doubt and choosing the language."""
    column = page.end + 3
    for name, label in _BAR_ENTRIES.items():
        page.put(page.new_row(11), column, column, label, Style(7, align="center", wraps=False))
        page.put(page.new_row(14), column, column, Special(name), CELL._replace(size=8, wraps=False))
    rows = BAR_ROWS - (page.form.table_rows > tables.MOST_ROWS_IN_VIEW)  # a long table's headings take one
    page.put(1, 1, column - 1, Special("advice"), Style(top=True), rows)


def _put_messages(page: Page) -> None:
    """Divide the side panel into boxes that are tall enough for a whole message.

    A landscape page leaves no room for a panel, so all its messages go into the bar.
    """
    if page.form.landscape or not page.message_rows:
        return
    tops = page.message_rows[:1]
    for row in page.message_rows:
        if page.height(tops[-1], row) >= _MESSAGE_HEIGHT:
            tops.append(row)
    for top, following in pairwise([*tops, len(page.heights) + 1]):
        page.put(top, page.end + 2, page.end + 3, Message(), MESSAGE, following - top)


def _put_letterhead(page: Page) -> None:
    number = page.column_at(page.width - 85)
    label = page.column_at(page.span(1, number - 1) - 120, 1, number - 1)
    name, address, code = (page.new_row(13) for _ in range(3))
    line = Style(wraps=False)
    page.put(name, 1, page.end, Special("lab_name"), line._replace(size=10, bold=True))
    page.put(address, 1, page.end, Special("lab_address"), line)
    page.put(code, 1, label - 1, Special("lab_code"), line)
    page.put(code, label, number - 1, _REPORT_NO, line._replace(align="right"))
    page.put(code, number, page.end, Special("report_no"), WRITING)


def _put_notes(page: Page, remarks: bool) -> None:
    row, column = page.new_row(), page.column_at(page.width - 100)
    page.block_rows.append(row)
    page.put(row, 1, column - 1, Special("status"), Style(bold=True))
    page.put(row, column, page.end, Special("computed_by"), Style(align="right", top=True))
    row, column = page.new_row(), page.column_after(1, 75)
    page.put(row, 1, column - 1, Text("Ghi chú", "Remarks"), Style(bold=True, wraps=False))
    page.put(row, column, page.end, Slot("remarks") if remarks else "", WRITING)
    page.line(Special("notes"), Style(top=True), 46)


def _put_signatures(page: Page) -> None:
    centred = Style(align="center", wraps=False)
    dated, roles, english = page.new_row(), page.new_row(12), page.new_row(10)
    names = page.new_row(36)
    place = max(column for column in range(2, page.end) if page.span(column, page.end) >= _SIGNED_AT_WIDTH)
    page.put(dated, 1, place - 1, _VALIDITY, SMALL._replace(wraps=False))
    page.put(dated, place, page.end, Special("signed_at"), Style(wraps=False))
    for index, (name, role) in enumerate(page.form.signers.items()):
        wanted = page.width * (index + 0.5) / len(page.form.signers)
        reach = text_width(role.vi, FONT_SIZE + 0.5) / 2
        column = _centred_near(page, wanted, reach)
        wraps = not _has_room(page, column, reach)
        page.put(roles, column, column, role.vi, centred._replace(bold=True, wraps=wraps))
        page.put(english, column, column, Text("", role.en), centred)
        page.put(names, column, column, Slot(name), centred)


def _centred_near(page: Page, x: float, reach: float) -> int:
    """The column nearest to `x` for a centred text of half-width `reach`, which must stay on the page."""
    fitting = [
        column
        for column, width in enumerate(page.widths, start=1)
        if _has_room(page, column, reach) or width > 1.25 * reach
    ]
    return min(fitting, key=lambda column: abs(_middle(page, column) - x))


def _has_room(page: Page, column: int, reach: float) -> bool:
    return reach <= _middle(page, column) <= page.width - reach


def _middle(page: Page, column: int) -> float:
    return page.span(1, column) - page.widths[column - 1] / 2


def _upper(title: str) -> str:
    """Upper case, but for Greek symbols."""
    return " ".join(word if "α" <= word[0] <= "ω" else word.upper() for word in title.split())
