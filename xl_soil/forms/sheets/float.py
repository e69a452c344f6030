"""Field density by Kovalev's float."""

from xl_soil.forms import ags, common
from xl_soil.forms.common import cited, text
from xl_soil.forms.model import Calc, Entry, Form, Section
from xl_soil.language import Text
from xl_soil.methods import compaction_control, soil_tables
from xl_soil.methods.glossary import TCN_02_71

FORM = Form(
    "float",
    cited(TCN_02_71, "Phụ lục 3", "Appendix 3"),
    Text("Khối lượng thể tích đất khô bằng phao Ka-va-li-ép", "Dry density by Kovalev's float"),
    [
        common.heading(
            "22 TCN 02-71, Phụ lục 3",
            common.kept(text("float_no", "Phao số, ngày hiệu chỉnh", "Float")),
        ),
        Section(
            Text("Số đọc trên phao", "Readings of the float"),
            [
                Entry("soil"),
                Calc(
                    "scale",
                    soil_tables.float_scale,
                    label=("", "Đọc γk trên thang có vạch", "Read γk on the scale marked"),
                ),
                Entry("wet_density"),
                Entry("dry_density", label=common.DRY_DENSITY_K),
                Calc("water_content", compaction_control.float_water),
            ],
        ),
        common.COMPACTION,
        common.REMARKS,
    ],
    common.FIELD_RESULTS,
    common.demo("F1")
    | {"soil": "á sét", "wet_density": 1.95, "dry_density": 1.60, "max_dry_density": 1.66, "required": 95},
    ags=ags.field_density("FLOAT", "Core weighed in Kovalev's float"),
)
