"""The rows that both gates record, and that `dq_results` publishes."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Literal

import pyarrow as pa

Severity = Literal["blocking", "warning"]

SQL_SCAN = "SQL scan"
GREAT_EXPECTATIONS = "Great Expectations"

# How many failing rows of one check are reported.
WORST_ROWS = 20

SCHEMA = pa.schema(
    [
        ("check_name", pa.string()),
        ("table_name", pa.string()),
        ("severity", pa.string()),
        ("is_passed", pa.bool_()),
        ("failed_rows", pa.int64()),
        ("row_key", pa.string()),
        ("observed", pa.string()),
        ("bound", pa.string()),
        ("meaning", pa.string()),
        ("checked_by", pa.string()),
        ("validation", pa.string()),
    ]
)


@dataclass(frozen=True)
class Result:
    """A check that passed, or one of the rows that failed it."""

    check_name: str
    table_name: str
    severity: Severity
    failed_rows: int
    row_key: str | None
    observed: str
    bound: str
    meaning: str
    checked_by: str
    # Great Expectations' own result as JSON, from which the Data Docs are drawn.
    validation: str | None = None


def crashed(name: str, table: str, bound: str, checked_by: str, error: str) -> Result:
    """A check that could not run proves nothing, so it blocks."""
    cause = error.strip().splitlines()[0]
    return Result(
        name, table, "blocking", 1, None, cause, bound, "The check itself crashed.", checked_by
    )


def as_table(results: Iterable[Result]) -> pa.Table:
    rows = [asdict(result) | {"is_passed": result.failed_rows == 0} for result in results]
    return pa.Table.from_pylist(rows, SCHEMA)
