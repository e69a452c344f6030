"""What a form says of a doubtful reading. Each case changes a form's example; the readings are made up."""

import pytest

from tests.support.readings import example_cells, is_stopped, reviewed, said, verdict
from tests.support.workbooks import example_form, named_values
from xl_soil.cells import call
from xl_soil.forms import FORMS
from xl_soil.forms.compute import Computation

CHECK = "Cần kiểm tra"
PERCENT_SIGN = {"max_dry_density_1": 1.68, "wet_density_1": 1.70, "water_content_1": 0.185}
CAN_IN_KG = {"can": 0.01825, "can_wet": 62.40, "can_dry": 55.10}
NO_CANS = {"can": None, "can_wet": None, "can_dry": None}
CALIBRATION = {"sand_density": None, "volume": 3216.6, "container": 2100}
THREE_WEIGHINGS = {f"container_sand_{n}": mass for n, mass in enumerate((6700, 7150, 7600), 1)}
POINT_3_CANS = {f"{name}{can}_3": None for name in NO_CANS for can in ("", "_b")}


@pytest.mark.parametrize(
    ("form_id", "changes", "cell", "words"),
    [
        ("compaction-log", PERCENT_SIGN, "water_content_1", "18.5, not 18.5%"),
        ("a1-ring", CAN_IN_KG, "can", "kg"),
        ("a1-ring", {"ring": 0.1505}, "ring", "kg"),
        (
            "a1-ring",
            {**NO_CANS, "volume": 1000, "ring_wet": 3240, "water_content_known": 25, "max_dry_density": 1.85},
            "dry_density",
            "wetter than saturated",
        ),
        ("a1-ring", {"water_content_known": 5}, "water_content_known", "the readings give 11.0763"),
        ("a1-ring", {"can_dry": 42.75}, "can_dry", "is 0"),
        ("a2-sand", CALIBRATION | THREE_WEIGHINGS, "container_sand_3", "more than 2 % apart"),
        ("funnel", {"can_dry_b": 58.09}, "can_water_b", "5.2 to 19.8"),
        ("funnel", {"can_dry_b": None}, "can_dry_b", "Blank: Can + dry soil"),
        ("moisture", {"can_dry_2": 28}, "can_water_2", "far apart"),
        ("moisture", {"can_3": 1.3, "can_wet_3": 30}, "can_dry_3", "Blank"),
        ("proctor", {"can_wet_b_2": 67}, "can_water_b_2", "far apart"),
        ("proctor", POINT_3_CANS, "can_3", "Blank: Mass of can"),
        ("proctor", {"mould_wet_2": None}, "mould_wet_2", "Blank: Mould + wet soil"),
        ("proctor", {"mould_wet_3": 3341}, "dry_density_3", "below both its neighbours"),
        ("proctor-12790", {"can_3": 2.395}, "can_3", "lighter than the other cans"),
        ("layer-ring", {"can_1": 1.825}, "can_1", "lighter than the other cans"),
        ("float", {"wet_density": 2.5}, "wet_density", "ends at 2.2"),
        ("b1-falling-head", {"time_3": 1418}, "k_3", "factor of 3"),
        ("b1-falling-head", {f"time_{n}": 90 / 86400 for n in (1, 2, 3)}, "time_1", "0:01:30"),
        ("b1-falling-head", {"temperature_2": None}, "temperature_2", "Blank: Water temperature"),
        ("b1-falling-head", {"standpipe_area": None, "volumes_1": 0.283}, "volumes_1", "only 0.01 cm²"),
        ("b1-falling-head", {"standpipe_area": None, "volumes_1": 1.13}, "volumes_1", "only 0.04 cm²"),
        ("layer-ring", {"max_dry_density": 1.829}, "max_dry_density", "already corrected for oversize"),
        ("b2-constant-head", {"volume_4": None}, "volume_4", "Blank: Water collected"),
        ("shrinkage", {"over_plates_6": 34.0}, "log_height_6", "grew from 23.5 to 24"),
    ],
)
def test_a_doubt_stands_beside_its_reading_and_no_verdict_is_given(form_id, changes, cell, words):
    sheet = reviewed(form_id, **changes)
    assert any(name == cell and words in text for name, text in said(sheet, "doubt")), sheet.findings
    assert {verdict(sheet, name) for name in ("verdict", "verdict_1", "ended")} <= {None, CHECK}


