import subprocess
import sys

import pytest
from python_ags4 import AGS4

from tests.support.layers import PASS, SOFT, layer_sheet
from tests.support.workbooks import example_form
from xl_soil.export.ags_depth import top_in_metres
from xl_soil.export.ags_text import _written
from xl_soil.problems import ReadingError

NAMES = ("--project", "P", "--laboratory", "L", "--client", "C")


def exported(run):
    done = run("export", ".", "--to", "ags", "--out", "x.ags", *NAMES)
    command = [sys.executable, "-m", "python_ags4.ags4_cli", "check", "x.ags"]
    assert "0 Errors" in subprocess.run(command, capture_output=True, text=True).stdout, done.text
    tables = AGS4.AGS4_to_dataframe("x.ags")[0]
    return {name: table[table.HEADING == "DATA"].to_dict("records") for name, table in tables.items()}


@pytest.mark.parametrize(
    ("depth", "top"),
    [
        *[(text, 0.15) for text in ("15-30 cm", "15 cm - 30 cm", "15cm", "150mm", "0,15 – 0,3 m", "0.15")],
        *[(text, 0.15) for text in ("từ 15 đến 30 cm", "15-30 (CM)", "(15÷30)cm", "30-15 cm", "1,5 dm")],
        ("20÷40 cm", 0.2),
        ("0~20cm", 0),
        ("80 cm - 1,2 m", 0.8),
        ("1m50", 1.5),
        ("sâu 1.250 m", 1.25),
        ("15-30", 15),
    ],
)
def test_a_depth_is_read_in_its_own_unit(depth, top):
    assert top_in_metres(depth) == pytest.approx(top)


@pytest.mark.parametrize("depth", ["lớp 3", "-0,5", "15-30 in", "5 ft", "1.250 mm", "1,2,3", "15-30", "600"])
def test_a_depth_is_not_guessed(depth):
    with pytest.raises(ReadingError):
        top_in_metres(depth, on_site=True)


def test_a_row_for_each_point_and_no_pass_under_a_doubt(run):
    layer_sheet(
        "a.xlsx",
        ring_wet=[SOFT, PASS, PASS],
        water_content_known=[20, 0.2, 20],
        chainage=["Km 1", None, "Km 1"],
        retest_of=[None, None, "1"],
    )
    example_form("a1-ring", "b.xlsx", depth="15-30 cm", ring=0.99)
    example_form("layer-sand", "c.xlsx")
    example_form("proctor-12790", "d.xlsx", compaction_method="II-A")
    data = exported(run)
    failed, doubted, retest, one_point, *sand = data["IDEN"]
    assert [(row["LOCA_ID"], row["IDEN_TESN"], row["IDEN_IDEN"]) for row in (failed, doubted, retest)] == [
        ("Km 1", "Lop 3/1", "1.900"),
        ("Lop 3/2", "Lop 3/2", "1.980"),
        ("Km 1", "Lop 3/3", "1.980"),
    ]
    assert failed["IDEN_REM"].endswith("compaction 93.1 %; required 95 %: Fail; retested as point 3")
    assert retest["IDEN_REM"].endswith("Pass; retest of point 1") and not retest["TEST_STAT"]
    for row in (doubted, one_point):
        assert "Pass" not in row["IDEN_REM"] and "UNCONFIRMED DOUBT" in row["IDEN_REM"] and row["TEST_STAT"]
    assert (one_point["IDEN_DPTH"], len(sand), sand[0]["IDEN_TYPE"]) == ("0.15", 13, "SAND")
    (proctor,) = data["CMPG"]
    assert [proctor[f"CMPG_{name}"] for name in ("MAXD", "MCOP", "TYPE")] == ["1.672", "17.5", "4.5KG"]
    assert len(data["CMPT"]) == 5


@pytest.mark.parametrize(
    ("value", "written"), [(0.075, "0.0750"), (19.0, "19.0"), (9.996, "10.0"), (1234.0, "1230")]
)
def test_significant_figures(value, written):
    assert _written(value, "3SF") == written
