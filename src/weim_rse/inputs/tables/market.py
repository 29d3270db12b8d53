"""What the markets cleared."""

from weim_rse.inputs.columns import BAA, INTERVAL_START, MARKET, megawatts
from weim_rse.inputs.declaration import Column, Kind, Table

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
            Column(
                "bid_cap_usd_per_mwh",
                Kind.NUMBER,
                "Real-time bid cap.",
                optional=True,
                bounds=(0, 100_000),
            ),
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
)
