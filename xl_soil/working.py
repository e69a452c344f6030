"""The working of a calculation as text: its formula, the numbers, the result and the clause."""

import copy
from collections.abc import Sequence
from dataclasses import replace

from xl_soil.language import Language, Text, show
from xl_soil.methods.glossary import choice_name
from xl_soil.problems import CellError, Problem
from xl_soil.quantity import Quantity, is_blank
from xl_soil.worksheet import Function, Outcome

_TRUTH = {True: Text("đúng", "TRUE"), False: Text("sai", "FALSE")}


def sentence(problems: Sequence[Problem], language: Language) -> str:
    """All the problems of one step as a single sentence."""
    if not problems:
        return ""
    return "; ".join(problem.text.say(language).removesuffix(".") for problem in problems) + "."


def in_symbols(function: Function, formula: Text, language: Language) -> str:
    """The formula with each argument's symbol, or its label if it has none."""
    terms = {p.name: p.quantity.symbol or p.quantity.label.say(language).lower() for p in function.parameters}
    return formula.say(language).format(**terms)


def working(function: Function, outcome: Outcome, language: Language) -> str:
    """The working of one call, followed by its problems. A call with no result has only its problems."""
    problems, value, result = sentence(outcome.problems, language), outcome.value, function.result
    if value == "" or isinstance(value, CellError):
        return problems
    formula = function.formula_for(outcome.readings)
    steps = [result.symbol or result.label.say(language)]
    used = [parameter for parameter in function.parameters if f"{{{parameter.name}}}" in formula.en]
    if all(parameter.quantity.symbol and not parameter.series for parameter in used):
        steps.append(in_symbols(function, formula, language))
    numbers = {
        p.name: _shown(p.quantity, reading, language)
        for p, reading in zip(function.parameters, outcome.readings)
    }
    steps.append(formula.say(language).format(**numbers))
    steps.append(
        result.quote(value).say(language) if isinstance(value, float) else _shown(result, value, language)
    )
    separator = " → " if result.kind == "truth" else " = "
    return f"{separator.join(steps)} ({function.clause.say(language)}). {problems}".strip()


def as_on_form(function: Function, form_id: str, field_name: str) -> Function:
    """A copy of the function with the symbols and the clause that it has in one result of a form."""
    from xl_soil.forms import FORMS  # a sheet without a form has no need to load them

    form = FORMS.get(form_id)
    field = form.fields.get(field_name) if form else None
    routes = field.calc.routes if field and field.calc else ()
    call = next((call for call in routes if call.function.name == function.name), None)
    if not (form and field and call):
        return function
    shown = copy.copy(call.function)
    shown.result = replace(function.result, symbol=field.quantity.symbol, label=field.quantity.label)
    shown.parameters = [
        replace(parameter, quantity=replace(parameter.quantity, symbol=symbol))
        if argument.fields and (symbol := form.fields[argument.fields[0]].quantity.symbol)
        else parameter
        for parameter, argument in zip(function.parameters, form.arguments(call))
    ]
    return shown


def _shown(quantity: Quantity, reading: object, language: Language) -> str:
    if isinstance(reading, list):
        return show([_shown(quantity, item, language) for item in reading if not is_blank(item)], language)
    if isinstance(reading, bool):
        return _TRUTH[reading].say(language)
    if isinstance(reading, str):
        return show(choice_name(quantity, reading), language)
    return "–" if reading is None else show(reading, language)
