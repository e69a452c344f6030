"""The commands. Each imports what it needs when it runs, so that `--help` and the workers start quickly."""

import io
import os
import sys
from collections.abc import Sequence

from xl_soil.cli import console
from xl_soil.files import Refusal, WrongCall, at
from xl_soil.language import Text

_INTERRUPTED = Text("đã dừng; không tệp nào bị ghi dở", "stopped; no file is left half written")


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command and exit: 0 if all is done, 1 on a failure, 2 on a usage error, 130 after Ctrl-C."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # redirected on Windows, it could not write Vietnamese
            stream.reconfigure(encoding="utf-8", errors="replace")
    sys.exit(_run(_language_first(list(sys.argv[1:] if arguments is None else arguments))))


def _run(arguments: list[str]) -> int:
    import click

    from xl_soil.cli import usage_errors
    from xl_soil.cli.app import app

    console.language = "en" if os.environ.get("XL_SOIL_LANG") == "en" else "vi"
    try:
        return int(app.main(arguments or ["--help"], "xl-soil", standalone_mode=False) or 0)
    except click.UsageError as error:
        why, status = usage_errors.explain(error), 2
    except click.Abort:
        why, status = _INTERRUPTED, 130
    except Refusal as error:
        why, status = error.text, 2 if isinstance(error, WrongCall) else 1
    except OSError as error:
        cause = error.strerror or str(error)
        why, status = at(error.filename or "xl-soil", Text(cause, cause)), 1
    console.complain(why)
    return status


def _language_first(arguments: list[str]) -> list[str]:
    """Move `--lang` to the front. It is an option of the program, but people type it after the command."""
    for index, argument in enumerate(arguments):
        end = index + (2 if argument == "--lang" else 1 if argument.startswith("--lang=") else 0)
        if end > index:
            return arguments[index:end] + arguments[:index] + arguments[end:]
    return arguments
