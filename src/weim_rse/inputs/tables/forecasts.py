"""Load and renewable forecasts."""

from dataclasses import replace

from weim_rse.inputs.declaration import BAA, INTERVAL_START, RUN, Table, megawatts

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
