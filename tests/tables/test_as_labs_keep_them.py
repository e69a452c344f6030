"""Registers with constants around them, slips in them, and tests that share a name. Made-up readings."""

import math
from pathlib import Path

import pandas as pd
import pytest

import xl_soil
from tests.support.registers import computed
from tests.support.workbooks import named_values, save_rows

MOULD = ["Số hiệu mẫu", "Khối lượng cối (g)", "Khối lượng cối + đất ẩm (g)", "Độ ẩm (%)"]
POINTS = [["M1", 2000, 3650, 10], ["M1", 2000, 3760, 12], ["M1", 2000, 3850, 14], ["M1", 2000, 3840, 16]]
AROUND = {
    "above": [["Thể tích cối (cm³)", 943], [], MOULD, *POINTS],
    "in a sentence": [["Thể tích cối: 0,943 lít"], MOULD, *POINTS],
    "under": [MOULD, *POINTS, [], ["Thể tích cối (cm³)", 943]],
    "beside": [[*MOULD, None, "Thể tích cối (cm³)", 943], *POINTS],
}


@pytest.mark.parametrize("where", AROUND)
def test_a_constant_outside_the_table_is_used(run, where):
    table = computed(run, save_rows(Path("in.xlsx"), AROUND[where]), "proctor")
    assert table.wet_density.tolist() == pytest.approx([mass / 943 for mass in (1650, 1760, 1850, 1840)])
    assert "Assumed" not in table


def test_an_assumed_value_is_stated_in_the_output(run):
    table = computed(run, save_rows(Path("in.xlsx"), [MOULD, *POINTS]), "proctor")
    assert table.wet_density[0] == 1.65 and "1000 was assumed" in table.Assumed[3]


LAYERS = """γmax = 1,70 g/cm³;;
Kyc = 95;;
sample;wet_density;water_content
A;1,95;20
γmax = 1,80 g/cm³;;
B;1,95;20
"""


def test_a_constant_stated_anew_serves_the_rows_under_it(run):
    table = computed(run, LAYERS)
    assert table.compaction_ratio.tolist() == pytest.approx([162.5 / 1.7, 162.5 / 1.8])
    assert table.verdict.tolist() == ["Pass", "Fail"]


def test_a_constant_in_a_heading(run):
    table = computed(run, "sample;wet_density;water_content;Độ chặt (γmax = 1,70)\nA;1,95;20;\nB;1,92;20;\n")
    assert table.compaction_ratio.tolist() == pytest.approx([162.5 / 1.7, 160 / 1.7])


def test_two_values_of_one_constant_are_refused(run):
    Path("in.csv").write_text(LAYERS.replace("Kyc = 95", "γmax = 1,75"), "utf-8")
    done = run("table", "a1-ring", "in.csv", "--out", "o.csv")
    assert done.status == 1 and "A1 and A2 give two values" in done.text


def test_a_blank_reading_is_a_doubt_on_every_row_of_its_test(run):
    text = "sample,mould,volume,mould_wet,water_content\nP,2000,1000,3700,10\nP,,,3850,12\nP,,,3990,\n"
    table = computed(run, text + "P,,,3980,16\nP,,,3930,18\nP,,,3880,20\n", "proctor")
    assert len(table) == 6 and "Blank: Water content" in table.problem[2] and "E4" in table.problem[0]


def test_an_impossible_point_is_named_on_its_own_row_alone(run):
    text = "sample,water_content,dry_density\nA,10,1.60\nA,12,16.8\nA,14,1.72\nA,16,1.68\n"
    assert computed(run, text, "proctor").problem.notna().tolist() == [False, True, False, False]


HEAD = "sample,standpipe_area,height,area,time,h1,h2,temperature\n"


def falling(time, h2):
    return 2.30 * 0.5 * 4 / (30 * time) * math.log10(100 / h2)


def runs(name, h2, temperatures=(25, "", "")):
    first = f"{name},0.5,4,30"
    return "".join(f"{',,,' if run else first},600,100,{h2},{t}\n" for run, t in enumerate(temperatures))


