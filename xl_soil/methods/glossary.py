"""Kinds of quantity, and the quantities that several methods share.

Ranges are what is physically possible: wide enough for peat and mine tailings and narrow enough to catch a
wrong unit. A quantity that one method alone uses is defined in that method's file.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Optional

from xl_soil.language import Text
from xl_soil.quantity import ABOVE_ZERO, Quantity

TCVN_8720 = "TCVN 8720:2012"
TCVN_8723 = "TCVN 8723:2012"
TCVN_8724 = "TCVN 8724:2012"
TCVN_8729 = "TCVN 8729:2012"
TCN_02_71 = "22 TCN 02-71"

PI = 3.14  # as the standards prescribe, so that results agree with a checker's hand calculation

LOOSEST_FILL = 0.7  # g/cm³, dry; only peat is lighter

NUMBER = Quantity()
COUNT = Quantity("", 1, 1e4, "0", counts=True)
TEXT = Quantity(kind="text", format="@")
TRUTH = Quantity(kind="truth")
MOMENT = Quantity("", 0, 2958465, "[<1]hh:mm;dd/mm/yyyy hh:mm", kind="moment")
MASS = Quantity("g", ABOVE_ZERO, 1e7, "0.0")
TARE = Quantity("g", 0, 1e7, "0.0")  # a container may be tared to zero
FINE_MASS = Quantity("g", ABOVE_ZERO, 1e7, "0.00")
FINE_TARE = Quantity("g", 0, 1e7, "0.00")
LENGTH = Quantity("cm", ABOVE_ZERO, 1e4, "0.00")
MILLIMETRES = Quantity("mm", ABOVE_ZERO, 1e4, "0.0")
AREA = Quantity("cm²", ABOVE_ZERO, 1e8, "0.00")
VOLUME = Quantity("cm³", ABOVE_ZERO, 1e12, "0.0")
SHARE = Quantity("%", 0, 100, "0.0")
DENSITY = Quantity("g/cm³", 0.01, 6, "0.000", usual=(0.01, 2.9))
SOLID_DENSITY = Quantity("g/cm³", 1.01, 6, "0.00")
MOISTURE = Quantity(
    "%",
    0,
    3000,
    "0.00",
    usual=(1, 3000),
    doubt=Text(
        "nhỏ hơn 1 %: nếu ô có định dạng %, hãy nhập 18,5 thay cho 18,5%",
        "is under 1 %: if the cell is formatted as %, type 18.5, not 18.5%",
    ),
)


@dataclass(frozen=True, eq=False)
class Choice(Quantity):
    names: Mapping[str, Text] = field(default_factory=dict)  # how a page shows each key


def choice(names: Mapping[str, Text], also: Optional[Mapping[str, tuple[str, ...]]] = None) -> Quantity:
    """Return a choice among the keys of `names`. Each may be typed as its key, a name, or as in `also`."""
    spellings = {key: (*name, *(also or {}).get(key, ())) for key, name in names.items()}
    return Choice(kind="choice", choices=spellings, names=names)


def choice_name(quantity: Quantity, key: str) -> Text:
    """Return how a page shows a choice. Any other text is shown as it is."""
    return quantity.names[key] if isinstance(quantity, Choice) else Text(key, key)


Can = Annotated[float, FINE_TARE.of("mh", "Khối lượng hộp", "Mass of can", also=("can mass", "tare"))]
CanWet = Annotated[float, FINE_MASS.of("g1", "Khối lượng hộp + đất ẩm", "Can + wet soil")]
CanDry = Annotated[float, FINE_MASS.of("g2", "Khối lượng hộp + đất khô", "Can + dry soil")]
WaterContent = Annotated[
    float, MOISTURE.of("W", "Độ ẩm của đất", "Water content", also=("độ ẩm", "moisture content", "moisture"))
]
WetDensity = Annotated[
    float,
    DENSITY.of(
        "γw",
        "Khối lượng thể tích đất tự nhiên",
        "Wet density",
        also=(
            "khối lượng thể tích đất ẩm",
            "khối lượng thể tích ướt",
            "dung trọng ướt",
            "dung trọng tự nhiên",
            "dung trọng ẩm",
            "bulk density",
        ),
        usual=(0.7, 2.9),
    ),
]
DryDensity = Annotated[
    float,
    DENSITY.of(
        "γc",
        "Khối lượng thể tích đất khô",
        "Dry density",
        also=("khối lượng thể tích khô", "dung trọng khô", "γk", "γd"),
    ),
]
ParticleDensity = Annotated[
    float,
    SOLID_DENSITY.of("ρs", "Khối lượng riêng của đất", "Particle density", also=("khối lượng riêng", "Gs")),
]
GravelDensity = Annotated[
    float,
    SOLID_DENSITY.of("ρG", "Khối lượng riêng của sỏi sạn", "Particle density of gravel", usual=(2, 3.5)),
]
GravelContent = Annotated[
    float,
    SHARE.of(
        "mG",
        "Hàm lượng sỏi sạn (hạt > 2 mm)",
        "Gravel content (> 2 mm)",
        also=("hàm lượng sỏi sạn", "gravel content", "khối lượng của phần vật liệu hạt > 2 mm"),
    ),
]
LargestParticle = Annotated[float, MILLIMETRES.of("dmax", "Cỡ hạt lớn nhất", "Largest particle")]
MaxDryDensity = Annotated[
    float,
    DENSITY.of(
        "γmax",
        "Khối lượng thể tích đất khô tiêu chuẩn",
        "Maximum dry density",
        also=("khối lượng thể tích khô lớn nhất", "dung trọng khô lớn nhất", "γcmax", "γkmax", "MDD"),
        usual=(LOOSEST_FILL, 2.9),
    ),
]
OptimumWater = Annotated[
    float,
    MOISTURE.of("W0", "Độ ẩm tốt nhất", "Optimum water content", format="0.0", also=("độ ẩm tối ưu", "OMC")),
]
Diameter = Annotated[float, LENGTH.of("d", "Đường kính", "Diameter")]
Height = Annotated[float, LENGTH.of("h", "Chiều cao", "Height")]
Area = Annotated[float, AREA.of("F", "Tiết diện mẫu", "Specimen area", also=("tiết diện",))]
Volume = Annotated[float, VOLUME.of("V", "Thể tích", "Volume")]
Permeability = Annotated[
    float, Quantity("cm/s", ABOVE_ZERO, 1e3, "0.000E+00").of("Kth", "Hệ số thấm", "Permeability", also=("K",))
]
