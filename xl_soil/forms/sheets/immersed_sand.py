"""Dry density of compacted sand by weighing under water."""

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited
from xl_soil.forms.model import Calc, Entry, Form, Section
from xl_soil.language import Text
from xl_soil.methods import compaction_control
from xl_soil.methods.glossary import TCN_02_71

FORM = Form(
    "immersed-sand",
    cited(TCN_02_71, "Phụ lục 6", "Appendix 6"),
    Text(
        "Khối lượng thể tích cát khô đã đầm nén: cân trong nước",
        "Dry density of compacted sand, weighed under water",
    ),
    [
        common.heading("22 TCN 02-71, Phụ lục 6"),
        Section(
            Text("Số liệu thí nghiệm", "Readings"),
            [
                common.naming(common.RING_NO, "ring", volume="volume"),
                Entry("volume", kept=True),
                Entry("gravel"),
                Entry(
                    "gravel_density",
                    preset=2.7,
                    label=("γs", "Khối lượng riêng của sỏi", "Particle density of gravel"),
                ),
                Entry("flask_water", kept=True),
                Entry("flask_sand"),
                Entry(
                    "particle_density", label=("γc", "Khối lượng riêng của cát", "Particle density of sand")
                ),
                Calc(
                    "dry_density",
                    compaction_control.immersed_sand_density,
                    label=("γck", "Khối lượng thể tích cát khô", "Dry density"),
                ),
            ],
        ),
        common.COMPACTION,
        common.REMARKS,
    ],
    ["dry_density", "compaction_ratio", "verdict"],
    common.demo("F3")
    | {
        "volume": 200,
        "gravel": 18,
        "flask_water": 1510,
        "flask_sand": 1712,
        "particle_density": 2.65,
        "max_dry_density": 1.75,
        "required": 95,
    },
    ags=ags.BY_RING,
)
