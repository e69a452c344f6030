"""Which cells get a new value, and what it is."""

import datetime as dt
import gc
import weakref
from pathlib import Path

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.table import Table

from tests.support.workbooks import as_bytes, load, stored, with_rows, workbook
from xl_soil.engine.recalculation import Recalculation
from xl_soil.files import Refusal
from xl_soil.files.formats.package import pack
from xl_soil.recalc.findings import report_on

DRY = pytest.approx(1.95 / 1.22)


def recalculated(data):
    done = Recalculation(data)
    return stored(pack(done.parts())), {
        notice.cell: notice.text.en for notice in report_on(Path(), done).notices
    }


def test_soil_cells_and_their_dependents_are_renewed():
    values, notices = recalculated(
        workbook(
            A1=1.95,
            A2=("=20+2", 22),
            B1=("=SOIL_DRY_DENSITY(A1,A2)", 9),
            C1=("=ROUND(D1,2)", 18),
            D1=("=SUM(B:B)*2", 18),
            E1="=A1*2",
        )
    )
    assert (values["B1"], values["C1"], values["E1"], notices) == (DRY, 3.20, 3.9, {})


def test_other_cells_keep_their_stored_values():
    values, notices = recalculated(
        workbook(A1=("=1+1", 3), A2=("=FIXED(0,2)", "0,00"), A3=("=NOW()", 5), B1="=SOIL_MEAN(4)")
    )
    assert (values, notices) == ({"A1": 3, "A2": "0,00", "A3": 5, "B1": 4}, {})


def test_empty_text_as_excel_saves_it_is_a_stored_value():
    assert recalculated(with_rows('<row><c t="str"><f>"new"</f><v/></c><c><f>SOIL_MEAN(4)</f></c></row>'))[
        0
    ] == {"B1": 4}


def test_a_stale_ordinary_cell_is_used_as_stored_and_reported():
    values, notices = recalculated(workbook(A1=("=1+1", 3), B1=("=SOIL_MEAN(A1)", 0.5)))
    assert values == {"A1": 3, "B1": 3}
    assert "now gives 2" in notices["A1"]


@pytest.mark.parametrize(
    "prefix", ["[1]!", "_xludf.", "'C:\\Users\\Nguyễn A1\\xl_soil.xlam'!", "xl_soil.xlam!"]
)
def test_another_pcs_add_in_path_is_computed_and_left_in_the_formula(prefix):
    formula = f"={prefix}SOIL_DRY_DENSITY(1.95,22)"
    data = pack(Recalculation(workbook(A1=(formula, 1))).parts())
    assert (stored(data)["A1"], load(data).active["A1"].value) == (DRY, formula)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=SOIL_CORRECTED_OPTIMUM(13.5,8.5,)", pytest.approx(12.5225)),
        ("=SOIL_MEAN(1,,3)", 2),
        ("=SOIL_DRY_DENSITY(1.95,Z9)", None),
        ("=soil_mean({1,2;3,6})", 3),
        ("=SOIL_MEAN(1/0)", "#DIV/0!"),
        ('=IFERROR(SOIL_DRY_DENSITY(1950,22),"no")', "no"),
        ("=SOIL_MEAN(0.1)+0.2=0.3", True),
        ("=IF(SOIL_MEAN(0.1+0.7)*10>=8,1,0)+(Z9=Z8)", 2),
        ('="K "&SOIL_MEAN(0.1)+0.2', "K 0.3"),
        ("=SOIL_MEETS_COMPACTION(94,95)", False),
    ],
)
def test_values_are_excels(formula, expected):
    assert recalculated(workbook(A1=formula))[0].get("A1") == expected


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("=IFERROR(MYMACRO(1),0)+SOIL_MEAN(1)", "MYMACRO"),
        ("=SOIL_NOTHING(1)", "SOIL_NOTHING"),
        ("=SOIL_MEAN([1]Sheet1!A1)", "another file"),
        ("=SOIL_MEAN(A1,1)", "circular"),
        ("=SOIL_MEAN(1", "cannot be read"),
        ("=LEN(FIXED(SOIL_MEAN(1),2))", "decimal mark"),
        ("=SOIL_MEAN(1)*D1", "decimal mark"),
        ("=SUMPRODUCT(SQRT(E1:E2))*SOIL_MEAN(1)", "array"),
        ("=SOIL_MEAN(_xlfn.NORM.S.INV(0.9))", "NORM.S.INV"),
        ("=SOIL_MEAN(MATCH(2,{3,1,5}))", "not sorted"),
        ("=TRUNC(SOIL_MEAN(1.9)-1.8,1)", "16th digit"),
        ('=INDIRECT("C1")', "not known"),
    ],
)
def test_a_cell_that_cannot_be_computed_faithfully_is_kept_with_its_dependents(formula, reason):
    values, notices = recalculated(
        workbook(A1=(formula, 7), B1=("=SOIL_MEAN(A1,1)", 8), C1=("=SOIL_MEAN(2)", 9), D1="1.250", E1=1, E2=2)
    )
    assert (values["A1"], values["B1"], values["C1"]) == (7, 8, 2)
    assert reason in notices["A1"]
    assert "B1" in notices


