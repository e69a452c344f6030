"""Falling-head and constant-head permeability: TCVN 8723:2012."""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import Annotated, Optional

from xl_soil.language import Text
from xl_soil.methods import slips
from xl_soil.methods.glossary import (
    AREA,
    COUNT,
    LENGTH,
    MOMENT,
    PI,
    TCVN_8723,
    TRUTH,
    VOLUME,
    Area,
    Diameter,
    Height,
    LargestParticle,
    Permeability,
)
from xl_soil.numerals import round_half_away, within
from xl_soil.problems import flag, impossible, note
from xl_soil.quantity import ABOVE_ZERO, Quantity
from xl_soil.worksheet import Example, check, worksheet

HEAD = Quantity("cm", ABOVE_ZERO, 1e5, "0.0")
# A spreadsheet stores a typed 0:01:30 as 0.00104, a fraction of a day.
_TOO_SHORT = Text(
    "quá ngắn: nếu đã gõ như đồng hồ (0:01:30), hãy gõ số giây (90)",
    "is too short: if it was typed as on a clock (0:01:30), type the seconds (90)",
)
Time = Annotated[
    float,
    Quantity("s", ABOVE_ZERO, 1e9, usual=(2, 1e9), doubt=_TOO_SHORT).of(
        "t", "Thời gian thấm", "Elapsed time"
    ),
]
Head = Annotated[float, HEAD.of("H", "Cột nước", "Head", low=0)]
_NARROW_STANDPIPE, _NARROW_BY_ONE_SEGMENT = 0.03, 0.1  # cm²; a smaller area is doubted
_YEAR_1950 = 18264  # as a spreadsheet numbers days
StandpipeArea = Annotated[
    float, AREA.of("a", "Tiết diện ống đo áp", "Standpipe area", format="0.000", usual=(0.01, 50))
]
StandpipeDiameter = Annotated[
    float,
    LENGTH.of("da", "Đường kính ống đo áp", "Standpipe diameter", usual=(0.12, 3), also=("đường kính ống",)),
]
SegmentVolume = Annotated[float, VOLUME.of("Vi", "Thể tích nước của từng đoạn ống", "Water in each segment")]
Segment = Annotated[float, LENGTH.of("Li", "Chiều dài mỗi đoạn ống", "Segment length", format="0.0")]
Length = Annotated[
    float,
    LENGTH.of(
        "L",
        "Chiều dài thấm",
        "Flow length",
        also=("chiều dài thấm giữa 2 lỗ thông với hai ống đo áp sử dụng",),
    ),
]
SpecimenSuits = Annotated[bool, TRUTH.of("", "Kích thước mẫu phù hợp", "Specimen size suits the method")]
_SPECIMEN_RULE = "1/2 ≤ {height}/{diameter} ≤ 2/3; 10·{diameter} ≥ 12·{largest_particle}"
Gradient = Annotated[float, COUNT.of("", "Độ dốc thuỷ lực số", "Gradient no.")]


@worksheet(f"{TCVN_8723}, Table B.1", "86400·({end} − {start})", Example((8 / 24, 9.5 / 24), 5400.0))
def elapsed(
    start: Annotated[float, MOMENT.of("t1", "Ngày, giờ, phút bắt đầu", "Start", also=("bắt đầu",))],
    end: Annotated[float, MOMENT.of("t2", "Ngày, giờ, phút kết thúc", "End", also=("kết thúc",))],
) -> Time:
    """Seconds between two spreadsheet date-times, to 0.01 s. An end without a date has the start's."""
    if end < 1 and start > 366:
        end += math.floor(start)
    if start < 1 and end > 366:
        raise impossible(
            "start", "thiếu ngày, trong khi lúc kết thúc có ngày", "has no date, but the end has one"
        )
    if end <= start:
        raise impossible(
            "end",
            "phải sau lúc bắt đầu; nếu qua đêm, hãy nhập cả ngày",
            "must be after the start; for an overnight run, type the dates too",
        )
    if 2 <= end < _YEAR_1950:
        flag(
            "start" if start >= 1 else "end",
            "là một số, không phải giờ: hãy gõ 8:30 hoặc 8h30",
            "is a number, not a time: type 8:30",
        )
    return round_half_away(86400 * (end - start), 2)


@worksheet(f"{TCVN_8723}, Table B.1", "{time}", Example(("0:01:30",), 90.0))
def seconds(time: Time) -> Time:
    """An elapsed time in seconds, from a number or from text such as `0:01:30`, `1p30` or `2h15`."""
    return time


