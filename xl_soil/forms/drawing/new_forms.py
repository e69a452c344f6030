"""New forms with their results stored, so that previews and Protected View can show them."""

from collections.abc import Mapping
from typing import Any

from xl_soil.forms import letterhead
from xl_soil.forms.drawing.recalculation import FormRecalculation
from xl_soil.forms.drawing.render import render
from xl_soil.forms.model import Form


def filled_form(form: Form, readings: Mapping[str, Any], macros: bool, tab: str = "") -> bytes:
    """A new form, under the lab's letterhead. Its sheet is named `tab`, or else by the form's id."""
    return FormRecalculation(render(form, readings, macros, letterhead.load(), tab)).saved()


def template(form: Form) -> bytes:
    """A blank form for Excel, with no letterhead."""
    return FormRecalculation(render(form, {}, macros=True)).saved()
