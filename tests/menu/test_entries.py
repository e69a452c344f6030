"""The menus' actions, with a stand-in for the spreadsheet program that answers from a script."""

import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from tests.support.workbooks import example_form, load, named_cell, named_values, parts_of, save_rows
from xl_soil.cells import SIGNATURES
from xl_soil.forms import FORMS, letterhead
from xl_soil.menu import entries
from xl_soil.menu.orders import HostFailed

STARTED = []


def start_python(*arguments):
    STARTED.append(subprocess.Popen([sys.executable, *arguments], cwd=Path(__file__).parents[2]))
    return [str(STARTED[-1].pid)]


def click(command, suffix=".xlsx", **answers):
    """The arguments of each verb's orders. An answer is a list, or a function of the arguments."""
    answers = {"start": start_python, "progress": lambda *_: time.sleep(0.05)} | answers
    talk, heard = entries.start(command, suffix), {}
    try:
        order = next(talk)
        while True:
            heard.setdefault(order.verb, []).append(order.arguments)
            answer = answers.get(order.verb, [])
            try:
                answer = answer(*order.arguments) if callable(answer) else answer
            except HostFailed as error:
                order = talk.throw(error)
            else:
                order = talk.send(answer or [])
    except StopIteration:
        return heard


def said(heard):
    [[text]] = heard["tell"]
    return text


def pdf_text(path):
    if not shutil.which("pdftotext"):
        pytest.skip("reading a PDF needs pdftotext")
    return subprocess.run(["pdftotext", "-layout", path, "-"], capture_output=True, encoding="utf-8").stdout


