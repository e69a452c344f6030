"""What can be wrong with a reading, and how a method says so."""

from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Literal, Optional

from xl_soil.language import Text


@dataclass(frozen=True)
class CellError:
    """A spreadsheet error value, such as `#NUM!`."""

    code: str

    def __str__(self) -> str:
        return self.code


NUM, VALUE, NOT_AVAILABLE = CellError("#NUM!"), CellError("#VALUE!"), CellError("#N/A")


@dataclass(frozen=True)
class Problem:
    text: Text
    argument: Optional[str] = None  # the reading to look at
    error: Optional[CellError] = None  # None: the result stands
    complete: bool = False  # the text already names the reading and the clause
    inherited: bool = False  # an error passed on from an earlier step
    rival: Optional[str] = None  # the other reading, when two contradict each other
    item: Optional[int] = None  # which cell of a range
    is_note: bool = False
    unless: Optional[tuple[str, float]] = None  # the doubt is dropped if this field is at least this value
    uncited: Optional[Text] = field(default=None, compare=False)  # the text without its clause

    @property
    def kind(self) -> Literal["error", "doubt", "note"]:
        """Its kind. An error leaves no result, a doubt withholds a verdict, and a note stops nothing."""
        return "error" if self.error else "note" if self.is_note else "doubt"

    def for_programmer(self) -> str:
        names = ", ".join(name for name in (self.argument, self.rival) if name)
        return f"{names}: {self.text.en}" if names else self.text.en


class ReadingError(ValueError):
    """A reading is impossible, unreadable or missing."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.problem = problem

    def __str__(self) -> str:
        return self.problem.for_programmer()


class DoubtfulReading(UserWarning):
    """The result was computed, but a checker should look at it."""


raised_flags: ContextVar[list[Problem]] = ContextVar("raised_flags")


def impossible(
    argument: Optional[str], vi: str, en: str, *, item: Optional[int] = None, **values: object
) -> ReadingError:
    """Return the error for a method to raise. The reading's name and the clause are added for it."""
    return ReadingError(Problem(Text(vi, en).fill(**values), argument, NUM, item=item))


def flag(argument: Optional[str], vi: str, en: str, *, item: Optional[int] = None, **values: object) -> None:
    """Raise a doubt: a reading is probably a slip. `item` says which of a range's values."""
    raised_flags.get().append(Problem(Text(vi, en).fill(**values), argument, item=item))


def note(argument: Optional[str], vi: str, en: str, **values: object) -> None:
    """Add a note that says how the test departs from its method."""
    raised_flags.get().append(Problem(Text(vi, en).fill(**values), argument, is_note=True))
