"""Checks a report's PDF against the record inside it, and against the lab's folder."""

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from xl_soil import files
from xl_soil.catalogue import VERSION
from xl_soil.lab import changes, readings
from xl_soil.lab.filed import Filed, checksum
from xl_soil.lab.folder import Lab
from xl_soil.language import Text
from xl_soil.records.computed import Computed
from xl_soil.report.document import Document
from xl_soil.report.pdf import documents_in, typeset

_YES, _NO = Text("ĐÚNG: {text}", "YES: {text}"), Text("KHÔNG: {text}", "NO: {text}")
_UNKNOWN = Text("CHƯA KẾT LUẬN ĐƯỢC: {text}", "CANNOT TELL: {text}")
_SAME = Text(
    "tính lại từ số liệu đính kèm cho ra đúng tệp này, từng byte",
    "working the attached record out again gives this very file, byte for byte",
)
_DIFFERENT = Text(
    "tệp khác với phiếu tính lại từ số liệu đính kèm: nó đã bị sửa, ký số, hoặc lưu lại bằng phần mềm khác",
    "this file is not what its attached record gives: it was edited, signed, or saved by another program",
)
_OTHER_VERSION = Text(
    "phiếu do xl-soil {version} lập, còn bản {own} trình bày khác; hãy dùng bản đó, hoặc đối chiếu với "
    "thư mục của phòng thí nghiệm (--lab)",
    "xl-soil {version} made this report, and {own} lays it out differently; use that version, or compare "
    "with the lab's folder (--lab)",
)
_SAME_RESULTS = Text(
    "phiếu do xl-soil {version} lập; bản {own} tính lại ra cùng các kết quả chính",
    "xl-soil {version} made this report; {own} works out the same main results",
)
_OTHER_RESULTS = Text(
    "phiếu do xl-soil {version} lập; bản {own} tính ra kết quả khác: {changes}",
    "xl-soil {version} made this report; {own} works out other results: {changes}",
)
_ONLY_EXPORTED = Text(
    "tệp này chỉ được xuất ra, chưa được phát hành", "this file was only exported, not issued"
)
_ISSUED = Text(
    "đây đúng là tệp đã phát hành với số {number}, ngày {day}", "this is the file issued as {number} on {day}"
)
_NOT_ISSUED = Text("sổ phiếu không có phiếu số {number}", "the register has no report {number}")
_OTHER_FILE = Text(
    "tệp đã phát hành với số {number} là một tệp khác", "the file issued as {number} is another one"
)
_STATUS = Text("phiếu {number} {status}", "report {number}: {status}")
_RESTS = Text(
    "Lưu ý: γmax của phiếu này lấy từ phiếu {number}, nay {status}",
    "Note: this report takes its γmax from report {number}, which was {status}",
)
_BEARS = Text("Tệp ghi số phiếu {number}.", "The file bears the number {number}.")
_KNOWN_TO_HAVE_ENDED = Text(
    "CHÚ Ý: theo thư mục mà máy này đã chọn, phiếu này {status}.",
    "WARNING: this PC's lab folder says that the report was {status}.",
)
_LIMITS = Text(
    "Việc kiểm tra này không chứng minh được các số đo là thật, hay ai đã ký.",
    "This check cannot prove that the readings are true, or who signed.",
)
_WITHOUT_FOLDER = Text(
    "Không có thư mục của phòng thí nghiệm (--lab) thì cũng không biết được phiếu đã phát hành và còn "
    "hiệu lực hay không: ai có xl-soil cũng lập được một tệp như vậy.",
    "Without the lab's folder (--lab), it cannot tell whether the report was issued and still stands: "
    "anyone who has xl-soil can make such a file.",
)


class Answer(NamedTuple):
    is_yes: bool
    text: Text


def check(path: Path, lab: Lab | None) -> list[Answer]:
    """Return an answer to each question, followed by remarks. A remark counts as a yes."""
    with files.naming(path):
        data = files.read(path)
        documents = documents_in(data)
        is_same = _typesets_as(documents, data)
    document = documents[0]
    numbered = lab.numbered(document.issue.number) if lab and document.issue else []
    filed = next((filed for filed in numbered if filed.sha256 == checksum(data)), None)
    answers = [_answer(True, _SAME) if is_same else _why_different(document, filed)]
    if lab:
        answers += _in_the_folder(lab, document, filed, bool(numbered))
    elif document.issue:
        answers.append(Answer(True, _BEARS.fill(number=document.issue.number)))
        answers += [Answer(True, text) for text in _ended_in_own_lab(document.issue.number, checksum(data))]
    else:
        answers.append(Answer(True, Text("Lưu ý: {text}", "Note: {text}").fill(text=_ONLY_EXPORTED)))
    return [*answers, Answer(True, _LIMITS), *[Answer(True, _WITHOUT_FOLDER)] * (not lab)]


def _typesets_as(documents: list[Document], data: bytes) -> bool:
    try:
        return typeset(*documents) == data
    except (RuntimeError, ValueError, TypeError, OSError, ArithmeticError):  # an attachment that was edited
        return False


def _why_different(document: Document, filed: Filed | None) -> Answer:
    versions = {"version": document.version, "own": VERSION}
    if not filed and document.version == VERSION:
        return _answer(False, _DIFFERENT)
    if not filed:
        return Answer(False, _UNKNOWN.fill(text=_OTHER_VERSION.fill(**versions)))
    if changed := list(changes.in_results(filed.results, Computed(document.record))):
        return _answer(False, _OTHER_RESULTS.fill(changes=changed, **versions))
    return _answer(True, _SAME_RESULTS.fill(**versions))


def _in_the_folder(lab: Lab, document: Document, filed: Filed | None, has_number: bool) -> Iterator[Answer]:
    if not document.issue:
        yield _answer(False, _ONLY_EXPORTED)
    elif not filed:
        yield _answer(False, (_OTHER_FILE if has_number else _NOT_ISSUED).fill(number=document.issue.number))
    else:
        yield _answer(True, _ISSUED.fill(number=filed.number, day=readings.shown(filed.issued.date())))
        status = lab.status(filed)
        yield _answer(status.stands, _STATUS.fill(number=filed.number, status=status.text))
        for cited in lab.ended_sources(filed):
            yield Answer(True, _RESTS.fill(number=cited.number, status=lab.status(cited).text))


def _ended_in_own_lab(number: str, sha256: str) -> list[Text]:
    """Return a warning if this PC's folder, which was not asked, knows that the report has ended."""
    with contextlib.suppress(files.Refusal):  # no folder is chosen, or it is out of reach
        lab = Lab.open()
        statuses = (lab.status(filed) for filed in lab.numbered(number) if filed.sha256 == sha256)
        return [_KNOWN_TO_HAVE_ENDED.fill(status=status.text) for status in statuses if status.has_ended]
    return []


def _answer(is_yes: bool, text: Text) -> Answer:
    return Answer(is_yes, (_YES if is_yes else _NO).fill(text=text))
