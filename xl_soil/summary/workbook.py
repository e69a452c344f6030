"""One table of the results of many forms, and the head of lab's view of their layers."""

import datetime as dt
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from xl_soil.files import REPORT_MARK, Written
from xl_soil.files.formats import table_writer
from xl_soil.forms import FORMS
from xl_soil.language import Language, Text, show
from xl_soil.numerals import DAY_ZERO
from xl_soil.quantity import Quantity
from xl_soil.records.computed import Computed
from xl_soil.records.record import Record
from xl_soil.records.results import FileResult, FormSheet, Notice
from xl_soil.summary.copies import without_copies
from xl_soil.summary.layers import Layer, layers_of
from xl_soil.summary.points import Point, points_on
from xl_soil.summary.proctor_values import check_max_densities
from xl_soil.verdicts import WITHHELD

_ABOUT = ("project", "sample", "location", "depth", "date")
_HEADINGS = {
    "file": Text("Tệp", "File"),
    "sheet": Text("Trang", "Sheet"),
    "form": Text("Biểu mẫu", "Form"),
    "cell": Text("Ô", "Cell"),
    "problem": Text("Lỗi, cảnh báo", "Problem"),
    "kind": Text("Loại", "Kind"),
    "open_failures": Text("Không đạt, chưa thử lại đạt", "Failures with no passing retest"),
    "report_no": Text("Số phiếu", "Report no."),
    "doubts": Text("Số liệu cần kiểm tra", "Open doubts"),
}
_KINDS = {
    "error": Text("Lỗi", "Error"),
    "doubt": WITHHELD,
    "not_recalculated": Text("Không tính lại", "Not recalculated"),
    "note": Text("Ghi chú", "Note"),
    "confirmed": Text("Đã xác nhận", "Confirmed"),
    "unread": Text("Không đọc được tệp", "File not read"),
}
# Programs read the first columns, so those that were added later follow `problem`.
_LAYER_RESULTS = ("point_count", "lowest_ratio", "mean_ratio", "layer_verdict")
_LAYER_LINE = Text(
    "{where}: {state}. Số điểm: {points}; không đạt, chưa thử lại đạt: {failures}; cần kiểm tra: {doubts}.",
    "{where}: {state}. Points: {points}; failures with no passing retest: {failures}; in doubt: {doubts}.",
)
_INDENTED = Text("  {text}", "  {text}")
_UNREAD = Text(
    "CHƯA ĐẦY ĐỦ: {count} tệp không đọc được, nên các điểm trong đó chưa được tính.",
    "INCOMPLETE: {count} files could not be read, so their points are not counted.",
)


