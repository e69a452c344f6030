"""A form with made-up readings that has all that issuing needs."""

from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form

_NEEDED = {
    "proctor_source": "Chủ đầu tư cung cấp",
    "tested_by": "Thí nghiệm viên A",
    "checked_by": "Kỹ sư B",
    "approved_by": "Trưởng phòng C",
}


def write_signed_layer(path):
    form = FORMS["layer-ring"]
    path.write_bytes(filled_form(form, form.example | _NEEDED, macros=True))
    return path
