"""The head of lab's view of a folder."""

import re
from pathlib import Path

import pandas as pd
import pytest

from tests.support.layers import PASS, SOFT, day, layer_sheet
from tests.support.workbooks import example_form, load, named_cell, parts_of
from xl_soil.forms import FORMS
from xl_soil.records.computed import Computed
from xl_soil.records.record import Record
from xl_soil.records.results import FileResult, FormSheet
from xl_soil.summary.workbook import Summary

GOOD, BAD = 198 / 1.2 / 1.7, 190 / 1.2 / 1.7


def overview(run):
    run("recalc", ".", "--check", "--summary", "s.xlsx")
    return {row[2]: row for row in load("s.xlsx")["Layers"].iter_rows(min_row=5, values_only=True)}


def one_point(path, ring_wet, **heading):
    cans = dict.fromkeys(["can", "can_wet", "can_dry", "depth"])
    readings = {"ring": 1000, "volume": 1000, "water_content_known": 20, "max_dry_density": 1.7}
    example_form("a1-ring", path, project="Đường A", ring_wet=ring_wet, **cans, **readings, **heading)


def test_layers_gather_every_kind_of_form_and_their_retests(run):
    places = {"chainage": ["Km 2+000", "Km 2+050", "Km 2+100"], "position": ["Trái", "Tim", "Phải"]}
    layer_sheet("b.xlsx", ring_wet=[PASS, SOFT, SOFT], **places)
    layer_sheet(
        "a.xlsx", ring_wet=[PASS], sample="lop 03", date=day(10), chainage=["km2+50"], position=["tim"]
    )
    layer_sheet(
        "c.xlsx",
        ring_wet=[SOFT, PASS],
        sample="Lớp 10",
        **places | {"chainage": ["Km 1", "Km 2"], "position": []},
    )
    one_point("d.xlsx", PASS, item="Nền, lớp 10", location="Km 1", date=day(11))
    log = {"chainage": ["Km 5", "Km 5"], "date": [day(9), day(10)], "layer": ["4 (20 cm)"] * 2}
    example_form(
        "compaction-log",
        "e.xlsx",
        project="Đường A",
        wet_density=[1.85, 1.95, 1.95],
        water_content=[17, 17, 0.17],
        **log | {"layer": ["4 (20 cm)", "4 (20 cm)", "5"]},
    )
    layers = overview(run)
    assert list(layers) == ["4 (20 cm)", "5", "Lớp 3", "Lớp 10"]
    assert layers["Lớp 3"][3:11] == (
        "Fail",
        3,
        95,
        pytest.approx(BAD),
        pytest.approx((2 * GOOD + BAD) / 3),
        1,
        1,
        0,
    )
    assert layers["Lớp 3"][11] == "Km 2+100 Phải: K = 93.1, Fail (b.xlsx, layer-ring, #3)"
    assert layers["Lớp 10"][3:7] == ("Pass", 2, 95, pytest.approx(GOOD))
    assert (layers["4 (20 cm)"][3:5], layers["5"][3]) == (("Pass", 1), "Check readings")
    charts = [data.decode() for name, data in parts_of(Path("s.xlsx")).items() if "charts/chart" in name]
    assert len(charts) == 4
    stored = {round(float(value), 2) for value in re.findall(r"<v>([0-9.]+)</v>", charts[2])}
    assert stored == {95, 93.14, 97.06}


def test_nothing_unchecked_passes(run):
    layer_sheet("a.xlsx", ring_wet=[PASS, PASS], sample="half", water_content_known=[20])
    layer_sheet("b.xlsx", ring_wet=[PASS], sample="=no required", required=None)
    book = load(layer_sheet(ring_wet=[SOFT], sample="typed over"))
    named_cell(book.active, "compaction_ratio_1").value = 99
    book.save("c.xlsx")
    book = load(layer_sheet(ring_wet=[SOFT], sample="verdict typed"))
    named_cell(book.active, "verdict_1").value = "Đạt"
    book.save("d.xlsx")
    Path("broken.xlsx").write_bytes(b"PK")
    layers = overview(run)
    assert len(layers) == 4 and not {row[3] for row in layers.values()} & {"Pass", "Fail"}
    assert "1 files could not be read" in load("s.xlsx")["Layers"]["A3"].value


