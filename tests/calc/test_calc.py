"""LibreOffice Calc itself, with the extension in a fresh profile."""

import shutil
import subprocess
import sys

import pytest

from tests.support.libreoffice import CalcUser
from tests.support.workbooks import example_form, named_values, near, parts_of, stored
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.numerals import serial_of
from xl_soil.verification.workbook import CASES, FIRST_ROW


def installed():
    user = CalcUser()
    done = user.xl_soil("install", "--calc")
    assert done.returncode == 0, done.stderr
    return user


@pytest.fixture(scope="module")
def user():
    user = installed()
    yield user
    shutil.rmtree(user.home, ignore_errors=True)


def typed(form):
    for name, value in form.example.items():
        cells = form.fields[name].cell_names() if name in form.fields else [name] * (name == "report_no")
        for cell, item in zip(cells, value if isinstance(value, list) else [value], strict=False):
            if item is not None:
                yield cell, serial_of(item) if hasattr(item, "year") else item


def test_typing_into_each_form_gives_the_batch_engines_values(user):
    steps = []
    for form in FORMS.values():
        blank, saved = user.home / f"{form.id}.xlsx", user.home / f"{form.id} saved.xlsx"
        blank.write_bytes(filled_form(form, {}, macros=False))
        results = [name for field in form.calcs for name in field.cell_names()] + ["banner"]
        steps += [
            ("open", blank),
            ("type", dict(typed(form))),
            ("read", results),
            ("save", saved),
            ("open", saved),
            ("calculate", None),
            ("read", results),
        ]
    read = iter(user.does(*steps))
    for form in FORMS.values():
        expected = named_values(example_form(form.id))
        for values in (next(read), next(read)):
            assert values == near(
                {name: "" if expected[name] is None else expected[name] for name in values}, rel=1e-9
            ), form.id
    done = user.xl_soil("recalc", *user.home.glob("* saved.xlsx"), "--check")
    assert "(with errors or kept cells: 0). Files failed: 0. Values changed: 0." in done.stdout
    assert all(f"[{form_id}]" in done.stdout for form_id in FORMS)


def test_an_impossible_reading_is_explained_on_the_form(user):
    form, saved = user.home / "wrong.xlsx", user.home / "wrong-saved.xlsx"
    example_form("a1-ring", form)
    [values] = user.does(
        ("open", form), ("type", {"can_dry": "50,5"}), ("read", ["dry_density"]), ("save", saved)
    )
    assert values == {"dry_density": "#NUM!"}
    assert (
        "Khối lượng hộp + đất ẩm = 42,75 g không thể nhỏ hơn khối lượng hộp + đất khô = 50,5 g "
        "(TCVN 8729:2012, Bảng A.1)." in stored(saved).values()
    )


def test_functions_work_in_any_sheet(user):
    cells = {
        "A1": 1,
        "A3": "5,5",
        "B1": "=SOIL_MEAN(A1:A3)",
        "B2": "=SOIL_DRY_DENSITY(1.95;A2)",
        "B3": "=SOIL_K20(1;25)",
        "B4": "=SOIL_MEAN(1/0)",
    }
    [values] = user.does(("open", ""), ("type", cells), ("read", ["B1", "B2", "B3", "B4"]))
    assert values == {"B1": 3.25, "B2": "", "B3": pytest.approx(1.76 / 1.98), "B4": "#DIV/0!"}


def test_verification_passes_and_every_value_equals_the_batch_engines(user):
    done = user.xl_soil("verify", user.home / "record")
    assert (
        done.returncode == 0
        and f"LibreOffice Calc: passed all {len(CASES)}" in done.stdout
        and "Excel: not run" in done.stdout
    )
    record, results = (
        user.home / "record" / "verification.xlsx",
        [f"F{FIRST_ROW + index}" for index in range(len(CASES))],
    )
    [values] = user.does(("open", record), ("calculate", None), ("read", [*results, "G2"]))
    assert values.pop("G2") == f"{len(CASES)} / {len(CASES)}"
    batch = stored(record)
    expected = {
        cell: float(value) if isinstance(value := batch.get(cell, ""), bool) else value for cell in values
    }
    assert values == near(expected, 1e-12)


def test_reinstalling_works_and_uninstalling_leaves_a_form_that_says_what_is_missing():
    user = installed()
    form = user.home / "form.xlsx"
    example_form("a1-ring", form)
    assert user.xl_soil("install", "--calc").returncode == 0 and user.xl_soil("doctor").returncode == 0
    assert user.does(("open", form), ("read", ["banner"])) == [{"banner": ""}]
    assert user.xl_soil("uninstall", "--calc").stdout == "Removed.\n"
    assert not [path for path in (user.home / ".config").rglob("*") if "soil" in path.name.lower()]
    assert user.xl_soil("doctor").returncode == 1
    assert "xl-soil is missing" in user.does(("open", form), ("read", ["banner"]))[0]["banner"]
    shutil.rmtree(user.home, ignore_errors=True)


def test_the_extension_needs_only_the_standard_library(run, tmp_path):
    assert run("build", "built").status == 0
    shutil.unpack_archive("built/xl_soil.oxt", "oxt", "zip")
    code = "from xl_soil.cells import call; print(call('SOIL_MEAN', [1, 2]))"
    assert (
        subprocess.run(
            [sys.executable, "-S", "-c", code], cwd="oxt/pythonpath", capture_output=True, text=True
        ).stdout
        == "1.5\n"
    )
    assert "component.py" in parts_of("built/xl_soil.oxt")
