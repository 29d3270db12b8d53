"""Copies a release into a PostgreSQL schema, in one transaction.

Rows are deleted and copied in place. Dropping the tables would lose grants and users' views, and
`truncate` would block readers and show empty tables to a snapshot taken before it.
"""

import fnmatch
import io
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import psycopg
from psycopg import sql
from psycopg.conninfo import conninfo_to_dict
from pyarrow import csv

from weim_rse.errors import WeimError, suggestion
from weim_rse.sql import Connection, identifier

# By DuckDB's name, without its arguments. Any other type, such as an enum, becomes text.
_TYPES = {
    "BOOLEAN": "boolean",
    **dict.fromkeys(("TINYINT", "UTINYINT", "SMALLINT"), "smallint"),
    **dict.fromkeys(("USMALLINT", "INTEGER"), "integer"),
    **dict.fromkeys(("UINTEGER", "BIGINT"), "bigint"),
    **dict.fromkeys(("UBIGINT", "HUGEINT", "UHUGEINT", "BIGNUM", "DECIMAL"), "numeric"),
    "FLOAT": "real",
    "DOUBLE": "double precision",
    "DATE": "date",
    **dict.fromkeys(
        ("TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS"), "timestamp without time zone"
    ),
    **dict.fromkeys(("TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ_NS"), "timestamp with time zone"),
    **dict.fromkeys(("TIME", "TIME_NS"), "time without time zone"),
    "TIME WITH TIME ZONE": "time with time zone",
    "INTERVAL": "interval",
    "UUID": "uuid",
    "BLOB": "bytea",
    "BIT": "bit varying",
    **dict.fromkeys(("JSON", "STRUCT", "MAP", "UNION", "VARIANT"), "jsonb"),
}
# Arrow writes these as PostgreSQL reads them, and faster than DuckDB's cast to text.
_AS_THEY_ARE = ("BOOLEAN", "INTEGER", "BIGINT", "DOUBLE", "DATE", "TIMESTAMP WITH TIME ZONE")

# While we wait for a table's lock, every new reader waits behind us.
LOCK_TIMEOUT = "5s"

# Each table that we make has an empty constraint of this name and its own, with the release that
# it holds as the comment. It goes when the table is dropped, and does not fit a renamed copy.
_MARK = "weim_rse_"

Cursor = psycopg.Cursor[Any]


@dataclass(frozen=True)
class _Column:
    name: str
    duckdb_kind: str
    kind: str
    comment: str | None

    @property
    def value(self) -> str:
        """DuckDB's SQL for what PostgreSQL is sent."""
        name = identifier(self.name)
        if self.kind == "jsonb":
            return f"to_json({name})"
        if self.kind == "bytea":
            return f"'\\x' || hex({name})"
        return name if self.duckdb_kind in _AS_THEY_ARE else f"{name}::varchar"


def chosen_tables(release: Connection, patterns: Sequence[str] = ()) -> dict[str, int]:
    """The tables that fit a pattern, or all, with their rows. Two always say what the rest are."""
    sizes = dict(release.sql("select table_name, estimated_size from duckdb_tables()").fetchall())
    chosen = {"release", "dq_table_status"}
    for pattern in patterns or ["*"]:
        if not (fitting := fnmatch.filter(sizes, pattern)):
            raise WeimError(
                f"No table of the release fits {pattern!r}.{suggestion(pattern, sizes)}"
            )
        chosen.update(fitting)
    return {table: rows for table, rows in sorted(sizes.items()) if table in chosen}


