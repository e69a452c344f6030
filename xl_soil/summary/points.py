"""The density points on a form: a layer's sheet, a one-point form or the logbook."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from pathlib import Path
from typing import Any

from xl_soil.language import Text, text_of
from xl_soil.methods.layer import replacements
from xl_soil.numerals import DAY_ZERO
from xl_soil.problems import CellError, ReadingError
from xl_soil.quantity import is_blank
from xl_soil.records.results import FileResult, FormSheet, Notice
from xl_soil.summary.names import chainage_in, says_retest, split_layer, words
from xl_soil.verdicts import FAILED, PASSED, WITHHELD

_FAULTS = ("error", "doubt", "not_recalculated")


class State(Enum):
    PASSED = PASSED
    FAILED = FAILED
    TOLERATED = Text("Thiếu trong mức cho phép", "Within the shortfall")  # which its job allows
    DOUBTFUL = WITHHELD
    UNJUDGED = Text("Thiếu K yêu cầu", "No required K")
    INCOMPLETE = Text("Chưa đủ điểm", "Too few points")  # only of a layer


@dataclass(eq=False)
class Point:
    path: Path
    sheet: FormSheet
    line: int  # of its table, from 1; 0 on a one-point form
    project: str
    item: str
    layer: str
    place: str
    level: str  # its depth, or the logbook's zone
    sample: str  # on a one-point form
    date: dt.date | None
    measured: tuple[float | None, float | None]  # its wet and dry density
    ratio: float | None
    required: float | None
    max_density: float | None
    is_corrected: bool  # the form corrected γmax for this point's oversize
    proctor_report: str
    water_band: str
    points_needed: float | None
    state: State
    faults: list[Notice]
    is_retest: bool  # it says so itself; the first test may be on another sheet
    follows: str  # the text that may name the report which it retests
    remarks: list[Text] = field(default_factory=list)
    retested_by: "Point | None" = None
    retest_of: "Point | None" = None
    suggestion: "tuple[Point, Text] | None" = None  # a possible retest, and why it does not count

    @property
    def number(self) -> str:
        return self.sheet.number

    @property
    def is_issued(self) -> bool:
        return bool(self.sheet.issued_as)

    @property
    def on_layer_sheet(self) -> bool:
        return self.sheet.record.form.is_a_layer

    @property
    def day(self) -> dt.date:
        """The date for sorting: an undated test comes last."""
        return self.date or dt.date.max

    @cached_property
    def chainage(self) -> float | None:
        return chainage_in(self.place)

    @property
    def is_open_failure(self) -> bool:
        """A failure stays open until a retest gives a verdict: one that is in doubt closes nothing."""
        retest = self.retested_by
        while retest and retest.state not in (State.PASSED, State.FAILED, State.TOLERATED):
            retest = retest.retested_by
        return self.state is State.FAILED and not retest

    def source(self, with_line: bool = False) -> str:
        """Return its report's number if it was issued, or else its file and sheet."""
        where = [self.number] if self.is_issued else [self.path.name, self.sheet.sheet]
        return ", ".join([*where, *[f"#{self.line}"] * bool(with_line and self.line)])

    def names_report_of(self, other: "Point") -> bool:
        """Return whether it says that it retests the other's report, or one which that report replaced."""
        said = f" {' '.join(words(self.follows))} "
        numbers = (" ".join(words(number)) for number in other.sheet.issued_as or [other.number] if number)
        if self.on_layer_sheet:
            return said.strip() in numbers
        # In a remark, a bare figure such as 2 may be anything.
        return any(f" {number} " in said for number in numbers if not number.isdigit())

    def replace_by(self, retest: "Point") -> None:
        self.retested_by, retest.retest_of = retest, self


def points_on(report: FileResult, sheet: FormSheet) -> list[Point]:
    """Return a form's points, with the retests that the sheet itself records joined to them."""
    if "compaction_ratio" not in sheet.values:
        return []
    faults = [notice for notice in report.notices if notice.sheet == sheet.sheet and notice.kind in _FAULTS]
    lines = list(_lines(sheet, faults))
    points = {index: line.point(report.path) for index, line in enumerate(lines) if line.is_used()}
    ratios = [line.number("compaction_ratio") for line in lines]
    for earlier, later in replacements(ratios, [line.text("retest_of") for line in lines]).items():
        if points[earlier].state is not State.DOUBTFUL:
            points[earlier].replace_by(points[later])
    if sheet.values.get("layer_verdict") in PASSED:
        for point in points.values():
            if point.state is State.FAILED and not point.retested_by:
                point.state = State.TOLERATED
    return list(points.values())


class _Line:
    """One line of a form's table, with the fields above the table; or a whole one-point form."""

    def __init__(self, sheet: FormSheet, number: int, faults: list[Notice]) -> None:
        self._sheet, self._number, self._faults = sheet, number, faults
        self._form = sheet.record.form

    def text(self, name: str) -> str:
        return text_of(self._value(name))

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
            own = (name for name, column in self._form.fields.items() if column.rows and name != "position")
            return any(map(self.text, own))
        measured = self._faults or self.text("dry_density") or self.text("wet_density")
        return bool(measured and (self.text("max_dry_density") or self.text("required")))

    def point(self, path: Path) -> Point:
        item, layer, place = self._where()
        day = self.number("retest_date") or self.number("date")
        remarks = [self.text(name) for name in (["comment"] if self._number else ["sample", "remarks"])]
        follows = self.text("follows_report") or " ".join(filter(says_retest, remarks))
        return Point(
            path,
            self._sheet,
            self._number,
            self.text("project") or self.text("road"),
            item,
            layer,
            place,
            level=self.text("depth") or self.text("zone"),
            sample="" if self._number else self.text("sample"),
            date=(DAY_ZERO + dt.timedelta(day)).date() if day else None,
            measured=(self.number("wet_density"), self.number("dry_density")),
            ratio=self.number("compaction_ratio"),
            required=self.number("required"),
            max_density=self.number("max_dry_density"),
            is_corrected=self.number("corrected_max_density") not in (None, self.number("max_dry_density")),
            proctor_report=self.text("proctor_report"),
            water_band=self.text("water_band"),
            points_needed=self.number("points_needed"),
            state=self._state(),
            faults=self._faults,
            is_retest=bool(follows or self.text("retest_of")),
            follows=follows,
        )

    def _value(self, name: str) -> Any:
        value = self._sheet.values.get(name)
        if not isinstance(value, list):
            return value
        return value[self._number - 1] if self._number <= len(value) else None

    def _where(self) -> tuple[str, str, str]:
        """Return the work item, layer and place. A one-point form may name its layer in its heading."""
        if self._number:
            place = " ".join(filter(None, [self.text("chainage"), self.text("position")]))
            return self.text("item"), self.text("layer" if "layer" in self._form.fields else "sample"), place
        parts = [
            split_layer(self.text(name)) for name in ("item", "location", "sample", "depth", "description")
        ]
        return parts[0][1], ", ".join(dict.fromkeys(layer for layer, _ in parts if layer)), parts[1][1]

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
