"""What a drawn form must do for someone who types into it on a small screen."""

import re
from functools import cache

import pytest

from tests.support.workbooks import load, named_cell, named_values
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.formulas import BANNER
from xl_soil.forms.drawing.layout import LANDSCAPE_WIDTH, lay_out
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.forms.drawing.page import Message, Slot, Special, text_height, text_width
from xl_soil.forms.drawing.render import render
from xl_soil.forms.model import Charts

every_form = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
PROJECT = "Dự án đường bộ cao tốc Bắc - Nam phía Đông giai đoạn 2021-2025, đoạn Quảng Ngãi"


@cache
def drawn(form):
    return load(render(form, {}, macros=False)).worksheets[0]


@every_form
def test_frozen_rows_take_under_a_fifth_of_a_laptops_screen(form):
    sheet = drawn(form)
    # At 1366 × 768, Calc shows 424 points of a sheet's height.
    assert sum(sheet.row_dimensions[row].height for row in range(1, sheet[sheet.freeze_panes].row)) < 424 / 5


@every_form
def test_a_long_project_name_and_a_long_doubt_have_room(form):
    page = lay_out(form)
    for box in page.boxes:
        if box.content == Slot("project"):
            assert page.span(box.first, box.last) > text_width(PROJECT, box.style.size)
        if isinstance(box.content, Message):
            assert page.height(box.row, box.row + box.rows) >= text_height([(PROJECT * 2, 8)], 300)


@every_form
def test_rules_survive_a_copy_in_calc_and_are_within_excels_limits(form):
    sheet = drawn(form)
    assert all(len(rules.sqref.ranges) == 1 for rules in sheet.conditional_formatting)
    for rule in sheet.data_validations.dataValidation:
        assert max(len(text or "") for text in (rule.error, rule.prompt, rule.formula1)) <= 255
        if rule.type == "list":
            assert not {"standard", "printed", "curve", "highest"} & set(rule.formula1.strip('"').split(","))


@every_form
def test_every_date_is_guarded_against_a_pc_that_reads_the_month_first(form):
    sheet = drawn(form)
    refusals = (rule for rule in sheet.data_validations.dataValidation if rule.errorStyle == "stop")
    guards = [rule for rule in refusals if "DATEVALUE" in rule.formula1]
    for field in (field for field in form.entries if field.quantity.kind == "moment"):
        cells = (named_cell(sheet, name).coordinate for name in field.cell_names())
        assert all(any(cell in rule for rule in guards) for cell in cells), field.name


@every_form
def test_the_bar_shows_the_whole_banner_of_a_missing_add_in(form):
    page = lay_out(form)
    [bar] = (box for box in page.boxes if box.content == Special("advice"))
    lines = re.findall(r'"([^"]+)"', BANNER)[:3]
    needed = sum(text_height([(line, bar.style.size)], LANDSCAPE_WIDTH) for line in lines)
    assert needed <= page.height(1, 1 + bar.rows) and max(map(len, lines)) <= 255  # Excel's limit


def test_a_layers_doubts_all_stand_in_the_top_bar():
    form = FORMS["layer-ring"]
    slips = {**form.example, "water_content_known": [*[None] * 6, 0.152, 16.6, 0.173]}
    advice = named_values(filled_form(form, slips, macros=False))["advice"]
    assert "0,152" in advice and "0,173" in advice


def test_a_logarithmic_axis_is_drawn():
    form = FORMS["grading"]
    [declared] = [chart for block in form.blocks if isinstance(block, Charts) for chart in block.charts]
    [chart] = drawn(form)._charts
    assert declared.log_x and chart.x_axis.scaling.logBase == 10
