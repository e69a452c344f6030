"""Divides a sheet's numbers into lines, each with the heading above it or to its left."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, pairwise

from xl_soil.audit.search import roles
from xl_soil.audit.search.budget import Budget
from xl_soil.audit.search.numbers import ACROSS, DOWN, Cell, Line, Number, step_of
from xl_soil.files.formats.grid import Grid
from xl_soil.headings import constants, parse_values, units, vocabulary
from xl_soil.language import fold
from xl_soil.numerals import readings_of, serial_of
from xl_soil.times import moment_in

_MOST_WORDS, _WIDEST_GROUP = 4, 12
_HEADING_COST = 3  # reading a heading takes as long as this many tries of a formula
_LETTER, _CLOCK = re.compile(r"[^\W\d_]|%"), re.compile(r"\d:\d\d")
_DIGIT, _SAMPLE = re.compile(r"\d"), re.compile(r"(?:(?:so|ky|ki) hieu mau|mau so|sample(?: no\.?| id)?) ?:")
_SHORT_NAME = re.compile(r"[A-Z]\d+")
# "từ K95 đến K96" is a stretch of a dike, and "CBR tại K95" is no requirement either.
_AT_A_K = re.compile(r"\b(?:tu|tai|ung voi|ly trinh:?|from|at) k ?\d")
Items = dict[int, str | Number]  # of one row by column, or of one column by row


@dataclass(eq=False)
class _Run:
    """The numbers that follow a heading in one row or column. Each number is in two runs."""

    axis: int
    words: list[str]
    budget: Budget
    numbers: list[Number] = field(default_factory=list)

    @cached_property
    def line(self) -> Line:
        self.budget.spend(_HEADING_COST * bool(self.words))
        words = tuple(map(constants.without_stated, self.words))
        # In "Site: Km 2 | γmax: | 1.83" the heading does not take in the other entry.
        starts = [at + (not word.endswith(":")) for at, word in enumerate(words) if ":" in word]
        own = words[starts[-1] :] if starts else ()
        words = own if own and not _is_unit(own[0]) and roles.named_by(own) else words
        names = roles.named_by(words)
        return Line([], self.axis, words, constants.unit_of(words), names)

    @cached_property
    def summary(self) -> str:
        return next(filter(None, map(vocabulary.summary_in, self.words)), "")

    @cached_property
    def role(self) -> str:
        return next((name for name in self.line.names if name in roles.ROLES), "")

    @cached_property
    def apart(self) -> set[Number]:
        """The numbers of a row that follow a gap wider than its first."""
        gaps = [later.cell.column - earlier.cell.column for earlier, later in pairwise(self.numbers)]
        return set(self.numbers[next((at for at, gap in enumerate(gaps) if gap > gaps[0]), len(gaps)) + 1 :])

    @cached_property
    def weight(self) -> int:
        """How likely it is that the heading belongs to these numbers."""
        values = sorted(abs(number.value) for number in self.numbers[:41] if number.value)
        are_alike = len(values) > 1 and values[-1 - len(values) // 5] < 3 * values[len(values) // 5]
        return 8 * bool(self.role) + 4 * bool(self.line.unit) + 2 * are_alike + (len(values) > 1)


class Sheet:
    def __init__(self, grid: Grid) -> None:
        self.grid, self.name = grid, grid.name
        self.numbers: dict[Cell, Number] = {}
        self.texts: dict[Cell, str] = {}
        self.lines: list[Line] = []  # at first, only those that a map names
        self.constants: dict[str, list[Line]] = {}  # by role, the single values that other sheets may use
        marks = parse_values.decimal_marks(cell for row in grid.rows[:2000] for cell in row)
        self._mark = marks.pop() if len(marks) == 1 else "." * (grid.delimiter == ",")
        for row, values in enumerate(grid.rows):
            for column, value in enumerate(values):
                if value is not None and value != "":
                    cell = Cell(self.name, row, column)
                    if number := self.number(cell, value):
                        self.numbers[cell] = number
                    elif type(value) is str and value.strip():
                        self.texts[cell] = value.strip()
                    elif type(value) is bool:
                        self.texts[cell] = str(value)

    def number(self, cell: Cell, value: object) -> Number | None:
        """Return the number that a cell's value stands for, if any."""
        unit, number_format = "", self.grid.format_of(*cell[1:]) if cell[1:] in self.grid.formats else ""
        if type(value) is float:
            step, unit = step_of(value), "fraction" * ("%" in number_format)
        elif isinstance(value, dt.date | dt.time | dt.timedelta):
            value, step, unit = serial_of(value), 0.0, "day"
        elif type(value) is not str:
            return None
        elif (written := parse_values.numeral_in(value)) and (readings := readings_of(written[0])):
            mark = self._mark if self._mark in readings else min(readings, key=lambda m: abs(readings[m]))
            digits, _, exponent = written[0].lower().partition("e")
            step = 10.0 ** (int(exponent or 0) - len(digits.partition(mark)[2]))
            value, unit = readings[mark], written[1]
        elif _CLOCK.search(value) and (value := moment_in(value)) is not None:
            step, unit = 0.0, "day"
        else:
            return None
        return Number(cell, value, step, unit, self.grid.formulas.get(cell[1:], ""), number_format)

    def find_lines(self, budget: Budget) -> None:
        rows, columns = self._items()
        across = {
            n: run for items in rows.values() for run in _runs(items, ACROSS, budget) for n in run.numbers
        }
        down = {
            n: run for items in columns.values() for run in _runs(items, DOWN, budget) for n in run.numbers
        }
        members: defaultdict[_Run, list[Number]] = defaultdict(list)
        summaries, mapped = [], {number for line in self.lines for number in line.numbers}
        for number in self.numbers.values():
            if number in mapped or number not in across:
                continue
            own, crossing = _own_and_crossing(number, across[number], down)
            if crossing.summary and own in members:
                summaries.append((number, own, crossing))
            else:
                members[own].append(number)
                number.sample = self._sample(number, crossing, down if own.axis == DOWN else across)
        lines = {
            run: Line(numbers, run.axis, run.line.words, run.line.unit, run.line.names)
            for run, numbers in members.items()
        }
        self.lines += [*lines.values(), *self._stated(budget)]
        for number, run, crossing in summaries:
            parent = lines[run]
            self.lines.append(
                Line([number], run.axis, parent.words, parent.unit, parent.names, crossing.summary, parent)
            )
        self.lines.sort(key=lambda line: line.first)
        families: defaultdict[object, list[Line]] = defaultdict(list)
        for line in (line for line in self.lines if line.words):
            line.family = families[line.words, line.axis, line.summary]
            line.family.append(line)
            if len(line.numbers) == 1 and line.names and line.names[0] not in roles.PER_POINT:
                self.constants.setdefault(line.names[0], []).append(line)

    def _sample(self, number: Number, crossing: _Run, runs: dict[Number, _Run]) -> str:
        """Return the name of a number's point: a text or a number that heads it, or the sheet's sample."""
        first = crossing.numbers[0]
        is_name = _SHORT_NAME.fullmatch if crossing.role else _DIGIT.search  # "M3" is no cubic metre
        if name := next(filter(is_name, crossing.words), ""):
            return name
        if len(runs[number].numbers) > 1 and runs[first].line.names == ("other",):
            return self._as_text(first.cell) * (first.unit != "day")
        return next((name for cell, name in reversed(self._samples) if cell < number.cell), "")

    @cached_property
    def _samples(self) -> list[tuple[Cell, str]]:
        """The names that follow a label such as "Số hiệu mẫu:"."""
        labelled = [
            cell for cell, text in self.texts.items() if ":" in text and _SAMPLE.match(fold(text[:30]))
        ]
        names = ((cell, self.texts[cell].partition(":")[2].strip()) for cell in labelled[:200])
        return [(cell, name or self._as_text(cell._replace(column=cell.column + 1))) for cell, name in names]

    def _as_text(self, cell: Cell) -> str:
        value = self.grid.at(cell.row, cell.column)
        return f"{value:g}" if type(value) is float else str(value or "").strip()

    def _items(self) -> tuple[dict[int, Items], dict[int, Items]]:
        """Return the numbers and the possible headings of each row, and of each column."""
        rows: defaultdict[int, Items] = defaultdict(dict)
        columns: defaultdict[int, Items] = defaultdict(dict)
        for (_, row, column), number in self.numbers.items():
            rows[row][column] = columns[column][row] = number
        for _, row, column in [
            cell for items in (*rows.values(), *columns.values()) for cell in _counters(items)
        ]:
            rows[row].pop(column, None)
            columns[column].pop(row, None)
        for (_, row, column), text in self.texts.items():
            if _LETTER.search(text):
                rows[row][column] = text
        for row, items in rows.items():
            is_a_header = sum(type(item) is str for item in items.values()) > 4
            before: str | Number | None = None
            for (column, item), (_, after) in pairwise([*sorted(items.items()), (0, "")]):
                ends_header = is_a_header and type(before) is str and not _is_unit(before)
                before = item
                # A title, and the label of the number to its right, are not the heading of a column.
                if type(item) is not str or not (ends_header or type(after) is str) or item[-1] in ":=":
                    continue
                if not isinstance(items.get(column - 1), Number) if _is_unit(item) else len(items) > 1:
                    columns[column][row] = item
        for _, top, left, bottom, right in self.grid.merged:
            if type(group := columns[left - 1].get(top - 1)) is str and right - left < _WIDEST_GROUP:
                for column in range(left, right):
                    columns[column].setdefault(top - 1, group)
            if type(group := rows[top - 1].get(left - 1)) is str and bottom - top < _WIDEST_GROUP:
                for row in range(top, bottom):
                    rows[row].setdefault(left - 1, group)
        return rows, columns

    def _stated(self, budget: Budget) -> Iterator[Line]:
        """Yield the numbers that stand inside a text, as in "γmax = 1,78 g/cm³"."""
        for cell, text in self.texts.items():
            for stated in (
                constants.inside(text, cell[1:]) if re.search(r"[:=≥K].*\d", text[:500], re.S) else ()
            ):
                budget.spend(_HEADING_COST)
                is_a_place = stated.words == ("Kyc",) and _AT_A_K.search(fold(text))
                if not is_a_place and (number := self.number(cell, stated.typed)):
                    number.formula = ""
                    names = roles.named_by(stated.words)
                    yield Line([number], ACROSS, stated.words, stated.unit, names, in_text=True)


