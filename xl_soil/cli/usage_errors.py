"""Explains click's usage errors in Vietnamese and English."""

import click

from xl_soil.language import Text

_MISSING = Text("thiếu {name}", "{name} is missing")
_NO_OPTION = Text("không có tuỳ chọn {name}", "there is no option {name}")
_NO_COMMAND = Text("không có lệnh “{name}”", "there is no command “{name}”")
_CHOICES = Text("{name} phải là một trong: {choices}", "{name} must be one of: {choices}")
_NEEDS_VALUE = Text("sau {name} phải có một giá trị", "{name} needs a value after it")
_TAKES_NO_VALUE = Text("{name} không nhận giá trị", "{name} takes no value")
_TOO_MANY = Text(
    "thừa {extra}; tên có dấu cách phải đặt trong dấu nháy kép",
    "{extra} is one too many; put a name with spaces in double quotes",
)
_UNCLEAR = Text("lệnh chưa đúng ({why})", "the command is not valid ({why})")
_PERHAPS = Text("{why}; có phải là {close}?", "{why}; did you mean {close}?")
_SEE = Text("{why}\nXem hướng dẫn: {command} --help", "{why}\nFor help: {command} --help")


def explain(error: click.UsageError) -> Text:
    why = _cause(error)
    if close := getattr(error, "possibilities", None):
        why = _PERHAPS.fill(why=why, close=", ".join(close))
    return _SEE.fill(why=why, command=error.ctx.command_path if error.ctx else "xl-soil")


def _cause(error: click.UsageError) -> Text:
    if isinstance(error, click.BadParameter) and (parameter := error.param):
        name = parameter.opts[0] if isinstance(parameter, click.Option) else parameter.metavar
        if isinstance(parameter.type, click.Choice):
            return _CHOICES.fill(name=name, choices=", ".join(parameter.type.choices))
        if isinstance(error, click.MissingParameter):
            return _MISSING.fill(name=name)
    if isinstance(error, click.NoSuchOption):
        return _NO_OPTION.fill(name=error.option_name)
    if isinstance(error, click.exceptions.NoSuchCommand):
        return _NO_COMMAND.fill(name=error.command_name)
    if isinstance(error, click.BadOptionUsage) and error.ctx:
        options = (p for p in error.ctx.command.params if isinstance(p, click.Option) and not p.is_flag)
        needs_value = any(error.option_name in option.opts for option in options)
        return (_NEEDS_VALUE if needs_value else _TAKES_NO_VALUE).fill(name=error.option_name)
    if error.ctx and isinstance(error.ctx.command, click.Group):
        return _MISSING.fill(name=Text("tên lệnh", "the command"))
    if error.ctx and error.ctx.args:
        return _TOO_MANY.fill(extra=" ".join(error.ctx.args))
    return _UNCLEAR.fill(why=error.message)
