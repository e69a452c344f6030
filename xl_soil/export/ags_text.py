"""Groups of rows as the text of an AGS 4.1.1 file."""

import datetime as dt
import math
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path

import pandas as pd
from python_ags4 import AGS4

from xl_soil.forms import FORMS
from xl_soil.language import without_accents
from xl_soil.numerals import DAY_ZERO, round_half_away

_FINER_TYPES = {name: kind for form in FORMS.values() if form.ags for name, kind in form.ags.types.items()}
_SPELLED = str.maketrans(
    {
        "đ": "d",
        "Đ": "D",
        "Ð": "D",
        "–": "-",
        "—": "-",
        "“": '"',
        "”": '"',
        "’": "'",
        "°": " deg",
        "γ": "gamma",
        "ρ": "rho",
        "≥": ">=",
        "≤": "<=",
        "×": "x",
        "−": "-",
        "÷": "-",
        "±": "+/-",
    }
)


def transliterated(text: str) -> str:
    plain = without_accents(text.translate(_SPELLED))
    return re.sub(r"[^ -~]", "?", " ".join(plain.split()))


def ags_text(groups: Mapping[str, list[dict[str, object]]]) -> bytes:
    tables = _Dictionary().tables({name: rows for name, rows in groups.items() if rows})
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder, "draft.ags")
        AGS4.dataframe_to_AGS4(tables, {name: list(table) for name, table in tables.items()}, draft)
        return draft.read_bytes()


class _Dictionary:
    """The standard's headings, with their order, units and types."""

    def __init__(self) -> None:
        self._standard, _ = AGS4.AGS4_to_dataframe(
            Path(AGS4.__file__).with_name("Standard_dictionary_v4_1_1.ags")
        )

    def tables(self, groups: Mapping[str, list[dict[str, object]]]) -> dict[str, pd.DataFrame]:
        tables = {group: self._table(group, rows) for group, rows in groups.items()}
        for line, group in enumerate(("UNIT", "TYPE")):
            used = {"X", *(cell for table in tables.values() for cell in table.iloc[line, 1:])}
            listed = self._standard[group].query("HEADING == 'DATA'")
            tables[group] = self._table(
                group, listed[listed[f"{group}_{group}"].isin(used)].iloc[:, 1:3].to_dict("records")
            )
        return tables

    def _table(self, group: str, rows: list[dict[str, object]]) -> pd.DataFrame:
        """Return the table of one group, without the values whose headings it does not have."""
        listed = self._standard["DICT"]
        columns = {"HEADING": ["UNIT", "TYPE", *["DATA"] * len(rows)]}
        for heading in listed[group == listed.DICT_GRP].itertuples():
            name, kind = heading.DICT_HDNG, _FINER_TYPES.get(heading.DICT_HDNG, heading.DICT_DTYP)
            if any(name in row for row in rows):
                columns[name] = [heading.DICT_UNIT, kind, *(_written(row.get(name), kind) for row in rows)]
        return pd.DataFrame(columns, dtype=object)


def _written(value: object, kind: str) -> str:
    if not isinstance(value, float):
        return "" if value is None else transliterated(str(value))
    if kind == "DT":
        return f"{DAY_ZERO + dt.timedelta(value):%Y-%m-%d}"
    decimals = int(kind[0]) if kind[0].isdigit() else 2
    if kind.endswith("SF"):
        rounded = float(f"{value:.{decimals}g}")
        places = decimals - 1 - math.floor(math.log10(abs(rounded) or 1))
        return f"{rounded:.{max(places, 0)}f}"
    return (
        f"{value:.{decimals}E}"
        if kind.endswith("SCI")
        else f"{round_half_away(value, decimals):.{decimals}f}"
    )
