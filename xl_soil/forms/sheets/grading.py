"""Sieve analysis, dry or washed, on the lab's own sieves."""

from typing import Any

from xl_soil.forms import ags, common
from xl_soil.forms.model import (
    Calc,
    Call,
    Chart,
    Charts,
    Entry,
    Form,
    Line,
    ReportColumn,
    Section,
    Table,
    Trace,
)
from xl_soil.language import Text
from xl_soil.methods import grading
from xl_soil.methods.glossary import SHARE

_SIEVES = 18
_CURVE: dict[str, Any] = {"sizes": "size"}
_SIZES: dict[str, Any] = {"d10": "d_10", "d60": "d_60"}  # a spreadsheet would take d10 for a cell

_SAMPLE = Section(
    Text("Mẫu đem sàng", "Sample"),
    [
        Entry("sieving", kept=True),
        Entry("total_dry"),
        Entry(
            "split_size",
            hint=Text(
                "Chỉ khi chia mẫu: các sàng nhỏ hơn chỉ nhận một phần của đất đã lọt sàng này.",
                "Only with a split: the finer sieves take a part of what passed this one.",
            ),
        ),
        Entry(
            "split_passing",
            hint=Text("Nếu có cân: để kiểm tra các sàng lớn.", "If weighed: it checks the coarse sieves."),
        ),
        Entry("split_mass"),
        Entry("washed_dry", hint=Text("Khi chia mẫu: của phần lấy ra.", "With a split: that of the part.")),
        Entry("pan"),
        Calc("loss", grading.sieving_loss, **_CURVE),
    ],
    compact=True,
)
_TABLE = Table(
    Text("Sàng", "Sieves"),
    _SIEVES,
    [
        Entry(
            "size",
            kept=True,
            hint=Text("Theo mm. Đáy sàng ghi ở phía trên bảng.", "In mm. The pan goes above the table."),
        ),
        Entry(
            "retained",
            hint=Text("Riêng sàng này. Không có gì thì gõ 0.", "On this sieve alone. Type 0 for nothing."),
        ),
        Calc("passing", grading.percent_passing, **_CURVE),
        Entry("lower_limit", kept=True),
        Entry("upper_limit", kept=True),
        Calc("sieve_verdict", grading.within_envelope),
    ],
    counter=Text("TT", "No."),
    footnote=Text(
        "P = 100·(1 − Σm/M), cộng từ sàng lớn nhất; dưới sàng chia mẫu, P = P(dc)·(1 − Σm/mc)",
        "Summed from the coarsest sieve; the second formula is for the part",
    ),
    report_columns=[
        ReportColumn(
            "passing",
            SHARE.of("a", "Lượng sót riêng biệt", "Share retained"),
            lambda columns: grading.shares_retained(columns["size"], columns["passing"]),
        ),
        ReportColumn(
            "passing",
            SHARE.of("A", "Lượng sót tích luỹ", "Cumulative retained"),
            lambda columns: [100 - share if type(share) is float else None for share in columns["passing"]],
        ),
    ],
)
_RESULTS = Section(
    None,
    [
        Calc("d_10", grading.d10, **_CURVE),
        Calc("d_30", grading.d30, **_CURVE),
        Calc("d_60", grading.d60, **_CURVE),
        Calc("uniformity", grading.uniformity, **_SIZES),
        Calc("curvature", grading.curvature, d30="d_30", **_SIZES),
        Calc("gravel_content", grading.share_above_2, **_CURVE),
        Calc("oversize_4_75", grading.share_above_4_75, **_CURVE),
        Calc("oversize_19", grading.share_above_19, **_CURVE),
        Calc(
            "envelope_verdict",
            grading.meets_envelope,
            lower_limits="lower_limit",
            upper_limits="upper_limit",
            label=("", "Kết luận theo đường bao", "Verdict on the envelope"),
        ),
    ],
    footnote=Text("Giữa hai sàng, nội suy tuyến tính theo lg d", "Linear in lg d between sieves"),
)
CHART = Chart(
    "Cỡ hạt / Particle size d (mm)",
    "Lọt sàng / Passing (%)",
    [
        Trace(Text("Đường cấp phối", "Grading curve"), "size", "passing"),
        *(
            Line(label, Call(grading.envelope_line, passing=limit, **_CURVE), _SIEVES, "dashes")
            for limit, label in (
                ("lower_limit", Text("Giới hạn dưới", "Lower limit")),
                ("upper_limit", Text("Giới hạn trên", "Upper limit")),
            )
        ),
    ],
    log_x=True,
)
ENVELOPE_RULE = Text(
    "Lượng lọt sàng được làm tròn đến 0,1 % rồi so với đường bao; đạt khi mọi sàng đều trong giới hạn.",
    "The passing is rounded to 0.1 %, and the sample passes if every sieve is within its limits.",
)
_AGS_TYPES = {grading.DRY: "DS", grading.WASHED: "WS"}
_AGS_FRACTIONS = {
    "GRAG_VCRE": (None, 63),
    "GRAG_GRAV": (63, 2),
    "GRAG_SAND": (2, 0.063),
    "GRAG_FINE": (0.063, None),
}


