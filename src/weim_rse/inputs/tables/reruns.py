"""Counterfactual reruns: solutions from the market software, or the bids to re-clear."""

from dataclasses import replace

from weim_rse.inputs.columns import BAA, INTERVAL_START, MARKET, megawatts
from weim_rse.inputs.declaration import Column, Kind, Table
from weim_rse.inputs.tables.capability import RESOURCE_ID

_MARKET = replace(MARKET, choices=("HASP", "FMM"))
_STUDIED = replace(BAA, description="The area whose conformance or imports the rerun changes.")
_SOLUTION = Column(
    "solution",
    Kind.CHOICE,
    "The benchmark, or a counterfactual. `conformance_30` keeps 30% of the conformance.",
    choices=(
        "benchmark",
        "no_conformance",
        *(f"conformance_{percent}" for percent in range(10, 100, 10)),
        "realised_transfers",
    ),
    aliases={
        "conformance_0": "no_conformance",
        "conformance_100": "benchmark",
        "realized_transfers": "realised_transfers",
    },
)

TABLES = (
    Table(
        "rerun_cases",
        "The market runs to re-clear. No other is solved.",
        key=(
            replace(INTERVAL_START, description="The FMM interval, or any in the HASP hour."),
            _STUDIED,
            _MARKET,
            Column(
                "rerun",
                Kind.CHOICE,
                "Without conformance, with it in steps of 10%, or with HASP imports limited to "
                "what RTD realised.",
                choices=("no_conformance", "conformance_steps", "realised_transfers"),
                aliases={"realized_transfers": "realised_transfers"},
            ),
        ),
        values=(),
        is_sparse=True,
    ),
    Table(
        "generation_bids",
        "Hourly energy bids of the generators in `resource_schedules`, for re-clearing.",
        key=(
            replace(INTERVAL_START, description="Start of the hour."),
            BAA,
            RESOURCE_ID,
            Column("step", Kind.NUMBER, "The step's place in the bid, from the bottom."),
        ),
        values=(
            megawatts("to_mw", "Output at the top of the step. The first starts at the minimum."),
            Column("price_usd_per_mwh", Kind.NUMBER, "Its price.", bounds=(-100_000, 100_000)),
        ),
        minutes=60,
        is_sparse=True,
    ),
    Table(
        "fmm_schedules",
        "Generators' recorded FMM schedules. A re-cleared case ramps from the interval before it.",
        key=(INTERVAL_START, BAA, RESOURCE_ID),
        values=(megawatts("schedule_mw", "FMM schedule."),),
        is_sparse=True,
    ),
    Table(
        "rerun_solutions",
        "Benchmark and counterfactual solutions from the market software, for the area studied.",
        key=(INTERVAL_START, _STUDIED, _MARKET, _SOLUTION),
        values=(
            megawatts("load_conformance_mw", "The conformance in this solution."),
            megawatts("net_transfer_mw", "Net transfer; imports positive."),
            megawatts("import_mw", "Hourly intertie imports.", optional=True, lowest=0),
            megawatts("export_mw", "Hourly intertie exports.", optional=True, lowest=0),
            megawatts(
                "relaxation_mw", "Power balance relaxation; shortage positive.", is_adjustment=True
            ),
        ),
        is_sparse=True,
    ),
    Table(
        "rerun_schedules",
        "The area's generation in each of `rerun_solutions`. A fuel's total may stand as one unit.",
        key=(INTERVAL_START, _STUDIED, _MARKET, _SOLUTION, RESOURCE_ID),
        values=(
            megawatts("schedule_mw", "Its schedule in this solution."),
            Column("fuel", Kind.TEXT, "Its fuel; blank means that in `resources`.", optional=True),
        ),
        is_sparse=True,
    ),
)
