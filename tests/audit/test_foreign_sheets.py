"""Mistakes in labs' own sheets are found at their cell, with their cause. All readings are made up."""

import math

import pytest

from benchmarks.audit_layouts import score
from tests.audit.sheets import POINTS, layer, with_formulas

HEADER = (
    "sample,ring,ring_wet,volume,can,can_wet,can_dry,max_dry_density,required,γw,W (%),γc,K (%),Kết luận\n"
)
READINGS = "1250,3215,1020.5,18.25,62.40,55.10,1.70,95"  # γw 1.92553, W 19.8100, γc 1.60715, K 94.538
PROCTOR = [["Điểm", "Độ ẩm (%)", "Dung trọng ướt", "Dung trọng khô"]] + [
    [f"Đ{n}", water, round(dry * (1 + water / 100), 3), dry]
    for n, (water, dry) in enumerate([(13, 1.64), (15, 1.69), (17, 1.71), (19, 1.69), (21, 1.64)])
]


def register(*results):
    return HEADER + "".join(f"M,{READINGS},{row}\n" for row in results)


def test_the_digits_recorded_are_allowed_for(audited):
    rows = ["1.926,19.81,1.607,94.5,Không đạt", "1.9,20,1.6,0.95,Không đạt", "1.925,19.8,1.607,94.53,fail"]
    assert audited(register(*rows, "1.93,19.8,1.611,94.8,")).wrong == {}


def test_one_mistake_is_one_finding_with_its_consequences(audited):
    done = audited(register("1.926,19.81,1.607,94.5,Không đạt", "1.926,16.53,1.652,97.2,Đạt"))  # 7.30/44.15
    [found] = [each for each in done.findings if each.kind == "wrong"]
    assert [each.cell for each in found.with_consequences()] == ["K3", "L3", "M3", "N3"]
    assert done.said()["K3"].endswith("16.53, right 19.81; Pass → Fail; water content taken on the wet mass")
    assert done.false_passes == 1


def test_a_verdict_that_only_rounding_passed(audited):
    assert "earlier results were rounded" in audited(register("1.93,19.8,1.61,95,Đạt")).said()["N2"]


def test_a_single_test_like_table_a1(audited):
    rows = [
        ["Công trình:", "Đập A", "Số hiệu mẫu:", "007"],
        ["Dao vòng số: 3; chiều cao: 13 (cm); đường kính trong: 10 (cm)"],
        ["- Khối lượng dao vòng, m0 =", 1.25, "(kg)", "Thể tích dao vòng:", 1020.5, "(cm3)"],
        ["Khối lượng dao vòng + đất ẩm", "mw", "g", 3215],
        ["Khối lượng thể tích đơn vị đất tự nhiên", "γw", "g/cm³", 1.93],
        ["Khối lượng hộp: mh = 18,25 (g)"],
        ["Khối lượng hộp + đất ẩm (g)", "62,40", "Khối lượng hộp + đất khô (g)", 55.1],
        ["Độ ẩm của đất: W =", 0.198],
        ["Khối lượng thể tích đơn vị đất khô", "γc", "g/cm³", 1.7],
    ]
    [found] = audited(rows, formats={"B8": "0.0%", "D9": "0.00"}).wrong.values()
    assert (found.cell, found.sample, found.right) == ("D9", "007", pytest.approx(1.60715, abs=1e-5))


def test_a_single_test_that_forgot_the_cone(audited):
    rows = [
        ["Khối lượng trung bình của cát lấp đầy trong phễu và vòng đệm, m2 (g)", 1450],
        ["Khối lượng thể tích đơn vị của cát, γs (t/m3 hoặc g/cm3)", 1.43],
        ["Khối lượng đất ẩm lấy từ hố đào, mw (g)", 5890],
        ["Khối lượng cát + ống đổ + phễu ban đầu, m1 (g)", 10000],
        ["Khối lượng cát còn lại + ống đổ + phễu sau khi rót cát vào hố m3 (g)", 4210],
        ["Khối lượng đơn vị thể tích đất tự nhiên: γw", round(5890 * 1.43 / (10000 - 4210), 3)],
    ]
    assert audited(rows).said()["B6"].endswith("cone sand not subtracted")


