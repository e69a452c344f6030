"""Finds why Excel blocks a file's macros, and gives the steps by which the user can allow them."""

import ntpath
from pathlib import Path, PureWindowsPath

from xl_soil.language import Text
from xl_soil.system import excel_settings, onedrive, pc
from xl_soil.system.check import Check

_LOCATIONS = r"Security\Trusted Locations"
_UNBLOCK = Text(
    "đóng tệp, bấm chuột phải vào tệp > Properties > chọn Unblock > OK, rồi mở lại",
    "close the file, right-click it > Properties > tick Unblock > OK, and open it again",
)
_TRUST_FOLDER = Text(
    "trong Excel, chọn File > Options > Trust Center > Trust Center Settings > Trusted Locations, "
    "đánh dấu Allow Trusted Locations on my network, bấm Add new location, chọn thư mục biểu mẫu, "
    "đánh dấu Subfolders, rồi mở lại tệp",
    "in Excel, go to File > Options > Trust Center > Trust Center Settings > Trusted Locations, "
    "tick Allow Trusted Locations on my network, click Add new location, choose the forms' folder, "
    "tick Subfolders, and open the file again",
)
_DOWNLOADED = Text(
    "tệp này đến từ e-mail hoặc Internet. Nếu tin cậy người gửi: {steps}",
    "it came by e-mail or from the internet. If you trust the sender: {steps}",
).fill(steps=_UNBLOCK)
_ON_A_SHARE = Text(
    "Windows thường coi ổ mạng có địa chỉ IP hoặc tên miền là Internet. Hãy chép tệp về máy, hoặc: {steps}",
    "Windows usually counts a share with an IP address or a domain name as the internet. "
    "Copy the file to this PC, or: {steps}",
).fill(steps=_TRUST_FOLDER)
STEPS = Text(
    "Nếu một biểu mẫu không tính, Excel có thể đang chặn macro của nó. Chỉ mở chặn tệp mà bạn tin cậy.\n"
    "• Có thanh màu vàng: bấm Enable Editing, rồi Enable Content.\n"
    "• Có thanh màu đỏ, tệp đến từ e-mail, Zalo hoặc Internet: lưu tệp vào máy, {unblock}.\n"
    "• Tệp ở ổ mạng của phòng thí nghiệm: {trust}.",
    "If one form does not calculate, Excel may be blocking its macros. Unblock only files that you trust.\n"
    "• A yellow bar: click Enable Editing, then Enable Content.\n"
    "• A red bar, on a file from e-mail, Zalo or the internet: save it to this PC, {unblock}.\n"
    "• A file on the lab's share: {trust}.",
).fill(unblock=_UNBLOCK, trust=_TRUST_FOLDER)


def check(path: Path) -> Check:
    """Check that Excel has no known reason to block this file's macros."""
    subject = Text(
        "Không thấy lý do chặn macro của {name}", "No reason is seen to block the macros of {name}"
    )
    cause = _cause(path)
    return Check(subject.fill(name=path.name), cause is None, cause or STEPS)


def advice(path: Path | None) -> Text:
    """Return the steps for this file if the cause is known, and otherwise all the steps."""
    if path and not onedrive.is_address(str(path)) and (cause := _cause(path)):
        return Text("{name}: {cause}.", "{name}: {cause}.").fill(name=path.name, cause=cause)
    return STEPS


def _cause(path: Path) -> Text | None:
    if pc.system() != "Windows" or path.suffix.lower() == ".xlsx":
        return None
    # Resolving replaces a mapped drive's letter with its share.
    given, resolved = PureWindowsPath(path.absolute()), PureWindowsPath(path.resolve())
    server = resolved.drive.split("\\")[2] if resolved.drive.startswith("\\\\") else ""
    if _is_trusted(given, bool(server)) or _is_trusted(resolved, bool(server)):
        return None
    if _has_mark_of_the_web(path):
        return _DOWNLOADED
    return _ON_A_SHARE if "." in server else None


def _has_mark_of_the_web(path: Path) -> bool:
    try:
        mark = Path(f"{path}:Zone.Identifier").read_bytes()
    except OSError:
        return False
    return b"ZoneId=3" in mark or b"ZoneId=4" in mark  # the internet, and restricted sites


def _is_trusted(path: PureWindowsPath, is_on_network: bool) -> bool:
    options = excel_settings.values(_LOCATIONS)
    if options.get("alllocationsdisabled") or (is_on_network and not options.get("allownetworklocations")):
        return False
    return any(
        PureWindowsPath(ntpath.expandvars(str(location.get("path"))))
        in (path.parents if location.get("allowsubfolders") else [path.parent])
        for location in excel_settings.subkeys(_LOCATIONS)
    )
