"""The orders of `menu.orders` that read or change a workbook."""

import contextlib
from collections.abc import Iterator
from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.document.MacroExecMode import USE_CONFIG
from com.sun.star.lang import IllegalArgumentException
from com.sun.star.sheet.FormulaLanguage import OOXML

from xl_soil.calc.inside.dialogs import path_of

_WORKBOOK = "com.sun.star.sheet.SpreadsheetDocument"
_EXCEL_ADDRESSES = 3  # XL_OOX, which AddressConvention does not name


class Spreadsheet:
    """Works on the workbook, sheet and cell that were active when the menu was clicked."""

    def __init__(self, context: Any) -> None:
        self._services = context.ServiceManager
        self._desktop = self._services.createInstance("com.sun.star.frame.Desktop")
        self._book: Any = self._desktop.CurrentComponent
        if not is_workbook(self._book):
            self._book = None
            return
        view = self._book.CurrentController
        # What is still being typed belongs in the cell.
        dispatcher = self._services.createInstance("com.sun.star.frame.DispatchHelper")
        dispatcher.executeDispatch(view.Frame, ".uno:AcceptFormula", "", 0, ())
        self._sheet = view.ActiveSheet
        self._cell = _active_cell(view)

    def where(self, *_: str) -> list[str]:
        if self._book is None:
            return []
        return [path_of(self._book.URL), self._sheet.Name, *self._book.Sheets.ElementNames]

    def unsaved(self) -> list[str]:
        return [
            path_of(book.URL) for book in self._desktop.Components if is_workbook(book) and book.isModified()
        ]

    def read(self, *names: str) -> list[str]:
        cells = (_named(self._sheet, name) for name in names)
        return ["" if cell is None else cell.String for cell in cells]

    def write(self, *names_and_texts: str) -> None:
        self._book.addActionLock()  # one calculation, not one for each cell
        try:
            for name, text in zip(names_and_texts[::2], names_and_texts[1::2]):
                if (cell := _named(self._sheet, name)) is None:
                    continue
                if text and not text.startswith("'"):
                    cell.setValue(float(text))
                else:
                    cell.setString(text[1:])
        finally:
            self._book.removeActionLock()

    def formula(self, *names: str) -> list[str]:
        if names:
            return [self._formula_of(_named(self._sheet, name)) for name in names]
        own = (
            name
            for name in self._sheet.NamedRanges.ElementNames
            if _is_at(_named(self._sheet, name), self._cell)
        )
        return [self._formula_of(self._cell), next(own, "")]

    def enter(self, formula: str) -> None:
        if self._sheet.isProtected() and self._cell.CellProtection.IsLocked:
            raise PermissionError("ô đang chọn bị khoá; hãy chọn một ô trên trang của riêng bạn")
        self._cell.setTokens(self._parser().parseFormula(formula.removeprefix("="), self._cell.CellAddress))

    def evaluate(self, formula: str) -> list[str]:
        """Evaluate the formula in an empty cell, and clear it again: Calc evaluates only in cells."""
        cursor = self._sheet.createCursor()
        cursor.gotoEndOfUsedArea(False)
        cell = self._sheet.getCellByPosition(cursor.RangeAddress.EndColumn + 1, self._cell.CellAddress.Row)
        with self._temporary_edit():
            cell.setTokens(self._parser().parseFormula(formula, cell.CellAddress))
            text = "" if cell.getError() else cell.String
            cell.setFormula("")
        return [text]

    def snapshot(self, path: str) -> None:
        self._book.storeToURL(uno.systemPathToFileUrl(path), _options(FilterName="Calc MS Excel 2007 XML"))

    def copy_sheet(self, title: str, selected: str, *names_and_texts: str) -> None:
        sheets, view = self._book.Sheets, self._book.CurrentController
        sheets.copyByName(self._sheet.Name, title, self._sheet.RangeAddress.Sheet + 1)
        copy = sheets.getByName(title)
        for chart in copy.Charts:
            _redirect(chart.EmbeddedObject, self._sheet, copy)
        for rule in copy.ConditionalFormats.ConditionalFormats:
            _anchor(rule, copy)
        self._sheet = copy
        self.write(*names_and_texts)
        view.setActiveSheet(copy)
        if (cell := _named(copy, selected)) is not None:
            view.select(cell)
            nothing = self._book.createInstance("com.sun.star.sheet.SheetCellRanges")
            view.select(nothing)  # the cursor stays on the cell

    def rename_sheet(self, title: str) -> None:
        self._sheet.Name = title

    def open(self, path: str) -> None:
        options = _options(
            MacroExecutionMode=USE_CONFIG,
            InteractionHandler=self._services.createInstance("com.sun.star.task.InteractionHandler"),
        )
        self._desktop.loadComponentFromURL(uno.systemPathToFileUrl(path), "_default", 0, options)

    def _formula_of(self, cell: Any) -> str:
        if cell is None or cell.Type.value != "FORMULA":
            return "" if cell is None else str(cell.Formula)
        return f"={self._parser().printFormula(cell.getTokens(), cell.CellAddress)}"

    def _parser(self) -> Any:
        """A converter between Calc's formulas and those of an `.xlsx` file."""
        parser = self._book.createInstance("com.sun.star.sheet.FormulaParser")
        mapper = self._book.createInstance("com.sun.star.sheet.FormulaOpCodeMapper")
        parser.CompileEnglish, parser.FormulaConvention = True, _EXCEL_ADDRESSES
        parser.OpCodeMap = mapper.getAvailableMappings(OOXML, 0x7FFFFFFF)
        return parser

    @contextlib.contextmanager
    def _temporary_edit(self) -> Iterator[None]:
        was_modified, undoing = self._book.isModified(), self._book.UndoManager
        was_protected = self._sheet.isProtected()
        undoing.lock()
        try:
            try:
                self._sheet.unprotect("")
            except IllegalArgumentException:
                raise PermissionError("trang này được khoá bằng mật khẩu; hãy mở khoá trước") from None
            yield
        finally:
            if was_protected and not self._sheet.isProtected():
                self._sheet.protect("")
            undoing.unlock()
            if not was_modified:
                self._book.setModified(False)


