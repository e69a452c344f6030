"""xl-soil-setup.exe, built by its own command and run on a fresh Windows with no Python."""

import hashlib
import io
import re
import shutil
import subprocess
import sys
import time
from importlib.metadata import distributions
from pathlib import PureWindowsPath

import pytest
from msoffcrypto.format.ooxml import OOXMLFile

from installer import guide, licences
from tests.support.excel import Thing, array
from tests.support.workbooks import load, workbook
from tests.wine import runtime
from tests.wine.forms import write_signed_layer
from tests.wine.windows import fresh_windows
from xl_soil.catalogue import VERSION
from xl_soil.excel import ribbon
from xl_soil.forms import FORMS

APP_PATHS = r"HKLM\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths"
REGISTERED = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\xl-soil"
STILL_OPEN, ADD_IN_FAILED = 3, 4
LIKE_EXCEL = """
import win32gui
kind = win32gui.WNDCLASS()
kind.lpszClassName, kind.lpfnWndProc = "XLMAIN", {}
win32gui.CreateWindow(win32gui.RegisterClass(kind), "", 0, 0, 0, 9, 9, 0, 0, 0, None)
"""


def build(*arguments):
    command = [sys.executable, "-m", "installer.build", *arguments]
    return subprocess.run(command, cwd=runtime.ROOT, capture_output=True, text=True)


@pytest.fixture(scope="module")
def setup_exe(tmp_path_factory):
    python, out = runtime.embeddable_zip(), tmp_path_factory.mktemp("dist") / "xl-soil-setup.exe"
    runtime.require_nsis()
    sha256 = hashlib.sha256(python.read_bytes()).hexdigest()
    done = build(python, "--sha256", sha256, "--wheels", runtime.wheels(), "--quick", "--out", out)
    assert done.returncode == 0, done.stdout + done.stderr
    return out


def test_another_python_than_the_expected_one_is_refused(tmp_path):
    (tmp_path / "python.zip").write_bytes(b"PK")
    done = build(tmp_path / "python.zip", "--out", tmp_path / "setup.exe")
    assert done.returncode == 1 and hashlib.sha256(b"PK").hexdigest() in done.stderr
    assert not (tmp_path / "setup.exe").exists()


def test_a_package_without_a_licence_stops_the_build(tmp_path):
    package = tmp_path / "Lib/site-packages/bare-1.0.dist-info"
    package.mkdir(parents=True)
    (package / "METADATA").write_text("Name: bare\nVersion: 1.0\n")
    (tmp_path / "LICENSE.txt").write_text("Python's licence")
    with pytest.raises(SystemExit, match=r"bare-1\.0\.dist-info has no licence"):
        licences.as_text(tmp_path, tmp_path / "unread.whl")


def test_the_guide_needs_no_other_file():
    page = guide.as_html()
    assert "<h1>" in page and not re.findall(r'(?:src|href)="(?!data:|https:|#)', page)
    linked = set(re.findall(r'href="#([^"]+)"', page))
    assert "phat-hanh" in linked and linked <= set(re.findall(r'id="([^"]+)"', page))


def test_the_guide_has_no_terminal_step_and_names_only_what_exists():
    text = (runtime.ROOT / "docs/bat-dau.md").read_text("utf-8")
    shortcuts = (runtime.ROOT / "installer/setup.nsi").read_text("utf-8")
    assert "```" not in text
    for start, label in re.findall(r"\*\*(Start > )?xl-soil > ([^*>]+?)(?: >|\*\*)", text):
        assert f"\\{label}" in shortcuts if start else f'label="{label}"' in ribbon.xml().decode(), label


