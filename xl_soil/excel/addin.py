"""Builds `xl_soil.xlam` for one Python and its xlwings."""

import importlib.metadata
import re
import sys
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from xl_soil.excel import ribbon
from xl_soil.excel.wrappers import generated, literal
from xl_soil.files import refusal
from xl_soil.files.formats import package
from xl_soil.files.formats.vba_project import vba_source, workbook_with

_WRITTEN_MODULES = (
    "SoilBridge",
    "SoilEvents",
    "SoilLinks",
    "SoilOrders",
    "SoilRibbon",
    "SoilServer",
    "SoilStart",
    "SoilDialog",
    "SoilText",
    "SoilWindows",
)
_RIBBON_PART = "customUI/customUI14.xml"
_RIBBON_LINK = "http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"


class XlwingsDll(NamedTuple):
    name: str
    declaration: str


def xlwings_dlls() -> dict[int, XlwingsDll]:
    """Return the DLLs that the installed xlwings declares, by Excel's bitness.

    Only these lines of its VBA module are used: the rest lets a workbook choose the program to start.
    """
    module = _xlwings_folder() / "xlwings" / "xlwings_custom_addin.bas"
    pattern = r'Declare PtrSafe Function XLPyDLLActivateAuto Lib "(xlwings(32|64)[^"]*)".*'
    source = module.read_text("latin-1") if module.is_file() else ""
    dlls = {int(found[2]): XlwingsDll(found[1], found[0].strip()) for found in re.finditer(pattern, source)}
    if dlls.keys() != {32, 64}:
        raise refusal(
            "bản xlwings này bị hỏng; hãy cài lại xl-soil", "this xlwings is damaged; install xl-soil again"
        )
    return dlls


def dll_source(name: str) -> Path | None:
    """Return the path at which pip put a DLL. Only the Windows wheel of xlwings has them."""
    listed = [
        Path(str(file.locate())) for file in importlib.metadata.files("xlwings") or [] if file.name == name
    ]
    usual = [Path(sys.prefix, name), Path(sys.executable).with_name(name)]
    return next((path.resolve() for path in [*listed, *usual] if path.is_file()), None)


def python_prelude() -> str:
    """Return ASCII code with which an isolated Python finds its packages, also after `pip install --user`."""
    return f"import site;site.addsitedir({_ascii_path(_xlwings_folder())})"


def modules(dll_folder: Path) -> dict[str, str]:
    shared = {name: source for name, source in generated().items() if name != "SoilFormFunctions"}
    return (
        {name: vba_source(name) for name in _WRITTEN_MODULES}
        | shared
        | {"SoilInstall": _install_module(dll_folder)}
    )


def build(dll_folder: Path | None = None) -> bytes:
    """Return the add-in file. Without `dll_folder`, it uses the DLLs where pip put them."""
    source = dll_source(xlwings_dlls()[64].name)
    parts = package.unpack(
        workbook_with(modules(dll_folder or (source.parent if source else Path(sys.prefix))), ".xlam")
    )
    links = package.parse(parts, "_rels/.rels")
    etree.SubElement(links, links[0].tag, Id="ribbon", Type=_RIBBON_LINK, Target=_RIBBON_PART)
    parts |= {"_rels/.rels": package.serialise(links), _RIBBON_PART: ribbon.xml()}
    package.set_properties(parts, creator="xl-soil", lastModifiedBy="xl-soil", title="xl-soil")
    return package.pack(parts)


def _ascii_path(path: Path) -> str:
    return "'{}'".format(
        re.sub(r"[^A-Za-z0-9 ./:_-]", lambda match: f"\\U{ord(match[0]):08x}", path.as_posix())
    )


def _xlwings_folder() -> Path:
    return Path(str(importlib.metadata.distribution("xlwings").locate_file("")))


def _install_module(dll_folder: Path) -> str:
    dlls = xlwings_dlls()
    code = f"{python_prelude()};from xl_soil.excel.server import serve;serve('$(CLSID)')"
    command = f'.\\pythonw.exe -I -c "{code}"'
    return f"""Attribute VB_Name = "SoilInstall"
' Written for this PC by xl-soil.
Option Explicit
Option Private Module

#If Win64 Then
Public {dlls[64].declaration}
Private Const DLL_NAME As String = "{dlls[64].name}"
#Else
Public {dlls[32].declaration}
Private Const DLL_NAME As String = "{dlls[32].name}"
#End If

Public Function DllPath() As String
    DllPath = {literal(str(dll_folder))} & "\\" & DLL_NAME
End Function

Public Function PythonFolder() As String
    PythonFolder = {literal(str(Path(sys.executable).parent))}
End Function

Public Function PythonCommand() As String
    PythonCommand = {literal(command)}
End Function
"""
