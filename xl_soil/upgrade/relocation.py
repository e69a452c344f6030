"""Points formulas that read an old form at the same readings and results on the new one."""

from collections.abc import Iterator, Mapping

from xl_soil.engine.dependencies import sheets_of
from xl_soil.engine.formula_text import with_references
from xl_soil.engine.recalculation import Recalculation
from xl_soil.engine.supported_functions import READ_ANYWHERE
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import Area, area_of, column_letters, position
from xl_soil.files.formats.package import Element, Parts
from xl_soil.files.formats.sheet_xml import FormulaCell
from xl_soil.language import Text
from xl_soil.records.layouts import Place
from xl_soil.upgrade.report import Loss

_HOLD_FORMULAS = ("f", "formula", "formula1", "formula2", "definedName", "calculatedColumnFormula")
_FROZEN = Text(
    "công thức ={formula} đọc những ô không còn như thế trên biểu mẫu mới; chỉ giữ lại giá trị của nó",
    "the formula ={formula} reads cells that the new form lacks in that shape; only its value is kept",
)
_BROKEN = Text(
    "biểu đồ, tên hoặc quy tắc đọc {formula} phải được trỏ lại",
    "the chart, name or rule that reads {formula} must be set again",
)
_COUNTS_CELLS = Text(
    "INDIRECT hoặc OFFSET có thể vẫn tìm ô ở vị trí cũ; hãy kiểm tra",
    "INDIRECT or OFFSET may still look for cells at their old places; check it",
)


class Relocation:
    def __init__(self, old: Recalculation, moves: Mapping[str, Mapping[Place, Place]]) -> None:
        """`moves` has, for each upgraded sheet, where its named cells went."""
        self._old, self._moves = old, moves
        self.losses: list[Loss] = []

    def formula_of(self, cell: FormulaCell) -> str | None:
        """Return the formula with its references moved, or None if only its value can be kept."""
        formula = cell.in_place(cell.formula)
        moved = self._moved(formula, cell.sheet)
        if moved is None:
            self.losses.append(Loss(cell.sheet, cell.address, _FROZEN.fill(formula=formula)))
        elif not READ_ANYWHERE.isdisjoint(self._old.traits[cell].functions) and (
            moved != formula or "INDIRECT" in self._old.traits[cell].functions
        ):
            self.losses.append(Loss(cell.sheet, cell.address, _COUNTS_CELLS))
        return moved

    def apply(self, parts: Parts) -> None:
        """Move the references in the lab's own sheets, charts, tables and names."""
        book = self._old.book
        sheets = {part: sheet for sheet, part in book.sheets.items() if sheet not in self._moves}
        others = [book.main, *(name for name in parts if "/charts/chart" in name or "/tables/table" in name)]
        for name in [*sheets, *(name for name in others if name.endswith(".xml"))]:
            root = package.parse(parts, name)
            before = package.serialise(root)
            if name in sheets:
                self._move_cells(root, sheets[name])
            for element in self._other_formulas(root):
                moved = self._moved(element.text or "", "")
                if moved is None:
                    self.losses.append(Loss(sheets.get(name, ""), "", _BROKEN.fill(formula=element.text)))
                element.text = "#REF!" if moved is None else moved
            if (after := package.serialise(root)) != before:
                parts[name] = after

    def _other_formulas(self, root: Element) -> Iterator[Element]:
        for element in root.iter(*(f"{{*}}{tag}" for tag in _HOLD_FORMULAS)):
            parent = element.getparent()
            if element.text and parent is not None and not parent.tag.endswith("}c"):
                yield element

    def _move_cells(self, root: Element, sheet: str) -> None:
        formulas = {cell: self.formula_of(cell) for cell in self._old.sheets[sheet].cells}
        changed = {
            cell.first or cell for cell, formula in formulas.items() if formula != cell.in_place(cell.formula)
        }
        for element in list(root.iterfind("{*}sheetData/{*}row/{*}c/{*}f")):
            holder = element.getparent()
            assert holder is not None
            cell = self._old.formula_cell(sheet, *(position(holder.get("r", "")) or (0, 0)))
            if not cell or (cell.first or cell) not in changed:
                continue
            if element.get("t") == "shared":  # its cells may now need different formulas
                element.attrib.clear()
            element.text = formulas[cell]
            if element.text is None:
                holder.remove(element)

    def _moved(self, formula: str, sheet: str) -> str | None:
        return with_references(formula, lambda reference: self._moved_reference(reference, sheet))

    def _moved_reference(self, reference: str, own_sheet: str) -> str | None:
        area = area_of(reference, own_sheet)
        if area is None:
            return reference
        sheets = sheets_of(area, self._old.book)
        if self._moves.keys().isdisjoint(sheets):
            return reference
        targets = {self._moved_area(area, sheet) for sheet in sheets}
        target = targets.pop()
        if targets or target is None:
            return None
        owner, mark, cells = reference.rpartition("!")
        fixed = "$" * ("$" in cells)
        corners = (f"{fixed}{column_letters(column)}{fixed}{row}" for row, column in target)
        return owner + mark + ":".join(dict.fromkeys(corners))

    def _moved_area(self, area: Area, sheet: str) -> tuple[Place, Place] | None:
        """Return the new area, if it holds the same named cells and no other."""
        moves = self._moves.get(sheet, {})
        inside = {new for old, new in moves.items() if _holds(area, old)}
        if not inside:
            return None
        rows, columns = zip(*inside, strict=True)
        target = Area(sheet, min(rows), min(columns), max(rows), max(columns))
        if len(list(target.cells())) != len(inside):
            return None
        return target[1:3], target[3:]


def _holds(area: Area, place: Place) -> bool:
    return area.top <= place[0] <= area.bottom and area.left <= place[1] <= area.right
