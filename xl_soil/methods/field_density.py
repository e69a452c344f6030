"""Field density by ring, sand replacement and water replacement: TCVN 8729:2012."""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean
from typing import Annotated, Optional

from xl_soil.language import Text, fold
from xl_soil.methods import slips
from xl_soil.methods.glossary import (
    DENSITY,
    LENGTH,
    MASS,
    MILLIMETRES,
    PI,
    TARE,
    TCVN_8729,
    TEXT,
    TRUTH,
    VOLUME,
    GravelContent,
    LargestParticle,
    WetDensity,
)
from xl_soil.numerals import within
from xl_soil.problems import flag, impossible, note
from xl_soil.quantity import ABOVE_ZERO, Quantity, quantity_of
from xl_soil.worksheet import OWN_RULE, Example, check, worksheet

LITRES = Quantity("L", 0, 1e5, "0.0")
Initial = Annotated[
    float, MASS.of("m1", "Khối lượng cát + ống đổ + phễu ban đầu", "Sand + cylinder + cone, before")
]
Remaining = Annotated[
    float,
    MASS.of(
        "m3",
        "Khối lượng cát còn lại + ống đổ + phễu",
        "Sand + cylinder + cone, after",
        also=("khối lượng cát còn lại + ống đổ + phễu sau khi rót cát vào hố",),
    ),
]
ConeSand = Annotated[
    float,
    MASS.of(
        "m2",
        "Khối lượng cát trong phễu và vòng đệm",
        "Sand in cone and base ring",
        also=("khối lượng trung bình của cát lấp đầy trong phễu và vòng đệm",),
    ),
]
Container = Annotated[float, TARE.of("m0", "Khối lượng thùng chuẩn", "Calibrating container")]
ContainerSand = Annotated[
    float,
    MASS.of(
        "m",
        "Khối lượng thùng chuẩn + cát",
        "Container + sand",
        also=("khối lượng của cát rót vào đầy thùng chuẩn + khối lượng thùng chuẩn",),
    ),
]
SandDensity = Annotated[
    float, DENSITY.of("γs", "Khối lượng thể tích của cát", "Density of the sand", usual=(1.1, 1.8))
]
SandInHole = Annotated[
    float,
    MASS.of("mb", "Khối lượng cát thế chỗ trong hố", "Sand in the hole", also=("khối lượng cát trong hố",)),
]
HoleVolume = Annotated[
    float,
    VOLUME.of("Vh", "Thể tích hố đào", "Volume of the hole", format="0", also=("thể tích hố", "hole volume")),
]
ConeVolume = Annotated[float, VOLUME.of("Vp", "Thể tích phễu", "Volume of the cone", also=("cone volume",))]
PitVolume = Annotated[
    float, Quantity("m³", ABOVE_ZERO, 100, "0.0000").of("Vh", "Thể tích hố đào", "Volume of the pit")
]
RingVolume = Annotated[
    float, VOLUME.of("V0", "Thể tích dao vòng", "Volume of ring", also=("ring volume", "thể tích", "V"))
]
RingWet = Annotated[
    float,
    MASS.of(
        "mw",
        "Khối lượng dao vòng + đất ẩm",
        "Ring + wet soil",
        also=("khối lượng dao vòng + đất", "khối lượng dao + đất", "khối lượng dao + đất ẩm"),
    ),
]
RingDiameter = Annotated[
    float,
    LENGTH.of(
        "d",
        "Đường kính trong của dao vòng",
        "Inner diameter of ring",
        also=("đường kính trong", "đường kính"),
    ),
]
RingSuits = Annotated[
    bool, TRUTH.of("", "Dao vòng phù hợp với lượng sỏi sạn", "Ring suits the gravel content")
]
_LIGHTEST_RING = 0.1  # g per cm³ of its volume; a thin aluminium ring has twice that
_DUG_OUT = ("mw", "Khối lượng đất ẩm lấy từ hố đào", "Wet soil from the hole")

