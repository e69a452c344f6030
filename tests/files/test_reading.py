"""What Excel opens, every command opens; and a file past a limit is refused quickly, by name."""

import io
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pandas as pd
import pytest
import xlwt

from tests.support.workbooks import SHEET, parts_of, save_rows, workbook, zipped

HEADINGS = ["Số hiệu mẫu", "Dung trọng ướt", "Độ ẩm", "Dung trọng khô"]
ROWS = [HEADINGS, ["M1", 1.95, 22, 1.598], ["M2", 1.90, 18, 1.7]]  # 1.90/1.18 = 1.610
STYLES, BOOK = "xl/styles.xml", "xl/workbook.xml"


def plain():
    return parts_of(save_rows(io.BytesIO(), ROWS).getvalue())


def strict(parts):
    names = {
        b"schemas.openxmlformats.org/spreadsheetml/2006/main": b"purl.oclc.org/ooxml/spreadsheetml/main",
        b"schemas.openxmlformats.org/officeDocument/2006/relationships": (
            b"purl.oclc.org/ooxml/officeDocument/relationships"
        ),
    }
    for old, new in names.items():
        parts = {name: data.replace(old, new) for name, data in parts.items()}
    return parts


def edited(parts, name, old, new):
    changed = re.sub(old, new, parts[name], count=1)
    assert changed != parts[name]
    return parts | {name: changed}


TITLES = (
    b'<definedNames><definedName name="_xlnm.Print_Titles" localSheetId="0">#N/A</definedName></definedNames>'
)
ODD = {
    "strict": strict,
    "empty fill": lambda parts: edited(parts, STYLES, rb"<fill>.*?</fill>", b"<fill/>"),
    "print titles": lambda parts: edited(parts, BOOK, rb"<definedNames ?/>", TITLES),
    "part in another case": lambda parts: {n.replace("sheet1", "Sheet1"): data for n, data in parts.items()},
    "backslashes": lambda parts: {name.replace("/", "\\"): data for name, data in parts.items()},
    "bold last row": lambda parts: edited(
        parts, SHEET, rb"</sheetData>", b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'
    ),
}


def assert_read(run, path):
    done = run("audit", path, "--out", "report.csv")
    assert done.status == 1 and "D3: Dry density: recorded 1.70, right 1.61" in done.text
    assert run("table", "a1-ring", path, "--out", "out.csv").status == 0
    assert pd.read_csv("out.csv")["Dry density γc (g/cm³)"].tolist() == pytest.approx(
        [1.95 / 1.22, 1.9 / 1.18]
    )


@pytest.mark.parametrize("way", ODD)
def test_an_odd_workbook_is_read_by_every_command(run, way):
    Path("odd.xlsx").write_bytes(zipped(ODD[way](plain())))
    assert_read(run, "odd.xlsx")
    assert run("recalc", "odd.xlsx", "--check").status == 0


def test_a_strict_workbook_is_recalculated(run):
    data = workbook(A1=1.95, B1=22, C1=("=SOIL_DRY_DENSITY(A1,B1)", 7.0))
    Path("a.xlsx").write_bytes(zipped(strict(parts_of(data))))
    assert "C1 changed: 7 → 1.59836" in run("recalc", "a.xlsx", "--out", "out").text


@pytest.mark.parametrize(
    ("font", "headings"),
    [
        (".VnTime", ["Sè hiÖu mÉu", "Dung träng \xadít", "§é Èm", "Dung träng kh«"]),
        ("VNI-Times", ["Soá hieäu maãu", "Dung troïng öôùt", "Ñoä aåm", "Dung troïng khoâ"]),
    ],
)
def test_old_fonts_are_read_as_the_vietnamese_that_they_show(run, font, headings):
    book = xlwt.Workbook()
    sheet = book.add_sheet("So")
    for row, values in enumerate([headings, *ROWS[1:]]):
        for column, value in enumerate(values):
            sheet.write(row, column, value, xlwt.easyxf(f"font: name {font}"))
    book.save("old.xls")
    assert_read(run, "old.xls")
    assert list(pd.read_csv("out.csv").columns[:4]) == HEADINGS


def repeated_cells():
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table")
    )
    cell = (
        '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="1000"/>'
    )
    row = f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
    body = f'<office:spreadsheet><table:table table:name="a">{row}</table:table></office:spreadsheet>'
    content = f"<office:document-content {names}><office:body>{body}</office:body></office:document-content>"
    return zipped({"META-INF/manifest.xml": b"<manifest/>", "content.xml": content.encode()})


def swollen():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in plain().items():
            archive.writestr(name, part + b" " * 320_000_000 * (name == SHEET))
    return data.getvalue()


@pytest.mark.skipif(sys.platform != "linux", reason="the memory cap is set with setrlimit")
@pytest.mark.parametrize(
    ("name", "content", "limit"),
    [
        ("a.ods", repeated_cells, "3,000,000 filled cells"),
        ("a.xlsx", swollen, "300 MB unpacked"),
        ("a.csv", lambda: b"1," * 50_000, "16,384 columns"),
    ],
)
def test_a_file_past_a_limit_is_refused_under_a_memory_cap(tmp_path, name, content, limit):
    import resource

    (tmp_path / name).write_bytes(content())
    for command in (["audit"], ["table", "a1-ring"]):
        done = subprocess.run(
            [sys.executable, "-m", "xl_soil", "--lang", "en", *command, name, "--out", "out.csv"],
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (400_000_000,) * 2),
        )
        assert done.returncode == 1 and limit in done.stdout + done.stderr and "Traceback" not in done.stderr
