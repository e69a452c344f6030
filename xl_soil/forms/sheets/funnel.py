"""Field density by the sand funnel."""

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited, text
from xl_soil.forms.model import Calc, Entry, Form, Item, Section
from xl_soil.language import Text
from xl_soil.methods import basics, compaction_control
from xl_soil.methods.glossary import TCN_02_71


def _can(suffix: str, number: int) -> list[Item]:
    names = {name: name + suffix for name in ("can", "can_wet", "can_dry")}
    return [
        common.naming(
            text(f"can_no{suffix}", f"Số hiệu hộp thứ {number}", f"No. of can {number}"),
            "can",
            mass=names["can"],
        ),
        *map(Entry, names.values()),
        Calc(
            f"can_water{suffix}",
            basics.water_content,
            can=names["can"],
            can_wet=names["can_wet"],
            can_dry=names["can_dry"],
            label=("W", f"Độ ẩm hộp thứ {number}", f"Water content of can {number}"),
        ),
    ]


FORM = Form(
    "funnel",
    cited(TCN_02_71, "Phụ lục 4", "Appendix 4"),
    Text("Khối lượng thể tích đất khô bằng phễu rót cát", "Dry density by the sand funnel"),
    [
        common.heading("22 TCN 02-71, Phụ lục 4"),
        Section(
            Text("Khối lượng thể tích của đất", "Density"),
            [
                Entry("wet_soil"),
                Entry("sand_volume"),
                Entry("funnel_volume", kept=True),
                Calc("wet_density", compaction_control.funnel_density),
            ],
        ),
        Section(
            Text("Độ ẩm của đất, hai hộp", "Water content, two cans"),
            [
                *_can("", 1),
                *_can("_b", 2),
                common.MEAN_OF_TWO_CANS,
                Calc(
                    "dry_density",
                    basics.dry_density,
                    clause=f"{TCN_02_71}, Appendix 4",
                    label=common.DRY_DENSITY_K,
                ),
            ],
        ),
        common.COMPACTION,
        common.REMARKS,
    ],
    common.FIELD_RESULTS,
    common.demo("F2")
    | {"wet_soil": 1980, "sand_volume": 1350, "funnel_volume": 320, "max_dry_density": 1.68, "required": 95}
    | {
        "can_no": "7",
        "can": 18.25,
        "can_wet": 62.40,
        "can_dry": 55.10,
        "can_no_b": "8",
        "can_b": 18.40,
        "can_wet_b": 60.15,
        "can_dry_b": 53.30,
    },
    ags=ags.BY_SAND,
)
