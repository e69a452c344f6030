"""The temperature table, as printed, as used, and by IAPWS."""

from xl_soil.forms import common
from xl_soil.forms.common import cited
from xl_soil.forms.model import CHECKER, TESTER, Calc, Entry, Form, Reference, Section
from xl_soil.language import Text
from xl_soil.methods import fluidity
from xl_soil.methods.glossary import NUMBER, TCVN_8723

_TEMPERATURES = sorted({*fluidity.PRINTED, *map(float, range(5, 10)), *map(float, range(29, 41))})
_ETA = NUMBER.of("η", "", "", format="0.000")
_PRINTED = ("η", "Số in trong bảng", "As printed")
_USED = ("η", "Trị số sử dụng", "Value used")
_REAL = ("η", "Theo IAPWS", "By IAPWS")

FORM = Form(
    "b3-viscosity",
    cited(TCVN_8723, "Bảng B.3", "Table B.3"),
    Text("Bảng tra hệ số η của nước theo nhiệt độ", "Table of η for water by temperature"),
    [
        Section(
            Text("Tra cứu và quy đổi về 20 °C", "Look-up and correction to 20 °C"),
            [
                Entry("temperature"),
                common.BASIS,
                Calc("fluidity", fluidity.fluidity),
                Entry("k"),
                Calc("k_at_20", fluidity.k20),
            ],
        ),
        Reference(
            Text("Bảng tra", "Table"),
            [
                NUMBER.of("T", "Nhiệt độ", "Temperature", unit="°C", format="0.0"),
                _ETA.of(*_PRINTED, format="0.00"),
                _ETA.of(*_USED),
                _ETA.of(*_REAL),
            ],
            [
                (
                    temperature,
                    (fluidity.fluidity, temperature, "printed") if temperature in fluidity.PRINTED else "–",
                    (fluidity.fluidity, temperature, "standard"),
                    (fluidity.fluidity, temperature, "iapws"),
                )
                for temperature in _TEMPERATURES
            ],
            Text(
                "Bảng in ghi là độ nhớt, nhưng trị số tăng theo nhiệt độ: đó là độ chảy tương đối. "
                "Trị số sử dụng "
                "sửa ba số in nhầm (13,0; 14,5; 28,0 °C) và theo Poiseuille ở ngoài khoảng 10–28 °C. "
                "Cột IAPWS: theo độ nhớt của nước tinh khiết, quy về η = 1,76 ở 20 °C.",
                "The print says viscosity, but its values rise with temperature: "
                "they are relative fluidity. The "
                "value used corrects three misprints and follows Poiseuille outside 10–28 °C. "
                "IAPWS: from the viscosity of pure water, scaled to the table's η at 20 °C.",
            ),
        ),
        common.REMARKS,
    ],
    ["fluidity", "k_at_20"],
    {"temperature": 25, "k": 1e-5, "remarks": common.MADE_UP},
    signers={"tested_by": TESTER, "checked_by": CHECKER},
)
