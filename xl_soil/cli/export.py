"""The `export` command."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

import click

from xl_soil import files
from xl_soil.cli import console
from xl_soil.cli.options import PATHS, command, option


@command(
    "Xuất bản gửi khách hàng từ các giá trị vừa tính lại. Biểu mẫu có lỗi không được xuất.",
    "Export copies for clients, freshly recalculated. A form with an error is left out.",
    "export demo --to values --out client",
    "export demo/proctor.xlsm --to pdf --out proctor.pdf",
    "export demo --to ags --out results.ags",
)
@PATHS
@option(
    "--to",
    "values|pdf|ags",
    "Chỉ giá trị, PDF, hoặc AGS 4.1.1",
    "Values only, PDF, or AGS 4.1.1",
    type=click.Choice(["values", "pdf", "ags"], case_sensitive=False),
    required=True,
)
@option("--out", "PATH", "Thư mục, hoặc một tệp", "A folder, or one file", required=True)
@option(
    "--languages",
    "vi+en|vi|en",
    "PDF: ngôn ngữ của phiếu, mặc định là cả hai",
    "The report's languages; both by default",
    type=click.Choice(["vi+en", "vi", "en"], case_sensitive=False),
)
@option("--lab", "DIR", "PDF: thư mục của phòng; phiếu ghi chưa phát hành", "Mark reports as not issued")
@option("--project", "NAME", "AGS: mã công trình", "PROJ_ID")
@option("--laboratory", "NAME", "AGS: phòng thí nghiệm", "TRAN_PROD")
@option("--client", "NAME", "AGS: bên nhận", "TRAN_RECV")
def export(
    paths: Sequence[Path],
    to: str,
    out: Path,
    languages: Literal["vi+en", "vi", "en"] | None,
    lab: Path | None,
    project: str | None,
    laboratory: str | None,
    client: str | None,
) -> None:
    from xl_soil.cli.reports import opened, print_problems
    from xl_soil.export import copies
    from xl_soil.recalc import folder

    collected = None
    if to == "ags":
        from xl_soil.export.ags import AgsFile

        files.require_suffix(out, ".ags")
        jobs, collected = folder.plan(paths, None, out), AgsFile()
    else:
        jobs = copies.plan(paths, out, ".pdf" if to == "pdf" else ".xlsx")
    all_sent, any_sent = True, False
    if to == "pdf":
        reports = copies.copy_pdfs(jobs, languages=languages, not_issued=lab is not None)
    else:
        reports = folder.run(copies.copy_values, jobs)
    for report in opened(console.progress(reports, len(jobs))):
        if collected:
            collected.add(report)
        all_sent &= print_problems(report) and not report.left_out
        any_sent |= bool(report.written)
    if collected:
        console.wrote(
            collected.write(out, {"project": project, "laboratory": laboratory, "client": client})
            or files.Written(out)
        )
    elif not any_sent:
        raise files.refusal("không có gì được xuất", "nothing was exported")
    sys.exit(0 if all_sent else 1)
