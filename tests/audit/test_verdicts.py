"""Every K and every pass is checked, or counted as not checked. All readings are made up."""

import pytest

from tests.audit.sheets import layer, with_formulas
from xl_soil.audit.pass_words import conclusion_in


def test_a_verdict_before_its_k(audited):
    rows = [[row[-1], *row[:-1]] if len(row) > 2 else row for row in layer(words=("Đạt", "Đạt"))]
    done = audited(rows)
    assert (list(done.wrong), done.false_passes) == (["A5", "A6"], 2)
    assert done.said()["A5"].endswith("K is 94 % against 95 % required")


def test_verdicts_as_ticks_or_as_one_sentence(audited):
    rows = [row[:5] for row in layer()]
    assert list(audited([*rows, ["Kết luận: Các điểm đều đạt độ chặt yêu cầu K ≥ 0,95"]]).wrong) == ["A8"]
    ticked = [*rows[:2], [*rows[2], "Đạt", "Không đạt"], *([*row, "x"] for row in rows[3:5])]
    assert list(audited([*ticked, [*rows[5], None, "x"]]).wrong) == ["F5"]


def test_a_single_test_that_ends_in_a_sentence(audited):
    rows = [["Dung trọng ướt", 1.975], ["Độ ẩm (%)", 17], ["Dung trọng khô", 1.688], ["γmax = 1,79 g/cm3"]]
    done = audited([*rows, ["Hệ số đầm chặt K", 0.943], ["Kết luận: Đạt yêu cầu K ≥ 0,95"]])
    assert (list(done.wrong), done.false_passes) == (["A6"], 1)


@pytest.mark.parametrize(
    ("dropped", "words"),
    [
        ((0, None), "” in Sheet!E4"),
        ((None, 1), "ends at “Dry density” in Sheet!D4"),
        ((1, None), "required K was not found"),
    ],
)
def test_the_end_of_the_trail_is_named(audited, dropped, words):
    rows = [
        [None if r == dropped[0] or (c == dropped[1] and r > 1) else cell for c, cell in enumerate(row)]
        for r, row in enumerate(layer())
    ]
    done = audited(rows)
    [said] = done.said("unchecked").values()
    assert words in said and done.unchecked_verdicts == 4


def test_a_pass_on_a_sheet_without_a_test_is_counted(audited):
    done = audited({"K": with_formulas(), "Sum": [["Lớp 1", "Đạt"], ["Lớp 2", "Đạt"]]})
    assert done.unchecked_verdicts == 2 and "2 pass(es)" in done.said("unchecked")[""]


def test_a_verdict_on_the_water_content_is_not_that_of_k(audited):
    rows = [
        [*row[:5], "Đánh giá độ ẩm" if n == 2 else "Đạt"] if n > 1 else row for n, row in enumerate(layer())
    ]
    assert not audited(rows).wrong


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Nhận xét: lớp đất đạt yêu cầu K95", True),
        ("Kết luận: chưa đạt", False),
        ("Độ chặt phải đạt K95", None),
        ("Nguyễn Văn Đạt", None),
    ],
)
def test_a_conclusion_is_told_from_a_rule_and_a_name(text, said):
    assert conclusion_in(text) is said
