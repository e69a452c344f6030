"""Soil classes and look-up tables: 22 TCN 02-71, Tables 1 and 5–9, Appendices 3 and 11."""

from collections.abc import Mapping
from typing import Annotated, TypeVar

from xl_soil.language import Text
from xl_soil.methods.compaction_control import Passes, Required
from xl_soil.methods.glossary import (
    COUNT,
    SHARE,
    TCN_02_71,
    TEXT,
    MaxDryDensity,
    OptimumWater,
    ParticleDensity,
    choice,
)
from xl_soil.problems import impossible
from xl_soil.quantity import Quantity
from xl_soil.worksheet import Example, worksheet

_SOILS = {  # the English name, then other spellings
    "cát": ("sand",),
    "cát nhẹ": ("light sand", "á cát nhẹ"),
    "cát nặng": ("heavy sand", "á cát nặng"),
    "á cát": ("sandy loam", "cát pha", "clayey sand"),
    "á sét": ("loam", "sét pha", "thịt", "clay loam", "sandy clay"),
    "sét": ("clay",),
    "hữu cơ": ("organic", "nhiều chất mục"),
}
_SOIL_NAMES = {soil: Text(soil, spellings[0]) for soil, spellings in _SOILS.items()}
Soil = Annotated[str, choice(_SOIL_NAMES, _SOILS).of("", "Loại đất", "Soil type")]
SoilClass = Annotated[str, TEXT.of("", "Loại đất", "Soil class")]
Region = Annotated[
    str,
    Quantity(
        kind="choice",
        choices={"đồng bằng": ("plain", "delta", "lowland"), "vùng núi": ("núi", "mountain", "upland")},
    ).of("", "Vùng", "Region"),
]
Bound = Annotated[
    str,
    Quantity(kind="choice", choices={"min": ("low", "thấp"), "mid": ("giữa",), "max": ("high", "cao")}).of(
        "", "Vị trí trong khoảng", "End of the range"
    ),
]

_BLOWS = {"cát nhẹ": 20, "cát nặng": 25, "á sét": 30, "sét": 40}
_FLOAT_SCALES = {"hữu cơ": 2.60, "á cát": 2.60, "á sét": 2.65, "sét": 2.70}
_AIR_VOIDS = {"á cát": 4, "á sét": 5, "sét": 6}
_PARTICLE_DENSITIES = {
    "hữu cơ": (2.5, 2.6),
    "cát": (2.65, 2.65),
    "á cát": (2.64, 2.69),
    "á sét": (2.68, 2.72),
    "sét": (2.72, 2.76),
}
_OPTIMA = {
    "đồng bằng": {"á cát": (11, 15), "á sét": (14, 19), "sét": (19, 24)},
    "vùng núi": {"á cát": (14, 19), "á sét": (18, 24), "sét": (23, 29)},
}
_MAXIMA = {
    "đồng bằng": {"á cát": (1.80, 1.95), "á sét": (1.68, 1.80), "sét": (1.58, 1.70)},
    "vùng núi": {"á cát": (1.68, 1.80), "á sét": (1.60, 1.70), "sét": (1.50, 1.60)},
}
_RAMMER_PASSES = {
    30.0: {90.0: {"á cát": (7, 12), "á sét": (6, 10)}, 85.0: {"á cát": (5, 8), "á sét": (4, 7)}},
    40.0: {90.0: {"á cát": (5, 7), "á sét": (4, 6)}, 85.0: {"á cát": (3, 5), "á sét": (3, 4)}},
}
_BORROW_FACTORS = {
    95.0: {"cát": 1.10, "á cát": 1.13, "á sét": 1.20, "sét": 1.00},
    90.0: {"cát": 1.06, "á cát": 1.10, "á sét": 1.16, "sét": 0.97},
    85.0: {"cát": 1.00, "á cát": 1.07, "á sét": 1.10, "sét": 0.95},
}
_Key = TypeVar("_Key")
_Entry = TypeVar("_Entry")


def _look_up(keys: str) -> Text:
    return Text(f"tra bảng ({keys})", f"look-up ({keys})")


@worksheet(f"{TCN_02_71}, Appendix 8", _look_up("{clay_content}"), Example((25,), "á sét", printed=True))
def class_by_clay(
    clay_content: Annotated[float, SHARE.of("", "Hàm lượng hạt sét", "Clay content")],
) -> SoilClass:
    """The class of a soil: `sét` above 30 % clay, `á sét` from 10 %, `á cát` below."""
    return _soil_class(clay_content, 10, 30)


