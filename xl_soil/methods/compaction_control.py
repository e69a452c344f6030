"""Checking compacted fill on site: 22 TCN 02-71, Appendices 2–7, 13 and 15."""

import math
import re
from collections.abc import Sequence
from typing import Annotated, Optional, cast

from xl_soil.language import Text
from xl_soil.methods import slips
from xl_soil.methods.glossary import (
    COUNT,
    DENSITY,
    FINE_MASS,
    MASS,
    NUMBER,
    TARE,
    TCN_02_71,
    TRUTH,
    VOLUME,
    Can,
    CanDry,
    CanWet,
    DryDensity,
    GravelDensity,
    MaxDryDensity,
    OptimumWater,
    ParticleDensity,
    WaterContent,
    WetDensity,
)
from xl_soil.methods.proctor import averaged
from xl_soil.numerals import readings_of, round_half_away, within
from xl_soil.problems import flag, impossible, note
from xl_soil.quantity import ABOVE_ZERO, Quantity
from xl_soil.worksheet import Example, check, worksheet


def _as_percent(typed: object) -> object:
    """Return the required K in %, from 95, 0.95, "K95", "K=0,95" or "95%"."""
    number = typed
    if isinstance(typed, str):
        readings = readings_of(re.sub(r"(?i)^\s*k\s*(?:>=|[=≥-])?|%\s*$", "", typed))
        number = min(readings.values(), default=typed)
    is_fraction = isinstance(number, (float, int)) and number is not True and 0 < number <= 1.2
    return round(100 * cast(float, number), 9) if is_fraction else number


Required = Annotated[
    float,
    Quantity("%", 50, 120, usual=(80, 105), notation=_as_percent).of(
        "Kyc",
        "Hệ số đầm chặt yêu cầu",
        "Required compaction",
        also=("K yêu cầu", "hệ số K yêu cầu", "độ chặt yêu cầu", "required K"),
    ),
]
Ratio = Annotated[
    float,
    Quantity("%", ABOVE_ZERO, 1e5, "0.0", usual=(50, 105)).of(
        "K", "Hệ số đầm chặt", "Degree of compaction", also=("độ chặt", "hệ số K", "compaction ratio")
    ),
]
Verdict = Annotated[
    bool, TRUTH.of("", "Kết luận", "Verdict", also=("đánh giá", "kết quả", "result", "pass/fail"))
]
PreviousDry = Annotated[
    float, FINE_MASS.of("g2′", "Hộp + đất khô, lần cân trước", "Can + dry soil, previous weighing")
]
_FLOAT_SCALE_END = 2.2  # g/cm³
Passes = Annotated[float, COUNT.of("n", "Số lượt đầm nén", "Roller passes", low=0)]


@worksheet(f"{TCN_02_71}, Appendix 2", "{previous} − {latest} ≤ 0.01·{previous}", Example((50, 49.5), True))
def constant_mass(
    previous: Annotated[float, FINE_MASS.of("m′", "Khối lượng lần cân trước", "Previous weighing")],
    latest: Annotated[float, FINE_MASS.of("m″", "Khối lượng lần cân sau", "Latest weighing")],
) -> Annotated[bool, TRUTH.of("", "Khối lượng không đổi", "Constant mass")]:
    """Whether drying may stop: the mass fell by 1 % or less."""
    if not within(latest - previous, 0.01 * previous):
        raise impossible("latest", "không thể tăng lên khi sấy", "cannot rise on drying")
    return within(previous - latest, 0.01 * previous)


@worksheet(
    f"{TCN_02_71}, Appendix 2",
    "{previous_dry} − {can_dry} ≤ 0.01·({previous_dry} − {can})",
    Example((20, 70, 69.4), False),
    order="can < previous_dry, can < can_dry",
)
def can_is_dry(
    can: Can, previous_dry: PreviousDry, can_dry: CanDry
) -> Annotated[bool, TRUTH.of("", "Khối lượng không đổi", "Constant mass")]:
    """Whether the soil in a can, without the can, lost 1 % or less between its last two weighings."""
    allowed = 0.01 * (previous_dry - can)
    if not within(can_dry - previous_dry, allowed):
        raise impossible("can_dry", "không thể tăng lên khi sấy", "cannot rise on drying")
    is_dry = within(previous_dry - can_dry, allowed)
    if not is_dry:
        note(
            None,
            "đất còn giảm quá 1 % khối lượng giữa hai lần cân cuối, hãy sấy tiếp",
            "the soil lost over 1 % of its mass between the last two weighings; keep drying",
        )
    return is_dry


