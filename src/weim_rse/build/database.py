"""The private build database: one build at a time, and never a leftover in the way."""

import os
from functools import cache
from pathlib import Path
from tempfile import TemporaryFile

import duckdb
import filelock

from weim_rse.errors import WeimError
from weim_rse.layout import FORMAT_VERSION, Warehouse
from weim_rse.sql import Connection, connect

# Spilling a join to disk takes memory too, more as the join grows.
_LARGE_INPUT_ROWS = 30_000_000
_LARGE_INPUT_MEMORY = "5GB"


def prepare(warehouse: Warehouse, *, start_afresh: bool) -> None:
    """Lock the output folder, and clear the database for a whole build or if it is damaged.

    Everything in the database derives from the inputs, so clearing it loses nothing.
    """
    lock(warehouse)
    path = warehouse.build / "weim_build.duckdb"
    version = _format_version(path)
    if version is not None and version > FORMAT_VERSION:
        raise WeimError(
            f"{path} has format {version}, from a newer weim-rse than this one "
            f"(format {FORMAT_VERSION}). Upgrade, or choose another output folder."
        )
    if start_afresh or version is None:
        path.with_name(path.name + ".wal").unlink(missing_ok=True)
        path.unlink(missing_ok=True)


def make_room(connection: Connection) -> None:
    """Raise DuckDB's memory limit for a very large input, unless the user has set it."""
    (rows,) = connection.execute("select max(row_count) from raw.input_contents").fetchall()[0]
    if rows > _LARGE_INPUT_ROWS and "WEIM_MEMORY_LIMIT" not in os.environ:
        connection.execute(f"set global memory_limit = '{_LARGE_INPUT_MEMORY}'")


def stamp(connection: Connection) -> None:
    connection.execute(
        f"create or replace table build_format as select {FORMAT_VERSION} as format_version"
    )


@cache
def lock(warehouse: Warehouse) -> filelock.BaseFileLock:
    """Hold the output folder until this process ends. The system frees the lock after a kill."""
    return _acquire(warehouse)


def check_free(warehouse: Warehouse) -> None:
    """Raise if the output folder cannot be written to, or another build holds it."""
    _acquire(warehouse).release()


def _acquire(warehouse: Warehouse) -> filelock.BaseFileLock:
    held = filelock.FileLock(warehouse.root / ".lock", thread_local=False)
    try:
        warehouse.build.mkdir(parents=True, exist_ok=True)
        for folder in filter(Path.exists, (warehouse.root, warehouse.build, warehouse.releases)):
            TemporaryFile(dir=folder).close()
        held.acquire(blocking=False)
    except filelock.Timeout:
        raise WeimError(
            f"Another build is running in {warehouse.root}. Wait for it to end."
        ) from None
    except OSError as error:
        raise WeimError(
            f"Cannot write to the output folder {warehouse.root}: {error.strerror}."
        ) from None
    return held


def _format_version(path: Path) -> int | None:
    if not path.exists():
        return None
    try:
        with connect(path) as connection:
            return int(connection.execute("from build_format").fetchall()[0][0])
    except duckdb.Error:
        return None
