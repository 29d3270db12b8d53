"""The spread of each variant's coefficients when whole days are resampled."""

from typing import Any

from weim_rse.study.bootstrap import resample_study
from weim_rse.study.scope import Scope
from weim_rse.uncertainty.windows import Calendar


def model(dbt: Any, session: Any) -> Any:
    dbt.ref(
        "study_calibrated"
    )  # After that and the fits, so that one progress bar shows at a time.
    calendar = Calendar.read(dbt.ref("int_sample_calendar"), dbt.ref("sample_schemes"))
    errors, forecasts = dbt.ref("fct_forecast_errors"), dbt.ref("int_study_forecasts")
    scope = Scope.read(dbt.ref("stg_build"), errors, forecasts, calendar)
    return resample_study(session, scope)
