"""Runs `table`, and reads its result back under the fields' names."""

from pathlib import Path

import pandas as pd

from xl_soil.forms import FORMS
from xl_soil.tables.released_columns import header


def computed(run, source, form="a1-ring", *more):
    if not isinstance(source, Path):
        Path("in.csv").write_bytes(source.encode() if isinstance(source, str) else source)
    done = run("table", form, source if isinstance(source, Path) else "in.csv", "--out", "out.xlsx", *more)
    assert done.status == 0, done.text
    table = pd.read_excel("out.xlsx", dtype=object)
    return table.rename(
        columns={header(FORMS[form], f, "en"): f.name for f in FORMS[form].calcs} | {"Problem": "problem"}
    )
