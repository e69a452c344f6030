"""The actions on one form, and those that need no workbook."""

import datetime as dt
import re
import tempfile
from collections.abc import Sequence
from itertools import chain, count
from pathlib import Path

from xl_soil import files
from xl_soil.forms import FORMS, letterhead
from xl_soil.forms.model import Form
from xl_soil.menu import background, places, reference
from xl_soil.menu.orders import HostDialog, answered, order
from xl_soil.system import libreoffice, pc

_LONGEST_SHEET_NAME = 31


def new_form(form: Form, suffix: str) -> HostDialog[None]:
    from xl_soil.forms.drawing.new_forms import filled_form

    folder = yield from places.working_folder()
    suggested = places.unused(folder / f"{form.id} {dt.date.today()}{suffix}")
    path = yield from places.chosen_file("Lưu biểu mẫu mới", suggested)
    files.write_new(path, filled_form(form, {}, macros=suffix == ".xlsm"))
    yield order("open", path)


def next_sample() -> HostDialog[None]:
    _, sheet, *sheets = yield from places.open_workbook()
    [form_id] = yield order("read", "form_id")
    if form_id not in FORMS:
        raise files.refusal(
            "trang “{sheet}” không phải là biểu mẫu xl-soil; hãy chọn trang có biểu mẫu",
            "sheet “{sheet}” is not an xl-soil form; go to a sheet that is",
            sheet=sheet,
        )
    form = FORMS[form_id]
    fresh = {name: "" if value is None else str(value) for name, value in form.cleared().items()}
    first = next((entry.cell_names()[0] for entry in form.entries if not entry.kept), "")
    yield order("copy_sheet", _next_title(sheet, sheets), first, *chain(*fresh.items()))


def _next_title(sheet: str, sheets: Sequence[str]) -> str:
    stem, taken = re.sub(r" \(\d+\)$", "", sheet), {name.casefold() for name in sheets}
    endings = (f" ({number})" for number in count(2))
    titles = (stem[: _LONGEST_SHEET_NAME - len(ending)] + ending for ending in endings)
    return next(title for title in titles if title.casefold() not in taken)


def print_pdf() -> HostDialog[None]:
    book, sheet, *sheets = yield from places.open_workbook()
    folder = yield from places.working_folder()
    [sample] = yield order("read", "sample")
    name = " - ".join(
        filter(None, [Path(book).stem, sample or sheet] if len(sheets) > 1 else [Path(book).stem])
    )
    name = re.sub(r'[\\/:*?"<>|\s]+', " ", name or sheet).strip()[:120]
    target = yield from places.chosen_file("Xuất PDF", places.unused(folder / f"{name}.pdf"))
    with tempfile.TemporaryDirectory(prefix="xl-soil-", ignore_cleanup_errors=True) as scratch:
        copy = Path(scratch, "copy.xlsx")
        yield order("snapshot", copy)
        yield from background.run("Đang xuất PDF", "pdf", copy, sheet, target)


def set_letterhead() -> HostDialog[None]:
    try:
        old = letterhead.load()
    except files.Refusal:  # a damaged one is simply set anew
        old = letterhead.Letterhead()
    name, address, code = yield from answered(
        "ask",
        "Thông tin phòng thí nghiệm",
        *("Tên đơn vị, phòng thí nghiệm", old.name),
        *("Địa chỉ", old.address),
        *("Mã số, ví dụ LAS-XD 123", old.code),
    )
    typed = letterhead.Letterhead(name, address, code, old.logo)
    letterhead.save(typed)  # at once, so that a bad picture costs no typing
    if (
        yield order(
            "confirm", "Thay hoặc bỏ logo đang dùng?" if old.logo else "Thêm logo của phòng thí nghiệm?"
        )
    ):
        folder = yield from places.working_folder()
        if picked := (yield order("pick_file", "Chọn ảnh logo", folder, "*.png;*.jpg;*.jpeg;*.bmp;*.gif")):
            letterhead.save(typed._replace(logo=letterhead.read_logo(Path(picked[0]))))
        elif old.logo and (yield order("confirm", "Chưa chọn ảnh nào. Bỏ logo đang dùng?")):
            letterhead.save(typed._replace(logo=None))
    yield order("tell", "Đã lưu. Thông tin này sẽ có trên mọi biểu mẫu mới; biểu mẫu đã tạo không đổi.")


def show_help() -> HostDialog[None]:
    page = help_page()
    files.write(page, reference.as_html("vi").encode())
    yield order("show", page)


def help_page() -> Path:
    """Uninstalling removes it."""
    if pc.system() == "Windows":
        return pc.user_folder("LOCALAPPDATA") / "xl-soil" / "excel" / "help.html"
    return libreoffice.profile() / "user" / "xl-soil-help.html"
