"""The liquid limit by cone or by cup, the plastic limit, and what follows from them."""

from collections.abc import Callable
from typing import Any

from xl_soil.forms import ags, common
from xl_soil.forms.model import Calc, Call, Chart, Charts, Entry, Form, Item, Line, Section, Table, Trace
from xl_soil.language import Text
from xl_soil.methods import atterberg, proctor, soil_tables

_FROM_THE_LIMITS = [
    "cone_plasticity_index",
    "cone_liquidity_index",
    "soil",
    "cup_plasticity_index",
    "cup_liquidity_index",
    "plasticity_zone",
]
_FLOW: dict[str, Any] = {"blows": "blows", "water_contents": "cup_can_water"}
_CUP: dict[str, Any] = {"liquid_limit": "cup_liquid_limit"}


def _by_cone_and_cup(method: Callable[..., float], symbol: str, vi: str, en: str) -> list[Item]:
    """Returns an index from the cone's liquid limit, and the same from the cup's."""
    return [
        Calc(
            f"{by.en}_{method.__name__}",
            method,
            liquid_limit=f"{by.en}_liquid_limit",
            label=(symbol, f"{vi} ({by.vi})", f"{en} ({by.en})"),
        )
        for by in (Text("chùy", "cone"), Text("đĩa", "cup"))
    ]


_PARALLEL_CANS = Table(
    Text("Các hộp song song", "Parallel cans"),
    3,
    [*common.can_columns("cone_"), *common.can_columns("plastic_")],
    groups=[
        (
            Text("Giới hạn chảy: chùy Vaxiliep ngập 10 mm", "Liquid limit: cone"),
            "cone_can_no",
            "cone_can_water",
        ),
        (Text("Giới hạn dẻo: que đất 3 mm", "Plastic limit: thread"), "plastic_can_no", "plastic_can_water"),
    ],
    optional=True,
)
_CUP_CANS = Table(
    Text("Giới hạn chảy bằng đĩa Casagrande", "Liquid limit by Casagrande's cup"),
    5,
    [Entry("blows"), *common.can_columns("cup_")],
    optional=True,
)
_SOIL = Section(
    None,
    [
        Entry(
            "non_plastic",
            hint=Text("Chọn NP nếu không lăn được que 3 mm.", "NP if no 3 mm thread can be rolled."),
        ),
        Entry("water_content", label=("W", "Độ ẩm tự nhiên", "Natural water content")),
    ],
    compact=True,
)
_RESULTS = Section(
    common.RESULTS,
    [
        Calc(
            "cone_liquid_limit",
            atterberg.liquid_limit_cone,
            water_contents="cone_can_water",
            label=("Wch", "Giới hạn chảy (chùy)", "Liquid limit (cone)", "giới hạn chảy Vaxiliep"),
        ),
        Calc(
            "cup_liquid_limit",
            atterberg.liquid_limit_cup,
            label=("WL", "Giới hạn chảy (đĩa)", "Liquid limit (cup)", "giới hạn chảy Casagrande"),
            **_FLOW,
        ),
        Calc("plastic_limit", atterberg.plastic_limit, water_contents="plastic_can_water"),
        *_by_cone_and_cup(atterberg.plasticity_index, "Ip", "Chỉ số dẻo", "Plasticity index"),
        *_by_cone_and_cup(atterberg.liquidity_index, "IL", "Độ sệt", "Liquidity index"),
        Calc(
            "soil",
            soil_tables.class_by_plasticity,
            index="cone_plasticity_index",
            label=("", "Loại đất theo 22 TCN 02-71", "Class by 22 TCN 02-71"),
        ),
        Calc("plasticity_zone", atterberg.plasticity_zone, plasticity_index="cup_plasticity_index", **_CUP),
    ],
    compact=True,
)
_ESTIMATES = Section(
    Text("Ước tính theo 22 TCN 02-71, Phụ lục 11, không thay cho đầm nén", "Estimates; not a Proctor test"),
    [
        Entry(
            "particle_density", label=("ρs", "Khối lượng riêng, nếu đã đo", "Particle density, if measured")
        ),
        Calc(
            "assumed_particle_density",
            atterberg.assumed_particle_density,
            label=("ρs", "Khối lượng riêng để ước tính", "Particle density used"),
        ),
        Calc("air_voids", soil_tables.typical_air_voids),
        Calc(
            "estimated_optimum",
            proctor.optimum_from_ll,
            liquid_limit="cone_liquid_limit",
            label=("W0", "Độ ẩm tốt nhất, ước tính", "Optimum, estimated"),
        ),
        Calc(
            "estimated_max_density",
            proctor.max_density_estimate,
            optimum_water="estimated_optimum",
            particle_density="assumed_particle_density",
            label=("γmax", "KLTT khô lớn nhất, ước tính", "Maximum, estimated"),
        ),
    ],
    compact=True,
    optional=True,
)
_FLOW_CHART = Chart(
    "Số lần đập / Blows N",
    "W (%)",
    [
        Trace(Text("Điểm đo", "Points"), "blows", "cup_can_water", style="points"),
        Line(Text("Đường chảy", "Flow curve"), Call(atterberg.flow_line, **_FLOW), 2),
        Line(
            Text("WL tại 25 lần đập", "WL at 25 blows"),
            Call(atterberg.liquid_limit_line, **_CUP, **_FLOW),
            3,
            "dashes",
        ),
    ],
    log_x=True,
)
_PLASTICITY_CHART = Chart(
    "Giới hạn chảy / Liquid limit WL (%)",
    "Ip (%)",
    [
        Trace(Text("Mẫu thử", "Sample"), "cup_liquid_limit", "cup_plasticity_index", style="points"),
        Line(Text("Đường A", "A-line"), Call(atterberg.a_line, **_CUP), 3),
        Line(Text("WL = 50 %", "WL = 50 %"), Call(atterberg.b_line, **_CUP), 2, "dashes"),
    ],
    labels=[(40, 24, "CL"), (42, 7, "ML"), (57, 34, "CH"), (61, 15, "MH")],
)


