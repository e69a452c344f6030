"""Writes the summary of a job's standing reports."""

from pathlib import Path

from xl_soil import files
from xl_soil.lab.folder import Lab
from xl_soil.lab.issuing import resting_lines
from xl_soil.language import Language, Text


def write_summary(lab: Lab, job: str, path: Path, language: Language) -> tuple[files.Written, list[Text]]:
    """Return what was written, and lines to show: any γmax from a report that has ended, then the layers."""
    from xl_soil.summary.workbook import Summary  # slow to import

    files.require_suffix(path, ".xlsx", ".csv")
    lab.protect_workbooks(path)
    standing = lab.standing(job)
    if not standing:
        raise files.refusal(
            "công trình “{job}” chưa có phiếu nào còn hiệu lực", "job “{job}” has no standing report", job=job
        )
    summary = Summary(language, open_at_layers=True)
    for filed in standing:
        summary.add_issued(filed.number, filed.record, filed.pdf, lab.replaced_numbers(filed))
    ended = {old.sha256: old for filed in standing for old in lab.ended_sources(filed)}
    warnings = [line for old in ended.values() for line in resting_lines(lab, old)]
    return summary.write(path), [*warnings, *summary.lines()]
