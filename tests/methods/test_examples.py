"""Each formula against figures that were printed, published or worked by hand."""

import doctest
import importlib
from pathlib import Path

import pytest

import xl_soil
from tests.support.workbooks import near
from xl_soil.cells import SIGNATURES, call

WORKED = [
    ("WATER_CONTENT", (18.25, 62.40, 55.10), 19.8100),
    ("WATER_CONTENT", (1.282, 31.61, 29.712), 6.6760),  # soiltestr
    ("COARSE_CONTENT", (42, 280), 15),
    ("CIRCLE_AREA", (6.2,), 30.1754),
    ("CYLINDER_VOLUME", (10, 25), 1962.5),
    ("CYLINDER_VOLUME", (6.2, 4), 120.7),  # 120.7016 to 0.1
    ("DRY_DENSITY", (1.95, 22), 1.5984),
    ("VOID_RATIO", (2.65, 1.60), 0.65625),
    ("SATURATION", (22, 1.60, 2.70), 86.4),
    ("MEAN", ([1, None, 2, "", 6],), 3),
    ("RING_DENSITY", (1250, 3215, 1020.5), 1.92553),
    ("CONE_SAND", (10000, [8548, 8550, 8552]), 1450),
    ("CONE_SAND", (10000, 8548, 8550, 8552), 1450),
    ("SAND_DENSITY", (2100, 7150, 3532.5), 1.42958),
    ("SAND_IN_HOLE", (10000, 1450, 4210), 4340),
    ("SAND_CONE_DENSITY", (5890, 1.42958, 4340), 1.94014),
    ("PIT_VOLUME", (17.4, 112.6), 0.0952),
    ("PIT_DENSITY", (203.5, 0.0952), 2.13761),
    ("ELAPSED", (46000 + 8 / 24, 46000 + 9.5 / 24), 5400),
    ("STANDPIPE_AREA", ([15.0, 15.1, 15.3, 14.9, 15.2],), (0.50 + 0.50 + 0.51 + 0.50 + 0.51) / 5),
    ("K_FALLING", (0.5, 4, 30.18, 5400, 180, 52), 1.52213e-5),
    ("K_CONSTANT", (500, 10, 78.5, 96, 28.4, 24.1), 0.154298),
    ("K_GRADIENT_MEAN", ([1, 1, 1, 2], [0.1, 0.2, 0.3, 0.4]), (0.2 + 0.4) / 2),
    ("FLUIDITY", (20,), 1.76),
    ("FLUIDITY", (24.5,), 1.96),
    ("FLUIDITY", (35,), 1 + 0.0337 * 35 + 0.00022 * 35**2),
    ("K20", (1e-5, 25), 8.8889e-6),
    ("REMOULD_SOIL", (120.7, 1.6, 3), 198.914),
    ("REMOULD_WATER", (120.7, 1.6, 18, 3), 28.968),
    ("SPECIMEN_DRY_DENSITY", (3200, 1.2, 78.5, 25), 1.61124),
    ("MATRIX_DRY_DENSITY", (30, 2.65, 1.85), 1.63807),
    ("GRAVEL_VOLUME", (30, 2.65, 1.85), 0.209434),
    ("K_GRAVELLY", (1e-5, 30, 2.65, 1.85), 1.30354e-5),
    ("REPOSE_ANGLE", (31.5, 100), 32 + 13 / 60),
    ("REPOSE_MEAN", ([30, 31.5],), 30.75),
    ("REPOSE_MEAN", ([30, 33, 33.5],), 33.25),
    ("WAX_VOLUME", (121.3, 128.9, 57.6, 0.9), 62.8556),
    ("VOLUME_SHRINKAGE", (75.4, 62.8556), 16.637),
    ("SHRINKAGE_LIMIT", (138.2, 121.3), 13.9324),
    ("ZERO_AIR_VOIDS", (20, 2.70), 1.75325),
    ("OVERSIZE_DENSITY", (1.66, 0.25, 2.65), 1.7534),
    ("OVERSIZE_WATER", (12, 0.3), 10.2),
    ("CORRECTED_MAX_DENSITY", (1.872, 8.5, 2.243), 1.89869),
    ("CORRECTED_OPTIMUM", (13.5, 8.5), 12.5225),
    ("FLOAT_WATER", (1.95, 1.60), 21.875),
    ("FUNNEL_DENSITY", (1980, 1350, 320), 1.92233),
    ("IMMERSED_SAND_DENSITY", (1510, 1712, 2.65, 200, 18), 1.67806),
    ("ROLLER_PASSES", ([2, 4, 8], [1.55, 1.66, 1.74], 1.69), 6),  # 4 + 4·0.03/0.08 = 5.5
    ("OPTIMUM_FROM_LL", (30,), 17),
    ("COMPACTION_RATIO", (1.62, 1.70), 95.294),
    ("BORROW_FACTOR", (95, "á sét"), 1.20),
    ("BORROW_FACTOR", ("K95", "A SET"), 1.20),
    ("BORROW_FACTOR", (0.95, "loam"), 1.20),
]
ERRATA = [
    *(("FLUIDITY", (t,), used) for t, used in ((13, 1.48), (14.5, 1.54), (28, 2.12))),
    *(("FLUIDITY", (t, "printed"), printed) for t, printed in ((13, 1.46), (14.5, 1.55), (28, 2.17))),
    ("MOULD_DENSITY", (2000, 3950), 1.95),
    *(
        ("DRY_DENSITY", (wet, water), dry)
        for wet, water, dry in (
            (1.60, 8, 1.4815),
            (1.70, 12, 1.5179),
            (1.85, 18, 1.5678),
            (1.78, 26, 1.4127),
            (1.65, 28, 1.2891),
        )
    ),
    ("MAX_DENSITY_ESTIMATE", (22, 2.75, 6), 1.61059),
    ("WATER_TO_ADD", (100, 15, 18), 2.6087),
]
EXACT = [
    ("DEG_MIN", (32.21667,), "32°13′"),
    ("DEG_MIN", (29.9999,), "30°00′"),
    *(("MEETS_COMPACTION", (94.96, required), True) for required in (95, 0.95, "K95", "95%", "0,95")),
    ("MEETS_COMPACTION", (94.94, 95), False),
    ("CONSTANT_MASS", (50, 49.5), True),
    ("CONSTANT_MASS", (50, 49.4), False),
    ("SHRINKAGE_ENDED", ([0.25, 0.5], [23.6, 23.5], [58.4, 58.3]), True),
    ("SHRINKAGE_ENDED", ([0.25, 0.5], [23.6, 23.5], [58.5, 58.3]), False),
    ("SHRINKAGE_ENDED", ([0.25, 0.3], [23.5, 23.5], [58.3, 58.3]), False),
    *(
        ("CLASS_BY_CLAY", (clay,), soil)
        for clay, soil in ((9.9, "á cát"), (10, "á sét"), (30, "á sét"), (30.1, "sét"))
    ),
    *(
        ("CLASS_BY_PLASTICITY", (index,), soil)
        for index, soil in ((6.9, "á cát"), (7, "á sét"), (38.2 - 21.2, "á sét"), (17.1, "sét"))
    ),
    *(("RING_SIZE", (gravel,), size) for gravel, size in ((10, 100), (10.1, 150), (20, 150), (30, 200))),
    ("FIELD_METHOD", (30,), "dao vòng"),
    ("FIELD_METHOD", (31,), "rót cát"),
    ("FIELD_METHOD", (60, 150), "thế nước"),
]


