"""Writes a release's two forms from the build database.

The DuckDB file is a copy of the build database with everything private dropped. That takes a tenth
of the time of compressing every table again, and leaves the file about a quarter larger.
"""

import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from weim_rse.release.read import DATABASE
from weim_rse.sql import Connection, connect, identifier, literal

# Labels fit a small dictionary. Trying a large one on megawatts costs a quarter of the time.
PARQUET_OPTIONS = "format parquet, dictionary_size_limit 2048"


def write_tables(build: Connection, folder: Path, tables: list[str]) -> None:
    """Write `weim.duckdb` and `parquet/<table>.parquet` into the folder."""
    build.execute("force checkpoint")
    (path,) = build.execute(
        "select path from duckdb_databases() where database_name = current_database()"
    ).fetchall()[0]
    # The copy waits on the disk and the Parquet on the cores, so they run together.
    with ThreadPoolExecutor(1) as background:
        copied = background.submit(_copy_to_disk, Path(path), folder / DATABASE)
        for table in tables:
            parquet = literal(folder / "parquet" / f"{table}.parquet")
            build.execute(f"copy main.{identifier(table)} to {parquet} ({PARQUET_OPTIONS})")
        copied.result()
    with connect(folder / DATABASE) as release:
        _keep_only(release, tables, folder / "parquet")
        release.execute("checkpoint")


def sync(*paths: Path) -> None:
    """Wait until these files or folders are on the disk."""
    for path in paths:
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _copy_to_disk(source: Path, target: Path) -> None:
    shutil.copyfile(source, target)
    sync(target)


def _keep_only(release: Connection, tables: list[str], parquet: Path) -> None:
    """Drop what is not published, and make a table of a published view."""
    held = release.execute("""
        select schema_name, table_name, 'table', comment from duckdb_tables()
        union all
        select schema_name, view_name, 'view', comment from duckdb_views() where not internal
    """).fetchall()
    release.begin()
    for schema, name, kind, comment in held:
        is_published = schema == "main" and name in tables
        if is_published and kind == "view":
            _freeze_view(release, name, comment, parquet / f"{name}.parquet")
        elif not is_published:
            release.execute(f"drop {kind} {identifier(schema)}.{identifier(name)}")
    for schema in {schema for schema, *_ in held} - {"main"}:
        release.execute(f"drop schema {identifier(schema)} cascade")
    release.commit()


def _freeze_view(release: Connection, view: str, comment: str | None, rows: Path) -> None:
    columns = release.execute(
        "select column_name, comment from duckdb_columns() where table_name = ?", [view]
    ).fetchall()
    name = identifier(view)
    release.execute(f"drop view {name}; create table {name} as from {literal(rows)}")
    release.execute(f"comment on table {name} is {literal(comment or '')}")
    for column, text in columns:
        release.execute(f"comment on column {name}.{identifier(column)} is {literal(text or '')}")
