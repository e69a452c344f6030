"""Made-up inputs for the benchmarks, the same on every run."""

import random
from pathlib import Path

import openpyxl
import pandas as pd

from tests.support.lab_layouts import make
from xl_soil.files.formats import package
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.render import render


def forms(folder: Path, count: int) -> Path:
    """All the forms in turn, filled in and without stored values, so that every file must be rewritten."""
    folder.mkdir()
    filled = [render(form, form.example, macros=False) for form in FORMS.values()]
    for number in range(count):
        (folder / f"{number:05}.xlsx").write_bytes(filled[number % len(filled)])
    return folder


def readings(count: int) -> pd.DataFrame:
    uniform = random.Random(count).uniform
    ranges = {
        "ring": (980, 1000),
        "ring_wet": (2800, 3050),
        "volume": (1000, 1025),
        "can": (18, 19),
        "can_wet": (61, 63),
        "can_dry": (54, 56),
    }
    columns = {name: [round(uniform(*ends), 2) for _ in range(count)] for name, ends in ranges.items()}
    return pd.DataFrame({"sample": [f"M{number}" for number in range(count)], **columns})


def register(path: Path, count: int) -> Path:
    readings(count).to_csv(path, index=False)
    return path


def archive(folder: Path, count: int) -> Path:
    """Labs' own workbooks in generated layouts; one in ten holds a mistake."""
    folder.mkdir()
    for number in range(count * 2):
        made = make(20_000 + 2 * number + (number % 10 == 0), folder)
        if made.path.suffix != ".xlsx":
            made.path.unlink()
        if len(list(folder.iterdir())) == count:
            break
    return folder


def log_book(path: Path, rows: int, columns: int = 0) -> Path:
    """Readings and results as values, with so many further columns of unrelated numbers."""
    table, uniform = readings(rows), random.Random(columns).uniform
    table["wet_density"] = ((table.ring_wet - table.ring) / table.volume).round(3)
    table["water_content"] = (100 * (table.can_wet - table.can_dry) / (table.can_dry - table.can)).round(2)
    table["dry_density"] = (table.wet_density / (1 + table.water_content / 100)).round(3)
    sizes = [10 ** uniform(0, 3) for _ in range(columns)]
    others = {
        f"x{n}": [round(size * uniform(1, 1.2), 2) for _ in range(rows)] for n, size in enumerate(sizes)
    }
    pd.concat([table, pd.DataFrame(others)], axis=1).to_excel(path, index=False)
    return path


def long_sheet(path: Path, count: int) -> Path:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Sheet")
    for row, values in enumerate(readings(count).itertuples(index=False), start=1):
        formulas = (
            "=SOIL_RING_DENSITY(B#,C#,D#)",
            "=SOIL_WATER_CONTENT(E#,F#,G#)",
            "=SOIL_DRY_DENSITY(H#,I#)",
            "=SOIL_COMPACTION_RATIO(J#,1.75)",
        )
        sheet.append([*values, *(formula.replace("#", str(row)) for formula in formulas)])
    path.write_bytes(package.saved(book))
    return path