@pytest.fixture(autouse=True)
def _home(tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE", "XDG_CONFIG_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(variable, str(tmp_path))


@pytest.mark.parametrize("item", entries.MENU, ids=lambda item: item.command)
def test_with_no_workbook_and_every_dialog_cancelled_nothing_goes_wrong(item, tmp_path):
    heard = click(item.children[0].command if item.children else item.command)
    assert heard.get("tell", []) in ([], [("Không thực hiện được: hãy mở một bảng tính trước",)])
    assert item.command == "help" or not list(tmp_path.iterdir())


def test_each_form_is_offered_by_the_name_of_its_test():
    offered = entries.MENU[0].children
    assert sorted(item.command for item in offered) == sorted(f"new:{form_id}" for form_id in FORMS)
    assert len({item.label for item in offered}) == len(FORMS)
    assert "Đầm nén Proctor (TCVN 12790:2020)" in [item.label for item in offered[:3]]


@pytest.mark.parametrize(
    ("suffix", "typed", "written"),
    [(".xlsx", "Lớp 1.2", "Lớp 1.2.xlsx"), (".xlsx", "a.xlsm", "a.xlsx"), (".xlsm", "a.XLSX", "a.xlsm")],
)
def test_a_new_form_is_the_edition_that_calculates_in_its_host(suffix, typed, written, tmp_path):
    heard = click("new:a1-ring", suffix, save_as=[str(tmp_path / typed)])
    assert heard["open"] == [(str(tmp_path / written),)]
    assert ("xl/vbaProject.bin" in parts_of(tmp_path / written)) == (suffix == ".xlsm")


def test_a_new_form_never_replaces_a_filled_one(tmp_path):
    filled = example_form("a1-ring", tmp_path / "a.xlsx")
    heard = click("new:a1-ring", save_as=[str(tmp_path / "a.xlsx")])
    assert "không ghi đè" in said(heard) and (tmp_path / "a.xlsx").read_bytes() == filled


def test_a_web_address_is_not_offered_as_a_folder(tmp_path):
    [(_, suggested)] = click("new:a1-ring", where=["https://example.invalid/a.xlsm", "a", "a"])["save_as"]
    assert Path(suggested).parent == tmp_path


def test_the_letterhead_is_on_the_next_new_form_and_a_bad_logo_costs_no_typing(tmp_path):
    Image.new("RGB", (40, 20), "blue").save(tmp_path / "logo.png")
    (tmp_path / "bad.png").write_text("not a picture")
    typed = ["Phòng A", "=Số 1", "LAS-XD 9"]
    assert "bad.png" in said(
        click("letterhead", ask=typed, confirm=["yes"], pick_file=[f"{tmp_path}/bad.png"])
    )
    heard = click("letterhead", ask=typed, confirm=["yes"], pick_file=[f"{tmp_path}/logo.png"])
    assert list(heard["ask"][0][2::2]) == typed
    click("new:layer-ring", save_as=[str(tmp_path / "a.xlsx")])
    values = named_values(tmp_path / "a.xlsx")
    assert [values[name] for name in ("lab_name", "lab_address", "lab_code")] == typed
    assert any(name.startswith("xl/media/") for name in parts_of(tmp_path / "a.xlsx"))
    click("letterhead", ask=typed)
    assert letterhead.load().logo
    click("letterhead", ask=typed, confirm=["yes"])
    assert letterhead.load().logo is None


def next_layer(cells, tabs, **answers):
    """The orders, the new tab's name, its selected cell and its cells."""
    cells = {"form_id": "layer-ring", **cells}
    heard = click(
        "next", where=["", tabs[0], *tabs], read=lambda *names: [cells.get(n, "") for n in names], **answers
    )
    [(title, selected, *pairs)] = heard["copy_sheet"]
    return heard, title, selected, dict(zip(pairs[::2], pairs[1::2], strict=True))


def test_the_next_sample_keeps_heading_and_constants_and_clears_the_rest():
    heard, title, selected, fresh = next_layer({}, ["Lớp"], ask=[""])
    assert (title, selected) == ("Lớp (2)", "sample") and not heard.keys() & {"confirm", "rename_sheet"}
    cleared = ("sample", "ring_wet_15", "retest_of_1", "confirmed", "report_no")
    assert {fresh[name] for name in cleared} == {""}
    assert not fresh.keys() & {"project", "max_dry_density", "required", "ring", "volume", "lab_name"}
    assert "không phải là biểu mẫu" in said(click("next", where=["", "Sổ", "Sổ"], read=[""]))


@pytest.mark.parametrize(("layer", "suggested"), [("Lớp 9", "Lớp 10"), ("Lớp 3 K95", ""), ("+2,50", "")])
def test_only_a_plainly_numbered_layer_is_counted_up(layer, suggested):
    heard, *_ = next_layer({"sample": layer}, ["a"], ask=["x"])
    assert heard["ask"][0][2] == suggested


def test_the_next_layer_is_offered_the_last_places_but_no_retest_and_both_tabs_are_named():
    cells = {"sample": "Lớp 3", "chainage_1": "0+025", "position_1": "Tim", "chainage_3": "50"}
    cells |= {"chainage_4": "0+025", "retest_of_4": "1"}
    heard, title, _, fresh = next_layer(cells, ["layer-ring"], ask=["=Lớp 4/2"], confirm=["yes"])
    assert (heard["rename_sheet"], title, fresh["sample"]) == ([("Lớp 3",)], "=Lớp 4 2", "'=Lớp 4/2")
    assert [fresh[f"chainage_{line}"] for line in (1, 2, 3, 4)] == ["'0+025", "'50", "", ""]
    assert fresh["position_1"] == "'Tim"
    assert next_layer(cells, ["layer-ring"], ask=["Lớp 4"])[3]["chainage_1"] == ""


@given(st.text("aA (2)ớ", min_size=1, max_size=31), st.integers(1, 12))
def test_the_next_samples_sheet_has_a_name_that_excel_accepts(first, times):
    sheets = [first]
    for _ in range(times):
        sheets.append(click("next", where=["", sheets[-1], *sheets], read=["float"])["copy_sheet"][0][0])
    assert len({name.casefold() for name in sheets}) == len(sheets) and max(map(len, sheets)) <= 31


def test_help_describes_every_function():
    [[page]] = click("help")["show"]
    assert all(f'id="{name}"' in Path(page).read_text("utf-8") for name in SIGNATURES)


def test_what_the_host_cannot_do_becomes_a_message():
    def refuse(*_):
        raise HostFailed("the workbook is protected")

    heard = click("next", where=["", "a", "a"], read=["float"], copy_sheet=refuse)
    assert said(heard) == "Không thực hiện được: the workbook is protected"


def test_a_folder_is_summarised_twice_without_counting_its_own_results(tmp_path):
    example_form("a1-ring", tmp_path / "a.xlsx")
    example_form("a1-ring", tmp_path / "slip.xlsx", can_dry=500)
    (tmp_path / "broken.xlsx").write_text("no workbook")
    for name in ("Tổng hợp.xlsx", "Tổng hợp (2).xlsx"):
        heard = click("recalc", pick_folder=[str(tmp_path)])
        assert heard["open"] == [(str(tmp_path / "Kết quả xl-soil" / name),)] and heard["progress"]
        troubled, _, skipped = said(heard).partition("KHÔNG được tính")
        assert "đã tính lại: 2." in troubled and "slip.xlsx" in troubled and "broken.xlsx" in skipped


def test_unsaved_edits_in_the_folder_are_asked_about(tmp_path):
    unsaved = [str(tmp_path / "a.xlsx"), str(tmp_path.parent / "elsewhere.xlsx"), "Book1"]
    heard = click("recalc", pick_folder=[str(tmp_path)], unsaved=unsaved)
    assert "\n\na.xlsx\n\n" in heard["confirm"][0][0] and "start" not in heard


def test_a_worker_that_dies_is_reported(tmp_path):
    heard = click("audit", pick_folder=[str(tmp_path)], start=lambda *_: start_python("-c", "pass"))
    assert "bị dừng giữa chừng" in said(heard) and "open" not in heard


def test_a_register_is_computed_and_its_folder_audited(tmp_path):
    # γw = (2990 − 990)/1000 = 2 and γk = 2/1.25 = 1.6, so the second point's 1.7 is wrong.
    rows = [["sample", "ring", "ring_wet", "volume", "water_content", "dry_density"]]
    rows += [["A", 990, 2990, 1000, 25, 1.6], ["B", 990, 2990, 1000, 25, 1.7]]
    save_rows(tmp_path / "sổ.xlsx", rows)
    [[results]] = click("register:a1-ring", pick_file=[str(tmp_path / "sổ.xlsx")])["open"]
    assert pytest.approx(1.6) in list(load(results).worksheets[0].values)[2]
    heard = click("audit", pick_folder=[str(tmp_path)])
    assert "sai khác: 1;" in said(heard) and Path(heard["open"][0][0]).exists()


def print_sheet(source, sheet, target):
    return click(
        "pdf",
        where=[str(source), sheet, sheet],
        read=[""],
        save_as=[str(target)],
        snapshot=lambda path: [shutil.copy(source, path)],
    )


def test_a_pdf_under_a_doubt_says_so_and_shows_no_pass(tmp_path):
    example_form(
        "a1-ring", tmp_path / "a.xlsx", water_content_known=0.185, can=None, can_wet=None, can_dry=None
    )
    heard = print_sheet(tmp_path / "a.xlsx", "a1-ring", tmp_path / "a.pdf")
    assert "cần kiểm tra" in said(heard) and heard["show"] == [(str(tmp_path / "a.pdf"),)]
    text = pdf_text(tmp_path / "a.pdf")
    assert "CẦN KIỂM TRA" in text and not {"Đạt", "ĐẠT"} & set(text.split())


def test_a_form_with_an_error_is_not_printed(tmp_path):
    example_form("a1-ring", tmp_path / "a.xlsx", can_dry=500)
    heard = print_sheet(tmp_path / "a.xlsx", "a1-ring", tmp_path / "a.pdf")
    assert "KHÔNG xuất được" in said(heard) and "500" in said(heard) and not (tmp_path / "a.pdf").exists()


def test_a_date_and_a_number_that_stayed_text_are_printed_as_they_were_meant(tmp_path):
    example_form("layer-ring", tmp_path / "a.xlsx", date="01.12.2026", max_dry_density="1.72")
    print_sheet(tmp_path / "a.xlsx", "layer-ring", tmp_path / "a.pdf")
    text = pdf_text(tmp_path / "a.pdf")
    assert "01/12/2026" in text and "1,720" in text


def test_a_damaged_form_is_not_printed_and_the_cell_is_named(tmp_path):
    book = load(example_form("a1-ring"))
    cell = named_cell(book.worksheets[0], "compaction_ratio")
    cell.value = 99
    book.save(tmp_path / "a.xlsx")
    message = said(print_sheet(tmp_path / "a.xlsx", "a1-ring", tmp_path / "a.pdf"))
    assert "KHÔNG xuất được" in message and cell.coordinate in message and not (tmp_path / "a.pdf").exists()
