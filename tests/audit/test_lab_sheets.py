"""Made-up sheets in the manner of Vietnamese labs, and the keys of a map that are not numbers."""

from pathlib import Path

import pytest

from tests.audit.sheets import HEADINGS, POINTS, layer, turned
from tests.audit.test_search import grid
from xl_soil.audit.audit import audit_grids
from xl_soil.files.formats.grid import Grid
from xl_soil.headings import lab_map

PROCTOR = [["Độ ẩm", 10.2, 12.4, 14.3, 16.5, 18.4], ["Dung trọng khô", 1.689, 1.774, 1.8, 1.776, 1.709]]


def audited(rows, formulas=None, **settings):
    maps = {Path("m"): lab_map.from_settings(settings, None)} if settings else {}
    return audit_grids(Path("a"), [grid(rows, formulas)], maps, False)


def accused(audit):
    return {found.cell: found for found in audit.findings if found.kind in ("wrong", "unsure")}


def test_a_summary_of_limits_is_not_taken_for_the_cans_of_one_test():
    rows = [["Mẫu", "Giới hạn chảy", "Giới hạn dẻo", "Chỉ số dẻo", "Độ ẩm tự nhiên"]]
    rows += [["U1", 42.1, 22.3, 19.8, 28.4], ["U2", 35.6, 19.2, 16.4, 31.0], ["U3", 38.0, 20.5, 18.5, 26.7]]
    rows += [["U4", 45.2, 24.1, 21.1, 33.2], ["Độ lệch chuẩn", 4.27, 2.13, 2.01, 2.86]]
    found = accused(audited(rows))
    assert list(found) == ["D4"] and found["D4"].right == pytest.approx(38.0 - 20.5)


def test_a_repeated_reference_density_is_no_result():
    rows = [["KL mẫu khô bề mặt (g)", 1102.4, 1150.9, 1081.3, 1190.2]]
    rows += [["Thể tích mẫu (cm3)", 457.6, 475.4, 446.9, 494.0], ["KLTT (g/cm3)", 2.391, 2.41, 2.412, 2.397]]
    rows += [["KLTT chế bị (g/cm3)", *[2.42] * 4], ["Độ chặt K (%)", 98.8, 99.6, 99.7, 99.0]]
    assert not accused(audited(rows))


def test_a_value_under_a_table_is_not_a_result_of_the_point_above_it():
    rows = [["Dung trọng ướt", 1.861, 1.994, 2.057, 2.069, 2.023], *PROCTOR, []]
    assert not accused(audited([*rows, ["Dung trọng khô lớn nhất", 1.8], ["Dung trọng khô cần có", 1.671]]))


def test_a_label_above_a_table_is_not_part_of_a_heading():
    rows = layer()
    rows[:2] = [["Lớp:", "2a", "γmax =", 1.83, "g/cm3", "Kyc =", 95], []]
    rows[4][0], rows[4][3] = "M3", 1.78
    found = accused(audited(rows))
    assert found["D5"].right == pytest.approx(1.954 / 1.136) and found["D5"].sample == "M3"


def test_the_column_of_another_reports_maximum():
    rows, formulas = [], {}
    for maximum in (1.73, 1.82):
        rows.append(["Dung trọng khô", "Dung trọng khô lớn nhất", "Độ chặt (%)"])
        for point, dry in enumerate([maximum - 0.11, maximum - 0.07, maximum - 0.04]):
            formulas[len(rows), 2] = f"A{len(rows) + 1}/B{point + 2}*100"
            rows.append([round(dry, 2), maximum, round(dry, 2) / 1.73 * 100])
    found = accused(audited(rows, formulas))
    assert list(found) == ["C6"] and found["C6"].right == pytest.approx(171 / 1.82)


def test_a_false_pass_that_a_summary_repeats_is_one_finding():
    rows = layer()
    rows[4][5] = "Đạt"
    summary = Grid(
        "T", grid([*rows[:2], HEADINGS[:1] + HEADINGS[4:], *(r[:1] + r[4:] for r in rows[3:])]).rows
    )
    audit = audit_grids(Path("a"), [grid(rows), summary], {}, False)
    [found] = accused(audit).values()
    assert (audit.false_passes, found.cell, [each.cell for each in found.consequences]) == (1, "F5", ["C5"])


def kinds(rows):
    return {found.cell: found.kind for found in audited(rows).findings}


def test_a_table_at_the_side_holds_no_points():
    rows = [
        ["Lần đo", "L1", "L2", "L3", None, "Cỡ hạt (mm)"],
        ["Dung trọng ướt", 2.012, 1.954, 1.987, None, 2.0],
    ]
    rows += [["Độ ẩm", 14.2, 13.6, 15.1, None, 12.5], ["Dung trọng khô", 1.762, 1.72, 1.726, None, 1.6]]
    audit = audited(rows)
    assert audit.checked == 3 and not accused(audit)