# Ring diameter in mm, most gravel in %, largest particle in mm (5.1.1, 5.1.3.1).
_RINGS = ((100, 10, 5), (150, 20, 10), (200, 30, 20))
_LOWEST_RING = {100: 130, 150: 200, 200: 200}  # height by diameter, in mm
_LARGEST_FOR_SAND, _LARGEST_FOR_WATER = 60, 200


@worksheet(
    f"{TCVN_8729}, 5.1.6.1",
    "({ring_wet} − {ring})/{volume}",
    Example((1250, 3215, 1020.5), 1.92553),
    order="ring < ring_wet",
)
def ring_density(
    ring: Annotated[
        float,
        TARE.of(
            "m0",
            "Khối lượng dao vòng",
            "Mass of ring",
            also=("khối lượng dao", "khối lượng dao đai", "ring mass"),
        ),
    ],
    ring_wet: RingWet,
    volume: RingVolume,
) -> WetDensity:
    """Wet density of the soil in a ring or mould, in g/cm³; also 22 TCN 02-71, Appendix 5."""
    if not slips.tare_in_kg("ring", ring, ring_wet) and 0 < ring < _LIGHTEST_RING * volume:
        flag(
            "ring", "quá nhẹ so với thể tích {volume} cm³", "is too light for its {volume} cm³", volume=volume
        )
    return (ring_wet - ring) / volume


@worksheet(
    f"{TCVN_8729}, 5.2.4.1",
    "{initial} − mean({remaining})",
    Example((10000, (8548, 8550, 8552)), 1450.0),
    order="remaining < initial",
)
def cone_sand(initial: Initial, remaining: Sequence[Remaining]) -> ConeSand:
    """The sand that fills the cone and base ring, in g."""
    _check_weighings("remaining", [initial - left for left in remaining])
    return initial - fmean(remaining)


@worksheet(
    f"{TCVN_8729}, 5.2.4.2",
    "mean({container_sand}) − {container}",
    Example((2100, (7148, 7150, 7152)), 5050.0),
    order="container < container_sand",
)
def sand_in_container(
    container: Container, container_sand: Sequence[ContainerSand]
) -> Annotated[float, MASS.of("ma", "Khối lượng cát rót đầy thùng chuẩn", "Sand filling the container")]:
    """The sand that fills the calibrating container, in g."""
    slips.tare_in_kg("container", container, max(container_sand))
    _check_weighings("container_sand", [full - container for full in container_sand])
    return fmean(container_sand) - container


@worksheet(
    f"{TCVN_8729}, 5.2.4.2",
    "(mean({container_sand}) − {container})/{volume}",
    Example((2100, 7150, 3532.5), 1.42958),
)
def sand_density(
    container: Container,
    container_sand: Sequence[ContainerSand],
    volume: Annotated[float, VOLUME.of("V", "Thể tích thùng chuẩn", "Volume of container")],
) -> SandDensity:
    """Poured density of the standard sand, in g/cm³."""
    return sand_in_container(container, container_sand) / volume


@worksheet(
    f"{TCVN_8729}, 5.2.6.1",
    "{initial} − {cone_sand} − {remaining}",
    Example((10000, 1450, 4210), 4340.0),
    order="remaining < initial",
)
def sand_in_hole(initial: Initial, cone_sand: ConeSand, remaining: Remaining) -> SandInHole:
    """The sand that replaced the soil, in g."""
    if within(initial - remaining, cone_sand):
        raise impossible(
            "cone_sand",
            "phải nhỏ hơn lượng cát đã rót, {poured} g",
            "must be below the {poured} g of sand poured",
            poured=initial - remaining,
        )
    in_hole = initial - cone_sand - remaining
    if cone_sand < 0.02 * in_hole:
        flag("cone_sand", "quá nhỏ so với lượng cát trong hố", "is too little beside the sand in the hole")
    return in_hole


