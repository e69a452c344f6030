"""The liquid limit by Vasiliev's cone or Casagrande's cup, the plastic limit, and their indices.

The cone and the cup give different liquid limits, and neither is converted into the other.
The limits between parallel cans are ours, after GOST 5180-2015.
"""

import math
from collections.abc import Callable, Sequence
from statistics import fmean
from typing import Annotated, Optional

from xl_soil.language import Text
from xl_soil.methods import plotting, slips
from xl_soil.methods.glossary import MOISTURE, TCN_02_71, TEXT, ParticleDensity, WaterContent
from xl_soil.methods.particle_density import MeasuredDensity
from xl_soil.methods.soil_tables import Soil, typical_particle_density
from xl_soil.numerals import within
from xl_soil.problems import flag, impossible, note
from xl_soil.quantity import Quantity
from xl_soil.worksheet import OWN_RULE, Example, check, worksheet

_BLOWS_AT_LIMIT = 25
_LOWEST_PLASTIC_LIMIT = 7  # %; any soil with less is above the U-line
_APPENDIX_11 = f"{TCN_02_71}, Appendix 11"

LiquidLimit = Annotated[
    float,
    MOISTURE.of("WL", "Giới hạn chảy", "Liquid limit", also=("hạn độ chảy", "độ ẩm giới hạn chảy", "LL")),
]
PlasticLimit = Annotated[
    float,
    MOISTURE.of(
        "Wp", "Giới hạn dẻo", "Plastic limit", also=("giới hạn lăn", "hạn độ dẻo", "độ ẩm giới hạn dẻo", "PL")
    ),
]
PlasticityIndex = Annotated[
    float, Quantity("%", 0, 3000, "0.00").of("Ip", "Chỉ số dẻo", "Plasticity index", also=("PI",))
]
LiquidityIndex = Annotated[
    float,
    Quantity(format="0.00").of("IL", "Độ sệt", "Liquidity index", also=("chỉ số sệt", "chỉ số chảy", "LI")),
]
Blows = Annotated[
    float,
    Quantity("", 1, 500, "0", usual=(6, 60)).of(
        "N",
        "Số lần đập",
        "Blows",
        also=("số nhát đập", "số lần gõ", "số lần rơi", "number of blows", "drops"),
    ),
]
NonPlastic = Annotated[
    str,
    Quantity(kind="choice", choices={"NP": ("không dẻo", "non-plastic", "nonplastic", "x", "có", "yes")}).of(
        "", "Đất không dẻo", "Non-plastic soil", also=("không dẻo", "non-plastic", "NP")
    ),
]


@worksheet(_APPENDIX_11, "mean({water_contents})", Example(((38.2, 39.0),), 38.6))
def liquid_limit_cone(water_contents: Sequence[WaterContent]) -> LiquidLimit:
    """The mean water content of the cans at which Vasiliev's cone sank 10 mm, in %."""
    return _mean_of_parallels(water_contents, wider_from=80)


@worksheet(OWN_RULE, "mean({water_contents})", Example(((22.1, 22.9),), 22.5))
def plastic_limit(water_contents: Sequence[WaterContent]) -> PlasticLimit:
    """The mean water content of threads that crumbled at 3 mm, in %."""
    limit = _mean_of_parallels(water_contents, wider_from=40)
    if limit < _LOWEST_PLASTIC_LIMIT:
        flag(
            None,
            "giới hạn dẻo {limit} % là quá nhỏ đối với đất tự nhiên: hãy kiểm tra số cân",
            "a plastic limit of {limit} % is too low for a natural soil: check the masses",
            limit=round(limit, 2),
        )
    return limit


