"""Steps that several test methods share."""

from collections.abc import Sequence
from statistics import fmean, median
from typing import Annotated, Optional

from xl_soil.methods import slips
from xl_soil.methods.glossary import (
    FINE_MASS,
    FINE_TARE,
    MASS,
    NUMBER,
    PI,
    TCN_02_71,
    TCVN_8723,
    TCVN_8729,
    TRUTH,
    Area,
    Can,
    CanDry,
    CanWet,
    Diameter,
    DryDensity,
    GravelContent,
    Height,
    ParticleDensity,
    Volume,
    WaterContent,
    WetDensity,
)
from xl_soil.numerals import round_half_away, within
from xl_soil.problems import flag, note
from xl_soil.quantity import ABOVE_ZERO, Quantity
from xl_soil.worksheet import OWN_RULE, Example, check, worksheet

Mass = Annotated[float, MASS.of("m", "Khối lượng", "Mass")]
DrySoil = Annotated[float, FINE_MASS.of("M", "Khối lượng đất khô", "Mass of dry soil")]
CoarseDry = Annotated[
    float,
    FINE_TARE.of(
        "Ms",
        "Khối lượng khô của phần hạt > 2 mm",
        "Dry mass of particles > 2 mm",
        also=("khối lượng khô của phần vật liệu hạt > 2mm",),
    ),
]
VoidRatio = Annotated[float, Quantity("", ABOVE_ZERO, 1e3, "0.000").of("e", "Hệ số rỗng", "Void ratio")]
Saturation = Annotated[float, Quantity("%", 0, 1e15, "0.0").of("Sr", "Độ bão hoà", "Degree of saturation")]


@worksheet(
    f"{TCN_02_71}, Appendix 2",
    "100·({can_wet} − {can_dry})/({can_dry} − {can})",
    Example((18.25, 62.40, 55.10), 19.8100),
    order="can < can_dry <= can_wet",
)
def water_content(can: Can, can_wet: CanWet, can_dry: CanDry) -> WaterContent:
    """Water as a share of the dry mass, in %."""
    slips.tare_in_kg("can", can, can_wet)
    if can_wet == can_dry:
        slips.no_water("can_dry")
    return 100 * (can_wet - can_dry) / (can_dry - can)


@worksheet(
    f"{TCN_02_71}, Appendix 2",
    "{can_wet} − {can_dry}",
    Example((62.40, 55.10), 7.30),
    order="can_dry <= can_wet",
)
def water_mass(
    can_wet: CanWet, can_dry: CanDry
) -> Annotated[float, FINE_TARE.of("mn", "Khối lượng nước", "Mass of water")]:
    """The water that drying drove out of a can, in g."""
    return can_wet - can_dry


@worksheet(
    f"{TCN_02_71}, Appendix 2", "{can_dry} − {can}", Example((18.25, 55.10), 36.85), order="can < can_dry"
)
def dry_soil_mass(can: Can, can_dry: CanDry) -> DrySoil:
    """The dry soil in a can, in g."""
    return can_dry - can


@worksheet(f"{TCVN_8729}, Appendix B", "mean({water_contents})", Example(((19.8, 20.2),), 20.0))
def water_mean(water_contents: Sequence[WaterContent]) -> WaterContent:
    """The mean of parallel cans, doubted when they are far apart."""
    if len(water_contents) < 2:
        note(
            None,
            "mới có một hộp, cần ít nhất hai hộp song song",
            "only one can; at least two parallel cans are needed",
        )
    mean, low, high = fmean(water_contents), min(water_contents), max(water_contents)
    if not within(high - low, max(2, 0.1 * mean)):
        flag(
            "water_contents",
            "Các hộp song song chênh nhau quá nhiều: từ {low} đến {high} %",
            "Parallel cans are far apart: {low} to {high} %",
            item=slips.odd_one(water_contents),
            low=round(low, 1),
            high=round(high, 1),
        )
    return mean


@check(OWN_RULE)
def cans_alike(can: Sequence[Can]) -> None:
    """Doubt a can far lighter than those of the other points: a digit may be missing."""
    for item, tare in enumerate(can):
        if len(can) > 2 and 0 < 7 * tare < median(can):
            flag("can", "nhẹ hơn hẳn các hộp khác", "is far lighter than the other cans", item=item)


