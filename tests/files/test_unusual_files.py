"""Files that Excel opens and libraries do not, and the limits of the manual. Made-up readings."""

import hashlib
import io
import struct
from pathlib import Path

import msoffcrypto
import pytest
import xlwt
from lxml import etree
from msoffcrypto.format.ooxml import OOXMLFile
from msoffcrypto.method.rc4 import DocumentRC4
from xlwt.CompoundDoc import XlsDoc

from tests.support.workbooks import parts_of, stored, with_rows, workbook, zipped
from xl_soil.engine.grids import read_grids
from xl_soil.engine.recalculation import Recalculation
from xl_soil.files import Refusal, limits
from xl_soil.files.formats import package

END_OF_PART = b"\x0a\x00\x00\x00"


def grids_of(tmp_path, data, name="a.xls"):
    (tmp_path / name).write_bytes(data)
    return read_grids(tmp_path / name)


def encrypted_xlsx(password):
    plain, locked = workbook(A1=1.95, B1=22, C1=("=SOIL_DRY_DENSITY(A1,B1)", 7.0)), io.BytesIO()
    OOXMLFile(io.BytesIO(plain)).encrypt(password, locked)
    return locked.getvalue()


def test_an_xlsx_with_the_default_key_is_read_and_recalculated(run):
    assert grids_of(Path(), encrypted_xlsx("VelvetSweatshop"), "a.xlsx")[0].rows == [[1.95, 22, 7]]
    assert run("recalc", "a.xlsx", "--out", "out").status == 0
    assert stored("out/a.xlsx")["C1"] == pytest.approx(1.95 / 1.22)


def xls_records():
    book = xlwt.Workbook()
    book.add_sheet("So").write(0, 0, 1.95)
    return book.get_biff_data()


def as_xls(records):
    file = io.BytesIO()
    XlsDoc().save(file, records)
    return file.getvalue()


def in_place_of_the_author(records, kind, content):
    """The record that names the author is 112 bytes long, so the sheets stay where they are."""
    start = records.index(b"\x5c\x00\x70\x00")
    return (
        records[:start] + struct.pack("<HH", kind, 112) + content.ljust(112, b"\0") + records[start + 116 :]
    )


def encrypted_xls(password):
    """RC4 is its own inverse, so the library's decryption also encrypts."""
    salt, verifier = bytes(range(16)), b"v" * 16
    check = DocumentRC4.decrypt(password, salt, io.BytesIO(verifier + hashlib.md5(verifier).digest())).read()
    records = in_place_of_the_author(xls_records(), 0x2F, struct.pack("<3H", 1, 1, 1) + salt + check)
    records += struct.pack("<HH", 0, -len(records) % 4)  # so that the padding reads as whole records
    file, locked = msoffcrypto.OfficeFile(io.BytesIO(as_xls(records))), io.BytesIO()
    file.load_key(password)
    file.decrypt(locked)
    key_record = records[records.index(b"\x2f\x00\x70\x00") :][:116]
    return locked.getvalue().replace(b"\0\0\x70\0" + bytes(112), key_record, 1)


def test_an_xls_with_the_default_key_is_read(tmp_path):
    assert grids_of(tmp_path, encrypted_xls("VelvetSweatshop"))[0].rows == [[1.95]]


@pytest.mark.parametrize("encrypted", [encrypted_xls, encrypted_xlsx])
def test_a_password_of_its_own_is_refused(tmp_path, encrypted):
    with pytest.raises(Refusal, match="save a copy without one"):
        grids_of(tmp_path, encrypted("secret"))


def test_an_xls_with_an_unusual_name_or_comment_is_read(tmp_path):
    relative_area = b"\x2d" + bytes(8)  # a token that xlrd does not expect in a name
    name = struct.pack("<HBBHHH4B", 0, 0, 1, len(relative_area), 0, 0, 0, 0, 0, 0) + b"\0K" + relative_area
    records = in_place_of_the_author(xls_records(), 0x18, name)
    comment = struct.pack("<7HB", 0x1C, 20, 0, 0, 0, 1, 1, 0) + b"A" + bytes(8)  # longer than its text
    records = records.removesuffix(END_OF_PART) + comment + END_OF_PART
    assert grids_of(tmp_path, as_xls(records))[0].rows == [[1.95]]


