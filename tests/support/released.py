"""The forms of each format version, as its release's demo saved them."""

from functools import cache

from tests.support.workbooks import ROOT, parts_of
from xl_soil.files.formats.sheet_xml import SheetXml
from xl_soil.files.formats.workbook import Workbook

_WORDING = ("computed_by", "review", "notes", "status", "advice")  # which a release may change


def results_in(data):
    book = Workbook(data)
    [(sheet, names)] = [(sheet, book.names[sheet]) for sheet in book.sheets]
    # In a file marked for a full calculation, a stored 0 is read as no value.
    values = {
        cell.address: 0.0 if cell.stored is None else cell.stored for cell in SheetXml(book, sheet).cells
    }
    places = {name: text.rpartition("!")[2].replace("$", "") for name, text in names.items()}
    return {name: values[at] for name, at in places.items() if at in values and name not in _WORDING}


@cache
def saved_forms(version=1):
    """By form id."""
    files = parts_of(ROOT / "tests" / "released" / f"format-{version}-forms.zip")
    return {name.removesuffix(".xlsx"): data for name, data in files.items()}
