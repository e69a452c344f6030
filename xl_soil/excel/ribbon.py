"""The xl-soil tab: the menu that Calc has too, and three repairs that only Excel needs."""

from lxml import etree

from xl_soil.files.formats import package
from xl_soil.menu.entries import MENU, Item

_NAMESPACE = "http://schemas.microsoft.com/office/2009/07/customui"
_REPAIRS = {
    "OnCommand": Item("macros", "Macro bị chặn", "Khi biểu mẫu nhận qua e-mail hoặc ở ổ mạng không tính"),
    "OnRestart": Item("restart", "Khởi động lại", "Khi các ô báo #NAME?: khởi động lại Python rồi tính lại"),
    "OnRepairLinks": Item(
        "links", "Sửa liên kết", "Khi công thức SOIL_ báo #NAME?, hoặc trỏ tới máy hay bảng tính khác"
    ),
}
# The first command of each group.
_GROUPS = {"new": "Biểu mẫu", "issue": "Phát hành", "recalc": "Thư mục và sổ", "insert": "Trợ giúp"}
# The other buttons are small, three to a column, so that the tab fits a laptop's screen.
_LARGE = ("new", "next", "fill", "issue", "reports")
_PICTURES = {
    "new": "FileNew",
    "next": "SheetInsert",
    "pdf": "FileSaveAsPdfOrXps",
    "fill": "FillDown",
    "explain": "FormulaEvaluate",
    "rebuild": "RefreshAll",
    "issue": "AcceptInvitation",
    "reports": "AddressBook",
    "lab": "FileOpen",
    "insert": "FunctionWizard",
    "letterhead": "HeaderFooterInsert",
    "recalc": "CalculateNow",
    "register": "TableInsert",
    "audit": "ErrorChecking",
    "help": "Help",
    "macros": "MacroSecurity",
    "restart": "Refresh",
    "links": "FileLinksToFiles",
}


def xml() -> bytes:
    root = etree.fromstring(f'<customUI xmlns="{_NAMESPACE}"/>')
    tabs = package.add_child(package.add_child(root, "ribbon"), "tabs")
    tab = package.add_child(tabs, "tab", id="XlSoilTab", label="xl-soil")
    for action, item in [*(("OnCommand", item) for item in MENU), *_REPAIRS.items()]:
        if item.command in _GROUPS:
            package.add_child(tab, "group", id=f"XlSoilGroup{len(tab)}", label=_GROUPS[item.command])
        control = _control(tab[-1], item, action)
        control.set("size", "large" if item.command in _LARGE else "normal")
        control.set("imageMso", _PICTURES.get(item.command, "MacroPlay"))
    return package.serialise(root)


def _control(parent: package.Element, item: Item, action: str) -> package.Element:
    looks = {"id": f"XlSoil_{item.command.replace(':', '_')}", "label": item.label, "supertip": item.tip}
    if not item.children:
        return package.add_child(parent, "button", tag=item.command, onAction=action, **looks)
    menu = package.add_child(parent, "menu", **looks)
    for child in item.children:
        _control(menu, child, action)
    return menu
