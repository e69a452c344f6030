"""Small workbooks for tests, and reading them back with openpyxl."""

import io
import os
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pytest

from xl_soil.files.formats.addresses import position
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form

ROOT = Path(__file__).parents[2]
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
SHEET = "xl/worksheets/sheet1.xml"


def samples():
    """Other people's files, which the project may not hold."""
    if "XL_SOIL_SAMPLES" not in os.environ:
        pytest.skip("XL_SOIL_SAMPLES does not name a folder of third-party samples")
    return Path(os.environ["XL_SOIL_SAMPLES"])


def near(expected, rel):
    """`pytest.approx` for values of any type, and for dicts of them."""
    if isinstance(expected, dict):
        return {key: near(value, rel) for key, value in expected.items()}
    return pytest.approx(expected, rel=rel, abs=0) if isinstance(expected, float) else expected


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data) if isinstance(data, bytes) else data) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def as_bytes(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def with_sheet_xml(xml, book=None):
    book = book or openpyxl.Workbook()
    book.calculation.fullCalcOnLoad = False
    return zipped(parts_of(as_bytes(book)) | {SHEET: xml.encode()})


def with_rows(rows_xml, book=None, after=""):
    return with_sheet_xml(
        f'<worksheet xmlns="{MAIN}"><sheetData>{rows_xml}</sheetData>{after}</worksheet>', book
    )


def workbook(book=None, **cells):
    """A cell is a value, "=formula", or ("=formula", stored value)."""
    rows = {}
    for address in sorted(cells, key=position):
        content = cells[address]
        formula, value = (
            content
            if isinstance(content, tuple)
            else (content, None)
            if str(content).startswith("=")
            else (None, content)
        )
        inner = f"<f>{escape(formula[1:])}</f>" if formula else ""
        if isinstance(value, str):
            kind, inner = (
                ("str", f"{inner}<v>{escape(value)}</v>")
                if formula
                else ("inlineStr", f"<is><t>{escape(value)}</t></is>")
            )
        else:
            kind, inner = "n", inner + ("" if value is None else f"<v>{value!r}</v>")
        rows.setdefault(position(address)[0], []).append(f'<c r="{address}" t="{kind}">{inner}</c>')
    return with_rows("".join(f'<row r="{row}">{"".join(xml)}</row>' for row, xml in rows.items()), book)


def load(source, **options):
    return openpyxl.load_workbook(io.BytesIO(source) if isinstance(source, bytes) else source, **options)


def stored(source):
    """The first sheet's stored values, by address."""
    sheet = load(source, data_only=True).worksheets[0]
    return {
        cell.coordinate: cell.value for row in sheet.iter_rows() for cell in row if cell.value is not None
    }


def named_cell(sheet, name):
    return sheet[sheet.defined_names[name].attr_text.rpartition("!")[2].replace("$", "")]


def named_values(source):
    sheet = load(source, data_only=True).worksheets[0]
    return {name: named_cell(sheet, name).value for name in sheet.defined_names}


def example_form(form_id, path=None, **changes):
    data = filled_form(FORMS[form_id], {**FORMS[form_id].example, **changes}, macros=False)
    if path:
        Path(path).write_bytes(data)
    return data


def save_rows(path, rows, merges=(), formats=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for area in merges:
        book.active.merge_cells(area)
    for address, number_format in (formats or {}).items():
        book.active[address].number_format = number_format
    book.save(path)
    return path
