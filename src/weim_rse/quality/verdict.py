"""Says in plain words why a build did not publish."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import groupby
from typing import Any

from weim_rse.errors import WeimError
from weim_rse.layout import Warehouse
from weim_rse.quality.data_docs import GATES, write_data_docs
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


def refusing_test(gate: str) -> str:
    """dbt's name for the test that fails when the gate blocks."""
    return f"no_blocking_failure_{gate}_"


def explain_failure(connection: Connection, warehouse: Warehouse, nodes: Mapping[str, str]) -> str:
    """The blocking rows of the gate that refused, and its Data Docs, else the nodes that failed."""
    kept = "; the last release is unchanged" if warehouse.current.exists() else ""
    lines = [f"Nothing was published{kept}."]
    # The table of a gate that was not reached may be an earlier build's.
    refused = next((gate for gate in GATES if refusing_test(gate) in nodes), None)
    if refused is None:
        lines += [
            f"{name}: {_cause(message).removeprefix(WeimError.PREFIX)}"
            for name, message in nodes.items()
        ]
        return "\n".join(lines)
    blocking = connection.sql(f"from {refused} where severity = 'blocking' and not is_passed")
    lines += describe(blocking.to_arrow_table().to_pylist())
    # A full disk must not hide the verdict.
    with suppress(OSError):
        ran = GATES[: GATES.index(refused) + 1]
        page = write_data_docs(connection, warehouse.build / "refused", ran)
        lines.append(f"Every check's result is in {page}")
    return "\n".join(lines)


def _cause(message: str) -> str:
    """The line of a dbt error that says what went wrong."""
    lines = [line.strip() for line in message.splitlines() if line.strip()] or ["failed"]
    if "Python model failed:" in lines:
        return next(line for line in reversed(lines) if "Error" in line or "Exception" in line)
    if lines[0].startswith("Got "):
        return "some rows break this data test, which is a fault in weim-rse or a changed model."
    return lines[min(1, len(lines) - 1)]
