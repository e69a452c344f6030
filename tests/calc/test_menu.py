"""Calc's menu in a real window: a short day's work, and a PC whose Python has gone."""

import json
import re
import shutil
import subprocess

import pytest

from tests.support.libreoffice import CalcUser
from tests.support.window import CalcWindow, until
from tests.support.workbooks import ROOT, load, named_cell, parts_of, save_rows
from xl_soil.language import without_accents


@pytest.fixture
def user():
    user = CalcUser()
    assert user.xl_soil("install", "--calc").returncode == 0
    (user.home / "Documents").mkdir()
    yield user
    shutil.rmtree(user.home, ignore_errors=True)


def dismiss_message(calc):
    calc.answer_message()
    calc.wait_for("LibreOffice Calc")


def save(calc, path):
    calc.save(path)
    return load(path, data_only=True)


def next_sample(calc, path, layer=False):
    calc.choose("next")
    if layer:
        calc.wait_for("Mẫu tiếp theo")
        calc.type("L2\n")  # over the suggested name
        calc.answer_message("alt+y")  # the same chainages
    return until(lambda: len((book := save(calc, path)).worksheets) == 2 and book)


def colours(sheet):
    return {
        str(rules.sqref): [rule.formula for rule in rules.rules] for rules in sheet.conditional_formatting
    }


def test_from_the_letterhead_to_the_summary(user):
    folder = user.home / "Documents"
    with CalcWindow(user) as calc:
        calc.choose("letterhead")
        calc.wait_for("Thông tin")
        calc.type("Lab One\tRoad Two\tLAS-XD 3\n")
        calc.answer_message("alt+n")  # no logo
        dismiss_message(calc)

        calc.choose("new:layer-ring")
        calc.wait_for("Lưu biểu mẫu mới")
        calc.press("Return")
        calc.wait_for("layer-ring")
        [path] = folder.glob("layer-ring*.xlsx")
        blank = load(path).worksheets[0]

        def fill(**texts):
            for name, text in texts.items():
                calc.go_to(named_cell(blank, name).coordinate)
                calc.type(f"{text}\n")

        # γk = (2910 − 990)/1000/1.2 = 1.6, so K = 100·1.6/1.65 = 97.0.
        fill(project="Dam", sample="L1", max_dry_density="1,65", required=95, volume=1000, ring=990)
        fill(chainage_1="0+025", ring_wet_1=2910, water_content_known_1=20)
        calc.go_to(named_cell(blank, "ring_wet_1").coordinate)
        calc.choose("explain")
        dismiss_message(calc)
        first, second = next_sample(calc, path, layer=True).worksheets
        assert named_cell(first, "verdict_1").value == "Đạt"
        kept = [named_cell(second, name).value for name in ("project", "ring", "chainage_1", "ring_wet_1")]
        assert kept == ["Dam", 990, "0+025", None] and second.protection.sheet
        assert (first.title, second.title, named_cell(second, "sample").value) == ("L1", "L2", "L2")
        assert colours(second) == colours(first)
        assert not any(b"SOIL_EXPLAIN" in part for part in parts_of(path).values())

        # γk = 1.5 and K = 90.9. Nothing is saved, and the last entry is still being typed.
        fill(ring_wet_1=2790, water_content_known_1=20)
        calc.go_to(named_cell(blank, "sample").coordinate)
        calc.type("Second")
        calc.choose("pdf")
        calc.wait_for("Xuất PDF")
        calc.press("Return")
        dismiss_message(calc)
        [pdf] = folder.glob("* - Second.pdf")
        text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, encoding="utf-8").stdout
        assert all(words in text for words in ("Lab One", "Second", "90,9", "Không đạt")) and "L1" not in text

        save(calc, path)
        calc.choose("recalc")
        calc.wait_for("Chọn thư mục")
        calc.press("Return")
        dismiss_message(calc)
        calc.wait_for("Tổng hợp.xlsx")
    summary = load(folder / "Kết quả xl-soil" / "Tổng hợp.xlsx")
    assert {"L1", "Second"} <= {value for sheet in summary for row in sheet.values for value in row}


