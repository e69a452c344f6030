"""Many PCs at once, kills, full disks, a lost cache, and folders that were out of touch."""

import errno
import multiprocessing
import os
import shutil
import signal
import sys
from itertools import count

import pytest

from tests.support.lab import layer, number, said
from xl_soil import files
from xl_soil.lab import index, issuing, storage
from xl_soil.lab.check import check
from xl_soil.lab.folder import Lab
from xl_soil.lab.register import Register
from xl_soil.report import pdf

forks = pytest.mark.skipif(sys.platform != "linux", reason="it forks")


@pytest.fixture
def quick_pdfs(monkeypatch):
    """Typst's threads do not survive a fork, and these tests are about the files."""
    monkeypatch.setattr(pdf, "typeset", lambda document: document.to_json().encode())


def in_processes(*works):
    context = multiprocessing.get_context("fork")
    start = context.Barrier(len(works))
    processes = [context.Process(target=lambda work=work: (start.wait(), work())) for work in works]
    for process in processes:
        process.start()
    for process in processes:
        process.join(120)
    return [process.exitcode for process in processes]


@forks
@pytest.mark.parametrize("has_locks", [True, False])
def test_eight_pcs_at_once_get_eight_numbers(issue, folder, quick_pdfs, monkeypatch, has_locks):
    Lab.open(folder).describe()
    if not has_locks:
        monkeypatch.setattr(storage, "_take_lock", lambda descriptor: "unsupported")
    forms = [layer(2960 + n, sample=f"Lớp {n}") for n in range(8)]
    assert in_processes(*(lambda form=form: issue(form) for form in forms)) == [0] * 8
    filed = Lab.open(folder).reports()
    assert sorted(report.number for report in filed) == [number(n + 1) for n in range(8)]
    assert len({report.record.readings["sample"] for report in filed}) == 8


@forks
def test_eight_pcs_at_once_issue_one_test_once_and_replace_it_once(issue, folder, quick_pdfs):
    in_processes(*(lambda n=n: issue(layer(report_no=f"A{n}")) for n in range(8)))
    [first] = Lab.open(folder).reports()
    in_processes(*(lambda n=n: issue(layer(required=85 + n), first.number, "x") for n in range(8)))
    assert [report.replaces for report in Lab.open(folder).reports() if report != first] == [first.number]


def fail_at(step, failure, patch):
    """Call `failure` in place of the file operation with this number."""
    calls = count()

    def wrapped(operation):
        return lambda *given, **named: failure() if next(calls) == step else operation(*given, **named)

    for name in ("mkdir", "rename", "replace", "fsync"):
        patch.setattr(os, name, wrapped(getattr(os, name)))


def assert_whole_or_absent(folder):
    found = [sorted(path.name for path in report.iterdir()) for report in folder.glob("phieu/*")]
    assert found in ([], [[f"{number(1).replace('/', '_')}.pdf", "record.json"]])


@forks
def test_a_kill_at_any_step_leaves_a_whole_report_or_none(tmp_path, quick_pdfs, monkeypatch):
    for step in count():
        (folder := tmp_path / str(step)).mkdir()

        def killed(folder=folder, step=step):
            fail_at(step, lambda: os.kill(os.getpid(), signal.SIGKILL), monkeypatch)
            issuing.Issuer(Lab.open(folder)).issue(layer())

        [status] = in_processes(killed)
        assert_whole_or_absent(folder)
        assert issuing.Issuer(Lab.open(folder)).issue(layer()).report.number == number(1)
        assert len(list(folder.rglob("*.pdf"))) == 1
        if status == 0:
            break
    assert step > 8


def test_a_full_disk_at_any_step_is_a_refusal_that_leaves_nothing(tmp_path, quick_pdfs, monkeypatch):
    def full():
        raise OSError(errno.ENOSPC, "No space left on device")

    refused = 0
    for step in range(14):
        (folder := tmp_path / str(step)).mkdir()
        with monkeypatch.context() as patch:
            fail_at(step, full, patch)
            try:
                issuing.Issuer(Lab.open(folder)).issue(layer())
            except files.Refusal as error:
                refused += 1
                assert "the disk is full" in str(error) and not list(folder.rglob("*.pdf*"))
        assert_whole_or_absent(folder)
    assert 8 <= refused < 14


def test_a_file_that_a_virus_scanner_holds_is_waited_for(issue, monkeypatch):
    rename, calls = os.rename, count()

    def held(*paths):
        if next(calls) % 2 == 0:
            raise PermissionError(errno.EACCES, "Access is denied")
        rename(*paths)

    monkeypatch.setattr(os, "rename", held)
    assert issue(layer()).report.pdf.exists()


@pytest.mark.parametrize("harm", ["none", "deleted", "cut short", "old"])
def test_the_cache_changes_no_answer(issue, folder, quick_pdfs, monkeypatch, harm):
    monkeypatch.setattr(index, "_MOST_UNSAVED", 1)
    issue(layer(2960, sample="Lớp 1"))
    issue(layer())
    [cached] = folder.glob("cache/*.txt")
    old = cached.read_bytes()
    issue(layer())
    [newer] = folder.glob("cache/*.txt")
    if harm == "cut short":
        newer.write_bytes(newer.read_bytes()[:-60])
    elif harm != "none":
        newer.unlink()
    if harm == "old":
        cached.write_bytes(old)
    assert issue(layer(required=90, date=None, project="B")).kind == "refused"
    assert issue(layer(required=90, project="B")).report.number == number(2)
    assert issue(layer(2961, sample="Lớp 2")).report.number == number(3)


def test_a_damaged_record_keeps_its_number_and_is_reported(issue, folder):
    (issue(layer()).report.folder / "record.json").write_text("{")
    outcome = issue(layer(2981, sample="Lớp 4"))
    assert outcome.report.number == number(2) and "cannot be read" in said(outcome)
    assert "record.json cannot be read" in Register(Lab.open(folder)).lines()[0].en


@pytest.mark.parametrize("merged", [True, False])
def test_two_pcs_out_of_touch_clash_until_one_report_is_replaced(issue, folder, tmp_path, merged):
    """OneDrive merges the two folders and renames the files; other programs rename the folder."""
    (offline := tmp_path / "offline").mkdir()
    other_form = layer(2981, sample="Lớp 4")
    ours, theirs = issue(layer()).report, issuing.Issuer(Lab.open(offline)).issue(other_form).report
    if merged:
        for path in theirs.folder.iterdir():
            shutil.copy(path, ours.folder / f"{path.stem}-PC2{path.suffix}")
    else:
        shutil.copytree(theirs.folder, ours.folder.with_name(f"{ours.folder.name} (conflicted copy)"))
    assert sum("shares its number" in line.en for line in Register(Lab.open(folder)).lines()) == 2
    assert not all(answer.is_yes for answer in check(theirs.pdf, Lab.open(folder)))

    renumbered = issue(other_form, number(1), "Trùng số").report
    assert renumbered.replaces_sha256 == theirs.sha256
    lab = Lab.open(folder)
    assert lab.standing() == [ours, renumbered] and lab.status(ours).stands


def test_a_folder_of_a_later_format_is_not_touched(folder):
    (folder / "xl-soil-lab.json").write_text('{"format": 2}')
    with pytest.raises(files.Refusal, match="upgrade xl-soil"):
        Lab.open(folder)
