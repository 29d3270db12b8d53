"""DuckDB connections and quoting, so that file names and cell text stay text."""

from pathlib import Path

import duckdb

Connection = duckdb.DuckDBPyConnection


def literal(text: str | Path) -> str:
    """A SQL string literal."""
    return "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    """A quoted SQL name."""
    return '"' + name.replace('"', '""') + '"'


def connect(path: Path | None = None, *, read_only: bool = False) -> Connection:
    """A connection that ignores the machine's time zone and downloads nothing."""
    connection = duckdb.connect(
        str(path or ":memory:"), read_only, {"autoinstall_known_extensions": False}
    )
    connection.execute("set global TimeZone = 'UTC'; set enable_progress_bar = false")
    return connection
