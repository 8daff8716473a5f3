import errno
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from qee_compiler.errors import InputError
from qee_compiler.storage.atomic import write_atomically

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


def test_text_and_bytes(tmp_path):
    path = tmp_path / ("n" * 250)
    write_atomically(path, iter(["ε\n", "two\n"]))
    assert path.read_bytes() == b"\xce\xb5\ntwo\n"
    write_atomically(str(path), b"\x00\r\n")
    assert path.read_bytes() == b"\x00\r\n"
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("fault", "raised"), [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space"), InputError)]
)
def test_a_fault_leaves_everything_as_it_was(tmp_path, fault, raised):
    def chunks():
        yield "x" * 100_000
        raise fault

    old = tmp_path / "old"
    old.write_text("before")
    for path in (old, tmp_path / "new"):
        with pytest.raises(raised):
            write_atomically(path, chunks())
    assert list(tmp_path.iterdir()) == [old]
    assert old.read_text() == "before"


@pytest.mark.parametrize("name", ["{}", "{}/absent/file", "{}/absent/", "", "a\0b"])
def test_paths_that_cannot_be_written(tmp_path, name):
    with pytest.raises(InputError):
        write_atomically(name.format(tmp_path), ["text"])
    assert not list(tmp_path.iterdir())


@posix
def test_modes_and_links(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    link.symlink_to("target")
    umask = os.umask(0o027)
    try:
        write_atomically(link, ["first"])
    finally:
        os.umask(umask)
    assert target.stat().st_mode & 0o777 == 0o640
    target.chmod(0o604)
    write_atomically(link, ["second"])
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("second", 0o604)


@posix
def test_a_pipe_is_written_directly(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with ThreadPoolExecutor(1) as thread:
        received = thread.submit(pipe.read_text)
        write_atomically(pipe, ["through"])
    assert received.result() == "through"
    assert pipe.is_fifo()


@posix
def test_standard_output_that_is_a_file_keeps_its_order(tmp_path):
    code = "from qee_compiler.storage.atomic import *; print(1); write_atomically('/dev/stdout', ['2\\n']); print(3)"
    with (tmp_path / "log").open("w") as log:
        subprocess.run([sys.executable, "-c", code], stdout=log, check=True)
    assert (tmp_path / "log").read_text() == "1\n2\n3\n"
