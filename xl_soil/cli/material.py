"""The command `material`."""

import datetime as dt
import sys
from pathlib import Path

import click

from xl_soil.cli import console
from xl_soil.cli.console import say
from xl_soil.cli.lab import LAB
from xl_soil.cli.options import command, option


@command(
    "Gom các phiếu còn hiệu lực của một vật liệu vào một trang; không có NAME thì liệt kê các vật liệu.",
    "Put a material's standing reports on one page; without NAME, list the materials.",
    'material "Đất mỏ A" --out dat-mo-a.pdf',
    'material "Đất mỏ A" --job DT-741 --approved-by "Tên người duyệt"',
)
@click.argument("name", required=False)
@LAB
@option(
    "--job", "NAME", "Công trình, nếu nhiều nơi có vật liệu này", "The job, if several have this material"
)
@option("--approved-by", "NAME", "In lên trang là người này chấp thuận", "Print that this person approves it")
@option("--out", "FILE", "Tệp .pdf; mặc định ở trong thư mục tong-hop", "A .pdf; by default in tong-hop")
def material(
    name: str | None, lab: Path | None, job: str | None, approved_by: str | None, out: Path | None
) -> None:
    from xl_soil import files
    from xl_soil.lab.folder import Lab
    from xl_soil.lab.material import NO_MATERIAL, Material, materials
    from xl_soil.lab.material_page import write_page

    opened = Lab.open(lab)
    if name is None:
        if out or approved_by:
            raise files.wrong_call(
                "--out và --approved-by cần tên vật liệu", "--out and --approved-by need a material's name"
            )
        say("\n".join(map(str, materials(opened, job))) or NO_MATERIAL)
        return
    found = Material(opened, name, job)
    written = write_page(found, dt.date.today(), approved_by or "", out)
    for line in found.summary():
        say(line)
    console.wrote(written)
    sys.exit(1 if any(found.objections()) else 0)
