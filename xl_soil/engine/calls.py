"""Answers the engine's calls of `SOIL_…` functions and of our replacements for Excel's."""

import re
from collections.abc import Callable, Collection, Container, Mapping
from functools import partial
from typing import Any

from xl_soil import cells
from xl_soil.cells import CellValue
from xl_soil.engine import excel_overrides, range_functions, reasons
from xl_soil.engine.display import Subtotals, as_displayed
from xl_soil.engine.reasons import UncertainResult
from xl_soil.engine.translation import CALLBACK_PREFIX
from xl_soil.files.formats.sheet_xml import FormulaCell, SheetXml
from xl_soil.files.formats.workbook import Workbook
from xl_soil.language import Text
from xl_soil.problems import NOT_AVAILABLE, Problem

_CELL = f"{CALLBACK_PREFIX}CELL"
_ONLY_DECIMAL_COMMAS = re.compile(r"^(?!.*\d\.\d).*\d,\d", re.S)


def has_decimal_commas(value: object) -> bool:
    return type(value) is str and bool(_ONLY_DECIMAL_COMMAS.search(value))


class Calls:
    """The callbacks of one evaluation. It holds no reference to the engine, or neither would be freed."""

    def __init__(self, book: Workbook, sheets: Mapping[str, SheetXml]) -> None:
        self._book, self._sheets = book, sheets
        self.met_problems = False
        self.compared_blank = False  # "" was ordered against a number
        self._problems: list[Problem] = []
        self._doubt: Text | None = None
        self.fractions: list[str] = []  # the decimal numbers that formulas turned into text

    @property
    def needs_watching(self) -> bool:
        """Whether a result was uncertain, so that `Watch` must find its cell."""
        return bool(self._doubt)

    def callbacks(self, functions: Collection[str]) -> dict[str, Callable[..., object]]:
        soil = (name for name in functions if name in cells.SIGNATURES)
        ours = (name for name in functions if name.startswith(CALLBACK_PREFIX))
        return {name: partial(self._soil, name) for name in soil} | {
            name: partial(self._call_safely, self._override(name.removeprefix(CALLBACK_PREFIX)))
            for name in ours
        }

    def _override(self, name: str) -> Callable[..., object]:
        if name.startswith("CHECK."):
            return partial(self._check, range_functions.CHECKS[name.removeprefix("CHECK.")])
        if name in ("SUBTOTAL", "AGGREGATE"):
            subtotals = Subtotals(self._book, self._sheets)
            return subtotals.subtotal if name == "SUBTOTAL" else subtotals.aggregate
        if name in range_functions.RANGE_OVERRIDES:
            return range_functions.RANGE_OVERRIDES[name]
        watched: dict[str, Callable[..., object]] = {"TEXT": self._text, "COMPARE": self._compare}
        single = (excel_overrides.OVERRIDES | excel_overrides.ARRAY_OVERRIDES | watched)[name]
        return partial(excel_overrides.over_arrays, single)

    def _compare(self, sign: str, left: object, right: object) -> object:
        if "" in (left, right) and left != right and sign not in ("=", "<>"):
            self.compared_blank = True
        return excel_overrides.OVERRIDES["COMPARE"](sign, left, right)

    def _soil(self, name: str, *arguments: object) -> object:
        outcome = cells.outcome(name, arguments)
        if outcome.problems:
            self.met_problems = True
            self._problems += outcome.problems
        return outcome.value

    def _call_safely(self, function: Callable[..., object], *arguments: object) -> object:
        try:
            return function(*arguments)
        except excel_overrides.FormulaError as failure:
            return failure.args[0]
        except UncertainResult as unsure:
            self._doubt = self._doubt or unsure.args[0]
        except (TypeError, ValueError, LookupError, ArithmeticError):  # such as too many arguments
            self._doubt = self._doubt or reasons.NEEDS_EXCEL
        return NOT_AVAILABLE

    def _check(self, check: Callable[..., None], *arguments: object) -> bool:
        self._call_safely(check, *arguments)
        return True

    def _text(self, value: object) -> str:
        text = excel_overrides.text(value)
        if type(value) is float and "." in text:
            self.fractions.append(text)
        return text


class Watch(Calls):
    """Callbacks that also record each cell's result, problems and doubts.

    The engine does not say which cell is calling, but it computes one cell at a time. So each formula is
    wrapped in a final call, which collects what happened for that cell and decides what later cells read.
    """

    def __init__(
        self,
        book: Workbook,
        sheets: Mapping[str, SheetXml],
        places: Mapping[tuple[str, int, int], FormulaCell],
        held: Container[FormulaCell],
    ) -> None:
        """Later cells read the stored value of a cell that is `held`, or whose result is uncertain."""
        super().__init__(book, sheets)
        self._names, self._places, self._held = list(sheets), places, held
        self.answers: dict[FormulaCell, CellValue] = {}
        self.problems: dict[FormulaCell, list[Problem]] = {}
        self.doubts: dict[FormulaCell, Text] = {}
        self.comparing_blanks: set[FormulaCell] = set()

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
        answer: Any = self._call_safely(self._final_value, cell, result)
        self.answers[cell] = answer
        self.problems.pop(cell, None)  # the engine may come back to a cell
        self.doubts.pop(cell, None)
        (self.comparing_blanks.add if self.compared_blank else self.comparing_blanks.discard)(cell)
        self.compared_blank = False
        if self._problems:
            self.problems[cell] = self._problems
        if self._doubt:
            self.doubts[cell] = self._doubt
        self._problems, self._doubt, self.fractions = [], None, []
        holds = cell in self._held or cell in self.doubts
        return cell.stored if holds and cell.stored is not None else answer

    def _final_value(self, cell: FormulaCell, result: object) -> object:
        value = range_functions.single_value(result)
        if type(value) is float and self._book.precision_as_displayed:
            style = self._book.styles[self._sheets[cell.sheet].style_of(cell)]
            return as_displayed(value, style.number_format)
        if type(value) is str and has_decimal_commas(cell.stored):
            for fraction in sorted(self.fractions, key=len, reverse=True):  # as the PC that saved it did
                value = value.replace(fraction, fraction.replace(".", ","))
        return 0.0 if value is None else value
