"""A damaged form is never passed, counted or exported as if it were whole. A harmless edit stays harmless."""

from copy import copy
from functools import partial
from pathlib import Path

import openpyxl
import pytest

from tests.released.freeze import layouts_json
from tests.support.layers import PASS, SOFT, layer_sheet
from tests.support.released import saved_forms
from tests.support.workbooks import as_bytes, example_form, load, named_cell, named_values
from xl_soil.forms.drawing.recalculation import FormRecalculation
from xl_soil.forms.model import FORMAT_VERSION
from xl_soil.recalc.findings import report_on
from xl_soil.records import layouts
from xl_soil.records.alignment import Alignment

VERSIONS = sorted(int(path.stem) for path in layouts.RELEASED.iterdir())


def faults(data):
    result = report_on(Path(), FormRecalculation(data if isinstance(data, bytes) else as_bytes(data)))
    return {notice.place: notice.text.en for notice in result.notices if notice.is_fault}


def paste(source, target, rows_down=0, values=False):
    """Without the names, and with the formulas unmoved, as if they had been pasted as text."""
    for cell in [cell for row in source.iter_rows() for cell in row if cell.value is not None]:
        if not (rows_down and cell.data_type == "f" and not values):
            pasted = target.cell(cell.row + rows_down, cell.column, cell.value)
            pasted.number_format = cell.number_format


@pytest.mark.parametrize("version", VERSIONS)
def test_the_stored_layouts_are_those_of_the_released_forms_which_are_whole(version):
    assert (layouts.RELEASED / f"{version}.json").read_text("utf-8") == layouts_json(version)
    assert {form_id: found for form_id, data in saved_forms(version).items() if (found := faults(data))} == {}


def test_a_form_whose_cells_move_needs_a_new_format():
    for layout in (layout for layout in layouts.released() if layout.version == FORMAT_VERSION):
        *_, present = layouts.layouts_of(layout.form.id)
        assert present.names == layout.names, layout.form.id


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("compaction_ratio_2", "={compaction_ratio_1}", "is 97.0588; the readings give 93.1373"),
        ("compaction_ratio_2", "{own}+5", "is 98.1373; the readings give 93.1373"),
        ("verdict_2", "Đạt", "is Đạt; the readings give Fail"),
        ("dry_density_2", None, "is (blank)"),
        ("status", "Đạt", "the status cell"),
    ],
)
def test_an_edited_result_is_named_and_not_exported(run, name, content, message):
    book = load(layer_sheet(ring_wet=[PASS, SOFT]))
    cell, first = named_cell(book.active, name), named_cell(book.active, "compaction_ratio_1").coordinate
    cell.value = content and content.format(own=cell.value, compaction_ratio_1=first)
    book.save("layer.xlsx")
    done = run("export", "layer.xlsx", "--to", "values", "--out", "client")
    assert done.status == 1 and not Path("client/layer.xlsx").exists()
    assert f"!{cell.coordinate}: ERROR" in done.text and message in done.text and "upgrade" in done.text


@pytest.mark.parametrize("name", ["ring_wet_2", "max_dry_density", "project"])
def test_a_name_that_was_cut_to_the_margin_is_read_where_the_page_shows_it(run, name):
    book = load(layer_sheet(ring_wet=[PASS, SOFT]))
    box = named_cell(book.active, name).coordinate
    book.active.defined_names[name].attr_text, book.active["BZ9"] = "'layer-ring'!$BZ$9", 1.5
    assert f"for {box} they read BZ9" in faults(book)[f"layer-ring!{box}"]
    book.save("layer.xlsx")
    assert "NOT CARRIED layer-ring!BZ9" in run("upgrade", "layer.xlsx", "--out", "new").text
    new = named_values("new/layer.xlsx")
    assert (new["project"], new["verdict_2"]) == ("Đường A", "Không đạt")
    assert new["compaction_ratio_2"] == pytest.approx(190 / 1.2 / 1.7)


@pytest.mark.parametrize("values", [False, True], ids=["formulas", "values"])
@pytest.mark.parametrize("version", [1, 2, None])
def test_a_copy_without_names_is_unread_until_it_is_upgraded(run, version, values):
    data = saved_forms(version)["a1-ring"] if version else example_form("a1-ring")
    source, book = load(data, data_only=values).active, openpyxl.Workbook()
    paste(source, book.active)
    book.active[named_cell(source, "max_dry_density").coordinate] = 1.62
    book.save("copy.xlsx")
    done = run("recalc", "copy.xlsx", "--check", "--summary", "s.csv")
    assert "without the cells' names, so it is unread" in done.text and ": Pass." not in done.text
    run("upgrade", "copy.xlsx", "--out", "new")
    ratio = 100 * (2660 - 990) / 1021.01 / (1 + 1.77 / 15.98) / 1.62
    assert named_values("new/copy.xlsx")["compaction_ratio"] == pytest.approx(ratio)
    assert faults(Path("new/copy.xlsx").read_bytes()) == {}