@worksheet(
    f"{TCVN_8723}, 4.1.4.1.2", "mean({volumes})/{segment}", Example(((15.0, 15.1, 15.3, 14.9, 15.2),), 0.504)
)
def standpipe_area(volumes: Sequence[SegmentVolume], segment: Segment = 30.0) -> StandpipeArea:
    """The standpipe's cross-section in cm²: the mean of its segments, each rounded to 0.01."""
    areas = [round_half_away(volume / segment, 2) for volume in volumes]
    if len(areas) < 5:
        note(
            None,
            "cần đo ít nhất 5 đoạn ống, mới có {count}",
            "at least 5 segments are needed, not {count}",
            count=len(areas),
        )
    if not within(max(areas) - min(areas), 0.01):
        note(None, "tiết diện các đoạn chênh nhau quá 0,01 cm²", "the segments differ by more than 0.01 cm²")
    if not within(max(areas) - min(areas), max(0.02, 0.1 * fmean(areas))):
        flag(
            "volumes",
            "Các đoạn ống chênh nhau quá 10 %",
            "The segments are more than 10 % apart",
            item=slips.odd_one(areas),
        )
    elif 0 < fmean(areas) < (_NARROW_STANDPIPE if len(areas) > 1 else _NARROW_BY_ONE_SEGMENT):
        flag(
            "volumes",
            "Các đoạn ống cho tiết diện chỉ {area} cm²: có phải đã gõ tiết diện vào ô thể tích nước?",
            "The segments give an area of only {area} cm²: was an area typed as a volume of water?",
            area=round(fmean(areas), 3),
        )
    return fmean(areas)


@worksheet(f"{TCVN_8723}, 4.1.4.1.2", "3.14·{standpipe_diameter}²/4", Example((0.8,), 0.5024))
def standpipe_area_by_diameter(standpipe_diameter: StandpipeDiameter) -> StandpipeArea:
    """The cross-section of a standpipe of known inner diameter, in cm²."""
    return PI * standpipe_diameter**2 / 4


@check(f"{TCVN_8723}, 4.1.4.1.2", when="standpipe_diameter")
def standpipe_diameter_agrees(
    standpipe_diameter: StandpipeDiameter, volumes: Sequence[SegmentVolume], segment: Segment = 30.0
) -> None:
    measured = math.sqrt(4 * fmean(volumes) / segment / PI)
    slips.agrees_with_readings("standpipe_diameter", standpipe_diameter, round(measured, 3))


@worksheet(
    f"{TCVN_8723}, 4.1.5",
    "2.30·{standpipe_area}·{length}/({area}·{time})·lg({h1}/{h2})",
    Example((0.5, 4, 30.18, 5400, 180, 52), 1.52213e-5),
    order="h2 < h1",
)
def k_falling(
    standpipe_area: StandpipeArea,
    length: Length,
    area: Area,
    time: Time,
    h1: Annotated[
        float, HEAD.of("H1", "Cột nước ban đầu", "Initial head", also=("ban đầu",), usual=(1, 500))
    ],
    h2: Annotated[float, HEAD.of("H2", "Cột nước khi kết thúc", "Final head", also=("khi kết thúc",))],
) -> Permeability:
    """Permeability of one falling-head run, in cm/s."""
    return 2.30 * standpipe_area * length / (area * time) * math.log10(h1 / h2)


@worksheet(
    f"{TCVN_8723}, 4.2.5.3",
    "{volume}·{length}/({area}·({h1} − {h2})·{time})",
    Example((500, 10, 78.5, 96, 28.4, 24.1), 0.154298),
    order="h2 < h1",
)
def k_constant(
    volume: Annotated[float, VOLUME.of("Q", "Lượng nước thấm", "Water collected")],
    length: Length,
    area: Area,
    time: Time,
    h1: Annotated[float, HEAD.of("H1", "Cột nước ống trên", "Upper head", also=("ống trên",))],
    h2: Annotated[float, HEAD.of("H2", "Cột nước ống dưới", "Lower head", low=0, also=("ống dưới",))],
    height: Optional[Annotated[float, LENGTH.of("h", "Chiều cao mẫu", "Specimen height")]] = None,
) -> Permeability:
    """Permeability of one constant-head run, in cm/s."""
    if height is not None and not within(length, height):
        raise impossible(
            "length",
            "không thể lớn hơn chiều cao mẫu, {height} cm",
            "cannot be above the specimen's height, {height} cm",
            height=height,
        )
    return volume * length / (area * (h1 - h2) * time)


