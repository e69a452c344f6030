import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from xl_soil.quantity import Quantity
from xl_soil.report import figures, notation


@pytest.mark.parametrize(
    ("value", "decimals", "in_powers", "printed"),
    [
        (2.675, 2, False, "2,68"),
        (-0.004, 2, False, "0,00"),
        (9.96e-6, 1, True, "1,0×10⁻⁵"),
        (-1.5, 1, False, "−1,5"),
    ],
)
def test_numbers(value, decimals, in_powers, printed):
    assert figures.number(value, decimals, "vi", in_powers) == printed


@settings(derandomize=True, max_examples=200)
@given(st.integers(1, 10**7), st.integers(0, 6))
def test_a_typed_reading_keeps_all_its_digits(digits, places):
    value = digits / 10**places
    assert float(figures.number(value, figures.decimals_for(Quantity(format="0.0"), value), "en")) == value


def test_dates_and_times():
    # 46090 is 9 March 2026 in a spreadsheet.
    assert [figures.moment(serial, False) for serial in (46090, 46090.5, 0.25)] == [
        "09/03/2026",
        "09/03/2026 12:00",
        "06:00",
    ]


def arithmetic(rich):
    if isinstance(rich, list):
        return "".join(map(arithmetic, rich))
    if isinstance(rich, dict) and "over" in rich:
        return f"(({arithmetic(rich['over'])})/({arithmetic(rich['under'])}))"
    if isinstance(rich, dict):
        return f"**({arithmetic(rich['super'])})" if "super" in rich else rich["italic"]
    return rich.replace("·", "*").replace("−", "-")


@pytest.mark.parametrize(
    "formula",
    ["100·({a} − {b})/({b} − {c})", "{a}/{b}·{c}", "{a}/({b} − 1)/{c}", "{a} − {b}/{c}·{a}/2 + 2^({a}/{b})"],
)
def test_stacking_a_fraction_keeps_a_formulas_value(formula):
    values = {"a": 7, "b": 3, "c": 11}
    stacked = notation.formula(formula, **{name: name for name in values})
    plain = arithmetic(formula.format(**values)).replace("^", "**")
    assert eval(arithmetic(stacked), values) == pytest.approx(eval(plain))
