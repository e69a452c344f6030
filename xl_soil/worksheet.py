"""The `@worksheet` decorator: reads a method's signature and applies the rules common to all."""

import copy
import functools
import inspect
import math
import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, NamedTuple, Optional, TypeVar, Union, cast, get_args, get_origin

from xl_soil.language import Text
from xl_soil.problems import NUM, VALUE, CellError, DoubtfulReading, Problem, ReadingError, raised_flags
from xl_soil.quantity import Quantity, Value, is_blank, quantity_of

_Method = TypeVar("_Method", bound=Callable[..., Optional[Value]])
_Check = TypeVar("_Check", bound=Callable[..., None])
Cases = Callable[..., Union[str, Text, None]]
OWN_RULE = "xl-soil"  # the clause of a rule that no standard gives; messages do not cite it
_VIETNAMESE_TERMS = {"Appendix": "Phụ lục", "Table": "Bảng"}
_BROKEN_ORDER = {
    "<": Text("phải lớn hơn {other}", "must be above {other}"),
    "<=": Text("không thể nhỏ hơn {other}", "cannot be below {other}"),
}


class Example(NamedTuple):
    """Readings and their result, either printed in the standard or worked from its formula."""

    arguments: tuple[Any, ...]
    expected: Value
    printed: bool = False


class Outcome(NamedTuple):
    value: Union[Value, CellError]  # "" while a reading is blank
    problems: Sequence[Problem] = ()
    readings: Sequence[Any] = ()


@dataclass(frozen=True)
class Parameter:
    name: str
    quantity: Quantity
    series: bool = False  # takes a range
    optional: bool = False
    default: Optional[Value] = None
    keeps_blanks: bool = False  # a `Sequence[Optional[…]]`: its blanks stay in place, as None


