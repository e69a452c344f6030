"""A form's calculations without a spreadsheet, a column at a time, for any number of rows."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import repeat
from typing import Any, Optional

from xl_soil.forms.findings import CONFIRMED, Finding, code_for, codes_in, without_repeats
from xl_soil.forms.gaps import Gaps
from xl_soil.forms.model import Argument, Call, Field, Form
from xl_soil.language import Text
from xl_soil.problems import CellError, Problem, ReadingError
from xl_soil.quantity import is_blank
from xl_soil.verdicts import WITHHELD, says_yes, verdict
from xl_soil.worksheet import REGISTERED, Outcome, flatten

Column = Sequence[Any]


class _Runs(tuple[Any, ...]):
    """One test's values. Each of its rows looks them up, so they hash by identity and not by content."""

    __hash__, __eq__ = object.__hash__, object.__eq__


class Computation:
    """Every field is a column with a value for each row; rows with one key are runs of one test.

    A result given among the `readings` stands in where the form allows a known value, or where the
    readings behind it are missing altogether. `one_sheet` says that the rows are those of one form.
    """

    def __init__(
        self,
        form: Form,
        readings: Mapping[str, Column],
        keys: Sequence[Hashable],
        one_sheet: bool = False,
    ) -> None:
        self.form, self._readings, self._keys, self._one_sheet = form, readings, keys, one_sheet
        self._columns: dict[str, Optional[Column]] = {}
        self._raised: defaultdict[int, list[Finding]] = defaultdict(list)
        self.results: dict[str, Column] = {}  # what was computed from readings, before any stand-in
        for field in form.calcs:
            self.column(field.name)

    def column(self, name: str) -> Optional[Column]:
        """Return a field's values as later steps use them, or None if the table lacks what it needs."""
        if name not in self._columns:
            field = self.form.fields[name]
            self._columns[name] = self._calculate(field) if field.calc else self._readings.get(name)
        return self._columns[name]

    def findings(self) -> dict[int, list[Finding]]:
        """Return each row's problems, without the errors that only follow from another."""
        return self._findings

    def verdicts(self, name: str) -> list[Optional[Text]]:
        """Return a truth field in words. An error or open doubt in its row, or its test, withholds it."""
        field, held = self.form.fields[name], self._held_rows
        if self.form.grouped and not field.rows:
            tests = {self._keys[row] for row in held}
            held = {row for row, key in enumerate(self._keys) if key in tests}
        sources = self.form.sources(name)
        half_filled = {row for row, blank, _ in self._gaps if blank in sources} & held
        words = {True: verdict(True), False: verdict(False)}
        return [
            (words[value] if row not in held else WITHHELD)
            if isinstance(value, bool)
            else WITHHELD
            if isinstance(value, CellError) or (field.rows and row in half_filled)
            else None
            for row, value in enumerate(self.column(name) or ())
        ]

    @cached_property
    def _findings(self) -> dict[int, list[Finding]]:
        for call in self.form.checks:
            arguments = self.form.arguments(call)
            beside = next(name for argument in arguments for name in argument.fields)
            for row, outcome in enumerate(self._outcomes(call, arguments, per_test=True) or ()):
                if outcome.problems:
                    self._record(call, arguments, beside, row, outcome)
        for row, name, problem in self._gaps:
            in_table = sorted(other for other in self._readings if self._is_in_table(other))
            self._add(row, name, problem, (self._readings[other][row] for other in in_table))
        # A register's row must explain its own error; on one sheet, a cause named in any row is enough.
        named_on_sheet = self._one_sheet and any(map(_names_a_cause, self._raised.values()))
        found = {}
        for row, findings in self._raised.items():
            causes = [finding for finding in findings if not finding.problem.inherited]
            if not (named_on_sheet or _names_a_cause(findings)):
                causes += [finding for finding in findings if finding.problem.inherited][:1]
            if causes:
                found[row] = without_repeats(causes)
        return found

    @cached_property
    def _gaps(self) -> list[tuple[int, str, Problem]]:
        gaps = Gaps(self.form, self.column)
        return [*gaps.find(), *(gaps.find_on_every_line() if self._one_sheet else ())]

    @cached_property
    def _held_rows(self) -> set[int]:
        return {row for row, findings in self._findings.items() if any(f.withholds for f in findings)}

    @cached_property
    def _place_in_test(self) -> list[int]:
        seen: Counter[Hashable] = Counter()
        places = []
        for key in self._keys:
            places.append(seen[key])
            seen[key] += 1
        return places

    def _calculate(self, field: Field) -> Optional[Column]:
        assert field.calc
        known = self._readings.get(field.calc.known) if field.calc.known else None
        given = self._readings.get(field.name)
        outcomes = self._outcomes(field.calc, field.arguments, per_test=not field.rows)
        routes: dict[int, Call] = {}  # for the rows that take another route
        for call in reversed(field.calc.instead):
            others = self._outcomes(call, self.form.arguments(call), per_test=not field.rows) or []
            for row in [row for row, other in enumerate(others) if other.value != ""]:
                outcomes = outcomes or [Outcome("")] * len(others)
                outcomes[row], routes[row] = others[row], call
        if outcomes is None:
            column = known if known is not None else given
            return None if column is None else _read_known(field, column)
        self.results[field.name] = values = [outcome[0] for outcome in outcomes]
        for row in [row for row, outcome in enumerate(outcomes) if outcome[1]]:
            overridden = known is not None and not is_blank(known[row])
            if not overridden or (field.checks_known and isinstance(values[row], CellError)):
                call = routes.get(row, field.calc)
                self._record(call, self.form.arguments(call), field.name, row, outcomes[row])
        if known is not None:
            typed = _read_known(field, known)
            if field.checks_known:
                self._compare(field.calc.known, typed, values)
            values = [value if own == "" else own for own, value in zip(typed, values)]
        if given is not None and field.calc.known:
            wanted = [own if value == "" else None for own, value in zip(given, values)]
            values = [own if value == "" else value for own, value in zip(_read_known(field, wanted), values)]
        return values

    def _outcomes(self, call: Call, arguments: Sequence[Argument], per_test: bool) -> Optional[list[Outcome]]:
        sources = list(map(self._source, arguments))
        needed = [
            source for parameter, source in zip(call.function.parameters, sources) if not parameter.optional
        ]
        if any(source is None for source in needed) or all(source is None for source in sources):
            return None
        evaluate = call.function.evaluate
        calls = zip(*(repeat(None) if source is None else source for source in sources))
        if not (per_test and self.form.grouped):
            return list(map(evaluate, calls))
        outcomes: dict[Hashable, Outcome] = {}  # one answer serves all the runs of a test
        return [outcomes.get(given) or outcomes.setdefault(given, evaluate(given)) for given in calls]

    def _source(self, argument: Argument) -> Optional[Iterable[Any]]:
        columns = [column for column in map(self.column, argument.fields) if column is not None]
        if not columns:
            return None
        if not argument.whole_column:
            return columns[0] if len(argument.fields) == 1 else zip(*columns)
        runs = defaultdict(list)
        for key, value in zip(self._keys, columns[0]):
            runs[key].append(value)
        whole = {key: _Runs(values) for key, values in runs.items()}
        return map(whole.__getitem__, self._keys)

    def _compare(self, known: str, typed: Column, measured: Column) -> None:
        for row, pair in enumerate(zip(typed, measured)):
            if all(type(value) is float for value in pair):
                for problem in REGISTERED["agrees"].evaluate(pair).problems:
                    self._add(row, known, problem, pair)

    def _record(
        self, call: Call, arguments: Sequence[Argument], step: str, row: int, outcome: Outcome
    ) -> None:
        """Put each of a step's problems beside the reading that it concerns."""
        sources = {
            parameter.name: argument for parameter, argument in zip(call.function.parameters, arguments)
        }
        for problem in outcome.problems:
            if problem.unless and self._is_at_least(*problem.unless, row):
                continue
            argument = sources.get(problem.argument or "", Argument())
            names = [name for name in argument.fields if self.column(name) is not None] or [step]
            name = names[0]
            if argument.whole_column:
                if problem.item is not None and problem.item != self._place_in_test[row]:
                    continue
                name = step if problem.item is None else name
            elif problem.item is not None and problem.item < len(names):
                name = names[problem.item]
            calc = self.form.fields[name].calc
            typed = self._readings.get(calc.known) if calc and name != step else None
            if calc and typed is not None and not is_blank(typed[row]):
                name = calc.known
            # A doubt on a constant above a table is one doubt, whichever row raised it.
            on_constant = self._is_in_table(step) and not self._is_in_table(name)
            behind = [
                reading
                for reading, source in zip(outcome.readings, arguments)
                if not (on_constant and any(map(self._is_in_table, source.fields)))
            ]
            self._add(row, name, problem, behind)

    def _add(self, row: int, name: str, problem: Problem, readings: Iterable[object]) -> None:
        finding = Finding(name, problem)
        if problem.kind == "doubt":
            place = self._place_in_test[row] if self._is_in_table(name) and self._one_sheet else 0
            code = code_for(f"{name} {place}", flatten(readings))
            typed = self._readings[CONFIRMED][row] if CONFIRMED in self._readings else None
            # A register's cell belongs to one row; a form's would cover every doubt to come.
            confirmed = code in codes_in(typed) or (not self._one_sheet and says_yes(typed))
            finding = Finding(name, problem, code, confirmed)
        self._raised[row].append(finding)

    def _is_at_least(self, name: str, least: float, row: int) -> bool:
        column = self._readings.get(name)
        value = _number_or_as_typed(self.form.fields[name], column[row]) if column is not None else None
        return isinstance(value, float) and value >= least

    def _is_in_table(self, name: str) -> bool:
        return name in self.form.fields and self.form.fields[name].rows > 0


def _read_known(field: Field, column: Column) -> Column:
    """Return typed values as numbers. One that cannot be read stays, so that the next step reports it."""
    return [value if type(value) is float else _number_or_as_typed(field, value) for value in column]


def _number_or_as_typed(field: Field, value: object) -> object:
    if is_blank(value):
        return ""
    try:
        return value if isinstance(value, CellError) else field.quantity.read(value)
    except ReadingError:
        return value


def _names_a_cause(findings: Iterable[Finding]) -> bool:
    return any(finding.problem.error and not finding.problem.inherited for finding in findings)
