"""The checklist in `verify`'s record, and the file that `doctor` writes for a bug report."""

import pytest

from tests.support.workbooks import load, named_values
from xl_soil.excel import folders, ribbon
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.system import hidden_excel, libreoffice
from xl_soil.verification import checklist, doctor


@pytest.fixture(autouse=True)
def bare_pc(tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE", "LOCALAPPDATA", "APPDATA", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(variable, str(tmp_path / "Nguyễn Văn"))
    monkeypatch.setattr(libreoffice, "program", lambda *_: None)
    monkeypatch.setattr(hidden_excel, "excel_path", lambda: None)


def test_the_record_has_the_checklist_and_ticks_nothing_itself(run):
    assert run("verify", "record").status == 0
    for suffix in (".xlsx", ".xlsm"):
        rows = list(load(f"record/verification{suffix}")[checklist.SHEET].values)
        steps = [row for row in rows if isinstance(row[0], int)]
        assert len(steps) == len(checklist.steps()) and all(row[3:] == (None, None) for row in steps)


def test_from_the_start_menu_verify_names_the_records_whole_path_and_waits(run, tmp_path, monkeypatch):
    prompts = []
    monkeypatch.setattr("builtins.input", prompts.append)
    done = run("verify", "Biên bản", "--pause")
    assert done.status == 0 and str(tmp_path / "Biên bản" / "verification.xlsx") in done.text and prompts


def test_the_checklists_readings_give_its_answers_and_its_buttons_exist():
    for mass, expected in ((checklist.READINGS["ring_wet"], 1.6), (checklist.HEAVIER, 1.8)):
        form = filled_form(checklist.FORM, checklist.READINGS | {"ring_wet": mass}, macros=True)
        assert named_values(form)["dry_density"] == pytest.approx(expected)
    for action, _ in checklist.steps():
        if action.startswith("Thẻ xl-soil > "):
            assert f'label="{action.split(" > ")[1].rstrip(".")}"' in ribbon.xml().decode()


def test_the_report_has_the_checks_and_the_log_but_not_the_users_name(run, tmp_path):
    folders.log_path().parent.mkdir(parents=True)
    log = 'Timeout\nFile "C:\\Users\\Nguy\\u1ec5n V\\u0103n\\a.py"\nFile "C:\\users\\nguyễn văn\\b.py"'
    folders.log_path().write_text(log, "utf-8")
    for _ in range(2):
        done = run("doctor", "--out", "report.txt")
        assert done.status == 1 and "Send this file" in done.text
    report = (tmp_path / "report.txt").read_text("utf-8-sig")
    assert all(part in report for part in ("xlwings: 0.37", "[FAIL]", "[SAI]", "Timeout", "<user>\\a.py"))
    assert "nguy" not in report.lower().replace("nguyên", "")


def test_the_report_replaces_no_other_file(run, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert [run("doctor", "--out", name).status for name in ("notes.txt", "form.xlsm")] == [2, 2]
    assert (tmp_path / "notes.txt").read_text() == "mine" and not (tmp_path / "form.xlsm").exists()


def test_from_the_start_menu_it_writes_the_report_and_waits_even_if_a_check_breaks(
    run, tmp_path, monkeypatch
):
    prompts = []
    monkeypatch.setattr("builtins.input", prompts.append)
    monkeypatch.setattr(doctor, "filled_form", lambda *_, **__: 1 / 0)
    assert run("doctor", "--pause").status == 1 and prompts == ["Press Enter to close."]
    assert "ZeroDivisionError" in (tmp_path / "xl-soil-doctor.txt").read_text("utf-8")
