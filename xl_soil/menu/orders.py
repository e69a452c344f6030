"""The orders that an action of the menu can give to the spreadsheet program.

An action is a generator. It yields an `Order`, and the host (Excel or Calc) carries it out and sends back a
list of texts. The list is empty if the user cancels, or if the order has no answer.

    tell(text)                          shows a message
    confirm(text)                       → "yes"
    ask(title, label, value, …)         → the typed values
    choose(title, label, …)             → the number of the chosen label, from 1
    pick_folder(title, folder)          → a path; so do pick_file(title, folder, "*.a;*.b") and
                                          save_as(title, path)
    where(["required"])                 → the workbook's path, the active sheet, and every sheet;
                                          with the argument, Excel fails in Protected View
    unsaved()                           → the paths of the open workbooks that have unsaved edits
    read(name, …)                       → the text of the active sheet's named cells, "" for no such name
    write(name, text, …)                sets those of the named cells that the active sheet has; see `encoded`
    formula()                           → the selected cell's formula, as a file holds it, and its name or ""
    formula(name, …)                    → the formulas of the named cells
    enter(formula)                      puts the formula into the selected cell
    evaluate(formula)                   → its result on the active sheet as text, "" for an error
    snapshot(path)                      saves a copy of the workbook, unsaved edits included
    copy_sheet(title, selected, name, text, …)    copies the active sheet, and does `write` on the copy
    rename_sheet(title)                 renames the active sheet
    open(workbook)                      opens it in the host
    show(path)                          opens a PDF or a web page in the PC's viewer
    start(argument, …)                  → the process id of our Python, started apart from the host
    progress(text, percent)             shows it in the status bar, and answers about a second later
"""

import datetime as dt
from collections.abc import Generator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from xl_soil.files import Refusal
from xl_soil.numerals import serial_of


class Order(NamedTuple):
    verb: str
    arguments: tuple[str, ...]


Result = TypeVar("Result")
HostDialog = Generator[Order, Sequence[str], Result]


class HostFailed(Exception):
    """Thrown into an action by a host that could not carry out its order."""


class Cancelled(Exception):
    """The user closed a dialog, which ends the action with no message."""


def in_words(error: Exception) -> str:
    """The message that the user gets for a failed action."""
    if isinstance(error, Refusal):
        return f"Không thực hiện được: {error.text.vi}"
    if isinstance(error, (HostFailed, OSError)):
        return f"Không thực hiện được: {error}"
    return f"xl-soil gặp lỗi ngoài dự kiến: {type(error).__name__}: {error}"


def order(verb: str, *arguments: object) -> Order:
    return Order(verb, tuple(map(str, arguments)))


def answered(verb: str, *arguments: object) -> HostDialog[Sequence[str]]:
    """The answer to a dialog. Raises `Cancelled` if the user gives none."""
    answer = yield order(verb, *arguments)
    if not answer:
        raise Cancelled
    return answer


def choose(title: str, options: Mapping[str, Result]) -> HostDialog[Result]:
    """The option whose label the user picks from a list."""
    [number] = yield from answered("choose", title, *options)
    return list(options.values())[int(number) - 1]


def write(values: Mapping[str, object]) -> Order:
    """The order that sets the active sheet's named cells."""
    return order("write", *encoded(values))


def encoded(values: Mapping[str, object]) -> list[str]:
    """Each name, followed by its value: "" to clear the cell, `'` and a text, or a number with a point."""
    return [part for name, value in values.items() for part in (name, _encoded(value))]


def _encoded(value: object) -> str:
    if value is None or value == "":
        return ""
    if isinstance(value, dt.date):
        return str(serial_of(value))
    return repr(value) if type(value) in (int, float) else f"'{value}"
