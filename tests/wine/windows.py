"""A fresh Windows PC with no Python, whose user has a Vietnamese name."""

import compileall
import contextlib
import os
import shutil
import subprocess
import time
import zipfile
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from pyopenvba import ExcelFile

from tests.support.excel import Excel
from tests.wine import runtime
from tests.wine.host import Host


class Run(NamedTuple):
    status: int
    text: str


@contextlib.contextmanager
def fresh_windows(folder):
    windows = Windows(folder)
    try:
        yield windows
    finally:
        windows.desktop_user.close()
        subprocess.run(["wineserver", "--kill"], env=windows.environment)  # this prefix's programs only
        subprocess.run(["wineserver", "--wait"], env=windows.environment)
        shutil.rmtree(windows.prefix)


class Windows:
    def __init__(self, folder):
        self.prefix = Path(folder, "prefix")
        blank = runtime.blank_prefix()
        shutil.copytree(blank, self.prefix, symlinks=True, copy_function=_link_programs)
        self.environment = runtime.wine_environment(self.prefix) | {"XL_SOIL_LANG": "en"}
        self.drive = self.prefix / "drive_c"
        self.home = self.drive / "users" / runtime.USER
        self.add_in = self.home / "AppData/Roaming/Microsoft/Excel/XLSTART/xl_soil.xlam"
        # Started by a later command, Wine's services and desktop would hold that command's pipes open.
        unheard = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        for command in (["wineserver", "--persistent"], ["wine", "cmd", "/c", "exit"]):
            subprocess.run(command, env=self.environment, check=True, timeout=300, **unheard)
        self.desktop_user = self.host()
        self.desktop_user.enter("C:\\")

    def path(self, path):
        """As Windows spells it."""
        inside = path.is_relative_to(self.drive)
        return str(
            PureWindowsPath("C:/", path.relative_to(self.drive)) if inside else PureWindowsPath("Z:", path)
        )

    def run(self, *command, seconds=300):
        """Runs a Windows program in the user's home; a `Path` is handed over as a Windows path."""
        words = [self.path(word) if isinstance(word, Path) else word for word in command]
        done = subprocess.run(
            ["wine", *words],
            env=self.environment,
            cwd=self.home,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=seconds,
        )
        return Run(done.returncode, done.stdout.decode(errors="replace").replace("\r\n", "\n"))

    @contextlib.contextmanager
    def running(self, python, code=""):
        """Keeps a Python alive after it has run the code."""
        command = ["wine", self.path(python), "-c", f"{code}\nprint(flush=True)\ninput()"]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        with subprocess.Popen(command, env=self.environment, **pipes) as process:
            assert process.stdout.readline().strip() == b""
            yield
            process.communicate(b"\n", timeout=60)

    def setup_log(self):
        return next(self.home.rglob("xl-soil-setup.log")).read_text("utf-16")

    def add_python(self, folder):
        """Puts an embeddable Python there, with this checkout's xl-soil. Returns its python.exe."""
        with zipfile.ZipFile(runtime.embeddable_zip()) as archive:
            archive.extractall(folder)
        (folder / "python311._pth").write_text("python311.zip\n.\nLib\\site-packages\nimport site\n")
        packages = folder / "Lib" / "site-packages"
        shutil.copytree(runtime.packages(), packages, copy_function=_link)
        for dll in packages.glob("xlwings*.dll"):
            dll.rename(folder / dll.name)
        shutil.copytree(runtime.ROOT / "xl_soil", packages / "xl_soil")
        shutil.copytree(runtime.ROOT / "vba", packages / "xl_soil" / "files" / "vba")
        compileall.compile_dir(packages / "xl_soil", quiet=1)
        return folder / "python.exe"

    @contextlib.contextmanager
    def excel(self):
        """The installed add-in's own VBA, in an interpreter, calling the real DLL."""
        with ExcelFile(self.add_in) as book:
            modules = {name: book.get_module(name) for name in book.module_names() if name.startswith("Soil")}
        with contextlib.closing(self.host()) as host:
            yield Excel(modules, host)

    def host(self, program=None):
        return Host(["wine", program or runtime.host()], self.environment)

    def wait_until_none_runs(self, program):
        for _ in range(300):
            if program not in self.run("wmic", "process", "get", "name").text.replace("\0", ""):
                return
            time.sleep(0.5)
        raise AssertionError(f"{program} still runs")

    def files(self):
        """Every file on drive C: outside Windows itself, to compare before and after."""
        tops = (top for top in self.drive.iterdir() if top.name != "windows")
        return {path.relative_to(self.drive) for top in tops for path in (top, *top.rglob("*"))}


def _link(source, target):
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


def _link_programs(source, target):
    """Wine's programs are 700 MB and never change; its registry does."""
    (_link if Path(source).stat().st_size > 50_000 and not source.endswith(".reg") else shutil.copy2)(
        source, target
    )
