"""A form with made-up readings that has all that issuing needs."""

from tests.support.lab import layer_readings
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form


def write_signed_layer(path, first_mass=2980):
    path.write_bytes(
        filled_form(FORMS["layer-ring"], layer_readings(first_mass, sample=path.stem), macros=True)
    )
    return path
