"""`xl-soil table` and `xl_soil.table`."""

import datetime as dt
import unicodedata
from pathlib import Path

import pandas as pd
import pytest
import xlwt

import xl_soil
from tests.support.libreoffice import require_libreoffice
from tests.support.registers import computed
from tests.support.workbooks import load, named_values, samples, save_rows
from xl_soil.cells import call
from xl_soil.files.formats.table_writer import heading
from xl_soil.forms import FORMS
from xl_soil.language import fold
from xl_soil.system import libreoffice

NAMES = ["sample", "ring", "ring_wet", "volume", "can", "can_wet", "can_dry"]
LABELS = [
    "Số hiệu mẫu",
    "Khối lượng dao vòng",
    "Khối lượng dao vòng + đất ẩm",
    "Thể tích dao vòng",
    "Khối lượng hộp",
    "Khối lượng hộp + đất ẩm",
    "Khối lượng hộp + đất khô",
]
ROWS = [["007", 1250, 3215, 1020.5, 18.25, 62.4, 55.1], ["M2", 990, 2660, 1021.01, 25, 42.75, 40.98]]
DRY = pytest.approx([1965 / 1020.5 / (1 + 7.3 / 36.85), 1670 / 1021.01 / (1 + 1.77 / 15.98)])
BODY = "007,1250,3215,1020.5,18.25,62.4,55.1\nM2,990,2660,1021.01,25,42.75,40.98\n"
CLEAN = ",".join(NAMES) + "\n" + BODY
VIETNAMESE = ";".join(LABELS) + "\n" + BODY.replace(",", ";").replace(".", ",")


def in_cp1258(text):
    """This code page keeps the tone apart from its letter."""
    tones = "\u0300\u0301\u0303\u0309\u0323"
    letters = (unicodedata.normalize("NFD", letter) for letter in text)
    return "".join(
        unicodedata.normalize("NFC", "".join(c for c in parts if c not in tones))
        + "".join(c for c in parts if c in tones)
        for parts in letters
    ).encode("cp1258")


