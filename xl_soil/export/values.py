"""A workbook that looks the same but holds only values: no formulas, macros or links."""

import re
from collections.abc import Collection

from xl_soil.catalogue import FUNCTIONS, VERSION
from xl_soil.cells import CellValue
from xl_soil.engine.recalculation import Recalculation
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import area_of
from xl_soil.files.formats.package import Element, Parts
from xl_soil.files.formats.sheet_xml import FormulaCell
from xl_soil.problems import CellError
from xl_soil.records.results import FileResult

_PLAIN_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_ACTIVE_KINDS = {
    "vbaProject",
    "calcChain",
    "externalLink",
    "extensibility",
    "hyperlink",
    "xlMacrosheet",
    "xlIntlMacrosheet",
    "volatileDependencies",
}
_ACTIVE_ELEMENTS = (
    "externalReferences",
    "hyperlinks",
    "hlinkClick",
    "calculatedColumnFormula",
    "totalsRowFormula",
)
_NEEDS_MORE_THAN_VALUES = re.compile(r"SOIL_|\[\d+]", re.I)


def values_only(done: Recalculation, report: FileResult, leaving_out: Collection[str]) -> bytes:
    """Return the workbook as an .xlsx of values, without the sheets that are named."""

    def shown(cell: FormulaCell) -> CellValue | None:
        value = report.withheld.get((cell.sheet, cell.address), done.fresh.get(cell, cell.stored))
        functions = done.traits[cell].functions
        plotted = "SOIL_PLOT" in functions or ("NA" in functions and "form_id" in done.book.names[cell.sheet])
        return None if plotted and isinstance(value, CellError) else value

    parts = done.book.parts | done.charts()
    parts |= {done.book.sheets[name]: sheet.without_formulas(shown) for name, sheet in done.sheets.items()}
    dropped_links = _edit_workbook(parts, done.book.main, leaving_out)
    for name in [name for name in parts if name.endswith(".xml")]:
        _remove_active_content(parts, name)
    computed_by = _computed_by(done, report)
    package.set_properties(parts, subject=computed_by, description=computed_by)
    return package.pack(_still_reachable(parts, done.book.main, dropped_links))


def _computed_by(done: Recalculation, report: FileResult) -> str:
    used = set().union(*{traits.functions for traits in done.traits.values()}) & FUNCTIONS.keys()
    clauses = [form.record.form.standard for form in report.forms] or [
        FUNCTIONS[name].clause for name in used
    ]
    return "; ".join([f"xl-soil {VERSION}", *sorted({clause.en.partition(",")[0] for clause in clauses})])


def _edit_workbook(parts: Parts, main: str, leaving_out: Collection[str]) -> set[str]:
    """Remove sheets and the names that refer to them. Return the ids of the sheets' relationships."""
    root, links = package.parse(parts, main), package.relationships(parts, main)
    tabs = root.findall("{*}sheets/{*}sheet")
    macro_sheets = {key for key, link in links.items() if link.kind in _ACTIVE_KINDS}
    dropped = [
        tab for tab in tabs if tab.get("name") in leaving_out or package.relationship_id(tab) in macro_sheets
    ]
    renumbered = {
        str(tabs.index(tab)): str(i) for i, tab in enumerate(tab for tab in tabs if tab not in dropped)
    }
    for name in root.findall("{*}definedNames/{*}definedName"):
        scope, area = name.get("localSheetId"), area_of(name.text or "", "")
        dangling = (scope and scope not in renumbered) or (area and area.sheet in leaving_out)
        if dangling or _NEEDS_MORE_THAN_VALUES.search(name.text or ""):
            _remove(name)
        elif scope:
            name.set("localSheetId", renumbered[scope])
    for view in root.iter("{*}workbookView"):
        view.set("activeTab", renumbered.get(view.get("activeTab", "0"), "0"))
        view.set("firstSheet", "0")
    for element in [*dropped, *root.findall("{*}calcPr")]:
        _remove(element)
    parts[main] = package.serialise(root)
    return {package.relationship_id(tab) for tab in dropped}


def _remove_active_content(parts: Parts, name: str) -> None:
    if not any(word.encode() in parts[name] for word in (*_ACTIVE_ELEMENTS, "cfRule", "dataValidation")):
        return
    root = package.parse(parts, name)
    for element in list(root.iter(*(f"{{*}}{tag}" for tag in _ACTIVE_ELEMENTS))):
        _remove(element)
    for rule in list(root.iter("{*}cfRule", "{*}dataValidation")):
        if _NEEDS_MORE_THAN_VALUES.search("".join(map(str, rule.itertext()))):
            _remove(rule)
    parts[name] = package.serialise(root)


def _remove(element: Element) -> None:
    """Remove an element, and its list if that is then empty: Excel reports an empty list as damage."""
    parent = element.getparent()
    if parent is not None:
        parent.remove(element)
        if len(parent) == 0 and parent.tag.endswith(
            ("}definedNames", "}conditionalFormatting", "}dataValidations")
        ):
            _remove(parent)


def _still_reachable(parts: Parts, main: str, dropped_links: set[str]) -> Parts:
    """Return the parts that a relationship still leads to, without macros and external links."""
    kept: Parts = {}
    waiting = [""]
    while waiting:
        name = waiting.pop()
        if name in parts:
            kept[name] = parts[name]
        listing = package.relationships_part(name)
        if listing in parts and listing not in kept:
            root = package.parse(parts, listing)
            for link in list(root):
                if link.get("Type", "").rpartition("/")[2] in _ACTIVE_KINDS or (
                    name == main and link.get("Id") in dropped_links
                ):
                    root.remove(link)
            kept[listing] = package.serialise(root)
            waiting += (link.part for link in package.relationships(kept, name).values())
    types = package.parse(parts, package.CONTENT_TYPES)
    for entry in list(types):
        part = entry.get("PartName", "").lstrip("/")
        if part == main:
            entry.set("ContentType", _PLAIN_WORKBOOK)
        elif (part and part not in kept) or "vbaProject" in entry.get("ContentType", ""):
            types.remove(entry)
    return {package.CONTENT_TYPES: package.serialise(types)} | kept
