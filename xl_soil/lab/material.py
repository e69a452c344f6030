"""Gathers the standing reports of one material of a job, for its approval."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from xl_soil import files
from xl_soil.lab import jobs, readings
from xl_soil.lab.filed import PROCTOR_FORMS, Filed
from xl_soil.lab.folder import Lab
from xl_soil.lab.material_names import SYSTEMS, Curve, Name, Result, curve_of, names_of
from xl_soil.lab.numbers import as_text, key
from xl_soil.language import Text
from xl_soil.methods.grading import passing_at
from xl_soil.records.computed import Computed
from xl_soil.verdicts import FAILED, PASSED, WITHHELD
from xl_soil.worksheet import REGISTERED

# The tests that a material's page shows, each with its forms.
TESTS = {
    Text("Thành phần hạt", "Grading"): ("grading",),
    Text("Giới hạn chảy và giới hạn dẻo", "Liquid and plastic limits"): ("atterberg",),
    Text("Khối lượng riêng", "Particle density"): ("particle-density",),
    Text("Đầm nén Proctor", "Proctor compaction"): PROCTOR_FORMS,
    Text("Hệ số thấm", "Permeability"): ("b1-falling-head", "b2-constant-head", "gravelly-permeability"),
}
NO_MATERIAL = Text(
    "chưa có phiếu còn hiệu lực nào ghi ô Tên vật liệu", "no standing report names a material yet"
)
_COUNTED = Text("{material}: các phiếu {numbers}.", "{material}: reports {numbers}.")
_NAMED = Text("Tên theo {system}: {names}.", "Name by {system}: {names}.")
_VERDICT = Text("Cấp phối so với đường bao: {verdict}.", "Grading envelope: {verdict}.")
_NO_REPORT = Text("{test}: chưa có phiếu.", "{test}: no report.")
_NO_NAME = Text("Tên theo {system}: {why}.", "Name by {system}: {why}.")
_NO_NAME_OF = Text("Tên theo {system}, phiếu {number}: {why}.", "Name by {system}, report {number}: {why}.")
_OUTSIDE = Text(
    "Phiếu {number}: cấp phối nằm ngoài đường bao ở sàng {sizes} mm.",
    "Report {number}: the grading is outside the envelope at {sizes} mm.",
)
_NOT_SIEVED = Text(
    "Phiếu {number}: bộ sàng không tới cỡ {sizes} mm của đường bao.",
    "Report {number}: the sieves do not reach the envelope's {sizes} mm.",
)
_NOTHING_TO_JUDGE = Text(
    "Công trình có đường bao cho vật liệu này, nhưng chưa có phiếu thành phần hạt.",
    "The job has an envelope for this material, but there is no grading report.",
)
_CLASH = Text(
    "Phiếu {number} trùng số với một phiếu khác.", "Report {number} shares its number with another."
)
_IN_DOUBT = Text(
    "Phiếu {number} có số liệu mà bản xl-soil này thấy sai hoặc đáng ngờ.",
    "Report {number} has readings that this version of xl-soil refuses or doubts.",
)
_NOT_COUNTED = Text(
    "Không tính các phiếu sau, vì không ghi vật liệu hoặc không ghi công trình: {numbers}.",
    "These reports are not counted, since they name no material or no job: {numbers}.",
)


class MaterialId(NamedTuple):
    job: str  # empty for reports that name no job
    name: str

    @classmethod
    def of(cls, filed: Filed) -> "MaterialId":
        return cls(*(as_text(filed.record.readings.get(field)) for field in ("job", "material")))

    @property
    def keys(self) -> tuple[str, str]:
        return key(self.job), key(self.name)

    def __str__(self) -> str:
        return f"{self.name} ({self.job})" if self.job else self.name


class Report(NamedTuple):
    filed: Filed
    computed: Computed

    @property
    def result(self) -> Result:
        """The report's values, with a size or a limit that was typed as text read as its number."""
        values, record = dict(self.computed.values), self.filed.record
        for field in record.form.entries:
            if field.rows and field.quantity.kind == "number":
                values[field.name] = [readings.value(record, field.name, row) for row in range(field.rows)]
        return Result(self.filed.number, values)


