"""The `xl-soil` program: its list of commands, `--lang` and `--version`."""

import click

from xl_soil.catalogue import VERSION
from xl_soil.cli import (
    audit,
    console,
    export,
    forms,
    hosts,
    issue,
    lab,
    letterhead,
    material,
    recalc,
    table,
    upgrade,
)
from xl_soil.cli.options import Program, described, option


def _set_language(context: click.Context, parameter: click.Parameter, language: str) -> None:
    console.language = "en" if language == "en" else "vi"


@click.group(
    cls=Program,
    commands=[
        forms.new,
        letterhead.letterhead,
        recalc.recalc,
        export.export,
        issue.issue,
        issue.withdraw,
        issue.check,
        lab.register,
        lab.lab,
        lab.job,
        material.material,
        lab.equipment,
        table.table,
        audit.audit,
        upgrade.upgrade,
        forms.demo,
        forms.functions,
        hosts.install,
        hosts.uninstall,
        hosts.build,
        hosts.doctor,
        hosts.verify,
    ],
    context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 110},
    **described(
        "Biểu mẫu và hàm bảng tính cho phòng thí nghiệm đất.",
        "Forms and worksheet functions for soil laboratories.",
        "install",
        "new a1-ring",
        "recalc demo --out checked",
    ),
)
@option(
    "--lang",
    "vi|en",
    "Ngôn ngữ thông báo",
    "Language of messages",
    type=click.Choice(["vi", "en"]),
    default="vi",
    envvar="XL_SOIL_LANG",
    callback=_set_language,
    expose_value=False,
    is_eager=True,
)
@click.version_option(VERSION, message="xl-soil %(version)s", help="In phiên bản / Print the version")
def app() -> None:
    pass
