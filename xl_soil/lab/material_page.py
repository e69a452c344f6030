"""Lays out a material's page with the pieces of a report."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from xl_soil import files
from xl_soil.catalogue import VERSION
from xl_soil.forms import letterhead
from xl_soil.forms.sheets.grading import CHART, ENVELOPE_RULE
from xl_soil.lab.jobs import Envelope
from xl_soil.lab.material import TESTS, Material, Report
from xl_soil.lab.material_names import SYSTEMS, curve_of
from xl_soil.lab.numbers import as_text, file_name
from xl_soil.language import Text
from xl_soil.report import charts, figures, tables
from xl_soil.report.charts import Series
from xl_soil.report.pdf import typeset_pages
from xl_soil.report.pieces import PORTRAIT, Pair, Piece, Writer, typed
from xl_soil.report.tables import Column
from xl_soil.report.values import PrintedValues

_TITLE = Text("Tổng hợp kết quả thí nghiệm vật liệu", "Test results of a material")
_SIZE_AXIS, _PASSING_AXIS = Text("Cỡ hạt (mm)", "Particle size"), Text("Lọt sàng (%)", "Passing")
_NUMBER = Text("Số phiếu", "Report")
_APPROVED = Text("VẬT LIỆU ĐƯỢC CHẤP THUẬN: {name}, ngày {day}", "MATERIAL APPROVED: {name}, on {day}")
_NAME_BY = Text("Tên theo {system}", "Name by {system}")
_RESTS_ON = Text("{name} ({system}): theo phiếu {numbers}.", "{name} ({system}): from reports {numbers}.")
_SIEVE = Text("{size} mm: {low}–{high}", "{size} mm: {low}–{high}")
_ENVELOPE = Text("Đường bao, % lọt sàng: {sieves}. {rule}", "Envelope, % passing: {sieves}. {rule}")
_BASIS = Text(
    "Tên theo 22 TCN 02-71 dùng giới hạn chảy bằng chùy. USCS và AASHTO dùng giới hạn chảy bằng đĩa và phần "
    "hạt dưới 75 mm, coi đất là vô cơ.",
    "22 TCN 02-71 takes the cone's liquid limit. USCS and AASHTO take the cup's and the part finer than "
    "75 mm, for an inorganic soil.",
)
_VALIDITY = Text(
    "Tổng hợp các phiếu còn hiệu lực, không thay cho các phiếu đó",
    "A summary of the standing reports, which it does not replace",
)
_SIGNERS = {
    "checked_by": Text("Người kiểm tra", "Checked by"),
    "approved_by": Text("Trưởng phòng thí nghiệm", "Head of laboratory"),
}
_APPROVER = Text("Người chấp thuận vật liệu", "Material approved by")


def write_page(
    material: Material, day: dt.date, approved_by: str = "", path: Path | None = None
) -> files.Written:
    """Write the page as a PDF. An approval gets a dated file name, so that it is not overwritten."""
    approver = as_text(approved_by)
    if path:
        files.require_suffix(path, ".pdf")
        if path.resolve().is_relative_to(material.lab.reports_folder.resolve()):
            raise files.wrong_call(
                "{path}: thư mục này chỉ dành cho các phiếu đã phát hành; hãy chọn nơi ghi khác",
                "{path}: this folder is for issued reports alone; choose another output",
                path=path,
            )
    pdf = _typeset(material, day, approver)
    approval = f" chap-thuan {day}" if approver else ""
    name = f"vat-lieu {file_name('/'.join(filter(None, material.id)))}{approval}"
    return files.write_output(path or material.lab.output(name).with_suffix(".pdf"), pdf)


def _typeset(material: Material, day: dt.date, approver: str) -> bytes:
    """Return the PDF. Refuse to print an approval while there is an objection."""
    writer = Writer("vi+en")
    objections, missing = list(material.objections()), list(material.missing())
    if approver and objections:
        raise files.refusal(
            "không ghi chấp thuận được. {why}",
            "the approval cannot be printed. {why}",
            why=Text(*map(" ".join, zip(*objections, strict=True))),
        )
    pieces = [writer.pairs(list(_heading(material)))]
    if approver:
        pieces.append(writer.banner(_APPROVED.fill(name=approver, day=figures.day(day))))
    if objections:
        pieces.append(writer.banner(Text("CẦN XEM XÉT", "TO BE RESOLVED"), objections, warns=True))
    verdicts = [(Text("Cấp phối so với đường bao", "Grading envelope"), material.verdict)]
    names = [Pair(_NAME_BY.fill(system=system), material.names_by(system) or "—") for system in SYSTEMS]
    pieces.append(writer.results(names, verdicts if material.verdict else [], _chart(material, writer)))
    if missing:
        pieces.append(writer.banner(Text("Còn thiếu", "Missing"), missing))
    for number, test in enumerate((test for test in TESTS if material.reports_on(*TESTS[test])), start=1):
        pieces.append(writer.heading(test, number))
        pieces += (_table(reports, writer) for id_ in TESTS[test] if (reports := material.reports_on(id_)))
    notes = [
        *_sources_of_names(material),
        _BASIS,
        *_rules(material),
        *material.hints(),
    ]
    signers = [(role, _from_heading(material, name)) for name, role in _SIGNERS.items()]
    pieces += [
        writer.small_print(list(map(writer.note, notes))),
        writer.signatures([*signers, (_APPROVER, approver)], "", _VALIDITY),
    ]
    identity = [Pair(Text("Ngày tổng hợp", "As of"), figures.day(day))]
    footer = f"{typed(str(material.id))}  ·  xl-soil {VERSION}"
    return typeset_pages([writer.page(_letterhead(material), _TITLE, "", identity, pieces, footer)])


def _from_heading(material: Material, name: str) -> str:
    """Return a line of the job's heading, or else what the reports have there, if they agree."""
    if material.job and (value := material.job.heading.get(name)):
        return as_text(value)
    values = _distinct(material, name)
    return values[0] if len(values) == 1 else ""


