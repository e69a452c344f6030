"""Adds one workbook's styles to another's."""

from copy import deepcopy

from lxml import etree

from xl_soil.files.formats.package import Element

_LISTS = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs")
_FIRST_OWN_FORMAT = 164


def merge_styles(into: Element, styles: Element) -> tuple[list[str], list[str]]:
    """The new numbers of the added cell styles, and of the conditional ones."""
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


def _format_number(into: Element, number_format: Element) -> str:
    taken = {each.get("formatCode"): int(each.get("numFmtId", 0)) for each in _list(into, "numFmts")}
    number = taken.get(number_format.get("formatCode"), max([_FIRST_OWN_FORMAT - 1, *taken.values()]) + 1)
    if number_format.get("formatCode") not in taken:
        added = deepcopy(number_format)
        added.set("numFmtId", str(number))
        _add(into, "numFmts", [added])
    return str(number)


def _add(root: Element, tag: str, items: list[Element]) -> list[str]:
    """Each item's place in the list, to which it is added unless it is there."""
    if not items:
        return []
    listing = _list(root, tag)
    known = {_essence(item): index for index, item in enumerate(listing)}
    for item in items:
        if known.setdefault(_essence(item), len(listing)) == len(listing):
            listing.append(deepcopy(item))
    listing.set("count", str(len(listing)))
    return [str(known[_essence(item)]) for item in items]


def _essence(item: Element) -> str:
    return repr([(each.tag, sorted(each.items())) for each in item.iter()])


def _list(root: Element, tag: str) -> Element:
    listing = root.find(f"{{*}}{tag}")
    if listing is None:
        listing = etree.Element(root.tag.replace("styleSheet", tag))
        earlier = sum(root.find(f"{{*}}{other}") is not None for other in _LISTS[: _LISTS.index(tag)])
        root.insert(earlier, listing)
    return listing
