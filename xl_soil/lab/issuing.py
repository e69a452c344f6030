"""Issues, replaces and withdraws reports."""

import contextlib
import datetime as dt
import getpass
import platform
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from xl_soil import files
from xl_soil.catalogue import VERSION
from xl_soil.forms.letterhead import Letterhead
from xl_soil.lab import changes, choosing, identity, numbers, settings, storage
from xl_soil.lab.filed import FORMAT, RECORD, WITHDRAWAL, Filed, as_json, checksum
from xl_soil.lab.folder import Lab
from xl_soil.lab.identity import describe
from xl_soil.lab.index import occasion_tag, readings_tag, sheet_tag, tag
from xl_soil.lab.numbers import as_text
from xl_soil.lab.review import Reviewer
from xl_soil.language import Text
from xl_soil.records.computed import Computed
from xl_soil.records.record import Record
from xl_soil.verdicts import FAILED

_ENDED = Text(
    "số liệu này đã phát hành ở phiếu {number}, và phiếu đó {status}",
    "this record was issued as report {number}, which was {status}",
)
_CHANGED = Text(
    "thí nghiệm này đã phát hành ở phiếu {number} ({status}), và nay đã thay đổi:",
    "this test was issued as report {number} ({status}), and has changed:",
)
_ALREADY_REPLACED = Text(
    "phiếu {number} đã bị thay thế; hãy thay thế phiếu mới nhất là {current}",
    "report {number} was already replaced; replace the latest one, {current}",
)
_UNRELATED = Text(
    "phiếu {number} là của một thí nghiệm khác ({form}, {name}); nếu phiếu đó sai, hãy thu hồi nó",
    "report {number} is of another test ({form}, {name}); if that report is wrong, withdraw it",
)
_OTHER_REPORT = Text(
    "thí nghiệm này đã phát hành ở phiếu {other}, không phải phiếu {number}",
    "this test was issued as report {other}, and not as {number}",
)
_IF_A_RETEST = Text(
    "Nếu đây là lần thử lại sau khi lu lại, đừng thay thế: hãy dùng một trang mới chỉ có các điểm thử lại, "
    "và ghi {number} vào ô “{label}”.",
    "If this is a retest after more rolling, do not replace: use a new sheet with only the retested points, "
    "and write {number} in “{label}”.",
)
_TAKEN = Text(
    "số phiếu {typed} trên biểu mẫu đã được dùng, nên phiếu này nhận số {number}",
    "the form's number {typed} is already used, so this report has {number}",
)
_SAME_READINGS = Text(
    "các số đo trùng hoàn toàn với phiếu {number} ({name}); nếu đây là một thí nghiệm, hãy thu hồi phiếu sai",
    "every measurement equals that of report {number} ({name}); if they are one test, withdraw the wrong one",
)
_NO_LAB_NAME = Text(
    "phiếu không có tên phòng thí nghiệm; hãy đặt ở Thông tin phòng thí nghiệm (xl-soil letterhead)",
    "the report has no laboratory's name; set it in Thông tin phòng thí nghiệm (xl-soil letterhead)",
)
_RESTS = Text(
    "phiếu {number} ({name}) lấy γmax từ phiếu {old}, nay không còn hiệu lực; hãy xem lại",
    "report {number} ({name}) takes its γmax from {old}, which no longer stands; review it",
)


class Submission(NamedTuple):
    """A filled form that is to be issued."""

    record: Record
    letterhead: Letterhead = Letterhead()
    source: str = ""  # the workbook's absolute path
    sheet: str = ""
    sheets: Sequence[str] = ()  # every form of that workbook
    faults: Sequence[Text] = ()  # the sheet's damage, errors and open doubts, each with its cell


class Outcome(NamedTuple):
    """`report` is the new report if one was issued, and else the earlier one that the outcome is about."""

    kind: Literal["issued", "ready", "unchanged", "changed", "refused"]
    report: Filed | None = None
    lines: Sequence[Text] = ()  # the reasons, or the remarks
    twin: Filed | None = None  # a report of another name that has the very same measurements


