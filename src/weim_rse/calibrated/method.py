"""The calibrated requirement of one area and run."""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Self

import numpy as np
from scipy.special import ndtri

from weim_rse.calibrated.component import MONTH_HOURS, NO_ERROR_MW, predict
from weim_rse.calibrated.history import History, known_intervals
from weim_rse.calibrated.learners import Integers, track_quantile
from weim_rse.calibrated.margins import TAIL, sides
from weim_rse.calibrated.resume import DAY, Floats, Learned, resume

# How long before the hour each run stops learning. T-40 holds to the time of its T-55 forecasts.
NOTICE_MINUTES = {"T-75": 75, "T-55": 55, "T-40": 55, "FMM": 55}
# A value needs a week of the run's own errors within the last year.
FEWEST_ERRORS = 7 * DAY
LOOK_BACK = 365 * DAY
# How load, solar and wind enter net load.
SIGNS = (1, -1, -1)
# Errors have heavier tails than a normal distribution. Calibration corrects what this leaves.
HEAVY_TAIL = 1.05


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
    calendar: Calendar,
    forecasts: Floats,
    rtd: Floats,
    notice_minutes: int,
    checkpoint: Path | None = None,
) -> tuple[Floats, Floats]:
    """The upward and downward magnitudes; NaN without a forecast or enough history.

    `forecasts` is indexed by component (load, solar, wind) and interval, and `rtd` by component,
    5-minute place and interval. `checkpoint` is a file in which to keep what has been learned.
    """
    known = known_intervals(forecasts.shape[1], notice_minutes)
    past = History(known, calendar.utc_slot, calendar.is_weekend)
    net_forecast = forecasts[0] - forecasts[1] - forecasts[2]
    errors = rtd[0] - rtd[1] - rtd[2] - net_forecast
    history = past.count(~np.isnan(errors).any(axis=0), LOOK_BACK)
    largest = past.last(np.fmax.accumulate(np.abs(errors).max(axis=0)))
    # The regressions' first two days say nothing of how often they will miss.
    errors[:, history < 2 * DAY] = np.nan
    # A component that is never wrong would add nothing, so it is spared the work.
    erring = [i for i in range(3) if (np.abs(rtd[i] - forecasts[i]) > NO_ERROR_MW).any()]

    def work(part: slice, learned: Learned) -> Floats:
        components = {i: (forecasts[i, part], rtd[i, :, part]) for i in erring}
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            return _stretch(
                calendar[part], components, errors[:, part], largest[part], notice_minutes, learned
            )

    inputs = [forecasts, rtd, *vars(calendar).values()]
    values = resume(work, inputs, f"{notice_minutes} {erring}", checkpoint)
    up, down = np.where((history >= FEWEST_ERRORS) & ~np.isnan(net_forecast), values, np.nan)
    return up, down


def _stretch(
    calendar: Calendar,
    components: dict[int, tuple[Floats, Floats]],
    errors: Floats,
    largest: Floats,
    notice_minutes: int,
    learned: Learned,
) -> Floats:
    """Both directions' values, given each component's forecasts and RTD, and net load's errors."""
    count = len(largest)
    known = known_intervals(count, notice_minutes)
    # People keep to the clock and the week. The sun and the wind do neither.
    people = History(known, calendar.clock_slot, calendar.is_weekend, learned)
    weather = History(known, calendar.utc_slot, np.zeros_like(calendar.is_weekend), learned)
    tail = (100 - calendar.confidence_pct) / 200
    widening = HEAVY_TAIL * ndtri(1 - tail) / ndtri(1 - TAIL)

    expected, squares, bounds = np.zeros((3, count)), np.zeros((2, count)), np.zeros((2, count))
    for index, (forecast, rtd) in components.items():
        prediction = predict(weather if index else people, forecast, rtd)
        found = sides(prediction, index > 0, widening)
        expected += SIGNS[index] * prediction.errors
        for row, sign in enumerate((SIGNS[index], -SIGNS[index])):
            squares[row] += found[sign].margin ** 2
            bounds[row] += found[sign].bound

    # Were solar's nights counted as covered, the days would be missed twice as often. A meter's
    # noise is no error either, if it is slight and the floor covers it.
    size = np.abs(errors).max(axis=0)
    slight = np.fmin(0.1 * people.recent(size, MONTH_HOURS), calendar.floor_mw)
    outcomes = np.where(size > np.maximum(slight, NO_ERROR_MW), errors, np.nan)
    return np.array(
        [
            track_quantile(
                (sign * expected).max(axis=0),
                np.sqrt(squares[row]),
                (sign * outcomes).max(axis=0),
                known,
                tail,
                calendar.floor_mw,
                np.fmin(largest, bounds[row]),
                learned,
            )
            for row, sign in enumerate((1, -1))
        ]
    )
