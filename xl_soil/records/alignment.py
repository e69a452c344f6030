"""Finds where the cells of a layout are on a sheet that people have edited.

A cut and paste moves the names of readings, and inserting or deleting moves whole rows and columns. So the
labels and the results show where each row and column is, and a reading's own name only breaks a tie.
"""

from collections import defaultdict
from collections.abc import Mapping

from xl_soil.records.layouts import Layout, Place

_READING_WEIGHT = 0.01  # a label or a result weighs 1
_COST_OF_INSERTING = 0.4


class Alignment:
    """`rows` and `columns` map the layout's to the sheet's. One that was deleted is absent."""

    def __init__(self, layout: Layout, names: Mapping[str, Place], texts: Mapping[str, list[Place]]) -> None:
        results = {name for field in layout.form.calcs for name in field.cell_names()}
        pairs = [(own, found, 1.0) for own, text in layout.labels.items() for found in texts.get(text, ())]
        pairs += [
            (own, names[name], 1 if name in results else _READING_WEIGHT)
            for name, own in layout.names.items()
            if name in names
        ]
        ends = map(max, zip(*layout.names.values(), *layout.labels, *layout.formulas, strict=True))
        self.rows, self.columns = (
            _aligned([(own[axis], found[axis], weight) for own, found, weight in pairs], end)
            for axis, end in enumerate(ends)
        )

    def place(self, own: Place) -> Place | None:
        row, column = self.rows.get(own[0]), self.columns.get(own[1])
        return (row, column) if row and column else None


def _aligned(pairs: list[tuple[int, int, float]], end: int) -> dict[int, int]:
    """Return the sheet's line for each of the layout's, by the shifts that the most cells agree with."""
    votes: defaultdict[tuple[int, int], float] = defaultdict(float)
    for own, found, weight in pairs:
        votes[own, found - own] += weight
    paths: dict[int, tuple[float, tuple[int, ...]]] = {shift: (0, ()) for _, shift in [(0, 0), *votes]}
    for line in range(1, end + 1):
        best, way = max(paths.values())
        for shift, path in paths.items():
            score, shifts = max(path, (best - _COST_OF_INSERTING, way))
            paths[shift] = score + votes.get((line, shift), 0), (*shifts, shift)
    chosen = sorted(enumerate(max(paths.values())[1], start=1), key=lambda pair: votes.get(pair, 0))
    # A deleted line falls on its neighbour, which has more votes for that place.
    owners = {line + shift: line for line, shift in chosen if line + shift > 0}
    return {line: found for found, line in owners.items()}
