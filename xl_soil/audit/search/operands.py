"""The cells that may be the inputs of one line of results: by its formulas, by labels, or by their size."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise

from xl_soil.audit.search import roles
from xl_soil.audit.search.formulas import Argument, Book, UsualFormula
from xl_soil.audit.search.matches import ZERO_IF_BLANK, Operand
from xl_soil.audit.search.numbers import Line, Number
from xl_soil.audit.search.rules import LIST, role_in
from xl_soil.headings.vocabulary import says

_MOST_NAMED, _MOST_UNNAMED = 3, 8
_BLANK = Operand(lambda _: (), (), "")
Finder = Callable[[Number], Sequence[Number]]


class Operands:
    """`near` are the lines around the result, nearest first. `known` has the roles that are settled."""

    def __init__(self, book: Book, result: Line, near: Sequence[Line], known: Mapping[Line, str]) -> None:
        self._book, self._result, self._near, self._known = book, result, near, known

    @cached_property
    def formula(self) -> UsualFormula:
        return UsualFormula(self._book, self._result)

    @property
    def speak_of_oversize(self) -> bool:
        """Whether a heading nearby mentions oversize or a correction, which may explain a difference."""
        headings = (line.heading for line in self._near if line.typical)
        return any(says(heading, "oversize") or says(heading, "corrected") for heading in headings)

    def by_formula(self, need: str) -> Iterator[Operand]:
        """Yield the cells and the numbers of the line's usual formula that can have the role."""
        role, finders = role_in(need), []
        for argument in self.formula.arguments:
            find = self._reading(argument, role)
            read = [number for cell in list(self.formula.cells)[:12] for number in find(cell)]
            lines = tuple(dict.fromkeys(number.line for number in read))
            if read and self._result not in lines and all(self._may_be(line, role) for line in lines):
                finders.append((find, lines))
                if (need != role) == (len(argument.sample[0][1]) > 1):
                    yield from _scaled(Operand(find, lines, "formula"), role)
        if need != role and len(finders) > 1:
            all_lines = tuple(line for _, lines in finders for line in lines)
            yield from _scaled(Operand(_joined([find for find, _ in finders]), all_lines, "formula"), role)
        for value, position in (
            self.formula.literals.items() if need == role and role not in roles.PER_POINT else ()
        ):
            if value not in (0, 1, 0.01) and (value != 100 or role == "volume") and role != "water_content":
                yield from self._literal(value, position, role)
        if need in ZERO_IF_BLANK and any(
            not any(map(self._book.number, a.sample[0][1])) for a in self.formula.arguments
        ):
            yield _BLANK

    def by_label(self, need: str) -> Iterator[Operand]:
        """Yield the nearest lines whose headings name the role, those of the result's own report first."""
        role = role_in(need)
        named = [line for line in self._near if self.is_named(line, role) and self._finder(line, need)]
        own = [line for line in named if line in line.own_members(self._result)]
        may_borrow = role not in roles.PER_POINT  # a slip may take another report's constant
        named = [line for line in named if line in own or (may_borrow and line.is_constant)]
        named.sort(key=lambda line: (not line.key, line not in own, line.names[:1] != (role,)))
        yield from self._operands(named[:_MOST_NAMED], need, "label")
        parts, result = named[0].family if named and len(named[0].numbers) == 1 else [], self._result
        # One table may have a constant above each of its parts.
        is_divided = len(parts) > max(len(result.family), 1) and need == role
        if is_divided and result.last.row > parts[1].first.row > result.first.row:
            yield from _scaled(Operand(_latest(parts), tuple(parts), "label"), role)
        if need in ZERO_IF_BLANK and need != "oversize" and not named:
            yield _BLANK

    def by_size(self, need: str) -> Iterator[Operand]:
        """Yield the lines that may have the role although no heading near the result says so."""
        role = role_in(need)
        others = [line for sheet in self._book.sheets.values() for line in sheet.constants.get(role, ())]
        lines = [
            line
            for line in (*self._near, *others[:_MOST_NAMED])
            if role in roles.USUAL and role != "oversize" and self._may_be(line, role)
            if line.first.sheet != self._result.first.sheet or not self.is_named(line, role)
            if line in line.own_members(self._result)
            and self._finder(line, need)
            and roles.scales(line, role)
        ]
        return self._operands(lines[:_MOST_UNNAMED], need, "")

    def is_named(self, line: Line, role: str) -> bool:
        return self._known[line] == role if line in self._known else role in line.names

    def _may_be(self, line: Line, role: str) -> bool:
        return self._known[line] == role if line in self._known else roles.may_be(line, role)

    def _operands(self, lines: Sequence[Line], need: str, witness: str) -> Iterator[Operand]:
        finders = {line: find for line in lines if (find := self._finder(line, need))}
        groups: list[tuple[Line, ...]] = [(line,) for line in finders]
        if need.endswith(LIST) and self.is_named(self._result, role_in(need)):  # parallel cans, in two lines
            groups = [*pairwise(lines), *[tuple(lines)] * (len(lines) == 3), *groups]
        for group in groups:
            find = _joined([finders[line] for line in group]) if len(group) > 1 else finders[group[0]]
            yield from _scaled(Operand(find, group, "label" if witness else ""), role_in(need))

    def _finder(self, line: Line, need: str) -> Finder | None:
        """Return how a line gives its cells for each result, or None if it does not lie so that it can."""
        result, is_single = self._result, len(self._result.numbers) == 1
        if line is result or line.summary not in ("", "mean") or line.parent is result:
            return None
        if line.filled and any(each.line is result for each in self._book.read_by(line.filled[0].cell)):
            return None  # it is computed from the result
        if need.endswith(LIST):
            if is_single or (line.runs_beside(result) and role_in(need) not in result.names and result.names):
                is_divided = len(line.numbers) > len(result.numbers) > 1
                return _spanned(line, result) if is_divided else lambda _: line.numbers
            return _spanned(line, result) if line.runs_beside(result) else None
        if len(line.numbers) == 1 and (is_single or need not in roles.PER_POINT):
            return lambda _: line.numbers
        if is_single and len(line.numbers) > 2 and not line.is_constant:
            return None  # a value under a table does not belong to the point above it
        is_repeated = line.is_constant and len(line.filled) > 2 and not result.is_constant
        if is_repeated and need in roles.PER_POINT and line.names[:1] != (need,):
            return None
        return aligned(line, result, need) if line.runs_beside(result) else None

    def _reading(self, argument: Argument, role: str) -> Finder:
        """Return how to find what a formula should read at each point, which is not always what it does."""
        book, result = self._book, self._result
        read = [(at, n) for at, cells in argument.sample if len(cells) == 1 and (n := book.number(cells[0]))]
        if read and (role in roles.PER_POINT or role == "water_content"):
            line = read[0][1].line
            in_line = [line.index(n.cell) == at for at, n in read if n.line is line]
            is_beside = len(line.numbers) > 1 and line.runs_beside(result)
            if is_beside and 2 * sum(in_line) >= len(in_line) == len(read):
                return aligned(line, result, role)

        def find(number: Number) -> list[Number]:
            own = [n for n in map(book.number, argument.read.get(number, ())) if n]
            is_plausible = own and self._may_be(own[0].line, role) and roles.scales(own[0].line, role)
            if (is_plausible and argument.is_fixed) or not argument.is_regular:
                return own
            return [n for n in map(book.number, argument.expected(number)) if n]

        return find

    def _literal(self, value: float, position: int, role: str) -> Iterator[Operand]:
        cells = self.formula.cells

        def typed_in(number: Number) -> list[Number]:
            own = cells[number].literals[position] if number in cells else value
            return Line([Number(number.cell, own, 0.0)], in_text=True).numbers

        return _scaled(Operand(typed_in, (), "formula"), role, typed_in(next(iter(cells)))[0].line)


