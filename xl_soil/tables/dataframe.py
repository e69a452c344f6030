"""`xl_soil.table`, which computes a register that is given as a DataFrame."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from xl_soil.files import refusal
from xl_soil.files.formats.grid import Grid
from xl_soil.forms import form_named
from xl_soil.headings import lab_map, layout
from xl_soil.language import Language
from xl_soil.tables.oversize import with_oversize
from xl_soil.tables.register import Register, require_mapped_columns


def table(
    form: str, readings: pd.DataFrame, *, language: Language = "vi", mapping: Mapping[str, Any] | None = None
) -> pd.DataFrame:
    """The readings, then their results, then `problem`; last, `assumed` if any value was.

    `mapping` is a map file's content.
    A result that cannot be computed is NaN. A missing column or a wrong unit raises `ValueError`.
    """
    settings = lab_map.from_settings(mapping or {}, with_oversize(form_named(form)))
    if settings.cells or settings.match:
        raise refusal("DataFrame không có [cells] hay [match]", "a DataFrame has no [cells] or [match]")
    headers = [
        tuple(
            str(part)
            for part in (h if isinstance(h, tuple) else (h,))
            if not str(part).startswith("Unnamed:")
        )
        for h in readings.columns
    ]
    plain = readings.astype(object).where(readings.notna(), None).to_numpy().tolist()
    rows = [[float(cell) if type(cell) is int else cell for cell in row] for row in plain]
    found = layout.from_header(headers, settings)
    found.rows = range(1, len(rows) + 1)
    require_mapped_columns(found, settings)
    register = Register(Grid("", [found.headers, *rows]), found, infer_mark=False)
    register.refuse_unused_keys(settings)
    results = register.results(language, list(readings.columns), by_names=True)
    return pd.concat([readings, results.set_axis(readings.index)], axis=1)
