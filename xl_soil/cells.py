"""Answers a cell's call of a `SOIL_…` function, for Excel, Calc and batch recalculation alike."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Union

from xl_soil.catalogue import FUNCTIONS, VERSION, find
from xl_soil.language import Language, Text
from xl_soil.problems import NOT_AVAILABLE, VALUE, CellError, Problem, ReadingError
from xl_soil.quantity import Quantity, Value, is_blank
from xl_soil.verdicts import CONFIRMATION, WITHHELD, says_yes
from xl_soil.verdicts import FAILED as FAILED
from xl_soil.verdicts import PASSED as PASSED
from xl_soil.verdicts import verdict as verdict
from xl_soil.working import as_on_form, in_symbols, working
from xl_soil.working import sentence as sentence
from xl_soil.worksheet import Example, Function, Outcome, Parameter, flatten

CellValue = Union[Value, CellError]
LANGUAGE = Quantity(kind="choice", choices={"vi": (), "en": ()}).of("", "Ngôn ngữ", "Language")
_ANY, _TEXT = Quantity(), Quantity(kind="text")
_NO_LANGUAGE = Text(
    'Đối số đầu tiên phải là ngôn ngữ, "vi" hoặc "en", chứ không phải {code}: hãy thêm "vi" vào đầu.',
    'The first argument must be the language, "vi" or "en", and not {code}: put "en" in front.',
)
_MOST_LISTED = 10  # VBA and Basic declare every argument, so "any number" needs an end


class Signature(NamedTuple):
    """A worksheet function as a host must declare and describe it."""

    name: str
    parameters: list[Parameter]
    purpose: Text
    example: Example
    slots: int  # the most arguments that a call may have
    answer: Callable[..., CellValue]

    def usage(self) -> str:
        names = [(p.name + "…" * p.series, p.optional) for p in self.parameters]
        return f"{self.name}({', '.join(f'[{name}]' if optional else name for name, optional in names)})"

    def slot_parameters(self) -> list[Parameter]:
        """One parameter for each argument that a call may have."""
        last = self.parameters[-1]
        more = range(2, self.slots - len(self.parameters) + 2)
        return self.parameters + [Parameter(f"{last.name}_{n}", last.quantity, optional=True) for n in more]


def call(name: str, arguments: Sequence[object]) -> CellValue:
    """What a cell holding `=name(arguments)` shows. An omitted argument is None."""
    signature = SIGNATURES.get(name)
    if signature is None:
        return CellError("#NAME?")
    if not sum(not p.optional for p in signature.parameters) <= len(arguments) <= signature.slots:
        return VALUE
    try:
        return signature.answer(*arguments)
    except ReadingError as error:
        return error.problem.error or VALUE


def outcome(name: str, arguments: Sequence[object]) -> Outcome:
    """The value that `call` gives, with the problems that a batch reports."""
    if name in FUNCTIONS:
        return evaluate(FUNCTIONS[name], arguments)
    problems: list[Problem] = []
    if name == "SOIL_FIELD_VERDICT":
        problems += (problem for problem in _problems(_steps(name, arguments)) if not problem.inherited)
    is_verdict = name in ("SOIL_VERDICT", "SOIL_FIELD_VERDICT") and len(arguments) == SIGNATURES[name].slots
    if is_verdict and all(map(says_yes, flatten(arguments[-1]))):
        problems.append(CONFIRMATION)
    return Outcome(call(name, arguments), problems)


def evaluate(function: Function, arguments: Sequence[object]) -> Outcome:
    """Evaluate a method for a cell."""
    outcome = _evaluate(function, arguments)
    value = outcome.value
    # 21.874999999999993 is 21.875 to a spreadsheet's 15 digits, yet Calc would show it as 21.87.
    if type(value) is float and 0 < abs(value - round(value, 6)) < 5e-15 * abs(value):
        return outcome._replace(value=round(value, 6))
    return outcome


def _evaluate(function: Function, arguments: Sequence[object]) -> Outcome:
    """Evaluate on however many arguments the cell gave: too few, or a list given cell by cell."""
    count = len(function.parameters)
    if len(arguments) == count:
        return function.evaluate(arguments)
    if len(arguments) < count:
        return function.evaluate([*arguments, *[None] * (count - len(arguments))])
    if function.variadic:
        return function.evaluate([*arguments[: count - 1], arguments[count - 1 :]])
    if all(map(is_blank, arguments[count:])):
        return function.evaluate(arguments[:count])
    text = Text("{name} chỉ nhận {count} đối số.", "{name} takes only {count} arguments.")
    return Outcome(VALUE, [Problem(text.fill(name=function.sheet_name, count=count), error=VALUE)])


def _single_cell(argument: object) -> object:
    cells = flatten(argument)
    if len(cells) != 1 or isinstance(cells[0], CellError):
        raise ReadingError(Problem(Text("", ""), error=cells[0] if len(cells) == 1 else VALUE))
    return cells[0]


def _language(argument: object) -> Language:
    code = _single_cell(argument)
    try:
        return "vi" if is_blank(code) or LANGUAGE.read(code) == "vi" else "en"
    except ReadingError:
        raise ReadingError(Problem(_NO_LANGUAGE.fill(code=_ANY.quote(code)), error=VALUE)) from None


def _steps(name: object, arguments: Sequence[object]) -> list[tuple[Function, Outcome]]:
    """The calls that a function of this name makes on the arguments.

    `NAME:form:field` stands for the function with the symbols and the clause that it has on a form.
    """
    name, *place = str(_single_cell(name)).split(":")
    if name.strip().upper().removeprefix("SOIL_") == "FIELD_VERDICT":
        language, *readings = [*arguments, *[None] * 4][:5]
        try:
            _language(language)
        except ReadingError as error:
            return [(FUNCTIONS["SOIL_MEETS_COMPACTION"], Outcome(VALUE, [error.problem]))]
        return _field_compaction(*readings)
    function = find(name)
    if function is None:
        raise ReadingError(Problem(Text("", ""), error=CellError("#NAME?")))
    if len(place) == 2:
        function = as_on_form(function, *place)
    return [(function, evaluate(function, arguments))]


def _problems(steps: Sequence[tuple[Function, Outcome]]) -> list[Problem]:
    """The steps' problems, without the errors that one step only passed on to the next."""
    found = [(n, problem) for n, (_, outcome) in enumerate(steps) for problem in outcome.problems]
    return [problem for n, problem in found if not (n and problem.inherited)]


