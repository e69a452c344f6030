"""Writes the demo's forms and their reports."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from xl_soil.files import Refusal, write_new, write_output
from xl_soil.forms import FORMS, letterhead
from xl_soil.forms.drawing.recalculation import FormRecalculation
from xl_soil.forms.drawing.render import render
from xl_soil.lab.changes import as_printed, results_of
from xl_soil.language import Language, Text
from xl_soil.recalc.findings import report_on
from xl_soil.records.computed import Computed
from xl_soil.records.results import FileResult, FormSheet


def write_demo(folder: Path, suffix: str, language: Language) -> Iterator[FileResult]:
    """Write every form with its example's readings, and yield its results."""
    for form in FORMS.values():
        path = folder / f"{form.id}{suffix}"
        done = FormRecalculation(
            render(form, {**form.example, "language": language}, macros=suffix == ".xlsm")
        )
        try:
            write_new(path, done.saved())
        except Refusal as error:
            yield FileResult(folder, error.text)
        else:
            yield report_on(path, done)


def write_reports(workbooks: Iterable[FileResult], folder: Path) -> None:
    """Typeset the report of each form that `write_demo` wrote."""
    from xl_soil.report.document import Document
    from xl_soil.report.pdf import typeset

    for workbook in workbooks:
        [form] = workbook.forms
        lab = letterhead.of_form(form.record.readings, workbook.path, form.sheet)
        document = Document(form.record, "en" if form.record.language == "en" else "vi+en", lab)
        write_output(folder / f"{workbook.path.stem}.pdf", typeset(document))


def headline(sheet: FormSheet) -> Text:
    """Return one result of a form: its dry density if it has one, or else its first."""
    results, fields = results_of(Computed(sheet.record)), sheet.record.form.fields
    field = fields[min(results, key=lambda name: (name != "dry_density", bool(fields[name].rows)))]
    return Text("{label} {symbol}= {value} {unit}", "{label} {symbol}= {value} {unit}").fill(
        label=field.quantity.label,
        symbol=field.quantity.symbol and f"{field.quantity.symbol} ",
        value=as_printed(field, field.cell_value(results[field.name], 0)),
        unit=field.quantity.unit,
    )