@pytest.mark.parametrize(
    ("form_id", "changes", "words"),
    [
        ("a1-ring", {"coarse_dry": 4}, "needs a 200 mm ring"),
        ("a1-ring", {"volume": None, "diameter": 5, "height": 3, "ring": 40, "ring_wet": 136}, "smallest"),
        ("a1-ring", {**NO_CANS, "water_content_known": 11, "coarse_dry": 5}, "can + dry soil are missing"),
        ("a2-sand", {"cone_initial": 10000, "initial": 8000, "remaining": 5190}, "5.2.5.5"),
        ("b1-falling-head", {}, "h/D = 1.29"),
        ("gravelly-permeability", {"diameter": None, "area": 77.76, "height": 12.85}, "h/D = 1.29"),
        ("b1-falling-head", {"temperature_1": 30, "temperature_2": 30, "temperature_3": 31}, "Poiseuille"),
        ("b2-constant-head", {f"h2_{n}": 20 for n in (4, 5, 6)}, "same loss of head"),
        ("layer-ring", {"volume": 700, "ring": 1610}, "smallest"),
        ("repose", {"plate_diameter": 130}, "5.2.1"),
        ("proctor", {"oversize_content": 3}, "above 5 %, and 22 TCN 02-71 above 10 %"),
    ],
)
def test_a_departure_from_the_method_is_one_note_and_stops_nothing(form_id, changes, words):
    sheet = reviewed(form_id, **changes)
    assert len({text for _, text in said(sheet, "note") if words in text}) == 1, sheet.findings
    assert not is_stopped(sheet)


@pytest.mark.parametrize(
    ("form_id", "changes", "cell", "words"),
    [
        ("b2-constant-head", {"length_2": 45}, "length_2", "specimen's height, 30 cm"),
        ("shrinkage", {"end_mass": 160}, "end_mass", "above the initial water content"),
        ("a1-ring", {"over_5mm": 3, "over_20mm": 4}, "over_20mm", "more than the 3 % over 5 mm"),
        ("gravelly-permeability", {"liquid_limit": 20, "plastic_limit": 35}, "plastic_limit", "liquid limit"),
        ("gravelly-permeability", {"over_20mm": 31}, "over_20mm", "more than the 30 % over 2 mm"),
        (
            "moisture",
            {"oven_can_1": 15, "oven_can_wet_1": 45, "oven_previous_dry_1": 46, "oven_can_dry_1": 40},
            "oven_previous_dry_1",
            "with wet soil",
        ),
        ("float", {"wet_density": 1850}, "wet_density", "decimal mark"),
        ("a1-ring", {"coarse_dry": "ít"}, "coarse_dry", "not a number"),
    ],
)
def test_an_error_is_named_once_and_leaves_no_pass(form_id, changes, cell, words):
    sheet = reviewed(form_id, **changes)
    [(name, text)] = said(sheet, "error")
    assert name == cell and words in text
    assert "Đạt" not in {word.vi for word in sheet.verdicts().values()}


def test_a_ring_known_by_its_volume_alone_must_still_suit_the_gravel():
    assert verdict(reviewed("a1-ring", coarse_dry=4), "scope") == "Không đạt"  # 25 % in a 100 mm ring
    assert verdict(reviewed("a1-ring", coarse_dry=1), "scope") == "Đạt"


def test_no_pass_is_given_without_the_reading_that_it_judges():
    specimen = {"area": None, "diameter": 6.2, "height": 4}
    assert verdict(reviewed("b1-falling-head", **specimen), "scope") is None
    assert verdict(reviewed("b1-falling-head", **specimen, largest_particle=5), "scope") == "Đạt"
    assert verdict(reviewed("b1-falling-head", **specimen | {"height": 6}), "scope") == "Không đạt"
    assert verdict(reviewed("layer-ring", gravel_content=8), "scope") == "Đạt"
    assert verdict(reviewed("layer-ring", gravel_content=8, volume=None), "scope") != "Đạt"


def test_a_misprint_is_named_at_its_own_temperature():
    [(_, text)] = said(reviewed("b3-viscosity", temperature=27.5), "note")
    assert text.startswith("At 28 °C, η = 2.12 is used, not the misprinted 2.17")


def test_a_doubt_in_one_row_of_a_log_leaves_the_others_their_verdicts():
    sheet = reviewed("compaction-log", **PERCENT_SIGN)
    assert [verdict(sheet, f"verdict_{n}") for n in (1, 2, 3, 4)] == [CHECK, "Đạt", "Không đạt", None]


