"""The same fits as an area's, on the summed series of each pass group that occurs."""

from typing import Any

from weim_rse.build.months import batch_of
from weim_rse.uncertainty.pass_group import Sources, fit_pass_groups
from weim_rse.uncertainty.windows import Calendar


def model(dbt: Any, session: Any) -> Any:
    dbt.config(materialized="table_by_month")
    calendar = Calendar.read(dbt.ref("int_sample_calendar"), dbt.ref("sample_schemes"))
    sources = Sources(
        forecasts=batch_of(session, dbt.ref("int_run_forecasts"), calendar.reach).sql_query(),
        rtd=batch_of(session, dbt.ref("int_rtd_intervals"), calendar.reach).sql_query(),
        spans=dbt.ref("int_member_spans").sql_query(),
        intervals=batch_of(session, dbt.ref("dim_intervals"), calendar.reach).sql_query(),
    )
    groups = batch_of(session, dbt.ref("int_pass_groups"))
    return fit_pass_groups(session, groups, sources, calendar)
