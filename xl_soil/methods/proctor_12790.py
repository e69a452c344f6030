"""What TCVN 12790:2020 adds to the compaction test: its eight methods, and oversize particles."""

from typing import Annotated, NamedTuple, Optional

from xl_soil.language import Text
from xl_soil.methods.field_density import ring_density
from xl_soil.methods.glossary import (
    MASS,
    MOISTURE,
    SOLID_DENSITY,
    TARE,
    TEXT,
    VOLUME,
    Can,
    CanWet,
    MaxDryDensity,
    OptimumWater,
    WetDensity,
)
from xl_soil.methods.proctor import (
    CORRECTED_MAXIMUM,
    CORRECTED_OPTIMUM,
    OversizeContent,
    corrected_max_density,
    corrected_optimum,
)
from xl_soil.numerals import round_half_away, within
from xl_soil.problems import flag, impossible, note
from xl_soil.quantity import Quantity
from xl_soil.worksheet import Example, check, worksheet

TCVN_12790 = "TCVN 12790:2020"
_MOST_UNCORRECTED = 5  # % of oversize (4.2.5)


class _Variant(NamedTuple):
    mould: int  # cm³
    tolerance: int
    sieve: float  # mm
    blows: int
    most_oversize: int  # %
    least_moisture_sample: int  # g


# Tables 1 and 2: the rammer in kg, its drop in mm, and the layers; then A to D.
_EFFORTS = {"I": (2.495, 305, 3), "II": (4.536, 457, 5)}
_VARIANTS = {
    "A": _Variant(943, 14, 4.75, 25, 40, 100),
    "B": _Variant(2124, 25, 4.75, 56, 40, 100),
    "C": _Variant(943, 14, 19.0, 25, 30, 500),
    "D": _Variant(2124, 25, 19.0, 56, 30, 500),
}
_SPELLINGS = {
    f"{effort}-{variant}": tuple(
        f"{numeral}{joint}{variant}"
        for numeral in (effort, len(effort))
        for joint in ("", "-", " ", " - ", "–")
    )
    for effort in _EFFORTS
    for variant in _VARIANTS
}
CompactionMethod = Annotated[
    str,
    Quantity(kind="choice", choices=_SPELLINGS).of(
        "", "Phương pháp đầm", "Compaction method", also=("phương pháp đầm nén", "phương pháp", "method")
    ),
]
MouldVolume = Annotated[float, VOLUME.of("V", "Thể tích cối", "Volume of mould", also=("dung tích cối",))]
BulkGravity = Annotated[
    float,
    SOLID_DENSITY.of(
        "Gsb",
        "Tỷ trọng khối của hạt quá cỡ",
        "Bulk specific gravity of oversize",
        unit="",
        format="0.000",
        usual=(1.8, 3.2),
        also=("tỷ trọng khối", "tỷ trọng hạt quá cỡ", "bulk specific gravity"),
    ),
]
OversizeWet = Annotated[float, TARE.of("Mqc", "Khối lượng ẩm phần quá cỡ", "Wet mass of oversize")]
OversizeWater = Annotated[
    float, MOISTURE.of("Wqc", "Độ ẩm của hạt quá cỡ", "Water content of oversize", usual=(0.1, 15))
]


def _above_5(corrected: str, measured: str) -> Text:
    return Text(
        f"{corrected} nếu {{oversize_content}} > 5, không thì {measured}",
        f"{corrected} if {{oversize_content}} > 5, else {measured}",
    )


