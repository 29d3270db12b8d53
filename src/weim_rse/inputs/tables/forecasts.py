"""Load and renewable forecasts."""

from dataclasses import replace

from weim_rse.inputs.columns import BAA, INTERVAL_START, RUN, megawatts
from weim_rse.inputs.declaration import Table

FORECAST_RUN = replace(
    RUN,
    description="Run of the evaluation, or market, that used the forecast.",
    choices=(*RUN.choices, "HASP", "FMM_ADVISORY", "FMM", "RTD"),
    aliases={"RTPD": "FMM"},
)

TABLES = (
    Table(
        "forecasts",
        "Load, solar and wind forecasts as each run or market saw them.",
        key=(INTERVAL_START, BAA, FORECAST_RUN),
        values=(
            megawatts("load_mw", "Load forecast.", lowest=-1_000),
            # Plants draw station power when idle, so small negative values are real.
            megawatts("solar_mw", "Solar forecast.", optional=True, lowest=-1_000),
            megawatts("wind_mw", "Wind forecast.", optional=True, lowest=-1_000),
        ),
        has_separate_columns=True,
    ),
)
