"""Lists what differs between two records of a test, for a replacement and for the refusal before it."""

import datetime as dt
from collections.abc import Iterator, Mapping
from typing import Any

from xl_soil.forms.model import Field, Form
from xl_soil.lab import readings
from xl_soil.lab.filed import Filed
from xl_soil.lab.numbers import as_text, key, typed_number
from xl_soil.lab.workbooks import DAY
from xl_soil.language import Text
from xl_soil.numerals import DAY_ZERO, round_half_away
from xl_soil.records.computed import Computed
from xl_soil.records.record import Record

_CHANGE = Text("{label}: {old} → {new}", "{label}: {old} → {new}")
_COMMON = {
    "confirmed": Text("Mã xác nhận", "Confirmation codes"),
    "language": Text("Ngôn ngữ", "Language"),
    "signed_at": Text("Nơi và ngày ký", "Place and date of signing"),
    "lab_name": Text("Tên phòng thí nghiệm", "Name of the laboratory"),
    "lab_address": Text("Địa chỉ phòng thí nghiệm", "Address of the laboratory"),
    "lab_code": Text("Mã số phòng thí nghiệm", "Code of the laboratory"),
}


def is_unchanged(filed: Filed, record: Record) -> bool:
    """Return whether the record is the report's. The number that it was given may be typed on the form."""
    return filed.test["form"] == record.form_id and not any(in_readings(filed, record))


def in_readings(filed: Filed, new: Record) -> Iterator[Text]:
    old = filed.record
    number = typed_number(new.readings.get("report_no"))
    if key(number) not in ("", key(filed.number), key(old.readings.get("report_no"))):
        yield _change(Text("Số phiếu", "Report no."), filed.number, number)
    for field in new.form.entries:
        for row in range(field.rows or 1):
            before, after = (_entry(field, record, row) for record in (old, new))
            if before != after:
                yield _change(readings.label(new, field.name, row), before, after)
    for name, label in _COMMON.items():
        texts = [
            record.language if name == "language" else record.readings.get(name) for record in (old, new)
        ]
        if as_text(texts[0]) != as_text(texts[1]):
            yield _change(label, *texts)


def in_results(old: Mapping[str, Any], new: Computed) -> Iterator[Text]:
    """Yield each main result that is printed differently. `old` is a report's stored `results`."""
    now = results_of(new)
    for name in (name for name in new.form.results if new.form.fields[name].calc):
        field = new.form.fields[name]
        for row in range(field.rows or 1):
            before, after = (as_printed(field, field.cell_value(r.get(name), row)) for r in (old, now))
            if before != after:
                yield _change(readings.label(new.record, name, row), before, after)


def results_of(computed: Computed) -> dict[str, Any]:
    """Return the form's main results as data for JSON. A verdict is its Vietnamese and English words."""

    def plain(value: object) -> object:
        if isinstance(value, Text):
            return value._asdict()
        if isinstance(value, list):
            last = max((row for row, item in enumerate(value) if item is not None), default=-1)
            return [plain(item) for item in value[: last + 1]]
        return float(value) if isinstance(value, int | float) else value and str(value)

    results = {name: plain(computed.values[name]) for name in computed.form.results}
    return {name: value for name, value in results.items() if value not in (None, [])}


def main_results(form: Form, results: Mapping[str, Any]) -> Text:
    """Return those of `results_of` that are not columns of a table, as one line."""
    fields = (form.fields[name] for name in form.results if name in results and not form.fields[name].rows)
    pairs = [
        Text("{name}: {value}", "{name}: {value}").fill(
            name=field.quantity.symbol or field.quantity.label, value=as_printed(field, results[field.name])
        )
        for field in fields
    ]
    return Text("{pairs}", "{pairs}").fill(pairs=pairs)


def as_printed(field: Field, value: Any) -> Text | None:
    """Return one of `results_of` with the digits of its field."""
    if isinstance(value, dict):
        return Text(str(value.get("vi")), str(value.get("en")))
    if not isinstance(value, float) or not field.quantity.format.startswith("0"):
        return None if value is None else readings.shown(value)
    decimals = len(field.quantity.format.partition(".")[2].partition("E")[0])
    is_scientific = "E" in field.quantity.format
    digits = f"{value:.{decimals}e}" if is_scientific else f"{round_half_away(value, decimals):.{decimals}f}"
    return Text(digits.replace(".", ","), digits)


def _entry(field: Field, record: Record, row: int) -> Text | None:
    typed = readings.typed(record, field.name, row)
    if typed is None or field.quantity.kind == "text":
        return Text(as_text(typed), as_text(typed)) if as_text(typed) else None
    if field.quantity.kind == "choice":
        return field.shown(typed)
    value = readings.value(record, field.name, row)
    if field.quantity.kind != "moment" or not isinstance(value, float) or not 0 <= value <= DAY.high:
        return readings.shown(value)
    moment = DAY_ZERO + dt.timedelta(seconds=round(value * 86400))
    time = f"{moment:%H:%M:%S}".removesuffix(":00") if value % 1 or value < 1 else ""
    return Text(*(f"{day * (value >= 1)} {time}".strip() for day in readings.shown(moment.date())))


def _change(label: Text, old: object, new: object) -> Text:
    return _CHANGE.fill(label=label, old=readings.shown(old), new=readings.shown(new))