@pytest.mark.parametrize(("name", "arguments", "expected"), WORKED + ERRATA)
def test_number(name, arguments, expected):
    assert call(f"SOIL_{name}", arguments) == pytest.approx(expected, rel=5e-5, abs=0)


@pytest.mark.parametrize(("name", "arguments", "expected"), EXACT)
def test_class_or_verdict(name, arguments, expected):
    assert call(f"SOIL_{name}", arguments) == expected


@pytest.mark.parametrize(
    ("temperature", "ratio"),
    [(5, 1.5158), (10, 1.3038), (15, 1.1358), (25, 0.8886), (30, 0.7960), (35, 0.7180), (40, 0.6517)],
)
def test_real_water_follows_iapws(temperature, ratio):
    assert xl_soil.k20(1, temperature, "iapws") == pytest.approx(ratio, rel=1e-4)


@pytest.mark.parametrize("signature", SIGNATURES.values(), ids=SIGNATURES)
def test_the_example_that_each_function_declares(signature):
    assert call(signature.name, signature.example.arguments) == near(signature.example.expected, 5e-5)


def modules_with_examples():
    package = Path(xl_soil.__file__).parent
    paths = [path for path in sorted(package.rglob("*.py")) if ">>> " in path.read_text("utf-8")]
    names = (".".join(path.relative_to(package.parent).with_suffix("").parts) for path in paths)
    return [name.removesuffix(".__init__") for name in names]


@pytest.mark.parametrize("name", modules_with_examples())
def test_docstring_examples(name):
    result = doctest.testmod(importlib.import_module(name))
    assert result.attempted and not result.failed
