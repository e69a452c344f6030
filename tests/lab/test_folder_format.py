"""A folder of format 1, as docs/lab.md states it. Labs store such folders, so it must stay readable."""

import json

from tests.support.lab import layer, said
from xl_soil.lab.folder import Lab
from xl_soil.lab.register import Register

RECORD = {
    "format": 1,
    "version": "0.3.0",
    "number": "KQ 07/Đ",
    "issued": "2026-03-09T15:00:00+07:00",
    "by": "user@pc",
    "sha256": "a" * 64,
    "test": {
        "form": "layer-ring",
        "readings": {"sample": "Lớp 3", "date": 46090, "ring_wet": [2980, None, 2988], "required": 95},
    },
    "results": {"lowest_ratio": 97.06, "layer_verdict": {"vi": "Đạt", "en": "Pass"}},
    **dict.fromkeys(["source", "sheet", "replaces", "replaces_sha256", "reason"], ""),
    "a key of a later version": True,
}
WITHDRAWAL = {
    "format": 1,
    "sha256": "a" * 64,
    "at": "2026-03-10T08:00:00+07:00",
    "by": "u@pc",
    "reason": "Sai",
}


def test_format_1_is_read_whole(folder, issue):
    (report := folder / "phieu" / "KQ07_D").mkdir(parents=True)
    (folder / "xl-soil-lab.json").write_text(json.dumps({"format": 1, "pattern": "KQ ##/Đ"}))
    (report / "KQ07_D.pdf").touch()
    (report / "record.json").write_text(json.dumps(RECORD))
    (report / "withdrawal-aaaaaaaa.json").write_text(json.dumps(WITHDRAWAL))
    later_form = RECORD | {"number": "X", "sha256": "b" * 64, "test": {"form": "not-yet", "readings": {}}}
    (folder / "phieu" / "X").mkdir()
    (folder / "phieu" / "X" / "record.json").write_text(json.dumps(later_form))

    assert "issued as report KQ 07/Đ (withdrawn (Sai))" in said(issue(layer()))
    assert issue(layer(2981, sample="Lớp 4")).report.number == "KQ 08/Đ"
    register = Register(Lab.open(folder))
    register.write(folder / "so.xlsx", "vi")
    assert [line.en for line in register.lines()] == [
        "X: the PDF is missing",
        "The register has 3 reports: 2 stand, 0 were replaced, 1 were withdrawn.",
    ]
