"""Great Expectations on the marts. A blocking failure stops the release."""

from typing import Any

from weim_rse.quality.gate import run_checks
from weim_rse.quality.mart_checks import MART_CHECKS


def model(dbt: Any, session: Any) -> Any:
    # The checks name their tables. These put the gate after them.
    dbt.ref("fct_forecast_errors")
    dbt.ref("fct_uncertainty")
    dbt.ref("fct_test_results")
    dbt.ref("fct_transfer_limits")
    dbt.ref("rpt_failures")
    return run_checks(session, MART_CHECKS)
