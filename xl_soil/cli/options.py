"""How a command, its arguments and its options are declared. Help has both languages."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

Body = TypeVar("Body", bound=Callable[..., None])
PATH = click.Path(path_type=Path, readable=False)  # the reader says what is wrong with a file
_HELP_TRANSLATIONS = {
    "Usage:": "Cách dùng / Usage:",
    "Options:": "Tuỳ chọn / Options:",
    "Commands:": "Các lệnh / Commands:",
    "[required]": "[bắt buộc / required]",
    "Show this message and exit.": "In hướng dẫn này / Print this help",
}


class Command(click.Command):
    allow_extra_args = True  # `parse_args` refuses them itself

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            extra = super().parse_args(ctx, args)
        except click.UsageError as error:
            error.ctx = error.ctx or ctx  # click's parser does not name the command
            raise
        if extra and not isinstance(self, click.Group):
            raise click.UsageError(" ".join(extra), ctx)
        return extra

    def get_help(self, ctx: click.Context) -> str:
        text = super().get_help(ctx)
        for english, both in _HELP_TRANSLATIONS.items():
            text = text.replace(english, both)
        return text


class Program(Command, click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)  # in the declared order


def described(vi: str, en: str, *examples: str) -> dict[str, Any]:
    unwrapped = "\n".join(["\b", *(f"$ xl-soil {example}" for example in examples)])
    return {"help": f"{vi}\n\n{en}\n\n{unwrapped}", "short_help": f"{vi} / {en}"}


def command(vi: str, en: str, *examples: str) -> Callable[[Callable[..., None]], Command]:
    return click.command(cls=Command, **described(vi, en, *examples))


def flag(name: str, vi: str, en: str, **settings: Any) -> Callable[[Body], Body]:
    return click.option(name, is_flag=True, help=f"{vi} / {en}", **settings)


def option(names: str, metavar: str, vi: str, en: str, **settings: Any) -> Callable[[Body], Body]:
    """Declare an option. The value of a FILE, DIR or PATH option is a `Path`."""
    if metavar in ("FILE", "DIR", "PATH"):
        settings["type"] = PATH
    return click.option(*names.split(), metavar=metavar, help=f"{vi} / {en}", **settings)


PATHS = click.argument("paths", metavar="PATH...", type=PATH, nargs=-1, required=True)
FOLDER = click.argument("folder", metavar="DIR", type=PATH)
OUT = option("--out", "FILE", "Tệp kết quả, .xlsx hoặc .csv", "The result, .xlsx or .csv", required=True)
MACRO_FREE = flag("--xlsx", "Bản .xlsx không macro, cho Calc", "Macro-free .xlsx, for Calc")
MAP_HELP = (
    "Tệp TOML ghi tên cột hoặc địa chỉ ô của phòng thí nghiệm",
    "A TOML file of the lab's own headers or cells",
)