@worksheet(f"{TCVN_8723}, 4.1.4.3.4", "mean({ks})", Example(((1e-5, 2e-5, 6e-5),), 3e-5))
def k_mean(ks: Sequence[Permeability]) -> Permeability:
    """The mean of falling-head runs, doubted when they are more than a factor of 3 apart."""
    if len(ks) < 3:
        note(
            None,
            "cần ít nhất 3 lần đo, mới có {count}",
            "at least 3 runs are needed, not {count}",
            count=len(ks),
        )
    _compare_runs(ks)
    return fmean(ks)


@worksheet(
    f"{TCVN_8723}, 4.2.4.3, 4.2.5.3",
    Text("tb theo độ dốc ({gradients}) của ({ks})", "mean by gradient ({gradients}) of ({ks})"),
    Example(((1, 1, 1, 2), (0.1, 0.2, 0.3, 0.4)), 0.3),
)
def k_gradient_mean(gradients: Sequence[Gradient], ks: Sequence[Permeability]) -> Permeability:
    """The mean of each gradient's mean; noted under three runs at each of two gradients."""
    runs: dict[float, list[float]] = {}
    for gradient, k in zip(gradients, ks):
        runs.setdefault(gradient, []).append(k)
    if len(runs) < 2 or min(map(len, runs.values())) < 3:
        note(
            None, "cần 3 lần đo ở mỗi một trong 2 độ dốc thuỷ lực", "3 runs at each of 2 gradients are needed"
        )
    _compare_runs(ks)
    return fmean(map(fmean, runs.values()))


@check(f"{TCVN_8723}, 4.2.4.3")
def gradients_differ(gradient: Sequence[Gradient], h1: Sequence[Head], h2: Sequence[Head]) -> None:
    losses: dict[float, list[float]] = {}
    for number, upper, lower in zip(gradient, h1, h2):
        losses.setdefault(number, []).append(upper - lower)
    means = list(map(fmean, losses.values()))
    if len(means) > 1 and within(max(means) - min(means), 0.02 * max(means)):
        note(
            None,
            "hai độ dốc thuỷ lực có cùng độ chênh cột nước, nên thực ra chỉ là một",
            "both gradients have the same loss of head, so only one was tested",
        )


@worksheet(f"{TCVN_8723}, 4.1.1.3", _SPECIMEN_RULE, Example((6.2, 4, 5), True))
def specimen_suits(
    diameter: Diameter, height: Height, largest_particle: Optional[LargestParticle] = None
) -> SpecimenSuits:
    """Whether a falling-head specimen has the shape and size required; noted if not."""
    return _suits(diameter, height, largest_particle)


@worksheet(f"{TCVN_8723}, 4.1.1.3", _SPECIMEN_RULE, Example((6.2, 4, 6), False))
def specimen_verdict(
    diameter: Diameter, height: Height, largest_particle: Optional[LargestParticle] = None
) -> Optional[SpecimenSuits]:
    """Whether the specimen is suitable. A pass stays blank while the largest particle is not given."""
    suits = _suits(diameter, height, largest_particle)
    return None if suits and largest_particle is None else suits


@check(f"{TCVN_8723}, 4.1.1.3")
def specimen_shape(
    area: Area,
    height: Height,
    diameter: Optional[Diameter] = None,
    largest_particle: Optional[LargestParticle] = None,
) -> None:
    """Note a specimen of the wrong shape, from its diameter or else from its area."""
    _suits(diameter or math.sqrt(4 * area / PI), height, largest_particle)


def _suits(diameter: float, height: float, largest_particle: Optional[float]) -> bool:
    in_shape = within(1 / 2, height / diameter) and within(height / diameter, 2 / 3)
    wide_enough = within(12 * (largest_particle or 0), 10 * diameter)
    if not in_shape:
        note(
            None,
            "tỉ số h/D = {ratio} nằm ngoài khoảng từ 1/2 đến 2/3",
            "the ratio h/D = {ratio} is outside 1/2 to 2/3",
            ratio=round(height / diameter, 2),
        )
    if not 0.18 <= height / diameter <= 4:
        flag(
            "height",
            "không hợp với đường kính {diameter} cm, hãy kiểm tra cả hai",
            "is out of all proportion to a diameter of {diameter} cm; check both",
            diameter=round(diameter, 2),
        )
    if not wide_enough:
        note(
            None,
            "đường kính mẫu nhỏ hơn 12 lần cỡ hạt lớn nhất",
            "the diameter is under 12 times the largest particle",
        )
    return in_shape and wide_enough


def _compare_runs(ks: Sequence[float]) -> None:
    if not within(max(ks) / min(ks), 3):
        flag(
            "ks",
            "Hệ số thấm của các lần đo chênh nhau quá 3 lần, hãy kiểm tra thời gian và cột nước",
            "The runs are more than a factor of 3 apart; check the times and heads",
            item=slips.odd_one([math.log(k) for k in ks]),
        )
