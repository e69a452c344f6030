"""How a form declares its AGS4 rows, and the rows that several forms share.

Units are those of the AGS dictionary: mm, m/s, Mg/m³. `export` adds each row's keys, method and doubts.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple

from xl_soil.numerals import round_half_away

Values = Mapping[str, Any]  # a form's fields, as numbers where they are numbers; blanks are None


class Row(NamedTuple):
    group: str
    cells: dict[str, object]
    line: int = 0  # of a layer's sheet, whose points each have a location
    location: str = ""
    parent: str = ""  # for a point of a curve: the group of the test, whose row comes first


Rows = Iterator[Row]


class Ags(NamedTuple):
    """A form's AGS export."""

    rows: Callable[[Values], Rows]  # none while the form has no result
    abbreviations: tuple[tuple[str, str, str], ...] = ()  # the heading, code and meaning of each code used
    types: Mapping[str, str] = {}  # for a heading whose type in the dictionary has too few digits


def remark(form: Values, **templates: str) -> str:
    """Return the filled fields, each put into its template, as one text."""
    return "; ".join(
        text.format(_as_printed(form[name], text))
        for name, text in templates.items()
        if form.get(name) is not None
    )


def _as_printed(value: object, template: str) -> object:
    """Round as the page does: Python alone would round 94.95 down."""
    decimals = re.search(r"\.(\d)f", template)
    return round_half_away(value, int(decimals[1])) if decimals and isinstance(value, float) else value


def scaled(value: float | None, factor: float) -> float | None:
    return None if value is None else value * factor


def field_density(code: str, meaning: str) -> Ags:
    return Ags(partial(_density_rows, code), (("IDEN_TYPE", code, meaning),), {"IDEN_IDEN": "3DP"})


def permeability(kind: str, at_20: str = "k20_mean", as_measured: str = "k_mean", comment: str = "") -> Ags:
    """Return the export of a permeability test, whose result is in the field `at_20` or `as_measured`."""
    rows = partial(_permeability_rows, kind.upper(), at_20, as_measured, comment)
    return Ags(rows, (("PTST_TYPE", kind.upper(), kind),), {"PTST_K": "2SCI", "PTST_DDEN": "3DP"})


def _density_rows(kind: str, form: Values) -> Rows:
    if form.get("wet_density") or form["dry_density"]:
        note = remark(
            form,
            dry_density="Dry density {:.3f} Mg/m3",
            oversize_content="oversize {:.1f} %",
            corrected_max_density="maximum dry density with that oversize {:.3f} Mg/m3",
            compaction_ratio="compaction {:.1f} %",
        )
        measured = {"IDEN_IDEN": form.get("wet_density"), "IDEN_MC": form.get("water_content")}
        yield Row("IDEN", {"IDEN_DATE": form["date"], "IDEN_TYPE": kind, **measured, "IDEN_REM": note})


def _permeability_rows(kind: str, at_20: str, as_measured: str, comment: str, form: Values) -> Rows:
    if k := form[at_20] or form[as_measured]:
        note = "k at 20 DegC" if form[at_20] else "k not corrected for temperature"
        yield Row(
            "PTST",
            {
                "PTST_DIAM": scaled(form["diameter"], 10),
                "PTST_LEN": scaled(form["height"], 10),
                "PTST_MC": form.get("water_content"),
                "PTST_DDEN": form["dry_density"],
                "PTST_VOID": form.get("void_ratio"),
                "PTST_K": k / 100,
                "PTST_PDEN": form["particle_density"],
                "PTST_TYPE": kind,
                "PTST_REM": f"{note}; {comment}" if comment else note,
            },
        )


def _proctor_rows(form: Values) -> Rows:
    if form["max_dry_density"]:
        note = remark(
            form,
            compaction_method="Method {}",
            oversize_content_used="oversize {:.1f} %",
            oversize_density_used="bulk specific gravity {:.3f}",
            corrected_max_density="Corrected for oversize (TCVN 12790): {:.3f} Mg/m3",
            corrected_optimum="{:.1f} %",
            oversize_max_density="Corrected for oversize (22 TCN 02-71): {:.3f} Mg/m3",
            oversize_optimum="{:.1f} %",
        )
        effort = (form.get("compaction_method") or "").partition("-")[0]
        apparatus = {"CMPG_TYPE": {"I": "2.5KG", "II": "4.5KG"}[effort]} if effort else {}
        peak = {"CMPG_MAXD": form["max_dry_density"], "CMPG_MCOP": form["optimum_water"]}
        yield Row("CMPG", {"CMPG_PDEN": form["particle_density"], **peak, **apparatus, "CMPG_REM": note})
        for number, density in enumerate(form["dry_density"], 1):
            water = form["water_content"][number - 1]
            if density:
                yield Row(
                    "CMPT", {"CMPT_TESN": str(number), "CMPT_MC": water, "CMPT_DDEN": density}, parent="CMPG"
                )


BY_RING = field_density("CORE", "Core")
BY_SAND = field_density("SAND", "Sand Replacement/Cone")
PROCTOR = Ags(
    _proctor_rows,
    (("CMPG_TYPE", "2.5KG", "2.5kg"), ("CMPG_TYPE", "4.5KG", "4.5kg Heavy compaction")),
    {"CMPG_MAXD": "3DP", "CMPG_MCOP": "1DP"},
)