def test_install_use_upgrade_and_uninstall(setup_exe, tmp_path):
    with fresh_windows(tmp_path) as windows:
        folder = windows.home / "AppData/Local/Programs/xl-soil"
        python = folder / "xl-soil-python" / "python.exe"
        menu = windows.home / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/xl-soil"
        windows.run("reg", "add", rf"{APP_PATHS}\excel.exe", "/ve", "/d", r"C:\Office\EXCEL.EXE")
        before = windows.files()

        assert windows.run(setup_exe, "/S").status == 0
        assert VERSION in windows.run("reg", "query", REGISTERED, "/v", "DisplayVersion").text
        assert len(list((menu / "Biểu mẫu mới").glob("*.lnk"))) == len(FORMS)
        assert all((menu / f"{name}.lnk").exists() for name in ("Kiểm tra cài đặt", "Hướng dẫn", "Giấy phép"))
        assert "xl_soil verify".encode("utf-16-le") in (menu / "Lập biên bản kiểm tra.lnk").read_bytes()
        assert_has_every_licence_and_nothing_proprietary(python.parent)
        assert_needs_only_windows(python.parent)
        with windows.excel() as excel:
            assert excel.form.run("SOIL_DRY_DENSITY", [1.95, 22.0]) == pytest.approx(1.95 / 1.22)

        work = windows.home / "Công việc"
        for command in (["demo", work / "demo"], ["audit", work / "demo", "--out", work / "soát.xlsx"]):
            done = windows.run(python, "-m", "xl_soil", *command)
            assert done.status == 0, done.text
        assert len(list((work / "demo").glob("*.xlsm"))) == len(FORMS)
        assert_issues_from_the_ribbon(windows, work)
        assert_reads_a_workbook_with_excels_default_key(windows, python, work)
        assert VERSION in windows.run("cmd", "/c", folder / "xl-soil.cmd", "--version").text
        letterhead = "from xl_soil.forms import letterhead as l; l.save(l.Letterhead('Phòng thí nghiệm A'))"
        new_form = "import open_form; open_form.write_form('a1-ring')"
        assert windows.run(python, "-c", f"{letterhead}; {new_form}").status == 0
        (folder / "sổ.xlsx").write_bytes(b"kept where it should not be")
        theirs = [
            *windows.home.glob("AppData/Roaming/xl-soil-settings/*.json"),
            *windows.home.glob("xl-soil/a1-ring *.xlsm"),
        ]
        theirs = {path: path.read_bytes() for path in [*theirs, folder / "sổ.xlsx"]}
        assert len(theirs) == 4  # with the letterhead and the choice of the lab's folder

        outdated = python.with_name("outdated.py")
        outdated.touch()
        for code, words in ((LIKE_EXCEL, "Excel đang mở"), ("", "xl-soil đang chạy")):
            with windows.running(python, code):
                assert windows.run(setup_exe, "/S").status == STILL_OPEN
            assert words in windows.setup_log() and outdated.exists()

        # A LibreOffice that is registered but broken: the upgrade says so, and still serves Excel.
        windows.run("reg", "add", rf"{APP_PATHS}\soffice.exe", "/ve", "/d", r"C:\Gone\soffice.exe")
        windows.environment["XL_SOIL_LANG"] = "vi"
        windows.add_in.unlink()
        assert windows.run(setup_exe, "/S").status == ADD_IN_FAILED
        assert "không tìm thấy LibreOffice" in windows.setup_log()
        assert windows.add_in.exists() and not outdated.exists()
        assert not python.parent.with_suffix(".old").exists()

        assert windows.run(folder / "uninstall.exe", "/S").status == 0
        for _ in range(240):  # it hands over to a copy of itself, and returns at once
            if windows.run("reg", "query", REGISTERED).status:
                break
            time.sleep(0.5)
        left = {windows.drive / path for path in windows.files() - before}
        left = {path for path in left if not path.is_relative_to(work) and "~nsu" not in str(path)}
        assert {path: path.read_bytes() for path in left if path.is_file()} == theirs
        assert all(any(path.iterdir()) for path in left if path.is_dir() and "xl-soil" in str(path))


def assert_issues_from_the_ribbon(windows, work):
    """The guide's shortest way: a filled form, one button, and an empty folder for the lab."""
    form, lab = write_signed_layer(work / "Lớp 3.xlsm"), work / "Phòng thí nghiệm"
    lab.mkdir()
    form_id = Thing(RefersToRange=Thing(Cells=lambda *_: Thing(Value2="layer-ring")))
    sheet = Thing(Name="layer-ring", Names=lambda _: form_id)

    def save_copy(path):
        shutil.copy(form, windows.drive.joinpath(*PureWindowsPath(path).parts[1:]))

    book = Thing(FullName=windows.path(form), Sheets=array([sheet]), SaveCopyAs=save_copy)
    with windows.excel() as excel:
        picker = Thing(Show=-1, SelectedItems=lambda _: windows.path(lab))
        excel.play(ActiveWorkbook=book, ActiveSheet=sheet, FileDialog=lambda _: picker)
        excel.press("issue")
        assert "Đã phát hành phiếu số 0001" in excel.messages[-1], excel.messages
        assert excel.viewed == [windows.path(*lab.rglob("*.pdf"))]
    windows.wait_until_none_runs("pythonw.exe")


def assert_reads_a_workbook_with_excels_default_key(windows, python, work):
    with (work / "Khoá.xlsx").open("wb") as locked:
        OOXMLFile(io.BytesIO(workbook(A1="=SOIL_MEAN(1,3)"))).encrypt("VelvetSweatshop", locked)
    done = windows.run(python, "-m", "xl_soil", "recalc", work / "Khoá.xlsx", "--out", work / "Mở")
    assert done.status == 0 and load(work / "Mở/Khoá.xlsx", data_only=True).active["A1"].value == 2, done.text


def assert_has_every_licence_and_nothing_proprietary(folder):
    packages = folder / "Lib" / "site-packages"
    assert not [*packages.glob("xlwings/pro"), *packages.rglob("xlwingslib*")]
    text = (folder / "giay-phep.txt").read_text("utf-8-sig")
    shipped = [f"{package.name} {package.version}" for package in distributions(path=[str(packages)])]
    assert len(shipped) > 20 and all(f"=\n{title}\n=" in text for title in ["Python", *shipped])
    for words in ("Libertinus Project Authors", "SIL OPEN FONT LICENSE", "Bitstream", "GUST", "typst-assets"):
        assert words in text
    assert "End User License Agreement" not in text


def assert_needs_only_windows(folder):
    """Wine has the Visual C++ runtime built in; a fresh Windows has not."""
    programs = [path for path in folder.rglob("*") if path.suffix.lower() in (".pyd", ".dll")]
    headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", *programs], errors="replace")
    needed = set(re.findall(r"dll name: ((?:msvcp|vcruntime|vcomp|mfc)1\S+)", headers.lower()))
    # python.org's package has this one, which the stand-in for it lacks.
    assert needed - {path.name.lower() for path in programs} == {"vcruntime140_1.dll"}
