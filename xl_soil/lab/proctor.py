"""Takes a form's γmax, W0 and Gsb from an issued Proctor report, and checks them against it."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any, NamedTuple

from xl_soil import files
from xl_soil.forms import FORMS
from xl_soil.forms.model import Form
from xl_soil.lab import readings
from xl_soil.lab.filed import PROCTOR_FORMS, Filed
from xl_soil.lab.folder import Lab
from xl_soil.lab.numbers import has_words, key, typed_number
from xl_soil.language import Text
from xl_soil.numerals import round_half_away
from xl_soil.records.computed import Computed
from xl_soil.records.record import Record

_MOST_OFFERED = 100
_DECIMALS = {"max_dry_density": 3, "optimum_water": 1, "oversize_density": 3}  # TCVN 12790, 9
_CORRECTED = [("corrected_max_density", "corrected_optimum"), ("oversize_max_density", "oversize_optimum")]
_NOT_FOUND = Text(
    "sổ phiếu không có phiếu Proctor số {number}; nếu γmax do đơn vị khác cung cấp, hãy ghi vào ô “{source}”",
    "the register has no Proctor report {number}; if another lab supplied γmax, say so in “{source}”",
)
_ENDED = Text(
    "không dùng được phiếu Proctor {number}: {status}; hãy lấy γmax từ một phiếu còn hiệu lực",
    "Proctor report {number} cannot be used: {status}; take γmax from a report that stands",
)
_SHARED_NUMBER = Text(
    "{number} cũng là số một phiếu Proctor của phòng; nếu đó là số phiếu của đơn vị khác, "
    "hãy chỉ ghi nó ở ô “{source}”",
    "{number} is also the number of one of this lab's Proctor reports; if it is the other lab's, "
    "write it only in “{source}”",
)
_UNCORRECTED = Text(
    "biểu mẫu dùng γmax chưa hiệu chỉnh và không tự hiệu chỉnh hạt quá cỡ; nếu đất ở điểm thử có hạt "
    "quá cỡ, hãy xét trị số đã hiệu chỉnh {corrected} của phiếu {number}",
    "the form has the uncorrected γmax and does not correct for oversize; if the soil at the point has "
    "oversize, consider the corrected value {corrected} of report {number}",
)
_OTHER_SOIL = Text(
    "phiếu Proctor {number} ghi “{label}” là “{other}”, còn biểu mẫu này ghi {own}",
    "Proctor report {number} has “{other}” as its “{label}”, but this form has {own}",
)
_SOURCE = FORMS["layer-ring"].fields["proctor_source"].quantity.label
_DIFFERS = Text(
    "{label} là {typed}, nhưng phiếu Proctor {number} ghi {wanted}",
    "{label} is {typed}, but Proctor report {number} has {wanted}",
)
_TWICE = Text(
    "γmax = {typed} là trị số đã hiệu chỉnh của phiếu {number}, mà biểu mẫu lại hiệu chỉnh theo hạt quá cỡ "
    "của từng điểm; để khỏi hiệu chỉnh hai lần, hãy dùng {wanted}",
    "γmax = {typed} is the corrected value of report {number}, and the form corrects for each point's "
    "oversize; use {wanted}, or it is corrected twice",
)
UNCITED = Text(
    "γmax không dẫn phiếu Proctor nào và không ghi nguồn cung cấp, nên không đối chiếu được",
    "γmax cites no Proctor report and names no source, so it cannot be checked",
)


class Offer(NamedTuple):
    """The values that a form may take from a report, by field, rounded as they are reported."""

    values: dict[str, float | None]
    is_corrected: bool


def reports(lab: Lab, job: object = None) -> list[Filed]:
    """Return the standing Proctor reports, newest first: the job's, or all if it has none."""
    found = [filed for form_id in PROCTOR_FORMS for filed in lab.tagged("form", form_id) if filed.is_proctor]
    of_job = [filed for filed in found if key(filed.record.readings.get("job")) == key(job) != ""]

    def newest_standing(among: list[Filed]) -> list[Filed]:
        by_time = sorted(among, key=lambda filed: filed.issued.timestamp(), reverse=True)
        return list(islice((filed for filed in by_time if lab.status(filed).stands), _MOST_OFFERED))

    return newest_standing(of_job) or newest_standing(found)


def standing(lab: Lab, number: str) -> Filed:
    """Return the Proctor report with this number, or refuse if there is none that may be used."""
    cited = [filed for filed in lab.numbered(number) if filed.is_proctor]
    if not cited:
        raise files.Refusal(_NOT_FOUND.fill(number=number, source=_SOURCE))
    filed = next((filed for filed in cited if not lab.status(filed).has_ended), cited[0])
    if not (status := lab.status(filed)).stands:
        raise files.Refusal(_ENDED.fill(number=filed.number, status=status.text))
    return filed