def _check(language: object, function: object, *arguments: object) -> CellValue:
    return sentence(_problems(_steps(function, arguments)), _language(language))


def _doubts(language: object, function: object, *arguments: object) -> CellValue:
    problems = _problems(_steps(function, arguments))
    return sentence([problem for problem in problems if problem.kind != "note"], _language(language))


def _explain(language: object, function: object, *arguments: object) -> CellValue:
    workings = []
    for method, outcome in _steps(function, arguments):
        workings.append(working(method, outcome, _language(language)))
        if isinstance(outcome.value, CellError):
            break
    return "\n".join(filter(None, workings))


def _verdict(language: object, passed: object, checks: object = None, confirmed: object = None) -> CellValue:
    if is_blank(_single_cell(passed)):
        return ""
    reached = verdict(Quantity(kind="truth").read(_single_cell(passed)))
    messages = [message for message in flatten(checks) if not is_blank(message)]
    could_not_run = any(isinstance(message, CellError) for message in messages)
    withheld = could_not_run or (messages and not says_yes(_single_cell(confirmed)))
    return (WITHHELD if withheld else reached).say(_language(language))


def _field_compaction(
    wet_density: object, water_content: object, max_dry_density: object, required: object
) -> list[tuple[Function, Outcome]]:
    """The three steps from a point's wet density to whether it reaches its required K."""
    steps, value = [], wet_density
    for name, reading in (
        ("SOIL_DRY_DENSITY", water_content),
        ("SOIL_COMPACTION_RATIO", max_dry_density),
        ("SOIL_MEETS_COMPACTION", required),
    ):
        steps.append((FUNCTIONS[name], evaluate(FUNCTIONS[name], [value, reading])))
        value = steps[-1][1].value
    return steps


def _field_verdict(language: object, *arguments: object) -> CellValue:
    checks, confirmed = [*arguments[4:], None, None][:2]
    steps = _field_compaction(*arguments[:4])
    doubts = [problem.text.en for problem in _problems(steps) if problem.kind == "doubt"]
    return _verdict(language, steps[-1][1].value, [checks, doubts], confirmed)


def _review(language: object, form: object, places: object, values: object) -> CellValue:
    from xl_soil.forms.review import answer  # a sheet without a form has no need to load them

    return answer(_language(language), str(_single_cell(form)), str(_single_cell(places)), flatten(values))


def _plot(value: object, partner: object = None) -> CellValue:
    try:
        numbers = [_ANY.read(_single_cell(value)), _ANY.read(_single_cell(partner))]
    except ReadingError:
        return NOT_AVAILABLE
    return numbers[0]


def _signature_of(function: Function) -> Signature:
    count = len(function.parameters)
    purpose = Text("{label}: {formula} ({clause})", "{label}: {formula} ({clause})").fill(
        label=function.result.label,
        formula=Text(
            in_symbols(function, function.formula, "vi"), in_symbols(function, function.formula, "en")
        ),
        clause=function.clause,
    )
    return Signature(
        function.sheet_name,
        function.parameters,
        purpose,
        function.example,
        _MOST_LISTED if function.variadic else count,
        lambda *arguments: evaluate(function, arguments).value,
    )


