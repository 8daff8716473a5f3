"""Running a batch of searches: here, on the caller's executor, or on a pool that lasts as long as the batch."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, as_completed
from contextlib import contextmanager

from qee_compiler.errors import InputError
from qee_compiler.synthesis.backends import START_SECONDS, Target, expected_seconds, find_words, release

_TASK_SECONDS = 0.15  # long enough to hide the cost of a task, short enough to share the work evenly
_STARTS_PER_WORKER = 2  # a worker must have this many times its start-up time of work to do

Deliver = Callable[[dict[Target, str]], None]


def search(backend: str, targets: Sequence[Target], executor: Executor | None, deliver: Deliver) -> None:
    """Find a word for every target, and hand them to `deliver` as they come."""
    seconds = expected_seconds(backend, targets)
    count = min(len(targets), 1 + int(seconds / _TASK_SECONDS))
    tasks = [targets[start::count] for start in range(count)]
    if executor is not None:
        _share(backend, tasks, executor, deliver)
        return
    with _pool(int(seconds / (_STARTS_PER_WORKER * START_SECONDS[backend]))) as pool:
        if pool is not None:
            _share(backend, tasks, pool, deliver)
            return
    for task in tasks:
        deliver(dict(zip(task, find_words(backend, release(backend), task))))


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


@contextmanager
def _pool(useful_workers: int) -> Iterator[Executor | None]:
    """A pool, or None where one would not pay or cannot be had.

    loky starts fresh interpreters, so threads here do no harm, and it does not import the caller's `__main__`.
    """
    if useful_workers < 2 or multiprocessing.current_process().daemon:
        yield None
        return
    import loky

    workers = min(useful_workers, loky.cpu_count())
    pool = None
    try:
        if workers > 1:
            try:
                pool = loky.ProcessPoolExecutor(workers, initializer=_serve, initargs=(os.getpid(),))
                with _interrupts_held():
                    pool.submit(int)  # starts the workers
            except (OSError, NotImplementedError):  # no semaphores, or no more processes
                pool = pool and pool.shutdown(kill_workers=True)
        yield pool
    finally:
        if pool is not None:
            pool.shutdown(kill_workers=True)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Processes started meanwhile inherit the mask, so Ctrl-C reaches only this one, which then stops them."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _serve(parent: int) -> None:
    """Make this worker deaf to Ctrl-C, and end it if its parent is killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()
