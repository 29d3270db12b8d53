"""The same fits as an area's, on the summed series of each pass group that occurs."""

from typing import Any

from weim_rse.uncertainty.pass_group import Sources, fit_pass_groups
from weim_rse.uncertainty.windows import Calendar


def model(dbt: Any, session: Any) -> Any:
    calendar = Calendar.read(dbt.ref("int_sample_calendar"), dbt.ref("sample_schemes"))
    sources = Sources(
        forecasts=dbt.ref("int_run_forecasts").sql_query(),
        rtd=dbt.ref("int_rtd_intervals").sql_query(),
        spans=dbt.ref("int_member_spans").sql_query(),
        intervals=dbt.ref("dim_intervals").sql_query(),
    )
    return fit_pass_groups(session, dbt.ref("int_pass_groups"), sources, calendar)
