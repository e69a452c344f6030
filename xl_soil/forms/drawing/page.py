"""A form's layout, as boxes on a grid. Lengths are in points; rows and columns count from 1."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from xl_soil.forms.model import Chart, Form
from xl_soil.language import Text, without_accents

BAR_ROWS = 4  # at the top; they stay in view, and do not print
FONT_SIZE = 9
LINE = 14
_LEADING = 1.2
_PADDING, _INDENT = 5, 7
_WIDTHS = {"ijl": 0.23, " tfI.,:;/": 0.28, "r()-": 0.34, "cksvxyz": 0.5, "ươw": 0.7, "mMW%…": 0.92}


class Style(NamedTuple):
    size: float = FONT_SIZE
    bold: bool = False
    align: str = "left"
    rule: str = ""  # the border: "under", "dots", "frame", "strong"
    stacked: bool = False  # the English goes beneath the Vietnamese
    wraps: bool = True
    top: bool = False
    indent: int = 0

    @property
    def english_size(self) -> float:
        return max(7, round(self.size * 0.8))


PLAIN = Style()
TITLE = Style(13, bold=True, align="center", stacked=True)
BAND = Style(bold=True, rule="strong")
LABEL = Style(rule="under")
SYMBOL = Style(align="center", rule="under")
HEADING = Style(8, align="center", rule="frame", stacked=True)
CELL = Style(align="center", rule="frame")
WRITING = Style(rule="dots", wraps=False)  # text that runs on over the cells at its right
SMALL = Style(8)
MESSAGE = Style(8, top=True)


class Slot(NamedTuple):
    """The cell of a field; `row` counts from 0 within its table."""

    name: str
    row: int = 0


class Caption(NamedTuple):
    """A column's heading."""

    label: Text
    symbol: str


class Fixed(NamedTuple):
    """A cell of a reference table."""

    value: object
    format: str


class Special(NamedTuple):
    """A named cell that every form has."""

    name: str


class Message(NamedTuple):
    """A box of the side panel, which shows the problems of the readings on its rows."""


Content = Text | str | Slot | Caption | Fixed | Special | Message | Chart


class Box(NamedTuple):
    """Content in the columns `first` to `last` of one or more rows."""

    row: int
    first: int
    last: int
    content: Content
    style: Style
    rows: int = 1


@dataclass
class Page:
    form: Form
    widths: Sequence[float]  # of the printed columns
    boxes: list[Box] = field(default_factory=list)
    heights: list[float] = field(default_factory=list)
    headings: tuple[int, int] | None = None  # the rows that head a long table
    block_rows: list[int] = field(default_factory=list)  # where a printed page may start
    message_rows: list[int] = field(default_factory=list)  # where a box of the side panel may start

    @property
    def end(self) -> int:
        """The last printed column. A gap and the two columns of the side panel follow."""
        return len(self.widths)

    @property
    def width(self) -> float:
        return sum(self.widths)

    def height(self, top: int, end: int) -> float:
        """The height of the rows from `top` up to, but not including, `end`."""
        return sum(self.heights[top - 1 : end - 1])

    def span(self, first: int, last: int) -> float:
        """The width of the columns from `first` to `last`."""
        return sum(self.widths[first - 1 : last])

    def column_at(self, x: float, first: int = 1, last: int = 0) -> int:
        """The column, from `first` to `last`, that begins nearest to `x`."""
        starts = [0, *accumulate(self.widths)]
        return min(range(first, (last or self.end) + 1), key=lambda column: abs(starts[column - 1] - x))

    def column_after(self, first: int, width: float, last: int = 0) -> int:
        """The first column, up to `last`, that leaves `width` from the start of `first`."""
        columns = range(first + 1, (last or self.end) + 1)
        return next((column for column in columns if self.span(first, column - 1) >= width), columns[-1])

    def new_row(self, height: float = LINE) -> int:
        self.heights.append(height)
        return len(self.heights)

    def put(self, row: int, first: int, last: int, content: Content, style: Style, rows: int = 1) -> None:
        """Add a box, and make its rows tall enough for its text."""
        self.boxes.append(Box(row, first, last, content, style, rows))
        if style.wraps and last <= self.end:
            height = _height(content, style, self.span(first, last) - _PADDING - _INDENT * style.indent)
            lacking = max(height - self.height(row, row + rows), 0)
            for index in range(row - 1, row - 1 + rows):
                self.heights[index] += lacking / rows

    def line(self, content: Content, style: Style, height: float = LINE) -> int:
        row = self.new_row(height)
        self.put(row, 1, self.end, content, style)
        return row


def text_width(text: str, size: float) -> float:
    """The width of the text in Arial, slightly overestimated."""
    return 1.02 * size * sum(map(_letter_width, text))


@cache
def _letter_width(letter: str) -> float:
    plain = letter if letter in "ươ" else without_accents(letter)[:1]
    usual = 0.72 if letter.isupper() else 0.56
    return next((width for letters, width in _WIDTHS.items() if plain in letters), usual)


def text_height(runs: Sequence[tuple[str, float]], room: float) -> float:
    """The height of a paragraph of texts, each with its font size, when it wraps at the width `room`."""
    lines, used = 1, 0.0
    for text, size in runs:
        for word in text.split():
            if used and used + text_width(word, size) > room:
                lines, used = lines + 1, 0
            used += text_width(f"{word} ", size)
    return lines * runs[0][1] * _LEADING if used else 0


def longest_word(caption: Caption, style: Style) -> float:
    """The narrowest column in which no word of the heading is broken."""
    runs = (
        (caption.label.vi, style.size),
        (caption.label.en, style.english_size),
        (caption.symbol, style.size),
    )
    return max(text_width(word, size) for text, size in runs for word in text.split()) + 4


def fits(label: Text, style: Style, room: float) -> bool:
    """Whether both languages go on one line."""
    return (
        text_width(label.vi, style.size) + text_width(f" / {label.en}", style.english_size) <= room - _PADDING
    )


def _height(content: Content, style: Style, room: float) -> float:
    size, room = style.size, room / (1.07 if style.bold else 1)
    if isinstance(content, Caption):
        return _height(content.label, style, room + 3) + text_height([(content.symbol, size)], room + 3)
    if isinstance(content, Text):
        runs = [(content.vi, size), (content.en, style.english_size)]
        if style.stacked:
            return sum(text_height([run], room) for run in runs) + 2
        return text_height([runs[0], ("/", size), runs[1]], room) + 1
    return text_height([(content, size)], room) + 1 if isinstance(content, str) else 0
