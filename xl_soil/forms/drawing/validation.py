"""The hint and the warning of an input cell. They must fit a PC with any regional settings."""

from textwrap import fill

from openpyxl.worksheet.datavalidation import DataValidation

from xl_soil.forms.model import Field
from xl_soil.language import Text
from xl_soil.quantity import ABOVE_ZERO, DATES

# Excel refuses a file in which a warning has more than 255 characters, both languages together.
_NOT_A_NUMBER = Text(
    "Cần một số từ {low} đến {high}. Bấm Cancel và gõ lại; nếu số đã đúng, hãy đổi dấu phẩy thành dấu chấm "
    "hoặc ngược lại.",
    "Cancel, and type a number from {low} to {high}. If you did, swap the comma and the point.",
)
_DOUBTFUL_DATE = Text(
    "Chưa ghi vào ô: máy này có thể đảo ngày và tháng, hoặc không hiểu ngày giờ vừa gõ. "
    "Hãy gõ lại như 1.12.2026 (ngày 1 tháng 12) hoặc 8h30.",
    "Not entered: this PC may swap the day and month, or misread it. Type 1.12.2026 (1 December) or 8h30.",
)
_NOT_LISTED = Text("Hãy chọn trong danh sách.", "Choose from the list.")
_DURATION = Text(
    "Số giây, hoặc như đồng hồ bấm giây: 90 hay 0:01:30", "Seconds, or as a stopwatch shows them"
)
_USUAL_K = ("85", "90", "95", "98", "100")
# A number with the other decimal mark stays text, and the functions read it.
_IS_A_READING = (
    "IF(ISNUMBER({cell}),AND({cell}>={low:.15g},{cell}<={high:.16g}),"
    'ISNUMBER(VALUE(SUBSTITUTE(SUBSTITUTE({cell},",",""),".",""))))'
)
# A PC that reads the month first swaps it with a day up to 12. A date with points stays text there.
_IS_A_CLEAR_DATE = (
    "IF(ISNUMBER({cell}),OR({cell}<1,AND({cell}>={earliest},OR(DAY({cell})>12,DAY({cell})=MONTH({cell}),"
    'IFERROR(MONTH(DATEVALUE("1/2/2026")),0)=2))),TRUE)'
)
_HINT_WIDTH = 40  # characters; Calc does not wrap a hint at the edge of the screen


def rule_for(field: Field, cell: str) -> DataValidation | None:
    """The hint and the warning for a field whose first cell is `cell`."""
    quantity = field.quantity
    hint = _DURATION if quantity.unit == "s" else field.hint
    rule = DataValidation(allow_blank=True, errorStyle="warning", errorTitle="xl-soil")
    warning = None
    if options := field.options or (_USUAL_K if quantity.notation and quantity.unit == "%" else ()):
        rule.type, rule.formula1 = "list", '"{}"'.format(",".join(options))
    elif quantity.kind == "choice":
        names = (field.shown(choice).vi for choice in quantity.choices)
        rule.type, rule.formula1, warning = "list", '"{}"'.format(",".join(names)), _NOT_LISTED
    elif quantity.kind == "moment":
        formula = _IS_A_CLEAR_DATE.format(cell=cell, earliest=DATES[0])
        rule.type, rule.formula1, warning = "custom", formula, _DOUBTFUL_DATE
        rule.errorStyle = "stop"  # OK on a mere warning keeps the swapped date, and nothing shows it later
    elif quantity.kind == "number" and quantity.unit != "s" and not quantity.notation:
        low = 0.0 if quantity.low == ABOVE_ZERO else float(quantity.low)
        rule.type, rule.formula1 = "custom", _IS_A_READING.format(cell=cell, low=low, high=quantity.high)
        warning = _NOT_A_NUMBER.fill(low=low, high=quantity.quote(float(quantity.high)))
    if hint:
        rule.prompt, rule.showInputMessage = "\n".join(fill(text, _HINT_WIDTH) for text in hint), True
    if warning:
        rule.error, rule.showErrorMessage = "\n".join(warning), True
    return rule if rule.type or hint else None
