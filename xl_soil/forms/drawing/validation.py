"""What a cell says while it is being typed into."""

from openpyxl.worksheet.datavalidation import DataValidation

from xl_soil.forms.model import Field
from xl_soil.language import Text
from xl_soil.quantity import ABOVE_ZERO

_NOT_A_NUMBER = Text(
    "Nếu máy dùng dấu phẩy thập phân, hãy gõ 62,40 thay cho 62.40. Cần một số từ {low} đến {high}.",
    "Check the decimal mark (comma or point). A number from {low} to {high} is expected.",
)
_NOT_LISTED = Text("Hãy chọn trong danh sách.", "Choose from the list.")
_DURATION = Text(
    "Số giây, hoặc như đồng hồ bấm giây: 90 hay 0:01:30", "Seconds, or as a stopwatch shows them"
)
_USUAL_K = ("85", "90", "95", "98", "100")


def rule_for(field: Field) -> DataValidation | None:
    """A warning, not a stop: "1,85" typed on an English Windows is text, and is read rightly."""
    quantity = field.quantity
    hint = _DURATION if quantity.unit == "s" else field.hint
    rule = DataValidation(allow_blank=True, errorStyle="warning", errorTitle="xl-soil")
    if hint:
        rule.prompt, rule.showInputMessage = "\n".join(hint), True
    if options := field.options or (_USUAL_K if quantity.notation and quantity.unit == "%" else ()):
        rule.type, rule.formula1 = "list", '"{}"'.format(",".join(options))
    elif quantity.kind == "choice":
        rule.type, rule.formula1 = "list", '"{}"'.format(",".join(quantity.choices))
        rule.error, rule.showErrorMessage = "\n".join(_NOT_LISTED), True
    elif quantity.kind == "number" and quantity.unit != "s" and not quantity.notation:
        low = 0.0 if quantity.low == ABOVE_ZERO else float(quantity.low)
        rule.type, rule.operator = "decimal", "between"
        rule.formula1, rule.formula2 = f"{low:.15g}", f"{quantity.high:.16g}"
        advice = _NOT_A_NUMBER.fill(low=low, high=quantity.quote(float(quantity.high)))
        rule.error, rule.showErrorMessage = "\n".join(advice), True
    elif not hint:
        return None
    return rule
