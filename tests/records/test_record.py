import json

import pytest

from xl_soil.engine.recalculation import Recalculation
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.render import render
from xl_soil.problems import CellError
from xl_soil.recalc.findings import report_on
from xl_soil.records.computed import Computed
from xl_soil.records.record import Record


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_a_saved_form_reads_back_as_the_record_that_filled_it(form, tmp_path):
    readings = {**form.example, "language": "vi"}
    [saved] = report_on(tmp_path, Recalculation(render(form, readings, macros=False))).forms
    record = Record.of(form, readings)
    assert saved.record.readings.keys() == record.readings.keys()
    for name, value in record.readings.items():
        assert saved.record.readings[name] == pytest.approx(value, abs=1e-9)
    assert not Computed(record).is_doubtful and not Computed(record).is_blank


def test_a_record_keeps_text_errors_and_blank_lines_through_json():
    typed = {"project": "=1+1", "wet_density": [None, "290,5", CellError("#N/A"), 291, " "]}
    record = Record.of(FORMS["compaction-log"], typed | {"date": None})
    again = Record.from_plain(json.loads(json.dumps(record.plain())))
    assert again == record and again.readings["project"] == "=1+1"
    assert again.readings["wet_density"] == [None, "290,5", CellError("#N/A"), 291.0]


@pytest.mark.parametrize(
    "data", [{}, {"form": "no-such", "readings": {}}, {"form": "proctor", "readings": 1}]
)
def test_other_data_is_no_record(data):
    with pytest.raises(ValueError, match="not the record"):
        Record.from_plain(data)
