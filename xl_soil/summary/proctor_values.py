"""Compares each point's γmax with the Proctor tests of the same folder."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from xl_soil.language import Text, text_of
from xl_soil.numerals import round_half_away
from xl_soil.records.results import FormSheet
from xl_soil.summary.names import words
from xl_soil.summary.points import Point, State

_CORRECTED = ("corrected_max_density", "oversize_max_density")
_DIFFERS = Text(
    "γmax là {typed}, nhưng phiếu Proctor {number} cho {values}.",
    "γmax is {typed}, but Proctor report {number} gives {values}.",
)
_UNMATCHED = Text(
    "γmax = {typed} không khớp phiếu Proctor nào của công trình trong thư mục này ({values}); "
    "hãy kiểm tra, và ghi số phiếu Proctor.",
    "γmax = {typed} is that of no Proctor test of this project in the folder ({values}); check it, and cite "
    "its report.",
)
_TWICE = Text(
    "γmax = {typed} bằng trị số đã hiệu chỉnh của một phiếu Proctor, nên có thể bị hiệu chỉnh hai lần. "
    "Với điểm có P, hãy dùng γmax chưa hiệu chỉnh.",
    "γmax = {typed} equals a Proctor test's corrected value, so it may be corrected twice. "
    "A point with a P needs the uncorrected γmax.",
)


def check_max_densities(points: Iterable[Point], sheets: Iterable[FormSheet]) -> None:
    """Doubt a γmax that differs from the report which it cites. Without a citation, only point it out."""
    by_project = defaultdict(list)
    for sheet in sheets:
        if sheet.record.form.fields.get("max_dry_density") in sheet.record.form.calcs:
            by_project[words(text_of(sheet.values.get("project")))].append(sheet)
    for point in points:
        proctors = by_project[words(point.project)]
        if (
            point.is_issued
            or not (proctors and point.max_density)
            or point.sheet.values.get("proctor_source")
        ):
            continue
        cited = [sheet for sheet in proctors if words(sheet.number) == words(point.proctor_report) != ()]
        proctors = cited or proctors
        plain = _values(proctors, ["max_dry_density"])
        if _is_among(point.max_density, proctors, ["max_dry_density"]) or not plain:
            continue
        if not _is_among(point.max_density, proctors, _CORRECTED):
            text = _DIFFERS if cited else _UNMATCHED
        elif point.is_corrected:
            text = _TWICE
        else:
            continue
        values = sorted({round_half_away(value, 3) for value in plain + _values(proctors, _CORRECTED)})
        point.remarks.append(text.fill(typed=point.max_density, number=point.proctor_report, values=values))
        if cited:
            point.state = State.DOUBTFUL


def _values(sheets: Sequence[FormSheet], names: Sequence[str]) -> list[float]:
    values = (sheet.values.get(name) for sheet in sheets for name in names)
    return [value for value in values if isinstance(value, float)]


def _is_among(typed: float, sheets: Sequence[FormSheet], names: Sequence[str]) -> bool:
    """Whether it is one of these results, rounded. 22 TCN 02-71 (`proctor`) reports γmax to only 0.01."""
    return any(
        round_half_away(typed, 3) == round_half_away(value, decimals)
        for sheet in sheets
        for value in _values([sheet], names)
        for decimals in ((2, 3) if sheet.form_id == "proctor" else (3,))
    )
