"""The output folder's own build database: one build at a time, and never on a damaged file."""

import re
import shutil
import sys
import threading
from contextlib import suppress
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from tempfile import TemporaryFile

import duckdb
import filelock

from weim_rse.build import owned
from weim_rse.build.months import kept_tables
from weim_rse.build.owned import stamp
from weim_rse.build.project import code_digest
from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.sql import connect, identifier

__all__ = ["check_free", "examine", "lock", "prepare", "stamp"]

_IN_USE = re.compile("set lock|another process|already open|different configuration")
_NOT_DAMAGE = re.compile("Permission denied|No space left|Read-only|version number|Out of Memory")
_EXAMINING = threading.Lock()


def prepare(warehouse: Warehouse, *, start_afresh: bool, keeps_months: bool = True) -> None:
    """Lock the output folder, and see that the database can be used.

    For a whole build, drop what we derived but the kept months: dbt is faster with nothing to
    replace. Snapshots, incremental models and tables made by hand stay.
    """
    lock(warehouse)
    examine(warehouse.database, in_full=start_afresh)
    if not keeps_months:
        shutil.rmtree(warehouse.settled, ignore_errors=True)
    if start_afresh and warehouse.database.exists():
        with connect(warehouse.database) as connection:
            is_same_code = owned.read_stamp(connection).get("code") == code_digest()
            kept = kept_tables(connection) if keeps_months and is_same_code else {}
            connection.execute("begin")
            owned.drop(connection, owned.made(connection) - {("main", name) for name in kept})
            connection.execute("commit; checkpoint")


def examine(path: Path, *, in_full: bool) -> None:
    """Raise if the database is in use or too new, and move it aside if it is damaged."""
    with _EXAMINING:
        try:
            if path.exists():
                with connect(path) as connection:
                    owned.read_stamp(connection)
                if in_full:
                    _read_every_block(path)
        except duckdb.Error as error:
            cause = str(error).splitlines()[0]
            if _IN_USE.search(cause):
                raise WeimError(
                    f"{path} is in use by another program. Close it there, and run again. To read "
                    "results during a build, open current/weim.duckdb."
                ) from None
            if _NOT_DAMAGE.search(cause):
                raise WeimError(f"Cannot open {path}: {cause}") from None
            _move_aside(path)


@cache
def _read_every_block(path: Path) -> None:
    """DuckDB checks a block's checksum only when it reads the block."""
    with connect(path) as connection:
        connection.execute("set memory_limit = '500MB'")
        tables = connection.sql("select schema_name, table_name from duckdb_tables()").fetchall()
        for name in tables:
            # A user's generated column may need a function that is not loaded here.
            with suppress(duckdb.CatalogException, duckdb.BinderException):
                table = ".".join(map(identifier, name))
                connection.sql(f"select max(hash(*columns(*))) from {table}").fetchall()


def _move_aside(path: Path) -> None:
    aside = path.with_name(f"damaged_{datetime.now(UTC):%Y%m%dT%H%M%SZ}.duckdb")
    with suppress(FileNotFoundError):
        Path(f"{path}.wal").rename(f"{aside}.wal")
    path.rename(aside)
    print(
        f"Warning: the build database was damaged, so a new one is made. The old one is {aside}. "
        "Delete it, unless it holds snapshots or tables of your own.",
        file=sys.stderr,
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
