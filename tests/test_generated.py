"""The committed files that `python -m xl_soil.generate` makes."""

import re

from tests.support.workbooks import ROOT, parts_of
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.generate import generated_files


def test_no_generated_file_is_stale():
    def content(name, data):
        """zlib's bytes, and the last bits of a power, differ between builds of Python."""
        if not name.endswith(".xlsm"):
            return data
        return {
            part: re.sub(rb"(?<=<v>)\d+\.\d+(?=</v>)", lambda number: b"%.12g" % float(number[0]), xml)
            for part, xml in parts_of(data).items()
        }

    stale = [
        name
        for name, data in generated_files()
        if content(name, (ROOT / name).read_bytes()) != content(name, data)
    ]
    assert not stale, "run: python -m xl_soil.generate"
    assert {path.stem for path in (ROOT / "templates").iterdir()} == FORMS.keys()


def test_builds_are_reproducible():
    assert filled_form(FORMS["proctor"], {}, macros=True) == filled_form(FORMS["proctor"], {}, macros=True)