def test_a_formula_with_a_factor_of_its_own_is_not_called_wrong():
    rows = [["KL mẫu khô (g)", "Thể tích mẫu (cm3)", "Dung trọng khô"]]
    rows += [[mass, 460, mass / 460 * 0.997] for mass in (1102.4, 1110.9, 1091.3)]
    audit = audited(rows, {(row, 2): f"A{row + 1}/B{row + 1}*0.997" for row in (1, 2, 3)})
    assert [found.kind for found in audit.findings] == ["unsure"]


def test_a_chainage_is_no_requirement():
    rows = layer(words=("Đạt", "Đạt"))
    rows[1] = ["Đê tả từ K95 đến K96"]
    assert kinds(rows) == {"F4": "unchecked"}


def test_a_fail_with_a_remark_may_have_another_reason():
    rows = layer()
    rows[3][5] = "Không đạt"
    assert kinds(rows) == {"F4": "wrong"}
    rows[3].append("Quá ẩm")
    assert kinds(rows) == {"F4": "unsure"}


def test_each_material_may_have_its_own_maximum():
    rows = layer()
    rows[0] = ["γmax đất", 1.83, "γmax cát", 1.75]
    rows[4][4:] = [98.3, "Đạt"]  # 1.720/1.75
    assert kinds(rows) == {"E5": "unsure"}


def test_one_verdict_under_a_row_of_points_is_not_the_first_points():
    rows = turned(layer(points=POINTS[1:]))
    rows[-1] = ["Kết luận", "Đạt"]
    assert kinds(rows) == {"B9": "unsure"}


def test_an_unknown_word_beside_a_failing_k_is_counted():
    audit = audited(layer(words=["Cho đắp lớp tiếp"] * 2))
    assert audit.unchecked_verdicts == 2 and [found.cell for found in audit.findings] == ["F5"]


@pytest.mark.parametrize(("what", "kind"), [("đất", "wrong"), ("lúa", "unsure")])
def test_moisture_on_the_wet_mass_is_wrong_only_for_soil(what, kind):
    rows = [[f"KL {what} ướt (g)", f"KL {what} khô (g)", "Độ ẩm (%)"]]
    assert kinds([*rows, [100.2, 86.1, 14.1], [99.8, 85.2, 14.6], [101.3, 88.0, 13.1]]) == {"C2": kind}


def test_a_water_content_typed_as_a_fraction_is_noted():
    rows = [[row[1], row[2] / 100, row[3]] for row in layer()[3:]]
    audit = audited([["Dung trọng ướt", "Độ ẩm", "Dung trọng khô"], *rows])
    assert [(found.kind, found.cell) for found in audit.findings] == [("note", "B2")]


@pytest.mark.parametrize(("method", "wrong"), [("highest", []), ("curve", ["B3"])])
def test_a_map_says_how_the_peak_is_read(method, wrong):
    rows = [["x", 10, 12, 14, 16, 18], ["y", 1.6, 1.7, 1.78, 1.77, 1.66], ["z", 1.78]]  # the curve tops 1.785
    cells = {"water_content": "B1:F1", "dry_density": "B2:F2", "max_dry_density": "B3"}
    rows[2][1] = 1.78 if method == "highest" else 1.772
    audit = audited(rows, form="proctor", cells=cells, values={"method": method})
    assert list(accused(audit)) == wrong and (Path("m"), "method") in audit.map_keys


@pytest.mark.parametrize(("basis", "wrong"), [("iapws", []), ("standard", ["C1"])])
def test_a_map_gives_the_basis_of_k20(basis, wrong):
    rows = [[10, 1.234e-4, 1.609e-4]]  # water's viscosity is 1.3059 mPa·s at 10 °C and 1.0016 at 20 °C
    cells = {"temperature": "A1", "k": "B1", "k_at_20": "C1"}
    assert list(accused(audited(rows, form="b3-viscosity", cells=cells, values={"basis": basis}))) == wrong


def test_a_map_names_a_result_in_words():
    rows = [[2.012, 14.2, 1.762, "Đạt"], [1.954, 24.0, 1.576, "Đạt"]]  # W0 is 14
    cells = {"wet_density": "A1:A2", "water_content": "B1:B2", "dry_density": "C1:C2", "workable": "D1:D2"}
    audit = audited(rows, form="compaction-log", cells=cells, values={"optimum_water": 14})
    assert [(found.cell, found.kind, found.right) for found in audit.findings] == [("D2", "wrong", False)]
    assert {key for _, key in audit.map_keys} == {*cells, "optimum_water"}