class Function:
    """A method with its parameters, result, formula, clause and example."""

    def __init__(
        self,
        body: Callable[..., Any],
        clause: str,
        formula: Union[str, Text],
        order: str,
        example: Example,
        when: str = "",
        cases: Optional[Cases] = None,
    ) -> None:
        signature = inspect.signature(body)
        self.body = body
        self.name = body.__name__
        self.sheet_name = f"SOIL_{self.name.upper()}"
        self.parameters = [_parameter(parameter) for parameter in signature.parameters.values()]
        returned = signature.return_annotation
        self.is_check = returned is None
        self._may_be_undecided = get_origin(returned) is Union  # it returns None, and its cell stays blank
        if self._may_be_undecided:
            returned = get_args(returned)[0]
        self.result = Quantity(kind="truth") if self.is_check else quantity_of(returned)
        self.clause = _in_both_languages(clause)
        self.formula, self._cases = _formula_text(formula), cases
        self.has_cases = cases is not None
        self.example = example
        self.checked = self._for_python(signature)
        self._position = {parameter.name: i for i, parameter in enumerate(self.parameters)}
        self.when = when
        self._series = [i for i, parameter in enumerate(self.parameters) if parameter.series]
        self._paired = [i for i in self._series if not self.parameters[i].keeps_blanks]
        # A lone range in last place may also be given cell by cell, as for AVERAGE.
        self.variadic = self._series == [len(self.parameters) - 1]
        self._order = [
            (self._position[lower], sign, self._position[upper])
            for lower, sign, upper in re.findall(r"(\w+) (<=?) (?=(\w+))", order)
        ]
        self._plain = [
            (1, 0, False)
            if p.series
            else (*_plain_range(p.quantity), p.optional and p.default is None and not order)
            for p in self.parameters
        ]
        self._plain_result = _plain_range(self.result)

    def formula_for(self, readings: Sequence[Any]) -> Text:
        """Return the formula that applies to the readings of an `Outcome` that has a result."""
        case = self._cases(*readings) if self._cases else None
        return _formula_text(case) if case else self.formula

    def citing(self, clause: str) -> "Function":
        """Return a copy that cites another clause, for a form whose own standard gives the same formula."""
        function = copy.copy(self)
        function.clause = _in_both_languages(clause)
        return function

    def evaluate(self, arguments: Sequence[object]) -> Outcome:
        """Return the result for cell values, one per parameter, with its errors, doubts and notes."""
        flags: list[Problem] = []
        readings: Sequence[Any] = arguments
        token = raised_flags.set(flags)
        try:
            # For speed in large registers, numbers in their usual range skip the full checks.
            for (low, high, may_be_none), argument in zip(self._plain, arguments):
                if not (
                    low <= argument <= high if type(argument) is float else argument is None and may_be_none
                ):
                    readings = ()
                    readings = self._read(arguments, flags)
                    if self._blank_among(readings):
                        return Outcome("", (), readings)
                    break
            for lower, sign, upper in self._order:
                if self._series or not readings[lower] < readings[upper]:
                    self._check_order(readings, lower, sign, upper)
            on_reading = len(flags)
            try:
                value = self.body(*readings)
            except ReadingError as error:
                raise ReadingError(self._among_all_cells([error.problem], arguments)[0]) from None
            if flags and self._series:
                flags[on_reading:] = self._among_all_cells(flags[on_reading:], arguments)
            if type(value) is not float or not self._plain_result[0] <= value <= self._plain_result[1]:
                value = "" if value is None else self._check_result(value, flags)
        except ReadingError as error:
            if self.when and is_blank(arguments[self._position[self.when]]):
                return Outcome("", (), arguments)
            return Outcome(error.problem.error or NUM, [self._complete(error.problem, readings)])
        except ArithmeticError:
            text = Text("các số liệu này không cho kết quả hữu hạn", "these readings give no finite result")
            return Outcome(NUM, [self._complete(Problem(text, error=NUM), ())])
        finally:
            raised_flags.reset(token)
        if flags:
            flags = list(dict.fromkeys(self._complete(problem, readings) for problem in flags))
        return Outcome(value, flags, readings)

    def _for_python(self, signature: inspect.Signature) -> Callable[..., Optional[Value]]:
        @functools.wraps(self.body)
        def checked(*args: object, **kwargs: object) -> Optional[Value]:
            given = signature.bind(*args, **kwargs).arguments
            outcome = self.evaluate([given.get(parameter.name) for parameter in self.parameters])
            if isinstance(outcome.value, CellError):
                raise ReadingError(outcome.problems[0])
            if blank := self._blank_among(outcome.readings):
                raise ReadingError(Problem(Text("chưa có số liệu", "no reading was given"), blank, VALUE))
            calling_method = raised_flags.get(None)
            if calling_method is None:
                for problem in outcome.problems:
                    warnings.warn(problem.for_programmer(), DoubtfulReading, stacklevel=2)
            else:
                calling_method.extend(outcome.problems)
            return None if self._may_be_undecided and outcome.value == "" else outcome.value

        return checked

    def _read(self, arguments: Sequence[object], flags: list[Problem]) -> list[Any]:
        cells = [flatten(argument) for argument in arguments]
        for parameter, values in zip(self.parameters, cells):
            for item, value in enumerate(values):
                if isinstance(value, CellError):
                    text = Text("{name} đang bị lỗi {error}", "{name} holds the error {error}")
                    text = text.fill(name=parameter.quantity.label, error=value)
                    place = item if parameter.series else None
                    raise ReadingError(Problem(text, parameter.name, value, inherited=True, item=place))
        readings = [
            _read_cells(parameter, values, flags) for parameter, values in zip(self.parameters, cells)
        ]
        ranges = [readings[i] for i in self._series]
        if len({len(values) for values in ranges if set(values) - {None}}) > 1:
            text = Text("các vùng số liệu phải có cùng số ô", "the ranges must have the same number of cells")
            raise ReadingError(Problem(text, error=VALUE))
        rows = [row for row in zip(*(readings[i] for i in self._paired)) if None not in row]
        for column, position in enumerate(self._paired):
            readings[position] = [row[column] for row in rows]
        for position in self._series:
            parameter = self.parameters[position]
            if parameter.keeps_blanks and not set(readings[position]) - {None}:
                readings[position] = [None] * max(map(len, ranges)) if parameter.optional else []
        return readings

    def _among_all_cells(self, problems: list[Problem], arguments: Sequence[object]) -> list[Problem]:
        """Return the problems with `item` counted among all cells of the range, blank ones included."""
        rows = zip(*(flatten(arguments[i]) for i in self._paired))
        filled = [index for index, row in enumerate(rows) if not any(map(is_blank, row))]
        return [p if p.item is None or not filled else replace(p, item=filled[p.item]) for p in problems]

    def _blank_among(self, readings: Sequence[Any]) -> Optional[str]:
        for parameter, reading in zip(self.parameters, readings):
            if not parameter.optional and (reading is None or reading == []):
                return parameter.name
        return None

    def _check_order(self, readings: Sequence[Any], lower: int, sign: str, upper: int) -> None:
        low, high = max(flatten(readings[lower])), min(flatten(readings[upper]))
        if low > high or (low == high and sign == "<"):
            other = self.parameters[lower].quantity.name(low)
            other = Text(*(name[0].lower() + name[1:] for name in other))
            broken = _BROKEN_ORDER[sign].fill(other=other)
            text = _sentence(self.parameters[upper].quantity.name(high), broken)
            name, rival = self.parameters[upper].name, self.parameters[lower].name
            raise ReadingError(self._cited(Problem(text, name, NUM, rival=rival)))

    def _check_result(self, value: Value, flags: list[Problem]) -> Value:
        return _read_one(self.result, value, None, flags) if self.result.kind == "number" else value

    def _complete(self, problem: Problem, readings: Sequence[Any]) -> Problem:
        if problem.complete:
            return problem
        text = problem.text
        if problem.argument and text.en[0].islower() and text.en[0].isascii():
            position = self._position[problem.argument]
            name = self.parameters[position].quantity.name(readings[position] if readings else None)
            text = _sentence(name, text)
        return self._cited(replace(problem, text=text))

    def _cited(self, problem: Problem) -> Problem:
        """Return the problem as a whole sentence that ends with the clause."""
        uncited = Text(*map(_capital, problem.text))
        ending = "." if self.clause.en == OWN_RULE else " ({clause})."
        text = Text(*(part + ending.format(clause=clause) for part, clause in zip(uncited, self.clause)))
        return replace(problem, text=text, uncited=uncited, complete=True)


