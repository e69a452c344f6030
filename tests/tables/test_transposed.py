"""Registers with a column for each point. Made-up readings."""

from pathlib import Path

import pytest

from tests.support.registers import computed
from tests.support.workbooks import save_rows

WATER = [10, 12, 14, 16, 18]
DRY = [1.7 - 0.004 * (water - 14) ** 2 for water in WATER]  # a parabola with its peak at 14 % and 1.7
MASSES = [round(2000 + 10 * dry * (100 + water), 3) for dry, water in zip(DRY, WATER, strict=True)]


def test_a_proctor_test_with_its_points_across(run):
    rows = [["ĐẦM NÉN"], ["Khối lượng cối (g)", 2000], ["Điểm", None, None, 1, 2, 3, 4, 5]]
    rows += [["Khối lượng cối + đất ẩm", None, "kg", *(mass / 1000 for mass in MASSES)]]
    rows += [["Độ ẩm", "W", "%", *WATER], [], ["Thể tích cối (cm³)", 1000], ["Người thí nghiệm"]]
    table = computed(run, save_rows(Path("in.xlsx"), rows), "proctor")
    assert table.dry_density.tolist() == pytest.approx(DRY) and "Assumed" not in table
    assert table.max_dry_density[0] == pytest.approx(1.7)


ACROSS = "γmax = 1,70;;;\nKyc;95;;\nSố hiệu mẫu;A;B;C\nDung trọng ướt;1,95;1,90;19,5\nĐộ ẩm (%);20;20;20\n"


def test_tests_across_share_the_constants_and_keep_their_addresses(run):
    table = computed(run, ACROSS)
    assert table.compaction_ratio.tolist()[:2] == pytest.approx([195 / 1.2 / 1.7, 190 / 1.2 / 1.7])
    assert "in.csv, D4: Wet density = 19.5" in run("table", "a1-ring", "in.csv", "--out", "o.csv").text


def test_one_test_as_a_list_of_labels_and_values(run):
    table = computed(run, "Số hiệu mẫu;A\nDung trọng ướt;1,95\nĐộ ẩm (%);20\nγmax;1,7\nKyc;95\n")
    assert table.compaction_ratio.tolist() == pytest.approx([195 / 1.2 / 1.7])


def test_a_decimal_comma_that_splits_a_number_is_refused(run):
    Path("in.csv").write_text("sample,A,B,C\nwet_density,1.95,1.9,1.92\nwater_content,17,5,20,18\n")
    done = run("table", "a1-ring", "in.csv", "--out", "o.csv")
    assert done.status == 1 and "E3: the row has more cells" in done.text
