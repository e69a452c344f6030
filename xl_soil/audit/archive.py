"""Audits files and folders into one report. The command and the menus call this."""

import contextlib
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from xl_soil import files
from xl_soil.audit import report, wording
from xl_soil.audit.audit import Job, audit_file
from xl_soil.audit.copies import add_copies
from xl_soil.audit.findings import FileAudit, Finding, Kind, Taken
from xl_soil.engine import grids
from xl_soil.files import pool
from xl_soil.files.excerpt import first_few
from xl_soil.files.finding import HOLDS_NO_RECORDS
from xl_soil.headings import lab_map
from xl_soil.language import Language, Text

_NOTHING = Text(
    "KHÔNG soát được kết quả nào. Điều này không có nghĩa là các bảng tính đều đúng.",
    "NOTHING was checked. This does not mean that the sheets are right.",
)
_TOTALS = Text(
    "Đã ghi {path}. Kết quả đã soát: {checked}; sai khác: {wrong}; không kiểm tra được: {unchecked}",
    "Wrote {path}. Results checked: {checked}; differing: {wrong}; not checked: {unchecked}",
)
_MORE = Text("… và {count} ô nữa", "… and {count} more cell(s)")
_FALSE_PASSES = Text("điểm ghi Đạt mà không đạt", "false passes")
_UNCHECKED_VERDICTS = Text("K và kết luận chưa soát được", "K values and verdicts not checked")
_ALSO: dict[Kind, Text] = {
    "copied": Text("số liệu chép lại", "copied readings"),
    "unsure": Text("cần xem lại", "to be looked at"),
    "alike": Text("số liệu giống nhau", "same readings"),
    "unused": Text("cột số không soát", "other columns of numbers"),
    "note": Text("ghi chú", "notes"),
}
_IDLE_KEYS = Text(
    "Lỗi: {path}: không có tác dụng trên trang nào: {keys}; hãy sửa hoặc xoá",
    "Error: {path}: no effect on any sheet: {keys}; correct or remove",
)
_NOT_MARKED = Text("{path}: không có bản đánh dấu: {why}", "{path}: no marked copy: {why}")
_MARKED = Text("Bản sao có đánh dấu: {count}, trong {path}.", "Marked copies: {count}, in {path}.")
_DRAFTED = Text("Bản nháp cho --map: {count}, trong {path}.", "Drafted maps: {count}, in {path}.")


@dataclass
class ArchiveResult:
    path: Path
    audits: list[FileAudit]
    errors: list[Text] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)

    @property
    def checked(self) -> int:
        return sum(audit.checked for audit in self.audits)

    @property
    def counts(self) -> Counter[Kind]:
        return Counter(finding.kind for audit in self.audits for finding in audit.findings)

    @property
    def status(self) -> int:
        accuses = self.counts["wrong"] or self.counts["copied"]
        return int(bool(accuses or self.errors or not self.checked or any(a.failed for a in self.audits)))

    def lines(self, language: Language) -> list[str]:
        """Return what to tell the user. A right archive gets one line, and notes stay in the report."""
        urgent = [pair for pair in report.by_urgency(self.audits) if pair[1].kind not in ("note", "unused")]
        shown, more = first_few(urgent, self.path)
        lines = [text.say(language) for text in [_NOTHING] * (not self.checked) + self.errors]
        for path, found in shown:
            place = ", ".join(filter(None, [str(path), "!".join(filter(None, [found.sheet, found.cell]))]))
            lines.append(f"{place}: {wording.described(found, language)}")
            lines += (
                f"    {f'{each.sheet}!' * (each.sheet != found.sheet)}{each.cell}: "
                + wording.described(each, language)
                for each in found.consequences[:3]
            )
            lines += [f"    {_MORE.fill(count=len(found.consequences) - 3).say(language)}"] * (
                len(found.consequences) > 3
            )
        counts = self.counts
        totals = _TOTALS.fill(
            path=self.path, checked=self.checked, wrong=counts["wrong"], unchecked=counts["unchecked"]
        )
        others = {
            _FALSE_PASSES: sum(audit.false_passes for audit in self.audits),
            _UNCHECKED_VERDICTS: sum(audit.unchecked_verdicts for audit in self.audits),
            **{text: counts[kind] for kind, text in _ALSO.items()},
        }
        also = "".join(f"; {text.say(language)}: {count}" for text, count in others.items() if count)
        return [
            *lines,
            *(text.say(language) for text in more + self.remarks),
            f"{totals.say(language)}{also}.",
        ]


