"""Makes a copy of a workbook with the findings as colours and comments on their cells."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from lxml import etree

from xl_soil.audit.findings import Finding
from xl_soil.audit.wording import described
from xl_soil.files import Refusal, refusal
from xl_soil.files.formats import package
from xl_soil.files.formats.addresses import ILLEGAL_IN_XML, position
from xl_soil.files.formats.package import Element, Parts, add_child
from xl_soil.files.formats.style_editor import with_fill
from xl_soil.files.formats.workbook import Workbook
from xl_soil.language import Language

_RED, _YELLOW = "FFFFB3B3", "FFFFEB9C"
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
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
    try:
        book = Workbook(data)
    except Refusal:
        raise refusal(
            "hãy lưu tệp thành .xlsx thông thường", "save the file as an ordinary .xlsx first"
        ) from None
    parts, styles_part = book.parts, package.linked_part(book.parts, book.main, "styles")
    styles = package.parse(parts, styles_part) if styles_part else None
    filled = cache(lambda style, colour: str(style) if styles is None else with_fill(styles, style, colour))
    for name, part in book.sheets.items():
        cells: defaultdict[str, list[Finding]] = defaultdict(list)
        for found in (found for found in findings if found.sheet == name):
            cells[found.cell].append(found)
        if cells:
            sheet = package.parse(parts, part)
            for cell in sheet.iterfind("{*}sheetData/{*}row/{*}c"):
                if here := cells.get(cell.get("r", "")):
                    colour = _RED if any(found.kind in ("wrong", "copied") for found in here) else _YELLOW
                    cell.set("s", filled(int(cell.get("s", "0")), colour))
            texts = {cell: "\n".join(described(f, language) for f in each) for cell, each in cells.items()}
            _comment(parts, part, sheet, texts)
            parts[part] = package.serialise(sheet)
    if styles is not None:
        parts[styles_part] = package.serialise(styles)
    return package.pack(parts)


def _comment(parts: Parts, name: str, sheet: Element, texts: dict[str, str]) -> None:
    """Add the texts as comments. A cell's own comment stays, and ours follows it."""
    namespace, links = etree.QName(sheet).namespace, package.relationships(parts, name)
    listing = next((link.part for link in links.values() if link.kind == "comments"), None)
    empty = f'<comments xmlns="{namespace}"><authors/><commentList/></comments>'
    listing = listing or _new_part(parts, name, "comments", "xml", empty)[1]
    anchor = sheet.find("{*}legacyDrawing")
    if anchor is None:
        key, drawing = _new_part(parts, name, "vmlDrawing", "vml", _DRAWING)
        anchor = add_child(sheet, "legacyDrawing")
        anchor.set(f"{{{_OFFICE}}}id", key)
        if later := [child for child in sheet if str(child.tag).rpartition("}")[2] in _AFTER_DRAWING]:
            later[0].addprevious(anchor)
    else:
        drawing = links[package.relationship_id(anchor)].part
    root = package.parse(parts, listing)
    authors, comments = root.findall("{*}authors")[0], root.findall("{*}commentList")[0]
    add_child(authors, "author").text = "xl-soil"
    own, shapes = {comment.get("ref"): comment[0] for comment in comments}, ""
    for cell, text in texts.items():
        if cell not in own:
            own[cell] = add_child(
                add_child(comments, "comment", ref=cell, authorId=str(len(authors) - 1)), "text"
            )
            row, column = position(cell) or (1, 1)
            shapes += _SHAPE.format(row=row - 1, column=column - 1)
        line = ILLEGAL_IN_XML.sub("", "\n" * (len(own[cell]) > 0) + f"xl-soil: {text}")
        run = add_child(add_child(own[cell], "r"), "t")
        run.text = line
        run.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
    parts[listing] = package.serialise(root)
    # Excel's own drawings are not always well-formed XML.
    parts[drawing] = re.sub(rb"(?=</xml>\s*$)", shapes.encode(), parts[drawing])


def _new_part(parts: Parts, sheet: str, kind: str, suffix: str, content: str) -> tuple[str, str]:
    name = next(
        name for n in range(1, len(parts) + 2) if (name := f"xl/audit/{kind}{n}.{suffix}") not in parts
    )
    return package.add_part(parts, sheet, name, content.encode(), f"{_OFFICE}/{kind}", _TYPES[kind]), name