def test_a_condition_on_the_first_row_alone_serves_the_test(run):
    table = computed(run, HEAD + runs("M1", 80) + runs("M2", 80, (25, 25, "")), "b1-falling-head")
    assert table.k20.tolist()[:3] == pytest.approx([falling(600, 80) * 1.76 / 1.98] * 3)
    assert pd.isna(table.problem[1]) and "Blank: Water temperature" in table.problem[5]


@pytest.mark.parametrize("between", ["", runs("M2", 70)])
def test_two_whole_tests_of_one_name_are_not_pooled(run, between):
    table = computed(run, HEAD + runs("M1", 80) + between + runs("M1", 90), "b1-falling-head")
    assert [table.k_mean.iloc[0], table.k_mean.iloc[-1]] == pytest.approx(
        [falling(600, 80), falling(600, 90)]
    )
    assert "another test" in table.problem.iloc[-3]


def test_runs_written_in_turn_stay_with_their_sample(run):
    rows = [f"{name},0.5,4,30,600,100,{h2},20\n" for h2 in (80, 81, 82) for name in ("M 1", "M2")]
    table = computed(run, HEAD + "".join(rows).replace("M 1", "M\u00a01 ", 1), "b1-falling-head")
    assert table.k_mean.tolist() == pytest.approx([sum(falling(600, h2) for h2 in (80, 81, 82)) / 3] * 6)


def test_rows_with_no_sample_are_not_pooled_in_silence(run):
    text = "standpipe_area,height,area,time,h1,h2\n" + "0.5,4,30,600,100,80\n" * 4
    assert "4 rows are taken as one test" in computed(run, text, "b1-falling-head").problem[0]


def test_units_typed_after_numbers(run):
    table = computed(run, "sample;ring;ring_wet;volume\nA;1250 g;3,215 kg;1020,5 cm³\nB;1250;3215 cm;1000\n")
    assert table.wet_density[0] == pytest.approx(1965 / 1020.5) and "is not a number" in table.problem[1]


def test_a_labs_own_words_are_read_and_announced(run):
    Path("in.csv").write_text(
        "Mẫu,wet_density,Khối lượng hộp (g),Hộp + đất ẩm (g),Hộp + đất khô (g)\nA,1.95,20,80,70\n", "utf-8"
    )
    assert computed(run, Path("in.csv")).dry_density[0] == pytest.approx(1.95 / 1.2)
    assert "“Hộp + đất khô (g)” is taken for" in run("table", "a1-ring", "in.csv", "--out", "o.csv").text


@pytest.mark.parametrize("group", ["Độ ẩm", "Xác định độ ẩm"])
def test_cans_under_a_merged_heading(run, group):
    rows = [["Khối lượng cối (g)", 4200], ["Thể tích cối (cm3)", 943], ["Mẫu", "Cối + đất ẩm (g)", group]]
    rows += [[None, None, "Hộp (g)", "Hộp + đất ẩm (g)", "Hộp + đất khô (g)"], ["A", 5986, 20, 97, 90]]
    table = computed(run, save_rows(Path("in.xlsx"), rows, ["A3:A4", "B3:B4", "C3:E3"]), "proctor-12790")
    assert table.dry_density[0] == pytest.approx(1786 / 943 / 1.1)


WET = {"wet_density": [2.25], "water_content": [25], "max_dry_density": [1.85], "required": [95]}


@pytest.mark.parametrize(
    ("typed", "verdict"), [(None, "Cần kiểm tra"), ("không", "Cần kiểm tra"), ("x", "Đạt")]
)
def test_a_doubt_withholds_a_pass_until_it_is_confirmed(typed, verdict):
    table = xl_soil.table("a1-ring", pd.DataFrame(WET | {"Xác nhận": [typed]}))
    assert table.verdict[0] == verdict and "bão hoà" in table.problem[0]


def test_a_confirmation_goes_onto_the_form(run):
    text = "sample,wet_density,water_content,max_dry_density,required,confirmed\n"
    computed(run, text + "A,2.25,25,1.85,95,x\nB,2.25,25,1.85,95,\n", "compaction-log", "--forms", "forms")
    [form] = map(named_values, Path("forms").iterdir())
    assert (form["verdict_1"], form["verdict_2"]) == ("Pass", "Check readings")


