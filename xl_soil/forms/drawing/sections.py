"""Lays out sections: an item to a line, or several."""

from collections.abc import Sequence

from xl_soil.forms.drawing.page import CELL, LABEL, PLAIN, SYMBOL, WRITING, Page, Slot, fits
from xl_soil.forms.model import Calc, Entry, Item, Section, cell_fields
from xl_soil.language import Text
from xl_soil.quantity import Quantity

_NARROWEST_LABEL, _LABEL_WIDTH, _SYMBOL_WIDTH = 96, 132, 58
_WRITTEN = ("text", "moment")  # the kinds that are typed on a dotted line


def symbol_and_unit(quantity: Quantity) -> str:
    return " ".join(filter(None, [quantity.symbol, quantity.unit and f"({quantity.unit})"]))


def put_section(page: Page, section: Section, first: int = 1) -> None:
    """Lay out an item to a line: readings in one column, so that Enter goes down them, results in the next.

    A value that may be either typed or computed has a cell in both columns, and shows in one of them.
    """
    shared = first > 1 and not any(isinstance(item, Calc) and item.known for item in section.items)
    reading = page.end if shared else page.end - 1
    wide = first == 1 and page.widths[reading - 2] < _SYMBOL_WIDTH
    symbol = reading - 1 - wide
    for item in section.items:
        names = cell_fields(item)
        quantity = page.form.fields[names[0]].quantity
        rows = [page.new_row() for _ in names]
        page.message_rows.append(rows[0])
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


def put_compact_section(page: Page, section: Section) -> None:
    paired = any(isinstance(item, Calc) and item.known for item in section.items)
    slots = _slots(page, 3 if page.form.landscape and not paired else 2)
    for items in _lines(section.items, len(slots)):
        row, place = page.new_row(), 0
        for item in items:
            first = slots[place][0]
            place += _places(item, len(slots))
            _put_item(page, item, row, first, slots[place - 1][1], page.end if item is items[-1] else 0)
        # The panel stays free beside a line of text, so that a long name can run on into it.
        if any(page.form.fields[cell_fields(item)[0]].quantity.kind not in _WRITTEN for item in items):
            page.message_rows.append(row)


def _slots(page: Page, count: int) -> list[tuple[int, int]]:
    starts = [1, *(page.column_at(page.width * n / count, 3, page.end - 1) for n in range(1, count))]
    return [
        (first, following - 1) for first, following in zip(starts, [*starts[1:], page.end + 1], strict=True)
    ]


def _places(item: Item, per_line: int) -> int:
    """How many of a line's places the item takes."""
    return min(max(int(item.width), 1), per_line)


def _lines(items: Sequence[Item], per_line: int) -> list[list[Item]]:
    lines: list[list[Item]] = [[]]
    for item in items:
        if sum(_places(other, per_line) for other in (*lines[-1], item)) > per_line:
            lines.append([])
        lines[-1].append(item)
    return lines


def _put_item(page: Page, item: Item, row: int, first: int, last: int, reach: int) -> None:
    """Put the item's label and cells in the columns `first` to `last`. Text may run on to `reach`."""
    quantity = page.form.fields[cell_fields(item)[0]].quantity
    names = [item.known, item.name] if isinstance(item, Calc) and item.known else cell_fields(item)
    if isinstance(item, Entry) and quantity.kind in _WRITTEN:
        earliest = page.column_after(first, _NARROWEST_LABEL, last)
        column = page.column_at(page.span(1, first - 1) + _LABEL_WIDTH, earliest, last)
        _put_label(page, quantity.label, row, first, column - 1)
        page.put(row, column, reach or last, Slot(item.name), WRITING)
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
