"""Decides whether a form holds a test that was already issued. docs/lab.md states the rules.

A form has no hidden id, since copying a sheet or a file would copy the id too.
"""

import zlib
from collections import Counter
from functools import cache
from itertools import zip_longest
from typing import Any

from xl_soil.forms.model import Field, Form
from xl_soil.lab.numbers import as_text, key
from xl_soil.records.record import Record

_FEWEST_SHARED = 2
_PLACE = ("chainage", "position", "location", "depth", "specimen", "borehole")


def column(record: Record, name: str) -> list[Any]:
    """Return a reading as a list: a table's column, or one item, or none if it is blank."""
    value = record.readings.get(name)
    return value if isinstance(value, list) else [] if value is None else [value]


def name_of(record: Record) -> str:
    """Return the name of the layer or sample, or "" for a form that lists many."""
    sample = record.readings.get("sample")
    return "" if isinstance(sample, list) else as_text(sample)


def works(record: Record) -> list[str]:
    """Return the project and the work item, as text to compare."""
    return [key(record.readings.get(name)) for name in ("project", "item")]


def is_same_layer(one: Record, other: Record) -> bool:
    """Return whether two records name the same project, work item, and layer or sample."""
    return works(one) == works(other) and key(name_of(one)) == key(name_of(other))


def describe(record: Record) -> str:
    """Return a record's work item and its layer or sample."""
    return ", ".join(filter(None, (as_text(record.readings.get("item")), name_of(record)))) or record.form_id


def occasion(record: Record) -> str:
    """Return the works and the day of the test, as text to compare."""
    days = [as_text(day // 1 if isinstance(day, float) else day) for day in column(record, "date")]
    return "|".join([*works(record), *days[:1]])


def measurements(record: Record) -> list[str]:
    """Return each measured value with its field, but not its line, since lines may be moved."""
    return sorted(
        f"{field.name}={value:.12g}" if isinstance(value, float) else f"{field.name}={value}"
        for field in measured_fields(record.form)
        # A value that is repeated down a column, such as a full cone's mass, tells no test from another.
        for value in set(column(record, field.name))
        if value is not None
    )


def short_codes(measured: list[str]) -> list[str]:
    """Return four characters for each measurement, for the index."""
    return [f"{zlib.crc32(text.encode()) & 0xFFFF:04x}" for text in measured]


def overlap(one: list[str], other: list[str], share: float = 0.5) -> bool:
    """Return whether the lists have more than this share of the shorter one in common."""
    shared, fewest = (Counter(one) & Counter(other)).total(), min(len(one), len(other))
    return shared > share * fewest and (shared >= _FEWEST_SHARED or one == other)


def is_same_test(old: Record, number: str, new: Record, same_sheet: bool) -> bool:
    """Return whether `new` is the test `old`, which was issued as `number`, changed or not."""
    if old.form_id != new.form_id:
        return False
    measured = measurements(old), measurements(new)
    if key(name_of(old)) != key(name_of(new)):
        return same_sheet and overlap(*measured, share=0.75)
    if overlap(*measured):
        return True
    if _retest_link(old) != _retest_link(new):
        return False
    if name_of(new) and key(new.readings.get("report_no")) == key(number):
        return True
    if occasion(old) != occasion(new):
        return False
    old_places, new_places = _places(old), _places(new)
    if old_places and new_places:
        # Two stretches of a layer may share the point at which they meet.
        return 2 * len(old_places & new_places) > min(len(old_places), len(new_places))
    return same_sheet or bool(name_of(new))


@cache
def measured_fields(form: Form) -> list[Field]:
    """Return the entries that differ from test to test. A lab uses the same cans and rings again."""
    repeated = {"can", "can_b", "ring", "volume", "point_ring", "point_volume"}
    repeated |= {"temperature", "layer_area", "required"}
    return [
        field
        for field in form.entries
        if field.quantity.kind == "number" and not (field.kept or field.quantity.counts)
        if field.preset is None and field.name not in repeated and not field.name.endswith("_can")
    ]


def _places(record: Record) -> set[tuple[str, ...]]:
    lines = zip_longest(*(column(record, name) for name in _PLACE))
    return {place for place in (tuple(map(key, line)) for line in lines) if any(place)}


def _retest_link(record: Record) -> tuple[str, bool]:
    """Return the report that the sheet follows, and whether it retests a point of another sheet."""
    of_another_sheet = any(key(typed) == "x" for typed in column(record, "retest_of"))
    return key(record.readings.get("follows_report")), of_another_sheet