@worksheet(
    f"{TCVN_12790}, Table 1, 2",
    Text("thông số của {compaction_method}", "what {compaction_method} prescribes"),
    Example(("II-D",), "4,536 kg; 457 mm; 5 × 56; 19 mm", printed=True),
)
def compaction_effort(
    compaction_method: CompactionMethod,
) -> Annotated[
    str, TEXT.of("", "Chày; chiều cao rơi; số lớp × số chày; sàng", "Rammer; drop; layers × blows; sieve")
]:
    """The rammer, its drop, the layers and blows, and the sieve of a method from I-A to II-D."""
    rammer, drop, layers = _EFFORTS[compaction_method.partition("-")[0]]
    variant = _variant(compaction_method)
    return f"{rammer} kg; {drop} mm; {layers} × {variant.blows}; {variant.sieve:g} mm".replace(".", ",")


@worksheet(
    f"{TCVN_12790}, 8.2",
    "({mould_wet} − {mould})/{volume}",
    Example((4200, 6086, 943), 2.0),
    order="mould < mould_wet",
)
def compacted_density(
    mould: Annotated[float, TARE.of("m0", "Khối lượng cối", "Mass of mould")],
    mould_wet: Annotated[float, MASS.of("mw", "Khối lượng cối + đất ẩm", "Mould + wet soil")],
    volume: MouldVolume,
) -> WetDensity:
    """Wet density of one compacted point, in g/cm³. The standard has two moulds, so none is assumed."""
    return ring_density(mould, mould_wet, volume)


@worksheet(
    f"{TCVN_12790}, A.1, A.2, A.4",
    "100/(1 + {passing_wet}·(100 + {oversize_water})/({oversize_wet}·(100 + {passing_water})))",
    Example((27000, 8, 5100, 2), 16.6667),
)
def oversize_content(
    passing_wet: Annotated[
        float, MASS.of("Mtc", "Khối lượng ẩm phần lọt sàng", "Wet mass passing the sieve")
    ],
    passing_water: Annotated[
        float, MOISTURE.of("Wtc", "Độ ẩm phần lọt sàng", "Water content of the passing")
    ],
    oversize_wet: OversizeWet,
    oversize_water: OversizeWater = 2.0,
) -> OversizeContent:
    """The oversize share of the dry mass, in %, from the two fractions weighed wet."""
    passing = 100 * passing_wet / (100 + passing_water)
    oversize = 100 * oversize_wet / (100 + oversize_water)
    return 100 * oversize / (oversize + passing)


@worksheet(
    f"{TCVN_12790}, B.1",
    "{oven_dry}/({surface_dry} − {submerged})",
    Example((2000, 2030, 1260), 2.59740),
    order="submerged < oven_dry <= surface_dry",
)
def bulk_specific_gravity(
    oven_dry: Annotated[float, MASS.of("A", "Khối lượng hạt sấy khô", "Oven-dry mass")],
    surface_dry: Annotated[float, MASS.of("B", "Khối lượng hạt bão hoà, khô mặt", "Surface-dry mass")],
    submerged: Annotated[float, MASS.of("C", "Khối lượng hạt cân trong nước", "Mass in water")],
) -> BulkGravity:
    """The bulk specific gravity of the oversize particles, from their three masses."""
    return oven_dry / (surface_dry - submerged)


@worksheet(
    f"{TCVN_12790}, 4.2.5, A.6",
    _above_5(CORRECTED_MAXIMUM, "{max_dry_density}"),
    Example((1.95, 30, 2.6), 2.10811),
    cases=lambda maximum, share, gravity: CORRECTED_MAXIMUM if is_corrected(share) else "{max_dry_density}",
)
def max_density_with_oversize(
    max_dry_density: MaxDryDensity,
    oversize_content: OversizeContent,
    oversize_density: Optional[BulkGravity] = None,
) -> MaxDryDensity:
    """γmax corrected for oversize above 5 %, and unchanged up to 5 %."""
    if 0 < oversize_content < 1:
        flag(
            "oversize_content",
            "nhỏ hơn 1 %: hãy nhập 30 cho 30 %, không nhập 0,3",
            "is under 1 %: type 30 for 30 %, not 0.3",
        )
    if not _needs_correction(oversize_content):
        return max_dry_density
    if oversize_density is None:
        raise impossible(
            "oversize_content",
            "trên 5 % nên phải hiệu chỉnh γmax: hãy nhập tỷ trọng khối Gsb",
            "is above 5 %, so γmax must be corrected: give the bulk specific gravity Gsb",
        )
    if oversize_density <= max_dry_density:
        flag("oversize_density", "không lớn hơn γmax, nên làm γmax giảm", "is not above γmax, and lowers it")
    return corrected_max_density(max_dry_density, oversize_content, oversize_density)


