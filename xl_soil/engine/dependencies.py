"""Finds which formula cells depend on which, directly or through other cells."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from xl_soil.engine.formula_text import Traits, references
from xl_soil.engine.supported_functions import READ_ANYWHERE
from xl_soil.files import limits
from xl_soil.files.formats.addresses import Area, area_of
from xl_soil.files.formats.sheet_xml import FormulaCell
from xl_soil.files.formats.workbook import Workbook

_WHOLE_SHEET = "A:XFD"


def sheets_of(area: Area, book: Workbook) -> list[str]:
    """Return the area's sheet, or all the sheets of a reference such as `First:Last!A1`."""
    first, _, last = (book.sheet_named(name) for name in area.sheet.partition(":"))
    order = list(book.sheets) if last in book.sheets and first in book.sheets else []
    return order[order.index(first) : order.index(last) + 1] if order else [first]


class Dependencies:
    def __init__(
        self, book: Workbook, formulas: Mapping[FormulaCell, str], traits: Mapping[FormulaCell, Traits]
    ) -> None:
        self._book, self._formulas, self._traits = book, formulas, traits
        self._areas: dict[FormulaCell, list[Area]] = {}

    def readers(
        self, sources: Iterable[FormulaCell], among: Iterable[FormulaCell], directly: bool = False
    ) -> dict[FormulaCell, FormulaCell]:
        """Return the cells of `among` that depend on a source, each with one of its sources."""
        index = _CellIndex()
        for source in sources:
            index.add(source, source)
        found: dict[FormulaCell, FormulaCell] = {}
        waiting = list(among) if index.columns else []
        while waiting:
            for cell in waiting:
                if origin := next(filter(None, map(index.origin_in, self._read_by(cell))), None):
                    found[cell] = origin
                    if not directly:
                        index.add(cell, origin)
            rest = [cell for cell in reversed(waiting) if cell not in found]  # chains run both ways
            waiting = rest if len(rest) < len(waiting) and not directly else []
        return found

    def sources(self, readers: Iterable[FormulaCell]) -> set[FormulaCell]:
        """Return every formula cell on which these cells depend."""
        index = _CellIndex()
        for cell in self._traits:
            index.add(cell, cell)
        found: set[FormulaCell] = set()
        waiting = list(readers)
        while waiting:
            for area in self._read_by(waiting.pop()):
                taken = index.take(area)
                found.update(taken)
                waiting += taken
        return found

    def reads_anywhere(self, cell: FormulaCell) -> bool:
        """Whether the formula's text does not show all the cells that it reads."""
        traits = self._traits[cell]
        return traits.has_names or not READ_ANYWHERE.isdisjoint(traits.functions)

    def _read_by(self, cell: FormulaCell) -> list[Area]:
        if cell not in self._areas:
            self._areas[cell] = list(self._find_areas(cell))
        return self._areas[cell]

    def _find_areas(self, cell: FormulaCell) -> Iterator[Area]:
        for reference in references(cell.in_place(self._formulas.get(cell, cell.formula))):
            if area := area_of(reference, cell.sheet):
                yield from (area._replace(sheet=sheet) for sheet in sheets_of(area, self._book))
        if self.reads_anywhere(cell):
            yield from filter(None, (area_of(_WHOLE_SHEET, sheet) for sheet in self._book.sheets))


class _CellIndex:
    """A set of cells in which a range of any size is searched quickly. Each has an origin cell."""

    def __init__(self) -> None:
        self.columns: defaultdict[str, defaultdict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        self._origins: dict[tuple[str, int, int], FormulaCell] = {}

    def add(self, cell: FormulaCell, origin: FormulaCell) -> None:
        for row, column in (
            islice(cell.array.cells(), limits.CELLS.most) if cell.array else [(cell.row, cell.column)]
        ):
            insort(self.columns[cell.sheet][column], row)
            self._origins[cell.sheet, row, column] = origin

    def origin_in(self, area: Area) -> FormulaCell | None:
        if (area.top, area.left) == (area.bottom, area.right):
            return self._origins.get(area[:3])
        for column, rows in self.columns[area.sheet].items():
            index = bisect_left(rows, area.top) if area.left <= column <= area.right else len(rows)
            if index < len(rows) and rows[index] <= area.bottom:
                return self._origins[area.sheet, rows[index], column]
        return None

    def take(self, area: Area) -> list[FormulaCell]:
        """Remove the cells within an area, and return their origins."""
        taken = []
        for column, rows in self.columns[area.sheet].items():
            if area.left <= column <= area.right:
                within = slice(bisect_left(rows, area.top), bisect_left(rows, area.bottom + 1))
                taken += [self._origins.pop((area.sheet, row, column), None) for row in rows[within]]
                del rows[within]
        return [cell for cell in taken if cell]
