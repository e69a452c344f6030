"""The Proctor test of TCVN 12790:2020, laid out like the model report of its Appendix D."""

from dataclasses import replace
from typing import Any

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited, text
from xl_soil.forms.model import Calc, Call, Charts, Entry, Form, Section, Table
from xl_soil.forms.sheets.proctor import CHART
from xl_soil.language import Text
from xl_soil.methods import basics, proctor, proctor_12790
from xl_soil.methods.proctor_12790 import TCVN_12790

_POINTS, _POINT = 7, Text("Lần đầm", "Point")
_CURVE: dict[str, Any] = {
    "water_contents": "water_content",
    "dry_densities": "dry_density",
    "clause": TCVN_12790,
}
_HEADING = [
    common.PROJECT,
    common.CLIENT,
    common.ITEM,
    common.REQUEST,
    common.JOB,
    common.MATERIAL,
    text("location", "Nguồn gốc mẫu", "Source", "vị trí lấy mẫu", "nguồn vật liệu", "location"),
    common.DEPTH,
    common.SAMPLE,
    common.SAMPLED,
    common.RECEIVED,
    common.DATE,
    common.kept(text("test_method", "Tiêu chuẩn thí nghiệm", "Standard", preset=TCVN_12790)),
    common.MOULD_NO,
    common.DESCRIPTION,
]
_APPARATUS = Section(
    None,
    [
        Entry("compaction_method"),
        Calc("effort", proctor_12790.compaction_effort),
        Entry("mould"),
        Entry("volume"),
    ],
    compact=True,
    kept=True,
)
_COMPACTION = Table(
    Text("Thí nghiệm đầm", "Compaction"),
    _POINTS,
    [
        Entry("mould_wet"),
        Calc(
            "wet_density",
            proctor_12790.compacted_density,
            label=("γw", "Khối lượng thể tích ẩm", "Wet density"),
        ),
    ],
    counter=_POINT,
    across=True,
)
_MOISTURE = Table(
    Text("Thí nghiệm độ ẩm", "Water content"),
    _POINTS,
    [
        common.naming(text("can_no", "Số hiệu hộp", "Can no.", "hộp số", "số hộp"), "can", mass="can"),
        Entry("can_wet"),
        Entry("can_dry"),
        Entry("can"),
        Calc("water_content", basics.water_content, clause=f"{TCVN_12790}, 8.1", known="water_content_known"),
        Calc("dry_density", basics.dry_density, clause=f"{TCVN_12790}, 8.3", label=common.DRY_DENSITY_K),
    ],
    counter=_POINT,
    across=True,
)
_UNCORRECTED = Section(
    Text("Chưa hiệu chỉnh", "Uncorrected"),
    [
        Calc("optimum_water", proctor.optimum_water, **_CURVE),
        Calc(
            "max_dry_density",
            proctor.max_dry_density,
            label=("γmax", "KLTT khô lớn nhất", "Maximum dry density"),
            **_CURVE,
        ),
        replace(
            common.PARTICLE_DENSITY, hint=Text("Chỉ để vẽ đường bão hoà.", "Only for the saturation line.")
        ),
    ],
)
_OVERSIZE = Section(
    Text("Hạt quá cỡ", "Oversize"),
    [
        Entry("passing_wet"),
        Entry("passing_water"),
        Entry("oversize_wet"),
        Entry("oversize_water", preset=2),
        Calc(
            "oversize_content_used", proctor_12790.oversize_content, known="oversize_content", constant=True
        ),
        Entry("oven_dry"),
        Entry("surface_dry"),
        Entry("submerged"),
        Calc(
            "oversize_density_used",
            proctor_12790.bulk_specific_gravity,
            known="oversize_density",
            constant=True,
        ),
    ],
    optional=True,
)
_CORRECTED = Section(
    Text("Sau khi hiệu chỉnh", "Corrected"),
    [
        Calc(
            "corrected_optimum",
            proctor_12790.optimum_with_oversize,
            oversize_content="oversize_content_used",
            label=("W0.hc", "Độ ẩm tốt nhất hiệu chỉnh", "Corrected optimum"),
        ),
        Calc(
            "corrected_max_density",
            proctor_12790.max_density_with_oversize,
            oversize_content="oversize_content_used",
            oversize_density="oversize_density_used",
            label=("γmax.hc", "KLTT khô lớn nhất hiệu chỉnh", "Corrected maximum"),
        ),
    ],
    optional=True,
)

FORM = Form(
    "proctor-12790",
    cited(TCVN_12790, "Phụ lục D", "Appendix D"),
    Text("Đầm nén Proctor", "Proctor compaction"),
    [
        Section(None, _HEADING, compact=True),
        _APPARATUS,
        _COMPACTION,
        _MOISTURE,
        Charts(
            Text("Biểu đồ và kết quả", "Curve and results"),
            [CHART],
            height=200,
            beside=[_UNCORRECTED, _OVERSIZE, _CORRECTED],
        ),
        common.REMARKS,
    ],
    ["max_dry_density", "optimum_water", "corrected_max_density", "corrected_optimum"],
    common.demo(
        "P2",
        "Số cân giả định, khớp với biểu đồ của Phụ lục D. Made-up masses that give the chart of Appendix D.",
    )
    | {
        "compaction_method": "I-A",
        "particle_density": 2.68,
        "mould": 4200,
        "volume": 943,
        "mould_wet": [5921.2, 5984.8, 6032.0, 6063.0, 6075.6],
        "can_no": ["11", "12", "13", "14", "15"],
        "can_wet": [158.84, 163.05, 165.26, 166.30, 169.65],
        "can_dry": [143.72, 145.53, 145.35, 144.25, 144.98],
        "can": [23.72, 24.70, 23.95, 23.76, 24.05],
        "passing_wet": 27000,
        "passing_water": 8,
        "oversize_wet": 2370,
        "oven_dry": 2000,
        "surface_dry": 2030,
        "submerged": 1260,
    },
    signers={
        "tested_by": Text("Thí nghiệm", "Tested by"),
        "calculated_by": Text("Tính toán", "Calculated by"),
        "checked_by": Text("Kiểm tra", "Checked by"),
        "approved_by": Text("Phòng thí nghiệm", "Laboratory"),
    },
    checks=[
        Call(basics.cans_alike),
        Call(proctor_12790.mould_suits),
        Call(proctor_12790.oversize_complete, oversize_content="oversize_content_used"),
        Call(proctor_12790.oversize_suits, oversize_content="oversize_content_used"),
        Call(proctor_12790.moisture_sample_suits),
    ],
    ags=ags.PROCTOR,
)
