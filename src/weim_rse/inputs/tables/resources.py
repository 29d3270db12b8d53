"""Resources and ties, for capability, and the solutions or bids for counterfactual reruns."""

from dataclasses import replace

from weim_rse.inputs.declaration import (
    BAA,
    HOUR_START,
    INTERVAL_START,
    MARKET,
    RUN,
    Column,
    Kind,
    Table,
    amount,
    megawatts,
)

RESOURCE_ID = Column("resource_id", Kind.TEXT, "The resource's name, unique within its area.")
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
        "resources",
        "What does not change about each generator, import and export in `resource_schedules`.",
        key=(BAA, RESOURCE_ID),
        values=(
            Column(
                "kind",
                Kind.CHOICE,
                "Storage is generation. An export's megawatts are positive.",
                choices=("generation", "import", "export"),
            ),
            Column("fuel", Kind.TEXT, "Any label to group by.", optional=True),
            Column(
                "is_dispatchable",
                Kind.FLAG,
                "Whether it bids into the 15-minute market. If not, it follows its schedule.",
            ),
            Column("is_variable", Kind.FLAG, "Whether it needs a forecast.", optional=True),
            amount(
                "ramp_rate_mw_per_min",
                "Ramp rate. Blank is unlimited for an intertie or a variable resource.",
            ),
            amount("ramp_down_rate_mw_per_min", "Downward rate, if it differs."),
            # Fleet data gives 9,999 hours for a unit that is never cycled.
            amount("start_minutes", "Time from off to its economic minimum.", 1_000_000),
        ),
        minutes=None,
    ),
    Table(
        "resource_schedules",
        "Each resource's schedule and bid limits, as the run saw them.",
        key=(INTERVAL_START, BAA, RESOURCE_ID, RUN),
        values=(
            megawatts("base_schedule_mw", "Base schedule."),
            megawatts("start_schedule_mw", "FMM schedule just before the hour.", optional=True),
            megawatts("economic_min_mw", "Bottom of its bid.", optional=True),
            megawatts("economic_max_mw", "Top of its bid, before derates.", optional=True),
            megawatts("forecast_mw", "Forecast of a variable resource.", optional=True),
            megawatts("derate_mw", "Outage off the maximum.", lowest=0, is_adjustment=True),
            megawatts("rerate_mw", "Rise of the minimum.", lowest=0, is_adjustment=True),
            megawatts("ancillary_up_mw", "Upward reserves held.", lowest=0, is_adjustment=True),
            megawatts("ancillary_down_mw", "Downward reserves held.", lowest=0, is_adjustment=True),
            Column(
                "is_online",
                Kind.FLAG,
                "Whether it ran just before the hour. Blank: judged by `start_schedule_mw`.",
                optional=True,
            ),
        ),
    ),
    Table(
        "ties",
        "Limits and FMM transfers on each tie to another market area, seen from `baa`.",
        key=(INTERVAL_START, BAA, Column("tie_id", Kind.TEXT, "The tie's name.")),
        values=(
            Column("other_baa", Kind.AREA, "The area at the other end, for reruns.", optional=True),
            Column("is_dynamic", Kind.FLAG, "Only dynamic ties count."),
            megawatts("import_limit_mw", "Import limit.", lowest=0),
            megawatts("export_limit_mw", "Export limit.", lowest=0),
            megawatts("net_transfer_mw", "Net transfer on the tie; imports positive."),
        ),
    ),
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
            HOUR_START,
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