@check(f"{TCVN_8729}, 5.2.5.5")
def filled_as_calibrated(cone_initial: Initial, initial: Initial) -> None:
    if not within(abs(initial - cone_initial), 0.005 * cone_initial):
        note(
            "initial",
            "khác với {calibrated} g lúc hiệu chuẩn; tiêu chuẩn yêu cầu hai số này bằng nhau",
            "differs from the {calibrated} g at calibration; the standard wants them equal",
            calibrated=cone_initial,
        )


@worksheet(
    f"{TCVN_8729}, 5.2.6.2",
    "{wet_soil}·{sand_density}/{sand_in_hole}",
    Example((5890, 1.42958, 4340), 1.94014),
)
def sand_cone_density(
    wet_soil: Annotated[float, MASS.of(*_DUG_OUT)], sand_density: SandDensity, sand_in_hole: SandInHole
) -> WetDensity:
    """Wet density by sand replacement, in g/cm³."""
    return wet_soil * sand_density / sand_in_hole


@worksheet(f"{TCVN_8729}, 5.2.2", "{sand_in_hole}/{sand_density}", Example((4340, 1.4), 3100.0))
def hole_volume(
    sand_in_hole: SandInHole,
    # An unusual density is doubted once, where the soil's density is computed from it.
    sand_density: Annotated[float, replace(quantity_of(SandDensity), usual=(0, math.inf))],
) -> HoleVolume:
    """The volume of the hole in cm³, from the sand that filled it."""
    return sand_in_hole / sand_density


@worksheet(f"{TCVN_8729}, 5.2.2", "{wet_soil}/{hole_volume}", Example((1950, 1000), 1.95))
def hole_density(wet_soil: Annotated[float, MASS.of(*_DUG_OUT)], hole_volume: HoleVolume) -> WetDensity:
    """Wet density in g/cm³, where the hole's volume is known."""
    return wet_soil / hole_volume


@worksheet(
    f"{TCVN_8729}, 5.2.4.1", "{cone_volume}·{sand_density}", Example((1000, 1.45), 1450.0), when="cone_volume"
)
def cone_sand_by_volume(cone_volume: ConeVolume, sand_density: SandDensity) -> ConeSand:
    """The sand that fills a cone of known volume, in g."""
    return cone_volume * sand_density


@check(OWN_RULE, when="cone_volume")
def cone_volume_agrees(
    cone_volume: ConeVolume,
    sand_density: SandDensity,
    cone_initial: Initial,
    cone_remaining: Sequence[Remaining],
) -> None:
    slips.agrees_with_readings(
        "cone_volume", cone_volume, (cone_initial - fmean(cone_remaining)) / sand_density
    )


@check(OWN_RULE)
def own_ring_complete(
    ring_wet: RingWet,
    point_ring: Optional[Annotated[float, TARE.of("m0", "Khối lượng dao riêng", "Own ring's mass")]] = None,
    point_volume: Optional[RingVolume] = None,
    point_ring_no: Optional[Annotated[str, TEXT]] = None,
    ring_no: Optional[Annotated[str, TEXT]] = None,
) -> None:
    """Doubt a point that names another ring than the sheet's, and does not give its mass."""
    is_another = point_ring_no is not None and fold(point_ring_no) != fold(ring_no or "")
    if point_ring is None and (is_another or point_volume is not None):
        flag(
            "point_ring",
            "còn trống, mà điểm này dùng dao vòng khác với dao ghi ở đầu phiếu",
            "is blank, but this point has another ring than the one above the table",
        )


@worksheet(
    f"{TCVN_8729}, 5.3.6.1",
    "({total_water} − {ring_water})/1000",
    Example((17.4, 112.6), 0.0952),
    order="ring_water < total_water",
)
def pit_volume(
    ring_water: Annotated[
        float,
        LITRES.of(
            "V1",
            "Thể tích nước trong vòng chắn",
            "Water in the ring",
            also=(
                "thể tích ban đầu của nước trong vòng chắn định chuẩn",
                "thể tích ban đầu của nước trong vòng chắn định chuẩn ở phía trên bề mặt đất đã chuẩn bị",
            ),
        ),
    ],
    total_water: Annotated[
        float,
        LITRES.of(
            "V2",
            "Thể tích nước đổ đầy hố và vòng chắn",
            "Water in pit and ring",
            also=("thể tích nước đổ đầy vào hố và vòng chắn định chuẩn",),
        ),
    ],
) -> PitVolume:
    """The volume of the pit in m³, from litres of water."""
    return (total_water - ring_water) / 1000


