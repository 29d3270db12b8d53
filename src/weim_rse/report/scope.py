"""What one report covers, and the queries that keep to it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any

import duckdb

from weim_rse.errors import WeimError
from weim_rse.report import words
from weim_rse.report.period import Period
from weim_rse.sql import Connection

Row = dict[str, Any]

FOOTPRINT = "WEIM"

_PUBLISHED = re.compile(r"\b(?:fct|rpt)_\w+")
# A join repeats the column, and DuckDB may number the copies.
_CAVEAT = re.compile(r"caveat(_\d+)?")

# Queries read published tables through these. Each adds the area's name, as `area`.
SLICES = {
    "in_scope": "true",
    "in_period": "period_type = '{kind}' and period_start = '{start}'",
    "in_history": "period_type = 'month' and period_start between '{first_month}' and '{end}'",
    "in_months": "period_start between '{first_month}' and '{end}'",
    "in_dates": "trade_date between '{start}' and '{end}'",
    "in_past": "trade_date between '{first_month}' and '{end}'",
    "on_day": "trade_date = getvariable('event_date')",
    "in_event": "trade_date = getvariable('event_date') and baa = getvariable('event_baa')",
}


@dataclass(frozen=True)
class Event:
    """The area and day that are shown in detail."""

    baa: str
    trade_date: date
    direction: str
    why: str


@dataclass(frozen=True)
class Scope:
    connection: Connection
    release: Row
    # Rows of `dq_table_status`, by table.
    status: dict[str, Row]
    period: Period
    dates_with_data: list[date]
    # Names by code, in the order of the page.
    areas: dict[str, str]
    only_area: str | None
    event: Event
    # The run whose uncertainty is shown.
    run: str
    # The columns of each table.
    columns: dict[str, set[str]] = field(default_factory=dict)
    # Whether the release was built before caveats, ranges and completeness were recorded.
    is_older: bool = False
    # Whose report it is: an area, the market, or some of its areas.
    subject: str = ""
    # The names of the areas that have data in the period. Others have only earlier months.
    areas_with_data: Sequence[str] = ()
    # Whether the period's failures are known only from the market monitor's reports.
    rests_on_monitor: bool = False
    # The event of each area that has one, which the picker shows in place of the report's.
    events: dict[str, Event] = field(default_factory=dict)

    @cached_property
    def codes(self) -> dict[str, str]:
        """Codes by name, also of areas that only the monitor's figures name."""
        known = {row["baa"]: row["name"] for row in self.rows("from dim_balancing_areas")}
        return {name: baa for baa, name in (known | self.areas).items()}

    @property
    def area_count(self) -> int:
        return len(self.areas.keys() - {FOOTPRINT})

    @property
    def is_partial(self) -> bool:
        return 0 < len(self.dates_with_data) < self.period.days

    def fill(self, template: str) -> str:
        """Our own SQL or wording, with this report's choices in it."""
        return template.format(
            period=self.period.label,
            day=words.day(self.event.trade_date),
            event_area=self.areas[self.event.baa],
            why=self.event.why,
            direction=self.event.direction,
            sign=1 if self.event.direction == "up" else -1,
            run=self.run,
            forecasts=f"the {'15-minute' if self.run == 'FMM' else self.run} forecasts",
            start=self.period.start,
            end=self.period.end,
            first_month=self.period.history[0],
            kind=self.period.kind,
            intervals=self.period.intervals,
            year_before_intervals=self.period.year_before.intervals,
            year_before=self.period.year_before.label,
            is_synthetic=self.release["is_synthetic"],
            is_older=self.is_older,
            is_one_area=self.only_area is not None,
        )

    def rows(self, sql: str) -> list[Row]:
        """No rows if the release lacks a table that the query reads."""
        if not set(tables_in(sql)) <= set(self.status):
            return []
        if re.search("on_day|in_event|event_baa", sql):
            self.connection.execute("set variable event_baa = ?", [self.event.baa])
            self.connection.execute("set variable event_date = ?", [self.event.trade_date])
        return fetch(self.connection, self.fill(sql))

    def lacking(self, tables: list[str]) -> str | None:
        """Why these tables are empty or incomplete, if an input is the cause."""
        if absent := [name for name in tables if name not in self.status]:
            return f"This release has no table {words.listed(absent)}."
        needs = [self.status[name]["missing_inputs"] for name in tables]
        unmet = dict.fromkeys(need for text in needs if text for need in text.split("; "))
        # Whatever meets a narrow need meets a wider one too.
        choices = {need: set(need.split(" or ")) for need in unmet}
        kept = [need for need, own in choices.items() if not any(o < own for o in choices.values())]
        return f"Needs {'; '.join(kept)}." if kept else None


def tables_in(sql: str) -> list[str]:
    return list(dict.fromkeys(_PUBLISHED.findall(sql)))


def is_monitors(table: str) -> bool:
    """Whether a table holds the monitor's figures, which are real in any release."""
    return table.startswith("rpt_monitor_")


def merged_caveats(texts: Iterable[str | None]) -> str | None:
    return "; ".join(sorted({one for text in texts if text for one in text.split("; ")})) or None


def fetch(connection: Connection, sql: str, *parameters: Any) -> list[Row]:
    """A row's `caveat` has each phrase of its caveat columns, once."""
    try:
        result = connection.execute(sql, parameters)
        names = [column[0] for column in result.description]
        values = result.fetchall()
    except (duckdb.BinderException, duckdb.CatalogException) as error:
        cause = str(error).splitlines()[0]
        raise WeimError(f"The release lacks what the report reads; build again ({cause})") from None
    rows = [dict(zip(names, row, strict=True)) for row in values]
    if places := [place for place, name in enumerate(names) if _CAVEAT.fullmatch(name)]:
        for row, cells in zip(rows, values, strict=True):
            row["caveat"] = merged_caveats(cells[place] for place in places)
    return rows


def define_slices(connection: Connection, period: Period, areas: dict[str, str]) -> None:
    connection.execute(
        """create or replace temp table report_areas as
        select unnest(?::varchar[]) as baa, unnest(?::varchar[]) as area, unnest(range(?)) as place
        """,
        [list(areas), list(areas.values()), len(areas)],
    )
    # A query that adds rows up keeps their caveats with `caveats(caveat) as caveat`.
    connection.execute("create or replace temp macro caveats(c) as string_agg(distinct c, '; ')")
    for name, condition in SLICES.items():
        where = condition.format(
            kind=period.kind, start=period.start, end=period.end, first_month=period.history[0]
        )
        connection.execute(f"""
            create or replace temp macro {name}(published) as table
            from query_table(published) inner join report_areas using (baa) where {where}""")
