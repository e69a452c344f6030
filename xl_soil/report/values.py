"""What a report prints of a record: which fields and lines, with how many decimals, and by which formula."""

import re
from collections import Counter, defaultdict
from contextlib import suppress
from typing import Any

from xl_soil.forms.model import Argument, Call, Field, ReportColumn
from xl_soil.language import Text
from xl_soil.methods.layer_rules import only_retests
from xl_soil.numerals import round_half_away
from xl_soil.problems import CellError, ReadingError
from xl_soil.records.computed import Computed
from xl_soil.report import figures, notation
from xl_soil.report.notation import Rich
from xl_soil.report.pieces import Writer, typed
from xl_soil.verdicts import FAILED, PASSED

_MOST_EXTRA_DECIMALS = 6
_LONGEST_FORMULA = 56  # characters
_MOST_WORDS = 3  # a formula with more is a sentence, and is not printed
_ON_LINES = Text(" (dòng {lines})", " (line {lines})")
_ARGUMENT = re.compile(r"\{(\w+)}")


class PrintedValues:
    """Every field is a list here, with one item outside tables. A blank is None."""

    def __init__(self, computed: Computed, writer: Writer) -> None:
        self.form, self.is_blank, self._writer = computed.form, computed.is_blank, writer
        self._values = computed.values
        self.only_retests = self.form.is_a_layer and only_retests(computed.values)
        self._fields = fields = self.form.fields
        self.columns = {name: _read(field, computed.values[name]) for name, field in fields.items()}
        self._doubted = {(f.field, row) for row, f in computed.findings if f.withholds}
        self._known = {f.calc.known: f.name for f in self.form.calcs if f.calc and f.calc.known}
        self._routes = {field.name: self._find_routes(field) for field in self.form.calcs}
        self._extra_decimals: Counter[tuple[str, int]] = Counter()
        for field in self.form.calcs:
            if field.quantity.kind == "truth":
                self._show_enough_decimals(field)
        self._needed = {name for field in self.form.calcs for name in self.sources(field.name)}

    def is_printed(self, name: str) -> bool:
        """Whether a field has something to say. On a blank form each has a place, to be filled in by hand."""
        field = self._fields[name]
        if name in self._known:  # it stands once, in the place of the result that it gives
            return False
        if self.is_blank:
            return True
        if field.preset is not None and not self._typed_lines(field):
            return self._has(name) and (
                name in self._needed or name not in self.form.read_by(self.form.calcs)
            )
        return self._has(name) and not self._is_repeated(field)

    def used_lines(self, names: list[str]) -> list[int]:
        """Return the lines of a table on which something was typed or computed."""
        if self.is_blank:
            return list(range(self._fields[names[0]].rows))
        return sorted({line for name in names for line in self._typed_lines(self._fields[name])})

    def sources(self, name: str) -> list[str]:
        """Return the fields from which a result was computed directly, on any line."""
        routes = [self._fields[name].calc] if self.is_blank else self._routes.get(name, ())
        calls = dict.fromkeys(filter(None, routes))
        return [name for call in calls for argument in self.form.arguments(call) for name in argument.fields]

    def shown(self, name: str, line: int = 0) -> Rich | None:
        """Return a value as it is printed, with a mark if it is in doubt."""
        field, value = self._fields[name], self.columns[name][line]
        if value is None:
            return None
        text = self._writer.verdict(value) if isinstance(value, Text) else self._plain(field, line)
        known = field.calc.known if field.calc else ""
        return {"alarm": [text, "\u00a0(?)"]} if {(name, line), (known, line)} & self._doubted else text

    def computed_for_report(self, column: ReportColumn, lines: list[int]) -> list[str]:
        """Return the printed cells of a column that the sheet does not have."""
        computed, decimals = column.compute(self.columns), figures.decimals_for(column.quantity)
        return [
            "" if value is None else figures.number(value, decimals, self._writer.language)
            for value in map(computed.__getitem__, lines)
        ]

    def formulas(self, name: str) -> list[Rich]:
        """Return each formula that gave a result. All but the one that gave most lines name their lines."""
        calc, symbol, say = self._fields[name].calc, self._fields[name].quantity.symbol, self._writer.say
        used: defaultdict[tuple[Call, Text], list[int]] = defaultdict(list)
        for line, call in enumerate([calc] if self.is_blank else self._routes.get(name, ())):
            if call and not any(argument.whole_column for argument in self.form.arguments(call)):
                used[call, self._formula_text(call, line)].append(line + 1)
        found: dict[str, tuple[Rich, list[int]]] = {}  # two routes may have one formula
        for (call, text), lines in used.items():
            if formula := self._formula(call, say(text), symbol):
                found.setdefault(str(formula), (formula, []))[1].extend(lines)
        return [
            [formula, say(_ON_LINES.fill(lines=", ".join(map(str, sorted(lines)))))] if rank else formula
            for rank, (formula, lines) in enumerate(sorted(found.values(), key=lambda one: -len(one[1])))
        ]

    def arguments(self, call: Call, line: int = 0, **constants: float) -> list[Any]:
        """Return what a method is given on one line. `constants` are the arguments that have no field."""
        columns = self.columns | {name: [value] for name, value in constants.items()}
        return [_argument(columns, argument, line) for argument in self.form.arguments(call)]

    def unfinished(self) -> list[Text]:
        """Return the names of the results that are blank although some of their own readings were typed."""
        form, fields = self.form, self._fields
        blank = [name for name in form.results if name not in form.optional_results and not self._has(name)]
        if self.is_blank or not blank:
            return []
        used = {name for calc in form.calcs if self._has(calc.name) for name in form.sources(calc.name)}
        unused = {
            field.name
            for field in form.entries
            if field.name not in used and field.quantity.kind == "number" and self._typed_lines(field)
            if not field.kept or field.name == "required"
        }
        return [fields[name].quantity.label for name in blank if unused.intersection(form.sources(name))]

    def _has(self, name: str) -> bool:
        return any(value is not None for value in self.columns[name])

    def _typed_lines(self, field: Field) -> list[int]:
        filled = ((line, value) for line, value in enumerate(self.columns[field.name]) if value is not None)
        return [line for line, value in filled if value != field.cell_value(field.preset, line)]

    def _is_repeated(self, field: Field) -> bool:
        """Whether a result leads nowhere, and another column gives the same by the same method."""
        return bool(field.calc and field.name not in self._needed) and any(
            other.calc and field.calc and other.calc.function.name == field.calc.function.name
            for other in self.form.calcs
            if other.name in self._needed and other.arguments == field.arguments
        )

    def _find_routes(self, field: Field) -> list[Call | None]:
        """Return the method that gave each line's value; None where it is blank or was typed."""
        assert field.calc
        column = self.columns[field.name]
        known = self.columns[field.calc.known] if field.calc.known else [None] * len(column)
        return [
            (self.form.route_used(field.calc, self._values, line) if field.calc.instead else field.calc)
            if value is not None and known[line] is None
            else None
            for line, value in enumerate(column)
        ]

    def _formula_text(self, call: Call, line: int) -> Text:
        if self.is_blank or not call.function.has_cases:
            return call.function.formula
        outcome = call.function.evaluate(self.arguments(call, line))
        has_result = outcome.value != "" and not isinstance(outcome.value, CellError)
        return call.function.formula_for(outcome.readings) if has_result else call.function.formula

    def _formula(self, call: Call, text: str, result: str) -> Rich:
        """Return a formula in the form's symbols, or "" if it would not help a reader to check the result."""
        in_words = len(re.findall(r"[^\W\d]{3,}", _ARGUMENT.sub("", text))) > _MOST_WORDS
        too_long = len(_ARGUMENT.sub("x", text)) > _LONGEST_FORMULA
        if in_words or too_long:
            return ""
        symbols = {}
        for parameter, argument in zip(call.function.parameters, self.form.arguments(call), strict=True):
            if parameter.quantity.kind == "choice":  # it has a line of its own
                text = text.replace(f"; {{{parameter.name}}}", "")
            names = [name for name in argument.fields if self.is_blank or self._has(name)]
            own = list(dict.fromkeys(self._fields[name].quantity.symbol for name in names))
            if len(own) == 1 and own[0] not in ("", result) and parameter.quantity.kind != "moment":
                symbols[parameter.name] = own[0]
        is_whole = symbols.keys() >= set(_ARGUMENT.findall(text))
        return notation.formula(text, **symbols) if is_whole and call.function.result.kind != "text" else ""

    def _decimals(self, name: str, line: int) -> int | None:
        field = self._fields[name]
        source = field.calc.known if field.calc else name
        reading = self.columns[source][line] if source else None
        usual = figures.decimals_for(field.quantity, reading if isinstance(reading, float) else None)
        return None if usual is None else usual + self._extra_decimals[name, line]

    def _show_enough_decimals(self, verdict: Field) -> None:
        """Add decimals until the printed figures give the printed verdict: 21,004 fails at a limit of 21."""
        for line, call in enumerate(self._routes[verdict.name]):
            word = self.columns[verdict.name][line]
            if call is None or word not in (PASSED, FAILED):
                continue
            arguments = self.form.arguments(call)
            cells = [
                (name, index)
                for argument in arguments
                for name in argument.fields
                for index in range(len(self.columns[name]))
                if argument.whole_column or index == line or not self._fields[name].rows
            ]
            for _ in range(_MOST_EXTRA_DECIMALS):
                printed = {name: list(self.columns[name]) for name, _ in cells}
                for name, index in cells:
                    printed[name][index] = self._as_printed(name, index)
                answer = call.function.evaluate([_argument(printed, a, line) for a in arguments]).value
                if answer is not (word == FAILED):
                    break
                numbers = ((name, n) for name, n in cells if isinstance(self.columns[name][n], float))
                self._extra_decimals.update(
                    (name, n) for name, n in numbers if abs(printed[name][n] - self.columns[name][n]) > 1e-12
                )

    def _as_printed(self, name: str, line: int) -> object:
        """Return what a reader takes a printed value for."""
        value = self.columns[name][line]
        if value in (PASSED, FAILED):
            return value == PASSED
        if not isinstance(value, float) or (decimals := self._decimals(name, line)) is None:
            return value
        in_powers = "E" in self._fields[name].quantity.format
        return float(f"{value:.{decimals}e}") if in_powers else round_half_away(value, decimals)

    def _plain(self, field: Field, line: int) -> str:
        quantity, value = field.quantity, self.columns[field.name][line]
        if isinstance(value, CellError):
            return "—"
        if quantity.kind == "choice":
            return typed(self._writer.say(field.shown(value)))
        if not isinstance(value, float):
            return typed(str(value))
        if quantity.kind == "moment":
            return figures.moment(value, with_time="hh" in quantity.format)
        if quantity.kind == "text":
            return figures.as_typed(value, self._writer.language)
        decimals = self._decimals(field.name, line)
        return figures.number(value, decimals, self._writer.language, "E" in quantity.format)


def _read(field: Field, value: Any) -> list[Any]:
    """Return a field's values, with text such as "1,85" or "K95" read as the number that it stands for."""
    column = list(value) if field.rows else [value]
    if field.quantity.kind in ("number", "moment"):
        for line, item in enumerate(column):
            if isinstance(item, str) or (field.quantity.notation and isinstance(item, float)):
                with suppress(ReadingError):
                    column[line] = field.quantity.read(item)
    return column


def _argument(columns: dict[str, list[Any]], argument: Argument, line: int) -> Any:
    if argument.whole_column:
        return columns[argument.fields[0]]
    values = [columns[name][min(line, len(columns[name]) - 1)] for name in argument.fields]
    return values if len(values) > 1 else values[0] if values else None
