"""The menu's entry for a material's page."""

import contextlib
import datetime as dt

from xl_soil import files
from xl_soil.menu import lab as lab_menu
from xl_soil.menu.orders import HostDialog, HostFailed, answered, choose, order


def material_page() -> HostDialog[None]:
    from xl_soil.lab.material import NO_MATERIAL, Material, materials
    from xl_soil.lab.material_page import write_page

    lab = yield from lab_menu.chosen_lab()
    yield from lab_menu.require_saved(lab)
    known = {str(material): material for material in materials(lab)}
    if not known:
        raise files.Refusal(NO_MATERIAL)
    chosen = yield from choose("Chọn vật liệu", known)
    material, approver = Material(lab, chosen.name, chosen.job), ""
    if not any(material.objections()):
        [approver] = yield from answered(
            "ask", str(chosen), "Người chấp thuận; để trống nếu chưa chấp thuận", ""
        )
    written = write_page(material, dt.date.today(), approver)
    with contextlib.suppress(HostFailed):  # a PC may have no PDF viewer; the message says where the file is
        yield order("show", written.path)
    lines = [line.vi for line in (*material.summary(), *written.remarks)]
    yield order("tell", "\n".join([f"Đã ghi {written.path}", "", *lines]))
