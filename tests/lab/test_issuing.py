"""What is issued, what is refused, and what counts as the same test."""

import pytest

from tests.support.lab import example, layer, number, said
from tests.support.layers import day
from xl_soil import files
from xl_soil.forms import FORMS
from xl_soil.forms.letterhead import Letterhead
from xl_soil.lab import issuing
from xl_soil.lab.folder import Lab
from xl_soil.report.pdf import documents_in


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_issuing_again_changes_nothing_even_with_the_number_typed_in(issue, folder):
    first = issue(layer(2900))  # K = 190/1.2/1.7 = 93.1 fails, and is issued like any other
    assert (first.kind, first.report.number) == ("issued", number(1))
    assert first.report.results["layer_verdict"]["en"] == "Fail"
    before = contents(folder)
    for again in (layer(2900), layer(2900, report_no=number(1)), layer(2900, project=" Đường  A ")):
        assert issue(again)[:2] == ("unchanged", first.report)
    assert contents(folder) == before


def test_every_form_can_be_issued_and_none_is_taken_for_another(folder):
    issuer = issuing.Issuer(Lab.open(folder))
    outcomes = {form_id: issuer.issue(example(form_id, date=day(9))) for form_id in FORMS}
    assert {name: said(outcome) for name, outcome in outcomes.items() if outcome.kind != "issued"} == {}
    assert all(issuer.issue(example(form_id, date=day(9))).kind == "unchanged" for form_id in FORMS)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"project": None}, "not filled in: Project"),
        ({"date": None}, "not filled in: Tested"),
        ({"date": 9}, "date"),
        ({"tested_by": "……", "approved_by": None}, "Tested by (at the foot); Head of laboratory"),
        ({"checked_by": "ky thuat  VIEN"}, "the tester is also the checker"),
        ({"tested_by": "Kỹ thuật viên, Kỹ sư"}, "the tester is also the checker"),
        ({"ring_wet": [900, 2980, 2984, 2988]}, "Ring + wet soil"),
        ({"ring_wet": [3380, 2980, 2984, 2988]}, "confirm with"),
        ({"ring_wet": [], "water_content_known": [], "max_dry_density": None}, "no re"),
        ({"job": "DT-9"}, "the lab has no job “DT-9”"),
    ],
)
def test_a_refusal_says_why_and_takes_no_number(issue, folder, changes, words):
    outcome = issue(layer(**changes))
    assert outcome.kind == "refused" and words.lower() in said(outcome).lower()
    assert not list(folder.rglob("*.pdf"))


@pytest.mark.parametrize(
    "changes",
    [
        {"ring_wet": [2980, 2984, 2988, 2970]},
        {"ring_wet": [2992, 2988, 2984, 2980]},
        {"max_dry_density": 1.68, "date": day(10)},
        {"project": "Đường B", "item": "Lề", "sample": "LOP 03"},
        {"first": 2981},  # every reading, at the same places on the same day
        {"first": 2981, "date": day(12), "report_no": number(1)},
        {"report_no": "99/26"},
        {"checked_by": "Kỹ sư trưởng"},
        {"follows_report": number(1), "remarks": "Thử lại"},  # a retest cannot repeat the readings
    ],
)
def test_a_changed_test_is_not_issued_twice(issue, changes):
    first = issue(layer()).report
    assert issue(layer(**changes))[:2] == ("changed", first)


@pytest.mark.parametrize(
    "changes",
    [
        {"sample": "Lớp 3.1"},
        {"item": "Lề"},
        {"project": "Đường B"},
        {"date": day(10)},
        {"chainage": [f"Km 2+{150 + 50 * n}" for n in range(4)]},  # the next stretch, from the last point
        {"follows_report": number(1)},
    ],
)
def test_other_readings_of_another_place_or_day_are_another_test(issue, changes):
    issue(layer())
    assert issue(layer(2981, **changes)).report.number == number(2)


def test_a_retest_of_one_point_may_share_the_area_and_a_water_content(issue):
    issue(layer(2900, layer_area=2000, water_content_known=[20] * 4))
    point = {"chainage": ["Km 2+000"], "ring_wet": [2990], "water_content_known": [20]}
    assert issue(layer(layer_area=2000, follows_report=number(1), **point)).kind == "issued"


