"""Layer sheets with made-up readings, in a 1000 g ring of 1000 cm³, at W 20 % against γmax 1.7 and K95."""

import datetime as dt
from pathlib import Path

from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form

PASS, SOFT = 2980, 2900  # ring + soil: K = 198/1.2/1.7 = 97.06, and 190/1.2/1.7 = 93.14


def day(number):
    return dt.datetime(2026, 3, number)


def layer_sheet(path=None, *, ring_wet, **changes):
    heading = {"project": "Đường A", "item": "Nền", "sample": "Lớp 3", "date": day(9)}
    constants = {"ring": 1000, "volume": 1000, "max_dry_density": 1.7, "required": 95}
    points = {"ring_wet": ring_wet, "water_content_known": [20] * len(ring_wet)}
    data = filled_form(FORMS["layer-ring"], heading | constants | points | changes, macros=False)
    if path:
        Path(path).write_bytes(data)
    return data
