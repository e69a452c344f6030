"""The compaction curve, its peak and oversize corrections: 22 TCN 02-71, Appendices 1 and 11."""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import Annotated

from xl_soil.language import Text
from xl_soil.methods.akima import Akima
from xl_soil.methods.field_density import ring_density
from xl_soil.methods.glossary import (
    DENSITY,
    MASS,
    MOISTURE,
    SHARE,
    SOLID_DENSITY,
    TARE,
    TCN_02_71,
    VOLUME,
    DryDensity,
    MaxDryDensity,
    OptimumWater,
    ParticleDensity,
    WaterContent,
    WetDensity,
    choice,
)
from xl_soil.numerals import within
from xl_soil.problems import ReadingError, flag, impossible, note
from xl_soil.quantity import Quantity
from xl_soil.worksheet import Example, worksheet

APPENDIX_1 = f"{TCN_02_71}, Appendix 1"
PEAKS = {"curve": Text("đường cong", "smooth curve"), "highest": Text("điểm cao nhất", "highest point")}
Method = Annotated[
    str,
    choice(PEAKS).of("", "Cách xác định đỉnh", "How the peak is read"),
]
Oversize = Annotated[
    float,
    Quantity("g/cm³", 0, 6, "0.00").of(
        "m", "Khối lượng hạt > 5 mm trong 1 cm³ đất", "Particles > 5 mm per cm³ of soil"
    ),
]
OversizeContent = Annotated[
    float,
    SHARE.of(
        "P",
        "Hàm lượng hạt quá cỡ",
        "Oversize content",
        usual=(0, 60),
    ),
]
OversizeDensity = Annotated[
    float,
    SOLID_DENSITY.of(
        "G",
        "Tỷ trọng khối của hạt quá cỡ",
        "Bulk specific gravity of oversize",
        usual=(1.8, 3.5),
        also=("Gsb", "tỷ trọng khối", "khối lượng riêng của hạt quá cỡ", "density of oversize particles"),
    ),
]
Position = Annotated[
    float, Quantity("", 0, 1).of("s", "Vị trí trên đường, từ 0 đến 1", "Position along the line, 0 to 1")
]

CORRECTED_MAXIMUM = (
    "100·{max_dry_density}·{oversize_density}/({max_dry_density}·{oversize_content} + "
    "{oversize_density}·(100 − {oversize_content}))"
)
CORRECTED_OPTIMUM = "({optimum_water}·(100 − {oversize_content}) + {oversize_water}·{oversize_content})/100"

_DRIEST_POINT = 1  # %: no point can be compacted drier
_DEEPEST_DIP = 0.03  # g/cm³

_HIGHEST = Text("trị số lớn nhất trong ({dry_densities})", "the highest of ({dry_densities})")
_AT_HIGHEST = Text(
    "độ ẩm trong ({water_contents}) ứng với trị số lớn nhất trong ({dry_densities})",
    "the one of ({water_contents}) at the highest of ({dry_densities})",
)

# The peak is the middle point, by symmetry.
_SYMMETRIC = ((10, 12, 14, 16, 18), (1.60, 1.68, 1.72, 1.68, 1.60))
_TABLE_2 = ((8, 12, 18, 22, 26, 28), (1.48148, 1.51786, 1.56780, 1.59836, 1.41270, 1.28906))


@worksheet(
    APPENDIX_1,
    "({mould_wet} − {mould})/{volume}",
    Example((2000, 3950, 1000), 1.95),
    order="mould < mould_wet",
)
def mould_density(
    mould: Annotated[float, TARE.of("m0", "Khối lượng cối", "Mass of mould")],
    mould_wet: Annotated[float, MASS.of("mw", "Khối lượng cối + đất ẩm", "Mould + wet soil")],
    volume: Annotated[
        float, VOLUME.of("V", "Dung tích cối", "Volume of mould", also=("thể tích cối",))
    ] = 1000.0,
) -> WetDensity:
    """Wet density of one compacted point, in g/cm³."""
    return ring_density(mould, mould_wet, volume)


@worksheet(
    APPENDIX_1,
    Text(
        "đỉnh của đường cong trơn qua các điểm có độ ẩm ({water_contents}) và khối lượng thể tích khô "
        "({dry_densities})",
        "the top of a smooth curve through the water contents ({water_contents}) and dry densities "
        "({dry_densities})",
    ),
    Example(_TABLE_2, 1.5987),
    cases=lambda waters, densities, method: _HIGHEST if method == "highest" else None,
)
def max_dry_density(
    water_contents: Sequence[WaterContent], dry_densities: Sequence[DryDensity], method: Method = "curve"
) -> MaxDryDensity:
    """The top of the compaction curve, in g/cm³: Akima's curve, or the `highest` measured point."""
    return _peak(water_contents, dry_densities, method)[1]


