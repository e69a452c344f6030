"""The extension's UNO services: one for the cells, one for the menu."""

import struct
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.task import XJob, XJobExecutor

from xl_soil import cells
from xl_soil.calc.inside.shell import Shell
from xl_soil.calc.inside.typing_aids import TypingAids
from xl_soil.problems import VALUE, CellError

_MODULE = "XlSoil"
_EXTENSION = Path(uno.fileUrlToSystemPath(__file__) if __file__.startswith("file:") else __file__).parent
# A Calc error is a NaN whose low bits hold its code.
_CODES = {
    "#NUM!": 503,
    "#VALUE!": 519,
    "#NULL!": 521,
    "#REF!": 524,
    "#NAME?": 525,
    "#DIV/0!": 532,
    "#N/A": 32767,
}
_ERRORS = {number: CellError(code) for code, number in _CODES.items()}
_QUIET_NAN = 0x7FF8 << 48


class Cells(unohelper.Base, XJob):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        self._context = context

    def execute(self, request: Any) -> object:
        """Answer a cell's call, given as one named value. Any other request means LibreOffice has started."""
        if request[0].Name.startswith("SOIL_"):
            return _to_calc(cells.call(request[0].Name, _from_calc(request[0].Value)))
        self._write_stubs()
        events = self._context.getValueByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster")
        events.addDocumentEventListener(TypingAids(self._context))
        return None

    def _write_stubs(self) -> None:
        """Put our Basic functions into the user's Standard library, the only one that cells search."""
        stubs = (_EXTENSION / f"{_MODULE}.bas").read_text("utf-8")
        service = "com.sun.star.script.ApplicationScriptLibraryContainer"
        libraries = self._context.ServiceManager.createInstanceWithContext(service, self._context)
        libraries.loadLibrary("Standard")
        standard = libraries.getByName("Standard")
        if not standard.hasByName(_MODULE):
            standard.insertByName(_MODULE, stubs)
        elif standard.getByName(_MODULE).strip() != stubs.strip():
            standard.replaceByName(_MODULE, stubs)
        else:
            return
        libraries.storeLibraries()


class Menu(unohelper.Base, XJobExecutor):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        self._context = context

    def trigger(self, command: str) -> None:
        Shell(self._context, _EXTENSION).start(command)


def _from_calc(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_from_calc(item) for item in value]
    if value != value:
        return _ERRORS.get(struct.unpack("<Q", struct.pack("<d", value))[0] & 0xFFFF, VALUE)
    # Basic hands a whole number over as an integer.
    return float(value) if type(value) is int else value


def _to_calc(value: object) -> object:
    if isinstance(value, CellError):
        return struct.unpack("<d", struct.pack("<Q", _QUIET_NAN | _CODES[value.code]))[0]
    return value


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Cells, "org.xlsoil.Cells", ("org.xlsoil.Cells",))
g_ImplementationHelper.addImplementation(Menu, "org.xlsoil.Menu", ("org.xlsoil.Menu",))
