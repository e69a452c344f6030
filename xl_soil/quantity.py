"""A quantity (symbol, label, unit, physical range) and how a typed value is read as one."""

import datetime as dt
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Optional, Union, get_args

from xl_soil.language import Text, fold, show
from xl_soil.numerals import readings_of, serial_of
from xl_soil.problems import NUM, VALUE, CellError, Problem, ReadingError
from xl_soil.times import moment_in, seconds_in

Value = Union[float, str, bool]
ABOVE_ZERO = 1e-30
_LONGEST_QUOTE = 24
DATES = (36526, 73050)  # a spreadsheet's numbers for this century
_DECIMAL_MARK = Text(
    "; hãy xem lại đơn vị và dấu thập phân: máy có thể cần dấu chấm thay cho dấu phẩy, hoặc ngược lại",
    "; check its unit and decimal mark: the PC may need a point in place of a comma, or the reverse",
)
UNUSUAL = Text("là giá trị bất thường, hãy kiểm tra lại", "is unusual; check it")


@dataclass(frozen=True, eq=False)
class Quantity:
    unit: str = ""
    low: float = -1e15
    high: float = 1e15
    format: str = "General"
    symbol: str = ""
    label: Text = Text("Giá trị", "Value")  # noqa: RUF009 (immutable)
    kind: Literal["number", "moment", "text", "choice", "truth"] = "number"
    usual: tuple[float, float] = (-math.inf, math.inf)  # beyond it a value is a doubt
    doubt: Text = UNUSUAL
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # with other spellings
    notation: Optional[Callable[[Any], Any]] = None  # turns a trade notation ("K95") into a number
    also: tuple[str, ...] = ()  # other labels that labs and the standards give it
    counts: bool = False  # it is a count or a row's number, and not a measurement

    def of(self, symbol: str, vi: str, en: str, **changes: Any) -> "Quantity":
        """A named quantity of this kind."""
        return replace(self, symbol=symbol, label=Text(vi, en), **{"also": (), **changes})

    def read(self, typed: object) -> Value:
        """The value that a filled cell stands for. Raises ReadingError if it cannot be read."""
        if self.kind == "text":
            return str(typed)
        if self.kind == "choice":
            return self._choice(typed)
        if self.kind == "truth":
            if isinstance(typed, bool) or typed in (0, 1):  # Calc hands TRUE over as 1
                return bool(typed)
            raise self._refuse(typed, VALUE, "không phải là TRUE hay FALSE", "is not TRUE or FALSE")
        number = self._number(self.notation(typed) if self.notation else typed)
        if not self.admits(number):
            raise self._out_of_range(number)
        return number

    def admits(self, number: float) -> bool:
        """Whether the number is physically possible."""
        return self.low <= number <= self.high

    def quote(self, value: object) -> Text:
        """The value with its unit, for a sentence."""
        if isinstance(value, str):
            short = value if len(value) <= _LONGEST_QUOTE else value[:_LONGEST_QUOTE] + "…"
            return Text(f'"{short}"', f'"{short}"')
        unit = f" {self.unit}" if self.unit and not isinstance(value, bool) else ""
        return Text(show(value, "vi") + unit, show(value, "en") + unit)

    def name(self, value: object = None) -> Text:
        """The start of a sentence about a reading: its label, then its value."""
        if value is None or isinstance(value, list) or (self.kind == "moment" and not isinstance(value, str)):
            return self.label
        return Text("{label} = {value}", "{label} = {value}").fill(label=self.label, value=self.quote(value))

    def _number(self, typed: object) -> float:
        if isinstance(typed, str):
            return self._number_in_text(typed)
        if self.kind == "moment" and isinstance(typed, (dt.date, dt.time, dt.timedelta)):
            return serial_of(typed)
        if self.unit == "s" and isinstance(typed, (dt.time, dt.timedelta)):
            return round(86400 * serial_of(typed), 3)
        if isinstance(typed, bool) or type(typed).__name__ == "bool" or not hasattr(typed, "__float__"):
            raise self._refuse(typed, VALUE, "không phải là số", "is not a number")
        try:
            return float(typed)
        except OverflowError:
            return math.inf

    def _number_in_text(self, typed: str) -> float:
        readings = sorted(set(readings_of(typed).values()))
        if not readings and self.kind == "moment":
            return self._moment_in_text(typed)
        if not readings and self.unit == "s":
            return self._seconds_in_text(typed)
        if not readings and "%" in typed:
            raise self._refuse(typed, VALUE, "không phải là số, hãy bỏ dấu %", "is not a number; omit the %")
        if not readings:
            raise self._refuse(typed, VALUE, "không phải là số", "is not a number")
        fitting = [number for number in readings if self.admits(number)]
        if len(fitting) > 1:
            raise self._refuse(
                typed,
                VALUE,
                "có thể hiểu là {a} hoặc {b}, hãy nhập lại dưới dạng số",
                "is ambiguous: it could be {a} or {b}; type it again as a number",
                a=fitting[0],
                b=fitting[1],
            )
        return (fitting or readings)[0]

    def _moment_in_text(self, typed: str) -> float:
        moment = moment_in(typed)
        if moment is None:
            raise self._refuse(
                typed,
                VALUE,
                "không phải là ngày giờ, hãy gõ như 9.3.2026, 8h30 hoặc 9.3.2026 8h30",
                "is not a date or time; type it as 9.3.2026 (9 March), 8:30 or 9.3.2026 8:30",
            )
        return moment

    def _seconds_in_text(self, typed: str) -> float:
        meanings = seconds_in(typed)
        if not meanings:
            raise self._refuse(
                typed,
                VALUE,
                "không phải là thời gian, hãy gõ số giây, hoặc như 0:01:30, 1p30",
                "is not a number of seconds, or a time such as 0:01:30",
            )
        if len(set(meanings)) > 1:
            raise self._refuse(
                typed,
                VALUE,
                "có thể là {a} s hoặc {b} s, hãy gõ 0:{time} (phút, giây) hoặc {time}:00 (giờ, phút)",
                "could be {a} s or {b} s; type 0:{time} (minutes, seconds) or {time}:00 (hours, minutes)",
                a=meanings[0],
                b=meanings[1],
                time=typed.strip(),
            )
        return meanings[0]

    def _out_of_range(self, number: float) -> ReadingError:
        if self.low == ABOVE_ZERO and number < self.low:
            return self._refuse(number, NUM, "phải lớn hơn 0", "must be above 0")
        # With the wrong decimal mark, a spreadsheet makes 1850 of 1.850, and may make a date of 12.5.
        misread = number > self.high and (self.admits(number / 1000) or DATES[0] < number < DATES[1])
        return self._refuse(
            number,
            NUM,
            "nằm ngoài khoảng có thể có, từ {low} đến {high}{hint}",
            "is outside the possible range, {low} to {high}{hint}",
            hint=_DECIMAL_MARK if misread and number % 1 == 0 else "",
            low=0 if self.low == ABOVE_ZERO else float(self.low),
            high=self.quote(float(self.high)),
        )

    def _choice(self, typed: object) -> str:
        if isinstance(typed, str) and typed in self.choices:
            return typed
        wanted = fold(str(typed)).removeprefix("dat ")
        for choice, spellings in self.choices.items():
            if wanted in map(fold, (choice, *spellings)):
                return choice
        raise self._refuse(
            typed, VALUE, "phải là một trong: {all}", "must be one of: {all}", all=", ".join(self.choices)
        )

    def _refuse(self, typed: object, error: CellError, vi: str, en: str, **values: object) -> ReadingError:
        text = Text("{name} " + vi, "{name} " + en).fill(name=self.name(typed), **values)
        return ReadingError(Problem(text, error=error))


def quantity_of(annotation: object) -> Quantity:
    """The quantity that an `Annotated[float, quantity]` type carries."""
    quantity: Quantity = get_args(annotation)[1]
    return quantity


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())
