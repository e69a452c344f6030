"""Finds the requirement and the verdicts that go with a line of K, and checks them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from xl_soil.audit.findings import FOLLOWS, ROUNDING, TYPED_OVER, Kind
from xl_soil.audit.search import reports
from xl_soil.audit.search.lines import ACROSS, DOWN, Line, Number, cell_of, references
from xl_soil.audit.search.ties import Operand, scale_of, scales_for
from xl_soil.audit.working import Working
from xl_soil.headings import vocabulary
from xl_soil.headings.labels import Place
from xl_soil.language import Text, fold
from xl_soil.methods.compaction_control import meets_compaction
from xl_soil.worksheet import REGISTERED

_MEETS = REGISTERED[meets_compaction.__name__]
_USUAL = (85, 90, 92, 93, 95, 96, 97, 98, 100)
_REACH = 6  # lines from K to its verdicts
_BRANCHES = re.compile(r'(>=?|<=?)[^"]*"([^"]*)"\s*[,;]\s*"([^"]*)"')
_OF_ALL = re.compile(r"\b(?:deu|tat ca|moi diem|all|every)\b")
_TICKS = ("x", "v", "+", "✓", "✔", "√")
_BORDERLINE = Text(
    "có hai cách hiểu: K sát mức yêu cầu, và các số đã ghi không đủ chữ số để phân định",
    "two readings are possible: K is at the limit, and the recorded digits cannot settle it",
)
_UNROUNDED = Text(
    "K chỉ đạt khi làm tròn đến 0,1 %, còn bảng so sánh K chưa làm tròn",
    "K passes only as rounded to 0.1 %, and the sheet compares it unrounded",
)
_AGAINST = Text("K = {ratio} %, yêu cầu {required} %", "K is {ratio} % against {required} % required")
_WHOLE_LAYER = Text(
    "có hai cách hiểu: kết luận chung sai, hoặc quy định cho phép điểm {cells} không đạt",
    "two readings are possible: the overall verdict is wrong, or the specification lets {cells} fall short",
)


class Judged(NamedTuple):
    """One point's K against its requirement."""

    ratio: Number
    required: Number
    place: Place | None  # of the verdict; without one, the verdict is that of the recorded K
    recorded: bool
    right: bool
    kind: Kind | None = None
    causes: tuple[Text, ...] = ()


def _percent(number: Number) -> float:
    return round(number.value * scale_of(number, "ratio", 1), 9)


def _meets(ratio: float, required: Number) -> bool:
    return bool(_MEETS.body(ratio, _percent(required)))


