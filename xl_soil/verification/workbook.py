"""The verification workbook: a row for each function, with its readings and a live formula."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from xl_soil.catalogue import FUNCTIONS, VERSION
from xl_soil.cells import FAILED, PASSED, SIGNATURES, CellValue, verdict
from xl_soil.files.formats.addresses import address, put_value
from xl_soil.files.formats.package import saved
from xl_soil.forms.drawing.macros import with_wrappers
from xl_soil.forms.model import SIGNERS
from xl_soil.language import Text, show
from xl_soil.problems import NOT_AVAILABLE, NUM, VALUE, CellError
from xl_soil.verification import checklist

SHEET = "verification"
FIRST_ROW, RESULT_COLUMN = 5, 6
TOLERANCE = 5e-5  # relative: the expected values have five or six digits
_READINGS_COLUMN = 14  # the cells that the formulas read, beside the printed page
_PRINTED = Text("ví dụ in trong tiêu chuẩn", "printed in the standard")
_WORKED = Text("tính theo điều khoản", "worked from the clause")
_RULE = Text("quy tắc của xl-soil", "a rule of xl-soil")
_ERROR_TYPES = {VALUE: 3, NUM: 6, NOT_AVAILABLE: 7}
_HEADINGS = (
    (Text("Hàm", "Function"), 31),
    (Text("Điều khoản", "Clause"), 19),
    (Text("Số liệu", "Readings"), 30),
    (Text("Giá trị đúng", "Expected"), 15),
    (Text("Nguồn", "Source"), 21),
    (Text("Tính ra", "Live formula"), 15),
    (Text("Kết luận", "Verdict"), 10),
)


class Case(NamedTuple):
    function: str
    arguments: tuple[Any, ...]
    expected: CellValue
    source: Text

    def is_met_by(self, value: object) -> bool:
        if isinstance(self.expected, float):
            return isinstance(value, float) and abs(value - self.expected) <= TOLERANCE * abs(self.expected)
        return bool(value == self.expected)  # Calc saves TRUE as 1


def _source(name: str) -> Text:
    return _PRINTED if SIGNATURES[name].example.printed else _WORKED if name in FUNCTIONS else _RULE


CASES = [
    *(Case(name, s.example.arguments, s.example.expected, _source(name)) for name, s in SIGNATURES.items()),
    Case("SOIL_DRY_DENSITY", (1.95, None), "", _RULE),
    Case("SOIL_DRY_DENSITY", ("1,95", " 22 "), 1.5984, _RULE),
    Case("SOIL_DRY_DENSITY", (1950, 22), NUM, _RULE),
    Case("SOIL_DRY_DENSITY", ("abc", 22), VALUE, _RULE),
    Case("SOIL_DRY_DENSITY", (NOT_AVAILABLE, 22), NOT_AVAILABLE, _RULE),
    Case("SOIL_MEAN", ((1, None, 5),), 3.0, _RULE),
]


def _bilingual(text: Text, separator: str = " / ") -> str:
    return separator.join(dict.fromkeys(text))


def draw(hosts: Mapping[str, tuple[Text, Sequence[bool]]], macros: bool) -> bytes:
    """Return the workbook. `hosts` has each host's outcome in words, and its verdict on each case."""
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, last = SHEET, FIRST_ROW + len(CASES) - 1
    verdicts = f"G{FIRST_ROW}:G{last}"
    sheet["A1"] = f"Xác nhận giá trị sử dụng của xl-soil {VERSION} / Verification of xl-soil {VERSION}"
    sheet["A1"].font = Font("Arial", size=14, bold=True)
    sheet["A2"] = f"Sai số tương đối cho phép / Relative tolerance: {TOLERANCE:.3%}"
    sheet["A3"] = f"Với Excel, làm thêm các bước ở trang “{checklist.SHEET}” / For Excel, also do that sheet"
    sheet["F2"] = "=SOIL_VERSION()"
    sheet["G2"] = f'=COUNTIF({verdicts},"{_bilingual(PASSED)}")&" / {len(CASES)}"'
    headings = [*_HEADINGS, *((Text(host, host), 11) for host in hosts)]
    for column, (heading, width) in enumerate(headings, start=1):
        cell = _bordered_cell(sheet, FIRST_ROW - 1, column, _bilingual(heading, "\n"))
        cell.font, cell.fill = Font("Arial", bold=True), PatternFill("solid", fgColor="DCE6F1")
        sheet.column_dimensions[cell.column_letter].width = width
    sheet.row_dimensions[FIRST_ROW - 1].height = 32
    beside = "Các ô số liệu của công thức / The cells that the formula reads"
    sheet.cell(FIRST_ROW - 1, _READINGS_COLUMN, beside)
    for index, case in enumerate(CASES):
        _draw_case(sheet, FIRST_ROW + index, case)
        for column, (_, passed) in enumerate(hosts.values(), start=len(_HEADINGS) + 1):
            outcome_text = _bilingual(verdict(passed[index])) if passed else "Không chạy / Not run"
            _bordered_cell(sheet, FIRST_ROW + index, column, outcome_text)
    for row, (host, (outcome, _)) in enumerate(hosts.items(), start=last + 2):
        put_value(sheet.cell(row, 1), f"{host}: {_bilingual(outcome)}")
    sheet.cell(last + len(hosts) + 2, 1, f"Máy tính / Computer: {'…' * 20}")
    for column, signer in zip((1, 3, 5), SIGNERS.values(), strict=True):
        sheet.cell(last + len(hosts) + 4, column, _bilingual(signer)).font = Font("Arial", bold=True)
        sheet.cell(last + len(hosts) + 9, column, "Ký, họ tên, ngày / Signature, name, date")
    sheet.print_area = f"A1:{address(sheet.max_row, len(_HEADINGS) + len(hosts))}"
    sheet.print_title_rows, sheet.freeze_panes = f"{FIRST_ROW - 1}:{FIRST_ROW - 1}", f"B{FIRST_ROW}"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.paperSize, sheet.page_setup.orientation, sheet.page_setup.fitToHeight = 9, "landscape", 0
    sheet.page_margins = PageMargins(left=0.4, right=0.4, top=0.5, bottom=0.5)
    checklist.draw(book.create_sheet(checklist.SHEET))
    return saved(with_wrappers(book) if macros else book)