@worksheet(
    f"{TCVN_12790}, 4.2.5, A.5",
    _above_5(CORRECTED_OPTIMUM, "{optimum_water}"),
    Example((13.5, 8.5), 12.5225),
    cases=lambda optimum, share, water: CORRECTED_OPTIMUM if is_corrected(share) else "{optimum_water}",
)
def optimum_with_oversize(
    optimum_water: OptimumWater, oversize_content: OversizeContent, oversize_water: OversizeWater = 2.0
) -> OptimumWater:
    """W0 corrected for oversize above 5 %, and unchanged up to 5 %."""
    if not _needs_correction(oversize_content):
        return optimum_water
    return corrected_optimum(optimum_water, oversize_content, oversize_water)


@check(f"{TCVN_12790}, Table 1, 2")
def mould_suits(volume: MouldVolume, compaction_method: Optional[CompactionMethod] = None) -> None:
    """Doubt a volume that is not the method's: it would change γmax, and so every K."""
    variants = [_variant(compaction_method)] if compaction_method else [_VARIANTS["A"], _VARIANTS["B"]]
    if not any(within(abs(volume - variant.mould), variant.tolerance) for variant in variants):
        flag(
            "volume",
            "khác với cối của phương pháp: {moulds} cm³",
            "is not that of the method's mould: {moulds} cm³",
            moulds=[f"{variant.mould} ± {variant.tolerance}" for variant in variants],
        )


@check(f"{TCVN_12790}, A.4")
def oversize_complete(oversize_wet: OversizeWet, oversize_content: Optional[OversizeContent] = None) -> None:
    if oversize_wet and oversize_content is None:
        flag(
            "oversize_wet",
            "chưa được hiệu chỉnh: hãy nhập khối lượng và độ ẩm của phần lọt sàng",
            "is not corrected for: give the mass and water content of what passed the sieve",
        )


@check(f"{TCVN_12790}, 4.2.4")
def oversize_suits(oversize_content: OversizeContent, compaction_method: CompactionMethod) -> None:
    most = _variant(compaction_method).most_oversize
    if not within(oversize_content, most):
        note(
            "oversize_content",
            "vượt quá {most} % mà phương pháp {method} cho phép",
            "is above the {most} % that method {method} allows",
            most=most,
            method=compaction_method,
        )


@check(f"{TCVN_12790}, Table 1, 2")
def moisture_sample_suits(can: Can, can_wet: CanWet, compaction_method: CompactionMethod) -> None:
    least = _variant(compaction_method).least_moisture_sample
    if not within(least, can_wet - can):
        note(
            None,
            "có mẫu độ ẩm nhẹ hơn {least} g mà phương pháp {method} yêu cầu",
            "a moisture sample is under the {least} g that method {method} asks for",
            least=least,
            method=compaction_method,
        )


def is_corrected(oversize_content: float) -> bool:
    """Whether P, as reported to 0.1 %, calls for the correction."""
    return round_half_away(oversize_content, 1) > _MOST_UNCORRECTED


def _needs_correction(oversize_content: float) -> bool:
    if oversize_content and not is_corrected(oversize_content):
        note(None, "hạt quá cỡ không quá 5 % thì không hiệu chỉnh", "oversize up to 5 % is not corrected for")
    return is_corrected(oversize_content)


def _variant(compaction_method: str) -> _Variant:
    return _VARIANTS[compaction_method[-1]]
