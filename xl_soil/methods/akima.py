"""Akima's interpolation, as SciPy computes it. LibreOffice's Python has no SciPy."""

import math
from bisect import bisect_right
from collections.abc import Sequence


class Akima:
    """A smooth curve through three or more points whose x values rise."""

    def __init__(self, xs: Sequence[float], ys: Sequence[float]) -> None:
        self.xs, self.ys = xs, ys
        widths = [right - left for left, right in zip(xs, xs[1:])]
        chords = [(right - left) / width for left, right, width in zip(ys, ys[1:], widths)]
        slopes = _slopes(chords)
        # Each piece is y + b·u + c·u² + d·u³, with u measured from its left point.
        self._pieces = [
            (left, (3 * chord - 2 * left - right) / width, (left + right - 2 * chord) / width**2)
            for chord, left, right, width in zip(chords, slopes, slopes[1:], widths)
        ]

    def __call__(self, x: float) -> float:
        i = min(max(bisect_right(self.xs, x) - 1, 0), len(self._pieces) - 1)
        (b, c, d), u = self._pieces[i], x - self.xs[i]
        return self.ys[i] + u * (b + u * (c + u * d))

    def peak(self) -> tuple[float, float]:
        """The highest point between the first and last x; of equals, the leftmost."""
        points = list(zip(self.xs, self.ys))
        for (b, c, d), left, right in zip(self._pieces, self.xs, self.xs[1:]):
            points += [(left + u, self(left + u)) for u in _roots(3 * d, 2 * c, b) if 0 < u < right - left]
        return max(sorted(points), key=lambda point: point[1])


def _slopes(chords: Sequence[float]) -> list[float]:
    m = list(chords)
    for _ in range(2):
        m = [2 * m[0] - m[1], *m, 2 * m[-1] - m[-2]]
    bends = [abs(after - before) for before, after in zip(m, m[1:])]
    weights = [before + after for before, after in zip(bends, bends[2:])]
    negligible = 1e-9 * max(weights)
    return [
        (bends[i + 2] * m[i + 1] + bends[i] * m[i + 2]) / weight
        if weight > negligible
        else (m[i] + m[i + 3]) / 2
        for i, weight in enumerate(weights)
    ]


def _roots(a: float, b: float, c: float) -> list[float]:
    discriminant = b * b - 4 * a * c
    if discriminant < 0:
        return []
    q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2  # stays exact when a is nearly zero
    return [top / bottom for top, bottom in ((q, a), (c, q)) if bottom]