class Material:
    """One material and its reports. Only the `job` and `material` of a heading link a report to it."""

    def __init__(self, lab: Lab, name: str, job: str | None = None) -> None:
        self.lab, self._standing = lab, _standing(lab)
        self.id = _find(_materials_in(self._standing), name, job)
        own = (filed for filed in self._standing if MaterialId.of(filed).keys == self.id.keys)
        self.reports = [Report(filed, Computed(filed.record)) for filed in own]
        has_workbook = self.id.job and jobs.path_of(lab, self.id.job)
        self.job = jobs.read_job(lab, self.id.job) if has_workbook else None
        self._envelope = self.job.envelope(self.id.name) if self.job else []
        self.gradings = self._results("grading")

    def reports_on(self, *form_ids: str) -> list[Report]:
        return [report for report in self.reports if report.filed.record.form_id in form_ids]

    @cached_property
    def names(self) -> list[Name]:
        return names_of(self.gradings, self._results("atterberg"))

    def names_by(self, system: str) -> str:
        """Return the samples' names in a system, with "?" for a sample that has none; "" if none has one."""
        names = dict.fromkeys(name.name or "?" for name in self.names if name.system == system)
        return "" if list(names) == ["?"] else "; ".join(names)

    def envelope(self, grading: Result) -> jobs.Envelope:
        """Return the job's limits for the material; or else those on the report, or on another one."""
        candidates = [self._envelope, *map(_stated_envelope, (grading, *self.gradings))]
        with_limits = (
            [line for line in lines if line[0] and line[1:] != (None, None)] for lines in candidates
        )
        return next(filter(None, with_limits), [])

    @property
    def verdict(self) -> Text | None:
        """Whether every grading is within its envelope; None if there is no envelope."""
        verdicts = [within for grading in self.gradings for within in self._sieves(grading).values()]
        if False in verdicts:
            return FAILED
        if None in verdicts or self._lacks_a_grading or (verdicts and any(self._faults())):
            return WITHHELD
        return PASSED if verdicts else None

    def objections(self) -> Iterator[Text]:
        """Yield each reason to refuse an approval."""
        yield from self._faults()
        if self._lacks_a_grading:
            yield _NOTHING_TO_JUDGE
        for grading in self.gradings:
            for verdict, text in ((False, _OUTSIDE), (None, _NOT_SIEVED)):
                if sizes := [size for size, within in self._sieves(grading).items() if within is verdict]:
                    yield text.fill(number=grading.number, sizes=sizes)

    def missing(self) -> Iterator[Text]:
        """Yield each test that has no report, and each name that the reports do not decide."""
        yield from (
            _NO_REPORT.fill(test=test) for test, forms in TESTS.items() if not self.reports_on(*forms)
        )
        for name in self.names:
            if name.missing:
                text = _NO_NAME_OF if name.numbers else _NO_NAME
                yield text.fill(system=name.system, number=name.numbers, why=name.missing)

    def hints(self) -> Iterator[Text]:
        """Yield the reports that may be of this material, but do not say so."""
        job, name = self.id.keys
        unlinked = {(job, ""), ("", name)} - {self.id.keys} if job else set()
        if numbers := [filed.number for filed in self._standing if MaterialId.of(filed).keys in unlinked]:
            yield _NOT_COUNTED.fill(numbers=numbers)

    def summary(self) -> Iterator[Text]:
        """Yield the lines that a command or a message box shows."""
        yield _COUNTED.fill(material=str(self.id), numbers=[report.filed.number for report in self.reports])
        yield from (_NAMED.fill(system=s, names=self.names_by(s)) for s in SYSTEMS if self.names_by(s))
        yield from [_VERDICT.fill(verdict=self.verdict)] if self.verdict else []
        yield from (*self.objections(), *self.missing(), *self.hints())

    @property
    def _lacks_a_grading(self) -> bool:
        return not self.gradings and any(line[1:] != (None, None) for line in self._envelope)

    def _faults(self) -> Iterator[Text]:
        for filed, computed in self.reports:
            if not self.lab.status(filed).stands:
                yield _CLASH.fill(number=filed.number)
            if computed.is_doubtful:
                yield _IN_DOUBT.fill(number=filed.number)

    def _results(self, form_id: str) -> list[Result]:
        return [report.result for report in self.reports_on(form_id) if not report.computed.has_error]

    def _sieves(self, grading: Result) -> dict[float, bool | None]:
        """Return whether the curve is within each limit of the envelope; None where it does not reach."""
        curve = curve_of(grading.values)
        return {size: _is_within(curve, size, low, high) for size, low, high in self.envelope(grading)}


def materials(lab: Lab, job: str | None = None) -> list[MaterialId]:
    """Return every material that a standing report names, or those of one job."""
    return [found for found in _materials_in(_standing(lab)) if job is None or key(found.job) == key(job)]


def _stated_envelope(grading: Result) -> jobs.Envelope:
    return list(zip(*(grading.values[name] for name in ("size", "lower_limit", "upper_limit")), strict=True))


def _is_within(curve: Curve, size: float, low: float | None, high: float | None) -> bool | None:
    passing = passing_at(*curve, size) if curve.sizes else None
    if passing is None:
        return None
    return REGISTERED["within_envelope"].evaluate((passing, low, high)).value is True


def _standing(lab: Lab) -> list[Filed]:
    form_ids = [form_id for forms in TESTS.values() for form_id in forms]
    found = (filed for id_ in form_ids for filed in lab.tagged("form", id_) if filed.test["form"] == id_)
    return [filed for filed in found if not lab.status(filed).has_ended]


def _materials_in(reports: Sequence[Filed]) -> list[MaterialId]:
    found = {material.keys: material for material in map(MaterialId.of, reversed(reports)) if material.name}
    return [found[keys] for keys in sorted(found)]


def _find(known: Sequence[MaterialId], name: str, job: str | None) -> MaterialId:
    found = [m for m in known if key(m.name) == key(name) and (job is None or key(m.job) == key(job))]
    if len(found) > 1:
        raise files.wrong_call(
            "nhiều công trình có vật liệu này: {all}; hãy chọn bằng --job",
            "several jobs have this material: {all}; choose one with --job",
            all=list(map(str, found)),
        )
    if not found:
        raise files.refusal(
            "không có phiếu còn hiệu lực nào ghi “{name}” ở ô Tên vật liệu; hiện có: {all}",
            "no standing report has “{name}” as its material; there are: {all}",
            name=str(MaterialId(job or "", name)),
            all=list(map(str, known)) or Text("chưa có vật liệu nào", "none yet"),
        )
    return found[0]
