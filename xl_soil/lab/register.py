"""Writes the register: a workbook with a line for each report, made afresh from the lab's folder."""

import datetime as dt
import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from pathlib import Path
from typing import Any
from urllib.parse import quote

from xl_soil import files
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import column_letters, put_value
from xl_soil.lab import changes, identity, readings
from xl_soil.lab.filed import Filed, read_folder
from xl_soil.lab.folder import Lab, Status, status_of
from xl_soil.lab.numbers import as_text, key
from xl_soil.language import Language, Text

_COLUMNS = {
    "number": (Text("Số phiếu", "Report no."), 16),
    "status": (Text("Tình trạng", "Status"), 28),
    "item": (Text("Hạng mục", "Work item"), 18),
    "sample": (Text("Lớp hoặc mẫu", "Layer or sample"), 12),
    "verdict": (Text("Kết luận", "Verdict"), 12),
    "follows_report": (Text("Thử lại cho phiếu", "Retest of"), 13),
    "attention": (Text("Cần xem", "Needs attention"), 36),
    "issued": (Text("Ngày phát hành", "Issued"), 13),
    "form": (Text("Thí nghiệm", "Test"), 52),
    "results": (Text("Kết quả", "Results"), 64),
    "date": (Text("Ngày thí nghiệm", "Tested"), 13),
    "job": (Text("Mã công trình", "Job"), 14),
    "project": (Text("Công trình", "Project"), 30),
    "proctor": (Text("Phiếu Proctor", "Proctor report"), 14),
    "equipment": (Text("Thiết bị", "Equipment"), 24),
    "replaces": (Text("Thay thế phiếu", "Replaces"), 14),
    "reason": (Text("Lý do thay thế", "Reason"), 30),
    "withdrawn": (Text("Thu hồi lúc, trên máy", "Withdrawn at, on PC"), 20),
    "tested_by": (Text("Người thí nghiệm", "Tested by"), 20),
    "checked_by": (Text("Người kiểm tra", "Checked by"), 20),
    "approved_by": (Text("Người duyệt", "Approved by"), 20),
    "by": (Text("Phát hành trên máy", "Issued on PC"), 20),
    "sha256": (Text("SHA-256 của PDF", "The PDF's SHA-256"), 20),
}
_UNREADABLE = Text("không đọc được record.json", "record.json cannot be read")
_NO_PDF = Text("thiếu tệp PDF", "the PDF is missing")
_RESTS = Text("γmax lấy từ phiếu {number}, nay {status}", "γmax is from report {number}, which was {status}")
_SAME_READINGS = Text("số đo trùng với phiếu {numbers}", "the same measurements as {numbers}")
_FORKED = Text(
    "phiếu {numbers} cũng thay thế phiếu {old}; hãy thu hồi một phiếu",
    "report {numbers} also replaces {old}; withdraw one of them",
)
_TOTALS = Text(
    "Sổ có {all} phiếu: {stands} còn hiệu lực, {replaced} đã bị thay thế, {withdrawn} đã bị thu hồi.",
    "The register has {all} reports: {stands} stand, {replaced} were replaced, {withdrawn} were withdrawn.",
)
_MOST_LINKS = 65_000  # Excel takes 65,530 on a sheet


