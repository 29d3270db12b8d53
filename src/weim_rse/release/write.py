"""Exports tables of the build database into new files, which never hold anything else."""

import errno
import os
import shutil
from collections.abc import Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from weim_rse.parallel import cores
from weim_rse.release.parquet import ROW_GROUP_ROWS, can_write, write_parquet
from weim_rse.release.read import DATABASE
from weim_rse.sql import Connection, identifier, literal

# How DuckDB's own writer makes a file like a release's.
PARQUET_OPTIONS = (
    "format parquet, compression zstd, compression_level 1, dictionary_size_limit 2048"
)

# Like values compress best side by side. An interval's runs differ little, so they come last.
_ORDER = (
    *("baa", "resource_id", "market", "test", "direction", "period_type", "period_start"),
    *("interval_start", "trade_date", "clock_hour", "run"),
)
# A large table is sorted some months at a time, in memory.
_SORTED_ROWS = 2_500_000
_ATTACHED = "weim_release"


@dataclass(frozen=True)
class Form:
    """What a release is written as."""

    has_database: bool = True
    has_parquet: bool = True
    round_mw: int | None = None


def write_tables(build: Connection, folder: Path, tables: list[str]) -> None:
    """Write `weim.duckdb` and `parquet/<table>.parquet` into a folder that has neither."""
    export(build, folder, dict.fromkeys(tables, "true"), Form())


def export(
    build: Connection,
    folder: Path,
    wanted: Mapping[str, str],
    form: Form,
    base: Path | None = None,
) -> None:
    """Write each table's rows that meet its condition, after those of the export in `base`."""
    (folder / "parquet" if form.has_parquet else folder).mkdir(parents=True, exist_ok=True)
    if base and form.has_database:
        shutil.copyfile(base / DATABASE, folder / DATABASE)
    target = folder / DATABASE if form.has_database else folder / "sorting.duckdb"

    def to_parquet(table: str, rows_held: int) -> None:
        name = Path("parquet", f"{table}.parquet")
        with build.cursor() as cursor:
            rows = cursor.sql(f"from {_ATTACHED}.{identifier(table)} where rowid >= {rows_held}")
            earlier = base / name if base and (base / name).exists() else None
            if can_write(rows.types):
                write_parquet(rows.to_arrow_reader(ROW_GROUP_ROWS), folder / name, earlier)
            else:
                rows.to_parquet(str(folder / name), compression="zstd")

    # A Parquet file is written by one thread, so that goes on while the next tables are sorted.
    with _attached(build, target), ThreadPoolExecutor(max(1, cores() // 2)) as background:
        written: list[Future[None]] = []
        for table, condition in wanted.items():
            rows_held = _insert(build, table, condition, form)
            if form.has_parquet:
                written.append(background.submit(to_parquet, table, rows_held))
        _describe(build)
        for file in written:
            file.result()
    if not form.has_database:
        target.unlink()


@contextmanager
def _attached(build: Connection, path: Path) -> Iterator[None]:
    ((kept_order,),) = build.sql("select current_setting('preserve_insertion_order')").fetchall()
    # BI tools' drivers lag behind DuckDB.
    build.execute(f"attach {literal(path)} as {_ATTACHED} (storage_version 'v1.4.0')")
    try:
        build.execute("set global preserve_insertion_order = true")
        yield
        build.execute(f"checkpoint {_ATTACHED}")
    finally:
        build.execute(f"set global preserve_insertion_order = {kept_order}; detach {_ATTACHED}")


def _insert(build: Connection, table: str, condition: str, form: Form) -> int:
    """Add the rows in order. Return the number of rows that were there before."""
    source, target = identifier(table), f"{_ATTACHED}.{identifier(table)}"
    relation = build.sql(f"from {source}")
    columns = dict(zip(relation.columns, map(str, relation.types), strict=True))
    values = ", ".join(_value(name, kind, form.round_mw) for name, kind in columns.items())
    keys = ", ".join(name for name in _ORDER if name in columns)
    build.execute(f"create table if not exists {target} as from {source} limit 0")
    ((rows_held,),) = build.sql(f"select count(*) from {target}").fetchall()
    is_dated = columns.get("trade_date") == "DATE"
    for piece in _pieces(build, source, condition) if is_dated else ["true"]:
        build.execute(f"""
            insert into {target} select {values} from {source} where ({condition}) and ({piece})
            {f"order by {keys}" if keys else ""}""")
    return int(rows_held)


def _value(column: str, kind: str, decimals: int | None) -> str:
    name = identifier(column)
    is_megawatts = kind == "DOUBLE" and column.endswith("_mw") and not column.endswith("_per_mw")
    # Adding zero turns -0.0 into 0.0.
    return f"round({name}, {decimals}) + 0.0" if is_megawatts and decimals is not None else name


def _pieces(build: Connection, source: str, condition: str) -> list[str]:
    """Conditions that split the rows by month into pieces of a size to sort."""
    pieces = build.sql(f"""
        with days as (
            select trade_date, count(*) as size from {source} where {condition} group by 1
        ),
        months as (
            select date_trunc('month', trade_date) as month, min(trade_date) as first,
                max(trade_date) as last, sum(sum(size)) over (order by month) as so_far
            from days group by month
        )
        select min(first), max(last) from months
        group by month is null, so_far // {_SORTED_ROWS} order by all""").fetchall()
    return [
        f"trade_date between '{first}' and '{last}'" if first else "trade_date is null"
        for first, last in pieces
    ]


def _describe(build: Connection) -> None:
    """Carry over the comments of the tables that were exported."""
    is_exported = f"""database_name = current_database() and schema_name = current_schema()
        and name in (select table_name from duckdb_tables() where database_name = '{_ATTACHED}')"""
    comments = build.sql(f"""
        select name, column_name, comment from (
            select database_name, schema_name, table_name as name, null as column_name, comment
            from duckdb_tables()
            union all
            select database_name, schema_name, view_name, null, comment from duckdb_views()
            union all
            select database_name, schema_name, table_name, column_name, comment
            from duckdb_columns()
        ) where {is_exported} and comment is not null""").fetchall()
    statements = [
        f"comment on {'column' if column else 'table'} {_ATTACHED}.main.{identifier(table)}"
        f"{'.' + identifier(column) if column else ''} is {literal(comment)}"
        for table, column, comment in comments
    ]
    build.execute(";".join(["begin", *statements, "commit"]))


def sync(*paths: Path) -> None:
    """Wait until these files or folders are on the disk."""
    for path in paths:
        if not path.is_dir():
            # Windows flushes only a file that is open for writing.
            with path.open("r+b") as file:
                os.fsync(file.fileno())
        else:
            _sync_folder(path)


def _sync_folder(path: Path) -> None:
    """Windows cannot open a folder, and some network drives cannot flush one."""
    try:
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
    except OSError as error:
        if error.errno not in (errno.EACCES, errno.EINVAL, errno.ENOTSUP, errno.EBADF):
            raise
