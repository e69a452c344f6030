"""The list of Proctor results for a road."""

from dataclasses import replace

from xl_soil.forms import common
from xl_soil.forms.common import cited, text
from xl_soil.forms.model import Calc, Entry, Form, Section, Table
from xl_soil.language import Text
from xl_soil.methods import compaction_control
from xl_soil.methods.glossary import TCN_02_71, MaxDryDensity
from xl_soil.quantity import quantity_of

FORM = Form(
    "proctor-results",
    cited(TCN_02_71, "Phụ lục 12", "Appendix 12"),
    Text("Kết quả thí nghiệm tìm γmax và W0", "Results of compaction tests"),
    [
        Section(
            None,
            [
                common.ROAD,
                common.PROJECT,
                common.LABORATORY,
                common.CLIENT,
                common.REQUEST,
                common.JOB,
                common.PROCTOR_SOURCE,
            ],
            compact=True,
        ),
        Table(
            None,
            14,
            [
                text("sample", "Mẫu đất số", "Sample no.", "số hiệu mẫu"),
                text("location", "Vị trí lấy đất", "Location", "vị trí", width=2),
                common.SOIL,
                Entry("water_content", label=("W", "Độ ẩm thiên nhiên khi lấy mẫu", "Natural water content")),
                Entry("max_dry_density", quantity_of(MaxDryDensity), width=1.1),
                Entry("optimum_water"),
                text("comment", "Ý kiến của thí nghiệm viên", "Technician's comment", width=1.8),
                Calc("workable", compaction_control.moisture_workable, width=1.2),
                replace(common.PROCTOR_REPORT, kept=False),
            ],
            counter=Text("TT", "No."),
        ),
        common.REMARKS,
    ],
    ["workable"],
    {
        "road": "Tuyến minh hoạ",
        "project": "Công trình minh hoạ",
        "laboratory": "Phòng thí nghiệm minh hoạ",
        "remarks": common.MADE_UP,
    }
    | {
        "sample": ["P1", "P2"],
        "location": ["Mỏ số 1, Km 2+300", "Mỏ số 2, Km 5+100"],
        "soil": ["á cát", "á sét"],
    }
    | {
        "water_content": [11.5, 23.0],
        "max_dry_density": [1.92, 1.72],
        "optimum_water": [12.0, 17.5],
        "comment": ["Dùng được", "Phải phơi"],
    },
    signers={
        "approved_by": Text("Trưởng phòng thí nghiệm hoặc kỹ thuật", "Head of laboratory or engineering"),
        "tested_by": Text("Thí nghiệm viên", "Technician"),
    },
    landscape=True,
)