@worksheet(f"{TCVN_8729}, 5.3.6.2", "{wet_soil}/(1000·{pit_volume})", Example((203.5, 0.0952), 2.13761))
def pit_density(
    wet_soil: Annotated[float, MASS.of(*_DUG_OUT, unit="kg", high=1e5)], pit_volume: PitVolume
) -> WetDensity:
    """Wet density by water replacement in g/cm³, from kg and m³."""
    return wet_soil / (1000 * pit_volume)


@worksheet(
    f"{TCVN_8729}, 5.1.3.1",
    Text(
        "dao nhỏ nhất cho {gravel_content} % sỏi sạn, hạt đến {largest_particle} mm",
        "smallest ring for {gravel_content} % gravel, particles to {largest_particle} mm",
    ),
    Example((15,), 150.0, printed=True),
)
def ring_size(
    gravel_content: GravelContent, largest_particle: Optional[LargestParticle] = None
) -> Annotated[float, MILLIMETRES.of("", "Đường kính dao vòng cần dùng", "Ring diameter to use", format="0")]:
    """The smallest ring that the standard allows: 100, 150 or 200 mm."""
    size = _smallest_ring(gravel_content, largest_particle)
    if size is None:
        raise impossible(None, *_NO_RING)
    return size


@worksheet(
    f"{TCVN_8729}, 5.1.1, 5.2.1, 5.3.1",
    Text(
        "phương pháp cho {gravel_content} % sỏi sạn, hạt đến {largest_particle} mm",
        "method for {gravel_content} % gravel, particles to {largest_particle} mm",
    ),
    Example((35,), "rót cát", printed=True),
)
def field_method(
    gravel_content: GravelContent, largest_particle: Optional[LargestParticle] = None
) -> Annotated[str, TEXT.of("", "Phương pháp hiện trường phù hợp", "Suitable field method")]:
    """The method for this soil: `dao vòng` (ring), `rót cát` (sand) or `thế nước` (water replacement)."""
    if _smallest_ring(gravel_content, largest_particle):
        return "dao vòng"
    if (largest_particle or 0) > _LARGEST_FOR_WATER:
        raise impossible("largest_particle", *_TOO_COARSE)
    return "rót cát" if (largest_particle or 0) <= _LARGEST_FOR_SAND else "thế nước"


@worksheet(
    f"{TCVN_8729}, 5.1.1",
    Text(
        "dao {diameter} cm đủ cho {gravel_content} % sỏi sạn",
        "a {diameter} cm ring serves {gravel_content} % gravel",
    ),
    Example((15, 10), False, printed=True),
)
def ring_suits(
    gravel_content: GravelContent,
    diameter: Optional[RingDiameter] = None,
    volume: Optional[RingVolume] = None,
) -> RingSuits:
    """Whether the ring method is suitable; with a diameter or a volume, whether that ring is."""
    size = _smallest_ring(gravel_content, None)
    if size is None:
        note(None, *_NO_RING)
        return False
    suits = ring_is_at_least(size, diameter, volume)
    if not suits:
        note("gravel_content", "cần dao vòng đường kính {size} mm", "needs a {size} mm ring", size=size)
    return suits


@worksheet(
    f"{TCVN_8729}, 5.1.1",
    Text(
        "dao vòng đủ lớn cho {gravel_content} % sỏi sạn",
        "the ring is large enough for {gravel_content} % gravel",
    ),
    Example((15, None, 1021), False),
)
def ring_verdict(
    gravel_content: GravelContent,
    diameter: Optional[RingDiameter] = None,
    volume: Optional[RingVolume] = None,
) -> Optional[RingSuits]:
    """Whether this ring is suitable. A pass stays blank while the ring's size is not given."""
    suits = ring_suits(gravel_content, diameter, volume)
    return None if suits and diameter is None and volume is None else suits