@worksheet(f"{TCN_02_71}, Appendix 8", _look_up("{index}"), Example((18,), "sét", printed=True))
def class_by_plasticity(
    index: Annotated[float, SHARE.of("Wd", "Chỉ số dẻo", "Plasticity index", high=1000)],
) -> SoilClass:
    """The class of a soil: `sét` above an index of 17, `á sét` from 7, `á cát` below."""
    return _soil_class(index, 7, 17)


@worksheet(f"{TCN_02_71}, Table 1", _look_up("{soil}"), Example(("sét",), 40.0, printed=True))
def blows_per_layer(
    soil: Soil,
) -> Annotated[float, COUNT.of("", "Số lần giã cho một tầng", "Blows per layer")]:
    """Rammer blows for each of the mould's three layers."""
    return _row(_BLOWS, "soil", soil)


@worksheet(f"{TCN_02_71}, Appendix 3", _look_up("{soil}"), Example(("á sét",), 2.65, printed=True))
def float_scale(soil: Soil) -> ParticleDensity:
    """The scale of Kovalev's float on which to read dry density."""
    return _row(_FLOAT_SCALES, "soil", soil)


@worksheet(f"{TCN_02_71}, Appendix 11", _look_up("{soil}"), Example(("sét",), 6.0, printed=True))
def typical_air_voids(
    soil: Soil,
) -> Annotated[float, SHARE.of("V", "Thể tích không khí còn lại", "Air voids")]:
    """The air left in fully compacted soil, in %."""
    return _row(_AIR_VOIDS, "soil", soil)


@worksheet(f"{TCN_02_71}, Table 6", _look_up("{soil}; {bound}"), Example(("sét", "max"), 2.76, printed=True))
def typical_particle_density(soil: Soil, bound: Bound = "mid") -> ParticleDensity:
    """Particle density of soils in northern Vietnam, in g/cm³."""
    return _pick(_row(_PARTICLE_DENSITIES, "soil", soil), bound)


@worksheet(
    f"{TCN_02_71}, Table 7",
    _look_up("{soil}; {region}; {bound}"),
    Example(("sét", "đồng bằng", "min"), 1.58, printed=True),
)
def typical_max_density(soil: Soil, region: Region, bound: Bound = "mid") -> MaxDryDensity:
    """γmax of soils in northern Vietnam, in g/cm³."""
    return _pick(_row(_MAXIMA[region], "soil", soil), bound)


@worksheet(
    f"{TCN_02_71}, Table 7",
    _look_up("{soil}; {region}; {bound}"),
    Example(("sét", "vùng núi", "max"), 29.0, printed=True),
)
def typical_optimum(soil: Soil, region: Region, bound: Bound = "mid") -> OptimumWater:
    """W0 of soils in northern Vietnam, in %."""
    return _pick(_row(_OPTIMA[region], "soil", soil), bound)


@worksheet(
    f"{TCN_02_71}, Table 8",
    _look_up("{required}; {soil}; {rammer}; {bound}"),
    Example((90, "á sét", 30), 10.0, printed=True),
)
def rammer_passes(
    required: Required,
    soil: Soil,
    rammer: Annotated[float, Quantity("kg", 1, 1e3).of("", "Khối lượng đầm tay", "Mass of hand rammer")],
    bound: Bound = "max",
) -> Passes:
    """Passes of a 30 or 40 kg hand rammer over a 15 cm layer, for K of 85 or 90."""
    by_soil = _row(_row(_RAMMER_PASSES, "rammer", rammer), "required", required)
    return _pick(_row(by_soil, "soil", soil), bound)


@worksheet(
    f"{TCN_02_71}, Appendix 14", _look_up("{required}; {soil}"), Example((95, "á sét"), 1.20, printed=True)
)
def borrow_factor(
    required: Required, soil: Soil
) -> Annotated[float, Quantity(format="0.00").of("β", "Hệ số đất đào trên đất đắp", "Borrow factor")]:
    """The volume to dig for each volume of compacted fill, for K of 85, 90 or 95."""
    return _row(_row(_BORROW_FACTORS, "required", required), "soil", soil)


def _soil_class(value: float, loam_from: float, clay_above: float) -> str:
    value = round(value, 9)  # an index is often a difference, such as 38.2 − 21.2
    return "sét" if value > clay_above else "á sét" if value >= loam_from else "á cát"


def _row(table: Mapping[_Key, _Entry], argument: str, key: _Key) -> _Entry:
    if key not in table:
        raise impossible(
            argument,
            "không có trong bảng, bảng chỉ có: {keys}",
            "is not in the table, which has only: {keys}",
            keys=list(table),
        )
    return table[key]


def _pick(span: tuple[float, float], bound: str) -> float:
    return {"min": span[0], "mid": (span[0] + span[1]) / 2, "max": span[1]}[bound]
