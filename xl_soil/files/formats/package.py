"""Office files as zip packages: a dict of named parts."""

import datetime as dt
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from lxml import etree

from xl_soil.files import Refusal, limits, refusal
from xl_soil.files.formats.encryption import OLE_SIGNATURE, plain_xlsx
from xl_soil.language import Text

if TYPE_CHECKING:
    from openpyxl import Workbook

Parts = dict[str, bytes]
Element = etree._Element
CONTENT_TYPES = "[Content_Types].xml"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_DUBLIN_CORE = "http://purl.org/dc/elements/1.1/"
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_TARGET = re.compile(rb"""\sTarget=["']([^"']*)""")
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True)


class Relationship(NamedTuple):
    kind: str  # the last word of its type, such as "worksheet"
    part: str


NOT_A_WORKBOOK = Text(
    "không phải là bảng tính .xlsx hay .xlsm; nếu Excel hoặc Calc mở được, hãy lưu lại thành .xlsx",
    "this is not an .xlsx or .xlsm workbook; if Excel or Calc opens it, save it as .xlsx",
)
SAVE_AGAIN = Text(
    "hãy mở tệp bằng Excel (Open and Repair) hoặc Calc, lưu thành một tệp .xlsx mới rồi chạy lại",
    "open it in Excel (Open and Repair) or Calc, save it as a new .xlsx file, and run again",
)


def damaged(why: object) -> Refusal:
    return refusal(
        "tệp bị hỏng hoặc được ghi theo cách lạ ({why}); {advice}",
        "the file is damaged or saved in an unusual way ({why}); {advice}",
        why=str(why)[:200] or type(why).__name__,
        advice=SAVE_AGAIN,
    )


def unpack(data: bytes) -> Parts:
    """Return the parts of a zip file. Refuse a file that is past a limit."""
    data = plain_xlsx(data)
    if not data:
        raise refusal("tệp rỗng", "the file is empty")
    if data.startswith(OLE_SIGNATURE):
        raise refusal(
            "đây là tệp .xls kiểu cũ; hãy lưu lại thành .xlsx", "this is an old .xls file; save it as .xlsx"
        )
    if not data.startswith(b"PK"):
        raise Refusal(NOT_A_WORKBOOK)
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise refusal(
            "tệp bị cắt cụt, có thể do sao chép dở; hãy chép lại từ bản gốc",
            "the file is cut off, perhaps by an unfinished copy; copy it again",
        ) from None
    entries = archive.infolist()
    limits.PARTS.check(len(entries))
    limits.UNPACKED_MEGABYTES.check(sum(entry.file_size for entry in entries) / 2**20)
    try:
        # Reading the declared size, and no more, keeps a false size from filling memory.
        return {
            entry.filename.replace("\\", "/").lstrip("/"): archive.open(entry).read(entry.file_size + 1)
            for entry in entries
        }
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise damaged(error) from None


def check_tags(xml: bytes) -> None:
    if len(xml) > limits.TAGS.most:
        limits.TAGS.check(xml.count(b"<"))


def normalised(parts: Parts) -> Parts:
    """Convert Strict Open XML, and correct the letter case of part names. Only Excel accepts both."""
    names = {name.lower(): name for name in (CONTENT_TYPES, "_rels/.rels")}
    for name, data in parts.items():
        if name.lower().endswith(".rels"):
            folder = posixpath.dirname(posixpath.dirname(name))
            for target in _TARGET.findall(data):
                part = _resolved(folder, target.decode(errors="replace"))
                names |= {known.lower(): known for known in (part, relationships_part(part))}
    renamed = {}
    for name, data in parts.items():
        proper = names.get(name.lower(), name)
        renamed[name if proper in parts else proper] = data
    if b"purl.oclc.org" not in renamed.get("_rels/.rels", b""):
        return renamed
    return {
        name: _transitional(data) if name.endswith((".xml", ".rels")) else data
        for name, data in renamed.items()
    }


def _transitional(xml: bytes) -> bytes:
    xml = _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", xml)
    xml = re.sub(rb"(/2006/(?:relationships/)?(?:extended|custom))Properties", rb"\1-properties", xml)
    return re.sub(rb"""\sconformance=["']strict["']""", b"", xml)


def _resolved(folder: str, target: str) -> str:
    return posixpath.normpath(posixpath.join("/", folder, target.replace("\\", "/"))).lstrip("/")