def aligned(line: Line, result: Line, role: str) -> Finder:
    """Return how to find a point's own cell. A value that is written now and then holds until the next."""
    if line.key and result.key:  # the ranges of a map need not lie side by side
        shift = line.start - result.start
        return lambda number: (
            [found] if (found := line.by_index.get(result.index(number.cell) + shift)) else []
        )
    if role not in roles.PER_POINT and role != "oversize" and 2 * len(line.numbers) <= len(result.numbers):
        return lambda number: [found] if (found := line.at_or_before(number.cell)) else []
    return lambda number: [found] if (found := line.by_index.get(line.index(number.cell))) else []


def _spanned(line: Line, result: Line) -> Finder:
    """Return how to find the cells from one result's position up to the next result's."""

    def find(number: Number) -> list[Number]:
        start = result.index(number.cell)
        later = result.indices[bisect_right(result.indices, start) :][:1] or [line.indices[-1] + 1]
        return line.numbers[bisect_right(line.indices, start - 1) : bisect_right(line.indices, later[0] - 1)]

    return find


def _latest(family: Sequence[Line]) -> Finder:
    """Return how to find the constant that was last stated above a point."""
    rows = [line.first.row for line in family]
    return lambda number: family[max(bisect_right(rows, number.cell.row) - 1, 0)].numbers


def _joined(finders: Sequence[Finder]) -> Finder:
    return lambda number: [found for find in finders for found in find(number)]


def _scaled(operand: Operand, role: str, line: Line | None = None) -> Iterator[Operand]:
    return (operand._replace(scale=scale) for scale in roles.scales(line or operand.lines[0], role))
