"""What is asked of a hidden Excel, and how OneDrive's addresses are found on the disk."""

import contextlib
from pathlib import Path
from unittest import mock

import pytest

from xl_soil.files import Refusal
from xl_soil.system import hidden_excel, onedrive, pc, xlwings_import


def test_each_workbook_is_printed_read_only_and_excels_error_becomes_a_refusal(monkeypatch):
    excel = mock.Mock()
    export = excel.books.open.return_value.api.ExportAsFixedFormat
    export.side_effect = [None, OSError("no printer")]
    monkeypatch.setattr(xlwings_import.load(), "App", lambda **_: contextlib.nullcontext(excel))
    with pytest.raises(Refusal, match="no printer"):
        hidden_excel.print_to_pdf([Path("a.xlsx"), Path("b.xlsx")], Path("out"))
    assert [Path(call.args[1]) for call in export.call_args_list] == [Path("out/a.pdf"), Path("out/b.pdf")]
    assert excel.books.open.call_args.kwargs["read_only"]


OWN, TEAM = "https://x-my.sharepoint.com/personal/an/Documents/", "https://x.sharepoint.com/sites/Lab/Shared/"


@pytest.mark.parametrize(
    ("address", "local"),
    [
        ("https://d.docs.live.net/0123abcd/Hồ sơ/a.xlsm", "OneDrive/Hồ sơ/a.xlsm"),
        ("https://d.docs.live.net/0123abcd/H%E1%BB%93%20s%C6%A1/a.xlsm", "OneDrive/Hồ sơ/a.xlsm"),
        ("https://d.docs.live.net/0123abcd", "OneDrive"),
        (f"{OWN}Hồ sơ", "OneDrive - X/Hồ sơ"),
        (f"{OWN}Hồ sơ\\a.xlsm", "OneDrive - X/Hồ sơ/a.xlsm"),
        (f"{TEAM}2026/Đê/Hồ sơ/a.xlsm", "Lab - Đê/Hồ sơ/a.xlsm"),
        (f"{TEAM}Not synced/a.xlsm", None),
        ("https://other.example/a.xlsm", None),
        ("D:\\a.xlsm", None),
    ],
)
def test_onedrive_addresses(address, local, tmp_path, monkeypatch):
    roots = {"OneDrive": "https://d.docs.live.net", "OneDrive - X": OWN, "Lab - Đê": TEAM}
    for folder in roots:
        (tmp_path / folder / "Hồ sơ").mkdir(parents=True)
    monkeypatch.setattr(pc, "registry_keys", lambda _: list(roots))
    monkeypatch.setattr(
        pc, "registry", lambda key: {"urlnamespace": roots[key], "mountpoint": tmp_path / key}
    )
    assert onedrive.local_path(address) == (str(tmp_path / local) if local else address)
