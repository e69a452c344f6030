"""The limits and their form. The readings are made up."""

import random

import numpy as np
import pytest

from tests.support.readings import example_cells, is_stopped, reviewed, said
from xl_soil.cells import call
from xl_soil.problems import NUM

NO_THREADS = {f"plastic_{name}_{n}": None for name in ("can", "can_wet", "can_dry") for n in (1, 2)}


def result(sheet, name):
    return sheet.column(name)[0]


def test_the_cup_agrees_with_numpy_in_any_order():
    chance = random.Random(21)
    for _ in range(100):
        blows = [chance.randint(12, 24), chance.randint(26, 40), *chance.sample(range(12, 40), 2)]
        chance.shuffle(blows)
        waters = [70 - 15 * np.log10(count) + chance.uniform(-0.5, 0.5) for count in blows]
        expected = np.polyval(np.polyfit(np.log10(blows), waters, 1), np.log10(25))
        assert call("SOIL_LIQUID_LIMIT_CUP", [blows, waters]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("LIQUID_LIMIT_CUP", ([35, 21], [41, 45])),
        ("LIQUID_LIMIT_CUP", ([35, 30, 26], [41, 42, 43])),
        ("LIQUID_LIMIT_CUP", ([25, 25, 25], [41, 42, 43])),
        ("PLASTICITY_INDEX", (22.5, 43.6)),
        ("LIQUIDITY_INDEX", (20, 25, 25)),
        ("PLASTICITY_ZONE", (21.1, 43.6)),
    ],
)
def test_impossible_readings(name, arguments):
    assert call(f"SOIL_{name}", arguments) == NUM


@pytest.mark.parametrize(
    ("name", "cans", "doubted"),
    [
        ("LIQUID_LIMIT_CONE", (50.1, 52.1), False),
        ("LIQUID_LIMIT_CONE", (50, 52.1), True),
        ("LIQUID_LIMIT_CONE", (78, 82), False),
        ("LIQUID_LIMIT_CONE", (80, 84.1), True),
        ("PLASTIC_LIMIT", (37, 39.1), True),
        ("PLASTIC_LIMIT", (40, 44), False),
    ],
)
def test_parallel_cans(name, cans, doubted):
    assert bool(call("SOIL_DOUBTS", ["en", name, cans])) == doubted


def test_the_cone_gives_the_class_and_the_estimates_and_the_cup_the_zone():
    sheet = reviewed("atterberg")
    cone, plastic = (100 * 6.34 / 20 + 100 * 6.82 / 21) / 2, (100 * 1.92 / 10 + 100 * 2.1 / 10.5) / 2
    optimum = 0.4 * cone + 5
    assert result(sheet, "cone_liquidity_index") == pytest.approx((21.5 - plastic) / (cone - plastic))
    # Ip is 12.5 by the cone, and 17.5 by the cup, which would be sét.
    assert (result(sheet, "soil"), result(sheet, "plasticity_zone")) == ("á sét", "CL")
    assert result(sheet, "estimated_max_density") == pytest.approx(0.95 * 2.70 / (1 + 0.027 * optimum))
    measured = reviewed("atterberg", particle_density=2.8)
    assert result(measured, "estimated_max_density") == pytest.approx(0.95 * 2.8 / (1 + 0.028 * optimum))


def test_the_cup_alone_gives_no_class_and_no_estimate():
    no_cone = {f"cone_{name}_{n}": None for name in ("can", "can_wet", "can_dry") for n in (1, 2)}
    sheet = reviewed("atterberg", **no_cone)
    assert not sheet.findings
    assert [result(sheet, name) for name in ("soil", "estimated_optimum", "plasticity_zone")] == [
        "",
        "",
        "CL",
    ]


def test_a_non_plastic_soil_has_no_index():
    sheet = reviewed("atterberg", **NO_THREADS, non_plastic="không dẻo")
    assert not is_stopped(sheet) and result(sheet, "cup_plasticity_index") == ""


@pytest.mark.parametrize(
    ("changes", "kind", "cell", "words"),
    [
        (
            {"plastic_can_wet_1": 28.4, "plastic_can_wet_2": 29.5},
            "error",
            "plastic_limit",
            "above the liquid",
        ),
        ({"non_plastic": "NP"}, "error", "non_plastic", "contradicts"),
        ({"blows_3": 27, "blows_4": 26}, "error", "cup_liquid_limit", "both sides of 25"),
        ({"cone_can_wet_2": 43.67}, "doubt", "cone_can_water_2", "2 points apart"),
        ({"cup_can_wet_4": 41.18}, "doubt", "cup_can_water_4", "off the flow curve"),
        ({"blows_1": 16, "blows_2": 22, "blows_3": 28, "blows_4": 34}, "doubt", "cup_liquid_limit", "fewer"),
        ({"plastic_can_wet_1": 25.3, "plastic_can_wet_2": 26.3}, "doubt", "plastic_limit", "too low"),
        ({"water_content": 215}, "doubt", "water_content", "decimal mark"),
        ({"particle_density": 1.7}, "doubt", "particle_density", "unusual"),
        ({"cone_can_wet_1": 51.2, "cone_can_wet_2": 52.7}, "doubt", "cone_liquid_limit", "factor of 2"),
        ({"blows_2": None}, "doubt", "blows_2", "Blank: Blows"),
        ({"plastic_can_dry_2": None}, "doubt", "plastic_can_dry_2", "Blank"),
        ({"plastic_can_wet_1": 25.7, "plastic_can_wet_2": 26.7}, "doubt", "cup_plasticity_index", "U-line"),
    ],
)
def test_a_problem_names_its_cell(changes, kind, cell, words):
    sheet = reviewed("atterberg", **changes)
    assert any(name == cell and words in text for name, text in said(sheet, kind)), sheet.findings


@pytest.mark.parametrize("without_limit", [(), ("cone_",), ("cup_", "blows")])
@pytest.mark.parametrize("non_plastic", [None, "NP"])
@pytest.mark.parametrize("water_content", [None, 21.5])
def test_a_part_that_a_lab_may_leave_out_is_no_doubt(without_limit, non_plastic, water_content):
    left_out = {name: None for name in example_cells("atterberg") if name.startswith(without_limit)}
    threads = NO_THREADS if non_plastic else {}
    sheet = reviewed("atterberg", **left_out, **threads, non_plastic=non_plastic, water_content=water_content)
    assert not sheet.findings
