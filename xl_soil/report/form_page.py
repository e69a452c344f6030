"""A document as the page of its report: letterhead, statements, the form's blocks, notes and signatures."""

from collections import defaultdict
from collections.abc import Iterator

from xl_soil.forms import letterhead
from xl_soil.forms.findings import Finding
from xl_soil.forms.model import DATE_LINE, items_of
from xl_soil.language import Text
from xl_soil.records.computed import Computed
from xl_soil.report import figures
from xl_soil.report.document import Document
from xl_soil.report.form_blocks import FormBlocks
from xl_soil.report.notation import Rich
from xl_soil.report.pieces import Pair, Piece, Writer, typed
from xl_soil.report.values import PrintedValues

_REPORT = Text("Phiếu kết quả thí nghiệm", "Test report")
_RETEST = Text("Phiếu kết quả thử lại", "Retest report")
_WORKSHEET = Text("Phiếu ghi số liệu", "Worksheet")
_NUMBER, _ISSUED_ON = Text("Số phiếu", "Report no."), Text("Ngày phát hành", "Issued")
_NOT_ISSUED = Text("CHƯA PHÁT HÀNH", "NOT ISSUED")
_NOT_ISSUED_MEANS = Text(
    "CHƯA PHÁT HÀNH: chỉ là bản xem trước",
    "NOT ISSUED: a preview only",
)
_IN_DOUBT = Text("CẦN KIỂM TRA", "CHECK READINGS")
_IN_DOUBT_MEANS = Text(
    "CẦN KIỂM TRA: phiếu còn số liệu đáng ngờ hoặc còn thiếu. Chưa dùng kết quả này khi chưa kiểm tra lại.",
    "CHECK READINGS: some readings are doubtful or missing. Do not use the results until they are checked.",
)
_UNFINISHED = Text(
    "Thí nghiệm chưa hoàn thành: còn thiếu số liệu", "The test is unfinished: readings are missing"
)
_NO_RESULT = Text("Chưa có: {results}.", "Not yet known: {results}.")
_REPLACES = Text("Phiếu này thay thế phiếu số {number}", "This report replaces report no. {number}")
_REASON = Text("Lý do", "Reason")
_ON_POINTS = Text("Điểm {lines}: {text}", "Point {lines}: {text}")
_ON_LINES = Text("Dòng {lines}: {text}", "Line {lines}: {text}")
_REMARKS = Text("Ghi chú", "Remarks")
_VALIDITY = Text("Kết quả chỉ có giá trị cho mẫu thử", "The results relate only to the sample tested")


def page_of(document: Document) -> Piece:
    """Return the report of a document, as data for `page.typ`."""
    computed, writer = Computed(document.record), Writer(document.languages)
    form, readings = computed.form, document.record.readings
    lab = document.letterhead if any(document.letterhead) else letterhead.typed_in(readings)
    values = PrintedValues(computed, writer)
    left_out = ["remarks", *form.signers]
    if readings.get("laboratory") in (lab.name, lab.code):
        left_out.append("laboratory")
    for block in form.blocks:
        names = [item.name for item in items_of(block)]
        if "water_band" in names and not computed.is_doubtful:  # the sentences of `form.rules` state these
            left_out += names
    blocks = FormBlocks(values, writer, left_out)

    def text_of(name: str) -> str:
        value = readings.get(name, "")
        return figures.as_typed(value, writer.language) if isinstance(value, float) else typed(str(value))

    notes: list[Rich | None] = [text_of("remarks")] if text_of("remarks") else []
    notes += map(writer.note, [*_sentences(computed, withholding=False), *document.notes])
    notes += [None, None] if computed.is_blank else []
    signed_at = text_of("signed_at").removeprefix(DATE_LINE)
    signers = [(role, text_of(name)) for name, role in form.signers.items()]
    pieces = [
        *_statements(document, computed, values.unfinished(), writer),
        *blocks.pieces(form.rules(computed.values)),
        *([writer.notes(_REMARKS, notes)] if notes else []),
        writer.signatures(signers, signed_at, _VALIDITY),
    ]
    issue = document.issue
    number = typed(issue.number) if issue else text_of("report_no")
    identity = [Pair(_NUMBER, number or None)] if number or computed.is_blank else []
    identity += [Pair(_ISSUED_ON, figures.day(issue.date))] if issue else []
    footer = [number and f"{writer.say(_NUMBER)} {number}", writer.say(form.standard)]
    return writer.page(
        lab,
        form.title,
        "" if "test_method" in readings else writer.label(form.standard, "beside"),
        identity,
        pieces,
        "  ·  ".join([*filter(None, footer), f"xl-soil {typed(document.version)}"]),
        blocks.width,
        _WORKSHEET if computed.is_blank else _RETEST if values.only_retests else _REPORT,
        _IN_DOUBT if computed.is_doubtful else _NOT_ISSUED if _is_a_preview(document, computed) else None,
    )


def _statements(
    document: Document, computed: Computed, missing: list[Text], writer: Writer
) -> Iterator[Piece]:
    """Yield what a reader must know before the figures: doubts, gaps, a preview, a replacement."""
    if doubts := list(_sentences(computed, withholding=True)):
        yield writer.banner(_IN_DOUBT_MEANS, doubts, warns=True)
    elif missing:
        yield writer.banner(_UNFINISHED, [_NO_RESULT.fill(results=missing)], warns=True)
    if _is_a_preview(document, computed):
        yield writer.banner(_NOT_ISSUED_MEANS, warns=True)
    if old := document.issue and document.issue.replaces:
        reason = [writer.label(_REASON, "beside"), ": ", typed(old.reason)]
        changes = [["– ", writer.note(change)] for change in old.changes]
        yield writer.banner(_REPLACES.fill(number=old.number), [reason, *changes])


def _is_a_preview(document: Document, computed: Computed) -> bool:
    return document.not_issued and not document.issue and not computed.is_blank


def _sentences(computed: Computed, withholding: bool) -> Iterator[Text]:
    """Yield each doubt, or else each note, once, with the lines of the table that it concerns."""
    lines: defaultdict[Text, list[int]] = defaultdict(list)
    for line, finding in computed.findings:
        if finding.withholds == withholding:
            lines[_sentence(finding)] += [line + 1] if computed.form.fields[finding.field].rows else []
    on_lines = _ON_POINTS if computed.form.is_a_layer else _ON_LINES
    for text, numbers in lines.items():
        yield on_lines.fill(lines=", ".join(map(str, sorted(set(numbers)))), text=text) if numbers else text


def _sentence(finding: Finding) -> Text:
    """The code that confirms a doubt is for the technician, and not for the client."""
    return finding.text if finding.confirmed else finding.problem.text
