"""Runs a separate, hidden Excel through xlwings."""

import contextlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from xl_soil.files import refusal
from xl_soil.system import pc, xlwings_import

_PDF = 0  # xlTypePDF


def excel_path() -> Path | None:
    return pc.registered_program("excel.exe") if pc.system() == "Windows" else None


def print_to_pdf(sources: Sequence[Path], folder: Path) -> None:
    with _hidden_excel() as excel:
        for source in sources:
            book = excel.books.open(str(source), update_links=False, read_only=True)
            book.api.ExportAsFixedFormat(_PDF, str(folder / f"{source.stem}.pdf"))
            book.close()


def recalculate(source: Path, target: Path, add_in: Path) -> None:
    """Calculate the first sheet as the user's Excel would, and save a copy."""
    with _hidden_excel() as excel:
        excel.api.Workbooks.Open(str(add_in))  # an automated Excel loads no add-ins by itself
        book = excel.books.open(str(source))
        if source.suffix == ".xlsx":
            # A bare name may bind to an add-in only when it is typed, so type it.
            for cell in book.sheets[0].api.UsedRange.SpecialCells(-4123):  # xlCellTypeFormulas
                cell.Formula = cell.Formula
        excel.api.CalculateFull()
        book.api.SaveCopyAs(str(target))
        book.close()


@contextlib.contextmanager
def _hidden_excel() -> Iterator[Any]:
    try:
        with xlwings_import.load().App(visible=False, add_book=False) as excel:
            excel.display_alerts = False
            yield excel
    except Exception as error:  # noqa: BLE001 (COM's errors have no importable class outside Windows)
        raise refusal(
            "Excel báo lỗi: {why}; hãy mở Start > xl-soil > Kiểm tra cài đặt, hoặc chạy: xl-soil doctor",
            "Excel failed: {why}; run xl-soil doctor",
            why=error,
        ) from None
