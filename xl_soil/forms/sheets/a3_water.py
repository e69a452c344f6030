"""Field density by water replacement."""

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited
from xl_soil.forms.model import Calc, Call, Entry, Form, Section
from xl_soil.language import Text
from xl_soil.methods import basics, field_density
from xl_soil.methods.glossary import TCVN_8729

FORM = Form(
    "a3-water",
    cited(TCVN_8729, "Bảng A.3", "Table A.3"),
    Text(
        "Khối lượng thể tích đất tại hiện trường: hố đào, dùng nước thế chỗ",
        "Field density by water replacement",
    ),
    [
        common.heading("TCVN 8729:2012, 5.3"),
        Section(
            Text("Khối lượng thể tích của đất", "Density"),
            [
                Entry("ring_diameter", kept=True),
                Entry("largest_particle"),
                Calc("scope", field_density.pit_suits),
                Entry("ring_water"),
                Entry("wet_soil"),
                Entry("total_water"),
                Calc("pit_volume", field_density.pit_volume),
                Calc("wet_density", field_density.pit_density),
            ],
        ),
        common.one_can(Text("Độ ẩm của đất", "Water content")),
        common.COMPACTION,
        common.REMARKS,
    ],
    common.FIELD_RESULTS,
    common.demo("A3")
    | {
        "ring_diameter": 0.5,
        "largest_particle": 80,
        "ring_water": 17.4,
        "wet_soil": 203.5,
        "total_water": 112.6,
    }
    | {
        "can_no": "K2",
        "can": 310,
        "can_wet": 2474,
        "can_dry": 2310,
        "coarse_dry": 920,
        "max_dry_density": 2.10,
        "required": 95,
    },
    checks=[Call(basics.coarse_has_its_sample)],
    ags=ags.field_density("WATER", "Water Replacement"),
)
