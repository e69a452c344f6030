"""Counts a test once where a folder holds it twice, as an original and its corrected copy."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from xl_soil.language import Text
from xl_soil.summary.names import layer_words, place_words, words
from xl_soil.summary.points import Point, State

_COPY = Text(
    "{copy} và {kept} là cùng một thí nghiệm, nên chỉ tính một lần, theo {kept}.",
    "{copy} and {kept} are the same test, so it is counted once, as in {kept}.",
)
_DISAGREE = Text(
    "{copy} cho kết luận khác ({state}); hãy chỉ giữ lại bản đúng.",
    "{copy} gives another verdict ({state}); keep only the right one.",
)


def without_copies(sheets: Iterable[Sequence[Point]]) -> list[Point]:
    """Return the points of all sheets, each test once. Where two copies disagree, the point is in doubt."""
    groups: defaultdict[object, list[Sequence[Point]]] = defaultdict(list)
    # The fuller sheet is kept, and else the later one.
    for points in sorted(filter(None, sheets), key=len)[::-1]:
        first = points[0]
        kept = groups[first.sheet.form_id, words(first.project), words(first.item), layer_words(first.layer)]
        original = next((other for other in kept if _are_one_test(points, other)), None)
        if rest := _merged(points, original) if original else points:
            kept.append(rest)
    return [point for kept in groups.values() for points in reversed(kept) for point in points]


def _are_one_test(points: Sequence[Point], others: Sequence[Point]) -> bool:
    first, other = points[0], others[0]
    if first.is_issued or first.is_retest != other.is_retest:
        return False  # the register itself knows which report replaces which
    if first.number and words(first.number) == words(other.number):
        # A form that was copied for another place often keeps its number by mistake.
        places, measured = {place_words(p.place) for p in others}, {p.measured for p in others}
        return any(place_words(p.place) in places or p.measured in measured for p in points)
    if first.date != other.date or words(first.level) != words(other.level):
        return False
    if not first.line:
        is_named = first.sample and first.place and words(first.sample) == words(other.sample)
        return place_words(first.place) == place_words(other.place) and bool(
            is_named or first.measured == other.measured
        )
    readings = {(place_words(point.place), point.measured) for point in others if all(point.measured)}
    return 2 * sum((place_words(point.place), point.measured) in readings for point in points) > len(points)


def _merged(copy: Sequence[Point], kept: Sequence[Point]) -> list[Point]:
    """Note the copy on the kept points, and return the points that only the copy has."""
    kept[0].remarks.append(_COPY.fill(copy=copy[0].source(), kept=kept[0].source()))
    free, rest = list(kept), []
    for point in copy:
        likeness = {
            other: 2 * (other.measured == point.measured)
            + 2 * (other.place == point.place)
            + (other.line == point.line)
            for other in free
        }
        twin = max(likeness, key=likeness.__getitem__, default=None)
        if twin is None or likeness[twin] < 2 * bool(point.line):
            rest.append(point)
            continue
        free.remove(twin)
        if twin.state is not point.state:
            twin.remarks.append(_DISAGREE.fill(copy=point.source(True), state=point.state.value))
            twin.state = State.DOUBTFUL
    return rest
