"""The reasons not to issue a form, and the remarks on one that can be issued."""

import contextlib
import datetime as dt
import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property

from xl_soil import files
from xl_soil.forms.model import SIGNERS
from xl_soil.lab import equipment, jobs, proctor, readings
from xl_soil.lab.changes import results_of
from xl_soil.lab.folder import Lab
from xl_soil.lab.identity import column, describe, is_same_layer, name_of
from xl_soil.lab.numbers import LONGEST, as_text, has_words, key
from xl_soil.lab.workbooks import DAY
from xl_soil.language import Text, fold
from xl_soil.records.computed import Computed
from xl_soil.records.record import Record
from xl_soil.report.pieces import Writer
from xl_soil.report.values import PrintedValues

NEEDED = ("project", "date", "tested_by", "checked_by", "approved_by")
_SIGNERS = {
    name: Text("{who} (ở cuối phiếu)", "{who} (at the foot)").fill(who=who) for name, who in SIGNERS.items()
}
_TITLES = {"ks", "ths", "ts", "ktv", "tnv", "ong", "ba", "mr", "ms", "mrs"}
_BLANK_FORM = Text("biểu mẫu chưa có số liệu", "the form has no readings")
_NO_RESULT = Text("biểu mẫu chưa cho kết quả nào", "the form gives no result yet")
_UNFINISHED = Text(
    "thí nghiệm chưa hoàn thành: còn thiếu số liệu để tính {labels}",
    "the test is unfinished: readings are missing for {labels}",
)
_MISSING = Text("chưa điền: {labels}", "not filled in: {labels}")
_NO_DAY = Text("“{label}” không phải là một ngày", "“{label}” is not a date")
_ONE_PERSON = Text(
    "người thí nghiệm cũng là người kiểm tra ({name}); cần một người khác kiểm tra",
    "the tester is also the checker ({name}); another person must check",
)
_LONG_NUMBER = Text("số phiếu dài quá {n} ký tự", "the report's number has over {n} characters").fill(
    n=LONGEST
)
_CITE = Text(
    "{uncited}; hãy điền ô “{report}” hoặc “{source}”", "{uncited}; fill in “{report}” or “{source}”"
)
_FUTURE = Text("ngày thí nghiệm {day} là một ngày chưa tới", "the date of the test, {day}, is in the future")
_OTHER_PROJECT = Text(
    "tên công trình trên biểu mẫu khác với “{project}” của công trình {job}",
    "the project on the form is not “{project}”, which job {job} has",
)
_NO_LAYER = Text(
    "lớp chưa có tên, nên bảng tổng hợp không xếp được nó",
    "the layer has no name, so the summary cannot place it",
)
_FOLLOWS_NONE = Text(
    "phiếu này thử lại phiếu {number}, nhưng sổ phiếu không có số đó",
    "this sheet retests report {number}, but the register has no such number",
)
_FOLLOWS_OTHER = Text(
    "phiếu này thử lại phiếu {number} ({name}), nhưng ghi công trình, hạng mục hoặc tên lớp khác",
    "this sheet retests report {number} ({name}), but names another project, work item or layer",
)
_UNREADABLE = Text(
    "không đọc được hồ sơ của {names} trong thư mục phieu, nên chưa so sánh được với các phiếu đó",
    "the records of {names} in the folder phieu cannot be read, so those reports were not compared",
)


