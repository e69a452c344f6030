"""Compares the results that a sheet records with those that a form gives for its readings."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import combinations
from typing import Any, NamedTuple

from xl_soil.audit.findings import ROUNDING, Kind
from xl_soil.audit.search.lines import step_of, step_shown, step_typed
from xl_soil.audit.search.routes import compiled
from xl_soil.audit.search.slips import SLIPS, Slip
from xl_soil.audit.search.ties import NOISE
from xl_soil.forms.compute import Computation, Evaluator
from xl_soil.headings import vocabulary
from xl_soil.headings.labels import Place
from xl_soil.headings.readings import Readings
from xl_soil.language import Text, fold
from xl_soil.numerals import readings_of, to_15_digits
from xl_soil.problems import CellError
from xl_soil.quantity import is_blank
from xl_soil.verdicts import WITHHELD
from xl_soil.worksheet import Function, Outcome

_HARMLESS = {slip.text for slip in SLIPS if slip.harmless}
Key = tuple[str, int]  # a field and a row


class Recorded(NamedTuple):
    value: Any
    step: float = 0  # one unit of its last digit

    def agrees(self, right: object) -> bool:
        if isinstance(self.value, str) and isinstance(right, str):
            return re.sub(r"['’]", "′", self.value).replace(" ", "") == right.replace(" ", "")
        if not isinstance(self.value, float) or not isinstance(right, float):
            return bool(self.value == right)
        if abs(self.value - right) <= max(self.step / 2 * (1 + 1e-9), NOISE * abs(right)):
            return True
        # Digits may also be cut off rather than rounded, where three or more are left.
        return self.value >= 100 * self.step and 0 <= right - self.value < self.step * (1 - 1e-6)


class Difference(NamedTuple):
    place: Place
    field: str
    sample: str
    recorded: Any
    right: Any
    verdict: bool | None  # the right verdict, where the sheet's was the other
    causes: Sequence[Text]
    used: list[Place]

    @property
    def kind(self) -> Kind:
        if self.causes and self.verdict is None and _HARMLESS.issuperset(self.causes):
            return "note"
        is_in_unknown_words = isinstance(self.right, bool) and not isinstance(self.recorded, bool)
        return "unsure" if is_in_unknown_words else "wrong"


class Comparison:
    def __init__(self, readings: Readings) -> None:
        self.readings, self._form = readings, readings.form
        self._right = readings.computation
        self.checked: dict[Key, Recorded] = {}
        self.unchecked: list[Key] = []  # results whose readings are missing
        seen = set()
        for name in (field.name for field in self._form.calcs if field.name in readings.layout.spots):
            for index in range(readings.count):
                place, recorded = readings.layout.place(name, index), self._recorded(name, index)
                if recorded and place not in seen:
                    seen.add(place)
                    if name in self._right.results and self._right.results[name][index] != "":
                        self.checked[name, index] = recorded
                    elif name in self._form.results and not self._stands_in(name, index):
                        self.unchecked.append((name, index))

    def differences(self) -> Iterator[Difference]:
        accepted = self._accepted(())
        # Rounding excuses a number, but not a verdict that it turned.
        wrong = [
            (name, index)
            for (name, index), recorded in self.checked.items()
            if (name, index) not in accepted
            or (name == "verdict" and recorded.value != self._right.results[name][index])
        ]
        by_rounding = {key: [ROUNDING] for key in wrong if key in accepted}
        if not wrong:
            return
        explained = self._explanations([key for key in wrong if key not in accepted]) | by_rounding
        turned = self._turned_verdicts()
        findings = self._right.findings()
        samples = self.readings.columns.get("sample")
        for name, index in wrong:
            right, place = self._right.results[name][index], self.readings.layout.place(name, index)
            causes = explained.get((name, index), [])
            if isinstance(right, CellError):
                causes = [
                    finding.problem.text for finding in findings.get(index, []) if finding.problem.error
                ]
            sample = str(samples[index] or "") if samples else ""
            yield Difference(
                place or (0, 0),
                name,
                sample,
                self.checked[name, index].value,
                right,
                turned.get(index),
                causes,
                [
                    place
                    for source in self._form.sources(name, through=[name])
                    if (place := self.readings.layout.place(source, index))
                ],
            )

    def passed_in_doubt(self) -> Iterator[tuple[Place, list[Text]]]:
        """Each recorded pass that the form would withhold today, with the reason."""
        for name in {name for name, _ in self.checked if name.endswith("verdict")}:
            for index, said in enumerate(self._right.verdicts(name)):
                place = self.readings.layout.place(name, index)
                if (
                    place
                    and said is WITHHELD
                    and self.checked.get((name, index), Recorded(None)).value is True
                ):
                    found = self._right.findings()
                    doubts = found.get(index) or [each for row in found.values() for each in row]
                    yield place, [each.problem.text for each in doubts if each.withholds]

    def fields_used(self) -> set[str]:
        """None at all if there are only words where a number should be: that sheet is laid out otherwise."""
        results, raw = {name for name, _ in self.checked}, self.readings.raw
        # A requirement says whether a wrong K turns a verdict, also where the sheet records none.
        results |= (
            {"verdict"} if "compaction_ratio" in results and "verdict" in self._right.results else set()
        )
        used = results.union(*map(self._form.sources, results)) & self.readings.columns.keys()
        for name in used.intersection(self.readings.layout.numeric):
            filled = [cell for cell in raw[name] if not is_blank(cell)]
            if filled and not any(re.search(r"\d", str(cell)) for cell in filled):
                return set()
        return used

    def _stands_in(self, name: str, index: int) -> bool:
        """A recorded value without readings of its own is itself the reading of a later result."""
        later = (result for result, values in self._right.results.items() if values[index] != "")
        return any(name in self._form.sources(result) for result in later)

    def _accepted(self, made: Sequence[Slip]) -> set[Key]:
        """The recorded values that follow from the readings, or from earlier ones rounded as recorded."""
        accepted: set[Key] = set()
        while True:
            results = self._compute(made, accepted).results if made or accepted else self._right.results
            more = {
                key
                for key, recorded in self.checked.items()
                if key not in accepted and recorded.agrees(results[key[0]][key[1]])
            }
            accepted |= more
            if not more or len(accepted) == len(self.checked):
                return accepted

    def _compute(self, made: Sequence[Slip], taken_as_recorded: Collection[Key]) -> Computation:
        overrides: dict[str, list[Any]] = {}
        for name, index in taken_as_recorded:
            if isinstance(value := self.checked[name, index].value, float):
                column = overrides.setdefault(name, [None] * self.readings.count)
                for row in (
                    range(self.readings.count)
                    if self.readings.layout.spots[name].row is not None
                    else [index]
                ):
                    column[row] = value
        return Computation(self._form, self.readings.columns, self.readings.keys, _making(made), overrides)

    def _explanations(self, wrong: list[Key]) -> dict[Key, list[Text]]:
        """The fewest slips that give the recorded value."""
        methods = {
            field.calc.function.name
            for field in self._form.calcs
            if field.calc and field.name in self._right.results
        }
        possible = [slip for slip in SLIPS if slip.method in methods]
        explained: dict[Key, list[Text]] = {}
        for made in (*combinations(possible, 1), *combinations(possible, 2)):
            if len(explained) < len(wrong):
                accepted = self._accepted(made)
                spoilt = {index for name, index in self.checked if (name, index) not in accepted}
                for key in wrong:
                    # Any slip has an even chance of giving a verdict, so it must give the numbers too.
                    if key in accepted and (
                        isinstance(self.checked[key].value, float) or key[1] not in spoilt
                    ):
                        explained.setdefault(key, [slip.text for slip in made])
        return explained

    def _turned_verdicts(self) -> dict[int, bool]:
        """Where a sheet records no verdict, it is the one that its recorded numbers give."""
        rights = self._right.results.get("verdict", [])
        implied = self._compute((), self.checked).results["verdict"] if rights else []
        turned = {}
        for index, right in enumerate(rights):
            recorded = self.checked.get(("verdict", index), Recorded(implied[index])).value
            if isinstance(recorded, bool) and isinstance(right, bool) and recorded != right:
                turned[index] = right
        return turned

    def _recorded(self, name: str, index: int) -> Recorded | None:
        value, typed = self.readings.columns[name][index], self.readings.raw[name][index]
        quantity = self._form.fields[name].quantity
        calc = self._form.fields[name].calc
        known = self.readings.columns.get(calc.known) if calc else None
        if (
            is_blank(value)
            or is_blank(typed)
            or (known and not is_blank(known[index]) and known[index] == value)
        ):
            return None
        if quantity.kind == "truth":
            if fold(str(value)) in map(fold, WITHHELD):
                return None
            said = {"1": True, "0": False}.get(str(value), vocabulary.verdict_in(value))
            return Recorded(value if said is None else said)
        if not isinstance(value, float):
            return Recorded(value)
        place = self.readings.layout.place(name, index)
        factor = 1 if isinstance(typed, str) and "%" in typed else self.readings.factor(name, index)
        step = (
            _last_digit(value / factor, typed, self.readings.grid.format_of(*place) if place else "") * factor
        )
        if name == "compaction_ratio" and value < 2:  # K is often written 0.95
            value, step = to_15_digits(100 * value), 100 * step
        return Recorded(value, step)


def _last_digit(number: float, typed: object, number_format: str) -> float:
    """One unit of the last digit that the cell shows."""
    if isinstance(typed, str):
        text = typed.strip().rstrip("%").strip()
        readings = readings_of(text)
        return step_typed(text, min(readings, key=lambda mark: abs(readings[mark] - number), default="."))
    return step_shown(number, number_format) or step_of(number)


def _making(slips: Sequence[Slip]) -> Callable[[Function], Evaluator]:
    """Evaluates as a sheet with these slips would."""

    def evaluator(function: Function) -> Evaluator:
        formula = function.formula.en
        for slip in (slip for slip in slips if slip.method == function.name):
            formula = slip.made_in(formula)
        if formula == function.formula.en:
            return function.evaluate
        compute = compiled(formula, tuple(parameter.name for parameter in function.parameters))

        def evaluate(arguments: Sequence[Any]) -> Outcome:
            outcome = function.evaluate(arguments)
            is_number = isinstance(outcome.value, float)
            return outcome._replace(value=compute(*outcome.readings)) if is_number else outcome

        return evaluate

    return evaluator
