"""A material's names, its envelope and its page. The readings are made up."""

import contextlib
import datetime as dt

import pypdf
import pytest

from xl_soil import files
from xl_soil.demo.material import ENVELOPE, readings
from xl_soil.forms import FORMS
from xl_soil.lab import choosing, jobs
from xl_soil.lab.folder import Lab
from xl_soil.lab.issuing import Issuer, Submission, withdraw
from xl_soil.lab.material import Material
from xl_soil.lab.material_names import Result, names_of
from xl_soil.lab.material_page import write_page
from xl_soil.menu import entries
from xl_soil.records.record import Record
from xl_soil.verdicts import FAILED, PASSED, WITHHELD

DAY = dt.date(2026, 3, 12)
HEADING = {"job": "J1", "material": "Mỏ A", "tested_by": "A", "checked_by": "B", "approved_by": "C"}
CLAYEY_SAND = {19: 100, 4.75: 90, 2: 80, 0.425: 60, 0.075: 30}


def grading(curve, sample="1"):
    return Result("G", {"sample": sample, "size": list(curve), "passing": list(map(float, curve.values()))})


def limits(limit=None, index=None, sample="1", **others):
    blank = dict.fromkeys(["soil", "non_plastic", "cone_liquid_limit"])
    return Result(
        "L", blank | {"sample": sample, "cup_liquid_limit": limit, "cup_plasticity_index": index} | others
    )


@pytest.mark.parametrize(
    ("curve", "reports", "uscs", "aashto"),
    [
        (CLAYEY_SAND, [limits(35, 15)], "SC", "A-2-6(1)"),
        (CLAYEY_SAND, [], "cup", "cup"),
        (CLAYEY_SAND, [limits(cone_liquid_limit=32.0, soil="á sét")], "not converted", "not converted"),
        (CLAYEY_SAND, [limits(non_plastic="NP")], "SM", "A-2-4(0)"),
        (CLAYEY_SAND, [limits(non_plastic="NP", cone_liquid_limit=45.0)], "SM", "cup"),
        # The sample's own limits count. Those of other samples count only if they agree.
        (CLAYEY_SAND, [limits(35, 15), limits(35, 3, "2")], "SC", "A-2-6(1)"),
        (CLAYEY_SAND, [limits(35, 15, "2"), limits(45, 25, "3")], "SC", "different names"),
        # Sieves that end at 0.1 mm decide a clean sand, and not a soil with fines.
        ({10: 100, 2: 95, 0.5: 70, 0.25: 30, 0.1: 4}, [limits(non_plastic="NP")], "SP", "A-3(0)"),
        ({10: 100, 2: 95, 0.5: 80, 0.1: 60}, [limits(35, 15)], "0.075 mm", "0.075 mm"),
        ({19: 100, 4.75: 90, 0.425: 45, 0.075: 11}, [limits(25, 5)], "D10", "A-1-b(0)"),
        # 40 % of fines in the whole is 57 % of what is finer than 75 mm.
        ({150: 100, 75: 70, 4.75: 60, 0.075: 40}, [limits(40, 20)], "CL", "A-6(9)"),
        ({2: 60, 0.425: 50, 0.075: 40}, [limits(40, 20)], "everything passes", "everything passes"),
    ],
)
def test_a_name_or_what_it_lacks(curve, reports, uscs, aashto):
    for name, expected in zip(names_of([grading(curve)], reports)[-2:], (uscs, aashto), strict=True):
        assert name.name == expected if name.name else expected in name.missing.en


def test_the_class_of_one_sample_does_not_stand_for_another():
    reports = [limits(soil="sét"), limits(40, 20), limits(sample="2", non_plastic="NP")]
    assert [name.name for name in names_of([], reports) if name.system == "22 TCN 02-71"] == ["sét", ""]


@pytest.fixture
def lab(folder):
    lab = Lab.open(folder)
    for job in ("J1", "J2"):
        jobs.create(lab, job, {"heading": [{"project": "Đập"}]})
    return lab


