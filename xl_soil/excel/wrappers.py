"""The generated VBA. It is ASCII, because VBA stores its source in the PC's own code page."""

from xl_soil.cells import SIGNATURES, Signature
from xl_soil.forms.drawing.macros import GENERATED, form_functions, module, wrapper
from xl_soil.language import Text
from xl_soil.menu.reference import describe
from xl_soil.worksheet import Parameter

_LONGEST_HELP = 255
_MESSAGES = {
    "NoPython": Text(
        "Không gọi được Python. Hãy bấm “Khởi động lại” trên thẻ xl-soil. Nếu vẫn lỗi, hãy mở "
        "Start > xl-soil > Kiểm tra cài đặt, hoặc chạy: xl-soil doctor",
        "Python cannot be reached. Run: xl-soil doctor",
    ),
    "NoWorkbook": Text("Hãy mở một bảng tính trước.", "Open a workbook first."),
    "ProtectedView": Text(
        "Tệp đang ở chế độ Protected View. Hãy bấm Enable Editing trên thanh màu vàng, rồi làm lại.",
        "The file is in Protected View. Click Enable Editing on the yellow bar, then try again.",
    ),
    "NoViewer": Text("Máy này không có chương trình để mở tệp", "No program on this PC opens"),
    "Outdated": Text("Add-in cũ hơn xl-soil: hãy cài lại.", "The add-in is out of date: install it again."),
    "Restarted": Text("Đã khởi động lại và tính lại.", "Restarted and recalculated."),
    "LinksRepaired": Text("Số liên kết và công thức đã sửa", "Links and formulas repaired:"),
    "Failed": Text(
        "Không thực hiện được (trang tính có đang bị khoá?)", "This failed (is a sheet protected?):"
    ),
}


def generated() -> dict[str, str]:
    return {
        "SoilFormFunctions": form_functions(),
        "SoilFunctions": module("SoilFunctions", lambda signature: wrapper(signature, "XlSoilCall")),
        "SoilHelp": module("SoilHelp", _description, "Option Private Module\n") + _describe_all(),
        "SoilMessages": _messages(),
    }


def literal(text: str) -> str:
    """Return an ASCII VBA expression for any text. `Uni` in SoilText decodes the escapes."""
    units = text.encode("utf-16-be").hex(" ", 2).split()
    plain = (
        chr(int(unit, 16)) if "0020" <= unit < "007f" and unit != "005c" else f"\\{unit}" for unit in units
    )
    return 'Uni("{}")'.format("".join(plain).replace('"', '""'))


def _argument_help(parameter: Parameter) -> str:
    return f"{describe(parameter, 'vi')} / {parameter.quantity.label.en}"[:_LONGEST_HELP]


def _description(signature: Signature) -> str:
    """Return the procedure that registers one function's help. VBA limits a procedure to 64 kB."""
    purpose = f"{signature.purpose.vi}. {signature.purpose.en.partition(':')[0]}"
    helps = (literal(_argument_help(p)) for p in signature.slot_parameters())
    listed = ", _\n        ".join(helps)
    return (
        f"Private Sub Describe_{signature.name}()\n"
        f'    DescribeFunction "{signature.name}", {literal(purpose[:_LONGEST_HELP])}, Array( _\n'
        f"        {listed})\n"
        "End Sub\n"
    )


def _describe_all() -> str:
    calls = "".join(f"    Describe_{name}\n" for name in SIGNATURES)
    return f"\nPublic Sub DescribeAllFunctions()\n{calls}End Sub\n"


def _messages() -> str:
    functions = (
        f"Public Function Say{name}() As String\n"
        f"    Say{name} = {literal(text.vi)} & vbLf & {literal(text.en)}\nEnd Function\n"
        for name, text in _MESSAGES.items()
    )
    return "\n".join([f'Attribute VB_Name = "SoilMessages"\n{GENERATED}Option Private Module\n', *functions])
