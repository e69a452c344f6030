"""Reads a workbook of sound forms from its stored values, which is quicker than recalculating it.

A report is typeset from the readings. The recalculation only shows whether the sheet agrees with them, and
results that the spreadsheet stored show the same. Anything unusual is left to `folder.open_job`.
"""

import html
import re
from pathlib import Path

from xl_soil import files
from xl_soil.cells import CellValue
from xl_soil.files.formats.addresses import position
from xl_soil.files.formats.workbook import Workbook
from xl_soil.problems import CellError
from xl_soil.recalc import folder, form_sheets
from xl_soil.records.results import FileResult
from xl_soil.records.saved_form import Cells, SavedForm, intact_form

# The address and type of a cell that is not empty, the start of its formula, and its number or plain text.
_CELL = re.compile(
    r'<c r="(\w++)"(?: s="\d++")?+(?: t="(\w++)")?+>(?!</c>)(?:(<f)[^>]*+(?:(?<=/)>|>[^<]*+</f>))?+'
    r'(?:(?:<v|<is><t)(?: xml:space="preserve")?+(?:>([^<\r]*+)</| ?/>))?+'
)
_OTHER_CELL = re.compile(r'<c(?! r="\w++"(?: s="\d++")?+(?: t="\w++")?+ ?/?>)[\s/>]')
_ESCAPED = re.compile(r"_x[0-9A-Fa-f]{4}_|&#(?:1[2-5]\d|x[89]\w);")  # readers differ on these


class _Unusual(Exception):
    pass


def read(path: Path) -> tuple[Workbook, FileResult] | None:
    """Return a workbook and what `open_job` would find in it, or None if it must be recalculated."""
    book = Workbook(files.read(path))
    try:
        forms = [_sound_form(book, sheet) for sheet in book.sheets]
    except (_Unusual, ValueError, LookupError):
        return None
    report = FileResult(path, remarks=folder.file_remarks(path))
    report.forms = list(map(form_sheets.form_sheet, forms))
    report.notices = [notice for saved in forms for notice in form_sheets.problem_notices(saved)]
    return (book, report) if forms else None


def _sound_form(book: Workbook, sheet: str) -> SavedForm:
    """Return a filled form that has a formula just where it was drawn with one, and the record's results."""
    if "form_id" not in book.names[sheet] or book.prefix(sheet):
        raise _Unusual
    xml = book.parts[book.sheets[sheet]].decode()
    found = {position(cell[0]): cell[1:] for cell in _CELL.findall(xml)}

    def value(row: int, column: int) -> CellValue | None:
        return _value(book, *found[row, column]) if (row, column) in found else None

    saved = intact_form(Cells(sheet, form_sheets.named_places(book, sheet), value, book.days_after_1900))
    formulas = {place for place, (_, formula, _) in found.items() if formula}
    if not saved or formulas != set(saved.layout.formulas) or _OTHER_CELL.search(xml):
        raise _Unusual
    if saved.computed.has_error or saved.computed.is_blank or saved.damage:
        raise _Unusual
    if form_sheets.has_many_more_cells(book, saved):
        raise _Unusual
    return saved


def _value(book: Workbook, kind: str, formula: str, text: str) -> CellValue:
    """Return a cell's value. Raise ValueError for a formula that has none."""
    if kind in ("", "n"):
        return float(text) + 0.0
    if kind == "e":
        return CellError(text)
    if kind == "s":
        return _plain(book.shared_strings[int(text)])
    if kind in ("str", "inlineStr") and (text or formula):  # a text in several fonts is not matched
        return html.unescape(_plain(text))
    raise _Unusual


def _plain(text: str) -> str:
    if _ESCAPED.search(text):
        raise _Unusual
    return text
