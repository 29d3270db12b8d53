"""Gathers the published rows about one area and interval."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

import duckdb

from weim_rse.errors import WeimError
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
        select baa from dim_balancing_areas
        where joined_on <= (select trade_date from dim_intervals where interval_start = $start)
            and baa not in (
                select baa from fct_uncertainty
                where interval_start = $start and run = $run and uncertainty_mw is not null
            )
            and ((select settings ->> 'footprint' from release) is distinct from 'supplied'
                or baa in (select distinct baa from fct_test_results))
        order by baa""",
    "balancing": "from fct_balancing_tests where baa = $baa "
    "and interval_start = date_trunc('hour', $start)",
}


@dataclass(frozen=True)
class Facts:
    area: Area
    start: datetime
    run: str
    tables: dict[str, list[Row]]

    def row(self, table: str, **key: str) -> Row:
        """The row with this key, or an empty one."""
        return next((row for row in self.tables[table] if key.items() <= row.items()), {})


def read_facts(connection: Connection, area: Area, start: datetime, run: str) -> Facts:
    values = {"baa": area.baa, "start": start, "run": run}
    tables = {}
    for name, query in _QUERIES.items():
        used = {key: value for key, value in values.items() if f"${key}" in query}
        try:
            tables[name] = _rows(connection, query, used)
        except (duckdb.CatalogException, duckdb.BinderException):
            raise WeimError(
                f"This release has no {name} that we can read: run `weim build` again."
            ) from None
    # A release can be older than its caveats.
    has_caveats = any(row.get("caveat") for rows in tables.values() for row in rows)
    tables["caveats"] = _rows(connection, "from dim_caveats", {}) if has_caveats else []
    facts = Facts(area, start, run, tables)
    if not facts.row("results", run=run):
        raise WeimError(_why_untested(connection, facts))
    return facts


def _rows(connection: Connection, query: str, values: Row) -> list[Row]:
    return list(connection.sql(query, params=values).to_arrow_table().to_pylist())


def _why_untested(connection: Connection, facts: Facts) -> str:
    area, when = facts.area, pacific(facts.start)
    if runs := sorted({row["run"] for row in facts.tables["results"]}):
        return f"{area.baa} has no {facts.run} result at {when}: try --run {' or '.join(runs)}."
    if area.joined_on and facts.start.astimezone(PACIFIC).date() < area.joined_on:
        return f"{area.baa} was not tested at {when}, as it joined on {area.joined_on}."
    (span,) = _rows(
        connection,
        "select min(interval_start) as first, max(interval_start) as last "
        "from fct_test_results where baa = $baa",
        {"baa": area.baa},
    )
    first, last = span["first"], span["last"]
    if first:
        place = "a gap in" if first < facts.start < last else "outside"
        return f"{when} is {place} {area.baa}'s results, from {pacific(first)} to {pacific(last)}."
    lacking = connection.execute(
        "select missing_inputs from dq_table_status where table_name = 'fct_test_results'"
    ).fetchone()
    if lacking and lacking[0]:
        return f"This release has no test results, which need {lacking[0]}."
    return f"This release has no test results for {area.baa}."
