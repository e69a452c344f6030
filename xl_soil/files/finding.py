"""Lists the files that a command was given, and says of each whether to open it or why not."""

import glob
import os
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from xl_soil.files.reading import identity, unreadable
from xl_soil.files.refusals import at, wrong_call
from xl_soil.files.writing import write
from xl_soil.language import Text

REPORT_MARK = "xl-soil report"
NOT_A_SPREADSHEET = Text("không phải là bảng tính", "not a spreadsheet")
_OUTPUT_MARK = ".xl-soil-output"
_TEXT_TABLES = (".csv", ".tsv")
_SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".ods", ".xlsb", ".xltx", ".xltm", ".xlt", ".ots", ".fods", ".et")
_OTHER_FORMAT = Text(
    "lệnh này không đọc tệp {suffix}; hãy lưu lại thành .xlsx",
    "this command does not read {suffix} files; save as .xlsx",
)
_NO_FORMULAS = Text("tệp văn bản, không có công thức", "a text file, which has no formulas")
_TEMPORARY = Text("tệp tạm của Excel, Calc hoặc macOS", "a temporary file of Excel, Calc or macOS")
_EARLIER_OUTPUT = Text("kết quả của lần chạy trước", "the output of an earlier run")
_LINKED_FOLDER = Text(
    "lối tắt tới một thư mục khác; hãy nêu tên thư mục đó nếu cần",
    "a link to a folder; name it to include it",
)
_SAME_FILE = Text("cũng chính là {other}", "the same file as {other}")
_NO_MATCH = Text("không có tệp nào khớp", "no file matches")
HOLDS_NO_RECORDS = (NOT_A_SPREADSHEET, _TEMPORARY, _EARLIER_OUTPUT)
_WILDCARD = re.compile("[*?]")


class Entry(NamedTuple):
    path: Path
    relative: Path  # to the folder that was named
    passed_over: Text | None = None
    failure: Text | None = None  # a folder that cannot be read, or a pattern that matches nothing

    @property
    def wanted(self) -> bool:
        return not (self.passed_over or self.failure)


def find_files(paths: Iterable[Path], suffixes: Sequence[str], report: Path | None = None) -> list[Entry]:
    """Return one entry for each file that is named, matches a pattern, or lies in a named folder.

    `report` is where this run writes its summary. A file there is skipped only if an earlier run wrote it.
    """
    finder = _Finder(suffixes)
    earlier_report = identity(report) if report and _is_a_report(report) else None
    entries: dict[str, Entry] = {}
    first_names: dict[str, Path] = {}
    for entry in (entry for path in paths for entry in finder.given(path)):
        name = os.path.normcase(entry.path.absolute())
        if name in entries and (entries[name].wanted or not entry.wanted):
            continue
        if entry.wanted:
            first = first_names.setdefault(os.path.realpath(entry.path), entry.path)
            if first != entry.path:
                entry = entry._replace(passed_over=_SAME_FILE.fill(other=first))
            elif earlier_report and identity(entry.path) == earlier_report:
                entry = entry._replace(passed_over=_EARLIER_OUTPUT)
        entries[name] = entry
    if all(entry.passed_over for entry in entries.values()):
        reasons = {entry.passed_over: entry.path for entry in reversed(entries.values())}
        raise wrong_call(
            "không tìm thấy tệp {kinds} nào{others}",
            "no {kinds} file was found{others}",
            kinds=", ".join(suffixes),
            others=["", *(at(path, why) for why, path in reasons.items() if why)],
        )
    return list(entries.values())


def mark_as_output(folder: Path, sources: Iterable[Path]) -> None:
    """Mark a new output folder that lies inside an input folder, so that the next run skips it."""
    is_new = not folder.exists() or not any(folder.iterdir())
    roots = (_before_wildcards(source).resolve() for source in sources)
    if is_new and any(map(folder.resolve().is_relative_to, roots)):
        write(folder / _OUTPUT_MARK, b"")


class _Finder:
    def __init__(self, suffixes: Sequence[str]) -> None:
        self._suffixes = suffixes

    def given(self, path: Path) -> Iterator[Entry]:
        if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises where it has no permission)
            yield from self._inside(path, path)
        elif _WILDCARD.search(str(path)) and not os.path.lexists(path):
            yield from self._matching(path)
        else:
            yield Entry(path, Path(path.name), _TEMPORARY if _is_temporary(path) else None)

    def _matching(self, pattern: Path) -> Iterator[Entry]:
        """Expand `*` and `?`, which Windows leaves to the program. Square brackets match themselves."""
        root = _before_wildcards(pattern)
        matches = sorted(map(Path, glob.glob(str(pattern).replace("[", "[[]"), recursive=True)))  # noqa: PTH207
        if not matches:
            yield Entry(pattern, Path(pattern.name), failure=_NO_MATCH)
        for path in matches:
            folders = path.relative_to(root).parents[:-1]
            if any(os.path.lexists(root / folder / _OUTPUT_MARK) for folder in folders):
                yield Entry(path, path.relative_to(root), _EARLIER_OUTPUT)
            else:
                yield from self._entries_for(path, root)

    def _inside(self, folder: Path, root: Path) -> Iterator[Entry]:
        try:
            paths = sorted(folder.iterdir())
        except OSError as error:
            yield Entry(folder, folder.relative_to(root), failure=unreadable(error))
        else:
            for path in paths:
                if path.name != _OUTPUT_MARK:
                    yield from self._entries_for(path, root)

    def _entries_for(self, path: Path, root: Path) -> Iterator[Entry]:
        relative = path.relative_to(root)
        if os.path.lexists(path / _OUTPUT_MARK):
            yield Entry(path, relative, _EARLIER_OUTPUT)
        elif not os.path.isdir(path):  # noqa: PTH112
            yield Entry(path, relative, self._reason_to_pass_over(path))
        # A Windows junction is no symbolic link, and may lead back to a folder above it.
        elif path.is_symlink() or path.parent.resolve().is_relative_to(path.resolve()):
            yield Entry(path, relative, _LINKED_FOLDER)
        else:
            yield from self._inside(path, root)

    def _reason_to_pass_over(self, path: Path) -> Text | None:
        suffix = path.suffix.lower()
        if _is_temporary(path):
            return _TEMPORARY
        if suffix in self._suffixes:
            return None
        if suffix in _SPREADSHEETS:
            return _OTHER_FORMAT.fill(suffix=suffix)
        return _NO_FORMULAS if suffix in _TEXT_TABLES else NOT_A_SPREADSHEET


def _is_temporary(path: Path) -> bool:
    return path.name.startswith(("~$", ".~lock.", "._"))


def _before_wildcards(path: Path) -> Path:
    return Path(*takewhile(lambda part: not _WILDCARD.search(part), path.parts))


def _is_a_report(path: Path) -> bool:
    """Whether the file is a summary or an audit report of ours, even if it was edited since."""
    try:
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                return REPORT_MARK.encode() in archive.read("docProps/core.xml")
        with path.open("rb") as file:
            return file.read(14) == "\ufefffile,sheet,".encode()
    except (zipfile.BadZipFile, KeyError, OSError):
        return False
