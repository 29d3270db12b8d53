"""Says in plain words why a build did not publish."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any

import duckdb

from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.sql import Connection

_ROWS_SHOWN = 5


def describe(failed: Iterable[Mapping[str, Any]]) -> list[str]:
    """Lines of text for failed rows of `dq_results`."""
    lines = []
    for _, group in groupby(failed, lambda row: (row["table_name"], row["check_name"])):
        rows = list(group)[:_ROWS_SHOWN]
        first = rows[0]
        lines.append(f"{first['table_name']}: {first['meaning']} [{first['check_name']}]")
        lines += [
            f"  {row['row_key'] or 'all rows'}: saw {row['observed']}; allowed {row['bound']}"
            for row in rows
        ]
        if first["failed_rows"] > len(rows):
            lines.append(f"  and {first['failed_rows'] - len(rows):,} more")
    return lines


def explain_failure(connection: Connection, warehouse: Warehouse, nodes: Mapping[str, str]) -> str:
    """The gate's blocking rows if it has any, else the dbt nodes that failed."""
    lines = describe(_blocking_rows(connection)) or [
        f"{name}: {_cause(message).removeprefix(WeimError.PREFIX)}"
        for name, message in nodes.items()
    ]
    kept = "; the last release is unchanged" if warehouse.current.exists() else ""
    return "\n".join([f"Nothing was published{kept}.", *lines])


def _cause(message: str) -> str:
    """The line of a dbt error that says what went wrong."""
    lines = [line.strip() for line in message.splitlines() if line.strip()] or ["failed"]
    if "Python model failed:" in lines:
        return next(line for line in reversed(lines) if "Error" in line or "Exception" in line)
    if lines[0].startswith("Got "):
        return "some rows break this data test, which is a fault in weim-rse or a changed model."
    return lines[min(1, len(lines) - 1)]


def _blocking_rows(connection: Connection) -> list[dict[str, Any]]:
    rows = []
    for gate in ("gate_inputs", "gate_marts"):
        try:
            found = connection.sql(f"from {gate} where severity = 'blocking' and not is_passed")
            rows += found.to_arrow_table().to_pylist()
        except duckdb.Error:
            continue  # The build stopped before this gate.
    return rows
