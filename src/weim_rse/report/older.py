"""Lets the report read a release that was built before some of its columns existed.

Each such table is hidden behind a temporary view that has them, so a query is written once.
What was not recorded is null there, and `Scope.is_older` tells that from "none".
"""

from collections import defaultdict

from weim_rse.sql import Connection, identifier

_COUNT, _AMOUNT, _TEXT = "null::bigint", "null::double", "null::varchar"
_WHOSE = {"basis": _TEXT, "computed_agrees": "null::boolean"}
# The 15-minute intervals of a summary's period, whenever the area joined.
_CALENDAR = """(date_diff('minute', timezone('America/Los_Angeles', period_start::timestamp),
    timezone('America/Los_Angeles', period_start + to_months(if(period_type = 'month', 1, 3))))
    // 15)"""
# The one caveat that an older release did record.
_PROXY = "if(baa in (select baa from fct_forecast_errors where is_proxy), 'proxy errors', null)"
_ON_ERRORS = """fct_uncertainty fct_uncertainty_fits rpt_error_distribution rpt_uncertainty_by_hour
    rpt_uncertainty_caps rpt_uncertainty_coverage"""


def _ranges(*figures: str) -> dict[str, str]:
    """An older release has one figure where a newer has a lowest and a highest too."""
    parts = [figure.rpartition("_") for figure in figures]
    return {f"{n}_{end}_{unit}": f"{n}_{unit}" for n, _, unit in parts for end in ("low", "high")}


# By table, each later column that the report reads, and the SQL that stands in for it.
STAND_INS: dict[str, dict[str, str]] = defaultdict(
    dict,
    dim_balancing_areas={"left_on": "null::date"},
    fct_forecast_errors={"caveat": "if(is_proxy, 'proxy errors', null)"},
    fct_flexibility_tests=_ranges("requirement_mw"),
    fct_capacity_tests=_ranges("requirement_mw"),
    fct_test_results=_ranges("requirement_mw", "shortfall_mw")
    | {"is_likely_failed": "null::boolean", "estimated_margin_mw": _AMOUNT},
    fct_rse_failures=_ranges("shortfall_mw"),
    fct_transfer_limits=_ranges("limit_mw"),
    rpt_failures=_ranges("avg_shortfall_mw", "max_shortfall_mw")
    | {
        "expected_intervals": _CALENDAR,
        "undetermined_intervals": _COUNT,
        "caveat_intervals": _COUNT,
        "likely_failed_intervals": _COUNT,
        "likely_avg_shortfall_mw": _AMOUNT,
        "is_complete": f"if(evaluated_intervals >= {_CALENDAR}, true, null)",
    },
    rpt_demand_differences={"low_priority_exports_mw": _AMOUNT},
    rpt_assistance_energy=_ranges("cost_usd", "imports_added_mwh")
    | {
        "undetermined_intervals": _COUNT,
        "likely_failed_intervals": _COUNT,
        "likely_cost_usd": _AMOUNT,
    },
    rpt_monitor_comparison=_WHOSE
    | {
        "has_failure": """coalesce(greatest(failed_intervals, monitor_failed_intervals,
            monitor_failed_pct, monitor_avg_shortfall_mw) > 0, false)"""
    },
    rpt_monitor_figure_comparison=_WHOSE
    | {
        "has_failure": "if(subject = 'failures', monitor_value > 0 or our_value > 0, null)",
        "our_low_value": "our_value",
        "our_high_value": "our_value",
    },
)
for _table in _ON_ERRORS.split():
    STAND_INS[_table]["caveat"] = _PROXY


def add_stand_ins(connection: Connection) -> tuple[dict[str, set[str]], bool]:
    """Returns the columns that each table then has, and whether the release predates caveats."""
    listed = connection.execute("""select database_name, table_name, list(column_name)
        from duckdb_columns() where database_name = current_database() and schema_name = 'main'
        group by all""")
    columns, is_older = {}, False
    for database, table, own in listed.fetchall():
        # Any row that the report draws can be asked for its caveat.
        wanted = {"caveat": _TEXT} if table.startswith(("fct_", "rpt_")) else {}
        wanted |= STAND_INS.get(table, {})
        absent = {name: sql for name, sql in wanted.items() if name not in own}
        columns[table] = {*own, *absent}
        is_older |= table == "fct_test_results" and "caveat" not in own
        if absent:
            added = ", ".join(f"{sql} as {name}" for name, sql in absent.items())
            connection.execute(f"""create or replace temp view {identifier(table)} as
                select *, {added} from {identifier(database)}.main.{identifier(table)}""")
    return columns, is_older