class Summary:
    """A row per form sheet. An `.xlsx` has labels, a sheet of every problem and failed file, and the
    layers; a `.csv`, for programs, has the fields' names."""

    def __init__(self, language: Language, open_at_layers: bool = False) -> None:
        self._language, self._open_at_layers = language, open_at_layers
        self._rows: list[tuple[dict[str, object], FormSheet, list[Point]]] = []
        self._problems: list[tuple[str, ...]] = []
        self._quantities: dict[str, Quantity] = {}
        self._unread_files = 0

    def add(self, report: FileResult) -> None:
        for notice in report.notices:
            self._add_problem(report, notice.sheet, notice.cell, notice.text, notice.kind)
        if report.failure:
            self._add_problem(report, "", "", report.failure, "unread")
            self._unread_files += 1
        for form in report.forms:
            notices = [notice for notice in report.notices if notice.sheet == form.sheet]
            row = {
                "file": str(report.path),
                "sheet": form.sheet,
                "form": form.form_id,
                **self._values(form),
                "problem": " ".join(
                    f"{notice.cell}: {notice.text.say(self._language)}" for notice in notices
                ),
                "report_no": form.number or None,
                "doubts": sum(notice.kind == "doubt" for notice in notices),
            }
            self._rows.append((row, form, points_on(report, form)))

    def add_issued(self, number: str, record: Record, pdf: Path, replaced_numbers: Sequence[str]) -> None:
        """Add a standing report of the lab's register."""
        computed = Computed(record)
        sheet = FormSheet.of(computed, number, {})._replace(issued_as=[number, *replaced_numbers])
        notices = [
            Notice.of(finding, row, computed.form, number, computed.review.cell_name(row, finding))
            for row, finding in computed.findings
        ]
        self.add(FileResult(pdf, forms=[sheet], notices=notices))

    @cached_property
    def layers(self) -> list[Layer]:
        """The layers. Ask for them only when every file has been added."""
        points = without_copies(points for _, _, points in self._rows)
        check_max_densities(points, (sheet for _, sheet, _ in self._rows))
        return layers_of(points)

    def lines(self) -> Iterator[Text]:
        """Yield a line for each layer, and its remarks."""
        for layer in self.layers:
            yield _LAYER_LINE.fill(
                where=layer.title(self._language),
                state=layer.state.value,
                points=len(layer.standing),
                failures=len(layer.open_failures),
                doubts=len(layer.doubts),
            )
            yield from (_INDENTED.fill(text=remark) for remark in layer.remarks())
        if self._unread_files and self.layers:
            yield _UNREAD.fill(count=self._unread_files)

    def write(self, path: Path) -> Written:
        first = [name for name in self._quantities if name not in _LAYER_RESULTS]
        added = [name for name in _LAYER_RESULTS if name in self._quantities]
        names = ["file", "sheet", "form", *first, "problem", "doubts", "open_failures", *added, "report_no"]
        failures = {point for layer in self.layers for point in layer.open_failures}
        rows = [
            row | {"open_failures": len(failures.intersection(points)) if points else None}
            for row, _, points in self._rows
        ]
        forms = pd.DataFrame(rows, columns=names, dtype=object)
        problems = pd.DataFrame(self._problems, columns=["file", "sheet", "cell", "problem", "kind"])
        if path.suffix.lower() == ".xlsx":
            labels = {name: text.say(self._language) for name, text in _HEADINGS.items()}
            labels |= {
                name: table_writer.heading(quantity, self._language)
                for name, quantity in self._quantities.items()
            }
            labels["sample"] = Text("Số hiệu mẫu, lớp", "Sample or layer").say(self._language)
            forms, problems = forms.rename(columns=labels), problems.rename(columns=labels)
        sheets = {
            Text("Kết quả", "Results").say(self._language): forms,
            _HEADINGS["problem"].say(self._language): problems,
        }
        return table_writer.write(
            path,
            sheets,
            formats={(None, names.index(name)): q.format for name, q in self._quantities.items()},
            title=REPORT_MARK,
            extend=self._draw_layers,
        )

    def _draw_layers(self, book: Any) -> None:
        from xl_soil.summary.layer_view import LayerView  # a CSV file should not wait for openpyxl
        from xl_soil.summary.section import draw_section

        problems = book.worksheets[1]
        opening = problems if self._unread_files else book.worksheets[0]
        if self.layers:
            warning = _UNREAD.fill(count=self._unread_files) if self._unread_files else ""
            opening = LayerView(self.layers, self._language).draw(book, warning)
            draw_section(book, self.layers, self._language)
        if self._open_at_layers:
            book.active = book.worksheets.index(opening)

    def _add_problem(self, report: FileResult, sheet: str, cell: str, text: Text, kind: str) -> None:
        said = (words.say(self._language) for words in (text, _KINDS[kind]))
        self._problems.append((str(report.path), sheet, cell, *said))

    def _values(self, sheet: FormSheet) -> dict[str, object]:
        form, values = FORMS[sheet.form_id], {}
        for name in (name for name in (*_ABOUT, *form.results) if name in form.fields):
            quantity, items = form.fields[name].quantity, sheet.filled(name)
            self._quantities.setdefault(name, quantity)
            if quantity.kind == "moment":
                items = [
                    (DAY_ZERO + dt.timedelta(day)).date()
                    if isinstance(day, float) and quantity.admits(day)
                    else day
                    for day in items
                ]
            values[name] = show(items, self._language) if len(items) > 1 else next(iter(items), None)
        return values
