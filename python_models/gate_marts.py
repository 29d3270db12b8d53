"""The SQL scans of the large marts. The end hook adds every mart's suite to these results."""

from typing import Any

from weim_rse.build.owned import enter
from weim_rse.quality.gate import run_checks
from weim_rse.quality.mart_checks import MART_CHECKS


def model(dbt: Any, session: Any) -> Any:
    # The tables that MART_CHECKS read. No other mart belongs here.
    dbt.ref("dim_trade_dates")
    dbt.ref("fct_capacity_tests")
    dbt.ref("fct_flexibility_tests")
    dbt.ref("fct_forecast_errors")
    dbt.ref("fct_rse_failures")
    dbt.ref("fct_test_results")
    dbt.ref("fct_transfer_limits")
    dbt.ref("fct_uncertainty")
    dbt.ref("rpt_assistance_periods")
    dbt.ref("rpt_dashboard_days")
    dbt.ref("rpt_failures")
    dbt.ref("rpt_monitor_opt_ins")
    enter(session, dbt.this.schema)
    return run_checks(session, MART_CHECKS)
