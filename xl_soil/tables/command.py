"""Computes a register file and writes the result, for the command and for the menus."""

from pathlib import Path
from typing import NamedTuple

from xl_soil import files
from xl_soil.files.excerpt import first_few
from xl_soil.forms import form_named
from xl_soil.headings import lab_map
from xl_soil.language import Language, Text
from xl_soil.tables.oversize import with_oversize
from xl_soil.tables.register import Register
from xl_soil.tables.register_file import open_register, write_register

_HOW_TO_CONFIRM = Text(
    "Để xác nhận một số liệu đáng ngờ: thêm cột “Xác nhận” vào sổ, ghi mã đó (hoặc x) ở dòng của nó.",
    "To confirm a doubtful reading: add a column “confirmed”, and type the code (or x) in its row.",
)
_TOTALS = Text(
    "Đã ghi {path}. Số dòng: {rows}; có lỗi hoặc cảnh báo: {with_problems}.",
    "Wrote {path}. Rows: {rows}; with problems: {with_problems}.",
)


class TableResult(NamedTuple):
    register: Register
    lines: list[str]  # the totals come last


def compute_register(
    form_id: str,
    source: Path,
    out: Path,
    language: Language,
    *,
    map_file: Path | None = None,
    sheet: str | None = None,
    fills_forms: bool = False,
) -> TableResult:
    form = with_oversize(form_named(form_id))
    files.require_suffix(out, ".xlsx", ".csv")
    files.protect_originals(filter(None, [source, map_file]), [out])
    mapping = lab_map.load(map_file, form) if map_file else lab_map.LabMap(form)
    register = open_register(source, mapping, sheet)
    if map_file and not fills_forms:  # a form shows even what no result uses
        with files.naming(map_file):
            register.refuse_unused_keys(mapping)
    written = write_register(register, out, language)
    problems = register.distinct_problems()
    said = [*written.remarks, *register.remarks()]
    shown, more = first_few(problems, out)
    said += [*(files.at(f"{source}, {cell}", finding.text) for cell, finding in shown), *more]
    if register.layout.confirmations is None and any(finding.code for _, finding in problems):
        said.append(_HOW_TO_CONFIRM)
    said.append(_TOTALS.fill(path=out, rows=register.readings.count, with_problems=len(register.problems)))
    return TableResult(register, [text.say(language) for text in said])
