"""An audit's findings as a table, and as lines to read."""

from collections.abc import Sequence
from pathlib import Path

from xl_soil import files
from xl_soil.audit.findings import NOT_CHECKED, READ_HEADERS, FileAudit, Finding, Kind, in_words
from xl_soil.language import Language, Text, show

_HEADINGS = {
    "file": Text("Tệp", "File"),
    "sheet": Text("Trang", "Sheet"),
    "cell": Text("Ô", "Cell"),
    "sample": Text("Số hiệu mẫu", "Sample"),
    "quantity": Text("Đại lượng", "Quantity"),
    "unit": Text("Đơn vị", "Unit"),
    "recorded": Text("Đã ghi", "Recorded"),
    "right": Text("Tính lại", "Right"),
    "difference": Text("Chênh lệch", "Difference"),
    "verdict": Text("Kết luận thay đổi", "Changed verdict"),
    "cause": Text("Nguyên nhân", "Cause"),
    "kind": Text("Loại", "Kind"),
    "cells_used": Text("Tính từ các ô", "Cells used"),
}
_READ_HEADINGS = (
    _HEADINGS["file"],
    _HEADINGS["sheet"],
    Text("Các ô", "Cells"),
    Text("Tiêu đề trên bảng", "Heading on the sheet"),
    Text("Được hiểu là", "Taken for"),
    Text("Được soát theo", "Checked against"),
)
_READ_SHEET = Text("Cách đọc", "How it was read")
KINDS: dict[Kind, Text] = {
    "wrong": Text("Sai", "Wrong"),
    "copied": Text("Số liệu chép lại", "Copied readings"),
    "unsure": Text("Cần xem lại", "To be looked at"),
    "alike": Text("Số liệu giống nhau", "Same readings"),
    "unchecked": NOT_CHECKED,
    "unused": Text("Cột không soát", "Column not checked"),
    "note": Text("Ghi chú", "Note"),
}
_DIFFERS = Text("{label}: đã ghi {recorded}, tính lại {right}", "{label}: recorded {recorded}, right {right}")
_WOULD_BE = Text(
    "đã ghi {recorded}, theo tiêu chuẩn là {right}", "recorded {recorded}, by the standard {right}"
)


def by_urgency(audits: Sequence[FileAudit]) -> list[tuple[Path, Finding]]:
    """Fill that passed and should have failed comes first, then the other changed verdicts."""
    kinds = list(KINDS)

    def urgency(found: Finding) -> tuple[int, int, bool]:
        return (
            kinds.index(found.kind),
            (False, True, None).index(found.verdict),
            not isinstance(found.right, bool),
        )

    findings = [(audit.path, finding) for audit in audits for finding in audit.findings]
    return sorted(findings, key=lambda pair: urgency(pair[1]))


def described(found: Finding, language: Language) -> str:
    """One finding in a sentence, without its place."""
    if found.kind != "wrong":
        return f"{KINDS[found.kind].say(language)}: {_cause(found, language)}"
    recorded, right = (in_words(value, language) for value in (found.recorded, found.right))
    said = _DIFFERS.fill(label=found.label, recorded=recorded, right=right).say(language)
    return "; ".join(filter(None, [said, found.verdict_change(language), _cause(found, language)]))


def _cause(found: Finding, language: Language) -> str:
    """Only an accusation fills the report's `right`, so any other kind gives its figures here."""
    causes = list(found.causes)
    if found.kind != "wrong" and found.right is not None:
        recorded, right = (in_words(value, language) for value in (found.recorded, found.right))
        causes.append(_WOULD_BE.fill(recorded=recorded, right=right))
    return show(causes, language)


def _row(file: Path, found: Finding, language: Language, in_full: bool) -> Sequence[object]:
    recorded, right = found.recorded, found.right if found.kind == "wrong" else None
    return (
        str(file),
        found.sheet,
        found.cell,
        found.sample,
        found.label.say(language),
        found.unit,
        in_words(recorded, language),
        in_words(right, language),
        recorded - right if isinstance(recorded, float) and isinstance(right, float) else None,
        found.verdict_change(language) if found.kind == "wrong" else "",
        _cause(found, language),
        KINDS[found.kind].say(language) if in_full else found.kind,
        found.used,
    )


def beside(path: Path) -> Path:
    """A CSV file has one table, so what was taken for what goes into a second."""
    return path.with_name(f"{path.stem}-read.csv")


def write(path: Path, audits: Sequence[FileAudit], language: Language) -> list[Text]:
    """The answer is what the user must be told of the writing."""
    import pandas as pd  # the workers, which import this module, have no use for it

    from xl_soil.files.formats import table_writer

    in_full = path.suffix.lower() == ".xlsx"
    found = pd.DataFrame(
        [_row(file, finding, language, in_full) for file, finding in by_urgency(audits)],
        columns=[text.say(language) for text in _HEADINGS.values()] if in_full else list(_HEADINGS),
        dtype=object,
    )
    read = pd.DataFrame(
        [
            (str(audit.path), each.sheet, each.cells, each.heading, each.label.say(language), each.sources)
            for audit in audits
            for each in audit.taken
        ],
        columns=[text.say(language) for text in _READ_HEADINGS] if in_full else list(READ_HEADERS),
        dtype=object,
    )
    if in_full:
        return table_writer.write(
            path, {"audit": found, _READ_SHEET.say(language): read}, title=files.REPORT_MARK
        ).remarks
    return (
        table_writer.write(path, {"audit": found}).remarks
        + table_writer.write(beside(path), {"read": read}).remarks
    )
