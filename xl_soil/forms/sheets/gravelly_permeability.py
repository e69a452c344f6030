"""Permeability of gravelly soil from a reduced specimen."""

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited
from xl_soil.forms.model import Calc, Call, Entry, Form, Section
from xl_soil.language import Text
from xl_soil.methods import atterberg, basics, gravel_sizes, permeability, remoulding
from xl_soil.methods.glossary import TCVN_8723, WaterContent
from xl_soil.quantity import quantity_of

FORM = Form(
    "gravelly-permeability",
    cited(TCVN_8723, "Phụ lục C", "Appendix C"),
    Text(
        "Hệ số thấm của đất dính chứa sỏi sạn, theo mẫu rút gọn",
        "Permeability of gravelly soil from a reduced specimen",
    ),
    [
        common.heading(
            "TCVN 8723:2012, Phụ lục C",
            *common.START_AND_FINISH,
            common.BOREHOLE,
            common.SPECIMEN,
            common.STRUCTURE,
            common.CELL,
        ),
        Section(
            Text("Đất chứa sỏi sạn", "The whole soil"),
            [
                Entry("gravel_content"),
                Entry(
                    "water_content",
                    quantity_of(WaterContent),
                    ("W", "Độ ẩm ban đầu", "Initial water content"),
                ),
                Entry("dry_density", label=("γc.hh", "Khối lượng thể tích đất khô", "Dry density")),
                common.PARTICLE_DENSITY,
                Entry("gravel_density"),
                common.FINES_DENSITY,
                Calc("void_ratio", basics.void_ratio),
                Calc("gravel_volume", remoulding.gravel_volume),
            ],
        ),
        Section(
            Text("Chế bị mẫu rút gọn", "Making the reduced specimen"),
            [
                common.DIAMETER,
                common.HEIGHT,
                Calc("area_used", basics.circle_area, known="area", constant=True),
                Calc("volume_used", basics.cylinder_volume, known="volume", constant=True),
                Entry("air_dry_water"),
                Entry("target_water"),
                Calc("matrix_dry_density", remoulding.matrix_dry_density),
                Calc(
                    "remould_soil",
                    remoulding.remould_soil,
                    volume="volume_used",
                    dry_density="matrix_dry_density",
                ),
                Calc(
                    "remould_water",
                    remoulding.remould_water,
                    volume="volume_used",
                    dry_density="matrix_dry_density",
                ),
                Entry("standpipe_diameter", kept=True),
                Calc(
                    "standpipe_area_used",
                    permeability.standpipe_area_by_diameter,
                    known="standpipe_area",
                    constant=True,
                    kept=True,
                ),
            ],
        ),
        common.falling_head_runs("standpipe_area_used"),
        Section(
            common.RESULTS,
            [
                *common.FALLING_HEAD_MEANS,
                Calc(
                    "k_gravelly",
                    remoulding.k_gravelly,
                    k="k_mean",
                    label=(
                        "Kth.hh",
                        "Hệ số thấm quy đổi của đất chứa sỏi sạn",
                        "Converted permeability of the whole soil",
                    ),
                ),
                Calc(
                    "k20_gravelly",
                    remoulding.k_gravelly,
                    k="k20_mean",
                    label=("Kth20.hh", "Hệ số thấm quy đổi ở 20 °C", "Converted permeability at 20 °C"),
                ),
            ],
        ),
        Section(
            Text("Giới hạn chảy, giới hạn dẻo", "Liquid and plastic limits"),
            [
                Entry("liquid_limit"),
                Entry("plastic_limit"),
                Calc("plasticity_index", atterberg.plasticity_index),
            ],
            compact=True,
            optional=True,
        ),
        common.grading(20, 60),
        common.REMARKS,
    ],
    ["k_mean", "k_gravelly", "k20_gravelly"],
    common.demo("C1")
    | {
        "specimen": "1",
        "structure": "chế bị",
        "gravel_content": 30,
        "water_content": 13,
        "dry_density": 1.85,
        "particle_density": 2.68,
    }
    | {
        "gravel_density": 2.65,
        "fines_density": 2.70,
        "diameter": 6.2,
        "height": 4,
        "air_dry_water": 3,
        "target_water": 18,
        "standpipe_area": 0.5,
    }
    | {
        "start": common.at_hours(8, 10, 12),
        "end": common.at_hours(9.5, 11.5, 13.5),
        "h1": [180] * 3,
        "h2": [52, 53, 54],
        "temperature": [25, 26, 26],
    },
    checks=[
        Call(gravel_sizes.reduced_specimen_takes_grading),
        Call(permeability.specimen_shape, area="area_used"),
    ],
    ags=ags.permeability(
        "Falling head",
        "k20_gravelly",
        "k_gravelly",
        "empirical estimate for the whole soil, from a reduced specimen",
    ),
)