def copy_release(
    release: Connection,
    url: str,
    schema: str,
    patterns: Sequence[str] = (),
    *,
    on_rows: Callable[[str, int], None] = lambda table, rows: None,
    on_left: Callable[[str, str], None] = lambda table, release_id: None,
    on_warning: Callable[[str], None] = lambda text: None,
) -> int:
    """Replace the schema's copy of the release, or of some tables. Return the number of tables.

    `on_rows` hears of each batch of rows sent, and `on_left` of each table that was not chosen and
    still holds another release.
    """
    password, tables = _password(url), chosen_tables(release, patterns)
    comments = dict(release.execute("select table_name, comment from duckdb_tables()").fetchall())
    ((release_id,),) = release.sql("select release_id from release").fetchall()
    try:
        with psycopg.connect(url, autocommit=True, client_encoding="utf8") as server:
            with server.transaction(), server.cursor() as cursor:
                ours = _claim_schema(cursor, schema, set(tables))
                _allow_replication(cursor, schema, ours)
                is_replacing_synthetic = _check_synthetic(cursor, release, schema, ours)
                for table, held in sorted(ours.items()):
                    # This empties, too, a table that the last release had and this one lacks.
                    if table in tables or table not in comments or is_replacing_synthetic:
                        cursor.execute(
                            sql.SQL("delete from {}").format(sql.Identifier(schema, table))
                        )
                        _note_release(cursor, schema, table, None)
                    elif held not in (None, release_id):
                        on_left(table, str(held))
                existing = _column_types(cursor, schema)
                for table in tables:
                    target, columns = sql.Identifier(schema, table), _columns(release, table)
                    if table not in ours:
                        cursor.execute(sql.SQL("create table {} ()").format(target))
                        _mark(cursor, schema, table)
                    columns = _as_views_allow(cursor, schema, table, columns, on_warning)
                    _shape(cursor, target, existing.get(table), columns, comments[table])
                    _note_release(cursor, schema, table, release_id)
                    for rows in _copy_rows(cursor, target, release, table, columns):
                        on_rows(table, rows)
            # Frees the old rows for reuse, and gives the planner its statistics.
            names = sql.SQL(", ").join(sql.Identifier(schema, table) for table in tables)
            server.execute(sql.SQL("vacuum (analyze, skip_locked) {}").format(names))
    except psycopg.errors.LockNotAvailable:
        raise WeimError(
            f"PostgreSQL: another session holds a table in {schema} that must change, so nothing "
            "was copied. End its transaction, or run again later."
        ) from None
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


def _claim_schema(cursor: Cursor, schema: str, tables: set[str]) -> dict[str, str | None]:
    """Lock the schema, check that the tables are ours, and return the release that each holds."""
    cursor.execute("select pg_advisory_xact_lock(hashtext(%s))", [f"weim {schema}"])
    cursor.execute(
        "select set_config('lock_timeout', %s, true) where current_setting('lock_timeout') = '0'",
        [LOCK_TIMEOUT],
    )
    if not cursor.execute("select from pg_namespace where nspname = %s", [schema]).fetchall():
        cursor.execute(sql.SQL("create schema {}").format(sql.Identifier(schema)))
    found = cursor.execute(
        """
        select relname, mark.oid is not null, obj_description(mark.oid, 'pg_constraint')
        from pg_class inner join pg_namespace on pg_namespace.oid = relnamespace
        left join pg_constraint as mark
            on conrelid = pg_class.oid and conname = (%s || relname)::name
        where nspname = %s""",
        [_MARK, schema],
    ).fetchall()
    present = {table for table, _, _ in found}
    ours = {table: held for table, is_marked, held in found if is_marked}
    # A copy made without marks lists its own tables.
    if not ours and "format_version" in _column_types(cursor, schema).get("release", {}):
        listed = sql.SQL(
            "select table_name, release_id from {0}.dq_table_status cross join {0}.release"
        ).format(sql.Identifier(schema))
        ours = {table: held for table, held in cursor.execute(listed) if table in present}
        for table, held in ours.items():
            _mark(cursor, schema, table)
            _note_release(cursor, schema, table, held)
    if foreign := sorted((tables & present) - ours.keys()):
        raise WeimError(f"{schema}.{foreign[0]} is someone else's table: choose another --schema.")
    return ours


def _allow_replication(cursor: Cursor, schema: str, ours: Container[str]) -> None:
    """A table in a publication needs a replica identity before its rows can be deleted."""
    lacking = cursor.execute(
        """
        select distinct relname from pg_publication_tables
        inner join pg_class on pg_class.oid = format('%%I.%%I', schemaname, tablename)::regclass
        where schemaname = %s and relreplident = 'd'
            and not exists (select from pg_index where indrelid = pg_class.oid and indisprimary)""",
        [schema],
    ).fetchall()
    for (table,) in lacking:
        if table in ours:
            statement = sql.SQL("alter table {} replica identity full")
            cursor.execute(statement.format(sql.Identifier(schema, table)))