def test_a_test_without_any_temperature_is_not_half_filled():
    assert not is_stopped(
        reviewed("b1-falling-head", temperature_1=None, temperature_2=None, temperature_3=None)
    )


def test_a_roller_trial_may_stop_rolling_a_layer_that_has_reached_its_target():
    assert not is_stopped(reviewed("roller-trial", dry_density_a_4=None, dry_density_a_5=None))


def code_of(sheet):
    [code] = {finding.code for _, finding in sheet.findings if finding.code}
    return code


def test_a_high_k_on_a_layer_is_one_doubt():
    doubts = said(
        reviewed("layer-ring", ring_wet_7=3280, oversize_content_7=None, water_content_known_7=12), "doubt"
    )
    assert [name for name, _ in doubts] == ["compaction_ratio_7"]


def test_only_its_own_code_confirms_a_doubt():
    code = code_of(reviewed("a1-ring", **CAN_IN_KG))
    assert verdict(reviewed("a1-ring", **CAN_IN_KG, confirmed=f" {code.lower()}, Z00")) == "Không đạt"
    for typed in ("không", " ", "x", 1, f"{code}1"):
        assert verdict(reviewed("a1-ring", **CAN_IN_KG, confirmed=typed)) == CHECK
    assert verdict(reviewed("a1-ring", **CAN_IN_KG | {"can": 0.025}, confirmed=code)) == CHECK


def test_the_page_gives_the_reason_and_then_says_that_it_was_confirmed():
    dense = {"max_dry_density": 1.38}  # K = 100·1.4725/1.38
    page = named_values(example_form("a1-ring", **dense))
    assert page["verdict"] == CHECK and page["status"].startswith(CHECK) and "106,7" in page["notes"]
    page = named_values(example_form("a1-ring", **dense, confirmed=code_of(reviewed("a1-ring", **dense))))
    assert (page["verdict"], page["status"] or "") == ("Đạt", "")
    assert page["notes"].startswith("Đã kiểm tra và xác nhận: Hệ số đầm chặt = 106,7")


def test_times_are_read_on_a_form_as_they_are_written():
    page = named_values(
        example_form(
            "gravelly-permeability",
            start=["8h30", 46090 + 8 / 24, None],
            end=["10:00", "9h30", None],
            time=[None, None, "1:30:00"],
        )
    )
    assert [page[f"time_used_{n}"] for n in (1, 2, 3)] == [5400] * 3


def test_a_half_is_stored_as_a_half():
    assert call("SOIL_FLOAT_WATER", [1.95, 1.60]) == 21.875  # Calc shows 21.874999999999993 as 21.87


def test_oversize_is_labelled_by_its_bulk_specific_gravity():
    assert "Bulk specific gravity" in FORMS["proctor"].fields["oversize_density"].quantity.label.en


def curve(waters, densities):
    readings = {"water_content": waters, "dry_density": densities}
    return Computation(FORMS["proctor"], readings, [0] * len(waters)).findings()


def test_one_bad_point_of_a_curve_is_named_in_its_own_row():
    found = curve([10.0, 12.0, 14.0, 16.0, 18.0], [1.60, 16.8, 1.72, 1.68, 1.60])
    assert [(row, finding.field) for row in found for finding in found[row]] == [(1, "dry_density")]


def test_sand_that_is_densest_when_dry_gets_advice_that_can_be_followed():
    waters, densities = [0.0, 3.0, 6.0, 9.0, 12.0, 15.0, 17.0], [1.7, 1.64, 1.625, 1.66, 1.69, 1.66, 1.62]
    advice = curve(waters, densities)[0][0].problem.text.en
    assert "inner peak near W = 12 %" in advice and "below W = 6 %" in advice
    assert call("SOIL_MAX_DRY_DENSITY", [waters[2:], densities[2:]]) == pytest.approx(1.69, abs=0.005)


@pytest.mark.parametrize(("typed", "word"), [("x", "Đạt"), ("Có", "Đạt"), ("không", CHECK), (None, CHECK)])
def test_a_row_of_a_register_is_confirmed_by_a_word(typed, word):
    readings = {"wet_density": [2.0], "water_content": [10.0], "max_dry_density": [1.7], "required": [95.0]}
    computation = Computation(FORMS["compaction-log"], readings | {"confirmed": [typed]}, [0])
    assert computation.verdicts("verdict")[0].vi == word


