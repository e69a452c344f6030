"""The manual checklist for Excel: the add-in loads, the ribbon shows, and a form calculates."""

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from xl_soil.catalogue import VERSION
from xl_soil.files.formats.addresses import column_letters
from xl_soil.forms import FORMS
from xl_soil.menu.entries import MENU

SHEET = "Kiểm tra bằng tay"
# Made-up readings: (2200 − 200) / 1000 / 1.25 = 1.6, and with 2450 g, 1.8.
FORM = FORMS["a1-ring"]
READINGS = {"volume": 1000, "ring": 200, "ring_wet": 2200, "water_content_known": 25}
HEAVIER = 2450
_COLUMNS = {"Bước": 6, "Hãy làm": 52, "Phải thấy": 36, "Đúng": 7, "Sai": 7}


def steps() -> list[tuple[str, str]]:
    button = {item.command: item.label for item in MENU}
    label = {name: f"“{field.quantity.label.vi}”" for name, field in FORM.fields.items()}
    typed = "; ".join(f"{label[name]}: {value}" for name, value in READINGS.items())
    return [
        (
            "Đóng mọi cửa sổ Excel. Mở lại Excel từ menu Start, chọn một bảng tính trống.",
            f"Không có thông báo lỗi. Có thẻ xl-soil, trên đó có nút “{button['new']}”.",
        ),
        (
            "Gõ vào một ô: =SOIL_DRY_DENSITY(2;25) (nếu Excel không nhận dấu chấm phẩy, thay bằng dấu phẩy).",
            "Ô hiện 1,6. Lần đầu có thể phải chờ vài giây.",
        ),
        (
            f"Thẻ xl-soil > {button['new']} > {FORM.title.vi}. Lưu, đóng tệp, mở lại từ thư mục, và bấm "
            f"Enable Content nếu Excel hỏi. Gõ {typed}.",
            f"{label['dry_density']} là 1,6. Không ô nào báo #NAME?.",
        ),
        (
            f"Thẻ xl-soil > {button['pdf']}.",
            "Trong lúc chờ vẫn dùng được Excel. Tệp PDF tự mở, và có số 1,6.",
        ),
        (
            "Bấm chuột phải vào tên trang > Move or Copy > (new book), chọn Create a copy. Đóng tệp cũ. "
            f"Trong tệp mới, sửa {label['ring_wet']} thành {HEAVIER}.",
            f"{label['dry_density']} là 1,8.",
        ),
        (
            "Thẻ xl-soil > Khởi động lại.",
            "Có thông báo đã khởi động lại, và kết quả vẫn là 1,8.",
        ),
        (
            f"Thẻ xl-soil > {button['next']}.",
            f"Có thêm một trang, trong đó {label['ring_wet']} để trống. Trang cũ không đổi.",
        ),
        (
            f"Thẻ xl-soil > {button['insert']}.",
            "Hiện một danh sách tiếng Việt có dấu để chọn. Nhấn Esc thì danh sách đóng.",
        ),
    ]


def draw(sheet: Worksheet) -> None:
    sheet.append([f"Kiểm tra xl-soil {VERSION} bằng tay trong Excel (khoảng 5 phút)"])
    sheet.append(
        ["Chương trình không tự thấy được các bước này. Hãy làm lần lượt rồi đánh dấu Đúng hoặc Sai."]
    )
    sheet.append([])
    sheet.append(list(_COLUMNS))
    first = sheet.max_row
    for number, (action, outcome) in enumerate(steps(), start=1):
        sheet.append([number, action, outcome])
        lines = 1 + max(len(action) // 48, len(outcome) // 33)
        sheet.row_dimensions[sheet.max_row].height = 10 + 14 * lines
    last, rule = sheet.max_row, Side("thin", color="9AA5B1")
    for line in (
        "",
        "Nếu có bước sai: mở Start > xl-soil > Kiểm tra cài đặt (hoặc chạy: xl-soil doctor --pause),",
        "rồi gửi tệp xl-soil-doctor.txt cùng trang này.",
        "",
        "Máy tính: ……………………………    Phiên bản Excel: ……………………………",
        "",
        "Người kiểm tra (ký, họ tên): ……………………………    Ngày: ……………………",
    ):
        sheet.append([line])
    for number, row in enumerate(sheet.iter_rows(), 1):
        for cell in row:
            cell.font = Font("Arial", size=14 if number == 1 else 10, bold=number in (1, first))
            if first <= number <= last:
                cell.border = Border(rule, rule, rule, rule)
                cell.alignment = Alignment("left", "center", wrap_text=True)
    for column, width in enumerate(_COLUMNS.values(), 1):
        sheet.cell(first, column).fill = PatternFill("solid", fgColor="DCE6F1")
        sheet.column_dimensions[column_letters(column)].width = width
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.paperSize = 9
