"""The calibrated requirement of one area and run."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np
from scipy.special import ndtri

from weim_rse.calibrated.component import predict
from weim_rse.calibrated.history import History, known_intervals
from weim_rse.calibrated.learners import DAY, Floats, Integers, track_quantile

# How long before the hour each run stops learning. T-40 holds to the time of its T-55 forecasts.
NOTICE_MINUTES = {"T-75": 75, "T-55": 55, "T-40": 55, "FMM": 55}
# A value needs a week of the run's own errors within the last year.
FEWEST_ERRORS = 7 * DAY
LOOK_BACK = 365 * DAY
# A normal error's deviation is 1.25 mean absolute errors. Taking the worst of three adds a little.
DEVIATIONS_PER_SPREAD = 1.4


@dataclass(frozen=True)
class Calendar:
    """Consecutive 15-minute intervals from the top of an hour, and the rules of each."""

    utc_slot: Integers
    clock_slot: Integers
    is_weekend: Integers
    confidence_pct: Floats
    floor_mw: Floats

    def __getitem__(self, part: slice) -> Self:
        return type(self)(*(getattr(self, field.name)[part] for field in fields(self)))


def requirements(
    calendar: Calendar, forecasts: Floats, rtd: Floats, notice_minutes: int
) -> tuple[Floats, Floats]:
    """The upward and downward magnitudes; NaN without a forecast or enough history.

    `forecasts` is indexed by component (load, solar, wind) and interval, and `rtd` by component,
    5-minute place and interval.
    """
    known = known_intervals(forecasts.shape[1], notice_minutes)
    # People keep to the clock and the week. The sun and the wind do neither.
    people = History(known, calendar.clock_slot, calendar.is_weekend)
    weather = History(known, calendar.utc_slot, np.zeros_like(calendar.is_weekend))
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        load, solar, wind = map(predict, (people, weather, weather), forecasts, rtd)

    expected = load.errors - solar.errors - wind.errors
    spread = np.sqrt(load.spread**2 + solar.spread**2 + wind.spread**2)
    tail = (100 - calendar.confidence_pct) / 200
    margin = DEVIATIONS_PER_SPREAD * ndtri(1 - tail) * spread

    net_forecast = forecasts[0] - forecasts[1] - forecasts[2]
    errors = rtd[0] - rtd[1] - rtd[2] - net_forecast
    has_error = ~np.isnan(errors).any(axis=0)
    history = people.count(has_error, LOOK_BACK)
    is_ready = (history >= FEWEST_ERRORS) & ~np.isnan(net_forecast)
    # The regressions' first two days say nothing of how often they will miss.
    is_lesson = (history >= 2 * DAY) & ~(load.is_idle & solar.is_idle & wind.is_idle)
    cap = people.last(np.fmax.accumulate(np.abs(errors).max(axis=0)))

    def magnitude(sign: int) -> Floats:
        outcomes = np.where(is_lesson, (sign * errors).max(axis=0), np.nan)
        centres = (sign * expected).max(axis=0)
        values = track_quantile(centres, margin, outcomes, known, tail, calendar.floor_mw, cap)
        return np.where(is_ready, values, np.nan)

    return magnitude(1), magnitude(-1)
