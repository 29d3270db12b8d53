"""Small releases, written by the real publisher."""

from pathlib import Path
from tempfile import TemporaryDirectory

from weim_rse.layout import FORMAT_VERSION, Warehouse
from weim_rse.release.publish import publish
from weim_rse.sql import connect, literal


def make_release(root, release_id, tables, **options):
    publish_tables(root, release_id, tables, **options)
    return Warehouse(root)


def publish_tables(
    root, release_id, tables, *, is_synthetic=False, keep=7, version=FORMAT_VERSION, **options
):
    """Publish tables given as SQL, with a comment on each and its first column. Give warnings."""
    names = ", ".join(literal(name) for name in [*tables, "release", "dq_table_status"])
    tables = tables | {
        "release": f"""
            select '{release_id}' as release_id, {version} as format_version,
                {is_synthetic} as is_synthetic, '0' as package_version, '{{}}' as settings,
                '{{}}' as input_hashes""",
        "dq_table_status": f"select unnest([{names}]) as table_name",
    }
    with TemporaryDirectory() as folder, connect(Path(folder, "build.duckdb")) as connection:
        connection.execute("create schema raw; create table private as select 1 as n")
        connection.execute(
            "create view raw.source as from private; create view step as from private"
        )
        for name, query in tables.items():
            first = connection.sql(query).columns[0]
            connection.execute(f"""
                create table {name} as {query};
                comment on table {name} is 'The area''s 100% {name}';
                comment on column {name}.{first} is 'First of {name}'""")
        return publish(connection, Warehouse(root), list(tables), keep, **options)
