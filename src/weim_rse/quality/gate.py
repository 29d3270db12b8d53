"""Runs checks as a Great Expectations suite.

DuckDB narrows each check to the rows furthest from its bounds. If any row fails, one of those
does, so the verdict on that small frame is the verdict on the whole table.
"""

import logging
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import duckdb
import pandas as pd
import pyarrow as pa

from weim_rse.quality.check import Check
from weim_rse.sql import Connection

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
    ]
)


@dataclass(frozen=True)
class _Row:
    value: float | None
    key: str | None
    seen: str | None

    @property
    def observed(self) -> str:
        return self.seen or ("missing" if self.value is None else f"{self.value:.10g}")


def run_checks(connection: Connection, checks: Sequence[Check]) -> pa.Table:
    """One row for each check that passed, and up to WORST_ROWS for each that failed."""
    results: list[dict[str, Any]] = []
    evidence: dict[int, tuple[list[_Row], int]] = {}
    for number, check in enumerate(checks):
        try:
            evidence[number] = _worst_rows(connection, check)
        except duckdb.Error as error:
            results.append(_crashed(check, str(error)))
    rows = {number: worst for number, (worst, _) in evidence.items()}
    failing, crashes = _validate(checks, {n: worst for n, worst in rows.items() if worst})
    for number, (worst, outside) in evidence.items():
        check = checks[number]
        if number in crashes:
            results.append(_crashed(check, crashes[number]))
        elif failing.get(number):
            results += [_result(check, worst[i], max(outside, 1)) for i in sorted(failing[number])]
        else:
            results.append(_result(check, worst[0] if worst else _Row(None, None, "no rows"), 0))
    return pa.Table.from_pylist(results, SCHEMA)


def _worst_rows(connection: Connection, check: Check) -> tuple[list[_Row], int]:
    """The rows furthest beyond (or nearest to) the bounds, and how many lie beyond."""
    sides = [f"{check.lowest} - value"] * (check.lowest is not None)
    sides += [f"value - {check.highest}"] * (check.highest is not None)
    seen = "seen" if "seen" in connection.sql(check.query).columns else "null"
    scored = f"""
        select key, value::double as value, {seen} as seen,
            coalesce(greatest({", ".join(sides)})::double, 'infinity') as excess
        from ({check.query})"""
    # Keys are costly to spell out, so they are read only where something is wrong.
    outside, value, is_empty = connection.execute(
        f"select count_if(excess > 0), arg_max(value, (excess, value)), count(*) = 0 "
        f"from ({scored})"
    ).fetchall()[0]
    if not outside:
        return ([] if is_empty else [_Row(value, None, None)]), 0
    worst = connection.execute(
        f"select value, key::varchar, seen::varchar from ({scored}) "
        f"where excess > 0 order by excess desc, key limit {WORST_ROWS}"
    ).fetchall()
    return [_Row(*row) for row in worst], outside


def _validate(
    checks: Sequence[Check], rows: dict[int, list[_Row]]
) -> tuple[dict[int, set[int]], dict[int, str]]:
    """The positions of each check's failing rows, and the checks that crashed."""
    failing: dict[int, set[int]] = {number: set() for number in rows}
    crashes: dict[int, str] = {}
    if not rows:
        return failing, crashes
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    import great_expectations as gx

    logging.getLogger("great_expectations.data_context.types.base").setLevel(logging.ERROR)
    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = {"globally": False}
    # A column per check, padded with its last row.
    frame = pd.DataFrame(
        {
            f"check_{number}": [worst[min(i, len(worst) - 1)].value for i in range(WORST_ROWS)]
            for number, worst in rows.items()
        },
        dtype=float,
    )
    expectations = []
    for number in rows:
        column, check = f"check_{number}", checks[number]
        expectations += [
            gx.expectations.ExpectColumnValuesToBeBetween(
                column=column, min_value=check.lowest, max_value=check.highest
            ),
            # A range check passes over nulls.
            gx.expectations.ExpectColumnValuesToNotBeNull(column=column),
        ]
    asset = context.data_sources.add_pandas("gate").add_dataframe_asset("worst_rows")
    batch = asset.add_batch_definition_whole_dataframe("all").get_batch({"dataframe": frame})
    suite = gx.ExpectationSuite(name="gate", expectations=expectations)
    for result in batch.validate(suite, result_format="COMPLETE").results:
        number = int(result.expectation_config.kwargs["column"].removeprefix("check_"))
        if result.success:
            continue
        positions = result.result.get("unexpected_index_list")
        if positions:
            failing[number] |= {min(i, len(rows[number]) - 1) for i in positions}
        else:
            crashes[number] = str(result.exception_info)
    return failing, crashes


def _result(check: Check, row: _Row, failed_rows: int) -> dict[str, Any]:
    return {
        "check_name": check.name,
        "table_name": check.table,
        "severity": check.severity,
        "is_passed": failed_rows == 0,
        "failed_rows": failed_rows,
        "row_key": row.key,
        "observed": row.observed,
        "bound": check.bound,
        "meaning": check.meaning,
    }


def _crashed(check: Check, error: str) -> dict[str, Any]:
    """A check that could not run proves nothing, so it blocks."""
    result = _result(check, _Row(None, None, error.splitlines()[0]), 1)
    return result | {"severity": "blocking", "meaning": "The check itself crashed."}
