"""The rules that a job may add to its required K: a band of water content, a number of points, a shortfall.

No standard's rule is built in. Each applies only where the lab has typed it.
"""

import contextlib
import math
import re
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Optional

from xl_soil.language import Text
from xl_soil.methods.compaction_control import Ratio, Required, Verdict, meets_compaction, reaches
from xl_soil.methods.glossary import COUNT, TEXT, DryDensity, OptimumWater, WaterContent
from xl_soil.methods.layer import (
    FailureCount,
    FollowsReport,
    PointCount,
    PointsNeeded,
    Ratios,
    Retests,
    ShortfallShare,
    ToleratedCount,
    is_retest_sheet,
    standing_lines,
)
from xl_soil.numerals import round_half_away, within
from xl_soil.problems import VALUE, Problem, ReadingError, flag, note
from xl_soil.quantity import ABOVE_ZERO, Quantity, is_blank, quantity_of
from xl_soil.worksheet import OWN_RULE, Example, check, worksheet

_SQUARE_METRES = Quantity("m²", ABOVE_ZERO, 1e7, "0", usual=(10, 1e7))  # "1.000" may have been read as 1
WaterBand = Annotated[str, TEXT.of("", "Độ ẩm cho phép quanh W0", "Water band about W0")]
LayerArea = Annotated[float, _SQUARE_METRES.of("S", "Diện tích lớp", "Area of the layer")]
UnitArea = Annotated[float, _SQUARE_METRES.of("S0", "Tính cho mỗi diện tích", "Area for those points")]
PointsPerArea = Annotated[float, COUNT.of("n0", "Số điểm quy định", "Points required", counts=False)]
Shortfall = Annotated[
    float,
    Quantity("g/cm³", 0, 1, "0.000", usual=(0.005, 0.1)).of("Δγ", "Mức thiếu cho phép", "Allowed shortfall"),
]
WaterContents = Sequence[Optional[WaterContent]]

_NUMBER = r"(\d+(?:\.\d+)?)"
_EITHER_SIDE = re.compile(rf"(?:w0)?(?:±|\+/?-)?{_NUMBER}%?")
_SHARE_OF_OPTIMUM = re.compile(rf"(?:w0)?(?:±|\+/?-)?{_NUMBER}%w0")
_BELOW_AND_ABOVE = re.compile(rf"(?:w0)?(?:-{_NUMBER}|0)%?[/÷;](?:w0)?\+?{_NUMBER}%?")
_ABOVE_AND_BELOW = re.compile(rf"(?:w0)?\+{_NUMBER}%?[/÷;](?:w0)?-{_NUMBER}%?")
_USUAL_BAND = (0.5, 6)  # points on the wider side of W0

_UNREADABLE_BAND = Text(
    "không hiểu được; hãy ghi như ±2, -1/+3 hoặc 10 % W0", "cannot be read; write it as ±2, -1/+3 or 10 % W0"
)
_EVERY_POINT = Text(
    "Lớp đạt khi mọi điểm đạt; mỗi điểm tính theo lần thử cuối.",
    "The layer passes if every point does, at its last test.",
)
_RETESTED_POINTS = Text(
    "Kết luận chỉ cho các điểm thử lại trên phiếu này, không cho cả lớp.",
    "The verdict is on the points retested here, not on the whole layer.",
)
_BAND = Text(
    "Một điểm chỉ đạt khi W, làm tròn đến 0,1 %, nằm trong khoảng từ {low} đến {high} %.",
    "A point passes only if W, rounded to 0.1 %, is from {low} to {high} %.",
)
_POINTS = Text(
    "Cần {points} điểm cho mỗi {unit} m², tức ít nhất {needed} điểm cho {area} m² của lớp.",
    "{points} points are required for each {unit} m², so at least {needed} for the layer's {area} m².",
)
_SHORTFALL = Text(
    "Lớp vẫn đạt khi có không quá {share} % số điểm không đạt chỉ vì γc thấp hơn yêu cầu không quá "
    "{shortfall} g/cm³; mỗi điểm tính theo lần thử cuối.",
    "The layer still passes if at most {share} % of its points fail only because γc is up to {shortfall} "
    "g/cm³ below the requirement; each point counts at its last test.",
)


