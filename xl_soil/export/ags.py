"""Gathers forms into one AGS 4.1.1 file."""

import datetime as dt
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from xl_soil import files
from xl_soil.catalogue import VERSION
from xl_soil.export.ags_depth import top_in_metres
from xl_soil.export.ags_text import ags_text, transliterated
from xl_soil.forms import FORMS
from xl_soil.forms.ags import Row, Values
from xl_soil.language import Text
from xl_soil.numerals import round_half_away
from xl_soil.problems import ReadingError
from xl_soil.quantity import Quantity, is_blank
from xl_soil.records.results import FileResult, FormSheet, Notice
from xl_soil.summary.points import Point, points_on

_ABBREVIATIONS = sorted({row for form in FORMS.values() if form.ags for row in form.ags.abbreviations})
_KEYS = {"location": "LOCA_ID", "depth": "SAMP_TOP, IDEN_DPTH", "sample": "SAMP_REF, IDEN_TESN"}
_ABOUT_THE_FILE = {"project": "PROJ_ID", "laboratory": "TRAN_PROD", "client": "TRAN_RECV"}
_MISSING = Text(
    "AGS cần “{label}” ({name} → {heading}); hãy điền ô này",
    "AGS needs “{label}” ({name} → {heading}); fill in this cell",
)
_MERGES = Text(
    "“{new}” và “{old}” trùng nhau khi bỏ dấu; hãy đổi một tên",
    "“{new}” and “{old}” are the same without accents; rename one",
)
_NO_GROUP = Text("{sheet}: AGS không có nhóm cho biểu mẫu này", "{sheet}: AGS has no group for this form")
_NO_RESULT = Text("{sheet}: biểu mẫu chưa có kết quả", "{sheet}: the form has no result yet")


