"""Prepares all the formulas of a workbook for the engine, and runs it."""

from collections.abc import Container, Mapping
from functools import cached_property

from xl_soil.cells import CellValue
from xl_soil.engine import formula_text, reasons
from xl_soil.engine.calls import Calls, Watch, has_decimal_commas
from xl_soil.engine.dependencies import Dependencies
from xl_soil.engine.evaluation import Engine
from xl_soil.engine.formula_text import Traits
from xl_soil.files import Refusal, at
from xl_soil.files.formats.formula_shift import with_ordered_ranges
from xl_soil.files.formats.sheet_xml import FormulaCell, SheetXml
from xl_soil.files.formats.workbook import Workbook


class Formulas:
    def __init__(self, book: Workbook, sheets: Mapping[str, SheetXml]) -> None:
        self._book, self._sheets = book, sheets
        self._without_names: dict[FormulaCell, str] = {}
        self.traits = {cell: self._traits(cell) for sheet in sheets.values() for cell in sheet.cells}
        # The engine sees only the stored values of these.
        self.obstacles = {
            cell: traits.obstacle or reasons.ARRAY
            for cell, traits in self.traits.items()
            if traits.obstacle or (cell.array and cell.array[1:3] != cell.array[3:])
        }
        self.doubts = {cell: traits.doubt for cell, traits in self.traits.items() if traits.doubt}

    @cached_property
    def places(self) -> dict[tuple[str, int, int], FormulaCell]:
        return {(cell.sheet, cell.row, cell.column): cell for cell in self.traits}

    @cached_property
    def graph(self) -> Dependencies:
        return Dependencies(self._book, self._without_names, self.traits)

    def evaluate(self) -> Engine:
        """Compute every formula; cell by cell only where a cell's format or decimal mark matters."""
        if not self._book.precision_as_displayed:
            engine = self._engine(Calls(self._book, self._sheets))
            if not self._needs_decimal_commas(engine):
                return engine
        return self.watch()[0]

    def watch(self, held: Container[FormulaCell] = ()) -> tuple[Engine, Watch]:
        """Compute cell by cell. Other cells read the stored value of a cell that is `held`."""
        watch = Watch(self._book, self._sheets, self.places, held)
        return self._engine(watch), watch

    def values(self, engine: Engine) -> dict[FormulaCell, CellValue]:
        read, values = engine.value, {}
        for cell in self.traits:
            if cell not in self.obstacles:
                value = read(cell.sheet, cell.row, cell.column)
                values[cell] = 0.0 if value is None else value
        return values

    def _needs_decimal_commas(self, engine: Engine) -> bool:
        """Whether a text got a number with a point, in a cell that was saved with decimal commas."""
        fractions = set(engine.calls.fractions)
        cells = (cell for cell in self.traits if has_decimal_commas(cell.stored)) if fractions else ()
        texts = (str(engine.value(cell.sheet, cell.row, cell.column)) for cell in cells)
        return any(fraction in text for text in texts if "." in text for fraction in fractions)

    @cached_property
    def _reversed(self) -> set[FormulaCell]:
        """The cells with a range such as `O2:O1`. Filling `A$5:A1` down can also turn a range round."""
        texts = ((cell, cell.in_place(text)) for cell in self.traits if ":" in (text := self._text(cell)))
        found = {cell for cell, text in texts if with_ordered_ranges(text) != text}
        # The later cells of a shared formula cannot follow a first cell that is rewritten.
        return found and found | {cell for cell in self.traits if cell.first in found}

    def _text(self, cell: FormulaCell) -> str:
        return self._without_names.get(cell, cell.formula)

    def _traits(self, cell: FormulaCell) -> Traits:
        try:
            traits = formula_text.traits_of(cell.formula, cell.array is not None)
            if traits.has_names:
                formula = formula_text.without_names(cell.formula, cell.first or cell, self._book)
                self._without_names[cell] = formula
                traits = formula_text.traits_of(formula, cell.array is not None)
        except Refusal as error:
            raise Refusal(at(f"{cell.sheet}!{cell.address}", error.text)) from None
        return traits

    def _engine(self, calls: Calls) -> Engine:
        parts, watched = {}, isinstance(calls, Watch)
        for number, (name, sheet) in enumerate(self._sheets.items()):
            edits: list[tuple[FormulaCell, str | None]] = []
            for cell in sheet.cells:
                traits = self.traits[cell]
                if cell in self.obstacles:
                    edits.append((cell, None))
                elif cell in self._reversed or (
                    (watched or traits.template or cell in self._without_names) and not cell.first
                ):
                    formula = formula_text.for_engine(self._text(cell), traits, name)
                    if cell in self._reversed:
                        formula = with_ordered_ranges(cell.in_place(formula))
                    edits.append((cell, Watch.wrapped(formula, number) if watched else formula))
            if edits:
                parts[self._book.sheets[name]] = sheet.with_formulas(edits)
        functions = set().union(*(traits.functions for traits in set(self.traits.values())))
        return Engine(self._book, parts, functions, calls)