def test_a_layer_has_a_row_for_each_point():
    readings = pd.DataFrame(
        {
            "sample": ["L1", "L1", "L2", "L1"],
            "ring_wet": [2950, 2900, 2950, 2960],
            "water_content": [20, 20, 20, 20],
            "retest_of": [None, None, None, 2],
        }
    ).assign(ring=1000, volume=1000, max_dry_density=1.7, required=95)
    table = xl_soil.table("layer-ring", readings)
    assert table.compaction_ratio.tolist() == pytest.approx([m / 12 / 1.7 for m in (1950, 1900, 1950, 1960)])
    assert table.verdict.tolist() == ["Đạt", "Không đạt", "Đạt", "Đạt"]
    assert table.point_count.tolist() == [2, 2, 1, 2] and set(table.layer_verdict) == {"Đạt"}


def test_a_layer_by_sand():
    readings = {
        "initial": 10000,
        "cone_sand": 1450,
        "remaining": 4210,
        "sand_density": 1.43,
        "wet_soil": 5890,
    }
    table = xl_soil.table(
        "layer-sand", pd.DataFrame([readings | {"water_content": 20, "max_dry_density": 1.7}])
    )
    assert table.compaction_ratio[0] == pytest.approx(100 * 5890 * 1.43 / 4340 / 1.2 / 1.7)


def test_a_map_takes_cells_and_refuses_a_key_without_effect(run):
    source = save_rows(Path("in.xlsx"), [[1.7], ["wet_density", "water_content"], [1.95, 20]])
    Path("lab.toml").write_text('[cells]\nmax_dry_density = "A1"')
    assert computed(run, source, "a1-ring", "--map", "lab.toml").compaction_ratio[0] == pytest.approx(
        162.5 / 1.7
    )
    Path("lab.toml").write_text("[values]\nrequired = 95")
    done = run("table", "a1-ring", source, "--out", "o.csv", "--map", "lab.toml")
    assert done.status == 1 and "no result uses: required" in done.text


def test_a_labs_file_in_the_way_is_set_aside(run):
    Path("out.csv").write_text("ten years of records")
    Path("in.csv").write_text("wet_density,water_content\n1.95,20\n")
    first, again = (run("table", "a1-ring", "in.csv", "--out", "out.csv") for _ in range(2))
    assert "is set aside" in first.text and "is set aside" not in again.text
    assert [path.read_text() for path in Path().glob("out (cũ *).csv")] == ["ten years of records"]


@pytest.mark.parametrize("form", ["a2-sand", "layer-sand"])
@pytest.mark.parametrize("header", ["Thể tích hố đào (cm3)", "Thể tích hố (cm³)", "Volume of the hole (ml)"])
def test_a_hole_given_by_its_volume(run, form, header):
    table = computed(run, f"Mẫu,Khối lượng đất ẩm (g),{header},Độ ẩm (%),γmax\nA,1950,1000,18,1.70\n", form)
    assert table.compaction_ratio[0] == pytest.approx(195 / 1.18 / 1.7)


@pytest.mark.parametrize("form", ["a2-sand", "layer-sand"])
@pytest.mark.parametrize("cone", ["Thể tích phễu (cm³),1000", "Dung tích phễu: 1 lít"])
def test_a_cone_given_by_its_volume(run, form, cone):
    head = "Độ ẩm (%),Khối lượng đất ẩm (g),Khối lượng cát ban đầu (g),Khối lượng cát còn lại (g)"
    table = computed(
        run, f"{cone}\nγmax,2.2\nDung trọng cát chuẩn (g/cm³),1.45\n{head}\n5,3390,7000,3375\n", form
    )
    assert table.wet_density[0] == pytest.approx(3390 / ((7000 - 3375) / 1.45 - 1000))


@pytest.mark.parametrize("header", ["Đường kính ống đo áp (mm)", "Đường kính trong của ống (mm)"])
def test_a_standpipe_given_by_its_diameter(run, header):
    text = f"sample,{header},height,area,time,h1,h2\nA,8,4,30,600,100,80\n"
    table = computed(run, text, "b1-falling-head")
    assert table.k[0] == pytest.approx(falling(600, 80) / 0.5 * 3.14 * 0.8**2 / 4)
