"""Field density by ring."""

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited
from xl_soil.forms.model import Calc, Call, Entry, Form, Section
from xl_soil.language import Text
from xl_soil.methods import basics, field_density, gravel_sizes
from xl_soil.methods.glossary import TCVN_8729

FORM = Form(
    "a1-ring",
    cited(TCVN_8729, "Bảng A.1", "Table A.1"),
    Text("Khối lượng thể tích đất tại hiện trường: phương pháp dao vòng", "Field density by ring"),
    [
        common.heading("TCVN 8729:2012, 5.1"),
        Section(
            Text("Khối lượng thể tích của đất", "Density"),
            [
                common.naming(common.RING_NO, "ring", mass="ring", volume="volume"),
                Entry("height", kept=True),
                Entry("diameter", label=("d", "Đường kính trong", "Inner diameter"), kept=True),
                Entry("ring", kept=True),
                Calc(
                    "volume_used",
                    basics.cylinder_volume,
                    clause=f"{TCVN_8729}, 5.1.4.2",
                    known="volume",
                    constant=True,
                    kept=True,
                    label=("V0", "Thể tích dao vòng", "Volume of ring"),
                ),
                Entry("ring_wet"),
                Calc("wet_density", field_density.ring_density, volume="volume_used"),
            ],
        ),
        common.one_can(
            Text("Độ ẩm của đất", "Water content"),
            Calc("scope", field_density.ring_verdict, volume="volume_used"),
        ),
        common.COMPACTION,
        common.grading(5, 10, 20),
        common.REMARKS,
    ],
    common.FIELD_RESULTS,
    common.demo(
        "A1",
        "Số liệu / Readings: NITK Virtual Labs, core cutter. γmax, "
        "Kyc và phần tiêu đề là giả định / made up.",
    )
    | {
        "ring_no": "03",
        "ring": 990,
        "volume": 1021.01,
        "ring_wet": 2660,
        "can_no": "12",
        "can": 25,
        "can_wet": 42.75,
        "can_dry": 40.98,
    }
    | {"max_dry_density": 1.54, "required": 95},
    checks=[
        Call(gravel_sizes.ring_takes_grading, volume="volume_used"),
        Call(field_density.ring_is_standard, volume="volume_used"),
        Call(basics.coarse_has_its_sample),
    ],
    ags=ags.BY_RING,
)
