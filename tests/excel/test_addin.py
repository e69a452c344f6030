"""The built files, read back by other programs than those that made them."""

import re

import pytest
from lxml import etree
from oletools.olevba import VBA_Parser
from pyvbaanalysis import analyze_office_file

from tests.support.workbooks import ROOT, named_values, near, parts_of
from xl_soil.cells import SIGNATURES
from xl_soil.excel import addin, folders
from xl_soil.forms import FORMS
from xl_soil.menu.entries import MENU
from xl_soil.system import hidden_excel
from xl_soil.verification.hosts import verify

FORM = ROOT / "templates" / "a1-ring.xlsm"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "xl_soil.xlam"
    path.write_bytes(addin.build())
    return path


def vba_of(path):
    parser = VBA_Parser(str(path))
    try:
        return "\n".join(code for *_, code in parser.extract_macros())
    finally:
        parser.close()


def commands_in(items):
    return [command for item in items for command in commands_in(item.children) or [item.command]]


def test_all_vba_passes_the_linter_and_vbas_limits(built):
    for path in (built, FORM):
        assert not any(analyze_office_file(path).values())
        source = vba_of(path)
        assert source.isascii() and max(map(len, source.splitlines())) < 1023
        assert set(re.findall(r"Public Function (SOIL_\w+)", source)) == SIGNATURES.keys()


def test_nothing_in_a_workbook_can_choose_the_program(built):
    code = re.sub(r"(?m)^\s*'.*", "", vba_of(built))
    assert not re.search(r"GetConfig|\.conf|Environ|\bShell\b|ActiveWorkbook\.Path", code)
    assert all(dll.declaration in code for dll in addin.xlwings_dlls().values())


def test_a_form_holds_nothing_that_an_upgrade_changes():
    assert not re.search(r"\.dll|Declare|XLPy|0\.\d+\.\d+", vba_of(FORM))


def test_ribbon_buttons_call_procedures_that_exist(built):
    parts = parts_of(built)
    buttons = etree.fromstring(parts["customUI/customUI14.xml"]).findall(".//{*}button")
    assert {button.get("onAction") for button in buttons} == set(
        re.findall(r"Public Sub (On\w+)\(ByVal control As Object\)", vba_of(built))
    )
    commands = {"macros", *commands_in(MENU)}
    assert {button.get("tag") for button in buttons if button.get("onAction") == "OnCommand"} == commands
    assert {f"new:{form_id}" for form_id in FORMS} <= commands
    ids = [element.get("id") for element in buttons[0].getroottree().iterfind(".//*[@id]")]
    assert len(set(ids)) == len(ids) and all(re.fullmatch(r"[A-Za-z][\w-]*", name) for name in ids)
    assert (
        b"customUI/customUI14.xml" in parts["_rels/.rels"]
        and b"addin.macroEnabled" in parts["[Content_Types].xml"]
    )


needs_excel = pytest.mark.skipif(
    not (hidden_excel.excel_path() and folders.addin_path().exists()),
    reason="needs Windows with Excel, after `xl-soil install`",
)


@needs_excel
def test_real_excel_passes_verification_directly_and_through_a_forms_wrappers(tmp_path):
    runs = [run for run in verify(tmp_path)[1] if run.host.startswith("Excel")]
    assert [bool(run.verdicts) and all(run.verdicts) for run in runs] == [True, True], [
        run.outcome.en for run in runs
    ]


@needs_excel
@pytest.mark.parametrize("form_id", FORMS)
def test_real_excel_computes_each_form_as_the_batch_engine_does(form_id, demo, tmp_path):
    hidden_excel.recalculate(demo / f"{form_id}.xlsm", tmp_path / "saved.xlsm", folders.addin_path())
    expected = near(named_values(demo / f"{form_id}.xlsm"), 1e-9)
    assert named_values(tmp_path / "saved.xlsm") == expected
