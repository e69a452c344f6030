"""Finds where the cells of a layout are on a sheet that people have edited.

A cut and paste moves the names of readings, and inserting or deleting moves whole rows and columns. So the
labels and the results show where each row and column is, and a reading's own name only breaks a tie.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise

from xl_soil.records.layouts import Layout, Place

_READING_WEIGHT = 0.01  # a result, or a label that occurs once, weighs 1
_COST_OF_INSERTING = 0.4


class Alignment:
    """`rows` and `columns` map the layout's to the sheet's. One that was deleted is absent."""

    def __init__(self, layout: Layout, names: Mapping[str, Place], texts: Mapping[str, list[Place]]) -> None:
        results = {name for field in layout.form.calcs for name in field.cell_names()}
        counts = Counter(layout.labels.values())
        pairs = [
            (own, found, 1 / counts[text])
            for own, text in layout.labels.items()
            for found in texts.get(text, ())
        ]
        pairs += [
            (own, names[name], 1 if name in results else _READING_WEIGHT)
            for name, own in layout.names.items()
            if name in names
        ]
        height, width = map(max, zip(*layout.names.values(), *layout.labels, *layout.formulas, strict=True))
        self.rows = _aligned(((own[0], found[0], weight) for own, found, weight in pairs), height)
        # A unit such as "g" is in many columns, so only the cells of the matching row are compared.
        in_row = ((own[1], found[1], w) for own, found, w in pairs if self.rows.get(own[0]) == found[0])
        self.columns = _aligned(in_row, width)

    def place(self, own: Place) -> Place | None:
        row, column = self.rows.get(own[0]), self.columns.get(own[1])
        return (row, column) if row and column else None


def _aligned(pairs: Iterable[tuple[int, int, float]], end: int) -> dict[int, int]:
    """Return the sheet's line for each of the layout's. A line with no match moves with the one before it."""
    matches = _best_matches(pairs) or [(1, 1)]
    start = (0, matches[0][1] - matches[0][0])
    return {
        own + step: found + step
        for (own, found), (next_own, next_found) in pairwise([start, *matches, (end + 1, 1 << 30)])
        for step in range(min(next_own - own, next_found - found))
        if own + step > 0 and found + step > 0
    }


def _best_matches(pairs: Iterable[tuple[int, int, float]]) -> list[tuple[int, int]]:
    """Return the heaviest pairs of lines that are in the same order in the layout and on the sheet."""
    votes: defaultdict[int, defaultdict[int, float]] = defaultdict(lambda: defaultdict(float))
    for own, found, weight in pairs:
        votes[own][found] += weight
    nothing: tuple[float, list[tuple[int, int]]] = (0, [])
    # The best score and its pairs so far, by the last pair's line on the sheet, and by its shift.
    by_line, by_shift = {0: nothing}, {0: nothing}
    for own in sorted(votes):
        for found, weight in sorted(votes[own].items(), reverse=True):
            score, matches = max(best for line, best in by_line.items() if line < found)
            score, matches = max((score - _COST_OF_INSERTING, matches), by_shift.get(found - own, (-1, [])))
            by_shift[found - own] = best = score + weight, [*matches, (own, found)]
            by_line[found] = max(best, by_line.get(found, best))
    return max(by_line.values())[1]
