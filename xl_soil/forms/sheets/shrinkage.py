"""Volume shrinkage and shrinkage limit."""

from dataclasses import replace

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited
from xl_soil.forms.model import Calc, Call, Chart, Charts, Entry, Form, Section, Table, Trace
from xl_soil.language import Text
from xl_soil.methods import basics, field_density, remoulding, shrinkage
from xl_soil.methods.glossary import TCVN_8720

_SECTION_5_6 = f"{TCVN_8720}, 5.6"


def _ags_rows(form: ags.Values) -> ags.Rows:
    if form["shrinkage_limit"] is not None:
        initial = {"LSLT_IDEN": form["wet_density"], "LSLT_MCI": form["water_content"]}
        note = ags.remark(form, volume_shrinkage="Volume shrinkage {:.1f} %")
        yield ags.Row("LSLT", {"LSLT_SLIM": form["shrinkage_limit"], **initial, "LSLT_REM": note})


FORM = Form(
    "shrinkage",
    cited(TCVN_8720, "Bảng A.1", "Table A.1"),
    Text("Các đặc trưng co ngót của đất", "Shrinkage characteristics"),
    [
        common.heading(
            "TCVN 8720:2012",
            common.FINISHED,
            common.BOREHOLE,
            common.STRUCTURE,
            common.naming(replace(common.RING_NO, kept=False), "ring", mass="ring", volume="volume"),
        ),
        Section(
            Text("Mẫu ban đầu", "Initial specimen"),
            [
                common.DIAMETER,
                common.HEIGHT,
                Calc(
                    "volume_used",
                    basics.cylinder_volume,
                    clause=_SECTION_5_6,
                    known="volume",
                    constant=True,
                    label=("V0", "Thể tích ban đầu", "Initial volume"),
                ),
                Entry("ring"),
                Entry("ring_wet"),
                Calc(
                    "wet_density",
                    field_density.ring_density,
                    clause=_SECTION_5_6,
                    known="wet_density_known",
                    volume="volume_used",
                ),
                Entry("water_content", label=("W0", "Độ ẩm ban đầu", "Initial water content")),
                Calc("dry_density", basics.dry_density, clause=_SECTION_5_6),
                Entry("plates", kept=True),
            ],
        ),
        Table(
            Text("Theo dõi co ngót", "Drying log"),
            10,
            [
                Entry("time", width=1.7),
                Calc("hours", shrinkage.drying_hours, times="time"),
                Entry("over_plates"),
                Calc("log_height", shrinkage.specimen_height, label=("h", "Chiều cao", "Height")),
                Entry("diameters", repeats=4, width=0.7),
                Calc("log_diameter", shrinkage.specimen_diameter),
            ],
        ),
        Charts(
            Text("Kích thước mẫu theo thời gian", "Size against time"),
            [
                Chart(
                    "Thời gian / Time (h)",
                    "h (mm)",
                    [Trace(Text("Chiều cao", "Height"), "hours", "log_height")],
                ),
                Chart(
                    "Thời gian / Time (h)",
                    "D (mm)",
                    [Trace(Text("Đường kính", "Diameter"), "hours", "log_diameter")],
                ),
            ],
            height=118,
        ),
        Section(
            common.RESULTS,
            [
                Calc(
                    "ended",
                    shrinkage.shrinkage_ended,
                    times="time",
                    heights="log_height",
                    diameters="log_diameter",
                ),
                Entry("end_mass"),
                Entry("dry_mass"),
                Entry("waxed"),
                Entry("waxed_in_water"),
                Entry("wax_density", preset=0.9, kept=True),
                Entry("water_density", preset=1),
                Calc(
                    "dry_volume_used", shrinkage.wax_volume, known="dry_volume", constant=True, dry="dry_mass"
                ),
                Calc(
                    "volume_shrinkage",
                    shrinkage.volume_shrinkage,
                    initial_volume="volume_used",
                    dry_volume="dry_volume_used",
                ),
                Calc("shrinkage_limit", shrinkage.shrinkage_limit),
            ],
        ),
        common.remoulded_specimen(f"{TCVN_8720}, 5.4.2.3"),
        common.REMARKS,
    ],
    ["ended", "volume_shrinkage", "shrinkage_limit"],
    common.demo("S1")
    | {"diameter": 6.2, "height": 2.5, "ring": 45.0, "ring_wet": 194.2, "water_content": 23, "plates": 10}
    | {"time": common.at_hours(8, 12, 16, 32, 36, 40), "over_plates": [35.0, 34.6, 34.2, 33.6, 33.5, 33.5]}
    | {f"diameters_{side}": [62.0, 61.0, 60.1, 58.6, 58.4, 58.3] for side in (1, 2, 3, 4)}
    | {"end_mass": 138.2, "dry_mass": 121.3, "waxed": 128.9, "waxed_in_water": 57.6},
    checks=[Call(remoulding.targets_can_be_reached)],
    ags=ags.Ags(_ags_rows, types={"LSLT_SLIM": "1DP", "LSLT_IDEN": "3DP"}),
)