def _mark(cursor: Cursor, schema: str, table: str) -> None:
    statement = sql.SQL("alter table {} add constraint {} check (true) not valid")
    cursor.execute(statement.format(sql.Identifier(schema, table), sql.Identifier(_MARK + table)))


def _note_release(cursor: Cursor, schema: str, table: str, release_id: str | None) -> None:
    cursor.execute(
        sql.SQL("comment on constraint {} on {} is {}").format(
            sql.Identifier(_MARK + table), sql.Identifier(schema, table), release_id
        )
    )


def _check_synthetic(
    cursor: Cursor, release: Connection, schema: str, ours: Container[str]
) -> bool:
    """Refuse synthetic data over real data. Return whether it is the other way round."""
    if "release" not in ours:
        return False
    held = sql.SQL("select is_synthetic from {}").format(sql.Identifier(schema, "release"))
    kinds = {is_synthetic for (is_synthetic,) in cursor.execute(held)}
    ((is_synthetic,),) = release.execute("select is_synthetic from release").fetchall()
    if is_synthetic and False in kinds:
        raise WeimError(f"Schema {schema} holds real data, which synthetic data never replaces.")
    return not is_synthetic and True in kinds


def _column_types(cursor: Cursor, schema: str) -> dict[str, dict[str, str]]:
    types: dict[str, dict[str, str]] = {}
    for table, column, kind in cursor.execute(
        "select table_name, column_name, data_type from information_schema.columns "
        "where table_schema = %s",
        [schema],
    ):
        types.setdefault(table, {})[column] = kind
    return types


def _columns(release: Connection, table: str) -> list[_Column]:
    rows = release.execute(
        "select column_name, data_type, comment from duckdb_columns() "
        "where table_name = ? and not internal order by column_index",
        [table],
    ).fetchall()
    return [_Column(name, kind, _postgres_type(kind), comment) for name, kind, comment in rows]


def _postgres_type(kind: str) -> str:
    return "jsonb" if kind.endswith("]") else _TYPES.get(kind.partition("(")[0], "text")


def _as_views_allow(
    cursor: Cursor, schema: str, table: str, columns: list[_Column], warn: Callable[[str], None]
) -> list[_Column]:
    """Earlier versions sent some types as `jsonb`. A column that a view reads cannot be retyped."""
    cursor.execute(
        """
        select attname, min(ev_class::regclass::text) from pg_attribute
        inner join pg_depend on refobjid = attrelid and refobjsubid = attnum
        inner join pg_rewrite on classid = 'pg_rewrite'::regclass and pg_rewrite.oid = objid
        where attrelid = format('%%I.%%I', %s::text, %s::text)::regclass
            and atttypid = 'jsonb'::regtype
        group by attname""",
        [schema, table],
    )
    views = dict(cursor.fetchall())
    for column in columns:
        if column.name in views and column.kind != "jsonb":
            warn(
                f"{schema}.{table}.{column.name} stays jsonb, because the view "
                f"{views[column.name]} reads it. To make it {column.kind}, drop the view and "
                "publish again."
            )
    return [replace(c, kind="jsonb") if c.name in views else c for c in columns]


def _shape(
    cursor: Cursor,
    target: sql.Identifier,
    existing: dict[str, str] | None,
    columns: list[_Column],
    comment: str | None,
) -> None:
    """Widen the table. It is altered only when it must be, since that blocks readers."""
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
) -> Iterator[int]:
    """Yield the size of each batch as it is sent, after a first 0."""
    yield 0
    selected = ", ".join(column.value for column in columns)
    batches = release.sql(f"select {selected} from {identifier(table)}").to_arrow_reader(100_000)
    names = sql.SQL(", ").join(sql.Identifier(column.name) for column in columns)
    with cursor.copy(sql.SQL("copy {} ({}) from stdin (format csv)").format(target, names)) as copy:
        for batch in batches:
            text = io.BytesIO()
            csv.write_csv(batch, text, csv.WriteOptions(include_header=False))
            copy.write(text.getvalue())
            yield len(batch)
