"""Updates the copy of cell values that a chart stores, and that previews and other programs draw."""

from collections.abc import Callable, Collection
from itertools import islice

from xl_soil.cells import CellValue
from xl_soil.engine.formula_text import references
from xl_soil.files import limits
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import ILLEGAL_IN_XML, area_of
from xl_soil.files.formats.sheet_xml import FormulaCell
from xl_soil.files.formats.workbook import Workbook

ValueAt = Callable[[str, int, int], CellValue | None]
Adjust = Callable[[package.Element, str], None]  # takes an updated chart, and the sheet of its values


def renewed_charts(
    book: Workbook, changed: Collection[FormulaCell], value_at: ValueAt, adjust: Adjust
) -> package.Parts:
    """Return the charts that store a changed cell, with its new value."""
    charts = [name for name, data in book.parts.items() if "/charts/chart" in name and b"Cache>" in data]
    places = {(cell.sheet, cell.row, cell.column) for cell in changed} if charts else set()
    renewed = {}
    for name in charts:
        root, sheet = package.parse(book.parts, name), None
        for cache in list(root.iter("{*}numCache", "{*}strCache")):
            reference = cache.getprevious()
            sources = (reference.text or "").strip("()") if reference is not None else ""
            areas = filter(None, (area_of(text, "") for text in references(sources)))
            cells = [
                (book.sheet_named(a.sheet), *cell)
                for a in areas
                for cell in islice(a.cells(), limits.FORMULAS.most)
            ]
            if places.intersection(cells):
                _refill(cache, [value_at(*cell) for cell in cells])
                sheet = cells[0][0]
        if sheet is not None:
            adjust(root, sheet)
            renewed[name] = package.serialise(root)
    return renewed


def _refill(cache: package.Element, values: list[CellValue | None]) -> None:
    for point in cache.findall("{*}pt"):
        cache.remove(point)
    for index, value in enumerate(values):
        if isinstance(value, float) or (value is not None and cache.tag.endswith("strCache")):
            point = package.add_child(cache, "pt", idx=str(index))
            package.add_child(point, "v").text = ILLEGAL_IN_XML.sub("", str(value))
    cache.extend(cache.findall("{*}extLst"))  # the schema requires it to be last
