"""The site logbook of compaction checks."""

from dataclasses import replace

from xl_soil.forms import common
from xl_soil.forms.common import cited, text
from xl_soil.forms.model import Calc, Entry, Form, Section, Table
from xl_soil.language import Text
from xl_soil.methods import basics, compaction_control
from xl_soil.methods.glossary import COUNT, TCN_02_71

FORM = Form(
    "compaction-log",
    cited(TCN_02_71, "Phụ lục 13", "Appendix 13"),
    Text("Sổ ghi kết quả đầm nén đất", "Compaction logbook"),
    [
        Section(
            None,
            [
                common.ROAD,
                common.PROJECT,
                text("contractor", "Công ty, công trường", "Company, site"),
                text("crew", "Tổ máy, đội nhân lực", "Crew"),
                common.REQUEST,
                common.JOB,
                common.PROCTOR_SOURCE,
            ],
            compact=True,
            kept=True,
        ),
        Table(
            None,
            36,
            [
                text("chainage", "(1) Lý trình", "Chainage", width=1.3),
                common.day("date", "(2) Ngày tháng", "Date", "ngày", width=1.35),
                text("zone", "(3) Tầng kiểm tra", "Zone"),
                Entry("required", label=("Kyc", "(4) Hệ số K yêu cầu", "Required K"), width=0.9),
                text("sample", "(5) Số mẫu đất", "Sample no.", "số hiệu mẫu", width=0.9),
                Entry("max_dry_density", label=("γmax", "(6) KLTT khô tiêu chuẩn", "Maximum dry density")),
                Entry("optimum_water", label=("W0", "(7) Độ ẩm tốt nhất", "Optimum water")),
                text("layer", "(8) Lớp và chiều dày lớp", "Layer, thickness", width=1.15),
                Entry("tests", COUNT.of("", "(9) Số lượng mẫu", "No. of tests"), width=0.8),
                Entry("wet_density", label=("γw", "(10) KLTT ẩm", "Wet density")),
                Entry("water_content", label=("W", "(11) Độ ẩm", "Water content"), width=0.9),
                Calc(
                    "dry_density",
                    basics.dry_density,
                    clause=f"{TCN_02_71}, Appendix 13",
                    label=("γk", "(12) KLTT khô", "Dry density"),
                ),
                Calc(
                    "compaction_ratio",
                    compaction_control.compaction_ratio,
                    label=("K", "(13) Hệ số đầm chặt", "Degree of compaction"),
                    width=1.1,
                ),
                text("comment", "(14) Ý kiến của thí nghiệm viên", "Comment", width=1.5),
                text("signature", "(15) Thí nghiệm viên ký tên", "Signature", width=1.2),
                Calc("verdict", compaction_control.meets_compaction, ratio="compaction_ratio", width=1.3),
                Calc("workable", compaction_control.moisture_workable, width=1.3),
                replace(common.PROCTOR_REPORT, kept=False),
            ],
            counter=Text("TT", "No."),
            groups=[
                (Text("Loại đất sử dụng", "Soil used"), "sample", "optimum_water"),
                (Text("Kết quả bình quân đạt được", "Mean results"), "tests", "compaction_ratio"),
            ],
            footnote=common.K_ROUNDING,
        ),
        common.REMARKS,
    ],
    ["compaction_ratio", "verdict"],
    {
        "road": "Tuyến minh hoạ",
        "project": "Công trình minh hoạ",
        "contractor": "Công trường minh hoạ",
        "crew": "Tổ 1",
        "remarks": common.MADE_UP,
    }
    | {
        "chainage": ["Km 2+000", "Km 2+050", "Km 2+100"],
        "date": common.at_hours(0, 0, 24),
        "zone": ["trên"] * 3,
        "required": [95] * 3,
    }
    | {
        "sample": ["P2"] * 3,
        "max_dry_density": [1.72] * 3,
        "optimum_water": [17.5] * 3,
        "layer": ["3 (20 cm)"] * 3,
        "tests": [3] * 3,
    }
    | {
        "wet_density": [1.95, 1.93, 1.94],
        "water_content": [17.0, 16.2, 22.5],
        "comment": [None, None, "Phơi, lu lại"],
    },
    landscape=True,
)
