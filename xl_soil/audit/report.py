"""Writes an audit's findings: a workbook for a head of lab, or CSV files for a program."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import Path
from textwrap import wrap
from typing import Any

from xl_soil import files
from xl_soil.audit import wording
from xl_soil.audit.findings import READ_HEADERS, FileAudit, Finding
from xl_soil.language import Language, Text

# The columns of the CSV file, each with its heading and width in the workbook.
_COLUMNS = {
    "file": (Text("Tệp", "File"), 26),
    "sheet": (Text("Trang", "Sheet"), 11),
    "cell": (Text("Ô", "Cell"), 7),
    "sample": (Text("Số hiệu mẫu", "Sample"), 11),
    "quantity": (Text("Đại lượng", "Quantity"), 26),
    "unit": (Text("Đơn vị", "Unit"), 7),
    "recorded": (Text("Đã ghi", "Recorded"), 11),
    "right": (Text("Tính lại", "Right"), 11),
    "difference": (Text("Chênh lệch", "Difference"), 11),
    "verdict": (Text("Kết luận thay đổi", "Changed verdict"), 16),
    "cause": (Text("Nguyên nhân", "Cause"), 48),
    "kind": (Text("Loại", "Kind"), 13),
    "cells_used": (Text("Tính từ các ô", "Cells used"), 14),
}
_READ_COLUMNS = (
    _COLUMNS["file"],
    _COLUMNS["sheet"],
    (Text("Các ô", "Cells"), 12),
    (Text("Tiêu đề trên bảng", "Heading on the sheet"), 40),
    (Text("Được hiểu là", "Taken for"), 34),
    (Text("Được soát theo", "Checked against"), 34),
)
_TITLE = Text("KẾT QUẢ SOÁT BẢNG TÍNH", "AUDIT OF SPREADSHEETS")
_READ_SHEET = Text("Cách đọc", "How it was read")
_CONSEQUENCE = Text("↳ kéo theo", "↳ consequence")
_FILLS = {"wrong": "FFD9D9", "copied": "FFD9D9", "unsure": "FFF2CC"}
_MOST_ROWS = 200_000


def by_urgency(audits: Sequence[FileAudit]) -> list[tuple[Path, Finding]]:
    """Return the findings by kind. False passes come first, and then the other changed verdicts."""
    kinds = list(wording.KINDS)
    findings = [(audit.path, finding) for audit in audits for finding in audit.findings]
    return sorted(
        findings, key=lambda pair: (kinds.index(pair[1].kind), (False, True, None).index(pair[1].verdict))
    )


def write(path: Path, audits: Sequence[FileAudit], language: Language) -> list[Text]:
    """Write the report, and return what the user must be told of the writing."""
    read = [
        (audit.path, each.sheet, each.cells, each.heading, each.label.say(language), each.sources)
        for audit in audits
        for each in audit.taken
    ]
    if path.suffix.lower() == ".xlsx":
        with files.naming(path):
            data = _workbook(audits, read, language)
        return files.write_output(path, data).remarks
    import pandas as pd  # slow to import

    from xl_soil.files.formats import table_writer

    rows = [
        _row(str(file), each, each.kind, language)
        for file, finding in by_urgency(audits)
        for each in finding.with_consequences()
    ]
    tables = {
        path: pd.DataFrame(rows, columns=list(_COLUMNS), dtype=object),
        path.with_name(f"{path.stem}-read.csv"): pd.DataFrame(read, columns=list(READ_HEADERS), dtype=str),
    }
    return [text for file, table in tables.items() for text in table_writer.write(file, {"": table}).remarks]


def _row(file: str, found: Finding, kind: str, language: Language) -> list[object]:
    recorded, right = found.recorded, found.right if found.kind == "wrong" else None
    return [
        *(file, found.sheet, found.cell, found.sample, found.label.say(language), found.unit),
        *(wording.in_words(value, language) for value in (recorded, right)),
        recorded - right if isinstance(recorded, float) and isinstance(right, float) else None,
        *(wording.verdict_change(found, language), wording.cause(found, language), kind, found.used),
    ]


def _counts(audits: Sequence[FileAudit]) -> Iterator[tuple[Text, int]]:
    def files_with(*kinds: str) -> int:
        return sum(any(found.kind in kinds for found in audit.findings) for audit in audits)

    def findings(*kinds: str) -> int:
        return sum(found.kind in kinds for audit in audits for found in audit.findings)

    yield Text("Điểm ghi Đạt mà thực ra không đạt", "False passes"), sum(a.false_passes for a in audits)
    yield Text("Tệp có lỗi", "Files affected"), files_with("wrong", "copied")
    yield Text("Kết quả đã soát", "Results checked"), sum(audit.checked for audit in audits)
    yield (
        Text("K và kết luận chưa soát được", "K values and verdicts not checked"),
        sum(a.unchecked_verdicts for a in audits),
    )
    yield (
        Text("Lỗi, không kể các ô kéo theo", "Mistakes, without their consequences"),
        findings("wrong", "copied"),
    )
    yield Text("Chỗ cần xem lại", "Places to be looked at"), findings("unsure", "alike")
    yield Text("Tệp có phần chưa soát được", "Files with a part not checked"), files_with("unchecked")
    yield Text("Tổng số tệp", "Files in all"), len(audits)


def _workbook(audits: Sequence[FileAudit], read: Sequence[tuple[Any, ...]], language: Language) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill

    from xl_soil.files.formats import package

    findings = by_urgency(audits)
    if len(read) + sum(1 + len(found.consequences) for _, found in findings) > _MOST_ROWS:
        raise files.refusal(
            "quá nhiều dòng cho .xlsx; hãy ghi ra .csv", "too many rows for .xlsx; write a .csv"
        )
    book, folder = Workbook(), _common_folder(audits)
    book.properties.title = files.REPORT_MARK
    sheet: Any = book.worksheets[0]
    sheet.title = "audit"
    sheet["A1"], sheet["A1"].font = _TITLE.say(language), Font("Calibri", 14, bold=True)
    _put(sheet, 1, 6, str(folder) * (folder != Path()))
    for index, (label, count) in enumerate(_counts(audits)):
        row, column = 2 + index % 4, 1 + 5 * (index // 4)
        sheet.cell(row, column, label.say(language)).font = Font("Calibri", 11, bold=index < 4)
        cell = sheet.cell(row, column + 3 + index // 4, count)
        cell.font = Font("Calibri", 11, bold=True, color="C00000" if count and index < 2 else "000000")
        cell.alignment = Alignment(horizontal="left")
    rows = [(file, each, each is not found) for file, found in findings for each in found.with_consequences()]
    table = [
        _row(
            _short(file, folder),
            each,
            (_CONSEQUENCE if follows else wording.KINDS[each.kind]).say(language),
            language,
        )
        for file, each, follows in rows
    ]
    _table(sheet, 7, list(_COLUMNS.values()), table, language)
    sheet.sheet_properties.outlinePr.summaryBelow = False
    grey, fills = (
        Font("Calibri", 11, color="595959", italic=True),
        {k: PatternFill("solid", fgColor=c) for k, c in _FILLS.items()},
    )
    for row, (_, found, follows) in enumerate(rows, start=8):
        sheet.row_dimensions[row].outlineLevel = int(follows)
        for cell in (sheet.cell(row, column + 1) for column in range(len(_COLUMNS))):
            if 7 <= cell.column <= 9:
                cell.number_format = wording.number_format(found)
            if follows:
                cell.font = grey
            elif found.kind in fills:
                cell.fill = fills[found.kind]
    how = [[_short(file, folder), *rest] for file, *rest in read]
    _table(book.create_sheet(_READ_SHEET.say(language)), 1, _READ_COLUMNS, how, language)
    return package.saved(book)


def _table(
    sheet: Any,
    top: int,
    columns: Sequence[tuple[Text, int]],
    rows: Sequence[Sequence[object]],
    language: Language,
) -> None:
    """Write a table with filters, which prints on the width of a landscape A4 page."""
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

    wrapped, ruled = Alignment("left", "top", wrap_text=True), Border(bottom=Side("thin", color="BFBFBF"))
    for row, values in enumerate([[heading.say(language) for heading, _ in columns], *rows], start=top):
        for column, value in enumerate(values, start=1):
            cell = _put(sheet, row, column, value)
            cell.alignment, cell.border = wrapped, ruled
        texts = (
            (value, width) for value, (_, width) in zip(values, columns, strict=True) if type(value) is str
        )
        sheet.row_dimensions[row].height = 2 + 15 * max(len(wrap(text, width - 2)) for text, width in texts)
    for column, (_, width) in enumerate(columns, start=1):
        cell = sheet.cell(top, column)
        cell.font, cell.fill = Font("Calibri", 11, bold=True), PatternFill("solid", fgColor="D9E1F2")
        sheet.column_dimensions[cell.column_letter].width = width
    sheet.auto_filter.ref = f"A{top}:{cell.column_letter}{top + len(rows)}"
    sheet.freeze_panes, sheet.print_title_rows = f"A{top + 1}", f"{top}:{top}"
    sheet.page_setup.orientation, sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = "landscape", 9, 0
    sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.sheet_view.showGridLines = True, False
    sheet.page_margins.left = sheet.page_margins.right = sheet.page_margins.top = 0.4
    sheet.oddFooter.center.text = "&P/&N"


def _put(sheet: Any, row: int, column: int, value: object) -> Any:
    from xl_soil.files.formats.addresses import put_value

    put_value(cell := sheet.cell(row, column), None if value == "" else value)
    return cell


def _common_folder(audits: Sequence[FileAudit]) -> Path:
    """Return the folder that holds all the files. It is written once, so that each row has a short name."""
    levels = zip(*(audit.path.parent.parts for audit in audits), strict=False)
    return Path(*(names[0] for names in takewhile(lambda names: len(set(names)) == 1, levels)))


def _short(file: Path, folder: Path) -> str:
    return str(file.relative_to(folder))
