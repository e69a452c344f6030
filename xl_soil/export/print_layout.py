"""Finishes the forms in a values-only copy for the client: what a live form cannot do by formulas."""

import copy
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import product

from lxml import etree
from openpyxl.styles.numbers import BUILTIN_FORMATS

from xl_soil.engine import chart_axes
from xl_soil.engine.recalculation import Recalculation
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import address, area_of, position
from xl_soil.files.formats.package import Element, Parts
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.layout import lay_out
from xl_soil.forms.drawing.page import WRITING, Box, Page, Slot, Special, text_width
from xl_soil.forms.model import Block, Calc, Form, cell_fields, items_of
from xl_soil.problems import ReadingError
from xl_soil.quantity import is_blank

# A format that names its language takes that language's decimal mark in Calc, on any PC.
_LOCALES = {"vi": "[$-42A]", "en": "[$-409]"}
_FIRST_OWN_FORMAT = 1000


def finish_forms(parts: Parts, done: Recalculation) -> None:
    sheets = [_Sheet(parts, done, name) for name in done.sheets if "form_id" in done.book.names[name]]
    links = package.relationships(parts, done.book.main).values()
    styles_part = next((link.part for link in links if link.kind == "styles"), None)
    if not (sheets and styles_part):
        return
    styles = _Styles(package.parse(parts, styles_part))
    for sheet in sheets:
        if form := FORMS.get(str(sheet.value("form_id"))):
            sheet.finish(form, styles)
    parts[styles_part] = package.serialise(styles.root)


def _place(done: Recalculation, sheet: str, name: str) -> tuple[int, int] | None:
    return position(done.book.names[sheet].get(name, "").rpartition("!")[2])


def _sibling(model: Element, tag: str, **attributes: str) -> Element:
    return etree.Element(f"{model.tag.rpartition('}')[0]}}}{tag}", attributes)


class _Styles:
    """Adds changed copies of cell formats, since the lab's own sheets share the originals."""

    def __init__(self, root: Element) -> None:
        self.root, self._cells = root, root.findall("{*}cellXfs")[0]
        if root.find("{*}numFmts") is None:
            root.insert(0, _sibling(root, "numFmts"))
        self._formats = root.findall("{*}numFmts")[0]
        own = {int(entry.get("numFmtId", 0)): entry.get("formatCode", "") for entry in self._formats}
        self._codes = BUILTIN_FORMATS | own
        self._made: dict[tuple[str, str], str] = {}

    def localise(self, cell: Element, locale: str) -> None:
        if (style := self._copy(cell, locale)) is None:
            return
        code = self._codes.get(int(style.get("numFmtId", 0)), "General").replace("@", "General")
        if re.fullmatch(r"General|[0#.E+-]+", code):
            number = max(_FIRST_OWN_FORMAT, max(self._codes) + 1)
            self._codes[number] = locale + code
            self._formats.append(_sibling(style, "numFmt", numFmtId=str(number), formatCode=locale + code))
            self._formats.set("count", str(len(self._formats)))
            style.attrib.update({"numFmtId": str(number), "applyNumberFormat": "1"})

    def wrap(self, cell: Element) -> None:
        if (style := self._copy(cell, "wrap")) is not None:
            for alignment in style.findall("{*}alignment"):
                alignment.attrib.update({"wrapText": "1", "shrinkToFit": "0"})

    def _copy(self, cell: Element, change: str) -> Element | None:
        """Give the cell a copy of its format. The answer is None if that copy was changed already."""
        key, style = (cell.get("s", "0"), change), None
        if key not in self._made:
            style = copy.deepcopy(self._cells[int(key[0])])
            self._made[key] = str(len(self._cells))
            self._cells.append(style)
            self._cells.set("count", str(len(self._cells)))
        cell.set("s", self._made[key])
        return style


