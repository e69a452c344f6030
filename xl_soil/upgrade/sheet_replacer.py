"""Puts a newly drawn form in the place of a sheet, leaving the workbook's other parts as they are.

A library would redraw the lab's own sheets too, and lose their charts, pictures and stored values.
"""

import posixpath
from collections.abc import Iterator, Mapping
from copy import deepcopy
from itertools import count
from xml.sax.saxutils import escape

from lxml import etree

from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import address, quoted
from xl_soil.files.formats.package import CONTENT_TYPES, Element, Parts
from xl_soil.files.formats.style_editor import merge_styles
from xl_soil.files.formats.workbook import Workbook
from xl_soil.records.layouts import Place


class SheetReplacer:
    def __init__(self, book: Workbook, parts: Parts) -> None:
        self._book, self._parts = book, dict(parts)
        self._types = package.parse(parts, CONTENT_TYPES)
        self._root = package.parse(parts, book.main)
        self._styles = package.parse(parts, _styles_part(book))
        self._names: dict[str, list[Element]] = {}
        self._default_font: Element | None = None
        self._dropped = {link.part for link in book.links.values() if link.kind == "calcChain"}

    def replace(self, sheet: str, new: Workbook, formulas: Mapping[Place, str]) -> None:
        """Put the only sheet of `new` in the place of `sheet`, with `formulas` in some of its cells."""
        [(title, source)], target = new.sheets.items(), self._book.sheets[sheet]
        prefixes = escape(f"{quoted(title)}!").encode(), escape(f"{quoted(sheet)}!").encode()
        parts = {
            name: data.replace(*prefixes) if name.endswith(".xml") else data
            for name, data in new.parts.items()
        }
        root = package.parse(parts, source)
        self._restyle(root, package.parse(parts, _styles_part(new)))
        _fill_cells(root, new, formulas)
        _keep_tab(root, package.parse(self._parts, target))
        self._dropped.update(_attached(self._parts, target))
        self._parts.pop(package.relationships_part(target), None)
        self._parts[target] = package.serialise(root)
        self._copy_attached(parts, source, target)
        self._names[sheet] = package.parse(parts, new.main).findall("{*}definedNames/{*}definedName")

    def without_old_forms(self) -> Parts:
        """Return the parts without what only the old sheets used, and without the names of the new ones."""
        for scope, names in self._scoped_names():
            new = {name.get("name", "").lower() for name in names}
            for name in self._root.findall(f"{{*}}definedNames/{{*}}definedName[@localSheetId='{scope}']"):
                if name.get("name", "").lower() in new:
                    _remove(name)
        links = package.parse(self._parts, package.relationships_part(self._book.main))
        for link in [link for link in links if link.get("Type", "").endswith("/calcChain")]:
            links.remove(link)
        self._parts[package.relationships_part(self._book.main)] = package.serialise(links)
        for part in self._dropped - set(_attached(self._parts, "")):
            self._parts.pop(part, None)
            self._parts.pop(package.relationships_part(part), None)
            for entry in [entry for entry in self._types if entry.get("PartName") == f"/{part}"]:
                self._types.remove(entry)
        return self._parts | {self._book.main: package.serialise(self._root)}

    def finished(self, parts: Parts) -> Parts:
        root = package.parse(parts, self._book.main)
        listing = root.find("{*}definedNames")
        if listing is None:  # a copy without names, alone in its workbook
            listing = package.add_child(root, "definedNames")
            [*root.iterchildren("{*}sheets", "{*}functionGroups", "{*}externalReferences")][-1].addnext(
                listing
            )
        for scope, names in self._scoped_names():
            for name in names:
                name.set("localSheetId", scope)
            listing.extend(names)
        for settings in root.iterfind("{*}calcPr"):
            settings.attrib.pop("fullCalcOnLoad", "")
        # Column widths are measured in the default font. Change it only if no sheet of the lab's uses it.
        if self._default_font is not None and self._names.keys() == self._book.sheets.keys():
            self._styles.findall("{*}fonts/*")[0][:] = list(self._default_font)
        roots = {self._book.main: root, CONTENT_TYPES: self._types, _styles_part(self._book): self._styles}
        return parts | {name: package.serialise(element) for name, element in roots.items()}

    def _scoped_names(self) -> Iterator[tuple[str, list[Element]]]:
        tabs = [tab.get("name") for tab in self._root.iterfind("{*}sheets/{*}sheet")]
        return ((str(tabs.index(sheet)), names) for sheet, names in self._names.items())

    def _restyle(self, root: Element, styles: Element) -> None:
        self._default_font = deepcopy(styles.find("{*}fonts/*"))
        cell_styles, conditional = merge_styles(self._styles, styles)
        for tag, key, numbers in (
            ("c", "s", cell_styles),
            ("row", "s", cell_styles),
            ("col", "style", cell_styles),
            ("cfRule", "dxfId", conditional),
        ):
            for element in root.iterfind(f".//{{*}}{tag}[@{key}]"):
                element.set(key, numbers[int(element.get(key, 0))])

    def _copy_attached(self, parts: Parts, source: str, target: str) -> None:
        """Copy a sheet's drawing, with its charts and pictures, each under a name that is free."""
        if package.relationships_part(source) not in parts:
            return
        links, found = (
            package.parse(parts, package.relationships_part(source)),
            package.relationships(parts, source),
        )
        types = package.parse(parts, CONTENT_TYPES)
        for link in links:
            part = found[link.get("Id", "")].part
            stem, suffix = posixpath.splitext(part)
            names = (f"{stem.rstrip('0123456789')}{number}{suffix}" for number in count(1))
            name = next(name for name in names if name not in self._parts)
            self._parts[name] = parts[part]
            link.set("Target", f"/{name}")
            entry = types.find(f"*[@PartName='/{part}']")
            entry = types.findall(f"*[@Extension='{suffix[1:]}']")[0] if entry is None else entry
            package.add_child(
                self._types, "Override", PartName=f"/{name}", ContentType=entry.get("ContentType", "")
            )
            self._copy_attached(parts, part, name)
        self._parts[package.relationships_part(target)] = package.serialise(links)