def test_ln_for_lg_and_k20_upside_down(audited):
    k = 2.30 * 0.5 * 4 / (30.18 * 5400) * math.log10(180 / 52)
    rows = [
        ["Số hiệu mẫu đất:", "B7", "tiết diện F", 30.18, "cm2"],
        ["chiều cao h", 4, "cm", "Tiết diện ống đo áp, a", 0.5, "cm2"],
        [],
        ["Thời gian", "Cột nước trong ống", None, "Nhiệt độ", "Hệ số thấm (cm/s)", "K20 (×10⁻⁵ cm/s)"],
        ["t (s)", "Ban đầu H1 (cm)", "Khi kết thúc H2 (cm)"],
        [5400, 180, 52, 25, float(f"{k:.2e}"), round(1e5 * k * 1.76 / 1.98, 2)],
        [5400, 180, 52, 20, float(f"{k * math.log(10):.2e}")],
        [5400, 180, 52, 25, float(f"{k:.2e}"), round(1e5 * k * 1.98 / 1.76, 2)],
    ]
    causes = {cell: found.causes[0].en for cell, found in audited(rows, merges=["B4:C4"]).wrong.items()}
    assert causes == {"E7": "ln used for lg", "F8": "K20 correction upside down"}


def test_a_slip_at_every_point_is_one_finding(audited):
    rows = [
        ["Thể tích cối (cm3)", 943],
        ["Khối lượng cối (g)", 2203],
        [],
        ["Cối + đất (g)", "Dung trọng ướt"],
    ]
    done = audited(rows + [[mass, round(mass / 943, 3)] for mass in (3872, 3950, 4016, 4027)])
    assert len(done.findings) == 1 and len(done.wrong) == 4 and "mould or tray not" in done.said()["B5"]


@pytest.mark.parametrize("count", [2, 4])
def test_each_stacked_report_has_its_own_maximum(audited, count):
    first, other = layer(1.78, 1.78, POINTS[:count]), [(wet + 0.003, w) for wet, w in POINTS[:count]]
    assert audited([*first, [], ["Người thí nghiệm"], [], *layer(1.83, 1.83, other)]).is_quiet
    done, cell = audited([*first, [], [], *layer(1.83, 1.78, other)]), f"E{len(first) + 7}"
    assert done.wrong[cell].right == pytest.approx(100 * 1.957 / 1.136 / 1.83)
    assert "another report's γmax (B1)" in done.said()[cell]


def test_a_formula_says_why_it_is_wrong(audited):
    rows = with_formulas()
    rows[4][4], rows[6][3], rows[5][4] = "=D5/1.79*100", "=B7/(1+C6/100)", "=D6/$B$1*100+2"
    said = audited(rows).said()
    assert "typed number in place of B1" in said["E5"] and "reads C6 for C7" in said["D7"]
    assert "recorded 96.3, right 94.3; Pass → Fail; the formula is =D6/$B$1*100+2" in said["E6"]


def test_a_maximum_typed_into_every_formula(audited):
    done = audited(with_formulas("1.785"))
    assert (len(done.findings), done.false_passes) == (1, 2) and "in place of B1" in done.said()["E4"]


@pytest.mark.parametrize("maximum", ["Proctor!$B$1", "1.83"])
def test_a_maximum_on_another_sheet_or_in_a_sentence(audited, maximum):
    rows = with_formulas(maximum)
    rows[0], rows[4][4] = ["Dung trọng khô lớn nhất: 1,83 g/cm3"] * (maximum == "1.83"), 95.7
    done = audited({"K": rows, "Proctor": [["Kết quả", 1.83]]})
    assert "recorded 95.7, right 94.0; Pass → Fail; a constant typed over" in done.said()["E5"]


def oversize_layer(corrected, ratio):
    rows = [["γmax", 2.06], ["Tỷ trọng hạt quá cỡ", 2.66], ["K yêu cầu", 95]]
    rows.append(["γw", "W (%)", "γk", "Hàm lượng hạt quá cỡ (%)", "γmax hiệu chỉnh", "K (%)"])
    for n, (wet, share) in enumerate([(2.231, 12.5), (2.262, 17.2), (2.198, 27.8), (2.274, 21.4)], start=5):
        rows.append([wet, 7.5, f"=A{n}/(1+B{n}/100)", share, corrected.format(n=n), ratio.format(n=n)])
    return rows


CORRECTION = "=100*$B$1*$B$2/($B$1*D{n}+$B$2*(100-D{n}))"


def test_a_corrected_maximum_that_was_typed_over_or_is_ignored(audited):
    right = 100 * 2.06 * 2.66 / (2.06 * 27.8 + 2.66 * 72.2)
    rows = oversize_layer(CORRECTION, "=C{n}/E{n}*100")
    assert audited(rows).is_quiet
    rows[6][4] = 2.121
    assert audited(rows).wrong["E7"].right == pytest.approx(right)
    ignored = audited(oversize_layer(CORRECTION, "=C{n}/$B$1*100"))
    assert ignored.wrong["F7"].right == pytest.approx(100 * 2.198 / 1.075 / right)
    assert (len(ignored.findings), ignored.findings[0].cell) == (1, "F7")


