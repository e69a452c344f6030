"""Replaces the operators and functions for which formualizer's result differs from Excel's.

Each takes single values. `over_arrays` applies one to arrays, and returns errors as values.
"""

import math
import operator
import re
import unicodedata
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_DOWN, ROUND_FLOOR, ROUND_HALF_UP, ROUND_UP, Context, Decimal
from functools import partial
from typing import Any

from xl_soil.engine import reasons
from xl_soil.engine.reasons import UncertainResult
from xl_soil.numerals import to_15_digits
from xl_soil.problems import NOT_AVAILABLE, NUM, VALUE, CellError

DIVISION_BY_ZERO = CellError("#DIV/0!")
_WHOLE_NUMBER = re.compile(r" *([-+]?[0-9]+)(%?) *")
_WORDS = re.compile(r"[^\W\d]")
_IN_NUMBERS = re.compile(
    r"(?<=\d)e(?=[-+\d])|\b(?:[ap]m|sa|ch|thg|jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)\w*", re.I
)
_WIDEST_NUMBER = 20  # characters, past which Excel writes an exponent
_NOISE = 1e-13
_RANKS = {float: 0, str: 1, bool: 2}
_SIGNS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}


class FormulaError(Exception):
    """Raised with the cell error that the function returns."""


def over_arrays(function: Callable[..., object], *arguments: Any) -> object:
    arrays = [argument for argument in arguments if type(argument) is list]
    if not arrays:
        try:
            return function(*arguments)
        except FormulaError as failure:
            return failure.args[0]
        except ArithmeticError:
            return NUM
    heights, widths = {len(array) for array in arrays}, {len(array[0]) for array in arrays}
    if len(heights - {1}) > 1 or len(widths - {1}) > 1:
        raise UncertainResult(reasons.ARRAY)
    return [
        [
            over_arrays(function, *(_item(each, row, column) for each in arguments))
            for column in range(max(widths))
        ]
        for row in range(max(heights))
    ]


def _item(value: Any, row: int, column: int) -> object:
    return value[row % len(value)][column % len(value[0])] if type(value) is list else value


def raise_if_error(value: Any) -> Any:
    if type(value) is CellError:
        raise FormulaError(value)
    return value


def number(value: Any) -> float:
    if type(value) is not str:
        return float(raise_if_error(value) or 0)
    if whole := _WHOLE_NUMBER.fullmatch(value):
        return float(whole[1]) / (100 if whole[2] else 1)
    if re.search("[0-9]", value) and not _WORDS.search(_IN_NUMBERS.sub("", value)):
        raise UncertainResult(reasons.REGIONAL)  # 1,250 or 9/3/2026
    raise FormulaError(VALUE)


def text(value: Any) -> str:
    if type(value) is bool:
        return str(value).upper()
    if type(value) is not float:
        return raise_if_error(value) or ""
    written = f"{Decimal(f'{value + 0.0:.15g}'):f}"
    if len(written.lstrip("-")) > _WIDEST_NUMBER or not (value == 0 or 1e-9 <= abs(value) < 1e15):
        raise UncertainResult(reasons.NEEDS_EXCEL)
    return written


def _compare(sign: str, left: Any, right: Any) -> bool:
    raise_if_error(left), raise_if_error(right)
    if left is None:
        left = 0.0 if right is None else type(right)()
    if right is None:
        right = type(left)()
    if type(left) is not type(right):
        left, right = _RANKS[type(left)], _RANKS[type(right)]
    elif type(left) is float:
        if not (left and right) and 0 < abs(left + right) < _NOISE:
            raise UncertainResult(reasons.LAST_DIGIT)
        left, right = to_15_digits(left), to_15_digits(right)
    elif type(left) is str:
        left, right = left.lower(), right.lower()
        # Vietnamese keyboards type an accent either within its letter or after it.
        look_alike = unicodedata.normalize("NFC", left) == unicodedata.normalize("NFC", right)
        if left and right and left != right and (look_alike or sign not in ("=", "<>")):
            raise UncertainResult(reasons.TEXT_ORDER)
    return bool(_SIGNS[sign](left, right))


def _last_sum(left: object, sign: float, right: object) -> float:
    """Add or subtract as a formula's last step, where Excel rounds a result very near 0 to 0."""
    first, second = number(left), sign * number(right)
    return 0.0 if math.isclose(first, -second, rel_tol=2**-50) else first + second


