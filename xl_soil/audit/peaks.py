"""Checks a Proctor sheet's γmax and W0 against the curve through its points."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xl_soil.audit.findings import FOLLOWS, Kind
from xl_soil.audit.search import reports
from xl_soil.audit.search.lines import Line, Number, cell_of
from xl_soil.audit.search.ties import Operand, scale_of, scales_for
from xl_soil.audit.working import Working
from xl_soil.headings import vocabulary
from xl_soil.language import Text
from xl_soil.worksheet import REGISTERED

# A curve is drawn by hand or by any of several rules. Within the first margin a peak is not remarked
# on, and beyond the second it is wrong.
_MARGINS = {"max_dry_density": (0.015, 0.03), "optimum_water": (1.0, 2.5)}
_FLAT = 0.03  # g/cm³
_OTHER_CURVE = Text("đỉnh được đọc trên một đường cong khác", "the peak was read from another curve")
_OFF_CURVE = Text("không phải đỉnh của đường cong qua các điểm", "not the peak of a curve through the points")
_CORRECTED = Text(
    "có hai cách hiểu: đỉnh đọc sai, hoặc đã hiệu chỉnh theo hạt quá cỡ",
    "two readings are possible: the peak is misread, or it is corrected for oversize",
)


class Peak(NamedTuple):
    role: str
    line: Line
    number: Number
    scale: float
    right: float  # in the methods' unit
    used: str
    kind: Kind | None
    causes: tuple[Text, ...]


def peaks(working: Working) -> Iterator[Peak]:
    roles = working.roles
    for densities in roles.sheet.lines:
        if densities.axis is None or roles.role_of(densities) != "dry_density":
            continue
        near = roles.near(densities)
        waters = _water_contents(working, densities)
        if not waters or any(roles.role_of(line) == "ratio" and line.runs_beside(densities) for line in near):
            continue
        for role in _MARGINS:
            free = [
                line
                for line in near
                if line not in roles.ties
                and (line.axis is None or line.runs_beside(densities))
                and scales_for(line, role, 9.81)
                and line in reports.own_members(line, densities)
            ]
            named = [line for line in free if line.hints[:1] == (role,)]
            unnamed = [
                line for line in free if line.axis is None and line not in roles.known and not line.hints
            ]
            found = [list(_against(working, role, line, densities, waters)) for line in named or unnamed]
            # Without a label, a number is the peak only if it agrees; of several, the one that agrees is.
            agreeing = [each for each in found if each and not any(peak.kind for peak in each)]
            yield from agreeing[0] if agreeing else found[0] if named else ()


def _water_contents(working: Working, densities: Line) -> Operand | None:
    roles = working.roles
    if (tie := roles.ties.get(densities)) and "water_content" in tie.route.leaves:
        return tie.operands[tie.route.leaves.index("water_content")]
    for line in roles.near(densities):
        if roles.role_of(line) == "water_content" and line.runs_beside(densities):
            return next((Operand((line,), scale) for scale in scales_for(line, "water_content")), None)
    return None


def _against(working: Working, role: str, line: Line, densities: Line, waters: Operand) -> Iterator[Peak]:
    tests: defaultdict[Number, list[int]] = defaultdict(list)
    first, wettest = None, 0.0
    for position in range(len(densities.numbers)):
        own = reports.constant_at(line, densities, position)
        number = own.numbers[0] if own.axis is None else own.at_or_before(densities.indices[position])
        if number:
            # A peak that is repeated on each row of its test.
            water = sum(each.value for each in waters.numbers(densities, position, True))
            if not (first and own.axis is not None and number.value == first.value and water > wettest):
                first = number
            tests[first].append(position)
            wettest = water
    tie = working.roles.ties.get(densities)
    density_scale = tie.scale if tie else next(iter(scales_for(densities, "dry_density", 9.81)), 1)
    scale = scales_for(line, role, 1 / density_scale if 0.09 < density_scale < 0.11 else 9.81)[0]
    for number, positions in tests.items():
        points = [
            (each, densities.numbers[p]) for p in positions if (each := waters.numbers(densities, p, True))
        ]
        xs = [
            sum(working.right(n) * scale_of(n, "water_content", waters.scale) for n in each) / len(each)
            for each, _ in points
        ]
        ys = [working.right(density) * density_scale for _, density in points]
        # Points taken on site are no curve: a Proctor test adds water from one point to the next.
        if (
            not 4 <= len(xs) <= 10
            or max(xs) - min(xs) < 3
            or sum(b <= a for a, b in pairwise(xs)) > (len(xs) > 5)
        ):
            continue
        curve, highest = (REGISTERED[role].evaluate([xs, ys, way]).value for way in ("curve", "highest"))
        if not isinstance(curve, float) or not isinstance(highest, float):
            continue
        own_scale = scale_of(number, role, scale)
        recorded = number.value * own_scale
        off = max(min(curve, highest) - recorded, recorded - max(curve, highest))
        off -= min(number.step * own_scale / 2, _MARGINS[role][0] / 2)
        wrong = [cell_of(d.place) for _, d in points if (w := working.cells.get(d.place)) and w.is_wrong]
        kind, causes = _judged(
            working, role, line, off if role == "optimum_water" or recorded > curve else off * 1.2
        )
        # On a flat top, optimums far apart are all fair readings.
        if (
            kind == "wrong"
            and role == "optimum_water"
            and max(ys) - np.interp(recorded, xs, ys, 0, 0) < _FLAT
        ):
            kind, causes = "note", (_OTHER_CURVE,)
        causes = (FOLLOWS.fill(cells=", ".join(wrong)),) if wrong and kind else causes
        used = f"{waters.lines[0].where}, {cell_of(points[0][1].place)}:{cell_of(points[-1][1].place)}"
        yield Peak(role, line, number, own_scale, curve, used, kind, causes)


def _judged(working: Working, role: str, line: Line, off: float) -> tuple[Kind | None, tuple[Text, ...]]:
    silent, most = _MARGINS[role]
    if off <= most:
        return (None, ()) if off <= silent else ("note", (_OTHER_CURVE,))
    labels = (other.label for other in [line, *working.roles.near(line)] if other.typical)
    if any(vocabulary.says(label, notion) for label in labels for notion in ("oversize", "corrected")):
        return "unsure", (_CORRECTED,)
    return "wrong", (_OFF_CURVE,)
