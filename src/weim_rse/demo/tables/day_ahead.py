"""Hourly day-ahead forecasts for the tested days, and for the day after the last."""

from datetime import timedelta

import numpy as np
import pandas as pd
import pyarrow as pa

from weim_rse.demo.clock import Array, drift, mean_of, seeded
from weim_rse.demo.market import Area, Market
from weim_rse.demo.tables import Rows

_HOUR = np.timedelta64(1, "h")


def generate(market: Market) -> Rows:
    first = market.position(market.first_test_date, 60)
    starts = market.clock.starts[::12]
    midnight = market.size.last_date + timedelta(2)
    end = pd.Timestamp(midnight, tz="America/Los_Angeles").tz_convert(None).to_datetime64()
    tomorrow = np.arange(starts[-1] + _HOUR, end, _HOUR, dtype=starts.dtype)
    times = pa.array(np.concatenate([starts, tomorrow])[first:], pa.timestamp("us", "UTC"))
    for area in market.areas:
        series = {name: mw[first:].round(2) for name, mw in _forecasts(area, len(tomorrow)).items()}
        rows = {"interval_start": times, "baa": [area.baa] * len(times), **series}
        yield "day_ahead_forecasts", pa.table(rows)


def _forecasts(area: Area, hours_ahead: int) -> dict[str, Array]:
    """What happened, with errors that last for hours: about 2% for load, 10% for the others."""
    random, profile = seeded("day ahead", area.baa), area.profile
    load, solar, wind = (
        _with_tomorrow(mean_of(mw, 12), hours_ahead) for mw in area.forecast("RTD")
    )
    errors = [drift(random, len(load), memory) for memory in (0.95, 0.85, 0.9)]
    wind_error = 0.2 * np.sqrt(wind * (1.1 * profile.wind_mw - wind)) * errors[2]
    return {
        "load_mw": load * (1 + 0.02 * errors[0]),
        "solar_mw": np.clip(solar * (1 + 0.1 * errors[1]), 0, profile.solar_mw),
        "wind_mw": np.clip(wind + wind_error, 0, profile.wind_mw),
    }


def _with_tomorrow(hourly: Array, hours: int) -> Array:
    """Tomorrow is like the last day, from the level at which that day ended."""
    step = hourly[-1] - hourly[-25]
    fading = 0.85 ** np.arange(1, hours + 1)
    return np.concatenate([hourly, (np.resize(hourly[-24:], hours) + step * fading).clip(0)])
