"""The text of a formula is printed in reports and the manual, so it must compute what its function does."""

import math
import random
import re
from statistics import fmean
from string import Formatter

import pytest

from xl_soil.catalogue import FUNCTIONS
from xl_soil.cells import evaluate
from xl_soil.methods import fluidity
from xl_soil.numerals import round_half_away

NAMES = {
    "lg": math.log10,
    "mean": fmean,
    "min": min,
    "max": max,
    "abs": abs,
    "ceil": math.ceil,
    "rounded": round_half_away,
    "η": fluidity.fluidity,
    "arctan": lambda tangent: math.degrees(math.atan(tangent)),
}
NOTATION = [
    (r"\|([^|]+)\|", r"abs(\1)"),
    (r"⌈(.+)⌉", r"ceil(\1)"),
    (r"(\{\w+\}) \(rounded to 0\.1\)", r"rounded(\1, 1)"),
    (r"^(.*); M = (.*)$", r"(lambda M: \1)(\2)"),
    ("; ", " and "),
]
SIGNS = {"·": "*", "−": "-", "²": "**2", "^": "**", "≤": "<= 1e-12 +", "≥": ">=", "{": "", "}": ""}
FLIPPED = {"+": "−", "−": "+", "·": "/", "/": "·", "≤": "≥", "≥": "≤"}
# What the standard rounds may differ from its formula by this much.
ROUNDED = {
    "cylinder_volume": 0.05,
    "standpipe_area": 0.005,
    "repose_angle": 0.012,
    "elapsed": 0.005,
    "drying_hours": 1e-6,
}
WORDS_WITH_SIGNS = {"sieving_loss", "point_passes"}


def compiled(text):
    """The text as Python, or None if it is in words."""
    for pattern, replacement in NOTATION:
        text = re.sub(pattern, replacement, text)
    words = set(re.findall(r"[^\W\d²]+", re.sub(r"\{\w+\}", "", text)))
    if words - {*NAMES, "lambda", "M", "and", "if", "else"} or re.search("[×°]", text):
        return None
    return compile(text.replace(", else", " else").translate(str.maketrans(SIGNS)), "formula", "eval")


def cases_of(function):
    """The readings and result of its example, and of seeded variations that reach each side of its limits."""
    chance, cases = random.Random(function.name), []

    def varied(value, spread):
        if isinstance(value, tuple):
            return tuple(varied(item, spread) for item in value)
        return value * spread ** chance.uniform(-1, 1) if type(value) in (int, float) else value

    given = function.example.arguments
    example = (*given, *(parameter.default for parameter in function.parameters[len(given) :]))
    for arguments in [example, given[:-1], *(varied(example, spread) for spread in (1.02, 1.5, 8) * 30)]:
        value, _, readings = evaluate(function, arguments)
        if isinstance(value, float | bool):
            cases.append((readings, value))
    return cases


def agrees(function, text, readings, value):
    given = {
        parameter.name: reading for parameter, reading in zip(function.parameters, readings, strict=True)
    }
    if any(given[name] is None for name in placeholders(text)):
        return True
    try:
        found = eval(compiled(text), NAMES | given)
    except (ArithmeticError, ValueError):
        return False
    return found == pytest.approx(value, rel=1e-9, abs=ROUNDED.get(function.name, 0))


def placeholders(text):
    return [name for _, name, _, _ in Formatter().parse(text) if name]


@pytest.mark.filterwarnings("ignore::xl_soil.problems.DoubtfulReading")
@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_a_formulas_text_gives_its_functions_result(function):
    by_text = {function.formula: []}
    for readings, value in cases_of(function):
        by_text.setdefault(function.formula_for(readings), []).append((readings, value))
    for (vietnamese, text), cases in by_text.items():
        assert (
            set(placeholders(vietnamese)) == set(placeholders(text)) <= {p.name for p in function.parameters}
        )
        if not cases:
            continue
        if compiled(text) is None:
            assert function.name in WORDS_WITH_SIGNS or not re.search("[+−·/]", text)
            continue
        assert re.findall("[+−·/≤≥]", vietnamese) == re.findall("[+−·/≤≥]", text)
        assert all(agrees(function, text, *case) for case in cases), text
        for sign in re.finditer("[+−·/≤≥]", text):
            flipped = text[: sign.start()] + FLIPPED[sign[0]] + text[sign.end() :]
            assert not all(agrees(function, flipped, *case) for case in cases), f"not noticed: {flipped}"
