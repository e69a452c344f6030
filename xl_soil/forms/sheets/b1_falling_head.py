"""Permeability by falling head."""

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited
from xl_soil.forms.model import Calc, Call, Entry, Form, Section
from xl_soil.language import Text
from xl_soil.methods import basics, permeability, remoulding
from xl_soil.methods.glossary import TCVN_8723, DryDensity, GravelDensity, WaterContent
from xl_soil.quantity import quantity_of

FORM = Form(
    "b1-falling-head",
    cited(TCVN_8723, "Bảng B.1", "Table B.1"),
    Text("Thí nghiệm thấm theo phương pháp đầu nước thay đổi", "Permeability by falling head"),
    [
        common.heading(
            "TCVN 8723:2012, 4.1",
            *common.START_AND_FINISH,
            common.SPECIMEN,
            common.STRUCTURE,
            common.SOIL,
            common.CELL,
        ),
        Section(
            Text("Mẫu thí nghiệm", "Specimen"),
            [
                common.DIAMETER,
                common.HEIGHT,
                Calc("area_used", basics.circle_area, known="area", constant=True),
                Calc("volume_used", remoulding.specimen_volume, area="area_used"),
                Entry("dry_density", quantity_of(DryDensity)),
                Entry(
                    "water_content",
                    quantity_of(WaterContent),
                    ("W", "Độ ẩm ban đầu", "Initial water content"),
                ),
                common.PARTICLE_DENSITY,
                common.FINES_DENSITY,
                Entry("gravel_density", quantity_of(GravelDensity)),
                Calc("saturation", basics.saturation),
                Entry("largest_particle"),
                Calc("scope", permeability.specimen_verdict),
            ],
        ),
        Section(
            Text("Ống đo áp", "Standpipe"),
            [
                Entry("volumes", repeats=6),
                Entry("segment", preset=30),
                Entry("standpipe_diameter"),
                Calc(
                    "standpipe_area_used",
                    permeability.standpipe_area,
                    known="standpipe_area",
                    constant=True,
                    instead=[Call(permeability.standpipe_area_by_diameter)],
                ),
            ],
            kept=True,
        ),
        common.falling_head_runs("standpipe_area_used"),
        Section(common.RESULTS, common.FALLING_HEAD_MEANS),
        common.remoulded_specimen(),
        common.REMARKS,
    ],
    ["k", "k_mean", "k20_mean"],
    common.demo(
        "B1",
        "Số liệu / Readings: “Falling Head 2”, a student's lab report (Scribd). "
        "Nhiệt độ và phần tiêu đề là giả định / made up.",
    )
    | {"specimen": "1", "structure": "chế bị", "height": 12.85, "area": 77.76, "standpipe_area": 0.132}
    | {
        "time": [14.43, 14.12, 14.18],
        "h1": [71.5, 77.4, 76.5],
        "h2": [19.8, 25.6, 23.2],
        "temperature": [25, 25, 25],
    },
    checks=[
        Call(permeability.specimen_shape, area="area_used"),
        Call(permeability.standpipe_diameter_agrees),
        Call(remoulding.targets_can_be_reached),
    ],
    ags=ags.permeability("Falling head"),
)
