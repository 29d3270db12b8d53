"""One area's outlook for one trade date, by hour."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Any

from weim_rse.sql import Connection

DIRECTIONS = ("up", "down")
_HARDEST_HOURS = 3

Row = dict[str, Any]


@dataclass(frozen=True)
class Hour:
    hour_ending: int
    # By direction, the row of `fct_outlook` that asks most. None unless all four are known.
    peaks: dict[str, Row | None]
    # By direction, that row's ramp to hold, or its requirement on a day with no allowance.
    ramp_mw: dict[str, float | None]
    null_reason: str | None


@dataclass(frozen=True)
class Day:
    baa: str
    trade_date: date
    hours: list[Hour]
    has_allowance: bool
    # The fewest earlier days behind any interval's allowance.
    allowance_days: int
    caveats: list[str]

    def hardest(self, direction: str) -> list[Hour]:
        """The hours that ask most, the hardest first."""
        asking = [hour for hour in self.hours if (hour.ramp_mw[direction] or 0) > 0]
        return sorted(asking, key=lambda hour: -(hour.ramp_mw[direction] or 0))[:_HARDEST_HOURS]


def has_outlook(connection: Connection) -> bool:
    """False for a release from before the outlook."""
    found = connection.execute("select 1 from duckdb_columns() where table_name = 'fct_outlook'")
    return bool(found.fetchall())


def outlook_dates(connection: Connection, baa: str) -> list[date]:
    query = "select distinct trade_date from fct_outlook where baa = ? order by trade_date"
    rows = connection.execute(query, [baa]).fetchall() if has_outlook(connection) else []
    return [day for (day,) in rows]


def read_day(connection: Connection, baa: str, day: date | None = None) -> Day | None:
    """None if the release has none. By default, the latest date of which over half is known."""
    if not has_outlook(connection):
        return None
    found = connection.execute(
        """
        with chosen as (
            select baa, trade_date from fct_outlook
            where baa = $baa and trade_date = coalesce($day::date, trade_date)
            group by all order by count(requirement_mw) > 96 desc, trade_date desc limit 1
        )
        select * exclude (interval_start) from fct_outlook semi join chosen using (baa, trade_date)
        order by interval_start""",
        {"baa": baa, "day": day},
    )
    names = [column[0] for column in found.description]
    if not (rows := [dict(zip(names, row, strict=True)) for row in found.fetchall()]):
        return None
    has_allowance = any(row["ramp_to_hold_mw"] is not None for row in rows)
    column = "ramp_to_hold_mw" if has_allowance else "requirement_mw"
    hours = [_hour([*own], column) for _, own in groupby(rows, lambda row: row["hour_ending"])]
    caveats = {phrase for row in rows if row["caveat"] for phrase in row["caveat"].split("; ")}
    days = min(row["allowance_days"] for row in rows)
    return Day(baa, rows[0]["trade_date"], hours, has_allowance, days, sorted(caveats))


def _hour(rows: list[Row], column: str) -> Hour:
    peaks: dict[str, Row | None] = {}
    for direction in DIRECTIONS:
        known = [row for row in rows if row["direction"] == direction and row[column] is not None]
        peaks[direction] = max(known, key=lambda row: row[column]) if len(known) == 4 else None
    ramps = {direction: row[column] if row else None for direction, row in peaks.items()}
    reason = next((row["null_reason"] for row in rows if row[column] is None), None)
    return Hour(rows[0]["hour_ending"], peaks, ramps, reason)
