"""What `xl-soil doctor` checks on this computer."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from xl_soil import files
from xl_soil.calc import diagnosis as calc_diagnosis
from xl_soil.calc import installation as calc_installation
from xl_soil.excel import blocked_macros, diagnosis
from xl_soil.forms import FORMS
from xl_soil.forms.drawing.new_forms import filled_form
from xl_soil.language import Text
from xl_soil.system import excel_settings, pc
from xl_soil.system.check import Check
from xl_soil.system.hidden_excel import excel_path


def checks(forms: Sequence[Path]) -> Iterator[Check]:
    try:
        yield from _checks(forms)
    except Exception as error:  # noqa: BLE001 (the report must be written even if a check crashes)
        why = error.text if isinstance(error, files.Refusal) else f"{type(error).__name__}: {error}"
        yield _failed(Text("Kiểm tra được đến cuối", "Every check could be made"), why)


def uses_excel() -> bool:
    """Return whether this PC depends on Excel: it has a usable one, or has no xl-soil in Calc."""
    if pc.system() != "Windows":
        return False
    return bool(excel_path() and not excel_settings.is_too_old()) or not calc_installation.installed_version()


def _checks(forms: Sequence[Path]) -> Iterator[Check]:
    """Check Excel, Calc or both. A PC needs only one of them."""
    yield _batch_engine()
    if uses_excel():
        yield from diagnosis.checks()
        yield from map(blocked_macros.check, forms)
    if calc_installation.installed_version() or not uses_excel():
        yield from calc_diagnosis.checks(forms)


def _batch_engine() -> Check:
    subject = Text("Tính được biểu mẫu không cần Excel", "Forms can be computed without Excel")
    form = FORMS["a1-ring"]
    try:
        filled_form(form, form.example, macros=True)
    except files.Refusal as error:
        return _failed(subject, error.text)
    return Check(subject, True, Text("", ""))


def _failed(subject: Text, why: Text | str) -> Check:
    remedy = Text("{why}; hãy cài lại xl-soil", "{why}; install xl-soil again")
    return Check(subject, False, remedy.fill(why=why))
