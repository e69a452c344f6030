"""Jobs for the process pool, which must be importable by a fresh Python."""

import os
import time


def double_or_die(number):
    if number == 3:
        os._exit(9)
    return 2 * number if number != 5 else 1 // 0


def work_for_a_minute(_):
    print("busy", flush=True)
    end = time.monotonic() + 60
    while time.monotonic() < end:
        pass
    print("finished", flush=True)
