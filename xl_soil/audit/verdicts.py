"""Accounts for every K and every pass: each is traced to its readings, or the trail's end is named."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xl_soil.audit import pass_words
from xl_soil.audit.comparison import Comparison, Result
from xl_soil.audit.findings import TYPED_OVER, Kind, ends_of
from xl_soil.audit.search import roles
from xl_soil.audit.search.lines import Sheet
from xl_soil.audit.search.numbers import DOWN, Cell, Line, Number
from xl_soil.audit.search.operands import Operands
from xl_soil.headings import vocabulary
from xl_soil.language import Text, fold
from xl_soil.methods.compaction_control import reaches

_USUAL = (85, 90, 92, 93, 95, 96, 97, 98, 100)
_ROWS_BELOW = 12  # from the last K to a conclusion
_OF_ALL = re.compile(r"\b(?:deu|tat ca|moi diem|all|every)\b")
_BORDERLINE = Text(
    "có hai cách hiểu: K sát mức yêu cầu, và các số đã ghi không đủ chữ số để phân định",
    "two readings are possible: K is at the limit, and the recorded digits cannot settle it",
)
_ROUNDING = Text("do làm tròn các kết quả trung gian", "earlier results were rounded")
_AGAINST = Text("K = {ratio} %, yêu cầu {required} %", "K is {ratio} % against {required} % required")
_TWO_LIMITS = Text("bảng ghi nhiều mức yêu cầu khác nhau", "the sheet states several requirements")
_OTHER_REASON = Text(
    "có hai cách hiểu: kết luận sai, hoặc điểm này không đạt vì lý do khác",
    "two readings are possible: the verdict is wrong, or the point fails for another reason",
)
_SOME_FAIL = Text("điểm ở ô {cells} không đạt", "the point at {cells} fails")
_WHOLE_LAYER = Text(
    "có hai cách hiểu: kết luận chung sai, hoặc quy định cho phép điểm ở ô {cells} không đạt",
    "two readings are possible: the overall verdict is wrong, or the specification lets {cells} fall short",
)
_NO_K = Text("không thấy kết luận này dựa trên K nào", "no K was found on which this verdict rests")
_UNKNOWN_WORD = Text(
    "K không đạt yêu cầu, và không rõ “{word}” có phải là kết luận Đạt không",
    "K falls short, and it is not known whether “{word}” is a pass",
)
_NO_REQUIREMENT = Text("không tìm thấy độ chặt yêu cầu", "the required K was not found")
_NO_READINGS = Text(
    "chỉ lần được đến “{label}” ở ô {cell}: không tìm thấy đủ số liệu để tính nó",
    "the trail ends at “{label}” in {cell}: not all its readings were found",
)
_OTHER_FORMULA = Text(
    "chỉ lần được đến “{label}” ở ô {cell}: công thức ={formula} không phải của phép thử nào đã biết",
    "the trail ends at “{label}” in {cell}: the formula ={formula} is none of our methods",
)
_IGNORES_OVERSIZE = Text(
    "có hai cách hiểu: K chưa hiệu chỉnh theo hạt quá cỡ ở ô {cell}, hoặc γmax đã được hiệu chỉnh sẵn",
    "two readings are possible: K ignores the oversize in {cell}, or γmax is corrected already",
)


@dataclass
class Verdict:
    """One point's K against its requirement, or a conclusion on all the points."""

    ratio: Number
    required: Number
    cell: Cell | None  # without one, the verdict is the one that the recorded K gives
    recorded: bool
    right: bool
    kind: Kind | None = None
    causes: tuple[Text, ...] = ()
    origin: Result | None = None  # the mistake from which it follows
    is_overall: bool = False


class Gap(NamedTuple):
    """Values of K or verdicts that could not be checked for one reason."""

    cells: list[Cell]
    reason: Text
    kind: Kind = "unchecked"


def percent(number: Number, value: float | None = None) -> float:
    return round((number.value if value is None else value) * roles.scale_of(number, "ratio", 1), 9)


def trail_end(number: Number, role: str, comparison: Comparison) -> Text:
    """Return why a result could not be computed again."""
    is_unknown = comparison.search.book.formula(number.cell) and number.line not in comparison.search.matches
    text = _OTHER_FORMULA if is_unknown else _NO_READINGS
    cell = "!".join(filter(None, [number.cell.sheet, number.cell.address]))
    return text.fill(label=roles.ROLES[role].label, cell=cell, formula=number.formula[:60].lstrip("+"))


