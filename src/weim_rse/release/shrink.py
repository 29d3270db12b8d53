"""What a new release lacks of the current one's dates, areas and filled tables."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Self

from weim_rse.release.read import CONTENTS, read_json
from weim_rse.sql import Connection, connect, identifier, literal

# These have rows wherever there is input. In a table of events, such as failures, a day can
# rightly vanish with a correction.
SERIES_TABLES = (
    "fct_forecasts",
    "fct_uncertainty",
    "fct_test_results",
    "fct_transfers",
    "fct_demand",
    "fct_balancing_tests",
    "fct_capability_by_fuel",
    "fct_net_positions",
)
_NAMES_SHOWN = 6

# First and last dates of unbroken stretches of days.
Stretches = list[list[str]]


@dataclass(frozen=True)
class Holdings:
    # The release's first and last trade dates, if it has any.
    span: list[str]
    filled_tables: list[str]
    # By table, area and run.
    days: dict[str, dict[str, dict[str, Stretches]]]

    @classmethod
    def of_tables(cls, connection: Connection, tables: Mapping[str, str]) -> Self:
        """From each table's name in SQL."""
        row = connection.sql(f"from {tables['release']}").to_arrow_table().to_pylist()[0]
        span = [str(row[end]) for end in ("first_trade_date", "last_trade_date") if row.get(end)]
        filled = [
            name
            for name, source in tables.items()
            # A study is asked for once, and keeps its results in a folder of its own.
            if not name.startswith(("fct_study", "rpt_study"))
            and connection.sql(f"select 1 from {source} limit 1").fetchall()
        ]
        days = {name: _days(connection, tables[name]) for name in SERIES_TABLES if name in filled}
        return cls(span, filled, days)

    @classmethod
    def of_build(cls, connection: Connection, tables: Iterable[str]) -> Self:
        return cls.of_tables(connection, {name: identifier(name) for name in tables})

    @classmethod
    def of_release(cls, folder: Path) -> Self:
        """As the release recorded them, or else from its Parquet, which no reader can lock."""
        if recorded := read_json(folder / CONTENTS).get("holdings"):
            return cls(**recorded)
        paths = [folder / "parquet" / "release.parquet", *folder.glob("parquet/*.parquet")]
        with connect() as connection:
            status = literal(folder / "parquet" / "dq_table_status.parquet")
            ours = {
                name for (name,) in connection.sql(f"select table_name from {status}").fetchall()
            }
            return cls.of_tables(connection, {p.stem: literal(p) for p in paths if p.stem in ours})

    @property
    def areas(self) -> set[str]:
        return {baa for table in self.days.values() for baa in table}


def _days(connection: Connection, source: str) -> dict[str, dict[str, Stretches]]:
    run = "run" if "run" in connection.sql(f"from {source}").columns else "''"
    rows = connection.sql(f"""
        with days as (select distinct baa, {run} as run, trade_date from {source}),
        numbered as (
            select *, trade_date - row_number() over (
                partition by baa, run order by trade_date)::integer as stretch
            from days
            -- The footprint is derived from the areas.
            where baa != 'WEIM'
        )
        select baa, run, min(trade_date)::varchar, max(trade_date)::varchar
        from numbered group by baa, run, stretch order by all""").fetchall()
    days: dict[str, dict[str, Stretches]] = {}
    for baa, run, first, last in rows:
        days.setdefault(baa, {}).setdefault(run, []).append([first, last])
    return days


def losses(before: Holdings, after: Holdings) -> list[str]:
    """A sentence for each thing that `after` lacks."""
    found = []
    if before.span and not (after.span and _within(before.span, [after.span])):
        has = " to ".join(after.span) or "none"
        found.append(f"Its trade dates are {has}, and were {' to '.join(before.span)}.")
    if gone := before.areas - after.areas:
        found.append(f"It has nothing for {_some(gone)}.")
    for table, areas in before.days.items():
        if table not in after.days:
            continue
        lost: dict[str, set[int]] = {}
        for baa, runs in areas.items():
            for run, stretches in runs.items() if baa not in gone else ():
                if days := _lacking(stretches, after.days[table].get(baa, {}).get(run, [])):
                    lost.setdefault(baa, set()).update(days)
        if dates := sorted(set().union(*lost.values())):
            first, last = date.fromordinal(dates[0]), date.fromordinal(dates[-1])
            when = f"{len(dates):,} days from {first} to {last}" if first < last else str(first)
            found.append(f"{table} lacks rows of {_some(lost)} on {when}.")
    if emptied := set(before.filled_tables) - set(after.filled_tables):
        found.append(f"These tables had rows and have none: {_some(emptied)}.")
    return found


def _within(stretch: list[str], stretches: Stretches) -> bool:
    return any(first <= stretch[0] and stretch[1] <= last for first, last in stretches)


def _lacking(before: Stretches, after: Stretches) -> set[int]:
    def days(stretches: Stretches) -> set[int]:
        numbers = ([date.fromisoformat(day).toordinal() for day in own] for own in stretches)
        return {day for first, last in numbers for day in range(first, last + 1)}

    if all(_within(stretch, after) for stretch in before):
        return set()
    return days(before) - days(after)


def _some(names: Iterable[str]) -> str:
    ordered = sorted(names)
    more = len(ordered) - _NAMES_SHOWN
    return ", ".join(ordered[:_NAMES_SHOWN]) + (f" and {more} more" if more > 0 else "")
