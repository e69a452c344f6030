"""The errors that are shown to the user, each with its cause in Vietnamese and English."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from xl_soil.language import Text

OUT_OF_MEMORY = Text(
    "không đủ bộ nhớ; hãy đóng bớt chương trình khác, hoặc chia nhỏ tệp",
    "there is not enough memory; close other programs, or split the file",
)


class Refusal(ValueError):
    """An action that cannot be done. `text` says why."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text

    def __str__(self) -> str:
        return self.text.en


class WrongCall(Refusal):
    """The command's arguments are wrong, so nothing was done."""


def refusal(vi: str, en: str, **values: object) -> Refusal:
    return Refusal(Text(vi, en).fill(**values))


def wrong_call(vi: str, en: str, **values: object) -> WrongCall:
    return WrongCall(Text(vi, en).fill(**values))


def at(place: object, text: Text) -> Text:
    """Return the text with a file's or cell's name in front."""
    return Text(f"{place}: {text.vi}", f"{place}: {text.en}")


@contextlib.contextmanager
def naming(path: Path | str) -> Iterator[None]:
    """Put a file's or cell's name in front of any refusal."""
    try:
        yield
    except Refusal as error:
        raise type(error)(at(path, error.text)) from None
    except MemoryError:
        raise Refusal(at(path, OUT_OF_MEMORY)) from None
