import datetime as dt
import re
from copy import copy

import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.workbook.defined_name import DefinedName
from pyopenvba import ExcelFile

from tests.support.released import saved_forms
from tests.support.workbooks import ROOT, as_bytes, load, named_cell, named_values, near, parts_of
from xl_soil.forms import FORMS
from xl_soil.recalc.folder import Job
from xl_soil.upgrade.workbook import upgrade


@pytest.fixture
def upgraded(tmp_path):
    def work(source):
        (tmp_path / "old.xlsx").write_bytes(source if isinstance(source, bytes) else as_bytes(source))
        report = upgrade(Job(tmp_path / "old.xlsx", tmp_path / "new.xlsx"))
        return (tmp_path / "new.xlsx").read_bytes(), {loss.place: loss.text.en for loss in report.losses}

    return work


def old_book(form_id, *others, **typed):
    """With further sheets, each given as a title and a form's id."""
    book = load(saved_forms()[form_id])
    for name, value in typed.items():
        named_cell(book.active, name).value = value
    for title, other_id in others:
        source, sheet = load(saved_forms()[other_id]).active, book.create_sheet(title)
        for cell in (cell for row in source.iter_rows() for cell in row if cell.value is not None):
            sheet[cell.coordinate].value, sheet[cell.coordinate].number_format = (
                cell.value,
                cell.number_format,
            )
        for name, defined in source.defined_names.items():
            sheet.defined_names[name] = copy(defined)
            sheet.defined_names[name].attr_text = f"'{title}'!{defined.attr_text.rpartition('!')[2]}"
    return book


def at(sheet, name):
    return named_cell(sheet, name).coordinate


@pytest.mark.parametrize("form_id", saved_forms())
def test_readings_and_results_are_those_of_the_old_form(form_id, upgraded):
    data, losses = upgraded(saved_forms()[form_id])
    old, new = named_values(saved_forms()[form_id]), named_values(data)
    names = [name for field in FORMS[form_id].fields.values() for name in field.cell_names() if name in old]
    assert (losses, new["form_version"]) == ({}, 3)
    assert {name: new[name] for name in names} == near({name: old[name] for name in names}, rel=1e-12)


def test_several_forms_and_the_labs_own_sheet(upgraded):
    book = old_book("a1-ring", ("Mẫu 2 & 3", "a1-ring"), ("Đầm nén", "proctor"), ("Đầm (2)", "proctor"))
    first, second, proctor, _ = book.worksheets
    named_cell(second, "water_content_known").value = 25
    named_cell(second, "max_dry_density").value = f"='Đầm nén'!{at(proctor, 'max_dry_density')}"
    own = book.create_sheet("Tổng hợp", 0)
    own["A1"] = f"='a1-ring'!{at(first, 'dry_density')}"
    own["A2"] = f"='Mẫu 2 & 3'!{at(first, 'dry_density')}*2"
    own["A3"] = f"=MAX('Đầm nén'!{at(proctor, 'dry_density_1')}:{at(proctor, 'dry_density_5')})"
    own["A4"], own["A5"] = "=gk", "=COUNT('a1-ring'!A1:Z99)"
    own["A1"].number_format = "0.00000"
    book.defined_names["gk"] = DefinedName("gk", attr_text=first.defined_names["dry_density"].attr_text)
    chart = BarChart()
    chart.add_data(Reference(own, 1, 1, 1, 2))
    own.add_chart(chart)
    data, losses = upgraded(book)
    values, formulas = load(data, data_only=True), load(data)
    wet, curve = 1670 / 1021.01, named_values(saved_forms()["proctor"])
    dry, highest = wet / (1 + 1.77 / 15.98), max(curve[f"dry_density_{n}"] for n in range(1, 6))
    assert values.sheetnames == book.sheetnames and list(losses) == ["Tổng hợp!A5"]
    assert [cell.value for cell in values["Tổng hợp"]["A"][:4]] == pytest.approx(
        [dry, wet / 1.25 * 2, highest, dry]
    )
    assert formulas["Tổng hợp"]["A1"].value == f"='a1-ring'!{at(formulas['a1-ring'], 'dry_density')}"
    assert formulas["Tổng hợp"]["A1"].number_format == "0.00000"
    assert named_cell(formulas["Mẫu 2 & 3"], "max_dry_density").value.startswith("='Đầm nén'!")
    assert named_cell(values["Mẫu 2 & 3"], "max_dry_density").value == pytest.approx(curve["max_dry_density"])
    charts = [part.decode() for name, part in parts_of(data).items() if "/charts/chart" in name]
    assert {"Tổng hợp", "Đầm nén", "Đầm (2)"} == set(re.findall("f>'([^']+)'!", " ".join(charts)))


def test_what_was_typed_comes_across_as_typed(upgraded):
    book = old_book(
        "a1-ring", can="=20+5", can_dry="40,98", language="en", test_method=None, water_content=12
    )
    named_cell(book.active, "sample").value = "=1+1"
    named_cell(book.active, "sample").data_type = "s"
    data, losses = upgraded(book)
    values, sheet = named_values(data), load(data).active
    assert (losses, named_cell(sheet, "can").value, named_cell(sheet, "sample").data_type) == (
        {},
        "=20+5",
        "s",
    )
    names = ("can", "can_dry", "language", "test_method", "sample", "water_content_known", "water_content")
    assert [values[name] for name in names] == [25, "40,98", "en", None, "=1+1", 12, 12]


def test_what_cannot_be_carried_is_named(upgraded):
    book = old_book("a1-ring", dry_density=1.7)
    book.active["A90"], book.active["A1"].comment = "ghi thêm", Comment("xem lại", "KCS")
    _, losses = upgraded(book)
    assert "ghi thêm" in losses["a1-ring!A90"] and "comments" in losses["a1-ring"]
    assert "1.7" in losses[f"a1-ring!{at(book.active, 'dry_density')}"]


def test_dates_counted_from_1904(upgraded):
    book = old_book("b1-falling-head")
    book.epoch = dt.datetime(1904, 1, 1)
    data, losses = upgraded(book)
    old, new = named_values(saved_forms()["b1-falling-head"]), named_values(data)
    assert (losses, new["date"], new["k20_mean"]) == (
        {},
        dt.datetime(2026, 3, 9),
        pytest.approx(old["k20_mean"]),
    )


def test_a_macro_workbook_gets_the_new_wrappers_and_keeps_its_own_macros(run, tmp_path):
    source = tmp_path / "Mẫu cũ.xlsm"
    source.write_bytes((ROOT / "tests" / "released" / "format-1.xlsm").read_bytes())
    with ExcelFile(source) as book:
        book.vba_project().add_module("Lab", "Sub Hello()\r\nEnd Sub\r\n")
        book.save()
    before = source.read_bytes()
    done = run("upgrade", source, "--out", "new")
    assert done.status == 0 and "Forms upgraded: 1" in done.text and source.read_bytes() == before
    with ExcelFile(tmp_path / "new" / source.name) as book:
        assert "SOIL_REVIEW" in book.get_module("SoilFormFunctions") and "Hello" in book.get_module("Lab")
    again = run("upgrade", "new", "--out", "newer")
    assert again.status == 0 and "no old form" in again.text
