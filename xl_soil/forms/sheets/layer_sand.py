"""A layer's density points, by sand replacement."""

from xl_soil.forms import ags, common
from xl_soil.forms.model import Calc, Call, Entry
from xl_soil.forms.sheets.layer_ring import WET_DENSITY, layer_form
from xl_soil.language import Text
from xl_soil.methods import field_density, gravel_sizes
from xl_soil.methods.glossary import GravelContent
from xl_soil.quantity import quantity_of

FORM = layer_form(
    "layer-sand",
    Text("Hệ số đầm chặt của lớp đất đắp: phương pháp rót cát", "Compaction of a layer, by sand cone"),
    clause="5.2",
    apparatus=[
        common.SAND_NO,
        Entry("sand_density"),
        Calc(
            "cone_sand_used",
            field_density.cone_sand_by_volume,
            known="cone_sand",
            constant=True,
            kept=True,
            label=("m2", "Cát trong phễu", "Sand in the cone"),
        ),
        Entry("cone_volume"),
    ],
    masses=[
        Entry("wet_soil", label=("mw", "Đất ẩm từ hố", "Wet soil"), width=0.9),
        Entry("initial", label=("m1", "Bình + cát ban đầu", "Cone + sand, before"), width=0.9),
        Entry("remaining", label=("m3", "Bình + cát còn lại", "Cone + sand, after"), width=0.9),
        Calc(
            "sand_in_hole",
            field_density.sand_in_hole,
            label=("mb", "Cát trong hố", "Sand in hole"),
            width=0.9,
            cone_sand="cone_sand_used",
        ),
        Calc("hole_volume_used", field_density.hole_volume, known="hole_volume", constant=True, width=0.95),
    ],
    wet_density=Calc(
        "wet_density",
        field_density.sand_cone_density,
        label=WET_DENSITY,
        width=0.9,
        instead=[Call(field_density.hole_density)],
    ),
    gravel=common.grading(
        20, 40, 60, first=[Entry("gravel_content", quantity_of(GravelContent)), common.CYLINDER]
    ),
    soil_mass="wet_soil",
    example={
        "sample": "Lớp 4",
        "sand_density": 1.43,
        "cone_sand": 1450,
        "wet_soil": [3925, 4060, 3810, 3745, 4115, 3980, 4230, 3865, 4020, 3790, 4150, 3940, 4005],
        "can": [17.85, 18.52, 18.14, 17.66, 18.47, 18.21],
        "can_wet": [79.05, 77.18, 80.63, 75.92, 82.31, 74.49],
        "can_dry": [70.27, 68.61, 71.82, 66.87, 72.94, 66.32],
        "initial": [8000] * 13,
        "remaining": [3660, 3575, 3720, 3680, 3550, 3625, 3540, 3690, 3605, 3740, 3530, 3650, 3615],
    },
    checks=[Call(gravel_sizes.cone_takes_grading)],
    point_export=ags.BY_SAND,
)
