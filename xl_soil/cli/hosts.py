"""`install`, `uninstall`, `build`, `doctor` and `verify`."""

import contextlib
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from xl_soil import files
from xl_soil.cli import console
from xl_soil.cli.console import say
from xl_soil.cli.options import FOLDER, PATH, command, flag, option
from xl_soil.language import Text

_FOR_CALC = flag("--calc", "Cho LibreOffice Calc thay vì Excel", "For LibreOffice Calc instead of Excel")
_IN_CALC = Text(
    "Đã cài vào Calc. Hãy tạo và mở một biểu mẫu .xlsx: {command}",
    "Installed in Calc. Make and open an .xlsx form: {command}",
)
_IN_EXCEL = Text(
    "Đã cài {path}. Hãy mở Excel: sẽ có thẻ xl-soil.", "Installed {path}. Open Excel: it has an xl-soil tab."
)
_NOT_INSTALLED = Text("Chưa cài, nên không có gì để gỡ.", "It was not installed.")
_MANUAL_STEPS = Text(
    "Còn vài bước phải làm bằng tay trong Excel: xem trang “{sheet}” của tệp đó.",
    "A few steps remain to be done by hand in Excel: see its sheet “{sheet}”.",
)
_NO_FAULT = Text("Không thấy gì sai trong các mục trên.", "None of these checks found a fault.")
_FAULTS = Text("Có {n} mục sai: hãy làm theo dòng có mũi tên.", "Checks failed: {n}. Follow the arrows.")
_SEND = Text("Khi báo lỗi, hãy gửi kèm tệp này: {path}", "Send this file with a bug report: {path}")
_HOW_TO_REPORT = Text(
    "Để có một tệp gửi kèm khi báo lỗi: xl-soil doctor --out {name}",
    "For a file to send with a bug report: xl-soil doctor --out {name}",
)


@command(
    "Cài hoặc nâng cấp add-in cho người dùng này.",
    "Install or upgrade the add-in for this user.",
    "install",
    "install --calc",
)
@_FOR_CALC
def install(calc: bool) -> None:
    if calc:
        from xl_soil.calc import installation as calc_installation

        calc_installation.install()
        say(_IN_CALC, command="xl-soil new a1-ring --out a1.xlsx")
    else:
        from xl_soil.excel import installation

        say(_IN_EXCEL, path=installation.install())


@command("Gỡ add-in.", "Remove the add-in.", "uninstall", "uninstall --calc")
@_FOR_CALC
def uninstall(calc: bool) -> None:
    from xl_soil.calc import installation as calc_installation
    from xl_soil.excel import installation

    removed = calc_installation.uninstall() if calc else installation.uninstall()
    say(Text("Đã gỡ.", "Removed.") if removed else _NOT_INSTALLED)


@command(
    "Ghi xl_soil.xlam (cho Python này) và xl_soil.oxt, không cài.",
    "Write xl_soil.xlam (for this Python) and xl_soil.oxt without installing them.",
    "build addins",
)
@FOLDER
def build(folder: Path) -> None:
    from xl_soil.calc import extension
    from xl_soil.excel import addin, folders

    files.require_folder(folder)
    for name, data in ((folders.ADD_IN, addin.build()), (extension.FILE_NAME, extension.build())):
        files.write(folder / name, data)
        console.wrote(files.Written(folder / name))


@command(
    "Tìm lý do add-in không chạy, và cách sửa.",
    "Find why the add-in does not work, and how to fix it.",
    "doctor",
    "doctor demo/a1-ring.xlsm",
    "doctor --out xl-soil-doctor.txt",
)
@click.argument("forms", metavar="[FILE...]", type=PATH, nargs=-1)
@option(
    "--out",
    "FILE",
    "Ghi một tệp .txt để gửi kèm khi báo lỗi",
    "Write one .txt file to send with a bug report",
)
@flag(
    "--pause",
    "Ghi tệp đó vào thư mục hiện tại, rồi chờ phím Enter",
    "Write that file in the current folder, then wait for Enter",
)
def doctor(forms: Sequence[Path], out: Path | None, pause: bool) -> None:
    from xl_soil.excel import blocked_macros
    from xl_soil.verification import bug_report
    from xl_soil.verification.doctor import checks, uses_excel

    target = out or (Path(bug_report.FILE_NAME).absolute() if pause else None)
    with _waiting_for_enter() if pause else contextlib.nullcontext():
        if missing := [form for form in forms if not form.exists()]:
            raise files.wrong_call("{path}: không có tệp này", "{path}: no such file", path=missing[0])
        if target:
            bug_report.require_replaceable(target)
        found = []
        for check in checks(forms):
            say(check.say(console.language))
            found.append(check)
        faults = sum(not check.passed for check in found)
        say(_FAULTS.fill(n=faults) if faults else _NO_FAULT)
        if not faults and uses_excel():  # a blocked form is then the likely reason for running this
            say(blocked_macros.STEPS)
        if target:
            bug_report.write(target, found)
            say(_SEND, path=target)
        elif faults:
            say(_HOW_TO_REPORT, name=bug_report.FILE_NAME)
    sys.exit(1 if faults else 0)


@contextlib.contextmanager
def _waiting_for_enter() -> Iterator[None]:
    """Wait for Enter after the block. A window opened from the Start menu closes when the program ends."""
    try:
        yield
    except files.Refusal as error:
        console.complain(error.text)
        sys.exit(1)
    finally:
        with contextlib.suppress(EOFError):
            input(Text("Nhấn Enter để đóng.", "Press Enter to close.").say(console.language))


@command(
    "Thử mọi hàm trong từng chương trình có trên máy, và ghi biên bản (ISO/IEC 17025).",
    "Check every function in each host on this PC, and write the record (ISO/IEC 17025).",
    "verify verification",
)
@FOLDER
@flag("--pause", "Chờ phím Enter trước khi đóng", "Wait for Enter before closing")
def verify(folder: Path, pause: bool) -> None:
    from xl_soil.verification import checklist, hosts

    with _waiting_for_enter() if pause else contextlib.nullcontext():
        if pause:
            say(Text("Đang thử các hàm; có thể mất vài phút…", "Checking; this may take some minutes…"))
        path, runs = hosts.verify(folder.absolute() if pause else folder)
        for run in runs:
            say(files.at(run.host, run.outcome))
        console.wrote(files.Written(path))
        if any(run.host.startswith("Excel") and run.verdicts for run in runs):
            say(_MANUAL_STEPS, sheet=checklist.SHEET)
    sys.exit(0 if all(all(run.verdicts) for run in runs) else 1)