class Issuer:
    def __init__(self, lab: Lab, prefix: str | None = None) -> None:
        self.lab, self._reviewer = lab, Reviewer(lab)
        self._prefix = settings.load().prefix if prefix is None else prefix

    def assess(self, form: Submission, replaces: str = "", separate: bool = False) -> Outcome:
        """Return what issuing would do, and write nothing. `separate` says that the test is a new one."""
        if form.faults:
            return Outcome("refused", lines=form.faults)
        lab, record = self.lab, form.record
        same = self.same_tests(form)
        old = self._to_replace(form, replaces, same) if replaces else None
        identical = [filed for filed in same if changes.is_unchanged(filed, record)]
        for filed in identical:
            status = lab.status(filed)
            is_renumbered = filed == old and not (status.stands and len(identical) == 1)
            if not status.has_ended and not is_renumbered and (not old or lab.current(old) == filed):
                return Outcome("unchanged", filed)
        if identical and not old:
            ended = _ENDED.fill(number=identical[-1].number, status=lab.status(identical[-1]).text)
            return Outcome("changed", lab.current(identical[-1]), [ended])
        if objections := self._reviewer.objections(Computed(record)):
            return Outcome("refused", lines=objections)
        latest = sorted(map(lab.current, same), key=lambda filed: not lab.status(filed).has_ended)
        if old and (objection := self._why_not_replace(form, old, latest)):
            return Outcome("refused", old, [objection])
        if latest and not old and not separate:
            heading = _CHANGED.fill(number=latest[-1].number, status=lab.status(latest[-1]).text)
            return Outcome("changed", latest[-1], [heading, *changes.in_readings(latest[-1], record)])
        twins = [
            filed for filed in self._twins(record) if filed not in same and not lab.status(filed).has_ended
        ]
        remarks = [_SAME_READINGS.fill(number=twin.number, name=describe(twin.record)) for twin in twins[-1:]]
        remarks += [*self._reviewer.remarks(record), *[_NO_LAB_NAME] * (not form.letterhead.name)]
        return Outcome("ready", old, remarks, twins[-1] if twins else None)

    def issue(
        self, form: Submission, replaces: str = "", reason: str = "", separate: bool = False
    ) -> Outcome:
        """Issue the form's report, unless `assess` objects."""
        if replaces:
            require_reason(reason)
        with self.lab.writing():
            while (outcome := self.assess(form, replaces, separate)).kind == "ready":
                if filed := self._file(form, outcome.report, as_text(reason)):
                    typed = numbers.typed_number(form.record.readings.get("report_no"))
                    remarks = [_TAKEN.fill(typed=typed, number=filed.number)] * (
                        typed not in ("", filed.number)
                    )
                    rests = resting_lines(self.lab, outcome.report) if outcome.report else []
                    return Outcome("issued", filed, [*remarks, *outcome.lines, *rests])
                self.lab.index.refresh()  # a PC that does not share our lock took the number
        return outcome

    def number_for(self, record: Record, day: dt.date) -> str:
        """Return the number that the form's report takes, unless another PC issues first."""
        lab, typed = self.lab, numbers.typed_number(record.readings.get("report_no"))
        if typed and not lab.numbered(typed) and not (lab.reports_folder / numbers.file_name(typed)).exists():
            return typed
        return choosing.next_number(lab, self._prefix, day)

    def same_tests(self, form: Submission) -> list[Filed]:
        """Return the reports of the form's test, whether they stand or not, oldest first."""
        lab, record = self.lab, form.record
        names = {*lab.index.alike(record), *lab.index.tagged(occasion_tag(record))}
        names.update(lab.index.tagged(readings_tag(record)))
        if number := record.readings.get("report_no"):
            names.update(lab.index.tagged(tag("number", number)))
        if form.source:
            names.update(lab.index.tagged(sheet_tag(form.source, form.sheet)))
        return [
            filed
            for filed in lab.read(names)
            if filed.is_known_form
            and identity.is_same_test(filed.record, filed.number, record, _may_be_sheet(filed, form))
        ]

    def _twins(self, record: Record) -> list[Filed]:
        measured = identity.measurements(record)
        found = self.lab.read(self.lab.index.tagged(readings_tag(record))[-20:]) if len(measured) > 2 else []
        return [filed for filed in found if identity.measurements(filed.record) == measured]

    def _to_replace(self, form: Submission, number: str, same: Sequence[Filed]) -> Filed:
        """Return the report with this number. Of a clash, it is the one of this test."""
        found = self.lab.require(number)
        return max(
            found, key=lambda filed: (filed in same, identity.is_same_layer(filed.record, form.record))
        )

    def _why_not_replace(self, form: Submission, old: Filed, latest: Sequence[Filed]) -> Text | None:
        lab = self.lab
        if (current := lab.current(old)) != old:
            return _ALREADY_REPLACED.fill(number=old.number, current=current.number)
        standing = [filed for filed in latest if not lab.status(filed).has_ended]
        exact = [filed for filed in standing if filed != old and changes.is_unchanged(filed, form.record)]
        if others := exact or ([] if old in latest else standing):
            return _OTHER_REPORT.fill(other=others[-1].number, number=old.number)
        measured = identity.measurements(old.record), identity.measurements(form.record)
        is_alike = identity.overlap(*measured) or identity.is_same_layer(old.record, form.record)
        if old in latest or (is_alike and old.record.form_id == form.record.form_id):
            return None
        return _UNRELATED.fill(number=old.number, form=old.record.form.title, name=describe(old.record))

    def _file(self, form: Submission, old: Filed | None, reason: str) -> Filed | None:
        """Number, typeset and store the report. Return None if the number was taken meanwhile."""
        from xl_soil.report.document import Document, Issue, Replacement
        from xl_soil.report.pdf import typeset

        lab, record, now = self.lab, form.record, _now()
        number = self.number_for(record, now.date())
        computed, replacement = Computed(record), None
        if old:
            changed = (*changes.in_readings(old, record), *changes.in_results(old.results, computed))
            replacement = Replacement(old.number, reason, changed)
        issue = Issue(number, now.date(), replacement)
        pdf = typeset(Document(record, "en" if record.language == "en" else "vi+en", form.letterhead, issue))
        name = numbers.file_name(number)
        filed = Filed(
            lab.reports_folder / name,
            number,
            now,
            _user(),
            VERSION,
            checksum(pdf),
            record.plain(),
            changes.results_of(computed),
            form.source,
            form.sheet,
            *((old.number, old.sha256, reason) if old else ()),
        )
        if not storage.create_folder(filed.folder, {f"{name}.pdf": pdf, RECORD: filed.as_json()}, lab.cache):
            return None
        lab.index.put(name, [filed])
        lab.index.names.append(name)
        return filed


