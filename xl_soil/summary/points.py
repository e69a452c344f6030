"""The density points on a recalculated form: a layer's sheet, a one-point form or the logbook."""

import datetime as dt
import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Any

from xl_soil.forms import FORMS
from xl_soil.language import Text, fold
from xl_soil.methods.layer import replacements
from xl_soil.numerals import DAY_ZERO
from xl_soil.problems import CellError, ReadingError
from xl_soil.quantity import is_blank
from xl_soil.records.results import FileResult, FormSheet, Notice
from xl_soil.verdicts import FAILED, PASSED, WITHHELD

_FAULTS = ("error", "doubt", "not_recalculated")
_NAMES_A_LAYER = re.compile(r"(?i)\b(?:lớp|lop|layer)\s*(?:đắp\s*)?(?:số|thứ|no\.?)?\s*([0-9]\w*)")
_SAYS_RETEST = re.compile(r"\b(?:thu|tn|thi nghiem|kiem tra) lai\b|\bre-?test")
_ASKS_FOR_RETEST = re.compile(r"\b(?:can|phai|de nghi|yeu cau|se|chua|needs?|to)\b")


class State(Enum):
    PASSED = PASSED
    FAILED = FAILED
    DOUBTFUL = WITHHELD
    UNJUDGED = Text("Thiếu K yêu cầu", "No required K")


@dataclass(eq=False)
class Point:
    path: Path
    sheet: str
    line: int  # of its table, from 1; 0 on a one-point form
    project: str
    item: str
    layer: str
    place: str
    level: str  # its depth, or the logbook's zone
    sample: str  # on a one-point form
    date: dt.date | None
    ratio: float | None
    required: float | None
    state: State
    faults: list[Notice]
    is_retest: bool  # by its own word, of a point that may be on another sheet
    on_layer_sheet: bool
    retested_by: "Point | None" = None
    retest_of: "Point | None" = None

    def give_way_to(self, retest: "Point") -> None:
        self.retested_by, retest.retest_of = retest, self


def points_on(report: FileResult, sheet: FormSheet) -> list[Point]:
    """With the retests that the sheet itself records already joined to their points."""
    if "compaction_ratio" not in sheet.values:
        return []
    faults = [notice for notice in report.notices if notice.sheet == sheet.sheet and notice.kind in _FAULTS]
    lines = list(_lines(sheet, faults))
    points = {index: line.point(report.path) for index, line in enumerate(lines) if line.is_used()}
    ratios = [line.number("compaction_ratio") for line in lines]
    for earlier, later in replacements(ratios, [line.text("retest_of") for line in lines]).items():
        if points[earlier].state is not State.DOUBTFUL:
            points[earlier].give_way_to(points[later])
    return list(points.values())


class _Line:
    """One line of a form's table, with the fields above the table; or a whole one-point form."""

    def __init__(self, sheet: FormSheet, number: int, faults: list[Notice]) -> None:
        self._sheet, self._number, self._faults = sheet, number, faults
        self._form = FORMS[sheet.form_id]

    def text(self, name: str) -> str:
        value = self._value(name)
        return f"{value:.15g}" if isinstance(value, float) else " ".join(str(value or "").split())

    def number(self, name: str) -> float | None:
        value = self._value(name)
        if is_blank(value) or isinstance(value, CellError):
            return None
        try:
            return float(self._form.fields[name].quantity.read(value))
        except ReadingError:
            return None

    def is_used(self) -> bool:
        """A one-point form counts only where it was meant to give a K."""
        if self._number:
            own = (name for name, field in self._form.fields.items() if field.rows and name != "position")
            return any(map(self.text, own))
        measured = self._faults or self.text("dry_density") or self.text("wet_density")
        return bool(measured and (self.text("max_dry_density") or self.text("required")))

    def point(self, path: Path) -> Point:
        item, layer, place = self._where()
        day = self.number("date")
        return Point(
            path,
            self._sheet.sheet,
            self._number,
            self.text("project") or self.text("road"),
            item,
            layer,
            place,
            level=self.text("depth") or self.text("zone"),
            sample="" if self._number else self.text("sample"),
            date=(DAY_ZERO + dt.timedelta(day)).date() if day else None,
            ratio=self.number("compaction_ratio"),
            required=self.number("required"),
            state=self._state(),
            faults=self._faults,
            is_retest=bool(self.text("retest_of")) or self._says_retest(),
            on_layer_sheet=self._form.is_a_layer,
        )

    def _value(self, name: str) -> Any:
        value = self._sheet.values.get(name)
        if not isinstance(value, list):
            return value
        return value[self._number - 1] if self._number <= len(value) else None

    def _where(self) -> tuple[str, str, str]:
        """The work item, layer and place. A one-point form has no cell for its layer, but may name it."""
        if self._number:
            place = " ".join(filter(None, [self.text("chainage"), self.text("position")]))
            return self.text("item"), self.text("layer" if "layer" in self._form.fields else "sample"), place
        texts = [self.text(name) for name in ("item", "location", "sample", "depth", "description")]
        named = next(filter(None, map(_NAMES_A_LAYER.search, texts)), None)
        item, place = (
            re.sub(r"\(\s*\)", "", _NAMES_A_LAYER.sub("", text)).strip(" ,;-–") for text in texts[:2]
        )
        return item, named[0] if named else "", place

    def _says_retest(self) -> bool:
        words = (fold(self.text(name)) for name in (["comment"] if self._number else ["sample", "remarks"]))
        return any(_SAYS_RETEST.search(text) and not _ASKS_FOR_RETEST.search(text) for text in words)

    def _state(self) -> State:
        verdict = self.text("verdict")
        if self._faults or self.number("compaction_ratio") is None:
            return State.DOUBTFUL
        if verdict in PASSED or verdict in FAILED:
            return State.PASSED if verdict in PASSED else State.FAILED
        return State.DOUBTFUL if self.text("required") else State.UNJUDGED


def _lines(sheet: FormSheet, faults: list[Notice]) -> Iterator[_Line]:
    """A fault in a line of the table is that point's own; any other bears on every point."""
    ratios = sheet.values["compaction_ratio"]
    if not isinstance(ratios, list):
        yield _Line(sheet, 0, faults)
        return
    for row in range(len(ratios)):
        yield _Line(sheet, row + 1, [fault for fault in faults if fault.row in (row, None)])
