"""Freezes the forms of the present format for a release: python -m tests.released.freeze"""

import json
from pathlib import Path

from tests.support.released import saved_forms
from tests.support.workbooks import load, zipped
from xl_soil.cells import SIGNATURES
from xl_soil.files.formats.workbook import Workbook
from xl_soil.files.formats.xlsx_reader import XlsxReader
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.forms.model import FORMAT_VERSION
from xl_soil.records import layouts


def layouts_json(version):
    """The layouts of a format's saved forms, one to a line."""
    grids = {form_id: XlsxReader(Workbook(data)).grids[0] for form_id, data in saved_forms(version).items()}
    lines = (
        f'"{form_id}": {json.dumps(layouts.cells_of(grid), ensure_ascii=False, separators=",:")}'
        for form_id, grid in sorted(grids.items())
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


def add_lines(path, lines):
    old = path.read_text("utf-8").splitlines()
    path.write_text("".join(f"{line}\n" for line in dict.fromkeys([*old, *lines])), "utf-8")


if __name__ == "__main__":
    stem = Path(__file__).with_name(f"format-{FORMAT_VERSION}")
    forms = {f"{form.id}.xlsx": filled_form(form, form.example, macros=False) for form in FORMS.values()}
    Path(f"{stem}-forms.zip").write_bytes(zipped(forms))
    stem.with_suffix(".xlsm").write_bytes(
        filled_form(FORMS["a1-ring"], FORMS["a1-ring"].example, macros=True)
    )
    (layouts.RELEASED / f"{FORMAT_VERSION}.json").write_text(layouts_json(FORMAT_VERSION), "utf-8")
    add_lines(stem.with_name("functions.txt"), (signature.usage() for signature in SIGNATURES.values()))
    names = {
        form_id: load(data).active.defined_names for form_id, data in saved_forms(FORMAT_VERSION).items()
    }
    add_lines(stem.with_name("names.txt"), (" ".join([form_id, *own]) for form_id, own in names.items()))
