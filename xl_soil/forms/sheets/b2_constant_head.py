"""Permeability by constant head."""

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited, text
from xl_soil.forms.model import Calc, Call, Entry, Form, Section, Table
from xl_soil.language import Text
from xl_soil.methods import basics, permeability, remoulding
from xl_soil.methods.glossary import TCVN_8723

FORM = Form(
    "b2-constant-head",
    cited(TCVN_8723, "Bảng B.2", "Table B.2"),
    Text("Thí nghiệm thấm theo phương pháp đầu nước không đổi", "Permeability by constant head"),
    [
        common.heading(
            "TCVN 8723:2012, 4.2",
            *common.START_AND_FINISH,
            common.SPECIMEN,
            text("structure", "Kết cấu, cách chế bị", "Structure", "kết cấu"),
            common.SOIL,
            common.kept(text("cell_no", "Ống thấm số", "Permeameter no.")),
        ),
        Section(
            Text("Mẫu thí nghiệm", "Specimen"),
            [
                Entry("mass"),
                Entry("air_dry_water", label=("Wkg", "Độ ẩm khô gió", "Air-dry water content")),
                Calc(
                    "dry_density",
                    remoulding.specimen_dry_density,
                    known="dry_density_known",
                    water_content="air_dry_water",
                    area="area_used",
                ),
                common.TARGET,
                Calc("on_target", remoulding.density_on_target),
                common.PARTICLE_DENSITY,
                Calc("void_ratio", basics.void_ratio, label=("e0", "Hệ số rỗng", "Void ratio")),
                common.kept(common.DIAMETER),
                common.HEIGHT,
                Calc("area_used", basics.circle_area, known="area", constant=True, kept=True),
            ],
            compact=True,
        ),
        Table(
            Text("Quan trắc thấm", "Runs"),
            6,
            [
                Entry("gradient", preset=(1, 1, 1, 2, 2, 2), width=0.75),
                *common.RUN_TIMES,
                Entry("volume", width=0.85),
                Entry("h1", width=0.75),
                Entry("h2", width=0.75),
                Entry("length", width=0.75, condition=True),
                common.TEMPERATURE,
                Calc("k", permeability.k_constant, area="area_used", time="time_used", width=1.2),
                common.K20,
            ],
            groups=[(common.RUN_TIME, "start", "time_used")],
        ),
        Section(
            common.RESULTS,
            [
                Calc(
                    "k_mean", permeability.k_gradient_mean, gradients="gradient", ks="k", label=common.K_MEAN
                ),
                common.BASIS,
                Calc(
                    "k20_mean",
                    permeability.k_gradient_mean,
                    gradients="gradient",
                    ks="k20",
                    label=common.K20_MEAN,
                ),
            ],
            compact=True,
        ),
        Section(
            common.REMOULDING,
            [
                Entry(
                    "planned_height", label=("h0", "Chiều cao cần chế bị", "Height to compact to"), kept=True
                ),
                Calc("planned_volume", remoulding.specimen_volume, area="area_used", height="planned_height"),
                Calc(
                    "remould_soil",
                    remoulding.remould_soil,
                    clause=f"{TCVN_8723}, 4.2.4.2.4",
                    label=("mđ.kg", "Lượng đất khô gió cần lấy", "Air-dry soil to weigh out"),
                    volume="planned_volume",
                    dry_density="target",
                ),
            ],
            compact=True,
            optional=True,
        ),
        common.REMARKS,
    ],
    ["k", "k_mean", "k20_mean"],
    common.demo(
        "B2",
        "Lần 1 / Run 1: Das, Principles of Geotechnical Engineering, ch. 7 (FOSSEE). "
        "Các số liệu khác là giả định / the rest is made up.",
    )
    | {
        "specimen": "1",
        "structure": "đầm 8 lớp",
        "area": 177,
        "height": 30,
        "mass": 8650,
        "air_dry_water": 1.2,
        "target": 1.61,
        "particle_density": 2.65,
    }
    | {
        "time": [300, 298, 299, 240, 239, 241],
        "volume": [350] * 6,
        "h1": [70] * 6,
        "h2": [20, 20, 20, 8, 8, 8],
    }
    | {"length": [30] * 6, "temperature": [24] * 6},
    landscape=True,
    checks=[Call(permeability.gradients_differ)],
    ags=ags.permeability("Constant head"),
)
