"""The pycnometer and its form. The readings are made up."""

import pytest

from tests.support.readings import is_stopped, reviewed, said
from xl_soil.cells import call


# The usual table of pure water, in kg/m³.
@pytest.mark.parametrize(("degrees", "density"), [(4, 999.97), (15, 999.10), (25, 997.05), (40, 992.22)])
def test_water(degrees, density):
    assert 1000 * call("SOIL_WATER_DENSITY", [degrees]) == pytest.approx(density, abs=0.006)


def test_the_form_uses_the_water_of_the_test_or_another_liquid():
    flasks = 15 / (15 + 140.20 - 149.68), 15.04 / (15.04 + 139.61 - 149.10)
    mean = reviewed("particle-density").column("particle_density")[0]
    assert mean == pytest.approx(0.99652 * sum(flasks) / 2, rel=1e-5)
    kerosene = {"temperature_1": None, "temperature_2": None}
    sheet = reviewed("particle-density", **kerosene, liquid_density_known_1=0.8, liquid_density_known_2=0.8)
    assert not is_stopped(sheet)
    assert sheet.column("particle_density")[0] == pytest.approx(0.8 * sum(flasks) / 2)


@pytest.mark.parametrize(
    ("changes", "kind", "cell", "words"),
    [
        ({"flask_soil_water_1": 159.68}, "error", "flask_soil_water_1", "below the sum"),
        ({"flask_soil_water_2": 139.61, "flask_water_2": 149.1}, "error", "flask_soil_water_2", "above"),
        ({"flask_soil_water_2": 149.01}, "doubt", "flask_density_2", "0.02"),
        ({"temperature_2": None}, "doubt", "liquid_density_2", "temperature is blank"),
        ({"flask_water_2": None}, "doubt", "flask_water_2", "Blank"),
    ],
)
def test_a_problem_names_its_cell(changes, kind, cell, words):
    sheet = reviewed("particle-density", **changes)
    assert any(name == cell and words in text for name, text in said(sheet, kind)), sheet.findings