@worksheet(
    OWN_RULE,
    Text(
        "{ratio} (làm tròn đến 0,1) ≥ {required}, và {water_content} trong khoảng {water_band} quanh "
        "{optimum_water}",
        "{ratio} (rounded to 0.1) ≥ {required}, and {water_content} within {water_band} of {optimum_water}",
    ),
    Example((96, 95, 19.6, 17.5, "±2"), False),
    when="water_band",
)
def point_passes(
    ratio: Ratio,
    required: Required,
    water_content: WaterContent,
    optimum_water: OptimumWater,
    water_band: WaterBand,
) -> Verdict:
    """Whether K reaches the requirement, and W lies in a band such as `±2`, `-1/+3` or `10 % W0`."""
    low, high = water_limits(optimum_water, water_band)
    widest = max(optimum_water - low, high - optimum_water)
    if not _USUAL_BAND[0] <= round(widest, 1) <= _USUAL_BAND[1]:
        flag(
            "water_band",
            "cho W từ {low} đến {high} %; nếu là phần trăm của W0, hãy ghi như 10 % W0",
            "allows W from {low} to {high} %; for a share of W0, write it as 10 % W0",
            low=low,
            high=high,
        )
    in_band = _is_in_band(water_content, optimum_water, water_band)
    if not in_band:
        note(
            None,
            "độ ẩm nằm ngoài khoảng cho phép, từ {low} đến {high} %",
            "the water content is outside the allowed {low} to {high} %",
            low=low,
            high=high,
        )
    return meets_compaction(ratio, required) and in_band


@worksheet(
    OWN_RULE,
    Text(
        "số điểm có ({ratios}) dưới {required}, hoặc ({water_contents}) ngoài khoảng {water_band}",
        "points with ({ratios}) below {required}, or ({water_contents}) outside {water_band}",
    ),
    Example(((96.0, 93.0, 97.0), 95, (17.0, 17.0, 21.0), 17.5, "±2"), 2.0),
    when="water_band",
)
def layer_failures_with_band(
    ratios: Ratios,
    required: Required,
    water_contents: WaterContents,
    optimum_water: OptimumWater,
    water_band: WaterBand,
    retests: Retests = (),
) -> FailureCount:
    """How many points fail on K or on water content, and have no passing retest."""
    return float(
        sum(
            not (reaches(ratio, required) and _is_in_band(water_contents[line], optimum_water, water_band))
            for line, ratio in standing_lines(ratios, retests).items()
        )
    )


@worksheet(
    OWN_RULE,
    "⌈{points_per_area}·{layer_area}/{unit_area}⌉",
    Example((2600, 2, 1000), 6.0),
)
def points_needed(layer_area: LayerArea, points_per_area: PointsPerArea, unit_area: UnitArea) -> PointsNeeded:
    """The fewest points for a layer of this area, rounded up."""
    return float(math.ceil(round(points_per_area * layer_area / unit_area, 9)))


@worksheet(
    OWN_RULE,
    Text(
        "số điểm có ({ratios}) dưới {required}, mà ({dry_densities}) thiếu không quá {shortfall}",
        "points with ({ratios}) below {required}, whose ({dry_densities}) is short by {shortfall} or less",
    ),
    # γmax is 1.7, so 1.615 is required: the second point is 0.017 short, and the third 0.085.
    Example(((96.0, 94.0, 90.0), 95, (1.632, 1.598, 1.53), 0.03), 1.0),
    when="shortfall",
)
def layer_tolerated(
    ratios: Ratios,
    required: Required,
    dry_densities: Sequence[Optional[DryDensity]],
    shortfall: Shortfall,
    retests: Retests = (),
    water_contents: WaterContents = (),
    optimum_water: Optional[OptimumWater] = None,
    water_band: Optional[WaterBand] = None,
) -> ToleratedCount:
    """How many points fail only by a dry density within the allowed shortfall, taken to 0.001 g/cm³."""
    count = 0
    for line, ratio in standing_lines(ratios, retests).items():
        density = dry_densities[line]
        if density is None or reaches(ratio, required):
            continue
        is_near = within(round_half_away(density * (required / ratio - 1), 3), shortfall)
        count += is_near and (not water_band or _is_in_band(water_contents[line], optimum_water, water_band))
    return float(count)


@check(OWN_RULE, when="water_band")
def band_has_optimum(
    point_count: PointCount, water_band: WaterBand, optimum_water: Optional[OptimumWater] = None
) -> None:
    if optimum_water is None:
        flag("optimum_water", "còn trống, nên chưa xét được độ ẩm", "is blank, so W cannot be judged")


