"""Runs one action of Calc's menu in our Python. Each order and each answer is a line of JSON."""

import contextlib
import json
import subprocess
import sys
from collections.abc import Sequence

from xl_soil.menu import entries
from xl_soil.menu.orders import HostFailed


def main(command: str) -> None:
    action = entries.start(command, ".xlsx")
    with contextlib.closing(action), contextlib.suppress(StopIteration):
        order = next(action)
        while True:
            if order.verb == "start":
                order = action.send([_start(order.arguments)])
                continue
            print(json.dumps(order), flush=True)
            line = sys.stdin.readline()
            if not line:  # LibreOffice has closed
                return
            answer = json.loads(line)
            order = action.throw(HostFailed(answer)) if isinstance(answer, str) else action.send(answer)


def _start(arguments: Sequence[str]) -> str:
    process = subprocess.Popen(
        [sys.executable, "-P", *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    return str(process.pid)


if __name__ == "__main__":
    main(sys.argv[1])
