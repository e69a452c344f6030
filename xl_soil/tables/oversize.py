"""Lets a register correct γmax for oversize, as a layer's sheet does, if its form has no such cells."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from xl_soil.files.formats.grid import Grid
from xl_soil.forms import FORMS
from xl_soil.forms.model import Calc, Entry, Form, Section, Table
from xl_soil.headings import units, vocabulary
from xl_soil.headings.layout import Layout, is_number_like
from xl_soil.methods.layer import point_ratio
from xl_soil.quantity import is_blank

CONTENT, DENSITY, CORRECTED = FIELDS = "oversize_content", "oversize_density", "corrected_max_density"
MAXIMUM = "max_dry_density"


@cache
def with_oversize(form: Form) -> Form:
    """Return the form with the layer's oversize fields before its K; or itself, if it needs none."""
    ratio, layer = form.fields.get("compaction_ratio"), FORMS["layer-ring"].fields
    if not ratio or CONTENT in form.fields or MAXIMUM not in form.fields:
        return form

    def extended(items: Sequence[Any]) -> Iterator[Any]:
        for item in items:
            if isinstance(item, Calc) and item is ratio.calc:
                yield from (Entry(name, layer[name].quantity) for name in (CONTENT, DENSITY))
                yield layer[CORRECTED].calc
                sources: dict[str, Any] = item.sources
                yield Calc(item.name, point_ratio, label=item.label, **sources)
            else:
                yield item

    blocks = list(form.blocks)
    for index, block in enumerate(blocks):
        if isinstance(block, Section):
            blocks[index] = replace(block, items=list(extended(block.items)))
        elif isinstance(block, Table):
            blocks[index] = replace(block, columns=list(extended(block.columns)))
    extended_form = replace(form, blocks=blocks)
    # A plain "γmax" must not be taken for the corrected one.
    corrected = extended_form.fields[CORRECTED]
    extended_form.fields[CORRECTED] = replace(corrected, quantity=replace(corrected.quantity, also=()))
    return extended_form


def drop_if_unused(grid: Grid, table: Layout) -> None:
    """Give the table back its own form, unless it holds one of the added fields."""
    form, given = FORMS[table.form.id], table.spots.keys() | table.constants.keys()
    if CORRECTED in table.spots and not given & {MAXIMUM, CONTENT} and "verdict" in form.fields:
        table.rename(CORRECTED, MAXIMUM)  # it is the only γmax, so K is taken against it
    for name in (name for name in FIELDS if name in table.spots and name not in form.fields):
        if _is_something_else(grid, table, name):
            del table.spots[name]
            table.stated.pop(name, None)
    if table.spots.keys() | table.constants.keys() <= form.fields.keys():
        table.form = form
        table.duplicates = [each for each in table.duplicates if each[0] in form.fields]


def _is_something_else(grid: Grid, table: Layout, name: str) -> bool:
    """Whether the field's cells hold no such reading. "P (g)" is a weight, and "P" may be the right side."""
    column, row, unit, _ = table.spots[name]
    if units.factor(unit, table.form.fields[name].quantity.unit) is None:
        return True
    if row is not None:
        return False
    cells = [cell for each in table.rows if not is_blank(cell := grid.at(each, column))]
    is_a_letter = vocabulary.plain(table.headers[column]) == "p"
    return not cells or (is_a_letter and not any(map(is_number_like, cells)))
