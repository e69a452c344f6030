"""What the commands print, in the language asked for."""

import os
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from xl_soil.files import Written
from xl_soil.files.finding import NOT_A_SPREADSHEET
from xl_soil.language import Language, Text, show

Item = TypeVar("Item")
language: Language = "vi"
_MOST_PRINTED = 30
_WROTE = Text("Đã ghi {path}", "Wrote {path}")
_PASSED_OVER = Text("Bỏ qua {n} ({why}): {paths}", "Passed over {n} ({why}): {paths}")


def say(text: Text | str, indent: int = 0, **values: object) -> None:
    """Print a line. Rich is not used, because it reads a user's "[x]" as markup and wraps long paths."""
    print(" " * indent + show(text.fill(**values) if values and isinstance(text, Text) else text, language))


def complain(text: Text) -> None:
    sys.stdout.flush()
    print(Text("Lỗi: {why}", "Error: {why}").fill(why=text).say(language), file=sys.stderr)


def wrote(written: Written) -> None:
    for remark in written.remarks:
        say(remark)
    say(_WROTE, path=written.path)


def passed_over(files: Iterable[tuple[Path, Text]]) -> None:
    """Print the skipped files, one line for each reason. The list of non-spreadsheets is cut short."""
    by_reason: defaultdict[Text, list[object]] = defaultdict(list)
    for path, why in files:
        by_reason[why].append(path)
    for why, paths in by_reason.items():
        named = [*paths[:_MOST_PRINTED], "…"] if why == NOT_A_SPREADSHEET and paths[_MOST_PRINTED:] else paths
        say(_PASSED_OVER, n=len(paths), why=why, paths=named)


def shown(value: object) -> str:
    return '""' if value == "" else show(value, language)


def progress(items: Iterable[Item], total: int) -> Iterator[Item]:
    if total < 2 or not (sys.stderr.isatty() and sys.stdout.isatty()) or os.environ.get("TERM") == "dumb":
        yield from items
        return
    from rich.console import Console
    from rich.progress import Progress

    terminal = Console(stderr=True, soft_wrap=True, markup=False, highlight=False)
    with Progress(console=terminal, transient=True) as bar:
        yield from bar.track(items, total, description=Text("Đang tính", "Working").say(language))
