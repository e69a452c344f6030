"""A result that has more than one way to it, and the equipment that a form names. Readings are made up."""

import math

import pytest

from tests.support.readings import reviewed, said
from tests.support.workbooks import example_form, named_values
from xl_soil.forms import FORMS
from xl_soil.records.computed import Computed
from xl_soil.records.record import Record

NO_SAND = dict.fromkeys(("cone_sand", "sand_density", "initial", "remaining"))
OWN_RINGS = {"point_ring_no": ["5", "6"], "point_ring": [1000, 1010], "point_volume": [None, 1000]}
BY_DIAMETER = {"standpipe_area": None, "standpipe_diameter": 0.8}


@pytest.mark.parametrize(
    ("form_id", "changes", "expected"),
    [
        ("a2-sand", NO_SAND | {"hole_volume": 1450}, {"wet_density": 3007 / 1450}),
        ("a2-sand", {}, {"hole_volume_used": (7590 - 545 - 4780) / 1.57}),
        ("a2-sand", {"cone_sand": None, "cone_volume": 350}, {"sand_in_hole": 7590 - 350 * 1.57 - 4780}),
        ("layer-sand", {"cone_sand": None, "cone_volume": 1000}, {"sand_in_hole_1": 8000 - 1430 - 3660}),
        (
            "b1-falling-head",
            BY_DIAMETER,
            {"k_1": 2.3 * 0.5024 * 12.85 / 77.76 / 14.43 * math.log10(71.5 / 19.8)},
        ),
        ("gravelly-permeability", BY_DIAMETER, {"standpipe_area_used": 3.14 * 0.8**2 / 4}),
        (
            "layer-ring",
            OWN_RINGS,
            {"wet_density_1": 1968 / 1021, "wet_density_2": 1971 / 1000, "wet_density_3": 1965 / 1021},
        ),
    ],
)
def test_the_sheet_and_its_record_take_the_same_route(form_id, changes, expected):
    form = FORMS[form_id]
    page, computed = (
        named_values(example_form(form_id, **changes)),
        Computed(Record.of(form, form.example | changes)),
    )
    for cells in (page, computed.cells):
        assert {name: cells[name] for name in expected} == pytest.approx(expected)
    assert not page["status"] and not computed.is_doubtful


def test_the_route_that_was_used_is_known():
    form = FORMS["layer-ring"]
    calc, values = form.fields["wet_density"].calc, Computed(Record.of(form, form.example | OWN_RINGS)).values
    assert [form.route_used(calc, values, line) for line in range(3)] == [*reversed(calc.instead), calc]


@pytest.mark.parametrize(
    ("form_id", "changes", "cell"),
    [
        ("layer-ring", {"ring_no": "3", "point_ring_no_2": "5"}, "point_ring_2"),
        ("layer-ring", {"point_volume_2": 1000}, "point_ring_2"),
        ("layer-ring", {"point_ring_2": 0.99}, "point_ring_2"),
        ("a2-sand", {"hole_volume": 1500}, "hole_volume"),
        ("layer-sand", {"cone_volume": 1100}, "cone_sand"),
        (
            "a2-sand",
            {"cone_sand": None, "cone_volume": 380, "cone_initial": 7590, "cone_remaining_1": 7045},
            "cone_volume",
        ),
        ("b1-falling-head", BY_DIAMETER | {f"volumes_{n}": 12 for n in range(1, 6)}, "standpipe_diameter"),
        ("b1-falling-head", BY_DIAMETER | {"standpipe_diameter": 6}, "standpipe_diameter"),  # in mm
    ],
)
def test_routes_that_disagree_or_are_half_filled_raise_a_doubt(form_id, changes, cell):
    assert cell in dict(said(reviewed(form_id, **changes), "doubt"))


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_equipment_fills_entries_on_its_own_line(form):
    for piece in form.equipment:
        filled = [form.fields[name] for name in piece.values.values()]
        assert all(not field.calc and field.rows == form.fields[piece.name_field].rows for field in filled)
    if "max_dry_density" in {field.name for field in form.entries}:
        assert {"proctor_report", "proctor_source", "job"} <= form.fields.keys()