class Verdicts:
    """The verdicts of one sheet."""

    def __init__(self, sheet: Sheet, comparison: Comparison) -> None:
        self._sheet, self._comparison, self._search = sheet, comparison, comparison.search
        self.judged: list[Verdict] = []
        self.gaps: list[Gap] = []
        self.requirements: dict[Line, None] = {}
        self.trail_ends: set[Number] = set()
        self.ratios = [line for line in sheet.lines if self._is_ratio(line)]
        self._words = dict(self._pass_words())
        said = dict(self._verdicts_by_point())
        for line in self.ratios:
            self._check_line(line, said)
        self._check_conclusions({cell for cell, _ in said.values()})

    def _is_ratio(self, line: Line) -> bool:
        role = self._search.known.get(line) or next(iter(line.names), "")
        return role == "ratio" and not line.in_text and not line.summary and bool(roles.scales(line, role))

    def _pass_words(self) -> Iterator[tuple[Cell, bool]]:
        """Yield each cell that says pass or fail. A tick says what the heading of its column does."""
        texts = self._sheet.texts
        words = {c: said for c, text in texts.items() if (said := vocabulary.verdict_in(text)) is not None}
        headings = {
            cell: said
            for cell, said in words.items()
            for other in (cell._replace(column=cell.column + step) for step in (-1, 1))
            if words.get(other) == (not said)
            and not any(line.index(cell) in line.by_index for line in self.ratios)
        }
        by_column = {cell.column: said for cell, said in headings.items()}
        for cell, text in texts.items() if headings else ():
            if text.lower() in pass_words.TICKS and cell.column in by_column:
                words[cell] = by_column[cell.column]
        return ((cell, said) for cell, said in words.items() if cell not in headings)

    def _verdicts_by_point(self) -> Iterator[tuple[Number, tuple[Cell, bool]]]:
        """Yield each K with its verdict: the one whose formula reads it, or else the nearest."""
        book, found = self._search.book, defaultdict(list)
        by_position = defaultdict(list)
        for number in (number for line in self.ratios for number in line.filled):
            by_position[number.line.axis, number.line.index(number.cell)].append(number)
        for cell, said in self._words.items():
            read = book.read_by(cell)
            options = [number for number in read if number.line in self.ratios]
            if not read:
                beside = (*by_position[DOWN, cell.row], *by_position[3 - DOWN, cell.column])
                options = [
                    n for n in beside if n.line.axis == DOWN or -20 < cell.row - n.cell.row < _ROWS_BELOW
                ]
                # Of a plain and a corrected K, or of stacked reports, it goes with the last before it.
                options.sort(key=lambda n: (n.cell > cell, _steps(n.cell, cell)))
            if options and (read or self._is_of_point(cell, options[0])):
                found[options[0]].append((not read, _steps(options[0].cell, cell), cell, said))
        return ((number, min(each)[2:]) for number, each in found.items())

    def _is_of_point(self, cell: Cell, ratio: Number) -> bool:
        """Return False for a verdict on the water content, and for one verdict under a row of points."""
        top, (first, *others) = ratio.line.first, ratio.line.filled[:20]
        beside = (cell._replace(column=other.cell.column) for other in others)
        is_alone = ratio is first and others and not any(map(self._sheet.texts.get, beside))
        if is_alone and ratio.line.axis != DOWN:
            return False
        before = (
            [cell._replace(row=top.row - up) for up in (1, 2, 3)]
            if ratio.line.axis == DOWN
            else [cell._replace(column=column) for column in range(top.column)]
        )
        heading = " ".join(self._sheet.texts.get(each, "") for each in before)
        return vocabulary.says(heading, "ratio") or not vocabulary.says(heading, "moisture")

    def _texts_after(self, cell: Cell, line: Line) -> list[Cell]:
        """Return the texts that closely follow a cell in its point's row or column."""
        rows, columns = (0, 1) if line.axis == DOWN else (1, 0)
        cells = (Cell(cell.sheet, cell.row + rows * n, cell.column + columns * n) for n in (1, 2, 3))
        return [each for each in cells if any(map(str.isalpha, self._sheet.texts.get(each, "")))]

    def _may_fail_otherwise(self, cell: Cell, line: Line) -> bool:
        """Return whether a fail may rest on more than K: on other cells, on W0, or on a remark."""
        if formula := self._search.book.formula(cell):
            return len(formula.references) > 2
        return "optimum_water" in self._sheet.constants or bool(self._texts_after(cell, line))

    def _check_line(self, line: Line, said: dict[Number, tuple[Cell, bool]]) -> None:
        operands = self._search.operands(line)
        named = [o for o in operands.by_label("required") if o.lines[0] in o.lines[0].own_members(line)]
        usual = [
            o for o in operands.by_size("required") if all(percent(n) in _USUAL for n in o.lines[0].numbers)
        ]
        limits = named or (usual if len({each.lines[0].typical for each in usual}) == 1 else [])
        limits = [each for each in limits if not each.lines[0].in_text] or limits
        ends: defaultdict[object, list[tuple[Cell, Text]]] = defaultdict(list)
        for number in (number for number in line.filled if number not in self._comparison.totals):
            cell, recorded = said.get(number, (None, None))
            required = self._required(
                number, cell, [n for each in limits for n in each.at(number) if n.value]
            )
            if required:
                self.requirements |= dict.fromkeys(each.line for each in required if each.line.words)
                self.judged.append(self._judge(number, required, cell, recorded))
            if end := self._untraced(number, "ratio"):
                self.trail_ends.add(end[0])
                ends[end[0].line].append((number.cell, trail_end(*end, self._comparison)))
            elif cell and not required:
                ends[None].append((cell, _NO_REQUIREMENT))
            elif required and not cell and not self.judged[-1].right and len(line.filled) > 1:
                for other in self._texts_after(number.cell, line)[:1]:
                    word = self._sheet.texts[other]
                    if other not in self._words and pass_words.conclusion_in(word) is None:
                        ends["word"].append((other, _UNKNOWN_WORD.fill(word=word[:40])))
        self.gaps += [Gap([cell for cell, _ in each], each[0][1]) for each in ends.values()]
        self._check_oversize(line, operands)

    def _check_oversize(self, line: Line, operands: Operands) -> None:
        """Doubt each K that is not corrected although its point has more than 5 % of oversize."""
        match = self._search.matches.get(line)
        if not match or match.route.is_copy or {*roles.CORRECTED.values(), "oversize"} & {*match.operands}:
            return
        for each in (o for o in operands.by_label("oversize") if o.lines[0] not in self._search.known):
            coarse = {n.cell: o.cell for n in line.filled for o in each.at(n) if o.value * each.scale > 5}
            if coarse and len(each.lines[0].numbers) >= min(len(line.numbers), 2):
                cause = _IGNORES_OVERSIZE.fill(cell=min(coarse.values()).address)
                self.gaps.append(Gap([*coarse], cause, "unsure"))

    def _required(self, ratio: Number, cell: Cell | None, stated: list[Number]) -> list[Number]:
        """Return the requirement that the verdict's formula reads, or else those that the sheet states."""
        book = self._search.book
        own = [n for n in stated if ratio.line.index(n.cell) == ratio.line.index(ratio.cell)]
        stated = (own if ratio.line.axis == DOWN or len(ratio.line.numbers) == 1 else []) or stated
        if not (cell and (formula := book.formula(cell))):
            return stated
        read = [number for number in book.read_by(cell) if number is not ratio]
        typed = [Line([Number(cell, value, 0.0)], in_text=True).numbers[0] for value in formula.literals]
        cells, literals = ([n for n in each if 80 <= percent(n) <= 103] for each in (read, typed))
        return cells[:1] or stated + [n for n in literals if percent(n) != 100][:1]

    def _untraced(self, number: Number, role: str) -> tuple[Number, str] | None:
        """Return the result behind a K at which the trail ends, or None if it reaches the readings."""
        result = self._comparison.results.get(number)
        if not result:
            is_unmatched = role == "wet_density" and self._search.book.formula(number.cell)
            is_step = role in ("ratio", "dry_density", "corrected_dry") or is_unmatched
            return (number, role) if is_step or number in self._comparison.lacking else None
        ends = (
            self._untraced(each, need)
            for need, numbers in result.inputs.items()
            for each in numbers[:1]
            if need in roles.ROLES
        )
        return next(filter(None, ends), None)

    def _judge(
        self, number: Number, required: Sequence[Number], cell: Cell | None, said: bool | None
    ) -> Verdict:
        result, written = self._comparison.results.get(number), percent(number)
        ratio, limit = percent(number, result.right) if result else written, min(required, key=percent)
        implied = reaches(written, percent(limit))
        point = Verdict(
            number, limit, cell, implied if said is None else said, reaches(ratio, percent(limit))
        )
        strictest = max(map(percent, required))
        if said is not None and point.right and not reaches(ratio, strictest):
            point.right = said
            if said:
                against = _AGAINST.fill(ratio=round(ratio, 1), required=strictest)
                point.kind, point.causes = "unsure", (_TWO_LIMITS, against)
        elif point.recorded != point.right:
            against = _AGAINST.fill(ratio=round(ratio, 1), required=percent(limit))
            blur = percent(number, result.match.slack(number, result.inputs) if result else number.step / 2)
            if point.recorded and not implied:  # the recorded K fails too
                blur = 0
            if result and result.differs and point.recorded == implied:
                point.kind, point.origin = result.kind, result.origin or result
            elif abs(ratio - percent(limit) + 0.05) <= min(blur, 0.5) or ratio < percent(limit) <= round(
                ratio, 1
            ):
                point.kind, point.causes = "note", (_BORDERLINE, against)
            elif point.recorded == implied:
                point.kind, point.causes = "wrong", (_ROUNDING, against)
            elif not point.recorded and cell and self._may_fail_otherwise(cell, number.line):
                point.kind, point.causes = "unsure", (against, _OTHER_REASON)
            else:
                formulas, words = self._sheet.grid.formulas, list(self._words)[:200]
                is_typed = cell and cell[1:] not in formulas and any(each[1:] in formulas for each in words)
                point.kind, point.causes = "wrong", (against, *[TYPED_OVER] * bool(is_typed))
        return point

    def _check_conclusions(self, of_points: set[Cell]) -> None:
        """Check each verdict under a table against all its points, and list the passes that are left."""
        texts, left = self._sheet.texts, []
        by_line = defaultdict(list)
        for point in self.judged:
            by_line[point.ratio.line].append(point)
        for cell, text in texts.items():
            said = self._words.get(cell) if pass_words.is_unmistakable(text) else None
            said = pass_words.conclusion_in(text) if said is None and len(text) > 8 else said
            if said is None or cell in of_points or self._is_a_link(cell):
                continue
            above = [line for line in self.ratios if 0 <= cell.row - line.last.row <= _ROWS_BELOW]
            formula = self._search.book.formula(cell)
            is_own = (
                cell not in self._words or not formula or "COUNT" in formula.shape or "MIN" in formula.shape
            )
            if above and is_own and (cell.row > above[-1].last.row or len(above[-1].numbers) == 1):
                if points := by_line[above[-1]]:
                    self.judged.append(_conclusion(cell, text, said, points))
                else:
                    self.gaps += [Gap([cell], _NO_REQUIREMENT)] * said
            elif said:
                left.append(cell)
        self.gaps += [Gap(left, _NO_K)] * bool(left)

    def _is_a_link(self, cell: Cell) -> bool:
        """Return whether a verdict only repeats another cell, where it is accounted for."""
        formula = self._search.book.formula(cell)
        return bool(formula and formula.shape == "@")


def _conclusion(cell: Cell, text: str, said: bool, points: list[Verdict]) -> Verdict:
    failing = [point for point in points if not point.right]
    first = (failing or points)[0]
    is_overall = len(points) > 1 or bool(first.cell)
    overall = Verdict(first.ratio, first.required, cell, said, said and not failing, is_overall=is_overall)
    if said and failing:
        cells = ends_of([point.ratio.cell.address for point in failing])
        overall.origin = next((point.origin for point in failing if point.origin), None)
        if overall.origin:
            overall.kind = overall.origin.kind
        elif len(points) == 1 or _OF_ALL.search(fold(text)) or any(each.kind == "wrong" for each in failing):
            overall.kind = "note" if first.kind == "note" else "wrong"
            overall.causes = (_SOME_FAIL.fill(cells=cells),)
        else:
            overall.kind, overall.causes = "unsure", (_WHOLE_LAYER.fill(cells=cells),)
    return overall


def _steps(first: Cell, second: Cell) -> int:
    return abs(first.row - second.row) + abs(first.column - second.column)
