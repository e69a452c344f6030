"""Installs the extension in the user's LibreOffice."""

import os
import re
import shutil
import sys
import tempfile
from pathlib import Path

from xl_soil import files
from xl_soil.calc import extension
from xl_soil.menu.sheets import help_page
from xl_soil.system import libreoffice
from xl_soil.system.libreoffice import profile, required


def installed_copy() -> Path | None:
    """The folder of the newest copy. LibreOffice keeps a replaced one until it next starts."""
    copies = profile().glob(f"user/uno_packages/cache/uno_packages/*/{extension.FILE_NAME}/description.xml")
    return max((path.parent for path in copies), key=lambda copy: copy.parent.stat().st_mtime, default=None)


def installed_version() -> str | None:
    copy = installed_copy()
    version = copy and re.search('<version value="(.*?)"', (copy / "description.xml").read_text("utf-8"))
    return version[1] if version else None


def install() -> None:
    unopkg = _ready_unopkg()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, extension.FILE_NAME)
        path.write_bytes(extension.build())
        try:
            libreoffice.run([unopkg, "add", "--force", path])
        except files.Refusal as error:
            if sys.platform != "win32" and os.geteuid() == 0:
                raise files.refusal(
                    "LibreOffice không cho cài tiện ích với quyền root; hãy chạy lại bằng tài khoản thường",
                    "LibreOffice installs no extension for root; "
                    "run this as the ordinary user who will use it",
                ) from None
            raise files.refusal(
                "{why}. Trên Debian và Ubuntu cần các gói python3-uno, libreoffice-script-provider-python",
                "{why}. Debian and Ubuntu need the packages python3-uno and "
                "libreoffice-script-provider-python",
                why=error.text,
            ) from None


def uninstall() -> bool:
    """Remove the extension and its stubs, and return whether there was anything to remove."""
    stubs = profile() / "user" / "basic" / "Standard" / f"{extension.STUBS}.xba"
    if not installed_version() and not stubs.exists():
        return False
    unopkg = _ready_unopkg()
    if extension.IDENTIFIER in libreoffice.run([unopkg, "list"]):
        libreoffice.run([unopkg, "remove", extension.IDENTIFIER])
    for copy in list(profile().glob(f"user/*/*/*/*.tmp_/{extension.FILE_NAME}")):
        shutil.rmtree(copy.parent)
    if stubs.exists():
        index = stubs.with_name("script.xlb")
        entry = rf'\s*<library:element library:name="{extension.STUBS}"/>'.encode()
        files.write(index, re.sub(entry, b"", files.read(index)))
        stubs.unlink()
    backup = profile() / "user" / "pack" / "basic" / "Standard" / f"{extension.STUBS}.pack"
    backup.unlink(missing_ok=True)
    help_page().unlink(missing_ok=True)
    return True


def _ready_unopkg() -> Path:
    unopkg = required("unopkg")
    if (profile() / ".lock").exists():
        raise files.refusal(
            "LibreOffice đang mở: hãy đóng lại rồi chạy lại (nếu đã đóng, hãy xoá {lock})",
            "LibreOffice is open: close it and run again (if it is closed, delete {lock})",
            lock=profile() / ".lock",
        )
    return unopkg
