"""A Parquet file as a sheet."""

from pathlib import Path

from weim_rse.inputs import limits
from weim_rse.inputs.findings import Unreadable
from weim_rse.inputs.open.sheet import Rows, Sheet
from weim_rse.inputs.store.parquet import parquet_sql, path_sql
from weim_rse.sql import Connection


def parquet_sheet(connection: Connection, path: Path) -> Sheet:
    relation = connection.sql(f"from {parquet_sql([path])}")
    if len(relation.columns) > limits.COLUMNS:
        raise Unreadable(f"over {limits.COLUMNS:,} columns; save only those that the table needs")
    sizes = connection.execute(f"select num_rows from parquet_file_metadata({path_sql(path)})")
    if sizes.fetchall()[0][0] > limits.ROWS_IN_A_FILE:
        raise Unreadable(f"over {limits.ROWS_IN_A_FILE:,} rows in one file; split it")
    is_int96 = connection.sql(
        f"from parquet_schema({path_sql(path)}) where type = 'INT96'"
    ).fetchall()
    names = ", ".join(f"c{i}" for i in range(len(relation.columns)))
    scan = f"{parquet_sql([path])} as file({names})"

    def head(count: int) -> Rows:
        query = f"select coalesce(columns(*)::varchar, '') from {scan} limit {count}"
        return enumerate(connection.execute(query).fetchall(), 1)

    return Sheet(
        "Parquet",
        relation.columns,
        scan=lambda _types: scan,
        head=head,
        types=[
            str(kind).lower().replace("timestamp with time zone", "timestamptz")
            for kind in relation.types
        ],
        path=path,
        pointed={i for i, kind in enumerate(relation.types) if str(kind) != "VARCHAR"},
        doubt="INT96 time stamps do not say if they are UTC" if is_int96 else "",
    )
