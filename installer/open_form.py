"""Writes a new form with the letterhead and opens it. A form's Start-menu entry runs this in Documents."""

import datetime as dt
import sys
from pathlib import Path

from xl_soil import files
from xl_soil.excel.folders import addin_path
from xl_soil.forms import form_named
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.menu.places import unused
from xl_soil.system import libreoffice

_ERROR_ICON = 0x10


def write_form(form_id: str) -> Path:
    macros = addin_path().exists()
    path = unused(Path.cwd() / "xl-soil" / f"{form_id} {dt.date.today()}.{'xlsm' if macros else 'xlsx'}")
    files.write_new(path, filled_form(form_named(form_id), {}, macros))
    return path


if sys.platform == "win32" and __name__ == "__main__":
    import ctypes
    import os

    try:
        form = write_form(sys.argv[1])
        if form.suffix == ".xlsx" and (calc := libreoffice.program()):  # not in an Excel without the add-in
            os.startfile(calc.with_suffix(".exe"), arguments=f'"{form}"')
        else:
            os.startfile(form)
    except (files.Refusal, OSError) as error:
        why = error.text.vi if isinstance(error, files.Refusal) else error
        ctypes.windll.user32.MessageBoxW(None, f"Không mở được biểu mẫu mới: {why}", "xl-soil", _ERROR_ICON)
