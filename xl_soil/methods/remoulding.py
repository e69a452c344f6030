"""Remoulded specimens, and the reduced specimen for gravelly soil: TCVN 8723:2012."""

import math
from typing import Annotated

from xl_soil.methods import slips
from xl_soil.methods.glossary import (
    DENSITY,
    MASS,
    MOISTURE,
    TCVN_8720,
    TCVN_8723,
    TRUTH,
    VOLUME,
    Area,
    DryDensity,
    GravelContent,
    GravelDensity,
    Height,
    Permeability,
    Volume,
    WaterContent,
)
from xl_soil.numerals import within
from xl_soil.problems import impossible, note
from xl_soil.quantity import Quantity
from xl_soil.worksheet import OWN_RULE, Example, check, worksheet

AirDryWater = Annotated[float, MOISTURE.of("Wkg", "Độ ẩm khô gió", "Air-dry water content")]
TargetWater = Annotated[float, MOISTURE.of("Wyc", "Độ ẩm chế bị", "Remoulding water content")]
TargetDensity = Annotated[float, DENSITY.of("γc.yc", "Khối lượng thể tích khô yêu cầu", "Target dry density")]
AirDrySoil = Annotated[float, MASS.of("mkg", "Khối lượng đất khô gió", "Mass of air-dry soil")]


@worksheet(
    f"{TCVN_8723}, 4.1.4.2.2",
    "{volume}·{dry_density}·(1 + 0.01·{air_dry_water})",
    Example((120.7, 1.6, 3), 198.914),
)
def remould_soil(volume: Volume, dry_density: DryDensity, air_dry_water: AirDryWater) -> AirDrySoil:
    """The air-dry soil to weigh out for a specimen, in g."""
    return volume * dry_density * (1 + 0.01 * air_dry_water)


@worksheet(
    f"{TCVN_8723}, 4.1.4.2.2",
    "{volume}·{dry_density}·({target_water} − {air_dry_water})/100",
    Example((120.7, 1.6, 18, 3), 28.968),
    order="air_dry_water <= target_water",
)
def remould_water(
    volume: Volume,
    dry_density: DryDensity,
    target_water: TargetWater,
    air_dry_water: AirDryWater,
) -> Annotated[float, VOLUME.of("mn", "Lượng nước cần thêm", "Water to add", low=0)]:
    """The water to add to that soil, in cm³."""
    return volume * dry_density * (target_water - air_dry_water) / 100


@check(OWN_RULE)
def targets_can_be_reached(target_water: TargetWater, target: TargetDensity) -> None:
    """Doubt a target density and water content that no soil can have together."""
    slips.wetter_than_saturated(target_water, target)


@worksheet(
    f"{TCVN_8723}, 4.2.5.1",
    "{mass}/((1 + 0.01·{water_content})·{area}·{height})",
    Example((3200, 1.2, 78.5, 25), 1.61124),
)
def specimen_dry_density(
    mass: AirDrySoil, water_content: WaterContent, area: Area, height: Height
) -> DryDensity:
    """The dry density that a specimen reached, in g/cm³."""
    density = mass / ((1 + 0.01 * water_content) * area * height)
    slips.too_loose(None, density)
    return density


@worksheet(f"{TCVN_8723}, 4.2.4.2.7", "|{dry_density} − {target}| ≤ 0.01", Example((1.61, 1.60), True))
def density_on_target(
    dry_density: DryDensity,
    target: TargetDensity,
) -> Annotated[bool, TRUTH.of("", "Mẫu chế bị đạt γc yêu cầu", "Specimen is at its target density")]:
    """Whether a remoulded specimen is within 0.01 g/cm³ of its target; noted if not."""
    on_target = within(abs(dry_density - target), 0.01)
    if not on_target:
        note("dry_density", "lệch quá 0,01 g/cm³ so với yêu cầu", "is more than 0.01 g/cm³ off its target")
    return on_target


@worksheet(f"{TCVN_8720}, 5.4.2.5", "|{water_content} − {target_water}| ≤ 1", Example((19.1, 18), False))
def water_on_target(
    water_content: WaterContent, target_water: TargetWater
) -> Annotated[bool, TRUTH.of("", "Mẫu chế bị đạt độ ẩm yêu cầu", "Specimen is at its target water content")]:
    """Whether a remoulded specimen is within 1 point of its target water content; noted if not."""
    on_target = within(abs(water_content - target_water), 1)
    if not on_target:
        note("water_content", "lệch quá 1 % so với yêu cầu", "is more than 1 point off its target")
    return on_target


@worksheet(f"{TCVN_8723}, 4.2.4.2.4", "{area}·{height}", Example((78.5, 25), 1962.5, printed=True))
def specimen_volume(
    area: Area, height: Height
) -> Annotated[float, VOLUME.of("V", "Thể tích mẫu", "Specimen volume")]:
    """The volume of a specimen from its cross-section, in cm³."""
    return area * height


@worksheet(
    f"{TCVN_8723}, C.7.6",
    "0.01·{gravel_content}·{dry_density}/{gravel_density}",
    Example((30, 2.65, 1.85), 0.209434),
    order="dry_density < gravel_density",
)
def gravel_volume(
    gravel_content: GravelContent, gravel_density: GravelDensity, dry_density: DryDensity
) -> Annotated[
    float,
    Quantity("", 0, 1, "0.0000").of("M", "Phần thể tích sỏi sạn chiếm chỗ", "Volume fraction of gravel"),
]:
    """The fraction of the soil's volume that gravel takes."""
    slips.too_loose("dry_density", dry_density)
    if gravel_content > 50:
        note(
            "gravel_content", "vượt quá phạm vi 50 % của Phụ lục C", "is beyond the 50 % scope of Appendix C"
        )
    return 0.01 * gravel_content * dry_density / gravel_density


@worksheet(
    f"{TCVN_8723}, C.6.3.2",
    "(1 − 0.01·{gravel_content})·{gravel_density}·{dry_density}/({gravel_density} − "
    "0.01·{gravel_content}·{dry_density})",
    Example((30, 2.65, 1.85), 1.63807),
)
def matrix_dry_density(
    gravel_content: GravelContent, gravel_density: GravelDensity, dry_density: DryDensity
) -> Annotated[
    float, DENSITY.of("γc.đ", "Khối lượng thể tích khô của mẫu rút gọn", "Dry density of reduced specimen")
]:
    """The dry density of the soil between the gravel, in g/cm³."""
    if gravel_content == 100:
        raise impossible(
            "gravel_content", "không còn phần hạt nhỏ hơn 2 mm", "leaves no soil finer than 2 mm"
        )
    return (
        (1 - 0.01 * gravel_content)
        * dry_density
        / (1 - gravel_volume(gravel_content, gravel_density, dry_density))
    )


@worksheet(
    f"{TCVN_8723}, C.7.6",
    "{k}·2.72^(M/(1 − M)); M = 0.01·{gravel_content}·{dry_density}/{gravel_density}",
    Example((1e-5, 30, 2.65, 1.85), 1.30354e-5),
)
def k_gravelly(
    k: Permeability, gravel_content: GravelContent, gravel_density: GravelDensity, dry_density: DryDensity
) -> Permeability:
    """The whole soil's permeability from its reduced specimen's; always noted as an estimate."""
    share = gravel_volume(gravel_content, gravel_density, dry_density)
    note(None, "đây là trị số ước tính theo công thức thực nghiệm", "this is an empirical estimate")
    return k * math.pow(2.72, share / (1 - share))
