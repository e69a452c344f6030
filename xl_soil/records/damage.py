"""The messages about a damaged form. Each names the cells, the probable cause, and the way out."""

from collections.abc import Sequence
from typing import NamedTuple

from xl_soil.language import Text
from xl_soil.quantity import is_blank

_MOST_CELLS = 6
_MESSAGE = Text(
    "Biểu mẫu bị hỏng: {what} Hãy chọn “Dựng lại biểu mẫu” trong menu xl-soil (hoặc chạy xl-soil upgrade) để "
    "đưa số liệu đang thấy trên trang sang một biểu mẫu mới.",
    "The form is damaged: {what} Run xl-soil upgrade (or “Dựng lại biểu mẫu” in the menu) to put the "
    "readings that the page shows onto a fresh form.",
)


class Damage(NamedTuple):
    cell: str
    what: Text  # the cells and the probable cause

    @property
    def text(self) -> Text:
        return _MESSAGE.fill(what=self.what)


def moved(cells: Sequence[str], read_instead: str) -> Damage:
    return _damage(
        cells,
        "công thức không còn đọc ô {cells} (thay cho {first}, nó đọc {other}). "
        "Có lẽ ô đã bị cắt dán hoặc kéo đi.",
        "the formulas no longer read {cells} (for {first} they read {other}). A cell was probably cut and "
        "pasted, or dragged.",
        other=read_instead,
    )


def lost(cells: Sequence[str], label: Text | str) -> Damage:
    return _damage(
        cells,
        "đã mất các ô vốn ở {cells} ({first} là “{label}”), hoặc tên của chúng. Có lẽ một hàng, một cột đã "
        "bị xoá, hoặc ô khác đã bị cắt dán đè lên.",
        "it has lost the cells that were at {cells} ({first} was “{label}”), or their names. Probably a row "
        "or a column was deleted, or another cell was cut and pasted over them.",
        label=label,
    )


def line_added(cells: Sequence[str]) -> Damage:
    return _damage(
        cells,
        "số liệu ở ô {cells} không thuộc dòng nào của bảng, nên không được xét. "
        "Có lẽ dòng này được chèn thêm.",
        "the readings in {cells} are on no line of the table, so they are not judged. The line was probably "
        "inserted.",
    )


def no_names(cell: str, title: Text) -> Damage:
    return _damage(
        [cell],
        "trang này là bản chép của “{title}” nhưng đã mất tên các ô, nên chưa đọc được. "
        "Có lẽ các ô được dán từ trang khác; lần sau hãy dùng “Mẫu tiếp theo”.",
        "this sheet is a copy of “{title}” without the cells' names, so it is unread. "
        "The cells were probably pasted from another sheet; next time use “Mẫu tiếp theo”.",
        title=title,
    )


def second_copy(cell: str) -> Damage:
    return _damage(
        [cell],
        "từ ô {cells} có một bản chép thứ hai của biểu mẫu, chưa đọc được. Mỗi trang chỉ chứa một biểu mẫu: "
        "trước hết hãy cắt bản chép sang một trang mới.",
        "a second copy of the form starts at {cells}, and is unread. A sheet holds only one form: first move "
        "the copy to a new sheet.",
    )


def result_differs(cells: Sequence[str], label: Text, shown: object, right: object) -> Damage:
    return _damage(
        cells,
        "kết quả ở ô {cells} không khớp với số liệu ({label} ở {first} là {shown}, số liệu cho {right}). "
        "Có lẽ công thức đã bị sửa hoặc gõ đè, hoặc hàng, cột đã bị chèn hay xoá.",
        "the results in {cells} do not follow from the readings ({label} in {first} is {shown}; the readings "
        "give {right}). Probably a formula was edited or typed over, "
        "or a row or column was inserted or deleted.",
        label=label,
        shown=_or_blank(shown),
        right=_or_blank(right),
    )


def status_differs(cell: str, shown: object) -> Damage:
    return _damage(
        [cell],
        "ô tình trạng {cells} ghi “{shown}”, không khớp với số liệu. Có lẽ ô đã bị gõ đè, "
        "hoặc hàng, cột đã bị chèn hay xoá.",
        "the status cell {cells} says “{shown}”, which does not follow from the readings. Probably it was "
        "typed over, or a row or column was inserted or deleted.",
        shown=_or_blank(shown),
    )


def listed(cells: Sequence[str]) -> str:
    return ", ".join([*cells[:_MOST_CELLS], *["…"] * (len(cells) > _MOST_CELLS)])


def _or_blank(value: object) -> object:
    return Text("(trống)", "(blank)") if is_blank(value) else value


def _damage(cells: Sequence[str], vi: str, en: str, **values: object) -> Damage:
    return Damage(cells[0], Text(vi, en).fill(cells=listed(cells), first=cells[0], **values))
