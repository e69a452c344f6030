"""Judges a result that is read from a curve. It has a margin, since labs draw curves in several ways."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from xl_soil.audit.findings import Kind
from xl_soil.audit.search import roles
from xl_soil.audit.search.matches import Match, step_meant
from xl_soil.audit.search.numbers import Number
from xl_soil.language import Text

# Within the first margin a Proctor peak is not remarked on. Beyond the second it is wrong.
_PEAK_MARGINS = {"max_dry_density": (0.015, 0.03), "optimum_water": (1.0, 2.5)}
_FLAT_TOP = 0.03  # g/cm³
_OTHER_MARGIN = 0.03  # a share of the value
_OTHER_CURVE = Text("đọc trên một đường cong khác", "read from another curve")
_OFF_CURVE = Text("không phải đỉnh của đường cong qua các điểm", "not the peak of a curve through the points")
_BELOW_A_POINT = Text("thấp hơn điểm đo được, {point}", "below the measured point of {point}")
_CORRECTED = Text(
    "có hai cách hiểu: đỉnh đọc sai, hoặc đã hiệu chỉnh theo hạt quá cỡ",
    "two readings are possible: the peak is misread, or it is corrected for oversize",
)


def is_a_curve(match: Match, arguments: Mapping[str, Any]) -> bool:
    """Return False for points taken on site: a Proctor test adds water from one point to the next."""
    if match.role not in _PEAK_MARGINS:
        return True
    waters = arguments["water_content[]"]
    drops = sum(later <= earlier for earlier, later in pairwise(waters))
    return 4 <= len(waters) <= 10 and max(waters) - min(waters) >= 3 and drops <= (len(waters) > 5)


def judge(
    match: Match, number: Number, arguments: Mapping[str, Any], right: float
) -> tuple[Kind | None, tuple[Text, ...]]:
    scale, half_step = roles.scale_of(number, match.role, match.scale), step_meant(number) / 2
    if match.role not in _PEAK_MARGINS:
        is_near = abs(number.value - right) <= _OTHER_MARGIN * abs(right) + half_step
        return (None, ()) if is_near else ("unsure", (_OTHER_CURVE,))
    points = list(zip(arguments["dry_density[]"], arguments["water_content[]"], strict=True))
    densest, its_water = max(points)
    recorded, is_density = number.value * scale, match.role == "max_dry_density"
    fair = (right * scale, densest if is_density else its_water)
    silent, most = _PEAK_MARGINS[match.role]
    off = max(min(fair) - recorded, recorded - max(fair)) - min(half_step * scale, silent / 2)
    nearest = min(points, key=lambda point: abs(point[1] - recorded))
    if off <= silent:
        return None, ()
    if is_density and recorded < densest and off > 0.02:
        return "wrong", (_BELOW_A_POINT.fill(point=round(densest / scale, 3)),)
    if off <= most or (
        not is_density and densest - nearest[0] < _FLAT_TOP and abs(nearest[1] - recorded) < 1.5
    ):
        return "note", (_OTHER_CURVE,)
    # A correction for oversize raises γmax and lowers W0.
    if match.may_be_corrected and (recorded > max(fair)) == is_density:
        return "unsure", (_CORRECTED,)
    return "wrong", (_OFF_CURVE,)