@pytest.mark.parametrize("blank", ["-", "……/2026", ".../26"])
def test_a_blank_for_the_number_is_no_number(issue, blank):
    assert issue(layer(report_no=blank)).report.number == number(1)
    assert issue(layer(report_no=blank)).kind == "unchanged"


def test_a_retest_of_another_layers_report_and_a_missing_letterhead_give_warnings(issue):
    issue(layer(2900))
    words = said(issue(layer(sample="Lớp 3.2", follows_report=number(1))._replace(letterhead=Letterhead())))
    assert "(Nền, Lớp 3), but names another" in words and "no laboratory's name" in words


def test_an_unfinished_test_is_refused(issue):
    outcome = issue(example("a1-ring", can_dry=None))
    assert outcome.kind == "refused" and "the test is unfinished" in said(outcome)


def test_a_renamed_layer_is_the_same_test_unless_its_old_sheet_is_still_there(issue, tmp_path):
    old, new = tmp_path / "a.xlsx", tmp_path / "b.xlsx"
    old.touch()
    issue(layer(source=old, sheet="L3"))
    assert issue(layer(source=old, sheet="L4", sample="Lớp 4")._replace(sheets=["L4"])).kind == "changed"
    assert issue(layer(source=old, sheet="L3", sample="Lớp 4")).kind == "changed"
    old.rename(new)
    assert issue(layer(source=new, sheet="L3", sample="Lớp 4")).kind == "changed"
    old.touch()
    copied = issue(layer(source=new, sheet="L3", sample="Lớp 4"))
    assert copied.kind == "issued" and f"every measurement equals that of report {number(1)}" in said(copied)


def test_the_user_may_say_that_a_similar_test_is_another(issue):
    issue(layer())
    assert issue(layer(2981), separate=True).report.number == number(2)
    assert [issue(layer(mass)).report.number for mass in (2980, 2981)] == [number(1), number(2)]


def test_a_replacement_names_the_old_report_and_lists_what_changed(issue, folder):
    old = issue(layer()).report
    before = contents(old.folder)
    corrected = layer(ring_wet=[2900, 2984, 2988, 2992])
    new = issue(corrected, f"1/{old.issued.year}", "Chép nhầm").report
    replaces = documents_in(new.pdf.read_bytes())[0].issue.replaces
    assert (new.number, replaces.number, replaces.reason) == (number(2), number(1), "Chép nhầm")
    listed = "\n".join(change.en for change in replaces.changes)
    assert all(words in listed for words in ("line 1: 2980 → 2900", "97.1 → 93.1", "Pass → Fail"))
    lab = Lab.open(folder)
    assert contents(old.folder) == before and lab.status(old).kind == "replaced" and lab.standing() == [new]

    assert issue(corrected, number(1), "Chép nhầm").kind == "unchanged"  # the same command again
    assert issue(layer())[:2] == ("changed", new)  # the old copy
    assert f"replace the latest one, {number(2)}" in said(issue(layer(required=90), number(1), "x"))
    back = issue(layer(), number(2), "Số cũ đúng").report
    assert Lab.open(folder).replaced_numbers(back) == [number(2), number(1)]


def test_a_mistyped_number_replaces_nothing(issue):
    issue(layer())
    issue(layer(2981, sample="Lớp 4"))
    assert f"issued as report {number(1)}" in said(issue(layer(required=90), number(2), "x"))
    assert "is of another test" in said(issue(layer(2982, sample="Lớp 5"), number(2), "x"))
    assert "is of another test" in said(issue(layer(2982, project="Đường B"), number(1), "x"))
    with pytest.raises(files.Refusal, match="no report 77"):
        issue(layer(required=90), "77", "x")
    with pytest.raises(files.WrongCall, match="reason"):
        issue(layer(required=90), number(1), " ")


def test_a_withdrawn_report_keeps_its_number_and_comes_back_only_as_a_replacement(issue, folder):
    old = issue(layer()).report
    issuing.withdraw(Lab.open(folder), old, "Sai vị trí")
    assert old.pdf.exists() and Lab.open(folder).standing() == []
    with pytest.raises(files.Refusal, match="withdrawn"):
        issuing.withdraw(Lab.open(folder), old, "again")
    assert "withdrawn (Sai vị trí)" in said(issue(layer()))
    assert issue(layer(), number(1), "Thu hồi nhầm").report.number == number(2)
