"""Particle density by pycnometer."""

from xl_soil.forms import ags, common
from xl_soil.forms.model import Calc, Call, Entry, Form, Section, Table
from xl_soil.language import Text
from xl_soil.methods import particle_density


def _ags_rows(form: ags.Values) -> ags.Rows:
    if form["particle_density"]:
        density = ags.remark(form, particle_density="{:.3f}")
        yield ags.Row("LPDN", {"LPDN_PDEN": density, "LPDN_TYPE": "SMALL PYK"})


FORM = Form(
    "particle-density",
    Text("Phương pháp bình tỷ trọng", "By pycnometer"),
    Text("Khối lượng riêng của đất", "Particle density"),
    [
        common.heading(""),
        Table(
            Text("Các bình song song", "Parallel flasks"),
            4,
            [
                common.text("flask_no", "Số hiệu bình", "Flask no.", "bình số", "số bình", "pycnometer no."),
                Entry("flask"),
                Entry("flask_soil"),
                Calc("dry_soil", particle_density.pycnometer_soil, known="dry_soil_known"),
                Entry("flask_soil_water"),
                Entry("flask_water"),
                Entry(
                    "temperature",
                    condition=True,
                    hint=Text(
                        "Với dầu hoả: để trống, và gõ ρn.", "For kerosene, leave it blank and type ρn."
                    ),
                ),
                Calc(
                    "liquid_density",
                    particle_density.water_density,
                    known="liquid_density_known",
                    constant=True,
                ),
                Calc(
                    "flask_density",
                    particle_density.particle_density,
                    label=("ρs", "Khối lượng riêng của một bình", "Particle density of the flask"),
                ),
            ],
            counter=Text("Bình", "Flask"),
            across=True,
        ),
        Section(
            common.RESULTS,
            [
                Calc(
                    "particle_density",
                    particle_density.particle_density_mean,
                    densities="flask_density",
                    label=("ρs.tb", "Khối lượng riêng trung bình", "Mean particle density"),
                )
            ],
        ),
        common.REMARKS,
    ],
    ["flask_density", "particle_density"],
    common.demo("S1")
    | {
        "flask_no": ["5", "6"],
        "flask": [40.52, 39.87],
        "flask_soil": [55.52, 54.91],
        "flask_soil_water": [149.68, 149.10],
        "flask_water": [140.20, 139.61],
        "temperature": [27, 27],
    },
    checks=[Call(particle_density.liquid_is_known)],
    ags=ags.Ags(_ags_rows, (("LPDN_TYPE", "SMALL PYK", "Small pyknometer"),)),
)
