"""A job: the heading that its forms share, what each work item requires, and grading envelopes."""

import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from xl_soil import files
from xl_soil.forms import FORMS
from xl_soil.forms.model import Form
from xl_soil.lab import readings, workbooks
from xl_soil.lab.folder import Lab
from xl_soil.lab.identity import column
from xl_soil.lab.numbers import DEVICE, as_text, key
from xl_soil.lab.workbooks import Column, Sheet
from xl_soil.language import Text
from xl_soil.methods.layer_rules import water_limits
from xl_soil.problems import ReadingError
from xl_soil.quantity import Quantity
from xl_soil.records.record import Record

_PERCENT = Quantity("%", 0, 100)
_ENVELOPE_FIELDS = ("size", "lower_limit", "upper_limit")
_RULE_DIFFERS = Text(
    "{label} trên biểu mẫu là {typed}, nhưng hạng mục “{item}” của công trình ghi {wanted}",
    "{label} is {typed} on the form, but the job's work item “{item}” has {wanted}",
)
_ENVELOPE_DIFFERS = Text(
    "đường bao cấp phối trên biểu mẫu khác với đường bao của công trình “{job}”",
    "the grading envelope on the form differs from that of job “{job}”",
)
_NOT_APPLIED = Text(
    "biểu mẫu này không xét các yêu cầu sau của hạng mục “{item}”: {labels}",
    "this form does not apply these rules of the work item “{item}”: {labels}",
)
_NO_SUCH_ITEM = Text(
    "công trình “{job}” không có hạng mục “{name}”; hãy chọn: {all}",
    "job “{job}” has no work item “{name}”; choose from: {all}",
)
_NO_ITEM_NAMED = Text(
    "chưa nêu hạng mục; công trình “{job}” có: {all}", "no work item is named; job “{job}” has: {all}"
)
_HALF_A_RULE = Text(
    "“{one}” và “{other}” phải cùng được điền, hoặc cùng để trống",
    "“{one}” and “{other}” must both be filled in, or both be blank",
)
Envelope = list[tuple[float, float | None, float | None]]


def _rule(name: str, vi: str, en: str) -> Column:
    return Column(name, Text(vi, en), FORMS["layer-ring"].fields[name].quantity, width=13)


_RULES = [
    _rule("required", "Hệ số đầm chặt yêu cầu Kyc (%)", "Required K"),
    _rule("water_band", "Khoảng độ ẩm quanh W0", "Band of water content"),
    _rule("points_per_area", "Số điểm cần thử", "Points needed"),
    _rule("unit_area", "Cho mỗi diện tích (m²)", "For each area of"),
    _rule("shortfall", "Mức thiếu hụt cho phép (g/cm³)", "Allowed shortfall"),
    _rule("shortfall_share", "Ở không quá (% số điểm)", "In at most (% of points)"),
]
_LABELS = {rule.name: rule.label for rule in _RULES}


def _check_item(item: Mapping[str, Any]) -> Iterator[Text]:
    for one, other in (("points_per_area", "unit_area"), ("shortfall", "shortfall_share")):
        if (item[one] is None) != (item[other] is None):
            yield _HALF_A_RULE.fill(one=_LABELS[one], other=_LABELS[other])
    try:
        water_limits(20, item["water_band"] or "1")
    except ReadingError as error:
        yield Text("{label} {why}", "{label} {why}").fill(label=_LABELS["water_band"], why=error.problem.text)


def _check_sieve(sieve: Mapping[str, Any]) -> Iterator[Text]:
    if None not in (sieve["lower"], sieve["upper"]) and sieve["lower"] > sieve["upper"]:
        yield Text("giới hạn dưới lớn hơn giới hạn trên", "the lower limit is above the upper one")


