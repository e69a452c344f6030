"""Scores `audit` on made-up layouts: `python -m benchmarks.audit_layouts [FIRST_SEED [COUNT [FOLDER]]]`."""

import sys
import tempfile
from pathlib import Path

from tests.support.lab_layouts import Made, make
from xl_soil.audit.audit import Job, audit_file


def accused_cells(path: Path) -> set[tuple[str, str]]:
    """Return the sheets and cells that the audit calls wrong."""
    findings = (each for found in audit_file(Job(path)).findings for each in found.with_consequences())
    return {(found.sheet, found.cell) for found in findings if found.kind == "wrong"}


def score(seeds: range, folder: Path) -> tuple[list[Made], list[Made]]:
    """Return the workbooks whose mistake was missed, and the right ones that were accused."""
    folder.mkdir()
    missed, alarms = [], []
    for book in (make(seed, folder) for seed in seeds):
        accused = accused_cells(book.path)
        if book.mistake and not book.cells & {cell for sheet, cell in accused if sheet in ("", "Sheet1")}:
            missed.append(book)
        elif accused and not book.mistake:
            alarms.append(book)
    return missed, alarms


def main(first: str = "0", count: str = "500", folder: str = "") -> None:
    seeds = range(int(first), int(first) + int(count))
    with tempfile.TemporaryDirectory() as scratch:
        missed, alarms = score(seeds, Path(folder or scratch, "layouts"))
    for book in missed + alarms:
        print(book.path.name, book.method, book.mistake or "FALSE ALARM", sorted(book.cells), book.style)
    wrong = sum(seed % 2 for seed in seeds)
    print(f"Mistakes found at their cell: {wrong - len(missed)} of {wrong}")
    print(f"Right workbooks with a false alarm: {len(alarms)} of {len(seeds) - wrong}")


if __name__ == "__main__":
    main(*sys.argv[1:])
