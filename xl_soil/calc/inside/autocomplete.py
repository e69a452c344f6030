"""Switches Calc's AutoInput off while the user is in a workbook that holds a form.

AutoInput completes a text from others in its column, so that a layer typed as "15" silently becomes the
contract's "15/2026/HĐTN". Calc has one setting for all workbooks, so it is switched back on leaving.
"""

from pathlib import Path
from typing import Any

import unohelper
from com.sun.star.document import XDocumentEventListener

from xl_soil.calc.inside.spreadsheet import is_workbook


class AutoInputSwitch(unohelper.Base, XDocumentEventListener):  # type: ignore[misc]
    """The file `marker` exists while we owe the user their setting, so that it returns after a crash too."""

    def __init__(self, context: Any, marker: Path) -> None:
        self._services, self._marker = context.ServiceManager, marker

    def documentEventOccured(self, event: Any) -> None:
        if event.EventName not in ("OnFocus", "OnUnfocus"):
            return
        book = event.Source if event.EventName == "OnFocus" else None
        if is_workbook(book) and any(sheet.NamedRanges.hasByName("form_id") for sheet in book.Sheets):
            if (settings := self._settings()).DoAutoComplete:
                self._marker.touch()
                settings.DoAutoComplete = False
        elif self._marker.exists():
            self._settings().DoAutoComplete = True
            self._marker.unlink()

    def disposing(self, _: object) -> None:
        """LibreOffice calls this as it closes."""

    def _settings(self) -> Any:
        return self._services.createInstance("com.sun.star.sheet.GlobalSheetSettings")
