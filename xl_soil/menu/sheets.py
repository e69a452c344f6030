"""The actions on one form, and those that need no workbook."""

import contextlib
import datetime as dt
import re
import tempfile
from collections.abc import Mapping, Sequence
from itertools import chain, count
from pathlib import Path

from xl_soil import files
from xl_soil.forms import FORMS, letterhead
from xl_soil.forms.model import Form
from xl_soil.menu import background, places, reference
from xl_soil.menu.orders import HostDialog, HostFailed, answered, encoded, order
from xl_soil.system import libreoffice, pc

_LONGEST_SHEET_NAME = 31
_COPY_NUMBER = r" \(\d+\)$"


def new_form(
    form: Form,
    suffix: str,
    values: Mapping[str, object] | None = None,
    name: str = "",
    folder: Path | None = None,
) -> HostDialog[None]:
    """Save a new form that holds `values`, and open it. `name` and `folder` say where to suggest."""
    from xl_soil.forms.drawing.new_forms import filled_form

    values = values or {}
    folder = folder or (yield from places.working_folder())
    suggested = places.unused(folder / (_file_name(name or f"{form.id} {dt.date.today()}") + suffix))
    path = yield from places.chosen_file("Lưu biểu mẫu mới", suggested)
    tab = unused_tab(str(values.get("sample") or form.id), [])
    files.write_new(path, filled_form(form, values, macros=suffix == ".xlsm", tab=tab))
    yield order("open", path)


def active_form() -> HostDialog[Form]:
    """The form on the active sheet. Refuses any other sheet."""
    _, sheet, *_ = yield from places.open_workbook()
    [form_id] = yield order("read", "form_id")
    if form_id not in FORMS:
        raise files.refusal(
            "trang “{sheet}” không phải là biểu mẫu xl-soil; hãy chọn trang có biểu mẫu",
            "sheet “{sheet}” is not an xl-soil form; go to a sheet that is",
            sheet=sheet,
        )
    return FORMS[form_id]


def name_sheet(title: str) -> HostDialog[None]:
    """Give the active sheet the nearest name to `title` that is legal and unused."""
    _, sheet, *sheets = yield from places.open_workbook()
    yield order("rename_sheet", unused_tab(title, [other for other in sheets if other != sheet]))


def next_sample() -> HostDialog[None]:
    """Add a copy of the active form that keeps its heading and constants, and clears its readings."""
    form = yield from active_form()
    fresh, title = form.cleared(), ""
    if form.is_a_layer:
        fresh |= yield from _next_layer(form)
        title = fresh["sample"]
    _, sheet, *sheets = yield order("where")
    cleared = (entry.cell_names()[0] for entry in form.entries if not entry.kept)
    first = next((name for name in cleared if not (name == "sample" and title)), "")
    yield order("copy_sheet", unused_tab(title or sheet, sheets), first, *encoded(fresh))


def _next_layer(form: Form) -> HostDialog[dict[str, str]]:
    """The next layer's name and, if the user wants them, the places of this layer's points."""
    [layer] = yield order("read", "sample")
    following = re.sub(r"^(\D*)(\d+)$", lambda match: f"{match[1]}{int(match[2]) + 1}", layer.strip())
    # Only a name such as "Lớp 3" is counted up: the next after "Lớp 3 K95" or "+2,50" cannot be known.
    suggested = following if following != layer.strip() else ""
    [name] = yield from answered("ask", "Mẫu tiếp theo", "Tên lớp mới, ví dụ Lớp 4", suggested)
    fresh = {"sample": name.strip()}

    columns = [form.fields[column].cell_names() for column in ("chainage", "position", "retest_of")]
    texts = []
    for names in columns:
        texts.append((yield order("read", *names)))
    points = [place for *place, retest in zip(*texts, strict=True) if any(place) and not retest]
    if points:
        first, last = (" ".join(place).strip() for place in (points[0], points[-1]))
        question = f"Dùng lại lý trình và vị trí của {len(points)} điểm ở lớp trước ({first} … {last})?"
        if (yield order("confirm", question)):
            for names, values in zip(columns, zip(*points, strict=True), strict=False):
                fresh.update(zip(names, values, strict=False))

    _, sheet, *_ = yield order("where")
    if layer.strip() and re.sub(_COPY_NUMBER, "", sheet) == form.id:  # the user has not named the tab
        with contextlib.suppress(HostFailed):  # the add-in of 0.2.0 cannot rename
            yield from name_sheet(layer)
    return fresh


def unused_tab(title: str, sheets: Sequence[str]) -> str:
    """A sheet name that Excel accepts and that is not in `sheets`: `title`, `title (2)`, `title (3)`…"""
    stem = re.sub(r"[\\/:*?\[\]\s\x00-\x1f]+", " ", title)[:_LONGEST_SHEET_NAME].strip(" '") or "Trang"
    taken = {"history", *(name.casefold() for name in sheets)}  # Excel reserves "History"
    endings = (f" ({number})" for number in count(2))
    numbered = (re.sub(_COPY_NUMBER, "", stem)[: _LONGEST_SHEET_NAME - len(end)] + end for end in endings)
    return next(name for name in chain([stem], numbered) if name.casefold() not in taken)


def _file_name(text: str) -> str:
    return re.sub(r'[\\/:*?"<>|\s]+', " ", text).strip()[:120]


def print_pdf() -> HostDialog[None]:
    book, sheet, *sheets = yield from places.open_workbook()
    folder = yield from places.working_folder()
    [sample] = yield order("read", "sample")
    name = " - ".join(
        filter(None, [Path(book).stem, sample or sheet] if len(sheets) > 1 else [Path(book).stem])
    )
    name = _file_name(name or sheet)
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
    letterhead.save(typed)  # at once, so that the text is kept if the picture is refused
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
    """Where the help page is written. Uninstalling removes it."""
    if pc.system() == "Windows":
        return pc.user_folder("LOCALAPPDATA") / "xl-soil" / "excel" / "help.html"
    return libreoffice.profile() / "user" / "xl-soil-help.html"
