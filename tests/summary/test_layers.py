"""The head of lab's view of a folder."""

import re
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

from tests.support.layers import PASS, SOFT, day, layer_sheet
from tests.support.workbooks import example_form, load, named_cell, parts_of
from xl_soil.summary.layers import layers_of
from xl_soil.summary.points import Point, State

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


FAILURE = Point(
    Path("a"),
    "s",
    1,
    "P",
    "I",
    "3",
    "Km 1+050 Trái",
    "",
    "",
    day(9).date(),
    93.0,
    95.0,
    State.FAILED,
    [],
    False,
    True,
)
RETEST = replace(FAILURE, path=Path("b"), date=day(10).date(), ratio=97.0, state=State.PASSED)


@pytest.mark.parametrize(
    ("failure", "retest", "closes"),
    [
        ({}, {}, True),
        ({}, {"place": "K1+50, T", "layer": "Lớp thứ 3, dày 20 cm", "item": ""}, True),
        ({}, {"date": day(9).date(), "is_retest": True}, True),
        ({}, {"date": day(9).date()}, False),
        ({}, {"date": None}, False),
        ({}, {"date": day(8).date(), "is_retest": True}, False),
        ({}, {"place": "Km 1+050 Phải"}, False),
        ({}, {"layer": "4"}, False),
        ({}, {"item": "J"}, False),
        ({}, {"project": "Q"}, False),
        ({}, {"required": 90.0}, False),
        ({}, {"state": State.DOUBTFUL}, False),
        ({}, {"path": Path("a"), "is_retest": True}, False),
        ({"place": ""}, {"place": ""}, False),
        ({"level": "0,2"}, {"level": "0,4"}, False),
        ({"layer": "", "sample": "M1"}, {"layer": "", "sample": "M2"}, False),
        ({"layer": "", "sample": "M1"}, {"layer": "", "sample": "m1"}, True),
    ],
)
def test_what_counts_as_a_retest_on_another_sheet(failure, retest, closes):
    layers = layers_of([replace(RETEST, **retest), replace(FAILURE, **failure)])
    assert sum(len(layer.open_failures) for layer in layers) == (0 if closes else 1)


def test_one_retest_closes_one_failure_and_may_itself_be_retested():
    (layer,) = layers_of([replace(FAILURE), replace(FAILURE, line=2), replace(RETEST)])
    assert len(layer.open_failures) == 1 and layer.state is State.FAILED
    again = replace(FAILURE, path=Path("c"), date=day(10).date())
    (layer,) = layers_of([replace(RETEST, date=day(11).date()), again, replace(FAILURE)])
    assert (layer.ratios, layer.state) == ([97], State.PASSED)
