"""The process that does a long task for a menu: `python -m xl_soil.actions.worker LOG TASK ARGUMENT…`"""

import contextlib
import json
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from xl_soil.menu import tasks
from xl_soil.menu.orders import in_words


def work(log: Path, task: str, *arguments: str) -> None:
    def add(**state: object) -> None:
        # The log is gone if the spreadsheet was closed, and the work goes on without it.
        with contextlib.suppress(OSError), log.open("a", encoding="ascii") as file:
            print(json.dumps(state), file=file)

    def progress(items: Iterable[Any], total: int) -> Iterator[Any]:
        add(done=0, total=total)
        for done, item in enumerate(items, start=1):
            add(done=done, total=total)
            yield item

    try:
        made, lines = getattr(tasks, task)(progress, *arguments)
    except Exception as error:  # noqa: BLE001 (nobody sees this process's traceback)
        made, lines = None, [in_words(error)]
    add(made=str(made or ""), message="\n".join(lines))


if __name__ == "__main__":
    work(Path(sys.argv[1]), *sys.argv[2:])
