"""The problems of a lab's own `SOIL_…` formulas, and the verdicts that rest on a blank or doubtful result.

A verdict is known by what its formula does, never by its word: labs write "Đạt", "Đảm bảo", "✓" or 1.
"""

from collections.abc import Collection, Iterator

from xl_soil.catalogue import FUNCTIONS
from xl_soil.engine.recalculation import Recalculation
from xl_soil.engine.translation import CALLBACK_PREFIX
from xl_soil.files.formats.sheet_xml import FormulaCell
from xl_soil.language import Text
from xl_soil.problems import CellError
from xl_soil.records.results import Notice
from xl_soil.verdicts import CONFIRMATION, WITHHELD

_HOLDS_ERROR = Text("ô cho lỗi {error}", "the cell gives {error}")
_RESTS_ON_DOUBT = Text(
    "{withheld}: kết luận này dựa trên số liệu đáng ngờ ở {cell}. Hãy sửa số liệu, hoặc xác nhận: trên biểu "
    "mẫu bằng mã, ở trang khác bằng đối số cuối của SOIL_FIELD_VERDICT hay SOIL_VERDICT.",
    "{withheld}: this verdict rests on a doubtful reading at {cell}. Correct it, or confirm it: on a form by "
    "its code, and elsewhere by the last argument of SOIL_FIELD_VERDICT or SOIL_VERDICT.",
)
_RESTS_ON_BLANK = Text(
    "{withheld}: công thức ở {cell} so sánh một kết quả còn trống, mà bảng tính coi kết quả trống là "
    'lớn hơn mọi số. Hãy viết như =IF(ISNUMBER(K),IF(K>=95,"Đạt","Không đạt"),"").',
    "{withheld}: the formula in {cell} is comparing a blank result, and a spreadsheet takes that to "
    'be above any number. Write it as =IF(ISNUMBER(K),IF(K>=95,"Pass","Fail"),"").',
)
_DECIDING = {
    *(f"{CALLBACK_PREFIX}COMPARE", "SOIL_VERDICT", "SOIL_FIELD_VERDICT", "SIGN", "GESTEP"),
    *("LOOKUP", "VLOOKUP", "HLOOKUP", "XLOOKUP", "MATCH", "COUNTIF", "COUNTIFS"),
    *(name for name, function in FUNCTIONS.items() if function.result.kind == "truth"),
}


class OwnFormulas:
    """`in_doubt` are the doubtful results of forms, which these `cells` may read.

    `withheld` has what an exported copy says in place of a verdict.
    """

    def __init__(
        self, done: Recalculation, cells: list[FormulaCell], in_doubt: Collection[FormulaCell]
    ) -> None:
        self._done, self._cells = done, cells
        self.calls = [cell for cell in cells if done.traits[cell].calls_soil]
        self._problems = done.problems(self.calls)
        self._confirming = {cell for cell, found in self._problems.items() if CONFIRMATION in found}
        doubted = [
            cell
            for cell, found in self._problems.items()
            if cell not in self._confirming and any(problem.kind != "note" for problem in found)
        ]
        self._on_doubt = self._verdicts_on_doubts([*doubted, *in_doubt]) if cells else {}
        self._on_blank = self._verdicts_on_blanks()
        self.withheld = {
            cell: WITHHELD.en
            if isinstance(word := self._value(cell), str) and word.isascii()
            else WITHHELD.vi
            for cell in self._on_doubt | self._on_blank
        }

    def notices(self) -> Iterator[Notice]:
        done, confirmed = self._done, self._confirmed()
        for cell in self.calls:
            problems = [p for p in dict.fromkeys(self._problems.get(cell, ())) if p != CONFIRMATION]
            for problem in problems:
                kind = "confirmed" if problem.kind == "doubt" and cell in confirmed else problem.kind
                yield Notice(cell.sheet, cell.address, problem.text, kind)
            failed = (
                type(done.fresh.get(cell)) is CellError and "SOIL_PLOT" not in done.traits[cell].functions
            )
            if failed and not any(problem.error for problem in problems):
                yield Notice(cell.sheet, cell.address, _HOLDS_ERROR.fill(error=done.fresh[cell]), "error")
        for cell, origin in (self._on_blank | self._on_doubt).items():
            text = _RESTS_ON_DOUBT if cell in self._on_doubt else _RESTS_ON_BLANK
            text = text.fill(withheld=WITHHELD, cell=f"{origin.sheet}!{origin.address}")
            yield Notice(cell.sheet, cell.address, text, "doubt")

    def _verdicts_on_doubts(self, doubts: list[FormulaCell]) -> dict[FormulaCell, FormulaCell]:
        """Return each verdict that rests on an unconfirmed doubt, with the cell of that doubt."""
        if not doubts:
            return {}
        unconfirmed = [cell for cell in self._cells if cell not in self._confirming]
        reached = self._done.graph.readers(doubts, unconfirmed) | {cell: cell for cell in doubts}
        deciding = [
            cell
            for cell in reached
            if self._value(cell) in WITHHELD or not _DECIDING.isdisjoint(self._done.traits[cell].functions)
        ]
        return {cell: reached[cell] for cell in self._decided_by(deciding, unconfirmed)}

    def _verdicts_on_blanks(self) -> dict[FormulaCell, FormulaCell]:
        """Return each verdict that rests on a blank `SOIL_…` result, with the cell that compares it."""
        done = self._done
        if not (comparing := done.comparing_blanks()):
            return {}
        ours = [cell for cell, traits in done.traits.items() if traits.calls_soil]
        comparing &= {*ours, *done.graph.readers(ours, self._cells)}
        return self._decided_by(comparing, self._cells)

    def _decided_by(
        self, deciding: Collection[FormulaCell], among: list[FormulaCell]
    ) -> dict[FormulaCell, FormulaCell]:
        """Return the deciding cells and their readers that show a word, a truth value, a flag or a count."""

        def is_a_verdict(cell: FormulaCell) -> bool:
            value = self._value(cell)
            return (
                value.is_integer()
                if isinstance(value, float)
                else isinstance(value, str | bool) and value != ""
            )

        sources = list(filter(is_a_verdict, deciding))
        found = self._done.graph.readers(sources, among) | {cell: cell for cell in sources}
        return {
            cell: found[cell]
            for cell in among
            if cell in found and is_a_verdict(cell) and self._value(cell) not in WITHHELD
        }

    def _confirmed(self) -> set[FormulaCell]:
        if not self._confirming:
            return set()
        return (self._confirming | self._done.graph.sources(self._confirming)) - {*self._on_doubt.values()}

    def _value(self, cell: FormulaCell) -> object:
        return self._done.fresh.get(cell, cell.stored)
