"""Runs the formualizer library with our functions, and converts between its values and ours."""

import contextlib
import math
import re
import zipfile
from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import Any

import formualizer

from xl_soil.cells import CellValue
from xl_soil.engine.calls import Calls
from xl_soil.files import refusal
from xl_soil.files.formats import package
from xl_soil.files.formats.package import Parts
from xl_soil.files.formats.styles import iso_moment
from xl_soil.files.formats.workbook import Workbook, without_empty_cells
from xl_soil.numerals import serial_of
from xl_soil.problems import NUM, CellError

_PLAIN = frozenset({float, str, bool})
CYCLE = CellError("Circ")
_CODES = {
    "Div": "#DIV/0!",
    "Na": "#N/A",
    "Name": "#NAME?",
    "Null": "#NULL!",
    "Num": "#NUM!",
    "Ref": "#REF!",
    "Value": "#VALUE!",
}
_KINDS = {code: kind for kind, code in _CODES.items()}
_ISO_DATE = re.compile(rb' t="d"([^<>]*><[\w:]*v>)([^<]+)')
_NAMES = re.compile(rb"<definedNames>.*</definedNames>", re.S)


class Engine:
    """An evaluated workbook. The parts in `sheets` are used instead of the workbook's own."""

    def __init__(self, book: Workbook, sheets: Parts, functions: Collection[str], calls: Calls) -> None:
        self.calls = calls
        evaluation = formualizer.EvaluationConfig()
        evaluation.enable_parallel = False  # threads only queue for Python's lock
        evaluation.cycle_detection = "runtime"
        evaluation.date_system = "1904" if book.days_after_1900 else "1900"
        config = formualizer.WorkbookConfig(eval_config=evaluation, enable_changelog=False)
        with _failures_explained():
            self._book = formualizer.Workbook.from_bytes(
                _stripped_workbook(book, sheets, "INDIRECT" in functions), config=config
            )
        self._book.set_temporal_egress("serial")
        for name, callback in calls.callbacks(functions).items():
            self._book.register_function(name, partial(_answer, callback))
        with _failures_explained():
            self._book.evaluate_all()

    def value(self, sheet: str, row: int, column: int) -> CellValue | None:
        """Return a cell's value. An error code without `#` is internal, and must not be saved."""
        value = self._book.get_value(sheet, row, column)
        if type(value) is float:
            return value + 0.0 if math.isfinite(value) else NUM
        return value if type(value) is str else _from_engine(value)


def _answer(callback: Callable[..., object], *arguments: object) -> object:
    value = callback(*[each if type(each) in _PLAIN else _from_engine(each) for each in arguments])
    return value if type(value) in _PLAIN else _to_engine(value)


def _from_engine(value: Any) -> Any:
    if type(value) is list:
        return [item if type(item) in _PLAIN else _from_engine(item) for item in value]
    if type(value) is dict:
        kind = str(value.get("kind"))
        return CellError(_CODES.get(kind, kind))
    return float(value) if type(value) is int else value


def _to_engine(value: object) -> object:
    if type(value) is list:
        return [_to_engine(item) for item in value]
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _KINDS.get(value.code, "Value" if "#" in value.code else value.code)}
    return formualizer.LiteralValue.empty() if value is None else value


def _stripped_workbook(book: Workbook, sheets: Parts, needs_names: bool) -> bytes:
    """Return the workbook without styles and empty cells, which take long to load."""

    def as_number(cell: re.Match[bytes]) -> bytes:
        """The engine would take a date saved in ISO form for text."""
        days = serial_of(iso_moment(cell[2].decode())) - book.days_after_1900 * (b"-" in cell[2])
        return cell[1] + repr(days).encode()

    wanted = [package.CONTENT_TYPES, "_rels/.rels", book.main, package.relationships_part(book.main)]
    wanted += [link.part for link in book.links.values() if link.kind.endswith(("sharedStrings", "sheet"))]
    parts = {name: sheets.get(name, book.parts[name]) for name in wanted if name in book.parts}
    styles = [link.part for link in book.links.values() if link.kind == "styles"]
    parts |= dict.fromkeys(styles, b"<styleSheet/>")
    if not needs_names:
        parts[book.main] = _NAMES.sub(b"", parts[book.main])
    for name in book.sheets.values():
        parts[name] = without_empty_cells(_ISO_DATE.sub(as_number, parts[name]))
    return package.pack(parts, zipfile.ZIP_STORED)


@contextlib.contextmanager
def _failures_explained() -> Iterator[None]:
    try:
        yield
    except (OSError, RuntimeError, ValueError, formualizer.ExcelEvaluationError) as error:
        raise refusal(
            "không tính được ({why}); {advice}",
            "cannot be computed ({why}); {advice}",
            why=str(error)[:200],
            advice=package.SAVE_AGAIN,
        ) from None