@worksheet(
    APPENDIX_1,
    Text(
        "độ ẩm tại đỉnh của đường cong trơn qua các điểm ({water_contents}) và ({dry_densities})",
        "the water content at the top of a smooth curve through ({water_contents}) and ({dry_densities})",
    ),
    Example(_SYMMETRIC, 14.0),
    cases=lambda waters, densities, method: _AT_HIGHEST if method == "highest" else None,
)
def optimum_water(
    water_contents: Sequence[WaterContent], dry_densities: Sequence[DryDensity], method: Method = "curve"
) -> OptimumWater:
    """The water content at the top of the compaction curve, in %."""
    return _peak(water_contents, dry_densities, method)[0]


@worksheet(
    APPENDIX_1,
    Text(
        "đường cong qua ({water_contents}), ({dry_densities}) tại {water_content}",
        "curve through ({water_contents}), ({dry_densities}) at {water_content}",
    ),
    Example((*_SYMMETRIC, 12), 1.68),
)
def curve_density(
    water_contents: Sequence[WaterContent], dry_densities: Sequence[DryDensity], water_content: WaterContent
) -> DryDensity:
    """The compaction curve at a water content between its driest and wettest points."""
    curve = _curve(water_contents, dry_densities)
    if not curve.xs[0] <= water_content <= curve.xs[-1]:
        raise impossible("water_content", "nằm ngoài các điểm đã đo", "is outside the measured points")
    return curve(water_content)


@worksheet(
    APPENDIX_1,
    "(1 − {position})·min({water_contents}) + {position}·max({water_contents})",
    Example(((10, 14, 18), 0.25), 12.0),
)
def curve_water(water_contents: Sequence[WaterContent], position: Position) -> WaterContent:
    """A water content part of the way from the driest point to the wettest, to draw the curve."""
    driest, wettest = min(water_contents), max(water_contents)
    return min(driest + position * (wettest - driest), wettest)


@worksheet(
    APPENDIX_1,
    "{particle_density}/(1 + 0.01·{water_content}·{particle_density})",
    Example((20, 2.70), 1.75325),
)
def zero_air_voids(
    water_content: WaterContent, particle_density: ParticleDensity
) -> Annotated[float, DENSITY.of("γbh", "Khối lượng thể tích khô khi bão hoà", "Zero-air-voids density")]:
    """The dry density at which water fills every void, in g/cm³."""
    return particle_density / (1 + 0.01 * water_content * particle_density)


@worksheet(
    APPENDIX_1,
    "({max_dry_density}·({particle_density} − {oversize}) + "
    "{oversize}·{particle_density})/{particle_density}",
    Example((1.66, 0.25, 2.65), 1.7534),
    order="oversize < particle_density, max_dry_density < particle_density",
)
def oversize_density(
    max_dry_density: MaxDryDensity, oversize: Oversize, particle_density: OversizeDensity = 2.7
) -> MaxDryDensity:
    """γmax corrected for the particles over 5 mm, from their mass per cm³ of soil."""
    return (max_dry_density * (particle_density - oversize) + oversize * particle_density) / particle_density


@worksheet(APPENDIX_1, "{optimum_water}·(1 − 0.05·{oversize}/0.1)", Example((12, 0.3), 10.2, printed=True))
def oversize_water(optimum_water: OptimumWater, oversize: Oversize) -> OptimumWater:
    """W0 corrected for the particles over 5 mm, from their mass per cm³ of soil."""
    if oversize >= 2:
        raise impossible(
            "oversize", "quá lớn: độ ẩm sẽ không còn dương", "is too much: no water content would be left"
        )
    return optimum_water * (1 - 0.05 * oversize / 0.1)


@worksheet(
    "TCVN 12790:2020, A.6",
    CORRECTED_MAXIMUM,
    Example((1.872, 8.5, 2.243), 1.89869),
)
def corrected_max_density(
    max_dry_density: MaxDryDensity, oversize_content: OversizeContent, oversize_density: OversizeDensity
) -> MaxDryDensity:
    """γmax corrected for oversize in % of dry mass: needed above 5 %, valid to 40 %."""
    _note_scope(oversize_content)
    return (
        100
        * max_dry_density
        * oversize_density
        / (max_dry_density * oversize_content + oversize_density * (100 - oversize_content))
    )


@worksheet(
    "TCVN 12790:2020, A.5",
    CORRECTED_OPTIMUM,
    Example((13.5, 8.5), 12.5225),
)
def corrected_optimum(
    optimum_water: OptimumWater,
    oversize_content: OversizeContent,
    oversize_water: Annotated[
        float, MOISTURE.of("Wq", "Độ ẩm của hạt quá cỡ", "Water content of oversize")
    ] = 2.0,
) -> OptimumWater:
    """W0 corrected for oversize in % of dry mass."""
    _note_scope(oversize_content)
    return (optimum_water * (100 - oversize_content) + oversize_water * oversize_content) / 100


@worksheet(f"{TCN_02_71}, Appendix 11", "0.4·{liquid_limit} + 5", Example((30,), 17.0, printed=True))
def optimum_from_ll(
    liquid_limit: Annotated[float, MOISTURE.of("Wch", "Giới hạn chảy", "Liquid limit")],
) -> OptimumWater:
    """An estimate of W0 from the liquid limit by Vasiliev's cone, in %."""
    return 0.4 * liquid_limit + 5


