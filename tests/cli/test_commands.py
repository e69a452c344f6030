import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.workbooks import load, named_values, parts_of
from xl_soil import cells
from xl_soil.catalogue import VERSION
from xl_soil.cli.app import app
from xl_soil.forms import FORMS
from xl_soil.system import hidden_excel, libreoffice


def test_help_imports_neither_pandas_nor_xlwings():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "xl_soil", "--help"], capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0 and "recalc" in done.stdout
    assert "pandas" not in done.stderr and "xlwings" not in done.stderr


@pytest.mark.parametrize("command", app.commands)
def test_each_commands_help_has_an_example_and_no_types(run, command):
    text = run(command, "--help").text
    assert f"$ xl-soil {command}" in text and "Cách dùng" in text and not set(text) & set("<{")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("recal", "không có lệnh “recal”; có phải là recalc?"),
        ("recalc", "thiếu PATH"),
        ("recalc a --chek", "không có tuỳ chọn --chek; có phải là --check"),
        ("recalc a --out", "sau --out phải có một giá trị"),
        ("export a --to doc --out b", "--to phải là một trong: values, pdf, ags"),
        ("table a1-ring so lieu.csv --out b.csv", "thừa lieu.csv"),
        ("recalc a --check=1", "--check không nhận giá trị"),
        ("", "thiếu tên lệnh"),
        ("doctor none.xlsm", "none.xlsm: không có tệp này"),
    ],
)
def test_a_wrong_call_is_explained_in_vietnamese(run, call, words):
    done = run("--lang", "vi", *call.split())
    assert done.status == 2 and words in done.text


def test_ctrl_c_leaves_no_traceback_and_no_half_written_file(run, monkeypatch):
    def interrupted(path, data):
        path.write_text("half")
        raise KeyboardInterrupt

    monkeypatch.setattr(Path, "write_bytes", interrupted)
    done = run("new", "a1-ring")
    assert done.status == 130 and "stopped" in done.text and not list(Path().iterdir())


def test_version_and_language(run):
    assert run("--version") == (0, f"xl-soil {VERSION}\n")
    assert "Nhiệt độ của nước" in run("functions", "k20", "--lang", "vi").text
    assert all(name in run("functions").text for name in ("SOIL_CHECK", "SOIL_K20"))
    assert (
        run("functions", "dry_densty").status == 2
        and "SOIL_DRY_DENSITY" in run("functions", "dry_densty").text
    )


def test_new_writes_either_edition_and_overwrites_nothing(run):
    assert run("new", "a1-ring").status == 0 and "xl/vbaProject.bin" in parts_of("a1-ring.xlsm")
    assert run("new", "a1-ring", "--out", "x/a.xlsx").status == 0 and "xl/vbaProject.bin" not in parts_of(
        "x/a.xlsx"
    )
    assert (
        run("new", "proctor", "--out", "x/a.xlsx").status == 1
        and named_values("x/a.xlsx")["form_id"] == "a1-ring"
    )
    assert run("new", "a9").status == run("new", "a1-ring", "--out", "a.csv").status == 2


def test_demo_prints_results_and_spares_a_file_that_was_edited(run):
    Path("demo").mkdir()
    Path("demo/float.xlsx").write_bytes(b"mine")
    done = run("demo", "demo", "--xlsx")
    assert "Dry density γc = 1.473 g/cm³" in done.text and f"Files computed: {len(FORMS) - 1}" in done.text
    assert done.status == 1 and Path("demo/float.xlsx").read_bytes() == b"mine"


@pytest.fixture
def no_hosts(monkeypatch):
    monkeypatch.setattr(libreoffice, "program", lambda: None)
    monkeypatch.setattr(hidden_excel, "excel_path", lambda: None)


def test_verify_lists_every_function_and_reports_absent_hosts(run, no_hosts):
    done = run("verify", "record")
    assert done.status == 0 and done.text.count("not run") == 2 and "Batch (recalc): passed" in done.text
    rows = list(load("record/verification.xlsx", data_only=True).active.values)
    assert {row[0] for row in rows if row[6] == "Đạt / Pass"} == cells.SIGNATURES.keys()


def test_verify_fails_a_wrong_function_and_keeps_the_earlier_record(run, no_hosts, monkeypatch):
    run("verify", "record")
    monkeypatch.setattr(
        cells.FUNCTIONS["SOIL_CIRCLE_AREA"], "body", lambda diameter: 3.1416 * diameter**2 / 4
    )
    done = run("verify", "record")
    assert done.status == 1 and "FAILED" in done.text and "SOIL_CIRCLE_AREA" in done.text
    assert "Không đạt / Fail" in [
        row[6] for row in load("record/verification-2.xlsx", data_only=True).active.values
    ]
