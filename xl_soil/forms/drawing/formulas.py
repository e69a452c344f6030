"""The formulas of a form's results. They only choose between `SOIL_…` calls; none does arithmetic."""

from collections.abc import Mapping, Sequence

from xl_soil.forms.drawing.page import Slot
from xl_soil.forms.model import Argument, Call, Form
from xl_soil.worksheet import REGISTERED

_MISSING = (  # each fits one line of the bar
    "Chưa tính được: máy chưa cài xl-soil, hoặc macro bị chặn. Kết quả đang hiện là của lần lưu trước. "
    "Xem Start > xl-soil > Hướng dẫn. Trong Calc, dùng bản .xlsx.",
    "Excel: bấm Enable Content. Nếu có thanh đỏ: đóng tệp, bấm chuột phải vào tệp > Properties > Unblock; "
    "tệp ở ổ mạng thì thêm thư mục vào Trusted Locations.",
    "Not calculating: xl-soil is missing or macros are blocked. Enable Content, Unblock the file, "
    "or use a Trusted Location. Saved results only. Calc: use .xlsx.",
)
# NOW() makes the spreadsheet ask again on every opening and every edit.
BANNER = '=IF(ISERROR(SOIL_VERSION(NOW())),"{}"&CHAR(10)&"{}"&CHAR(10)&"{}","")'.format(*_MISSING)


def constant_call(method_name: str, arguments: Sequence[object]) -> str:
    written = (f'"{value}"' if isinstance(value, str) else f"{value:g}" for value in arguments)
    return f"={REGISTERED[method_name].sheet_name}({','.join(written)})"


class Formulas:
    def __init__(self, form: Form, addresses: Mapping[Slot, str]) -> None:
        self.form, self._addresses = form, addresses

    def result(self, slot: Slot) -> str:
        field = self.form.fields[slot.name]
        assert field.calc
        value = '""'
        for route in reversed(field.calc.routes):
            blank = self.is_blank(route, slot.row if field.rows else None)
            value = f"IF({blank},{value},{self.call(route, slot.row)})"
        if not field.calc.known:
            return f"={value}"
        known = self.cell(field.calc.known, slot.row)
        typed = f"SOIL_SECONDS({known})" if field.quantity.unit == "s" else known
        return f'=IF(TRIM({known})="",{value},{typed})'

    def call(self, call: Call, row: int = 0, **given: str) -> str:
        """The call as a formula holds it. `given` has the text of the arguments that are not fields."""
        written = [self._argument(argument, row, given) for argument in self.form.arguments(call)]
        while not written[-1]:
            written.pop()
        listed = ",".join(text or '""' for text in written)  # Calc passes an empty place as 0
        return f"{call.function.sheet_name}({listed})"

    def cell(self, name: str, row: int = 0) -> str:
        return self._addresses[Slot(name, row if self.form.fields[name].rows else 0)]

    def column(self, name: str) -> str:
        return f"{self.cell(name)}:{self.cell(name, self.form.fields[name].rows - 1)}"

    def is_blank(self, call: Call, row: int | None = None) -> str:
        """A condition that is true while a needed reading is blank, so that Python need not be called."""
        fields, tests = self.form.fields, []
        pairs = list(zip(call.function.parameters, self.form.arguments(call), strict=True))
        needed = [argument for parameter, argument in pairs if not parameter.optional]
        needed = [argument for argument in needed if argument.fields and argument.fields[0] in fields]
        own = [a for a in needed if fields[a.fields[0]].rows and not a.whole_column]
        if row is not None and not own:
            names = [name for _, a in pairs if not a.whole_column for name in a.fields if fields[name].rows]
            needed += [Argument(tuple(names))] if names else []
        for argument in needed:
            first = argument.fields[0]
            if argument.whole_column:
                tests.append(f"COUNTBLANK({self.column(first)})={fields[first].rows}")
            else:
                tests.append("&".join(self.cell(name, row or 0) for name in argument.fields) + '=""')
        return tests[0] if len(tests) == 1 else f"OR({','.join(tests) or 'FALSE'})"

    def _argument(self, argument: Argument, row: int, given: Mapping[str, str]) -> str:
        if not argument.fields:
            return ""
        first, last = argument.fields[0], argument.fields[-1]
        if first in given:
            return given[first]
        if argument.whole_column:
            return self.column(first)
        if first == last:
            return self.cell(first, row)
        if self.form.fields[first].calc and not self.form.fields[first].rows:
            return ",".join(self.cell(name, row) for name in argument.fields)  # other cells lie between
        return f"{self.cell(first, row)}:{self.cell(last, row)}"
