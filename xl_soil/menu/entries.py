"""The one list of what the ribbon and Calc's menu offer, and the way to start an entry."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from xl_soil.forms import FORMS, form_named
from xl_soil.language import fold
from xl_soil.menu import explanation, folders, sheets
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


MENU = [
    Item("new", "Biểu mẫu mới", "Tạo một biểu mẫu trống, chọn theo tên thí nghiệm", _for_each_form("new")),
    Item("next", "Mẫu tiếp theo", "Thêm một trang giữ phần đầu và các hằng số, xoá các số liệu đo"),
    Item("pdf", "Xuất PDF", "Tính lại và in trang đang mở ra PDF"),
    Item("explain", "Diễn giải ô", "Công thức, số thay vào và điều khoản của ô đang chọn"),
    Item("letterhead", "Thông tin phòng thí nghiệm", "Tên, địa chỉ, mã LAS-XD và logo trên mọi biểu mẫu mới"),
    Item("recalc", "Tổng hợp thư mục", "Tính lại mọi bảng tính trong một thư mục và lập bảng tổng hợp"),
    Item("register", "Tính sổ số liệu", "Tính một sổ có mỗi dòng một thí nghiệm", _for_each_form("register")),
    Item("audit", "Soát thư mục", "Tìm các kết quả ghi sai trong những bảng tính cũ"),
    Item("help", "Tra cứu hàm", "Các hàm SOIL_…, đối số và ví dụ"),
]


def start(command: str, suffix: str) -> HostDialog[None]:
    """`suffix` is that of the forms which calculate in this host. Every failure ends as a message."""
    action, _, form_id = command.partition(":")
    actions: dict[str, Callable[[], HostDialog[None]]] = {
        "new": lambda: sheets.new_form(form_named(form_id), suffix),
        "next": sheets.next_sample,
        "pdf": sheets.print_pdf,
        "explain": explanation.explain,
        "letterhead": sheets.set_letterhead,
        "recalc": folders.recalculate,
        "register": lambda: folders.compute_register(form_named(form_id)),
        "audit": folders.audit,
        "help": sheets.show_help,
    }
    try:
        yield from actions[action]()
    except Cancelled:
        return
    except Exception as error:  # noqa: BLE001 (a menu has no terminal to show a traceback in)
        yield order("tell", in_words(error))
