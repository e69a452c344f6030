"""A column that would change a register's verdict is used, or raises a doubt. Made-up readings."""

import re
from pathlib import Path

import pandas as pd
import pytest

import xl_soil
from tests.support.registers import computed
from tests.support.workbooks import named_values

# γk = 2.31/1.05 = 2.2, which is 100 % of γmax. With 25 % of oversize it is 95.5 %, and fails.
ABOVE = "γmax;2,2\nKyc;98\nGsb;2,68\n"
HEAD, POINT = "Mẫu;Dung trọng ướt;Độ ẩm", "A;2,31;5"
CORRECTED = 100 / (25 / 2.68 + 75 / 2.2)
K = 220 / CORRECTED


@pytest.mark.parametrize("form", ["a1-ring", "compaction-log", "layer-sand"])
def test_oversize_corrects_the_maximum_on_every_form(run, form):
    table = computed(run, f"{ABOVE}{HEAD};Hàm lượng hạt quá cỡ (%)\n{POINT};25\n{POINT};\n{POINT};4\n", form)
    assert table.compaction_ratio.tolist() == pytest.approx([K, 100, 100])
    assert table.verdict.tolist() == ["Fail", "Pass", "Pass"]


@pytest.mark.parametrize("form", ["a2-sand", "layer-ring"])
@pytest.mark.parametrize(
    "text",
    [
        f"{ABOVE}{HEAD};Tỷ lệ hạt > 4,75 mm (%)\n{POINT};25\n",
        f"{ABOVE}{HEAD};P (%)\n{POINT};25\n",
        f"{ABOVE}Hàm lượng hạt quá cỡ: 25 %\n{HEAD}\n{POINT}\n",
        f"γmax;2,2\nKyc;98\n{HEAD};Tỷ trọng hạt quá cỡ;Oversize\n{POINT};2,68;25\n",
        f"γmax;2,2\nKyc;98\n{HEAD};Dung trọng khô lớn nhất sau hiệu chỉnh\n{POINT};{CORRECTED}\n",
        f"γmax;2,2\nγmax hiệu chỉnh;{CORRECTED}\nKyc;98\n{HEAD}\n{POINT}\n",
        f"Kyc;98\n{HEAD};γmax hiệu chỉnh\n{POINT};{CORRECTED}\n",
    ],
    ids=["own words", "symbol", "above", "Gsb column", "corrected", "corrected above", "only corrected"],
)
def test_each_way_of_giving_the_correction(run, form, text):
    table = computed(run, text, form)
    assert (table.compaction_ratio[0], table.verdict[0]) == (pytest.approx(K), "Fail")


def test_oversize_without_its_density_gets_no_verdict(run):
    table = computed(run, f"γmax;2,2\nKyc;98\n{HEAD};Hạt quá cỡ (%)\n{POINT};25\n")
    assert table.verdict[0] == "Check readings" and "Gsb" in table.problem[0]


def test_a_unit_in_full_width_brackets_is_read(run):
    table = computed(run, "Mẫu;Dung trọng ướt （kg/m3）;Độ ẩm\nA;2310;5\n")
    assert table.dry_density[0] == pytest.approx(2.2)


def test_a_header_that_fits_two_results_is_named(run):
    Path("in.csv").write_text("Mẫu,Giới hạn chảy,Giới hạn dẻo\n1,43.6,22.5\n", "utf-8")
    assert "“Giới hạn chảy” is taken for" in run("table", "atterberg", "in.csv", "--out", "o.csv").text


def test_a_weight_named_p_is_not_oversize(run):
    table = computed(run, f"γmax;2,2\nKyc;98\n{HEAD};P (g)\n{POINT};1950\n")
    assert table.verdict[0] == "Pass" and pd.isna(table.problem[0])


