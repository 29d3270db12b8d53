"""Hourly intertie bids, and what cleared of them."""

from dataclasses import replace

from weim_rse.inputs.columns import BAA, INTERVAL_START, megawatts
from weim_rse.inputs.declaration import Column, Kind, Table

TABLES = (
    Table(
        "intertie_bids",
        "Hourly import and export bids into HASP, one row per self-schedule or price step.",
        key=(
            replace(INTERVAL_START, description="Start of the hour."),
            BAA,
            Column("bid_id", Kind.TEXT, "Names the self-schedule or price step within its hour."),
        ),
        values=(
            Column("flow", Kind.CHOICE, "Into or out of the area.", choices=("import", "export")),
            Column(
                "priority",
                Kind.CHOICE,
                "Transmission right, day-ahead or real-time self-schedule, or economic bid.",
                choices=("transmission_right", "day_ahead", "real_time", "economic"),
                aliases={"TOR": "transmission_right", "ETC": "transmission_right"},
            ),
            megawatts("bid_mw", "Volume bid, a magnitude.", lowest=0),
            Column(
                "price_usd_per_mwh",
                Kind.NUMBER,
                "Price of an economic bid; blank for a self-schedule.",
                optional=True,
                bounds=(-100_000, 100_000),
            ),
            megawatts("cleared_mw", "Volume cleared in HASP.", optional=True, lowest=0),
            Column("is_wheel", Kind.FLAG, "A leg of a wheel; blank means no.", optional=True),
            Column(
                "is_dynamic",
                Kind.FLAG,
                "A dynamic or pseudo-tie resource; blank means no.",
                optional=True,
            ),
        ),
        minutes=60,
        is_sparse=True,
    ),
)
