"""What the markets were offered, cleared and limited."""

from dataclasses import replace

from weim_rse.inputs.declaration import (
    BAA,
    DIRECTION,
    HOUR_START,
    INTERVAL_START,
    MARKET,
    Column,
    Kind,
    Table,
    amount,
    megawatts,
)

_MARKET = replace(MARKET, choices=("FMM", "RTD"))

TABLES = (
    Table(
        "market_results",
        "Each area's outcome in HASP (15 minutes or hourly), FMM (15) and RTD (5).",
        key=(INTERVAL_START, BAA, MARKET),
        values=(
            megawatts(
                "net_transfer_mw",
                "Net transfer, base transfers included; imports positive.",
                is_adjustment=True,
            ),
            megawatts("import_capacity_mw", "Total import capacity.", optional=True, lowest=0),
            megawatts("export_capacity_mw", "Total export capacity.", optional=True, lowest=0),
            megawatts("load_conformance_mw", "Operators' load adjustment.", is_adjustment=True),
            megawatts("undersupply_mw", "Power balance shortage.", is_adjustment=True),
            megawatts(
                "assistance_credit_mw",
                "Upward balancing capacity, or CISO's regulation up; read from RTD rows.",
                lowest=0,
                is_adjustment=True,
            ),
            amount("bid_cap_usd_per_mwh", "Real-time bid cap.", 100_000),
            # The demand components: net demand that the market has and the capacity test lacks.
            megawatts("pump_load_mw", "Non-participating pump load.", is_adjustment=True),
            megawatts(
                "low_priority_export_mw",
                "Exports that the market serves and the test leaves out: from 2023-07-01, CISO's "
                "real-time low-priority and economic ones.",
                lowest=0,
                is_adjustment=True,
            ),
            megawatts("losses_mw", "Market losses less the forecast's.", is_adjustment=True),
            megawatts("other_demand_mw", "Other demand that the test lacks.", is_adjustment=True),
            megawatts(
                "intertie_ramping_mw",
                "Hourly block net imports less their ramped value.",
                is_adjustment=True,
            ),
            megawatts("unbid_generation_mw", "Output of units with no bid.", is_adjustment=True),
        ),
        has_separate_columns=True,
    ),
    Table(
        "intertie_bids",
        "Hourly import and export bids into HASP, one row per self-schedule or price step.",
        key=(
            HOUR_START,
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
