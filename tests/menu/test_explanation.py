"""Diễn giải ô and Chèn hàm, with the batch engine in place of the spreadsheet program."""

import pytest
from openpyxl import Workbook

from tests.menu.test_entries import click, said
from tests.support.workbooks import example_form, load, named_cell, named_values
from xl_soil import cells
from xl_soil.engine.recalculation import Recalculation
from xl_soil.files.formats.package import saved
from xl_soil.menu import insertion

OPEN = ["", "a", "a"]


def evaluated(book, formula):
    sheet = book.worksheets[0]
    sheet["ZZ1"] = "=" + formula.replace('IFERROR(language,"vi")', '"vi"')
    value = Recalculation(saved(book)).value(sheet.title, 1, sheet["ZZ1"].column)
    return [value if isinstance(value, str) else ""]


def explained(form_id, name):
    data = example_form(form_id)
    book, values = load(data), named_values(data)
    sheet = book.worksheets[0]
    heard = click(
        "explain",
        where=OPEN,
        read=lambda *names: [str(values[name] or "") for name in names],
        formula=lambda *names: [named_cell(sheet, each).value for each in names] or ["", name],
        evaluate=lambda formula: evaluated(book, formula),
    )
    return said(heard)


def explained_on_own_sheet(formula):
    book = Workbook()
    book.active.append([1.95, 22, 1.68])
    return said(click("explain", where=OPEN, formula=[formula, ""], evaluate=lambda f: evaluated(book, f)))


def test_a_points_verdict_is_explained_by_the_steps_that_were_used():
    # The example's point 8: γw = (2962 − 990)/1021 = 1.93144; W is typed; 1.93144/1.166 = 1.65647.
    text = explained("layer-ring", "verdict_8")
    assert "(2962 − 990)/1021 = 1,93144" in text and "16.6 %, được gõ trực tiếp" in text
    assert "100·1,65647/1,72 = 96,306" in text and "nếu có" not in text and "–" not in text
    assert "→ đúng" in text.splitlines()[-1]


def test_a_peak_is_explained_in_vietnamese_by_the_forms_own_standard():
    text = explained("proctor-12790", "max_dry_density")
    assert "đường cong" in text and "TCVN 12790" in text
    assert not any(words in text for words in ("22 TCN", "curve", "cách xác định đỉnh", "None"))


def test_a_field_verdict_is_explained_step_by_step():
    # 1.95/1.22 = 1.59836, and 100·1.59836/1.68 = 95.1405.
    dry, ratio, verdict = explained_on_own_sheet('=SOIL_FIELD_VERDICT("vi",A1,B1,C1,95)').splitlines()
    assert "= 1,59836 g/cm³" in dry and "= 95,1405 %" in ratio and "→ đúng" in verdict


def test_a_missing_language_is_named():
    assert 'hãy thêm "vi" vào đầu' in explained_on_own_sheet("=SOIL_FIELD_VERDICT(A1,B1,C1,95)")
    assert "1. Ngôn ngữ (vi, en)" in explained_on_own_sheet("=SOIL_VERDICT(TRUE)")
    [problem] = cells.outcome("SOIL_FIELD_VERDICT", [1.95, 22.0, 1.68, 95.0]).problems
    assert "must be the language" in problem.text.en


def inserted(function, *answers, **others):
    answers = iter(answers)
    heard = click(
        "insert",
        **{"where": OPEN, "formula": ["", ""], "ask": lambda *_: next(answers), **others},
        choose=lambda _, *labels: [str(1 + [label.split()[-1] for label in labels].index(function))],
    )
    return heard.get("enter", [[None]])[0][0], heard


@pytest.mark.parametrize(
    ("function", "typed", "arguments"),
    [
        ("SOIL_DRY_DENSITY", ["b2", "18,5"], "B2,18.5"),
        ("SOIL_DRY_DENSITY", ["'Lớp 1'!$B$2", ""], "'Lớp 1'!$B$2,Độ_ẩm_của_đất_"),
        ("SOIL_FIELD_VERDICT", ["vi", "B2", "C2", "1.68", "K95", "", ""], '"vi",B2,C2,1.68,95'),
        ("SOIL_CHECK", ["vi", "K20", "B2; 25"], '"vi","K20",B2,25'),
        ("SOIL_MAX_DRY_DENSITY", ["10; 14,5", "C2:C3", "highest"], '{10;14.5},C2:C3,"highest"'),
    ],
)
def test_a_function_is_inserted_from_cells_and_values(function, typed, arguments):
    assert inserted(function, typed)[0] == f"={function}({arguments})"


def test_a_wrong_argument_is_asked_again_and_a_filled_cell_is_not_replaced_unasked():
    formula, heard = inserted("SOIL_DRY_DENSITY", ["1950", "B2"], ["1,95", "B2"])
    assert formula == "=SOIL_DRY_DENSITY(1.95,B2)" and "1950" in said(heard)
    assert "Độ ẩm" in heard["ask"][1][3] and heard["ask"][1][4] == "B2"
    assert inserted("SOIL_DRY_DENSITY", ["A1", "B1"], formula=["2968", ""])[0] is None


def test_every_function_but_those_for_charts_and_forms_is_offered():
    offered = {signature.name for signature in insertion._offered().values()}
    assert all(name.endswith(("_LINE", "_PLOT", "_REVIEW")) for name in cells.SIGNATURES.keys() - offered)
