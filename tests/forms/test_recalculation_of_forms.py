"""The rules for forms lie above the engine, which knows no form."""

from xl_soil.engine.recalculation import Recalculation
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.recalculation import FormRecalculation
from xl_soil.forms.drawing.render import render


def test_only_a_forms_recalculation_moves_its_axis_off_zero():
    form = FORMS["proctor"]
    # A very light first point puts the lowest density under 5/6 of the highest.
    masses = list(form.example["mould_wet"])
    masses[0] -= 400
    data = render(form, {**form.example, "mould_wet": masses}, macros=False)
    [plain], [adjusted] = (kind(data).charts().values() for kind in (Recalculation, FormRecalculation))
    assert adjusted.count(b"min val=") == plain.count(b"min val=") + 1
