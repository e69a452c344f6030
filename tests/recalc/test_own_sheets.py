"""A lab's own verdict that rests on a blank or doubtful result is reported, and withheld in an export."""

from pathlib import Path

import pytest

from tests.support.workbooks import example_form, load, named_cell, stored, workbook

CHECK = ("Cần kiểm tra", "Check readings")


def exported(run, water, verdict):
    """A1 is γw, so that K is 100·2/1.185/1.72 = 98.1 at W 18.5 %."""
    cells = {
        "A1": 2.0,
        "C1": "=SOIL_DRY_DENSITY(A1,B1)",
        "D1": "=SOIL_COMPACTION_RATIO(C1,1.72)",
        "E1": verdict,
    }
    cells |= {"F1": '=IF(E1="","","Lớp: "&E1)', "G1": '=IF(D1="","chưa thử","đã thử")'}
    Path("own.xlsx").write_bytes(workbook(**cells | ({"B1": water} if water else {})))
    said = run("export", "own.xlsx", "--to", "values", "--out", "client").text
    return stored("client/own.xlsx"), said


@pytest.mark.parametrize("water", [None, 0.185], ids=["blank", "doubtful"])
@pytest.mark.parametrize(
    "verdict",
    [
        '=IF(D1>=95,"Đảm bảo","Không")',
        '=IF(D1<95,"✗","✓")',
        "=D1>=95",
        "=IF(95<=D1,1,0)",
        '=IF(SOIL_COMPACTION_RATIO(C1,1.72)>=95,"Chấp nhận","")',
    ],
)
def test_it_is_withheld_whatever_its_word(run, water, verdict):
    values, said = exported(run, water, verdict)
    assert values["E1"] in CHECK and values["F1"] in CHECK and "Sheet!E1: CHECK" in said
    assert values["G1"] == ("đã thử" if water else "chưa thử")


@pytest.mark.parametrize(
    ("water", "verdict", "shown"),
    [
        (None, '=IF(ISNUMBER(D1),IF(D1>=95,"Đạt","Không đạt"),"")', None),
        (None, '=IF(D1="","Chưa thử",IF(D1>=95,"Đạt","Không đạt"))', "Chưa thử"),
        (None, '=IF(AND(D1<>"",D1>=95),"Đạt","")', None),
        (18.5, '=IF(D1>=95,"Đảm bảo","Không")', "Đảm bảo"),
    ],
)
def test_a_safe_formula_and_a_sound_reading_stand(run, water, verdict, shown):
    values, said = exported(run, water, verdict)
    assert values.get("E1") == shown and "CHECK" not in said


def test_a_comparison_with_a_forms_blank_result_is_reported_beside_it_and_on_another_sheet(run):
    book = load(example_form("a1-ring", max_dry_density=None))
    ratio = named_cell(book.active, "compaction_ratio").coordinate
    book.active["BZ1"] = f'=IF({ratio}>=95,"Đạt","")'
    book.create_sheet("Tổng")["A1"] = f'=IF(\'a1-ring\'!{ratio}>=95,"Đạt","")'
    book.save("both.xlsx")
    said = run("recalc", "both.xlsx", "--check").text
    assert "a1-ring!BZ1: CHECK" in said and "Tổng!A1: CHECK" in said and "ISNUMBER" in said
