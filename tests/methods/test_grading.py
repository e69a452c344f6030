"""Sieving and its form. The readings are made up, but for the UK labs' curves."""

import csv
import random
from collections import defaultdict

import numpy as np
import pytest

from tests.support.readings import example_cells, is_stopped, reviewed, said, verdict
from tests.support.workbooks import samples
from xl_soil.cells import call
from xl_soil.methods.grading import shares_retained
from xl_soil.problems import NUM

SIEVES = [60, 40, 20, 10, 5, 2, 1, 0.5, 0.25, 0.1]


def sieved(sizes, retained, **constants):
    cells = dict.fromkeys(example_cells("grading")) | constants
    for n, (size, mass) in enumerate(zip(sizes, retained, strict=True), 1):
        cells |= {f"size_{n}": size, f"retained_{n}": mass}
    return reviewed("grading", **cells)


def test_d60_of_real_curves():
    curves = defaultdict(list)
    with (samples() / "grading-curves.csv").open(encoding="utf-8") as file:
        for point in csv.DictReader(file):
            curves[point["curve"], float(point["reported_d60_mm"])].append(point)
    ratios = [
        call("SOIL_PARTICLE_SIZE", [[p["size_mm"] for p in curve], [p["passing"] for p in curve], 60]) / d60
        for (_, d60), curve in curves.items()
    ]
    assert len(ratios) == 61 and sum(abs(ratio - 1) <= 0.1 for ratio in ratios) >= 60


def test_a_split_and_the_order_of_the_sieves_change_nothing():
    chance = random.Random(21)
    for _ in range(30):
        masses = [0, *(chance.uniform(20, 400) for _ in SIEVES[1:])]
        pan = chance.uniform(5, 60)
        total, share = sum(masses) + pan, chance.uniform(0.1, 0.9)
        expected = 100 - 100 * np.cumsum(masses) / total
        part = [mass * share if size < 5 else mass for size, mass in zip(SIEVES, masses, strict=True)]
        split = {"split_size": 5, "split_mass": sum(part[5:]) + pan * share, "pan": pan * share}
        for sheet, passing in (
            (sieved(SIEVES, masses, total_dry=total, pan=pan), expected),
            (sieved(SIEVES[::-1], masses[::-1], total_dry=total, pan=pan), expected[::-1]),
            (sieved(SIEVES, part, total_dry=total, **split), expected),
        ):
            assert not is_stopped(sheet) and sheet.column("loss")[0] == pytest.approx(0, abs=1e-6)
            assert sheet.column("passing")[:10] == pytest.approx(passing)
            d30 = 10 ** np.interp(30, expected[::-1], np.log10(SIEVES[::-1]))
            above = 100 - np.interp(np.log(4.75), np.log(SIEVES[::-1]), expected[::-1])
            assert (sheet.column("d_30")[0], sheet.column("oversize_4_75")[0]) == pytest.approx((d30, above))


def test_nothing_is_read_beyond_the_sieves():
    sheet = sieved([10, 2, 0.1], [10, 90, 200], total_dry=500, sieving="rửa")
    assert not is_stopped(sheet)
    assert [sheet.column(name)[0] for name in ("d_10", "d_30", "uniformity", "oversize_19", "loss")] == [
        ""
    ] * 5
    assert len(said(sheet, "note")) == 4
    assert call("SOIL_PARTICLE_SIZE", [[10, 2, 0.1], [98, 80, 40], 30]) == NUM
    assert sieved([10, 2], [0, 90], total_dry=500).column("oversize_19")[0] == 0


def test_a_level_stretch_gives_its_smallest_size_and_a_falling_curve_none():
    assert call("SOIL_PARTICLE_SIZE", [[4, 2, 1, 0.5], [100, 60, 60, 20], 60]) == 1
    assert call("SOIL_PARTICLE_SIZE", [[4, 2, 1], [100, 50, 70], 60]) == NUM


@pytest.mark.parametrize(
    ("changes", "kind", "cell", "words"),
    [
        ({"retained_3": 7000}, "error", "retained_3", "More was retained"),
        ({"retained_7": 710}, "error", "retained_7", "More was retained"),
        ({"size_2": None, "retained_2": None, "retained_7": 710}, "error", "retained_7", "More was retained"),
        ({"total_dry": 5}, "error", "total_dry", "typed in kg"),
        ({"lower_limit_2": 0.8}, "doubt", "lower_limit_2", "formatted as %"),
        ({"pan": 140}, "error", "pan", "More was retained"),
        ({"washed_dry": 474.6}, "error", "washed_dry", "before washing"),
        ({"sieving": "khô"}, "error", "washed_dry", "washed sieving only"),
        ({"split_mass": 4000}, "error", "split_mass", "what passed"),
        ({"split_mass": None}, "error", "split_mass", "needs both"),
        ({"split_size": 5}, "error", "split_size", "not a sieve"),
        ({"size_6": 2}, "error", "size_6", "twice"),
        ({"lower_limit_4": 85}, "error", "lower_limit_4", "above the upper"),
        ({"retained_7": None}, "error", "passing_7", "no reading"),
        ({"retained_6": 48.2}, "doubt", "loss", "above 1 %"),
        ({"retained_3": 70}, "doubt", "split_passing", "above 1 %"),
        ({"size_8": 2.5}, "doubt", "size_8", "not in the order"),
        ({"retained_6": None}, "doubt", "retained_6", "Blank: Mass retained"),
    ],
)
def test_a_problem_names_its_cell_and_leaves_no_pass(changes, kind, cell, words):
    sheet = reviewed("grading", **changes)
    assert any(name == cell and words in text for name, text in said(sheet, kind)), sheet.findings
    assert verdict(sheet, "envelope_verdict") == "Cần kiểm tra"


def test_an_unreadable_size_is_the_only_problem():
    [(line, finding)] = reviewed("grading", size_11="Đáy", retained_11=1.4).findings
    assert (line, finding.field) == (10, "size")


def test_a_split_says_when_its_coarse_sieves_are_unchecked():
    [(_, text)] = said(reviewed("grading", split_passing=None), "note")
    assert "coarse sieves is unknown" in text


def test_the_share_on_each_sieve_is_its_mass_over_the_whole():
    masses = [0, 40, 60, 89, 140, 122, 210, 56]
    sheet = sieved([4.75, 2, 0.85, 0.425, 0.25, 0.18, 0.15, 0.075], masses, total_dry=729, pan=12)
    shares = shares_retained(sheet.column("size"), sheet.column("passing"))
    assert shares[:9] == pytest.approx([*(mass / 7.29 for mass in masses), None])


def test_the_envelope_is_judged_as_printed():
    # 62 % passes 4.75 mm, and 62·(1 − 90.5/400) = 47.97 % passes 2 mm.
    assert verdict(reviewed("grading", lower_limit_5=48), "envelope_verdict") == "Đạt"
    failed = reviewed("grading", upper_limit_4=61.9)
    words = [verdict(failed, name) for name in ("sieve_verdict_4", "sieve_verdict_5", "envelope_verdict")]
    assert words == ["Không đạt", "Đạt", "Không đạt"]
    assert not sieved(SIEVES, [10] * 10, total_dry=110, pan=10).verdicts()
