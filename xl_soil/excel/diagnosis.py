"""The checks of `doctor` for Excel: each step from a cell to Python, and the known failures of xlwings."""

import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from xl_soil.excel import addin, installation
from xl_soil.excel.folders import ADD_IN, addin_path, data_folder
from xl_soil.files import Refusal
from xl_soil.language import Text
from xl_soil.system import pc
from xl_soil.system.check import Check
from xl_soil.system.hidden_excel import excel_path

_OFFICE_VERSIONS = ("16.0", "15.0", "14.0")
_CHILD_PROCESS_RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
_DEFENDER_RULES = r"Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_TEST_CALL = (
    "from xl_soil.system import xlwings_import;server=xlwings_import.load().com_server.XLPython();"
    "assert server.CallUDF('xl_soil.excel.udfs','SOIL_MEAN',(1.0,3.0))==2;import xl_soil.excel.talks"
)


def _check(passed: object, subject: tuple[str, str], vi: str, en: str, **values: object) -> Check:
    return Check(Text(*subject), bool(passed), Text(vi, en).fill(**values))


def checks() -> Iterator[Check]:
    yield from _excel()
    yield from _add_in()
    yield from _python()
    yield from _defender_and_processes()


def downloaded(path: Path) -> Check:
    """Check that a file has no mark of the web, for which Excel blocks its macros."""
    try:
        mark = Path(f"{path}:Zone.Identifier").read_bytes()
    except OSError:
        mark = b""
    return _check(
        b"ZoneId=3" not in mark and b"ZoneId=4" not in mark,
        (f"{path.name} không bị chặn macro vì tải từ mạng", f"{path.name} is not blocked as a download"),
        "nếu tin cậy người gửi: bấm chuột phải vào tệp > Properties > chọn Unblock",
        "if you trust the sender: right-click the file > Properties > tick Unblock",
    )


def _excel() -> Iterator[Check]:
    excel = excel_path()
    store = (pc.user_folder("LOCALAPPDATA") / "Packages" / "Microsoft.Office.Desktop_8wekyb3d8bbwe").exists()
    yield _check(
        excel,
        ("Đã cài Excel", "Excel is installed"),
        "hãy cài Excel 2010 trở lên, hoặc dùng Calc: xl-soil install --calc",
        "install Excel 2010 or later, or use Calc: xl-soil install --calc",
    )
    yield _check(
        "windowsapps" not in str(excel).lower() if excel else not store,
        ("Excel không phải bản Microsoft Store", "Excel is not the Microsoft Store's"),
        "bản này không gọi được Python; hãy gỡ và cài Office từ office.com",
        "that edition cannot reach Python; remove it and install Office from office.com",
    )
    security, locations = _excel_settings("Security"), _excel_settings(r"Security\Trusted Locations")
    blocked = (
        security.get("disablealladdins")
        or security.get("requireaddinsig")
        or locations.get("alllocationsdisabled")
    )
    yield _check(
        not blocked and security.get("vbawarnings") not in (3, 4),
        ("Excel cho phép macro và add-in", "Excel allows macros and add-ins"),
        "Trust Center đang chặn; hãy nhờ quản trị viên cho phép add-in trong XLSTART và thêm thư mục "
        "biểu mẫu vào Trusted Locations",
        "the Trust Center blocks them; ask your administrator to allow add-ins in XLSTART and to add the "
        "forms' folder to Trusted Locations",
    )
    disabled = _excel_settings(r"Resiliency\DisabledItems").values()
    yield _check(
        not any(isinstance(item, bytes) and ADD_IN.encode("utf-16-le") in item.lower() for item in disabled),
        ("Excel không vô hiệu hoá add-in", "Excel has not disabled the add-in"),
        "hãy bật lại ở File > Options > Add-ins > Manage: Disabled Items",
        "enable it under File > Options > Add-ins > Manage: Disabled Items",
    )


