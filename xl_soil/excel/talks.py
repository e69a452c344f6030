"""Runs the menu's actions for the ribbon: SoilDialog.bas asks for one order at a time, and answers it.

An order or an answer is one text, with `SEPARATOR` before each part. An order's parts are the id of its
dialog, its verb and its arguments. Installed add-ins call this module and its functions by name.
"""

import re
import subprocess
import sys
import uuid
from collections.abc import Callable, Sequence
from pathlib import Path

from xlwings.udfs import xlarg, xlfunc

from xl_soil.excel import server
from xl_soil.menu import entries
from xl_soil.menu.orders import HostDialog, HostFailed, Order, order
from xl_soil.system import onedrive

SEPARATOR = "\x1f"  # as in SoilDialog.bas
_DIALOG_LOST = (
    "Python vừa được khởi động lại, nên không theo dõi được việc đang làm nữa. "
    "Nếu không thấy tệp kết quả, hãy làm lại."
)
_ONLY_ONLINE = "{} chỉ có trên mạng; hãy chọn một thư mục trên máy này (kể cả thư mục OneDrive đã đồng bộ)"
_LONGEST_PROMPT = 255  # of Application.InputBox
_TEXT_OR_WORKBOOK = re.compile(
    r"""("[^"]*")|(?:'(?:[^']|'')+'|[^\s'"!=(),;+\-*/^&<>]+)!(?=SOIL_\w+\()""", re.IGNORECASE
)
_dialogs: dict[str, HostDialog[None]] = {}


@xlfunc
def begin(command, version=1):  # type: ignore[no-untyped-def]  # xlwings would take a hint for a converter
    """Start a ribbon command. The add-in of 0.2.0 passes no `version` of the orders."""
    name = uuid.uuid4().hex
    action = _explain_blocked_macros() if command == "macros" else entries.start(command, ".xlsm")
    _dialogs[name] = _adapted(action if version > 1 else _adapted(action, _for_version_1), _for_excel)
    return _next_order(name, next)


@xlfunc
@xlarg("parts", "raw")
def answer(name, parts):  # type: ignore[no-untyped-def]
    # A String that VBA never set is a null pointer, and arrives as None.
    return _next_order(name, lambda dialog: dialog.send((parts or "").split(SEPARATOR)[1:]))


@xlfunc
@xlarg("why", "raw")
def fail(name, why):  # type: ignore[no-untyped-def]
    return _next_order(name, lambda dialog: dialog.throw(HostFailed(why or "?")))


@xlfunc
def bare_formula(formula):  # type: ignore[no-untyped-def]
    """Return the formula without the workbook name that Excel puts before each `SOIL_…` function."""
    return _TEXT_OR_WORKBOOK.sub(lambda found: found[1] or "", formula)


def _next_order(name: str, advance: Callable[[HostDialog[None]], Order]) -> str:
    """Return the dialog's next order as text, or an empty text when the dialog has ended."""
    try:
        with server.deadline(server.START_SECONDS):  # the first order imports the engine, which is slow
            verb, arguments = advance(_dialogs[name]) if name in _dialogs else order("tell", _DIALOG_LOST)
    except StopIteration:
        del _dialogs[name]
        return ""
    parts = [name if name in _dialogs else "", verb, *arguments]
    return "".join(SEPARATOR + part.replace(SEPARATOR, " ") for part in parts)


def _explain_blocked_macros() -> HostDialog[None]:
    from xl_soil.excel import blocked_macros

    where = yield order("where")
    yield order("tell", blocked_macros.advice(Path(where[0]) if where else None).vi)


def _adapted(
    dialog: HostDialog[None], adapt: Callable[[Order], HostDialog[Sequence[str]]]
) -> HostDialog[None]:
    """Run the dialog, with each of its orders replaced by those of `adapt`."""
    try:
        asked = next(dialog)
        while True:
            try:
                answered = yield from adapt(asked)
            except HostFailed as error:
                asked = dialog.throw(error)
            else:
                asked = dialog.send(answered)
    except StopIteration:
        return


def _for_version_1(asked: Order) -> HostDialog[Sequence[str]]:
    """Adapt an order to the add-in of 0.2.0, which answers any verb that it lacks with "install again"."""
    if asked.verb == "choose":
        title, *labels = asked.arguments
        listed = "".join(f"{number}. {label}\n" for number, label in enumerate(labels, start=1))
        numbers = [str(number) for number in range(1, len(labels) + 1)]
        while typed := (yield order("ask", title, f"{listed}Gõ số thứ tự (1–{len(labels)}):", "")):
            if typed[0].strip() in numbers:
                return [typed[0].strip()]
        return []
    if asked.verb == "copy_sheet":
        # That add-in adds the apostrophe itself, and reads any text that starts with a digit as a number.
        arguments = list(asked.arguments)
        arguments[3::2] = [re.sub("^'", " " * text[1:2].isdigit(), text) for text in arguments[3::2]]
        asked = order(asked.verb, *arguments)
    return (yield asked)


def _for_excel(asked: Order) -> HostDialog[Sequence[str]]:
    if asked.verb == "ask":
        arguments = list(asked.arguments)
        for index in range(1, len(arguments), 2):
            if len(label := arguments[index]) > _LONGEST_PROMPT:  # a message box shows all of it first
                yield order("tell", label)
                arguments[index] = label.rpartition("\n")[2][:_LONGEST_PROMPT]
        asked = order(asked.verb, *arguments)
    if asked.verb == "start":
        return (yield order("start", subprocess.list2cmdline([sys.executable, "-E", "-P", *asked.arguments])))
    answered = list((yield asked))
    if asked.verb == "unsaved":
        return [onedrive.local_path(name) for name in answered]
    if answered and asked.verb in ("where", "pick_folder", "pick_file", "save_as"):
        path = answered[0] = onedrive.local_path(answered[0])
        if asked.verb != "where" and onedrive.is_address(path):
            raise HostFailed(_ONLY_ONLINE.format(path))
        # Excel's dialog does not ask. A workbook is never replaced, so only a PDF needs the question.
        if asked.verb == "save_as" and path.lower().endswith(".pdf") and Path(path).exists():
            return answered if (yield order("confirm", f"Đã có tệp {Path(path).name}. Ghi đè?")) else []
    return answered