def _counters(items: Items) -> Iterator[Cell]:
    """Yield the cells that only number the points or the columns: 1, 2, 3…"""
    numbers = [item for item in items.values() if isinstance(item, Number)]
    for _, group in groupby(enumerate(numbers), key=lambda pair: abs(pair[1].value) - pair[0]):
        counted = [number for _, number in group]
        if abs(counted[0].value) in (1, 2) and len(counted) >= min(3, max(len(numbers), 2)):
            yield from (number.cell for number in counted)


def _is_unit(text: str) -> bool:
    return len(text) < 20 and units.is_unit(text.strip("()[] .;"))


def _runs(items: Items, axis: int, budget: Budget) -> Iterator[_Run]:
    run, last = _Run(axis, [], budget), -1
    words: list[str] = []
    for index, item in sorted(items.items()):
        if isinstance(item, Number):
            # A remark in a column of numbers does not end the column.
            is_remark = (
                axis == DOWN and len(words) == 1 and [n.cell.row for n in run.numbers[-1:]] == [last - 1]
            )
            is_remark = is_remark and words[0] not in run.words  # the next report repeats the heading
            if words and not (
                is_remark and not roles.named_by(tuple(words)) and not constants.unit_of(words)
            ):
                yield run
                run = _Run(axis, words[-_MOST_WORDS:], budget)
            elif axis == ACROSS and _is_far(run.numbers, item):
                yield run
                run = _Run(axis, [], budget)
            run.numbers.append(item)
            words = []
        elif axis == ACROSS and run.numbers and not words and _is_unit(item):
            run.words.append(item)
        else:
            words = [*words, item] if axis == ACROSS or index - last <= 3 else [item]
            last = index
    yield run


def _is_far(before: list[Number], number: Number) -> bool:
    """Return whether empty cells and its size show that a number belongs to something else than its row."""
    gaps = [later.cell.column - earlier.cell.column for earlier, later in pairwise([*before[-2:], number])]
    if not gaps:
        return False
    small, large = sorted([abs(before[-1].value), abs(number.value)])
    is_unlike = large > 1.5 * small > 0
    if len(gaps) == 1:
        return gaps[0] > (2 if is_unlike else 6)
    return gaps[1] > (gaps[0] if is_unlike else 2 * gaps[0] + 1)


def _own_and_crossing(number: Number, across: _Run, downs: dict[Number, _Run]) -> tuple[_Run, _Run]:
    """Return the run whose heading says what a number is, and then the other run."""
    down = downs[number]
    if not down.words and across.words:
        return across, down
    if number in across.apart and down.line.unit and len(down.numbers) > 1:  # a table at the side
        return down, across
    is_table_row = len(across.numbers) > 2 and len({downs[n].role for n in across.numbers[:20]} - {""}) > 1
    if is_table_row and (down.role or not across.role):
        return down, across
    if across.role or (len(across.numbers) == 1 and across.line.unit):
        return across, down
    return (down, across) if down.weight > across.weight else (across, down)
