"""What the engine mends, and what it leaves to Excel."""

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.support.workbooks import as_bytes, stored, with_rows, workbook
from xl_soil.engine.display import as_displayed
from xl_soil.engine.recalculation import Recalculation


def recalculated(data):
    done = Recalculation(data)
    return stored(done.saved()), {cell.address: reason.en for cell, reason in done.not_recalculated.items()}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=FLOOR(SOIL_MEAN(7,7.2),0.1)", 7.1),
        ("=CEILING(SOIL_MEAN(1.1,1.12),0.01)", 1.11),
        ("=INT(SOIL_MEAN(1.15)*100)", 115),
        ('=SOIL_VERDICT("vi",TRUE)="ĐẠT"', True),
        ('=UPPER("Lớp 1")', "LỚP 1"),
        ('=SEARCH("đạt","KHÔNG ĐẠT")', 7),
        ("=0.1+0.2-0.3", 0),
        ("=MATCH(Z9,{1,0},0)", "#N/A"),
        ("=0^0", "#NUM!"),
        ('=""&2/3', "0.666666666666667"),
        ('=AVERAGE(1,IF(TRUE,""))', "#VALUE!"),
        ('=SUMPRODUCT({1,"12"},{2,2})', 2),
        ('=LOOKUP(2,1/({1,2,2,3}=2),{"a","b","c","d"})', "c"),
        ('=IFERROR("K95"*1,"text")', "text"),
    ],
)
def test_values_are_excels(formula, expected):
    assert recalculated(workbook(A1=formula)) == ({"A1": expected}, {})


def test_a_named_column_gives_the_cell_in_the_formulas_own_row():
    book = openpyxl.Workbook()
    book.defined_names["wet"] = DefinedName("wet", attr_text="Sheet!$A$1:$A$2")
    cells = {f"B{row}": "=SOIL_MEAN(wet/2)" for row in (1, 2, 3)}
    values, _ = recalculated(workbook(book, A1=1.9, A2=1.8, **cells))
    assert [values[cell] for cell in cells] == [0.95, 0.9, "#VALUE!"]


@pytest.mark.parametrize(("filtered", "total"), [(True, 1 + 4), (False, 1 + 2 + 4)])
def test_subtotal_leaves_out_filtered_rows_and_from_101_on_hidden_ones(filtered, total):
    rows = "".join(
        f'<row r="{row}" hidden="{int(row == 3)}"><c r="A{row}"><f>{formula}</f></c></row>'
        for row, formula in enumerate(["1", "2", "4", "SUBTOTAL(9,A2:A4)", "SUBTOTAL(109,A2:A5)"], start=2)
    )
    column = '<filterColumn colId="0"><filters><filter val="1"/></filters></filterColumn>' * filtered
    values, kept = recalculated(with_rows(rows, after=f'<autoFilter ref="A1:A4">{column}</autoFilter>'))
    assert (values["A5"], values["A6"], kept) == (total, 1 + 4, {})


def test_precision_as_displayed_decides_a_verdict():
    book = openpyxl.Workbook()
    book.calculation.fullPrecision = False
    book.active.append(
        ["=SOIL_DRY_DENSITY(1.923,19.2)", "=SOIL_COMPACTION_RATIO(A1,1.698)", "=SOIL_MEETS_COMPACTION(B1,95)"]
    )
    book.active["A1"].number_format, book.active["B1"].number_format = "0.00", "0.0"
    # 1.923 / 1.192 = 1.6133, which would give 95.01.
    assert recalculated(as_bytes(book)) == ({"A1": 1.61, "B1": 94.8, "C1": False}, {})


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (1234.565, "#,##0.00", 1234.57),
        (0.94849, "0.0%", 0.948),
        (2.1894e-5, "0.00E+00", 2.19e-5),
        (-1.26, '0.00" g";[Red](0.0)', -1.3),
        (1.5, "0", 2),
        (1.23456, "General", 1.23456),
        (46000.123, "dd/mm/yyyy", 46000.123),
    ],
)
def test_what_a_format_displays(value, number_format, shown):
    assert as_displayed(value, number_format) == shown


UNREPRODUCED = ["=A1*2", "=MYMACRO(A1)", '=LEN(TEXT(A1,"0.00"))', "=_xlfn.NORM.S.INV(1/A1)"]


@pytest.mark.parametrize("formula", UNREPRODUCED)
def test_a_formula_that_cannot_be_reproduced_is_stale_when_its_input_changes(formula):
    values, kept = recalculated(workbook(A1=("=SOIL_MEAN(5)", 4), B1=(formula, 7), C1=("=B1+1", 8)))
    assert values == {"A1": 5, "B1": 7, "C1": 8}
    assert kept["B1"].startswith("stale: Sheet!A1 has changed") and "B1" in kept["C1"]


@pytest.mark.parametrize("formula", UNREPRODUCED[1:])
def test_excels_answer_stands_while_its_inputs_do(formula):
    data = workbook(A1=("=SOIL_MEAN(4)", 4), A2=("=SOIL_MEAN(2)", 1), B1=(formula, 7), C1=("=B1+A2", 8))
    assert recalculated(data) == ({"A1": 4, "A2": 2, "B1": 7, "C1": 9}, {})


def test_a_verdict_that_its_own_inputs_contradict_is_reported():
    values, kept = recalculated(workbook(A1=("=SOIL_MEAN(94)", 94), B1=('=IF(A1>=95,"Pass","Fail")', "Pass")))
    assert values["B1"] == "Pass" and "now gives Fail" in kept["B1"]


def test_reproducing_the_old_answer_does_not_prove_the_new():
    """The look-up is right while its table is in order, and the new reading puts it out of order."""
    data = workbook(A1=1, A2=("=SOIL_MEAN(9)", 2), A3=3, B1=("=MATCH(2.5,A1:A3)", 2))
    assert "not sorted" in recalculated(data)[1]["B1"]


def test_export_leaves_out_a_sheet_with_a_stale_formula(run, tmp_path):
    for name, old in (("sound", 5), ("stale", 4)):
        (tmp_path / f"{name}.xlsx").write_bytes(workbook(A1=("=SOIL_MEAN(5)", old), B1=("=MYMACRO(A1)", 7)))
    done = run("export", "sound.xlsx", "stale.xlsx", "--to", "values", "--out", "sent")
    assert done.status == 1 and "stale: Sheet!A1" in done.text
    assert [path.name for path in (tmp_path / "sent").glob("*.xlsx")] == ["sound.xlsx"]
