"""Answers the calls that the engine makes into Python."""

import re
from collections.abc import Callable, Collection, Container, Mapping
from functools import partial
from typing import Any

from xl_soil import cells
from xl_soil.cells import CellValue
from xl_soil.engine import excel_overrides, range_functions, reasons
from xl_soil.engine.display import Subtotals, as_displayed
from xl_soil.engine.reasons import Unsure
from xl_soil.engine.translation import OURS
from xl_soil.files.formats.sheet_xml import FormulaCell, SheetXml
from xl_soil.files.formats.workbook import Workbook
from xl_soil.language import Text
from xl_soil.problems import NOT_AVAILABLE, Problem

_CELL = f"{OURS}CELL"
_ONLY_DECIMAL_COMMAS = re.compile(r"^(?!.*\d\.\d).*\d,\d", re.S)


def _has_decimal_commas(value: object) -> bool:
    return type(value) is str and bool(_ONLY_DECIMAL_COMMAS.search(value))


class Calls:
    """It must not know the engine, or neither would ever be freed."""

    def __init__(self, book: Workbook, sheets: Mapping[str, SheetXml]) -> None:
        self._book, self._sheets = book, sheets
        self.met_problems = False
        self._problems: list[Problem] = []
        self._doubt: Text | None = None
        self._fractions: list[str] = []  # that were turned into text

    @property
    def needs_watching(self) -> bool:
        """Whether something happened whose cell must be known."""
        sheets = (sheet for name, sheet in self._sheets.items() if "form_id" not in self._book.names[name])
        stored = (cell.stored for sheet in sheets for cell in sheet.cells)
        return bool(self._doubt or (self._fractions and any(map(_has_decimal_commas, stored))))

    def callbacks(self, functions: Collection[str]) -> dict[str, Callable[..., object]]:
        soil = (name for name in functions if name in cells.SIGNATURES)
        ours = (name for name in functions if name.startswith(OURS))
        return {name: partial(self._soil, name) for name in soil} | {
            name: partial(self._carefully, self._own_function(name.removeprefix(OURS))) for name in ours
        }

    def _own_function(self, name: str) -> Callable[..., object]:
        if name.startswith("CHECK."):
            return partial(self._check, range_functions.CHECKS[name.removeprefix("CHECK.")])
        if name in ("SUBTOTAL", "AGGREGATE"):
            subtotals = Subtotals(self._book, self._sheets)
            return subtotals.subtotal if name == "SUBTOTAL" else subtotals.aggregate
        if name in range_functions.OF_RANGES:
            return range_functions.OF_RANGES[name]
        single = (
            self._text
            if name == "TEXT"
            else (excel_overrides.MENDED | excel_overrides.MENDED_FOR_ARRAYS)[name]
        )
        return partial(excel_overrides.over_arrays, single)

    def _soil(self, name: str, *arguments: object) -> object:
        outcome = cells.outcome(name, arguments)
        if outcome.problems:
            self.met_problems = True
            self._problems += outcome.problems
        return outcome.value

    def _carefully(self, function: Callable[..., object], *arguments: object) -> object:
        try:
            return function(*arguments)
        except excel_overrides.Failure as failure:
            return failure.args[0]
        except Unsure as unsure:
            self._doubt = self._doubt or unsure.args[0]
        except (TypeError, ValueError, LookupError, ArithmeticError):  # such as too many arguments
            self._doubt = self._doubt or reasons.BEYOND_ENGINE
        return NOT_AVAILABLE

    def _check(self, check: Callable[..., None], *arguments: object) -> bool:
        self._carefully(check, *arguments)
        return True

    def _text(self, value: object) -> str:
        text = excel_overrides.text(value)
        if type(value) is float and "." in text:
            self._fractions.append(text)
        return text


class Watch(Calls):
    """The engine does not say which cell is calling, but it computes one cell at a time. So each formula
    is wrapped in a last call, which learns what happened on the way and decides what later cells read.
    """

    def __init__(
        self,
        book: Workbook,
        sheets: Mapping[str, SheetXml],
        places: Mapping[tuple[str, int, int], FormulaCell],
        held: Container[FormulaCell],
    ) -> None:
        """Later cells read the stored value of one that is `held`, or whose answer is in doubt."""
        super().__init__(book, sheets)
        self._names, self._places, self._held = list(sheets), places, held
        self.answers: dict[FormulaCell, CellValue] = {}
        self.problems: dict[FormulaCell, list[Problem]] = {}
        self.doubts: dict[FormulaCell, Text] = {}

    @property
    def needs_watching(self) -> bool:
        return bool(self.doubts)

    @staticmethod
    def wrapped(formula: str, sheet_number: int) -> str:
        return f"{_CELL}({sheet_number},ROW(),COLUMN(),{formula})"

    def callbacks(self, functions: Collection[str]) -> dict[str, Callable[..., object]]:
        return super().callbacks(functions) | {_CELL: self._finish}

    def _finish(self, sheet: float, row: float, column: float, result: Any) -> object:
        cell = self._places[self._names[int(sheet)], int(row), int(column)]
        answer: Any = self._carefully(self._settled, cell, result)
        self.answers[cell] = answer
        self.problems.pop(cell, None)  # the engine may come back to a cell
        self.doubts.pop(cell, None)
        if self._problems:
            self.problems[cell] = self._problems
        if self._doubt:
            self.doubts[cell] = self._doubt
        self._problems, self._doubt, self._fractions = [], None, []
        holds = cell in self._held or cell in self.doubts
        return cell.stored if holds and cell.stored is not None else answer

    def _settled(self, cell: FormulaCell, result: object) -> object:
        value = range_functions.only(result)
        if type(value) is float and self._book.precision_as_displayed:
            style = self._book.styles[self._sheets[cell.sheet].style_of(cell)]
            return as_displayed(value, style.number_format)
        if type(value) is str and _has_decimal_commas(cell.stored):
            for fraction in sorted(self._fractions, key=len, reverse=True):  # as the PC that saved it did
                value = value.replace(fraction, fraction.replace(".", ","))
        return 0.0 if value is None else value
