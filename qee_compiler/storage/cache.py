"""A store on disk for results that are slow to compute. Whatever goes wrong with it is a miss, never an error."""

from __future__ import annotations

import hashlib
import os
import sqlite3
from collections.abc import Iterable, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

_FILE = "cache-1.sqlite"
_LOCK_SECONDS = 2.0
_KEYS_PER_QUERY = 500
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)
_FAULTS = (sqlite3.Error, OSError, ValueError, MemoryError)  # a damaged file can raise any of these


def _address(kind: str, key: str) -> bytes:
    return hashlib.sha256(ascii((kind, key)).encode()).digest()


def _seal(address: bytes, payload: bytes) -> bytes:
    """The payload behind a checksum that also ties it to its key."""
    return hashlib.sha256(address + payload).digest() + payload


@dataclass(frozen=True)
class Cache:
    """Text by kind and key, in one SQLite file. No directory means no cache. Past `max_bytes` the oldest entries go."""

    directory: Path | None
    max_bytes: int = 256 << 20

    @classmethod
    def default(cls) -> Cache:
        """The cache in $QEE_CACHE_DIR, or else in the platform's cache folder."""
        import platformdirs

        try:
            chosen = os.environ.get("QEE_CACHE_DIR") or platformdirs.user_cache_dir("qee-compiler", appauthor=False)
            return cls(Path(chosen).expanduser())
        except (RuntimeError, OSError):  # the user has no home
            return cls(None)

    def get_many(self, kind: str, keys: Iterable[str]) -> dict[str, str]:
        """The entries that are present and intact."""
        if self.directory is None:
            return {}
        wanted = {_address(kind, key): key for key in keys}
        addresses = list(wanted)
        found = {}
        with suppress(*_FAULTS), closing(_connect(Path(self.directory, _FILE), "ro")) as database:
            for start in range(0, len(addresses), _KEYS_PER_QUERY):
                batch = addresses[start : start + _KEYS_PER_QUERY]
                query = f"SELECT address, sealed FROM entries WHERE address IN ({','.join('?' * len(batch))})"
                for address, sealed in database.execute(query, batch):
                    if address in wanted and isinstance(sealed, bytes) and sealed == _seal(address, sealed[32:]):
                        found[wanted[address]] = sealed[32:].decode()
        return found

    def put_many(self, kind: str, mapping: Mapping[str, str]) -> None:
        """Store the entries, if that can be done."""
        if self.directory is None or not mapping:
            return
        path = Path(self.directory, _FILE)
        with suppress(*_FAULTS):
            payloads = {_address(kind, key): text.encode() for key, text in mapping.items()}
            rows = [(at, _seal(at, payload)) for at, payload in payloads.items() if len(payload) < self.max_bytes // 2]
            path.parent.mkdir(parents=True, exist_ok=True)
            try:
                self._store(path, rows)
            except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
                if getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF in _DAMAGE:
                    path.unlink()
                    self._store(path, rows)

    def _store(self, path: Path, rows: list[tuple[bytes, bytes]]) -> None:
        with closing(_connect(path, "rwc")) as database:
            database.execute("PRAGMA synchronous = OFF")  # the checksums catch what a power cut tears
            database.execute("PRAGMA auto_vacuum = FULL")
            database.execute("BEGIN IMMEDIATE")
            database.execute("CREATE TABLE IF NOT EXISTS entries (address BLOB UNIQUE, sealed BLOB)")
            database.executemany("INSERT OR REPLACE INTO entries VALUES (?, ?)", rows)
            oldest = "SELECT rowid FROM entries ORDER BY rowid LIMIT 1 + (SELECT count(*) FROM entries) / 8"
            while _bytes_used(database) > self.max_bytes:
                if not database.execute(f"DELETE FROM entries WHERE rowid IN ({oldest})").rowcount:
                    break
            database.execute("COMMIT")


def _connect(path: Path, mode: str) -> sqlite3.Connection:
    address = f"{path.absolute().as_uri()}?mode={mode}"
    return sqlite3.connect(address, uri=True, timeout=_LOCK_SECONDS, isolation_level=None)


def _bytes_used(database: sqlite3.Connection) -> int:
    names = ("page_count", "freelist_count", "page_size")
    pages, free, size = (database.execute(f"PRAGMA {name}").fetchone()[0] for name in names)
    return (pages - free) * size
