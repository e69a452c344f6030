"""CSV files as Excel and other programs save them."""

import codecs
import contextlib
import csv
import io
import re
import unicodedata
from collections import Counter
from itertools import islice

from xl_soil.files import limits, refusal
from xl_soil.files.formats import old_fonts
from xl_soil.files.formats.grid import Grid

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DELIMITERS = "\t;|,"
_LINES_SAMPLED = 60


def read(data: bytes) -> Grid:
    text = _decoded(data).lstrip("\ufeff").rstrip("\x1a").replace("\0", " ")
    if not text.strip():
        raise refusal("tệp rỗng", "the file is empty")
    if re.search("[\x01-\x08\x0e-\x19]", text[:2000]) or text.lstrip().startswith("<"):
        raise refusal(
            "không phải là bảng tính hay tệp CSV; hãy mở và lưu lại thành .xlsx",
            "this is neither a workbook nor a CSV file; open it and save it as .xlsx",
        )
    declared = re.match(r'"?sep=(.)"?[\r\n]+', text)
    text = text[declared.end() :] if declared else text  # Excel does not count this line either
    sample = text[:50_000]
    delimiter = declared[1] if declared else max(_DELIMITERS, key=lambda sign: _delimiter_score(sample, sign))
    lines = max(text.count("\n"), text.count("\r"))
    limits.ROWS.check(lines)
    limits.PLACES.check(lines + text.count(delimiter))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    rows, filled = [], 0
    try:
        for row in reader:
            filled += len(row) - row.count("")
            limits.CELLS.check(filled)
            rows.append(row)
    except csv.Error:
        if text.count('"') % 2 == 0:
            limits.CHARACTERS.check(len(text))
        rows = []
    if not rows or (text.count('"') % 2 and any("\n" in cell for cell in rows[-1])):
        raise refusal(
            'dòng {line}: có dấu ngoặc kép (") không đóng',
            'line {line}: a quotation mark (") is not closed',
            line=len(rows) or reader.line_num,
        )
    if max(map(len, rows)) > limits.COLUMNS.most:
        limits.COLUMNS.check(limits.COLUMNS.most + any(any(row[limits.COLUMNS.most :]) for row in rows))
        rows = [row[: limits.COLUMNS.most] for row in rows]
    return Grid("", rows, delimiter=delimiter)


def _decoded(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    start = data[:200]
    if encoding == "utf-8" and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = unicodedata.normalize("NFC", data.decode(encoding))
        return old_fonts.most_vietnamese(text, text)
    except UnicodeDecodeError as error:
        # Vietnamese Windows saves "CSV" in this code page.
        if encoding == "utf-8" and not data.startswith(codecs.BOM_UTF8):
            with contextlib.suppress(UnicodeDecodeError):
                text = unicodedata.normalize("NFC", data.decode("cp1258"))
                return old_fonts.most_vietnamese(text, data.decode("cp1252", "replace"))
        raise refusal(
            "dòng {line}: không nhận ra bảng mã; hãy lưu lại dạng “CSV UTF-8”",
            "line {line}: the encoding is not recognised; save the file as “CSV UTF-8”",
            line=data.count(b"\n", 0, error.start) + 1,
        ) from None


def _delimiter_score(text: str, delimiter: str) -> tuple[int, int]:
    """Score a delimiter: by the most cells with words on one line, then by lines of equal length.

    Words count first, because decimal commas split lines of numbers as regularly as the true delimiter does.
    """
    try:
        rows = list(islice(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter), _LINES_SAMPLED))
    except csv.Error:
        return 0, 0
    lengths = Counter(len(row) for row in rows if len(row) > 1)
    usual = [row for row in rows if lengths[len(row)] > 1] or rows
    clean = (
        sum(bool(re.search(r"[^\W\d]", cell)) and not re.search("[\t;|]", cell) for cell in row)
        for row in usual
    )
    return max(clean, default=0), max(lengths.values(), default=0)
