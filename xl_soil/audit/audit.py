"""Audits one file, each sheet in the surest way that it allows."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from xl_soil.audit import by_form, drafts
from xl_soil.audit.by_arithmetic import SheetAudit
from xl_soil.audit.findings import READ_HEADERS, FileAudit, Finding
from xl_soil.audit.search.lines import cell_of
from xl_soil.engine.grids import read_grids
from xl_soil.files import Refusal
from xl_soil.files.formats.grid import Grid
from xl_soil.forms import FORMS
from xl_soil.headings import lab_map, vocabulary
from xl_soil.language import Text
from xl_soil.problems import CellError
from xl_soil.quantity import is_blank

_NOT_RECOGNISED = Text(
    "không nhận ra phép thử nào có cả số liệu lẫn kết quả; nếu có, hãy dùng --map",
    "no test with both readings and results was recognised; if there is one, use --map",
)
_BEYOND_THE_MAP = Text(
    "bản đồ bỏ sót {count} kết quả, kể từ ô này; hãy soát thêm một lần không có --map",
    "the map leaves out {count} result(s), from this cell on; audit once more without --map",
)
_HOLDS_ERROR = Text("{count} ô cho lỗi như {error}", "{count} cell(s) give an error such as {error}")
# Tests that the arithmetic does not cover are read by their form's labels, on a sheet that has these words.
_BY_LABELS = {
    "repose": r"goc nghi|repose|plate diameter|duong kinh (?:mam|ban|dia)",
    "shrinkage": r"co ngot|shrinkage|\bsap\b|para[fp]|\bwax",
    "immersed-sand": r"\bbinh (?:day|co)|flask",
    "gravelly-permeability": r"k gravelly|matrix|tham.*soi san",
    "roller-trial": r"luot|passes",
}
_load_map = cache(lab_map.load)  # once in each worker: a loaded map cannot be sent to one


class Job(NamedTuple):
    path: Path
    maps: Sequence[Path] = ()
    drafts: bool = False


def audit_file(job: Job) -> FileAudit:
    audit, maps = FileAudit(job.path), {path: _load_map(path) for path in job.maps}
    grids = [
        grid for grid in read_grids(job.path) if not all(is_blank(cell) for row in grid.rows for cell in row)
    ]
    has_form = any("form_id" in grid.names for grid in grids)
    for grid in grids:
        if tuple(grid.rows[0][: len(READ_HEADERS)]) == READ_HEADERS:
            continue  # what an earlier audit took for what
        try:
            is_read = _audit_sheet(grid, maps, audit, job.drafts)
        except Refusal as error:
            audit.findings.append(Finding("unchecked", grid.name, "", [error.text]))
        else:
            # A cover or a page of help, beside other sheets, has nothing to check.
            if not is_read and (len(grids) == 1 or _has_numbers(grid, 12 if has_form else 3)):
                audit.findings.append(Finding("unchecked", grid.name, "", [_NOT_RECOGNISED]))
    if (
        not audit.checked
        and not audit.findings
        and not all(g.rows[0][:2] == ["file", "sheet"] for g in grids or [Grid("", [[]])])
    ):
        audit.findings.append(Finding("unchecked", "", "", [_NOT_RECOGNISED]))
    return audit


def _audit_sheet(grid: Grid, maps: Mapping[Path, lab_map.LabMap], audit: FileAudit, draft: bool) -> bool:
    if ours := by_form.by_names(grid):
        ours.report(audit)
        return True
    mapped = [(path, found) for path, each in maps.items() if (found := by_form.by_map(grid, each))]
    if mapped:
        path, found = max(mapped, key=lambda pair: len(pair[1].comparison.fields_used()))
        audit.map_keys |= {(path, name) for name in found.comparison.fields_used()}
        found.report(audit)
        if beyond := sorted(SheetAudit(grid).checked - found.checked_places()):
            cause = _BEYOND_THE_MAP.fill(count=len(beyond))
            audit.findings.append(Finding("unchecked", grid.name, cell_of(beyond[0]), [cause]))
        return True
    tied = SheetAudit(grid)
    words = " ".join(map(vocabulary.plain, list(dict.fromkeys(tied.sheet.texts.values()))[:400]))
    forms = [FORMS[name] for name, telltale in _BY_LABELS.items() if re.search(telltale, words)]
    labelled = by_form.by_labels(grid, forms)
    if labelled and len(labelled.comparison.checked) > len(tied.checked):
        labelled.report(audit)
        return True
    if draft and tied.sheet.lines:
        audit.drafts[grid.name] = drafts.draft(tied)
    if tied.checked or (
        tied.sheet.lines
        and any(line.hints[:1] in (("dry_density",), ("ratio",)) for line in tied.sheet.lines)
    ):
        tied.report(audit)
        audit.findings += _errors(grid)
    return bool(tied.checked)


def _errors(grid: Grid) -> list[Finding]:
    """#DIV/0! fills the unused rows of many a sheet, and is a lost result only in a row with readings."""
    errors = [
        ((row, column), cell)
        for row, cells in enumerate(grid.rows)
        if CellError in (kinds := set(map(type, cells))) and float in kinds
        for column, cell in enumerate(cells)
        if type(cell) is CellError and (cell.code != "#DIV/0!" or type(grid.at(row + 1, column)) is float)
    ]
    causes = [_HOLDS_ERROR.fill(count=len(errors), error=errors[0][1])] if errors else []
    return [Finding("unchecked", grid.name, cell_of(errors[0][0]), causes)] if errors else []


def _has_numbers(grid: Grid, least: int) -> bool:
    return (
        sum(
            type(cell) is float or (type(cell) is str and cell[:1].isdigit())
            for row in grid.rows
            for cell in row
        )
        >= least
    )
