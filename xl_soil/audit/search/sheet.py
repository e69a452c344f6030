"""Sorts a sheet's numbers into lines and single values, and gives each its words."""

import datetime as dt
import math
import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from statistics import fmean, median

from xl_soil.audit.search.lines import ACROSS, DOWN, Line, Number, step_of, step_typed
from xl_soil.files.formats.grid import Grid
from xl_soil.headings import constants, parse_values, units, vocabulary
from xl_soil.headings.labels import Place
from xl_soil.numerals import readings_of, serial_of

_SMOOTH = 0.4  # neighbours in a line seldom differ by more than this share
_SAMPLE = re.compile(r"(?:so hieu|ky hieu|ma) mau(?: dat)?|mau(?: so)?|sample(?: no| id)?|ly trinh")


class Sheet:
    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.numbers: dict[Place, Number] = {}
        self.texts: dict[Place, str] = {}
        self.lines: list[Line] = []
        self._tops = {
            (row - 1, column - 1): (area.top - 1, area.left - 1)
            for area in grid.merged
            if (area.bottom - area.top + 1) * (area.right - area.left + 1) < 40
            for row, column in area.cells()
        }
        self._starts: set[tuple[int, Place]] = set()
        self._read()
        self._find_lines()
        self.line_at = {number.place: line for line in self.lines for number in line.numbers}
        self._add_stated()
        self.lines.sort(key=lambda line: line.first)
        families: defaultdict[object, list[Line]] = defaultdict(list)
        for line in self.lines:
            line.family = families[line.axis, vocabulary.plain(line.label)] if line.words else []
            line.family.append(line)

    def sample_near(self, place: Place) -> str:
        """The sample named last before a single test's result."""
        position = bisect_right(self._samples, place, key=lambda pair: pair[0])
        return self._samples[position - 1][1] if position else ""

    @cached_property
    def _samples(self) -> list[tuple[Place, str]]:
        found = []
        for (row, column), text in self.texts.items():
            if _SAMPLE.fullmatch(vocabulary.plain(text)):
                after = (
                    cell for cell in self.grid.rows[row][column + 1 : column + 4] if cell not in (None, "")
                )
                name = next(after, "")
                found.append(((row, column), f"{name:g}" if isinstance(name, float) else str(name)))
        return found

    def _read(self) -> None:
        numerals: dict[Place, tuple[str, str]] = {}
        formats = self.grid.formats
        for row, cells in enumerate(self.grid.rows):
            for column, cell in enumerate(cells):
                if cell is None:
                    continue
                place = row, column
                if type(cell) is float and math.isfinite(cell):
                    is_share = "%" in formats.get(place, "") and "%" in self.grid.format_of(row, column)
                    self.numbers[place] = Number(place, cell, step_of(cell), "fraction" * is_share)
                elif isinstance(cell, dt.date | dt.time | dt.timedelta):
                    self.numbers[place] = Number(place, serial_of(cell), 0, "day")
                elif type(cell) is not str:
                    continue
                elif numeral := constants.numeral_in(cell):
                    numerals[place] = numeral
                elif (
                    ":" in cell[:17]
                    and cell[0].isdigit()
                    and isinstance(time := parse_values.moment(cell), float)
                ):
                    self.numbers[place] = Number(place, time, 0, "day")
                elif any(map(str.isalpha, cell)):
                    self.texts[place] = cell
        self._marks = parse_values.decimal_marks(text for text, _ in numerals.values())
        for place, (text, unit) in numerals.items():
            if number := self._typed(place, text, unit):
                self.numbers[place] = number

    def _typed(self, place: Place, text: str, unit: str) -> Number | None:
        """Where nothing settles 1,250, it is taken for a decimal: a tie allows for a factor of 1000."""
        readings = readings_of(text)
        marks = sorted(readings, key=lambda mark: (mark not in self._marks, mark not in text))
        return Number(place, readings[marks[0]], step_typed(text, marks[0]), unit) if marks else None

    def _find_lines(self) -> None:
        counting = {place for axis in (DOWN, ACROSS) for run in self._runs(axis) for place in _numbering(run)}
        for place in counting:
            del self.numbers[place]
        # A line's number may stand between its label and its value.
        rows = list(self.grid.rows)
        for row in {row for row, _ in counting}:
            rows[row] = [None if (row, at) in counting else cell for at, cell in enumerate(rows[row])]
        self._unnumbered = replace(self.grid, rows=rows)
        runs = [list(self._runs(axis)) for axis in (DOWN, ACROSS)]
        roughness = [
            {n.place: own for run in each for own in [_roughness(run)] for n in run} for each in runs
        ]
        taken: set[Place] = set()
        lone: list[tuple[list[Number], int]] = []
        rough: list[tuple[list[Number], int]] = []
        smoother: list[tuple[float, list[Number], int]] = []
        for axis in (DOWN, ACROSS):
            for run in (run for run in runs[axis] if len(run) > 1):
                own = roughness[axis][run[0].place]
                crossing = [other for n in run[:41] if (other := roughness[1 - axis][n.place]) < math.inf]
                if 2 * len(crossing) < len(run[:41]):
                    (lone if own < _SMOOTH else rough).append((run, axis))
                elif own < min(median(crossing), 1.2):
                    smoother.append(((median(crossing) - own) * min(len(run), 8), run, axis))
                else:
                    rough.append((run, axis))
        for _, run, axis in sorted(smoother, key=lambda each: -each[0]):  # the clearest first
            self._add_line(run, axis, taken)
        for run, axis in rough:  # a wild value may spoil a line, but not its place in the table
            if any((axis, _moved(run[0].place, 1 - axis, by)) in self._starts for by in (-2, -1, 1, 2)):
                self._add_line(run, axis, taken)
        spans = {(line.axis, line.indices[0]) for line in self.lines if line.axis is not None}
        for run, axis in lone:
            if (axis, run[0].place[axis]) in spans or not self._has_own_words(run[1].place, axis):
                self._add_line(run, axis, taken)
        self.lines += [self._single(n) for place, n in self.numbers.items() if place not in taken]

    def _runs(self, axis: int) -> Iterator[list[Number]]:
        """Numbers that follow one another, past blanks and past a remark in place of a reading."""
        run: list[Number] = []
        before = -1
        for place in sorted([*self.numbers, *self.texts], key=lambda place: (place[1 - axis], place[axis])):
            number = self.numbers.get(place)
            if run and (place[1 - axis] != before or (not number and not self._is_remark(place, axis))):
                yield run
                run = []
            before = place[1 - axis]
            if number:
                run.append(number)
        if run:
            yield run

    def _is_remark(self, place: Place, axis: int) -> bool:
        around = [_moved(place, along, by) in self.numbers for along in (axis, 1 - axis) for by in (-1, 1)]
        return around[0] and around[1] and any(around[2:]) and not vocabulary.roles_of((self.texts[place],))

    def _has_own_words(self, place: Place, axis: int) -> bool:
        text = next(filter(None, (self._text(_moved(place, 1 - axis, -by)) for by in (1, 2, 3))), "")
        return (
            len(text) > 12
            or text.rstrip().endswith((":", "="))
            or bool(text and vocabulary.roles_of((text,)))
        )

    def _add_line(self, run: list[Number], axis: int, taken: set[Place]) -> None:
        """Unless it crosses an earlier one. Totals and labelled values in its way are no points of it."""
        if any(number.place in taken for number in run):
            return
        points, feet = [], []
        for number in run:
            if kind := self._summaries[axis].get(number.place[axis]):
                feet.append((number, kind))
            elif _moved(number.place, 1 - axis, 1) in self.numbers or not self._is_apart(number, run, axis):
                points.append(number)
        if len(points) < 2:
            return
        words = self._heading(points[0].place, axis)
        line = Line(points, axis, words, points[0].unit or constants.unit_of(words))
        line.summary = "mean" * vocabulary.says(line.label, "mean")
        self.lines.append(line)
        self._starts.add((axis, line.first))
        feet = [(number, kind) for number, kind in feet if not self._is_named_otherwise(number, line)]
        for number, kind in feet:
            unit = number.unit or line.unit
            self.lines.append(Line([number], None, (*words, kind), unit, kind, line))
        taken.update(number.place for number in [*points, *(number for number, _ in feet)])

    def _is_named_otherwise(self, foot: Number, line: Line) -> bool:
        """The mean of one line is often written next to its caption, under another."""
        named = (
            vocabulary.roles_of(constants.words_beside(self._unnumbered, foot.place))
            if line.axis == DOWN
            else ()
        )
        return bool(named and line.hints) and named[0] not in (*line.hints, "other")

    def _is_apart(self, number: Number, run: list[Number], axis: int) -> bool:
        if axis == ACROSS or _moved(number.place, ACROSS, -1) in self.numbers:
            return False
        row, columns = number.place[0], range(max(number.place[1] - 20, 0), number.place[1] + 20)
        usual = max(
            ([c for c in columns if (run[at].place[0], c) in self.numbers] for at in (0, len(run) // 2)),
            key=len,
        )
        filled = sum((row, column) in self.numbers for column in usual)
        words = constants.words_beside(self._unnumbered, number.place) if 2 * filled <= len(usual) else ()
        if not words or len(run) < 3:
            return False
        # Words that mean nothing to us still label a number that stands alone, away from the table.
        is_alone = 3 * max(filled, sum((row - 1, c) in self.numbers for c in usual)) <= len(usual)
        return is_alone or vocabulary.roles_of(words) not in ((), ("other",))

    @cached_property
    def _summaries(self) -> list[dict[int, str]]:
        """By axis, the points whose caption says mean or total. A heading has its numbers the other way."""
        found: list[dict[int, str]] = [{}, {}]
        for (row, column), text in self.texts.items():
            if len(text) < 60 and (kind := vocabulary.summary_in(text)):
                cells = self.grid.rows[row]
                first = next((at for at in range(len(cells)) if (row, at) in self.numbers), -1)
                if first > column:
                    found[DOWN][row] = kind
                if not vocabulary.roles_of((text,)) and (row, column + 1) not in self.numbers:
                    found[ACROSS][column] = kind
        return found

    def _text(self, place: Place) -> str:
        return self.texts.get(place) or self.texts.get(self._tops.get(place, place), "")

    def _heading(self, place: Place, axis: int) -> tuple[str, ...]:
        words: list[str] = []
        for by in range(1, min(place[axis], 14) + 1):
            at = _moved(place, axis, -by)
            text = self._text(at) or ("%" if self.grid.at(*at) in ("%", "(%)") else "")
            if at in self.numbers or len(words) == 4 or (axis == DOWN and len(words) > 0 and by > 5):
                break
            if axis == DOWN and text and self._heads_nothing(at, bool(words)):
                break
            if text and text not in words:
                words.insert(0, text)
            elif not text and axis == DOWN and any(len(word) > 8 for word in words):
                break
        return tuple(map(constants.without_stated, words))

    def _heads_nothing(self, place: Place, is_above_a_heading: bool) -> bool:
        """The label or unit of a constant, or a title, that happens to stand over a column."""
        row, column = place
        if (row, column - 1) in self.numbers and units.is_unit(str(self.grid.at(*place))):
            return True
        if place not in self.texts:
            return False
        cells = self.grid.rows[row]
        after = next(
            (at for at in range(column + 1, min(column + 4, len(cells))) if cells[at] not in (None, "")), -1
        )
        if (row, after) in self.numbers and (is_above_a_heading or self.texts[place].rstrip()[-1] in ":="):
            return True
        is_alone = not any(
            (row, at) in self.texts for at in range(max(column - 20, 0), column + 20) if at != column
        )
        return is_above_a_heading and is_alone and (row + 1, column) not in self.texts

    def _single(self, number: Number) -> Line:
        place = number.place
        words = constants.words_beside(self._unnumbered, place)
        above, next_to = _moved(place, DOWN, -1), _moved(place, ACROSS, 1)
        if not words or (not vocabulary.roles_of(words) and (next_to in self.numbers or len(words[-1]) < 10)):
            heading = self._heading(place, DOWN)
            under_a_label = _moved(above, ACROSS, 1) in self.numbers and bool(words)
            words = (
                heading if heading and not under_a_label and (not words or next_to in self.numbers) else words
            )
            words = words if vocabulary.roles_of(words) or under_a_label else heading or words
        line = Line([number], None, words, number.unit or constants.unit_of(words))
        line.summary = vocabulary.summary_in(line.label)
        return line

    def _add_stated(self) -> None:
        for place, text in self.texts.items():
            for found in constants.inside(text, place) if re.search(r"[:=≥K]\D{0,4}\d", text) else ():
                if number := self._typed(place, str(found.typed), found.unit):
                    unit = found.unit or constants.unit_of(found.words)
                    self.lines.append(Line([number], None, found.words, unit, stated=True))


def _moved(place: Place, axis: int, by: int) -> Place:
    return (place[0] + by, place[1]) if axis == DOWN else (place[0], place[1] + by)


def _numbering(run: Sequence[Number]) -> list[Place]:
    """The places of 1, 2, 3…, which count points or columns and measure nothing."""
    counts: list[list[Place]] = []
    expected = 0
    for number in run:
        value = abs(number.value) if number.step == 1 else 0
        if value == 1:
            counts.append([])
        expected = 2 if value == 1 else expected + 1 if value == expected > 0 else 0
        if expected:
            counts[-1].append(number.place)
    if sum(map(len, counts)) >= 0.8 * len(run) and any(len(count) > 1 for count in counts):
        return [number.place for number in run if number.step == 1 and abs(number.value) < 2 * len(run)]
    return [place for count in counts if len(count) > 2 for place in count]


def _roughness(run: Sequence[Number]) -> float:
    """How much neighbours differ, as the logarithm of their ratio."""
    sizes = [math.log(abs(number.value) or 1e-3) for number in run[:15]]
    jumps = [abs(after - before) for before, after in pairwise(sizes)]
    if not jumps:
        return math.inf
    # One wild value makes two jumps, but only one departure from the middle.
    middle = median(sizes)
    departures = 2.2 * fmean(min(abs(size - middle), 1.5) for size in sizes) if len(sizes) > 3 else math.inf
    return min((2 * median(jumps) + fmean(jumps)) / 3, departures)
