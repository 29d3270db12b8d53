"""Publishes a release: written aside in full, then made current by one atomic rename."""

import json
import os
import shutil
from pathlib import Path

import duckdb

from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.release.read import DATABASE, release_ids
from weim_rse.sql import Connection, identifier, literal

# The `release` row again, readable even while another program locks the database.
MANIFEST = "release.json"


def refuse_synthetic_over_real(warehouse: Warehouse, is_synthetic: bool) -> None:
    if is_synthetic and warehouse.current.exists() and not _is_synthetic(warehouse.current):
        raise WeimError(
            f"The release in {warehouse.root} is real, and synthetic data never replaces it. "
            "Set WEIM_INPUT to your data, or WEIM_OUTPUT to another folder."
        )


def publish(connection: Connection, warehouse: Warehouse, tables: list[str], keep: int) -> None:
    """Copy the tables to a new release, make it current, and drop all but `keep` releases."""
    (row,) = connection.execute("select to_json(release) from release").fetchall()[0]
    manifest = json.loads(row)
    draft = warehouse.releases / ".draft"
    try:
        shutil.rmtree(draft, ignore_errors=True)
        (draft / "parquet").mkdir(parents=True)
        _write_tables(connection, draft, tables)
        (draft / MANIFEST).write_text(json.dumps(manifest, indent=2), encoding="utf-8")
        _sync(*draft.rglob("*"), draft)
        folder = draft.rename(warehouse.releases / manifest["release_id"])
        _make_current(warehouse, folder)
    except (OSError, duckdb.Error) as error:
        shutil.rmtree(draft, ignore_errors=True)
        raise WeimError(
            f"Could not write the release, so the last one stays current: {error}"
        ) from None
    _prune(warehouse, folder.name, keep)


def _write_tables(connection: Connection, folder: Path, tables: list[str]) -> None:
    connection.execute(f"attach {literal(folder / DATABASE)} as published")
    # dq_table_status counts the rows of the others, so it goes last.
    for table in sorted(tables, key=lambda table: table == "dq_table_status"):
        name = identifier(table)
        parquet = literal(folder / "parquet" / f"{table}.parquet")
        connection.execute(f"create table published.{name} as from main.{name}")
        connection.execute(f"copy published.{name} to {parquet} (format parquet)")
    connection.execute(";".join(_comments(connection, tables)))
    connection.execute("checkpoint published; detach published")


def _comments(connection: Connection, tables: list[str]) -> list[str]:
    rows = connection.execute(
        """
        select table_name, column_name, comment
        from (
            select database_name, schema_name, table_name, column_name, comment
            from duckdb_columns()
            union all
            select database_name, schema_name, table_name, null, comment from duckdb_tables()
            union all
            select database_name, schema_name, view_name, null, comment from duckdb_views()
        )
        where database_name = current_database() and schema_name = 'main'
            and table_name in ? and comment is not null
        """,
        [tables],
    ).fetchall()
    return [
        f"comment on {'column' if column else 'table'} published.main.{identifier(table)}"
        f"{'.' + identifier(column) if column else ''} is {literal(' '.join(comment.split()))}"
        for table, column, comment in rows
    ]


def _make_current(warehouse: Warehouse, folder: Path) -> None:
    link = warehouse.root / ".current"
    link.unlink(missing_ok=True)
    link.symlink_to(folder.relative_to(warehouse.root), target_is_directory=True)
    _sync(warehouse.releases)
    link.replace(warehouse.current)
    _sync(warehouse.root)


def _prune(warehouse: Warehouse, current: str, keep: int) -> None:
    earlier = [name for name in release_ids(warehouse) if name != current]
    trash = warehouse.releases / ".trash"
    for name in earlier[: max(0, len(earlier) - keep + 1)]:
        # Renamed first, so that a kill never leaves half a release under a release's name.
        shutil.rmtree(trash, ignore_errors=True)
        (warehouse.releases / name).rename(trash)
    shutil.rmtree(trash, ignore_errors=True)


def _is_synthetic(folder: Path) -> bool:
    """Whether a release is known to be synthetic. One that cannot be read counts as real."""
    try:
        return bool(json.loads((folder / MANIFEST).read_text(encoding="utf-8"))["is_synthetic"])
    except (OSError, ValueError, KeyError):
        return False


def _sync(*paths: Path) -> None:
    for path in paths:
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
