"""The values that a new form takes from a job and a Proctor report, when a command names them."""

from pathlib import Path
from typing import Any

from xl_soil import files
from xl_soil.forms.model import Form
from xl_soil.lab import jobs
from xl_soil.lab import proctor as proctor_reports
from xl_soil.lab.folder import Lab


def starting_values(
    form: Form, folder: Path | None, job: str, item: str, material: str, sample: str, proctor: str
) -> dict[str, Any]:
    """Return the values by field. A text that is empty was not given."""
    typed = {"job": job, "item": item, "material": material, "sample": sample, "proctor_report": proctor}
    for name in (name for name, text in typed.items() if text):
        if name not in form.fields or form.fields[name].rows:
            raise files.wrong_call(
                "biểu mẫu {form} không nhận --{flag}",
                "the form {form} does not take --{flag}",
                form=form.id,
                flag=name.partition("_")[0],
            )
    values: dict[str, Any] = {name: text for name, text in typed.items() if text}
    if job:
        found = jobs.read_job(Lab.open(folder), job)
        if not item and found.items and "item" in form.fields and "required" in form.fields:
            item = found.item(found.items[0]["item"] if len(found.items) == 1 else "")["item"]
        values |= found.values_for(form, item if found.items else "", material)
    if proctor:
        filed = proctor_reports.standing(Lab.open(folder), proctor)
        values |= proctor_reports.cells_to_fill(form, filed, proctor_reports.offers(filed)[0])
    return values
