"""Writes a filled form for each test of a register."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from xl_soil import files
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.forms.findings import CONFIRMED
from xl_soil.language import Language, Text
from xl_soil.quantity import is_blank
from xl_soil.records.computed import Computed
from xl_soil.records.record import Record
from xl_soil.tables import oversize
from xl_soil.tables.register import Register

_TOO_MANY = Text(
    "có {count} dòng, mà biểu mẫu chỉ có chỗ cho {room}",
    "it has {count} rows, and the form has room for {room}",
)
_VARIES = Text(
    "“{label}” khác nhau giữa các dòng, mà biểu mẫu chỉ có một ô",
    "“{label}” differs between its rows, and the form has one cell for it",
)
_NO_CELL = Text(
    "biểu mẫu tính “{label}” từ các số cân, mà bảng không có",
    "the form computes “{label}” from readings that the table lacks",
)
_IN_DOUBT = Text(
    "kết luận cần kiểm tra vì một số liệu mà biểu mẫu không có ô để ghi; hãy sửa hoặc xác nhận trong sổ",
    "the verdict is in doubt over a value that the form cannot show; correct or confirm it in the register",
)
_NOT_CORRECTED = Text("không hiệu chỉnh được γmax theo hạt quá cỡ", "γmax cannot be corrected for oversize")
_CORRECTED = Text(
    "γmax đã được hiệu chỉnh theo hạt quá cỡ (TCVN 12790:2020, A.6).",
    "γmax is corrected for oversize (TCVN 12790:2020, A.6).",
)


class FormJob(NamedTuple):
    record: Record
    target: Path
    obstacle: Text | None


def plan(register: Register, folder: Path, suffix: str, language: Language) -> list[FormJob]:
    files.require_folder(folder)
    jobs, taken = [], set()
    for number, rows in enumerate(_tests(register), start=1):
        readings, obstacle = _form_readings(register, rows)
        if register.form is not FORMS[register.form.id]:
            obstacle = _take_corrected_maximum(readings, register, rows, language) or obstacle
        if register.withheld.intersection(rows):
            obstacle = _IN_DOUBT
        sample = readings.get("sample")
        stem = re.sub(r"[^\w+=.-]+", "_", sample).strip("._")[:60] if isinstance(sample, str) else ""
        stem = f"{register.form.id}_{stem or number}"
        while stem.casefold() in taken:
            stem += f"_{number}"
        taken.add(stem.casefold())
        record = Record.of(FORMS[register.form.id], readings | {"language": language})
        record = _with_confirmations(record, register, rows)
        jobs.append(FormJob(record, folder / f"{stem}{suffix}", obstacle))
    return jobs


def write_form(job: FormJob) -> None:
    if job.obstacle:
        raise files.Refusal(files.at(job.target, job.obstacle))
    macros = job.target.suffix == ".xlsm"
    files.write_new(job.target, filled_form(job.record.form, job.record.readings, macros))


def _tests(register: Register) -> Iterator[list[int]]:
    """Yield the rows of each form. A logbook takes as many tests under one heading as it has lines."""
    form, columns = register.form, register.readings.columns
    is_logbook = form.table_rows and not form.grouped
    headings = [
        column for name, column in columns.items() if name != CONFIRMED and not form.fields[name].rows
    ]
    groups: defaultdict[Hashable, list[int]] = defaultdict(list)
    for index, key in enumerate(register.readings.keys):
        groups[tuple(column[index] for column in headings) if is_logbook else key].append(index)
    for rows in groups.values():
        size = form.table_rows if is_logbook else len(rows)
        yield from (rows[start : start + size] for start in range(0, len(rows), size))


def _form_readings(register: Register, rows: list[int]) -> tuple[dict[str, Any], Text | None]:
    readings: dict[str, Any] = {}
    obstacle = None
    for name, column in register.readings.columns.items():
        if name == CONFIRMED:
            continue
        field, values = register.form.fields[name], [column[row] for row in rows]
        if field.calc:
            # The register's own result goes on the form only where its readings are missing.
            computed = register.computation.results.get(name)
            values = [column[row] if computed is None or computed[row] == "" else None for row in rows]
            if all(map(is_blank, values)) or field.calc.known in register.layout.spots:
                continue
            if not field.calc.known:
                needed = any(name in register.form.sources(result) for result in register.computation.results)
                if needed and computed is None:
                    obstacle = _NO_CELL.fill(label=field.quantity.label)
                continue
            name = field.calc.known
        if field.rows and len(rows) > field.rows:
            obstacle = _TOO_MANY.fill(count=len(rows), room=field.rows)
        elif not field.rows and field.quantity.kind == "number" and len(set(values)) > 1:
            obstacle = _VARIES.fill(label=field.quantity.label)
        readings[name] = values if field.rows else values[0]
    return readings, obstacle


def _take_corrected_maximum(
    readings: dict[str, Any], register: Register, rows: list[int], language: Language
) -> Text | None:
    """A form without cells for oversize gets the corrected γmax as its γmax, and a remark that says so."""
    corrected, measured = (register.computation.column(n) for n in (oversize.CORRECTED, oversize.MAXIMUM))
    if not (corrected and measured) or all(corrected[row] in ("", measured[row]) for row in rows):
        return None
    values = [corrected[row] or measured[row] for row in rows]
    if any(type(corrected[row]) is not float and corrected[row] for row in rows):
        return _NOT_CORRECTED
    readings[oversize.MAXIMUM] = values if register.form.fields[oversize.MAXIMUM].rows else values[0]
    readings["remarks"] = f"{readings.get('remarks') or ''} {_CORRECTED.say(language)}".strip()
    return None


def _with_confirmations(record: Record, register: Register, rows: list[int]) -> Record:
    """Return the record with the form's codes for the doubts that the register confirms."""
    confirmed = {
        (place if register.form.fields[finding.field].rows else 0, finding.problem.text)
        for place, row in enumerate(rows)
        for _, finding in register.problems.get(row, ())
        if finding.confirmed and finding.field
    }
    if not confirmed:
        return record
    codes = (f.code for place, f in Computed(record).findings if (place, f.problem.text) in confirmed)
    return Record(record.form_id, {**record.readings, CONFIRMED: " ".join(codes)})
