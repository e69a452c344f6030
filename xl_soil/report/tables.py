"""A table as a piece of a page, with its columns fitted to what they hold."""

import math
import re
from collections.abc import Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

from xl_soil.language import Text
from xl_soil.report import notation
from xl_soil.report.notation import Rich
from xl_soil.report.pieces import Piece, Writer, width_of

SIZE, SMALLEST_SIZE = 9.0, 7.2  # of the figures; a table that needs less goes on a landscape page
_CROWDED_SIZE = 8.3  # below it, the verdicts in the cells go without their English
_HEAD, _SECOND = 0.86, 0.7  # the size of a heading and of its English, as shares of that
_PADDING = 0.6  # of a cell, on both sides together, in units of the size
_FRACTION = re.compile(r"[.,]\d+$")
_WIDEST_TEXT = 11  # in the same units; longer text wraps


class Column(NamedTuple):
    label: Text
    cells: Sequence[Rich | None]  # None: the cell above runs on into this line
    symbol: str = ""
    unit: str = ""
    is_number: bool = False
    is_bold: bool = False
    group: Text | None = None  # a heading over neighbouring columns
    repeats: bool = False  # it stands under the heading of the column before it
    room: float = 0  # to write in by hand, where 1 holds five digits


def size_for(writer: Writer, columns: Sequence[Column], width: float) -> float:
    """Return the largest type size at which the columns fit the width."""
    return min(SIZE, width / sum(_least_width(writer, column) for column in map(_in_one_language, columns)))


def table(writer: Writer, columns: Sequence[Column], width: float, by_hand: bool = False) -> Piece:
    """Return a table whose headings repeat on each page. One to fill in by hand has taller lines."""
    columns = [_aligned(column) if column.is_number else column for column in columns]
    shares = [_least_width(writer, column) for column in columns]
    if width / sum(shares) < _CROWDED_SIZE:
        columns = list(map(_in_one_language, columns))
        shares = [_least_width(writer, column) for column in columns]
    size = min(SIZE, math.floor(10 * width / sum(shares)) / 10)
    least = [size * share for share in shares]
    wanted = [size * (0.4 if column is columns[0] else _spare(column)) for column in columns]
    widths = [
        own + (width - sum(least)) * wish / sum(wanted) for own, wish in zip(least, wanted, strict=True)
    ]
    head = _head(writer, columns)
    return {
        "kind": "table",
        "size": size,
        "columns": [_layout(column, room, size) for column, room in zip(columns, widths, strict=True)],
        "head": [cell for line in head for cell in line],
        "head_lines": len(head),
        "marked": [line for line in range(len(columns[0].cells)) if _has_an_alarm(columns, line)],
        "cells": [
            _cell(column, line)
            for line in range(len(columns[0].cells))
            for column in columns
            if column.cells[line] is not None
        ],
        "by_hand": by_hand,
    }


def across(writer: Writer, columns: Sequence[Column], formulas: Sequence[Rich]) -> Piece:
    """Return a table with a column for each point and the labels down the left. The first is the counter."""
    counter, *lines = columns
    return {
        "kind": "across",
        "counter": writer.label(counter.label, "beside"),
        "points": counter.cells,
        "lines": [
            {
                "label": writer.label(line.label),
                "symbol": notation.symbol(line.symbol),
                "formula": formula,
                "unit": line.unit,
                "cells": [{"bold": cell} if line.is_bold else cell or "" for cell in line.cells],
            }
            for line, formula in zip(lines, formulas, strict=True)
        ],
    }


def _in_one_language(column: Column) -> Column:
    def first(cell: Rich | None) -> Rich | None:
        if isinstance(cell, dict):
            return {key: first(part) for key, part in cell.items()}
        return (
            cell[0]
            if isinstance(cell, list) and isinstance(cell[-1], dict) and "beside" in cell[-1]
            else cell
        )

    return column._replace(cells=list(map(first, column.cells)))


