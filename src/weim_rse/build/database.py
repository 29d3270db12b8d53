"""The private build database: one build at a time, and never a leftover in the way."""

import os
import shutil
from functools import cache
from pathlib import Path
from tempfile import TemporaryFile

import duckdb
import filelock

from weim_rse.build.months import STATE, kept_tables
from weim_rse.build.project import code_digest
from weim_rse.errors import WeimError
from weim_rse.layout import FORMAT_VERSION, Warehouse
from weim_rse.sql import Connection, connect, identifier

# Spilling a join to disk takes memory too, more as the join grows.
_LARGE_INPUT_ROWS = 30_000_000
_LARGE_INPUT_MEMORY = "5GB"


def prepare(warehouse: Warehouse, *, start_afresh: bool, keeps_months: bool = True) -> None:
    """Lock the output folder, and clear the database for a whole build or if it is damaged.

    Everything in the database derives from the inputs, so clearing it loses nothing. A whole build
    starts with only the `table_by_month` tables, if the same code made them.
    """
    lock(warehouse)
    path = warehouse.build / "weim_build.duckdb"
    made_by = _stamp_of(path)
    version = made_by.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise WeimError(
            f"{path} has format {version}, from a newer weim-rse than this one "
            f"(format {FORMAT_VERSION}). Upgrade, or choose another output folder."
        )
    if start_afresh:
        is_usable = keeps_months and made_by.get("code") == code_digest() and _keep_months(path)
    else:
        is_usable = version is not None
    if not is_usable:
        shutil.rmtree(warehouse.settled, ignore_errors=True)
        path.with_name(path.name + ".wal").unlink(missing_ok=True)
        path.unlink(missing_ok=True)


def _keep_months(path: Path) -> bool:
    """Drop all but the kept tables. Return whether there are any, and all can be read."""
    try:
        with connect(path) as connection:
            connection.execute("set memory_limit = '500MB'")
            kept = kept_tables(connection)
            for name in kept:
                # DuckDB checks a block's checksum only when it reads the block.
                connection.sql(f"select max(hash(*columns(*))) from {identifier(name)}").fetchall()
            held = connection.sql("""
                select schema_name, view_name, 'view' from duckdb_views() where not internal
                union all
                select schema_name, table_name, 'table' from duckdb_tables()
                where schema_name != 'kept' and table_name != 'build_format'""").fetchall()
            drops = [
                f"drop {kind} {identifier(schema)}.{identifier(name)}"
                for schema, name, kind in held
                if schema != "main" or name not in kept
            ]
            connection.execute(";".join(["begin", *drops, "commit", "checkpoint"]))
    except duckdb.Error:
        return False
    return bool(kept)


def make_room(connection: Connection) -> None:
    """Raise DuckDB's memory limit for a very large input, unless the user has set it."""
    (rows,) = connection.execute("select max(row_count) from raw.input_contents").fetchall()[0]
    if rows > _LARGE_INPUT_ROWS and "WEIM_MEMORY_LIMIT" not in os.environ:
        connection.execute(f"set global memory_limit = '{_LARGE_INPUT_MEMORY}'")


def stamp(connection: Connection) -> None:
    """Record the format and the code. What other code kept is forgotten."""
    connection.execute(STATE)
    if _read_stamp(connection).get("code") != code_digest():
        connection.execute("delete from kept.months")
        connection.execute(
            "create or replace table build_format as select ? as format_version, ? as code",
            [FORMAT_VERSION, code_digest()],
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


def _stamp_of(path: Path) -> dict[str, object]:
    if not path.exists():
        return {}
    try:
        with connect(path) as connection:
            return _read_stamp(connection)
    except duckdb.Error:
        return {}


def _read_stamp(connection: Connection) -> dict[str, object]:
    try:
        stamped = connection.sql("from build_format")
        return dict(zip(stamped.columns, stamped.fetchall()[0], strict=True))
    except (duckdb.CatalogException, IndexError):
        return {}
