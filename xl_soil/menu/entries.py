"""The entries of the Excel ribbon and the Calc menu, and the function that runs one."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from xl_soil.forms import FORMS, form_named
from xl_soil.language import fold
from xl_soil.menu.orders import Cancelled, HostDialog, in_words, order

_DAILY_FORMS = ("layer-ring", "layer-sand", "proctor-12790")


class Item(NamedTuple):
    command: str
    label: str
    tip: str
    children: Sequence["Item"] = ()


def _for_each_form(action: str) -> list[Item]:
    forms = sorted(FORMS.values(), key=lambda form: (form.id not in _DAILY_FORMS, fold(form.title.vi)))
    return [
        Item(
            f"{action}:{form.id}", f"{form.title.vi} ({form.standard.vi.partition(',')[0]})", form.standard.vi
        )
        for form in forms
    ]


_FILLING = [
    Item("fill:proctor", "γmax từ phiếu Proctor", "Điền γmax, W0 và Gsb từ một phiếu đã phát hành"),
    Item("fill:equipment", "Thiết bị", "Điền trị số của dao vòng, cối, hộp và cát theo số hiệu"),
    Item("fill:job", "Công trình và hạng mục", "Điền phần đầu và các yêu cầu của một công trình"),
]
_REPORTS = [
    Item("reports:register", "Mở sổ phiếu", "Mọi phiếu đã phát hành, có liên kết tới từng PDF"),
    Item(
        "reports:summary", "Tổng hợp công trình", "Các lớp, các điểm chưa đạt và mặt cắt của một công trình"
    ),
    Item("reports:material", "Trang vật liệu", "Các kết quả, tên đất và đường bao của một vật liệu"),
    Item("reports:replace", "Thay thế phiếu", "Phát hành biểu mẫu đang mở thay cho một phiếu đã phát hành"),
    Item("reports:withdraw", "Thu hồi phiếu", "Ghi vào sổ rằng một phiếu không còn hiệu lực"),
    Item("reports:check", "Kiểm tra phiếu PDF", "Tệp có đúng là phiếu đã phát hành và còn hiệu lực không"),
]
_LAB = [
    Item("lab:folder", "Chọn thư mục", "Nơi giữ các phiếu đã phát hành, công trình và thiết bị"),
    Item("lab:new_job", "Công trình mới", "Phần đầu của biểu mẫu và yêu cầu của từng hạng mục, điền một lần"),
    Item("lab:job", "Mở công trình", "Sửa phần đầu hoặc các yêu cầu của một công trình"),
    Item("lab:equipment", "Sổ thiết bị", "Dao vòng, cối, hộp và cát chuẩn, với hạn hiệu chuẩn"),
    Item("lab:numbering", "Cách đánh số phiếu", "Mẫu số phiếu, và tiền tố riêng của máy này"),
]
MENU = [
    Item("new", "Biểu mẫu mới", "Tạo một biểu mẫu, chọn theo tên thí nghiệm", _for_each_form("new")),
    Item("next", "Mẫu tiếp theo", "Thêm một trang giữ phần đầu và các hằng số, xoá các số liệu đo"),
    Item("fill", "Điền vào biểu mẫu", "Lấy trị số từ phiếu Proctor, sổ thiết bị hoặc công trình", _FILLING),
    Item("pdf", "Xuất PDF", "Xuất phiếu của trang đang mở ra PDF, không cấp số"),
    Item("explain", "Diễn giải ô", "Công thức, số thay vào và điều khoản của ô đang chọn"),
    Item("rebuild", "Dựng lại biểu mẫu", "Đưa số liệu của biểu mẫu bị hỏng hoặc đã cũ sang biểu mẫu mới"),
    Item("issue", "Phát hành phiếu", "Cấp số cho phiếu của trang đang mở, và lưu nó vào sổ phiếu"),
    Item("reports", "Sổ phiếu", "Xem, tổng hợp, thay thế, thu hồi và kiểm tra các phiếu", _REPORTS),
    Item("lab", "Phòng thí nghiệm", "Thư mục chung, công trình, thiết bị và cách đánh số", _LAB),
    Item("letterhead", "Thông tin phòng thí nghiệm", "Tên, địa chỉ, mã LAS-XD và logo trên mọi biểu mẫu mới"),
    Item("recalc", "Tổng hợp thư mục", "Tính lại mọi bảng tính trong một thư mục và lập bảng tổng hợp"),
    Item("register", "Tính sổ số liệu", "Tính một sổ có mỗi dòng một thí nghiệm", _for_each_form("register")),
    Item("audit", "Soát thư mục", "Tìm các kết quả ghi sai trong những bảng tính cũ"),
    Item("insert", "Chèn hàm", "Chọn một hàm SOIL_… và điền từng đối số theo tên"),
    Item("help", "Tra cứu hàm", "Các hàm SOIL_…, đối số và ví dụ"),
]


def start(command: str, suffix: str) -> HostDialog[None]:
    """Run an entry, and show any failure in a message box. `suffix` is the host's kind of form file."""
    # Imported here, since building the menu needs none of them.
    from xl_soil.menu import explanation, filling, folders, insertion, lab, material, rebuild, reports, sheets

    action, _, form_id = command.partition(":")
    actions: dict[str, Callable[[], HostDialog[None]]] = {
        "new": lambda: filling.new_form(form_named(form_id), suffix),
        "next": sheets.next_sample,
        "fill:proctor": filling.fill_proctor,
        "fill:equipment": filling.fill_equipment,
        "fill:job": filling.fill_job,
        "pdf": sheets.print_pdf,
        "explain": explanation.explain,
        "rebuild": rebuild.rebuild,
        "issue": reports.issue,
        "reports:register": lab.open_register,
        "reports:summary": lab.summarise_job,
        "reports:material": material.material_page,
        "reports:replace": reports.replace,
        "reports:withdraw": reports.withdraw,
        "reports:check": reports.check,
        "lab:folder": lab.choose_folder,
        "lab:new_job": lab.new_job,
        "lab:job": lab.open_job,
        "lab:equipment": lab.open_equipment,
        "lab:numbering": lab.set_numbering,
        "letterhead": sheets.set_letterhead,
        "recalc": folders.recalculate,
        "register": lambda: folders.compute_register(form_named(form_id)),
        "audit": folders.audit,
        "insert": insertion.insert_function,
        "help": sheets.show_help,
    }
    try:
        yield from actions[command if command in actions else action]()
    except Cancelled:
        return
    except Exception as error:  # noqa: BLE001 (a menu has no terminal to show a traceback in)
        yield order("tell", in_words(error))
