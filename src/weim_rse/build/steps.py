"""The first and last steps of `dbt build`."""

import json
import os
import uuid
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Any

from weim_rse import calibrated
from weim_rse.build.database import make_room
from weim_rse.build.project import project_hashes
from weim_rse.build.request import checked_request
from weim_rse.errors import WeimError
from weim_rse.inputs.load import load_inputs
from weim_rse.inputs.needs import missing_inputs, supplied_items
from weim_rse.layout import FORMAT_VERSION, Warehouse
from weim_rse.quality.data_docs import write_data_docs
from weim_rse.quality.marts import close_gate
from weim_rse.quality.verdict import explain_failure
from weim_rse.release.publish import publish
from weim_rse.release.write import Form
from weim_rse.sql import Connection, identifier


def start(
    connection: Connection,
    warehouse: Warehouse,
    needs: dict[str, list[str]],
    settings: dict[str, Any],
) -> None:
    """Read the inputs, and record what this build is made from."""
    request = checked_request(settings, warehouse)
    folder, note = request.input_folder, warehouse.build / "input_folder.txt"
    if folder and request.demo_size:
        from weim_rse.demo.write import ensure_demo

        ensure_demo(folder, request.demo_size)
    # A build drops the cached files that it does not use.
    load_inputs(connection, folder, warehouse.cache / ("inputs" if folder else "no_inputs"))
    make_room(connection)
    if folder:
        note.write_text(f"{folder.absolute()}\n", "utf-8", "surrogateescape")
    else:
        note.unlink(missing_ok=True)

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
    keep_releases: int,
) -> dict[str, Any]:
    """Publish the tables, or say why not. Return the warnings and the summary to show."""
    if failures := failures or close_gate(connection, tables):
        raise WeimError(explain_failure(connection, warehouse, failures))
    _count_rows(connection, tables)
    settings = json.loads(connection.sql("select settings from raw.build").fetchall()[0][0])
    forms = settings.get("release_forms", "both")
    form = Form(forms != "parquet", forms != "duckdb", settings.get("round_mw"))
    warnings = publish(
        connection,
        warehouse,
        tables,
        keep_releases,
        form=form,
        on_shrink=settings.get("on_shrink", "warn"),
        # The demo has no next night.
        keeps_settled="WEIM_INPUT" in os.environ,
        add_files=lambda folder: write_data_docs(connection, folder / "data_docs"),
    )
    return {"warnings": warnings, "summary": _summary(warehouse) if form.has_database else ""}


def _count_rows(connection: Connection, tables: list[str]) -> None:
    """For `dq_table_status`. The catalogue's own figure includes rows that were deleted."""
    counts = " union all ".join(f"select ?, count(*) from {identifier(name)}" for name in tables)
    connection.execute(
        f"""
        update raw.table_needs set row_count = counts.size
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