def _ags_rows(form: ags.Values) -> ags.Rows:
    points = [(size, share) for size, share in zip(form["size"], form["passing"]) if share is not None]
    if not points:
        return
    sizes, passing = zip(*points)
    cells: dict[str, object] = {"GRAG_UC": form["uniformity"], "GRAG_CC": form["curvature"]}
    for heading, (coarsest, finest) in _AGS_FRACTIONS.items():
        above = grading.passing_at(sizes, passing, coarsest) if coarsest else 100
        below = grading.passing_at(sizes, passing, finest) if finest else 0
        cells[heading] = None if above is None or below is None else above - below
    remark = ags.remark(form, d_10="D10 {:.3f} mm", d_30="D30 {:.3f} mm", d_60="D60 {:.3f} mm")
    yield ags.Row("GRAG", cells | {"GRAG_REM": remark})
    for size, share in points:
        point = {"GRAT_SIZE": size, "GRAT_PERP": share, "GRAT_TYPE": _AGS_TYPES.get(form["sieving"])}
        yield ags.Row("GRAT", point, parent="GRAG")


FORM = Form(
    "grading",
    Text("Phương pháp sàng", "By sieving"),
    Text("Thành phần hạt của đất", "Particle size distribution"),
    [
        common.heading(""),
        _SAMPLE,
        _TABLE,
        Charts(Text("Đường cấp phối và kết quả", "Curve and results"), [CHART], height=160, beside=_RESULTS),
        common.REMARKS,
    ],
    [
        "passing",
        "d_10",
        "d_30",
        "d_60",
        "uniformity",
        "curvature",
        "gravel_content",
        "oversize_4_75",
        "oversize_19",
        "envelope_verdict",
    ],
    common.demo("G1")
    | {
        "description": "Cát sỏi minh hoạ, màu xám vàng",
        "sieving": grading.WASHED,
        "total_dry": 5000,
        "split_size": 4.75,
        "split_passing": 3092,
        "split_mass": 400,
        "washed_dry": 374.6,
        "pan": 1.4,
        "size": [37.5, 19, 9.5, 4.75, 2, 0.85, 0.425, 0.25, 0.15, 0.075],
        "retained": [0, 450, 700, 750, 90.5, 84.2, 71.0, 51.6, 41.3, 33.4],
        "lower_limit": [100, 80, None, 45, 30, None, 15, None, None, 0],
        "upper_limit": [100, 100, None, 75, 60, None, 35, None, None, 10],
    },
    checks=[Call(grading.sieves_in_order, **_CURVE), Call(grading.split_adds_up, **_CURVE)],
    ags=ags.Ags(
        _ags_rows,
        (("GRAT_TYPE", "DS", "Dry sieve"), ("GRAT_TYPE", "WS", "Wet sieve")),
        {"GRAG_UC": "2DP", "GRAG_CC": "2DP", "GRAT_PERP": "1DP"},
    ),
    rules=lambda values: [ENVELOPE_RULE] if values["envelope_verdict"] else [],
)