def test_a_csv_keeps_its_columns_and_adds_the_new_ones_after_them(run):
    one_point("a.xlsx", PASS)
    layer_sheet("b.xlsx", ring_wet=[PASS, SOFT])
    run("recalc", ".", "--check", "--summary", "s.csv")
    table = pd.read_csv("s.csv")
    released = "file sheet form project sample location depth date wet_density water_content dry_density"
    assert list(table)[:14] == [*released.split(), "compaction_ratio", "verdict", "problem"]
    assert list(table.open_failures) == [0, 1] and table.lowest_ratio[1] == pytest.approx(BAD)


HEADING = {"project": "P", "item": "I", "sample": "Lớp 3", "required": 95, "max_dry_density": 1.7}
READINGS = {"ring": 1000, "volume": 1000, "water_content_known": 20}


def sheet(ring_wet, on, form_id="layer-ring", **changes):
    """A form's results without a workbook. Its readings are those of `tests.support.layers`."""
    where = {"chainage": ["Km 1+050"], "position": ["Trái"], "location": "Km 1+050", "date": on and day(on)}
    readings = HEADING | READINGS | where | {"ring_wet": ring_wet} | changes
    if FORMS[form_id].is_a_layer:
        readings["ring_wet"] = ring_wet if isinstance(ring_wet, list) else [ring_wet]
        readings["water_content_known"] = [20] * len(readings["ring_wet"])
    return FormSheet.of(Computed(Record.of(FORMS[form_id], readings)), "s", {})


def summary_of(*sheets):
    summary = Summary("en")
    for number, each in enumerate(sheets):
        summary.add(FileResult(Path(f"{number}.xlsx"), forms=[each]))
    return summary


def open_failures(*sheets):
    return sum(len(layer.open_failures) for layer in summary_of(*sheets).layers)


@pytest.mark.parametrize(
    ("failure", "retest", "closes"),
    [
        ({}, {}, True),
        ({}, {"chainage": ["K1+50"], "position": ["T"], "sample": "Lớp thứ 3, dày 20 cm"}, True),
        ({}, {"on": 9, "retest_of": ["x"]}, True),
        ({}, {"on": 9, "retest_of": ["x"], "retest_date": [day(8)]}, False),
        ({"report_no": "07/26"}, {"on": 9, "follows_report": "7/26", "sample": None}, True),
        ({"report_no": "07/26"}, {"follows_report": "8/26", "sample": None}, False),
        ({"report_no": "07/26"}, {"follows_report": "07/26", "sample": "Lớp 4"}, False),
        ({}, {"on": 9}, False),
        ({}, {"on": None}, False),
        ({}, {"on": 8, "retest_of": ["x"]}, False),
        ({"date": None}, {"retest_of": ["x"]}, True),
        ({"date": None}, {}, False),
        ({"sample": "Lớp K95"}, {"sample": "Lớp K95"}, False),
        ({"sample": "Lớp đất đắp"}, {"sample": "Lớp đất đắp"}, False),
        ({"sample": "Lớp đất đắp"}, {"sample": "Lớp đất đắp", "retest_of": ["x"]}, True),
        ({"position": ["Mố A"]}, {"position": ["Mỏ A"]}, False),
        ({"position": ["Mố A"]}, {"position": ["mo a"]}, True),
        ({}, {"position": ["Phải"]}, False),
        ({}, {"item": "J"}, False),
        ({}, {"item": None}, False),
        ({}, {"project": "Q"}, False),
        ({}, {"required": 90}, False),
        ({}, {"max_dry_density": 1.68}, False),
        ({"water_band": "2", "optimum_water": 19}, {}, False),
        ({"chainage": [], "position": []}, {"chainage": [], "position": []}, False),
    ],
)
def test_what_closes_a_failure_on_another_sheet(failure, retest, closes):
    assert open_failures(sheet(PASS, **{"on": 10} | retest), sheet(SOFT, 9, **failure)) == (
        0 if closes else 1
    )


