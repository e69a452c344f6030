"""Finds the same readings at two places, in one file or across an archive."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from xl_soil.audit.comparison import Comparison
from xl_soil.audit.findings import FileAudit, Finding, Kind, Point
from xl_soil.audit.search.numbers import Number, step_of
from xl_soil.audit.search.roles import PER_POINT
from xl_soil.language import Text, fold

_READINGS = Text("Số liệu", "Readings")
_SAME = Text(
    "hai vị trí có cùng số liệu: {cells} và {other}", "two places have the same readings: {cells} and {other}"
)
_MORE = Text("và {count} điểm nữa", "and so do {count} more points")
_BY_CHANCE = Text(
    "số liệu ít chữ số, nên có thể là trùng hợp", "the readings have few digits, so it may be chance"
)
_LISTED_TWICE = Text(
    "tên điểm không khác nhau, nên có thể là một phép thử được ghi hai lần",
    "the names do not differ, so it may be one test listed twice",
)
_BEYOND_CHANCE, _WORTH_A_LOOK = 10, 5  # bits: once in a thousand archives, and once in thirty


def points_of(comparison: Comparison) -> Iterator[Point]:
    """Yield the typed readings behind each water content and dry density. A link is no reading."""

    def readings(number: Number, role: str) -> list[Number]:
        if result := comparison.results.get(number):
            own = ((need, numbers[0]) for need, numbers in result.inputs.items() if len(numbers) == 1)
            return [reading for need, each in own for reading in readings(each, need)]
        is_weighed = role in PER_POINT or role in ("can", "water_content")
        return [number] * (is_weighed and number.value > 0 and not number.formula and not number.line.in_text)

    seen = set()
    for number, result in comparison.results.items():
        if result.match.role in ("water_content", "dry_density") and not result.match.route.is_copy:
            found = tuple(dict.fromkeys(readings(number, result.match.role)))
            if len(found) > 2 and found not in seen:
                seen.add(found)
                cells = [each.cell.address for each in found]
                point = _point(found[0].cell.sheet, [each.value for each in found], cells, number.sample)
                yield point._replace(table=number.line.where)


def points_of_cans(sheet: str, cans: Iterable[tuple[list[float], list[str], str]]) -> Iterator[Point]:
    return (_point(sheet, *can) for can in cans)


def _point(sheet: str, values: Sequence[float], cells: Sequence[str], name: str) -> Point:
    """Another sample's reading is taken to lie within 10 % of this one's, and to end in any digit."""
    bits = sum(min(math.log2(max(value / 10 / (step_of(value) or 1), 1)), 9) for value in values if value > 0)
    return Point(tuple(sorted(values)), bits, sheet, ", ".join(cells), name)


def add_copies(audits: Sequence[FileAudit]) -> None:
    """Add a finding for each pair of sheets. The more points there are, the more digits must agree."""
    same: defaultdict[tuple[float, ...], list[tuple[FileAudit, Point]]] = defaultdict(list)
    for audit in audits:
        for point in audit.points:
            same[point.readings].append((audit, point))
    pairs = math.log2(max(len(same) * (len(same) - 1) / 2, 1))
    found: defaultdict[tuple[int, str, int, str, Kind], list[tuple[FileAudit, Finding]]] = defaultdict(list)
    covered: set[tuple[int, str, str]] = set()
    for (first_audit, first), *others in sorted(same.values(), key=lambda each: -len(each[0][1].readings)):
        for audit, point in others:
            cells = {(id(audit), point.sheet, cell) for cell in point.cells.split(", ")}
            is_here = audit is first_audit and point.sheet == first.sheet
            if (
                cells <= covered
                or (is_here and point.cells == first.cells)
                or point.bits - pairs < _WORTH_A_LOOK
            ):
                continue
            covered |= cells
            names_differ = (
                fold(point.name) != fold(first.name)
                if point.name and first.name
                else is_here and point.table == first.table
            )
            doubts = [_BY_CHANCE] * (point.bits - pairs < _BEYOND_CHANCE) + [_LISTED_TWICE] * (
                not names_differ
            )
            other = [str(first_audit.path)] * (audit is not first_audit) + [first.sheet] * (not is_here)
            said = _SAME.fill(cells=_named(point), other=" ".join([*filter(None, other), _named(first)]))
            kind: Kind = "alike" if doubts else "copied"
            finding = Finding(
                kind, point.sheet, point.cells.split(", ")[0], [said, *doubts], _READINGS, point.name
            )
            key = id(audit), point.sheet, id(first_audit), first.sheet, kind
            found[key].append((audit, finding._replace(used=point.cells)))
    for (audit, finding), *more in found.values():
        audit.findings.append(
            finding._replace(causes=[*finding.causes, *[_MORE.fill(count=len(more))] * bool(more)])
        )


def _named(point: Point) -> str:
    return f"{point.cells} ({point.name})" if point.name else point.cells
