"""`python -m tests.report.test_same_bytes` prints a digest of each form's report, to compare two PCs."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

from xl_soil.forms import FORMS
from xl_soil.records.record import Record
from xl_soil.report.document import Document
from xl_soil.report.pdf import typeset


def digest(form_id):
    form = FORMS[form_id]
    return hashlib.sha256(typeset(Document(Record.of(form, form.example)))).hexdigest()


def test_the_bytes_depend_on_neither_the_pcs_settings_nor_earlier_reports():
    form_ids = ["layer-ring", "proctor", "grading"]
    elsewhere = subprocess.check_output(
        [sys.executable, "-m", "tests.report.test_same_bytes", *form_ids],
        cwd=Path(__file__).parents[2],
        env=os.environ
        | {"TZ": "Asia/Ho_Chi_Minh", "LC_ALL": "C", "PYTHONHASHSEED": "7", "SOURCE_DATE_EPOCH": "1"},
        text=True,
    )
    assert elsewhere.split()[1::2] == [digest(form_id) for form_id in reversed(form_ids)][::-1]


if __name__ == "__main__":
    for form_id in sys.argv[1:] or FORMS:
        print(form_id, digest(form_id))
