"""Prints what was found in workbooks."""

from collections.abc import Iterable, Iterator

from xl_soil.cli import console
from xl_soil.cli.console import say, shown
from xl_soil.files import at
from xl_soil.forms import FORMS
from xl_soil.language import Text
from xl_soil.numerals import round_half_away
from xl_soil.quantity import Quantity
from xl_soil.records.results import FileResult, FormSheet

_KINDS = {
    "error": Text("LỖI", "ERROR"),
    "doubt": Text("CẦN KIỂM TRA", "CHECK"),
    "confirmed": Text("đã xác nhận", "confirmed"),
    "note": Text("ghi chú", "note"),
    "not_recalculated": Text("KHÔNG TÍNH LẠI, giữ giá trị cũ", "NOT RECALCULATED, stored value kept"),
}
_NOTICE = Text("{kind}: {text}", "{kind}: {text}")
_CHANGED = Text("{place} thay đổi: {old} → {new}", "{place} changed: {old} → {new}")
_LEFT_OUT = Text(
    "KHÔNG XUẤT trang “{sheet}” vì các lỗi trên", "Sheet “{sheet}” is LEFT OUT, for the errors above"
)


def print_recalculations(reports: Iterable[FileResult]) -> bool:
    """Print each report and the totals. Return whether every file was done."""
    done = failed = changed = troubled = 0
    for report in opened(reports):
        if print_problems(report, with_results=True):
            done, changed = done + 1, changed + len(report.changes)
            troubled += any(notice.is_fault for notice in report.notices)
        else:
            failed += 1
    totals = Text(
        "Tệp đã tính: {done} (có ô lỗi hoặc không tính lại: {troubled}). Tệp không xử lý được: {failed}. "
        "Giá trị thay đổi: {changed}.",
        "Files computed: {done} (with errors or kept cells: {troubled}). Files failed: {failed}. "
        "Values changed: {changed}.",
    )
    say(totals, done=done, troubled=troubled, failed=failed, changed=changed)
    return not failed


def opened(reports: Iterable[FileResult]) -> Iterator[FileResult]:
    """Yield the files that were done or that failed. Then print those that were passed over."""
    others = []
    for report in reports:
        if report.passed_over:
            others.append((report.path, report.passed_over))
        else:
            yield report
    console.passed_over(others)


def print_problems(report: FileResult, with_results: bool = False) -> bool:
    """Print one file's problems. Return whether it could be read."""
    if report.failure:
        console.complain(at(report.path, report.failure))
        return False
    say(f"{report.path} → {report.written}" if report.written else str(report.path))
    for remark in report.remarks:
        say(remark, 2)
    if with_results:
        _print_results(report)
    for notice in report.notices:
        text = _NOTICE.fill(kind=_KINDS[notice.kind], text=notice.text)
        say(at(f"{report.path.name}, {notice.place}", text), 2)
    for sheet in report.left_out:
        say(_LEFT_OUT, 2, sheet=sheet)
    return True


def _print_results(report: FileResult) -> None:
    for form in report.forms:
        sample = form.values.get("sample")
        say(f"[{form.sheet}] {shown(sample) if sample and not isinstance(sample, list) else ''}".rstrip(), 2)
        for line in _result_lines(form):
            say(line, 4)
    for place, value in report.own_results:
        say(f"{place} = {shown(value)}", 2)
    if report.own_results and report.computed > len(report.own_results):
        say(Text("Tổng số ô đã tính: {n}", "Cells computed in all: {n}"), 2, n=report.computed)
    for sheet, cell, old, new in report.changes:
        old_text, new_text = (shown(old), shown(new)) if shown(old) != shown(new) else (str(old), str(new))
        say(_CHANGED, 2, place=f"{sheet}!{cell}", old=old_text, new=new_text)


def _result_lines(sheet: FormSheet) -> Iterable[str]:
    form = FORMS[sheet.form_id]
    for name in form.results:
        quantity = form.fields[name].quantity
        if items := sheet.filled(name):
            label = " ".join(filter(None, [quantity.label.say(console.language), quantity.symbol]))
            values = "; ".join(_as_on_the_form(item, quantity) for item in items)
            yield f"{label} = {values} {quantity.unit}".rstrip()


def _as_on_the_form(value: object, quantity: Quantity) -> str:
    if not isinstance(value, float) or not quantity.format.startswith("0"):
        return shown(value)
    decimals = len(quantity.format.partition(".")[2].partition("E")[0])
    digits = (
        f"{value:.{decimals}e}"
        if "E" in quantity.format
        else f"{round_half_away(value, decimals):.{decimals}f}"
    )
    return digits.replace(".", ",") if console.language == "vi" else digits