def _aligned(column: Column) -> Column:
    """Return a column of numbers with their decimal marks one under the other."""
    tails = [_FRACTION.search(cell) if isinstance(cell, str) else None for cell in column.cells]
    lengths = [width_of(tail[0], 1) if tail else 0 for tail in tails]
    if len({length for length, cell in zip(lengths, column.cells, strict=True) if cell}) < 2:
        return column
    return column._replace(
        cells=[
            [cell, {"space": round(0.95 * (max(lengths) - length), 2)}]
            if cell and isinstance(cell, str)
            else cell
            for cell, length in zip(column.cells, lengths, strict=True)
        ]
    )


def _has_an_alarm(columns: Sequence[Column], line: int) -> bool:
    return any(isinstance(cell := column.cells[line], dict) and "alarm" in cell for column in columns)


def _cell(column: Column, line: int) -> Rich:
    body = column.cells[line] or ""
    body = {"bold": body} if column.is_bold and body else body
    runs_on = line + 1 < len(column.cells) and column.cells[line + 1] is None
    return {"body": body, "rows": 2, "columns": 1} if runs_on else body


def _layout(column: Column, room: float, size: float) -> Piece:
    """Numbers are set flush right, so that their digits line up, and as a block in the middle."""
    widest = max(width_of(cell, size) for cell in column.cells)
    indent = max((room - widest) / 2, 1) if column.is_number else 1.5
    return {"width": round(room, 2), "is_number": column.is_number, "indent": round(indent, 2)}


def _head(writer: Writer, columns: Sequence[Column]) -> list[list[Piece]]:
    spans: list[tuple[Column, int]] = []
    for column in columns:
        if column.repeats and spans:
            spans[-1] = spans[-1][0], spans[-1][1] + 1
        else:
            spans.append((column, 1))
    has_groups = any(column.group for column in columns)
    top: list[Piece] = []
    middle: list[Piece] = []
    bottom: list[Piece] = []
    has_symbols = any(column.symbol or column.unit for column in columns)
    for group, grouped in groupby(spans, key=lambda span: span[0].group):
        members = list(grouped)
        if group:
            top.append({"body": writer.label(group), "columns": sum(n for _, n in members), "rows": 1})
        for column, count in members:
            rows = 1 + (has_groups and not group)
            (middle if group else top).append(
                {"body": writer.label(column.label), "columns": count, "rows": rows}
            )
            unit = [{"unit": column.unit}] if column.unit else []
            symbol = {"symbol": [notation.symbol(column.symbol), *unit]}
            bottom.append({"body": symbol, "columns": count, "rows": 1})
    return [line for line in (top, middle, bottom if has_symbols else []) if line]


def _least_width(writer: Writer, column: Column) -> float:
    """Return the width, in units of the type size, below which a figure or a word would not fit."""
    head = _head_width(writer.say(column.label), writer.second(column.label), column.symbol, column.unit)
    cells = max(map(_unbroken_width, column.cells), default=0) * (1.06 if column.is_bold else 1)
    return max(0 if column.repeats else head, cells, 1.2, 3.4 * column.room) + _PADDING


@cache
def _head_width(label: str, second: str, symbol: str, unit: str) -> float:
    return max(
        *(width_of(notation.prose(word), _HEAD) for word in label.split()),
        *(width_of(word, _SECOND) for word in second.split()),
        width_of(notation.symbol(symbol), 1),
        width_of(unit, _HEAD),
        width_of(label, _HEAD) / 4,  # a heading of more lines is hard to read
    )


def _unbroken_width(cell: Rich | None) -> float:
    whole = width_of(cell, 1)
    if whole <= _WIDEST_TEXT or not isinstance(cell, str):
        return whole
    return max(_WIDEST_TEXT, *(width_of(word, 1) for word in cell.replace("\u200b", " ").split()))


def _spare(column: Column) -> float:
    """Return a column's claim on the width that is left over. Text that wraps has the largest."""
    widest = 0 if column.is_number else max(width_of(cell, 1) for cell in column.cells)
    return 1 + min(max(widest - _WIDEST_TEXT, 0) / 3, 8)
