"""The tables and views that we made. A build drops no others, whoever's database it is in.

Our own tables are named without a schema here, and found by the search path that `enter` sets.
"""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import PurePosixPath

import duckdb

from weim_rse.build.months import STATE
from weim_rse.build.project import code_digest
from weim_rse.errors import WeimError
from weim_rse.layout import FORMAT_VERSION
from weim_rse.sql import Connection, identifier, literal

# The inputs are read into a schema `raw` of this database, which is in memory. So Python can always
# say `raw.forecasts`, and can never touch a `raw` of the user's.
_SCRATCH = "weim_inputs"

# A schema and a table or view.
Name = tuple[str, str]


def enter(connection: Connection, schema: str) -> None:
    """Have this connection find our tables by their bare names, and the inputs in `raw`."""
    ((database, has_inputs),) = connection.sql(f"""
        select current_database(), count(*) > 0
        from duckdb_databases() where database_name = '{_SCRATCH}'""").fetchall()
    path = [f"{identifier(database)}.{identifier(schema)}", *[f"{_SCRATCH}.raw"] * has_inputs]
    connection.execute(f"set search_path = {literal(','.join(path))}")


@contextmanager
def scratch(connection: Connection) -> Iterator[Connection]:
    """A connection to a new, empty scratch database."""
    with connection.cursor() as cursor:
        cursor.execute(f"""
            detach database if exists {_SCRATCH}; attach ':memory:' as {_SCRATCH};
            use {_SCRATCH}; create schema raw""")
        yield cursor


def renew(connection: Connection, raw: str, derived: set[Name], in_project: set[Name]) -> None:
    """Copy the inputs to the schema `raw`, record what is ours, and drop what no longer is built.

    `derived` is what dbt is to make for us, and `in_project` all that it makes for anyone.
    """
    inputs = connection.sql(f"""
        select table_name, null from duckdb_tables()
        where database_name = '{_SCRATCH}' and schema_name = 'raw'
        union all
        select view_name, sql from duckdb_views()
        where database_name = '{_SCRATCH}' and schema_name = 'raw'""").fetchall()
    copies = {(raw, name) for name, _ in inputs}
    before = made(connection) or _made_before_records(connection, raw, copies)
    if taken := sorted(copies & _kinds(connection).keys() - before):
        raise WeimError(
            f"{'.'.join(taken[0])} is not weim-rse's own, and an input needs its name. Rename it."
        )
    ((database,),) = connection.sql("select current_database()").fetchall()
    target = f"{identifier(database)}.{identifier(raw)}"
    connection.execute(f"begin; create schema if not exists {target}")
    drop(connection, before - in_project | copies)
    for name, view in inputs:
        kind = "view" if view else "table"
        rows = view.partition(" AS ")[2] if view else f"from {_SCRATCH}.raw.{identifier(name)}"
        connection.execute(f"create {kind} {target}.{identifier(name)} as {rows}")
    connection.execute(
        """create or replace table made_by_weim as
        select unnest(?::varchar[]) as schema_name, unnest(?::varchar[]) as table_name""",
        [list(names) for names in zip(*sorted(derived | copies), strict=True)],
    )
    connection.execute("commit")


def made(connection: Connection) -> set[Name]:
    try:
        return set(connection.sql("from made_by_weim").fetchall())
    except duckdb.CatalogException:
        return set()


def _made_before_records(connection: Connection, raw: str, copies: set[Name]) -> set[Name]:
    """An older version kept no record, but it listed the files of its models and seeds."""
    if raw == "raw" and read_stamp(connection):
        files: Iterable[str] = []
        with suppress(duckdb.CatalogException, duckdb.BinderException, IndexError):
            listed = connection.sql("select project_hashes from weim_build.raw.build").fetchall()
            files = json.loads(listed[0][0])
        paths = (PurePosixPath(file) for file in files if not file.startswith("macros/"))
        names = {("main", path.stem) for path in paths if path.suffix in (".sql", ".py", ".csv")}
        return names | copies | {("kept", "months")}
    return set()


def drop(connection: Connection, names: set[Name]) -> None:
    ((database,),) = connection.sql("select current_database()").fetchall()
    for name, kind in _kinds(connection).items():
        if name in names:
            connection.execute(f"drop {kind} {'.'.join(map(identifier, (database, *name)))}")


def _kinds(connection: Connection) -> dict[Name, str]:
    rows = connection.sql("""
        select table_schema, table_name, if(table_type = 'VIEW', 'view', 'table')
        from information_schema.tables where table_catalog = current_database()""").fetchall()
    return {(schema, name): kind for schema, name, kind in rows}


def stamp(connection: Connection) -> None:
    """Record the format and the code. The months that other code kept are forgotten."""
    if read_stamp(connection).get("code") != code_digest():
        connection.execute("drop table if exists kept_months")
        connection.execute(
            "create or replace table build_format as select ? as format_version, ? as code",
            [FORMAT_VERSION, code_digest()],
        )
    connection.execute(STATE)


def read_stamp(connection: Connection) -> dict[str, object]:
    """Empty if there is none. Raises if it is a newer version's."""
    try:
        stamped = connection.sql("from build_format")
        found = dict(zip(stamped.columns, stamped.fetchall()[0], strict=True))
    except (duckdb.CatalogException, IndexError):
        return {}
    if found["format_version"] > FORMAT_VERSION:
        raise WeimError(
            f"The build database has format {found['format_version']}, from a newer weim-rse than "
            f"this one (format {FORMAT_VERSION}). Upgrade, or choose another output folder."
        )
    return found
