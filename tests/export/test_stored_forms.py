import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.released import saved_forms
from tests.support.workbooks import example_form, load, named_cell
from xl_soil.export import stored_forms
from xl_soil.files.formats import package
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.recalc.folder import Job, open_job

SHEET = "xl/worksheets/sheet1.xml"


def saved(form_id="a1-ring", **readings):
    return filled_form(FORMS[form_id], {**FORMS[form_id].example, **readings}, False)


def read(tmp_path, data):
    """Return what the stored values give, after checking that a recalculation finds the same."""
    (path := tmp_path / "form.xlsx").write_bytes(data)
    if stored := stored_forms.read(path):
        quick, full = stored[1], open_job(Job(path, None))[1]
        assert (quick.forms, quick.notices, quick.remarks) == (full.forms, full.notices, full.remarks)
    return stored


@pytest.mark.parametrize("form_id", ["layer-ring", "gravelly-permeability"])
def test_a_sound_form_needs_no_recalculation(tmp_path, form_id):
    assert read(tmp_path, saved(form_id, project=' <Cầu> & "đường"\n&amp; =1 '))


def test_a_doubt_and_a_released_form_are_read_as_a_recalculation_reads_them(tmp_path):
    assert read(tmp_path, saved(can_wet=52.75))[1].forms[0].doubtful
    assert read(tmp_path, saved_forms(2)["layer-sand"])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"><v>2660<', '"><v>2670<'),  # a reading that is newer than the results
        ('"><v>2660<', '"><f>2000+660</f><v>2660<'),
        ("<f>[^<]*RING_DENSITY[^<]*</f>", ""),  # a result that is typed over
        ("</sheetData>", '<row r="300"><c r="A300"><f>1/0</f><v>1</v></c></row></sheetData>'),
        ("<t>VT-A1</t>", "<r><t>VT</t></r><r><t>-A1</t></r>"),
        ("<t>VT-A1</t>", "<t>VT<![CDATA[-A1]]></t>"),
        ("<t>VT-A1</t>", "<t>VT_x000D_A1</t>"),
        (r'<c r="(\w+)" s="(\d+)" t="n"><v>2660', r'<c s="\2" r="\1"><v>2660'),
    ],
)
def test_anything_unusual_is_left_to_a_recalculation(tmp_path, old, new):
    parts = package.unpack(saved())
    parts[SHEET], count = re.subn(old.encode(), new.encode(), parts[SHEET])
    assert count == 1 and read(tmp_path, package.pack(parts)) is None


def test_a_form_with_an_error_or_without_stored_results_is_left_to_a_recalculation(tmp_path):
    book = load(example_form("a1-ring"))
    named_cell(book.active, "sample").value = "A2"
    book.save(tmp_path / "edited.xlsx")
    assert read(tmp_path, (tmp_path / "edited.xlsx").read_bytes()) is None
    assert read(tmp_path, saved(can_dry=50)) is None


def test_typesetting_a_sound_form_loads_no_engine(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(saved_forms(2)["layer-ring"])
    code = (
        "import sys, pathlib, xl_soil.export.copies, xl_soil.report.pdf\n"
        "from xl_soil.export.stored_forms import read\n"
        "assert read(pathlib.Path(sys.argv[1]))\n"
        "print(*{'formualizer', 'openpyxl', 'pandas', 'numpy', 'pypdf', 'PIL'} & sys.modules.keys())"
    )
    command = [sys.executable, "-c", code, tmp_path / "a.xlsx"]
    assert subprocess.check_output(command, cwd=Path(__file__).parents[2], text=True).strip() == ""
