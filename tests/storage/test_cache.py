import random
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from qee_compiler.storage import cache as cache_module
from qee_compiler.storage.cache import Cache

ENTRIES = {f"key {number}": f"θ = {number}\n" * (number % 7) for number in range(1200)}


@pytest.fixture
def filled(tmp_path):
    cache = Cache(tmp_path / "a ?#% folder")
    cache.put_many("kind", ENTRIES)
    (path,) = cache.directory.iterdir()
    return cache, path


def test_entries_come_back_by_kind_and_key(filled):
    cache, _ = filled
    assert cache.get_many("kind", [*ENTRIES, "absent"]) == ENTRIES
    assert cache.get_many("other", ENTRIES) == {}


def test_no_directory_means_no_cache():
    Cache(None).put_many("kind", ENTRIES)
    assert Cache(None).get_many("kind", ENTRIES) == {}


def test_the_default_follows_the_environment_and_reading_creates_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("QEE_CACHE_DIR", str(tmp_path))
    assert Cache.default().directory == tmp_path
    assert Cache.default().get_many("kind", ENTRIES) == {}
    assert not list(tmp_path.iterdir())


def test_damage_loses_entries_but_never_changes_one(filled):
    cache, path = filled
    intact = path.read_bytes()
    for seed in range(30):
        rng, damaged = random.Random(seed), bytearray(intact)
        for _ in range(40):
            damaged[rng.randrange(len(damaged) if seed % 3 else 4096)] = rng.randrange(256)
        path.write_bytes(damaged)
        assert cache.get_many("kind", ENTRIES).items() <= ENTRIES.items()
        cache.put_many("kind", {"new": "entry"})


def test_an_entry_under_the_wrong_key_is_a_miss(filled):
    cache, path = filled
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE entries SET sealed = (SELECT sealed FROM entries WHERE rowid = 2)")
    assert list(cache.get_many("kind", ENTRIES)) == ["key 1"]


def test_a_ruined_file_is_replaced(filled):
    cache, path = filled
    path.write_text("not a database" * 100)
    cache.put_many("kind", {"a": "b"})
    assert cache.get_many("kind", ["a"]) == {"a": "b"}


def test_a_folder_that_cannot_be_made(tmp_path):
    (tmp_path / "file").touch()
    cache = Cache(tmp_path / "file" / "below")
    cache.put_many("kind", ENTRIES)
    assert cache.get_many("kind", ENTRIES) == {}


@pytest.mark.parametrize("pragma", ["query_only = ON", "max_page_count = 1"])
def test_a_read_only_or_full_cache_still_serves(filled, monkeypatch, pragma):
    cache, _ = filled
    connect = cache_module._connect
    monkeypatch.setattr(cache_module, "_connect", lambda *args: connect(*args).execute(f"PRAGMA {pragma}").connection)
    cache.put_many("kind", {"new": "x" * 100_000})
    assert cache.get_many("kind", [*ENTRIES, "new"]) == ENTRIES


def test_a_locked_cache_is_a_miss_and_is_left_alone(filled, monkeypatch):
    cache, path = filled
    monkeypatch.setattr(cache_module, "_LOCK_SECONDS", 0.01)
    with closing(sqlite3.connect(path)) as database:
        database.execute("BEGIN EXCLUSIVE")
        cache.put_many("kind", {"new": "entry"})
        assert cache.get_many("kind", ENTRIES) == {}
    assert cache.get_many("kind", ENTRIES) == ENTRIES


def test_concurrent_use(tmp_path):
    def use(writer):
        Cache(tmp_path).put_many("kind", dict(list(ENTRIES.items())[writer::8]))
        return Cache(tmp_path).get_many("kind", ENTRIES)

    with ThreadPoolExecutor(8) as threads:
        seen = list(threads.map(use, range(8)))
    assert any(seen)
    assert all(found.items() <= ENTRIES.items() for found in seen)


def test_the_size_is_bounded_and_the_oldest_go_first(tmp_path):
    cache = Cache(tmp_path, max_bytes=100_000)
    for number in range(60):
        cache.put_many("kind", {str(number): "x" * 5000})
    assert sum(path.stat().st_size for path in tmp_path.iterdir()) <= 100_000
    assert list(cache.get_many("kind", ["0", "59"])) == ["59"]
