"""Recalculates a workbook that may hold forms."""

from xl_soil.engine.chart_axes import keep_off_zero
from xl_soil.engine.recalculation import Recalculation
from xl_soil.files.formats.package import Element
from xl_soil.files.formats.sheet_xml import FormulaCell


class FormRecalculation(Recalculation):
    def _due(self) -> set[FormulaCell]:
        """Also compute every formula of a form, since xl-soil wrote them all."""
        forms = (sheet for name, sheet in self.sheets.items() if "form_id" in self.book.names[name])
        return super()._due().union(*(sheet.cells for sheet in forms))

    def _adjust_chart(self, chart: Element, sheet: str) -> None:
        if "review" in self.book.names.get(sheet, ()):
            keep_off_zero(chart)