def without_row(gone, row, column):
    return None if row == gone else (row - (row > gone), column)


def aligned(layout, move, with_names):
    """Where the reader finds each name of a layout, on a sheet whose cells went where `move` says."""
    texts = {"3": [(2, 99)]}  # the format's number, which is also a line's
    for place, text in layout.labels.items():
        texts.setdefault(text, []).extend(filter(None, [move(*place)]))
    right = {name: move(*place) for name, place in layout.names.items()}
    alignment = Alignment(layout, {n: place for n, place in right.items() if place and with_names}, texts)
    typed = [name for field in layout.form.entries for name in field.cell_names() if name in right]
    return {name: alignment.place(layout.names[name]) for name in typed}, {n: right[n] for n in typed}


@pytest.mark.parametrize(
    "layout", layouts.released(), ids=lambda layout: f"{layout.form.id}-{layout.version}"
)
def test_every_box_is_found_in_a_pasted_copy_and_after_a_deleted_row(layout):
    found, right = aligned(layout, lambda row, column: (row + 2, column + 1), with_names=False)
    assert found == right
    for gone in sorted({row for row, _ in right.values()})[::4]:
        found, right = aligned(layout, partial(without_row, gone - 2), with_names=True)
        assert {name: place for name, place in right.items() if place}.items() <= found.items()
        assert not {found[name] for name in right if not right[name]} & set(filter(None, right.values()))


def test_a_cut_in_excel_is_one_fault_and_upgrade_says_where_it_was(run):
    book = load(layer_sheet(ring_wet=[PASS, SOFT]))
    names, first = book.active.defined_names, named_cell(book.active, "ring_wet_1").coordinate
    names["ring_wet_1"].attr_text, names["ring_wet_2"].attr_text = names["ring_wet_2"].attr_text, "#REF!"
    assert list(faults(book)) == [f"layer-ring!{first}"]
    book.save("layer.xlsx")
    assert f"layer-ring!{first} was damaged" in run("upgrade", "layer.xlsx", "--out", "new").text


def test_upgrade_lists_the_labs_own_function_beside_a_damaged_form(run):
    book = load(layer_sheet(ring_wet=[PASS, SOFT]))
    del book.active.defined_names["ring_wet_1"]
    book.active["BZ9"] = "=SOIL_CIRCLE_AREA(10)"
    book.save("layer.xlsx")
    assert "NOT CARRIED layer-ring!BZ9" in run("upgrade", "layer.xlsx", "--out", "new").text


def test_a_second_copy_below_a_form_is_named():
    data = layer_sheet(ring_wet=[PASS])
    book = load(data)
    paste(load(data).active, book.active, rows_down=600)
    [text] = faults(book).values()
    assert "a second copy of the form" in text


def test_a_renamed_or_copied_sheet_and_a_note_in_the_margin_are_harmless():
    book = load(layer_sheet(ring_wet=[PASS, SOFT]))
    second = book.copy_worksheet(book.active)
    second.title, second["BZ3"], second["A700"] = "Lớp 4", "xem lại điểm 2", "=1+1"
    for name, defined in book.active.defined_names.items():
        second.defined_names[name] = copy(defined)
        second.defined_names[name].attr_text = defined.attr_text.replace("layer-ring", "Lớp 4")
    result = report_on(Path(), FormRecalculation(as_bytes(book)))
    assert [form.filled("verdict") for form in result.forms] == [["Đạt", "Không đạt"]] * 2
    assert not any(notice.is_fault for notice in result.notices)


@pytest.mark.parametrize(
    ("form_id", "blank", "said"),
    [
        ("layer-sand", ["can", "water_content_known"], "type 0"),
        ("layer-sand", ["can"], "type 0"),
        ("proctor", ["mould"], "type 0"),
        ("b2-constant-head", ["h2"], "Lower head"),
        ("a1-ring", ["ring_wet"], "Ring + wet soil"),
    ],
)
def test_a_reading_that_is_blank_on_every_line_is_a_doubt(form_id, blank, said):
    result = report_on(Path(), FormRecalculation(example_form(form_id, **dict.fromkeys(blank))))
    assert any(notice.kind == "doubt" and said in notice.text.en for notice in result.notices)
