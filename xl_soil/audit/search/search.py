"""Matches the lines of a workbook with our methods.

There are three witnesses to what a line is: its formulas, its label and its arithmetic. A match needs two.
The search starts from the lines whose headings name a result, and follows their inputs back.
"""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from typing import Any

from xl_soil.audit.search import corrections, roles, rules
from xl_soil.audit.search.budget import Budget, Reserve, TooMuchWorkError
from xl_soil.audit.search.formulas import Book
from xl_soil.audit.search.lines import Sheet
from xl_soil.audit.search.matcher import Matcher
from xl_soil.audit.search.matches import Match, Operand
from xl_soil.audit.search.numbers import Line
from xl_soil.audit.search.operands import Operands
from xl_soil.audit.search.rules import LIST, role_in

_ROWS_AROUND, _TOP_LINES, _MOST_NEAR = 60, 20, 150
_BY_UNIT_ALONE = ("water_content", "wet_density", "dry_density", "ratio", "k", "k20")


class Search:
    def __init__(self, sheets: Mapping[str, Sheet]) -> None:
        self.book = Book(sheets)
        self.matches: dict[Line, Match] = {}
        self.known: dict[Line, str] = {}  # the role of each result and input
        self.too_large: set[str] = set()  # the sheets whose budget ran out
        reserve = Reserve()
        self._budgets = {name: Budget(len(s.numbers) + len(s.texts), reserve) for name, s in sheets.items()}
        self._tried: set[tuple[Line, str]] = set()
        for name, sheet in sheets.items():
            self._within_budget(name, sheet.find_lines, self._budgets[name])
        self._rows = {name: [line.first.row for line in sheet.lines] for name, sheet in sheets.items()}
        lines = [
            line for sheet in sheets.values() for line in sheet.lines if line.filled and not line.in_text
        ]
        named = [line for line in lines if line.names and not line.summary]
        # A result comes after its inputs, so of two lines that give each other the later is the result.
        for step, chosen in (
            (self._follow, [line for line in reversed(named) if roles.RESULTS & {*line.names}]),
            (self._follow, [line for line in lines if not line.names and not line.summary]),
            (self._follow, reversed(named)),
            (self._match_by_labels_alone, named),
            (self._match_summary, [line for line in lines if line.summary]),
        ):
            for line in chosen:
                self._within_budget(line.first.sheet, step, line)
        self._keep_soil_tests()
        corrections.use_own_inputs(self.matches, self.operands)
        corrections.link_summaries(self.matches, self.known, named)

    def operands(self, line: Line) -> Operands:
        """Return the possible inputs of a line: the lines around it, and those at the top of its sheet."""
        lines, rows = self.book.sheets[line.first.sheet].lines, self._rows[line.first.sheet]
        start, end = (
            bisect_left(rows, row) for row in (line.first.row - _ROWS_AROUND, line.last.row + _ROWS_AROUND)
        )
        around = dict.fromkeys([*lines[start : min(end, start + 10 * _MOST_NEAR)], *lines[:_TOP_LINES]])
        near = sorted(around, key=lambda other: (line.distance(other), other.first > line.first))
        return Operands(self.book, line, near[:_MOST_NEAR], self.known)

    def _within_budget(self, sheet: str, work: Callable[[Any], None], argument: object) -> None:
        try:
            if sheet not in self.too_large:
                work(argument)
        except TooMuchWorkError:
            self.too_large.add(sheet)

    def _matcher(self, line: Line) -> Matcher:
        budget = self._budgets[line.first.sheet]
        budget.spend(5)
        return Matcher(line, self.operands(line), self.matches, budget)

    def _follow(self, start: Line) -> None:
        """Match a line, and then each of its inputs in the role that the match gave it."""
        waiting = [start]
        for line in waiting:
            wanted = [role for role in self._roles_to_try(line) if (line, role) not in self._tried]
            if wanted and line not in self.matches and not line.in_text:
                self._tried.update((line, role) for role in wanted)
                found = filter(None, map(self._matcher(line).confirmed, wanted))
                if match := max(found, key=lambda match: (match.hits, not match.slip), default=None):
                    self._accept(match)
                    waiting += match.sources

    def _roles_to_try(self, line: Line) -> list[str]:
        has_formulas = any(number.formula for number in line.filled[:3])
        if line in self.known:
            wanted = [self.known[line]]
        elif line.names:
            wanted = [name for name in line.names if name in roles.ROLES]
        elif len(line.filled) < 3 - has_formulas or not self._budgets[line.first.sheet].allows_guessing:
            wanted = []
        elif line.unit not in ("", "-"):
            wanted = list(_BY_UNIT_ALONE)
        else:
            wanted = ["dry_density"] * has_formulas + ["ratio"] * ("dry_density" in self.known.values())
        # A value that is corrected for oversize often has the same heading as the plain one.
        wanted += [roles.CORRECTED[role] for role in wanted if role in roles.CORRECTED and has_formulas]
        return [
            role for role in wanted if (has_formulas or rules.is_computed(role)) and roles.scales(line, role)
        ]

    def _accept(self, match: Match) -> None:
        self.matches[match.line], self.known[match.line] = match, match.role
        for need, operand in match.operands.items():
            for line in operand.lines:
                self.known.setdefault(line, role_in(need))

    def _match_by_labels_alone(self, line: Line) -> None:
        role = self.known.get(line, line.names[0])
        is_open = line not in self.matches and rules.is_computed(role) and roles.scales(line, role)
        if is_open and (match := self._matcher(line).by_labels_alone(role, self.known)):
            self._accept(match)
            for source in match.sources:
                self._follow(source)

    def _match_summary(self, line: Line) -> None:
        """Match a mean, a lowest or a highest value at the end of a line. A total is not judged."""
        parent = line.parent
        if parent in self.matches and line.summary in rules.SUMMARIES and line not in self.matches:
            role, scale = self.known[parent], self.matches[parent].scale
            earlier = [
                other.last for other in line.family if other.parent is parent and other.last < line.last
            ]
            start = parent.index(max(earlier)) if earlier else -1
            above = [n for n in parent.filled if start < parent.index(n.cell) < parent.index(line.first)]
            operands = {role + LIST: Operand(lambda _: above, (parent,), "label", scale)}
            self._accept(Match(line, scale, rules.summary_route(role, line.summary), operands))

    def _keep_soil_tests(self) -> None:
        """Drop the matches that are no part of a soil test, such as the area of a concrete cylinder."""
        kept = [line for line, match in self.matches.items() if self._is_a_test(match)]
        tests, seen = kept[:200], set(kept)
        for line in kept:
            sources = self.matches[line].sources if line in self.matches else []
            kept += [source for source in dict.fromkeys(sources) if source not in seen]
            seen.update(sources)
        matches, self.matches = self.matches, {}
        self.known.clear()
        for line, match in matches.items():
            is_a_step = match.role in line.names and any(map(line.runs_beside, tests))
            if line.first.sheet not in self.too_large and (
                line in seen or is_a_step or seen.intersection(match.sources)
            ):
                self._accept(match)

    def _is_a_test(self, match: Match) -> bool:
        if match.line.key or match.role not in roles.RESULTS or match.route.is_copy:
            return bool(match.line.key)
        if match.role in match.line.names:
            return match.route.rule.needs != (match.role + LIST,)
        # Without a label, only a formula with three readings or more is typical of soil.
        steps = [match, *(self.matches[line] for line in match.sources if line in self.matches)]
        needs = {need for step in steps for need in step.operands}
        return match.hits > 1 and (len(needs) > 2 or needs == {"wet_density", "water_content"})