@worksheet(
    f"{TCVN_8729}, 5.1.5.6",
    "100·{coarse_dry}/{total_dry}",
    Example((42, 280), 15.0),
    order="coarse_dry <= total_dry",
)
def coarse_content(
    coarse_dry: CoarseDry,
    total_dry: DrySoil,
) -> GravelContent:
    """The share of dry mass held on the 2 mm sieve, in %."""
    return 100 * (coarse_dry / total_dry)


@check(f"{TCVN_8729}, 5.1.5.6")
def coarse_has_its_sample(coarse_dry: CoarseDry, dry_soil: Optional[DrySoil] = None) -> None:
    if dry_soil is None and coarse_dry:
        note(
            None,
            "chưa tính được hàm lượng sỏi sạn: còn thiếu khối lượng hộp và hộp + đất khô",
            "the gravel content cannot be computed: the masses of the can and of can + dry soil are missing",
        )


@worksheet(f"{TCVN_8723}, 4.1.4.1.1", "3.14·{diameter}²/4", Example((6.2,), 30.1754))
def circle_area(diameter: Diameter) -> Area:
    """The cross-section of a specimen, in cm²."""
    return PI * diameter**2 / 4


@worksheet(f"{TCVN_8723}, 4.2.4.2.4", "3.14·{diameter}²/4·{height}", Example((10, 25), 1962.5, printed=True))
def cylinder_volume(diameter: Diameter, height: Height) -> Volume:
    """The volume of a ring or mould, to 0.1 cm³."""
    return round_half_away(circle_area(diameter) * height, 1)


@worksheet(f"{TCVN_8729}, 5.1.6.2", "{wet_density}/(1 + 0.01·{water_content})", Example((1.95, 22), 1.5984))
def dry_density(wet_density: WetDensity, water_content: WaterContent) -> DryDensity:
    """Dry density from wet density and water content, in g/cm³.

    >>> round(dry_density(1.95, 22), 3)
    1.598
    """
    density = wet_density / (1 + 0.01 * water_content)
    if water_content == 0:
        slips.no_water("water_content")
    slips.wetter_than_saturated(water_content, density)
    return density


@worksheet(
    f"{TCVN_8723}, 4.2.5.2",
    "({particle_density} − {dry_density})/{dry_density}",
    Example((2.65, 1.60), 0.65625),
    order="dry_density < particle_density",
)
def void_ratio(particle_density: ParticleDensity, dry_density: DryDensity) -> VoidRatio:
    """The volume of voids over the volume of solids."""
    return (particle_density - dry_density) / dry_density


@worksheet(
    f"{TCVN_8723}, 4.2.5.2",
    "{water_content}·{particle_density}/(({particle_density} − {dry_density})/{dry_density})",
    Example((22, 1.60, 2.70), 86.4),
)
def saturation(
    water_content: WaterContent, dry_density: DryDensity, particle_density: ParticleDensity
) -> Saturation:
    """The share of the voids that water fills, in %; noted above 100."""
    share = water_content * particle_density / void_ratio(particle_density, dry_density)
    if not within(share, 100):  # real soils often are, by a little, at an assumed ρs
        note(None, "độ bão hoà vượt quá 100 % với ρs đã cho", "saturation is above 100 % at the given ρs")
        slips.wetter_than_saturated(water_content, dry_density)
    return share


@worksheet(f"{TCVN_8729}, Appendix B", "mean({values})", Example(((1, 2, 6),), 3.0))
def mean(
    values: Sequence[Annotated[float, NUMBER.of("x", "Giá trị", "Value")]],
) -> Annotated[float, NUMBER.of("", "Trị số trung bình", "Mean")]:
    """The mean of the filled cells."""
    return fmean(values)


@worksheet(f"{TCVN_8729}, 5.2.4.1", "mean({masses})", Example(((8548, 8550, 8555),), 8551.0))
def mean_mass(masses: Sequence[Mass]) -> Mass:
    """The mean of repeated weighings, in g."""
    return fmean(masses)


@worksheet(OWN_RULE, "|{known} − {measured}| ≤ 0.01·|{measured}|", Example((1000, 1020.5), False))
def agrees(
    known: Annotated[float, NUMBER.of("a", "Giá trị đã biết", "Known value")],
    measured: Annotated[float, NUMBER.of("b", "Giá trị tính từ số đo", "Value from the readings")],
) -> Annotated[bool, TRUTH.of("", "Giá trị đã biết khớp với số đo", "Known value agrees with the readings")]:
    """Whether a typed value is within 1 % of the readings that it overrides."""
    return slips.agrees_with_readings("known", known, measured)
