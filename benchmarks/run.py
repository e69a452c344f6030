"""Times whole commands beside their peers, on Linux: `python -m benchmarks.run [NAME…]`.

`--slow-peers` adds openpyxl and LibreOffice on 100 of the forms; `--tenfold`, ten times the work.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from benchmarks import inputs
from tests.support.libreoffice import CalcUser
from tests.support.workbooks import named_values

# A process starts with its parent's peak memory, so a small one does the measuring.
_METER = """
import resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode
assert status == 0 or (status == 1 and "audit" in sys.argv)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # of the largest process

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.megabytes:.0f} MB"


def measure(*command: object, target: Path, runs: int) -> Cost:
    """The quickest of the runs."""
    costs = []
    for _ in range(runs):
        shutil.rmtree(target, ignore_errors=True)
        target.unlink(missing_ok=True)
        printed = subprocess.check_output([sys.executable, "-c", _METER, sys.executable, *map(str, command)])
        costs.append(Cost(*map(float, printed.split())))
    return min(costs)


def ours(*arguments: object, target: Path, runs: int = 3) -> Cost:
    return measure("-m", "xl_soil", *arguments, "--out", target, target=target, runs=runs)


def peer(name: str, source: Path, target: Path, runs: int = 3) -> Cost:
    return measure(Path(__file__).with_name("peers.py"), name, source, target, target=target, runs=runs)


def libreoffice(source: Path) -> float:
    """Headless, with our extension, converting a hundred files in each start."""
    user = CalcUser()
    user.xl_soil("install", "--calc").check_returncode()
    files = sorted(shutil.copytree(source, user.home / "in").iterdir())
    start = time.perf_counter()
    for first in range(0, len(files), 100):
        command = [
            "soffice",
            "--headless",
            "--convert-to",
            "xlsx",
            "--outdir",
            user.home / "out",
            *files[first : first + 100],
        ]
        subprocess.run(command, env=user.environment, check=True, capture_output=True)
    seconds = time.perf_counter() - start
    assert len(list(user.home.glob("out/*"))) == len(files)
    assert round(named_values(user.home / "out" / files[0].name)["wet_density"], 3) == 1.636
    shutil.rmtree(user.home)
    return seconds


def compare(what: str, own: Cost, name: str, seconds: float) -> None:
    print(
        f"{what}: {own}; {name}: {seconds:.1f} s; "
        f"ours takes {own.seconds / seconds:.2f} of that time ({seconds / own.seconds:.1f}× as fast)",
        flush=True,
    )


def tenfold(own: Cost, larger: Cost) -> None:
    print(f"  ten times as much: {larger}; {larger.seconds / own.seconds:.1f}× the time", flush=True)


def forms(folder: Path, options: argparse.Namespace) -> None:
    source, out = inputs.forms(folder / "forms", 1000), folder / "out"
    own = ours("recalc", source, target=out)
    compare("1,000 forms", own, "calamine", peer("calamine_read", source, out).seconds)
    if options.tenfold:
        tenfold(own, ours("recalc", inputs.forms(folder / "more", 10_000), target=out, runs=1))
    if options.slow_peers:
        source = inputs.forms(folder / "fewer", 100)
        own = ours("recalc", source, target=out)
        compare("100 forms", own, "openpyxl", peer("openpyxl_load_and_save", source, out, runs=1).seconds)
        compare("100 forms", own, "LibreOffice", libreoffice(source))


def sheet(folder: Path, options: argparse.Namespace) -> None:
    source, out = inputs.long_sheet(folder / "long.xlsx", 20_000), folder / "out"
    own = ours("recalc", source, target=out)
    compare("20,000 rows × 4", own, "openpyxl", peer("openpyxl_load_and_save", source, out).seconds)
    if options.tenfold:
        tenfold(own, ours("recalc", inputs.long_sheet(source, 200_000), target=out, runs=1))


def register(folder: Path, options: argparse.Namespace) -> None:
    source, out = inputs.register(folder / "register.csv", 100_000), folder / "out.csv"
    own = ours("table", "a1-ring", source, target=out)
    compare("register of 100,000", own, "pandas", peer("pandas_read_and_write", source, out).seconds)
    if options.tenfold:
        small, large = (  # 400,000 rows of 7 columns are just within the limit on cells
            ours("table", "a1-ring", inputs.register(source, rows), target=out, runs=1)
            for rows in (40_000, 400_000)
        )
        print(f"register of 40,000: {small}")
        tenfold(small, large)


def audit(folder: Path, options: argparse.Namespace) -> None:
    source, out = inputs.archive(folder / "archive", 1000), folder / "out.csv"
    compare(
        "audit of 1,000",
        ours("audit", source, target=out),
        "openpyxl",
        peer("openpyxl_load", source, out).seconds,
    )
    for shapes in ([(5000, 0), (50_000, 0)], [(200, 40), (200, 490)]) if options.tenfold else ():
        small, large = (
            ours("audit", inputs.log_book(folder / "log.xlsx", *s), target=out, runs=1) for s in shapes
        )
        print(f"audit of {shapes[0][0]} rows × {shapes[0][1] + 10} columns: {small}")
        tenfold(small, large)


def main() -> None:
    benchmarks = {benchmark.__name__: benchmark for benchmark in (register, sheet, forms, audit)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(benchmarks))
    parser.add_argument("--slow-peers", action="store_true")
    parser.add_argument("--tenfold", action="store_true")
    options = parser.parse_args()
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
    for name in options.names:
        with tempfile.TemporaryDirectory() as scratch:
            benchmarks[name](Path(scratch), options)


if __name__ == "__main__":
    main()
