"""Water content by burning with alcohol, on a gas stove or in an oven."""

from typing import Any

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited
from xl_soil.forms.model import Calc, Call, Entry, Form, Item, Section, Table
from xl_soil.language import Text
from xl_soil.methods import basics, compaction_control
from xl_soil.methods.glossary import TCVN_8729

_APPENDIX_B = f"{TCVN_8729}, Appendix B"
_OVEN: dict[str, Any] = {"can_dry": "oven_can_dry", "previous_dry": "oven_previous_dry"}


def _oven_columns() -> list[Item]:
    *before_drying, dry, water = common.can_columns("oven_")
    is_dry = Calc("constant_mass", compaction_control.can_is_dry, can="oven_can", **_OVEN)
    return [*before_drying, Entry("oven_previous_dry"), dry, water, is_dry]


def _ags_rows(form: ags.Values) -> ags.Rows:
    for name, drying in (
        ("water_content", "Burnt with alcohol"),
        ("stove_water_content", "Dried on a gas stove"),
        ("oven_water_content", "Dried in an oven"),
    ):
        if form[name] is not None:
            yield ags.Row("LNMC", {"LNMC_MC": form[name], "LNMC_REM": drying})


FORM = Form(
    "moisture",
    cited(TCVN_8729, "Phụ lục B", "Appendix B"),
    Text("Độ ẩm của đất", "Water content"),
    [
        common.heading("TCVN 8729:2012, Phụ lục B"),
        Table(
            Text("Phương pháp đốt khô đất bằng cồn", "Burning with alcohol"),
            4,
            common.can_columns(clause=_APPENDIX_B),
            optional=True,
        ),
        Section(
            None,
            [Calc("water_content", basics.water_mean, water_contents="can_water", label=common.MEAN_WATER)],
            optional=True,
        ),
        Table(
            Text("Phương pháp rang khô đất bằng bếp ga", "Drying on a gas stove"),
            4,
            common.can_columns("stove_", _APPENDIX_B),
            optional=True,
        ),
        Section(
            None,
            [
                Calc(
                    "stove_water_content",
                    basics.water_mean,
                    water_contents="stove_can_water",
                    label=("Wtb", "Độ ẩm trung bình, bếp ga", "Mean water content, stove"),
                )
            ],
            optional=True,
        ),
        Table(
            Text("Phương pháp sấy đến khối lượng không đổi", "Oven drying to constant mass"),
            4,
            _oven_columns(),
            optional=True,
            footnote=Text(
                "Cách này ngoài Phụ lục B. Khối lượng không đổi: đất giảm không quá 1 % (22 TCN 02-71)",
                "Oven drying is not in Appendix B. The mass is constant if the soil lost at most 1 %",
            ),
        ),
        Section(
            None,
            [
                Calc(
                    "oven_water_content",
                    basics.water_mean,
                    water_contents="oven_can_water",
                    label=("Wtb", "Độ ẩm trung bình, tủ sấy", "Mean water content, oven"),
                )
            ],
            optional=True,
        ),
        common.REMARKS,
    ],
    ["can_water", "water_content", "stove_water_content", "oven_water_content"],
    common.demo(
        "W1",
        "Hộp 1 / Can 1: soiltestr (Evan Mascitti, MIT). Các số liệu khác là giả định / the rest is made up.",
    )
    | {"can_no": ["1", "2"], "can": [1.282, 1.30], "can_wet": [31.61, 33.45], "can_dry": [29.712, 31.42]}
    | {
        "stove_can_no": ["3", "4"],
        "stove_can": [210, 205],
        "stove_can_wet": [744, 750],
        "stove_can_dry": [710, 715],
    },
    checks=[Call(compaction_control.dried_twice, can_wet="oven_can_wet", **_OVEN)],
    ags=ags.Ags(_ags_rows),
)
