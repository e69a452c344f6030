"""Standard compaction, from masses to the peak of the curve."""

from collections.abc import Callable

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited
from xl_soil.forms.model import Calc, Call, Chart, Charts, Entry, Form, Line, Peak, Section, Table, Trace
from xl_soil.language import Text
from xl_soil.methods import basics, plotting, proctor
from xl_soil.methods.glossary import TCN_02_71


def _peak(name: str, method: Callable[..., float]) -> Calc:
    return Calc(name, method, water_contents="water_content", dry_densities="dry_density")


_POINTS = {"water_contents": "water_content", "dry_densities": "dry_density"}
CHART = Chart(
    "Độ ẩm / Water content W (%)",
    "γk (g/cm³)",
    [
        Trace(Text("Điểm đo", "Points"), "water_content", "dry_density", style="points"),
        Line(Text("Đường đầm nén", "Curve"), Call(plotting.curve_line, **_POINTS), 41),
        Line(Text("Đường bão hoà", "Zero air voids"), Call(plotting.saturation_line, **_POINTS), 5, "dashes"),
        Peak(Text("Đỉnh", "Peak"), "optimum_water", "max_dry_density"),
    ],
)

_PEAK = Section(
    None,
    [
        _peak("max_dry_density", proctor.max_dry_density),
        _peak("optimum_water", proctor.optimum_water),
        Entry(
            "method", preset=proctor.PEAKS["curve"].vi, kept=True, label=("", "Cách xác định đỉnh", "Peak by")
        ),
        common.PARTICLE_DENSITY,
    ],
)
_OVERSIZE = Section(
    Text("Hiệu chỉnh hạt quá cỡ", "Oversize correction"),
    [
        Entry("oversize_content"),
        Entry("oversize_density"),
        Entry("oversize_water", preset=2),
        Entry("oversize"),
        Calc(
            "corrected_max_density",
            proctor.corrected_max_density,
            label=("γmax.hc", "γmax theo P (TCVN 12790)", "γmax corrected by P", "γmax hiệu chỉnh theo P"),
        ),
        Calc(
            "corrected_optimum",
            proctor.corrected_optimum,
            label=("W0.hc", "W0 theo P (TCVN 12790)", "W0 corrected by P", "W0 hiệu chỉnh theo P"),
        ),
        Calc(
            "oversize_max_density",
            proctor.oversize_density,
            particle_density="oversize_density",
            label=("γmax.m", "γmax theo m (Phụ lục 1)", "γmax corrected by m", "γmax hiệu chỉnh theo m"),
        ),
        Calc(
            "oversize_optimum",
            proctor.oversize_water,
            label=("W0.m", "W0 theo m (Phụ lục 1)", "W0 corrected by m", "W0 hiệu chỉnh theo m"),
        ),
    ],
    optional=True,
)

FORM = Form(
    "proctor",
    cited(TCN_02_71, "Phụ lục 1, Bảng 2 và 3", "Appendix 1, Tables 2 and 3"),
    Text("Đầm nén tiêu chuẩn bằng cối Proctor", "Proctor compaction test"),
    [
        common.heading("22 TCN 02-71, Phụ lục 1", common.SOIL, common.MOULD_NO),
        Section(
            None,
            [
                Entry("mould", kept=True),
                Entry("volume", preset=1000, kept=True),
            ],
            compact=True,
        ),
        Table(
            Text("Độ ẩm (Bảng 3)", "Water content (Table 3)"),
            7,
            [
                *common.PARALLEL_CANS,
                Calc(
                    "can_mean",
                    basics.water_mean,
                    clause=common.APPENDIX_2,
                    water_contents=("can_water", "can_water_b"),
                    label=common.MEAN_WATER,
                ),
            ],
        ),
        Table(
            Text("Khối lượng thể tích (Bảng 2)", "Density (Table 2)"),
            7,
            [
                Entry("mould_wet"),
                Calc(
                    "wet_density",
                    proctor.mould_density,
                    known="wet_density_known",
                    label=("γw", "Khối lượng thể tích ẩm", "Wet density"),
                ),
                common.MEAN_OF_TWO_CANS,
                Calc(
                    "dry_density", basics.dry_density, clause=proctor.APPENDIX_1, label=common.DRY_DENSITY_K
                ),
                Calc("saturation", basics.saturation, width=0.8),
            ],
        ),
        Charts(
            Text("Đường cong đầm nén và kết quả", "Compaction curve and results"),
            [CHART],
            height=160,
            beside=[_PEAK, _OVERSIZE],
        ),
        common.REMARKS,
    ],
    ["max_dry_density", "optimum_water", "corrected_max_density", "corrected_optimum"],
    common.demo(
        "P1",
        "Phỏng theo / After soiltestr, sample A (Evan Mascitti, MIT). Hộp thứ hai, "
        "hạt quá cỡ và phần tiêu đề là giả định / made up.",
    )
    | {
        "mould": 1484.5,
        "volume": 937.4,
        "particle_density": 2.71,
        "mould_wet": [3325, 3439.926, 3541, 3583.5, 3534.5],
    }
    | {
        "can": [2.282, 1.54, 1, 0.282, 1.288],
        "can_wet": [32.61, 21.557, 39.793, 41.866, 49.359],
        "can_dry": [30.712, 20.04, 36.261, 37.619, 43.626],
    }
    | {"can_b": [10] * 5, "can_wet_b": [63.34, 64.10, 65.01, 65.69, 66.77], "can_dry_b": [60] * 5}
    | {"oversize_content": 8.5, "oversize_density": 2.60},
    ags=ags.PROCTOR,
)
