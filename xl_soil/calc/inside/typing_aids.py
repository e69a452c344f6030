"""Switches Calc's AutoInput and AutoCorrect off while the user is in a workbook that holds a form.

They change what is typed without asking: the layer "15" becomes the contract "15/2026/HĐTN" above it, and
"3/4" becomes "¾". Calc has one setting for all workbooks, so they are switched on again on leaving.
"""

from pathlib import Path
from typing import Any

import unohelper
from com.sun.star.beans import PropertyValue
from com.sun.star.document import XDocumentEventListener

from xl_soil.calc.inside.dialogs import path_of
from xl_soil.calc.inside.spreadsheet import is_workbook

_AUTO_INPUT = "DoAutoComplete"
_AIDS = (_AUTO_INPUT, "UseReplacementTable", "TwoCapitalsAtStart", "CapitalAtStartSentence", "ChangeDash")


class TypingAids(unohelper.Base, XDocumentEventListener):  # type: ignore[misc]
    """A file in the profile lists the settings to restore, so that they return after a crash too."""

    def __init__(self, context: Any) -> None:
        self._services = context.ServiceManager
        paths = self._services.createInstance("com.sun.star.util.PathSubstitution")
        profile = path_of(paths.getSubstituteVariableValue("$(user)"))
        self._switched_off = Path(profile, "xl-soil-switched-off.txt")

    def documentEventOccured(self, event: Any) -> None:
        if event.EventName not in ("OnFocus", "OnUnfocus"):
            return
        if self._switched_off.exists():
            self._set([name for name in _AIDS if name in self._switched_off.read_text().split()], True)
            self._switched_off.unlink()
        if event.EventName == "OnFocus" and _holds_a_form(event.Source):
            names = [name for name in _AIDS if self._settings(name).getPropertyValue(name)]
            self._switched_off.write_text(" ".join(names))
            self._set(names, False)

    def disposing(self, _: object) -> None:
        """LibreOffice calls this as it closes."""

    def _set(self, names: list[str], is_on: bool) -> None:
        for name in names:
            (settings := self._settings(name)).setPropertyValue(name, is_on)
            if name != _AUTO_INPUT:
                settings.commitChanges()

    def _settings(self, name: str) -> Any:
        if name == _AUTO_INPUT:
            return self._services.createInstance("com.sun.star.sheet.GlobalSheetSettings")
        provider = self._services.createInstance("com.sun.star.configuration.ConfigurationProvider")
        node = PropertyValue(Name="nodepath", Value="/org.openoffice.Office.Common/AutoCorrect")
        return provider.createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationUpdateAccess", (node,)
        )


def _holds_a_form(document: Any) -> bool:
    return is_workbook(document) and any(sheet.NamedRanges.hasByName("form_id") for sheet in document.Sheets)
