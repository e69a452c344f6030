"""Runs the verification workbook in each host that this computer has."""

import tempfile
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

from xl_soil import files
from xl_soil.calc import installation as calc_installation
from xl_soil.engine.recalculation import Recalculation
from xl_soil.excel.folders import addin_path
from xl_soil.files.formats.sheet_xml import SheetXml
from xl_soil.files.formats.workbook import Workbook
from xl_soil.language import Text
from xl_soil.system import hidden_excel, libreoffice
from xl_soil.verification.workbook import CASES, FIRST_ROW, RESULT_COLUMN, SHEET, draw

_ABSENT = Text("không chạy: máy này không có chương trình đó", "not run: it is not on this computer")
_NOT_SET_UP = Text(
    "không chạy: chưa cài xl-soil vào đó; hãy chạy lại xl-soil-setup.exe, hoặc chạy {command}",
    "not run: xl-soil is not installed in it; run xl-soil-setup.exe again, or run {command}",
)
_ALL_PASSED = Text("đạt cả {all} phép thử", "passed all {all} checks")
_SOME_FAILED = Text(
    "KHÔNG ĐẠT {count} trong {all} phép thử: {names}", "FAILED {count} of {all} checks: {names}"
)
_CRASHED = Text("KHÔNG ĐẠT: {why}", "FAILED: {why}")


class HostRun(NamedTuple):
    host: str
    outcome: Text
    verdicts: list[bool]  # empty if it was not run


def verify(folder: Path) -> tuple[Path, list[HostRun]]:
    """Write the workbook, in both editions, with every host's verdicts in it."""
    files.require_folder(folder)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        runs = list(_runs(Path(scratch)))
    hosts = {run.host: (run.outcome, run.verdicts) for run in runs}
    editions = {
        suffix: Recalculation(draw(hosts, suffix == ".xlsm")).saved() for suffix in (".xlsx", ".xlsm")
    }
    stem = _free_stem(folder, editions)
    for suffix, data in editions.items():
        files.write(stem.with_suffix(suffix), data)
    return stem.with_suffix(".xlsx"), runs


def _free_stem(folder: Path, editions: dict[str, bytes]) -> Path:
    """Return a name that replaces no different record, since that one may have been signed."""
    for number in count(1):
        stem = folder / ("verification" if number == 1 else f"verification-{number}")
        paths = map(stem.with_suffix, editions)
        if all(files.read(path) == editions[path.suffix] for path in paths if path.exists()):
            break
    return stem


def _runs(scratch: Path) -> Iterator[HostRun]:
    plain, with_wrappers, done = scratch / "plain.xlsx", scratch / "forwarded.xlsm", scratch / "done"
    done.mkdir()
    # Neither has stored values, so a host that calculates nothing cannot pass.
    plain.write_bytes(draw({}, macros=False))

    def in_excel(source: Path) -> bytes:
        hidden_excel.recalculate(source, done / f"excel{source.suffix}", addin_path())
        return files.read(done / f"excel{source.suffix}")

    def in_calc() -> bytes:
        libreoffice.convert([plain], "xlsx", done)
        return files.read(done / plain.name)

    if not hidden_excel.excel_path():
        yield HostRun("Excel", _ABSENT, [])
    elif not addin_path().exists():
        yield HostRun("Excel", _NOT_SET_UP.fill(command="xl-soil install"), [])
    else:
        with_wrappers.write_bytes(draw({}, macros=True))
        yield _run("Excel (.xlsx)", lambda: in_excel(plain))
        yield _run("Excel (.xlsm)", lambda: in_excel(with_wrappers))
    if not libreoffice.program():
        yield HostRun("LibreOffice Calc", _ABSENT, [])
    elif not calc_installation.installed_version():
        yield HostRun("LibreOffice Calc", _NOT_SET_UP.fill(command="xl-soil install --calc"), [])
    else:
        yield _run("LibreOffice Calc", in_calc)
    yield _run("Batch (recalc)", lambda: Recalculation(plain.read_bytes()).saved())


def _run(host: str, calculate: Callable[[], bytes]) -> HostRun:
    try:
        cells = SheetXml(Workbook(calculate()), SHEET).cells
    except files.Refusal as error:
        return HostRun(host, _CRASHED.fill(why=error.text), [False] * len(CASES))
    values = {cell.row: cell.stored for cell in cells if cell.column == RESULT_COLUMN}
    verdicts = [case.is_met_by(values.get(FIRST_ROW + index)) for index, case in enumerate(CASES)]
    failed = [case.function for case, passed in zip(CASES, verdicts, strict=True) if not passed]
    outcome = _SOME_FAILED if failed else _ALL_PASSED
    names = failed[:5] + ["…"] * (len(failed) > 5)
    return HostRun(host, outcome.fill(all=len(CASES), count=len(failed), names=names), verdicts)
