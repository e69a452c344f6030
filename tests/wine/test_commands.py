"""The batch commands, on Windows paths with Vietnamese letters."""

import csv
from concurrent.futures import ThreadPoolExecutor

import pytest
from openpyxl import Workbook

from tests.support.workbooks import load, named_values
from tests.wine.forms import write_signed_layer
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form

# Made-up readings: 1,950 g of soil in 1,000 cm³, at 22 % water.
REGISTER = "sample;volume;ring;ring_wet;water_content\nMẫu 1;1000;250,5;2200,5;22\n"
# Runs a command while a file is open as Excel holds it: others may read it, but not write or replace it.
HOLDING = """
import sys, win32file
from xl_soil.cli import main
held = win32file.CreateFile(sys.argv[1], win32file.GENERIC_WRITE, win32file.FILE_SHARE_READ, None, 3, 0, None)
main(sys.argv[2:])
"""


@pytest.fixture
def folder(windows, request):
    made = windows.home / "Documents" / f"Hồ sơ đê {request.node.name[5:20]}"
    made.mkdir()
    return made


def test_demo_and_recalc(xl_soil, folder):
    done = xl_soil("demo", folder / "Mẫu")
    assert done.status == 0, done.text
    done = xl_soil("recalc", folder / "Mẫu", "--out", folder / "Đã tính", "--summary", folder / "Tổng.xlsx")
    assert done.status == 0, done.text
    assert {path.stem for path in (folder / "Đã tính").glob("*.xlsm")} == FORMS.keys()
    ring = named_values(folder / "Đã tính" / "a1-ring.xlsm")
    assert ring["dry_density"] == pytest.approx(1670 / 1021.01 / (1 + 1.77 / 15.98))
    assert load(folder / "Tổng.xlsx").sheetnames


def test_table(xl_soil, folder):
    (folder / "Sổ.csv").write_text(REGISTER, "utf-8")
    done = xl_soil("table", "a1-ring", folder / "Sổ.csv", "--out", folder / "Kết quả.csv")
    assert done.status == 0, done.text
    [row] = csv.DictReader((folder / "Kết quả.csv").read_text("utf-8-sig").splitlines(), delimiter=";")
    assert row["sample"] == "Mẫu 1"
    assert float(row["dry_density"].replace(",", ".")) == pytest.approx(1.95 / 1.22, abs=1e-3)


def test_audit(xl_soil, folder):
    book = Workbook()
    book.active.append(["sample", "volume", "ring", "ring_wet", "water_content", "dry_density"])
    book.active.append(["Đúng", 1000, 250.5, 2200.5, 22, 1.598])
    book.active.append(["Sai", 1000, 250.5, 2200.5, 22, 1.698])
    book.save(folder / "Sổ cũ.xlsx")
    done = xl_soil("audit", folder, "--out", folder / "Kết quả soát.xlsx")
    assert done.status == 1 and "F3" in done.text and "F2" not in done.text, done.text
    assert load(folder / "Kết quả soát.xlsx").sheetnames


def test_each_forms_report_has_the_same_bytes_as_on_linux(xl_soil, run, folder, tmp_path):
    (folder / "Mẫu").mkdir()
    for form in FORMS.values():
        (folder / "Mẫu" / f"{form.id}.xlsx").write_bytes(filled_form(form, form.example, macros=False))
    here, there = tmp_path / "pdf", folder / "Phiếu"
    for command, target in ((run, here), (xl_soil, there)):
        done = command("export", folder / "Mẫu", "--to", "pdf", "--out", target)
        assert {path.stem for path in target.glob("*.pdf")} == FORMS.keys(), done.text
    assert [
        pdf.name for pdf in here.glob("*.pdf") if pdf.read_bytes() != (there / pdf.name).read_bytes()
    ] == []


def test_two_reports_issued_at_once_get_two_numbers_and_check_on_either_system(xl_soil, run, folder):
    lab = folder / "Phòng thí nghiệm"
    lab.mkdir()
    forms = [write_signed_layer(folder / f"Lớp {n}.xlsm", 2980 + n) for n in (1, 2)]
    runs = [xl_soil(*command, "--lab", lab) for command in (["job", "Đê-741"], ["equipment"])]
    with ThreadPoolExecutor() as pool:
        runs += pool.map(lambda form: xl_soil("issue", form, "--lab", lab), forms)
    runs += [xl_soil(*command, "--lab", lab) for command in (["issue", forms[0]], ["register"])]
    assert [done.text for done in runs if done.status] == [] and any(lab.rglob("Đê-741.xlsx"))
    pdf, second = sorted(lab.rglob("*.pdf"))
    assert (pdf.name[:4], second.name[:4]) == ("0001", "0002")
    for command in (xl_soil, run):
        done = command("check", pdf, "--lab", lab)
        assert done.status == 0, done.text
    (folder / "Sửa.pdf").write_bytes(pdf.read_bytes() + b"\n% changed")
    assert xl_soil("check", folder / "Sửa.pdf", "--lab", lab).status == 1


def test_a_file_that_is_open_elsewhere_is_not_called_read_only(windows, python, folder):
    register, result = folder / "Sổ.csv", folder / "Kết quả.csv"
    register.write_text(REGISTER, "utf-8")
    command = ["table", "a1-ring", register, "--out", result]
    assert windows.run(python, "-m", "xl_soil", *command).status == 0
    done = windows.run(python, "-c", HOLDING, result, *command)
    assert done.status == 1 and "open in Excel" in done.text and "read-only" not in done.text, done.text