@worksheet(
    OWN_RULE,
    Text(
        "giá trị tại 25 lần đập trên đường bình phương nhỏ nhất của ({water_contents}) theo lg({blows})",
        "the value at 25 blows on the least-squares line of ({water_contents}) against lg({blows})",
    ),
    Example(((35, 27, 21, 16), (41.2, 43.0, 44.9, 46.7)), 43.583),
)
def liquid_limit_cup(blows: Sequence[Blows], water_contents: Sequence[WaterContent]) -> LiquidLimit:
    """The water content at 25 blows of Casagrande's cup, in %, from three or more points on both sides."""
    if len(blows) < 3:
        raise impossible(None, "đường chảy cần ít nhất ba điểm", "the flow curve needs at least three points")
    if not min(blows) <= _BLOWS_AT_LIMIT <= max(blows) or len(set(blows)) < 2:
        raise impossible(
            "blows",
            "Cần có điểm ở cả hai phía của 25 lần đập; hiện chỉ có từ {low} đến {high}",
            "Points are needed on both sides of 25 blows; these are from {low} to {high}",
            low=min(blows),
            high=max(blows),
        )
    for item, count in enumerate(blows):
        if count % 1:
            flag("blows", "không phải là số nguyên", "is not a whole number", item=item)
    water_at = _flow_curve(blows, water_contents)
    _doubt_flow_curve(blows, water_contents, water_at)
    return water_at(_BLOWS_AT_LIMIT)


@worksheet(OWN_RULE, "{liquid_limit} − {plastic_limit}", Example((43.6, 22.5), 21.1))
def plasticity_index(liquid_limit: LiquidLimit, plastic_limit: PlasticLimit) -> PlasticityIndex:
    """The range of water content in which the soil is plastic, in %."""
    if not within(plastic_limit, liquid_limit):
        raise impossible(
            "plastic_limit",
            "không thể lớn hơn giới hạn chảy, {limit} %",
            "cannot be above the liquid limit, {limit} %",
            limit=round(liquid_limit, 2),
        )
    return max(liquid_limit - plastic_limit, 0.0)


@worksheet(
    OWN_RULE,
    "({water_content} − {plastic_limit})/({liquid_limit} − {plastic_limit})",
    Example((31, 43.6, 22.5), 0.40284),
)
def liquidity_index(
    water_content: WaterContent, liquid_limit: LiquidLimit, plastic_limit: PlasticLimit
) -> LiquidityIndex:
    """Where the natural water content lies between the plastic limit (0) and the liquid limit (1)."""
    index = plasticity_index(liquid_limit, plastic_limit)
    if within(index, 0):
        raise impossible(
            "plastic_limit",
            "bằng giới hạn chảy: đất không dẻo thì không có độ sệt",
            "equals the liquid limit: a non-plastic soil has no liquidity index",
        )
    if water_content > 3 * liquid_limit:
        flag(
            "water_content",
            "lớn hơn ba lần giới hạn chảy: hãy kiểm tra dấu thập phân",
            "is over three times the liquid limit: check its decimal mark",
        )
    return (water_content - plastic_limit) / index


@worksheet(
    OWN_RULE,
    Text(
        "vùng của điểm ({liquid_limit}; {plasticity_index}) trên biểu đồ dẻo",
        "the zone of the point ({liquid_limit}; {plasticity_index}) on the plasticity chart",
    ),
    Example((43.6, 21.1), "CL"),
)
def plasticity_zone(
    liquid_limit: LiquidLimit, plasticity_index: PlasticityIndex
) -> Annotated[str, TEXT.of("", "Vùng trên biểu đồ dẻo", "Zone of the plasticity chart")]:
    """CL, CH, ML, MH or CL-ML, for inorganic fines. The limits must be those of the cup."""
    if plasticity_index > liquid_limit:
        raise impossible(
            "plasticity_index", "không thể lớn hơn giới hạn chảy", "cannot be above the liquid limit"
        )
    if not within(plasticity_index, max(0.9 * (liquid_limit - 8), 0)):
        flag(
            "plasticity_index",
            "nằm trên đường U, Ip = 0,9·(WL − 8), nơi hầu như không có đất tự nhiên",
            "lies above the U-line, Ip = 0.9·(WL − 8), where natural soils are hardly found",
        )
    is_clay = within(_a_line(liquid_limit), plasticity_index)
    if within(50, liquid_limit):
        return "CH" if is_clay else "MH"
    return "ML" if not is_clay else "CL-ML" if within(plasticity_index, 7) else "CL"


