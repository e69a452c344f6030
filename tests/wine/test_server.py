"""Starting, restarting and stopping the Python process that serves Excel."""

import contextlib
import shutil

import pytest
from pyopenvba.interpreter._values import VBAErrorValue

from tests.support.excel import Thing, array
from tests.support.workbooks import ROOT, load, named_values
from tests.wine import runtime

NAME_ERROR = VBAErrorValue(2029)
# Stands beside xl-soil, and lets a test look into the server, or harm it.
PROBE = """
import os, subprocess, sys, time
from xlwings.udfs import xlfunc

@xlfunc
def evaluate(code):
    return str(eval(code))
"""


@pytest.fixture(scope="module", autouse=True)
def installed(python, xl_soil):
    (python.parent / "probe.py").write_text(PROBE)
    assert xl_soil("install").status == 0


@pytest.fixture
def excel(windows):
    with windows.excel() as running:
        yield running


@pytest.fixture
def log(windows):
    return windows.home / "AppData/Local/xl-soil/excel/python.log"


def in_server(excel, code):
    return excel.add_in.run("CallPython", ["probe", "evaluate", array([code])])


def test_it_starts_without_pandas_and_numpy_and_with_the_users_true_folders(excel):
    assert excel.add_in.run("SOIL_MEAN", [1.0, 3.0]) == 2
    assert in_server(excel, "[name for name in ('pandas', 'numpy') if name in sys.modules]") == "[]"
    assert in_server(excel, "__import__('pandas').Series([1, 2]).sum()") == "3"
    for variable in ("USERPROFILE", "APPDATA", "LOCALAPPDATA", "TEMP"):
        assert in_server(excel, f"os.environ['{variable}']").startswith("C:\\users\\Nguyễn Văn")


def test_a_python_that_was_killed_is_replaced_unnoticed(excel, windows):
    first = in_server(excel, "os.getpid()")
    assert windows.run("taskkill", "/F", "/PID", first).status == 0
    assert excel.add_in.run("SOIL_MEAN", [1.0, 3.0]) == 2
    second = in_server(excel, "os.getpid()")
    excel.add_in.run("OnRestart", [Thing()])
    assert len({first, second, in_server(excel, "os.getpid()")}) == 3


def test_a_function_that_hangs_is_ended_and_the_log_says_where(excel, log):
    in_server(excel, "setattr(sys.modules['xl_soil.excel.server'], 'ANSWER_SECONDS', 1)")
    in_server(excel, "setattr(sys.modules['xl_soil.cells'], 'call', lambda *_: time.sleep(999))")
    assert excel.add_in.run("SOIL_MEAN", [1.0, 3.0]) == 2
    assert "Timeout" in log.read_text("utf-8") and "udfs.py" in log.read_text("utf-8")


def test_a_button_that_hangs_is_ended_and_tried_again(excel):
    in_server(excel, "setattr(sys.modules['xl_soil.excel.server'], 'START_SECONDS', 1)")
    sheets = "__import__('xl_soil.menu.sheets').menu.sheets"
    in_server(excel, f"setattr({sheets}, 'help_page', lambda: time.sleep(999))")
    excel.press("help")
    assert len(excel.viewed) == 1 and not excel.messages


def test_a_start_that_hangs_is_waited_for_once(excel, python, log):
    hang = python.parent / "xlwings.py"  # found before the real one
    impatient = python.parent / "sitecustomize.py"
    hang.write_text("import time; time.sleep(999)")
    impatient.write_text("from xl_soil.excel import server; server.START_SECONDS = 1")
    log.write_text("")
    try:
        assert [excel.add_in.run("SOIL_MEAN", [1.0]) for _ in range(5)] == [NAME_ERROR] * 5
    finally:
        hang.unlink()
        impatient.unlink()
    assert log.read_text("utf-8").count("Timeout") == 1
    excel.add_in.run("OnRestart", [Thing()])
    assert excel.add_in.run("SOIL_MEAN", [1.0]) == 1