@pytest.mark.parametrize("form_id", ["layer-ring", "a1-ring"])
@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Lớp cao độ +2,50 m", "Lớp cao độ +2,75 m"),
        ("Lớp cao độ -2,50 m", "Lớp cao độ +2,50 m"),
        ("lớp 3.1", "lớp 3.2"),
        ("lớp 3.1", "lớp 3.10"),
        ("lớp 1 K95", "lớp 1 K98"),
        ("lớp 3a", "lớp 3b"),
    ],
)
def test_a_pass_in_another_layer_closes_nothing(form_id, first, second):
    assert open_failures(sheet(SOFT, 9, form_id, sample=first), sheet(PASS, 10, form_id, sample=first)) == 0
    assert open_failures(sheet(SOFT, 9, form_id, sample=first), sheet(PASS, 10, form_id, sample=second)) == 1


@pytest.mark.parametrize(
    ("failure", "retest", "closes"),
    [
        ({"location": "Km 2+050, -3 m"}, {"location": "Km 2+050, +3 m"}, False),
        ({"depth": "0,5"}, {"depth": "0,05"}, False),
        ({"depth": "0,5"}, {}, False),
        ({"sample": "M1"}, {"sample": "M1"}, False),
        ({"sample": "M1"}, {"sample": "M2", "remarks": "Lớp trên, không thử lại"}, False),
        ({"sample": "M1", "report_no": "7/26"}, {"sample": "M2", "remarks": "Thử lại phiếu 07/26"}, True),
        ({"sample": "M1", "report_no": "7/26"}, {"sample": "M2", "remarks": "Không thử lại 7/26"}, False),
        ({}, {"ring_wet": SOFT, "max_dry_density": 1.62}, False),
    ],
)
def test_what_closes_a_failure_on_a_one_point_form(failure, retest, closes):
    later = sheet(**{"ring_wet": PASS} | retest, on=10, form_id="a1-ring")
    assert open_failures(sheet(SOFT, 9, "a1-ring", **failure), later) == (0 if closes else 1)


def said(*sheets):
    return "\n".join(line.en for line in summary_of(*sheets).lines())


def test_a_retest_that_is_not_certain_is_suggested():
    text = said(sheet(SOFT, 9), sheet(PASS, 10, max_dry_density=1.68))
    assert "Lớp 3: Fail" in text and "Suggestion: 1.xlsx, s, #1 may be the retest of Km 1+050 Trái" in text


def test_one_retest_closes_one_failure_and_may_itself_be_retested():
    assert open_failures(sheet(SOFT, 8), sheet(SOFT - 5, 9), sheet(PASS, 10)) == 0
    twice = sheet([SOFT, SOFT + 1], 9, chainage=["Km 1+050"] * 2, position=["Trái"] * 2)
    assert open_failures(twice, sheet(PASS, 10)) == 1


def test_retests_alone_do_not_pass_a_layer():
    assert "Lớp 3: Too few points" in said(sheet(PASS, 10, follows_report="7/26"))


PLACES = {"chainage": ["Km 1+000", "Km 1+050", "Km 1+100"], "position": []}


@pytest.mark.parametrize(("original", "state"), [(PASS + 9, "Pass"), (SOFT, "Check readings")])
def test_an_original_and_its_corrected_copy_count_once(original, state):
    masses = [PASS, PASS + 1]
    text = said(sheet([*masses, original], 9, **PLACES), sheet([*masses, PASS + 2], 9, **PLACES))
    assert f"Lớp 3: {state}. Points: 3;" in text and "are the same test, so it is counted once" in text


def test_two_sheets_of_one_layer_and_day_both_count():
    further = {"chainage": ["Km 2+000", "Km 2+050", "Km 2+100"], "position": []}
    assert "Points: 6;" in said(sheet([PASS] * 3, 9, **PLACES), sheet([PASS] * 3, 9, **further))


