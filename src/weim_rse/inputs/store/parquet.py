"""SQL that reads and writes Parquet files."""

import glob
from collections.abc import Iterable
from pathlib import Path

from weim_rse.sql import Connection, literal


def path_sql(path: Path) -> str:
    """A path that DuckDB takes as it is, and not as a pattern."""
    return literal(glob.escape(str(path.absolute())))


def parquet_sql(paths: Iterable[Path]) -> str:
    return f"read_parquet([{', '.join(map(path_sql, paths))}], hive_partitioning = false)"


def write_parquet(connection: Connection, query: str, path: Path) -> None:
    connection.execute(f"copy ({query}) to {literal(path)} (format parquet, compression snappy)")
