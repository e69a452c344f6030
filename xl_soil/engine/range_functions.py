"""Replaces the functions of ranges that the engine gets wrong, and checks those that it sometimes does."""

import math
import re
import statistics
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from xl_soil.engine import reasons
from xl_soil.engine.excel_overrides import DIVISION_BY_ZERO, FormulaError, number, raise_if_error
from xl_soil.engine.reasons import UncertainResult
from xl_soil.numerals import to_15_digits
from xl_soil.problems import NOT_AVAILABLE, NUM, VALUE, CellError

_CRITERION = re.compile(r"(?:<>|[<>]?=|[<>])?(.*)", re.S)
_COUNT, _COUNTA, _MEDIAN = 2, 3, 12
_TOTALS: dict[int, Callable[[list[float]], float]] = {
    1: statistics.fmean,
    4: partial(max, default=0.0),
    5: partial(min, default=0.0),
    6: lambda numbers: math.prod(numbers) if numbers else 0.0,
    7: statistics.stdev,
    8: statistics.pstdev,
    9: math.fsum,
    10: statistics.variance,
    11: statistics.pvariance,
    _MEDIAN: statistics.median,
}


def rows_of(value: Any) -> list[list[Any]]:
    return value if type(value) is list else [[value]]


def items_of(value: Any) -> Iterator[Any]:
    return (item for row in rows_of(value) for item in row)


def total(code: int, values: Sequence[object]) -> object:
    """Return the total that has this function number in SUBTOTAL and AGGREGATE."""
    numbers = [value for value in values if type(value) is float]
    if code in (_COUNT, _COUNTA):
        return float(len(numbers) if code == _COUNT else sum(value is not None for value in values))
    if code not in _TOTALS:
        raise UncertainResult(reasons.NEEDS_EXCEL)
    for value in values:
        raise_if_error(value)
    try:
        return _TOTALS[code](numbers)
    except statistics.StatisticsError:
        return NUM if code == _MEDIAN else DIVISION_BY_ZERO


def _sum_of_products(*arrays: object) -> object:
    if len({(len(rows_of(array)), len(rows_of(array)[0])) for array in arrays}) > 1:
        raise UncertainResult(reasons.ARRAY)  # or they are whole columns, which the engine cuts off
    factors = (
        [item if type(raise_if_error(item)) is float else 0.0 for item in items_of(array)] for array in arrays
    )
    return math.fsum(map(math.prod, zip(*factors, strict=True)))


def single_value(value: object) -> object:
    """Return the one value of a result that must fit into one cell."""
    first, *others = items_of(value)
    if others:
        raise UncertainResult(reasons.ARRAY)
    return first


def _nearest(wanted: object, keys: Sequence[object], direction: object) -> int:
    """Return the index that an approximate look-up finds. Keys that are not numbers are skipped."""
    if type(raise_if_error(wanted)) is list or not number(direction):
        raise UncertainResult(reasons.NEEDS_EXCEL)
    if type(wanted) is not float:
        if wanted and any(type(key) is type(wanted) for key in keys):
            raise UncertainResult(reasons.TEXT_ORDER)
        raise FormulaError(NOT_AVAILABLE)
    sign = math.copysign(1, number(direction))
    numbers = [(sign * key, index) for index, key in enumerate(keys) if type(key) is float]
    below = [index for key, index in numbers if key <= sign * wanted]
    if numbers != sorted(numbers) and len(below) < len(numbers):
        raise UncertainResult(reasons.UNSORTED)  # the answer depends on where Excel's bisection falls
    _check_noise(keys, wanted)
    if not below:
        raise FormulaError(NOT_AVAILABLE)
    return below[-1]


def _match(wanted: object, keys: object, direction: object = 1.0) -> float:
    return _nearest(wanted, list(items_of(keys)), direction) + 1.0


def _vlookup(wanted: object, table: object, column: object, nearest: object = True) -> object:
    rows, index = rows_of(table), int(number(column)) - 1
    row = rows[_nearest(wanted, [row[0] for row in rows], abs(number(nearest)))]
    return VALUE if index < 0 else row[index] if index < len(row) else CellError("#REF!")


def _hlookup(wanted: object, table: object, *others: object) -> object:
    return _vlookup(wanted, [list(column) for column in zip(*rows_of(table), strict=True)], *others)


def _lookup(wanted: object, keys: object, *results: object) -> object:
    if results:
        return list(items_of(results[0]))[_nearest(wanted, list(items_of(keys)), 1.0)]
    height, width = len(rows_of(keys)), len(rows_of(keys)[0])
    return _hlookup(wanted, keys, height) if width > height else _vlookup(wanted, keys, width)


def _check_noise(values: Sequence[object], wanted: float) -> None:
    if any(type(v) is float and v != wanted and math.isclose(v, wanted, rel_tol=1e-14) for v in values):
        raise UncertainResult(reasons.LAST_DIGIT)


def _check_criteria(*pairs: object) -> None:
    for cells, criterion in zip(pairs[::2], pairs[1::2], strict=False):
        operand = _CRITERION.sub(r"\1", criterion, count=1) if type(criterion) is str else criterion
        if type(operand) is str and re.fullmatch(r"[-+]?[0-9]*\.?[0-9]+", operand):
            operand = to_15_digits(float(operand))
        if type(operand) is float:
            _check_noise(list(items_of(cells)), operand)
        elif type(operand) is str and re.fullmatch(r"[0-9]+[,/:-][0-9,./: -]+", operand):
            raise UncertainResult(reasons.REGIONAL)


def _check_sums(added: object, *pairs: object) -> None:
    if any(type(item) is CellError for item in items_of(added)):
        raise UncertainResult(reasons.HOLDS_ERROR)  # the engine would pass over it
    _check_criteria(*pairs)


def _check_sum(cells: object, criterion: object, added: object = None) -> None:
    _check_sums(added, cells, criterion)


# The engine itself computes the look-ups that ask for an exact match.
RANGE_OVERRIDES: dict[str, Callable[..., object]] = {
    "ONLY": single_value,
    "SUMPRODUCT": _sum_of_products,
    "MATCH": _match,
    "VLOOKUP": _vlookup,
    "HLOOKUP": _hlookup,
    "LOOKUP": _lookup,
}
# Each is given the function's own arguments.
CHECKS: dict[str, Callable[..., None]] = {
    **dict.fromkeys(("COUNTIF", "COUNTIFS"), _check_criteria),
    **dict.fromkeys(("SUMIF", "AVERAGEIF"), _check_sum),
    **dict.fromkeys(("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"), _check_sums),
}