class Verdicts:
    def __init__(self, working: Working) -> None:
        self._working, self._roles, self._grid = working, working.roles, working.roles.sheet.grid
        self.judged: list[Judged] = []
        self.unchecked: list[Place] = []
        self.unread: list[Place] = []
        self.requirements: dict[Line, Line] = {}
        self.lines: dict[Line, list[Place]] = {}  # the verdicts of each line of K
        self._seen: set[Place] = set()
        lines = [
            line
            for line in self._roles.sheet.lines
            if self._roles.role_of(line) == "ratio" and not line.stated and scales_for(line, "ratio")
        ]
        # Of a plain and a corrected K, the verdict goes with the later.
        for line in sorted(lines, key=lambda line: (line.axis is None, -line.first[0], -line.first[1])):
            if not line.parent:
                self._check(line)
        if lines:
            self.unread = self._unread(lines)

    def _unread(self, lines: list[Line]) -> list[Place]:
        """A pass that stands among or under the points, and that no check took."""
        top, numbers = min(line.first[0] for line in lines), self._roles.sheet.numbers
        rows = {row for row, _ in numbers}
        return [
            (row, column)
            for (row, column), text in self._roles.sheet.texts.items()
            if row >= top
            and (row, column) not in self._seen
            and len(text) > 2
            and (vocabulary.conclusion_in(text) if row in rows or len(text) > 15 else False)
        ][:1]

    def _check(self, line: Line) -> None:
        required = self._requirement(line)
        words = self._ticks(line) or self._words(line, required)
        required = required or self._unlabelled_requirement(line, words)
        self._seen.update(place for place, _ in words.values())
        if not required:
            self.unchecked += [place for place, _ in words.values()][:1]
            return
        self.requirements[line] = required
        if words:
            self.lines[line] = [place for place, _ in words.values()]
        self._roles.used.add(required)
        self._roles.known.setdefault(required, "required")
        points = [
            self._judge(number, limit, *words.get(position, (None, None)))
            for position, number in enumerate(line.numbers)
            if (limit := self._limit(required, line, position))
        ]
        self.judged += points
        if line.axis is not None and points:
            self.judged += self._overall(line, points)

    def _limit(self, required: Line, line: Line, position: int) -> Number | None:
        operand = Operand((reports.constant_at(required, line, position),))
        return next(iter(operand.numbers(line, position, False)), None)

    def _candidates(self, line: Line) -> list[Line]:
        return [
            other
            for other in self._roles.near(line)
            if self._roles.known.get(other, "required") == "required"
            and (other.axis is None or other.runs_beside(line))
            and scales_for(other, "required")
            and other in reports.own_members(other, line)
        ]

    def _requirement(self, line: Line) -> Line | None:
        """A cell of its own counts for more than a K95 in a title."""
        named = [other for other in self._candidates(line) if "required" in other.hints]
        return min(
            named,
            key=lambda other: (other.axis is None, other.words == ("Kyc",) and other.stated),
            default=None,
        )

    def _unlabelled_requirement(self, line: Line, words: dict[int, tuple[Place, bool]]) -> Line | None:
        usual = [o for o in self._candidates(line) if all(_percent(n) in _USUAL for n in o.numbers)]
        for place, _ in list(words.values())[:3]:
            formula = self._grid.formulas.get(place, "")
            if read := [
                other for other in usual if set(references(formula)) & {n.place for n in other.numbers}
            ]:
                return read[0]
            if typed := re.search(r"[<>]=?\s*(0\.[89]\d*|[89]\d|100)\b(?!\.)", formula):
                return Line(
                    [Number(place, float(typed[1]), 0)], None, stated=True, typed_in=True, family=[line]
                )
        usual = [
            other for other in usual if other.hints in ((), ("ratio",), ("ratio", "k")) and other is not line
        ]
        return usual[0] if len({other.typical for other in usual}) == 1 else None

    def _words(self, line: Line, required: Line | None) -> dict[int, tuple[Place, bool]]:
        """By point, the cell of its verdict and what that says."""
        for places in self._places(line):
            cells = {
                position: self._grid.at(*place)
                for position, place in places.items()
                if place not in self._seen
            }
            texts = {
                position: cell
                for position, cell in cells.items()
                if isinstance(cell, str | bool) and cell != ""
            }
            said = {position: vocabulary.verdict_in(cell) for position, cell in texts.items()}
            if line.axis is None and said == {0: None}:  # a single test may end in a sentence
                said = {0: vocabulary.conclusion_in(texts[0])}
            known = {p: (places[p], verdict) for p, verdict in said.items() if verdict is not None}
            if 2 * len(known) > len(texts) and 2 * len(known) >= min(len(places), 4):
                return known
            if meanings := self._learnt(line, required, places, texts):
                return {p: (places[p], meanings[text]) for p, text in texts.items() if text in meanings}
        return {}

    def _ticks(self, line: Line) -> dict[int, tuple[Place, bool]]:
        """Verdicts as a mark under a heading such as Đạt or Không đạt."""
        found: dict[int, tuple[Place, bool]] = {}
        for places in self._places(line) if line.axis is not None else ():
            row, column = places[0]
            before = [(row - by, column) if line.axis == DOWN else (row, column - by) for by in range(1, 5)]
            heading = next(filter(None, map(self._roles.sheet.texts.get, before)), "")
            if (said := vocabulary.verdict_in(heading)) is not None:
                marks = ((p, at, str(self._grid.at(*at)).strip().lower()) for p, at in places.items())
                found |= {p: (at, said) for p, at, mark in marks if mark in _TICKS and at not in self._seen}
        return found

    def _places(self, line: Line) -> Iterator[dict[int, Place]]:
        """Where the verdicts may be: a few lines on from K, or for a single test, anywhere just after it."""
        row, column = line.first
        if line.axis is None:
            for down in range(_REACH):
                width = len(self._grid.rows[row + down]) if row + down < len(self._grid.rows) else 0
                yield from (
                    {0: (row + down, at)} for at in range(0 if down else column + 1, min(width, column + 12))
                )
            return
        for by in (*range(1, _REACH + 1), -1):
            down, across = by * (line.axis == ACROSS), by * (line.axis == DOWN)
            if row + down >= 0 and column + across >= 0:
                yield {p: (n.place[0] + down, n.place[1] + across) for p, n in enumerate(line.numbers)}

    def _learnt(
        self, line: Line, required: Line | None, places: dict[int, Place], texts: dict[int, str | bool]
    ) -> dict[str | bool, bool]:
        """Words of any language: from the formula that writes them, or because they part high K from low."""
        for position in list(texts)[:3]:
            formula = self._grid.formulas.get(places[position], "")
            read, found = references(formula), _BRANCHES.search(formula)
            if found and read[:1] == [line.numbers[position].place]:
                return {found[2]: found[1][0] == ">", found[3]: found[1][0] == "<"}
        if len(set(texts.values())) != 2 or len(texts) < max(4, len(places) - 1):
            return {}
        required = required or self._unlabelled_requirement(line, {})
        passes: defaultdict[str | bool, list[bool]] = defaultdict(list)
        for position, text in texts.items():
            if required and (limit := self._limit(required, line, position)):
                passes[text].append(_meets(_percent(line.numbers[position]), limit))
        meanings = {text: 2 * sum(each) > len(each) for text, each in passes.items()}
        misfits = sum(each.count(not meanings[text]) for text, each in passes.items())
        return meanings if len(set(meanings.values())) == 2 and misfits <= (len(texts) >= 8) else {}

    def _judge(self, number: Number, limit: Number, place: Place | None, said: bool | None) -> Judged:
        worked, written = self._working.cells.get(number.place), _percent(number)
        ratio = worked.right * worked.scale if worked and worked.right == worked.right else written
        implied = _meets(written, limit)
        point = Judged(number, limit, place, implied if said is None else said, _meets(ratio, limit))
        if point.recorded == point.right:
            return point
        against = _AGAINST.fill(ratio=round(ratio, 2), required=_percent(limit))
        if point.right and ratio < _percent(limit):
            return point._replace(kind="note", causes=(_UNROUNDED,))
        if worked and worked.is_wrong and point.recorded == implied:
            named = (cause for cause in worked.causes if not cause.en.startswith("follows"))
            return point._replace(
                kind=worked.kind, causes=(FOLLOWS.fill(cells=cell_of(number.place)), *named)
            )
        reach = worked.doubt * worked.scale if worked else number.step * scale_of(number, "ratio", 1) / 2
        if _meets(ratio - reach, limit) != _meets(ratio + reach, limit) and (not worked or reach < 0.3):
            return point._replace(kind="note", causes=(_BORDERLINE, against))
        if point.recorded == implied:
            return point._replace(kind="wrong", causes=(ROUNDING,))
        others = self.lines.get(self._roles.sheet.line_at[number.place], [])[:50]
        typed_over = place not in self._grid.formulas and any(at in self._grid.formulas for at in others)
        return point._replace(kind="wrong", causes=(against, *[TYPED_OVER] * typed_over))

    def _overall(self, line: Line, points: list[Judged]) -> Iterator[Judged]:
        """A verdict under the table, on the whole layer."""
        last = max(line.last[0], *(point.place[0] for point in points if point.place), 0)
        failing = [point for point in points if not point.right]
        for row in range(last + 1, min(last + 1 + _REACH, len(self._grid.rows))):
            for column, cell in enumerate(self._grid.rows[row]):
                said = vocabulary.conclusion_in(cell) if (row, column) not in self._seen else None
                if said is not None:
                    self._seen.add((row, column))
                    overall = Judged(
                        (failing or points)[0].ratio, points[0].required, (row, column), said, not failing
                    )
                    cells = ", ".join(cell_of(point.ratio.place) for point in failing)
                    if not said or not failing:
                        yield from [overall] * (said == (not failing))
                    elif any(point.kind == "wrong" for point in failing) or _OF_ALL.search(fold(cell)):
                        yield overall._replace(kind="wrong", causes=(FOLLOWS.fill(cells=cells),))
                    else:
                        yield overall._replace(kind="unsure", causes=(_WHOLE_LAYER.fill(cells=cells),))
                    return
