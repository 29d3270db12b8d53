"""The checks on the marts. A blocking failure stops the release."""

from typing import Any

import pyarrow as pa

from weim_rse.quality.gate import run_checks
from weim_rse.quality.mart_checks import MART_CHECKS
from weim_rse.quality.marts import check_marts
from weim_rse.quality.validate import tables_read


def model(dbt: Any, session: Any) -> Any:
    # dbt finds a ref only where it is spelled out. A mart that is not here is checked at the end.
    marts = [
        dbt.ref("dim_balancing_areas"),
        dbt.ref("dim_intervals"),
        dbt.ref("dim_trade_dates"),
        dbt.ref("fct_alert_hours"),
        dbt.ref("fct_assistance_energy"),
        dbt.ref("fct_balancing_tests"),
        dbt.ref("fct_capability_by_fuel"),
        dbt.ref("fct_capacity_tests"),
        dbt.ref("fct_demand"),
        dbt.ref("fct_demand_what_ifs"),
        dbt.ref("fct_failure_transfers"),
        dbt.ref("fct_flexibility_tests"),
        dbt.ref("fct_forecast_errors"),
        dbt.ref("fct_forecasts"),
        dbt.ref("fct_intertie_deviations"),
        dbt.ref("fct_intertie_volumes"),
        dbt.ref("fct_limited_days"),
        dbt.ref("fct_limited_intervals"),
        dbt.ref("fct_lost_ramp_capability"),
        dbt.ref("fct_net_positions"),
        dbt.ref("fct_pass_group"),
        dbt.ref("fct_reconciliation"),
        dbt.ref("fct_rerun_cases"),
        dbt.ref("fct_rerun_effects"),
        dbt.ref("fct_rerun_solutions"),
        dbt.ref("fct_rerun_splits"),
        dbt.ref("fct_resource_capability"),
        dbt.ref("fct_rse_failures"),
        dbt.ref("fct_study_coefficients"),
        dbt.ref("fct_supported_exports"),
        dbt.ref("fct_test_results"),
        dbt.ref("fct_tie_capability"),
        dbt.ref("fct_transfer_limits"),
        dbt.ref("fct_transfers"),
        dbt.ref("fct_uncertainty"),
        dbt.ref("fct_uncertainty_fits"),
        dbt.ref("rpt_advisory_runs"),
        dbt.ref("rpt_alert_hours"),
        dbt.ref("rpt_area_profiles"),
        dbt.ref("rpt_assistance_energy"),
        dbt.ref("rpt_assistance_periods"),
        dbt.ref("rpt_balancing"),
        dbt.ref("rpt_conformance_profiles"),
        dbt.ref("rpt_demand_changes"),
        dbt.ref("rpt_demand_differences"),
        dbt.ref("rpt_demand_what_ifs"),
        dbt.ref("rpt_error_distribution"),
        dbt.ref("rpt_failure_concurrence"),
        dbt.ref("rpt_failures"),
        dbt.ref("rpt_induced_transfer_curves"),
        dbt.ref("rpt_induced_transfers"),
        dbt.ref("rpt_intertie_volumes"),
        dbt.ref("rpt_limited_comparison"),
        dbt.ref("rpt_limited_intervals"),
        dbt.ref("rpt_load_conformance"),
        dbt.ref("rpt_monitor_assistance_energy"),
        dbt.ref("rpt_monitor_comparison"),
        dbt.ref("rpt_monitor_failures"),
        dbt.ref("rpt_monitor_figure_comparison"),
        dbt.ref("rpt_monitor_figures"),
        dbt.ref("rpt_monitor_load_conformance"),
        dbt.ref("rpt_monitor_opt_ins"),
        dbt.ref("rpt_monitor_uncertainty"),
        dbt.ref("rpt_net_positions"),
        dbt.ref("rpt_pass_group"),
        dbt.ref("rpt_reconciliation"),
        dbt.ref("rpt_rerun_benchmarks"),
        dbt.ref("rpt_rerun_splits"),
        dbt.ref("rpt_study"),
        dbt.ref("rpt_study_failures"),
        dbt.ref("rpt_study_significance"),
        dbt.ref("rpt_transfer_capability"),
        dbt.ref("rpt_transfer_changes"),
        dbt.ref("rpt_transfer_limits"),
        dbt.ref("rpt_transfers"),
        dbt.ref("rpt_uncertainty_by_hour"),
        dbt.ref("rpt_uncertainty_caps"),
        dbt.ref("rpt_uncertainty_coverage"),
        dbt.ref("rpt_uncertainty_only_failures"),
    ]
    # The scans read these too.
    dbt.ref("stg_market_results")
    dbt.ref("stg_reported_results")
    tables = {name for mart in marts for name in tables_read(session, mart.sql_query())}
    return pa.concat_tables([run_checks(session, MART_CHECKS), check_marts(session, tables)])
