"""Sharing a batch of searches among the caller's executor, or among this machine's cores."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, as_completed
from contextlib import contextmanager

from qee_compiler.errors import InputError
from qee_compiler.synthesis.backends import START_SECONDS, Target, expected_seconds, find_words, release
from qee_compiler.synthesis.servers import retire_idle

_TASK_SECONDS = 0.15  # long enough to hide the cost of a task, short enough to share the work evenly
_STARTS_PER_WORKER = 3  # a worker must have this many times its start-up time of work to do

Deliver = Callable[[dict[Target, str]], None]


def search(backend: str, targets: Sequence[Target], executor: Executor | None, deliver: Deliver) -> None:
    """Find a word for every target, and hand them to `deliver`, in this thread, as they come."""
    seconds = expected_seconds(backend, targets)
    count = min(len(targets), 1 + int(seconds / _TASK_SECONDS))
    tasks = [targets[start::count] for start in range(count)]
    workers = min(_cores(), int(seconds / (_STARTS_PER_WORKER * START_SECONDS[backend])))
    try:
        if executor is not None:
            _share(backend, tasks, executor, deliver)
        elif workers > 1:
            with ThreadPoolExecutor(workers) as threads:  # each only waits on a process of its own
                _share(backend, tasks, threads, deliver)
        else:
            for task in tasks:
                deliver(dict(zip(task, find_words(backend, release(backend), task))))
    except BaseException:
        retire_idle()
        raise


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _share(backend: str, tasks: list[Sequence[Target]], executor: Executor, deliver: Deliver) -> None:
    futures: dict[Future[list[str]], Sequence[Target]] = {}
    try:
        with _worker_faults():
            for task in tasks:
                futures[executor.submit(find_words, backend, release(backend), task)] = task
        for future in as_completed(futures):
            with _worker_faults():
                words = future.result()
            deliver(dict(zip(futures[future], words)))
    finally:
        for future in futures:
            future.cancel()


@contextmanager
def _worker_faults() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # each kind of executor has exceptions of its own
        raise InputError(
            f"a worker stopped while synthesizing rotations ({type(error).__name__})",
            "Check that it has memory enough and qee-compiler installed, then run again.",
        ) from error
