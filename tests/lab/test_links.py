"""A form's links to a Proctor report, a job and the equipment."""

import datetime as dt

import pytest

from tests.support.lab import example, layer, number, said
from tests.support.layers import day
from tests.support.workbooks import load
from xl_soil import files
from xl_soil.forms import FORMS
from xl_soil.lab import equipment, issuing, jobs, proctor
from xl_soil.lab.folder import Lab
from xl_soil.lab.register import Register

# TCVN 12790's own chart peaks at 1.672 and 17.5 %. Gsb = 2000/(2030 − 1260) = 2.597, and P = 8.5 %,
# so the corrected maximum is 100·1.672·2.597/(1.672·8.5 + 2.597·91.5) = 1.724.
PEAK = {"max_dry_density": 1.672, "optimum_water": 17.5, "oversize_density": 2.597}
CITED = {"proctor_report": "P/1", **PEAK}


def test_a_form_is_offered_the_reports_values(issue):
    filed = issue(example("proctor-12790", report_no="P/1")).report
    plain, corrected = proctor.offers(filed)
    assert proctor.cells_to_fill(FORMS["layer-ring"], filed, plain) == CITED | {"proctor_source": None}
    on_line_3 = proctor.cells_to_fill(FORMS["compaction-log"], filed, corrected, 2)
    assert (on_line_3["max_dry_density_3"], on_line_3["proctor_report_3"]) == (1.724, "P/1")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, None),
        ({"proctor_report": "p / 01", "optimum_water": None}, None),
        ({"proctor_report": "77", "proctor_source": "LAS-XD 9", "max_dry_density": 1.7}, None),
        ({"max_dry_density": 1.724, "optimum_water": None}, None),  # corrected once, by the Proctor report
        ({"max_dry_density": 1.724, "oversize_content": [12]}, "corrected twice"),
        ({"max_dry_density": 1.662}, "is 1.662, but Proctor report P/1 has 1.672"),
        (
            {"max_dry_density": 1.662, "proctor_source": "LAS-XD 9"},
            "if it is the other lab's, write it only in",
        ),
        ({"optimum_water": 18.5}, "has 17.5"),
        ({"oversize_density": 2.7}, "has 2.597"),
        ({"proctor_report": "77"}, "no Proctor report 77"),
        ({"proctor_report": "77", "proctor_source": "-"}, "no Proctor report 77"),
    ],
)
def test_values_must_be_the_cited_reports(issue, changes, words):
    issue(example("proctor-12790", report_no="P/1"))
    outcome = issue(layer(**CITED | changes))
    assert (outcome.kind, said(outcome)) == ("issued", "") if not words else words in said(outcome)
    assert not words or outcome.kind == "refused"


def test_each_line_of_a_logbook_is_checked(issue):
    issue(example("proctor-12790", report_no="P/1"))
    log = example("compaction-log", proctor_report=["P/1"] * 3, max_dry_density=[1.672, 1.72, 1.672])
    assert "line 2 is 1.72" in said(issue(log))


def test_replacing_a_proctor_report_lists_its_layers_and_bars_new_ones(issue, folder):
    issue(example("proctor-12790", report_no="P/1"))
    issue(layer(**CITED))
    outcome = issue(example("proctor-12790", mould=4210), "P/1", "Sai khối lượng cối")
    assert f"report {number(1)} (Nền, Lớp 3) takes its γmax from P/1" in said(outcome)
    assert f"replaced by {number(2)}" in said(issue(layer(2981, sample="Lớp 4", **CITED)))
    assert issue(layer(**CITED)).kind == "unchanged"
    assert proctor.reports(Lab.open(folder)) == [outcome.report]
    issuing.withdraw(Lab.open(folder), outcome.report, "x")
    assert proctor.reports(Lab.open(folder)) == []


def test_another_labs_number_is_not_taken_for_one_of_ours(issue, folder):
    ours = issue(layer(report_no="7/26")).report
    issue(layer(2981, sample="Lớp 4", proctor_report="7/26", proctor_source="LAS-XD 9"))
    assert issuing.withdraw(Lab.open(folder), ours, "x") == []
    assert len(Register(Lab.open(folder)).lines()) == 1  # only the totals


def test_what_could_not_be_compared_is_said(issue, job, rings):
    issue(example("proctor-12790", report_no="P/1", job="ĐT 741"))
    words = said(issue(layer(sample=None, **CITED)))
    assert "has “ĐT 741” as its “Job code”, but this form has (blank)" in words
    assert "the layer has no name" in words and "“Ring no.” is blank" in words
    cited = {"proctor_report": "P/1", "max_dry_density": 1.672}
    words = said(issue(example("float", job="ĐT 741", item="Nền", **cited)))
    assert "consider the corrected value 1.724" in words
    assert "does not apply these rules of the work item “Nền”: Band of water content" in words


@pytest.fixture
def job(folder):
    items = [{"item": "Nền", "material": "Đất A", "required": 95, "water_band": "±2"}, {"item": "Lề"}]
    sieves = [{"material": "Đất A", "size": 2, "lower": 40}, {"material": "đất a", "size": 19, "upper": 100}]
    filled = {"heading": [{"project": "Đường A", "client": "=Ban 1"}], "items": items, "envelopes": sieves}
    return jobs.create(Lab.open(folder), "ĐT 741", filled)