def test_oversize_that_no_result_uses_is_a_doubt(audited):
    assert "ignores the oversize" in audited(oversize_layer("", "=C{n}/$B$1*100")).said("unsure")["F5"]


def test_a_cone_given_by_its_volume(audited):
    rows = [["Thể tích phễu (cm³)", 1000], ["Dung trọng cát chuẩn", 1.45]]
    rows.append(["Đất ẩm (g)", "Cát ban đầu (g)", "Cát còn lại (g)", "Thể tích hố (cm³)", "Dung trọng ướt"])
    for soil, left in [(3551, 3380), (3620, 3335), (3390, 3390), (3705, 3290)]:
        hole = round((7000 - left) / 1.45 - 1000) - 100 * (soil == 3390)
        rows.append([soil, 7000, left, hole, round(soil / hole, 3)])
    assert {cell: round(found.right, 2) for cell, found in audited(rows).wrong.items()} == {
        "D6": round(3610 / 1.45 - 1000, 2),
        "E6": round(3390 / (3610 / 1.45 - 1000), 2),
    }


def test_a_wrong_calibration_of_the_sand_spoils_every_hole(audited):
    rows = [["Volume of calibrating container (cm3)", 1000], ["Sand before pouring (g)", 7000]]
    rows += [["Sand in cone (g)", 450], ["Sand left after filling container (g)", 5100]]
    rows += [["Sand filling the container (g)", 1550], ["Density of sand (g/cm3)", 1.55]]
    rows += [["Wet soil from hole (g)", 2310, 2275], ["Sand in hole (g)", 1740, 1715]]
    [found] = audited([*rows, ["Wet density (g/cm3)", 2.058, 2.056]]).findings
    assert (found.cell, found.right) == ("B5", 1450)
    assert [each.cell for each in found.consequences] == ["B6", "B9", "C9"]


def test_a_summary_that_contradicts_its_detail(audited):
    summary = [[row[0], *row[3:]] if len(row) > 2 else row for row in layer()]
    summary[4][1:] = [1.76, 96.2, "Đạt"]
    done = audited({"Sum": summary, "Detail": with_formulas()})
    assert "recorded 1.760, right 1.720; Pass → Fail; it differs from Detail!D5" in done.said()["B5"]
    assert (len(done.findings), done.unchecked_verdicts) == (1, 0)


@pytest.mark.parametrize(("peak", "kind"), [(1.712, None), (1.66, "wrong"), (1.79, "unsure")])
def test_a_peak_beside_oversize(audited, peak, kind):
    done = audited([*PROCTOR, [], ["Dung trọng khô lớn nhất", peak], ["Hàm lượng hạt quá cỡ (%)", 11]])
    assert [(found.cell, found.kind) for found in done.findings] == [("B8", kind)] * bool(kind)


def test_impossible_readings_give_no_error_value(audited):
    done = audited("can,can_wet,can_dry,water_content\n18,62,55,18.9\n18,55,62,15.9\n")
    assert "cannot be below" in done.said("unsure")["D3"] and done.findings[0].right is None


def test_a_method_is_learnt_from_its_form(audited):
    """The audit has no line of code for any of these tests."""
    flasks = [["Khối lượng đất khô (g)", 15, 15.2, 14.8], ["Khối lượng bình + nước (g)", 140.2, 141.1, 139.7]]
    flasks += [["Khối lượng bình + đất + nước (g)", 149.62, 150.66, 148.99]]
    found = audited([*flasks, ["Khối lượng riêng (g/cm3)", 2.688, 2.795, 2.686]]).wrong
    assert {cell: each.right for cell, each in found.items()} == {"C4": pytest.approx(15.2 / 5.64)}
    limits = [["Mẫu", "Giới hạn chảy (%)", "Giới hạn dẻo (%)", "Chỉ số dẻo (%)"], ["M1", 43.6, 22.5, 21.1]]
    found = audited([*limits, ["M2", 38.2, 20.4, 16.8], ["M3", 41.5, 23.1, 18.4]]).wrong
    assert {cell: each.right for cell, each in found.items()} == {"D3": pytest.approx(17.8)}
    sieves = [
        ["Khối lượng mẫu khô (g)", 2000],
        ["Cỡ sàng (mm)", "Khối lượng trên sàng (g)", "Lượng lọt sàng (%)"],
    ]
    found = audited([*sieves, [19, 102, 94.9], [9.5, 310, 79.4], [4.75, 424, 68.2], [0.5, 530, 31.7]]).wrong
    assert {cell: each.right for cell, each in found.items()} == {"C5": pytest.approx(58.2)}


def test_generated_layouts(tmp_path):
    missed, alarms = score(range(2000, 2060), tmp_path / "layouts")
    assert len(missed) <= 3 and not alarms
