"""Bounds the work on a workbook by counting steps, so that every PC gives the same answer.

A step is about one try of a formula at one point. Each sheet has steps of its own, in proportion to its
size, and then draws on a reserve that the workbook's sheets share.
"""

from dataclasses import dataclass

_FOR_EACH_SHEET, _FOR_EACH_CELL = 500, 2
_RESERVE, _KEPT_FROM_GUESSING = 30_000, 12_000


class TooMuchWorkError(Exception):
    """The sheet would take too long."""


@dataclass
class Reserve:
    left: int = _RESERVE


class Budget:
    def __init__(self, cells: int, reserve: Reserve) -> None:
        self._left, self._reserve = _FOR_EACH_SHEET + _FOR_EACH_CELL * cells, reserve

    def spend(self, steps: int) -> None:
        own = min(steps, self._left)
        self._left -= own
        self._reserve.left -= steps - own
        if steps > own and self._reserve.left < 0:
            raise TooMuchWorkError

    @property
    def allows_guessing(self) -> bool:
        """Whether enough is left to try lines that have no label."""
        return self._left > _FOR_EACH_SHEET or self._reserve.left > _KEPT_FROM_GUESSING
