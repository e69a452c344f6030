"""Times `export --to pdf` on layer sheets, on Linux: `python -m benchmarks.reports RELEASED [--tenfold]`.

RELEASED is a checkout of version 0.2.0, which printed the sheets through LibreOffice. Each version
exports sheets that it drew itself, with the same made-up readings, which differ from sheet to sheet.
"""

import argparse
import contextlib
import json
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from benchmarks.run import Cost, compare, ours, tenfold
from xl_soil.forms import FORMS

_DISTINCT = 100  # a larger folder repeats them, too far apart for Typst's caches to help
_DRAW = """
import json, sys
from pathlib import Path
from xl_soil.catalogue import VERSION
from xl_soil.forms import FORMS
if VERSION == "0.2.0":
    from xl_soil.forms.render import render
    from xl_soil.recalc.recalculation import Recalculation
else:
    from xl_soil.engine.recalculation import Recalculation
    from xl_soil.forms.drawing.render import render
form = FORMS["layer-ring"]
for number, readings in enumerate(json.load(sys.stdin)):
    data = Recalculation(render(form, {**form.example, **readings}, False)).saved()
    Path(sys.argv[1], f"{number:04}.xlsx").write_bytes(data)
"""


def readings(number: int) -> dict[str, Any]:
    example, chance = FORMS["layer-ring"].example, random.Random(number)
    return {
        "sample": f"Lớp {number + 1}",
        "report_no": f"{number + 1}/26",
        "chainage": [place.replace("Km 2", f"Km {number % 9 + 1}") for place in example["chainage"]],
        "ring_wet": [mass + chance.randint(-8, 8) for mass in example["ring_wet"]],
        "can_wet": [round(mass + chance.uniform(-0.1, 0.1), 2) for mass in example["can_wet"]],
    }


def draw(folder: Path, count: int) -> Path:
    """Draw the sheets with the xl-soil that is in the working directory."""
    folder.mkdir()
    typed = json.dumps([readings(number) for number in range(min(count, _DISTINCT))])
    subprocess.run([sys.executable, "-c", _DRAW, folder], input=typed, text=True, check=True)
    for number in range(_DISTINCT, count):
        os.link(folder / f"{number % _DISTINCT:04}.xlsx", folder / f"{number:04}.xlsx")
    return folder


def export(folder: Path, count: int, runs: int) -> Cost:
    out = folder.with_name(f"{folder.name}-pdf")
    cost = ours("export", draw(folder, count), "--to", "pdf", target=out, runs=runs)
    assert len(list(out.glob("*.pdf"))) == count
    return cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("released", type=Path)
    parser.add_argument("--sheets", type=int, default=100)
    parser.add_argument("--tenfold", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        # An installed program has its bytecode. The first run of each version writes it here.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = str(Path(name, "bytecode"))
        own = export(Path(name, "ours"), options.sheets, runs=3)
        with contextlib.chdir(options.released):
            released = export(Path(name, "released"), options.sheets, runs=2)
        compare(
            f"export --to pdf, {options.sheets} layer sheets", own, "through LibreOffice", released.seconds
        )
        if options.tenfold:
            tenfold(own, export(Path(name, "more"), 10 * options.sheets, runs=1))


if __name__ == "__main__":
    main()
