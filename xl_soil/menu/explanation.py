"""Diễn giải ô: shows the working of the selected cell.

The host evaluates a `SOIL_EXPLAIN` call for each step, since only it knows what the arguments hold.
"""

import re
from collections.abc import Iterator

from xl_soil.cells import SIGNATURES
from xl_soil.forms import FORMS
from xl_soil.forms.model import Field, Form
from xl_soil.menu import places, reference
from xl_soil.menu.orders import HostDialog, order

_MOST_STEPS = 8  # that a message box can show
_NO_FUNCTION = "Ô này không dùng hàm SOIL_ nào. Hãy chọn một ô số liệu hoặc kết quả của biểu mẫu."
_NO_WORKING = "Chưa diễn giải được: còn thiếu số liệu, hoặc một ô được dùng đang báo lỗi."


def explain() -> HostDialog[None]:
    yield from places.open_workbook()
    formula, name = yield order("formula")
    [form_id] = (yield order("read", "form_id")) if name else [""]
    if form_id in FORMS and (steps := _steps(FORMS[form_id], name)):
        workings: list[str] = []
        for field, line in steps:
            if len(workings) < _MOST_STEPS and (text := (yield from _on_form(FORMS[form_id], field, line))):
                label = field.quantity.label.vi
                workings.append(text if text.startswith(label) else f"{label}:\n{text}")
        yield order("tell", "\n\n".join(workings) or _NO_WORKING)
        return
    question = explaining_formula(formula)
    [text] = (yield order("evaluate", question)) if question else [""]
    yield order("tell", text or _usage(formula))


def explaining_formula(formula: str) -> str:
    """The formula that gives the working of the outermost method in `formula`, or "" if it calls none."""
    return next((_question(*call) for call in _calls(formula)), "")


def _usage(formula: str) -> str:
    """What to say of a formula that has no working: how its function is called."""
    names = (name.upper() for name in re.findall(r"(?i)SOIL_\w+(?=\()", formula))
    signature = next((SIGNATURES[name] for name in names if name in SIGNATURES), None)
    if signature is None:
        return _NO_FUNCTION
    arguments = (f"{n}. {reference.describe(each, 'vi')}" for n, each in enumerate(signature.parameters, 1))
    return "\n".join([_NO_WORKING, "", f"Các đối số của {signature.name}, theo thứ tự:", *arguments])


def _on_form(form: Form, field: Field, line: int) -> HostDialog[str]:
    """The working of one result, by the route that the sheet used."""
    assert field.calc
    if field.calc.known and (typed := (yield order("read", _cell(form.fields[field.calc.known], line)))[0]):
        return f"{typed} {field.quantity.unit}, được gõ trực tiếp."
    if field.quantity.kind == "truth":  # the cell holds only a piece of SOIL_REVIEW's answer
        if any(argument.whole_column or len(argument.fields) > 1 for argument in field.arguments):
            return ""
        cells = [_cell(form.fields[a.fields[0]], line) if a.fields else '""' for a in field.arguments]
        calls = [(field.calc.function.sheet_name, ",".join(cells))]
    else:
        [formula] = yield order("formula", _cell(field, line))
        calls = list(_calls(formula))[::-1]  # the preferred route is written last
    for function, arguments in calls:
        if text := (yield order("evaluate", _question(f"{function}:{form.id}:{field.name}", arguments)))[0]:
            return text
    return ""


def _calls(formula: str) -> Iterator[tuple[str, str]]:
    """The name and the arguments of each method that the formula calls."""
    from xl_soil.engine.formula_text import first_method_call

    changed = int(formula.startswith("="))
    while changed and (call := first_method_call(formula)):
        yield call
        formula, changed = re.subn(rf"(?i){call[0]}\(", "N(", formula, count=1)


def _question(function: str, arguments: str) -> str:
    # A form has a cell named `language`; other sheets do not.
    return f'SOIL_EXPLAIN(IFERROR(language,"vi"),"{function}",{arguments})'


def _steps(form: Form, cell: str) -> list[tuple[Field, int]]:
    """The results that follow from a reading, or that lead to a result, each with its line of the table.

    Excel lets only a form's readings be selected, so a reading stands for what is computed from it.
    """
    field = next((field for field in form.fields.values() if cell in field.cell_names()), None)
    if field is None:
        return []
    if field.calc:
        sources = [form.fields[name] for name in form.sources(field.name)]
        # The result of a whole table is not explained by its first line.
        earlier = [source for source in sources if source.calc and (field.rows or not source.rows)]
        steps = [*earlier[: _MOST_STEPS - 1], field]
    else:
        steps = [calc for calc in form.calcs if field.name in form.sources(calc.name)]
    steps.sort(key=lambda step: len(form.sources(step.name)))  # a step comes after those that it uses
    return [(step, field.cell_names().index(cell)) for step in steps]


def _cell(field: Field, line: int) -> str:
    return field.cell_names()[line if line < field.rows else 0]