def issue(lab, form_id, replaces="", **changes):
    record = Record.of(FORMS[form_id], {**readings()[form_id], **HEADING, "report_no": None, **changes})
    outcome = Issuer(lab).issue(Submission(record), replaces, "sửa" * bool(replaces), separate=not replaces)
    assert outcome.kind == "issued", outcome.lines
    return outcome.report


def set_envelope(lab, envelope):
    jobs.path_of(lab, "J1").unlink()
    lines = [dict(zip(("size", "lower", "upper"), line, strict=True), material="Mỏ A") for line in envelope]
    jobs.create(lab, "J1", {"heading": [{"project": "Đập"}], "envelopes": lines})


def test_only_the_standing_reports_that_name_the_material_count(lab):
    old = issue(lab, "atterberg", water_content=30)
    new = issue(lab, "atterberg", replaces=old.number, material=" mo a")
    withdraw(lab, issue(lab, "grading"), "nhầm mẫu")
    unnamed = issue(lab, "particle-density", material=None)
    issue(lab, "particle-density", job="J2", sample="M2")
    with pytest.raises(files.WrongCall, match="J2"):
        Material(lab, "Mỏ A")
    material = Material(lab, "Mỏ A", "j1")
    assert [report.filed.number for report in material.reports] == [new.number]
    said = " ".join(line.en for line in material.summary())
    assert "02-71: á sét" in said and "Grading: no report" in said and "USCS: there is no grading" in said
    assert f"no job: {unnamed.number}" in said and material.verdict is None


def test_the_page_has_the_results_the_names_and_the_approval(lab, tmp_path):
    set_envelope(lab, ENVELOPE)
    numbers = [issue(lab, form_id).number for form_id in readings()]
    material = Material(lab, "Mỏ A")
    [page] = pypdf.PdfReader(write_page(material, DAY, "#Duyệt*", tmp_path / "a.pdf").path).pages[:1]
    text = page.extract_text()
    # 91.5·(1 − 119.6/300) = 55 % are fines, and the cup gives 37 and 17: (20·0.185 + 0.4·7) = 6.5.
    for words in (*numbers[:3], "á sét", "CL", "A-6(7)", "#Duyệt*", "Proctor: chưa có phiếu", "2,704"):
        assert words in text
    assert material.verdict == PASSED


@pytest.mark.parametrize(
    ("line", "verdict", "words"),
    [((0.075, 0, 50), FAILED, "outside"), ((0.02, 5, 30), WITHHELD, "not reach")],
)
def test_no_approval_against_the_envelope_that_the_job_has_now(lab, run, line, verdict, words):
    issue(lab, "grading")
    set_envelope(lab, [line])
    assert Material(lab, "Mỏ A").verdict == verdict
    refused = run("material", "Mỏ A", "--lab", lab.path, "--approved-by", "C", "--out", "a.pdf")
    assert refused.status == 1 and words in refused.text and not list(lab.path.parent.glob("*.pdf"))
    done = run("material", "Mỏ A", "--lab", lab.path)
    assert done.status == 1 and words in done.text and list(lab.path.glob("tong-hop/*.pdf"))


def test_the_menu_asks_for_the_material_and_its_approver(lab):
    issue(lab, "grading")
    choosing.choose(lab.path)
    answers, orders = {"choose": ["1"], "ask": ["Kỹ sư D"]}, []
    dialog = entries.start("reports:material", ".xlsx")
    with contextlib.suppress(StopIteration):
        while True:
            orders.append(dialog.send(answers.get(orders[-1].verb, []) if orders else None))
    *_, shown, told = orders
    assert "Kỹ sư D" in pypdf.PdfReader(shown.arguments[0]).pages[0].extract_text()
    assert "USCS, phiếu 0001" in told.arguments[0] and "đường bao: Đạt" in told.arguments[0]