def test_a_job_fills_a_form(job, folder):
    found = jobs.read_job(Lab.open(folder), "dt741")
    values = found.values_for(FORMS["layer-ring"], "NỀN")
    assert {name: value for name, value in values.items() if value} == {
        **{"job": "ĐT 741", "project": "Đường A", "client": "=Ban 1", "item": "Nền"},
        **{"material": "Đất A", "required": 95, "water_band": "±2"},
    }
    grading = found.values_for(FORMS["grading"], "Nền")
    assert (grading["size"], grading["lower_limit"]) == ([19, 2], [None, 40])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"water_band": "2"}, None),
        ({"item": "Lề", "required": 90}, None),
        ({"water_band": "2", "required": 90}, "is 90 on the form, but the job's work item “Nền” has 95"),
        ({}, "Band of water content is (blank)"),
        ({"item": "Lề", "shortfall": 0.03, "shortfall_share": 10}, "Allowed shortfall is 0.03"),
        ({"item": "Cống"}, "no work item “Cống”; choose from: Nền; Lề"),
        ({"item": None}, "no work item is named"),
        ({"item": "Lề", "proctor_source": None}, "cites no Proctor report"),
        ({"item": "Lề", "proctor_source": "……"}, "cites no Proctor report"),
    ],
)
def test_a_forms_rules_must_be_its_jobs(job, issue, changes, words):
    outcome = issue(layer(**{"job": "ĐT 741", "proctor_source": "LAS-XD 9", "optimum_water": 20} | changes))
    assert outcome.kind == ("refused" if words else "issued") and (words or "") in said(outcome)


def test_a_job_survives_moved_cells_and_names_a_bad_one(job, folder):
    book = load(job)
    items = book["Hạng mục"]
    items.insert_rows(1, 2)
    items.insert_cols(2)
    book["Công trình"].unmerge_cells("A2:B2")
    book["Công trình"].insert_cols(1)
    items["H7"], items["I7"], items["I7"].number_format = "0,03", 0.1, "0%"
    items["A10"] = "lề"  # it only repeats a line
    book.save(job)
    found = jobs.read_job(Lab.open(folder), "ĐT 741")
    assert (found.item("Nền")["shortfall_share"], len(found.items)) == (10, 2)

    items["A9"], items["D11"], items["A12"], items["F12"], items["E12"] = "nền", "cao", "Cống", 2, "vừa"
    book.save(job)
    with pytest.raises(files.Refusal) as refused:
        jobs.read_job(Lab.open(folder), "ĐT 741")
    expected = ["A9: this line repeats", "A11: Work item is blank", "D11", "A12: “Points", "A12: Band"]
    for line, words in zip(str(refused.value).splitlines(), expected, strict=True):
        assert f"ĐT 741.xlsx: Hạng mục!{words}" in line


@pytest.mark.parametrize("name", ["", "a/b", "..", "nul"])
def test_a_jobs_name_must_suit_a_file(folder, name):
    with pytest.raises(files.WrongCall):
        jobs.create(Lab.open(folder), name)


@pytest.fixture
def rings(folder):
    def ring(name, mass, calibrated, due):
        days = {"calibrated": dt.date(2026, *calibrated), "due": dt.date(2026, *due)}
        return {"name": name, "mass": mass, "volume": 1000, **days}

    listed = [
        ring("D1", 1000, (1, 1), (3, 9)),
        ring("D1", 998, (4, 1), (9, 1)),
        ring("D2", 1004, (1, 1), (9, 1)),
    ]
    equipment.create(Lab.open(folder), {"ring": listed})
    return equipment.read(Lab.open(folder))


@pytest.mark.parametrize(
    ("cell", "typed", "words", "bars_d1"),
    [
        ("C7", None, "Dao vòng!C7: Volume is blank", False),
        ("E7", "31/2/2027", 'Dao vòng!E7: Due = "31/2/2027" is not a date', False),
        ("E7", "1/1/2025", "Dao vòng!A7: the due date is before the calibration", False),
        ("A7", None, "Dao vòng!A7: Name is blank", True),
    ],
)
def test_a_faulty_line_bars_only_the_piece_that_it_may_be(rings, folder, issue, cell, typed, words, bars_d1):
    book = load(folder / "thiet-bi.xlsx")
    book["Dao vòng"][cell] = typed
    book.save(folder / "thiet-bi.xlsx")
    outcome = issue(layer(ring_no="D2", ring=1004))
    assert outcome.kind == "refused" and words in said(outcome)
    assert issue(layer(ring_no="D1")).kind == ("refused" if bars_d1 else "issued")


def test_naming_equipment_fills_in_its_values(rings):
    record = layer(ring_no="d1", point_ring_no=[None, "D2", "D7"], date=dt.date(2026, 5, 1)).record
    cells, problems = equipment.cells_to_fill(rings, record)
    assert cells == {"ring": 998, "volume": 1000, "point_ring_2": 1004, "point_volume_2": 1000}
    assert [text.en for text in problems] == ["Ring “D7” is not in the list of equipment"]
    assert len(equipment.due_soon(rings, dt.date(2026, 8, 15))) == 2
    assert equipment.due_soon(rings, dt.date(2026, 5, 1)) == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"can_no": ["11"]}, None),  # on its due day; and the lab lists no cans
        ({"date": day(10)}, "overdue: its calibration ran out on 2026-03-09"),
        ({"date": dt.date(2026, 4, 2)}, "is 1000, but the list of equipment has 998"),
        ({"date": dt.date(2025, 4, 2)}, "calibrated only after"),
        ({"point_ring_no": ["D2"], "point_ring": [1000], "point_volume": [1000]}, "line 1 is 1000"),
        ({"ring_no": "D9"}, "not in the list"),
    ],
)
def test_equipment_must_be_in_date_and_have_its_values(rings, issue, changes, words):
    outcome = issue(layer(**{"ring_no": "D1"} | changes))
    assert outcome.kind == ("refused" if words else "issued") and (words or "") in said(outcome)
