"""Counts the findings of `audit` in any folder: `python -m benchmarks.audit_archive FOLDER`.

Identical files count once. Read each accusation that it prints: only a person can say whether it is true.
"""

import argparse
import copy
import hashlib
import random
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import openpyxl

from xl_soil.audit import wording
from xl_soil.audit.audit import audit_grids
from xl_soil.audit.comparison import Comparison
from xl_soil.audit.copies import add_copies
from xl_soil.audit.search.lines import Sheet
from xl_soil.audit.search.search import Search
from xl_soil.engine.grids import SUFFIXES, read_grids
from xl_soil.files import Refusal
from xl_soil.files.formats.grid import Grid

_PLANTED_ERROR = 1.06


def planted(path: Path, grids: Sequence[Grid], most: int) -> Iterator[tuple[str, bool]]:
    """Type a value 6 % too high over a checked result, one at a time, and say whether it was called wrong."""
    results = Comparison(Search({grid.name: Sheet(grid) for grid in grids})).results
    numbers = [n for n, result in results.items() if not result.match.route.is_copy and n.value > 30 * n.step]
    for number in random.Random(0).sample(numbers, min(most, len(numbers))):
        sheet, row, column = number.cell
        changed = [copy.deepcopy(grid) if grid.name == sheet else grid for grid in grids]
        grid = next(grid for grid in changed if grid.name == sheet)
        grid.rows[row][column] = float(f"{number.value * _PLANTED_ERROR:.4g}")
        grid.formulas.pop((row, column), None)
        findings = audit_grids(path, changed, {}, False).findings
        place = ("wrong", sheet, number.cell.address)
        yield (
            f"{sheet}!{place[2]}",
            any(each[:3] == place for f in findings for each in f.with_consequences()),
        )


def seconds_to_load(path: Path) -> float:
    start = time.process_time()
    openpyxl.load_workbook(path)
    return time.process_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--plant", type=int, default=0, help="mistakes to plant in each file, in memory")
    parser.add_argument("--time", action="store_true", help="compare the slowest files with openpyxl")
    options = parser.parse_args()
    paths = (path for path in sorted(options.folder.rglob("*")) if path.suffix.lower() in SUFFIXES)
    audits, counts, seconds = [], Counter[str](), {}
    for path in {hashlib.sha256(path.read_bytes()).digest(): path for path in paths}.values():
        start = time.process_time()
        try:
            grids = read_grids(path)
        except Refusal:
            counts["files refused"] += 1
            continue
        audits.append(audit_grids(path, grids, {}, False))
        seconds[path] = time.process_time() - start
        for cell, is_found in planted(path, grids, options.plant) if options.plant else ():
            counts["planted mistakes found" if is_found else "planted mistakes missed"] += 1
            if not is_found:
                print(f"missed: {path.name}, {cell}")
    add_copies(audits)
    for audit in audits:
        counts.update({"files": 1, "results checked": audit.checked})
        counts.update({"verdicts not checked": audit.unchecked_verdicts})
        counts.update(found.kind for found in audit.findings)
        for found in (found for found in audit.findings if found.kind in ("wrong", "copied", "unsure")):
            print(
                f"{found.kind}: {audit.path.name}, {found.sheet}!{found.cell}:",
                wording.described(found, "en"),
            )
    print(*(f"{name}: {count}" for name, count in counts.items()), sep="\n")
    for path in sorted(seconds, key=seconds.__getitem__, reverse=True)[:3]:
        has_peer = options.time and path.suffix.lower() in (".xlsx", ".xlsm")
        peer = f"; openpyxl {seconds_to_load(path):.2f} s" if has_peer else ""
        print(f"{path.name}: {seconds[path]:.2f} s of CPU{peer}")


if __name__ == "__main__":
    main()