_SHEETS = {
    "heading": Sheet(
        Text("Công trình", "Job"),
        Text(
            "Điền một lần rồi lưu; mọi biểu mẫu mới của công trình sẽ có sẵn các dòng này. "
            "Các yêu cầu ghi ở trang “Hạng mục”.",
            "Fill in once and save; every new form of the job has these lines. "
            "The requirements are on the sheet “Hạng mục”.",
        ),
        [
            Column("project", Text("Tên công trình", "Project"), needed=True),
            Column("client", Text("Đơn vị yêu cầu", "Client")),
            Column("request_no", Text("Hợp đồng số", "Contract no.")),
            Column("road", Text("Tuyến đường", "Road")),
            Column("checked_by", Text("Người kiểm tra", "Checked by")),
            Column("approved_by", Text("Trưởng phòng thí nghiệm", "Head of laboratory")),
            Column("supervised_by", Text("Tư vấn giám sát", "Supervising engineer")),
            Column("built_by", Text("Đơn vị thi công", "Contractor")),
        ],
    ),
    "items": Sheet(
        Text("Hạng mục", "Work items"),
        Text(
            "Mỗi hạng mục một dòng, theo chỉ dẫn kỹ thuật của công trình. Ngoài tên, cột nào không áp dụng "
            "thì để trống. Khoảng độ ẩm ghi như ±2, hoặc -1/+3, hoặc 10 % W0.",
            "A line for each work item, from the job's specification. Leave blank what does not apply. "
            "Write the band as ±2, or -1/+3, or 10 % W0.",
        ),
        [
            Column("item", Text("Tên hạng mục", "Work item"), width=24, needed=True),
            Column("material", Text("Vật liệu", "Material"), width=16),
            *_RULES,
        ],
        lines=20,
        unique=["item"],
        check=_check_item,
    ),
    "envelopes": Sheet(
        Text("Đường bao cấp phối", "Grading envelopes"),
        Text("Không bắt buộc. Mỗi cỡ sàng của mỗi vật liệu một dòng.", "Optional. A line for each sieve."),
        [
            Column("material", Text("Vật liệu", "Material"), width=30, needed=True),
            Column("size", Text("Cỡ sàng (mm)", "Sieve"), Quantity("mm", 0.01, 1000), needed=True),
            Column("lower", Text("Lọt sàng ít nhất (%)", "Passing, at least"), _PERCENT),
            Column("upper", Text("Lọt sàng nhiều nhất (%)", "Passing, at most"), _PERCENT),
        ],
        lines=40,
        unique=["material", "size"],
        check=_check_sieve,
    ),
}


class Job(NamedTuple):
    name: str
    heading: Mapping[str, Any]  # by the forms' field names
    items: Sequence[Mapping[str, Any]]
    sieves: Sequence[Mapping[str, Any]]

    @property
    def materials(self) -> list[str]:
        named = (line["material"] for line in (*self.items, *self.sieves) if line["material"])
        return list({key(material): material for material in named}.values())

    def envelope(self, material: object) -> Envelope:
        """Return each sieve's size with the least and most that may pass it, coarsest first."""
        lines = (line for line in self.sieves if key(line["material"]) == key(material))
        return sorted(((line["size"], line["lower"], line["upper"]) for line in lines), key=lambda s: -s[0])

    def item(self, name: object) -> Mapping[str, Any]:
        for item in self.items:
            if key(item["item"]) == key(name):
                return item
        text = _NO_SUCH_ITEM if as_text(name) else _NO_ITEM_NAMED
        raise files.Refusal(text.fill(job=self.name, name=as_text(name), all=[i["item"] for i in self.items]))

    def values_for(self, form: Form, item: str = "", material: str = "") -> dict[str, Any]:
        """Return what the job gives a form. A rule that the item lacks is None, which clears its cell."""
        values = {"job": self.name} | {name: value for name, value in self.heading.items() if value}
        values["contractor"] = self.heading["built_by"]
        if item:
            values |= self.item(item)
        values["material"] = material or values.get("material")
        values = {name: value for name, value in values.items() if value is not None or name in _LABELS}
        fitting = {
            field.name: values[field.name]
            for field in form.entries
            if field.name in values and not field.rows
        }
        if "lower_limit" in form.fields and (envelope := self.envelope(values.get("material"))):
            fitting |= dict(zip(_ENVELOPE_FIELDS, map(list, zip(*envelope, strict=True)), strict=True))
        return fitting


def names(lab: Lab) -> list[str]:
    paths = (path for path in lab.jobs_folder.glob("*.xlsx") if not path.name.startswith(("~$", ".")))
    return sorted((as_text(path.stem) for path in paths if not _is_a_form(path)), key=key)


def path_of(lab: Lab, name: object) -> Path | None:
    found = sorted(path for path in lab.jobs_folder.glob("*.xlsx") if key(path.stem) == key(name))
    return next((path for path in found if as_text(path.stem) == as_text(name)), found[0] if found else None)


