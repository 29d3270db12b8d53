"""Transfer limits that the market posted, and the days for which the list is complete."""

from dataclasses import replace

from weim_rse.inputs.columns import BAA, DIRECTION, INTERVAL_START, MARKET, megawatts
from weim_rse.inputs.declaration import Column, Kind, Table

_MARKET = replace(MARKET, choices=("FMM", "RTD"))

TABLES = (
    Table(
        "transfer_limits",
        "Limits that the market put on an area's transfers. An unlimited interval has no row.",
        key=(
            INTERVAL_START,
            BAA,
            _MARKET,
            replace(DIRECTION, description="Up caps net imports; down puts a floor under them."),
        ),
        values=(megawatts("limit_mw", "The limit, base transfers included; imports positive."),),
        is_sparse=True,
    ),
    Table(
        "transfer_limit_periods",
        "Trade dates for which `transfer_limits` is complete, so that no row means no limit. "
        "OASIS downloads say this by their names.",
        key=(BAA, _MARKET, Column("start_date", Kind.DATE, "First such trade date.")),
        values=(Column("end_date", Kind.DATE, "The last."),),
        minutes=None,
    ),
)
