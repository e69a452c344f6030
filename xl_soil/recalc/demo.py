"""Writes the demo's forms."""

from collections.abc import Iterator
from pathlib import Path

from xl_soil.engine.recalculation import Recalculation
from xl_soil.files import Refusal, write_new
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.render import render
from xl_soil.language import Language
from xl_soil.recalc.findings import report_on
from xl_soil.records.results import FileResult


def write_demo(folder: Path, suffix: str, language: Language) -> Iterator[FileResult]:
    """Every form with its example's readings, recalculated."""
    for form in FORMS.values():
        path = folder / f"{form.id}{suffix}"
        done = Recalculation(render(form, {**form.example, "language": language}, macros=suffix == ".xlsm"))
        try:
            write_new(path, done.saved())
        except Refusal as error:
            yield FileResult(folder, error.text)
        else:
            yield report_on(path, done)
