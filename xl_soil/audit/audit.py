"""Audits one file: our own forms by their record, and the other sheets by a search."""

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from xl_soil.audit import foreign, own_forms
from xl_soil.audit.findings import READ_HEADERS, FileAudit, Finding
from xl_soil.engine.grids import read_grids
from xl_soil.files.formats.grid import Grid
from xl_soil.headings import lab_map
from xl_soil.records.saved_form import read_form

_load_map = cache(lab_map.load)  # once in each worker, since a loaded map cannot be sent to one


class Job(NamedTuple):
    path: Path
    maps: Sequence[Path] = ()
    drafts: bool = False


def audit_file(job: Job) -> FileAudit:
    return audit_grids(
        job.path, read_grids(job.path), {path: _load_map(path) for path in job.maps}, job.drafts
    )


def audit_grids(
    path: Path, grids: Sequence[Grid], maps: Mapping[Path, lab_map.LabMap], drafts: bool
) -> FileAudit:
    audit, own = FileAudit(path), set()
    if any(tuple(row[: len(READ_HEADERS)]) == READ_HEADERS for grid in grids for row in grid.rows[:1]):
        return audit  # an earlier audit wrote it
    for grid in grids:
        if saved := read_form(grid):
            own.add(grid.name)
            own_forms.audit_form(saved, grid, audit)
    foreign.audit_sheets(grids, own, maps, audit, drafts)
    if not audit.checked and not audit.findings:
        audit.findings.append(Finding("unchecked", "", "", [foreign.NOT_RECOGNISED]))
    return audit