@pytest.mark.parametrize(("place", "counted"), [("Km 3+000", "Fail. Points: 2"), ("Km 1+050", "Points: 1")])
def test_one_report_number_makes_a_copy_only_of_the_same_place(place, counted):
    first = sheet(SOFT, 9, "a1-ring", report_no="7")
    assert counted in said(first, sheet(PASS, 10, "a1-ring", report_no="7", location=place))


@pytest.mark.parametrize(("decimals", "cited", "doubts"), [(3, None, 0), (2, None, 0), (3, "5/26", 1)])
def test_a_max_density_that_may_be_corrected_twice(decimals, cited, doubts):
    form = FORMS["proctor-12790"]
    readings = {**form.example, "project": "P", "report_no": "5/26"}
    proctor = FormSheet.of(Computed(Record.of(form, readings)), "p", {})
    typed = round(proctor.values["corrected_max_density"], decimals)
    oversize = {"oversize_content": [12], "oversize_density": 2.6, "proctor_report": cited}
    text = said(proctor, sheet(PASS, 9, max_dry_density=typed, **oversize))
    assert ("may be corrected twice" in text) == (decimals == 3) and f"in doubt: {doubts}." in text


def test_a_shortfall_that_the_job_allows_leaves_no_open_failure():
    """γc is 1.583, and 95 % of γmax is 1.615."""
    text = said(sheet([PASS, PASS, SOFT], 9, shortfall=0.05, shortfall_share=40, **PLACES))
    assert "Lớp 3: Pass. Points: 3; failures with no passing retest: 0" in text


@pytest.mark.parametrize(("cited", "state"), [(None, "Pass"), ("5/26", "Check readings")])
def test_a_max_density_that_is_not_the_proctor_reports_is_pointed_out(cited, state):
    form = FORMS["proctor-12790"]
    proctor = FormSheet.of(
        Computed(Record.of(form, {**form.example, "project": "P", "report_no": "05/26"})), "p", {}
    )
    text = said(proctor, sheet(PASS, 9, max_dry_density=1.62, proctor_report=cited))
    assert f"Lớp 3: {state}." in text and "γmax" in text and "1.62" in text
    right = round(proctor.values["max_dry_density"], 3)
    assert "γmax" not in said(proctor, sheet(PASS, 9, max_dry_density=right, proctor_report=cited))


def test_the_section_shows_layers_upward_and_one_that_was_laid_on_a_failure(tmp_path):
    elsewhere = {"chainage": ["Km 3+000"], "position": ["Tim"]}
    summary_of(
        sheet([PASS, SOFT, PASS], 9, **PLACES),
        sheet([PASS] * 3, 10, sample="Lớp 4", **PLACES),
        sheet(PASS, 11, sample="Lớp 10", **elsewhere),
    ).write(tmp_path / "s.xlsx")
    rows = list(load(tmp_path / "s.xlsx")["Section"].iter_rows(min_row=5, max_col=6, values_only=True))
    assert rows == [
        ("Lớp 10", "Pass", None, None, None, "C\n97.1"),
        ("Lớp 4\n▼ Laid on an open failure", "Pass", "97.1", "97.1 ▼", "97.1", None),
        ("Lớp 3", "Fail", "97.1", "✖ 93.1", "97.1", None),
        (None, None, "Km 1+000", "Km 1+050", "Km 1+100", "Km 3+000"),
    ]


def test_a_retest_may_name_a_report_that_was_replaced():
    summary = Summary("en")
    summary.add_issued("9/26", sheet(SOFT, 9).record, Path("9.pdf"), ["7/26"])
    summary.add_issued("8/26", sheet(PASS, 9, follows_report="7/26", sample=None).record, Path("8.pdf"), [])
    [layer] = summary.layers
    assert layer.state.value.en == "Pass" and [point.number for point in layer.points] == ["9/26", "8/26"]
