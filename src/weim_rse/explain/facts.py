"""Gathers the published rows about one area and interval."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

import duckdb

from weim_rse.analyst.contents import Contents
from weim_rse.errors import WeimError
from weim_rse.explain.record import Record
from weim_rse.explain.target import PACIFIC, Area, pacific
from weim_rse.sql import Connection

Row = dict[str, Any]

_AT = "baa = $baa and interval_start = $start"
_IN_RUN = f"{_AT} and run = $run"
_QUERIES = {
    "release": "from release",
    "rules": "from dim_trade_dates join dim_intervals using (trade_date) "
    "where interval_start = $start",
    "results": f"from fct_test_results where {_AT}",
    "capacity": f"from fct_capacity_tests where {_IN_RUN}",
    "flexibility": f"from fct_flexibility_tests where {_IN_RUN}",
    "reconciliation": f"from fct_reconciliation where {_IN_RUN}",
    "uncertainty": f"from fct_uncertainty where {_IN_RUN}",
    "forecasts": f"from fct_forecasts where {_AT}",
    "fits": "from fct_uncertainty_fits join dim_intervals using (trade_date, clock_hour) "
    f"where {_AT}",
    "fuels": f"from fct_capability_by_fuel where {_IN_RUN} order by kind, fuel",
    "failures": f"from fct_rse_failures where {_AT}",
    "limits": f"from fct_transfer_limits where {_AT}",
    "members_lacking": """
        from dim_balancing_areas,
            (select trade_date from dim_intervals where interval_start = $start)
        where joined_on <= trade_date and baa not in (
                select baa from fct_uncertainty
                where interval_start = $start and run = $run and uncertainty_mw is not null
            )
            and ((select settings ->> 'footprint' from release) is distinct from 'supplied'
                or baa in (select distinct baa from fct_test_results))
        order by baa""",
    "balancing": "from fct_balancing_tests where baa = $baa "
    "and interval_start = date_trunc('hour', $start)",
}
# A release can be older than these tables.
_LATER_QUERIES = {
    "posted": (
        "fct_limited_intervals",
        "where baa = $baa and fmm_interval_start = $start order by market, interval_start",
    ),
    "posted_days": (
        "fct_limited_days",
        "semi join (from dim_intervals where interval_start = $start) using (trade_date) "
        "where baa = $baa and is_complete",
    ),
    "causes": ("fct_failure_causes", f"where {_AT} and $run = 'T-40'"),
    "fuel_causes": ("fct_failure_causes_by_fuel", f"where {_AT}"),
    "caveats": ("dim_caveats", ""),
}


@dataclass(frozen=True)
class Facts:
    area: Area
    start: datetime
    run: str
    tables: dict[str, list[Row]]
    why_untested: str = ""

    def rows(self, table: str, **key: str) -> list[Row]:
        return [row for row in self.tables[table] if key.items() <= row.items()]

    def row(self, table: str, **key: str) -> Row:
        """The row with this key, or an empty one."""
        return next(iter(self.rows(table, **key)), {})


def read_facts(connection: Connection, area: Area, start: datetime, run: str) -> Facts:
    contents = Contents(connection)
    values = {"baa": area.baa, "start": start, "run": run}
    tables = {}
    for name, query in _QUERIES.items():
        try:
            tables[name] = contents.rows(query, **values)
        except (duckdb.CatalogException, duckdb.BinderException):
            raise WeimError(
                f"This release has no {name} that we can read: run `weim build` again."
            ) from None
    for name, (table, rest) in _LATER_QUERIES.items():
        is_there = table in contents.columns
        tables[name] = contents.rows(f"from {table} {rest}", **values) if is_there else []
    facts = Facts(area, start, run, tables)
    if facts.row("results", run=run):
        return facts
    # Public data has limits and uncertainty, but no tests.
    has_uncertainty = any(row["uncertainty_mw"] is not None for row in tables["uncertainty"])
    is_other_run = run != "T-40" and tables["results"]
    if is_other_run or not (tables["posted"] or tables["posted_days"] or has_uncertainty):
        raise WeimError(_why_untested(contents, facts))
    return replace(facts, why_untested=_why_untested(contents, facts))


def _why_untested(contents: Contents, facts: Facts) -> str:
    area, when = facts.area, pacific(facts.start)
    if runs := sorted({row["run"] for row in facts.tables["results"]}):
        return f"{area.baa} has no {facts.run} result at {when}: try --run {' or '.join(runs)}."
    if area.joined_on and facts.start.astimezone(PACIFIC).date() < area.joined_on:
        return f"{area.baa} was not tested at {when}, as it joined on {area.joined_on}."
    (span,) = contents.rows(
        "select min(interval_start) as first, max(interval_start) as last "
        "from fct_test_results where baa = $baa",
        baa=area.baa,
    )
    first, last = span["first"], span["last"]
    if first:
        place = "a gap in" if first < facts.start < last else "outside"
        return f"{when} is {place} {area.baa}'s results, from {pacific(first)} to {pacific(last)}."
    return Record(contents, area).why_untested()