class Reviewer:
    """Reviews forms against one lab. It reads each job's workbook, and the equipment, once."""

    def __init__(self, lab: Lab) -> None:
        self._lab = lab
        self._jobs: dict[str, jobs.Job] = {}

    def objections(self, computed: Computed) -> list[Text]:
        """Return every reason not to issue, so that the user can correct them all at once."""
        if computed.is_blank:
            return [_BLANK_FORM]
        found: list[Text] = []
        for check in (_of_the_form, self._of_the_job, self._of_proctor, self._of_equipment):
            try:
                found.extend(check(computed))
            except files.Refusal as error:
                found.append(error.text)
        return list(dict.fromkeys(found))

    def remarks(self, record: Record) -> Iterator[Text]:
        """Yield what may be a slip, on a form to which there is no objection."""
        yield from dict.fromkeys(proctor.remarks(self._lab, record))
        if record.form.is_a_layer and not name_of(record):
            yield _NO_LAYER
        if (day := readings.day(record)) and day > dt.date.today():
            yield _FUTURE.fill(day=readings.shown(day))
        if job := self._job(record):
            yield from jobs.unapplied_rules(job, record)
            if key(job.heading["project"]) != key(record.readings.get("project")):
                yield _OTHER_PROJECT.fill(project=job.heading["project"], job=job.name)
        yield from self._of_the_retested(record)
        if record.form.equipment:
            with contextlib.suppress(files.Refusal):  # a form that names no piece does not need the list
                yield from equipment.unnamed(self._equipment, record)
        if unreadable := self._lab.index.unreadable:
            yield _UNREADABLE.fill(names=unreadable[:5])

    def _of_the_retested(self, record: Record) -> Iterator[Text]:
        if not (number := as_text(readings.typed(record, "follows_report"))):
            return
        followed = [filed.record for filed in self._lab.numbered(number) if filed.is_known_form]
        if not followed:
            yield _FOLLOWS_NONE.fill(number=number)
        elif not any(is_same_layer(old, record) for old in followed):
            yield _FOLLOWS_OTHER.fill(number=number, name=describe(followed[0]))

    @cached_property
    def _equipment(self) -> equipment.Listed:
        return equipment.read(self._lab)

    def _job(self, record: Record) -> jobs.Job | None:
        name = as_text(record.readings.get("job"))
        if name and name not in self._jobs:
            self._jobs[name] = jobs.read_job(self._lab, name)
        return self._jobs.get(name)

    def _of_the_job(self, computed: Computed) -> Iterator[Text]:
        if job := self._job(computed.record):
            yield from jobs.objections(job, computed.record)

    def _of_proctor(self, computed: Computed) -> Iterator[Text]:
        record = computed.record
        for objection in proctor.objections(self._lab, record):
            if objection != proctor.UNCITED:
                yield objection
            elif "job" in record.readings:  # without a job it is only a remark
                report, source = (
                    record.form.fields[f"proctor_{n}"].quantity.label for n in ("report", "source")
                )
                yield _CITE.fill(uncited=objection, report=report, source=source)

    def _of_equipment(self, computed: Computed) -> Iterator[Text]:
        if any(piece.name_field in computed.record.readings for piece in computed.form.equipment):
            yield from equipment.objections(self._equipment, computed.record)


def _of_the_form(computed: Computed) -> Iterator[Text]:
    record, fields = computed.record, computed.form.fields
    open_findings = [finding.text for _, finding in computed.findings if finding.withholds]
    yield from open_findings
    calculated = {name for name in computed.form.results if fields[name].calc}
    if not open_findings and not calculated & results_of(computed).keys():
        yield _NO_RESULT
    elif not open_findings and (labels := PrintedValues(computed, Writer("vi")).unfinished()):
        yield _UNFINISHED.fill(labels=labels)
    # A line of dots is a place to sign, and no name.
    blank = [name for name in NEEDED if name in fields and not has_words(record.readings.get(name))]
    if blank:
        yield _MISSING.fill(labels=[_SIGNERS.get(name) or fields[name].quantity.label for name in blank])
    days = (readings.value(record, "date", row) for row in range(len(column(record, "date"))))
    if any(day is not None and not (isinstance(day, float) and DAY.admits(day)) for day in days):
        yield _NO_DAY.fill(label=fields["date"].quantity.label)
    testers, checkers = (_people(record.readings.get(name)) for name in ("tested_by", "checked_by"))
    if both := [name for name in checkers if any(is_same_person(name, other) for other in testers)]:
        yield _ONE_PERSON.fill(name=both[0])
    if len(as_text(record.readings.get("report_no"))) > LONGEST:
        yield _LONG_NUMBER


def is_same_person(one: str, other: str) -> bool:
    """Compare two names. Accents tell people apart, unless one name is typed without any.

    >>> is_same_person("KS. Lê  Hoà", "lê hòa"), is_same_person("Le Hung", "Lê Hùng")
    (True, True)
    >>> is_same_person("Lê Hưng", "Lê Hùng")
    False
    """

    def letters(name: str, with_accents: bool) -> list[tuple[str, list[str]]]:
        words = re.findall(r"\w+", as_text(name).casefold())
        words = words[1:] if words[1:] and fold(words[0]) in _TITLES else words
        # Sorted, since an accent may stand on either vowel of "oa".
        return [(fold(word), sorted(unicodedata.normalize("NFD", word)) * with_accents) for word in words]

    with_accents = not (one.isascii() or other.isascii())
    return letters(one, with_accents) == letters(other, with_accents)


def _people(typed: object) -> list[str]:
    return [name.strip() for name in re.split(r"[,;/&+]| và | and ", as_text(typed)) if has_words(name)]
