"""Clock and stopwatch times as people write them."""

import datetime as dt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from xl_soil.cells import call
from xl_soil.problems import NUM, VALUE
from xl_soil.times import moment_in, seconds_in

MARCH_9 = (dt.date(2026, 3, 9) - dt.date(1899, 12, 30)).days


@pytest.mark.parametrize(
    ("text", "day", "hours"),
    [
        *((text, 0, 8.5) for text in ("8:30", "08:30:00", "8h30", "8H30", "8g30", "8 giờ 30 phút", "8h30'")),
        *((text, 0, 14) for text in ("14h", "2h chiều", "2:00 PM", "2:00 CH")),
        ("12:30 AM", 0, 0.5),
        ("8h30p36", 0, 8.51),
        *((text, MARCH_9, 8.5) for text in ("9/3/2026 8h30", "8h30 ngày 9-3-26", "2026-03-09T08:30:00")),
        ("2026/3/9 8:30:36,0", MARCH_9, 8.51),
        ("09.03.2026", MARCH_9, 0),
    ],
)
def test_a_clock_time(text, day, hours):
    assert moment_in(text) == pytest.approx(day + hours / 24, abs=1e-9)


@pytest.mark.parametrize("text", ["8h75", "8h305", "25h", "31/2/2026 8:30", "9/3 8:30", "sáng", "8:"])
def test_what_is_no_clock_time_is_refused(text):
    assert call("SOIL_ELAPSED", [text, "23h"]) == VALUE


@pytest.mark.parametrize(
    "typed",
    [
        90,
        "90",
        "90 s",
        "0:01:30",
        "1p30",
        "1'30\"",
        "1′30″",
        "1 phút 30 giây",
        "1,5 min",
        "01:30,00",
        dt.time(0, 1, 30),
    ],
)
def test_a_stopwatch_time(typed):
    assert call("SOIL_SECONDS", [typed]) == 90
    assert call("SOIL_CHECK", ["en", "SECONDS", typed]) == ""


def test_long_runs():
    assert call("SOIL_SECONDS", ["1h30"]) == 5400
    assert call("SOIL_SECONDS", ["2 ngày 3h"]) == call("SOIL_SECONDS", ["51:00:00"]) == 51 * 3600


def test_minutes_or_hours_are_not_guessed():
    assert call("SOIL_SECONDS", ["1:30"]) == VALUE
    assert "90 s or 5400 s" in call("SOIL_CHECK", ["en", "SECONDS", "1:30"])


def test_an_end_without_a_date_is_on_the_day_of_the_start():
    assert call("SOIL_ELAPSED", [MARCH_9 + 8 / 24, 8.25 / 24]) == 900
    assert call("SOIL_ELAPSED", [MARCH_9 + 8 / 24, "7h"]) == NUM


def test_a_clock_time_typed_as_a_decimal_is_a_doubt():
    assert "type 8:30" in call("SOIL_DOUBTS", ["en", "ELAPSED", 8.3, 9.3])


@given(st.text("0123456789:hgps'/., ", max_size=12))
def test_any_text_is_a_time_or_nothing(text):
    assert (moment_in(text) or 0) >= 0 and all(seconds >= 0 for seconds in seconds_in(text))