@pytest.mark.parametrize("mark", ".,")
def test_joined_text_keeps_the_decimal_mark_of_the_pc_that_saved_it(mark):
    data = workbook(A1=("=SOIL_MEAN(95.3)", 94.1), B1=('="K = "&A1&"."', f"K = 94{mark}1."))
    assert recalculated(data) == ({"A1": 95.3, "B1": f"K = 95{mark}3."}, {})


def test_shared_and_array_formulas():
    rows = (
        '<row r="1"><c r="A1"><v>1</v></c><c r="B1"><f t="shared" si="0" '
        'ref="B1:B2">[1]!SOIL_MEAN(A1,3)</f><v>9</v></c>'
        '<c r="C1"><f t="shared" si="1" ref="C1:C2">B1*2</f><v>18</v></c>'
        '<c r="D1"><f t="array" ref="D1">SOIL_MEAN(A1:A2*2)</f><v>9</v></c>'
        '<c r="E1"><f t="array" ref="E1:E2">B1:B2*2</f><v>9</v></c>'
        '<c r="F1"><f>SOIL_MEAN(E2)</f><v>8</v></c></row>'
        '<row r="2"><c r="A2"><v>5</v></c><c r="B2"><f t="shared" si="0"/><v>9</v></c>'
        '<c r="C2"><f t="shared" si="1"/><v>18</v></c><c r="E2"><v>9</v></c></row>'
    )
    values, notices = recalculated(with_rows(rows))
    assert [values[cell] for cell in ("B1", "B2", "C1", "C2", "D1", "E1", "E2", "F1")] == [
        2,
        4,
        4,
        8,
        6,
        9,
        9,
        8,
    ]
    assert notices.keys() == {"E1", "F1"}


def test_names_other_sheets_and_tables():
    book = openpyxl.Workbook()
    data = book.create_sheet("Số liệu")
    for row in (
        ["wet", "water", "dry"],
        [1.95, 22, "=SOIL_DRY_DENSITY(T[[#This Row],[wet]],T[[#This Row],[water]])"],
    ):
        data.append(row)
    data.add_table(Table(displayName="T", ref="A1:C2"))
    book.defined_names["result"] = DefinedName("result", attr_text="'Số liệu'!$C$2")
    book.defined_names["outside"] = DefinedName("outside", attr_text="MYMACRO(1)")
    values, notices = recalculated(
        workbook(book, A1="=result", A2="=SUM(T[dry])/ROWS(T[])", A3=("=SOIL_MEAN(outside)", 9))
    )
    assert (values, list(notices)) == ({"A1": DRY, "A2": DRY, "A3": 9}, ["A3"])


@pytest.mark.parametrize("iso_dates", [False, True])
def test_dates_counted_from_1904(iso_dates):
    book = openpyxl.Workbook(iso_dates=iso_dates)
    book.epoch = dt.datetime(1904, 1, 1)
    book.active.append(
        [
            dt.datetime(2026, 3, 9, 8),
            dt.datetime(2026, 3, 9, 9, 30),
            "=SOIL_ELAPSED(A1,B1)",
            "=YEAR(SOIL_MEAN(A1))",
        ]
    )
    values, _ = recalculated(as_bytes(book))
    assert (values["C1"], values["D1"]) == (5400, 2026)


def test_problems_are_reported_at_their_own_cells():
    _, notices = recalculated(
        workbook(
            A1=1950,
            A2=1.95,
            B1='=IFERROR(SOIL_DRY_DENSITY(A1,22),"")',
            B2="=SOIL_DRY_DENSITY(A2,0.22)",
            B3="=SOIL_DRY_DENSITY(A2,22)",
        )
    )
    assert "1950" in notices["B1"] and "under 1 %" in notices["B2"] and "B3" not in notices


def test_a_finished_workbook_is_freed():
    done = Recalculation(workbook(A1="=SOIL_MEAN(1)"))
    calls = weakref.ref(done.engine.calls)
    del done
    gc.collect()
    assert calls() is None


def test_a_formula_past_the_depth_limit_is_refused_by_name():
    with pytest.raises(Refusal, match=r"Sheet!A1.*too deep"):
        Recalculation(workbook(A1="=" + "(" * 500 + "SOIL_MEAN(1)" + ")" * 500))
