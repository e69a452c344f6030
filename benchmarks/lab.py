"""Times issuing in a folder of 20,000 reports against an empty one: `python -m benchmarks.lab [REPORTS]`."""

import dataclasses
import os
import random
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.lab import numbers
from xl_soil.lab.filed import RECORD, checksum
from xl_soil.lab.folder import Lab
from xl_soil.lab.issuing import Issuer, Submission
from xl_soil.records.record import Record

RUNS = 5
FORM = FORMS["layer-ring"]


def layer(count: int) -> dict[str, Any]:
    """Return a made-up layer of 13 points. Thirty names of layers come round again, as in a real lab."""
    noise = random.Random(count)
    readings = {**FORM.example, "sample": f"Lớp {count % 30 + 1}", "item": f"Đoạn {count // 30}"}
    for name, spread in (("ring_wet", 6), ("can_wet", 0.2), ("can_dry", 0.2), ("water_content_known", 0.3)):
        readings[name] = [mass and round(mass + noise.uniform(-spread, spread), 2) for mass in readings[name]]
    return readings | {"tested_by": "A", "checked_by": "B", "approved_by": "C"}


def fill(folder: Path, size: int) -> None:
    """Issue one report, and file the others beside it directly. Their PDFs are empty, and are never read."""
    lab = Lab.open(folder)
    first = Issuer(lab).issue(Submission(Record.of(FORM, layer(0)))).report
    assert first
    for count in range(1, size):
        number = f"{count + 1:04}/{first.issued.year}"
        name, test = numbers.file_name(number), Record.of(FORM, layer(count)).plain()
        filed = dataclasses.replace(first, number=number, test=test, sha256=checksum(number.encode()))
        (lab.reports_folder / name).mkdir()
        (lab.reports_folder / name / RECORD).write_bytes(filed.as_json())
        (lab.reports_folder / name / f"{name}.pdf").touch()


def seconds(*arguments: object) -> tuple[float, float]:
    """Return the time that a whole command takes, on the clock and on the processor."""
    start, before = time.perf_counter(), resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(
        [sys.executable, "-m", "xl_soil", *map(str, arguments)], check=True, stdout=subprocess.DEVNULL
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter() - start, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main(size: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XL_SOIL_SETTINGS"] = os.environ["XDG_CACHE_HOME"] = scratch
        full, form = Path(scratch, "full"), Path(scratch, "layer.xlsx")
        full.mkdir()
        fill(full, size)
        Lab.open(full).index.save()
        times: dict[str, list[tuple[float, float]]] = {"empty": [], "full": []}
        for run in range(RUNS):
            form.write_bytes(filled_form(FORM, layer(size + run), macros=False))
            (empty := Path(scratch, f"empty-{run}")).mkdir()
            times["empty"].append(seconds("issue", form, "--lab", empty))
            times["full"].append(seconds("issue", form, "--lab", full))
        base, large = (min(times[name]) for name in times)

        def show(work: str, taken: tuple[float, float]) -> None:
            clock, processor = taken[0] / base[0], taken[1] / base[1]
            print(f"{work:42} {taken[0]:6.2f} s  × {clock:5.2f}  (CPU {taken[1]:.2f} s, × {processor:.2f})")

        show("issue, in an empty folder", base)
        show(f"issue, among {size:,} reports", large)
        shutil.rmtree(full / "cache")
        form.write_bytes(filled_form(FORM, layer(size + RUNS), macros=False))
        show("issue, once after the cache was deleted", seconds("issue", form, "--lab", full))
        show("register", seconds("register", "--lab", full))


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 20_000)
