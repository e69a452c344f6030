"""install, uninstall and doctor, on a stand-in Windows profile and registry."""

import contextlib
import json
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from xl_soil.excel import addin, blocked_macros, installation
from xl_soil.excel.folders import addin_path, data_folder
from xl_soil.files import refusal
from xl_soil.system import libreoffice, pc

EXCEL = r"HKEY_LOCAL_MACHINE\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
SETTINGS = r"HKEY_CURRENT_USER\Software\Microsoft\Office\16.0\Excel"
DEFENDER = (
    r"HKEY_LOCAL_MACHINE\SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit "
    r"Guard\ASR\Rules"
)
INTUNE = r"HKEY_LOCAL_MACHINE\SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"
WIN32_RULE = "92E97FA1-2EDF-4476-BDD6-9DD0B4DDDC7B"
LOCATIONS = rf"{SETTINGS}\Security\Trusted Locations"


def read_only_winreg(keys):
    def open_key(hive, path, *_):
        if rf"{hive}\{path}" not in keys:
            raise FileNotFoundError
        return contextlib.nullcontext(list(keys[rf"{hive}\{path}"].items()))

    hives = {name: name for name in ("HKEY_LOCAL_MACHINE", "HKEY_CURRENT_USER", "HKEY_CLASSES_ROOT")}
    return SimpleNamespace(
        OpenKey=open_key,
        QueryInfoKey=lambda key: (0, len(key), 0),
        EnumValue=lambda key, i: (*key[i], 0),
        KEY_READ=1,
        KEY_WOW64_64KEY=2,
        **hives,
    )


@pytest.fixture
def windows(tmp_path, monkeypatch):
    home, python = tmp_path / "Nguyễn Văn", tmp_path / "Python 3"
    python.mkdir()
    for name in ("pythonw.exe", *(dll.name for dll in addin.xlwings_dlls().values())):
        (python / name).write_bytes(b"stand-in")
    machine = SimpleNamespace(
        home=home,
        python=python,
        keys={EXCEL: {"": r"C:\Office\EXCEL.EXE"}},
        leftovers=[],
        broken=False,
        patch=monkeypatch,
    )

    def run_program(command):
        if machine.broken:
            raise refusal("", "No module named win32api")

    for variable in ("APPDATA", "LOCALAPPDATA"):
        monkeypatch.setenv(variable, str(home / variable))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setitem(sys.modules, "winreg", read_only_winreg(machine.keys))
    monkeypatch.setattr(sys, "executable", str(python / "python.exe"))
    monkeypatch.setattr(addin, "dll_source", lambda name: python / name if (python / name).exists() else None)
    monkeypatch.setattr(pc, "system", lambda: "Windows")
    monkeypatch.setattr(
        pc, "registry_keys", lambda key: [k for k in machine.keys if k.startswith(f"{key}\\")]
    )
    monkeypatch.setattr(pc, "run", run_program)
    monkeypatch.setattr(pc, "windowless_processes", lambda _: machine.leftovers)
    return machine


def files_in(folder):
    return sorted(path.name for path in folder.rglob("*") if path.is_file())


def test_install_upgrade_and_uninstall(run, windows):
    assert "run: xl-soil install" in run("doctor").text
    assert run("install").status == 0 and run("doctor").status == 0
    installed = files_in(windows.home)
    assert (windows.home / "APPDATA/Microsoft/Excel/XLSTART/xl_soil.xlam").exists()

    (data_folder() / "xlwings64-0.1.0.dll").touch()
    addin_path().write_bytes(b"old")
    assert run("install").status == 0
    assert files_in(windows.home) == installed and addin_path().read_bytes().startswith(b"PK")

    addin_path().with_name("PERSONAL.XLSB").touch()
    assert run("uninstall") == (0, "Removed.\n") and files_in(windows.home) == ["PERSONAL.XLSB"]
    assert run("uninstall") == (0, "It was not installed.\n")


def _touch(path, data=b""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)