@worksheet(
    f"{TCN_02_71}, Appendix 11",
    "(1 − 0.01·{air_voids})·{particle_density}/(1 + 0.01·{optimum_water}·{particle_density})",
    Example((22, 2.75, 6), 1.61059),
)
def max_density_estimate(
    optimum_water: OptimumWater,
    particle_density: ParticleDensity,
    air_voids: Annotated[float, SHARE.of("V", "Thể tích không khí còn lại", "Air voids", usual=(1, 15))],
) -> MaxDryDensity:
    """An estimate of γmax without a Proctor test, in g/cm³."""
    return (1 - 0.01 * air_voids) * zero_air_voids(optimum_water, particle_density)


def averaged(xs: Sequence[float], ys: Sequence[float]) -> tuple[list[float], list[float]]:
    """Return the points in order of x, with repeats at one x averaged."""
    repeats: dict[float, list[float]] = {}
    for x, y in sorted(zip(xs, ys)):
        same = next((seen for seen in repeats if x - seen < 1e-9), x)
        repeats.setdefault(same, []).append(y)
    return list(repeats), [fmean(values) for values in repeats.values()]


def _note_scope(oversize_content: float) -> None:
    if 0 < oversize_content <= 5:
        note(
            "oversize_content",
            "chưa cần hiệu chỉnh: TCVN 12790 hiệu chỉnh khi trên 5 %, 22 TCN 02-71 khi trên 10 %",
            "needs no correction: TCVN 12790 corrects above 5 %, and 22 TCN 02-71 above 10 %",
        )
    if oversize_content > 40:
        note(
            "oversize_content",
            "vượt quá phạm vi hiệu chỉnh 40 %",
            "is beyond the 40 % to which the correction is valid",
        )


def _curve(water_contents: Sequence[float], dry_densities: Sequence[float]) -> Akima:
    waters, densities = averaged(water_contents, dry_densities)
    if len(waters) < 3:
        raise impossible(
            None,
            "cần ít nhất 3 điểm có độ ẩm khác nhau",
            "at least 3 points at different water contents are needed",
        )
    return Akima(waters, densities)


def _peak(
    water_contents: Sequence[float], dry_densities: Sequence[float], method: str
) -> tuple[float, float]:
    curve = _curve(water_contents, dry_densities)
    highest = max(zip(curve.xs[1:-1], curve.ys[1:-1]), key=lambda point: point[1])
    if highest[1] < max(curve.ys) or highest[1] == min(curve.ys):
        raise _no_peak(curve.xs, curve.ys)
    _doubt_dips(curve.xs, curve.ys, water_contents)
    water, density = curve.peak() if method == "curve" else highest
    if sum(measured > water for measured in curve.xs) < 2:
        note(None, "cần 2 điểm ở phía ẩm của đỉnh", "2 points are needed on the wet side of the peak")
    return water, density


def _no_peak(waters: Sequence[float], densities: Sequence[float]) -> ReadingError:
    """Return the error for a curve with no peak. Clean sand is densest dry, and has a lower, wetter peak."""
    dry_end = densities[0] > densities[-1]
    inner = [i for i in range(1, len(waters) - 1) if densities[i - 1] < densities[i] >= densities[i + 1]]
    if dry_end and inner:
        top = max(inner, key=lambda i: densities[i])
        return impossible(
            None,
            "điểm khô nhất lại chặt nhất, và có một đỉnh nữa gần W = {water} %, γk = {density} g/cm³; "
            "hãy kiểm tra điểm khô nhất, hoặc bỏ các điểm có W dưới {trough} % để lấy đỉnh đó",
            "the driest point is the densest, and there is an inner peak near W = {water} %, γk = {density} "
            "g/cm³; check the driest point, or leave out those below W = {trough} % to take that peak",
            water=round(waters[top], 1),
            density=round(densities[top], 3),
            trough=math.floor(10 * waters[min(range(top), key=lambda i: densities[i])]) / 10,
        )
    return impossible(
        None,
        "đường cong chưa có đỉnh, hãy đầm thêm một điểm {side} hơn",
        "the curve has no peak yet; compact another, {side} point",
        side=Text("khô", "drier") if dry_end and waters[0] > _DRIEST_POINT else Text("ẩm", "wetter"),
    )


def _doubt_dips(waters: Sequence[float], densities: Sequence[float], as_given: Sequence[float]) -> None:
    """Doubt a point well below both its neighbours: it may be the highest one, mistyped."""
    for i in range(1, len(waters) - 1):
        if not within(min(densities[i - 1], densities[i + 1]) - densities[i], _DEEPEST_DIP):
            flag(
                "dry_densities",
                "Điểm W = {water} % thấp hơn hẳn cả hai điểm bên cạnh",
                "The point at W = {water} % lies well below both its neighbours",
                item=as_given.index(waters[i]),
                water=round(waters[i], 1),
            )
