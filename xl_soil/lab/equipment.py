"""The lab's rings, moulds, cans and batches of sand, with their values and calibration dates."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from xl_soil import files
from xl_soil.lab import readings, workbooks
from xl_soil.lab.folder import Lab
from xl_soil.lab.numbers import as_text, key
from xl_soil.lab.workbooks import DAY, Column, Sheet
from xl_soil.language import Text
from xl_soil.quantity import Quantity
from xl_soil.records.record import Record

_ADVICE = Text(
    "Mỗi thiết bị một dòng; ngày ghi như 25/1/2026. "
    "Khi hiệu chuẩn lại, hãy thêm một dòng cùng số hiệu và giữ dòng cũ.",
    "A line for each; write dates as 25/1/2026. "
    "After a new calibration, add a line with the same name and keep the old one.",
)
_MASS = Column("mass", Text("Khối lượng (g)", "Mass"), Quantity("g", 0, 1e5), needed=True)
_VOLUME = Column("volume", Text("Thể tích (cm³)", "Volume"), Quantity("cm³", 10, 1e5), needed=True)
_SAND = [
    Column("density", Text("Khối lượng thể tích (g/cm³)", "Density"), Quantity("g/cm³", 1, 2), 20, True),
    Column("cone_sand", Text("Cát trong phễu (g)", "Sand in the cone"), Quantity("g", 10, 1e5)),
]


def _check_dates(line: Mapping[str, Any]) -> Iterator[Text]:
    if line["calibrated"] and line["due"] and line["due"] < line["calibrated"]:
        yield Text("hạn hiệu chuẩn ở trước ngày hiệu chuẩn", "the due date is before the calibration")


def _sheet(vi: str, en: str, *values: Column, lines: int = 30) -> Sheet:
    dates = [
        Column("calibrated", Text("Ngày hiệu chuẩn", "Calibrated"), DAY),
        Column("due", Text("Hạn hiệu chuẩn", "Due"), DAY),
    ]
    name = Column("name", Text("Số hiệu", "Name"), needed=True)
    return Sheet(Text(vi, en), _ADVICE, [name, *values, *dates], lines, ("name", "calibrated"), _check_dates)


_SHEETS = {
    "ring": _sheet("Dao vòng", "Ring", _MASS, _VOLUME),
    "mould": _sheet("Cối đầm", "Mould", _MASS, _VOLUME),
    "can": _sheet("Hộp ẩm", "Can", _MASS, lines=200),
    "sand": _sheet("Cát chuẩn", "Sand", *_SAND),
}
_UNKNOWN = Text("{what} không có trong sổ thiết bị", "{what} is not in the list of equipment")
_LATER = Text(
    "{what} chỉ được hiệu chuẩn sau ngày thí nghiệm {day}",
    "{what} was calibrated only after the test of {day}",
)
_OVERDUE = Text(
    "{what} đã hết hạn hiệu chuẩn ngày {due}, trước ngày thí nghiệm {day}",
    "{what} is overdue: its calibration ran out on {due}, before the test of {day}",
)
_DIFFERS = Text(
    "{label} là {typed}, nhưng sổ thiết bị ghi {listed} cho {what}",
    "{label} is {typed}, but the list of equipment has {listed} for {what}",
)
_RAN_OUT = Text("{what} đã hết hạn hiệu chuẩn ngày {due}", "{what} has been overdue since {due}")
_RUNS_OUT = Text("{what} sẽ hết hạn hiệu chuẩn ngày {due}", "{what} is due for calibration on {due}")
_NO_DUE_DATE = Text(
    "{what} không ghi hạn hiệu chuẩn, nên không bao giờ bị coi là quá hạn",
    "{what} has no due date, so it is never refused as overdue",
)
_UNNAMED = Text(
    "ô “{label}” còn trống, nên thiết bị đó không được đối chiếu với sổ thiết bị",
    "“{label}” is blank, so that piece was not compared with the list of equipment",
)
# The lines of each kind. One that was read has its "faults", which bar only its own piece.
Listed = Mapping[str, Sequence[Mapping[str, Any]]]


class Use(NamedTuple):
    """A piece of equipment that a form names."""

    what: Text
    row: int
    values: Mapping[str, float]  # by the form's field
    problem: Text | None


def create(lab: Lab, filled: Listed | None = None) -> Path:
    """Return the path of the equipment workbook, after writing it if the lab has none."""
    if not lab.equipment_path.exists():
        with lab.writing():
            files.write_new(lab.equipment_path, workbooks.draw(_SHEETS, filled or {}))
    return lab.equipment_path


def read(lab: Lab) -> Listed:
    if not lab.equipment_path.exists():
        return {}
    return {
        kind: [line.values | {"faults": line.faults} for line in lines]
        for kind, lines in workbooks.read(lab.equipment_path, _SHEETS).items()
    }


def faults(listed: Listed) -> list[Text]:
    return [fault for lines in listed.values() for line in lines for fault in line["faults"]]


def due_soon(listed: Listed, today: dt.date) -> list[Text]:
    """Return a line for each piece whose latest calibration runs out within 30 days, has, or never will."""
    due = []
    for kind, lines in listed.items():
        sound = (line for line in lines if not line["faults"])
        by_date = sorted(sound, key=lambda line: line["calibrated"] or dt.date.min)
        for line in {key(line["name"]): line for line in by_date}.values():
            what = _piece(kind, line["name"])
            if line["due"] and (line["due"] - today).days <= 30:
                text = _RAN_OUT if line["due"] < today else _RUNS_OUT
                due.append(text.fill(what=what, due=readings.shown(line["due"])))
            elif not line["due"] and kind != "can":  # few labs calibrate their cans
                due.append(_NO_DUE_DATE.fill(what=what))
    return due


def unnamed(listed: Listed, record: Record) -> Iterator[Text]:
    """Yield a remark if the lab lists rings, moulds or sand, and the form uses one without naming it."""
    for kind, name_field, fields in record.form.equipment:
        field = record.form.fields[name_field]
        if (
            kind != "can"
            and listed.get(kind)
            and any(
                not readings.typed(record, name_field, row) and readings.typed(record, name, row)
                for row in range(field.rows or 1)
                for name in fields.values()
            )
        ):
            yield _UNNAMED.fill(label=field.quantity.label)


def uses(listed: Listed, record: Record) -> Iterator[Use]:
    """Yield each piece that the form names. A kind of which the lab lists none is not checked."""
    for kind, name_field, fields in record.form.equipment:
        for row in range(record.form.fields[name_field].rows or 1):
            name = as_text(readings.typed(record, name_field, row))
            if name and listed.get(kind):
                what = _piece(kind, name)
                # A line without a name may be this piece's new calibration.
                lines = [line for line in listed[kind] if key(line["name"]) in (key(name), "")]
                line, problem = _calibration(lines, what, _days(record, name_field, row))
                values = {
                    field: line[value] for value, field in fields.items() if line.get(value) is not None
                }
                yield Use(what, row, values, problem)


def cells_to_fill(listed: Listed, record: Record) -> tuple[dict[str, float], list[Text]]:
    """Return the values of the named equipment by defined name, and what is wrong with any piece."""
    found = list(uses(listed, record))
    cells = {
        names[use.row if len(names) > 1 else 0]: value
        for use in found
        for field, value in use.values.items()
        if (names := record.form.fields[field].cell_names())
    }
    return cells, list(dict.fromkeys(use.problem for use in found if use.problem))


def objections(listed: Listed, record: Record) -> Iterator[Text]:
    for use in uses(listed, record):
        if use.problem:
            yield use.problem
        for field, wanted in use.values.items():
            typed = readings.value(record, field, use.row)
            if not readings.are_equal(typed, wanted):
                yield _DIFFERS.fill(
                    label=readings.label(record, field, use.row),
                    typed=readings.shown(typed),
                    listed=readings.shown(wanted),
                    what=use.what,
                )


def _piece(kind: str, name: str) -> Text:
    return Text("{kind} “{name}”", "{kind} “{name}”").fill(kind=_SHEETS[kind].title, name=name)


def _days(record: Record, name_field: str, row: int) -> list[dt.date]:
    """Return the days on which a piece was used, in order. The sheet's own ring serves its retests too."""
    rows: Sequence[int] = [row]
    if not record.form.fields[name_field].rows:
        every = range(record.form.table_rows or 1)
        has_own = name_field == "ring_no" and "point_ring_no" in record.form.fields
        rows = [n for n in every if not (has_own and readings.typed(record, "point_ring_no", n))]
    return sorted(set(filter(None, (readings.day(record, n) for n in rows)))) or [dt.date.today()]


def _calibration(
    lines: Sequence[Mapping[str, Any]], what: Text, days: Sequence[dt.date]
) -> tuple[Mapping[str, Any], Text | None]:
    """Return the line that held on the first day, and what forbids the piece's use on any of the days."""
    if not lines:
        return {}, _UNKNOWN.fill(what=what)
    if found := [fault for line in lines for fault in line.get("faults", ())]:
        return {}, found[0]

    def held_on(day: dt.date) -> Mapping[str, Any]:
        earlier = (line for line in lines if (line["calibrated"] or dt.date.min) <= day)
        return max(earlier, key=lambda line: line["calibrated"] or dt.date.min, default={})

    if not (first := held_on(days[0])):
        return {}, _LATER.fill(what=what, day=readings.shown(days[0]))
    for day in days:
        if (due := held_on(day)["due"]) and due < day:
            return first, _OVERDUE.fill(what=what, due=readings.shown(due), day=readings.shown(day))
    return first, None