def pack(parts: Parts, compression: int = zipfile.ZIP_DEFLATED) -> bytes:
    """Return the zip file. The same parts always give the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in _with_type_of_relationships(parts).items():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o644 << 16
            archive.writestr(entry, data, compression, compresslevel=2)
    return buffer.getvalue()


def _with_type_of_relationships(parts: Parts) -> Parts:
    """Older LibreOffice gives each `.rels` part its own content type, so a part that we add has none."""
    types = parts.get(CONTENT_TYPES, b"")
    untyped = (name for name in parts if name.endswith(".rels") and f"/{name}".encode() not in types)
    if not types or re.search(rb"""Extension=["']rels""", types, re.I) or not any(untyped):
        return parts
    root, kind = parse(parts, CONTENT_TYPES), "application/vnd.openxmlformats-package.relationships+xml"
    root.insert(0, add_child(root, "Default", Extension="rels", ContentType=kind))
    return parts | {CONTENT_TYPES: serialise(root)}


def saved(book: "Workbook") -> bytes:
    """Return an openpyxl workbook's bytes, with a fixed date so that they are reproducible."""
    from openpyxl.writer.excel import ExcelWriter

    book.properties.creator = "xl-soil"
    book.properties.created = book.properties.modified = dt.datetime(2026, 1, 1)
    buffer = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(buffer, "w")).save()
    with zipfile.ZipFile(buffer) as archive:
        return pack({name: archive.read(name) for name in archive.namelist()})


def parse(parts: Parts, name: str) -> Element:
    if name not in parts:
        raise damaged(f"{name}?")
    check_tags(parts[name])
    try:
        return etree.fromstring(parts[name], _PARSER)
    except etree.XMLSyntaxError as error:
        raise damaged(f"{name}: {error.msg}") from None


def stream(xml: bytes, name: str, *tags: str) -> Iterator[Element]:
    """Yield each element with one of these tags when it ends, then free it to save memory."""
    check_tags(xml)
    options: dict[str, Any] = {"resolve_entities": False, "remove_comments": True, "remove_pis": True}
    try:
        for _, element in etree.iterparse(io.BytesIO(xml), tag=tags, **options):
            yield element
            element.clear()
            if (before := element.getprevious()) is not None:
                element.getparent().remove(before)
    except etree.XMLSyntaxError as error:
        raise damaged(f"{name}: {error.msg}") from None


def serialise(root: Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)


def relationships_part(name: str) -> str:
    folder, file = posixpath.split(name)
    return posixpath.join(folder, "_rels", f"{file}.rels")


def relationships(parts: Parts, name: str) -> dict[str, Relationship]:
    """Return the parts that a part links to, by the link's id. The package itself is named ""."""
    if relationships_part(name) not in parts:
        return {}
    return {
        link.get("Id", ""): Relationship(
            link.get("Type", "").rpartition("/")[2],
            _resolved(posixpath.dirname(name), link.get("Target", "")),
        )
        for link in parse(parts, relationships_part(name))
        if link.get("TargetMode") != "External"
    }


def linked_part(parts: Parts, owner: str, kind: str) -> str:
    """Return the name of the first part of this kind that `owner` points to, or ""."""
    return next((link.part for link in relationships(parts, owner).values() if link.kind == kind), "")


def add_child(parent: Element, tag: str, /, **attributes: str) -> Element:
    """Append an element in the parent's namespace."""
    return etree.SubElement(parent, f"{{{etree.QName(parent).namespace}}}{tag}", attributes)


def add_part(parts: Parts, owner: str, name: str, data: bytes, relationship: str, content_type: str) -> str:
    """Add a part and a link to it from `owner`. Return the link's id."""
    listing, types = relationships_part(owner), parse(parts, CONTENT_TYPES)
    if listing not in parts:
        parts[listing] = f'<Relationships xmlns="{_PACKAGE}/relationships"/>'.encode()
    links = parse(parts, listing)
    key = f"soil{len(links)}"
    add_child(links, "Relationship", Id=key, Type=relationship, Target=f"/{name}")
    add_child(types, "Override", PartName=f"/{name}", ContentType=content_type)
    parts |= {name: data, listing: serialise(links), CONTENT_TYPES: serialise(types)}
    return key


def relationship_id(element: Element) -> str:
    return next((str(value) for key, value in element.attrib.items() if str(key).endswith("}id")), "")


def set_properties(parts: Parts, **properties: str) -> None:
    """Set what File > Info shows: `title`, `subject`, `creator`, `description`, `lastModifiedBy`."""
    core, name = f"{_PACKAGE}/metadata/core-properties", linked_part(parts, "", "core-properties")
    if not name:
        name, kind = "docProps/core.xml", "application/vnd.openxmlformats-package.core-properties+xml"
        empty = f'<coreProperties xmlns="{core}"/>'.encode()
        add_part(parts, "", name, empty, f"{_PACKAGE}/relationships/metadata/core-properties", kind)
    root = parse(parts, name)
    for key, value in properties.items():
        element = root.find(f"{{*}}{key}")
        if element is None:
            namespace = core if key == "lastModifiedBy" else _DUBLIN_CORE
            element = etree.SubElement(root, f"{{{namespace}}}{key}")
        element.text = value
    parts[name] = serialise(root)
