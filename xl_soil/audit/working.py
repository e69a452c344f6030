"""Works each tied result again from the readings, and says why a recorded one differs."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from xl_soil.audit.findings import FOLLOWS, TYPED_OVER, Kind
from xl_soil.audit.search import reports
from xl_soil.audit.search.candidates import Roles
from xl_soil.audit.search.lines import Line, Number, cell_of, references, shape_of, step_shown
from xl_soil.audit.search.ties import NOISE, SUMMARIES, Tie, scale_of
from xl_soil.headings import vocabulary
from xl_soil.headings.labels import Place
from xl_soil.language import Text

_OTHER_REPORT = Text(
    "dùng {label} của phiếu khác ({other}) thay cho {own}",
    "uses another report's {label} ({other}) for {own}",
)
_OTHER_CONSTANT = Text(
    "khớp với {other}, còn các điểm khác dùng {own}",
    "it agrees with {other}, while the other points use {own}",
)
_SLID = Text(
    "công thức lấy ô {other} thay cho {own}", "a reference slid: the formula reads {other} for {own}"
)
_NUMBER_IN_FORMULA = Text(
    "công thức ={formula} dùng một số gõ tay thay cho ô {own}",
    "the formula ={formula} has a typed number in place of {own}",
)
_ODD_FORMULA = Text(
    "công thức ={formula} khác các ô cùng dãy", "the formula ={formula} is unlike its neighbours'"
)
_NEIGHBOUR = Text(
    "tính với ô {other} của điểm khác thay cho {own}", "worked with another point's {other} for {own}"
)
_IMPLIED = Text("ứng với γmax = {value}, không phải {own}", "it implies a γmax of {value}, not that of {own}")
_COARSE = Text("làm tròn thô hơn các số khác", "rounded more coarsely than it is shown")
_OTHER_TABLE = Text(
    "hệ số quy đổi về 20 °C khác Bảng B.3 dưới 2,5 %", "the factor to 20 °C is within 2.5 % of Table B.3's"
)
_OTHER_WAY = Text(
    "có hai cách hiểu: kết quả sai, hoặc được tính theo cách khác với số liệu khác",
    "two readings are possible: the result is wrong, or it is worked another way from other numbers",
)
_SOME_POINTS = Text(
    "có hai cách hiểu: kết quả sai, hoặc là trung bình của một số lần đo",
    "two readings are possible: the mean is wrong, or it leaves some runs out",
)


class Worked(NamedTuple):
    tie: Tie
    number: Number
    inputs: list[list[Number]]
    right: float  # in the cell's own unit; NaN if the readings are impossible
    doubt: float  # how far it may be off because its sources are rounded
    kind: Kind | None = None  # None: the recorded value agrees
    causes: tuple[Text, ...] = ()

    @property
    def is_wrong(self) -> bool:
        return self.kind in ("wrong", "unsure")

    @property
    def scale(self) -> float:
        return scale_of(self.number, self.tie.route.role, self.tie.scale)


class Working:
    def __init__(self, roles: Roles) -> None:
        self.roles, self._grid = roles, roles.sheet.grid
        self.cells: dict[Place, Worked] = {}
        self.lacking: list[tuple[Tie, Number]] = []  # results whose readings are blank
        self._done: set[Tie] = set()
        self._usual: dict[Line, tuple[str, Place] | None] = {}
        for tie in roles.ties.values():
            self._work(tie)

    def _work(self, tie: Tie) -> None:
        if tie in self._done:
            return
        self._done.add(tie)
        for line in (line for operand in tie.operands for line in operand.lines):
            if line in self.roles.ties:
                self._work(self.roles.ties[line])
        moving = [
            (index, operand.lines[0])
            for index, operand in enumerate(tie.operands)
            if len(operand.lines) == 1 and operand.lines[0].axis is None and len(operand.lines[0].family) > 1
        ]
        for position, number in enumerate(tie.result.numbers):
            inputs = tie.inputs(position)
            for index, line in moving if inputs else ():
                assert inputs
                inputs[index] = reports.constant_at(line, tie.result, position).numbers
            worked = self._judge(tie, position, inputs) if inputs else None
            if (not worked or worked.is_wrong) and self._sums_up(tie.result, position):
                continue
            if worked:
                self.cells[number.place] = worked
            elif number.value:
                self.lacking.append((tie, number))

    def right(self, number: Number) -> float:
        worked = self.cells.get(number.place)
        return worked.right if worked and worked.number is number else number.value

    def _judge(self, tie: Tie, position: int, inputs: list[list[Number]]) -> Worked:
        number = tie.result.numbers[position]
        rights = tie.values(inputs, self.right)
        right = tie.gives(rights, number)
        worked = Worked(tie, number, inputs, right if right >= 0 else math.nan, 0.0)
        off, step = abs(number.value - right), self._step(number, tie.result)
        shares = self._shares(tie, inputs, bool(number.step))
        doubt = tie.slack(rights, number, shares) if any(shares) or tie.route.unwritten else 0.0
        worked, room = worked._replace(doubt=doubt), max(step * 0.5000001, NOISE * abs(right))
        # Digits may also be cut off rather than rounded, where three or more are left.
        cut = step * (number.value >= 100 * step and number.value < right)
        if off <= room or off < cut * 0.999999:
            return worked
        room = max(room, cut)
        recorded = tie.values(inputs)
        for slip, compute, _ in tie.route.slips:
            if slip.harmless and abs(tie.gives(rights, number, compute) - number.value) <= room:
                return worked._replace(kind="note", causes=(slip.text,))
        if off <= room + 1.05 * doubt:  # the slack is worked to first order
            return worked
        room += doubt + abs(right) * 0.0015 * any(slip.harmless for slip, _, _ in tie.route.slips)
        if off <= room:
            return worked
        if (
            tie.route.role in ("k20", "to_20")
            and "temperature" in tie.route.leaves
            and off <= room + right / 40
        ):
            return worked._replace(kind="note", causes=(_OTHER_TABLE,))
        if number.value >= 90 * number.step and off <= number.step * 0.5000001 + doubt:
            return worked._replace(kind="note", causes=(_COARSE,))
        kind, causes = self._explain(tie, position, inputs, recorded, room)
        return worked._replace(kind=kind, causes=tuple(causes))

    def _step(self, number: Number, line: Line) -> float:
        """One unit of the last digit that was meant: 1.7 among values such as 1.654 is 1.700."""
        if type(self._grid.at(*number.place)) is str or line.stated:
            return number.step
        shown = step_shown(number.value, self._grid.format_of(*number.place)) if self._grid.formats else None
        if len(line.numbers) > 1 and line.step:
            return max(min(number.step, line.step), min(shown or 0, line.step * 10))
        return (
            shown
            if shown and (not number.step or number.value < 90 * number.step)
            else min(number.step, abs(number.value) / 9) or 0.0
        )

    def _shares(self, tie: Tie, inputs: list[list[Number]], is_rounded: bool) -> list[float]:
        """How far each argument may rightly have been from its right value when the sheet used it."""
        shares = tie.rounded_shares(inputs) if is_rounded else [0.0] * len(inputs)
        for index, numbers in enumerate(inputs):
            sources = [
                source for number in numbers if (source := self.cells.get(number.place)) and source.right
            ]
            if len(sources) == len(numbers):
                shares[index] = max(
                    max(0 if each.is_wrong else abs(each.number.value - each.right), each.doubt) / each.right
                    for each in sources
                )
        return shares

    def _explain(
        self, tie: Tie, position: int, inputs: list[list[Number]], recorded: list[float], room: float
    ) -> tuple[Kind, list[Text]]:
        number = tie.result.numbers[position]
        room += tie.slack(recorded, number, tie.rounded_shares(inputs)) if number.step else 0
        room += number.value / 40 * (tie.route.role in ("k20", "to_20"))

        def gives_it(values: list[float], within: float = room) -> bool:
            return abs(tie.gives(values, number) - number.value) <= within

        sources = [self.cells.get(each.place) for numbers in inputs for each in numbers]
        wrong = [source for source in sources if source and source.is_wrong]
        if wrong and gives_it(recorded):
            named = [cause for source in wrong for cause in source.causes if not _follows(cause)]
            follows = FOLLOWS.fill(cells=", ".join(cell_of(source.number.place) for source in wrong))
            is_sure = any(source.kind == "wrong" for source in wrong)
            return "wrong" if is_sure else "unsure", [follows, *dict.fromkeys(named)]
        for slip, compute, _ in tie.route.slips:
            if not slip.harmless and abs(tie.gives(recorded, number, compute) - number.value) <= room:
                return "wrong", [slip.text]
        for index, other, kind, cause in self._substitutes(tie, position, inputs):
            # A neighbour's reading is much like its own, so only a close agreement names it.
            within = (
                room if tie.operands[index].lines[0].axis is None else min(room, 1.5 * number.step or room)
            )
            if gives_it(tie.values([*inputs[:index], [other], *inputs[index + 1 :]]), within):
                return kind, [cause, *self._formula_causes(tie.result, number)][: 1 + (kind == "unsure")]
        causes = self._formula_causes(tie.result, number)
        if tie.route.leaves == ("dry_density", "max_dry_density") and tie.by_labels and number.value:
            implied = inputs[1][0].value * tie.gives(recorded, number) / number.value
            causes.append(_IMPLIED.fill(value=float(f"{implied:.4g}"), own=cell_of(inputs[1][0].place)))
        if not causes and len(inputs) == 1 and tie.operands[0].summary == "mean" and len(inputs[0]) < 9:
            values, scale = [each.value for each in inputs[0]], tie.operands[0].scale
            some = (part for size in range(2, len(values)) for part in combinations(values, size))
            if tie.route.role in ("k", "k20") and any(
                gives_it([scale * SUMMARIES["mean"](part)]) for part in some
            ):
                return "unsure", [_SOME_POINTS]
        is_named = tie.by_labels or tie.result.firm_hints == [tie.route.role]
        if len(tie.result.numbers) == 1 and not is_named and not causes:
            return "note", [_COARSE]  # nothing but its nearness ties it to these readings
        return ("unsure", [_OTHER_WAY, *causes]) if self._may_be_otherwise(tie) else ("wrong", causes)

    def _substitutes(
        self, tie: Tie, position: int, inputs: list[list[Number]]
    ) -> Iterator[tuple[int, Number, Kind, Text]]:
        """Other cells that the result may have been worked with."""
        for index, (role, operand) in enumerate(zip(tie.route.leaves, tie.operands, strict=True)):
            line, own = operand.lines[0], cell_of(inputs[index][0].place)
            label = "γmax" if role == "max_dry_density" else f"“{line.label}”"
            if line.axis is None:
                here = reports.own_members(line, tie.result)
                alike = [o for o in self.roles.near(tie.result) if o.axis is None and role in o.hints]
                for other in dict.fromkeys([*line.family[:200], *alike]):
                    is_foreign = (other in line.family and other not in here) or (
                        other in here
                        and line is not other
                        and (reports.constant_at(other, tie.result, position) is not other)
                    )
                    cause = (_OTHER_REPORT if is_foreign else _OTHER_CONSTANT).fill(
                        label=label, other=other.where, own=own
                    )
                    is_formula = tie.result.numbers[position].place in self._grid.formulas
                    yield index, other.numbers[0], "wrong" if is_foreign or is_formula else "unsure", cause
            elif not line.varies and len(line.family) > 1:
                for other in (other for other in line.family[:200] if other is not line and not other.varies):
                    cause = _OTHER_REPORT.fill(label=label, other=other.where, own=own)
                    yield index, other.numbers[0], "wrong", cause
            elif len(inputs[index]) == 1 and line.runs_beside(tie.result) and not self._grid.formulas:
                at = inputs[index][0].place[line.axis]
                for near in filter(None, (line.by_index.get(at + by) for by in (-1, 1))):
                    if tie.result.step < abs(tie.result.typical) / 1500:
                        yield index, near, "wrong", _NEIGHBOUR.fill(other=cell_of(near.place), own=own)

    def _formula_causes(self, line: Line, number: Number) -> list[Text]:
        formulas = self._grid.formulas
        formula = formulas.get(number.place)
        if line not in self._usual:
            places = [each.place for each in line.numbers[:50] if each.place in formulas]
            shapes = {place: shape_of(formulas[place], place) for place in places}
            usual = Counter(shapes.values()).most_common(1)
            self._usual[line] = next(((s, place) for place, s in shapes.items() if s == usual[0][0]), None)
        if not (pattern := self._usual[line]):
            return []
        if formula is None:
            return [TYPED_OVER]
        inputs = self.roles.ties[line].inputs(line.numbers.index(number)) or []
        wanted, read = {each.place for numbers in inputs for each in numbers}, set(references(formula))
        missing, strays = (", ".join(map(cell_of, sorted(cells))) for cells in (wanted - read, read - wanted))
        if 0 < len(wanted - read) == len(read - wanted) <= 2 and ":" not in formula:
            return [_SLID.fill(other=strays, own=missing)]
        if len(wanted - read) == 1 and not strays and "!" not in formula and ":" not in formula:
            return [_NUMBER_IN_FORMULA.fill(formula=formula, own=missing)]
        return [_ODD_FORMULA.fill(formula=formula)] if shape_of(formula, number.place) != pattern[0] else []

    def _may_be_otherwise(self, tie: Tie) -> bool:
        """Where only labels tie a result, a number or word that nothing explains may be what explains it."""
        if not tie.by_labels:
            return False
        sheet, result = self.roles.sheet, tie.result
        if formula := self._grid.formulas.get(result.first):
            read = (sheet.line_at.get(place) for place in references(formula))
            return "!" in formula or any(line and line not in self.roles.known for line in read)
        if tie.route.role in ("ratio", "dry_density", "wet_density", "water_content") and any(
            vocabulary.says(line.label, notion)
            for line in self.roles.near(result)
            for notion in ("oversize", "corrected")
            if line not in self.roles.used
            and line.typical
            and (line.axis is None or line.runs_beside(result))
        ):
            return True
        return any(
            line.runs_beside(result)
            and line.varies
            and line not in self.roles.known
            and not line.hints
            and line.step < 1
            for line in self.roles.near(result)
        )

    def _sums_up(self, line: Line, position: int) -> bool:
        """A mean or total at the foot of a line, in words that are not known, is none of its points."""
        number = line.numbers[position]
        if position < max(2, len(line.numbers) - 3):
            return False
        points = [each.value for each in line.numbers[:position] if each.place in self.cells]
        room = max(self._step(number, line), line.step) * 0.51 + 1e-9 * abs(number.value)
        # The last point may be wrong and happen to equal a mean, but then its readings do not.
        tie = self.roles.ties[line]
        for operand in tie.operands:
            source = operand.lines[0]
            reading = source.by_index.get(line.indices[position]) if source.runs_beside(line) else None
            if reading and len(points) > 1 and source.varies:
                before = [
                    source.by_index[n.place[source.axis or 0]].value
                    for n in line.numbers[:position]
                    if n.place in self.cells and n.place[source.axis or 0] in source.by_index
                ]
                if not before or not any(
                    abs(summary(before) - reading.value) <= source.step * 0.51 + 1e-9
                    for summary in SUMMARIES.values()
                ):
                    return False
        return len(points) > 1 and any(
            abs(summary(points) - number.value) <= room for summary in SUMMARIES.values()
        )


def _follows(cause: Text) -> bool:
    return cause.en.startswith(FOLLOWS.en.partition("{")[0])