REGISTERED: dict[str, Function] = {}


def worksheet(
    clause: str,
    formula: Union[str, Text],
    example: Example,
    order: str = "",
    when: str = "",
    cases: Optional[Cases] = None,
) -> Callable[[_Method], _Method]:
    """Publish a method as `SOIL_<NAME>` in every host, and check its readings before it runs.

    `formula` names the arguments in braces. `order` lists the order that they must have, as in
    `"can < can_dry <= can_wet"`. `when` names an argument that few tests have: while it is blank,
    the result is blank even if another argument cannot be read. `cases` takes the readings, and returns a
    simpler formula that holds for them, or None.
    """

    def publish(body: _Method) -> _Method:
        function = REGISTERED[body.__name__] = Function(body, clause, formula, order, example, when, cases)
        return cast(_Method, function.checked)

    return publish


def check(clause: str, when: str = "") -> Callable[[_Check], _Check]:
    """Register a check of readings that has no result and no cell, for a form's `checks`."""

    def register(body: _Check) -> _Check:
        REGISTERED[body.__name__] = Function(body, clause, "", "", Example((), ""), when)
        return body

    return register


def flatten(argument: object) -> list[Any]:
    """Return the cells of a range of any shape, row by row; a single value is a range of one."""
    if argument is None or isinstance(argument, (float, str, bytes)) or not isinstance(argument, Iterable):
        return [argument]
    return [cell for item in argument for cell in flatten(item)]


def _formula_text(formula: Union[str, Text]) -> Text:
    if isinstance(formula, Text):
        return formula
    return Text(re.sub(r"(?<=\d)\.(?=\d)", ",", formula).replace("mean(", "tb("), formula)


def _in_both_languages(clause: str) -> Text:
    return Text(re.sub("Appendix|Table", lambda match: _VIETNAMESE_TERMS[match[0]], clause), clause)


def _parameter(parameter: inspect.Parameter) -> Parameter:
    annotation, origin = parameter.annotation, get_origin(parameter.annotation)
    if origin in (Sequence, Union):
        annotation = get_args(annotation)[0]
    keeps_blanks = get_origin(annotation) is not Annotated
    quantity = quantity_of(get_args(annotation)[0] if keeps_blanks else annotation)
    optional = parameter.default is not parameter.empty
    default = parameter.default if optional and not keeps_blanks else None
    return Parameter(parameter.name, quantity, origin is Sequence, optional, default, keeps_blanks)


def _plain_range(quantity: Quantity) -> tuple[float, float]:
    """Return the range in which a number is neither an error nor a doubt."""
    if quantity.kind not in ("number", "moment") or quantity.notation:
        return math.inf, -math.inf
    return max(quantity.low, quantity.usual[0]), min(quantity.high, quantity.usual[1])


def _read_cells(parameter: Parameter, cells: list[Any], flags: list[Problem]) -> Any:
    if not parameter.series and len(cells) != 1:
        text = Text("cần một ô, không phải một vùng", "takes one cell, not a range")
        raise ReadingError(Problem(text, parameter.name, VALUE))
    quantity, name = parameter.quantity, parameter.name
    values = [
        parameter.default
        if is_blank(cell)
        else _read_one(quantity, cell, name, flags, item if parameter.series else None)
        for item, cell in enumerate(cells)
    ]
    return values if parameter.series else values[0]


def _read_one(
    quantity: Quantity,
    cell: object,
    argument: Optional[str],
    flags: list[Problem],
    item: Optional[int] = None,
) -> Value:
    try:
        value = quantity.read(cell)
    except ReadingError as error:
        raise ReadingError(replace(error.problem, argument=argument, item=item)) from None
    if type(value) is float and value and not quantity.usual[0] <= value <= quantity.usual[1]:
        flags.append(Problem(_sentence(quantity.name(value), quantity.doubt), argument, item=item))
    return value


def _capital(sentence: str) -> str:
    """Return the sentence with a capital first letter, unless that is a Greek symbol."""
    return sentence if "α" <= sentence[0] <= "ω" else sentence[0].upper() + sentence[1:]


def _sentence(subject: Text, predicate: Text) -> Text:
    return Text(f"{subject.vi} {predicate.vi}", f"{subject.en} {predicate.en}")
