"""The orders of `menu.orders` that show a dialog or a message."""

import contextlib
from pathlib import Path
from typing import Any, Optional

import uno
from com.sun.star.awt import Selection
from com.sun.star.awt.MessageBoxButtons import BUTTONS_OK, BUTTONS_YES_NO
from com.sun.star.awt.MessageBoxResults import YES
from com.sun.star.awt.PosSize import POS
from com.sun.star.lang import DisposedException
from com.sun.star.ui.dialogs.TemplateDescription import FILEOPEN_SIMPLE, FILESAVE_AUTOEXTENSION

_OK, _CANCEL = 1, 2  # kinds of button
_WIDTH, _MARGIN, _LINE = 300, 8, 28  # in quarters of a letter's width and eighths of its height
_MOST_LISTED = 20  # lines of a list that show without scrolling
_DIALOG_MODEL = "com.sun.star.awt.UnoControlDialogModel"


class Dialogs:
    def __init__(self, context: Any) -> None:
        self._services = context.ServiceManager
        self._desktop = self._services.createInstance("com.sun.star.frame.Desktop")
        self._toolkit = self._services.createInstance("com.sun.star.awt.Toolkit")
        self._bar: Any = None
        self._bar_frame: Any = None

    def tell(self, text: str) -> None:
        self._message("INFOBOX", BUTTONS_OK, text)

    def confirm(self, text: str) -> list[str]:
        return ["yes"] if self._message("QUERYBOX", BUTTONS_YES_NO, text) == YES else []

    def ask(self, title: str, *labels_and_values: str) -> list[str]:
        model = self._services.createInstance(_DIALOG_MODEL)
        boxes, top = [], _MARGIN
        for label, value in zip(labels_and_values[::2], labels_and_values[1::2]):
            _add(model, "FixedText", top, 9, Label=label)
            boxes.append(_add(model, "Edit", top + 10, 13, Text=value))
            top += _LINE
        return [box.Text for box in boxes] if self._is_accepted(model, title, top) else []

    def choose(self, title: str, *labels: str) -> list[str]:
        model = self._services.createInstance(_DIALOG_MODEL)
        height = 10 * min(max(len(labels), 4), _MOST_LISTED) + 4
        box = _add(model, "ListBox", _MARGIN, height, StringItemList=labels, SelectedItems=(0,))
        accepted = self._is_accepted(model, title, height + 2 * _MARGIN)
        return [str(index + 1) for index in box.SelectedItems] if accepted else []

    def pick_folder(self, title: str, folder: str) -> list[str]:
        picker = self._picker("FolderPicker", title, folder)
        return [path_of(picker.getDirectory())] if picker.execute() else []

    def pick_file(self, title: str, folder: str, patterns: str) -> list[str]:
        picker = self._picker("FilePicker", title, folder, FILEOPEN_SIMPLE)
        picker.appendFilter(patterns, patterns)
        return [path_of(picker.getSelectedFiles()[0])] if picker.execute() else []

    def save_as(self, title: str, suggested: str) -> list[str]:
        path = Path(suggested)
        picker = self._picker("FilePicker", title, str(path.parent), FILESAVE_AUTOEXTENSION)
        picker.appendFilter(f"*{path.suffix}", f"*{path.suffix}")
        picker.setDefaultName(path.name)
        return [path_of(picker.getSelectedFiles()[0])] if picker.execute() else []

    def show(self, path: str) -> None:
        opener = self._services.createInstance("com.sun.star.system.SystemShellExecute")
        opener.execute(uno.systemPathToFileUrl(path), "", 0)

    def progress(self, text: str, percent: str) -> None:
        """Show the progress in the status bar of whichever window the user is now in."""
        frame = self._desktop.CurrentFrame
        if frame is None:
            return
        if frame != self._bar_frame:
            self.end_progress()
            self._bar, self._bar_frame = frame.createStatusIndicator(), frame
            self._bar.start(text, 100)
        self._bar.setText(text)
        self._bar.setValue(int(percent))

    def end_progress(self) -> None:
        if self._bar is not None:
            with contextlib.suppress(DisposedException):
                self._bar.end()
        self._bar = self._bar_frame = None

    def _is_accepted(self, model: Any, title: str, top: int) -> bool:
        """Add the two buttons at `top`, show the dialog, and return whether the user accepted it."""
        button = {"Width": 50, "PushButtonType": _OK, "DefaultButton": True}
        _add(model, "Button", top, 14, PositionX=_WIDTH - 112, Label="Đồng ý", **button)
        _add(model, "Button", top, 14, PositionX=_WIDTH - 58, Label="Huỷ", Width=50, PushButtonType=_CANCEL)
        model.Title, model.Width, model.Height = title, _WIDTH, top + 14 + _MARGIN
        dialog = self._services.createInstance("com.sun.star.awt.UnoControlDialog")
        dialog.setModel(model)
        dialog.createPeer(self._toolkit, self._window())
        if (window := self._window()) is not None:
            outer, own = window.PosSize, dialog.PosSize
            dialog.setPosSize((outer.Width - own.Width) // 2, (outer.Height - own.Height) // 2, 0, 0, POS)
        for control in dialog.Controls:
            if hasattr(control, "setSelection"):  # typing replaces a suggested text
                control.setSelection(Selection(0, len(control.Text)))
        accepted = bool(dialog.execute())
        dialog.dispose()
        return accepted

    def _window(self) -> Any:
        frame = self._desktop.CurrentFrame
        return frame and frame.ContainerWindow

    def _message(self, kind: str, buttons: int, text: str) -> object:
        icon = uno.Enum("com.sun.star.awt.MessageBoxType", kind)
        return self._toolkit.createMessageBox(self._window(), icon, buttons, "xl-soil", text).execute()

    def _picker(self, service: str, title: str, folder: str, template: Optional[int] = None) -> Any:
        picker = self._services.createInstance(f"com.sun.star.ui.dialogs.{service}")
        if template is not None:
            picker.initialize((template,))
        picker.setTitle(title)
        picker.setDisplayDirectory(uno.systemPathToFileUrl(folder))
        return picker


def _add(dialog: Any, kind: str, top: int, height: int, **properties: object) -> Any:
    """Add a control to a dialog's model. By default it takes the dialog's whole width."""
    control = dialog.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
    place = {"PositionX": _MARGIN, "PositionY": top, "Width": _WIDTH - 2 * _MARGIN, "Height": height}
    for name, value in {**place, **properties}.items():
        setattr(control, name, value)
    dialog.insertByName(f"{control.PositionX},{top}", control)
    return control


def path_of(url: str) -> str:
    return str(uno.fileUrlToSystemPath(url)) if url.startswith("file:") else url