def test_a_long_task_outlives_excel_although_pythons_own_children_do_not(windows):
    folder = windows.home / "Hồ sơ"
    folder.mkdir()
    shutil.copy(ROOT / "tests/released/format-1.xlsm", folder)
    with windows.excel() as excel:
        in_server(excel, "subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(999)'])")
        excel.play(FileDialog=lambda _: Thing(Show=-1, SelectedItems=lambda _: windows.path(folder)))
        excel.press("recalc")
        assert excel.timers and not excel.messages
    windows.wait_until_none_runs("pythonw.exe")
    assert load(*folder.glob("*/Tổng hợp.xlsx")).sheetnames


def test_new_form_in_a_onedrive_folder(excel, windows):
    synced, opened = windows.home / "OneDrive", []
    synced.mkdir()
    for name, value in {"UrlNamespace": "https://d.docs.live.net", "MountPoint": synced}.items():
        key = r"HKCU\Software\SyncEngines\Providers\OneDrive\Personal"
        assert windows.run("reg", "add", key, "/v", name, "/d", value, "/f").status == 0
    excel.play(
        GetSaveAsFilename=lambda *_: "https://d.docs.live.net/0123abcd/Mẫu 1.xlsm",
        Workbooks=Thing(Open=opened.append),
    )
    excel.press("new:float")
    assert not excel.messages and opened == ["C:\\users\\Nguyễn Văn\\OneDrive\\Mẫu 1.xlsm"]
    assert named_values(synced / "Mẫu 1.xlsm")["form_id"] == "float"


def test_the_add_in_of_the_first_release_is_still_answered(windows, python):
    code = (
        "import os;d='C:/users/Nguy\\U00001ec5n V\\U00000103n/AppData/Local';"
        "os.environ.update(LOCALAPPDATA=d,TEMP=d+'/Temp',TMP=d+'/Temp');"
        "import xlwings;xlwings.serve('$(CLSID)')"
    )
    (windows.home / "AppData/Local/Temp").mkdir(exist_ok=True)
    with contextlib.closing(windows.host()) as host:
        assert host.load(windows.path(*python.parent.glob("xlwings64*.dll")))
        assert host.enter(windows.path(python.parent))
        server = host.activate(f'.\\pythonw.exe -I -c "{code}"', 1)

        def ask(module, name, *arguments):
            return server.vba_call("CallUDF", [f"xl_soil.excel.{module}", name, array(arguments)])

        assert ask("udfs", "SOIL_DRY_DENSITY", 1.95, 22.0) == pytest.approx(1.95 / 1.22)
        assert ask("actions", "explaining_formula", "=SOIL_K20(A1,25)").endswith('"SOIL_K20",A1,25)')
        assert ask("actions", "new_form", "float", windows.path(windows.home / "Mẫu.xlsm")) == ""
    assert named_values(windows.home / "Mẫu.xlsm")["form_id"] == "float"


@pytest.mark.parametrize(
    ("code", "hunts"),
    [
        ("import xlwings", True),
        ("import xl_soil.excel.udfs", False),
        ("from xl_soil.system import hidden_excel; hidden_excel.print_to_pdf([], None)", False),
        (
            "from unittest.mock import Mock; from xl_soil.system import xlwings_import;"
            "xlwings_import.load()._xlwindows.App.quit(Mock())",
            False,
        ),
    ],
)
def test_stock_xlwings_hunts_for_other_excels_to_kill_and_ours_does_not(windows, python, code, hunts):
    spy = "import sys; sys.addaudithook(lambda event, what: event == 'subprocess.Popen' and print(what[1]));"
    assert ("IMAGENAME eq EXCEL.exe" in windows.run(python, "-c", spy + code).text) == hunts


def test_doctor_reports_a_leftover_excel_only_when_there_is_one_and_leaves_it_alone(windows, xl_soil):
    stand_in = shutil.copy(runtime.host(), windows.drive / "EXCEL.EXE")
    key = r"HKCU\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
    assert windows.run("reg", "add", key, "/ve", "/d", stand_in, "/f").status == 0
    healthy = xl_soil("doctor")
    assert healthy.status == 0, healthy.text
    with contextlib.closing(windows.host(stand_in)) as leftover:
        assert leftover.enter("C:\\")
        done = xl_soil("doctor")
        assert done.text.count("[FAIL]") == 1 and "Task Manager" in done.text
        assert leftover.enter("C:\\")
