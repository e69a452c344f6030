"""The `table` command, which computes a register."""

import gc
import sys
from pathlib import Path

import click

from xl_soil.cli import console
from xl_soil.cli.console import say
from xl_soil.cli.options import MACRO_FREE, MAP_HELP, OUT, PATH, command, option
from xl_soil.language import Text

_FORMS_WRITTEN = Text("Số biểu mẫu đã ghi vào {path}: {n}", "Forms written to {path}: {n}")


@command(
    "Tính một sổ số liệu (.xlsx, .xlsm, .xls, .ods, CSV), mỗi dòng một thí nghiệm hoặc một lần đo.",
    "Compute a register (.xlsx, .xlsm, .xls, .ods, CSV) with a row per test or run.",
    "table a1-ring register.csv --out results.xlsx",
    "table proctor points.xls --map lab.toml --out results.csv --forms forms",
)
@click.argument("form", metavar="FORM")
@click.argument("file", metavar="FILE", type=PATH)
@OUT
@option("--map map_file", "FILE", *MAP_HELP)
@option("--sheet", "NAME", "Trang chứa bảng, nếu có nhiều", "The sheet, if several hold a table")
@option("--forms", "DIR", "Ghi thêm mỗi thí nghiệm một biểu mẫu", "Also write a filled form per test")
@MACRO_FREE
def table(
    form: str, file: Path, out: Path, map_file: Path | None, sheet: str | None, forms: Path | None, xlsx: bool
) -> None:
    gc.disable()  # a long register is millions of small objects, none of them garbage
    from xl_soil.tables.command import compute_register

    register, lines = compute_register(
        form, file, out, console.language, map_file=map_file, sheet=sheet, fills_forms=bool(forms)
    )
    for line in lines:
        say(line)
    if forms:
        from xl_soil.files import pool
        from xl_soil.tables import register_forms

        jobs = register_forms.plan(register, forms, ".xlsx" if xlsx else ".xlsm", console.language)
        outcomes = console.progress(pool.each(register_forms.write_form, jobs), len(jobs))
        refusals = list(filter(None, outcomes))
        for refusal in refusals:
            console.complain(refusal.text)
        say(_FORMS_WRITTEN, path=forms, n=len(jobs) - len(refusals))
        sys.exit(1 if refusals else 0)
