"""Forecasts and other inputs to the tests, the market's results, and how schedules turned out."""

from dataclasses import replace

from weim_rse.inputs.declaration import (
    BAA,
    DIRECTION,
    HOUR_START,
    INTERVAL_START,
    RUN,
    TEST,
    Column,
    Kind,
    Table,
    megawatts,
)

_ANY_TEST = replace(TEST, optional=True, description="Test; blank means both.")
_ANY_DIRECTION = replace(DIRECTION, optional=True, description="Direction; blank means both.")
FORECAST_RUN = replace(
    RUN,
    description="Run of the evaluation, or market, that used the forecast.",
    choices=(*RUN.choices, "HASP", "FMM_ADVISORY", "FMM", "RTD"),
    aliases={"RTPD": "FMM"},
)
# A file needs only one of them. Plants draw station power when idle, so small negatives are real.
_SERIES = tuple(
    megawatts(f"{name}_mw", f"{name.title()} forecast.", optional=True, lowest=-1_000)
    for name in ("load", "solar", "wind")
)

TABLES = (
    Table(
        "base_schedules",
        "Each area's plan for the interval, as the run saw it.",
        key=(INTERVAL_START, BAA, RUN),
        values=(
            megawatts("generation_mw", "Generation base schedules."),
            megawatts("import_mw", "Import base schedules, base transfers included.", lowest=0),
            megawatts(
                "export_mw",
                "Export base schedules, base transfers included. From 2023-07-01, leave out CISO's "
                "real-time low-priority and economic exports.",
                lowest=0,
            ),
            megawatts("base_transfer_mw", "Net base transfer; imports positive.", optional=True),
            megawatts("intertie_adder_up_mw", "Upward intertie adder.", is_adjustment=True),
            megawatts("intertie_adder_down_mw", "Downward intertie adder.", is_adjustment=True),
        ),
    ),
    Table(
        "area_capability",
        "What each area can offer to meet the tests.",
        key=(INTERVAL_START, BAA, RUN),
        values=(
            megawatts("bid_range_up_mw", "Bids above base schedules.", optional=True, lowest=0),
            megawatts("bid_range_down_mw", "Bids below base schedules.", optional=True, lowest=0),
            megawatts("ramp_up_mw", "Upward ramp from before the hour.", optional=True),
            megawatts("ramp_down_mw", "Downward ramp from before the hour.", optional=True),
            megawatts("net_import_capability_mw", "Room to import more.", optional=True),
            megawatts("net_export_capability_mw", "Room to export more.", optional=True),
            megawatts("start_load_mw", "Load in the interval before the hour.", optional=True),
        ),
        has_separate_columns=True,
    ),
    Table(
        "reported_uncertainty",
        "The market's own uncertainty. It wins over ours unless `use_reported` is false.",
        key=(INTERVAL_START, BAA, replace(RUN, choices=(*RUN.choices, "FMM")), DIRECTION),
        values=(
            megawatts("uncertainty_mw", "Uncertainty, a magnitude in both directions.", lowest=0),
            megawatts("diversity_benefit_mw", "Diversity benefit.", optional=True, lowest=0),
        ),
    ),
    Table(
        "reported_results",
        "The market's own test results, or a list of its failures. They win over ours unless "
        "`use_reported` is false. Give `requirement_mw` with `capability_mw`, or `shortfall_mw`, "
        "or `is_failed`.",
        key=(INTERVAL_START, BAA, replace(RUN, default="T-40"), TEST, DIRECTION),
        values=(
            megawatts("requirement_mw", "The test's requirement.", optional=True),
            megawatts("capability_mw", "The capability set against it.", optional=True),
            megawatts("shortfall_mw", "Above zero is a failure.", optional=True, lowest=0),
            Column("is_failed", Kind.FLAG, "The market's verdict.", optional=True),
        ),
        any_of=(("requirement_mw", "capability_mw"), ("shortfall_mw",), ("is_failed",)),
    ),
    Table(
        "reported_result_periods",
        "Trade dates on which `reported_results` lists every failure of the final run, so that an "
        "interval with no row passed.",
        key=(
            BAA,
            Column("start_date", Kind.DATE, "First such trade date."),
            _ANY_TEST,
            _ANY_DIRECTION,
        ),
        values=(Column("end_date", Kind.DATE, "The last."),),
        minutes=None,
    ),
    Table(
        "reported_requirements",
        "The market's own flexibility requirement, and such of its terms as are known. It wins "
        "over ours unless `use_reported` is false.",
        key=(INTERVAL_START, BAA, RUN, DIRECTION),
        values=(
            megawatts("requirement_mw", "The flexibility test's requirement."),
            megawatts(
                "net_uncertainty_mw",
                "Uncertainty less the diversity benefit.",
                optional=True,
                lowest=0,
            ),
            megawatts("net_import_capability_mw", "Room to import more.", optional=True),
            megawatts("net_export_capability_mw", "Room to export more.", optional=True),
            megawatts("credit_mw", "Credit for the transfer before the hour.", optional=True),
        ),
    ),
    Table(
        "invalid_failures",
        "Failures known to come from a market disruption or defect. They count nowhere.",
        key=(INTERVAL_START, BAA, _ANY_TEST, _ANY_DIRECTION),
        values=(Column("reason", Kind.TEXT, "Why the failure is invalid.", optional=True),),
        is_sparse=True,
    ),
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
    Table(
        "ensemble_quantiles",
        "A low and a high quantile of an ensemble forecast, such as the 2.5th and 97.5th "
        "percentiles, for any of load, solar and wind. They are levels, not errors.",
        key=(
            INTERVAL_START,
            BAA,
            replace(
                RUN,
                description="The forecast that the ensemble is as old as.",
                choices=("FMM_ADVISORY", "T-55"),
            ),
        ),
        values=tuple(
            megawatts(
                f"{name}_{end}_mw", f"The {end} quantile of {name}.", optional=True, lowest=-1_000
            )
            for name in ("load", "solar", "wind")
            for end in ("low", "high")
        ),
        has_separate_columns=True,
    ),
    Table(
        "forecasts",
        "Load, solar and wind forecasts as each run or market saw them. A file may hold any of "
        "the three, and its values override OASIS's.",
        key=(INTERVAL_START, BAA, FORECAST_RUN),
        values=_SERIES,
        has_separate_columns=True,
    ),
    Table(
        "day_ahead_forecasts",
        "Load, solar and wind as they were forecast the day before, for the outlook. A file may "
        "hold any of the three, and its values override OASIS's.",
        key=(INTERVAL_START, BAA),
        values=_SERIES,
        has_separate_columns=True,
        may_be_hourly=True,
        is_ahead=True,
    ),
)
