"""Right sheets, with what real ones hold beside the test, are not accused. All readings are made up."""

import math

import pytest

from tests.audit.sheets import POINTS, layer, turned, with_formulas
from tests.audit.test_foreign_sheets import CORRECTION, PROCTOR

CANS = [(18.44, 61.37, 54.11), (17.91, 58.92, 52.06), (19.26, 66.15, 58.02)]


def across(*lines):
    """Rows of a label and three points. In a formula, # stands for the point's column."""
    return [
        [label, *([cells.replace("#", c) for c in "BCD"] if isinstance(cells, str) else cells)]
        for label, cells in lines
    ]


@pytest.mark.parametrize(
    "words", [("Đạt", "Không đạt"), ("Đ", "KĐ"), ("Đạt yêu cầu", "Chưa đạt"), ("OK", "NG")]
)
@pytest.mark.parametrize("lay", [list, turned])
def test_a_right_sheet_has_no_finding(audited, lay, words):
    done = audited(lay(layer(words=words)))
    assert (done.checked, done.findings) == (12, [])


def test_repeat_weighings_are_no_copies(audited):
    tare, wet, dry = zip(*CANS, strict=True)
    weighings = [(f"Hộp + đất khô, lần {n} (g)", dry) for n in (1, 2, 3)]
    rows = across(
        ("Hộp (g)", tare), ("Hộp + đất ướt (g)", wet), *weighings, ("Độ ẩm", "=(#2-#5)/(#5-#1)*100")
    )
    assert audited(rows).is_quiet


def test_a_tared_balance(audited):
    rows = [["Lần thí nghiệm", 1], ["Hộp + đất ướt", 246.3], ["Hộp + đất khô", 218.9], ["Khối lượng hộp"]]
    assert audited([*rows, ["Độ ẩm (%)", "=(B2-B3)/(B3-B4)*100"]]).is_quiet


def test_one_label_for_the_plain_and_the_corrected_maximum(audited):
    rows = [
        ["Dung trọng khô lớn nhất", 1.712],
        ["Tỷ trọng hạt quá cỡ", 2.7],
        ["Hạt quá cỡ (%)", None, None, 21.5],
    ]
    done = audited([*rows, ["Dung trọng khô lớn nhất", CORRECTION.format(n=3)], [], *PROCTOR])
    assert done.is_quiet and done.checked == 7


def test_the_field_density_corrected_and_given_as_a_unit_weight(audited):
    rows = across(
        ("Densidad humeda", [2.184, 2.207, 2.163]),
        ("Humedad", [7.3, 8.4, 6.6]),
        ("Densidad seca", "=#1/(1+#2/100)"),
        ("Sobretamaño (%)", [11.2, 16.5, 9.8]),
        ("Densidad seca corregida", "=#3*$B$9*(100-#4)/(100*$B$9-#3*#4)"),
        ("Peso unitario corregido kN/m3", "=#5*9.8"),
        ("Peso unitario de laboratorio kN/m3", "=$B$10"),
        ("Compactacion %", "=#6/#7*100"),
    )
    done = audited([*rows, ["Gravedad especifica", 2.64], ["Proctor", 20.1]])
    assert done.is_quiet and done.checked == 9


def test_a_print_block_of_links(audited):
    rows = with_formulas()
    for n, row in enumerate(rows[2:], start=3):
        row += [None, *(f"={column}{n}" for column in "ABCDEF")]
    assert audited(rows).is_quiet


@pytest.mark.parametrize("caption", ["Tổng cộng", None])
def test_a_row_of_totals(audited, caption):
    rows = layer()
    assert audited(
        [*rows, [caption, *(round(sum(row[at] for row in rows[3:]), 3) for at in (1, 2, 3, 4))]]
    ).is_quiet


