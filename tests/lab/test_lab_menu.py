"""The lab's menu, with a stand-in for the spreadsheet program."""

from pathlib import Path

import pytest

from tests.menu.test_entries import click
from tests.support.lab import example, layer, layer_readings, number
from tests.support.workbooks import named_values
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.render import render
from xl_soil.lab import choosing, equipment, jobs
from xl_soil.lab.folder import Lab


def on_sheet(form_id="layer-ring", readings=None):
    """The answers of a host whose active sheet is this form."""
    readings = readings or layer_readings()
    shown = {"form_id": form_id, "form_version": "3"}
    return {
        "where": ["", "Lớp 3", "Lớp 3"],
        "read": lambda *names: [shown.get(name, "") for name in names],
        "snapshot": lambda path: (
            Path(path).write_bytes(render(FORMS[form_id], readings, False, tab="Lớp 3")) and []
        ),
        "confirm": ["yes"],
    }


def written(heard):
    [arguments] = heard["write"]
    return dict(zip(arguments[::2], arguments[1::2], strict=True))


@pytest.fixture
def lab(folder):
    return choosing.choose(folder)


def test_the_first_issue_asks_for_the_folder_and_a_changed_form_replaces_its_report(folder):
    heard = click("issue", **on_sheet(), pick_folder=[str(folder)])
    assert number(1) in heard["tell"][-1][0] and Path(heard["show"][0][0]).exists()
    assert all(words in heard["confirm"][-1][0] for words in (number(1), "ngày 9 tháng 3 năm 2026"))

    corrected = on_sheet(readings=layer_readings(required=98))
    assert "95 → 98" in click("issue", **corrected)["tell"][0][0]  # and the choice is cancelled
    assert len(Lab.open().reports()) == 1
    click("issue", **corrected, choose=["1"], ask=["Sai Kyc"])
    assert [(filed.replaces, filed.reason) for filed in Lab.open().standing()] == [(number(1), "Sai Kyc")]


def test_a_withdrawal_waits_for_a_yes(lab, issue):
    issue(layer())
    click("reports:withdraw", ask=[number(1), "Sai vị trí"])
    assert Lab.open().standing()
    click("reports:withdraw", ask=[number(1), "Sai vị trí"], confirm=["yes"])
    assert not Lab.open().standing()


def test_a_new_layer_comes_with_its_job_and_the_uncorrected_maximum(lab, issue, tmp_path):
    jobs.create(lab, "DT", {"heading": [{"project": "Đê"}], "items": [{"item": "Thân", "required": 97}]})
    issue(example("proctor-12790", job="DT"))
    heard = click("new:layer-ring", choose=["1"], ask=["Lớp 1"], save_as=[str(tmp_path / "a.xlsx")])
    [_, (_, offered, _later)] = heard["choose"]
    assert "γmax 1,672, W0 17,5 %" in offered
    values = named_values(tmp_path / "a.xlsx")
    names = ("project", "required", "sample", "max_dry_density", "proctor_report")
    assert [values[name] for name in names] == ["Đê", 97, "Lớp 1", 1.672, number(1)]


def test_equipment_is_filled_in_by_its_names(lab):
    cans = [{"name": "11", "mass": 18.25}]
    equipment.create(lab, {"ring": [{"name": "D1", "mass": 990, "volume": 1021}], "can": cans})
    heard = click("fill:equipment", **on_sheet(readings=layer_readings(can_no=[None, "11"])), choose=["1"])
    assert written(heard) == {"ring_no": "'D1", "ring": "990.0", "volume": "1021.0", "can_2": "18.25"}


def test_a_jobs_envelope_does_not_move_the_sieves_of_typed_masses(lab):
    sieves = [{"material": "A", "size": 2, "lower": 40}, {"material": "A", "size": 19, "lower": 90}]
    jobs.create(lab, "DT", {"heading": [{"project": "Đê"}], "envelopes": sieves})
    typed = {"total_dry": 500, "size": [19, 9.5, 2], "retained": [10, 20, 30]}
    cells = written(click("fill:job", **on_sheet("grading", typed), choose=["1"]))
    assert [cells[f"lower_limit_{n}"] for n in (1, 2, 3)] == ["90.0", "", "40.0"] and "size_1" not in cells
