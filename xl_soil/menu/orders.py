"""What an action may ask of the spreadsheet program.

An action is a generator: it yields an `Order`, and the host's shell sends back a list of texts, which is
empty when the user cancels or there is nothing to say. A shell knows these verbs, and no action.

    tell(text)                          confirm(text) → "yes"
    ask(title, label, value, …)         → the values
    pick_folder(title, folder)          pick_file(title, folder, "*.a;*.b")       save_as(title, path)
    where()                             → the workbook's path, the active sheet, and every sheet
    unsaved()                           → the paths of the open workbooks that have unsaved edits
    read(name, …)                       → the text of the active sheet's named cells, "" for no such name
    formula()                           → the selected cell's, as a file holds it, and its name or ""
    formula(name, …)                    → those of the named cells
    evaluate(formula)                   → its text on the active sheet, "" for an error
    snapshot(path)                      saves a copy of the workbook, unsaved edits included
    copy_sheet(title, selected, name, text, …)    and sets the named cells that the copy has; 2.7 is a number
    open(workbook)                      show(PDF or web page)
    start(argument, …)                  → the process id of our Python, run apart from the host
    progress(text, percent)             shows it, and answers a second later, while the user works on
"""

from collections.abc import Generator, Sequence
from typing import NamedTuple, TypeVar

from xl_soil.files import Refusal


class Order(NamedTuple):
    verb: str
    arguments: tuple[str, ...]


Result = TypeVar("Result")
HostDialog = Generator[Order, Sequence[str], Result]


class HostFailed(Exception):
    """Thrown into an action by a shell that could not carry out its order."""


class Cancelled(Exception):
    """The user closed a dialog, which ends the action without a word."""


def in_words(error: Exception) -> str:
    if isinstance(error, Refusal):
        return f"Không thực hiện được: {error.text.vi}"
    if isinstance(error, (HostFailed, OSError)):
        return f"Không thực hiện được: {error}"
    return f"xl-soil gặp lỗi ngoài dự kiến: {type(error).__name__}: {error}"


def order(verb: str, *arguments: object) -> Order:
    return Order(verb, tuple(map(str, arguments)))


def answered(verb: str, *arguments: object) -> HostDialog[Sequence[str]]:
    """The answer to a dialog that the action cannot do without."""
    answer = yield order(verb, *arguments)
    if not answer:
        raise Cancelled
    return answer
