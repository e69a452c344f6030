"""The problems of a lab's own `SOIL_…` formulas, and the passes that rest on them."""

import re
from collections.abc import Collection, Iterator

from xl_soil.engine.recalculation import Recalculation
from xl_soil.files.formats.sheet_xml import FormulaCell
from xl_soil.language import Text, fold
from xl_soil.problems import CellError
from xl_soil.records.results import Notice
from xl_soil.verdicts import CONFIRMATION, WITHHELD

_HOLDS_ERROR = Text("ô cho lỗi {error}", "the cell gives {error}")
_RESTS_ON_DOUBT = Text(
    "{withheld}: kết luận này dựa trên số liệu đáng ngờ ở {cell}. Hãy sửa số liệu, hoặc xác nhận bằng "
    "đối số cuối của SOIL_FIELD_VERDICT hay SOIL_VERDICT.",
    "{withheld}: this verdict rests on a doubtful reading at {cell}. Correct it, or confirm it by the last "
    "argument of SOIL_FIELD_VERDICT or SOIL_VERDICT.",
)
_PASS = re.compile(
    r"(?:ket luan:? )?(?:(?P<vi>dat|d|dyc|thoa man)|pass(?:ed)?|ok|accepted)"
    r"(?: (?:yeu cau|y/?c|do chat|k ?\d|\().*|[.!])?"
)


class OwnSheets:
    """`in_doubt` are the doubtful results of forms, which these sheets may read."""

    def __init__(self, done: Recalculation, sheets: list[str], in_doubt: Collection[FormulaCell]) -> None:
        self._done = done
        self._cells = [cell for sheet in sheets for cell in done.sheets[sheet].cells]
        self.calls = [cell for cell in self._cells if done.traits[cell].calls_soil]
        self._problems = done.problems(sheets if self.calls else [])
        self._confirming = {cell for cell, found in self._problems.items() if CONFIRMATION in found}
        self._doubted = {
            cell: cell
            for cell, found in self._problems.items()
            if cell not in self._confirming and any(problem.kind != "note" for problem in found)
        }
        self._origins = self._passes_under([*self._doubted, *in_doubt])
        self.withheld = {cell: self._in_its_language(cell) for cell in self._origins}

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
        for cell, origin in self._origins.items():
            text = _RESTS_ON_DOUBT.fill(withheld=WITHHELD, cell=f"{origin.sheet}!{origin.address}")
            yield Notice(cell.sheet, cell.address, text, "doubt")

    def _passes_under(self, doubts: list[FormulaCell]) -> dict[FormulaCell, FormulaCell]:
        """Each with a doubt that reaches it other than through a confirmed verdict."""
        if not doubts or not any(map(self._says_pass, self._cells)):
            return {}
        unconfirmed = [cell for cell in self._cells if cell not in self._confirming]
        reached = self._done.graph.readers(doubts, unconfirmed) | self._doubted
        return {cell: reached[cell] for cell in self._cells if cell in reached and self._says_pass(cell)}

    def _confirmed(self) -> set[FormulaCell]:
        if not self._confirming:
            return set()
        return (self._confirming | self._done.graph.sources(self._confirming)) - {*self._origins.values()}

    def _says_pass(self, cell: FormulaCell) -> bool:
        value = self._done.fresh.get(cell, cell.stored)
        if value is True:
            return "SOIL_MEETS_COMPACTION" in self._done.traits[cell].functions
        return isinstance(value, str) and bool(_PASS.fullmatch(fold(value)))

    def _in_its_language(self, cell: FormulaCell) -> str:
        word = _PASS.fullmatch(fold(str(self._done.fresh.get(cell, cell.stored))))
        return WITHHELD.en if word and not word["vi"] else WITHHELD.vi