@pytest.mark.parametrize("form_id", FORMS)
def test_no_example_and_no_blank_form_raises_a_doubt(form_id):
    assert not is_stopped(reviewed(form_id))
    assert not reviewed(form_id, **dict.fromkeys(example_cells(form_id))).findings


BIG_RING = {"volume": None, "diameter": 15, "height": 20, "ring": 2400, "ring_wet": 8200}


@pytest.mark.parametrize(
    ("form_id", "changes", "words"),
    [
        ("a1-ring", {"over_5mm": 0, "over_10mm": 0}, ""),
        ("a1-ring", {"over_10mm": 2}, "over 5 mm, too coarse for a 100 mm ring"),
        ("a1-ring", BIG_RING | {"over_5mm": 10, "over_10mm": 0}, ""),
        ("a1-ring", BIG_RING | {"over_5mm": 10.5}, "5 to 10 mm are 10.5 %, above the 10 % for a 150 mm"),
        ("layer-ring", {"volume": 6280, "over_10mm": 12, "over_20mm": 0}, "10 to 20 mm are 12 %"),
        ("layer-ring", {"volume": 6280, "over_5mm": 31, "over_10mm": 5}, "5 to 20 mm are 31 %"),
        ("a2-sand", {"over_20mm": 9, "over_40mm": 3}, "over 40 mm, too coarse for the small cylinder"),
        ("a2-sand", {"over_20mm": 9, "over_40mm": 3, "cylinder": "Lớn"}, ""),
        ("layer-sand", {"over_20mm": 14, "cylinder": "lớn"}, "20 to 60 mm are 14 %"),
        ("gravelly-permeability", {"over_20mm": 15}, ""),
        ("gravelly-permeability", {"over_20mm": 16}, "above the 15 %"),
    ],
)
def test_each_size_of_gravel_has_its_limit(form_id, changes, words):
    notes = {text for _, text in said(reviewed(form_id, **changes), "note") if "articles o" in text}
    assert len(notes) == bool(words) and all(words in text for text in notes)


@pytest.mark.parametrize(
    ("form_id", "volume", "density", "water"),
    [("b1-falling-head", 77.76 * 12.85, 1.6, 18), ("shrinkage", 75.4, 149.2 / 75.4 / 1.23, 23)],
)
def test_a_remoulded_specimen_is_weighed_out_and_checked(form_id, volume, density, water):
    wanted = {"target": 1.6, "target_water": water - 1, "air_dry_water": 3, "water_content": water}
    sheet = reviewed(form_id, **wanted, dry_density=density)
    assert sheet.column("remould_soil")[0] == pytest.approx(volume * 1.6 * 1.03)
    assert sheet.column("remould_water")[0] == pytest.approx(volume * 1.6 * (water - 4) / 100)
    assert (verdict(sheet, "on_target"), verdict(sheet, "water_on_target")) == ("Đạt", "Đạt")
    sheet = reviewed(form_id, **wanted | {"target": 1.62, "target_water": water - 1.1}, dry_density=density)
    assert (verdict(sheet, "on_target"), verdict(sheet, "water_on_target")) == ("Không đạt", "Không đạt")
    # 1.9 g of grains fill at least 1.9/3 cm³, and 28 % of water another 0.53 cm³.
    [(name, text)] = said(reviewed(form_id, target=1.9, target_water=28), "doubt")
    assert name == "target_water" and "wetter than saturated" in text


def test_sand_for_a_constant_head_is_weighed_out_for_the_planned_height():
    sheet = reviewed("b2-constant-head", planned_height=25)
    assert sheet.column("remould_soil")[0] == pytest.approx(177 * 25 * 1.61 * 1.012)


def test_oven_drying_is_judged_on_the_soil_without_its_can():
    cans = {"oven_can": (200, 200), "oven_can_wet": (260, 260), "oven_can_dry": (250, 250)}
    cans["oven_previous_dry"] = (250.5, 250.6)  # the soil lost 0.99 % and 1.19 %
    sheet = reviewed("moisture", **{f"{name}_{n}": cans[name][n - 1] for name in cans for n in (1, 2)})
    assert [verdict(sheet, f"constant_mass_{n}") for n in (1, 2, 3)] == ["Đạt", "Không đạt", None]
    assert sheet.column("oven_water_content")[0] == pytest.approx(20)