class Register:
    """Reads every record, and takes nothing from the index, to which it adds any clash that it finds."""

    def __init__(self, lab: Lab) -> None:
        self._lab = lab
        folders = {name: read_folder(lab.reports_folder / name) for name in lab.index.names}
        for name, found in folders.items():
            if len(found) > 1:
                lab.index.put(name, found)
        lab.index.save()
        self._unreadable = [
            n for n, found in folders.items() if not found and (lab.reports_folder / n).is_dir()
        ]
        distinct = {filed.sha256: filed for found in folders.values() for filed in found}
        self.reports = sorted(
            distinct.values(), key=lambda filed: (filed.issued.timestamp(), filed.folder.name)
        )
        self._numbered = _grouped(self.reports, lambda filed: key(filed.number))
        self._replacing = _grouped(self.reports, lambda filed: filed.replaces_sha256)
        self._status = {filed.sha256: self._status_of(filed) for filed in self.reports}
        self._measured = _grouped(filter(self._is_current, self.reports), _measurements)
        self._attention = {filed.sha256: list(self._to_look_at(filed)) for filed in self.reports}

    def lines(self) -> list[Text]:
        """Return what needs attention, and then the totals."""
        kinds = [status.kind for status in self._status.values()]
        counts = {kind: kinds.count(kind) for kind in ("stands", "replaced", "withdrawn")}
        return [
            *(files.at(name, _UNREADABLE) for name in self._unreadable),
            *(
                files.at(filed.number, text)
                for filed in self.reports
                for text in self._attention[filed.sha256]
            ),
            _TOTALS.fill(all=len(kinds), **counts),
        ]

    def write(self, path: Path, language: Language) -> files.Written:
        from openpyxl import Workbook
        from openpyxl.cell import WriteOnlyCell
        from openpyxl.styles import Alignment, Font

        files.require_suffix(path, ".xlsx")
        self._lab.protect_workbooks(path)
        book = Workbook(write_only=True)
        book.properties.title = files.REPORT_MARK
        sheet = book.create_sheet(Text("Sổ phiếu", "Register").say(language))
        sheet.freeze_panes, sheet.row_dimensions[1].height = "B2", 32
        for number, (_, width) in enumerate(_COLUMNS.values(), start=1):
            sheet.column_dimensions[column_letters(number)].width = width
        link, ended, urgent, bold = (
            Font(name="Calibri", size=11, **looks)
            for looks in (
                {"color": "0563C1", "underline": "single"},
                {"color": "7F7F7F", "strike": True},
                {"color": "C00000", "bold": True},
                {"bold": True},
            )
        )
        wrapped = Alignment(wrap_text=True, vertical="top")

        styles: dict[tuple[int, bool], Any] = {}  # openpyxl is slow to look a style up for each cell

        def cell(value: Any, font: Any = None) -> Any:
            value = value.say(language) if isinstance(value, Text) else value
            if not value:
                return None
            made: Any = WriteOnlyCell(sheet)
            kind = id(font), isinstance(value, dt.date)
            if kind not in styles:
                made.alignment, made.number_format = wrapped, "dd/mm/yyyy" if kind[1] else "General"
                made.font = font or copy(made.font)
                styles[kind] = made._style
            made._style = copy(styles[kind])
            put_value(made, value)
            return made

        sheet.append([cell(label, bold) for label, _ in _COLUMNS.values()])
        for name in self._unreadable:
            sheet.append([cell(name), cell(_UNREADABLE, urgent)])
        for count, filed in enumerate(reversed(self.reports)):
            values, status = self._values(filed), self._status[filed.sha256]
            fonts = {"number": link, "attention": urgent, "status": None if status.stands else urgent}
            other = ended if status.has_ended else None
            cells = [cell(values.get(name), fonts.get(name, other)) for name in _COLUMNS]
            if count < _MOST_LINKS and cells[0]:
                cells[0].hyperlink = _link(filed.pdf, path)
            sheet.append(cells)
        sheet.auto_filter.ref = (
            f"A1:{column_letters(len(_COLUMNS))}{len(self.reports + self._unreadable) + 1}"
        )
        return files.write_output(path, package.saved(book))

    def _status_of(self, filed: Filed) -> Status:
        return status_of(filed, self._numbered[key(filed.number)], lambda old: self._replacing[old.sha256])

    def _is_current(self, filed: Filed) -> bool:
        return filed.is_known_form and not self._status[filed.sha256].has_ended

    def _to_look_at(self, filed: Filed) -> Iterator[Text]:
        if not filed.pdf.exists():
            yield _NO_PDF
        if not self._is_current(filed):
            return
        if (status := self._status[filed.sha256]).kind == "clash":
            yield status.text
        for number in sorted(filed.cited_numbers):
            cited = list(filter(filed.rests_on, self._numbered[number]))
            if cited and not any(map(self._is_current, cited)):
                yield _RESTS.fill(number=cited[0].number, status=self._status[cited[0].sha256].text)
        rivals = filter(self._is_current, self._replacing[filed.replaces_sha256] if filed.replaces else ())
        if numbers := [other.number for other in rivals if other is not filed]:
            yield _FORKED.fill(numbers=numbers, old=filed.replaces)
        twins = self._measured[measured][:4] if (measured := _measurements(filed)) else []
        if numbers := [other.number for other in twins if other is not filed]:
            yield _SAME_READINGS.fill(numbers=numbers)

    def _values(self, filed: Filed) -> dict[str, Any]:
        typed = filed.test["readings"]
        values: dict[str, Any] = {
            n: as_text(v) for n, v in typed.items() if n in _COLUMNS and type(v) is not list
        }
        values |= {name: getattr(filed, name) for name in ("number", "replaces", "reason", "by", "sha256")}
        values |= {"status": self._status[filed.sha256].text, "issued": filed.issued.date(), "date": None}
        values["attention"] = _joined(self._attention[filed.sha256])
        if self._status[filed.sha256].has_ended and (withdrawal := filed.withdrawal()):
            values["withdrawn"] = f"{withdrawal.at[:16].replace('T', ' ')} {withdrawal.by}"
        if not filed.is_known_form:
            return values | {"form": filed.test["form"]}
        record = filed.record

        def listed(*names: str) -> str:
            items = (as_text(item) for name in names for item in identity.column(record, name))
            return ", ".join(dict.fromkeys(filter(None, items)))

        verdicts = [Text(**result) for result in filed.results.values() if isinstance(result, dict)]
        return values | {
            "verdict": _joined(verdicts),
            "form": record.form.title,
            "date": readings.day(record),
            "results": changes.main_results(record.form, filed.results),
            "proctor": listed("proctor_report", "proctor_source"),
            "equipment": listed(*(piece.name_field for piece in record.form.equipment)),
        }


def _joined(texts: Iterable[Text]) -> Text:
    return Text("{all}", "{all}").fill(all=list(texts))


def _measurements(filed: Filed) -> str:
    measured = identity.measurements(filed.record)
    return "|".join([filed.record.form_id, *measured]) if len(measured) > 2 else ""


def _grouped(reports: Iterable[Filed], by: Callable[[Filed], str]) -> defaultdict[str, list[Filed]]:
    groups = defaultdict(list)
    for filed in reports:
        groups[by(filed)].append(filed)
    return groups


def _link(pdf: Path, register: Path) -> str:
    """Return a relative link if there is one, since each PC may have the folder under another path."""
    try:
        return quote(Path(os.path.relpath(pdf, register.absolute().parent)).as_posix())
    except ValueError:  # on another drive
        return pdf.as_uri()
