"""The lab's commands, on saved workbooks."""

import dataclasses
import io
import json
import zipfile
from pathlib import Path
from urllib.parse import unquote

import pypdf
import pytest

from tests.support.lab import layer, layer_readings, number
from tests.support.workbooks import load, named_cell, named_values
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.render import render
from xl_soil.lab import jobs, settings
from xl_soil.lab.filed import checksum
from xl_soil.lab.folder import Lab
from xl_soil.report.pdf import documents_in, typeset


def save(path, first=2980, **changes):
    Path(path).write_bytes(render(FORMS["layer-ring"], layer_readings(first, **changes), macros=False))


def test_a_report_from_its_issue_to_its_withdrawal(run, folder):
    save("a.xlsx")
    assert run("issue", "a.xlsx").status == 2
    done = run("issue", "a.xlsx", "--lab", folder)
    assert done.status == 0 and f"issued as {number(1)}" in done.text
    [first] = folder.rglob("*.pdf")
    assert run("check", first, "--lab", folder).status == 0

    save("a.xlsx", required=98)
    save("b.xlsx", 2981, sample="Lớp 4")
    done = run("issue", "a.xlsx")  # the folder is remembered
    assert done.status == 1 and "95 → 98" in done.text and f'--replaces "{number(1)}"' in done.text
    assert run("issue", "a.xlsx", "--replaces", number(1)).status == 2
    assert run("issue", "a.xlsx", "b.xlsx", "--replaces", number(1), "--reason", "=K98").status == 0
    assert len(list(folder.rglob("*.pdf"))) == 2
    done = run("check", first, "--lab", folder)
    assert done.status == 1 and f"replaced by {number(2)}" in done.text
    done = run("check", first)  # the folder was not asked
    assert done.status == 0 and "WARNING: this PC's lab folder says that the report was replaced" in done.text

    assert run("withdraw", number(2), "--reason", "Sai lớp").status == 0
    assert "0 stand, 1 were replaced, 1 were withdrawn" in run("register", "--out", "so.xlsx").text
    _, newer, older = load("so.xlsx").worksheets[0].iter_rows()
    assert (newer[1].value, older[1].value) == ("withdrawn (Sai lớp)", f"replaced by {number(2)}")
    assert Path(unquote(older[0].hyperlink.target)).resolve() == first
    assert [cell.data_type for cell in newer if cell.value == "=K98"] == ["s"]


def test_a_dry_run_writes_nothing_and_a_retest_is_not_taken_for_a_correction(run, folder):
    save("a.xlsx", 2900)
    done = run("issue", "a.xlsx", "--lab", folder, "--dry-run")
    assert done.status == 0 and "cites no Proctor report" in done.text and not list(folder.iterdir())
    run("issue", "a.xlsx", "--lab", folder)
    save("a.xlsx")
    assert f"do not replace: use a new sheet with only the retested points, and write {number(1)}" in (
        run("issue", "a.xlsx").text
    )


def test_an_old_form_without_a_cell_for_the_approver_says_how_to_get_one(run, folder):
    with zipfile.ZipFile(Path(__file__).parents[1] / "released" / "format-2-forms.zip") as forms:
        forms.extract("b1-falling-head.xlsx")
    done = run("issue", "b1-falling-head.xlsx", "--lab", folder)
    assert done.status == 1 and "no cell for “Head of laboratory”" in done.text and "upgrade" in done.text


def test_a_damaged_form_and_a_bad_file_are_refused_and_the_rest_is_issued(run, folder):
    save("a.xlsx")
    book = load("a.xlsx")
    named_cell(book.worksheets[0], "compaction_ratio_1").value = 99
    book.save("a.xlsx")
    Path("b.xlsx").write_text("no workbook")
    save("c.xlsx", 2981, sample="Lớp 4")
    done = run("issue", "a.xlsx", "b.xlsx", "c.xlsx", "--lab", folder)
    assert done.status == 1 and "Issued: 1. Already issued: 0. Not issued: 2." in done.text


def test_a_mistyped_or_unplugged_folder_starts_no_second_register(run, folder):
    save("a.xlsx")
    assert f"The next number: A{number(1)}" in run("lab", folder, "--prefix", "A").text
    assert run("issue", "a.xlsx", "--lab", "elsewhere").status == 2 and not Path("elsewhere").exists()
    (folder / "xl-soil-lab.json").unlink()
    assert "connect the shared drive" in run("issue", "a.xlsx").text
    assert run("lab", "--forget").status == 0 and not settings.has_chosen_folder()


def test_check_says_no_to_anything_but_the_issued_file(run, issue, folder):
    issued = issue(layer(2900)).report.pdf.read_bytes()
    [document] = documents_in(issued)
    resaved = io.BytesIO()
    pypdf.PdfWriter(clone_from=io.BytesIO(issued)).write(resaved)
    cases = [
        (resaved.getvalue(), 1, "it was edited"),
        (issued + b"\n%", 1, "it was edited"),
        (issued[:900], 1, "not a PDF"),
        (typeset(dataclasses.replace(document, record=layer().record)), 0, "is another one"),  # forged
        (typeset(dataclasses.replace(document, issue=None)), 0, "only exported"),
    ]
    for data, alone, words in cases:
        Path("r.pdf").write_bytes(data)
        done = run("check", "r.pdf", "--lab", folder)
        assert done.status == 1 and words in done.text
        assert run("check", "r.pdf").status == alone


@pytest.mark.parametrize(("lowest", "status"), [(97.06, 0), (98.0, 1)])
def test_a_report_of_an_earlier_version_is_checked_by_its_checksum_and_results(
    run, issue, folder, lowest, status
):
    filed = issue(layer()).report
    [document] = documents_in(filed.pdf.read_bytes())
    earlier = typeset(dataclasses.replace(document, version="0.2.9")) + b"% another layout\n"
    filed.pdf.write_bytes(earlier)
    stored = json.loads(filed.as_json()) | {"sha256": checksum(earlier)}
    stored["results"]["lowest_ratio"] = lowest
    (filed.folder / "record.json").write_text(json.dumps(stored))
    alone = run("check", filed.pdf)
    assert alone.status == 1 and "CANNOT TELL: xl-soil 0.2.9" in alone.text
    assert run("check", filed.pdf, "--lab", folder).status == status


def test_a_new_form_for_a_job_comes_filled_in(run, folder):
    assert run("job", "DT-1", "--lab", folder).status == 0
    assert "Công trình!B4: Project is blank" in run("job", "DT-1").text
    jobs.create(
        Lab.open(), "DT-2", {"heading": [{"project": "Đê"}], "items": [{"item": "Thân", "required": 97}]}
    )
    assert run("job").text.split() == ["DT-1", "DT-2"]
    assert run("new", "layer-sand", "--job", "dt-2", "--sample", "Lớp 1/2", "--out", "a.xlsx").status == 0
    values = named_values("a.xlsx")
    assert [values[name] for name in ("job", "project", "item", "required")] == ["DT-2", "Đê", "Thân", 97]
    assert load("a.xlsx").sheetnames == ["Lớp 1 2"]
    assert run("equipment").status == 0 and "Dao vòng" in load(folder / "thiet-bi.xlsx").sheetnames
