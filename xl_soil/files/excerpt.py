"""Shortens a long list for the screen, when a file holds the whole list."""

from collections.abc import Sequence
from pathlib import Path
from typing import TypeVar

from xl_soil.language import Text

Item = TypeVar("Item")
_MOST_SHOWN = 30
_MORE = Text("… và {n} dòng nữa, xem trong {path}", "… and {n} more, in {path}")


def first_few(items: Sequence[Item], whole: Path) -> tuple[Sequence[Item], list[Text]]:
    """Return the items to show and, if there are more, a line that names the file with all of them."""
    left = len(items) - _MOST_SHOWN
    return items[:_MOST_SHOWN], [_MORE.fill(n=left, path=whole)] if left > 0 else []
