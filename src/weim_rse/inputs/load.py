"""Fills the `raw` schema from an input folder."""

from pathlib import Path

from weim_rse.errors import WeimError
from weim_rse.inputs.declaration import Table
from weim_rse.inputs.tables import input_tables
from weim_rse.sql import Connection, literal


def load_inputs(connection: Connection, folder: Path, cache: Path) -> None:
    """Create `raw.<table>` for every input, and the `raw.input_*` tables about them."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    if not files:
        raise WeimError(f"The input folder {folder} is missing or holds no files.")
    connection.execute("""
        drop schema if exists raw cascade; create schema raw;
        create table raw.input_files (path varchar, sha256 varchar, table_name varchar);
        create table raw.input_contents (item varchar, row_count bigint);
        create table raw.input_span (first_start timestamptz, last_start timestamptz);
    """)
    for table in input_tables().values():
        own = [f for f in files if f.name.startswith(table.name) or f.parent.name == table.name]
        _load(connection, table, own)


def _load(connection: Connection, table: Table, files: list[Path]) -> None:
    flags = [c.name for c in table.columns if c.is_adjustment]
    columns = [f'"{c.name}" {c.kind.sql_type}' for c in table.columns]
    columns += [f"has_{name} boolean" for name in flags]
    name = f"raw.{table.name}"
    connection.execute(f"""
        create table {name} ({", ".join(columns)}, published_at timestamptz,
            source_file varchar, is_superseded boolean default false)""")
    for file in files:
        header = connection.sql(f"from {literal(file)}").columns
        supplied = "".join(f", {flag in header} as has_{flag}" for flag in flags)
        connection.execute(f"""
            insert into {name} by name select *{supplied} from {literal(file)};
            insert into raw.input_files
            select {literal(file.name)}, sha256(content), '{table.name}'
            from read_blob({literal(file)})""")
    contents = "insert into raw.input_contents select"
    connection.execute(f"{contents} '{table.name}', count(*) from {name}")
    for column in table.columns:
        item = f"{table.name}.{column.name}"
        connection.execute(f"{contents} '{item}', count(\"{column.name}\") from {name}")
        if column.name in ("run", "market"):
            connection.execute(
                f"{contents} '{table.name}:' || {column.name}, count(*) from {name} group by 1"
            )
        if column.name == "interval_start":
            connection.execute(
                "insert into raw.input_span "
                f"select min(interval_start), max(interval_start) from {name}"
            )
