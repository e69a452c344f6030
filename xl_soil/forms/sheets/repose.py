"""Angle of repose, dry and submerged."""

from xl_soil.forms import common
from xl_soil.forms.common import cited, text
from xl_soil.forms.model import Block, Calc, Entry, Form, Item, Section, Table
from xl_soil.language import Text
from xl_soil.methods import repose
from xl_soil.methods.glossary import TCVN_8724


def _state(prefix: str, symbol: str, title: Text, mean: Text) -> list[Block]:
    heights, angle = f"{prefix}heights", f"{prefix}angle"
    columns: list[Item] = [
        Entry(heights, repeats=4, width=0.7),
        Calc(angle, repose.repose_angle, heights=heights, label=(symbol, "Góc nghỉ", "Angle of repose")),
        Calc(f"{angle}_text", repose.deg_min, angle=angle, label=(symbol, "Độ và phút", "Degrees, minutes")),
        text(f"{prefix}comment", "Ghi chú", "Comment", width=1.3),
    ]
    means = [
        Calc(f"{angle}_mean", repose.repose_mean, angles=angle, label=(f"{symbol}.tb", *mean)),
        Calc(
            f"{angle}_mean_text",
            repose.deg_min,
            angle=f"{angle}_mean",
            label=(f"{symbol}.tb", f"{mean.vi}, độ và phút", f"{mean.en}, degrees and minutes"),
        ),
    ]
    return [Table(title, 4, columns, Text("Mẫu", "No.")), Section(None, means)]


FORM = Form(
    "repose",
    cited(TCVN_8724, "Bảng B.1", "Table B.1"),
    Text("Góc nghỉ tự nhiên của đất rời", "Natural angle of repose"),
    [
        common.heading(
            "TCVN 8724:2012",
            common.FINISHED,
            common.BOREHOLE,
            text("specimen", "Số hiệu mẫu trong phòng", "Lab no.", "laboratory no."),
        ),
        Section(None, [Entry("plate_diameter", kept=True)]),
        *_state(
            "",
            "αk",
            Text("Đất ở trạng thái khô", "Dry"),
            Text("Góc nghỉ bình quân khi khô", "Mean dry angle"),
        ),
        *_state(
            "submerged_",
            "αư",
            Text("Đất ngâm trong nước", "Submerged"),
            Text("Góc nghỉ bình quân trong nước", "Mean submerged angle"),
        ),
        common.REMARKS,
    ],
    ["angle_mean", "angle_mean_text", "submerged_angle_mean", "submerged_angle_mean_text"],
    common.demo("R1")
    | {"plate_diameter": 100, "heights_1": [31, 32], "heights_2": [32, 32.5]}
    | {"submerged_heights_1": [27, 30, 27.5], "submerged_heights_2": [27, 30.5, 28]},
)
