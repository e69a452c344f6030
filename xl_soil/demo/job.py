"""The demo's job: equipment, a Proctor report, three layers, a retest and a replacement."""

import datetime as dt
import random
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from xl_soil import files
from xl_soil.demo import material as index_tests
from xl_soil.forms import FORMS
from xl_soil.forms.common import DEMO_DAY, MADE_UP
from xl_soil.forms.drawing.recalculation import FormRecalculation
from xl_soil.forms.drawing.render import render
from xl_soil.forms.letterhead import Letterhead
from xl_soil.forms.model import Form
from xl_soil.lab import equipment, jobs, overview, proctor
from xl_soil.lab.filed import Filed
from xl_soil.lab.folder import Lab
from xl_soil.lab.issuing import Issuer, Submission
from xl_soil.lab.material import Material
from xl_soil.lab.material_page import write_page
from xl_soil.lab.register import Register
from xl_soil.language import Language, Text
from xl_soil.records.record import Record

JOB, ITEM, MATERIAL = "DT-MH", "Nền đường K95", "Đất mỏ số 1"
_LETTERHEAD = Letterhead("Phòng thí nghiệm minh hoạ", "Địa chỉ minh hoạ", "LAS-XD 000")
_RING: dict[str, Any] = {"name": "DV-1", "mass": 990.0, "volume": 1021.0}
_CANS: list[dict[str, Any]] = [
    {"name": f"H{n + 1}", "mass": mass} for n, mass in enumerate([18.25, 18.4, 17.95, 18.1, 18.32, 18.05])
]
_CALIBRATION = {"calibrated": dt.date(2026, 1, 5), "due": dt.date(2027, 1, 5)}
_EQUIPMENT: equipment.Listed = {
    "ring": [_RING | _CALIBRATION],
    "mould": [{"name": "C-1", "mass": 4200, "volume": 943} | _CALIBRATION],
    "can": [can | _CALIBRATION for can in _CANS],
    "sand": [{"name": "CAT-1", "density": 1.43, "cone_sand": 1450} | _CALIBRATION],
}
_JOB: dict[str, list[dict[str, Any]]] = {
    "heading": [
        {
            "project": "Đường minh hoạ, Km 2 – Km 3",
            "client": "Chủ đầu tư minh hoạ",
            "request_no": "01/2026",
            "checked_by": "Kỹ sư minh hoạ",
            "approved_by": "Trưởng phòng minh hoạ",
        }
    ],
    "items": [
        {"item": ITEM, "material": MATERIAL, "required": 95, "water_band": "±2"}
        | {"points_per_area": 2, "unit_area": 1000}
    ],
    "envelopes": [
        {"material": MATERIAL, "size": size, "lower": lower, "upper": upper}
        for size, lower, upper in index_tests.ENVELOPE
    ],
}
_PLACES = [(f"Km 2+{50 * n:03}", ("Trái", "Tim", "Phải")[n % 3]) for n in range(6)]
_REASON = "Chép nhầm số cân của điểm 2"


class _Writer:
    """Saves each of the job's forms, and issues it."""

    def __init__(self, folder: Path, suffix: str, language: Language) -> None:
        folder.mkdir(exist_ok=True)
        self.lab, self._suffix, self._language = Lab.open(folder), suffix, language
        self.lab.describe(demo=True)
        jobs.create(self.lab, JOB, _JOB)
        equipment.create(self.lab, _EQUIPMENT)
        self.job, self._issuer = jobs.read_job(self.lab, JOB), Issuer(self.lab, prefix="")

    def issue(self, form: Form, readings: Mapping[str, Any], saved_as: str = "", replaces: str = "") -> Filed:
        readings = {**readings, **self.job.values_for(form, ITEM), "tested_by": "Thí nghiệm viên minh hoạ"}
        readings |= {"language": self._language, "remarks": MADE_UP, "report_no": None}
        if saved_as:
            drawn = render(form, readings, self._suffix == ".xlsm", _LETTERHEAD, saved_as)
            files.write_new(
                self.lab.path / "bieu-mau" / f"{saved_as}{self._suffix}", FormRecalculation(drawn).saved()
            )
        readings |= dict(zip(("lab_name", "lab_address", "lab_code"), _LETTERHEAD, strict=False))
        submission = Submission(Record.of(form, readings), _LETTERHEAD)
        earlier = (f for f in self._issuer.same_tests(submission) if f.record == submission.record)
        if filed := next(earlier, None):  # the demo was run before
            return filed
        outcome = self._issuer.issue(submission, replaces, _REASON * bool(replaces))
        if outcome.kind != "issued" or not outcome.report:
            raise files.Refusal(files.at(self.lab.path, Text("{why}", "{why}").fill(why=list(outcome.lines))))
        return outcome.report


