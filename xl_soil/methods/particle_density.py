"""Particle density by pycnometer. The limit between parallels is ours, after GOST 5180-2015."""

from collections.abc import Sequence
from statistics import fmean
from typing import Annotated, Optional

from xl_soil.methods import slips
from xl_soil.methods.glossary import FINE_MASS, FINE_TARE, SOLID_DENSITY
from xl_soil.numerals import within
from xl_soil.problems import flag, impossible, note
from xl_soil.quantity import Quantity
from xl_soil.worksheet import OWN_RULE, Example, check, worksheet

_MOST_APART = 0.02  # g/cm³

DrySoil = Annotated[
    float, FINE_MASS.of("m", "Khối lượng đất khô", "Mass of dry soil", also=("đất khô", "dry soil"))
]
LiquidDensity = Annotated[
    float,
    Quantity("g/cm³", 0.6, 1.6, "0.0000").of(
        "ρn",
        "Khối lượng riêng của chất lỏng",
        "Density of the liquid",
        also=(
            "khối lượng riêng của nước",
            "khối lượng riêng của dầu hỏa",
            "density of water",
            "water density",
        ),
    ),
]
MeasuredDensity = Annotated[
    float,
    SOLID_DENSITY.of(
        "ρs",
        "Khối lượng riêng của đất",
        "Particle density",
        format="0.000",
        usual=(2.0, 3.3),
        also=("khối lượng riêng", "khối lượng riêng hạt", "Gs"),
    ),
]


@worksheet(OWN_RULE, "{flask_soil} − {flask}", Example((38.52, 53.52), 15.0), order="flask < flask_soil")
def pycnometer_soil(
    flask: Annotated[
        float,
        FINE_TARE.of(
            "mb", "Khối lượng bình", "Mass of flask", also=("khối lượng bình tỷ trọng", "mass of pycnometer")
        ),
    ],
    flask_soil: Annotated[
        float,
        FINE_MASS.of(
            "mbđ",
            "Khối lượng bình + đất khô",
            "Flask + dry soil",
            also=("bình + đất", "pycnometer + dry soil"),
        ),
    ],
) -> DrySoil:
    """The dry soil in a pycnometer, in g."""
    slips.tare_in_kg("flask", flask, flask_soil)
    return flask_soil - flask


@worksheet(
    OWN_RULE,
    "0.99997495·(1 − ({temperature} − 3.983035)²·({temperature} + 301.797)"
    "/(522528.9·({temperature} + 69.34881)))",
    Example((20,), 0.998207),
)
def water_density(
    temperature: Annotated[
        float,
        Quantity("°C", 0, 40, "0.0", usual=(5, 40)).of(
            "T", "Nhiệt độ của nước", "Water temperature", also=("nhiệt độ", "temperature")
        ),
    ],
) -> LiquidDensity:
    """The density of pure water from 0 to 40 °C, in g/cm³, by the formula of Tanaka and others (2001)."""
    below_densest = (
        (temperature - 3.983035) ** 2 * (temperature + 301.797) / (522528.9 * (temperature + 69.34881))
    )
    return 0.99997495 * (1 - below_densest)


@worksheet(
    OWN_RULE,
    "{dry_soil}·{liquid_density}/({dry_soil} + {flask_water} − {flask_soil_water})",
    Example((15, 140.20, 149.62), 2.68817),
    order="flask_water < flask_soil_water",
)
def particle_density(
    dry_soil: DrySoil,
    flask_water: Annotated[
        float,
        FINE_MASS.of(
            "m2", "Khối lượng bình + nước", "Flask + water", also=("bình + nước", "pycnometer + water")
        ),
    ],
    flask_soil_water: Annotated[
        float,
        FINE_MASS.of(
            "m1",
            "Khối lượng bình + đất + nước",
            "Flask + soil + water",
            also=(
                "khối lượng bình + nước + đất",
                "khối lượng bình + huyền phù",
                "bình + đất + nước",
                "pycnometer + soil + water",
            ),
        ),
    ],
    liquid_density: LiquidDensity = 1.0,
) -> MeasuredDensity:
    """The density of the soil's grains from one pycnometer, in g/cm³."""
    displaced = dry_soil + flask_water - flask_soil_water
    if within(displaced, 0):
        raise impossible(
            "flask_soil_water",
            "phải nhỏ hơn tổng của bình + nước và đất khô, {total} g",
            "must be below the sum of flask + water and the dry soil, {total} g",
            total=dry_soil + flask_water,
        )
    return dry_soil * liquid_density / displaced


@worksheet(OWN_RULE, "mean({densities})", Example(((2.68, 2.69),), 2.685))
def particle_density_mean(densities: Sequence[MeasuredDensity]) -> MeasuredDensity:
    """The mean of parallel pycnometers, in g/cm³; doubted if they are more than 0.02 apart."""
    if len(densities) < 2:
        note(None, "mới có một bình, cần hai bình song song", "only one flask; two in parallel are needed")
    if not within(max(densities) - min(densities), _MOST_APART):
        flag(
            "densities",
            "Các bình song song chênh nhau hơn 0,02 g/cm³ (giới hạn của xl-soil): từ {low} đến {high}",
            "Parallel flasks are more than 0.02 g/cm³ apart (xl-soil's limit): {low} to {high}",
            item=slips.odd_one(densities),
            low=round(min(densities), 4),
            high=round(max(densities), 4),
        )
    return fmean(densities)


@check(OWN_RULE)
def liquid_is_known(flask_density: MeasuredDensity, liquid_density: Optional[LiquidDensity] = None) -> None:
    """Doubts a flask without a temperature, since the liquid then counts as 1 g/cm³."""
    if liquid_density is None:
        flag(
            "liquid_density",
            "Chưa có nhiệt độ của nước, nên ρn được lấy bằng 1 g/cm³",
            "The water's temperature is blank, so ρn is taken as 1 g/cm³",
        )
