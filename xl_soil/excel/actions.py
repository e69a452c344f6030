"""The functions that the ribbon of a 0.1.0 add-in calls. Later add-ins call `talks`."""

import webbrowser
from pathlib import Path

from xlwings.udfs import xlfunc

from xl_soil import files
from xl_soil.excel import server
from xl_soil.forms import form_named
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.menu import explanation, reference, sheets
from xl_soil.system import onedrive, xlwings_import

# That add-in starts xlwings' server itself.
xlwings_import.load()
server.restore_environment()


@xlfunc
def new_form(form_id: str, target: str) -> str:
    """Write a blank form. Return the error message, or an empty text."""
    try:
        files.write_new(Path(onedrive.local_path(target)), filled_form(form_named(form_id), {}, macros=True))
    except files.Refusal as error:
        return "\n".join(error.text)
    return ""


@xlfunc
def explaining_formula(formula: str) -> str:
    return explanation.explaining_formula(formula or "")


@xlfunc
def show_help(language: str) -> str:
    page = sheets.help_page()
    files.write(page, reference.as_html("en" if language == "en" else "vi").encode())
    webbrowser.open(page.as_uri())
    return ""