@check(f"{TCN_02_71}, Appendix 2")
def dried_twice(can_dry: CanDry, can_wet: CanWet, previous_dry: Optional[PreviousDry] = None) -> None:
    """Note a can that was weighed dry only once, and refuse a dry weighing above the wet one."""
    if previous_dry is not None and previous_dry > can_wet:
        raise impossible(
            "previous_dry", "không thể lớn hơn hộp + đất ẩm", "cannot be above the can with wet soil"
        )
    if previous_dry is None:
        note(
            None,
            "mới cân khô một lần, chưa biết khối lượng đã không đổi hay chưa",
            "there is one dry weighing only, so constant mass is not shown",
        )


@worksheet(
    f"{TCN_02_71}, Appendix 3",
    "100·({wet_density} − {dry_density})/{dry_density}",
    Example((1.95, 1.60), 21.875),
    order="dry_density <= wet_density",
)
def float_water(wet_density: WetDensity, dry_density: DryDensity) -> WaterContent:
    """Water content from Kovalev's float, in %. It is accurate to 2–3 %, and reads too high in clay."""
    if not within(wet_density, _FLOAT_SCALE_END):
        flag(
            "wet_density",
            "vượt quá vạch cuối 2,2 của thang phao",
            "is beyond the float's scale, which ends at 2.2",
        )
    if wet_density == dry_density:
        slips.no_water("dry_density")
    water = 100 * (wet_density - dry_density) / dry_density
    slips.wetter_than_saturated(water, dry_density)
    return water


@worksheet(
    f"{TCN_02_71}, Appendix 4",
    "{wet_soil}/({sand_volume} − {funnel_volume})",
    Example((1980, 1350, 320), 1.92233),
    order="funnel_volume < sand_volume",
)
def funnel_density(
    wet_soil: Annotated[float, MASS.of("P", "Khối lượng đất vét ở hố lên", "Wet soil from the hole")],
    sand_volume: Annotated[
        float, VOLUME.of("V", "Thể tích cát rót vào hố và phễu", "Sand poured into hole and funnel")
    ],
    funnel_volume: Annotated[
        float, VOLUME.of("V0", "Thể tích phễu đến ngấn", "Volume of funnel to its mark")
    ],
) -> WetDensity:
    """Wet density by the sand funnel, in g/cm³."""
    return wet_soil / (sand_volume - funnel_volume)


@worksheet(
    f"{TCN_02_71}, Appendix 6",
    "({flask_sand} − {flask_water})·{particle_density}/({particle_density} − 1)/({volume} − "
    "{gravel}/{gravel_density})",
    Example((1510, 1712, 2.65, 200, 18), 1.67806),
    order="flask_water < flask_sand",
)
def immersed_sand_density(
    flask_water: Annotated[float, MASS.of("Pn", "Khối lượng bình đầy nước", "Flask full of water")],
    flask_sand: Annotated[
        float, MASS.of("Pnc", "Khối lượng bình có cát, đầy nước", "Flask with sand, full of water")
    ],
    particle_density: ParticleDensity,
    volume: Annotated[float, VOLUME.of("Vdđ", "Dung tích dao đai hoặc hố", "Volume of ring or hole")],
    gravel: Annotated[float, TARE.of("Ps", "Khối lượng sỏi lớn hơn 10 mm", "Gravel over 10 mm")] = 0.0,
    gravel_density: GravelDensity = 2.7,
) -> DryDensity:
    """Dry density of compacted sand by weighing it under water, in g/cm³."""
    if particle_density < 2.4:
        flag("particle_density", "quá nhỏ đối với cát", "is too low for sand")
    sand_volume = volume - gravel / gravel_density
    if sand_volume <= 0:
        raise impossible("gravel", "chiếm hết thể tích của mẫu", "fills the sample's whole volume")
    density = (flask_sand - flask_water) * particle_density / (particle_density - 1) / sand_volume
    if density >= particle_density:
        raise impossible(
            "volume", "nhỏ hơn thể tích của riêng các hạt cát", "is less than the sand grains alone take"
        )
    return density


