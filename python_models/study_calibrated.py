"""The values of each calibrated variant of the var `study`. Empty where there is none."""

from typing import Any

from weim_rse.study.calibrated import calibrate_study
from weim_rse.study.scope import Scope
from weim_rse.uncertainty.windows import Calendar


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("study_fits")  # After the fits, so that one progress bar shows at a time.
    calendar = Calendar.read(dbt.ref("int_sample_calendar"), dbt.ref("sample_schemes"))
    errors, forecasts = dbt.ref("fct_forecast_errors"), dbt.ref("int_study_forecasts")
    return calibrate_study(
        session,
        Scope.read(dbt.ref("stg_build"), errors, forecasts, calendar),
        tests=dbt.ref("fct_flexibility_tests"),
        nightly=dbt.ref("int_calibrated_uncertainty"),
        forecasts=dbt.ref("int_run_forecasts"),
        rtd=dbt.ref("int_rtd_intervals"),
        intervals=dbt.ref("dim_intervals"),
        trade_dates=dbt.ref("dim_trade_dates"),
    )