class AgsFile:
    def __init__(self) -> None:
        self._rows: defaultdict[str, list[dict[str, object]]] = defaultdict(list)
        self._about: defaultdict[str, dict[str, None]] = defaultdict(dict)
        self._locations: dict[str, str] = {}
        self._samples: dict[tuple[str, ...], dict[str, object]] = {}
        self._tests: Counter[tuple[str, ...]] = Counter()

    def add(self, report: FileResult) -> None:
        """Take a workbook's forms. Those that lack a key are noted in the report and left out."""
        for sheet in report.forms:
            values, export = _as_numbers(sheet), FORMS[sheet.form_id].ags
            rows = list(export.rows(values)) if export else []
            errors = self._key_errors(sheet, values, rows) if rows else []
            if rows and not errors:
                self._add_test(report, sheet, values, rows)
                continue
            report.notices += errors
            if errors:
                report.left_out.append(sheet.sheet)
            else:
                report.remarks.append((_NO_RESULT if export else _NO_GROUP).fill(sheet=sheet.sheet))

    def write(self, path: Path, given: Mapping[str, str | None]) -> files.Written:
        """Write the file. `given` overrides the forms' project, laboratory and client."""
        if not self._rows:
            raise files.refusal("không có kết quả nào để ghi", "there is no result to write")
        project, laboratory, client = (
            given.get(name) or self._single_value(name) for name in _ABOUT_THE_FILE
        )
        transfer = {
            "TRAN_ISNO": "1",
            "TRAN_DATE": dt.date.today().isoformat(),
            "TRAN_PROD": laboratory,
            "TRAN_STAT": "Draft",
            "TRAN_AGS": "4.1.1",
            "TRAN_RECV": client,
            "TRAN_DLIM": "|",
            "TRAN_RCON": "+",
            "TRAN_REM": f"xl-soil {VERSION}",
        }
        groups: dict[str, list[Any]] = {
            "PROJ": [{"PROJ_ID": project, "PROJ_NAME": project}],
            "TRAN": [transfer],
            "ABBR": [
                dict(zip(("ABBR_HDNG", "ABBR_CODE", "ABBR_DESC"), row, strict=True)) for row in _ABBREVIATIONS
            ],
            "LOCA": [{"LOCA_ID": location} for location in self._locations],
            "SAMP": list(self._samples.values()),
        }
        return files.write_output(path, ags_text(groups | self._rows))

    def _key_errors(self, sheet: FormSheet, values: Values, rows: Sequence[Row]) -> list[Notice]:
        fields, found = FORMS[sheet.form_id].fields, {}
        for name, heading in _KEYS.items():
            if name in values and values[name] is None:
                found[name] = _MISSING.fill(label=fields[name].quantity.label, name=name, heading=heading)
        try:
            _top(values, rows)
        except ReadingError as error:
            found["depth"] = error.problem.text
        location = values.get("location") or ""
        if self._locations.get(transliterated(location), location) != location:
            found["location"] = _MERGES.fill(new=location, old=self._locations[transliterated(location)])
        return [
            Notice(sheet.sheet, sheet.cells.get(name, name), text, "error") for name, text in found.items()
        ]

    def _add_test(self, report: FileResult, sheet: FormSheet, values: Values, rows: Sequence[Row]) -> None:
        for name in _ABOUT_THE_FILE:
            if values.get(name):
                self._about[name][values[name]] = None
        method = f"{values.get('test_method') or FORMS[sheet.form_id].standard.en}; xl-soil {VERSION}"
        points = {point.line: point for point in points_on(report, sheet)}
        doubts = [
            notice for notice in report.notices if (notice.sheet, notice.kind) == (sheet.sheet, "doubt")
        ]
        top = _top(values, rows)
        for row in rows:
            point = points.get(row.line)
            own_doubts = [doubt for doubt in doubts if not point or doubt in point.faults]
            remark = f"{row.group}_REM"
            remarks = [row.cells.get(remark), *_remarks(point, own_doubts)] if not row.parent else []
            judged = {remark: "; ".join(map(str, filter(None, remarks)))} if remarks else {}
            if own_doubts:
                judged["TEST_STAT"] = "Unconfirmed doubt"
            keys = self._keys(row, values, top)
            self._rows[row.group].append(row.cells | judged | keys | {f"{row.group}_METH": method})

    def _keys(self, row: Row, values: Values, top: str) -> dict[str, object]:
        """Return the key headings of a row. Tests that would have the same keys are numbered."""
        location = transliterated(row.location or values["location"])
        self._locations.setdefault(location, row.location or values["location"])
        sample = transliterated(values["sample"]) + (f"/{row.line}" if row.line else "")
        test = (row.parent or row.group, location, top, sample)
        self._tests[test] += not row.parent
        number, laboratory = str(self._tests[test]), values.get("laboratory")
        if row.group == "IDEN":
            reference = sample if number == "1" else f"{sample} ({number})"
            return {"LOCA_ID": location, "IDEN_DPTH": top, "IDEN_TESN": reference, "IDEN_CONT": laboratory}
        keys: dict[str, object] = {
            "LOCA_ID": location,
            "SAMP_TOP": top,
            "SAMP_REF": sample,
            "SAMP_TYPE": "",
            "SAMP_ID": "",
        }
        self._samples.setdefault(test[1:], keys | {"SAMP_DESC": values["description"]})
        return keys | {
            "SPEC_REF": number,
            "SPEC_DPTH": top,
            f"{test[0]}_TESN": number,
            f"{row.group}_LAB": laboratory,
        }

    def _single_value(self, name: str) -> str:
        if len(self._about[name]) != 1:
            raise files.refusal(
                "một tệp AGS cần đúng một {heading} ({name}), mà các biểu mẫu ghi: {found}; "
                "hãy thêm --{name} TÊN",
                "an AGS file needs exactly one {heading} ({name}), and the forms give: {found}; "
                "add --{name} NAME",
                heading=_ABOUT_THE_FILE[name],
                name=name,
                found=list(self._about[name]) or Text("(trống)", "(none)"),
            )
        return next(iter(self._about[name]))


def _top(values: Values, rows: Sequence[Row]) -> str:
    """Return the depth in metres. A layer's sheet has none, so its points are at 0."""
    top = top_in_metres(values.get("depth") or "0", on_site=rows[0].group == "IDEN")
    return f"{round_half_away(top, 2):.2f}"


def _remarks(point: Point | None, doubts: Sequence[Notice]) -> list[str]:
    """Return a point's verdict, retests and doubts. As in the summary, a doubt withholds a pass."""
    remarks = []
    if point and point.required:
        remarks.append(f"required {point.required:g} %: {point.state.value.en}")
    if point and point.retested_by:
        remarks.append(f"retested as point {point.retested_by.line}")
    if point and point.is_retest:
        remarks.append(f"retest of point {point.retest_of.line}" if point.retest_of else "retest")
    return remarks + [f"UNCONFIRMED DOUBT: {doubt.text.en}" for doubt in doubts]


def _as_numbers(sheet: FormSheet) -> dict[str, Any]:
    """Return the form's values with typed numbers read. An unreadable one becomes None."""

    def read(quantity: Quantity, value: object) -> object:
        if isinstance(value, list):
            return [read(quantity, item) for item in value]
        if isinstance(value, float) and quantity.kind == "text":
            return f"{value:.15g}"
        try:
            value = unicodedata.normalize("NFC", value.strip()) if isinstance(value, str) else value
            return None if is_blank(value) else quantity.read(value)
        except ReadingError:
            return None

    return {
        name: read(FORMS[sheet.form_id].fields[name].quantity, value) for name, value in sheet.values.items()
    }
