"""Calc in a real window on a screen of its own, worked with real keys and clicks."""

import contextlib
import os
import shutil
import signal
import subprocess
import time
import zipfile

from tests.support.libreoffice import skip_or_fail
from xl_soil.menu import entries
from xl_soil.system import libreoffice

_SETTINGS = {
    "/org.openoffice.Office.Common/Misc": {"ShowTipOfTheDay": "false", "FirstRun": "false"},
    "/org.openoffice.Setup/Product": {"ooSetupLastVersion": "99.9"},
    "/org.openoffice.Office.Linguistic/SpellChecking": {"IsSpellAuto": "false"},
}
_IDLE_LOOKS = 3  # in a row, since Calc recalculates and redraws after short timers


def until(condition, seconds=120):
    """The condition's value, once it has one."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.1)
    return value


def _thread_states(processes):
    """The state of each thread of these processes and of those that they started."""
    sessions = ",".join(str(process.pid) for process in processes)
    listed = subprocess.run(["ps", "-L", "-o", "state=", "-s", sessions], capture_output=True, text=True)
    return set(listed.stdout.split())


class CalcWindow:
    """`with CalcWindow(user, path) as calc:` for a `CalcUser` who has installed the extension."""

    def __init__(self, user, *paths, locale="vi-VN"):
        for program in ("Xvfb", "xdotool", "openbox"):
            if not shutil.which(program):
                skip_or_fail(f"a real window needs {program}")
        self.user, self.paths, self.locale = user, paths, locale
        self.environment = user.environment | {"SAL_USE_VCLPLUGIN": "gen"}
        self.started = []

    def __enter__(self):
        try:
            self._configure()
            screen = self._start(
                "Xvfb",
                "-displayfd",
                "1",
                "-noreset",
                "-nolisten",
                "tcp",
                "-screen",
                "0",
                "1366x768x24",
                output=subprocess.PIPE,
            )
            self.environment["DISPLAY"] = f":{int(screen.stdout.readline())}"
            self._start("openbox")
            until(lambda: self._xdotool("get_num_desktops"))
            # Not as `nobody`, who may not be able to read the Python that the menu starts.
            self.office = self._start(
                libreoffice.program(), "--norestore", "--nologo", *self.paths or ["--calc"]
            )
            self.wait_for("LibreOffice Calc")
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        for process in reversed(self.started):
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGTERM if process is self.started[0] else signal.SIGKILL)
            process.communicate()
        # Or the next Calc may hand its file to this one's last process.
        until(lambda: _thread_states(self.started) <= {"Z"})
        (self.user.home / ".config/libreoffice/4/.lock").unlink(missing_ok=True)

    def title(self):
        return self._xdotool("getactivewindow", "getwindowname")

    def wait_for(self, words):
        """Until the window that has the keyboard has these words in its title."""
        try:
            until(lambda: words in self.title())
        except AssertionError:
            raise AssertionError(f"waited for “{words}”, but the window is “{self.title()}”") from None
        self.wait_until_idle()

    def wait_until_idle(self):
        """Until Calc, its menu's Python and the screen have nothing to do. Busy, Calc drops or reorders keys.

        A thread that waits for a CPU counts as running, so this holds on a loaded machine too.
        """
        looks = []

        def is_idle():
            looks.append(_thread_states(self.started).isdisjoint("RD"))
            return looks[-_IDLE_LOOKS:] == [True] * _IDLE_LOOKS

        until(is_idle)

    def answer_message(self, key="Escape"):
        """Wait for a message or a question of xl-soil, and close it with this key."""
        until(lambda: self.title() == "xl-soil")
        self.wait_until_idle()
        message = self._xdotool("getactivewindow")
        self.press(key)
        until(lambda: self._xdotool("getactivewindow") != message)
        self.wait_until_idle()

    def save(self, path):
        """Save the workbook, and wait until its file is whole."""
        before = path.stat().st_mtime_ns

        def is_saved():
            with contextlib.suppress(FileNotFoundError):  # Calc replaces the file
                return path.stat().st_mtime_ns != before and zipfile.is_zipfile(path)

        self.wait_until_idle()
        self.press("ctrl+s")
        until(is_saved)
        self.wait_until_idle()

    def press(self, *keys):
        self._xdotool("key", "--delay", "40", *keys)

    def type(self, text, delay=30):
        self._xdotool("type", "--delay", str(delay), "--", text.replace("\n", "\r"))

    def click(self, x, y):
        self._xdotool("mousemove", str(x), str(y), "click", "1")

    def choose(self, command):
        """An entry of the xl-soil menu, which is the third from the right."""
        action = command.partition(":")[0]
        place = [item.command for item in entries.MENU].index(action)
        self.wait_until_idle()
        self.press("F10", "Left", "Left", "Left", *["Down"] * (place + 1))
        if children := [item.command for item in entries.MENU[place].children]:
            self.press("Right", *["Down"] * children.index(command))
        self.press("Return")

    def go_to(self, cell):
        """By the Name Box."""
        self.wait_until_idle()
        self.press("ctrl+shift+F5", "ctrl+a")
        self.type(cell)
        self.press("Return")
        self.wait_until_idle()

    def screenshot(self, path):
        subprocess.run(["import", "-window", "root", path], env=self.environment, check=True)

    def _xdotool(self, *arguments):
        done = subprocess.run(
            ["xdotool", *arguments], env=self.environment, capture_output=True, encoding="utf-8"
        )
        return done.stdout.strip()

    def _start(self, *command, output=subprocess.DEVNULL):
        self.started.append(
            subprocess.Popen(
                command,
                env=self.environment,
                stdout=output,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        )
        return self.started[-1]

    def _configure(self):
        settings = _SETTINGS | {
            "/org.openoffice.Setup/L10N": {"ooSetupSystemLocale": self.locale},
            "/org.openoffice.Office.Common/Save/Document": {"WarnAlienFormat": "false"},
            "/org.openoffice.Setup/Office/Factories/org.openoffice.Setup:Factory"
            "['com.sun.star.sheet.SpreadsheetDocument']": {
                "ooSetupFactoryWindowAttributes": "0,20,1366,748;1;"
            },
        }
        items = "".join(
            f'<item oor:path="{path}">'
            f'<prop oor:name="{name}" oor:op="fuse"><value>{value}</value></prop></item>'
            for path, values in settings.items()
            for name, value in values.items()
        )
        file = self.user.home / ".config/libreoffice/4/user/registrymodifications.xcu"
        file.write_text(file.read_text("utf-8").replace("</oor:items>", f"{items}</oor:items>"), "utf-8")