SAVED_AS = {
    "clean": CLEAN,
    "bom and crlf": ("\ufeff" + CLEAN.replace("\n", "\r\n")),
    "utf-16 with tabs": VIETNAMESE.replace(";", "\t").encode("utf-16"),
    "semicolons": VIETNAMESE,
    "no-break spaces": VIETNAMESE.replace("3215", "3\u00a0215").replace("1250", "１２５０"),
    "sep line": "sep=;\n" + VIETNAMESE,
    "windows-1258": in_cp1258(VIETNAMESE),
    "decomposed": unicodedata.normalize("NFD", VIETNAMESE),
    "no accents, capitals": fold(VIETNAMESE.partition("\n")[0]).upper()
    + "\n"
    + VIETNAMESE.partition("\n")[2],
    "thousands points": VIETNAMESE.replace("1250", "1.250")
    .replace("3215", "3.215")
    .replace("1020,5", "1.020,5"),
    "quoted thousands": CLEAN.replace("1250", '"1,250"').replace("1020.5", '"1,020.5"'),
    "title, gaps, total": "SỔ THÍ NGHIỆM, năm 2025\n\n"
    + VIETNAMESE.replace("\nM2", "\n;;;;;;\nM2")
    + "Tổng cộng;2240;5875;2041;43;105;96\n;Người lập\n",
    "repeated header": CLEAN.replace("\nM2", "\n" + ",".join(NAMES) + "\nM2"),
    "symbols": "Mẫu,m0 (g),mw (g),V0 (cm3),mh,g1,g2\n" + BODY,
    "english": (
        "Sample no.,Mass of ring,RING + WET SOIL,Volume of ring [cm³],Mass of can,Can + wet soil,Can + "
        "dry soil\n"
    )
    + BODY,
    "kilograms and litres": (
        "sample,ring (kg),ring_wet_kg,volume (L),can,can_wet,can_dry\n"
        "007,1.25,3.215,1.0205,18.25,62.4,55.1\nM2,0.99,2.66,1.02101,25,42.75,40.98\n"
    ),
    "row of units": ",".join(NAMES)
    + "\n,kg,g,cm3,g,g,g\n"
    + BODY.replace("1250", "1.25").replace("990", "0.99"),
    "two rows, numbered": (
        "Mẫu,Khối lượng (g),,Thể tích,Khối lượng hộp,,\n"
        ",dao vòng,dao vòng + đất ẩm,dao vòng,mh,+ đất ẩm,+ đất khô\n(1),(2),(3),(4),(5),(6),(7)\n"
    )
    + BODY,
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_a_csv_as_people_save_it_gives_the_clean_result(run, way):
    table = computed(run, SAVED_AS[way])
    assert table.dry_density.tolist() == DRY and table.iloc[0, 0] == "007"


def test_merged_headers_and_numbers_as_text(run):
    rows = [
        ["Sổ dao vòng"],
        ["Mẫu", "Khối lượng (g)", None, "V0", "Khối lượng (g)"],
        [None, "dao vòng", "dao vòng + đất ẩm", None, "hộp", "hộp + đất ẩm", "hộp + đất khô"],
    ]
    rows += [["007", "1 250", 3215, "1020,5", 18.25, "=60+2.4", 55.1], ROWS[1]]
    assert (
        computed(
            run, save_rows(Path("in.xlsx"), rows, ["A1:G1", "A2:A3", "B2:C2", "D2:D3", "E2:G2"])
        ).dry_density.tolist()
        == DRY
    )


def test_xls(run):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sổ")
    for row, values in enumerate([LABELS, *ROWS]):
        for column, value in enumerate(values):
            sheet.write(row, column, value)
    book.save("in.xls")
    assert computed(run, Path("in.xls")).dry_density.tolist() == DRY


@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_percent_cells_dates_and_gaps_in_each_format(run, tmp_path, suffix):
    rows = [
        ["title"],
        [],
        ["sample", "date", "wet_density", "water_content"],
        ["007", dt.date(2026, 3, 9), 1.95, 0.22],
        [],
        ["=2+3", None, 1.95, 22],
    ]
    source = save_rows(tmp_path / "in.xlsx", rows, formats={"D4": "0.0%", "D6": '0.0"%"'})
    book = load(source)
    book.active["A6"].data_type = "s"
    book.save(source)
    if suffix != "xlsx":
        require_libreoffice()
        libreoffice.convert([source], suffix, tmp_path, own_profile=tmp_path / "profile")
    table = computed(run, source.with_suffix(f".{suffix}"))
    assert table.dry_density.tolist() == pytest.approx([1.95 / 1.22] * 2)
    assert table["sample"].tolist() == ["007", "=2+3"] and table.date[0] == dt.datetime(2026, 3, 9)


def test_a_csv_keeps_its_dialect_and_defuses_formulas(run):
    Path("in.csv").write_text(VIETNAMESE.replace("M2", "=2+3"), "utf-8")
    run("table", "a1-ring", "in.csv", "--out", "out.csv")
    lines = Path("out.csv").read_text("utf-8-sig").splitlines()
    assert lines[1].startswith("007;1250;3215;1020,5;18,25;62,4;55,1;1,92552") and lines[2].startswith(
        "'=2+3;"
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("ring,", "ring (stone),"), "B1: the unit “stone”"),
        (CLEAN.replace("volume", "volume (kg)"), "D1: the unit “kg”"),
        (CLEAN.replace("can_dry", "other"), "no column for can_dry"),
        (CLEAN.replace("volume", "other"), "no column for volume"),
        (CLEAN.replace("can,", "ring,"), "B1 and E1 both"),
        (CLEAN.replace("007", '"007'), "not closed"),
        ("a,b\n1,2\n", "no header row"),
        (",".join(NAMES), "no row of readings"),
    ],
)
def test_an_unclear_file_is_refused_with_its_cause(run, text, message):
    Path("in.csv").write_text(text, "utf-8")
    done = run("table", "a1-ring", "in.csv", "--out", "out.csv")
    assert (
        done.status == 1 and "in.csv" in done.text and message in done.text and not Path("out.csv").exists()
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("sample;ring;ring_wet;volume\nA;1.250;3215;1000\n", "could be 1.25 or 1250"),
        ("sample,ring,ring_wet,volume\nA,1250,3215,1020,5\n", "decimal comma may have split"),
        ("sample,ring,ring_wet,volume\nA,1250,n/a,1000\n", "is not a number"),
    ],
)
def test_an_unclear_row_gets_words_and_no_number(run, text, words):
    table = computed(run, text)
    assert pd.isna(table.wet_density[0]) and words in table.problem[0]


