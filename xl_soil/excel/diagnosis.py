"""The checks of `doctor` for Excel: each step from a cell to Python, and the known failures of xlwings."""

import os
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from xl_soil.excel import addin, blocked_macros, installation
from xl_soil.excel.folders import ADD_IN, addin_path, data_folder
from xl_soil.files import Refusal
from xl_soil.language import Text
from xl_soil.system import excel_settings, pc
from xl_soil.system.check import Check
from xl_soil.system.hidden_excel import excel_path

_CHILD_PROCESS_RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
_WIN32_RULE = "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
_BLOCKING_MODES = ("1", "6")  # block, and warn
_RULES = r"Windows Defender Exploit Guard\ASR\Rules"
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


def _excel() -> Iterator[Check]:
    excel = excel_path()
    store = (pc.user_folder("LOCALAPPDATA") / "Packages" / "Microsoft.Office.Desktop_8wekyb3d8bbwe").exists()
    yield _check(
        excel,
        ("Đã cài Excel", "Excel is installed"),
        "hãy cài Excel 2010 trở lên, hoặc dùng Calc: xl-soil install --calc",
        "install Excel 2010 or later, or use Calc: xl-soil install --calc",
    )
    if excel_settings.version():
        subject = Text("Excel là bản 2010 trở lên", "Excel is 2010 or later")
        yield Check(subject, not excel_settings.is_too_old(), installation.OLD_EXCEL)
    yield _check(
        "windowsapps" not in str(excel).lower() if excel else not store,
        ("Excel không phải bản Microsoft Store", "Excel is not the Microsoft Store's"),
        "bản này không gọi được Python; hãy gỡ và cài Office từ office.com",
        "that edition cannot reach Python; remove it and install Office from office.com",
    )
    security, locations = (
        excel_settings.values("Security"),
        excel_settings.values(r"Security\Trusted Locations"),
    )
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
    disabled = excel_settings.values(r"Resiliency\DisabledItems").values()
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
        "nó được cài cho {old}; hãy đóng Excel rồi chạy lại xl-soil-setup.exe, hoặc chạy: xl-soil install",
        "it was installed for {old}; close Excel and run xl-soil-setup.exe again, or run: xl-soil install",
        old=", ".join(f"{name} {value}" for name, value in installed.items() if current.get(name) != value)
        or "?",
    )
    copies = [any(data_folder().glob(f"xlwings{bits}*.dll")) for bits in (32, 64)]
    yield Check(Text("Có đủ DLL của xlwings", "The xlwings DLLs are there"), all(copies), installation.NO_DLL)
    yield blocked_macros.check(addin_path())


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
    modes = _defender_modes()
    yield _check(
        modes.get(_CHILD_PROCESS_RULE) not in _BLOCKING_MODES,
        ("Defender cho Excel khởi động Python", "Defender lets Excel start Python"),
        "quy tắc “Block all Office applications from creating child processes” đang bật; "
        "hãy nhờ quản trị viên thêm ngoại lệ cho pythonw.exe, nếu chưa có",
        "the rule “Block all Office applications from creating child processes” is on; "
        "ask your administrator to exclude pythonw.exe, if that is not done yet",
    )
    yield _check(
        modes.get(_WIN32_RULE) not in _BLOCKING_MODES,
        ("Defender cho macro gọi Windows", "Defender lets macros call Windows"),
        "quy tắc “Block Win32 API calls from Office macros” đang bật; "
        "hãy nhờ quản trị viên thêm ngoại lệ cho {path}, nếu chưa có",
        "the rule “Block Win32 API calls from Office macros” is on; "
        "ask your administrator to exclude {path}, if that is not done yet",
        path=addin_path(),
    )
    yield _check(
        not pc.windowless_processes("excel.exe"),
        ("Không có tiến trình Excel bị treo", "No Excel process is left over"),
        "hãy đóng Excel, rồi kết thúc EXCEL.EXE còn lại trong Task Manager",
        "close Excel, then end the remaining EXCEL.EXE in Task Manager",
    )


def _defender_modes() -> dict[str, str]:
    """Return the mode of each Defender rule. Intune overrides the PC's setting, and Group Policy both."""
    local, policy = (
        rf"HKEY_LOCAL_MACHINE\SOFTWARE\{b}Microsoft\Windows Defender" for b in ("", "Policies\\")
    )
    listed = str(pc.registry(rf"{policy}\Policy Manager").get("asrrules", ""))  # id=mode|id=mode
    intune = dict(re.findall(r"([\da-f-]{36})\W*?=\s*(\d+)", listed.lower()))
    modes = pc.registry(rf"{local}\{_RULES}") | intune | pc.registry(rf"{policy}\{_RULES}")
    return {rule.strip("{} "): str(mode).strip() for rule, mode in modes.items()}
