"""Natural angle of repose: TCVN 8724:2012."""

import math
from collections.abc import Sequence
from itertools import combinations
from statistics import fmean
from typing import Annotated

from xl_soil.language import Text
from xl_soil.methods.glossary import MILLIMETRES, TCVN_8724, TEXT
from xl_soil.numerals import round_half_away, within
from xl_soil.problems import impossible, note
from xl_soil.quantity import Quantity
from xl_soil.worksheet import Example, worksheet

Angle = Annotated[float, Quantity("°", 0, 90, "0.00", usual=(10, 55)).of("α", "Góc nghỉ", "Angle of repose")]


@worksheet(f"{TCVN_8724}, 5.4", "arctan(2·mean({heights})/{plate_diameter})", Example((31.5, 100), 32.21667))
def repose_angle(
    heights: Sequence[Annotated[float, MILLIMETRES.of("h", "Chiều cao đỉnh nón đất", "Height of the cone")]],
    plate_diameter: Annotated[
        float, MILLIMETRES.of("d", "Đường kính mâm tròn chất mẫu", "Plate diameter", format="0")
    ],
) -> Angle:
    """One specimen's angle in degrees: the tangent to 0.0001, the angle to the minute."""
    if not any(within(abs(plate_diameter - size), 1) for size in (100, 200)):
        note("plate_diameter", "không phải cỡ 100 hay 200 mm của 5.2.1", "is not the 100 or 200 mm of 5.2.1")
    tangent = round_half_away(2 * fmean(heights) / plate_diameter, 4)
    return _minutes(math.degrees(math.atan(tangent))) / 60


@worksheet(
    f"{TCVN_8724}, 4.2",
    Text("tb của cặp gần nhau nhất trong ({angles})", "mean of the closest pair in ({angles})"),
    Example(((30, 33, 33.5),), 33.25),
)
def repose_mean(angles: Sequence[Angle]) -> Angle:
    """The mean of the closest two specimens, to the minute; they must agree within 2°."""
    if len(angles) == 1:
        note(None, "mới có một mẫu thử, cần hai mẫu thử song song", "only one specimen; two are needed")
        return _minutes(angles[0]) / 60
    # Of equally close pairs the lower is taken, which is the safe side for a slope.
    pair = min(combinations(sorted(angles), 2), key=lambda pair: round(pair[1] - pair[0], 6))
    if not within(pair[1] - pair[0], 2):
        raise impossible(
            None,
            "các mẫu thử chênh nhau quá 2°, hãy thí nghiệm thêm một mẫu thử",
            "the specimens differ by more than 2°; test another specimen",
        )
    return _minutes(fmean(pair)) / 60


@worksheet(f"{TCVN_8724}, 5.4", "{angle}°", Example((32.21667,), "32°13′"))
def deg_min(
    angle: Annotated[float, Quantity("°", 0, 360).of("α", "Góc", "Angle")],
) -> Annotated[str, TEXT.of("", "Góc theo độ và phút", "Degrees and minutes", format="General")]:
    """An angle as text in degrees and minutes."""
    degrees, minutes = divmod(_minutes(angle), 60)
    return f"{degrees}°{minutes:02d}′"


def _minutes(degrees: float) -> int:
    # Whole minutes are not exact in degrees; the first rounding removes that error from a half minute.
    return int(round_half_away(round(60 * degrees, 6)))
