"""Only stored values change."""

import re

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.data_source import NumData, NumVal
from openpyxl.utils.escape import unescape

from tests.support.workbooks import MAIN, SHEET, as_bytes, parts_of, samples, stored, with_sheet_xml, zipped
from xl_soil.engine.recalculation import Recalculation
from xl_soil.files.formats.package import pack
from xl_soil.files.formats.sheet_xml import SheetXml
from xl_soil.files.formats.workbook import Workbook
from xl_soil.problems import NUM

values = st.one_of(
    st.floats(allow_nan=False, allow_infinity=False),
    st.booleans(),
    st.text(min_size=1),
    st.just(NUM),
    st.just("_x0041_ <&>"),
)
OLD_VALUES = [
    ("", ""),
    ("", "<v/>"),
    ("", "<v>1</v>"),
    (' t="str"', "<v>a&amp;b</v>"),
    (" t='e' s='0'", "\n <v>#N/A</v>"),
    (' t="inlineStr"', "<is><t>x</t></is>"),
]


def without_formula_values(xml):
    root = etree.fromstring(xml)
    for cell in (formula.getparent() for formula in root.iter("{*}f")):
        cell.attrib.pop("t", None)
        cell[0].tail = None
        del cell[1:]
    return etree.tostring(root, method="c14n")


@given(
    st.lists(st.tuples(st.sampled_from(OLD_VALUES), values), min_size=1, max_size=5),
    st.booleans(),
    st.booleans(),
)
def test_any_value_goes_into_any_cell_and_nothing_else_moves(cells, addressed, prefixed):
    rows = "".join(
        '<row r="{0}"><c r="A{0}"><v>5</v></c><c r="B{0}"/><c r="C{0}"{1}><f>A1&lt;2</f>{2}</c></row>'.format(
            row, *old
        )
        for row, (old, _) in enumerate(cells, start=1)
    )
    xml = f'<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>'
    xml = xml if addressed else re.sub(r' r="\w+"', "", xml)
    xml = re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns", "xmlns:x") if prefixed else xml
    book = Workbook(with_sheet_xml(xml))
    sheet = SheetXml(book, "Sheet")
    assert [cell.address for cell in sheet.cells] == [f"C{row + 1}" for row in range(len(cells))]

    new_xml = sheet.with_values(zip(sheet.cells, (value for _, value in cells), strict=True))
    assert without_formula_values(new_xml) == without_formula_values(xml)
    read = stored(zipped(book.parts | {SHEET: new_xml}))
    for row, (_, value) in enumerate(cells, start=1):
        found = read[f"C{row}"]
        assert (unescape(found) if isinstance(found, str) else found) == ("#NUM!" if value is NUM else value)


def test_a_charts_copy_of_a_changed_cell_is_renewed():
    book = openpyxl.Workbook()
    for row in ([1, "=SOIL_MEAN(A1,3)"], [2, "=SOIL_PLOT(C2,1)"]):
        book.active.append(row)
    series = Series(Reference(book.active, 2, 1, 2, 2), Reference(book.active, 1, 1, 1, 2))
    series.yVal.numRef.numCache = NumData(pt=[NumVal(0, v=9), NumVal(1, v=9)])
    chart = ScatterChart()
    chart.series.append(series)
    book.active.add_chart(chart)
    xml = Recalculation(as_bytes(book)).parts()["xl/charts/chart1.xml"]
    assert [float(value.text) for value in etree.fromstring(xml).iterfind(".//{*}pt/{*}v")] == [2]


def test_workbooks_saved_by_excel_lose_nothing():
    paths = sorted((samples() / "workbooks").glob("*.xls?"))
    assert paths
    for path in paths:
        parts, part = parts_of(path), next(iter(Workbook(path.read_bytes()).sheets.values()))
        added = b'<row r="5000"><c r="A5000"><f>SOIL_DRY_DENSITY(1.95,22)</f></c></row>'
        parts[part] = (
            parts[part]
            .replace(b"<sheetData/>", b"<sheetData></sheetData>")
            .replace(b"</sheetData>", added + b"</sheetData>")
        )
        result = parts_of(pack(Recalculation(zipped(parts)).parts()))
        found = re.search(rb"22\)</f>(<v>(.*?)</v>)", result[part])
        assert float(found[2]) == pytest.approx(1.95 / 1.22), path.name
        assert result | {part: result[part].replace(found[1], b"")} == parts, path.name
