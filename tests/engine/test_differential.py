"""The engine beside LibreOffice, on generated formulas: every cell is right or reported."""

import math
import os
import re

import pytest

from tests.support import lab_formulas
from tests.support.libreoffice import require_libreoffice
from xl_soil.engine.recalculation import Recalculation
from xl_soil.engine.supported_functions import SUPPORTED
from xl_soil.files.formats.sheet_xml import SheetXml
from xl_soil.files.formats.workbook import Workbook
from xl_soil.problems import NOT_AVAILABLE, CellError
from xl_soil.system import libreoffice

SEEDS = range(int(os.environ.get("XL_SOIL_SEEDS", 2)))
FORMULAS = {seed: lab_formulas.formulas(seed, per_row=150) for seed in SEEDS}


def values_in(data):
    return {(cell.row, cell.column): cell.stored for cell in SheetXml(Workbook(data), "Sheet").cells}


@pytest.fixture(scope="module")
def calcs_answers(tmp_path_factory):
    """By seed: on its own readings, and on later ones."""
    require_libreoffice()
    folder = tmp_path_factory.mktemp("logs")
    for seed in SEEDS:
        for name, readings in (("first", seed), ("later", seed + 1000)):
            (folder / f"{seed}{name}.xlsx").write_bytes(lab_formulas.log(FORMULAS[seed], readings, "AVERAGE"))
    libreoffice.convert(sorted(folder.iterdir()), "xlsx", folder / "out", own_profile=folder / "profile")
    return {
        seed: [values_in((folder / "out" / f"{seed}{name}.xlsx").read_bytes()) for name in ("first", "later")]
        for seed in SEEDS
    }


def agree(ours, calcs):
    if isinstance(ours, CellError) and isinstance(calcs, CellError):  # Calc has codes of its own
        return (ours == NOT_AVAILABLE) == (calcs == NOT_AVAILABLE)
    if isinstance(ours, float | bool) and isinstance(calcs, float | bool):
        return math.isclose(ours, calcs, rel_tol=1e-9, abs_tol=1e-11)
    return ours == calcs


def assert_right_or_reported(data, expected, most_reported):
    done = Recalculation(data)
    saved = values_in(done.saved())
    wrong = [
        (cell.address, cell.formula, saved[cell.row, cell.column], expected[cell.row, cell.column])
        for cell in done.traits
        if cell not in done.not_recalculated
        and not agree(saved[cell.row, cell.column], expected[cell.row, cell.column])
    ]
    assert wrong == []
    assert len(done.not_recalculated) <= most_reported * len(done.traits)


def test_readings_change_under_stored_values_or_none_are_stored(calcs_answers):
    for seed, (first, later) in calcs_answers.items():
        for readings, stored, expected, most_reported in (
            (seed, first, first, 0.01),
            (seed + 1000, first, later, 0.06),
            (seed, None, first, 0.06),
            (seed + 1000, dict.fromkeys(first, CellError("#NAME?")), later, 1),
        ):
            data = lab_formulas.log(FORMULAS[seed], readings, "SOIL_MEAN", stored)
            assert_right_or_reported(data, expected, most_reported)


def test_every_trusted_function_is_compared():
    text = " ".join(formula for formulas in FORMULAS.values() for formula in formulas.values())
    assert set(SUPPORTED) <= set(re.findall(r"([A-Z][A-Z0-9.]*)\(", text))
