"""The fits of each variant of the var `study`. Empty where none is set."""

from typing import Any

from weim_rse.study.fits import fit_study
from weim_rse.study.scope import Scope
from weim_rse.uncertainty.windows import Calendar


def model(dbt: Any, session: Any) -> Any:
    calendar = Calendar.read(dbt.ref("int_sample_calendar"), dbt.ref("sample_schemes"))
    errors, forecasts = dbt.ref("fct_forecast_errors"), dbt.ref("int_study_forecasts")
    scope = Scope.read(dbt.ref("stg_build"), errors, forecasts, calendar)
    return fit_study(session, scope, dbt.ref("fct_flexibility_tests"), dbt.ref("int_sample_days"))