def _ags_rows(form: ags.Values) -> ags.Rows:
    """Yields a row for each way of finding the liquid limit, or one for the plastic limit alone."""
    shared = {
        "LLPL_PL": form["non_plastic"] or ags.remark(form, plastic_limit="{:.1f}"),
        "LLPL_WC": ags.remark(form, water_content="{:.1f}"),
    }
    apparatus = {
        "cone": {
            "LLPL_TYPE": "FALL CONE",
            "LLPL_REM": "Vasiliev's cone at 10 mm; not the limit of the cup or of the 80 g cone",
        },
        "cup": {"LLPL_TYPE": "CASAGRANDE"},
    }
    used = [by for by in apparatus if form[f"{by}_liquid_limit"] is not None]
    for by in used:
        limits = {"LLPL_LL": form[f"{by}_liquid_limit"], "LLPL_PI": form[f"{by}_plasticity_index"]}
        yield ags.Row("LLPL", {**shared, **limits, **apparatus[by]})
    if shared["LLPL_PL"] and not used:
        yield ags.Row("LLPL", {**shared})


FORM = Form(
    "atterberg",
    Text("Phương pháp chùy hoặc đĩa", "By cone or by cup"),
    Text("Giới hạn chảy và giới hạn dẻo", "Liquid and plastic limits"),
    [
        common.heading(""),
        _PARALLEL_CANS,
        _CUP_CANS,
        _SOIL,
        _RESULTS,
        _ESTIMATES,
        Charts(
            Text("Đường chảy và biểu đồ dẻo (đĩa)", "Flow curve and plasticity chart (cup)"),
            [_FLOW_CHART, _PLASTICITY_CHART],
            height=150,
        ),
        common.REMARKS,
    ],
    ["non_plastic", "cone_liquid_limit", "cup_liquid_limit", "plastic_limit", *_FROM_THE_LIMITS],
    common.demo("A1")
    | {
        "cone_can_no": ["21", "22"],
        "cone_can": [15.20, 14.85],
        "cone_can_wet": [41.54, 42.67],
        "cone_can_dry": [35.20, 35.85],
        "blows": [34, 28, 22, 16],
        "cup_can_no": ["23", "24", "25", "26"],
        "cup_can": [15.05, 14.90, 15.32, 15.11],
        "cup_can_wet": [36.70, 38.13, 37.38, 40.18],
        "cup_can_dry": [31.05, 31.90, 31.32, 33.11],
        "plastic_can_no": ["27", "28"],
        "plastic_can": [14.95, 15.40],
        "plastic_can_wet": [26.87, 28.00],
        "plastic_can_dry": [24.95, 25.90],
        "water_content": 21.5,
    },
    optional_results=_FROM_THE_LIMITS,
    checks=[Call(atterberg.has_no_plastic_limit), Call(atterberg.cone_and_cup_alike)],
    ags=ags.Ags(
        _ags_rows,
        (("LLPL_TYPE", "FALL CONE", "Fall cone"), ("LLPL_TYPE", "CASAGRANDE", "Casagrande")),
        {"LLPL_LL": "1DP", "LLPL_PI": "1DP"},
    ),
)
