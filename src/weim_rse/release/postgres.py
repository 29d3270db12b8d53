"""Copies a release into a PostgreSQL schema, in one transaction.

Rows are deleted and copied in place. Dropping the tables would lose grants and users' views, and
`truncate` would block readers and show empty tables to a snapshot taken before it.
"""

import io
from dataclasses import dataclass
from typing import Any

import psycopg
from psycopg import sql
from psycopg.conninfo import conninfo_to_dict
from pyarrow import csv

from weim_rse.errors import WeimError
from weim_rse.sql import Connection, identifier

_TYPES = {
    "BOOLEAN": "boolean",
    "TINYINT": "smallint",
    "SMALLINT": "smallint",
    "INTEGER": "integer",
    "BIGINT": "bigint",
    "DOUBLE": "double precision",
    "DATE": "date",
    "TIMESTAMP WITH TIME ZONE": "timestamp with time zone",
    "VARCHAR": "text",
}

Cursor = psycopg.Cursor[Any]


@dataclass(frozen=True)
class _Column:
    name: str
    kind: str
    comment: str | None


def copy_release(release: Connection, url: str, schema: str) -> int:
    """Replace the schema's copy of the release. Return the number of tables."""
    password = _password(url)
    tables = dict(release.execute("select table_name, comment from duckdb_tables()").fetchall())
    try:
        with psycopg.connect(url, autocommit=True, client_encoding="utf8") as server:
            with server.transaction(), server.cursor() as cursor:
                existing = _claim_schema(cursor, release, schema, set(tables))
                for table, comment in tables.items():
                    target = sql.Identifier(schema, table)
                    columns = _columns(release, table)
                    _shape(cursor, target, existing.get(table), columns, comment)
                    _copy_rows(cursor, target, release, table, columns)
            # Frees the old rows for reuse, and gives the planner its statistics.
            names = sql.SQL(", ").join(sql.Identifier(schema, table) for table in tables)
            server.execute(sql.SQL("vacuum (analyze) {}").format(names))
    except psycopg.Error as error:
        cause = " ".join(str(error).splitlines()[0].split())
        cause = cause.replace(password, "***") if password else cause
        raise WeimError(f"PostgreSQL: {cause}") from None
    return len(tables)


def _password(url: str) -> str:
    """The URL's password. A URL that would be misread is refused unquoted, as it may hold one."""
    try:
        parts = conninfo_to_dict(url)
    except psycopg.Error:
        parts = None
    if parts is None or any("@" in str(parts.get(name)) for name in ("host", "port", "dbname")):
        raise WeimError(
            "The PostgreSQL URL is not of the form postgresql://USER:PASSWORD@HOST:PORT/DATABASE, "
            "with characters such as @ and / in the password percent-encoded."
        )
    return str(parts.get("password") or "")


def _claim_schema(
    cursor: Cursor, release: Connection, schema: str, tables: set[str]
) -> dict[str, dict[str, str]]:
    """Lock the schema, check that it is ours to replace, and return its tables' column types."""
    cursor.execute("select pg_advisory_xact_lock(hashtext(%s))", [f"weim {schema}"])
    if not cursor.execute("select from pg_namespace where nspname = %s", [schema]).fetchall():
        cursor.execute(sql.SQL("create schema {}").format(sql.Identifier(schema)))
    existing: dict[str, dict[str, str]] = {}
    for table, column, kind in cursor.execute(
        "select table_name, column_name, data_type from information_schema.columns "
        "where table_schema = %s",
        [schema],
    ).fetchall():
        existing.setdefault(table, {})[column] = kind

    ours: set[str] = set()
    if "format_version" in existing.get("release", {}):
        inside = sql.Identifier(schema)
        real = sql.SQL("select from {}.release where not is_synthetic").format(inside)
        is_synthetic = release.execute("select is_synthetic from release").fetchall()[0][0]
        if is_synthetic and cursor.execute(real).fetchall():
            raise WeimError(
                f"Schema {schema} holds real data, which synthetic data never replaces."
            )
        listed = sql.SQL("select table_name from {}.dq_table_status").format(inside)
        ours = {name for (name,) in cursor.execute(listed).fetchall()} & existing.keys()
    for table in sorted((tables & existing.keys()) - ours):
        held = sql.SQL("select from {} limit 1").format(sql.Identifier(schema, table))
        if cursor.execute(held).fetchall():
            raise WeimError(f"{schema}.{table} is someone else's table: choose another --schema.")
    # This empties, too, a table that the last release had and this one lacks.
    for table in ours:
        cursor.execute(sql.SQL("delete from {}").format(sql.Identifier(schema, table)))
    return existing


def _columns(release: Connection, table: str) -> list[_Column]:
    rows = release.execute(
        "select column_name, data_type, comment from duckdb_columns() "
        "where table_name = ? and not internal order by column_index",
        [table],
    ).fetchall()
    return [_Column(name, _TYPES.get(kind, "jsonb"), comment) for name, kind, comment in rows]


def _shape(
    cursor: Cursor,
    target: sql.Identifier,
    existing: dict[str, str] | None,
    columns: list[_Column],
    comment: str | None,
) -> None:
    """Create or widen the table. It is altered only when it must be, since that blocks readers."""
    if existing is None:
        cursor.execute(sql.SQL("create table {} ()").format(target))
    statements = [sql.SQL("comment on table {} is {}").format(target, comment)]
    for column in columns:
        name, kind = sql.Identifier(column.name), sql.SQL(column.kind)
        if not existing or column.name not in existing:
            statements.append(sql.SQL("alter table {} add {} {}").format(target, name, kind))
        elif existing[column.name] != column.kind:
            retype = sql.SQL("alter table {} alter {} type {} using null")
            statements.append(retype.format(target, name, kind))
        statements.append(
            sql.SQL("comment on column {}.{} is {}").format(target, name, column.comment)
        )
    cursor.execute(sql.SQL("; ").join(statements))


def _copy_rows(
    cursor: Cursor, target: sql.Identifier, release: Connection, table: str, columns: list[_Column]
) -> None:
    selected = ", ".join(
        f"to_json({identifier(c.name)})" if c.kind == "jsonb" else identifier(c.name)
        for c in columns
    )
    batches = release.sql(f"select {selected} from {identifier(table)}").to_arrow_reader(100_000)
    names = sql.SQL(", ").join(sql.Identifier(column.name) for column in columns)
    with cursor.copy(sql.SQL("copy {} ({}) from stdin (format csv)").format(target, names)) as copy:
        for batch in batches:
            text = io.BytesIO()
            csv.write_csv(batch, text, csv.WriteOptions(include_header=False))
            copy.write(text.getvalue())