def test_a_sample_without_numbers_keeps_its_row(run):
    table = computed(run, "sample,wet_density,water_content\nCống,,\nB,1.95,22\nC,?,?\nNgười lập,,\n")
    assert table["sample"].tolist() == ["Cống", "B", "C"] and "is not a number" in table.problem[2]


def test_symbols_are_told_apart_by_case_and_unit(run):
    table = computed(
        run,
        "a,L,F,t (phút),H1,H2,t (°C)\n0.5,4,30.18,90,180,52,25\n0.5,4,30.18,1:30:00,180,52,25\n",
        "b1-falling-head",
    )
    assert table.k20.tolist() == pytest.approx([1.52213e-5 * 1.76 / 1.98] * 2, rel=1e-5)


def test_the_original_is_never_the_output(run):
    Path("in.csv").write_text(CLEAN)
    assert (
        run("table", "a1-ring", "in.csv", "--out", "./in.csv").status == 2
        and Path("in.csv").read_text() == CLEAN
    )


RUNS = """sample;standpipe_area;length (mm);area;start;end;h1;h2;temperature
A;0,5;40;30,18;09/03/2026 23:00;10/03/2026 00:30;180;52;20
;;;;10/03/2026 08:00;10/03/2026 11:00;180;52;25
B;0,5;40;30,18;8h00;9:30;180;52;20
"""


def test_runs_are_grouped_by_sample_and_dates_are_day_first(run):
    table = computed(run, RUNS, "b1-falling-head", "--forms", "forms")
    k = 1.52213e-5
    assert table.k.tolist() == pytest.approx([k, k / 2, k], rel=1e-5)
    assert table.k20_mean.tolist() == pytest.approx([(k + k / 2 * 1.76 / 1.98) / 2] * 2 + [k], rel=1e-5)
    assert named_values("forms/b1-falling-head_A.xlsm")["k20_mean"] == pytest.approx(table.k20_mean[0])


def test_month_first_dates_are_refused(run):
    Path("in.csv").write_text(RUNS.replace("10/03/2026 11", "03/13/2026 11"))
    assert (
        "F3: “03/13/2026 11:00” has the month first"
        in run("table", "b1-falling-head", "in.csv", "--out", "o.csv").text
    )


def test_forms_get_safe_distinct_names(run):
    computed(run, CLEAN.replace("007", "../x").replace("M2", "../X"), "a1-ring", "--forms", "forms", "--xlsx")
    assert [
        named_values(path)["dry_density"]
        for path in sorted(Path("forms").iterdir(), key=lambda path: len(path.name))
    ] == DRY


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
@pytest.mark.parametrize("header", ["name", "vi", "en"])
def test_every_form_reads_a_register_of_its_own_fields(form, header, demo):
    rows = max(len(value) if isinstance(value, list) else 1 for value in form.example.values())
    columns = {f.name: form.example[f.name] for f in form.entries if f.name in form.example}
    readings = pd.DataFrame(
        {n: v + [None] * (rows - len(v)) if isinstance(v, list) else [v] * rows for n, v in columns.items()}
    )
    if header != "name":
        titles = {"submerged_": "Submerged", "heights": "Dry"}
        group = [
            next((title for start, title in titles.items() if name.startswith(start)), "")
            for name in readings
        ]
        readings.columns = pd.MultiIndex.from_arrays(
            [group, [heading(form.fields[name].quantity, header) for name in readings]]
        )
    table, cells = xl_soil.table(form.id, readings), named_values(demo / f"{form.id}.xlsm")
    for name in (name for name in form.results if form.fields[name].calc):
        expected = cells[form.fields[name].cell_names()[0]]
        assert (table[name].iloc[0] if name in table else None) == pytest.approx(expected or None)


