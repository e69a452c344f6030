"""Lays out sections: an item to a line, or several."""

from collections.abc import Sequence

from xl_soil.forms.drawing.page import CELL, LABEL, PLAIN, SYMBOL, WRITING, Page, Slot, fits
from xl_soil.forms.model import Calc, Entry, Item, Section, cell_fields
from xl_soil.language import Text
from xl_soil.quantity import Quantity

_LINES_PER_MESSAGE = 3  # a message needs about so many
_LABEL_WIDTH, _SYMBOL_WIDTH = 116, 58


def symbol_and_unit(quantity: Quantity) -> str:
    return " ".join(filter(None, [quantity.symbol, quantity.unit and f"({quantity.unit})"]))


def put_section(page: Page, section: Section, first: int = 1) -> None:
    """Readings stand in one column, so that Enter goes down them, and results in the next.

    A value that may be typed or measured has a cell in each, and shows in one.
    """
    shared = first > 1 and not any(isinstance(item, Calc) and item.known for item in section.items)
    reading = page.end if shared else page.end - 1
    wide = first == 1 and page.widths[reading - 2] < _SYMBOL_WIDTH
    symbol, top = reading - 1 - wide, len(page.heights) + 1
    for item in section.items:
        names = cell_fields(item)
        quantity = page.form.fields[names[0]].quantity
        rows = [page.new_row() for _ in names]
        label_style = LABEL._replace(bold=item.name in page.form.results)
        cramped = first > 1 and not fits(quantity.label, label_style, page.span(first, symbol - 1))
        label = quantity.label.vi if cramped else quantity.label
        page.put(rows[0], first, symbol - 1, label, label_style, len(rows))
        page.put(rows[0], symbol, reading - 1, symbol_and_unit(quantity), SYMBOL, len(rows))
        for row, name in zip(rows, names, strict=True):
            typed = name if isinstance(item, Entry) else item.known
            cells = {reading: "", page.end: ""} | ({reading: typed} if typed else {})
            if isinstance(item, Calc):
                cells[page.end] = name
            for column, held in cells.items():
                page.put(
                    row, column, column, Slot(held) if held else "", CELL if held == typed != "" else SYMBOL
                )
    _put_messages(page, top)


def put_compact_section(page: Page, section: Section) -> None:
    paired = any(isinstance(item, Calc) and item.known for item in section.items)
    slots = _slots(page, 3 if page.form.landscape and not paired else 2)
    top = len(page.heights) + 1
    for items in _lines(section.items, len(slots), page.crowded):
        row = page.new_row(stretch=5)
        for index, item in enumerate(items):
            first, last = slots[index]
            _put_item(page, item, row, first, last, page.end if item is items[-1] else last)
    if any(page.form.fields[cell_fields(item)[0]].quantity.kind != "text" for item in section.items):
        _put_messages(page, top)


def _slots(page: Page, count: int) -> list[tuple[int, int]]:
    starts = [1, *(page.column_at(page.width * n / count, 3, page.end - 1) for n in range(1, count))]
    return [
        (first, following - 1) for first, following in zip(starts, [*starts[1:], page.end + 1], strict=True)
    ]


def _lines(items: Sequence[Item], per_line: int, crowded: bool) -> list[list[Item]]:
    """A wide item ends its line, and on a portrait page has one to itself."""
    lines: list[list[Item]] = [[]]
    for item in items:
        taken = sum(1 if crowded else max(int(other.width), 1) for other in (*lines[-1], item))
        if lines[-1] and (taken > per_line or (lines[-1][-1].width >= 2 and not crowded)):
            lines.append([])
        lines[-1].append(item)
    return lines


def _put_item(page: Page, item: Item, row: int, first: int, last: int, reach: int) -> None:
    """Its label and cells lie from `first` to `last`; text may run on to `reach`."""
    quantity = page.form.fields[cell_fields(item)[0]].quantity
    names = [item.known, item.name] if isinstance(item, Calc) and item.known else cell_fields(item)
    if isinstance(item, Entry) and quantity.kind in ("text", "moment"):
        column = page.column_after(first, _LABEL_WIDTH, last)
        _put_label(page, quantity.label, row, first, column - 1)
        page.put(row, column, reach, Slot(item.name), WRITING)
        return
    column = max(last - len(names) + 1, first + 1)
    if isinstance(item, Calc) and quantity.kind != "number" and page.span(column, last) < 60:
        column = max(column - 1, first + 1)
    label = Text(f"{quantity.label.vi} {symbol_and_unit(quantity)}".strip(), quantity.label.en)
    _put_label(page, label, row, first, column - 1)
    for offset, name in enumerate(names):
        computed = isinstance(item, Calc) and name == item.name
        end = max(last, column + offset) if computed else column + offset
        page.put(row, column + offset, end, Slot(name), SYMBOL if computed else CELL)


def _put_label(page: Page, label: Text, row: int, first: int, last: int) -> None:
    stacked = not fits(label, PLAIN, page.span(first, last) - 4 * (first > 1))
    page.put(row, first, last, label, PLAIN._replace(stacked=stacked, indent=int(first > 1)))


def _put_messages(page: Page, top: int) -> None:
    count = len(page.heights) + 1 - top
    for start in range(0, max(count - 1, 1), _LINES_PER_MESSAGE):
        left = count - start
        page.message(top + start, left if left <= _LINES_PER_MESSAGE + 1 else _LINES_PER_MESSAGE)