@check(OWN_RULE)
def shortfall_has_share(
    point_count: PointCount, shortfall: Shortfall, shortfall_share: Optional[ShortfallShare] = None
) -> None:
    if shortfall_share is None:
        flag(
            "shortfall_share",
            "còn trống, nên mức thiếu cho phép chưa được áp dụng; nếu không giới hạn, hãy ghi 100",
            "is blank, so the shortfall is not allowed for; type 100 if there is no limit",
        )


@check(OWN_RULE)
def points_rule_complete(
    ratios: Ratios,
    points_per_area: PointsPerArea,
    unit_area: Optional[UnitArea] = None,
    layer_area: Optional[LayerArea] = None,
    retests: Retests = (),
    follows_report: Optional[FollowsReport] = None,
) -> None:
    if None in (unit_area, layer_area) and not is_retest_sheet(ratios, retests, follows_report):
        flag(
            "unit_area" if unit_area is None else "layer_area",
            "còn trống, nên chưa xét được số điểm cần có",
            "is blank, so the number of points cannot be judged",
        )


def water_limits(optimum_water: float, water_band: str) -> tuple[float, float]:
    """Return the lowest and the highest water content that a band allows, to 0.1 %.

    >>> [water_limits(20, band) for band in ("2", "W0 ± 1,5 %", "-1/+3", "10 % W0")]
    [(18.0, 22.0), (18.5, 21.5), (19.0, 23.0), (18.0, 22.0)]
    """
    band = re.sub(r"(?<!\d)\s|\s(?!\d)", "", water_band.lower()).replace(",", ".").replace("wo", "w0")
    band = re.sub("[−–]", "-", band)
    if match := _EITHER_SIDE.fullmatch(band):
        below = above = float(match[1])
    elif match := _SHARE_OF_OPTIMUM.fullmatch(band):
        below = above = float(match[1]) * optimum_water / 100
    elif match := _BELOW_AND_ABOVE.fullmatch(band):
        below, above = float(match[1] or 0), float(match[2])
    elif match := _ABOVE_AND_BELOW.fullmatch(band):
        above, below = float(match[1]), float(match[2])
    else:
        raise ReadingError(Problem(_UNREADABLE_BAND, "water_band", VALUE))
    return round_half_away(optimum_water - below, 1), round_half_away(optimum_water + above, 1)


def only_retests(values: Mapping[str, Any]) -> bool:
    """Return whether a filled layer sheet only retests the points of another. `values` is by field name."""
    return is_retest_sheet(values["compaction_ratio"], values["retest_of"], values["follows_report"])


def applied_rules(values: Mapping[str, Any]) -> list[Text]:
    """Return the sentences that state how a filled layer sheet was judged. `values` is by field name."""

    def number(name: str, annotation: object) -> Optional[float]:
        try:
            return None if is_blank(values[name]) else float(quantity_of(annotation).read(values[name]))
        except ReadingError:  # the sheet names this error itself
            return None

    if is_blank(values["required"]) and not is_blank(values["point_count"]):  # it has no verdict
        return []
    rules = []
    if (optimum := number("optimum_water", OptimumWater)) is not None and not is_blank(values["water_band"]):
        with contextlib.suppress(ReadingError):
            low, high = water_limits(optimum, str(values["water_band"]))
            rules.append(_BAND.fill(low=low, high=high))
    if only_retests(values):
        return [*rules, _RETESTED_POINTS]
    if needed := number("points_needed", PointsNeeded):
        points, unit = number("points_per_area", PointsPerArea), number("unit_area", UnitArea)
        area = number("layer_area", LayerArea)
        rules.append(_POINTS.fill(points=points, unit=unit, area=area, needed=needed))
    shortfall, share = number("shortfall", Shortfall), number("shortfall_share", ShortfallShare)
    return [
        *rules,
        _SHORTFALL.fill(shortfall=shortfall, share=share) if shortfall and share else _EVERY_POINT,
    ]


def _is_in_band(water_content: Optional[float], optimum_water: Optional[float], water_band: str) -> bool:
    if water_content is None or optimum_water is None:
        return False
    low, high = water_limits(optimum_water, water_band)
    return low <= round_half_away(water_content, 1) <= high