_LANGUAGE_ARGUMENT = Parameter("language", LANGUAGE)
_ABOUT_A_CALL = [
    _LANGUAGE_ARGUMENT,
    Parameter("function", _TEXT.of("", "Tên hàm, ví dụ DRY_DENSITY", "Function name")),
    Parameter("args", _ANY.of("", "Đối số của hàm đó", "That function's arguments"), True, True),
]
_WITHHOLDING = [
    Parameter(
        "checks", _ANY.of("", "Các ô SOIL_DOUBTS của số liệu", "The readings' SOIL_DOUBTS cells"), True, True
    ),
    Parameter("confirmed", _TEXT.of("", "Ô xác nhận: x, có", "Confirmation: x, yes"), False, True),
]
_HELPERS = [
    Signature(
        "SOIL_CHECK",
        _ABOUT_A_CALL,
        Text(
            "Lý do của lỗi hoặc cảnh báo; trống nếu không có",
            "The reason for an error or flag; blank if none",
        ),
        Example(("en", "CIRCLE_AREA", 0), "Diameter = 0 cm must be above 0 (TCVN 8723:2012, 4.1.4.1.1)."),
        2 + _MOST_LISTED,
        _check,
    ),
    Signature(
        "SOIL_DOUBTS",
        _ABOUT_A_CALL,
        Text(
            "Như SOIL_CHECK, nhưng chỉ nêu lỗi và số liệu đáng ngờ, không nêu ghi chú",
            "As SOIL_CHECK, but errors and doubts alone, without notes",
        ),
        Example(
            ("en", "COMPACTION_RATIO", 1.87, 1.7),
            "Degree of compaction = 110 % is unusual; check it (22 TCN 02-71, Appendix 13).",
        ),
        2 + _MOST_LISTED,
        _doubts,
    ),
    Signature(
        "SOIL_EXPLAIN",
        _ABOUT_A_CALL,
        Text(
            "Diễn giải: công thức, thay số, kết quả, điều khoản",
            "The working: formula, numbers, result, clause",
        ),
        Example(
            ("vi", "CIRCLE_AREA", 10),
            "F = 3,14·d²/4 = 3,14·10²/4 = 78,5 cm² (TCVN 8723:2012, 4.1.4.1.1).",
        ),
        2 + _MOST_LISTED,
        _explain,
    ),
    Signature(
        "SOIL_VERDICT",
        [
            _LANGUAGE_ARGUMENT,
            Parameter("passed", Quantity(kind="truth").of("", "TRUE hoặc FALSE", "TRUE or FALSE")),
            *_WITHHOLDING,
        ],
        Text(
            "Viết TRUE hoặc FALSE thành Đạt hoặc Không đạt; Cần kiểm tra khi còn nghi ngờ chưa xác nhận",
            "TRUE or FALSE in words: Pass or Fail; Check readings while a doubt is unconfirmed",
        ),
        Example(("vi", False), "Không đạt"),
        4,
        _verdict,
    ),
    Signature(
        "SOIL_FIELD_VERDICT",
        [
            _LANGUAGE_ARGUMENT,
            *FUNCTIONS["SOIL_DRY_DENSITY"].parameters,
            FUNCTIONS["SOIL_COMPACTION_RATIO"].parameters[1],
            FUNCTIONS["SOIL_MEETS_COMPACTION"].parameters[1],
            *_WITHHOLDING,
        ],
        Text(
            "Kết luận độ chặt của một điểm: Đạt, Không đạt, hoặc Cần kiểm tra khi số liệu đáng ngờ",
            "A point's compaction verdict: Pass, Fail, or Check readings while a reading is doubtful",
        ),
        Example(("vi", 1.70, 0.185, 1.68, 95), "Cần kiểm tra"),
        7,
        _field_verdict,
    ),
    Signature(
        "SOIL_REVIEW",
        [
            _LANGUAGE_ARGUMENT,
            Parameter("form", _TEXT.of("", "Mã biểu mẫu", "The form's id")),
            Parameter(
                "places", _TEXT.of("", "Tên các ô, và dòng thông báo", "Cells' names and message lines")
            ),
            Parameter("readings", _ANY.of("", "Số liệu của các ô đó", "Those cells' readings"), True),
        ],
        Text(
            "Dành cho biểu mẫu: mọi thông báo và kết luận của một trang, trong một chuỗi",
            "For the forms: all the messages and verdicts of a sheet, in one text",
        ),
        Example(
            ("en", "float", "dry_density:1 max_dry_density:2 required:3", (1.6, 1.66, 95)), "|verdict=Pass|"
        ),
        4,
        _review,
    ),
    Signature(
        "SOIL_PLOT",
        [
            Parameter("value", _ANY),
            Parameter("partner", _ANY.of("", "Toạ độ còn lại", "The other coordinate")),
        ],
        Text(
            "Toạ độ cho biểu đồ; #N/A khi thiếu số liệu, để biểu đồ không vẽ điểm 0",
            "A chart coordinate; #N/A unless both are numbers, so that no false zero is drawn",
        ),
        Example((1.6, 22), 1.6),
        2,
        _plot,
    ),
    Signature(
        "SOIL_VERSION",
        [
            Parameter(
                "trigger", _ANY.of("", "NOW(), để luôn tính lại", "NOW(), to ask anew each time"), False, True
            )
        ],
        Text("Phiên bản xl-soil đang tính", "The version of xl-soil that is calculating"),
        Example((), f"xl-soil {VERSION}"),
        1,
        lambda trigger=None: f"xl-soil {VERSION}",
    ),
]
SIGNATURES: dict[str, Signature] = {
    signature.name: signature for signature in [*map(_signature_of, FUNCTIONS.values()), *_HELPERS]
}