@worksheet(
    f"{TCN_02_71}, Appendix 7",
    Text(
        "số lượt ít nhất trong ({passes}) để ({dry_densities}) đạt {target}",
        "fewest of ({passes}) for ({dry_densities}) to reach {target}",
    ),
    Example(((2, 4, 8), (1.55, 1.66, 1.74), 1.70), 6.0),
)
def roller_passes(
    passes: Sequence[Passes],
    dry_densities: Sequence[DryDensity],
    target: Annotated[float, DENSITY.of("γk.yc", "Khối lượng thể tích khô yêu cầu", "Required dry density")],
) -> Passes:
    """The fewest whole passes that reach the target, interpolated between the trials."""
    slips.too_loose("target", target)
    for item, (count, density) in enumerate(zip(passes, dry_densities)):
        slips.too_loose("dry_densities", density, item)
        if count % 1:
            flag("passes", "phải là số nguyên", "should be a whole number", item=item)
    counts, densities = averaged(passes, dry_densities)
    reached = next((i for i, density in enumerate(densities) if within(target, density)), None)
    if reached is None:
        raise impossible(
            "target",
            "chưa đạt được, hãy lu thêm hoặc rải mỏng hơn",
            "was not reached; roll more or lay a thinner layer",
        )
    if not within(target, min(densities[reached:])):
        note("target", "đã đạt nhưng lại giảm khi lu thêm", "was reached, but lost again with more passes")
    if reached == 0:
        return math.ceil(counts[0])
    share = (target - densities[reached - 1]) / (densities[reached] - densities[reached - 1])
    return math.ceil(round(counts[reached - 1] + share * (counts[reached] - counts[reached - 1]), 6))


@worksheet(f"{TCN_02_71}, Appendix 13", "100·{dry_density}/{max_dry_density}", Example((1.62, 1.70), 95.294))
def compaction_ratio(dry_density: DryDensity, max_dry_density: MaxDryDensity) -> Ratio:
    """K, in %."""
    return 100 * dry_density / max_dry_density


@worksheet(
    f"{TCN_02_71}, Appendix 13",
    Text("{ratio} (làm tròn đến 0,1) ≥ {required}", "{ratio} (rounded to 0.1) ≥ {required}"),
    Example((94.96, "K95"), True),
)
def meets_compaction(ratio: Ratio, required: Required) -> Verdict:
    """Whether K, as printed to 0.1 %, reaches the requirement: 95, 0.95, "K95" or "95%"."""
    if required == 89:
        flag("required", "có phải là 98 bị gõ đảo số?", "may be 98 with its digits swapped")
    return reaches(ratio, required)


def reaches(ratio: float, required: float) -> bool:
    return round_half_away(ratio, 1) >= required


@worksheet(
    f"{TCN_02_71}, Appendix 15",
    "0.8·{optimum_water} ≤ {water_content} ≤ 1.2·{optimum_water}",
    Example((15, 18), True),
)
def moisture_workable(
    water_content: WaterContent, optimum_water: OptimumWater
) -> Annotated[bool, TRUTH.of("", "Độ ẩm trong khoảng 0,8–1,2 W0", "Moisture within 0.8–1.2 W0")]:
    """Whether the soil can be compacted without wetting or drying; noted if not."""
    low, high = 0.8 * optimum_water, 1.2 * optimum_water
    workable = within(low, water_content) and within(water_content, high)
    if not workable:
        note(
            "water_content",
            "Độ ẩm nằm ngoài khoảng đầm được, từ {low} đến {high} %",
            "The water content is outside the workable {low} to {high} %",
            low=round(low, 2),
            high=round(high, 2),
        )
    water_near_optimum(water_content, optimum_water)
    return workable


@check(f"{TCN_02_71}, Appendix 15")
def water_near_optimum(water_content: WaterContent, optimum_water: OptimumWater) -> None:
    if not optimum_water / 5 <= water_content <= 5 * optimum_water:
        flag(
            "water_content",
            "chênh hơn 5 lần so với W0 = {optimum} %, hãy xem lại dấu thập phân",
            "is more than 5 times off W0 = {optimum} %; check the decimal mark",
            optimum=optimum_water,
        )


@worksheet(
    f"{TCN_02_71}, Appendix 15",
    "({optimum_water} − {water_content})·{soil_mass}/(100 + {water_content})",
    Example((100, 15, 18), 2.6087),
)
def water_to_add(
    soil_mass: Annotated[
        float, NUMBER.of("Pđ", "Khối lượng đất phải xử lý", "Mass of soil to treat", low=ABOVE_ZERO)
    ],
    water_content: WaterContent,
    optimum_water: OptimumWater,
) -> Annotated[float, NUMBER.of("Pn", "Lượng nước cần tưới thêm", "Water to add")]:
    """The water that brings soil to W0, in the unit of its mass; negative when it must be dried."""
    if moisture_workable(water_content, optimum_water) and water_content > optimum_water:
        note("water_content", "đã cao hơn W0, không cần tưới thêm", "is already above W0; add no water")
    return (optimum_water - water_content) * soil_mass / (100 + water_content)
