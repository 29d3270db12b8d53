"""Histogram values, thresholds and curves for each area, trade date, clock hour and direction."""

from typing import Any

from weim_rse.build.months import batch_of
from weim_rse.uncertainty.nightly import fit_areas
from weim_rse.uncertainty.windows import Calendar


def model(dbt: Any, session: Any) -> Any:
    dbt.config(materialized="table_by_month")
    calendar = Calendar.read(dbt.ref("int_sample_calendar"), dbt.ref("sample_schemes"))
    errors = batch_of(session, dbt.ref("fct_forecast_errors"), margin=calendar.reach)
    # The outlook needs the fits of days that have only a day-ahead forecast.
    days = dbt.ref("int_run_forecasts").select("baa, trade_date")
    ahead = dbt.ref("stg_day_ahead_forecasts").select("baa, trade_date")
    forecasts = batch_of(session, days.union(ahead))
    return fit_areas(session, errors, forecasts, calendar, dbt.ref("int_sample_days"))
