"""The worker processes end with their command."""

import subprocess
import sys

from tests.support.workbooks import ROOT

COMMAND = """
from tests.support.workers import work_for_a_minute
from xl_soil.files import pool
list(pool.each(work_for_a_minute, [1]))
"""


def test_a_busy_worker_ends_when_its_command_is_killed():
    with subprocess.Popen([sys.executable, "-c", COMMAND], cwd=ROOT, stdout=subprocess.PIPE) as command:
        assert command.stdout.readline().strip() == b"busy"
        command.kill()
        # The worker holds the same pipe, which closes only when it has ended.
        assert command.communicate(timeout=30)[0] == b""
