"""The menu's steps on single reports: issuing, replacing, withdrawing and checking."""

import contextlib
import datetime as dt
import tempfile
from collections.abc import Sequence
from pathlib import Path

from xl_soil import files
from xl_soil.lab import changes, identity, issuing, readings, settings, submissions
from xl_soil.lab.filed import Filed
from xl_soil.lab.folder import Lab
from xl_soil.lab.issuing import Issuer, Outcome, Submission
from xl_soil.language import Text
from xl_soil.menu import folders, places, sheets
from xl_soil.menu.lab import chosen_lab, require_saved
from xl_soil.menu.orders import HostDialog, HostFailed, answered, choose, order
from xl_soil.menu.tasks import few
from xl_soil.records.computed import Computed

_FOR_GOOD = "Phiếu đã phát hành không sửa hay xoá được, chỉ thay thế hoặc thu hồi được."


def active_submission() -> HostDialog[Submission]:
    """Return the form on the active sheet as it is now, saved or not."""
    yield from sheets.active_form()
    book, sheet, *_ = yield from places.open_workbook()
    with tempfile.TemporaryDirectory(prefix="xl-soil-", ignore_cleanup_errors=True) as scratch:
        copy = Path(scratch, "copy.xlsx")
        yield order("snapshot", copy)
        return submissions.of_sheet(copy, sheet, Path(book).resolve() if Path(book).is_absolute() else Path())


def issue() -> HostDialog[None]:
    form = yield from active_submission()
    issuer = yield from _issuer()
    outcome = issuer.assess(form)
    if outcome.kind == "ready" and outcome.twin:
        yield order("tell", _message("Hãy xem lại trước khi phát hành:", outcome.lines[:1]))
    old = outcome.report if outcome.kind == "changed" else outcome.twin
    if old:
        if outcome.kind == "changed":
            advice = "".join(text.vi for text in issuing.retest_advice(form, old))
            yield order("tell", _message("Chưa phát hành:", outcome.lines, advice))
        options = {f"Là bản sửa: phát hành phiếu mới thay thế phiếu {old.number}": True}
        options[f"Là một thí nghiệm khác: phát hành riêng, giữ nguyên phiếu {old.number}"] = False
        if (yield from choose("Biểu mẫu này là gì?", options)):
            yield from _replace(issuer, form, old.number)
            return
        outcome = issuer.assess(form, separate=True)
    if outcome.kind == "ready":
        heading = f"Phát hành phiếu số {issuer.number_for(form.record, dt.date.today())} cho {_about(form)}"
        yield from answered("confirm", _message(heading, outcome.lines, _FOR_GOOD))
        outcome = issuer.issue(form, separate=bool(old))
    yield from _tell_outcome(outcome)


def replace() -> HostDialog[None]:
    form = yield from active_submission()
    issuer = yield from _issuer()
    likely = [issuer.lab.current(filed).number for filed in issuer.same_tests(form)]
    label = "Số của phiếu mà biểu mẫu đang mở thay thế"
    [number] = yield from answered("ask", "Thay thế phiếu", label, likely[-1] if likely else "")
    issuer.lab.require(number)
    yield from _replace(issuer, form, number)


def withdraw() -> HostDialog[None]:
    lab = yield from chosen_lab()
    number, reason = yield from answered("ask", "Thu hồi phiếu", "Số phiếu", "", "Lý do thu hồi", "")
    found = lab.require(number)
    found = [filed for filed in found if not lab.status(filed).has_ended] or found[:1]
    options = {f"{n}. {_title(filed)}": filed for n, filed in enumerate(found, start=1)}
    filed = (yield from choose("Thu hồi phiếu nào?", options)) if len(found) > 1 else found[0]
    issuing.require_reason(reason)
    yield from answered("confirm", f"Thu hồi phiếu {_title(filed)}?\n\nViệc này không hoàn lại được.")
    yield order("tell", _message(f"Đã thu hồi phiếu {filed.number}.", issuing.withdraw(lab, filed, reason)))


def check() -> HostDialog[None]:
    from xl_soil.lab.check import check as check_report

    path = yield from folders.pick("pick_file", "Chọn phiếu PDF cần kiểm tra", "*.pdf")
    answers = check_report(path, Lab.open() if settings.has_chosen_folder() else None)
    yield order("tell", "\n\n".join([path.name, *(answer.text.vi for answer in answers)]))


def _issuer() -> HostDialog[Issuer]:
    lab = yield from chosen_lab()
    yield from require_saved(lab)
    return Issuer(lab)


def _replace(issuer: Issuer, form: Submission, number: str) -> HostDialog[None]:
    outcome = issuer.assess(form, number)
    if outcome.kind == "ready" and (old := outcome.report):
        label = "Lý do thay thế (sẽ in trên phiếu mới)"
        [reason] = yield from answered("ask", f"Thay thế phiếu {old.number}", label, "")
        issuing.require_reason(reason)
        lines = [*changes.in_readings(old, form.record), *outcome.lines]
        yield from answered(
            "confirm", _message(f"Thay thế phiếu {old.number} bằng {_about(form)}", lines, _FOR_GOOD)
        )
        outcome = issuer.issue(form, number, reason)
    yield from _tell_outcome(outcome)


def _tell_outcome(outcome: Outcome) -> HostDialog[None]:
    filed = outcome.report
    if not filed or outcome.kind not in ("issued", "unchanged"):
        yield order("tell", _message("KHÔNG phát hành được, vì:", outcome.lines))
        return
    heading = f"Đã phát hành phiếu số {filed.number}. Hãy nhớ lưu biểu mẫu."
    if outcome.kind == "unchanged":
        heading = f"Biểu mẫu này đã phát hành từ trước với số {filed.number}; không có gì thay đổi."
    yield order("tell", _message(heading, outcome.lines, str(filed.pdf)))
    with contextlib.suppress(HostFailed, files.Refusal):  # a PC may have no PDF viewer
        yield order("show", filed.pdf)


def _about(form: Submission) -> str:
    results = changes.main_results(form.record.form, changes.results_of(Computed(form.record)))
    day = readings.day(form.record)  # in words, since a PC may have swapped the day and the month
    tested = f"Thí nghiệm ngày {day.day} tháng {day.month} năm {day.year}\n" if day else ""
    return f"“{identity.name_of(form.record) or form.sheet}”?\n{tested}{results.vi}".strip()


def _title(filed: Filed) -> str:
    about = f"{filed.record.form.title.vi}, {identity.describe(filed.record)}, {filed.issued:%d/%m/%Y %H:%M}"
    return f"{filed.number} ({about})"


def _message(heading: str, lines: Sequence[Text], ending: str = "") -> str:
    return "\n\n".join(filter(None, [heading, "\n".join(few([f"• {line.vi}" for line in lines])), ending]))
