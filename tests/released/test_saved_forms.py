"""Each form that a release saved still gives the values that it was saved with, in every host."""

import re
import shutil

import pytest
from pyopenvba import ExcelFile
from pyopenvba.interpreter._values import VBAErrorValue

from tests.support.excel import Excel, cells
from tests.support.libreoffice import CalcUser
from tests.support.released import results_in, saved_forms
from tests.support.workbooks import ROOT, SHEET, load, named_cell, near, parts_of, zipped
from xl_soil.engine.calls import Calls
from xl_soil.engine.recalculation import Recalculation
from xl_soil.problems import NOT_AVAILABLE, CellError

every_format = pytest.mark.parametrize("version", (1, 2, 3))


def without_values(data):
    parts = parts_of(data)
    return zipped(parts | {SHEET: re.sub(rb'(?s) t="\w+"(><f>)|(</f>)<v.*?</v>', rb"\1\2", parts[SHEET])})


def computed_afresh(data):
    done = Recalculation(without_values(data))
    assert not done.not_recalculated and all(cell.stored is None for cell in done.traits)
    return results_in(done.saved())


@every_format
def test_in_the_batch_engine(version):
    for form_id, data in saved_forms(version).items():
        assert computed_afresh(data) == near(results_in(data), rel=1e-12), form_id


@every_format
def test_in_calc(version):
    user = CalcUser()
    user.xl_soil("install", "--calc").check_returncode()
    steps, expected = [], []
    for form_id, data in saved_forms(version).items():
        path = user.home / f"{form_id}.xlsx"
        path.write_bytes(without_values(data))
        expected.append(results_in(data))
        steps += [("open", path), ("calculate", None), ("read", list(expected[-1]))]
    read = user.does(*steps)
    shutil.rmtree(user.home, ignore_errors=True)
    assert read == [near(values, rel=1e-9) for values in expected]


@every_format
def test_through_the_saved_forms_own_vba_and_todays_add_in(version, monkeypatch):
    with ExcelFile(ROOT / "tests" / "released" / f"format-{version}.xlsm") as book:
        modules = {name: book.get_module(name) for name in ("SoilForm", "SoilFormFunctions")}
    excel, answers = Excel(), {}
    wrappers = type(excel.form)(excel.form.host)
    for name, source in modules.items():
        wrappers.add_module(source, name=name)

    def as_passed(value):
        if isinstance(value, list):
            return cells([item for row in value for item in row])
        return cells(VBAErrorValue(2042) if isinstance(value, CellError) else value)

    def through_vba(_, name, *arguments):
        call = repr((name, arguments))
        if call not in answers:  # blank rows ask the same again and again, and the interpreter is slow
            answers[call] = wrappers.run(name, [as_passed(value) for value in arguments])
        answer = answers[call]
        return NOT_AVAILABLE if isinstance(answer, VBAErrorValue) else answer

    monkeypatch.setattr(Calls, "_soil", through_vba)
    for form_id, data in saved_forms(version).items():
        assert computed_afresh(data) == near(results_in(data), rel=1e-12), form_id


def test_recalc_reports_the_doubts_of_format_1(run):
    book = load(saved_forms()["a1-ring"])
    for name, value in {"can": 0.025, "max_dry_density": 1.6, "required": 95}.items():  # the can in kg
        named_cell(book.active, name).value = value
    book.save("slip.xlsx")
    done = run("recalc", "slip.xlsx", "--check")
    assert f"a1-ring!{named_cell(book.active, 'can').coordinate}" in done.text and "Cần kiểm tra" in done.text
