"""The ribbon's VBA, run against pyOpenVBA's model of Excel and the real actions."""

import re
import shutil
from pathlib import Path
from unittest.mock import Mock

import pytest
from openpyxl.formatting.formatting import ConditionalFormattingList
from pyopenvba.apps.excel import Workbook, Worksheet
from pyopenvba.interpreter._values import EMPTY, NOTHING

from tests.support.excel import Excel, Thing, array
from tests.support.workbooks import load, named_values, parts_of
from xl_soil.excel import addin
from xl_soil.files.formats.vba_project import vba_source
from xl_soil.forms import FORMS, letterhead
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.menu import entries, orders
from xl_soil.system import pc

RING = FORMS["a1-ring"]


@pytest.fixture
def excel(tmp_path, monkeypatch):
    for variable in ("XL_SOIL_SETTINGS", "XDG_CONFIG_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(variable, str(tmp_path / "settings"))
    return Excel()


@pytest.fixture
def more_members(monkeypatch):
    """Gives a class of the model members that it lacks."""

    def add(model, **members):
        played, usual = Thing(**members), model.vba_get

        def get(self, name, args=(), named=None):
            if name.lower() in played.members:
                return played.vba_get(name, args, named)
            return usual(self, name, args, named)

        monkeypatch.setattr(model, "vba_get", get)

    return add


def open_form(excel, path, prefix="", **typed):
    """A filled form, without the parts that the model cannot copy."""
    path.write_bytes(filled_form(RING, RING.example | {"project": "Đê Hữu Hồng"}, macros=False))
    book = load(path)
    book.active.conditional_formatting = ConditionalFormattingList()
    book.active.data_validations.dataValidation = []
    for cell in (cell for row in book.active.iter_rows() for cell in row if cell.data_type == "f"):
        cell.value = re.sub(r'(?<!")\b(?=SOIL_)', lambda _: prefix, cell.value)
    for name, value in typed.items():
        book.active[book.active.defined_names[name].attr_text.partition("!")[2].replace("$", "")] = value
    book.save(path)
    excel.application.vba_get("Workbooks").vba_get("Open", [str(path)])
    return excel.application.vba_get("ActiveSheet")


def cell_of(excel, sheet, name):
    return excel.add_in.run("NamedCell", [sheet, name])


def picks(path):
    return lambda _kind: Thing(
        Show=-1 if path else 0,
        SelectedItems=lambda _: str(path),
        Filters=Thing(Clear=EMPTY, Add=lambda *_: EMPTY),
    )


def opened_by(excel):
    opened = []
    excel.play(Workbooks=Thing(Open=opened.append))
    return opened


def test_excel_carries_out_every_verb():
    verbs = set(re.findall(r"(\w+)\(", orders.__doc__))
    assert set(re.findall(r'Case "(\w+)"', vba_source("SoilOrders"))) | {"progress"} == verbs


def test_new_form_is_saved_and_opened_and_never_replaces_a_file(excel, tmp_path):
    target, opened = tmp_path / "Mẫu 1.xlsm", opened_by(excel)
    excel.play(GetSaveAsFilename=lambda *_: str(target))
    excel.press("new:float")
    assert opened == [str(target)] and named_values(target)["form_id"] == "float"
    excel.press("new:funnel")
    assert "không ghi đè" in excel.messages[0] and named_values(target)["form_id"] == "float"
    excel.play(GetSaveAsFilename=lambda *_: False)
    excel.press("new:funnel")
    assert len(excel.messages) == len(opened) == 1


def test_new_form_in_a_onedrive_folder(excel, tmp_path, monkeypatch):
    (tmp_path / "Hồ sơ").mkdir()
    monkeypatch.setattr(pc, "registry_keys", lambda _: ["Personal"])
    synced = {"urlnamespace": "https://d.docs.live.net", "mountpoint": str(tmp_path)}
    monkeypatch.setattr(pc, "registry", lambda _: synced)
    opened = opened_by(excel)
    for address in ("https://d.docs.live.net/0123abcd/Hồ sơ/a.xlsm", "https://lab.example/sites/x/a.xlsm"):
        excel.play(GetSaveAsFilename=lambda *_, chosen=address: chosen)
        excel.press("new:float")
    assert opened == [str(tmp_path / "Hồ sơ" / "a.xlsm")] and Path(opened[0]).exists()
    assert "chỉ có trên mạng" in excel.messages[0]


def test_next_sample_clears_the_readings_of_a_copy_only(excel, tmp_path):
    first = open_form(excel, tmp_path / "a.xlsx")
    excel.press("next")
    second = excel.application.vba_get("ActiveSheet")
    assert not excel.messages and second.name == f"{first.name} (2)"
    assert [cell_of(excel, sheet, "ring_wet").vba_get("Value2") for sheet in (first, second)] == [
        RING.example["ring_wet"],
        EMPTY,
    ]
    assert cell_of(excel, second, "project").vba_get("Value2") == "Đê Hữu Hồng"
    assert excel.application.vba_get("Calculation") == -4105  # automatic again


def test_what_excel_refuses_is_told_in_its_words(excel, tmp_path):
    excel.press("next")
    assert excel.messages == ["Không thực hiện được: hãy mở một bảng tính trước"]
    open_form(excel, tmp_path / "a.xlsx").book.vba_get("Protect", ["", True])
    excel.press("next")
    assert excel.messages[1].startswith("Không thực hiện được: ")
    assert cell_of(excel, excel.application.vba_get("ActiveSheet"), "ring_wet").vba_get("Value2") != EMPTY


def test_explain_evaluates_the_steps_that_follow_from_a_reading(excel, tmp_path, more_members):
    sheet = open_form(excel, tmp_path / "a.xlsx")
    more_members(Worksheet, Evaluate=lambda formula: formula)
    cell_of(excel, sheet, "ring_wet").vba_get("Select")
    excel.press("explain")
    assert excel.messages[0].count('SOIL_EXPLAIN(IFERROR(language,"vi"),"SOIL_') > 2
    assert '"SOIL_DRY_DENSITY:a1-ring:dry_density"' in excel.messages[0]


def test_letterhead_is_typed_and_a_cancelled_box_changes_nothing(excel):
    typed = iter(["Phòng thí nghiệm Sông Đà", "", "LAS-XD 123", "Tên khác", False])
    excel.play(InputBox=lambda **_: next(typed))
    excel.agrees = False
    excel.press("letterhead")
    excel.press("letterhead")
    assert letterhead.load()[:3] == ("Phòng thí nghiệm Sông Đà", "", "LAS-XD 123")


def test_help_is_shown_by_excel_so_that_it_outlives_python(excel):
    excel.press("help")
    assert "SOIL_K20(k; temperature; [basis])" in Path(*excel.viewed).read_text("utf-8")


def test_a_folder_is_recalculated_while_excel_is_free_and_its_summary_is_opened(excel, demo, tmp_path):
    folder = tmp_path / "Hồ sơ"
    folder.mkdir()
    shutil.copy(demo / "a1-ring.xlsm", folder)
    excel.play(FileDialog=picks(folder))
    excel.press("recalc")
    assert excel.timers and "Đang tổng hợp" in excel.application.vba_get("StatusBar")
    opened = opened_by(excel)
    assert excel.add_in.run("SOIL_MEAN", [1.0, 3.0]) == 2
    excel.idle()
    assert Path(*opened).is_relative_to(folder) and load(*opened).sheetnames
    assert excel.application.vba_get("StatusBar") is False


def test_closing_excel_leaves_no_timer_and_a_restart_ends_the_wait_with_a_message(excel, tmp_path):
    from xl_soil.excel import talks

    excel.play(FileDialog=picks(tmp_path))
    excel.press("audit")
    excel.add_in.run("Auto_Close")
    assert not excel.timers
    excel.press("audit")
    talks._dialogs.clear()
    excel.idle()
    assert "khởi động lại" in excel.messages[-1] and excel.application.vba_get("StatusBar") is False


def test_a_pdf_is_not_replaced_without_asking(excel, tmp_path):
    open_form(excel, tmp_path / "a.xlsx")
    (tmp_path / "a.pdf").write_text("signed")
    excel.play(GetSaveAsFilename=lambda *_: str(tmp_path / "a.pdf"))
    excel.agrees = False
    excel.press("pdf")
    assert excel.messages == ["Đã có tệp a.pdf. Ghi đè?"] and not excel.timers


@pytest.mark.parametrize("prefix", ["a1.xlsm!", "'D:\\Hồ sơ\\Lớp (1) it''s.xlsm'!"])
def test_a_form_copied_into_another_workbook_calls_its_functions_there(excel, tmp_path, more_members, prefix):
    more_members(Workbook, HasVBProject=True)
    plain = open_form(excel, tmp_path / "plain.xlsx")
    copied = open_form(excel, tmp_path / "copied.xlsx", prefix)
    excel.add_in.run("Events").vba_call("App_SheetActivate", [plain])
    assert not excel.timers
    excel.add_in.run("Events").vba_call("App_WorkbookActivate", [copied.book])
    excel.idle()
    formulas = [sheet.vba_get("UsedRange").vba_get("Formula").items for sheet in (copied, plain)]
    assert formulas[0] == formulas[1] and copied.vba_get("ProtectContents")
    assert copied.vba_get("Protection").vba_get("AllowFormattingRows")


@pytest.mark.parametrize(
    ("banner", "has_macros", "is_adopted"),
    [("Thiếu xl-soil", False, True), (None, False, False), ("Thiếu xl-soil", True, False)],
)
def test_an_xlsx_form_is_adopted_when_only_its_volatile_banner_shows_the_fault(
    excel, tmp_path, more_members, monkeypatch, banner, has_macros, is_adopted
):
    """As Excel opens it: every other cell keeps its saved result. A blocked .xlsm is left as it is."""
    more_members(Workbook, HasVBProject=has_macros)
    sheet = open_form(excel, tmp_path / "a.xlsx", banner=banner, computed_by="xl-soil 0.2.0")
    before, retyped, server = sheet.vba_get("UsedRange").vba_get("Formula").items, [], excel.windows.server
    monkeypatch.setattr(
        excel.windows, "server", Mock(CallUDF=lambda *call: retyped.extend(call[2]) or server.CallUDF(*call))
    )
    selectable = sheet.vba_get("EnableSelection")
    excel.add_in.run("Events").vba_call("App_WorkbookActivate", [sheet.book])
    excel.idle()
    calls = sorted(formula for formula in before if "SOIL_" in str(formula))
    assert calls and sorted(filter(None, retyped)) == (calls if is_adopted else [])
    assert sheet.vba_get("UsedRange").vba_get("Formula").items == before and not excel.messages
    assert sheet.vba_get("ProtectContents") and sheet.vba_get("EnableSelection") == selectable


def test_repair_button_retypes_the_bare_names_of_a_users_own_xlsx(excel, more_members):
    more_members(Workbook, HasVBProject=False, LinkSources=lambda _: EMPTY)
    sheet = excel.application.vba_get("Workbooks").vba_get("Add").vba_get("ActiveSheet")
    for address, formula in {"A1": "=SOIL_MEAN(1,2)", "A2": "=1+1", "A3": "SOIL_MEAN"}.items():
        sheet.vba_get("Range", [address]).vba_set("Formula", formula)
    excel.add_in.run("OnRepairLinks", [Thing()])
    assert excel.messages[0].endswith(" 1")


def test_in_protected_view_the_ribbon_says_enable_editing_and_still_makes_a_new_form(excel, tmp_path):
    excel.play(ActiveWorkbook=NOTHING, ActiveProtectedViewWindow=Thing())
    for command in ("next", "pdf", "explain", "macros"):
        excel.press(command)
    excel.add_in.run("OnRepairLinks", [Thing()])
    assert ["Enable Editing" in message for message in excel.messages] == [True] * 5
    opened = opened_by(excel)
    excel.play(GetSaveAsFilename=lambda *_: str(tmp_path / "a.xlsm"))
    excel.press("new:float")
    assert opened == [str(tmp_path / "a.xlsm")]


def test_autocomplete_is_off_only_while_a_form_is_shown(excel, tmp_path, more_members):
    """It would turn a typed "Km 2+05" into the "Km 2+050" above it."""
    more_members(Workbook, HasVBProject=True)
    events, form = excel.add_in.run("Events"), open_form(excel, tmp_path / "a.xlsx")
    other = excel.application.vba_get("Workbooks").vba_get("Add").vba_get("ActiveSheet")
    leavings = (["App_SheetActivate", [other]], ["App_WorkbookDeactivate", [form.book]], ["Unwatch", []])
    for users_choice, leave in [(False, leavings[0]), *((True, leave) for leave in leavings)]:
        excel.application.vba_set("EnableAutoComplete", users_choice)
        for _ in range(2):
            events.vba_call("App_SheetActivate", [form])
        assert excel.application.vba_get("EnableAutoComplete") is False
        events.vba_call(*leave)
        assert excel.application.vba_get("EnableAutoComplete") is users_choice


def answers_to(excel, monkeypatch, *given):
    answers = []

    def action(*_):
        for order in given:
            answers.append((yield order))

    monkeypatch.setattr(entries, "start", action)
    excel.press("any")
    assert len(answers) == len(given), excel.messages
    return answers


def values_of(excel, names):
    sheet = excel.application.vba_get("ActiveSheet")
    return {name: cell_of(excel, sheet, name).vba_get("Value2") for name in names}


def test_choose_lists_vietnamese_labels_and_can_be_cancelled(excel, monkeypatch):
    question = orders.order("choose", "Chọn công trình", "Đê Hữu Hồng", "Cầu A & B")
    for excel.choice, answer in (("Cầu", ["2"]), ("none of them", [])):
        assert answers_to(excel, monkeypatch, question) == [answer]
    assert excel.listed == {"Đê Hữu Hồng": 1, "Cầu A && B": 2}


def test_write_keeps_text_as_text_and_numbers_as_numbers(excel, tmp_path, monkeypatch):
    sheet = open_form(excel, tmp_path / "a.xlsx")
    values = {"project": "=1+1", "report_no": "0001/2026", "ring": -1.756, "volume": 1e-05}
    answers_to(excel, monkeypatch, orders.write(values | {"ring_wet": None, "no_such_name": 1}))
    assert values_of(excel, [*values, "ring_wet"]) == values | {"ring_wet": EMPTY}
    answers_to(excel, monkeypatch, orders.order("rename_sheet", "Lớp 3"))
    assert sheet.name == "Lớp 3"


def test_enter_puts_a_formula_in_the_selected_cell(excel, monkeypatch):
    excel.application.vba_get("Workbooks").vba_get("Add")
    answers = answers_to(
        excel, monkeypatch, orders.order("enter", "=SOIL_K20(A2,25)"), orders.order("formula")
    )
    assert answers[1][0] == "=SOIL_K20(A2,25)"


@pytest.fixture
def released_excel(excel):
    """Excel with the VBA of the 0.2.0 add-in, as after upgrading the package but not the add-in."""
    released = parts_of(Path(__file__).with_name("add-in-0.2.0.zip"))
    modules = {Path(name).stem: source.decode() for name, source in released.items()}
    return Excel(modules | {"SoilInstall": addin.modules(Path("dlls"))["SoilInstall"]})


def test_the_released_add_in_computes_and_makes_a_new_form_and_a_next_sample(released_excel, tmp_path):
    excel = released_excel
    assert excel.form.run("SOIL_DRY_DENSITY", [2.5, 25.0]) == 2
    first = open_form(excel, tmp_path / "a.xlsx")
    excel.press("next")
    assert excel.application.vba_get("ActiveSheet") is not first
    assert values_of(excel, ["project", "ring_wet"]) == {"project": "Đê Hữu Hồng", "ring_wet": EMPTY}
    opened = opened_by(excel)
    excel.play(GetSaveAsFilename=lambda *_: str(tmp_path / "b.xlsm"))
    excel.press("new:float")
    assert not excel.messages and named_values(*opened)["form_id"] == "float"


def test_the_released_add_in_gets_new_orders_in_its_own_verbs(released_excel, tmp_path, monkeypatch):
    excel, typed, prompts = released_excel, iter(["41", " 40"]), []
    open_form(excel, tmp_path / "a.xlsx")
    excel.play(InputBox=lambda **box: prompts.append(box["Prompt"]) or next(typed))
    values = {"project": "Đê", "report_no": "1+200", "ring": 2.7}
    answers = answers_to(
        excel,
        monkeypatch,
        orders.order("choose", "Chọn", *(f"Công trình {number}" for number in range(1, 41))),
        orders.order("copy_sheet", "a1-ring (2)", "ring", *orders.encoded(values)),
    )
    assert answers[0] == ["40"] and "40. Công trình 40" in excel.messages[0] and max(map(len, prompts)) <= 255
    assert values_of(excel, values) == values | {"report_no": " 1+200"}


def test_only_the_workbook_before_our_own_functions_is_dropped(excel):
    formula = "=a.xlsm!SOIL_MEAN([a.xlsm]S!A1,'b c.xlsm'!SOIL_K20(a.xlsm!SOIL_1,2))&\"x!SOIL_MEAN(\""
    bare = excel.windows.server.CallUDF("xl_soil.excel.talks", "bare_formula", (formula,))
    assert bare == '=SOIL_MEAN([a.xlsm]S!A1,SOIL_K20(a.xlsm!SOIL_1,2))&"x!SOIL_MEAN("'


def test_repair_button_changes_only_links_to_the_add_in(excel):
    links = ["D:\\old\\XL_SOIL.xlam", "C:\\here\\xl_soil.xlam", "D:\\my_xl_soil.xlam", "D:\\data.xlsx"]
    changed = []
    book = Thing(
        LinkSources=lambda _: array(links),
        ChangeLink=lambda old, new, _: changed.append((old, new)),
        Worksheets=array([]),
    )
    excel.play(ActiveWorkbook=book)
    excel.add_in.run("OnRepairLinks", [Thing()])
    assert changed == [(links[0], links[1])] and excel.messages[0].endswith(" 1")
