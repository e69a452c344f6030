"""`new`, `demo` and `functions`."""

import sys
from pathlib import Path

import click

from xl_soil import files
from xl_soil.cli import console
from xl_soil.cli.console import say
from xl_soil.cli.options import FOLDER, MACRO_FREE, command, option
from xl_soil.language import Text

WROTE = Text("Đã ghi {path}", "Wrote {path}")
_ONLY_FOR_EXCEL = Text(
    "Lưu ý: máy này có Calc mà không có Excel, và biểu mẫu .xlsm không tính được trong Calc. "
    "Để dùng trên máy này, hãy chạy lại với {remedy}",
    "Note: this PC has Calc and no Excel, and an .xlsm form does not calculate in Calc. "
    "To work on this PC, run again with {remedy}",
)


@command(
    "Tạo một biểu mẫu trống; không có FORM thì liệt kê các biểu mẫu.",
    "Write a blank form; without FORM, list the forms.",
    "new a1-ring",
    "new proctor --out proctor.xlsx",
)
@click.argument("form", required=False)
@option("--out", "FILE", ".xlsm cho Excel, .xlsx cho Calc", ".xlsm for Excel, .xlsx for Calc")
def new(form: str | None, out: Path | None) -> None:
    from xl_soil.calc.installation import installed_version
    from xl_soil.forms import FORMS, form_named
    from xl_soil.forms.drawing.new_forms import filled_form
    from xl_soil.system import libreoffice

    if form is None:
        for listed in FORMS.values():
            say(
                f"{listed.id:22} {listed.title.say(console.language)} "
                f"({listed.standard.say(console.language)})"
            )
        return
    chosen = form_named(form)
    # Without the extension, LibreOffice may be here only to print, on a PC that makes forms for others.
    works_in_calc = libreoffice.is_the_only_host() and installed_version()
    path = out or Path(chosen.id + (".xlsx" if works_in_calc else ".xlsm"))
    files.require_suffix(path, ".xlsm", ".xlsx")
    files.write_new(path, filled_form(chosen, {"language": console.language}, path.suffix.lower() == ".xlsm"))
    say(WROTE, path=path)
    if path.suffix.lower() == ".xlsm":
        warn_of_macros(f"--out {path.with_suffix('.xlsx').name}")


def warn_of_macros(remedy: str) -> None:
    """After writing `.xlsm` forms, which may be meant for another PC."""
    from xl_soil.system import libreoffice

    if libreoffice.is_the_only_host():
        say(_ONLY_FOR_EXCEL, remedy=remedy)


@command(
    "Ghi mọi biểu mẫu với số liệu mẫu, tính và in kết quả.",
    "Write every form filled in, recalculate them and print the results.",
    "demo demo",
)
@FOLDER
@MACRO_FREE
def demo(folder: Path, xlsx: bool) -> None:
    from xl_soil.cli.reports import print_recalculations
    from xl_soil.forms import FORMS
    from xl_soil.recalc.demo import write_demo

    files.require_folder(folder)
    reports = write_demo(folder, ".xlsx" if xlsx else ".xlsm", console.language)
    all_done = print_recalculations(console.progress(reports, len(FORMS)))
    if not xlsx:
        warn_of_macros("--xlsx")
    sys.exit(0 if all_done else 1)


@command(
    "Liệt kê các hàm SOIL_…, hoặc giải thích một hàm.",
    "List the SOIL_… functions, or describe one.",
    "functions",
    "functions dry_density",
)
@click.argument("name", required=False)
def functions(name: str | None) -> None:
    from difflib import get_close_matches

    from xl_soil.catalogue import sheet_name
    from xl_soil.cells import SIGNATURES
    from xl_soil.menu import reference

    if name and sheet_name(name) not in SIGNATURES:
        close = [known for known in SIGNATURES if name.upper() in known] or get_close_matches(
            sheet_name(name), SIGNATURES, cutoff=0.7
        )
        raise files.wrong_call(
            "không có hàm {name}; hãy xem: {close}",
            "there is no function {name}; see: {close}",
            name=name,
            close=", ".join(close) or "xl-soil functions",
        )
    for signature in [SIGNATURES[sheet_name(name)]] if name else SIGNATURES.values():
        say(signature.usage())
        say(signature.purpose, 4)
        if name:
            for parameter in signature.parameters:
                say(f"{parameter.name}: {reference.describe(parameter, console.language)}", 4)
            say(reference.example(signature, console.language), 4)
