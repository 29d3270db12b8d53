"""The calibrated method's upward and downward magnitudes, for each area, interval and run."""

from typing import Any

from weim_rse.calibrated.areas import calibrate
from weim_rse.layout import Warehouse


def model(dbt: Any, session: Any) -> Any:
    return calibrate(
        session,
        forecasts=dbt.ref("int_run_forecasts").sql_query(),
        rtd=dbt.ref("int_rtd_intervals").sql_query(),
        intervals=dbt.ref("dim_intervals").sql_query(),
        trade_dates=dbt.ref("dim_trade_dates").sql_query(),
        cache=Warehouse.at().cache / "calibrated",
    )
