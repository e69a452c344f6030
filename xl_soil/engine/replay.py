"""Decides which formulas keep their stored values, and which of those are reported to the user.

A saved workbook holds Excel's own results, so the engine can be tested on it. Each ordinary formula is
computed from the stored values of its inputs. If that does not give its stored value, it is never rewritten.
"""

import math
from collections.abc import Collection, Mapping

from xl_soil.cells import CellValue
from xl_soil.engine import reasons
from xl_soil.engine.evaluation import CYCLE
from xl_soil.engine.formulas import Formulas
from xl_soil.engine.supported_functions import READ_THE_CLOCK
from xl_soil.files.formats.sheet_xml import FormulaCell
from xl_soil.language import Text
from xl_soil.problems import CellError


def same(fresh: CellValue | None, stored: CellValue | None) -> bool:
    """Whether a new value equals the stored one."""
    if type(fresh) is not type(stored):
        return False
    # LibreOffice stores 15 digits.
    return fresh == stored or (
        isinstance(fresh, float) and isinstance(stored, float) and math.isclose(fresh, stored, rel_tol=1e-14)
    )


def lacks_answer(cell: FormulaCell) -> bool:
    """Whether a cell has no stored result. A PC without the add-in stores #NAME?."""
    return cell.stored is None or (type(cell.stored) is CellError and cell.stored.code == "#NAME?")


def _reproduces(answer: CellValue | None, stored: CellValue | None) -> bool:
    """As `same`, but looser: programs add in different orders, and Calc has other error codes."""
    if isinstance(answer, float) and isinstance(stored, float):
        return math.isclose(answer, stored, rel_tol=1e-11) or max(abs(answer), abs(stored)) < 1e-14
    if isinstance(answer, CellError) and isinstance(stored, CellError):
        return "#" in answer.code
    return same(answer, stored)


class Replay:
    def __init__(
        self, formulas: Formulas, due: Collection[FormulaCell], values: Mapping[FormulaCell, CellValue]
    ):
        """`due` are the cells that must be computed, and `values` the engine's first results."""
        self._formulas, self._graph = formulas, formulas.graph
        ordinary = [cell for cell in formulas.traits if cell not in due]
        self._due = {*due, *self._graph.readers(due, ordinary)}
        self._unsure = formulas.doubts | formulas.obstacles | _engine_failures(values)
        differing = [c for c in ordinary if c not in self._unsure and not same(values[c], c.stored)]
        # The cells that do not reproduce their stored values, with what they give instead.
        self._failed = {cell: values[cell] for cell in differing}
        if differing:
            replayed = formulas.watch(held=formulas.traits)[1].answers
            self._failed = {
                cell: replayed.get(cell, values[cell])
                for cell in ordinary
                if cell not in self._unsure and not _reproduces(replayed.get(cell), cell.stored)
            }
        held = {*self._unsure, *self._failed, *(cell for cell in ordinary if cell not in self._due)}
        self.engine, self._watch = formulas.watch(held)
        values = formulas.values(self.engine)
        self._unsure |= self._watch.doubts | _engine_failures(values)
        self._changed = [
            cell
            for cell, value in values.items()
            if cell in self._due and cell not in self._unsure and not same(value, cell.stored)
        ]
        self.not_recalculated = self._stale() | self._unanswered()
        self._report_sources(due)
        self.fresh = {
            cell: value
            for cell, value in values.items()
            if cell in self._due and cell not in self.not_recalculated and cell not in self._failed
        }

    def _stale(self) -> dict[FormulaCell, Text]:
        """Return the cells that keep their stored values although their inputs have changed."""
        why = {
            cell: reasons.READS_ANYWHERE if self._graph.reads_anywhere(cell) else reasons.NOT_REPRODUCED
            for cell in self._failed
        } | self._unsure
        readers = self._graph.readers(self._changed, why, directly=True)
        return {
            cell: reasons.STALE.fill(cell=_place(source), why=why[cell]) for cell, source in readers.items()
        }

    def _unanswered(self) -> dict[FormulaCell, Text]:
        """Return the uncertain cells that have no reliable stored value either."""
        traits, watch = self._formulas.traits, self._watch
        return {
            cell: reason
            for cell, reason in self._unsure.items()
            if lacks_answer(cell)
            or (reason == reasons.CYCLE and cell in self._due)
            or (
                traits[cell].calls_soil
                and (cell in watch.doubts or not same(watch.answers.get(cell), cell.stored))
            )
        }

    def _report_sources(self, always_due: Collection[FormulaCell]) -> None:
        """Also report the inputs that could not be checked, and all that depends on a reported cell."""
        formulas = self._formulas
        unknown = {cell: why for cell, why in self._unsure.items() if why in (reasons.CYCLE, reasons.LINK)}
        unknown |= {cell: why for cell, why in formulas.obstacles.items() if why != reasons.ARRAY}
        out_of_date = {
            cell: reasons.OUT_OF_DATE.fill(fresh=answer)
            for cell, answer in self._failed.items()
            if cell not in self._unsure and READ_THE_CLOCK.isdisjoint(formulas.traits[cell].functions)
        }
        used = self._graph.sources(always_due) if unknown or out_of_date else set()
        reported = {cell: why for cell, why in unknown.items() if cell in used} | self.not_recalculated
        others = [cell for cell in formulas.traits if cell not in reported]
        for cell, source in self._graph.readers(reported, others).items():
            if cell in self._due:
                reported[cell] = reasons.BLOCKED.fill(cell=_place(source))
        relevant = {cell: why for cell, why in out_of_date.items() if cell in used or cell in self._due}
        self.not_recalculated = relevant | reported


def is_engine_error(value: CellValue) -> bool:
    """Whether the value is an internal error of the engine, which Excel does not have."""
    return type(value) is CellError and "#" not in value.code


def _engine_failures(values: Mapping[FormulaCell, CellValue]) -> dict[FormulaCell, Text]:
    return {
        cell: reasons.CYCLE if value == CYCLE else reasons.NEEDS_EXCEL
        for cell, value in values.items()
        if is_engine_error(value)
    }


def _place(cell: FormulaCell) -> str:
    return f"{cell.sheet}!{cell.address}"
