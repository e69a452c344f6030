"""Keeps the columns that version 0.2.0 wrote, which scripts rely on, though the forms have changed since."""

import json
from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import Any

from xl_soil.files.formats.table_writer import heading
from xl_soil.forms.model import Field, Form
from xl_soil.headings.labels import group_titles
from xl_soil.language import Language, Text


def header(form: Form, field: Field, language: Language) -> str:
    """Return the header of a result's column."""
    released = _released().get(form.id, {}).get("results", {}).get(field.name)
    if released:
        return Text(*released).say(language)
    text, title = heading(field.quantity, language), group_titles(form).get(field.name)
    is_repeated = sum(heading(other.quantity, language) == text for other in form.calcs) > 1
    return f"{title.say(language)}: {text}" if title and is_repeated else text


def results_for(form: Form, given: Collection[str]) -> list[Field]:
    """Return the results to write. A newer one needs a newer reading that it is computed from."""
    released = _released().get(form.id)
    if not released:
        return form.calcs
    newer = set(given) - {*released["readings"].split(), *released["results"]}
    return [
        field
        for field in form.calcs
        if field.name in released["results"] or newer.intersection(form.sources(field.name))
    ]


@cache
def _released() -> Any:
    return json.loads(Path(__file__).with_suffix(".json").read_bytes())
