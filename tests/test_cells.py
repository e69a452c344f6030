"""The rules that every function shares."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import xl_soil
from xl_soil.catalogue import FUNCTIONS
from xl_soil.cells import call
from xl_soil.numerals import readings_of, round_half_away
from xl_soil.problems import NOT_AVAILABLE, NUM, VALUE, CellError
from xl_soil.worksheet import OWN_RULE

every_function = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)


def with_each_argument_as(function, value):
    arguments = function.example.arguments
    for index, parameter in enumerate(function.parameters[: len(arguments)]):
        if not parameter.optional:
            yield [*arguments[:index], value, *arguments[index + 1 :]]


@every_function
def test_blanks_errors_and_words(function):
    for given_value, expected in (
        (None, ""),
        ("  ", ""),
        (NOT_AVAILABLE, NOT_AVAILABLE),
        ("abc", VALUE),
        (True, VALUE),
    ):
        for arguments in with_each_argument_as(function, given_value):
            assert call(function.sheet_name, arguments) == expected


@every_function
@pytest.mark.parametrize("language", ["vi", "en"])
def test_the_working_names_its_clause(function, language):
    working = call("SOIL_EXPLAIN", [language, function.name, *function.example.arguments])
    assert function.clause.say(language) in working
    assert "{" not in working


cell = st.one_of(
    st.none(), st.booleans(), st.floats(), st.floats(0, 3), st.floats(0, 100), st.text(max_size=6)
)


@given(st.sampled_from(list(FUNCTIONS.values())), st.data())
def test_any_input_gives_a_value_or_an_explained_error(function, data):
    ending = "." if function.clause.en == OWN_RULE else ")."  # a rule of our own cites no clause
    for _ in range(10):
        arguments = [
            data.draw(st.one_of(st.just(own), cell, st.lists(cell, min_size=1, max_size=4)))
            for own in function.example.arguments
        ]
        value = call(function.sheet_name, arguments)
        if isinstance(value, CellError):
            assert call("SOIL_CHECK", ["vi", function.name, *arguments]).endswith(ending)
        else:
            assert isinstance(value, (str, bool)) or math.isfinite(value)


@pytest.mark.parametrize(
    ("name", "arguments", "reason"),
    [
        ("WATER_CONTENT", (18, 55, 62), "cannot be below can + dry soil"),
        ("K_FALLING", (0.5, 4, 30, 5400, 52, 180), "must be above final head"),
        ("RING_DENSITY", (1250, 3215, 0), "must be above 0"),
        ("DRY_DENSITY", (1950, 22), "outside the possible range"),
        ("FLUIDITY", (30, "printed"), "outside the printed table"),
        ("REPOSE_MEAN", ([30, 33],), "another specimen"),
        ("ELAPSED", (0.9, 0.1), "overnight"),
        ("RING_SIZE", (35,), "no ring serves"),
    ],
)
def test_an_impossible_reading_is_an_error_with_a_reason(name, arguments, reason):
    assert call(f"SOIL_{name}", arguments) == NUM
    assert reason in call("SOIL_CHECK", ["en", name, *arguments])


@pytest.mark.parametrize(
    ("name", "arguments", "doubt"),
    [
        ("DRY_DENSITY", (1.95, 0.22), "formatted as %"),
        ("SATURATION", (30, 1.60, 2.70), "above 100 %"),
        ("CONE_SAND", (10000, [8548, 8550]), "at least 3 weighings"),
        ("K_MEAN", ([1e-5, 2e-5],), "3 runs are needed"),
        ("STANDPIPE_AREA", ([15, 15, 15, 15, 16],), "differ by more than 0.01"),
        ("K20", (1e-5, 28), "misprinted 2.17"),
        ("K20", (1e-5, 32), "Poiseuille"),
        ("K_GRAVELLY", (1e-5, 30, 2.65, 1.85), "empirical"),
        ("CORRECTED_OPTIMUM", (13.5, 45), "40 %"),
        ("MAX_DRY_DENSITY", ([10, 12, 14], [1.6, 1.7, 1.6]), "wet side"),
    ],
)
def test_a_doubtful_reading_is_computed_and_flagged(name, arguments, doubt):
    assert isinstance(call(f"SOIL_{name}", arguments), float)
    assert doubt in call("SOIL_CHECK", ["en", f"soil_{name.lower()}", *arguments])


def test_peat_is_neither_refused_nor_flagged():
    assert call("SOIL_DRY_DENSITY", [1.05, 400]) == pytest.approx(1.05 / 5)
    assert call("SOIL_CHECK", ["vi", "DRY_DENSITY", 1.05, 400]) == ""


def test_the_working_in_vietnamese():
    assert call("SOIL_EXPLAIN", ["vi", "dry_density", 1.95, 22]) == (
        "γc = γw/(1 + 0,01·W) = 1,95/(1 + 0,01·22) = 1,59836 g/cm³ (TCVN 8729:2012, 5.1.6.2)."
    )


@pytest.mark.parametrize("text", ["1,85", " 1.85 ", "1.850", "1,850", "185e-2"])
def test_text_is_read_as_the_only_number_that_fits(text):
    assert call("SOIL_DRY_DENSITY", [text, 0]) == 1.85


def test_text_that_could_be_two_numbers_is_refused():
    assert call("SOIL_RING_DENSITY", ["1 250,5", 3215, 1000]) == pytest.approx(1.9645)
    assert call("SOIL_RING_DENSITY", ["1.250", 3215, 1000]) == VALUE
    assert "could be 1.25 or 1250" in call("SOIL_CHECK", ["en", "RING_DENSITY", "1.250", 3215, 1000])


@given(
    st.integers(-(10**10), 10**10),
    st.integers(0, 4),
    st.sampled_from([(",", "."), (".", ","), (",", " "), (",", "\u00a0"), (".", "")]),
)
def test_a_number_is_read_back_under_its_own_marks(digits, decimals, marks):
    number, (decimal, thousands) = digits / 10**decimals, marks
    text = f"{number:,.{decimals}f}".translate({ord("."): decimal, ord(","): thousands})
    assert readings_of(text)[decimal] == number


@given(st.text("0123456789.,-+e ²١n", max_size=12))
def test_the_number_reader_never_fails_or_invents_digits(text):
    for number in readings_of(text).values():
        assert math.isfinite(number)
        assert not set(text) & set("²١n")


@pytest.mark.parametrize(
    ("value", "decimals", "rounded"), [(2.675, 2, 2.68), (-2.5, 0, -3), (1.005, 2, 1.01), (94.95, 1, 95.0)]
)
def test_rounding_is_excels(value, decimals, rounded):
    assert round_half_away(value, decimals) == rounded


@given(st.floats(0, 100), st.floats(1, 500), st.floats(2, 300))
def test_water_content_recovers_the_water_that_was_added(can, soil, percent):
    assert xl_soil.water_content(can, can + soil * (1 + percent / 100), can + soil) == pytest.approx(percent)


def test_python_callers_get_errors_and_warnings_that_name_the_reading():
    assert xl_soil.dry_density(water_content=22, wet_density=1.95) == pytest.approx(1.95 / 1.22)
    with pytest.raises(ValueError, match="wet_density"):
        xl_soil.dry_density(1950, 22)
    with pytest.raises(ValueError, match="water_content"):
        xl_soil.dry_density(1.95, None)
    with pytest.warns(xl_soil.DoubtfulReading, match="water_content"):
        xl_soil.dry_density(1.95, 0.22)


def test_a_percent_sign_typed_as_text_gets_advice():
    assert "hãy bỏ dấu %" in call("SOIL_CHECK", ["vi", "DRY_DENSITY", 1.9, "16,5%"])
