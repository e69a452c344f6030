import io
import shutil
from pathlib import Path

import pytest
from openpyxl.workbook.defined_name import DefinedName
from PIL import Image
from pypdf import PdfReader

from tests.support.workbooks import example_form, load, named_cell, workbook
from xl_soil.forms import FORMS, letterhead
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.report.pdf import documents_in
from xl_soil.system import hidden_excel, libreoffice


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def two_forms(**second):
    book = load(example_form("a1-ring"))
    first, copy = book.active, book.copy_worksheet(book.active)
    copy.title = "second"
    for name, defined in first.defined_names.items():
        copy.defined_names[name] = DefinedName(name, attr_text=defined.attr_text.replace("a1-ring", "second"))
    for name, value in second.items():
        named_cell(copy, name).value = value
    return book


@pytest.fixture
def no_office(monkeypatch):
    monkeypatch.setattr(libreoffice, "program", lambda: None)
    monkeypatch.setattr(hidden_excel, "excel_path", lambda: None)


def test_a_workbooks_forms_are_one_pdf_and_only_its_own_sheets_need_an_office_program(run, no_office):
    book = two_forms(sample="A9")
    book.create_sheet("empty")
    book.save("two.xlsx")
    assert run("export", "two.xlsx", "--to", "pdf", "--out", "two.pdf").status == 0
    assert [d.record.readings["sample"] for d in documents_in(Path("two.pdf").read_bytes())] == ["A1", "A9"]
    assert text_of("two.pdf").count("Trang 1/1") == 2 and "CHƯA PHÁT HÀNH" not in text_of("two.pdf")
    book["empty"]["A1"] = "cover"
    book.save("two.xlsx")
    done = run("export", "two.xlsx", "--to", "pdf", "--out", "out", "--lab", "lab", "--languages", "en")
    assert done.status == 1 and "Excel or LibreOffice" in done.text and "“empty” is LEFT OUT" in done.text
    assert "NOT ISSUED" in text_of("out/two.pdf") and "Trang" not in text_of("out/two.pdf")


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_own_sheets_are_printed_by_an_office_program(run):
    Path("in").mkdir()
    Path("in/own.xlsx").write_bytes(workbook(A1="=SOIL_DRY_DENSITY(3,50)", A2="ours alone"))
    book = two_forms()
    book.create_sheet("cover")["A1"] = "our cover"
    book.save("in/mixed.xlsx")
    assert run("export", "in", "--to", "pdf", "--out", "out").status == 0
    assert text_of("out/own.pdf").startswith("2 ours alone")  # 3/(1 + 0.5)
    assert text_of("out/mixed - trang riêng.pdf").startswith("our cover")
    assert len(documents_in(Path("out/mixed.pdf").read_bytes())) == 2


@pytest.mark.parametrize(("to", "suffix"), [("pdf", "pdf"), ("values", "xlsx")])
def test_the_old_copy_of_a_sheet_that_is_now_left_out_is_set_aside(run, to, suffix):
    Path("in").mkdir()
    for name in ("one", "broken"):
        example_form("a1-ring", f"in/{name}.xlsx")
    two_forms().save("in/two.xlsx")
    assert run("export", "in", "--to", to, "--out", "out").status == 0
    old = {path.read_bytes() for path in Path("out").glob(f"*.{suffix}")}
    example_form("a1-ring", "in/one.xlsx", can_dry=50)
    two_forms(can_dry=50).save("in/two.xlsx")
    Path("in/broken.xlsx").write_bytes(b"PK")
    done = run("export", "in", "--to", to, "--out", "out")
    assert done.status == 1 and done.text.count("is set aside as") == 3
    assert {path.read_bytes() for path in Path("out").glob("* (cũ *")} == old
    assert [path.stem for path in Path("out").glob(f"*.{suffix}") if "cũ" not in path.name] == ["two"]


def test_a_report_carries_the_forms_own_letterhead_on_any_pc(run):
    picture = io.BytesIO()
    Image.new("RGBA", (40, 30), "navy").save(picture, "PNG")
    lab = letterhead.Letterhead("Phòng A", "1 Phố Huế", "LAS-XD 000", picture.getvalue())
    letterhead.save(lab)
    Path("a.xlsx").write_bytes(filled_form(FORMS["proctor"], FORMS["proctor"].example, False))
    letterhead.save(letterhead.Letterhead("Phòng B"))
    assert run("export", "a.xlsx", "--to", "pdf", "--out", "a.pdf").status == 0
    assert documents_in(Path("a.pdf").read_bytes())[0].letterhead == lab
    assert len(PdfReader("a.pdf").pages[0].images) == 1
