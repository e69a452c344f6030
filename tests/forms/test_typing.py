"""Forms typed into with real keys, in a Calc window on a PC with Vietnamese or English settings."""

import datetime as dt
import shutil
import time

import pytest

from tests.support.libreoffice import CalcUser
from tests.support.released import results_in
from tests.support.window import CalcWindow
from tests.support.workbooks import ROOT, load, named_cell, named_values
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.methods.glossary import MOMENT
from xl_soil.numerals import serial_of
from xl_soil.problems import NUM


@pytest.fixture(scope="module")
def user():
    user = CalcUser()
    assert user.xl_soil("install", "--calc").returncode == 0
    yield user
    shutil.rmtree(user.home)


def blank(user, form_id):
    path = user.home / f"{form_id}-{time.monotonic_ns()}.xlsx"
    path.write_bytes(filled_form(FORMS[form_id], {}, macros=False))
    return path


def start_at(calc, path, name):
    calc.go_to(named_cell(load(path).active, name).coordinate)


def saved(calc, path):
    calc.save(path)
    return named_values(path)


@pytest.mark.parametrize("key", ["\t", "\n"], ids=["Tab", "Enter"])
def test_fast_keys_go_from_reading_to_reading_and_none_is_lost(user, key):
    path = blank(user, "a1-ring")
    # Ring no., h, d, m0, V0 (left to be computed), mw; can no., the three masses, W, gravel.
    readings = ["03", "13", "10", "990", "", "2950", "12", "18,25", "62,4", "55,1", "", ""]
    readings += ["", "", "1,68", "95"]  # the Proctor report and its source, γmax, Kyc
    with CalcWindow(user, path) as calc:
        start_at(calc, path, "ring_no")
        calc.type(key.join(readings) + key, delay=5)
        values = saved(calc, path)
    water = 100 * (62.4 - 55.1) / (55.1 - 18.25)
    assert values["dry_density"] == pytest.approx((2950 - 990) / 1020.5 / (1 + water / 100))
    assert (values["ring_no"], values["can_no"], values["verdict"]) == ("03", "12", "Đạt")


def test_calc_outlives_an_impossible_reading_and_takes_its_correction(user):
    path = blank(user, "a1-ring")
    with CalcWindow(user, path) as calc:
        start_at(calc, path, "height")
        calc.type("6,4\n10\n150,5\n\n1120,3\n\n18,25\n62,4\n55,1\n\n\n\n\n1,68\n95\n")
        start_at(calc, path, "can_dry")
        calc.type("70\n")
        wrong = saved(calc, path)
        start_at(calc, path, "can_dry")
        calc.type("55,1\n")
        right = saved(calc, path)
    assert (
        wrong["dry_density"] == "#NUM!"
        and wrong["verdict"] != "Đạt"
        and "không thể nhỏ hơn" in wrong["notes"]
    )
    assert right["compaction_ratio"] == pytest.approx(100 * 969.8 / 502.4 / 1.198100 / 1.68, rel=1e-6)


def test_tab_goes_along_a_run_and_times_are_read_as_written(user):
    path = blank(user, "b1-falling-head")
    runs = ["8:30\t9h15\t", "\t\t0:01:30", "9.3.2026 8h30\t10.3.2026 8:30\t"]
    with CalcWindow(user, path, locale="en-US") as calc:
        start_at(calc, path, "start_1")
        calc.type("".join(f"{times}\t180\t150\t25\t" for times in runs), delay=5)
        values = saved(calc, path)
    assert [values[f"time_used_{run}"] for run in (1, 2, 3)] == [45 * 60, 90, 24 * 3600]
    assert values["h2_3"] == 150


@pytest.mark.parametrize("locale", ["vi-VN", "en-US"])
def test_what_is_typed_means_the_same_on_any_pc(user, locale):
    path = blank(user, "layer-ring")
    with CalcWindow(user, path, locale=locale) as calc:

        def fill(**texts):
            for name, text in texts.items():
                start_at(calc, path, name)
                calc.type(f"{text}\n")

        fill(
            chainage_1="Km 2+050", chainage_2="Km 2+05", can_1="12.45", can_wet_1="112,45", can_dry_1="92,45"
        )
        fill(request_no="15/2026/HDTN", job="15", sample="3/4", date="01/12/2026")
        if locale == "en-US":
            calc.answer_message("alt+o")  # OK must not keep 12 January
            assert saved(calc, path)["date"] is None
            fill(date="01.12.2026")
        fill(max_dry_density="1.756" if locale == "vi-VN" else "1,756")  # the PC makes 1756 of it
        calc.answer_message()
        values = saved(calc, path)
    assert values["water_content_1"] == pytest.approx(100 * 20 / 80)
    assert (values["chainage_2"], values["max_dry_density"]) == ("Km 2+05", None)
    assert (values["job"], values["sample"]) == ("15", "3/4")
    assert MOMENT.read(values["date"]) == serial_of(dt.date(2026, 12, 1))


def test_a_format_1_form_no_longer_crashes_calc(user):
    book = load(ROOT / "tests" / "released" / "format-1.xlsm")
    book.save(path := user.home / "format-1.xlsx")
    with CalcWindow(user, path) as calc:
        calc.go_to("A35")
        start_at(calc, path, "can_dry")
        calc.type("70\n")
        calc.save(path)
    # Calc saves this sheet with a merged range that openpyxl refuses.
    assert results_in(path.read_bytes())["dry_density"] == NUM
