"""Correcting permeability to 20 °C: TCVN 8723:2012, formula (5) and Table B.3.

The table is headed viscosity, but its values rise with temperature: they are relative fluidity.
With them formula (5) is physically right; with true viscosity it would correct the wrong way.
"""

import math
from bisect import bisect_left
from typing import Annotated

from xl_soil.language import Text
from xl_soil.methods.glossary import TCVN_8723, Permeability, choice
from xl_soil.problems import impossible, note
from xl_soil.quantity import Quantity
from xl_soil.worksheet import Example, worksheet

Temperature = Annotated[
    float,
    Quantity("°C", 5, 40, "0.0").of(
        "T", "Nhiệt độ của nước", "Water temperature", also=("nhiệt độ", "temperature")
    ),
]
BASES = {
    "standard": Text("B.3 đã sửa", "Table B.3, corrected"),
    "printed": Text("B.3 bản in", "Table B.3, as printed"),
    "iapws": Text("IAPWS", "IAPWS"),
}
Basis = Annotated[
    str,
    choice(BASES).of("", "Cơ sở quy đổi nhiệt độ", "Basis of temperature correction"),
]

# fmt: off
PRINTED = {
    10.0: 1.36, 10.5: 1.38, 11.0: 1.40, 11.5: 1.42, 12.0: 1.44, 12.5: 1.46, 13.0: 1.46, 13.5: 1.50,
    14.0: 1.52, 14.5: 1.55, 15.0: 1.56, 15.5: 1.58, 16.0: 1.60, 16.5: 1.62, 17.0: 1.64, 17.5: 1.66,
    18.0: 1.68, 18.5: 1.70, 19.0: 1.72, 19.5: 1.74, 20.0: 1.76, 20.5: 1.78, 21.0: 1.80, 21.5: 1.82,
    22.0: 1.85, 22.5: 1.87, 23.0: 1.89, 24.0: 1.94, 25.0: 1.98, 26.0: 2.03, 27.0: 2.07, 28.0: 2.17,
}
# fmt: on
_MISPRINTS = {13.0: 1.48, 14.5: 1.54, 28.0: 2.12}  # the printed values break the table's own steps
_CORRECTED = {**PRINTED, **_MISPRINTS}
# Liquid water at 0.1 MPa (IAPWS SR6-08): viscosity = Σ a·(T/300 K)^b.
_IAPWS_TERMS = ((280.68, -1.9), (511.45, -7.7), (61.131, -19.6), (0.45903, -40.0))


@worksheet(f"{TCVN_8723}, Table B.3", "η({temperature})", Example((20,), 1.76, printed=True))
def fluidity(
    temperature: Temperature, basis: Basis = "standard"
) -> Annotated[float, Quantity("", 0, 10, "0.000").of("η", "Hệ số η của nước", "Relative fluidity of water")]:
    """η of Table B.3. Basis `standard` corrects three misprints and extends the table to 5–40 °C,
    `printed` is the print exactly, and `iapws` is pure water, scaled to η = 1.76 at 20 °C."""
    if basis == "iapws":
        return PRINTED[20] * _viscosity(20) / _viscosity(temperature)
    if not min(PRINTED) <= temperature <= max(PRINTED):
        outside = Text("nằm ngoài bảng in (10 đến 28 °C)", "is outside the printed table (10 to 28 °C)")
        if basis == "printed":
            raise impossible("temperature", *outside)
        note(
            "temperature",
            "Nhiệt độ của nước {outside}, η tính theo Poiseuille",
            "The water's temperature {outside}; η is by Poiseuille",
            outside=outside,
        )
        return 1 + 0.0337 * temperature + 0.00022 * temperature**2
    printed, corrected = _interpolate(PRINTED, temperature), _interpolate(_CORRECTED, temperature)
    if basis == "printed":
        return printed
    if corrected != printed:
        row = min(_MISPRINTS, key=lambda step: abs(step - temperature))
        note(
            "temperature",
            "Ở {row} °C dùng η = {used} thay cho số in nhầm {printed}",
            "At {row} °C, η = {used} is used, not the misprinted {printed}",
            row=row,
            used=_MISPRINTS[row],
            printed=PRINTED[row],
        )
    return corrected


@worksheet(f"{TCVN_8723}, 4.1.5", "{k}·η(20)/η({temperature})", Example((1e-5, 25), 8.8889e-6))
def k20(
    k: Permeability, temperature: Temperature, basis: Basis = "standard"
) -> Annotated[
    float,
    Quantity("cm/s", 0, 1e4, "0.000E+00").of(
        "Kth20", "Hệ số thấm ở 20 °C", "Permeability at 20 °C", also=("K20",)
    ),
]:
    """Permeability corrected to 20 °C, in cm/s."""
    return k * (PRINTED[20] / fluidity(temperature, basis))


def _interpolate(table: dict[float, float], temperature: float) -> float:
    if temperature in table:
        return table[temperature]
    steps = list(table)
    upper = bisect_left(steps, temperature)
    cold, warm = steps[upper - 1], steps[upper]
    return table[cold] + (table[warm] - table[cold]) * (temperature - cold) / (warm - cold)


def _viscosity(temperature: float) -> float:
    return math.fsum(a * ((temperature + 273.15) / 300) ** b for a, b in _IAPWS_TERMS)