def _add_in() -> Iterator[Check]:
    installed, current = installation.installed_setup(), installation.this_setup()
    present = addin_path().is_file()
    yield _check(
        present,
        ("Đã cài add-in", "The add-in is installed"),
        "hãy chạy lại xl-soil-setup.exe, hoặc chạy: xl-soil install",
        "run xl-soil-setup.exe again, or run: xl-soil install",
    )
    if not present:
        return
    yield _check(
        installed == current,
        (
            "Add-in khớp với Python, xl-soil và xlwings này",
            "The add-in matches this Python, xl-soil and xlwings",
        ),
        "nó được cài cho {old}; hãy đóng Excel và chạy: xl-soil install",
        "it was installed for {old}; close Excel and run: xl-soil install",
        old=", ".join(f"{name} {value}" for name, value in installed.items() if current.get(name) != value)
        or "?",
    )
    copies = [any(data_folder().glob(f"xlwings{bits}*.dll")) for bits in (32, 64)]
    yield Check(Text("Có đủ DLL của xlwings", "The xlwings DLLs are there"), all(copies), installation.NO_DLL)
    yield downloaded(addin_path())


def _python() -> Iterator[Check]:
    python = Path(installation.installed_setup().get("python", sys.executable))
    subject = Text("Python không phải bản Microsoft Store", "Python is not the Microsoft Store's")
    yield Check(subject, not installation.is_store_python(), installation.STORE_PYTHON)
    yield _check(
        python.with_name("pythonw.exe").is_file(),
        ("Có Python mà add-in khởi động", "The Python that the add-in starts is there"),
        "không còn {path}; hãy cài lại Python rồi chạy: xl-soil install",
        "{path} is gone; install Python again, then run: xl-soil install",
        path=python.with_name("pythonw.exe"),
    )
    try:
        complaint = None
        pc.run([python, "-I", "-c", f"{addin.python_prelude()};{_TEST_CALL}"])
    except Refusal as error:
        complaint = error.text
    yield _check(
        complaint is None,
        ("Python tính được một hàm qua xlwings", "Python computes a function through xlwings"),
        "{why}; hãy chạy lại xl-soil-setup.exe, hoặc cài lại xl-soil và pywin32 bằng pip",
        "{why}; run xl-soil-setup.exe again, or reinstall xl-soil and pywin32 with pip",
        why=complaint,
    )
    cache = Path(tempfile.gettempdir(), "gen_py")
    yield _check(
        all((folder / "__init__.py").exists() for folder in cache.glob("*/00020813-*") if folder.is_dir()),
        ("Bộ đệm của pywin32 còn nguyên", "pywin32's cache is complete"),
        "hãy xoá thư mục {path}; nó sẽ tự tạo lại",
        "delete the folder {path}; it is made again",
        path=cache,
    )
    synced = [Path(os.environ[name]) for name in ("ONEDRIVE", "ONEDRIVECOMMERCIAL") if os.environ.get(name)]
    yield _check(
        not any(path.is_relative_to(folder) for folder in synced for path in (python, addin_path())),
        ("Python và add-in nằm ngoài OneDrive", "Python and the add-in are outside OneDrive"),
        "OneDrive có thể dời tệp lên mạng; hãy cài vào thư mục thường (biểu mẫu thì để ở đâu cũng được)",
        "OneDrive may move their files online; install in an ordinary folder (forms may be anywhere)",
    )


def _defender_and_processes() -> Iterator[Check]:
    keys = (rf"HKEY_LOCAL_MACHINE\SOFTWARE\{branch}{_DEFENDER_RULES}" for branch in ("Policies\\", ""))
    yield _check(
        not any(str(pc.registry(key).get(_CHILD_PROCESS_RULE)) in ("1", "6") for key in keys),
        ("Defender cho Excel khởi động Python", "Defender lets Excel start Python"),
        "quy tắc “Block all Office applications from creating child processes” đang bật; "
        "hãy nhờ quản trị viên thêm ngoại lệ cho pythonw.exe",
        "the rule “Block all Office applications from creating child processes” is on; "
        "ask your administrator to exclude pythonw.exe",
    )
    yield _check(
        not pc.windowless_processes("excel.exe"),
        ("Không có tiến trình Excel bị treo", "No Excel process is left over"),
        "hãy đóng Excel, rồi kết thúc EXCEL.EXE còn lại trong Task Manager",
        "close Excel, then end the remaining EXCEL.EXE in Task Manager",
    )


def _excel_settings(key: str) -> dict[str, object]:
    """Return a key's values for the newest Office that has any. A policy overrides the user's choice."""
    for version in _OFFICE_VERSIONS:
        own, policy = (
            pc.registry(rf"HKEY_CURRENT_USER\Software\{branch}Microsoft\Office\{version}\Excel\{key}")
            for branch in ("", "Policies\\")
        )
        if own or policy:
            return own | policy
    return {}