def test_what_cannot_be_read_gets_a_cause_and_advice(tmp_path):
    with pytest.raises(Refusal, match=r"\(\w.*\); open it in Excel"):
        grids_of(tmp_path, xls_records()[:300])


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=SUM(A2:A1)", 3),
        ("=SUM(B1:$A$2)", 23),
        ("=SUM(B:A)", 27),
        ("=SOIL_MEAN(A2:A1)", 1.5),
        ('="A2:A1"&SUM(2:1)', "A2:A123"),
        ("=_xlfn.SINGLE(A1:A5)+1", 5),
        ("=_xlfn.SINGLE(SOIL_MEAN(A1:A2))", 1.5),
        ("=SOIL_MEAN(_xlfn.SINGLE(A:A),B1)", 12),
    ],
)
def test_reversed_ranges_and_the_at_operator(formula, expected):
    assert list(Recalculation(workbook(A1=1, A2=2, B1=20, A4=4, D4=formula)).fresh.values()) == [expected]


def test_a_shared_formula_whose_range_turns_round_on_the_way_down():
    formulas = ['<f t="shared" si="0" ref="B1:B4">SUM(A$2:A1)</f>', *['<f t="shared" si="0"/>'] * 3]
    down = "".join(
        f'<row r="{n}"><c r="A{n}"><v>{10**n}</v></c><c r="B{n}">{formula}</c></row>'
        for n, formula in enumerate(formulas, start=1)
    )
    assert list(Recalculation(with_rows(down)).fresh.values()) == [110, 100, 1100, 11100]
    up = down.replace("A$2:A1", "A1:A$2")
    assert list(Recalculation(with_rows(up)).fresh.values()) == [110, 100, 1100, 11100]


def test_a_new_relationships_part_gets_a_content_type():
    parts = parts_of(workbook(A1=1))
    types = etree.fromstring(parts[package.CONTENT_TYPES])
    types.remove(types.find("*[@Extension='rels']"))
    parts[package.CONTENT_TYPES] = etree.tostring(types)
    package.add_part(parts, "xl/worksheets/sheet1.xml", "xl/note.xml", b"<a/>", "urn:note", "text/xml")
    types = etree.fromstring(parts_of(package.pack(parts))[package.CONTENT_TYPES])
    assert types.find("*[@Extension='rels']").get("ContentType").endswith("relationships+xml")


def test_recalc_takes_a_sheet_past_the_limit_on_tags(monkeypatch):
    monkeypatch.setattr(limits, "TAGS", limits.TAGS._replace(most=500))
    data = with_rows("<row><c><f>SOIL_MEAN(4)</f></c></row>" + "<row/>" * 501)
    assert list(Recalculation(data).fresh.values()) == [4]


def ods(cell):
    names = (
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text")
    )
    table = f"<table:table {' '.join(names)}><table:table-row>{cell}</table:table-row></table:table>"
    return zipped({"META-INF/manifest.xml": b"<manifest/>", "content.xml": table.encode()})


FORMULA = '<table:table-cell table:formula="of:=1" office:value-type="float" office:value="1"/>'
PAST_A_LIMIT = [
    ("TAGS", 500, "a.xlsx", with_rows("<row/>" * 501)),
    ("TAGS", 500, "a.ods", ods("<table:table-cell/>" * 501)),
    ("CELLS", 5, "a.csv", b"a,b,c\n1,2,3\n"),
    ("CELLS", 1, "a.xlsx", workbook(A1=1, A2=2)),
    ("CELLS", 0, "a.xls", as_xls(xls_records())),
    ("FORMULAS", 1, "a.xlsx", workbook(A1="=1", A2="=2")),
    ("FORMULAS", 1, "a.ods", ods(FORMULA * 2)),
    ("CHARACTERS", 3, "a.xlsx", workbook(A1="long")),
    ("COLUMNS", 2, "a.xlsx", workbook(A1=1, B1=2, C1=3)),
    ("ROWS", 2, "a.xlsx", workbook(A3=1)),
    ("PLACES", 20, "a.xlsx", workbook(Z1=1)),
]


@pytest.mark.parametrize(("limit", "most", "name", "data"), PAST_A_LIMIT, ids=lambda value: str(value)[:10])
def test_each_limit_holds_in_each_format(tmp_path, monkeypatch, limit, most, name, data):
    assert grids_of(tmp_path, data, name)
    monkeypatch.setattr(limits, limit, getattr(limits, limit)._replace(most=most))
    with pytest.raises(Refusal, match=f"the limit is {most} {getattr(limits, limit).of.en}"):
        grids_of(tmp_path, data, name)