def withdraw(lab: Lab, filed: Filed, reason: str) -> list[Text]:
    """Mark a report as withdrawn, and return a line for each report that rests on it."""
    require_reason(reason)
    with lab.writing():
        if (status := lab.status(filed)).has_ended:
            raise files.refusal(
                "phiếu {number} {status}",
                "report {number} was {status}",
                number=filed.number,
                status=status.text,
            )
        stored = {"format": FORMAT, "sha256": filed.sha256, "at": _now().isoformat(), "by": _user()}
        data = as_json(stored | {"reason": as_text(reason)})
        storage.create_file(filed.folder / WITHDRAWAL.format(filed.sha256[:8]), data, lab.cache)
    return resting_lines(lab, filed)


def retest_advice(form: Submission, old: Filed) -> list[Text]:
    """Return how to issue a retest, if the report failed: replacing it would hide the failure."""
    field = form.record.form.fields.get("follows_report")
    has_failed = FAILED._asdict() in old.results.get("verdict", ())
    return [_IF_A_RETEST.fill(number=old.number, label=field.quantity.label)] if field and has_failed else []


def resting_lines(lab: Lab, old: Filed) -> list[Text]:
    return [
        _RESTS.fill(number=other.number, name=describe(other.record), old=old.number)
        for other in lab.resting_on(old)
    ]


def _may_be_sheet(filed: Filed, form: Submission) -> bool:
    """Return whether the report came from this sheet, or from one that may have been renamed to it."""
    if not (filed.source and form.source):
        return False
    if filed.source == form.source:
        return filed.sheet == form.sheet or filed.sheet not in (form.sheets or [filed.sheet])
    with contextlib.suppress(OSError):
        return not Path(filed.source).exists()
    return True


def require_reason(reason: str) -> None:
    if not as_text(reason):
        raise files.wrong_call("cần ghi lý do", "a reason is needed")


def _now() -> dt.datetime:
    return dt.datetime.now().astimezone().replace(microsecond=0)


def _user() -> str:
    with contextlib.suppress(OSError, KeyError, ImportError):
        return f"{getpass.getuser()}@{platform.node()}"
    return platform.node()
