"""A layer's density points, by ring. The sand cone's sheet shares all but the apparatus and the masses."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited, text
from xl_soil.forms.model import SIGNERS, Calc, Call, Entry, Form, Item, Section, Table
from xl_soil.language import Text
from xl_soil.methods import (
    basics,
    compaction_control,
    field_density,
    gravel_sizes,
    layer,
    layer_rules,
    proctor_12790,
)
from xl_soil.methods.glossary import TARE, TCVN_8729, TEXT, VOLUME, OptimumWater
from xl_soil.quantity import quantity_of

_POINTS, _SPARE_FOR_RETESTS = 15, 3
WET_DENSITY = ("γw", "KLTT ẩm", "Wet density")
_LAYER = text("sample", "Lớp", "Layer", "lớp số", "lớp đắp", "lớp thứ", "lớp đất", "layer no.")
_PLACE: list[Item] = [
    text("chainage", "Lý trình", "Chainage", "vị trí lấy mẫu", "location", "station", width=1.45),
    replace(text("position", "Vị trí", "Position", "side", width=0.7), options=("Trái", "Tim", "Phải")),
]
_WATER: list[Item] = [
    common.naming(text("can_no", "Hộp số", "Can no.", "số hộp", "số hiệu hộp", width=0.6), "can", mass="can"),
    Entry("can", label=("mh", "Hộp", "Can"), width=0.8),
    Entry("can_wet", label=("g1", "Hộp + đất ẩm", "Can + wet soil"), width=0.85),
    Entry("can_dry", label=("g2", "Hộp + đất khô", "Can + dry soil"), width=0.85),
    Calc(
        "water_content",
        basics.water_content,
        known="water_content_known",
        clause=common.TABLE_A1,
        label=("W", "Độ ẩm", "Water content"),
        width=1,
    ),
]
_JUDGEMENT: list[Item] = [
    Calc("dry_density", basics.dry_density, label=("γc", "KLTT khô", "Dry density"), width=0.9),
    Entry(
        "oversize_content",
        label=("P", "Hạt quá cỡ", "Oversize"),
        width=0.7,
        hint=Text(
            "% khối lượng khô. Để trống nếu không có. Trên 5 % thì cần cả Gsb ở phía trên.",
            "% of the dry mass; blank if none. Above 5 %, Gsb is needed too.",
        ),
    ),
    Calc(
        "corrected_max_density",
        proctor_12790.max_density_with_oversize,
        label=("γmax.hc", "γmax hiệu chỉnh", "Corrected γmax"),
        width=0.95,
    ),
    Calc(
        "compaction_ratio", layer.point_ratio, label=("K", "Hệ số đầm chặt", "Ratio", "Compaction"), width=0.8
    ),
    Calc(
        "verdict",
        compaction_control.meets_compaction,
        ratio="compaction_ratio",
        width=1.5,
        instead=[Call(layer_rules.point_passes, ratio="compaction_ratio")],
    ),
    Entry(
        "retest_of",
        width=0.75,
        hint=Text(
            "Chỉ cho dòng thử lại: ghi số TT của điểm không đạt, hoặc x nếu điểm đó ở phiếu khác.",
            "Only for a retest: the number of the point that failed, or x if it is on another sheet.",
        ),
    ),
    Entry("retest_date", width=1.3),
]
_RULE = Text(
    "K làm tròn đến 0,1 % rồi so với Kyc. KLTT: khối lượng thể tích.",
    "K is rounded to 0.1 %, then compared with Kyc.",
)
_LINES: dict[str, Any] = {"ratios": "compaction_ratio", "retests": "retest_of"}
_JOB_RULES = Section(
    Text("Yêu cầu riêng của công trình", "The job's own rules"),
    [
        Entry(
            "water_band",
            kept=True,
            hint=Text(
                "±2 là từ W0 − 2 đến W0 + 2. Cũng ghi được -1/+3, hoặc 10 % W0.",
                "±2 is from W0 − 2 to W0 + 2. You may also write -1/+3, or 10 % W0.",
            ),
        ),
        Entry("points_per_area", kept=True),
        Entry("unit_area", kept=True),
        Entry("shortfall", kept=True),
        Entry("shortfall_share", kept=True),
        Entry("layer_area"),
        Calc("points_needed", layer_rules.points_needed),
        Calc(
            "tolerated_count",
            layer_rules.layer_tolerated,
            dry_densities="dry_density",
            water_contents="water_content",
            **_LINES,
        ),
    ],
    compact=True,
    optional=True,
)
_RESULTS = Section(
    None,
    [
        Calc("point_count", layer.layer_points, **_LINES),
        Calc("lowest_ratio", layer.layer_lowest, **_LINES),
        Calc("mean_ratio", layer.layer_mean, **_LINES),
        Calc(
            "failure_count",
            layer.layer_failures,
            instead=[Call(layer_rules.layer_failures_with_band, water_contents="water_content", **_LINES)],
            **_LINES,
        ),
        Calc(
            "layer_verdict",
            layer.layer_passes,
            passed="verdict",
            retests="retest_of",
            label=("", "Kết luận chung", "Overall verdict"),
        ),
    ],
    compact=True,
    footnote=_RULE,
)
_CHECKS = [
    Call(basics.cans_alike),
    Call(layer.oversize_route),
    Call(layer.not_corrected_twice, oversize_contents="oversize_content"),
    Call(layer.retest_named),
    Call(
        layer.retests_fit,
        ratios="compaction_ratio",
        retests="retest_of",
        chainages="chainage",
        positions="position",
        oversize_contents="oversize_content",
        passed="verdict",
    ),
    Call(layer.retest_sheet_named, **_LINES),
    Call(layer.retest_is_later),
    Call(layer_rules.band_has_optimum),
    Call(layer_rules.shortfall_has_share),
    Call(layer_rules.points_rule_complete, **_LINES),
]
_SIGNERS = {
    **SIGNERS,
    "supervised_by": Text("Tư vấn giám sát", "Supervising engineer"),
    "built_by": Text("Đơn vị thi công", "Contractor"),
}
# Point 4 fails and is retested on line 13; point 7 holds oversize particles.
_EXAMPLE = {
    "project": "Công trình minh hoạ",
    "item": "Nền đường",
    "client": "Chủ đầu tư minh hoạ",
    "description": "Á sét lẫn sạn, nâu vàng",
    "date": common.DEMO_DAY,
    "remarks": common.MADE_UP,
    "max_dry_density": 1.72,
    "optimum_water": 17.5,
    "required": 95,
    "oversize_density": 2.6,
    "chainage": [f"Km 2+{25 * step:03}" for step in (*range(12), 3)],
    "position": [*("Trái", "Tim", "Phải") * 4, "Trái"],
    "can": [18.25, 18.40, 17.95, 18.10, 18.32, 18.05],
    "can_wet": [76.62, 79.35, 74.80, 81.46, 77.90, 75.58],
    "can_dry": [68.25, 70.44, 66.78, 71.62, 69.15, 67.33],
    "water_content_known": [*[None] * 6, 15.2, 16.6, 17.3, 16.1, 17.8, 16.9, 17.0],
    "oversize_content": [*[None] * 6, 12],
    "retest_of": [*[None] * 12, "4"],
}


def _ags_rows(point_export: ags.Ags, form: ags.Values) -> ags.Rows:
    for index in range(len(form["dry_density"])):
        point = {name: value[index] if isinstance(value, list) else value for name, value in form.items()}
        point["date"] = point["retest_date"] or point["date"]
        place = " ".join(
            filter(None, [point["chainage"] or f"{form['sample']}/{index + 1}", point["position"]])
        )
        yield from (row._replace(line=index + 1, location=place) for row in point_export.rows(point))


def layer_form(
    form_id: str,
    title: Text,
    clause: str,
    apparatus: Sequence[Item],
    masses: Sequence[Item],
    wet_density: Calc,
    gravel: Section,
    soil_mass: str,
    example: Mapping[str, Any],
    point_export: ags.Ags,
    checks: Sequence[Call] = (),
    own_apparatus: Sequence[Item] = (),  # seldom used, so it comes after the usual readings
) -> Form:
    method = text("test_method", "Phương pháp thử", "Test method", preset=f"{TCVN_8729}, {clause}")
    soil = text(
        "description", "Mô tả đất", "Description", "vật liệu đắp", "fill material", "vật liệu", "loại đất"
    )
    shared = [
        common.PROJECT,
        common.CLIENT,
        common.REQUEST,
        common.ITEM,
        common.JOB,
        common.MATERIAL,
        soil,
        method,
    ]
    constants = [
        common.PROCTOR_REPORT,
        common.PROCTOR_SOURCE,
        Entry(
            "max_dry_density",
            label=("γmax", "KLTT khô lớn nhất", "Maximum dry density"),
            hint=Text(
                "Trị số chưa hiệu chỉnh hạt quá cỡ: phiếu tự hiệu chỉnh theo P của từng điểm.",
                "Not corrected for oversize: the sheet corrects it for each point's own P.",
            ),
        ),
        Entry("optimum_water", quantity_of(OptimumWater)),
        Entry("required"),
        Entry(
            "oversize_density", label=("Gsb", "Tỷ trọng khối hạt quá cỡ", "Oversize bulk specific gravity")
        ),
        *apparatus,
    ]
    points = Table(
        None,
        _POINTS + _SPARE_FOR_RETESTS,
        [*_PLACE, *masses, *_WATER, *own_apparatus, wet_density, *_JUDGEMENT],
        counter=Text("TT", "No."),
    )
    return Form(
        form_id,
        cited(TCVN_8729, clause, clause),
        title,
        [
            Section(
                None, [*map(common.kept, shared), _LAYER, common.DATE, Entry("follows_report")], compact=True
            ),
            Section(None, constants, compact=True, kept=True),
            points,
            _RESULTS,
            _JOB_RULES,
            gravel,
            common.REMARKS,
        ],
        ["compaction_ratio", "verdict", "point_count", "lowest_ratio", "mean_ratio", "layer_verdict"],
        {**_EXAMPLE, **example},
        signers=_SIGNERS,
        landscape=True,
        checks=[*checks, *_CHECKS, Call(layer.point_measured, soil_mass=soil_mass)],
        ags=point_export._replace(rows=partial(_ags_rows, point_export)),
        rules=layer_rules.applied_rules,
    )


_OTHER_RING = Text(
    "Để trống nếu điểm này dùng dao vòng ghi ở đầu phiếu.", "Leave it blank for the ring above the table."
)
_OWN_RING = [
    common.naming(
        Entry("point_ring_no", TEXT.of("", "Dao riêng số", "Own ring no."), width=0.65, hint=_OTHER_RING),
        "ring",
        mass="point_ring",
        volume="point_volume",
    ),
    Entry(
        "point_ring", TARE.of("m0", "Khối lượng dao riêng", "Own ring's mass"), width=0.85, hint=_OTHER_RING
    ),
    Entry(
        "point_volume",
        VOLUME.of("V0", "Thể tích dao riêng", "Own ring's volume"),
        width=0.85,
        hint=_OTHER_RING,
    ),
]

FORM = layer_form(
    "layer-ring",
    Text("Hệ số đầm chặt của lớp đất đắp: phương pháp dao vòng", "Compaction of a layer, by ring"),
    clause="5.1",
    apparatus=[
        common.naming(common.RING_NO, "ring", mass="ring", volume="volume"),
        Entry("volume"),
        Entry("ring"),
    ],
    own_apparatus=_OWN_RING,
    masses=[Entry("ring_wet", label=("mw", "Dao vòng + đất ẩm", "Ring + wet soil"))],
    wet_density=Calc(
        "wet_density",
        field_density.ring_density,
        label=WET_DENSITY,
        width=0.9,
        instead=[
            Call(field_density.ring_density, ring="point_ring", volume="point_volume"),
            Call(field_density.ring_density, ring="point_ring"),
        ],
    ),
    gravel=common.grading(
        5, 10, 20, first=[Entry("gravel_content"), Calc("scope", field_density.ring_verdict)]
    ),
    soil_mass="ring_wet",
    example={
        "sample": "Lớp 3",
        "volume": 1021,
        "ring": 990,
        "ring_wet": [2968, 2981, 2955, 2893, 2990, 2974, 3041, 2962, 2985, 2958, 2996, 2971, 2979],
    },
    checks=[
        Call(field_density.ring_is_standard),
        Call(field_density.ring_is_standard, volume="point_volume"),
        Call(field_density.own_ring_complete),
        Call(gravel_sizes.ring_takes_grading),
    ],
    point_export=ags.BY_RING,
)
