"""Each call into Python crosses two processes, so typing must make few of them."""

import re
from collections import defaultdict

import pytest
from openpyxl.formula import Tokenizer

from tests.support.workbooks import ROOT, load, named_cell
from xl_soil.engine.calls import Calls
from xl_soil.files.formats.addresses import area_of
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form

every_form = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)


@every_form
def test_one_reading_makes_at_most_40_calls(form):
    """An upper bound: every call written in a cell that depends on the reading, and the banner's."""
    sheet = load(ROOT / "templates" / f"{form.id}.xlsm").active
    readers = defaultdict(set)
    for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
        for token in (token for token in Tokenizer(cell.value).items if token.subtype == "RANGE"):
            for place in area_of(token.value, "").cells():
                readers[place].add(cell)
    for field in (field for field in form.entries if field.rows or not form.table_rows):
        reached = [named_cell(sheet, field.cell_names()[0])]
        for cell in reached:
            reached += readers[cell.row, cell.column] - set(reached)
        # These two are called only for a reading that is an error or text.
        calls = sum(len(re.findall(r"SOIL_(?!VERSION|PLOT\()", cell.value)) for cell in reached[1:])
        assert calls + 1 <= 40, field.name


@pytest.mark.parametrize("form", [form for form in FORMS.values() if form.table_rows], ids=lambda f: f.id)
def test_blank_rows_make_no_calls(form, monkeypatch):
    called, call = set(), Calls._soil
    monkeypatch.setattr(Calls, "_soil", lambda self, name, *a: called.add(name) or call(self, name, *a))
    constants = {name: value for name, value in form.example.items() if not isinstance(value, list)}
    filled_form(form, constants, macros=False)
    in_rows = {field.calc.function.sheet_name for field in form.calcs if field.rows}
    elsewhere = {field.calc.function.sheet_name for field in form.calcs if not field.rows}
    assert "SOIL_REVIEW" in called and not called & (in_rows - elsewhere)