def audit_paths(
    paths: Sequence[Path],
    out: Path,
    language: Language = "vi",
    *,
    maps: Sequence[Path] = (),
    marked: Path | None = None,
    drafts: Path | None = None,
    progress: Callable[[Iterable[Any], int], Iterable[Any]] = lambda items, total: items,
) -> ArchiveResult:
    """Writes the report `out`, and if asked, marked copies and drafted maps into their folders."""
    files.require_suffix(out, ".xlsx", ".csv")
    loaded = {path: lab_map.load(path) for path in maps}
    for folder in filter(None, [marked, drafts]):
        files.require_folder(folder)
    found = files.find_files(paths, grids.SUFFIXES, out)
    entries = [entry for entry in found if not entry.passed_over]
    copies = [marked / entry.relative for entry in entries] if marked else []
    files.protect_originals([*(entry.path for entry in entries), *maps], [out, *copies])
    audits = list(progress(_audits(entries, maps, bool(drafts)), len(entries)))
    add_copies(audits)
    others = [_passed_over(entry.path, entry.passed_over) for entry in found if entry.passed_over]
    outcome = ArchiveResult(out, audits + others)
    outcome.errors += _idle_keys(loaded, outcome.audits)
    outcome.remarks += report.write(out, outcome.audits, language)
    for folder in filter(None, [marked, drafts]):
        files.mark_as_output(folder, paths)
    if marked:
        _write_marked(outcome, marked, zip(audits, copies, strict=True), language)
    if drafts:
        _write_drafts(outcome, drafts, zip(audits, entries, strict=True))
    return outcome


def _passed_over(path: Path, why: Text) -> FileAudit:
    """A photograph is only listed, but a workbook in another format may hold results."""
    if why in HOLDS_NO_RECORDS:
        return FileAudit(path, taken=[Taken("", "", "", why)])
    return FileAudit(path, findings=[Finding("unchecked", "", "", [why])])


def _audits(entries: Sequence[files.Entry], maps: Sequence[Path], drafts: bool) -> Iterator[FileAudit]:
    jobs = [Job(entry.path, maps, drafts) for entry in entries if entry.wanted]
    with contextlib.closing(pool.each(audit_file, jobs)) as outcomes:
        for entry in entries:
            done = files.Refusal(entry.failure) if entry.failure else next(outcomes)
            if isinstance(done, files.Refusal):
                done = FileAudit(
                    entry.path, failed=True, findings=[Finding("unchecked", "", "", [done.text])]
                )
            yield done


def _idle_keys(maps: dict[Path, lab_map.LabMap], audits: Sequence[FileAudit]) -> Iterator[Text]:
    used = set().union(*(audit.map_keys for audit in audits))
    for path, each in maps.items():
        names = [*each.columns, *each.cells, *each.values]
        kinds = {name: each.form.fields[name].quantity.kind for name in names}
        if idle := [
            name
            for name in names
            if kinds[name] in ("number", "truth", "choice") and (path, name) not in used
        ]:
            yield _IDLE_KEYS.fill(path=path, keys=", ".join(idle))


def _write_marked(
    outcome: ArchiveResult, folder: Path, targets: Iterable[tuple[FileAudit, Path]], language: Language
) -> None:
    from xl_soil.audit.marked import marked_copy

    written: set[Path] = set()
    for audit, target in targets:
        marks = (found for found in audit.findings if found.cell and found.kind != "unused")
        if findings := [each for found in marks for each in found.with_consequences()]:
            while target in written:  # files of one name from different folders
                target = target.with_stem(f"{target.stem}+")
            try:
                outcome.remarks += files.write_output(
                    target, marked_copy(files.read(audit.path), findings, language)
                ).remarks
                written.add(target)
            except files.Refusal as error:
                outcome.remarks.append(_NOT_MARKED.fill(path=audit.path, why=error.text))
    outcome.remarks += [_MARKED.fill(count=len(written), path=folder)] * bool(written)


def _write_drafts(
    outcome: ArchiveResult, folder: Path, audited: Iterable[tuple[FileAudit, files.Entry]]
) -> None:
    count = 0
    for audit, entry in audited:
        for sheet, text in audit.drafts.items():
            name = " ".join(filter(None, [entry.relative.name, re.sub(r'[<>"|]', "_", sheet)]))
            outcome.remarks += files.write_output(
                folder / entry.relative.with_name(f"{name}.toml"), text.encode()
            ).remarks
            count += 1
    outcome.remarks.append(_DRAFTED.fill(count=count, path=folder))
