import os
import signal
import subprocess
import sys
import time
from concurrent.futures import Executor, Future
from pathlib import Path

import pytest

from qee_compiler.errors import InputError
from qee_compiler.synthesis import Rotation, Synthesizer, backends

# It has no __main__ guard, and far more work than any test waits for.
SCRIPT = """
from qee_compiler.errors import InputError
from qee_compiler.synthesis import Rotation, Synthesizer
try:
    synthesizer = Synthesizer(progress=lambda label, done, total: done and print("working", flush=True))
    synthesizer.synthesize(Rotation("rz", 0.1 + step / 9000, 1e-9) for step in range(3000))
except (InputError, KeyboardInterrupt) as error:
    print(type(error).__name__, error)
"""


def children(pid):
    found = []
    for entry in Path("/proc").glob("[0-9]*"):
        if (fields := status(entry.name)) and int(fields[1]) == pid:
            found.append(int(entry.name))
    return found


def status(pid):
    """The state, the parent and so on, of a process that is running."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return None
    return fields if fields and fields[0] != "Z" else None


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(
    ("fault", "report"), [("interrupt", "KeyboardInterrupt"), ("kill worker", "worker stopped"), ("kill parent", "")]
)
def test_no_process_is_left_behind(tmp_path, fault, report):
    script = tmp_path / "script.py"
    script.write_text("import signal; signal.signal(signal.SIGINT, signal.default_int_handler)" + SCRIPT)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, script], text=True, start_new_session=True, **pipes) as parent:
        try:
            assert parent.stdout.readline() == "working\n"
            workers = children(parent.pid)
            assert workers
            if fault == "interrupt":
                os.killpg(parent.pid, signal.SIGINT)
            else:
                os.kill(workers[0] if fault == "kill worker" else parent.pid, signal.SIGKILL)
            output, errors = parent.communicate(timeout=30)
        finally:
            parent.kill()
    assert report in output
    assert errors == ""
    deadline = time.monotonic() + 20
    while any(map(status, workers)) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not any(map(status, workers))


def test_an_executor_that_fails_gives_a_clear_error():
    class Failing(Executor):
        def submit(self, *_):
            future = Future()
            future.set_exception(ConnectionError())
            return future

    with pytest.raises(InputError, match="worker stopped.*ConnectionError"):
        Synthesizer(executor=Failing()).synthesize([Rotation("rz", 0.3, 1e-4)])


def test_a_worker_with_another_release_is_refused():
    with pytest.raises(InputError, match="same version"):
        backends.find_words("pygridsynth", "0.0", [(0.3, 1e-4)])


def test_a_dask_cluster_finds_the_same_words():
    distributed = pytest.importorskip("distributed")
    rotations = [Rotation("ry", 0.1 + step / 100, 1e-5) for step in range(40)]
    options = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        assert Synthesizer(executor=client.get_executor()).synthesize(rotations) == Synthesizer().synthesize(rotations)
