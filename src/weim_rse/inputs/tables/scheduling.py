"""How base schedules turned out: for the intertie adder and the balancing test's penalties."""

from dataclasses import replace

from weim_rse.inputs.columns import BAA, INTERVAL_START, megawatts
from weim_rse.inputs.declaration import Column, Kind, Table

HOUR_START = replace(INTERVAL_START, description="Start of the hour.")

TABLES = (
    Table(
        "intertie_history",
        "Hourly net intertie schedules, without WEIM transfers. They give the intertie adder.",
        key=(HOUR_START, BAA),
        values=(
            megawatts("base_net_import_mw", "Net base schedule at T-40; imports positive."),
            megawatts("final_net_import_mw", "Net schedule at T-20; imports positive."),
        ),
        minutes=60,
    ),
    Table(
        "metered_load",
        "Hourly metered load. It decides the balancing test's penalties.",
        key=(HOUR_START, BAA),
        values=(megawatts("load_mw", "Mean metered load over the hour.", lowest=-1_000),),
        minutes=60,
    ),
    Table(
        "own_forecast_areas",
        "Trade dates on which an area schedules to its own load forecast, not the operator's.",
        key=(BAA, Column("start_date", Kind.DATE, "First such trade date.")),
        values=(Column("end_date", Kind.DATE, "The last; blank if it goes on.", optional=True),),
        minutes=None,
    ),
)