def _distinct(material: Material, name: str) -> list[str]:
    values = (as_text(report.filed.record.readings.get(name)) for report in material.reports)
    return list(dict.fromkeys(filter(None, values)))


def _letterhead(material: Material) -> letterhead.Letterhead:
    own = letterhead.load()
    lines = (_from_heading(material, f"lab_{line}") for line in ("name", "address", "code"))
    return own if any(own) else letterhead.Letterhead(next(lines), next(lines), next(lines))


def _heading(material: Material) -> Iterator[Pair]:
    lines = {
        Text("Vật liệu", "Material"): material.id.name,
        Text("Công trình", "Project"): _from_heading(material, "project") or material.id.job,
        Text("Nơi lấy mẫu", "Source"): "; ".join(_distinct(material, "location")),
        Text("Đơn vị yêu cầu", "Client"): _from_heading(material, "client"),
    }
    return (Pair(label, typed(value)) for label, value in lines.items() if value)


def _sources_of_names(material: Material) -> list[Text]:
    numbers: defaultdict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for name in (name for name in material.names if name.name):
        numbers[name.system, name.name] |= dict.fromkeys(name.numbers)
    lines = [
        _RESTS_ON.fill(system=system, name=name, numbers=list(reports))
        for (system, name), reports in numbers.items()
    ]
    return [Text(*map(" ".join, zip(*lines, strict=True)))] if lines else []


def _envelopes(material: Material) -> list[Envelope]:
    """Return the different envelopes that the gradings are held against: usually one, or none."""
    found = (sorted(material.envelope(grading), key=lambda sieve: -sieve[0]) for grading in material.gradings)
    return [list(envelope) for envelope in dict.fromkeys(map(tuple, found)) if envelope]


def _rules(material: Material) -> Iterator[Text]:
    for envelope in _envelopes(material):
        sieves = [
            _SIEVE.fill(size=size, low=low or 0, high=100 if high is None else high)
            for size, low, high in envelope
        ]
        yield _ENVELOPE.fill(sieves=sieves, rule=ENVELOPE_RULE)


def _chart(material: Material, writer: Writer) -> Piece | None:
    series = [
        Series(Text(number, number), list(zip(*curve_of(grading.values), strict=True)), "both")
        for grading in material.gradings
        for number in [typed(grading.number)]
    ]
    envelopes = _envelopes(material)
    for envelope in envelopes if len(envelopes) == 1 else ():
        for side, line in enumerate(CHART.traces[1:], start=1):
            points = [(sieve[0], limit) for sieve in envelope if (limit := sieve[side]) is not None]
            series.append(Series(line.label, points, "dashes"))
    if not series:
        return None
    titles = writer.label(_SIZE_AXIS, "beside"), writer.label(_PASSING_AXIS, "beside")
    return charts.chart(writer, titles, series, log_x=True) | {"height": 140}


def _table(reports: Sequence[Report], writer: Writer) -> Piece:
    """Return a line for each report of one form, with the results that the form declares."""
    form, printed = reports[0].computed.form, [PrintedValues(report.computed, writer) for report in reports]
    columns = [Column(_NUMBER, [typed(report.filed.number) for report in reports])]
    for field in (form.fields[name] for name in ("sample", *form.results)):
        cells = [values.shown(field.name) or "" for values in printed]
        quantity = field.quantity
        if any(cells) and not field.rows and quantity.kind != "truth":
            # The unit goes into the label: a line for symbols in each of five tables would fill the page.
            label = (
                Text(f"{quantity.label.vi}, {quantity.unit}", quantity.label.en)
                if quantity.unit
                else quantity.label
            )
            columns.append(Column(label, cells, is_number=quantity.kind == "number"))
    return tables.table(writer, columns, PORTRAIT)
