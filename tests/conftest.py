import os

import pytest

os.environ["QDK_PYTHON_TELEMETRY"] = "none"
os.environ.setdefault("OMP_NUM_THREADS", "1")  # the tests themselves run in parallel


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """Tests share a fresh cache, and never touch the user's."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("QEE_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def _brief_second_opinion(monkeypatch):
    """pyqasm takes seconds on each larger file. One test lifts this limit."""
    from qee_compiler.verification import entry

    monkeypatch.setattr(entry, "MOST_OPERANDS", entry.QUICK_OPERANDS)
