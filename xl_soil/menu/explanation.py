"""The working of the selected cell: formula, numbers, result and clause."""

from xl_soil.forms import FORMS
from xl_soil.forms.model import Form
from xl_soil.menu import places
from xl_soil.menu.orders import HostDialog, order

_MOST_STEPS = 8  # that a message box can show


def explain() -> HostDialog[None]:
    yield from places.open_workbook()
    formula, name = yield order("formula")
    questions = [explaining_formula(formula)]
    if name and not questions[0]:
        # Excel lets only a form's readings be selected, so a reading stands for what is computed from it.
        [form_id] = yield order("read", "form_id")
        if form_id in FORMS and (steps := _steps_through(FORMS[form_id], name)):
            questions = [explaining_formula(text) for text in (yield order("formula", *steps))]
    if not any(questions):
        yield order(
            "tell", "Ô này không dùng hàm SOIL_ nào. Hãy chọn một ô số liệu hoặc kết quả của biểu mẫu."
        )
        return
    workings: list[str] = []
    for question in filter(None, questions):
        if len(workings) < _MOST_STEPS:
            workings += filter(None, (yield order("evaluate", question)))
    yield order("tell", "\n\n".join(dict.fromkeys(workings)) or "Chưa có đủ số liệu để tính.")


def explaining_formula(formula: str) -> str:
    """A formula for the host to evaluate, since only the host knows what the arguments hold."""
    from xl_soil.engine.formula_text import first_method_call

    call = first_method_call(formula) if formula.startswith("=") else None
    # A form has a cell named `language`; other sheets do not.
    return 'SOIL_EXPLAIN(IFERROR(language,"vi"),"{}",{})'.format(*call) if call else ""


def _steps_through(form: Form, cell: str) -> list[str]:
    """The named cells that follow from a reading, or lead to a result; of a table, those of its row."""
    for field in form.fields.values():
        if cell in field.cell_names():
            row = field.cell_names().index(cell)
            if field.calc:
                steps = [form.fields[name] for name in form.sources(field.name)][:_MOST_STEPS][::-1]
            else:
                steps = [calc for calc in form.calcs if field.name in form.sources(calc.name)]
            return [step.cell_names()[row if row < step.rows else 0] for step in steps if step.calc]
    return []
