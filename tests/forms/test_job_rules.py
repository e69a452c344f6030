"""A job's own rules on a layer sheet. Readings are made up: γmax is 1.7, so K95 asks for γc = 1.615."""

import random

import pytest

from tests.support.layers import day, layer_sheet
from tests.support.workbooks import named_values
from xl_soil.cells import call
from xl_soil.forms import FORMS
from xl_soil.problems import VALUE
from xl_soil.records.computed import Computed
from xl_soil.records.record import Record

PASS, FAIL, CHECK = "Đạt", "Không đạt", "Cần kiểm tra"
SHORTFALL = {"shortfall": 0.03, "shortfall_share": 10}
TWO_PER_1000 = {"points_per_area": 2, "unit_area": 1000}


def readings(dry, waters=None, **more):
    waters = waters or [20] * len(dry)
    ring_wet = [1000 + 10 * density * (100 + water) for density, water in zip(dry, waters, strict=True)]
    constants = {"ring": 1000, "volume": 1000, "max_dry_density": 1.7, "optimum_water": 19, "required": 95}
    return {**constants, "ring_wet": ring_wet, "water_content_known": waters, "date": day(9), **more}


def layer(dry, waters=None, **more):
    return Computed(Record.of(FORMS["layer-ring"], readings(dry, waters, **more)))


@pytest.mark.parametrize(
    ("dry", "waters", "more", "verdict"),
    [
        ([1.65, 1.65], [20, 21.1], {}, PASS),
        ([1.65, 1.65], [17, 21.04], {"water_band": "±2"}, PASS),
        ([1.65, 1.65], [20, 21.1], {"water_band": "±2"}, FAIL),
        ([1.65, 1.65, 1.65], [20, 21.1, 20], {"water_band": 2, "retest_of": [None, None, "2"]}, PASS),
        ([1.65], [17.5], {"water_band": "-1/+3"}, FAIL),
        ([1.65, 1.65], [18, 22], {"water_band": "+3/-1"}, PASS),
        ([1.65], [21], {"water_band": "10 % W0"}, FAIL),  # 17.1 to 20.9
        ([1.65], [21], {"water_band": "10 %"}, CHECK),  # points, or a share of W0?
        ([1.65], [20], {"water_band": "vừa phải"}, CHECK),
        ([1.65], [20], {"water_band": "2", "optimum_water": None}, CHECK),
        ([1.65], [20], {"optimum_water": "19 ± 2", "date": "9 và 10/3"}, PASS),  # no rule reads them
        ([1.65] * 9 + [1.585], None, SHORTFALL, PASS),
        ([1.65] * 9 + [1.584], None, SHORTFALL, FAIL),
        ([1.65] * 8 + [1.60], None, SHORTFALL, FAIL),  # one in nine is above 10 %
        ([1.65] * 9 + [1.60], [20] * 9 + [22], SHORTFALL | {"water_band": "2"}, FAIL),
        ([1.65] * 9 + [1.60], [22] + [20] * 9, SHORTFALL | {"water_band": "2"}, FAIL),
        ([1.65] * 9 + [1.60], None, SHORTFALL | {"follows_report": "12/26"}, FAIL),
        ([1.65] * 9 + [1.60], None, {"shortfall": 0.03}, CHECK),
        ([1.65] * 9 + [1.60], None, SHORTFALL | {"shortfall": 0.3}, CHECK),
        ([1.65] * 3, None, TWO_PER_1000 | {"layer_area": 1500}, PASS),
        ([1.65] * 3, None, TWO_PER_1000 | {"layer_area": 1501}, FAIL),
        ([1.6, 1.65, 1.65], None, TWO_PER_1000 | {"layer_area": 1500, "retest_of": [None, None, "1"]}, FAIL),
        ([1.65] * 3, None, TWO_PER_1000, CHECK),
        ([1.65], None, TWO_PER_1000 | {"follows_report": "12/26"}, PASS),
        ([1.6, 1.65], None, {"retest_of": [None, "1"], "retest_date": [None, day(10)]}, PASS),
        ([1.6, 1.65], None, {"retest_of": [None, "1"], "retest_date": [None, day(8)]}, CHECK),
    ],
)
def test_the_layers_verdict(dry, waters, more, verdict):
    assert layer(dry, waters, **more).values["layer_verdict"].vi == verdict


def test_the_shortfall_is_taken_from_a_points_own_corrected_maximum():
    # 1/(0.8/1.7 + 0.2/2.6) = 1.8264, and 95 % of it is 1.735.
    oversize = {"oversize_content": [20, 20], "oversize_density": 2.6}
    assert layer([1.71, 1.70], [15, 15], **oversize, **SHORTFALL).values["tolerated_count"] == 1


def test_the_cells_of_the_sheet_apply_the_rules_too():
    rules = SHORTFALL | TWO_PER_1000 | {"layer_area": 1200, "water_band": "±2"}
    page = named_values(layer_sheet(**readings([1.65, 1.60, 1.65], [20, 20, 22], **rules)))
    assert [page[f"verdict_{n}"] for n in (1, 2, 3)] == [PASS, FAIL, FAIL]
    assert (page["failure_count"], page["tolerated_count"], page["points_needed"]) == (2, 1, 3)
    assert page["layer_verdict"] == FAIL and "từ 17 đến 21 %" in page["notes"]


def test_only_the_rules_that_were_applied_are_stated():
    def stated(**more):
        return " ".join(rule.en for rule in FORMS["layer-ring"].rules(layer([1.65], **more).values))

    assert stated() == stated(shortfall=0.03) == "The layer passes if every point does, at its last test."
    assert stated(required=None) == ""
    every = stated(water_band="-1/+3", layer_area=400, **SHORTFALL, **TWO_PER_1000)
    assert all(part in every for part in ("from 18 to 22 %", "at least 1 for", "10 % of", "0.03 g/cm³"))
    assert "not on the whole layer" in stated(retest_of=["x"], **SHORTFALL)


def test_a_sheet_of_retests_names_the_report_that_it_follows():
    [(_, finding)] = layer([1.65], follows_report="0012/2026").findings
    assert (
        finding.problem.kind == "note" and "phiếu số 0012/2026, không kết luận cho cả lớp" in finding.text.vi
    )


@pytest.mark.parametrize("band", ["-2", "1-3", "2 3", "W0", "±"])
def test_a_band_that_could_mean_two_things_is_refused(band):
    assert call("SOIL_POINT_PASSES", [96, 95, 18, 18, band]) == VALUE


def test_random_layers_are_judged_as_by_hand():
    chance, verdicts = random.Random(18), set()
    for _ in range(60):
        count, share, needed = chance.randint(3, 15), chance.choice([10, 25, 100]), chance.randint(1, 6)
        # In mg/cm³: 1615 is K95, and 1615 − 30 is the least that the shortfall allows.
        dry = chance.choices([1650, 1615, 1613, 1585, 1584], [20, 3, 2, 2, 1], k=count)
        waters = chance.choices([20, 21, 21.1], [30, 3, 1], k=count)
        rules = TWO_PER_1000 | {"layer_area": 500 * needed, "water_band": "2"}
        rules |= {"shortfall": 0.03, "shortfall_share": share}
        short = sum(density < 1615 for density in dry)
        passes = count >= needed and max(waters) <= 21 and min(dry) >= 1585 and 100 * short <= share * count
        verdict = layer([density / 1000 for density in dry], waters, **rules).values["layer_verdict"].vi
        assert verdict == (PASS if passes else FAIL), (dry, waters, rules)
        verdicts.add(verdict)
    assert verdicts == {PASS, FAIL}
