"""Recalculates one workbook.

A cell gets a new stored value only if it calls `SOIL_…`, depends on one, or has none, and only if
the engine's answer is sure to be Excel's.
"""

from functools import cached_property

from xl_soil.cells import CellValue
from xl_soil.engine.calls import Watch
from xl_soil.engine.chart_cache import renewed_charts
from xl_soil.engine.dependencies import Dependencies
from xl_soil.engine.evaluation import Engine
from xl_soil.engine.formulas import Formulas
from xl_soil.engine.replay import Replay, is_engine_error, lacks_answer, same
from xl_soil.files.formats.package import Element, Parts, pack
from xl_soil.files.formats.sheet_xml import FormulaCell, SheetXml
from xl_soil.files.formats.workbook import Workbook
from xl_soil.language import Text
from xl_soil.problems import Problem


class Recalculation:
    def __init__(self, data: bytes) -> None:
        self._original, self.book = data, Workbook(data)
        self.sheets = {name: SheetXml(self.book, name) for name in self.book.sheets}
        self._formulas = Formulas(self.book, self.sheets)
        self.traits = self._formulas.traits
        self.not_recalculated: dict[FormulaCell, Text] = {}  # why their stored values cannot be relied on
        self.fresh: dict[FormulaCell, CellValue] = {}  # the cells that were computed
        if due := self._due():
            self._compute(due)

    @cached_property
    def engine(self) -> Engine:
        return self._formulas.evaluate()

    @property
    def graph(self) -> Dependencies:
        return self._formulas.graph

    @cached_property
    def changed(self) -> dict[FormulaCell, CellValue]:
        return {cell: value for cell, value in self.fresh.items() if not same(value, cell.stored)}

    def formula_cell(self, sheet: str, row: int, column: int) -> FormulaCell | None:
        return self._formulas.places.get((sheet, row, column))

    def value(self, sheet: str, row: int, column: int) -> CellValue | None:
        """Return any cell's value after the recalculation."""
        cell = self.formula_cell(sheet, row, column)
        return self.fresh.get(cell, cell.stored) if cell else self.engine.value(sheet, row, column)

    def parts(self) -> Parts:
        """Return the workbook's parts with the new stored values."""
        parts, changed = dict(self.book.parts), self.changed
        for name, sheet in self.sheets.items():
            if values := [(cell, changed[cell]) for cell in sheet.cells if cell in changed]:
                parts[self.book.sheets[name]] = sheet.with_values(values)
        return parts | self.charts()

    def charts(self) -> Parts:
        return renewed_charts(self.book, self.changed, self.value, self._adjust_chart)

    def saved(self) -> bytes:
        """Return the recalculated file, or the original bytes if nothing changed."""
        return pack(self.parts()) if self.changed else self._original

    def problems(self, cells: list[FormulaCell]) -> dict[FormulaCell, list[Problem]]:
        """Return the problems of the `SOIL_…` calls in these cells."""
        found = self._watch.problems if cells and self.fresh and self.engine.calls.met_problems else {}
        return {cell: found[cell] for cell in cells if cell in found and cell in self.fresh}

    def comparing_blanks(self) -> set[FormulaCell]:
        """Return the cells that compare "" with a value by `<` or `>`."""
        if not self.fresh or not (isinstance(self.engine.calls, Watch) or self.engine.calls.compared_blank):
            return set()
        return set(self._watch.comparing_blanks)

    @cached_property
    def _watch(self) -> Watch:
        """The problems and doubts of each cell. Finding them may need a second evaluation."""
        return self.engine.calls if isinstance(self.engine.calls, Watch) else self._formulas.watch()[1]

    def _due(self) -> set[FormulaCell]:
        """Return the cells to compute in any case."""
        return {cell for cell, traits in self.traits.items() if traits.calls_soil or lacks_answer(cell)}

    def _adjust_chart(self, chart: Element, sheet: str) -> None:
        """A subclass may change a chart here, after its values from `sheet` were updated."""

    def _compute(self, due: set[FormulaCell]) -> None:
        formulas, calls = self._formulas, self.engine.calls
        values = formulas.values(self.engine)
        if (
            formulas.obstacles
            or formulas.doubts
            or calls.needs_watching
            or any(map(is_engine_error, values.values()))
            or not all(cell in due or same(value, cell.stored) for cell, value in values.items())
        ):
            replay = Replay(formulas, due, values)
            self.engine, self.fresh = replay.engine, replay.fresh
            self.not_recalculated = replay.not_recalculated
        else:
            self.fresh = {cell: value for cell, value in values.items() if cell in due}
