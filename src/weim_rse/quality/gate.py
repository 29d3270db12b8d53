"""Runs checks as SQL scans, which read every row of a table of any size in bounded memory."""

from collections.abc import Sequence

import duckdb
import pyarrow as pa

from weim_rse.quality.check import Check
from weim_rse.quality.results import SQL_SCAN, WORST_ROWS, Result, as_table, crashed
from weim_rse.sql import Connection

__all__ = ["WORST_ROWS", "run_checks"]


def run_checks(connection: Connection, checks: Sequence[Check]) -> pa.Table:
    """One row for each check that passed, and up to WORST_ROWS for each that failed."""
    results: list[Result] = []
    for check in checks:
        try:
            results += _scan(connection, check)
        except duckdb.Error as error:
            results.append(crashed(check.name, check.table, check.bound, SQL_SCAN, str(error)))
    return as_table(results)


def _scan(connection: Connection, check: Check) -> list[Result]:
    """The rows furthest beyond the bounds, or else the value nearest to them."""
    sides = [f"{check.lowest} - value"] * (check.lowest is not None)
    sides += [f"value - {check.highest}"] * (check.highest is not None)
    given = connection.sql(check.query).columns
    seen, position = (name if name in given else "null" for name in ("seen", "position"))
    scored = f"""
        select key, value::double as value, {seen} as seen, {position} as position,
            coalesce(greatest({", ".join(sides)})::double, 'infinity') as excess
        from ({check.query})"""
    # Keys are costly to spell out, so they are read only where something is wrong.
    outside, least, most, is_empty = connection.execute(
        f"select count(*) filter (excess > 0), min(value), max(value), count(*) = 0 from ({scored})"
    ).fetchall()[0]
    if outside:
        rows = connection.execute(
            f"select value, key::varchar, seen::varchar from ({scored}) "
            f"where excess > 0 order by excess desc, position, key limit {WORST_ROWS}"
        ).fetchall()
    else:
        rows = [(None, None, "no rows") if is_empty else (_nearest(check, least, most), None, None)]
    return [
        Result(
            check.name,
            check.table,
            check.severity,
            outside,
            key,
            text or ("missing" if value is None else f"{value:.10g}"),
            check.bound,
            check.meaning,
            SQL_SCAN,
        )
        for value, key, text in rows
    ]


def _nearest(check: Check, least: float, most: float) -> float:
    """Of values within the bounds, the one nearest to either. A tie goes to the greatest."""
    if check.lowest is None:
        return most
    return (
        most
        if check.highest is not None and check.highest - most <= least - check.lowest
        else least
    )
