"""Our end of Calc's menu: runs one action, with a line of JSON for each order and each answer."""

import contextlib
import json
import subprocess
import sys
from collections.abc import Sequence

from xl_soil.menu import entries
from xl_soil.menu.orders import HostFailed


def main(command: str) -> None:
    talk = entries.start(command, ".xlsx")
    with contextlib.closing(talk), contextlib.suppress(StopIteration):
        order = next(talk)
        while True:
            if order.verb == "start":
                order = talk.send([_start(order.arguments)])
                continue
            print(json.dumps(order), flush=True)
            line = sys.stdin.readline()
            if not line:  # LibreOffice has closed
                return
            answer = json.loads(line)
            order = talk.throw(HostFailed(answer)) if isinstance(answer, str) else talk.send(answer)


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