@worksheet(
    f"{TCN_02_71}, Table 6",
    Text(
        "{particle_density} nếu đã đo, không thì tra bảng ({soil})",
        "{particle_density} if measured, else look-up ({soil})",
    ),
    Example(("sét",), 2.74),
)
def assumed_particle_density(
    soil: Soil, particle_density: Optional[MeasuredDensity] = None
) -> ParticleDensity:
    """The measured particle density, or else the middle of the table's range for the soil, in g/cm³."""
    return particle_density or typical_particle_density(soil)


@check(OWN_RULE)
def cone_and_cup_alike(cone_liquid_limit: LiquidLimit, cup_liquid_limit: LiquidLimit) -> None:
    """Doubts liquid limits by cone and by cup that are too far apart to be of one soil."""
    low, high = sorted((cone_liquid_limit, cup_liquid_limit))
    if high > 2 * low:
        flag(
            None,
            "giới hạn chảy bằng chùy và bằng đĩa chênh nhau hơn hai lần: có đúng là cùng một mẫu đất?",
            "the liquid limits by cone and by cup differ by more than a factor of 2: are they of one soil?",
        )


@check(OWN_RULE)
def has_no_plastic_limit(non_plastic: NonPlastic, plastic_limit: PlasticLimit) -> None:
    """Refuses a soil that is called non-plastic although its plastic limit was measured."""
    raise impossible(
        "non_plastic",
        "mâu thuẫn với giới hạn dẻo đã đo: hãy xoá một trong hai",
        "contradicts the measured plastic limit: delete one of the two",
    )


@worksheet(
    OWN_RULE,
    Text(
        "{count} điểm trên đường chảy của ({blows}), ({water_contents})",
        "{count} points on the flow curve of ({blows}), ({water_contents})",
    ),
    Example(((10, 100), (50, 40), 2), "00100000 00500000 01000000 00400000"),
)
def flow_line(
    blows: Sequence[Blows], water_contents: Sequence[WaterContent], count: plotting.Count
) -> plotting.Line:
    """The flow curve from the fewest blows to the most, for a chart; empty without two different points."""
    if len(set(blows)) < 2:
        return ""
    water_at, ratio = _flow_curve(blows, water_contents), max(blows) / min(blows)
    steps = (min(blows) * ratio ** (step / (count - 1)) for step in range(int(count)))
    return plotting.packed((step, max(water_at(step), 0)) for step in steps)


@worksheet(
    OWN_RULE,
    Text(
        "3 điểm dóng từ ({liquid_limit}) về 25 lần đập; ({blows}), ({water_contents})",
        "3 points from ({liquid_limit}) to 25 blows; ({blows}), ({water_contents})",
    ),
    Example((45, (10, 40), (50, 42)), "00100000 00450000 00250000 00450000 00250000 00420000"),
)
def liquid_limit_line(
    liquid_limit: LiquidLimit, blows: Sequence[Blows], water_contents: Sequence[WaterContent]
) -> plotting.Line:
    """The three corners of the dashed line that marks 25 blows and the liquid limit on a chart."""
    corner = _BLOWS_AT_LIMIT, liquid_limit
    return plotting.packed([(min(blows), liquid_limit), corner, (_BLOWS_AT_LIMIT, min(water_contents))])


