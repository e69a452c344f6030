"""Audits a sheet of any layout by the ties between its numbers."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from xl_soil.audit.findings import LACKS_READINGS, FileAudit, Finding, Point, Taken
from xl_soil.audit.peaks import peaks
from xl_soil.audit.search.lines import DOWN, Line, Number, cell_of
from xl_soil.audit.search.routes import ROLES, routes_to
from xl_soil.audit.search.search import Search
from xl_soil.audit.search.sheet import Sheet
from xl_soil.audit.search.ties import Tie
from xl_soil.audit.verdicts import Verdicts
from xl_soil.audit.working import Worked, Working
from xl_soil.files.formats.grid import Grid
from xl_soil.headings import vocabulary
from xl_soil.headings.labels import Place
from xl_soil.language import Text
from xl_soil.problems import NUM
from xl_soil.worksheet import REGISTERED

_VERDICT = REGISTERED["meets_compaction"].result.label

_UNUSED = Text(
    "cột số “{label}” ({cells}) không được soát", "the numbers “{label}” ({cells}) were not checked"
)
_NO_REQUIREMENT = Text(
    "không kiểm tra được kết luận: không tìm thấy K yêu cầu",
    "the verdicts cannot be checked: no required K was found",
)
_UNREAD_VERDICT = Text(
    "kết luận này không được soát: không rõ nó dựa trên số nào",
    "this verdict was not checked: it is not clear which numbers it rests on",
)
_AS_FRACTION = Text(
    "độ ẩm ghi dưới dạng tỉ số: 0,2 là 20 %", "water content is written as a fraction: 0.2 for 20 %"
)
_IMPOSSIBLE = Text("các số liệu này không thể xảy ra", "these readings are impossible")
_OTHER_UNIT = Text(
    "có hai cách hiểu: cả dãy sai {factor} lần, hoặc một đơn vị ghi trên bảng không đúng",
    "two readings are possible: every value is out by a factor of {factor}, or a stated unit is wrong",
)
# How far apart honest readings of different places lie, as a share of their size.
_SPREAD = {"wet_density": 0.08, "dry_density": 0.08, "gross": 0.04, "tare": 0.02, "can": 0.05}
_MEASURED = {
    "can_wet",
    "can_dry",
    "gross",
    "wet_soil",
    "dry_soil",
    "remaining",
    "water_content",
    "wet_density",
}


class SheetAudit:
    def __init__(self, grid: Grid) -> None:
        self.sheet = Sheet(grid)
        self.roles = Search(self.sheet).roles
        self._working = Working(self.roles)
        self._verdicts = Verdicts(self._working)
        self._peaks = list(peaks(self._working))
        for peak in self._peaks:
            self.roles.used.add(peak.line)
            self.roles.known.setdefault(peak.line, peak.role)
        self.checked = {
            *self._working.cells,
            *(point.place for point in self._verdicts.judged if point.place),
            *(peak.number.place for peak in self._peaks),
        }
        self._turned = {
            point.ratio.place: point.right
            for point in self._verdicts.judged
            if point.kind in ("wrong", "unsure")
        }
        self._readers: defaultdict[Place, list[Place]] = defaultdict(list)
        for worked in (worked for worked in self._working.cells.values() if worked.is_wrong):
            for number in (number for numbers in worked.inputs for number in numbers):
                self._readers[number.place].append(worked.number.place)

    def report(self, audit: FileAudit) -> None:
        audit.checked += len(self.checked)
        audit.findings += [*self._differences(), *self._notes(), *self._unchecked()]
        audit.taken += self._taken()
        audit.points += self._points()

    def _differences(self) -> Iterator[Finding]:
        name = self.sheet.grid.name
        for point in self._verdicts.judged:
            if point.kind and point.place:
                line = self.sheet.line_at[point.ratio.place]
                yield Finding(
                    point.kind,
                    name,
                    cell_of(point.place),
                    point.causes,
                    _VERDICT,
                    self._name(line, point.ratio),
                    recorded=point.recorded,
                    right=point.right,
                    verdict=None if point.kind == "note" else point.right,
                    used=_listed([point.ratio.place, point.required.place]),
                )
        yield from (
            self._finding(worked) for _, worked in sorted(self._working.cells.items()) if worked.is_wrong
        )
        for peak in (peak for peak in self._peaks if peak.kind):
            role = ROLES[peak.role]
            yield Finding(
                peak.kind or "note",
                name,
                cell_of(peak.number.place),
                peak.causes,
                role.label,
                "",
                role.kind,
                peak.number.value * peak.scale,
                peak.right,
                used=peak.used,
            )

    def _finding(self, worked: Worked) -> Finding:
        tie, number, role = worked.tie, worked.number, ROLES[worked.tie.route.role]
        # A mass whose unit is not stated, or a unit weight, stays as the sheet has it.
        is_converted = role.kind in ("%", "g/cm³") and math.log10(worked.scale).is_integer()
        scale, unit = (worked.scale, role.kind) if is_converted else (1, tie.result.unit.replace("day", ""))
        is_possible = worked.right == worked.right
        return Finding(
            worked.kind or "note",
            self.sheet.grid.name,
            cell_of(number.place),
            worked.causes if is_possible else self._impossible(worked),
            role.label,
            self._name(tie.result, number),
            unit,
            float(f"{number.value * scale:.15g}"),
            worked.right * scale if is_possible else NUM,
            self._turns(number.place),
            _listed(each.place for numbers in worked.inputs for each in numbers),
        )

    def _turns(self, place: Place) -> bool | None:
        """The right verdict, if this wrong cell led to the other."""
        turned = (self._turns(reader) for reader in self._readers.get(place, ()) if reader != place)
        return (
            self._turned[place] if place in self._turned else next((t for t in turned if t is not None), None)
        )

    def _impossible(self, worked: Worked) -> list[Text]:
        """In the method's own words, where the sheet has just its readings."""
        given = dict(zip(worked.tie.route.leaves, worked.tie.values(worked.inputs), strict=True))
        for function in (REGISTERED[name] for name in sorted(worked.tie.route.methods) if name):
            if all(parameter.name in given for parameter in function.parameters):
                problems = function.evaluate([given[p.name] for p in function.parameters]).problems
                if errors := [problem.text for problem in problems if problem.error]:
                    return errors
        return [_IMPOSSIBLE]

    def _notes(self) -> Iterator[Finding]:
        """A habit is noted once for its line."""
        noted = set()
        for worked in self._working.cells.values():
            if worked.kind == "note" and (worked.tie, worked.causes) not in noted:
                noted.add((worked.tie, worked.causes))
                yield self._finding(worked)
        name = self.sheet.grid.name
        waters = (line for line, role in self.roles.known.items() if role == "water_content")
        if fraction := next((line for line in waters if line.typical < 1 and line.unit != "fraction"), None):
            yield Finding("note", name, cell_of(fraction.first), [_AS_FRACTION], ROLES["water_content"].label)
        for tie in self.roles.ties.values():
            lines = [tie.result, *(operand.lines[0] for operand in tie.operands)]
            if (
                tie.route.role == "k"
                and tie.factor != 1
                and all(line.unit for line in lines)
                and "10" not in lines[0].label
            ):
                cause = _OTHER_UNIT.fill(factor=float(tie.factor))
                yield Finding("unsure", name, cell_of(tie.result.first), [cause], ROLES["k"].label)

    def _unchecked(self) -> Iterator[Finding]:
        name, roles = self.sheet.grid.name, self.roles
        for tie, number in self._working.lacking:
            yield Finding(
                "unchecked",
                name,
                cell_of(number.place),
                [LACKS_READINGS.fill(label=ROLES[tie.route.role].label)],
            )
        for place in self._verdicts.unchecked:
            yield Finding("unchecked", name, cell_of(place), [_NO_REQUIREMENT])
        for place in self._verdicts.unread if not self._verdicts.unchecked else ():
            yield Finding("unchecked", name, cell_of(place), [_UNREAD_VERDICT])
        for line in self.sheet.lines:
            role = roles.role_of(line)
            if line in roles.ties or line.stated or role == "other" or line.unit == "day":
                continue
            is_final = role in ("ratio", "k", "k20") or (role == "dry_density" and line.axis is not None)
            if not line.parent and ((is_final and line not in roles.used) or self._has_loose_readings(role)):
                yield Finding(
                    "unchecked", name, cell_of(line.first), [LACKS_READINGS.fill(label=ROLES[role].label)]
                )
            elif line.axis is not None and line not in roles.used:
                yield Finding(
                    "unused", name, cell_of(line.first), [_UNUSED.fill(label=line.label, cells=line.where)]
                )

    def _has_loose_readings(self, role: str) -> bool:
        """Whether a value that was taken as given has readings on the sheet that were not tied to it."""
        if role not in ("water_content", "wet_density"):
            return False
        loose = {self.roles.role_of(line) for line in self.sheet.lines if line not in self.roles.known}
        readings = {leaf for route in routes_to(role) for leaf in route.leaves if ROLES[leaf].kind == "g"}
        return any(ROLES[leaf].per_point for leaf in loose & readings)

    def _taken(self) -> Iterator[Taken]:
        name = self.sheet.grid.name
        for line, role in sorted(self.roles.known.items(), key=lambda pair: pair[0].first):
            tie = self.roles.ties.get(line)
            sources = (
                ", ".join(each.where for operand in tie.operands for each in operand.lines) if tie else ""
            )
            yield Taken(name, line.where, line.label, ROLES[role].label, sources)
        for line, places in self._verdicts.lines.items():
            cells = ":".join(dict.fromkeys(map(cell_of, (places[0], places[-1]))))
            yield Taken(name, cells, "", _VERDICT, f"{line.where}, {self._verdicts.requirements[line].where}")

    def verdict_places(self) -> dict[Line, list[Place]]:
        return self._verdicts.lines

    def _points(self) -> Iterator[Point]:
        """The readings behind each result. Those of a can count alone, too: they are often copied alone."""
        cells = self._working.cells
        behind: dict[Place, dict[Number, str]] = {}
        for place, worked in cells.items():  # sources come first
            behind[place] = {}
            for role, operand, numbers in zip(
                worked.tie.route.leaves, worked.tie.operands, worked.inputs, strict=True
            ):
                for number in numbers if not operand.summary or role == "water_content" else ():
                    is_own = ROLES[role].per_point or (
                        operand.lines[0].varies and role in ("can", "tare", "time", "h2")
                    )
                    behind[place] |= behind.get(number.place, {number: role} if is_own else {})
            if (
                worked.tie.route.role in ("water_content", "dry_density", "k")
                and not worked.tie.result.summary
            ):
                readings = behind[place]
                if len(readings) > 1 and (_MEASURED | {"h2", "flow"}) & set(readings.values()):
                    yield self._point(worked.tie, worked.number, readings)

    def _point(self, tie: Tie, number: Number, readings: dict[Number, str]) -> Point:
        bits = 0.0
        for reading, role in readings.items():
            line = self.sheet.line_at.get(reading.place)
            step = (
                min(reading.step, line.step if line else 1, 0.01 if "density" in role else 1)
                or reading.value / 1e3
            )
            step = min(step, 0.1) if role == "water_content" else step
            # A dry mass follows its wet mass closely, and runs on one specimen are meant to agree.
            spread = 0.01 if role == "can_dry" or tie.route.role == "k" else _SPREAD.get(role, 0.2)
            bits += math.log2(max(abs(reading.value) * spread / (step or 1), 1))
        values = tuple(sorted(round(reading.value, 9) for reading in readings))
        cells = _listed(sorted(reading.place for reading in readings))
        return Point(
            values, bits, self.sheet.grid.name, cells, self._name(tie.result, number), tie.result.where
        )

    def _name(self, line: Line, number: Number) -> str:
        """What the sheet calls a point: its sample, chainage or place."""
        if line.axis is None:
            return self.sheet.sample_near(number.place)
        row, column = number.place
        if line.axis == DOWN:
            texts = [self.sheet.texts.get((row, at)) for at in range(min(column, 8))]
        else:
            texts = [self.sheet.texts.get((at, column)) for at in range(row - 1, max(row - 40, -1), -1)]
            names = [text for text in texts if text and any(map(str.isdigit, text)) and len(text) < 24]
            texts = [*reversed(names[:2])]
        return next((text.strip() for text in texts if text and vocabulary.verdict_in(text) is None), "")


def _listed(places: Iterable[Place]) -> str:
    cells = list(dict.fromkeys(map(cell_of, places)))
    return ", ".join(cells) if len(cells) < 13 else f"{cells[0]}:{cells[-1]}"
