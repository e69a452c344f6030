"""Tries a formula on every choice of its arguments at once, and ranks those that come near a result."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from types import FunctionType
from typing import Any, NamedTuple

import numpy as np

_FINEST = 1e-5


class Wanted(NamedTuple):
    values: Sequence[float]  # at a few points
    steps: Sequence[float]  # the last digit of each, as a share of it
    near: float  # how far rounded readings may move one, as a share of it
    base: int  # a unit that the sheet does not state may put them out by a power of this
    units: Sequence[float]  # or by one of these


def matching(
    compute: Callable[..., float], columns: Sequence[Sequence[Sequence[float]]], wanted: Wanted
) -> Iterator[tuple[list[int], float]]:
    """The best first: an index into each argument's candidates, and the factor that makes them fit.

    A candidate has a value for each point. Of equally good choices, the one of earlier candidates leads.
    """
    count, steps, shape = len(wanted.values), np.array(wanted.steps), tuple(map(len, columns))
    arrays = [
        np.array(column).reshape([-1 if axis == own else 1 for axis in range(len(shape))] + [count])
        for own, column in enumerate(columns)
    ]
    ranked = []
    with np.errstate(all="ignore"):
        ratios = np.log(np.array(wanted.values) / _on_arrays(compute)(*arrays))
        ratios = np.broadcast_to(ratios, (*shape, count)).reshape(-1, count)
        period, room = math.log(wanted.base or math.e), wanted.near + steps
        for unit in wanted.units:
            logs = ratios - math.log(unit)
            powers = np.rint(logs / period) * bool(wanted.base)
            offs = abs(logs - powers * period)
            is_near = offs <= room
            needed = np.where((offs == offs).sum(axis=1) > 2, 2, 1)
            if len(hits := np.flatnonzero(is_near.sum(axis=1) >= needed)):
                offs = np.where(is_near[hits], offs[hits], room)
                misfit = np.rint(np.log(np.maximum(offs, steps / 2 + _FINEST) / room).sum(axis=1) / 2)
                power = powers[hits, np.argmax(is_near[hits], axis=1)]
                picks = np.transpose(np.unravel_index(hits, shape))
                lateness = picks.sum(axis=1) + 3 * ((power != 0) | (unit != 1))
                ranked += [
                    (
                        misfit[at],
                        lateness[at],
                        picks[at].tolist(),
                        unit * (wanted.base or 1) ** int(power[at]),
                    )
                    for at in np.lexsort((lateness, misfit))[:40]
                ]
    yield from ((picks, factor) for _, _, picks, factor in sorted(ranked))


@cache
def _on_arrays(compute: Any) -> Callable[..., Any]:
    own = compute.__globals__
    return FunctionType(
        compute.__code__, own | {"lg": np.log10, "ln": np.log, "η": np.vectorize(own["η"], otypes=[float])}
    )
