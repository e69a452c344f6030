"""The commands `new`, `demo` and `functions`."""

import os
import sys
from pathlib import Path

import click

from xl_soil import files
from xl_soil.cli import console
from xl_soil.cli.console import say
from xl_soil.cli.lab import LAB
from xl_soil.cli.options import FOLDER, MACRO_FREE, command, option
from xl_soil.language import Text

WROTE = Text("Đã ghi {path}", "Wrote {path}")
_ONLY_FOR_EXCEL = Text(
    "Lưu ý: máy này có Calc mà không có Excel, và biểu mẫu .xlsm không tính được trong Calc. "
    "Để dùng trên máy này, hãy chạy lại với {remedy}",
    "Note: this PC has Calc and no Excel, and an .xlsm form does not calculate in Calc. "
    "To work on this PC, run again with {remedy}",
)
_DEMO = Text(
    """
Mọi số liệu đều là giả định.
{folder}{s}: {n} biểu mẫu đã điền
{reports}{s}: phiếu kết quả của từng biểu mẫu
{lab}{s}: một công trình ba lớp, có một lần thử lại và một phiếu thay thế
  so-phieu.xlsx   sổ phiếu, có liên kết tới từng PDF; hãy mở tệp này trước
  tong-hop.xlsx   tổng hợp và mặt cắt của công trình
  vat-lieu.pdf    trang chấp thuận vật liệu đắp
  phieu{s}          các phiếu đã phát hành
  bieu-mau{s}       các biểu mẫu của công trình
  cong-trinh{s}, thiet-bi.xlsx   những gì trưởng phòng điền""",
    """
All the readings are made up.
{folder}{s}: {n} filled forms
{reports}{s}: the report of each form
{lab}{s}: a job of three layers, with a retest and a replaced report
  so-phieu.xlsx   the register, with a link to each PDF; open this first
  tong-hop.xlsx   the job's summary and section
  vat-lieu.pdf    the page that approves its fill
  phieu{s}          the issued reports
  bieu-mau{s}       the job's forms
  cong-trinh{s}, thiet-bi.xlsx   what the head of lab fills in""",
)


@command(
    "Tạo một biểu mẫu trống; không có FORM thì liệt kê các biểu mẫu.",
    "Write a blank form; without FORM, list the forms.",
    "new a1-ring",
    "new proctor --out proctor.xlsx",
    'new layer-ring --job DT-741 --item "Nền K95" --sample "Lớp 1" --proctor 0001/2026',
)
@click.argument("form", required=False)
@option("--out", "FILE", ".xlsm cho Excel, .xlsx cho Calc", ".xlsm for Excel, .xlsx for Calc")
@option("--job", "NAME", "Điền sẵn theo công trình này", "Fill it in for this job")
@option("--item", "NAME", "Hạng mục của công trình", "The job's work item")
@option("--material", "NAME", "Vật liệu", "The material")
@option(
    "--sample", "NAME", "Tên lớp hoặc số hiệu mẫu; cũng là tên trang", "The layer or sample; it names the tab"
)
@option("--proctor", "NUMBER", "Lấy γmax từ phiếu Proctor này", "Take γmax from this Proctor report")
@LAB
def new(form: str | None, out: Path | None, lab: Path | None, **given: str | None) -> None:
    from xl_soil.calc.installation import installed_version
    from xl_soil.forms import FORMS, form_named
    from xl_soil.forms.drawing.new_forms import filled_form
    from xl_soil.menu.sheets import unused_tab
    from xl_soil.system import libreoffice

    if form is None:
        for listed in FORMS.values():
            say(
                f"{listed.id:22} {listed.title.say(console.language)} "
                f"({listed.standard.say(console.language)})"
            )
        return
    chosen = form_named(form)
    # A PC that has LibreOffice without our extension is assumed to make forms for Excel users.
    works_in_calc = libreoffice.is_the_only_host() and installed_version()
    path = out or Path(chosen.id + (".xlsx" if works_in_calc else ".xlsm"))
    files.require_suffix(path, ".xlsm", ".xlsx")
    values: dict[str, object] = {"language": console.language}
    if any(given.values()):
        from xl_soil.lab.new_forms import starting_values

        values |= starting_values(chosen, lab, **{name: text or "" for name, text in given.items()})
    tab = unused_tab(given["sample"] or chosen.id, [])
    files.write_new(path, filled_form(chosen, values, path.suffix.lower() == ".xlsm", tab))
    say(WROTE, path=path)
    if path.suffix.lower() == ".xlsm":
        warn_of_macros(f"--out {path.with_suffix('.xlsx').name}")


def warn_of_macros(remedy: str) -> None:
    """Warn that `.xlsm` forms do not calculate on this PC, if it has only Calc."""
    from xl_soil.system import libreoffice

    if libreoffice.is_the_only_host():
        say(_ONLY_FOR_EXCEL, remedy=remedy)


@command(
    "Ghi mọi biểu mẫu với số liệu giả định, phiếu PDF của chúng, và một công trình nhỏ.",
    "Write every form with made-up readings, their PDF reports, and a small job.",
    "demo demo",
)
@FOLDER
@MACRO_FREE
def demo(folder: Path, xlsx: bool) -> None:
    from xl_soil.demo.forms import headline, write_demo, write_reports
    from xl_soil.demo.job import write_job
    from xl_soil.forms import FORMS

    files.require_folder(folder)
    suffix, reports, lab = ".xlsx" if xlsx else ".xlsm", folder / "pdf", folder / "phong-thi-nghiem"
    written = list(console.progress(write_demo(folder, suffix, console.language), len(FORMS)))
    for workbook in written:
        if workbook.failure:
            console.complain(workbook.failure)
        else:
            say(f"{workbook.path.name:27} {headline(workbook.forms[0]).say(console.language)}")
    done = sum(not workbook.failure for workbook in written)
    say(Text("Tệp đã tính: {done}/{all}.", "Files computed: {done} of {all}."), done=done, all=len(written))
    all_done = done == len(written)
    if all_done:
        for output in (reports, lab):  # so that a command on the demo's folder reads only its forms
            files.mark_as_output(output, [folder])
        write_reports(written, reports)
        write_job(lab, suffix, console.language)
        say(_DEMO, folder=folder, n=len(written), reports=reports, lab=lab, s=os.sep)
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
