"""The Excel path without Excel: our VBA in pyOpenVBA's interpreter, joined to xlwings' real CallUDF.

Only Windows itself is stood in for: pywin32, the DLL calls, and COM's conversion of values.
"""

import ctypes
import datetime as dt
import importlib
import os
import re
import shlex
import subprocess
import sys
import time
from pathlib import Path
from unittest import mock

from pyopenvba.apps.excel import Application
from pyopenvba.apps.excel._bridge import ExcelBridge
from pyopenvba.interpreter._objects import VBAObject
from pyopenvba.interpreter._runtime import Interpreter
from pyopenvba.interpreter._values import EMPTY, MISSING, NOTHING, VBAArray, VBAErrorValue, error

from xl_soil.excel import addin, wrappers
from xl_soil.files.formats.vba_project import vba_source
from xl_soil.system import xlwings_import

_PYWIN32 = (
    "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com "
    "win32com.client win32com.server win32com.server.dispatcher win32com.server.policy "
    "win32com.server.util"
)
_YES, _NO = 6, 7
_WINDOWS = """
Function StrPtr(text): StrPtr = text: End Function
Function LoadLibraryW(path): LoadLibraryW = Windows.Load(path): End Function
Function GetCurrentDirectoryW(size, buffer): End Function
Function SetCurrentDirectoryW(folder): SetCurrentDirectoryW = Windows.Enter(folder): End Function
Function MessageBoxW(owner, text, caption, style): MessageBoxW = Windows.Say(text): End Function
Function ShellExecuteW(owner, verb, file, parameters, folder, state)
    ShellExecuteW = Windows.View(file)
End Function
Function CreateProcessW(program, line, a, b, c, d, e, f, given As StartupInfo, started As ProcessInformation)
    started.dwProcessId = Windows.Spawn(program, line)
    CreateProcessW = started.dwProcessId
End Function
Function Events(): Set Events = New SoilEvents: End Function
Function CreatePopupMenu(): Windows.NewList: CreatePopupMenu = 1: End Function
Function AppendMenuW(popup, flags, itemId, text): Windows.AddToList flags, itemId, text: End Function
Function GetCursorPos(pointer As ScreenPoint): End Function
Function TrackPopupMenu(popup, flags, x, y, reserved, owner, area)
    TrackPopupMenu = Windows.Choose()
End Function
Function DestroyMenu(popup): End Function
Function CloseHandle(handle): End Function
Function XLPyDLLActivateAuto(ByRef result, command, mode)
    On Error GoTo failed
    Set result = Windows.Activate(command, mode)
    Exit Function
failed:
    result = Err.Description
    XLPyDLLActivateAuto = Err.Number
End Function
"""


def xlwings_server():
    xlwings = xlwings_import.load()
    if sys.platform != "win32" and "xlwings.com_server" not in sys.modules:
        stand_ins = {name: mock.MagicMock(name=name) for name in _PYWIN32.split()}
        stand_ins["pywintypes"].TimeType, stand_ins["pythoncom"].__file__ = dt.datetime, "pythoncom"
        for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
            setattr(stand_ins["win32com.client"], name, type(name, (), {}))
        stand_ins[
            "win32com"
        ].server.util.unwrap.side_effect = ValueError  # a plain value is no wrapped object
        sys.modules.update(stand_ins)
        with mock.patch.multiple(
            ctypes, oledll=mock.Mock(), windll=mock.Mock(), PyDLL=mock.Mock(), create=True
        ):
            importlib.import_module("xlwings._xlwindows")
            importlib.import_module("xlwings.com_server")
        xlwings.engines.add(xlwings.Engine(impl=xlwings._xlwindows.engine))
        xlwings.engines.active = xlwings.engines["excel"]
    from xlwings.com_server import XLPython

    return XLPython()


class Thing(VBAObject):
    """A COM object whose members are values or functions."""

    def __init__(self, **members):
        self.members = {name.lower(): value for name, value in members.items()}

    def vba_get(self, name, args=(), named=None):
        member = self.members[name.lower()]
        return member(*args, **(named or {})) if callable(member) else member

    vba_call = vba_get

    def vba_set(self, name, value, *_, **__):
        self.members[name.lower()] = value


def array(items):
    return VBAArray([(1, len(items))], items=list(items))


def cells(value, areas=1):
    """A Range: one cell, or a column."""
    if isinstance(value, (list, tuple)):
        value = VBAArray([(1, len(value)), (1, 1)], items=[_in_a_cell(item) for item in value])
    return Thing(Value2=_in_a_cell(value), Areas=Thing(Count=areas))


def _in_a_cell(value):
    return EMPTY if value is None else float(value) if type(value) is int else value


def through_com(value):
    if isinstance(value, VBAArray):
        items = [through_com(item) for item in value.items]
        return tuple(items) if value.dimensions == 1 else tuple((item,) for item in items)
    if isinstance(value, VBAErrorValue):
        return 0x800A0000 + value.number - 2**32
    if isinstance(value, int) and not isinstance(value, bool):
        return int(value)
    if value is EMPTY or value == "":  # VBA's empty String may be a null pointer, which pywin32 makes None
        return None
    return -2147352572 if value is MISSING else value