def offers(filed: Filed) -> list[Offer]:
    """Return the report's uncorrected values, then any that it corrected for oversize."""
    results = {**Computed(filed.record).values, **filed.results}  # what was printed comes first
    gravity = results.get("oversize_density_used") or readings.value(filed.record, "oversize_density")

    def offer(density: str, water: str, is_corrected: bool) -> Offer:
        figures = (results.get(density), results.get(water), None if is_corrected else gravity)
        rounded = {
            name: round_half_away(figure, decimals) if isinstance(figure, float) else None
            for (name, decimals), figure in zip(_DECIMALS.items(), figures, strict=True)
        }
        return Offer(rounded, is_corrected)

    plain = offer("max_dry_density", "optimum_water", False)
    corrected = (offer(density, water, True) for density, water in _CORRECTED)
    unlike = (None, plain.values["max_dry_density"])
    return [plain, *(other for other in corrected if other.values["max_dry_density"] not in unlike)]


def corrects_oversize(form: Form) -> bool:
    return "corrected_max_density" in form.fields


def cells_to_fill(form: Form, filed: Filed, offer: Offer, row: int = 0) -> dict[str, Any]:
    """Return what a form takes from a report, by defined name."""
    values: Mapping[str, Any] = {"proctor_report": filed.number, **offer.values}
    cells = {
        field.cell_names()[row if field.rows else 0]: values[field.name]
        for field in form.entries
        if field.name in values and (values[field.name] is not None or field.name != "oversize_density")
    }
    return cells if form.fields["proctor_report"].rows else cells | {"proctor_source": None}


def objections(lab: Lab, record: Record) -> Iterator[Text]:
    """Yield what is wrong with each γmax of a form. `UNCITED` is for one that has no origin."""
    for row, number in _origins(lab, record):
        if not number:
            yield UNCITED
            continue
        try:
            found = list(_differences(record, row, standing(lab, number)))
        except files.Refusal as error:
            found = [error.text]
        yield from found
        if found and _is_supplied(record):
            yield _SHARED_NUMBER.fill(number=number, source=_SOURCE)


def remarks(lab: Lab, record: Record) -> Iterator[Text]:
    """Yield what the user should know of each γmax of a form to which there is no objection."""
    for row, number in _origins(lab, record):
        if not number:
            yield UNCITED
            continue
        cited = standing(lab, number)
        for name in ("job", "material"):
            own, other = readings.typed(record, name, row), cited.record.readings.get(name)
            # A form that leaves its job out is not compared with the job's rules.
            if other and (own or name == "job") and key(own) != key(other) and name in record.form.fields:
                label = readings.label(record, name, row)
                yield _OTHER_SOIL.fill(number=cited.number, label=label, other=other, own=readings.shown(own))
        plain, *corrected = (offer.values["max_dry_density"] for offer in offers(cited))
        is_plain = readings.are_equal(readings.value(record, "max_dry_density", row), plain)
        if corrected and is_plain and not corrects_oversize(record.form):
            yield _UNCORRECTED.fill(corrected=corrected[0], number=cited.number)


def _origins(lab: Lab, record: Record) -> Iterator[tuple[int, str]]:
    """Yield each line whose γmax no other lab supplied, with the number that it cites or ""."""
    field = record.form.fields.get("proctor_report")
    for row in range(field.rows or 1) if field else ():
        number = typed_number(readings.typed(record, "proctor_report", row))
        if _is_supplied(record):
            if number and any(filed.is_proctor for filed in lab.numbered(number)):
                yield row, number
        elif number or readings.typed(record, "max_dry_density", row) is not None:
            yield row, number


def _is_supplied(record: Record) -> bool:
    return has_words(record.readings.get("proctor_source"))


def _differences(record: Record, row: int, filed: Filed) -> Iterator[Text]:
    def agrees(name: str, offer: Offer) -> bool:
        typed, wanted = readings.value(record, name, row), offer.values[name]
        if name != "max_dry_density" and (typed is None or wanted is None):
            return True
        return isinstance(typed, float) and round_half_away(typed, _DECIMALS[name]) == wanted

    def filled(text: Text, name: str, offer: Offer) -> Text:
        return text.fill(
            label=readings.label(record, name, row),
            typed=readings.shown(readings.value(record, name, row)),
            number=filed.number,
            wanted=readings.shown(offer.values[name]),
        )

    plain, *corrected = offers(filed)
    used = next((offer for offer in corrected if agrees("max_dry_density", offer)), plain)
    has_oversize = any(readings.value(record, "oversize_content", n) for n in range(record.form.table_rows))
    if used.is_corrected and corrects_oversize(record.form) and has_oversize:
        yield filled(_TWICE, "max_dry_density", plain)
        return
    yield from (filled(_DIFFERS, name, used) for name in _DECIMALS if not agrees(name, used))
