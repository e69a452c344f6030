"""What the formulas of a line read, also for the cells of the line that have lost their formula."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from xl_soil.audit.search.lines import Sheet
from xl_soil.audit.search.numbers import DOWN, Cell, Line, Number
from xl_soil.engine.formula_text import with_references
from xl_soil.files.formats.addresses import area_of

_LONGEST_FORMULA, _LARGEST_RANGE, _MOST_COMPARED = 600, 400, 12
_LITERAL = re.compile(r'"[^"]*"|(?<![\w.])(\d+\.?\d*(?:E[-+]?\d+)?)')
Reference = tuple[Cell, ...]  # one cell, or those of a range; none if it is in another workbook


class Formula(NamedTuple):
    shape: str  # the text without its references and numbers
    references: list[Reference]
    literals: list[float]


class Book:
    """The sheets of one workbook."""

    def __init__(self, sheets: Mapping[str, Sheet]) -> None:
        self.sheets = sheets
        self._formulas: dict[Cell, Formula | None] = {}
        self._names = {
            name: Cell(sheet.name, *place)
            for sheet in sheets.values()
            for name, place in sheet.grid.names.items()
        }

    def number(self, cell: Cell) -> Number | None:
        """Return the cell's number, if it is in a line."""
        number = self.sheets[cell.sheet].numbers.get(cell) if cell.sheet in self.sheets else None
        return number if hasattr(number, "line") else None

    def formula(self, cell: Cell) -> Formula | None:
        """Return the cell's formula. One that reads no cell of this workbook counts as a typed value."""
        if cell not in self._formulas:
            text = self.sheets[cell.sheet].grid.formulas.get(cell[1:]) if cell.sheet in self.sheets else None
            formula = self._parse(text[:_LONGEST_FORMULA], cell.sheet) if text else None
            self._formulas[cell] = formula if formula and any(formula.references) else None
        return self._formulas[cell]

    def read_by(self, cell: Cell) -> list[Number]:
        """Return the numbers that the cell's formula reads."""
        references = formula.references if (formula := self.formula(cell)) else []
        return [number for cells in references for number in map(self.number, cells) if number]

    def _parse(self, text: str, sheet: str) -> Formula:
        references: list[Reference] = []

        def note(reference: str) -> str:
            references.append(self._cells(reference, sheet))
            return "@"

        shape = with_references(text, note) or ""
        literals = [float(literal) for literal in _LITERAL.findall(shape) if literal]
        return Formula(_LITERAL.sub("#", shape).replace(" ", "").lstrip("=+"), references, literals)

    def _cells(self, reference: str, sheet: str) -> Reference:
        if not (area := area_of(reference, sheet)):
            own = self.sheets[sheet].grid.names.get(reference.lower())
            cell = Cell(sheet, *own) if own else self._names.get(reference.lower())
            return (cell,) if cell else ()
        size = (area.bottom - area.top + 1) * (area.right - area.left + 1)
        if size > _LARGEST_RANGE or area.sheet not in self.sheets:
            return ()
        return tuple(Cell(area.sheet, row - 1, column - 1) for row, column in area.cells())


class Argument:
    """One reference of a line's usual formula, such as "the cell two columns to the left"."""

    def __init__(self, line: Line, read: Mapping[Number, Reference]) -> None:
        self.line, self.read = line, read
        self.sample = [(line.index(n.cell), cells) for n, cells in list(read.items())[:_MOST_COMPARED]]

    def expected(self, number: Number) -> Reference:
        """Return the cells that the reference would be at a point, to judge from the other points."""
        start, cells, rows, columns = self._pattern[1:]
        steps = self.line.index(number.cell) - start
        return tuple(
            Cell(c.sheet, c.row + round(rows * steps), c.column + round(columns * steps)) for c in cells
        )

    @property
    def is_regular(self) -> bool:
        """Whether most points follow one pattern."""
        return 2 * self._pattern[0] > len(self.sample)

    @property
    def is_fixed(self) -> bool:
        return self._pattern[3:] == (0, 0)

    @cached_property
    def _pattern(self) -> tuple[int, int, Reference, float, float]:
        """How many points follow it, one of these points with its cells, and how they move with each step."""
        index, (cell, *_) = self.sample[0]
        along = (1.0, 0.0) if self.line.axis == DOWN else (0.0, 1.0)
        moves = [along, (0.0, 0.0)] if self.line.index(cell) == index else [(0.0, 0.0), along]
        moves += [
            ((b[0].row - a[0].row) / (j - i), (b[0].column - a[0].column) / (j - i))
            for (i, a), (j, b) in pairwise(self.sample[:4])
        ]
        patterns = (
            (
                sum(
                    (other[0].row - cells[0].row, other[0].column - cells[0].column)
                    == (rows * (j - i), columns * (j - i))
                    for j, other in self.sample
                ),
                *(i, cells, rows, columns),
            )
            for rows, columns in dict.fromkeys(moves)
            for i, cells in self.sample[:3]
        )
        return max(patterns, key=lambda pattern: pattern[0])


class UsualFormula:
    """The formula that most of a line's cells with a formula have."""

    def __init__(self, book: Book, line: Line) -> None:
        formulas = {n: formula for n in line.filled if n.formula and (formula := book.formula(n.cell))}
        shapes = Counter(formula.shape for formula in formulas.values()).most_common(1)
        self.cells = {
            number: formula for number, formula in formulas.items() if formula.shape == shapes[0][0]
        }
        first = next(iter(self.cells.values()), Formula("", [], []))
        self.has_branches = "IF" in first.shape.upper()
        self.literals = {value: first.literals.index(value) for value in first.literals}
        self.arguments = [
            Argument(line, {n: f.references[at] for n, f in self.cells.items() if f.references[at]})
            for at in {reference: at for at, reference in enumerate(first.references) if reference}.values()
        ]