def _styles_part(book: Workbook) -> str:
    return package.linked_part(book.parts, book.main, "styles")


def _attached(parts: Parts, name: str) -> list[str]:
    """Return every part that can be reached from this one."""
    found = [name]
    for known in found:
        found += {link.part for link in package.relationships(parts, known).values()} - set(found)
    return found[1:]


def _fill_cells(root: Element, new: Workbook, formulas: Mapping[Place, str]) -> None:
    """Write the formulas, and put each text in its cell: each workbook numbers its own shared strings."""
    strings = [deepcopy(item) for item in new.shared_string_items()]
    by_address = {address(*place): formula for place, formula in formulas.items()}
    for cell in root.iterfind("{*}sheetData/{*}row/{*}c"):
        namespace = cell.tag.removesuffix("c")
        if formula := by_address.get(cell.get("r", "")):
            _set_formula(cell, namespace, formula, strings)
        elif cell.get("t") == "s":
            text = deepcopy(strings[int(cell.findtext("{*}v", ""))])
            text.tag, cell[:] = f"{namespace}is", [text]
            cell.set("t", "inlineStr")


def _set_formula(cell: Element, namespace: str, formula: str, strings: list[Element]) -> None:
    """Give a cell a formula. The value that was drawn there becomes its stored value."""
    if cell.get("t") in ("s", "inlineStr"):
        source = strings[int(cell.findtext("{*}v", ""))] if cell.get("t") == "s" else cell
        text, cell[:] = "".join(map(str, source.itertext())), []
        etree.SubElement(cell, f"{namespace}v").text = text
        cell.set("t", "str")
    cell.insert(0, etree.Element(f"{namespace}f"))
    cell[0].text = formula


def _keep_tab(root: Element, old: Element) -> None:
    """Keep the old tab's colour, its name in the VBA project, and whether it is selected."""
    for properties in root.iterfind("{*}sheetPr"):
        properties.attrib.pop("codeName", "")
        for code_name in old.iterfind("{*}sheetPr[@codeName]"):
            properties.set("codeName", code_name.get("codeName", ""))
        properties[:0] = old.findall("{*}sheetPr/{*}tabColor")
    selected = any(view.get("tabSelected") in ("1", "true") for view in old.iter("{*}sheetView"))
    for view in root.iter("{*}sheetView"):
        view.set("tabSelected", str(int(selected)))


def _remove(element: Element) -> None:
    parent = element.getparent()
    if parent is not None:
        parent.remove(element)