def _draw_case(sheet: Worksheet, row: int, case: Case) -> None:
    references, column = [], _READINGS_COLUMN
    for argument in case.arguments:
        values = argument if isinstance(argument, tuple) else (argument,)
        for offset, value in enumerate(values):
            put_value(sheet.cell(row, column + offset), value)
        first, last = address(row, column), address(row, column + len(values) - 1)
        references.append(first if first == last else f"{first}:{last}")
        column += len(values)
    named = zip(SIGNATURES[case.function].slot_parameters(), case.arguments, strict=False)
    readings = "\n".join(f"{parameter.name} = {_as_typed(value)}" for parameter, value in named)
    clause = FUNCTIONS[case.function].clause.vi if case.function in FUNCTIONS else "xl-soil"
    expected = case.expected.code if isinstance(case.expected, CellError) else case.expected
    printed = [case.function, clause, readings, expected, _bilingual(case.source, "\n"), None, None]
    for column, value in enumerate(printed, start=1):
        _bordered_cell(sheet, row, column, value)
    result, wanted = f"F{row}", f"D{row}"
    if isinstance(case.expected, bool):  # or Calc would show 1 and 0
        sheet[result].number_format = sheet[wanted].number_format = '"TRUE";"TRUE";"FALSE"'
    if isinstance(case.expected, CellError):
        test = f"ERROR.TYPE({result})={_ERROR_TYPES[case.expected]}"
    elif isinstance(case.expected, float):
        test = f"ABS({result}/{wanted}-1)<={TOLERANCE:f}"
    else:
        test = f'{result}=""' if case.expected == "" else f"{result}={wanted}"
    sheet[result] = f"={case.function}({','.join(references)})"
    sheet[f"G{row}"] = f'=IF(IFERROR({test},FALSE),"{_bilingual(PASSED)}","{_bilingual(FAILED)}")'
    texts = (case.function, clause, readings, str(expected))
    lines = (
        sum(len(textwrap.wrap(line, width)) for line in text.splitlines())
        for text, (_, width) in zip(texts, _HEADINGS, strict=False)
    )
    sheet.row_dimensions[row].height = 4 + 12 * max(2, *lines)


def _as_typed(value: object) -> str:
    if isinstance(value, tuple):
        return "; ".join(map(_as_typed, value))
    if value is None:
        return "(trống / blank)"
    return f'"{value}"' if isinstance(value, str) else show(value, "vi")


def _bordered_cell(sheet: Worksheet, row: int, column: int, value: object) -> Any:
    cell, rule = sheet.cell(row, column), Side("thin", color="9AA5B1")
    put_value(cell, value)
    cell.font, cell.border = Font("Arial", size=9), Border(rule, rule, rule, rule)
    cell.alignment = Alignment("left", "center", wrap_text=True)
    return cell
