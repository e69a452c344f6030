"""A copy of a workbook with findings as colours and comments. Every other part stays byte for byte."""

import copy
import re
from collections import defaultdict
from collections.abc import Sequence

from lxml import etree

from xl_soil.audit.audit_report import described
from xl_soil.audit.findings import Finding
from xl_soil.files import refusal
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import ILLEGAL_IN_XML, position
from xl_soil.files.formats.package import Element, Parts
from xl_soil.language import Language

_RED, _YELLOW = "FFFFB3B3", "FFFFEB9C"
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_LINKS = b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'
_TYPES = {
    "comments": "application/vnd.openxmlformats-officedocument.spreadsheetml.comments+xml",
    "vmlDrawing": "application/vnd.openxmlformats-officedocument.vmlDrawing",
}
_AFTER_DRAWING = (
    "legacyDrawingHF",
    "drawingHF",
    "picture",
    "oleObjects",
    "controls",
    "webPublishItems",
    "tableParts",
    "extLst",
)
_DRAWING = (
    '<xml xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
    ' xmlns:x="urn:schemas-microsoft-com:office:excel"><v:shapetype id="_x0000_t202" coordsize="21600,21600"'
    ' o:spt="202" path="m,l,21600r21600,l21600,xe"><v:stroke joinstyle="miter"/>'
    '<v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype></xml>'
)
_SHAPE = (
    '<v:shape xmlns:v="urn:schemas-microsoft-com:vml" xmlns:x="urn:schemas-microsoft-com:office:excel"'
    ' id="audit_{row}_{column}" type="#_x0000_t202" fillcolor="#ffffe1"'
    ' style="position:absolute;width:280pt;height:110pt;visibility:hidden"><v:textbox/>'
    '<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:AutoFill>False</x:AutoFill>'
    "<x:Row>{row}</x:Row><x:Column>{column}</x:Column></x:ClientData></v:shape>"
)


def marked_copy(data: bytes, findings: Sequence[Finding], language: Language) -> bytes:
    parts = package.unpack(data) if data.startswith(b"PK") else {}
    main = next(
        (link.part for link in package.relationships(parts, "").values() if link.kind == "officeDocument"), ""
    )
    links = package.relationships(parts, main) if main else {}
    styles_part = next((link.part for link in links.values() if link.kind == "styles"), "")
    if not main or b"purl.oclc.org" in parts[main]:
        raise refusal("hãy lưu tệp thành .xlsx thông thường", "save the file as an ordinary .xlsx first")
    styles = _Styles(package.parse(parts, styles_part)) if styles_part else None
    for tab in package.parse(parts, main).findall("{*}sheets/{*}sheet"):
        cells: defaultdict[str, list[Finding]] = defaultdict(list)
        for found in (found for found in findings if found.sheet == tab.get("name")):
            cells[found.cell].append(found)
        if cells:
            name = links[package.relationship_id(tab)].part
            sheet = package.parse(parts, name)
            for cell in sheet.iterfind("{*}sheetData/{*}row/{*}c"):
                if styles and (here := cells.get(cell.get("r", ""))):
                    colour = _RED if any(found.kind in ("wrong", "copied") for found in here) else _YELLOW
                    cell.set("s", styles.filled(int(cell.get("s", "0")), colour))
            _comment(
                parts,
                name,
                sheet,
                {cell: "\n".join(described(f, language) for f in each) for cell, each in cells.items()},
            )
            parts[name] = package.serialise(sheet)
    if styles:
        parts[styles_part] = package.serialise(styles.root)
    return package.pack(parts)


class _Styles:
    def __init__(self, root: Element) -> None:
        self.root = root
        self._made: dict[tuple[int, str], str] = {}

    def filled(self, style: int, colour: str) -> str:
        """The number of a style that differs from this one only in its fill."""
        fills, formats = self.root.find("{*}fills"), self.root.find("{*}cellXfs")
        if fills is None or formats is None or style >= len(formats):
            return str(style)
        if (style, colour) not in self._made:
            while len(fills) < 2:  # Excel keeps the first two for itself
                _add(_add(fills, "fill"), "patternFill", patternType="gray125" if len(fills) > 1 else "none")
            _add(_add(_add(fills, "fill"), "patternFill", patternType="solid"), "fgColor", rgb=colour)
            formats.append(copy.deepcopy(formats[style]))
            formats[-1].attrib.update({"fillId": str(len(fills) - 1), "applyFill": "1"})
            for listing in (fills, formats):
                listing.set("count", str(len(listing)))
            self._made[style, colour] = str(len(formats) - 1)
        return self._made[style, colour]


def _comment(parts: Parts, name: str, sheet: Element, texts: dict[str, str]) -> None:
    """A cell's own comment stays, and ours follows it."""
    namespace, links = etree.QName(sheet).namespace, package.relationships(parts, name)
    listing = next((link.part for link in links.values() if link.kind == "comments"), None)
    empty = f'<comments xmlns="{namespace}"><authors/><commentList/></comments>'
    listing = listing or _new_part(parts, name, "comments", "xml", empty)[1]
    anchor = sheet.find("{*}legacyDrawing")
    if anchor is None:
        key, drawing = _new_part(parts, name, "vmlDrawing", "vml", _DRAWING)
        anchor = _add(sheet, "legacyDrawing")
        anchor.set(f"{{{_OFFICE}}}id", key)
        if later := [child for child in sheet if str(child.tag).rpartition("}")[2] in _AFTER_DRAWING]:
            later[0].addprevious(anchor)
    else:
        drawing = links[package.relationship_id(anchor)].part
    root = package.parse(parts, listing)
    authors, comments = root.findall("{*}authors")[0], root.findall("{*}commentList")[0]
    _add(authors, "author").text = "xl-soil"
    own, shapes = {comment.get("ref"): comment[0] for comment in comments}, ""
    for cell, text in texts.items():
        if cell not in own:
            own[cell] = _add(_add(comments, "comment", ref=cell, authorId=str(len(authors) - 1)), "text")
            row, column = position(cell) or (1, 1)
            shapes += _SHAPE.format(row=row - 1, column=column - 1)
        line = ILLEGAL_IN_XML.sub("", "\n" * (len(own[cell]) > 0) + f"xl-soil: {text}")
        run = _add(_add(own[cell], "r"), "t")
        run.text = line
        run.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
    parts[listing] = package.serialise(root)
    # Excel's own drawings are not always well-formed XML.
    parts[drawing] = re.sub(rb"(?=</xml>\s*$)", shapes.encode(), parts[drawing])


def _new_part(parts: Parts, sheet: str, kind: str, suffix: str, content: str) -> tuple[str, str]:
    name = next(
        name for n in range(1, len(parts) + 2) if (name := f"xl/audit/{kind}{n}.{suffix}") not in parts
    )
    parts[name], listing = content.encode(), package.relationships_part(sheet)
    parts.setdefault(listing, _LINKS)
    links, types = package.parse(parts, listing), package.parse(parts, package.CONTENT_TYPES)
    key = f"audit{len(links)}"
    _add(links, "Relationship", Id=key, Type=f"{_OFFICE}/{kind}", Target=f"/{name}")
    _add(types, "Override", PartName=f"/{name}", ContentType=_TYPES[kind])
    parts[listing], parts[package.CONTENT_TYPES] = package.serialise(links), package.serialise(types)
    return key, name


def _add(parent: Element, tag: str, **attributes: str) -> Element:
    return etree.SubElement(parent, f"{{{etree.QName(parent).namespace}}}{tag}", attributes)