def _rounded(rounding: str, value: float, decimals: int) -> float:
    context, step = Context(prec=700, rounding=rounding), Decimal(1).scaleb(-decimals)
    result, from_12_digits = (context.quantize(Decimal(f"{value:.{digits}g}"), step) for digits in (15, 12))
    # 1.9 − 1.8 is 0.0999999999999999, which some programs cut off at 0.0 and others at 0.1.
    if result != from_12_digits and abs(value) < step.scaleb(9):
        raise UncertainResult(reasons.LAST_DIGIT)
    return float(result) + 0.0


def _round(rounding: str, value: object, decimals: object = 0.0) -> float:
    return _rounded(rounding, number(value), int(number(decimals)))


def _multiple(rounding: str, value: float, step: float) -> float:
    steps = value / step if step else 0.0
    if rounding != ROUND_HALF_UP and 6e-16 < abs(steps - round(steps)) / max(abs(steps), 1) < _NOISE:
        raise UncertainResult(reasons.LAST_DIGIT)  # more noise than the division alone would make
    return to_15_digits(_rounded(rounding, steps, 0) * step) + 0.0


def _to_step(rounding: str, value: object, step: object) -> object:
    x, size = number(value), number(step)
    if x > 0 > size:
        return NUM
    return DIVISION_BY_ZERO if x and not size and rounding == ROUND_FLOOR else _multiple(rounding, x, size)


def _to_any_step(rounding: str, value: object, step: object = 1.0, mirrored: object = 0.0) -> float:
    x, size = number(value), abs(number(step))
    if not size:
        raise UncertainResult(reasons.NEEDS_EXCEL)  # an omitted step, which means 1, also arrives as 0
    return -_multiple(rounding, -x, size) if x < 0 and number(mirrored) else _multiple(rounding, x, size)


def _nearest_multiple(value: object, step: object) -> object:
    x, size = number(value), number(step)
    if size and 0 < abs(x / size % 1 - 0.5) < 1e-9:
        raise UncertainResult(reasons.LAST_DIGIT)  # Microsoft leaves the direction undefined
    return NUM if x * size < 0 else _multiple(ROUND_HALF_UP, x, size)


def _power(base: object, exponent: object) -> object:
    x, y = number(base), number(exponent)
    if x == 0 and y <= 0:
        return DIVISION_BY_ZERO if y else NUM
    if x < 0 and not y.is_integer():
        if math.isclose(1 / y % 2, 1):
            raise UncertainResult(reasons.NEEDS_EXCEL)  # an odd root, which only some programs take
        return NUM
    return x**y


def _search(wanted: object, within: object, start: object = 1.0) -> object:
    wildcards = {"*": ".*", "?": "."}
    pieces = re.findall(r"~[*?~]|.", text(wanted), re.S)
    pattern = re.compile("".join(wildcards.get(each) or re.escape(each[-1]) for each in pieces), re.I | re.S)
    whole, first = text(within), int(number(start))
    found = pattern.search(whole, first - 1) if 1 <= first <= len(whole) else None
    return found.start() + 1.0 if found else VALUE


def _switch(value: object, *cases: object) -> object:
    for case, result in zip(cases[::2], cases[1::2], strict=False):
        if _compare("=", value, case):
            return result
    return cases[-1] if len(cases) % 2 else NOT_AVAILABLE


OVERRIDES: dict[str, Callable[..., object]] = {
    "NUMBER": number,
    "KEY": lambda value: NOT_AVAILABLE if value is None else value,  # a blank matches nothing, not 0
    "COMPARE": _compare,
    "LASTSUM": _last_sum,
    "ROUND": partial(_round, ROUND_HALF_UP),
    "ROUNDUP": partial(_round, ROUND_UP),
    "ROUNDDOWN": partial(_round, ROUND_DOWN),
    "TRUNC": partial(_round, ROUND_DOWN),
    "INT": lambda value: _rounded(ROUND_FLOOR, number(value), 0),
    "FLOOR": partial(_to_step, ROUND_FLOOR),
    "CEILING": partial(_to_step, ROUND_CEILING),
    "FLOOR.MATH": partial(_to_any_step, ROUND_FLOOR),
    "CEILING.MATH": partial(_to_any_step, ROUND_CEILING),
    "MROUND": _nearest_multiple,
    "POWER": _power,
    "UPPER": lambda value: text(value).upper(),
    "LOWER": lambda value: text(value).lower(),
    "TRIM": lambda value: re.sub(" +", " ", text(value).strip(" ")),
    "SEARCH": _search,
    "SWITCH": _switch,
}
# The engine computes these correctly for one value, but not for an array.
ARRAY_OVERRIDES: dict[str, Callable[..., object]] = {
    "ABS": lambda value: abs(number(value)),
    "LEN": lambda value: float(len(text(value))),
    "ISNUMBER": lambda value: type(value) is float,
}