def write_job(folder: Path, suffix: str, language: Language) -> Lab:
    """Build the lab's folder, with its register and the job's summary."""
    writer = _Writer(folder, suffix, language)
    compaction, ring = FORMS["proctor-12790"], FORMS["layer-ring"]
    named = {"sample": "M1", "location": "Mỏ đất minh hoạ", "can_no": None, "mould_no": "C-1"}
    cited = writer.issue(compaction, {**compaction.example, **named}, "Proctor")
    constants = proctor.cells_to_fill(ring, cited, proctor.offers(cited)[0])

    writer.issue(ring, _layer(constants, "Lớp 1", 1, [96.4, 97.1, 95.8, 96.9, 97.6, 96.2]), "Lớp 1")
    failed = writer.issue(ring, _layer(constants, "Lớp 2", 3, [96.8, 95.9, 97.3, 92.6, 96.1, 97.0]), "Lớp 2")
    chainage, position = _PLACES[3]
    retest = _layer(constants, "Lớp 2", 4, [96.5]) | {"chainage": [chainage], "position": [position]}
    writer.issue(ring, retest | {"follows_report": failed.number, "layer_area": None}, "Lớp 2 thử lại")
    third = _layer(constants, "Lớp 3", 6, [97.2, 96.3, 95.7, 96.6, 97.4, 96.0])
    miscopied = [mass + 27 * (line == 1) for line, mass in enumerate(third["ring_wet"])]
    first = writer.issue(ring, third | {"ring_wet": miscopied})
    writer.issue(ring, third, "Lớp 3", replaces=first.number)
    for form_id, readings in index_tests.readings().items():
        unnamed = {piece.name_field: None for piece in FORMS[form_id].equipment}
        writer.issue(FORMS[form_id], readings | unnamed)

    lab = writer.lab
    write_page(
        Material(lab, MATERIAL, JOB), dt.date.today(), "Tư vấn giám sát minh hoạ", lab.path / "vat-lieu.pdf"
    )
    Register(lab).write(lab.path / "so-phieu.xlsx", language)
    overview.write_summary(lab, JOB, lab.path / "tong-hop.xlsx", language)
    return lab


def _layer(constants: Mapping[str, Any], name: str, day: int, ratios: list[float]) -> dict[str, Any]:
    """Return a layer's readings, with masses that give about these values of K."""
    noise = random.Random(day)
    cans, ring_wet = _CANS[: len(ratios)], []
    can_wet, can_dry = [], []
    for ratio, can in zip(ratios, cans, strict=True):
        water, dry_soil = constants["optimum_water"] + noise.uniform(-1.4, 1.2), noise.uniform(48, 56)
        wet_density = constants["max_dry_density"] * ratio / 100 * (1 + water / 100)
        ring_wet.append(round(_RING["mass"] + _RING["volume"] * wet_density))
        can_dry.append(round(can["mass"] + dry_soil, 2))
        can_wet.append(round(can["mass"] + dry_soil * (1 + water / 100), 2))
    return {
        **constants,
        "sample": name,
        "date": DEMO_DAY + dt.timedelta(days=day),
        "layer_area": 3000,
        "ring_no": _RING["name"],
        "ring": _RING["mass"],
        "volume": _RING["volume"],
        "chainage": [chainage for chainage, _ in _PLACES],
        "position": [position for _, position in _PLACES],
        "ring_wet": ring_wet,
        "can_no": [can["name"] for can in cans],
        "can": [can["mass"] for can in cans],
        "can_wet": can_wet,
        "can_dry": can_dry,
    }
