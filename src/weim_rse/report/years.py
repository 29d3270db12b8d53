"""Adds quarters up into years, which no summary table publishes.

Each table here is hidden behind a temporary view that also has rows of `period_type` 'year'.
A figure that needs another summary table, such as one of percentiles, is not drawn for a year.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from weim_rse.sql import Connection

_ADDS_UP = re.compile(r"(^|_)(intervals|hours|days|verdicts|mwh|usd)$")
_OWN = "(select max({}) from dim_balancing_areas where baa = quarters.baa)"
_FIRST = f"greatest(year_start, {_OWN.format('joined_on')})"
_NEXT = f"least(year_start + interval 1 year, {_OWN.format('left_on')})"
# Quarters with no row count too.
_INTERVALS = f"""date_diff('minute', timezone('America/Los_Angeles', {_FIRST}::timestamp),
    timezone('America/Los_Angeles', {_NEXT}::timestamp)) // 15"""
_DAYS = f"date_diff('day', {_FIRST}, {_NEXT})"
_BARS = "sum(sum(intervals)) over (partition by baa, year_start, direction, metric, market)"


@dataclass(frozen=True)
class _Rule:
    """Counts and totals are summed, and `max_` columns maximised. Other columns need a formula."""

    keys: str
    formulas: Mapping[str, str] = field(default_factory=dict)
    # The quarters in which a null means "not known", and so leaves the year's figure unknown.
    matters: str = "true"


def _mean(column: str, weight: str) -> str:
    return (
        f"sum({column} * {weight}) / nullif(sum({weight}) filter (where {column} is not null), 0)"
    )


def _shares(whole: str, unit: str, *names: str) -> dict[str, str]:
    return {f"{name}_pct": f"100 * sum({name}_{unit}) / nullif(sum({whole}), 0)" for name in names}


def _needed(share: float) -> str:
    return f"""(select quantile_disc(likely_needed_mw, {share}) from fct_possible_failures as own
        where is_likely_failed and year(own.trade_date) = year(year_start)
            and own.baa = quarters.baa and own.test = quarters.test
            and own.direction = quarters.direction)"""


def _all_known(column: str, total: str, matters: str = "true") -> str:
    return f"if(count(*) filter (where {column} is null and ({matters})) = 0, {total}, null)"


_HAS_COST = "failed_intervals > 0 or undetermined_intervals > 0"
RULES = {
    "rpt_failures": _Rule(
        "test, direction",
        {
            "expected_intervals": _INTERVALS,
            "is_complete": f"sum(evaluated_intervals) = {_INTERVALS}",
        }
        | _shares("evaluated_intervals", "intervals", "failed"),
    ),
    "rpt_failure_concurrence": _Rule(
        "direction",
        _shares(
            "failed_intervals",
            "intervals",
            *("capacity_only", "flexibility_only", "both", "one_evaluated"),
        ),
        "false",
    ),
    "rpt_failure_causes": _Rule("test, direction, cause"),
    "rpt_capability_needed": _Rule(
        "test, direction, added_mw",
        {
            "likely_for_half_mw": _needed(0.5),
            "likely_for_nine_in_ten_mw": _needed(0.9),
            "likely_for_all_mw": f"if(sum(unsized_intervals) = 0, {_needed(1)}, null)",
            **{
                name: _all_known(name, f"max({name})", "unsized_intervals > 0")
                for name in ("for_all_low_mw", "for_all_high_mw")
            },
        },
    ),
    "rpt_opt_in_cost": _Rule(""),
    "rpt_uncertainty_only_failures": _Rule(
        "direction", {"avg_shortfall_mw": _mean("avg_shortfall_mw", "failed_intervals")}, "false"
    ),
    "rpt_reconciliation": _Rule("test, direction, explained_by", matters="false"),
    "rpt_limited_intervals": _Rule(
        "direction",
        {
            "limited_pct": _mean("limited_pct", "downloaded_intervals"),
            "expected_days": _DAYS,
            "is_complete": f"sum(downloaded_days) >= {_DAYS}",
        },
        "false",
    ),
    "rpt_advisory_runs": _Rule(
        "direction",
        _shares(
            "compared_hours", "hours", "failed_both", "failed_advisory_only", "failed_final_only"
        ),
        "false",
    ),
    "rpt_assistance_periods": _Rule("start_date, end_date"),
    "rpt_assistance_energy": _Rule(
        "",
        {
            **{name: f"sum({name})" for name in ("known_cost_usd", "known_imports_added_mwh")},
            **{
                name: _all_known("imports_added_mwh", _mean(name, "failed_intervals"), _HAS_COST)
                for name in ("imports_added_pct", "avg_imports_added_mw")
            },
            "cost_usd_per_mwh": _all_known(
                "cost_usd + imports_added_mwh",
                "sum(cost_usd) / nullif(sum(imports_added_mwh), 0)",
                _HAS_COST,
            ),
        },
        _HAS_COST,
    ),
    "rpt_uncertainty_coverage": _Rule(
        "run, horizon, method, direction, breakdown, clock_hour, day_type, interval_number",
        {
            name: _mean(name, "intervals")
            for name in ("two_sided_coverage_pct", "avg_requirement_mw")
        },
    ),
    "rpt_transfer_limits": _Rule(
        "direction, metric, market, category, category_order",
        {
            "total_intervals": _BARS,
            "share_pct": f"100 * sum(intervals) / {_BARS}",
            "failed_intervals": f"{_BARS}::bigint // if(market = 'RTD', 3, 1)",
        },
    ),
    "rpt_balancing": _Rule("side", _shares("evaluated_hours", "hours", "failed"), "false"),
    "rpt_demand_what_ifs": _Rule("scenario, test, direction", matters="false"),
    "rpt_alert_hours": _Rule("level"),
}


def add_years(connection: Connection, columns: Mapping[str, set[str]]) -> None:
    for table in RULES.keys() & columns.keys():
        rule = RULES[table]
        totals = {name: _total(name, rule) for name in sorted(columns[table])}
        picks = ", ".join(f"{sql} as {name}" for name, sql in totals.items() if sql)
        keys = ", ".join(filter(None, ["baa", rule.keys]))
        connection.execute(f"""
            create or replace temp table with_years_{table} as
            from {table} where period_type != 'year'
            union all by name
            select {keys}, 'year' as period_type, year_start as period_start, {picks}
            from (
                select *, date_trunc('year', period_start)::date as year_start from {table}
                where period_type = 'quarter'
            ) as quarters
            group by {keys}, year_start;
            create or replace temp view {table} as from with_years_{table}""")


def _total(name: str, rule: _Rule) -> str | None:
    if name in rule.formulas:
        return rule.formulas[name]
    if name == "caveat":
        return "caveats(caveat)"
    if "_low_" in name and _ADDS_UP.search(name):
        return f"sum({name})"
    if _ADDS_UP.search(name):
        return _all_known(name, f"sum({name})", rule.matters)
    return _all_known(name, f"max({name})", rule.matters) if name.startswith("max_") else None


def lacks_year(sql: str) -> bool:
    """Whether a query reads the period's row of a table that has none for a year."""
    read = re.findall(r"in_period\((\w+)\)|(\w+) where period_type = '\{kind\}'", sql)
    return any("".join(names) not in RULES for names in read)
