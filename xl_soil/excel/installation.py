"""Installs the add-in for the current user.

Excel opens every file in the user's XLSTART folder, and trusts that folder by default, so
neither the registry nor any security setting is touched.
"""

import contextlib
import importlib.metadata
import json
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from xl_soil import files
from xl_soil.catalogue import VERSION
from xl_soil.excel import addin
from xl_soil.excel.folders import addin_path, data_folder
from xl_soil.language import Text
from xl_soil.system import excel_settings, pc

NOT_WINDOWS = Text(
    "hàm xlwings chỉ chạy trong Excel cho Windows (không có trên macOS hay Linux); "
    "hãy dùng LibreOffice Calc: xl-soil install --calc",
    "xlwings has worksheet functions only in Excel for Windows, not on macOS or Linux; "
    "use LibreOffice Calc: xl-soil install --calc",
)
STORE_PYTHON = Text(
    "Excel không khởi động được Python của Microsoft Store; hãy cài Python từ python.org rồi cài lại xl-soil",
    "Excel cannot start the Microsoft Store's Python; install Python from python.org, then xl-soil again",
)
OLD_EXCEL = Text(
    "Excel 2007 trở về trước không chạy được xl-soil; hãy cài Excel 2010 trở lên, "
    "hoặc LibreOffice (miễn phí), rồi cài lại xl-soil",
    "Excel 2007 and earlier cannot run xl-soil; install Excel 2010 or later, "
    "or LibreOffice (free), then install xl-soil again",
)
NO_DLL = Text(
    "thiếu tệp DLL của xlwings (có thể bị phần mềm diệt virus cách ly); hãy khôi phục, chạy lại "
    "xl-soil-setup.exe, hoặc chạy: "
    "py -m pip install --force-reinstall --no-deps xlwings=={version}, rồi: xl-soil install",
    "an xlwings DLL is missing (an antivirus may have quarantined it); restore it, run xl-soil-setup.exe "
    "again, or run: "
    "py -m pip install --force-reinstall --no-deps xlwings=={version}, then: xl-soil install",
).fill(version=importlib.metadata.version("xlwings"))


def this_setup() -> dict[str, str]:
    return {"python": sys.executable, "xl-soil": VERSION, "xlwings": importlib.metadata.version("xlwings")}


def installed_setup() -> dict[str, str]:
    with contextlib.suppress(OSError, ValueError, TypeError):
        return dict(json.loads((data_folder() / "setup.json").read_bytes()))
    return {}


def is_store_python() -> bool:
    return "windowsapps" in f"{sys.executable} {sys.base_prefix}".lower()


def install() -> Path:
    if pc.system() != "Windows":
        raise files.Refusal(NOT_WINDOWS)
    if excel_settings.is_too_old():
        raise files.Refusal(OLD_EXCEL)
    if is_store_python():
        raise files.Refusal(STORE_PYTHON)
    names = [dll.name for dll in addin.xlwings_dlls().values()]
    sources = [source for source in map(addin.dll_source, names) if source]
    if len(sources) < len(names):
        raise files.Refusal(NO_DLL)
    for source in sources:
        copy = data_folder() / source.name
        if not copy.exists() or copy.read_bytes() != source.read_bytes():
            files.write(copy, source.read_bytes())
    add_in = addin.build(data_folder())
    with _refusing_if_in_use():
        addin_path().unlink(missing_ok=True)
        for outdated in (path for path in data_folder().glob("*.dll") if path.name not in names):
            outdated.unlink()
    files.write(addin_path(), add_in)
    files.write(data_folder() / "setup.json", json.dumps(this_setup()).encode())
    return addin_path()


def uninstall() -> bool:
    """Remove the add-in. Return whether it was installed."""
    if pc.system() != "Windows":
        raise files.Refusal(NOT_WINDOWS)
    found = addin_path().exists() or data_folder().exists()
    with _refusing_if_in_use():
        addin_path().unlink(missing_ok=True)
        if data_folder().exists():
            shutil.rmtree(data_folder())
    # The user may keep other things, even Python itself, in the folder above.
    with contextlib.suppress(OSError):
        data_folder().parent.rmdir()
    return found


@contextlib.contextmanager
def _refusing_if_in_use() -> Iterator[None]:
    try:
        yield
    except PermissionError as error:
        raise files.refusal(
            "{path} đang được dùng: hãy đóng mọi cửa sổ Excel rồi chạy lại",
            "{path} is in use: close every Excel window and run again",
            path=error.filename,
        ) from None
