"""The commands on the lab's folder: `lab`, `job`, `equipment` and `register`."""

import datetime as dt
from pathlib import Path
from typing import TYPE_CHECKING

import click

from xl_soil.cli import console
from xl_soil.cli.console import say
from xl_soil.cli.options import PATH, command, flag, option
from xl_soil.language import Text

if TYPE_CHECKING:
    from xl_soil.lab.folder import Lab

LAB = option(
    "--lab",
    "DIR",
    "Thư mục của phòng thí nghiệm, nếu máy này chưa chọn",
    "The lab's folder, unless it is chosen",
)
_CHOSEN = Text("Thư mục của phòng thí nghiệm trên máy này: {path}", "This PC's lab folder: {path}")
_FILL_IN = Text("Hãy mở, điền và lưu tệp này: {path}", "Open this workbook, fill it in and save it: {path}")


def lab_to_write_in(path: Path | None) -> "Lab":
    from xl_soil.lab.choosing import open_for_writing

    opened, is_newly_chosen = open_for_writing(path)
    if is_newly_chosen:
        say(_CHOSEN, path=opened.path)
    return opened


@command(
    "Chọn thư mục của phòng thí nghiệm và cách đánh số phiếu; không có gì thì cho xem.",
    "Choose the lab's folder and how reports are numbered; alone, show them.",
    "lab Z:/phong-thi-nghiem",
    'lab --pattern "####/YYYY/KQTN" --prefix A-',
)
@click.argument("folder", metavar="[DIR]", type=PATH, required=False)
@option("--pattern", "TEXT", "Mẫu số phiếu: # là số thứ tự, YYYY là năm", "# is the count, YYYY the year")
@option("--prefix", "TEXT", "Tiền tố riêng của máy này", "This PC's own prefix")
@flag(
    "--forget", "Máy này thôi dùng thư mục; không xoá gì", "Stop using the folder on this PC; delete nothing"
)
def lab(folder: Path | None, pattern: str | None, prefix: str | None, forget: bool) -> None:
    from xl_soil.lab import choosing, settings

    if forget:
        settings.forget()
        say(Text("Máy này không còn chọn thư mục nào.", "This PC has no lab folder now."))
        return
    opened = choosing.open_for_writing(folder)[0]
    if folder or pattern is not None or prefix is not None:
        opened = choosing.choose(opened.path, pattern, prefix)
    say(_CHOSEN, path=opened.path)
    say(
        Text("Mẫu số phiếu: {pattern}. Số tiếp theo: {next}", "Pattern: {pattern}. The next number: {next}"),
        pattern=opened.pattern,
        next=choosing.next_number(opened, settings.load().prefix, dt.date.today()),
    )


@command(
    "Tạo hoặc kiểm tra bảng tính của một công trình; không có NAME thì liệt kê các công trình.",
    "Create or check a job's workbook; without NAME, list the jobs.",
    "job DT-741",
    "job DT-741 --summary tong-hop.xlsx",
)
@click.argument("name", required=False)
@LAB
@option("--summary", "FILE", "Tổng hợp các phiếu còn hiệu lực", "Summarise the job's standing reports")
def job(name: str | None, lab: Path | None, summary: Path | None) -> None:
    from xl_soil import files
    from xl_soil.lab import jobs, overview

    opened = lab_to_write_in(lab)
    if summary:
        if not name:
            raise files.wrong_call("--summary cần mã công trình", "--summary needs a job's name")
        written, lines = overview.write_summary(
            opened, jobs.read_job(opened, name).name, summary, console.language
        )
        for line in lines:
            say(line)
        console.wrote(written)
    elif name is None:
        say("\n".join(jobs.names(opened)) or Text("Chưa có công trình nào.", "There is no job yet."))
    elif path := jobs.path_of(opened, name):
        found = jobs.read_job(opened, name)
        say(f"{path}: {found.heading['project']}")
        for item in found.items:
            say(item["item"], 2)
            for rule in jobs.rules_in_words(item):
                say(rule, 4)
    else:
        say(_FILL_IN, path=jobs.create(opened, name))


@command(
    "Tạo hoặc kiểm tra sổ thiết bị, và nêu các thiết bị sắp hết hạn hiệu chuẩn.",
    "Create or check the equipment workbook, and list what is due for calibration.",
    "equipment",
)
@LAB
def equipment(lab: Path | None) -> None:
    from xl_soil.lab import equipment as listed
    from xl_soil.lab.workbooks import refuse_faults

    opened = lab_to_write_in(lab)
    if not opened.equipment_path.exists():
        say(_FILL_IN, path=listed.create(opened))
        return
    pieces = listed.read(opened)
    say(
        Text("{path}: {n} dòng", "{path}: {n} lines"),
        path=opened.equipment_path,
        n=sum(map(len, pieces.values())),
    )
    for line in listed.due_soon(pieces, dt.date.today()):
        say(line, 2)
    refuse_faults(listed.faults(pieces))


@command(
    "Ghi sổ phiếu ra một bảng tính, có liên kết tới từng PDF.",
    "Write the register of reports as a workbook, with a link to each PDF.",
    "register",
    "register --out so-phieu.xlsx",
)
@LAB
@option("--out", "FILE", "Tệp .xlsx; mặc định ở trong thư mục tong-hop", "An .xlsx; by default in tong-hop")
def register(lab: Path | None, out: Path | None) -> None:
    from xl_soil.lab.folder import Lab
    from xl_soil.lab.register import Register

    opened = Lab.open(lab)
    found = Register(opened)
    written = found.write(out or opened.output("so-phieu"), console.language)
    for line in found.lines():
        say(line)
    console.wrote(written)
