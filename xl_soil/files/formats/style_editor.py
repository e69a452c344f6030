"""Adds styles to a workbook's styles part. A style that is already there is reused."""

from copy import deepcopy

from lxml import etree

from xl_soil.files.formats.package import Element, add_child

_LISTS = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs")
_FIRST_OWN_FORMAT = 164


def merge_styles(into: Element, styles: Element) -> tuple[list[str], list[str]]:
    """Add another workbook's styles. Return the new numbers of its cell styles and conditional styles."""
    numbers = {
        f"{kind}Id": _add(into, f"{kind}s", styles.findall(f"{{*}}{kind}s/*"))
        for kind in ("font", "fill", "border")
    }
    formats = {
        each.get("numFmtId"): _format_number(into, each) for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    cell_styles = styles.findall("{*}cellXfs/{*}xf")
    for style in cell_styles:
        for key, renumbered in numbers.items():
            style.set(key, renumbered[int(style.get(key, 0))])
        style.set("numFmtId", formats.get(style.get("numFmtId")) or style.get("numFmtId", "0"))
    return _add(into, "cellXfs", cell_styles), _add(into, "dxfs", styles.findall("{*}dxfs/{*}dxf"))


def with_fill(styles: Element, style: int, colour: str) -> str:
    """Return the number of a cell style that is `style` with a solid fill of this ARGB colour."""
    fills, cell_styles = _list(styles, "fills"), _list(styles, "cellXfs")
    if style >= len(cell_styles):
        return str(style)
    for pattern in ("none", "gray125")[len(fills) :]:  # Excel ignores what the first two fills say
        add_child(add_child(fills, "fill"), "patternFill", patternType=pattern)
    fill, filled = etree.Element(fills[0].tag), deepcopy(cell_styles[style])
    add_child(add_child(fill, "patternFill", patternType="solid"), "fgColor", rgb=colour)
    filled.attrib.update({"fillId": _add(styles, "fills", [fill])[0], "applyFill": "1"})
    return _add(styles, "cellXfs", [filled])[0]


def _format_number(into: Element, number_format: Element) -> str:
    taken = {each.get("formatCode"): int(each.get("numFmtId", 0)) for each in _list(into, "numFmts")}
    number = taken.get(number_format.get("formatCode"), max([_FIRST_OWN_FORMAT - 1, *taken.values()]) + 1)
    if number_format.get("formatCode") not in taken:
        added = deepcopy(number_format)
        added.set("numFmtId", str(number))
        _add(into, "numFmts", [added])
    return str(number)


def _add(root: Element, tag: str, items: list[Element]) -> list[str]:
    """Add the items that the list lacks, and return the index of every item."""
    if not items:
        return []
    listing = _list(root, tag)
    known = {_comparable(item): index for index, item in enumerate(listing)}
    for item in items:
        if known.setdefault(_comparable(item), len(listing)) == len(listing):
            listing.append(deepcopy(item))
    listing.set("count", str(len(listing)))
    return [str(known[_comparable(item)]) for item in items]


def _comparable(item: Element) -> str:
    return repr([(each.tag, sorted(each.items())) for each in item.iter()])


def _list(root: Element, tag: str) -> Element:
    listing = root.find(f"{{*}}{tag}")
    if listing is None:
        listing = etree.Element(root.tag.replace("styleSheet", tag))
        earlier = sum(root.find(f"{{*}}{other}") is not None for other in _LISTS[: _LISTS.index(tag)])
        root.insert(earlier, listing)
    return listing
