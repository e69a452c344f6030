"""Computes each matched result again from the readings, and says why a recorded one differs."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from statistics import fmean

from xl_soil.audit.findings import TYPED_OVER, Kind
from xl_soil.audit.search import curves, roles
from xl_soil.audit.search.formulas import UsualFormula
from xl_soil.audit.search.matches import BLANK, Inputs, Match, agrees
from xl_soil.audit.search.numbers import Line, Number
from xl_soil.audit.search.search import Search
from xl_soil.language import Text

_USES = Text("dùng ô {other} ({heading}) thay cho ô {own}", "uses {other} ({heading}) for {own}")
_OTHER_REPORT = Text(
    "dùng {label} của phiếu khác ({other}) thay cho {own}",
    "uses another report's {label} ({other}) for {own}",
)
_SLID = Text(
    "công thức lấy ô {other} thay cho {own}", "a reference slid: the formula reads {other} for {own}"
)
_NUMBER_IN_FORMULA = Text(
    "công thức ={formula} dùng một số gõ tay thay cho ô {own}",
    "the formula ={formula} has a typed number in place of {own}",
)
_ODD_FORMULA = Text("công thức là ={formula}", "the formula is ={formula}")
_IMPLIED = Text(
    "ứng với γmax = {value}, không phải ô {own}", "it implies a γmax of {value}, not that of {own}"
)
_NOT_AS_SOURCE = Text("khác với ô {own}", "it differs from {own}")
_COARSE = Text("làm tròn thô hơn các số khác", "rounded more coarsely than the others")
_NOMINAL = Text("lệch không quá {share} % so với số tính lại", "within {share} % of the computed value")
_OTHER_WAY = Text(
    "có hai cách hiểu: kết quả sai, hoặc được tính theo cách khác với số liệu khác",
    "two readings are possible: the result is wrong, or it is worked another way from other numbers",
)
_SOME_POINTS = Text(
    "có hai cách hiểu: kết quả sai, hoặc là trung bình của một số lần đo",
    "two readings are possible: the mean is wrong, or it leaves some runs out",
)
_IMPOSSIBLE = Text("các số liệu này không thể cho kết quả", "these readings cannot give a result")
_OTHER_FUNCTION = re.compile(
    r"\b(?!IF|IS|M?ROUND|TEXT|FIXED|VALUE|AND|OR|ABS|AVERAGE|MIN|MAX|LOG|LN|PI)[A-Z.]+\d*\("
)
# A nominal size may stand beside measured ones, and labs have several tables of water's viscosity.
_LOOSE = {"volume": 1.0, "area": 1.0, "pipe_area": 1.0, "sand_density": 0.3, "to_20": 2.5, "k20": 2.5}


@dataclass(eq=False)
class Result:
    """One recorded result beside the right one."""

    match: Match
    number: Number
    inputs: Inputs
    right: float  # in the cell's own unit; the recorded value if the readings are impossible
    kind: Kind | None = None  # None if it agrees
    causes: tuple[Text, ...] = ()
    is_repeated: bool = False  # its cause is a wrong choice of input, which the whole line shares
    origin: "Result | None" = None  # the earlier mistake from which it follows

    @property
    def differs(self) -> bool:
        return self.kind in ("wrong", "unsure")

    @property
    def sources(self) -> list[Number]:
        return [number for numbers in self.inputs.values() for number in numbers if number is not BLANK]


class Comparison:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.results: dict[Number, Result] = {}
        self.lacking: dict[Number, None] = {}  # results whose readings are blank
        self.totals: set[Number] = set()  # they stand in a line, but are no point of it
        self._done: set[Line] = set()
        self._usual: dict[Line, UsualFormula] = {}
        for match in search.matches.values():
            self._compare_line(match)

    def right(self, number: Number) -> float:
        """Return the value that later steps should use. A peak or a size that is near enough stands."""
        result = self.results.get(number)
        if not result or (not result.differs and result.match.route.reads_a_curve):
            return number.value
        return number.value if result.kind == "note" and _COARSE not in result.causes else result.right

    def _compare_line(self, match: Match) -> None:
        if match.line in self._done:
            return
        self._done.add(match.line)
        for source in filter(None, map(self.search.matches.get, match.sources)):
            self._compare_line(source)
        for number in match.line.filled:
            inputs = match.inputs(number)
            result = self._compare(match, number, inputs) if inputs else None
            is_a_total = (not result or result.differs) and self._sums_up(number)
            if is_a_total or (result and self.totals.intersection(result.sources)):
                self.totals.add(number)
            elif result and not (result.differs and not result.origin and self._is_not_ours(result)):
                self.results[number] = result
            elif not match.route.is_copy:
                self.lacking[number] = None

    def _compare(self, match: Match, number: Number, inputs: Inputs) -> Result | None:
        arguments = match.arguments(inputs, self.right)
        result = Result(match, number, inputs, match.result(number, arguments))
        if match.route.reads_a_curve and not match.is_exact:
            if math.isnan(result.right):
                return None
            result.kind, result.causes = curves.judge(match, number, arguments, result.right)
        elif not agrees(number, result.right):
            result.kind, result.causes = self._judge(result)
        if result.differs and not result.origin and not match.is_certain:
            result.kind, result.causes = "unsure", tuple(dict.fromkeys([*result.causes, _OTHER_WAY]))
        if result.kind == "wrong" and any(self._is_unsure(source) for source in result.sources):
            sure = match.arguments(inputs, lambda n: n.value if self._is_unsure(n) else self.right(n))
            result.right = match.result(number, sure)
        if not result.right >= 0 and number.value > 0:
            method = None if match.route.unwritten else match.route.rule.function
            given = [*arguments.values(), *[None] * 9]
            problems = method.evaluate(given[: len(method.parameters)]).problems if method else ()
            result.right, result.kind = number.value, "unsure"
            result.causes = tuple(problem.text for problem in problems if problem.error) or (_IMPOSSIBLE,)
        return result

    def _is_unsure(self, number: Number) -> bool:
        return number in self.results and self.results[number].kind == "unsure"

    def _judge(self, result: Result) -> tuple[Kind | None, tuple[Text, ...]]:
        match, number, inputs = result.match, result.number, result.inputs
        earlier = [each for each in map(self.results.get, result.sources) if each and each.differs]
        possible = [slip for slip in match.route.slips if not (slip.is_harmless and match.is_exact)]
        slips = list(filter(None, match.ways_to(number, inputs, possible)))
        harmless = tuple(slip.text for slip in slips if slip.is_harmless)
        if harmless and not earlier and not agrees(number, match.result(number, match.arguments(inputs))):
            return "note", harmless
        if harmless or match.gives(number, inputs):
            if earlier:
                result.origin = earlier[0].origin or earlier[0]
            return (result.origin.kind if result.origin else None), ()
        if agrees(number, result.right, match.slack(number, inputs)):
            return None, ()
        if slips:
            return "wrong", (slips[0].text,)
        off = abs(number.value - result.right)
        if number.value >= 15 * number.step and off <= number.step * 0.5000001 + match.slack(number, inputs):
            return "note", (_COARSE,)
        is_loose = "temperature" in inputs or (len(match.line.numbers) == 1 and match.role != "k20")
        if is_loose and not match.is_exact and 100 * off <= _LOOSE.get(match.role, 0) * result.right:
            return "note", (_NOMINAL.fill(share=_LOOSE[match.role]),)
        return self._explain(result)

    def _explain(self, result: Result) -> tuple[Kind, tuple[Text, ...]]:
        """Return the kind and the cause of a difference that no known slip gives."""
        match, number, inputs = result.match, result.number, result.inputs
        for need, other, kind, cause in self._substitutes(result):
            if other.value != inputs[need][0].value and match.gives(number, {**inputs, need: [other]}):
                result.is_repeated = (
                    other.line in match.operands[need].lines or other.line in inputs[need][0].line.family
                )
                return kind, (cause,)
        if (by_formula := self._by_formula(result)) and by_formula[0] == "unsure":
            return by_formula
        if match.route.is_mean and len(values := result.sources) < 9:
            parts = (part for size in range(2, len(values)) for part in combinations(values, size))
            if any(agrees(number, fmean(each.value for each in part)) for part in parts):
                return "unsure", (_SOME_POINTS,)
        if self._may_be_another_can(result):
            return "unsure", (_OTHER_WAY,)
        causes = by_formula[1] if by_formula else ()
        powers = abs(math.log10(abs(number.value / result.right))) if result.right > 0 else 0
        is_at_an_end = number in (match.line.filled[0], match.line.filled[-1]) and len(match.line.filled) > 1
        if is_at_an_end and not number.formula and powers > 0.2 and abs(powers - round(powers)) > 0.01:
            return "unsure", (_OTHER_WAY,)  # too far off to be this quantity, unless by its decimal mark
        if match.route.is_copy:
            causes += (_NOT_AS_SOURCE.fill(own=result.sources[0].cell.seen_from(number.cell.sheet)),)
        elif match.role == "ratio" and not match.hits and (maximum := inputs.get("max_dry_density")):
            implied = float(f"{maximum[0].value * result.right / number.value:.4g}")
            causes += (_IMPLIED.fill(value=implied, own=maximum[0].cell.seen_from(number.cell.sheet)),)
        return "wrong", causes

    def _may_be_another_can(self, result: Result) -> bool:
        """Return whether weighings without labels may be those of a parallel can, which has a like W."""
        match = result.match
        return (
            match.role == "water_content"
            and not (result.number.formula or any(line.names for line in match.sources))
            and abs(result.number.value - result.right) * match.scale < 1
            and any(
                role == match.role and line is not match.line and line.runs_beside(match.line)
                for line, role in self.search.known.items()
            )
        )

    def _substitutes(self, result: Result) -> Iterator[tuple[str, Number, Kind, Text]]:
        """Yield the other cells that may have been used for an input, and what to say if one was."""
        line, sheet = result.match.line, result.number.cell.sheet
        for need, (own, *more) in result.inputs.items():
            if more or own is BLANK or need not in roles.ROLES:
                continue
            where, earlier = own.cell.seen_from(sheet), self.results.get(own)
            plain = [n for other in result.match.operands[need].lines[1:] for n in other.numbers[:1]]
            others: dict[Number, Kind] = dict.fromkeys(
                [*(earlier.sources if earlier else ()), *plain], "wrong"
            )
            label = Text("γmax", "γmax") if need == "max_dry_density" else f"“{own.line.heading[:40]}”"
            for member in own.line.family[:200] if own.line.is_constant else ():
                if member in own.line.own_members(line):
                    others.setdefault(member.numbers[0], "unsure")
                elif member.numbers[0] not in others:
                    cause = _OTHER_REPORT.fill(label=label, other=member.where, own=where)
                    yield need, member.numbers[0], "wrong", cause
            # A sheet may state one γmax for each of its materials.
            for rival in self.search.book.sheets[sheet].constants.get(need, ())[:20]:
                others.setdefault(rival.numbers[0], "unsure")
            for other, kind in others.items():
                cause = _USES.fill(
                    other=other.cell.seen_from(sheet), heading=other.line.heading[:40], own=where
                )
                yield need, other, kind, cause

    def _by_formula(self, result: Result) -> tuple[Kind, tuple[Text, ...]] | None:
        """Return what the cell's own formula, or the lack of one, says of the difference."""
        number, book = result.number, self.search.book
        if number.line not in self._usual:
            self._usual[number.line] = UsualFormula(book, number.line)
        if not (formula := book.formula(number.cell)):
            return ("wrong", (TYPED_OVER,)) if self._usual[number.line].cells else None
        wanted = {source.cell for source in result.sources} - {number.cell}
        read = {cell for cells in formula.references for cell in cells}
        missing, strays = (
            ", ".join(cell.seen_from(number.cell.sheet) for cell in sorted(cells)[:4])
            for cells in (wanted - read, read - wanted)
        )
        usual = self._usual[number.line].cells
        lines = self._lines_behind(result)
        is_slid = number in usual and len(usual) > 1 and result.match.hits > 0
        is_of_test = all((n := book.number(cell)) and n.line in lines for cell in read - wanted)
        if not is_slid and not is_of_test:
            return "unsure", (_ODD_FORMULA.fill(formula=number.formula[:80]), _OTHER_WAY)
        if strays and missing and len(read) == len(wanted):
            return "wrong", (_SLID.fill(other=strays, own=missing),)
        if len(wanted - read) == 1 and set(formula.literals) - {1, 100, 0.01}:
            result.is_repeated = True
            return "wrong", (_NUMBER_IN_FORMULA.fill(formula=number.formula[:80], own=missing),)
        return "wrong", (_ODD_FORMULA.fill(formula=number.formula[:80]),)

    def _lines_behind(self, result: Result) -> set[Line]:
        """Return the lines of a result's inputs, of their inputs, and so on."""
        behind = list(result.sources)
        for source in behind:
            behind += self.results[source].sources if source in self.results else []
        return {source.line for source in behind}

    def _is_not_ours(self, result: Result) -> bool:
        """Return whether a result lacks a reading, or has a formula that is about something else."""
        if [BLANK] in result.inputs.values():
            return True
        if result.match.route.reads_a_curve:
            return False
        cell, book, lines = result.number.cell, self.search.book, self._lines_behind(result)
        reads_others = book.formula(cell) and not any(each.line in lines for each in book.read_by(cell))
        return bool(reads_others or _OTHER_FUNCTION.search(result.number.formula.upper()))

    def _sums_up(self, number: Number) -> bool:
        """Return whether a number is a total, mean or extreme of the numbers before it in its line."""
        if any(name in number.formula.upper() for name in ("SUM(", "AVERAGE(", "MIN(", "MAX(", "SUBTOTAL(")):
            return any(other.line is number.line for other in self.search.book.read_by(number.cell))
        if number is not number.line.filled[-1]:
            return False
        before = [other.value for other in number.line.filled[:-1]]
        return len(before) > 1 and any(agrees(number, summary(before)) for summary in (sum, fmean))