@worksheet(
    OWN_RULE,
    Text("3 điểm của đường A, đến quá {liquid_limit}", "3 points of the A-line, to beyond {liquid_limit}"),
    # Ip = 4 as far as WL = 20 + 4/0.73, and then up to 0.73·(70 − 20).
    Example((40,), "00100000 00040000 00254795 00040000 00700000 00365000"),
)
def a_line(liquid_limit: LiquidLimit) -> plotting.Line:
    """The three corners of the line between clays and silts on the plasticity chart."""
    limits = 10, 20 + 4 / 0.73, max(70, liquid_limit + 10)
    return plotting.packed((limit, _a_line(limit)) for limit in limits)


@worksheet(
    OWN_RULE,
    Text(
        "2 điểm của đường WL = 50, bên cạnh {liquid_limit}",
        "2 points of the line WL = 50, beside {liquid_limit}",
    ),
    Example((40,), "00500000 00000000 00500000 00378000"),  # up to the U-line, 0.9·(50 − 8)
)
def b_line(liquid_limit: LiquidLimit) -> plotting.Line:
    """The two ends of the line between low and high plasticity on the plasticity chart."""
    return plotting.packed([(50, 0), (50, 0.9 * (max(50, liquid_limit) - 8))])


def _a_line(liquid_limit: float) -> float:
    return max(4, 0.73 * (liquid_limit - 20))


def _mean_of_parallels(water_contents: Sequence[float], wider_from: float) -> float:
    mean, low, high = fmean(water_contents), min(water_contents), max(water_contents)
    allowed = 4 if within(wider_from, mean) else 2
    if len(water_contents) < 2:
        note(
            "water_contents",
            "Giới hạn này mới có một hộp, cần hai hộp song song",
            "This limit has only one can; two parallel cans are needed",
        )
    if not within(high - low, allowed):
        flag(
            "water_contents",
            "Các hộp song song chênh nhau hơn {allowed} điểm (giới hạn của xl-soil): từ {low} đến {high} %",
            "Parallel cans are more than {allowed} points apart (xl-soil's limit): {low} to {high} %",
            item=slips.odd_one(water_contents),
            allowed=allowed,
            low=round(low, 2),
            high=round(high, 2),
        )
    return mean


def _flow_curve(blows: Sequence[float], water_contents: Sequence[float]) -> Callable[[float], float]:
    """Returns the least-squares line of W against lg N, as a function of N."""
    logs = [math.log10(count) for count in blows]
    middle, mean = fmean(logs), fmean(water_contents)
    slope = sum((x - middle) * (w - mean) for x, w in zip(logs, water_contents)) / sum(
        (x - middle) ** 2 for x in logs
    )
    return lambda count: mean + slope * (math.log10(count) - middle)


def _doubt_flow_curve(
    blows: Sequence[float], water_contents: Sequence[float], water_at: Callable[[float], float]
) -> None:
    points = list(zip(blows, water_contents))

    def scatter_without(item: int) -> float:
        others = points[:item] + points[item + 1 :]
        if len({count for count, _ in others}) < 2:
            return math.inf
        line = _flow_curve([count for count, _ in others], [water for _, water in others])
        return sum((water - line(count)) ** 2 for count, water in others)

    furthest = max(abs(water - water_at(count)) for count, water in points)
    if not within(furthest, max(1, 0.025 * water_at(_BLOWS_AT_LIMIT))):
        flag(
            "water_contents",
            "Có điểm cách đường chảy {distance} điểm độ ẩm: hãy kiểm tra số cân và số lần đập",
            "A point lies {distance} points of water content off the flow curve: check its masses and blows",
            # A wrong point pulls the line towards itself. Of three points, any may be the wrong one.
            item=min(range(len(points)), key=scatter_without) if len(points) > 3 else None,
            distance=round(furthest, 1),
        )
    elif within(water_at(min(blows)), water_at(max(blows))):
        flag(
            "blows",
            "Đất càng ướt thì số lần đập phải càng ít, nhưng các điểm này thì không",
            "Wetter soil must take fewer blows, but these points do not",
        )
