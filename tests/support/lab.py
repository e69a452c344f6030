"""Made-up forms that are ready to be issued, without a workbook."""

import datetime as dt

from tests.support.layers import day
from xl_soil.forms import FORMS
from xl_soil.forms.letterhead import Letterhead
from xl_soil.lab.issuing import Submission
from xl_soil.records.record import Record

YEAR = dt.date.today().year
LETTERHEAD = Letterhead("Phòng thí nghiệm A")
SIGNED = {
    "project": "Đường A",
    "tested_by": "Kỹ thuật viên",
    "checked_by": "Kỹ sư",
    "approved_by": "Trưởng phòng",
}


def number(count):
    return f"{count:04}/{YEAR}"


def layer_readings(first=2980, **changes):
    """Four points in a 1000 g ring of 1000 cm³. 2980 g at W 20 % gives K = 198/1.2/1.7 = 97.06."""
    return {
        **SIGNED,
        **{"item": "Nền", "sample": "Lớp 3", "date": day(9)},
        **{"ring": 1000, "volume": 1000, "max_dry_density": 1.7, "required": 95},
        "chainage": [f"Km 2+{50 * n:03}" for n in range(4)],
        "ring_wet": [first + 4 * n for n in range(4)],
        "water_content_known": [20 + n / 10 + (first - 2980) / 1000 for n in range(4)],
        **changes,
    }


def layer(first=2980, source="", sheet="", **changes):
    record = Record.of(FORMS["layer-ring"], layer_readings(first, **changes))
    return Submission(record, LETTERHEAD, source=str(source), sheet=sheet)


def example(form_id, **changes):
    form = FORMS[form_id]
    return Submission(Record.of(form, {**form.example, **SIGNED, "report_no": None, **changes}), LETTERHEAD)


def said(outcome):
    return "\n".join(line.en for line in outcome.lines)
