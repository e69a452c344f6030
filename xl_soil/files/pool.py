"""Works on files in parallel processes. If a process crashes, only its current file fails."""

import contextlib
import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from multiprocessing import resource_tracker
from multiprocessing.connection import wait
from pathlib import Path
from typing import Any, TypeVar

from xl_soil.files.refusals import OUT_OF_MEMORY, Refusal
from xl_soil.files.writing import WRITING, discard_draft
from xl_soil.language import Text

Job = TypeVar("Job")
Result = TypeVar("Result")
_MOST_WORKERS = 32  # Windows can wait on 63 handles
_MOST_AHEAD = 256  # results held while an earlier, slow file is unfinished
_CRASHED = Text(
    "tiến trình tính bị dừng đột ngột ở tệp này (có thể do hết bộ nhớ)",
    "the worker process died on this file (perhaps out of memory)",
)
_UNEXPECTED = Text(
    "không xử lý được ({why}); hãy mở tệp bằng Excel hoặc Calc, lưu thành một tệp .xlsx mới rồi chạy lại",
    "cannot be processed ({why}); open the file in Excel or Calc, save it as a new .xlsx file, and run again",
)


def each(
    work: Callable[[Job], Result],
    jobs: Sequence[Job],
    target_of: Callable[[Job], Path | None] = lambda job: None,
) -> Generator[Result | Refusal, None, None]:
    """Yield each job's result or refusal, in the order of the jobs.

    `target_of` names the file that a job writes, so that the draft of an interrupted job can be removed.
    """
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    idle: list[_Worker] = []
    busy: dict[Any, tuple[_Worker, int]] = {}
    finished: dict[int, Result | Refusal] = {}
    started = 0
    unfinished: set[int] = set()
    try:
        idle += (_Worker(work) for _ in range(min(cores, len(jobs), _MOST_WORKERS)))
        for awaited in range(len(jobs)):
            while awaited not in finished:
                for pipe in wait(list(busy)) if busy else []:
                    worker, index = busy[pipe]
                    try:
                        finished[index] = worker.pipe.recv()
                        unfinished.remove(index)
                    except (EOFError, OSError):
                        finished[index], worker = Refusal(_CRASHED), _Worker(work)
                    idle.append(worker)
                    del busy[pipe]
                while idle and started < min(len(jobs), awaited + _MOST_AHEAD):
                    worker = idle.pop()
                    busy[worker.pipe] = worker, started
                    unfinished.add(started)
                    with contextlib.suppress(OSError):  # a dead worker is noticed by the next recv()
                        worker.pipe.send(jobs[started])
                    started += 1
            yield finished.pop(awaited)
    finally:
        for worker in [*idle, *(worker for worker, _ in busy.values())]:
            worker.process.terminate()
            worker.process.join()
        for target in filter(None, (target_of(jobs[index]) for index in unfinished)):
            discard_draft(target)


class _Worker:
    def __init__(self, work: Callable[[Any], object]) -> None:
        # Spawn, as on Windows: a forked worker would keep the other workers' pipes open.
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(work, far_end), daemon=True)
        with _ctrl_c_blocked():
            self.process.start()
        far_end.close()


@contextlib.contextmanager
def _ctrl_c_blocked() -> Iterator[None]:
    """Block Ctrl-C while a worker starts. It inherits the block, and so prints no traceback."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        resource_tracker.ensure_running()  # starting it would lift the block
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _exit_with_parent() -> None:
    """End this worker when the command ends. A command that is killed cannot stop its workers itself."""
    if parent := multiprocessing.parent_process():
        parent.join()
        with WRITING:
            os._exit(1)


def _serve(work: Callable[[Any], object], pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    gc.disable()  # a large sheet is millions of small objects, none of them garbage until it is done
    with contextlib.suppress(EOFError, OSError):
        while True:
            job = pipe.recv()
            try:
                outcome = work(job)
            except Refusal as error:
                outcome = error
            except MemoryError:
                outcome = Refusal(OUT_OF_MEMORY)
            except BaseException as error:  # noqa: BLE001 (a Rust panic is not an Exception)
                outcome = Refusal(_UNEXPECTED.fill(why=f"{type(error).__name__}: {error}"[:200]))
            pipe.send(outcome)
            gc.collect(0)
