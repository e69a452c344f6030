"""The lock on the lab's folder, and the rename that files a report, through Windows' own calls."""

from concurrent.futures import ThreadPoolExecutor

# Takes the next name five times. Without the lock, two processes would choose one name.
TAKE_TURNS = """
import pathlib, sys, time
from xl_soil.lab import storage
lab = pathlib.Path(sys.argv[1])
for _ in range(5):
    with storage.locked(lab / "lock") as has_lock:
        name = str(len(list(lab.glob("phieu/*"))))
        time.sleep(0.1)
        assert has_lock and storage.create_folder(lab / "phieu" / name, {"a.pdf": b"a"}, lab / "cache")
assert not storage.create_folder(lab / "phieu" / "0", {"b.pdf": b"b"}, lab / "cache")
"""


def test_processes_take_turns_and_a_taken_name_is_left_alone(windows, python):
    lab = windows.home / "Phòng thí nghiệm"
    lab.mkdir()
    with ThreadPoolExecutor(4) as pool:
        runs = list(pool.map(lambda _: windows.run(python, "-c", TAKE_TURNS, lab), range(4)))
    assert runs == [(0, "")] * 4
    assert [path.name for path in lab.rglob("*.pdf")] == ["a.pdf"] * 20