def test_a_dataframe_gets_a_cells_numbers_and_messages():
    readings = pd.DataFrame(
        [ROWS[0], ["B", "1.250", 3215, 1000, 18, 50, 60], ["C", 990, None, 1000, 18, 60, 50]],
        columns=NAMES,
        index=[5, 5, 2],
    )
    before, table = readings.copy(), xl_soil.table("a1-ring", readings, language="en")
    pd.testing.assert_frame_equal(table[NAMES], before)
    assert table.water_content.iloc[0] == call("SOIL_WATER_CONTENT", [18.25, 62.4, 55.1])
    for message in (
        call("SOIL_CHECK", ["en", "RING_DENSITY", "1.250", 3215, 1000]),
        call("SOIL_CHECK", ["en", "WATER_CONTENT", 18, 50, 60]),
    ):
        assert message.rpartition(" (")[0] in table.problem.iloc[1]
    assert table.dry_density.isna().tolist() == [False, True, True] and table.problem.iloc[2] == ""
    with pytest.raises(ValueError, match="can_dry"):
        xl_soil.table("a1-ring", readings.drop(columns="can_dry"))


PROCTOR_MAP = """
[columns]
sample = "sample_ID"
volume = "cylinder_vol_cm3"
mould = "empty_cylinder_mass_g"
mould_wet = "filled_cylinder_mass_g"
water_content = { header = "water_content", unit = "fraction" }
"""


def test_a_map_covers_a_labs_own_headers(run):
    Path("lab.toml").write_text(
        '[columns]\nwet_density = "D"\nwater_content = { header = "frac", unit = "fraction" }\n[values]\n'
        'max_dry_density = 1.7\nrequired = "K95"'
    )
    table = computed(run, "D,frac\n1.95,0.22\n", "a1-ring", "--map", "lab.toml")
    assert (table.compaction_ratio[0], table.verdict[0]) == (pytest.approx(100 * 1.95 / 1.22 / 1.7), "Fail")


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        ("[columns\n", "not valid TOML"),
        ('[columns]\nrings = "a"', "no “rings”"),
        ('[columns]\nring = "a"', "no column “a”"),
        ("[values]\nvolume = -1", "above 0"),
    ],
)
def test_a_wrong_map_is_explained(run, toml, message):
    Path("lab.toml").write_text(toml)
    Path("in.csv").write_text(CLEAN)
    done = run("table", "a1-ring", "in.csv", "--out", "o.csv", "--map", "lab.toml")
    assert done.status and message in done.text


def test_real_proctor_readings(run):
    Path("lab.toml").write_text(PROCTOR_MAP)
    table = computed(
        run, samples() / "proctor-readings.csv", "proctor", "--map", "lab.toml", "--forms", "forms"
    )
    assert table.dry_density[0] == pytest.approx((3325 - 1484.5) / 937.4 / 1.066760464)
    assert named_values("forms/proctor_sample_B.xlsm")["max_dry_density"] == pytest.approx(
        table.max_dry_density[9]
    )


def test_a_register_of_the_released_version_keeps_its_columns(run):
    """The header is the one that 0.2.0 writes for this file."""
    names = "Lớp,Đất ẩm từ hố,Bình + cát ban đầu,Bình + cát còn lại,m2,sand_density,Độ ẩm,γmax,Kyc"
    Path("in.csv").write_text(f"{names}\n1,3925,8000,3660,1450,1.43,17,1.72,95\n", "utf-8")
    run("table", "layer-sand", "in.csv", "--out", "out.csv")
    assert Path("out.csv").read_text("utf-8-sig").splitlines()[0] == (
        f"{names},Sand in hole mb (g),Wet density γw (g/cm³),Dry density γk (g/cm³),Ratio K (%),Verdict,"
        "Points tested,Lowest K Kmin (%),Mean K Ktb (%),Points that fail,Verdict on the layer,Problem"
    )
