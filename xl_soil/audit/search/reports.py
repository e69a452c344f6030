"""Which of several values with one label belongs to a result, where a sheet holds several reports."""

from bisect import bisect_left, bisect_right

from xl_soil.audit.search.lines import DOWN, Line


def _top(line: Line) -> int:
    return line.first[0]


def own_members(line: Line, result: Line) -> list[Line]:
    """Those of the line's family that stand in the result's report, or else in the last one before it."""
    family, results = line.family, result.family
    if len(family) <= 1:
        return [line]
    start, stop = bisect_left(results, _top(result), key=_top), bisect_right(results, _top(result), key=_top)
    # Constants may stand before each table or after it; the first and last reports show which.
    if _top(family[0]) <= results[0].last[0] or _top(family[-1]) < _top(results[-1]):
        low, high = results[start - 1].last[0] + 1 if start else 0, result.last[0]
    else:
        low, high = _top(result), _top(results[stop]) - 1 if stop < len(results) else _top(family[-1])
    first, last = bisect_left(family, low, key=_top), bisect_right(family, high, key=_top)
    own = family[first:last] or family[max(first - 1, 0) : first] or family
    beside = [other.last[1] for other in results[start:stop] if other.first < result.first]
    if stop - start > 1:  # reports side by side
        own = [each for each in own if max(beside, default=-1) < each.first[1] <= result.last[1]] or own
    return own


def constant_at(line: Line, result: Line, position: int) -> Line:
    """The constant for one point. A row inside a table may state a new one for the rows under it."""
    if len(line.family) <= 1 or line.axis is not None:
        return line
    own = own_members(line, result)
    if result.axis == DOWN and len(own) > 1:
        index = result.indices[position]
        if any(
            _top(result) < _top(each) < result.last[0] and _top(each) not in result.by_index for each in own
        ):
            return own[max(bisect_right(own, index, key=_top) - 1, 0)]
    return line if line in own else own[-1]