@pytest.mark.parametrize(
    ("header", "cell", "words"),
    [
        ("Khối lượng hạt quá cỡ (g)", "480", "could change the verdict"),
        ("+No.4", "25", "could change the verdict"),
        ("% đá", "25", "could change the verdict"),
        ("Dăm sạn", "25", "could change the verdict"),
        ("Lọt sàng 19 mm (%)", "75", "could change the verdict"),
        ("Hạt tiêu chuẩn Ptc (%)", "75", "could change the verdict"),
        ("Ghi chú", "có 25% hạt quá cỡ", "could change the verdict"),
        ("Ghi chú", "Không đạt", "Không đạt”"),
        ("KQ", "K.Đạt", "the register says “KQ: K.Đạt”"),
        ("Đạt/Không đạt", "Không", "the register says"),
        ("Không đạt", "✓", "the register says “Không đạt: ✓”"),
        ("Độ ẩm lần 2 (%)", "9", "could change the verdict"),
        ("Dung trọng khô hiệu chỉnh", "2,07", "could change the verdict"),
        ("Độ chặt K (%)", "95,5", "the register says K = 95.5"),
        ("Độ chặt", "0,955", "the register says K = 0.955"),
        ("Kết luận", "Không đạt", "the register says “Không đạt”"),
    ],
)
@pytest.mark.parametrize("form", ["a2-sand", "layer-sand"])
def test_what_is_not_used_withholds_the_verdict_until_it_is_confirmed(run, form, header, cell, words):
    text = f"γmax;2,2\nKyc;98\n{HEAD};{header};Xác nhận\n{POINT};{cell};\n{POINT};;\n"
    table = computed(run, text, form)
    assert table.verdict.tolist() == ["Check readings", "Pass"] and words in table.problem[0]
    assert set(table.get("layer_verdict", ["Check readings"])) == {"Check readings"}
    code = re.search(r"confirm with (\w+)", table.problem[0])[1]
    assert computed(run, text.replace(f"{cell};", f"{cell};{code}"), form).verdict[0] == "Pass"


def test_gravel_beside_a_gsb_is_not_passed_over(run):
    table = computed(run, f"{ABOVE}{HEAD};Hàm lượng sỏi sạn (%)\n{POINT};25\n", "a2-sand")
    assert table.verdict[0] == "Check readings"


def test_a_register_that_agrees_raises_no_doubt(run):
    head = f"{HEAD};Độ ẩm tốt nhất hiệu chỉnh;Độ chặt;Kết luận"
    table = computed(run, f"γmax;2,2\nKyc;100\n{head}\n{POINT};6,5;1,00;Đạt\n")
    assert table.verdict[0] == "Pass" and pd.isna(table.problem[0])


@pytest.mark.parametrize("line", ["Hệ số hiệu chỉnh;1,05", "Vật liệu có 25% hạt quá cỡ", "Lọt sàng 19 mm;75"])
def test_an_unused_correction_above_the_table_is_a_doubt(run, line):
    assert computed(run, f"γmax;2,2\nKyc;98\n{line}\n{HEAD}\n{POINT}\n").verdict[0] == "Check readings"


def test_a_point_that_is_short_of_its_layers_grade_is_a_doubt(run):
    # K = 2.2/2.28 = 96.5 %
    table = computed(run, f"γmax;2,28\nKyc;95\n{HEAD};Lớp\n{POINT};K98\n{POINT};K95\n{POINT};K98+200\n")
    assert table.verdict.tolist() == ["Check readings", "Pass", "Pass"]


def test_harmless_columns_raise_no_doubt_and_add_no_result(run):
    head = "Ngày hiệu chỉnh cân;P;Gsb;Mỏ đá;Đã lu;Mưa;No;Người TN;Ghi chú"
    table = computed(
        run, f"γmax;2,2\nKyc;98\n{HEAD};{head}\n{POINT};1/2/2026;T;;2;8;Không;x;Đạt;lu lại lần 2\n"
    )
    assert table.verdict[0] == "Pass" and pd.isna(table.problem[0])
    assert not any("Corrected" in header for header in table)


def test_a_dataframe_is_corrected_too():
    point = {"wet_density": 2.31, "water_content": 5, "max_dry_density": 2.2, "required": 98}
    table = xl_soil.table(
        "a2-sand", pd.DataFrame([point | {"oversize_content": 25, "oversize_density": 2.68}])
    )
    assert (table.corrected_max_density[0], table.verdict[0]) == (pytest.approx(CORRECTED), "Không đạt")


def test_a_written_form_has_the_registers_verdict_or_is_not_written(run):
    rows = "A;1000;3310;1000;5;25;\nB;1000;3310;1000;5;;Không đạt\n"
    Path("in.csv").write_text(f"{ABOVE}sample;ring;ring_wet;volume;W;P;Kết luận\n{rows}", "utf-8")
    done = run("table", "a1-ring", "in.csv", "--out", "o.csv", "--forms", "forms")
    [form] = map(named_values, Path("forms").iterdir())
    assert (form["compaction_ratio"], form["verdict"]) == (pytest.approx(K), "Fail")
    assert "corrected for oversize" in form["remarks"]
    assert done.status == 1 and "a1-ring_B.xlsm: the verdict is in doubt" in done.text
