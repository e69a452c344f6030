"""Builds `xl_soil.oxt`: the calculation module, a UNO service, Basic stubs that call it, and the menu.

It is not a UNO add-in, since Calc does not bind the function names in an `.xlsx` file to one.
"""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from xml.sax.saxutils import escape

from xl_soil.catalogue import VERSION
from xl_soil.cells import SIGNATURES, Signature
from xl_soil.files.formats.package import pack
from xl_soil.menu import entries, reference

FILE_NAME = "xl_soil.oxt"
IDENTIFIER = "org.xlsoil"
STUBS = "XlSoil"
SETTINGS = "python.json"
_SERVICE = f"{IDENTIFIER}.Cells"
_RUN_BY_LIBREOFFICE = "* methods/* forms/* forms/sheets/* calc/__init__ calc/inside/*"
_MANIFEST = """<?xml version="1.0" encoding="UTF-8"?>
<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
 <manifest:file-entry manifest:full-path="component.py"
  manifest:media-type="application/vnd.sun.star.uno-component;type=Python"/>
 <manifest:file-entry manifest:full-path="Jobs.xcu"
  manifest:media-type="application/vnd.sun.star.configuration-data"/>
 <manifest:file-entry manifest:full-path="Addons.xcu"
  manifest:media-type="application/vnd.sun.star.configuration-data"/>
</manifest:manifest>
"""
_DESCRIPTION = f"""<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
 <identifier value="{IDENTIFIER}"/>
 <version value="{VERSION}"/>
 <display-name><name lang="en">xl-soil</name></display-name>
</description>
"""
_JOBS = f"""<?xml version="1.0" encoding="UTF-8"?>
<oor:component-data oor:name="Jobs" oor:package="org.openoffice.Office"
 xmlns:oor="http://openoffice.org/2001/registry">
 <node oor:name="Jobs"><node oor:name="{STUBS}" oor:op="replace">
  <prop oor:name="Service"><value>{_SERVICE}</value></prop>
 </node></node>
 <node oor:name="Events"><node oor:name="OnStartApp" oor:op="fuse">
  <node oor:name="JobList"><node oor:name="{STUBS}" oor:op="replace"/></node>
 </node></node>
</oor:component-data>
"""
_ADDONS = """<?xml version="1.0" encoding="UTF-8"?>
<oor:component-data oor:name="Addons" oor:package="org.openoffice.Office"
 xmlns:oor="http://openoffice.org/2001/registry">
 <node oor:name="AddonUI"><node oor:name="OfficeMenuBar">{menu}</node></node>
</oor:component-data>
"""
_WHERE_THE_MENU_IS = "com.sun.star.sheet.SpreadsheetDocument,com.sun.star.frame.StartModule"
_BASIC_CALL = f"""' Written by the xl-soil extension each time LibreOffice starts. Do not edit.
Private service As Object

Function XlSoilCall(functionName, arguments)
    Dim request(0) As New com.sun.star.beans.NamedValue
    ' A broken extension must give an error value, not a message box for every cell.
    On Error Resume Next
    If IsNull(service) Then service = CreateUnoService("{_SERVICE}")
    XlSoilCall = CVErr(525)
    If IsNull(service) Then Exit Function
    request(0).Name = functionName
    request(0).Value = arguments
    XlSoilCall = service.execute(request())
End Function
"""


def build() -> bytes:
    here = Path(__file__).parent
    texts = {
        "META-INF/manifest.xml": _MANIFEST,
        "description.xml": _DESCRIPTION,
        "Jobs.xcu": _JOBS,
        "Addons.xcu": _ADDONS.format(menu=_menu_node(IDENTIFIER, "xl-soil", "", entries.MENU)),
        SETTINGS: json.dumps(_this_python(here.parents[1])),
        "help.html": reference.as_html("vi"),
        "component.py": (here / "inside" / "component.py").read_text("utf-8"),
        f"{STUBS}.bas": "\n".join([_BASIC_CALL, *map(_stub, SIGNATURES.values())]),
    }
    for pattern in _RUN_BY_LIBREOFFICE.split():
        for path in sorted(here.parent.glob(f"{pattern}.py")):
            texts[f"pythonpath/{path.relative_to(here.parents[1]).as_posix()}"] = path.read_text("utf-8")
    return pack({name: text.encode() for name, text in texts.items()})


def _this_python(above_package: Path) -> dict[str, object]:
    """The program and the environment with which the menu starts this Python."""
    is_installed = above_package.name in ("site-packages", "dist-packages")
    return {
        "executable": sys.executable,
        "environment": {} if is_installed else {"PYTHONPATH": str(above_package)},
    }


def _menu_node(name: str, label: str, command: str, children: Sequence[entries.Item]) -> str:
    """The XML of a menu entry and its children. LibreOffice sorts entries by their `name`."""
    values = {"Title": label, "Context": _WHERE_THE_MENU_IS}
    if not children:
        values["URL"] = f"service:{IDENTIFIER}.Menu?{command}"
    content = "".join(
        f'<prop oor:name="{key}"><value>{escape(text)}</value></prop>' for key, text in values.items()
    )
    if children:
        entries = (
            _menu_node(f"m{i:03}", item.label, item.command, item.children) for i, item in enumerate(children)
        )
        content += f'<node oor:name="Submenu">{"".join(entries)}</node>'
    return f'<node oor:name="{name}" oor:op="replace">{content}</node>\n'


def _stub(signature: Signature) -> str:
    slots = range(signature.slots)
    given = "".join(f"    If Not IsMissing(a{i}) Then given({i}) = a{i}\n" for i in slots)
    return (
        f"Function {signature.name}({', '.join(f'Optional a{i}' for i in slots)})\n"
        # Otherwise Basic handles keys during the calculation: they are then lost, or crash Calc.
        "    EnableReschedule(False)\n"
        f"    Dim given({slots[-1]})\n{given}"
        f'    {signature.name} = XlSoilCall("{signature.name}", given())\n'
        "End Function\n"
    )
