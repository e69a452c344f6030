"""The menu's steps on the lab's folder: choosing it, jobs, equipment, and the register."""

import datetime as dt
from pathlib import Path

from xl_soil import files
from xl_soil.lab import choosing, equipment, jobs, settings
from xl_soil.lab.folder import Lab
from xl_soil.menu import background, folders
from xl_soil.menu.orders import HostDialog, answered, choose, order
from xl_soil.menu.tasks import few

_NO_FOLDER_YET = (
    "Máy này chưa chọn thư mục của phòng thí nghiệm, nơi giữ các phiếu đã phát hành, công trình và thiết bị. "
    "Một thư mục trống là đủ; nếu có nhiều máy, hãy dùng chung một thư mục trên ổ mạng hoặc OneDrive.\n\n"
    "Chọn thư mục bây giờ?"
)


def chosen_lab() -> HostDialog[Lab]:
    """Return this PC's lab. The first time, ask for its folder."""
    if not settings.has_chosen_folder():
        yield from answered("confirm", _NO_FOLDER_YET)
        return (yield from _pick_lab())
    return Lab.open()


def choose_folder() -> HostDialog[None]:
    lab = yield from _pick_lab()
    yield from _tell_numbering(lab)


def set_numbering() -> HostDialog[None]:
    lab = yield from chosen_lab()
    pattern, prefix = yield from answered(
        "ask",
        "Cách đánh số phiếu",
        *("Mẫu số phiếu, chung cho mọi máy: # là số thứ tự, YYYY là năm", lab.pattern),
        *("Tiền tố riêng của máy này, nên có khi dùng OneDrive, ví dụ A-", settings.load().prefix),
    )
    yield from _tell_numbering(choosing.choose(lab.path, pattern, prefix))


def new_job() -> HostDialog[None]:
    lab = yield from chosen_lab()
    [name] = yield from answered("ask", "Công trình mới", "Mã ngắn của công trình, ví dụ DT-741", "")
    yield order("open", jobs.create(lab, name))


def open_job() -> HostDialog[None]:
    lab = yield from chosen_lab()
    name = yield from choose_job(lab)
    yield order("open", jobs.path_of(lab, name))


def open_equipment() -> HostDialog[None]:
    lab = yield from chosen_lab()
    yield order("open", equipment.create(lab))
    listed = equipment.read(lab)
    if lines := [*equipment.faults(listed), *equipment.due_soon(listed, dt.date.today())]:
        yield order("tell", "\n".join(few([line.vi for line in lines])))


def open_register() -> HostDialog[None]:
    lab = yield from chosen_lab()
    yield from background.run("Đang lập sổ phiếu", "lab_register", lab.path)


def summarise_job() -> HostDialog[None]:
    lab = yield from chosen_lab()
    name = yield from choose_job(lab)
    yield from background.run("Đang tổng hợp", "job_summary", lab.path, name)


def choose_job(lab: Lab) -> HostDialog[str]:
    names = jobs.names(lab)
    if not names:
        raise files.refusal(
            "chưa có công trình nào; hãy chọn Phòng thí nghiệm > Công trình mới",
            "there is no job yet; choose Phòng thí nghiệm > Công trình mới",
        )
    return names[0] if len(names) == 1 else (yield from choose("Chọn công trình", {n: n for n in names}))


def require_saved(lab: Lab) -> HostDialog[None]:
    """Jobs and equipment are read from their files, so warn of edits that are not saved."""
    yield from folders.confirm_unsaved(lab.jobs_folder, lab.equipment_path)


def _pick_lab() -> HostDialog[Lab]:
    path: Path = yield from folders.pick("pick_folder", "Chọn thư mục của phòng thí nghiệm")
    return choosing.choose(path)


def _tell_numbering(lab: Lab) -> HostDialog[None]:
    number = choosing.next_number(lab, settings.load().prefix, dt.date.today())
    yield order("tell", f"Thư mục của phòng thí nghiệm: {lab.path}\n\nPhiếu tiếp theo sẽ mang số {number}.")