def test_the_guides_first_layer_is_issued_on_an_english_pc(user):
    path, lab = user.home / "Documents" / "a.xlsx", user.home / "Documents" / "lab"
    lab.mkdir()
    assert user.xl_soil("letterhead", "--name", "Lab One").returncode == 0
    assert user.xl_soil("--lang", "vi", "new", "layer-ring", "--out", path).returncode == 0
    blank, guide = load(path).active, (ROOT / "docs" / "bat-dau.md").read_text("utf-8")
    points = re.findall(r"\| (`Km .*`) \| ([\d,]+) \|", guide)
    heading = {"project": "Dam", "sample": "L1", "date": "9.3.2026", "proctor_source": "Client"}
    heading |= {"max_dry_density": "1,72", "required": "95", "volume": "1021", "ring": "990"}
    lines = ("\t".join(re.findall("`(.*?)`", without_accents(readings))) for readings, _ in points)
    with CalcWindow(user, path, locale="en-US") as calc:
        for name, text in (heading | {"chainage_1": "\n".join(lines), "tested_by": "An\tBinh\tChi"}).items():
            calc.go_to(named_cell(blank, name).coordinate)
            calc.type(f"{text}\n")
        calc.choose("issue")
        calc.answer_message("alt+y")  # choose the lab's folder now
        calc.wait_for("Chọn thư mục")
        calc.press("ctrl+a")
        calc.type("lab\n")
        calc.answer_message("alt+y")
        dismiss_message(calc)
    [pdf] = lab.rglob("*.pdf")
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, encoding="utf-8").stdout
    expected = ["0001/", "09/03/2026", "Đạt", *(ratio for _, ratio in points)]
    assert len(points) == 3 and [words for words in expected if words not in text] == [], text


def test_a_next_samples_chart_is_its_own_and_a_lost_python_is_named(user):
    path = user.home / "Documents" / "a.xlsx"
    assert user.xl_soil("new", "proctor", "--out", path).returncode == 0
    with CalcWindow(user, path) as calc:
        next_sample(calc, path)
        charts = [
            part.decode() for name, part in parts_of(path).items() if re.search(r"charts/chart\d", name)
        ]
        drawn = [set(re.findall(r"<c:f>(?:&apos;)?([^<&]+)(?:&apos;)?!", chart)) for chart in charts]
        assert sorted(drawn, key=min) == [{"proctor"}, {"proctor (2)"}]

        [settings] = (user.home / ".config").rglob("python.json")
        settings.write_text(json.dumps({"executable": "/nowhere/python", "environment": {}}))
        calc.choose("next")
        dismiss_message(calc)
        doctor = user.xl_soil("doctor")
    assert "[ok]   A SOIL_ function answers in Calc" in doctor.stdout
    assert "[FAIL] Calc's xl-soil menu can start Python" in doctor.stdout and doctor.returncode == 1


def test_a_function_is_inserted_and_autoinput_works_again_outside_a_form(user):
    form, own = (user.home / "Documents" / name for name in ("form.xlsx", "own.xlsx"))
    assert user.xl_soil("new", "float", "--out", form).returncode == 0
    save_rows(own, [["abcdef"], [None, 2.5]])
    with CalcWindow(user, form) as calc:
        until(lambda: list((user.home / ".config").rglob("xl-soil-switched-off.txt")))
        calc.press("ctrl+o")
        calc.wait_for("Open")
        calc.type(f"{own.name}\n")
        calc.wait_for(own.name)
        calc.go_to("A2")
        calc.type("ab\t\t")
        calc.choose("insert")
        calc.wait_for("Chèn hàm")
        calc.press("Down", "Down", "Return")
        calc.wait_for("SOIL_DRY_DENSITY")
        calc.type("b2\t25\n")
        calc.wait_for(own.name)
        # γk = 2.5/1.25
        until(lambda: list(save(calc, own).active.values)[1] == ("abcdef", 2.5, 2))