@check(f"{TCVN_8729}, 5.1.3.1")
def ring_is_standard(diameter: Optional[RingDiameter] = None, volume: Optional[RingVolume] = None) -> None:
    if not ring_is_at_least(100, diameter, volume):
        note(
            None,
            "dao vòng nhỏ hơn cỡ nhỏ nhất của tiêu chuẩn, đường kính 100 mm",
            "the ring is smaller than the standard's smallest, of 100 mm diameter",
        )


@worksheet(f"{TCVN_8729}, 5.2.1", "{largest_particle} ≤ 60", Example((40,), True, printed=True))
def sand_cone_suits(
    largest_particle: LargestParticle,
) -> Annotated[bool, TRUTH.of("", "Phương pháp phù hợp với cỡ hạt", "Method suits the particle size")]:
    """Whether sand replacement is suitable for this soil; noted if not."""
    suits = largest_particle <= _LARGEST_FOR_SAND
    if not suits:
        note(
            "largest_particle",
            "vượt quá 60 mm, hãy dùng phương pháp thế nước",
            "is above 60 mm; use water replacement",
        )
    return suits


@worksheet(
    f"{TCVN_8729}, 5.3.1, 5.3.3.1",
    "{largest_particle} ≤ 200; 1000·{ring_diameter} ≥ 5·{largest_particle}",
    Example((0.5, 120), False),
)
def pit_suits(
    ring_diameter: Annotated[
        float, Quantity("m", ABOVE_ZERO, 10, "0.00").of("D", "Đường kính vòng chắn", "Diameter of the ring")
    ],
    largest_particle: LargestParticle,
) -> Annotated[bool, TRUTH.of("", "Vòng chắn phù hợp với cỡ hạt", "Ring suits the particle size")]:
    """Whether water replacement with this ring is suitable for this soil; noted if not."""
    if largest_particle > _LARGEST_FOR_WATER:
        note("largest_particle", *_TOO_COARSE)
        return False
    suits = within(5 * largest_particle, 1000 * ring_diameter)
    if not suits:
        note("ring_diameter", "nhỏ hơn 5 lần cỡ hạt lớn nhất", "is under 5 times the largest particle")
    return suits


_NO_RING = Text(
    "sỏi sạn trên 30 % hoặc hạt trên 20 mm: không dùng dao vòng, hãy dùng phương pháp hố đào",
    "over 30 % gravel or particles over 20 mm: no ring serves; use sand or water replacement",
)
_TOO_COARSE = Text("vượt quá giới hạn 200 mm của tiêu chuẩn", "is beyond the standard's 200 mm limit")


def _smallest_ring(gravel_content: float, largest_particle: Optional[float]) -> Optional[float]:
    for size, most_gravel, largest in _RINGS:
        if within(gravel_content, most_gravel) and (largest_particle or 0) <= largest:
            return float(size)
    return None


def ring_is_at_least(size: float, diameter: Optional[float], volume: Optional[float]) -> bool:
    """Return whether a ring's diameter is at least `size` mm. Without it, its volume decides, within 5 %."""
    if diameter is not None:
        return within(size - 10 * diameter, 0.1)
    return volume is None or 1000 * volume >= 0.95 * PI * size**2 / 4 * _LOWEST_RING[int(size)]


def _check_weighings(argument: str, weighings: Sequence[float]) -> None:
    if len(weighings) < 3:
        note(
            argument,
            "cần ít nhất 3 lần cân, mới có {count}",
            "needs at least 3 weighings, not {count}",
            count=len(weighings),
        )
    if not within(max(weighings) - min(weighings), 0.02 * fmean(weighings)):
        flag(
            argument,
            "Các lần cân cát hiệu chuẩn chênh nhau quá 2 %: từ {low} đến {high} g cát",
            "The calibration weighings are more than 2 % apart: {low} to {high} g of sand",
            item=slips.odd_one(weighings),
            low=min(weighings),
            high=max(weighings),
        )
