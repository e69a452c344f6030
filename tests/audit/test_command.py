"""The command: its report, maps, marked copies and our own forms. All readings are made up."""

from pathlib import Path

import pandas as pd
import pytest

from tests.audit.conftest import Audited
from tests.audit.sheets import layer
from tests.support.workbooks import example_form, load, named_cell, save_rows


def report_of(run, *arguments):
    done = run("audit", *arguments, "--out", "report.csv")
    return done, pd.read_csv("report.csv", keep_default_na=False, dtype=str)


def false_pass():
    rows = layer()
    rows[4][4:] = [96.0, "Đạt"]
    return rows


def test_the_csv_report_keeps_its_columns_and_a_copy_is_marked(run):
    rows = false_pass()
    for row, extra in zip(rows[2:], ["Cột lạ", 7.31, 2.05, 4.48, 6.12], strict=True):
        row.append(extra)
    original = Path(save_rows("a.xlsx", rows)).read_bytes()
    done, report = report_of(run, "a.xlsx", "--marked", "marked")
    assert (
        ",".join(report)
        == "file,sheet,cell,sample,quantity,unit,recorded,right,difference,verdict,cause,kind,cells_used"
    )
    assert report[["cell", "kind"]].values.tolist() == [["E5", "wrong"], ["F5", "wrong"], ["G4", "unused"]]
    assert float(report.right[0]) == pytest.approx(100 * 1.954 / 1.136 / 1.83)
    assert done.status == 1 and "checked: 12; differing: 1; not checked: 0; false passes: 1" in done.text
    assert pd.read_csv("report-read.csv").set_index("cells").taken_for["B4:B7"] == "Wet density"
    marked = load("marked/a.xlsx").active
    assert "recorded 96.0, right 94.0" in marked["E5"].comment.text and marked["E4"].comment is None
    assert marked["E5"].value == 96 and Path("a.xlsx").read_bytes() == original


def test_the_workbook_opens_with_the_counts_and_has_filters(run):
    Path("lab").mkdir()
    rows = false_pass()
    rows[4][0] = "'=1+1"
    save_rows("lab/a.xlsx", rows, formats={"E5": "0.0"})
    save_rows("lab/b.xlsx", [["Lớp 1", "Đạt"]])
    run("audit", "lab", "--out", "r.xlsx")
    sheet = load("r.xlsx").active
    assert [(sheet.cell(row, 1).value, sheet.cell(row, 4).value) for row in range(2, 6)] == [
        ("False passes", 1),
        ("Files affected", 1),
        ("Results checked", 12),
        ("K values and verdicts not checked", 1),
    ]
    assert (sheet["A8"].value, sheet["H8"].number_format, sheet.row_dimensions[9].outlineLevel) == (
        "a.xlsx",
        "0.0",
        1,
    )
    assert sheet.auto_filter.ref == "A7:M10" and sheet.sheet_properties.pageSetUpPr.fitToPage


def test_the_same_readings_in_two_files(run):
    Path("lab").mkdir()
    heading = ["Lý trình", "Khối lượng hộp", "Hộp + đất ẩm", "Hộp + đất khô", "Độ ẩm"]
    can = [18.25, 62.43, 55.12, 19.8]
    save_rows("lab/a.xlsx", [heading, ["Km1", *can], ["Km2", 20.11, 81.37, 73.02, 15.8]])
    save_rows("lab/b.xlsx", [heading, ["Km7", 17.64, 70.93, 63.18, 17.0], ["Km8", *can]])
    save_rows("lab/copy of a.xlsx", [heading, ["Km1", *can]])
    done, report = report_of(run, "lab")
    assert done.status == 1 and report[["cell", "kind"]].values.tolist() == [
        ["B3", "copied"],
        ["B2", "alike"],
    ]


def test_a_map_of_cells_and_a_sheet_that_it_does_not_fit(run):
    Path("lab").mkdir()
    save_rows("lab/1.xlsx", [["PHIẾU 7"], [1.25, 3215, 1020.5], [3.1, 1.92], [None, None, None, 1.99]])
    save_rows("lab/2.xlsx", [["Bảng lương"], [1, 2, 3], [4]])
    Path("map.toml").write_text(
        'form = "a1-ring"\n[match]\nA1 = "phiếu"\n[cells]\nring = { cell = "A2", unit = "kg" }\n'
        'ring_wet = "B2"\nvolume = "C2"\nwet_density = "D4"\nrequired = "A3"',
        "utf-8",
    )
    done, report = report_of(run, "lab", "--map", "map.toml")
    assert report[["cell", "kind"]].values.tolist() == [["D4", "wrong"], ["", "unchecked"]]
    assert "no effect on any sheet: required" in done.text


def test_a_map_joins_columns_with_a_constant_and_a_value(run):
    save_rows("a.xlsx", [[1.76], ["D", "N", "K"], [1.92, 20, 95.9]])
    columns = 'wet_density = "D"\nwater_content = "N"\ncompaction_ratio = "K"'
    Path("m.toml").write_text(
        f'form = "a1-ring"\n[columns]\n{columns}\n[cells]\nmax_dry_density = "A1"\n[values]\nrequired = 95'
    )
    done = run("audit", "a.xlsx", "--map", "m.toml", "--out", "r.csv")
    assert "right 90.9; Pass → Fail" in done.text and "no effect" not in done.text  # 100·1.6/1.76


def test_a_drafted_map_finds_the_same(run):
    save_rows("a.xlsx", false_pass())
    _, first = report_of(run, "a.xlsx", "--draft-maps", "maps")
    done, again = report_of(run, "a.xlsx", "--map", *Path("maps").glob("*.toml"))
    assert list(again.cell) == list(first.cell) == ["E5", "F5"] and "no effect" not in done.text


def test_a_run_that_checked_nothing_says_so_first_and_fails(run):
    Path("lab").mkdir()
    save_rows("lab/wages.xlsx", [["Tên", "Lương"], ["A", 512], ["B", 734]])
    Path("lab/cut.xls").write_bytes(b"\xd0\xcf\x11\xe0 cut")
    done, report = report_of(run, "lab")
    assert done.status == 1 and done.text.startswith("NOTHING was checked") and "damaged" in report.cause[0]


def test_our_own_forms_are_quiet(demo):
    audits = [Audited(path) for path in demo.rglob("*.xls?")]
    assert [found for each in audits if each.checked for found in each.findings] == []
    assert sum(each.checked for each in audits) > 200


def test_a_number_typed_over_a_formula_of_our_own_form(tmp_path):
    book = load(example_form("a1-ring"))
    named_cell(book.active, "dry_density").value = 1.6
    book.save(tmp_path / "form.xlsx")
    [found] = Audited(tmp_path / "form.xlsx").findings
    assert "typed over the formula" in found.causes[0].en
    assert found.right == pytest.approx(1670 / 1021.01 / (1 + 1.77 / 15.98))


def test_a_damaged_form_is_not_counted_as_checked(tmp_path):
    book = load(example_form("a1-ring"))
    names = book.active.defined_names
    names["can_wet"].attr_text = names["can_dry"].attr_text
    book.save(tmp_path / "form.xlsx")
    done = Audited(tmp_path / "form.xlsx")
    assert done.checked == 0 and done.of_kind("unchecked")
