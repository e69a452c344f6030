import re
import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl.workbook.defined_name import DefinedName
from python_ags4 import AGS4

from tests.support.workbooks import example_form, load, named_cell, named_values, parts_of, stored, workbook
from xl_soil.catalogue import VERSION
from xl_soil.files.formats.addresses import area_of, position
from xl_soil.forms import FORMS


def groups(path):
    return {
        name: table[table.HEADING == "DATA"].to_dict("records")
        for name, table in AGS4.AGS4_to_dataframe(path)[0].items()
    }


def on_page(path, page):
    return {cell: value for cell, value in stored(path).items() if position(cell)[1] <= page.right}


def test_values_look_the_same_with_no_formulas_or_macros(run, demo):
    assert run("export", demo, "--to", "values", "--out", "client").status == 0
    for form in FORMS.values():
        copy, original = Path(f"client/{form.id}.xlsx"), demo / f"{form.id}.xlsm"
        parts = parts_of(copy)
        assert not re.search(rb"SOIL_|vbaProject|macroEnabled", b"".join(parts.values()))
        assert not [cell for row in load(copy).active.iter_rows() for cell in row if cell.data_type == "f"]
        page = area_of(load(original).active.print_area, "")
        assert on_page(copy, page) == on_page(original, page) != {}
        assert len(load(copy).active._charts) == len(load(original).active._charts)
        assert load(copy).properties.description == f"xl-soil {VERSION}; {form.standard.en.partition(',')[0]}"


def test_values_are_fresh_and_a_sheet_with_an_error_is_left_out(run):
    book = load(example_form("a1-ring"))
    wrong, good = book.active, book.copy_worksheet(book.active)
    good.title = "good"
    for name, defined in wrong.defined_names.items():
        good.defined_names[name] = DefinedName(name, attr_text=defined.attr_text.replace("a1-ring", "good"))
    named_cell(wrong, "can_dry").value, named_cell(good, "volume").value = 50, 1000
    book.save("two.xlsx")
    done = run("export", "two.xlsx", "--to", "values", "--out", "copy.xlsx")
    assert done.status == 1 and "“a1-ring” is LEFT OUT" in done.text
    assert load("copy.xlsx").sheetnames == ["good"] and named_values("copy.xlsx")["wet_density"] == 1.67


def test_a_labs_own_workbook_records_its_standard(run):
    Path("own.xlsx").write_bytes(workbook(A1="=SOIL_K20(1,20)", A2='="=2+3"'))
    assert run("export", "own.xlsx", "--to", "values", "--out", "client").status == 0
    book = load("client/own.xlsx")
    assert "TCVN 8723:2012" in book.properties.description and (
        book.active["A2"].value,
        book.active["A2"].data_type,
    ) == ("=2+3", "s")
    assert run("export", "own.xlsx", "--to", "values", "--out", ".").status == 2


def test_a_live_form_in_the_way_of_a_copy_is_set_aside(run, demo):
    original = example_form("float", "float.xlsx")
    assert run("export", demo / "float.xlsm", "--to", "values", "--out", ".").status == 0
    assert [path.read_bytes() for path in Path().glob("float (cũ *).xlsx")] == [original]


def test_the_demos_ags_file_passes_the_checker_with_the_right_units(run, demo):
    assert run("export", demo, "--to", "ags", "--out", "demo.ags").status == 0
    checked = subprocess.run(
        [sys.executable, "-m", "python_ags4.ags4_cli", "check", "demo.ags"], capture_output=True, text=True
    )
    assert checked.returncode == 0 and "0 Errors" in checked.stdout
    data = groups("demo.ags")
    assert Path("demo.ags").read_bytes().isascii() and data["PROJ"][0]["PROJ_NAME"] == "Cong trinh minh hoa"
    assert (data["IDEN"][0]["IDEN_IDEN"], data["IDEN"][0]["IDEN_DPTH"]) == (f"{1670 / 1021.01:.3f}", "0.50")
    # The published mean of 1.828e-3 cm/s, at 25 °C.
    assert float(data["PTST"][0]["PTST_K"]) == pytest.approx(1.828e-5 * 1.76 / 1.98, rel=5e-3)
    assert [len(data[group]) for group in ("CMPG", "CMPT", "LNMC")] == [2, 10, 2] and data["LSLT"][0][
        "LSLT_SLIM"
    ] == "13.9"
    assert data["LSLT"][0]["LSLT_METH"] == f"TCVN 8720:2012; xl-soil {VERSION}"


def test_ags_asks_for_missing_keys_by_name(run):
    example_form("a1-ring", "a.xlsx", location=None)
    example_form("a1-ring", "b.xlsx", client=None, depth="1,2 – 1,5 m", location='Hố "Đ1", trái')
    example_form("a1-ring", "c.xlsx", client=None, depth="1,2", location='Hố "Đ1", trái')
    done = run("export", ".", "--to", "ags", "--out", "x.ags")
    assert done.status == 1 and "(location → LOCA_ID)" in done.text and "--client NAME" in done.text
    assert (
        run("export", "b.xlsx", "c.xlsx", "--to", "ags", "--out", "x.ags", "--client", "Ban QLDA").status == 0
    )
    keys = [(row["LOCA_ID"], row["IDEN_DPTH"], row["IDEN_TESN"]) for row in groups("x.ags")["IDEN"]]
    assert keys == [('Ho "D1", trai', "1.20", "A1"), ('Ho "D1", trai', "1.20", "A1 (2)")]