def is_workbook(document: Any) -> bool:
    return hasattr(document, "supportsService") and bool(document.supportsService(_WORKBOOK))


def _redirect(chart: Any, original: Any, copy: Any) -> None:
    """Point a copied chart at the copied sheet. Calc leaves it drawing the original's cells."""
    old, new = (sheet.getCellByPosition(0, 0).AbsoluteName.removesuffix("$A$1") for sheet in (original, copy))
    for axes in chart.FirstDiagram.CoordinateSystems:
        for series in (series for kind in axes.ChartTypes for series in kind.DataSeries):
            for data in series.DataSequences:
                for part in ("Values", "Label"):
                    sequence = getattr(data, part)
                    if sequence is not None and sequence.SourceRangeRepresentation.startswith(old):
                        cells = sequence.SourceRangeRepresentation.replace(old, new)
                        moved = chart.DataProvider.createDataSequenceByRangeRepresentation(cells)
                        moved.Role, moved.IncludeHiddenCells = sequence.Role, sequence.IncludeHiddenCells
                        setattr(data, part, moved)


def _anchor(rule: Any, sheet: Any) -> None:
    """Add the top left corner to a conditional format over several ranges, as forms of format 2 have.

    Calc saves the copied rule's references relative to that corner, but reads them relative to a cell of
    the ranges, which would colour the wrong results red.
    """
    ranges = rule.Range
    if len(areas := ranges.RangeAddresses) > 1:
        corner = min(area.StartColumn for area in areas), min(area.StartRow for area in areas)
        ranges.addRangeAddress(sheet.getCellByPosition(*corner).RangeAddress, False)
        rule.Range = ranges


def _active_cell(view: Any) -> Any:
    """The cell under the cursor. Within a selection, only the view's settings say where that is."""
    of_sheet = view.ViewData.split(";")[3 + view.ActiveSheet.RangeAddress.Sheet]
    column, row = of_sheet.replace("+", "/").split("/")[:2]
    return view.ActiveSheet.getCellByPosition(int(column), int(row))


def _named(sheet: Any, name: str) -> Any:
    cells = sheet.NamedRanges.getByName(name).ReferredCells if sheet.NamedRanges.hasByName(name) else None
    return None if cells is None else cells.getCellByPosition(0, 0)


def _is_at(cell: Any, other: Any) -> bool:
    return cell is not None and bool(cell.CellAddress == other.CellAddress)


def _options(**values: object) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())
