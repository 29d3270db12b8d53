"""Ensemble forecasts, for the ensemble model of `weim study`."""

from dataclasses import replace

from weim_rse.inputs.columns import BAA, INTERVAL_START, RUN, megawatts
from weim_rse.inputs.declaration import Table

TABLES = (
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
)
