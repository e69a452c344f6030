"""An upgrade that cannot finish leaves the old Python. These setups carry a tiny stand-in for Python."""

import subprocess
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from installer.build import compile_setup
from tests.wine import runtime
from tests.wine.windows import fresh_windows

FOLDER_HELD, DOES_NOT_RUN = 5, 6
# Holds a folder as a scanner does: others may read and write in it, but not rename or delete it.
HOLD = "import _winapi; held = _winapi.CreateFile({!a}, _winapi.GENERIC_READ, 3, 0, 3, 0x2000000, 0)"


@pytest.fixture(scope="module")
def setups(tmp_path_factory):
    """By the exit status of their python.exe."""
    runtime.require_nsis()
    stages = [tmp_path_factory.mktemp("stage") for _ in range(2)]
    for status, stage in enumerate(stages):
        (stage / "python").mkdir()
        compiler = [runtime.COMPILER, "-xc", "-", "-o", stage / "python" / "python.exe"]
        subprocess.run(compiler, input=f"int main() {{ return {status}; }}", text=True, check=True)
        compile_setup(stage, stage / "built.exe", quick=True)
    return [stage / "built.exe" for stage in stages]


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    with fresh_windows(tmp_path_factory.mktemp("windows")) as fresh:
        with zipfile.ZipFile(runtime.embeddable_zip()) as archive:
            archive.extractall(fresh.drive / "scanner")
        yield fresh


@pytest.fixture
def old(windows):
    """The installed Python's folder, which holds only the file `old.txt`."""
    folder = windows.home / f"Cài đặt_{time.monotonic_ns()}" / "xl-soil-python"
    folder.mkdir(parents=True)
    (folder / "old.txt").touch()
    return folder


def upgrade(windows, setup, old):
    # NSIS takes /D without quotes, and Wine would quote an argument that has a space.
    return windows.run(setup, "/S", *f"/D={windows.path(old.parent)}".split(" ")).status


def holding(windows, folder):
    folder.mkdir(exist_ok=True)
    return windows.running(windows.drive / "scanner" / "python.exe", HOLD.format(windows.path(folder)))


def names_in(folder):
    return {path.name for path in folder.iterdir()}


def test_a_new_folder_that_stays_held_leaves_the_old_python_and_the_message_says_why(windows, setups, old):
    with holding(windows, old.with_suffix(".new")):
        assert upgrade(windows, setups[0], old) == FOLDER_HELD
    assert names_in(old) == {"old.txt"} and not old.with_suffix(".old").exists()
    assert "diệt virus" in windows.setup_log() and "ổ đĩa" not in windows.setup_log()


@pytest.mark.parametrize("suffix", [".new", ""])
def test_a_folder_that_is_held_for_a_while_is_waited_for(windows, setups, old, suffix):
    with ThreadPoolExecutor() as pool:
        with holding(windows, old.with_suffix(suffix)):
            status = pool.submit(upgrade, windows, setups[0], old)
            while not (old.with_suffix(".new") / "python.exe").exists() and not status.done():
                time.sleep(0.1)
            time.sleep(1.5)
            assert not status.done()
        assert status.result() == 0
    assert names_in(old) == {"python.exe"}
    assert names_in(old.parent) == {old.name, "uninstall.exe", "xl-soil.cmd"}


@pytest.mark.parametrize("left_as", ["", ".old"])
def test_a_new_python_that_does_not_run_is_rolled_back_also_after_a_power_cut(windows, setups, old, left_as):
    old.rename(old.with_suffix(left_as))
    assert upgrade(windows, setups[1], old) == DOES_NOT_RUN
    assert names_in(old) == {"old.txt"} and names_in(old.parent) == {old.name}


def test_the_old_python_is_copied_back_if_the_folder_cannot_be_replaced(windows, setups, old):
    old.rename(old.with_suffix(".old"))
    with holding(windows, old.with_suffix(".old")), holding(windows, old.with_suffix(".new")):
        assert upgrade(windows, setups[0], old) == FOLDER_HELD
    assert names_in(old) == {"old.txt"}
