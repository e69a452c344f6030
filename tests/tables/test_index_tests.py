"""Registers of the index tests, with the labels that a lab would write. Made-up readings."""

import math

import pytest

from tests.support.registers import computed

CANS = "Khối lượng hộp;Khối lượng hộp + đất ẩm;Khối lượng hộp + đất khô"


def can(water):
    return f"10;{30 + water / 5};30"


def test_the_heading_over_the_cans_says_which_limit_they_are_for(run):
    rows = f"A;{can(20)};{can(35)}\n;{can(21)};{can(36)}\n"
    table = computed(run, f"Mẫu;Giới hạn dẻo;;;Giới hạn chảy;;\n;{CANS};{CANS}\n{rows}", "atterberg")
    assert table.cone_plasticity_index[0] == pytest.approx(15)
    assert table.plastic_can_water.tolist() == pytest.approx([20, 21])


def test_cans_beside_a_count_of_blows_are_the_cups(run):
    rows = "".join(f"A;{blows};{can(40 - 10 * math.log10(blows / 25))}\n" for blows in (34, 28, 22, 16))
    assert computed(run, f"Mẫu;Số lần đập;{CANS}\n{rows}", "atterberg").cup_liquid_limit[0] == pytest.approx(
        40
    )


@pytest.mark.parametrize("across", [False, True])
def test_a_grading_with_its_sieves_down_or_across(run, across):
    rows = [("Cỡ sàng (mm)", "Khối lượng sót trên sàng (g)"), ("19", "0"), ("4,75", "350"), ("0,075", "600")]
    lines = map(";".join, zip(*rows, strict=True) if across else rows)
    table = computed(run, "Khối lượng mẫu khô (g);1000\n" + "\n".join(lines), "grading")
    assert table.passing.tolist() == pytest.approx([100, 65, 5])
