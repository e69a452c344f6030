"""Field density by sand replacement."""

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited
from xl_soil.forms.model import Calc, Call, Entry, Form, Section
from xl_soil.language import Text
from xl_soil.methods import basics, field_density, gravel_sizes
from xl_soil.methods.glossary import TCVN_8729

FORM = Form(
    "a2-sand",
    cited(TCVN_8729, "Bảng A.2", "Table A.2"),
    Text(
        "Khối lượng thể tích đất tại hiện trường: hố đào, dùng cát thế chỗ",
        "Field density by sand replacement",
    ),
    [
        common.heading(
            "TCVN 8729:2012, 5.2",
            common.CYLINDER,
            common.SAND_NO,
        ),
        Section(
            Text("Hiệu chuẩn ống đổ và cát", "Calibration"),
            [
                Entry(
                    "cone_initial",
                    label=(
                        "m1",
                        "Cát + ống đổ + phễu khi hiệu chuẩn",
                        "Sand + cylinder + cone at calibration",
                        "khối lượng của cát chứa đầy trong ống đổ + ống đổ + phễu",
                    ),
                ),
                Entry(
                    "cone_remaining",
                    repeats=3,
                    label=(
                        "m1′",
                        "Còn lại sau khi rót đầy phễu, 3 lần cân",
                        "Left after filling the cone, 3 weighings",
                        "khối lượng trung bình của cát còn lại sau khi rót cát vào đầy phễu hình nón và "
                        "vòng đệm + khối lượng ống đổ + phễu",
                    ),
                ),
                Calc(
                    "cone_remaining_mean",
                    basics.mean_mass,
                    masses="cone_remaining",
                    label=(
                        "m1′.tb",
                        "Trung bình còn lại sau khi rót đầy phễu",
                        "Mean left after filling the cone",
                    ),
                ),
                Entry("cone_volume"),
                Calc(
                    "cone_sand_used",
                    field_density.cone_sand,
                    known="cone_sand",
                    constant=True,
                    initial="cone_initial",
                    remaining="cone_remaining",
                    instead=[Call(field_density.cone_sand_by_volume, sand_density="sand_density_used")],
                ),
                Entry("diameter", label=("d", "Đường kính thùng chuẩn", "Container diameter")),
                Entry("height", label=("h", "Chiều sâu thùng chuẩn", "Container depth")),
                Calc(
                    "volume_used",
                    basics.cylinder_volume,
                    clause=f"{TCVN_8729}, 5.2.4.2",
                    known="volume",
                    constant=True,
                    label=("V", "Thể tích thùng chuẩn", "Volume of container"),
                ),
                Entry("container"),
                Entry("container_sand", repeats=3),
                Calc("sand_in_container", field_density.sand_in_container),
                Calc(
                    "sand_density_used",
                    field_density.sand_density,
                    known="sand_density",
                    constant=True,
                    volume="volume_used",
                ),
            ],
            kept=True,
        ),
        Section(
            Text("Khối lượng thể tích của đất", "Density"),
            [
                Entry("wet_soil"),
                Entry("initial"),
                Entry("remaining"),
                Calc("sand_in_hole", field_density.sand_in_hole, cone_sand="cone_sand_used"),
                Calc(
                    "hole_volume_used",
                    field_density.hole_volume,
                    known="hole_volume",
                    constant=True,
                    sand_density="sand_density_used",
                ),
                Calc(
                    "wet_density",
                    field_density.sand_cone_density,
                    sand_density="sand_density_used",
                    instead=[Call(field_density.hole_density)],
                ),
                Entry("largest_particle"),
                Calc("scope", field_density.sand_cone_suits),
            ],
        ),
        common.one_can(Text("Độ ẩm của đất", "Water content")),
        common.COMPACTION,
        common.grading(20, 40, 60),
        common.REMARKS,
    ],
    common.FIELD_RESULTS,
    common.demo(
        "A2",
        "Số liệu / Readings: Das, Principles of Geotechnical Engineering, ch. 6 (FOSSEE). "
        "Kyc và phần tiêu đề là giả định / made up.",
    )
    | {
        "cylinder": "nhỏ",
        "cone_sand": 545,
        "sand_density": 1.570,
        "wet_soil": 3007,
        "initial": 7590,
        "remaining": 4780,
    }
    | {"water_content_known": 10.2, "max_dry_density": 19 / 9.81, "required": 95},
    checks=[
        Call(gravel_sizes.cone_takes_grading),
        Call(field_density.filled_as_calibrated),
        Call(basics.coarse_has_its_sample),
        Call(field_density.cone_volume_agrees, sand_density="sand_density_used"),
    ],
    ags=ags.BY_SAND,
)