def test_a_side_table_in_the_same_rows(audited):
    rows = [["Hộp + đất ướt", 812.4, 805.2], ["Hộp + đất khô", 741.1, 733.9], ["Hộp", 118.5, 120.2]]
    rows += [["Khối lượng đất khô", "=B2-B3", "=C2-C3"], ["Độ ẩm", "=(B1-B2)/B4*100", "=(C1-C2)/C4*100"]]
    assert audited(
        [[*row, None, least] for row, least in zip(rows, [5000, 2500, 1000, 250, 100], strict=True)]
    ).is_quiet


def test_one_value_for_two_cans_is_their_mean(audited):
    rows = [["Hộp", "Hộp + đất ướt", "Hộp + đất khô", "Độ ẩm", "Độ ẩm TB"]]
    for point, pair in enumerate([(31.45, 31.15), (29.53, 29.6), (24.1, 23.95), (32.37, 32.45)]):
        for can, water in enumerate(pair):
            tare, dry = 17 + point / 4 + can, 100 + 7 * point + 3 * can
            mean = None if can else round(sum(pair) / 2, 1)
            rows.append([tare, round(tare + dry * (1 + water / 100), 3), tare + dry, water, mean])
    done = audited(rows)
    assert (done.checked, done.findings) == (12, [])


def test_pi_in_full_is_a_note(audited):
    volume = math.pi * 10**2 / 4 * 13
    rows = [["Đường kính trong (cm)", 10], ["Chiều cao (cm)", 13], ["Thể tích dao vòng (cm3)", volume]]
    done = audited([*rows, ["Đất ẩm (g)", 1965], ["Dung trọng ướt", "=B4/B3"]])
    assert list(done.said("note")) == ["B3"] and done.is_quiet


CONCRETE = [["Mẫu", "Mác", "Đường kính (cm)", "Lực (daN)", "Diện tích (cm2)", "Cường độ", "Tỷ lệ đạt"]] + [
    [f"BT{n}", 250, 15 + n / 100, 41000 + 713 * n, f"=PI()*C{n}^2/4", f"=D{n}/E{n}", f"=F{n}/B{n}"]
    for n in range(2, 7)
]
BUDGET = [["Nguồn", "Độ KĐB", "Phân bố", "u(xi)"]] + [
    ["Hiệu chuẩn", 0.1738 + n / 100, "Chuẩn, K=2", f"=B{n}/2"] for n in range(2, 7)
]
NUMBERS_ALONE = [
    [wet, water, round(wet / (1 + water / 100), 3) + 0.1 * (wet < 1.96)] for wet, water in POINTS
]


@pytest.mark.parametrize("rows", [CONCRETE, BUDGET, NUMBERS_ALONE], ids=["concrete", "budget", "no labels"])
def test_other_sheets_are_listed_and_nothing_is_counted_as_checked(audited, rows):
    done = audited(rows)
    assert (done.checked, [found.kind for found in done.findings]) == (0, ["unchecked"])


def test_labels_alone_do_not_accuse(audited):
    done = audited([["Dung trọng ướt", 1.95], ["Độ ẩm (%)", 22], ["Dung trọng khô", 1.652]])
    assert [found.kind for found in done.findings] == ["unsure"]


def test_a_formula_that_is_none_of_ours_is_not_judged(audited):
    rows = with_formulas("($B$1*$D$1)")
    rows[0] += ["Hệ số", 0.97]
    done = audited(rows)
    assert not done.wrong and "none of our methods" in done.said("unchecked")["E4"]


def test_a_column_that_is_another_one_halved_is_no_density(audited):
    rows = [["Gốc", "Chuẩn"], *([2600 + 170 * n, f"=A{n}/2"] for n in range(2, 6)), [3100, "=A6/SQRT(3)/2"]]
    done = audited(
        [*rows, [], ["Dung trọng khô (g/cm3)", 62.428], ["Hệ số (g/cm3)", 62.428], ["Độ ẩm", 13.6]]
    )
    assert (done.checked, done.wrong) == (0, {})