def create(lab: Lab, name: str, filled: Mapping[str, Sequence[Mapping[str, Any]]] | None = None) -> Path:
    """Return the path of a job's workbook, after writing it if the lab has no such job."""
    name = as_text(name)
    if existing := path_of(lab, name):
        return existing
    if not name or len(name) > 60 or DEVICE.match(name.upper()) or re.search(r'[\\/:*?"<>|]|^[.~]|\.$', name):
        raise files.wrong_call(
            'mã công trình cũng là tên tệp: cần từ 1 đến 60 ký tự, và không có \\ / : * ? " < > |',
            "a job's name is also its file's: it needs 1 to 60 characters, and none of \\ / : * ? \" < > |",
        )
    path = lab.jobs_folder / f"{name}.xlsx"
    with lab.writing():
        files.write_new(path, workbooks.draw(_SHEETS, filled or {}))
    return path


def read_job(lab: Lab, name: object) -> Job:
    path = path_of(lab, name)
    if not path:
        raise files.refusal(
            "phòng thí nghiệm không có công trình “{name}”; hiện có: {all}",
            "the lab has no job “{name}”; it has: {all}",
            name=as_text(name),
            all=names(lab) or Text("chưa có công trình nào", "none yet"),
        )
    lines = workbooks.read(path, _SHEETS)
    workbooks.refuse_faults([fault for sheet in lines.values() for line in sheet for fault in line.faults])
    heading, items, sieves = ([line.values for line in lines[sheet]] for sheet in _SHEETS)
    return Job(as_text(path.stem), heading[0], items, sieves)


def objections(job: Job, record: Record) -> Iterator[Text]:
    """Yield each way in which a form's requirements are not its job's."""
    form = record.form
    if "lower_limit" in form.fields and (envelope := job.envelope(record.readings.get("material"))):
        lines = zip_longest(*(column(record, name) for name in _ENVELOPE_FIELDS))
        if {line for line in lines if line[1:] != (None, None)} != {
            s for s in envelope if s[1:] != (None, None)
        }:
            yield _ENVELOPE_DIFFERS.fill(job=job.name)
    if not (item := _item_of(job, record)):
        return
    for rule in (rule for rule in _RULES if rule.name in form.fields):
        typed, wanted = readings.value(record, rule.name), item[rule.name]
        # Where the job gives no K, the form may. A shortfall that the job does not allow would pass a layer.
        if not _same_rule(typed, wanted) and (wanted is not None or rule.name != "required"):
            yield _RULE_DIFFERS.fill(
                label=rule.label,
                typed=readings.shown(typed),
                item=item["item"],
                wanted=readings.shown(wanted),
            )


def unapplied_rules(job: Job, record: Record) -> Iterator[Text]:
    """Yield a remark if the work item has rules for which the form has no cell."""
    item = _item_of(job, record)
    if labels := [_LABELS[name] for name in _LABELS if item.get(name) and name not in record.form.fields]:
        yield _NOT_APPLIED.fill(item=item["item"], labels=labels)


def rules_in_words(item: Mapping[str, Any]) -> list[Text]:
    """Return a work item's rules as they were read."""
    return [
        Text("{label}: {value}", "{label}: {value}").fill(label=label, value=item[name])
        for name, label in _LABELS.items()
        if item[name] is not None
    ]


def _item_of(job: Job, record: Record) -> Mapping[str, Any]:
    """Return the work item whose rules judge the form, or nothing if the form judges no density."""
    judges_density = {
        "required",
        "item",
    } <= record.form.fields.keys() and "max_dry_density" in record.readings
    return job.item(record.readings.get("item")) if job.items and judges_density else {}


def _is_a_form(path: Path) -> bool:
    """Return whether a workbook among the jobs is a form that somebody saved there."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open("xl/workbook.xml") as part:
            return b'name="form_id"' in part.read(2**20)
    except (OSError, KeyError, zipfile.BadZipFile, zlib.error):
        return False


def _same_rule(typed: object, wanted: object) -> bool:
    def spelling(rule: object) -> str:
        return key(readings.shown(rule).en).replace(",", ".").removeprefix("±").removeprefix("+-")

    return spelling(typed) == spelling(wanted)