FAULTS = {
    "install Excel": lambda pc: pc.keys.clear(),
    "office.com": lambda pc: pc.keys.update({EXCEL: {"": r"C:\Program Files\WindowsApps\Office\EXCEL.EXE"}}),
    "Trust Center": lambda pc: pc.keys.update({rf"{SETTINGS}\Security": {"VBAWarnings": 4}}),
    "Disabled Items": lambda pc: pc.keys.update(
        {rf"{SETTINGS}\Resiliency\DisabledItems": {"A": "c:\\xl_soil.xlam".encode("utf-16-le")}}
    ),
    "installed for xlwings 0.1": lambda pc: _touch(
        data_folder() / "setup.json",
        json.dumps(installation.this_setup() | {"xlwings": "0.1"}).encode(),
    ),
    "quarantined": lambda pc: next(data_folder().glob("xlwings64*")).unlink(),
    "Unblock": lambda pc: _touch(Path(f"{addin_path()}:Zone.Identifier"), b"[ZoneTransfer]\r\nZoneId=3"),
    "is gone": lambda pc: (pc.python / "pythonw.exe").unlink(),
    "python.org": lambda pc: pc.patch.setattr(sys, "base_prefix", r"C:\Program Files\WindowsApps\Python"),
    "win32api": lambda pc: setattr(pc, "broken", True),
    "gen_py": lambda pc: _touch(pc.python.parent / "gen_py/3.11/00020813-0000x0x1x9/Range.py"),
    "OneDrive may": lambda pc: pc.patch.setenv("ONEDRIVE", str(pc.python)),
    "child processes": lambda pc: pc.keys.update({DEFENDER: {"D4F940AB-401B-4EFC-AADC-AD5F3C50688A": "1"}}),
    "Win32 API": lambda pc: pc.keys.update({DEFENDER.replace("Policies\\", ""): {WIN32_RULE: 6}}),
    "from Office macros": lambda pc: pc.keys.update({INTUNE: {"ASRRules": f"{'0' * 36}=2|{WIN32_RULE}=1"}}),
    "Excel 2007": lambda pc: pc.keys.update({EXCEL: {"": r"C:\Microsoft Office\Office12\EXCEL.EXE"}}),
    "and earlier": lambda pc: pc.keys.update(
        {r"HKEY_CLASSES_ROOT\Excel.Application\CurVer": {"": "Excel.Application.11"}}
    ),
    "Task Manager": lambda pc: setattr(pc, "leftovers", [4321]),
}


@pytest.mark.parametrize("remedy", FAULTS)
def test_doctor_names_each_known_failure_with_its_remedy(run, windows, remedy):
    run("install")
    FAULTS[remedy](windows)
    done = run("doctor")
    assert done.status == 1 and done.text.count("[FAIL]") == 1 and remedy in done.text


def test_a_rule_that_only_audits_and_the_settings_of_a_removed_office_are_no_faults(run, windows):
    windows.keys[EXCEL] = {"": r"C:\Microsoft Office\Office14\EXCEL.EXE"}
    windows.keys[rf"{SETTINGS}\Security"] = {"VBAWarnings": 4}
    windows.keys[INTUNE], windows.keys[DEFENDER] = {"ASRRules": f"{WIN32_RULE}=1"}, {WIN32_RULE: "2"}
    assert run("install").status == run("doctor").status == 0


def test_install_refuses_excel_2007_which_would_show_a_compile_error_at_every_start(run, windows):
    FAULTS["Excel 2007"](windows)
    done = run("install")
    assert done.status == 1 and "LibreOffice" in done.text and not files_in(windows.home)
    windows.patch.setattr(libreoffice, "program", lambda: Path("soffice.com"))
    assert libreoffice.is_the_only_host()  # so new forms are .xlsx


def test_doctor_without_a_file_gives_the_steps_for_blocked_macros_in_vietnamese(run, windows):
    run("install")
    done = run("doctor", "--lang", "vi")
    assert done.status == 0 and "chuột phải vào tệp > Properties > chọn Unblock" in done.text
    assert "Trusted Locations" in done.text


def test_a_downloaded_form_is_blocked_until_its_folder_is_trusted(run, windows, tmp_path):
    run("install")
    form = tmp_path / "Thư" / "a.xlsm"
    _touch(form)
    _touch(Path(f"{form}:Zone.Identifier"), b"[ZoneTransfer]\r\nZoneId=3")
    assert "tick Unblock" in run("doctor", form).text.partition("[FAIL]")[2]
    assert blocked_macros.advice(form).vi.startswith("a.xlsm: tệp này đến từ e-mail")
    for subfolders in (0, 1):
        windows.keys[rf"{LOCATIONS}\Location9"] = {"Path": f"{tmp_path}/", "AllowSubfolders": subfolders}
        assert run("doctor", form).status == 1 - subfolders


@pytest.mark.parametrize(
    ("server", "allows_network", "is_blocked"),
    [("10.0.0.5", 0, True), ("10.0.0.5", 1, False), ("NAS", 0, False)],
)
def test_a_form_on_a_mapped_share_needs_a_trusted_location(windows, server, allows_network, is_blocked):
    windows.patch.setattr(Path, "resolve", lambda _: rf"\\{server}\Lab\a.xlsm")
    windows.keys[LOCATIONS] = {"AllowNetworkLocations": allows_network}
    windows.keys[rf"{LOCATIONS}\Location9"] = {"Path": f"\\\\{server}\\lab\\"}
    check = blocked_macros.check(Path("a.xlsm"))
    assert check.passed != is_blocked and "Add new location" in check.remedy.vi


def test_install_refuses_without_a_dll_and_leaves_nothing(run, windows):
    next(windows.python.glob("xlwings32*")).unlink()
    assert run("install").status == 1 and not files_in(windows.home)


def test_on_macos_install_points_to_calc(run, monkeypatch):
    monkeypatch.setattr(pc, "system", lambda: "Darwin")
    done = run("install")
    assert done.status == 1 and "macOS" in done.text and "install --calc" in done.text
    assert "Application Support" in str(libreoffice.profile())
