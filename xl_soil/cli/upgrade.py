"""`upgrade`."""

import sys
from collections.abc import Sequence
from pathlib import Path

from xl_soil.cli import console
from xl_soil.cli.console import say
from xl_soil.cli.options import PATHS, command, option
from xl_soil.language import Text

_NOT_CARRIED = Text("  KHÔNG CHUYỂN ĐƯỢC {place}: {why}", "  NOT CARRIED {place}: {why}")
_TOTALS = Text(
    "Biểu mẫu đã nâng cấp: {sheets}. Chỗ không chuyển được: {losses}. Tệp không xử lý được: {failed}.",
    "Forms upgraded: {sheets}. Things not carried: {losses}. Files failed: {failed}.",
)


@command(
    "Chuyển số liệu của biểu mẫu cũ hoặc bị hỏng sang biểu mẫu mới, từng trang một. Tệp gốc giữ nguyên.",
    "Move the readings of old or damaged forms onto new ones, sheet for sheet. Originals are never changed.",
    "upgrade demo --out upgraded",
)
@PATHS
@option("--out", "DIR", "Thư mục nhận các bản mới", "Folder for the new copies", required=True)
def upgrade(paths: Sequence[Path], out: Path) -> None:
    from xl_soil.cli.reports import opened, print_problems
    from xl_soil.recalc import folder
    from xl_soil.upgrade import workbook
    from xl_soil.upgrade.report import UpgradeReport

    jobs = folder.plan(paths, out)
    sheets = losses = failed = 0
    for report in opened(console.progress(folder.run(workbook.upgrade, jobs), len(jobs))):
        failed += not print_problems(report, with_results=True)
        if isinstance(report, UpgradeReport):
            sheets, losses = sheets + len(report.upgraded), losses + len(report.losses)
            for loss in report.losses:
                say(_NOT_CARRIED, place=loss.place, why=loss.text)
    say(_TOTALS, sheets=sheets, losses=losses, failed=failed)
    sys.exit(1 if failed or losses else 0)
