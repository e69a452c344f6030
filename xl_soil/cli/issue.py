"""The commands on single reports: `issue`, `withdraw` and `check`."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from xl_soil import files
from xl_soil.cli import console
from xl_soil.cli.console import say
from xl_soil.cli.lab import LAB, lab_to_write_in
from xl_soil.cli.options import PATH, PATHS, command, flag, option
from xl_soil.language import Text

if TYPE_CHECKING:
    from xl_soil.lab.issuing import Issuer, Outcome, Submission
    from xl_soil.records.results import FileResult

_HEADINGS = {
    "issued": Text("đã phát hành phiếu {number} → {pdf}", "issued as {number} → {pdf}"),
    "unchanged": Text(
        "đã phát hành từ trước với số {number}; không có gì thay đổi → {pdf}",
        "already issued as {number}; nothing has changed → {pdf}",
    ),
    "ready": Text("phát hành được (chưa phát hành)", "can be issued (not issued yet)"),
    "refused": Text("KHÔNG PHÁT HÀNH", "NOT ISSUED"),
}
_HOW_TO_REPLACE = Text(
    'Để phát hành bản sửa, hãy thêm: --replaces "{number}" --reason "lý do". '
    "Nếu đây là một thí nghiệm khác, hãy thêm --separate.",
    'To issue the correction, add: --replaces "{number}" --reason "why". '
    "If this is another test, add --separate.",
)
_TOTALS = Text(
    "Đã phát hành: {issued}. Đã phát hành từ trước: {unchanged}. Không phát hành: {refused}.",
    "Issued: {issued}. Already issued: {unchanged}. Not issued: {refused}.",
)
_READY = Text(
    "Chưa phát hành gì. Phát hành được: {ready}. Đã phát hành từ trước: {unchanged}. Bị từ chối: {refused}.",
    "Nothing was issued. Can be issued: {ready}. Already issued: {unchanged}. Refused: {refused}.",
)
_NO_FORM = Text("không có biểu mẫu xl-soil nào", "it has no xl-soil form")
_MOST_LINES = 20


@command(
    "Cấp số và lưu vĩnh viễn phiếu kết quả của từng biểu mẫu.",
    "Give each form's report its number, and file it for good.",
    "issue lop-3.xlsm --lab Z:/phong-thi-nghiem",
    'issue lop-3.xlsm --replaces 0012/2026 --reason "Chép nhầm số cân"',
)
@PATHS
@LAB
@option("--replaces", "NUMBER", "Số của phiếu bị thay thế", "The number of the report to replace")
@option(
    "--reason", "TEXT", "Lý do thay thế, in trên phiếu mới", "Why it is replaced; the new report prints it"
)
@option("--sheet", "NAME", "Chỉ phát hành trang này", "Issue only this sheet")
@flag(
    "--separate",
    "Đây là thí nghiệm khác, dù giống một thí nghiệm đã phát hành",
    "This is another test, although it resembles an issued one",
)
@flag("--dry-run", "Chỉ nêu lý do từ chối và các lưu ý; chưa phát hành", "Only give refusals and warnings")
def issue(
    paths: Sequence[Path],
    lab: Path | None,
    replaces: str | None,
    reason: str | None,
    sheet: str | None,
    separate: bool,
    dry_run: bool,
) -> None:
    from xl_soil.lab import submissions
    from xl_soil.lab.folder import Lab
    from xl_soil.lab.issuing import Issuer, Outcome
    from xl_soil.recalc.folder import plan, run

    if (replaces is None) != (reason is None) or (
        replaces is not None and (separate or not replaces.strip())
    ):
        raise files.wrong_call(
            "--replaces NUMBER và --reason TEXT phải đi cùng nhau, và không đi cùng --separate",
            "--replaces NUMBER and --reason TEXT go together, and not with --separate",
        )
    jobs = plan(paths, None)
    issuer = Issuer(Lab.open(lab) if dry_run else lab_to_write_in(lab))
    counts = dict.fromkeys(_HEADINGS, 0)
    workbooks = console.progress(run(submissions.read_workbook, jobs), len(jobs))
    forms: Iterable[Submission] = _forms_in(workbooks, sheet, counts)
    if replaces or separate:
        forms = _only_one(issuer, list(forms), replaces)
    for form in forms:
        try:
            if dry_run:
                outcome = issuer.assess(form, replaces or "", separate)
            else:
                outcome = issuer.issue(form, replaces or "", reason or "", separate)
        except files.WrongCall:
            raise
        except files.Refusal as error:  # the other forms are still tried
            outcome = Outcome("refused", lines=[error.text])
        counts[_print_outcome(form, outcome)] += 1
    if not any(counts.values()):
        raise files.refusal("không tìm thấy biểu mẫu nào để phát hành", "no form to issue was found")
    say(_READY.fill(**counts) if dry_run else _TOTALS.fill(**counts))
    sys.exit(1 if counts["refused"] else 0)


def _forms_in(
    workbooks: Iterable["FileResult"], sheet: str | None, counts: dict[str, int]
) -> Iterator["Submission"]:
    """Yield the forms, and print and count each file or sheet that cannot be read."""
    from xl_soil.cli.reports import opened
    from xl_soil.lab import submissions
    from xl_soil.lab.numbers import key

    for workbook in opened(workbooks):
        if workbook.failure:
            console.complain(files.at(workbook.path, workbook.failure))
            counts["refused"] += 1
            continue
        for remark in workbook.remarks if workbook.forms else [_NO_FORM]:
            say(files.at(workbook.path, remark))
        troubled = dict.fromkeys(notice.sheet for notice in workbook.notices if notice.is_fault)
        for name in troubled if sheet is None else ():
            if all(form.sheet != name for form in workbook.forms):
                say(files.at(f"{workbook.path} [{name}]", _HEADINGS["refused"]))
                _print_lines(submissions.faults_of(workbook, name))
                counts["refused"] += 1
        yield from (
            form
            for form in submissions.submissions(workbook)
            if sheet is None or key(form.sheet) == key(sheet)
        )


def _only_one(issuer: "Issuer", forms: list["Submission"], replaces: str | None) -> list["Submission"]:
    """Return the one form that `--replaces` or `--separate` is about."""
    fitting = forms
    if len(forms) > 1:
        old = issuer.lab.require(replaces) if replaces else None
        fitting = [form for form in forms if issuer.assess(form).kind == "changed"]
        if old:
            related = [form for form in forms if any(filed in old for filed in issuer.same_tests(form))]
            fitting = [form for form in related if form in fitting] or related
    if forms and len(fitting) != 1:
        raise files.wrong_call(
            "không rõ biểu mẫu nào trong: {all}; hãy nêu đúng một tệp, và --sheet nếu tệp có nhiều trang",
            "it is not clear which of these forms is meant: {all}; name one file, and its --sheet",
            all=[f"{Path(form.source).name} [{form.sheet}]" for form in (fitting or forms)[:_MOST_LINES]],
        )
    return fitting


def _print_outcome(form: "Submission", outcome: "Outcome") -> str:
    from xl_soil.lab.issuing import retest_advice

    kind, report = outcome.kind if outcome.kind in _HEADINGS else "refused", outcome.report
    heading = _HEADINGS[kind].fill(number=report and report.number, pdf=report and report.pdf)
    say(files.at(f"{Path(form.source).name} [{form.sheet}]", heading))
    _print_lines(outcome.lines, None if kind == "issued" else _MOST_LINES)
    if outcome.kind == "changed" and report:
        _print_lines([*retest_advice(form, report), _HOW_TO_REPLACE.fill(number=report.number)])
    return kind


def _print_lines(lines: Sequence[Text], most: int | None = _MOST_LINES) -> None:
    for line in lines[:most]:
        say(line, 2)
    if most and lines[most:]:
        say(Text("… và {n} dòng nữa", "… and {n} more"), 2, n=len(lines) - most)


@command(
    "Thu hồi một phiếu đã phát hành. Tệp và số của nó vẫn được giữ.",
    "Withdraw an issued report. Its file and its number are kept.",
    'withdraw 0012/2026 --reason "Lấy mẫu sai vị trí"',
)
@click.argument("number")
@LAB
@option("--reason", "TEXT", "Lý do, ghi vào sổ phiếu", "Why; the register shows it", required=True)
def withdraw(number: str, lab: Path | None, reason: str) -> None:
    from xl_soil.lab import issuing
    from xl_soil.lab.filed import checksum
    from xl_soil.lab.folder import Lab

    opened = Lab.open(lab)
    if number.lower().endswith(".pdf"):  # which of two reports that share a number
        with files.naming(Path(number)):
            wanted = checksum(files.read(Path(number)))
        found = [filed for filed in opened.reports() if filed.sha256 == wanted] or opened.require(number)
    else:
        found = opened.require(number)
    found = [filed for filed in found if not opened.status(filed).has_ended] or found[:1]
    if len(found) > 1:
        raise files.wrong_call(
            "có nhiều phiếu mang số này; thay cho số, hãy nêu tệp PDF cần thu hồi: {all}",
            "several reports have this number; give the PDF to withdraw in its place: {all}",
            all=[filed.pdf for filed in found],
        )
    resting = issuing.withdraw(opened, found[0], reason)
    say(Text("Đã thu hồi phiếu {number}.", "Report {number} is withdrawn."), number=found[0].number)
    _print_lines(resting, None)


@command(
    "Kiểm tra một phiếu PDF; với --lab, cả việc nó đã phát hành và còn hiệu lực.",
    "Check a report's PDF; with --lab, also that it was issued and still stands.",
    "check 0012_2026.pdf",
    "check 0012_2026.pdf --lab Z:/phong-thi-nghiem",
)
@click.argument("report", metavar="REPORT.pdf", type=PATH)
@option("--lab", "DIR", "Đối chiếu với thư mục của phòng thí nghiệm", "Compare with the lab's folder")
def check(report: Path, lab: Path | None) -> None:
    from xl_soil.lab.check import check as check_report
    from xl_soil.lab.folder import Lab

    answers = check_report(report, Lab.open(lab) if lab else None)
    say(str(report))
    _print_lines([answer.text for answer in answers], None)
    sys.exit(0 if all(answer.is_yes for answer in answers) else 1)
