"""The checks of `xl-soil doctor` for Calc: the program, the extension, a function and the menu."""

import json
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from openpyxl import Workbook

from xl_soil import files
from xl_soil.calc import extension, installation
from xl_soil.catalogue import VERSION
from xl_soil.files.formats.package import saved
from xl_soil.language import Text
from xl_soil.system import libreoffice, pc
from xl_soil.system.check import Check

_INSTALL = Text(
    "hãy đóng LibreOffice rồi chạy lại xl-soil-setup.exe, hoặc chạy: xl-soil install --calc",
    "close LibreOffice and run xl-soil-setup.exe again, or run: xl-soil install --calc",
)
_NO_REMEDY = Text("", "")


def checks(forms: Sequence[Path]) -> Iterator[Check]:
    has_calc = libreoffice.program() is not None
    yield Check(
        Text("Đã cài LibreOffice", "LibreOffice is installed"),
        has_calc,
        Text(
            "hãy cài từ libreoffice.org; add-in cho Excel chỉ chạy trên Windows",
            "install it from libreoffice.org; the Excel add-in needs Windows",
        ),
    )
    copy, is_current = installation.installed_copy(), installation.installed_version() == VERSION
    subject = Text("Calc có tiện ích xl-soil {v}", "Calc has the extension xl-soil {v}").fill(v=VERSION)
    yield Check(subject, is_current, _INSTALL)
    if has_calc and copy and is_current:
        yield _function_answers()
        yield _menu_starts(copy)
        yield from _virtual_environment()
    if libreoffice.is_the_only_host():
        yield from _editions(forms)


def _function_answers() -> Check:
    subject = Text("Một hàm SOIL_ tính đúng trong Calc", "A SOIL_ function answers in Calc")
    book = Workbook()
    book.worksheets[0]["A1"] = "=SOIL_DRY_DENSITY(2.5,25)"  # 2.5 / 1.25
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        question, answer = Path(name, "call.xlsx"), Path(name, "call.csv")
        question.write_bytes(saved(book))
        try:
            libreoffice.convert(
                [question], "csv", Path(name), _profile_if_in_use(Path(name, "profile")), seconds=90
            )
        except files.Refusal as error:
            return _failed(subject, error.text)
        shown = answer.read_text(errors="replace").strip() if answer.exists() else ""
    if shown == "2":
        return Check(subject, True, _NO_REMEDY)
    return _failed(subject, Text("ô cho “{x}” thay vì 2", "the cell gave “{x}” instead of 2").fill(x=shown))


def _profile_if_in_use(copy: Path) -> Path | None:
    """A copy of the user's profile if LibreOffice is open, so that the check does not disturb it."""
    if not (libreoffice.profile() / ".lock").exists():
        return None
    shutil.copytree(
        libreoffice.profile() / "user", copy / "user", ignore=shutil.ignore_patterns("backup", "*.lock")
    )
    return copy


def _menu_starts(copy: Path) -> Check:
    subject = Text("Menu xl-soil của Calc gọi được Python", "Calc's xl-soil menu can start Python")
    try:
        python = json.loads(files.read(copy / extension.SETTINGS))
        command = [python["executable"], "-P", "-c", "import xl_soil.calc.conversation"]
        pc.run(command, environment=libreoffice.environment() | python["environment"])
    except files.Refusal as error:
        return _failed(subject, error.text)
    return Check(subject, True, _NO_REMEDY)


def _virtual_environment() -> Iterator[Check]:
    python = shutil.which("python3")
    if pc.system() == "Linux" and python and (Path(python).parents[1] / "pyvenv.cfg").exists():
        advice = Text(
            "Hãy mở Calc từ menu của máy: mở từ môi trường ảo này, nó có thể dừng với lỗi bad_alloc",
            "Start Calc from the desktop: started from this virtual environment, it may end in bad_alloc",
        )
        yield Check(advice, True, _NO_REMEDY)


def _editions(forms: Sequence[Path]) -> Iterator[Check]:
    advice = Text(
        "Máy có Calc, không có Excel: hãy dùng biểu mẫu .xlsx, vì bản .xlsm không tính được ở đây",
        "This PC has Calc and no Excel: use .xlsx forms, since an .xlsm does not calculate here",
    )
    yield Check(advice, True, _NO_REMEDY)
    for path in forms:
        yield Check(
            files.at(path, Text("là bản dùng cho Calc", "is the edition for Calc")),
            path.suffix.lower() != ".xlsm",
            Text(
                "macro của tệp .xlsm che mất các hàm SOIL_: hãy lưu thành .xlsx (Save As), đóng rồi mở lại",
                "an .xlsm's macros hide the SOIL_ functions: save it as .xlsx, close it and open it again",
            ),
        )


def _failed(subject: Text, why: Text) -> Check:
    return Check(subject, False, Text("{why}; {remedy}", "{why}; {remedy}").fill(why=why, remedy=_INSTALL))