class _Application(Application):
    """pyOpenVBA's model of Excel, and in `played` what it lacks or a test plays itself."""

    def __init__(self, **members):
        super().__init__()
        self.played = Thing(**members)

    def vba_get(self, name, args=(), named=None):
        owner = self.played if name.lower() in self.played.members else super()
        return owner.vba_get(name, args, named)

    vba_call = vba_get

    def vba_set(self, name, *arguments, **named):
        owner = self.played if name.lower() in self.played.members else super()
        owner.vba_set(name, *arguments, **named)


class _Host(ExcelBridge):
    def __init__(self, application, **objects):
        super().__init__(application)
        self.objects = {name.lower(): value for name, value in objects.items()}

    def global_object(self, name):
        return self.objects.get(name.lower()) or super().global_object(name)


def _runnable(source):
    """The interpreter calls no DLL and connects no events, so tests call a handler themselves."""
    without = re.sub(r".* Declare .*|^VERSION(.|\n)*?END\n|WithEvents ", "", source)
    return without.replace("Private Sub App_", "Public Sub App_").replace("As LongPtr", "As Long")


class StandInWindows:
    """Records what the VBA asks of Windows, and answers its calls in this process."""

    def __init__(self):
        self.server, self.has_dll, self.deaths = xlwings_server(), True, 0
        self.started, self.folders, self.libraries = [], [], []
        self._is_alive = None  # nor dead: the DLL holds no link

    def load(self, path):
        self.libraries.append(path)
        return int(self.has_dll)

    def enter(self, folder):
        self.folders.append(folder)
        return 1

    def spawn(self, program, line):
        assert program.endswith("\\pythonw.exe")
        line = line.replace(" -E ", " ", 1)  # so that PYTHONPATH can name a checkout that is not installed
        return subprocess.Popen(shlex.split(line) if os.name == "posix" else line).pid

    def activate(self, command, mode):
        if mode == -1:
            self._is_alive = None
        elif self._is_alive is None:
            self.started.append(command)
            self._is_alive = True
        return Thing(CallUDF=self._call)

    def _call(self, module, name, values):
        if self._is_alive and self.deaths:
            self._is_alive, self.deaths = False, self.deaths - 1
        if not self._is_alive:
            raise error(462, "The remote server machine does not exist or is unavailable")
        try:
            return self.server.CallUDF(module, name, through_com(values))
        except Exception as failure:
            raise error(-2147467259, repr(failure)) from failure


class Excel:
    """An Excel with the add-in and one form's wrappers, and a user who says yes."""

    def __init__(self, modules=None, windows=None):
        self.windows, self.has_add_in, self.agrees = windows or StandInWindows(), True, True
        self.messages, self.viewed, self.timers = [], [], []
        self.listed, self.choice = {}, ""  # the last list's labels, and the text that the user looks for
        self.application = _Application(
            Hwnd=1, OnTime=self._on_time, ActiveProtectedViewWindow=NOTHING, EnableAutoComplete=True
        )
        self.this_workbook = Thing(Name="xl_soil.xlam", FullName="C:\\here\\xl_soil.xlam")
        calls = Thing(
            Load=self.windows.load,
            Enter=self.windows.enter,
            Activate=self.windows.activate,
            Spawn=self.windows.spawn,
            Say=lambda text: self.messages.append(text) or (_YES if self.agrees else _NO),
            NewList=lambda: self.listed.clear() or EMPTY,
            AddToList=lambda flags, number, text: flags or self.listed.setdefault(text, number),
            Choose=lambda: next((number for text, number in self.listed.items() if self.choice in text), 0),
            View=lambda path: self.viewed.append(path) or 33,
        )
        self.add_in = Interpreter(_Host(self.application, ThisWorkbook=self.this_workbook, Windows=calls))
        self.application.interpreter = self.add_in
        for name, source in ((modules or addin.modules(Path("Nguyễn Văn"))) | {"StandIns": _WINDOWS}).items():
            kind = "class" if "VB_PredeclaredId" in source else "standard"
            self.add_in.add_module(_runnable(source), name=name, kind=kind)
        self.form = Interpreter(_Host(_Application(Workbooks=self._workbook, Run=self._run)))
        self.form.add_module(vba_source("SoilForm"), name="SoilForm")
        self.form.add_module(wrappers.generated()["SoilFormFunctions"], name="SoilFormFunctions")

    def play(self, **members):
        """Answer these members of Application, such as its dialogs."""
        self.application.played.members |= Thing(**members).members

    def press(self, command):
        self.add_in.run("OnCommand", [Thing(Tag=command)])

    def idle(self):
        """Let Excel be idle until no macro is waiting for that."""
        while self.timers:
            time.sleep(0.1)
            self._run(self.timers.pop(0))

    def _on_time(self, _when, macro, _latest=None, schedule=True):
        (self.timers.append if schedule else self.timers.remove)(macro)

    def _workbook(self, name):
        if not self.has_add_in or name != "xl_soil.xlam":
            raise error(9)
        return self.this_workbook

    def _run(self, macro, *arguments):
        book, _, name = macro.partition("!")
        assert book == "'xl_soil.xlam'"
        return self.add_in.run(name, arguments)
