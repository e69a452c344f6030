import re

import pytest
from openpyxl.formula import Tokenizer

from tests.support.workbooks import ROOT, example_form, load, named_cell, named_values, near, stored
from xl_soil.files.formats.addresses import area_of, position
from xl_soil.forms import FORMS
from xl_soil.forms.compute import Computation
from xl_soil.verdicts import WITHHELD

every_form = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)


def template(form, **options):
    return load(ROOT / "templates" / f"{form.id}.xlsm", **options).worksheets[0]


def filled_cells(sheet):
    return [cell for row in sheet.iter_rows() for cell in row if cell.value is not None]


@every_form
def test_results_come_from_the_functions_and_formulas_are_short(form):
    sheet = template(form)
    for cell in (cell for cell in filled_cells(sheet) if cell.data_type == "f"):
        assert cell.protection.locked and len(re.sub(r'"[^"]*"', "", cell.value)) <= 300
    for field in (field for field in form.calcs if field.quantity.kind != "truth"):
        for cell in (named_cell(sheet, name) for name in field.cell_names()):
            assert "SOIL_" in cell.value
            assert not {token.value for token in Tokenizer(cell.value).items} & set("+-*/^")


@every_form
def test_inputs_are_named_unmerged_unlocked_and_validated(form):
    sheet = template(form)
    assert sheet.protection.sheet and not sheet.protection.password
    assert (named_cell(sheet, "form_id").value, named_cell(sheet, "form_version").value) == (form.id, 3)
    assert not sheet.parent.calculation.fullCalcOnLoad
    for field in form.entries:
        for name in field.cell_names():
            cell = named_cell(sheet, name)
            assert not cell.protection.locked and cell.fill.fill_type is None
            assert cell.coordinate not in sheet.merged_cells
            assert field.quantity.kind != "number" or any(
                cell.coordinate in rule for rule in sheet.data_validations.dataValidation
            )


@every_form
def test_a_form_and_its_messages_fit_a_small_screen(form):
    shown = [column for column in template(form).column_dimensions.values() if not column.hidden]
    # A digit of Arial 9 is 7 pixels wide; row numbers and the scroll bar take 50.
    assert 7 * sum(column.width * (column.max - column.min + 1) for column in shown) <= 1366 - 50


@every_form
def test_excel_would_not_take_a_name_for_a_cell(form):
    assert not [name for name in template(form).defined_names if position(name) or name.lower() in ("r", "c")]


@every_form
def test_a_blank_form_shows_no_errors_and_no_zeros(form):
    sheet = template(form, data_only=True)
    last_printed = area_of(sheet.print_area, "").right
    on_screen = [cell for cell in filled_cells(sheet) if cell.column <= last_printed + 3]
    assert on_screen and not [
        cell.coordinate for cell in on_screen if cell.data_type == "e" or cell.value == 0
    ]


@every_form
def test_registers_compute_what_the_cells_do(form, demo):
    rows, cells, readings = form.table_rows or 1, named_values(demo / f"{form.id}.xlsm"), {}
    for field in form.entries:
        column = [cells[name] for name in field.cell_names()]
        readings[field.name] = column + [None] * (rows - field.rows) if field.rows else column * rows
    computation = Computation(form, readings, [0] * rows)
    for field in form.calcs:
        for name, value in zip(field.cell_names(), computation.column(field.name), strict=False):
            words = {True: "Đạt", False: "Không đạt"}[value] if isinstance(value, bool) else value
            assert cells[name] == (None if value == "" else near(words, 1e-9))


def test_the_demo_gives_the_published_answers(demo):
    ring, sand, falling, constant, moisture = (
        named_values(demo / f"{name}.xlsm")
        for name in ("a1-ring", "a2-sand", "b1-falling-head", "b2-constant-head", "moisture")
    )
    # NITK Virtual Labs cuts its digits.
    assert [
        int(ring["wet_density"] * 1000),
        int(ring["water_content"] * 100),
        int(ring["dry_density"] * 1000),
    ] == [1635, 1107, 1472]
    # Das, chapters 6 and 7.
    assert (round(sand["dry_density"] * 9.81, 2), round(sand["compaction_ratio"], 1)) == (18.55, 97.7)
    assert round(constant["k_1"], 4) == 0.0040
    # "Falling Head 2" uses ln 10 where the standard has 2.30.
    assert [round(falling[f"k_{run}"] * 2.302585 / 2.30 * 1000, 3) for run in (1, 2, 3)] == [
        1.941,
        1.709,
        1.835,
    ]
    assert round(moisture["can_water_1"], 4) == 6.6760


@pytest.mark.parametrize(("language", "words"), [("vi", "không thể nhỏ hơn"), ("en", "cannot be below")])
def test_a_problem_is_written_beside_its_reading(language, words):
    data = example_form("a1-ring", can_dry=50, language=language)
    sheet = load(data).worksheets[0]
    panel = area_of(sheet.print_area, "").right + 2
    [note] = [at for at, value in stored(data).items() if words in str(value) and position(at)[1] == panel]
    [area] = [area for area in sheet.merged_cells.ranges if note in area]
    assert area.min_row <= named_cell(sheet, "can_wet").row <= area.max_row
    values = named_values(data)
    assert values["dry_density"] == "#NUM!" and values["verdict"] == WITHHELD.say(language)


def test_a_known_value_overrides_its_readings_and_a_mismatch_is_flagged():
    data = example_form("a1-ring", diameter=10, height=13, volume=1000, language="en")
    assert named_values(data)["wet_density"] == pytest.approx((2660 - 990) / 1000)
    assert any("the readings give 1020.5" in str(value) for value in stored(data).values())


def test_typed_text_stays_text():
    sheet = load(example_form("a1-ring", sample="=2+3", location="007")).worksheets[0]
    assert [
        (cell.value, cell.data_type) for cell in (named_cell(sheet, "sample"), named_cell(sheet, "location"))
    ] == [("=2+3", "s"), ("007", "s")]


def test_the_proctor_chart_draws_the_curve_that_the_peak_is_read_from(demo):
    sheet = load(demo / "proctor.xlsm", data_only=True).worksheets[0]
    series = sheet._charts[0].series
    drawn = [[sheet.cell(*place).value for place in area_of(s.yVal.numRef.f, "").cells()] for s in series]
    points, curve, saturated = drawn[:3]
    peak = named_cell(sheet, "max_dry_density").value
    assert points[:5] == [named_cell(sheet, f"dry_density_{n}").value for n in range(1, 6)]
    assert peak - 1e-3 < max(curve) <= peak + 1e-5 and saturated[-1] > points[4] and peak in drawn[3]
    assert [float(point.v) for point in series[0].yVal.numRef.numCache.pt[:5]] == pytest.approx(points[:5])
