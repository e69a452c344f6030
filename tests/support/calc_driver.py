"""Works LibreOffice Calc as a person would. Runs in a Python that has `uno`.

Standard input is a JSON list of steps; standard output has the result of each.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def options(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        try:
            context = resolver.resolve(f"uno:{pipe};StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        except NoConnectException:
            time.sleep(0.1)
    raise TimeoutError("LibreOffice did not start")


def cell_of(document, name):
    sheet = document.Sheets.getByIndex(0)
    if sheet.NamedRanges.hasByName(name):
        return sheet.NamedRanges.getByName(name).ReferredCells.getCellByPosition(0, 0)
    return sheet.getCellRangeByName(name).getCellByPosition(0, 0)


def shown(cell):
    is_number = cell.Type.value == "VALUE" or (cell.Type.value == "FORMULA" and cell.FormulaResultType2 == 1)
    return cell.Value if is_number and not cell.getError() else cell.String


def edit(document, how, area, to=None):
    """A cut and paste and a drag are both "move"."""
    sheet = document.Sheets.getByIndex(0)
    sheet.unprotect("")
    cells = sheet.getCellRangeByName(area)
    if how in ("move", "copy"):
        (sheet.moveRange if how == "move" else sheet.copyRange)(
            cell_of(document, to).CellAddress, cells.RangeAddress
        )
    elif how == "fill":
        cells.fillAuto(uno.Enum("com.sun.star.sheet.FillDirection", "TO_BOTTOM"), 1)
    elif how == "clear":
        cells.clearContents(1 | 2 | 4 | 16)
    else:
        verb, lines = how.split()
        index = cells.RangeAddress.StartRow if lines == "row" else cells.RangeAddress.StartColumn
        lines = sheet.Rows if lines == "row" else sheet.Columns
        (lines.insertByIndex if verb == "insert" else lines.removeByIndex)(index, 1)


def perform(desktop, steps):
    document = None
    for action, subject in steps:
        result = None
        if action == "open":
            if document:
                document.close(True)
            url = Path(subject).as_uri() if subject else "private:factory/scalc"
            document = desktop.loadComponentFromURL(
                url, "_blank", 0, options(Hidden=True, MacroExecutionMode=3)
            )
        elif action == "type":
            for name, value in subject.items():
                cell = cell_of(document, name)
                if not isinstance(value, str):
                    cell.setValue(value)
                else:
                    (cell.setFormula if value.startswith("=") else cell.setString)(value)
        elif action == "edit":
            edit(document, *subject)
        elif action == "read":
            result = {name: shown(cell_of(document, name)) for name in subject}
        elif action == "calculate":
            document.calculateAll()
        elif action == "save":
            document.storeToURL(Path(subject).as_uri(), options(FilterName="Calc MS Excel 2007 XML"))
        yield result
    document.close(True)


def main():
    pipe = f"pipe,name=xlsoil{os.getpid()};urp"
    office = subprocess.Popen(
        ["soffice", "--headless", "--norestore", f"--accept={pipe};"], stdout=sys.stderr
    )
    desktop = connect(pipe)
    try:
        json.dump(list(perform(desktop, json.load(sys.stdin))), sys.stdout)
    finally:
        desktop.terminate()
        office.wait(60)


main()
