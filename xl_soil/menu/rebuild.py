"""The menu item that runs `upgrade` on the open workbook."""

import tempfile
from pathlib import Path

from xl_soil import files
from xl_soil.menu import places
from xl_soil.menu.orders import HostDialog, order
from xl_soil.menu.tasks import few

_MOST_LINES = 10


def rebuild() -> HostDialog[None]:
    """Put what the pages show onto fresh forms, in a new workbook, and open that."""
    from xl_soil.files.formats.workbook import Workbook
    from xl_soil.recalc.folder import Job
    from xl_soil.upgrade.workbook import has_macros, upgrade

    book, *_ = yield from places.open_workbook()
    folder = yield from places.working_folder()
    with tempfile.TemporaryDirectory(prefix="xl-soil-", ignore_cleanup_errors=True) as scratch:
        old, new = Path(scratch, "old.xlsx"), Path(scratch, "new.xlsx")
        yield order("snapshot", old)
        result = upgrade(Job(old, new))
        if not result.written:
            yield order("tell", "Bảng tính này không có biểu mẫu nào bị hỏng hoặc đã cũ.")
            return
        data = files.read(new)
    name = f"{Path(book).stem or 'Biểu mẫu'} - dựng lại{'.xlsm' if has_macros(Workbook(data)) else '.xlsx'}"
    target = yield from places.chosen_file("Lưu biểu mẫu dựng lại", places.unused(folder / name))
    files.write_new(target, data)
    yield order("open", target)
    said = [f"KHÔNG chuyển được {loss.place}: {loss.text.vi}" for loss in result.losses]
    said += (remark.vi for remark in result.remarks)
    done = f"Đã dựng lại: {', '.join(result.upgraded)}. Hãy so số liệu với trang cũ; tệp cũ vẫn giữ nguyên."
    yield order("tell", "\n".join([done, *few(said, _MOST_LINES)]))
