"""The first and last steps of `dbt build`."""

import json
import uuid
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Any

from weim_rse.build.database import make_room
from weim_rse.build.request import checked_request
from weim_rse.errors import WeimError
from weim_rse.inputs.load import load_inputs
from weim_rse.inputs.needs import missing_inputs, supplied_items
from weim_rse.layout import FORMAT_VERSION, Warehouse
from weim_rse.quality.verdict import explain_failure
from weim_rse.release.publish import publish
from weim_rse.sql import Connection


def start(
    connection: Connection,
    warehouse: Warehouse,
    needs: dict[str, list[str]],
    settings: dict[str, Any],
) -> None:
    """Read the inputs, and record what this build is made from."""
    request = checked_request(settings, warehouse)
    settings, is_synthetic = request.settings, request.is_synthetic
    if request.demo_size:
        from weim_rse.demo.write import ensure_demo

        ensure_demo(request.input_folder, request.demo_size)
    load_inputs(connection, request.input_folder, warehouse.cache / "inputs")
    make_room(connection)

    supplied = supplied_items(connection)
    # The demo runs a small study of its own.
    if "study" in settings or is_synthetic:
        supplied.add("the var study")
    connection.execute(
        "create table raw.table_needs as "
        "select unnest(?::varchar[]) as table_name, unnest(?::varchar[]) as missing_inputs",
        [list(needs), [missing_inputs(own, supplied) for own in needs.values()]],
    )
    hashes = connection.execute("select path, sha256 from raw.input_files").fetchall()
    now = datetime.now(UTC)
    connection.execute(
        """
        create table raw.build as
        select ? as release_id, ?::timestamptz as built_at, ?::integer as format_version,
            ? as package_version, ? as is_synthetic, ? as settings, ? as input_hashes
        """,
        [
            f"{now:%Y%m%dT%H%M%SZ}-{uuid.uuid4().hex[:6]}",
            now,
            FORMAT_VERSION,
            version("weim-rse"),
            is_synthetic,
            json.dumps(settings, sort_keys=True, default=str),
            json.dumps(dict(hashes), sort_keys=True),
        ],
    )


def finish(
    connection: Connection,
    warehouse: Warehouse,
    tables: list[str],
    failures: dict[str, str],
    keep_releases: int,
) -> None:
    """Publish the tables, or say why not."""
    if failures:
        raise WeimError(explain_failure(connection, warehouse, failures))
    publish(connection, warehouse, tables, keep_releases)
