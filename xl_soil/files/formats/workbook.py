"""Reads a workbook's list of sheets, its defined names, tables, styles and shared strings."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple
from xml.parsers import expat

from xl_soil.files import Refusal, limits
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import Area, area_of, unquoted
from xl_soil.files.formats.styles import Style, cell_styles

_ROOT = re.compile(rb"<([\w.-]+:)?worksheet[\s>/]")
_ONLY_A_STYLE = re.compile(rb'<c r="[^>]*+(?:(?<=/)>|></c>)')
_CELL_WITHOUT_ADDRESS = re.compile(rb"<c(?:[>/]|\s(?!r=))")


class Table(NamedTuple):
    name: str
    area: Area
    headers: list[str]
    has_header: bool
    has_totals: bool


def without_empty_cells(xml: bytes) -> bytes:
    """Return a sheet's XML without the cells that hold only a style, if no cell's place depends on them."""
    return xml if _CELL_WITHOUT_ADDRESS.search(xml) else _ONLY_A_STYLE.sub(b"", xml)


class Workbook:
    def __init__(self, data: bytes) -> None:
        self.parts = package.normalised(package.unpack(data))
        self.main = package.linked_part(self.parts, "", "officeDocument")
        root = package.parse(self.parts, self.main) if self.main.endswith(".xml") else None
        if root is None or not root.tag.endswith("}workbook"):
            raise Refusal(package.NOT_A_WORKBOOK)
        self.links = package.relationships(self.parts, self.main)
        tabs = root.findall("{*}sheets/{*}sheet")
        self.sheets: dict[str, str] = {}  # the part of each worksheet, by name
        for tab in tabs:
            link = self.links.get(package.relationship_id(tab))
            if link and link.kind == "worksheet":
                if link.part not in self.parts:
                    raise package.damaged(f"{link.part}?")
                self.sheets[tab.get("name", "")] = link.part
        scopes = {str(index): tab.get("name", "") for index, tab in enumerate(tabs)}
        # By sheet ("" for the whole workbook), then by name in lower case.
        self.names: dict[str, dict[str, str]] = {"": {}} | {name: {} for name in scopes.values()}
        for name in root.iterfind("{*}definedNames/{*}definedName"):
            scope = scopes.get(name.get("localSheetId", ""), "")
            self.names[scope][name.get("name", "").lower()] = name.text or ""

        def is_set(tag: str, attribute: str, values: tuple[str, ...] = ("1", "true")) -> bool:
            return any(element.get(attribute) in values for element in root.iterfind(f"{{*}}{tag}"))

        self.days_after_1900 = 1462 if is_set("workbookPr", "date1904") else 0  # where its dates start
        self.never_calculated = is_set("calcPr", "fullCalcOnLoad")
        self.precision_as_displayed = is_set("calcPr", "fullPrecision", ("0", "false"))
        self.filled_cells: dict[str, int] = {}  # how many each sheet has
        self._check_sheets()

    def prefix(self, sheet: str) -> str:
        """Return the namespace prefix of a sheet's elements, which is usually empty."""
        root = _ROOT.search(self.parts[self.sheets[sheet]])
        if not root:
            raise package.damaged(self.sheets[sheet])
        return (root[1] or b"").decode()

    def definition(self, name: str, sheet: str) -> str | None:
        """Return the definition of `name` or `Sheet!name`, as a formula on `sheet` sees it."""
        owner, _, bare = name.rpartition("!")
        scope = self.names.get(self.sheet_named(unquoted(owner)) if owner else sheet, {})
        return scope.get(bare.lower(), self.names[""].get(bare.lower()))

    def sheet_named(self, name: str) -> str:
        """Return a sheet's exact name. Formulas may write it in any letter case."""
        if name in self.sheets:
            return name
        return next((sheet for sheet in self.sheets if sheet.lower() == name.lower()), name)

    @cached_property
    def shared_strings(self) -> list[str]:
        return [
            "".join(t.text or "" for t in item.iterfind(".//{*}t")) for item in self.shared_string_items()
        ]

    def shared_string_items(self) -> Iterator[package.Element]:
        if part := self._part("sharedStrings"):
            limits.CELLS.check(self.parts[part].count(b"si>") // 2)
            yield from package.stream(self.parts[part], part, "{*}si")

    @cached_property
    def styles(self) -> list[Style]:
        """The cell styles, by a cell's `s` attribute. In a faulty file, `s` may be past the end."""
        part = self._part("styles")
        return cell_styles(package.parse(self.parts, part)) if part else []

    @cached_property
    def tables(self) -> dict[str, Table]:
        found = {}
        for sheet, part in self.sheets.items():
            for link in package.relationships(self.parts, part).values():
                root = package.parse(self.parts, link.part) if link.kind == "table" else None
                if root is not None and (area := area_of(root.get("ref", ""), sheet)):
                    name = root.get("displayName", root.get("name", ""))
                    headers = [column.get("name", "") for column in root.iterfind(".//{*}tableColumn")]
                    has_rows = root.get("headerRowCount", "1") != "0", root.get("totalsRowCount", "0") != "0"
                    found[name.lower()] = Table(name, area, headers, *has_rows)
        return found

    def _part(self, kind: str) -> str | None:
        part = package.linked_part(self.parts, self.main, kind)
        return part if part in self.parts else None

    def _check_sheets(self) -> None:
        """Refuse a workbook that is past a limit, or whose sheets are not well-formed XML."""
        formulas = 0
        for sheet, part in self.sheets.items():
            if self.parts[part].startswith((b"\xff\xfe", b"\xfe\xff")):
                self.parts[part] = package.serialise(package.parse(self.parts, part))
            prefix = self.prefix(sheet)
            xml, end = self.parts[part], f"</{prefix}c>".encode()
            # A cell that has only a style holds nothing.
            self.filled_cells[sheet] = xml.count(end) - xml.count(b'">' + end)
            formulas += sum(xml.count(f"<{prefix}f{after}".encode()) for after in " >")
        limits.CELLS.check(sum(self.filled_cells.values()))
        limits.FORMULAS.check(formulas)
        for part in self.sheets.values():
            if b"<!DOCTYPE" in self.parts[part]:
                raise package.damaged(f"{part}: DOCTYPE")
            try:
                expat.ParserCreate().Parse(self.parts[part], True)
            except (expat.ExpatError, LookupError, ValueError) as error:
                raise package.damaged(f"{part}: {error}") from None