class _Sheet:
    def __init__(self, parts: Parts, done: Recalculation, name: str) -> None:
        self._parts, self._done, self._name = parts, done, name
        self._root = package.parse(parts, done.book.sheets[name])
        self._cells = {position(cell.get("r", "")): cell for cell in self._root.iter("{*}c")}

    def value(self, name: str) -> object:
        place = _place(self._done, self._name, name)
        return place and self._done.value(self._name, *place)

    def finish(self, form: Form, styles: _Styles) -> None:
        locale = _LOCALES["en" if self.value("language") == "en" else "vi"]
        self._read_typed_numbers(form)
        for cell in self._cells.values():
            if cell.get("t", "n") == "n" and len(cell):
                styles.localise(cell, locale)
        for chart in self._charts():
            self._fit_chart(chart, locale)
        page = lay_out(form)
        if all(_place(self._done, self._name, name) == (box.row, box.first) for name, box in _named(page)):
            self._fit_rows(page, styles)
        self._parts[self._done.book.sheets[self._name]] = package.serialise(self._root)

    def _read_typed_numbers(self, form: Form) -> None:
        """A number typed with the other decimal mark is held as text."""
        for field in (field for field in form.fields.values() if field.quantity.kind == "number"):
            for name in field.cell_names():
                value, place = self.value(name), _place(self._done, self._name, name)
                if isinstance(value, str) and re.fullmatch(r"[\d\s]+[.,]\d+\s*", value):
                    with suppress(ReadingError):
                        self._set_number(place, float(field.quantity.read(value)))

    def _set_number(self, place: tuple[int, int] | None, number: float) -> None:
        if (cell := self._cells.get(place)) is not None:
            cell[:] = [_sibling(cell, "v")]
            cell[0].text = repr(number)
            cell.set("t", "n")

    def _charts(self) -> Iterator[Element]:
        for drawing in package.relationships(self._parts, self._done.book.sheets[self._name]).values():
            for link in package.relationships(self._parts, drawing.part).values():
                if link.kind == "chart":
                    chart = package.parse(self._parts, link.part)
                    yield chart
                    self._parts[link.part] = package.serialise(chart)

    def _fit_chart(self, chart: Element, locale: str) -> None:
        axes = chart_axes.axes_of(chart)
        if len(axes) != 2 or not all(values for _, values in axes):
            self._leave_a_grid(chart)
            return
        scales = [chart_axes.scale_for(values) for _, values in axes]
        for (axis, _), scale in zip(axes, scales, strict=True):
            chart_axes.fix(axis, scale)
            for old in axis.findall("{*}numFmt"):
                decimals = max(
                    -math.floor(math.log10(scale.step) + 1e-9), 2 * (".00" in old.get("formatCode", ""))
                )
                old.attrib.update({"formatCode": locale + f"{0:.{decimals}f}", "sourceLinked": "0"})
        for series in chart.iter("{*}ser"):
            xs, ys = (series.findall(f"{{*}}{tag}//{{*}}v") for tag in ("xVal", "yVal"))
            if len(xs) == len(ys) == 3 and xs[1].text == xs[2].text and ys[0].text == ys[1].text:
                # The peak's dashed lines can now reach the axes.
                self._move_point(series, "xVal", 0, scales[0].low)
                self._move_point(series, "yVal", 2, scales[1].low)

    def _leave_a_grid(self, chart: Element) -> None:
        """Squared paper to plot on by hand, without the figures of an axis that has no data."""
        for axis, _ in chart_axes.axes_of(chart):
            chart_axes.fix(axis, chart_axes.Scale(0, 10, 1))
            for old in axis.findall("{*}numFmt"):
                old.attrib.update({"formatCode": '"      "', "sourceLinked": "0"})

    def _move_point(self, series: Element, tag: str, index: int, value: float) -> None:
        series.findall(f"{{*}}{tag}//{{*}}v")[index].text = repr(value)
        if area := area_of(series.findtext(f"{{*}}{tag}//{{*}}f", ""), ""):
            self._set_number((area.top + index, area.left), value)

    def _fit_rows(self, page: Page, styles: _Styles) -> None:
        """Long text wraps, unused blocks go, and what is left fills the page again."""
        for box in page.boxes:
            text = self._done.value(self._name, box.row, box.first)
            if isinstance(box.content, Slot | Special) and isinstance(text, str) and box.last <= page.end:
                self._make_room(page, box, text, styles)
        hidden = {1}
        if not all(self._is_unused(page.form, block) for block in page.form.blocks if _calculates(block)):
            for part in (part for part in page.optional if self._is_unused(page.form, part.block)):
                if part.first == 1:
                    hidden.update(part.rows)
                else:  # its rows also hold a chart
                    self._erase(product(part.rows, range(part.first, page.end + 1)))
        for row in hidden - {1}:
            page.heights[row - 1] = page.stretch[row - 1] = 0
        heights = dict(enumerate(page.filled_heights(), start=1))
        for element in self._root.iter("{*}row"):
            number = int(element.get("r", 0))
            if number in hidden:
                element.set("hidden", "1")
            elif number in heights:
                element.attrib.update({"ht": str(heights[number]), "customHeight": "1"})
        for column in self._root.iter("{*}col"):
            if page.end < int(column.get("min", 0)) <= page.end + 3:
                column.set("hidden", "1")

    def _erase(self, places: Iterable[tuple[int, int]]) -> None:
        for cell in (self._cells[place] for place in places if place in self._cells):
            place = cell.get("r", "")
            cell.clear()
            cell.set("r", place)

    def _make_room(self, page: Page, box: Box, text: str, styles: _Styles) -> None:
        runs_on = box.style == WRITING or (not box.style.wraps and box.first < box.last)
        if runs_on and text_width(text, box.style.size) > page.span(box.first, box.last):
            styles.wrap(self._cells[box.row, box.first])
            for merged in self._root.findall("{*}mergeCells") if box.first < box.last else ():
                area = f"{address(box.row, box.first)}:{address(box.row, box.last)}"
                merged.append(_sibling(merged, "mergeCell", ref=area))
                merged.set("count", str(len(merged)))
        elif not box.style.wraps:
            return
        page.fit(box._replace(content=text))

    def _is_unused(self, form: Form, block: Block) -> bool:
        fields = [form.fields[name] for item in items_of(block) for name in cell_fields(item)]
        return all(
            is_blank(self.value(name)) or self.value(name) == field.cell_value(field.preset, row)
            for field in fields
            for row, name in enumerate(field.cell_names())
        )


def _calculates(block: Block) -> bool:
    return any(isinstance(item, Calc) for item in items_of(block))


def _named(page: Page) -> Iterator[tuple[str, Box]]:
    for box in page.boxes:
        if isinstance(box.content, Slot):
            yield page.form.fields[box.content.name].cell_names()[box.content.row], box
