"""The first and last steps of `dbt build`: read the inputs, and publish."""

import json
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Any

from weim_rse import calibrated
from weim_rse.build import owned
from weim_rse.build.fingerprints import relation_name
from weim_rse.build.graph import Graph
from weim_rse.build.months import forget_all_but
from weim_rse.build.project import project_hashes
from weim_rse.build.request import Request, checked_request
from weim_rse.errors import WeimError
from weim_rse.inputs.load import load_inputs
from weim_rse.inputs.needs import missing_inputs, supplied_items
from weim_rse.layout import FORMAT_VERSION, OWN_DATABASE, Warehouse
from weim_rse.quality.data_docs import write_data_docs
from weim_rse.quality.marts import close_gate
from weim_rse.quality.verdict import explain_failure
from weim_rse.release.publish import publish
from weim_rse.release.write import Form
from weim_rse.sql import Connection, identifier, literal

# Spilling a join to disk takes memory too, more as the join grows.
_LARGE_INPUT_ROWS = 30_000_000
_LARGE_INPUT_MEMORY = "5GB"


def start(
    connection: Connection,
    warehouse: Warehouse,
    needs: dict[str, list[str]],
    settings: dict[str, Any],
    graph: Graph | None = None,
) -> None:
    """Read the inputs, and record what this build is made from.

    A user's copy of an older project gives no graph.
    """
    request = checked_request(settings, warehouse)
    owned.stamp(connection)
    with owned.scratch(connection) as scratch:
        _read_inputs(scratch, warehouse, request)
        _describe_build(scratch, needs, request)
        ((rows,),) = scratch.sql("select max(row_count) from raw.input_contents").fetchall()
    if graph is None:
        owned.renew(connection, "raw", set(), owned.made(connection))
    else:
        owned.renew(connection, graph.raw_schema, graph.derived, graph.relations())
        forget_all_but(connection, graph.relations("table_by_month"))
    is_own = connection.sql("select current_database()").fetchall() == [(OWN_DATABASE,)]
    if is_own and rows > _LARGE_INPUT_ROWS and "WEIM_MEMORY_LIMIT" not in os.environ:
        connection.execute(f"set global memory_limit = '{_LARGE_INPUT_MEMORY}'")


def _read_inputs(connection: Connection, warehouse: Warehouse, request: Request) -> None:
    folder, note = request.input_folder, warehouse.build / "input_folder.txt"
    if folder and request.demo_size:
        from weim_rse.demo.write import ensure_demo

        ensure_demo(folder, request.demo_size)
    # A build drops the cached files that it does not use.
    load_inputs(connection, folder, warehouse.cache / ("inputs" if folder else "no_inputs"))
    if folder:
        note.write_text(f"{folder.absolute()}\n", "utf-8", "surrogateescape")
    else:
        note.unlink(missing_ok=True)


def _describe_build(connection: Connection, needs: dict[str, list[str]], request: Request) -> None:
    supplied = supplied_items(connection)
    # The demo runs a small study of its own.
    if "study" in request.settings or request.is_synthetic:
        supplied.add("the var study")
    connection.execute(
        """
        create table raw.table_needs as
        select unnest(?::varchar[]) as table_name, unnest(?::varchar[]) as missing_inputs,
            null::bigint as row_count
        """,
        [list(needs), [missing_inputs(own, supplied) for own in needs.values()]],
    )
    hashes = connection.execute("select path, sha256 from raw.input_files").fetchall()
    now = datetime.now(UTC)
    connection.execute(
        """
        create table raw.build as
        select ? as release_id, ?::timestamptz as built_at, ?::integer as format_version,
            ? as package_version, ? as is_synthetic, ? as settings, ? as input_hashes,
            ? as project_hashes, ?::integer as calibrated_version
        """,
        [
            f"{now:%Y%m%dT%H%M%SZ}-{uuid.uuid4().hex[:6]}",
            now,
            FORMAT_VERSION,
            version("weim-rse"),
            request.is_synthetic,
            json.dumps(request.settings, sort_keys=True, default=str),
            json.dumps(dict(hashes), sort_keys=True),
            json.dumps(project_hashes(), sort_keys=True),
            calibrated.VERSION,
        ],
    )


def finish(
    connection: Connection,
    warehouse: Warehouse,
    tables: list[str],
    failures: dict[str, str],
    graph: Graph | None = None,
    **_: object,
) -> dict[str, Any]:
    """Publish the tables, or say why not. Return the warnings and the summary to show."""
    if failures:
        raise WeimError(explain_failure(connection, warehouse, failures))
    settings = json.loads(connection.sql("select settings from raw.build").fetchall()[0][0])
    forms = settings.get("release_forms", "both")
    form = Form(forms != "parquet", forms != "duckdb", settings.get("round_mw"))
    with _in_our_schema(connection, graph):
        if failures := close_gate(connection, tables):
            raise WeimError(explain_failure(connection, warehouse, failures))
        _count_rows(connection, tables, graph.raw_schema if graph else "raw")
        warnings = publish(
            connection,
            warehouse,
            tables,
            settings.get("keep_releases", 7),
            form=form,
            on_shrink=settings.get("on_shrink", "warn"),
            # The demo has no next night.
            keeps_settled="WEIM_INPUT" in os.environ,
            add_files=lambda folder: write_data_docs(connection, folder / "data_docs"),
        )
    return {"warnings": warnings, "summary": _summary(warehouse) if form.has_database else ""}


@contextmanager
def _in_our_schema(connection: Connection, graph: Graph | None) -> Iterator[None]:
    """Show each published model that lies elsewhere as a view among ours, with its descriptions."""
    ((database, schema),) = connection.sql("select current_database(), current_schema()").fetchall()
    views = set()
    for node in graph.published if graph else []:
        view = relation_name(database, schema, node["name"])
        if view == node["relation_name"]:
            continue
        connection.execute(f"create or replace view {view} as from {node['relation_name']}")
        views.add((schema, node["name"]))
        connection.execute(f"comment on view {view} is {literal(node['description'])}")
        described = {name.lower(): each["description"] for name, each in node["columns"].items()}
        for column in connection.sql(f"from {view}").columns:
            if text := described.get(column.lower()):
                target = f"{view}.{identifier(column)}"
                connection.execute(f"comment on column {target} is {literal(text)}")
    try:
        yield
    finally:
        if views:
            owned.drop(connection, views)


def _count_rows(connection: Connection, tables: list[str], raw: str) -> None:
    """For `dq_table_status`. The catalogue's own figure includes rows that were deleted."""
    ((database,),) = connection.sql("select current_database()").fetchall()
    counts = " union all ".join(f"select ?, count(*) from {identifier(name)}" for name in tables)
    connection.execute(
        f"""
        update {relation_name(database, raw, "table_needs")} set row_count = counts.size
        from ({counts}) as counts (name, size) where table_name = counts.name
        """,
        tables,
    )


def _summary(warehouse: Warehouse) -> str:
    from weim_rse.analyst.summary import build_summary

    try:
        return build_summary(warehouse)
    except Exception as error:  # The release is published, so nothing may fail the build.
        return f"Its summary could not be made: {error}"
