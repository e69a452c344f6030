import datetime as dt
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.lab import YEAR, layer, number, said
from xl_soil import files
from xl_soil.lab import choosing, numbers

TYPED = st.text("aAđĐ019/\\-_.%:*? é", min_size=1, max_size=60).map(numbers.as_text).filter(bool)


@given(TYPED, TYPED)
def test_a_number_has_a_file_name_of_its_own_that_windows_accepts(one, other):
    name = numbers.file_name(one)
    assert re.fullmatch(r"[A-Z0-9_%~-]([A-Z0-9._%~-]{0,46}[A-Z0-9_%~-])?", name)
    assert name != numbers.file_name(other) or numbers.key(one) == numbers.key(other)


@pytest.mark.parametrize("again", ["15/2026/kq-đc", "15 / 2026 / KQ–DC", "015/2026/KQ-ĐC"])
def test_a_typed_number_is_used_once_however_it_is_spelled(issue, again):
    assert issue(layer(report_no="15/2026/KQ-ĐC")).report.number == "15/2026/KQ-ĐC"
    second = layer(2981, sample="Lớp 4", report_no=again)
    outcome = issue(second)
    assert outcome.report.number == number(1) and "is already used" in said(outcome)
    assert issue(second).kind == "unchanged"


def test_numbers_that_only_look_alike_are_kept_apart_and_inside_the_folder(issue, folder):
    typed = ["7/26", "7-26", "7_26", "../7", "CON"]
    for count, text in enumerate(typed):
        filed = issue(layer(2960 + count, sample=f"Lớp {count}", report_no=text)).report
        assert filed.number == text and filed.pdf.resolve().parent.parent == folder / "phieu"


def test_the_count_goes_on_from_a_typed_number_and_each_prefix_has_its_own(issue, folder):
    issue(layer(report_no=f"412/{YEAR}"))
    assert issue(layer(2981, sample="Lớp 4")).report.number == number(413)
    choosing.choose(folder, "##/YY/KQ", "B-")
    assert issue(layer(2982, sample="Lớp 5")).report.number == f"B-01/{YEAR % 100}/KQ"
    assert numbers.following("####/YYYY", dt.date(2027, 1, 1), ["0413_2026"]) == "0001/2027"


@pytest.mark.parametrize("pattern", ["KQ", "#/#", "##/{year}", "#" + "x" * 60])
def test_a_pattern_that_cannot_count_is_refused(folder, pattern):
    with pytest.raises(files.WrongCall, match="pattern"):
        choosing.choose(folder, pattern)
