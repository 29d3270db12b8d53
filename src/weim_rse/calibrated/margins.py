"""How far beyond its expected error a component may go, on each side.

The sides differ because output has bounds: solar can only fall from a clear sky, and only rise from
a dark one.
"""

from dataclasses import dataclass

import numpy as np

from weim_rse.calibrated.component import MONTH_HOURS, NO_ERROR_MW, SPREAD_MEMORY_DAYS, Prediction
from weim_rse.calibrated.learners import regress
from weim_rse.calibrated.resume import DAY, Floats

# The share of errors beyond a fitted margin. A rarer one would leave too few to fit on.
TAIL = 0.05
# The margin before anything is learned.
SPREADS_PER_MARGIN = 2.2
# No margin is under this share of the usual one. That covers dawn and dusk at little cost.
LEAST_SHARE = 0.2
# The share of a margin that may lie above the highest output of the last year or so.
BEYOND_RECORD = 0.05
# A hair over the whole, so that rounding does not make a miss of losing all the output.
ALL_OUTPUT = 1.001


@dataclass(frozen=True)
class Side:
    """The rise or the fall of a component above or below its forecast, as magnitudes."""

    # Beyond the worst of the three expected errors, and as far as the output's record allows.
    margin: Floats
    # The most that the error can be.
    bound: Floats


def sides(prediction: Prediction, is_output: bool, widening: Floats) -> dict[int, Side]:
    """The rise (1) and the fall (-1). `widening` turns a margin at `TAIL` into the one wanted."""
    series = prediction.series
    past, forecast = series.past, series.forecast
    # A wild RTD value or a wild forecast sets no record.
    highs = np.minimum(series.rtd, forecast + series.errors).max(axis=0)
    lows = np.maximum(series.rtd, forecast + series.errors).min(axis=0)
    # For wind and load, the clear sky is simply the most that this time of day has reached.
    clear_sky, top = past.daily_peak(highs, 30), past.peak(highs, 60)
    rooms = {1: [past.daily_peak(highs, 7) - forecast, top - forecast], -1: [forecast]}
    # Twice what this time of day has reached binds only at night.
    bounds = {
        1: 2 * np.maximum(past.daily_peak(highs, 14, 2), forecast) - forecast,
        -1: 2 * past.daily_peak(-lows, 14, 2) + ALL_OUTPUT * np.maximum(forecast, 0),
    }
    # A forecast above the record shows that the record is no limit.
    to_record = np.abs(past.peak(highs, 365) - forecast)

    unit = SPREADS_PER_MARGIN * prediction.spread
    usual = past.recent(np.where(np.isnan(highs), np.nan, unit), MONTH_HOURS)
    shared = _level_features(prediction, clear_sky, top)
    found = {}
    for sign in (1, -1):
        centre = (sign * prediction.errors).max(axis=0)
        fitted = _fit(prediction, sign, centre, unit / usual, shared, rooms[sign])
        margin = widening * np.fmax(fitted * unit, LEAST_SHARE * usual)
        bound = bounds[sign] if is_output else np.full(len(margin), np.inf)
        if is_output and sign == 1:
            margin = np.minimum(margin, np.maximum(to_record - centre, 0) + BEYOND_RECORD * margin)
        margin = np.maximum(np.minimum(margin, bound - centre), 0)
        found[sign] = Side(*(np.where(unit > 0, values, 0.0) for values in (margin, bound)))
    return found


def _level_features(prediction: Prediction, clear_sky: Floats, top: Floats) -> list[Floats]:
    """Where the forecast and the last output stand between zero and this time of day's peak."""
    series, spread = prediction.series, prediction.spread
    past = series.past
    clear_sky = np.where(clear_sky > 0, clear_sky, np.nan)
    share = np.clip(series.forecast / clear_sky, 0, 1.1)
    change = past.last(series.level / clear_sky) - share
    usual_spread = past.usual(np.where(np.isnan(series.errors[0]), np.nan, spread), 14, 1)
    return [
        *prediction.signs,
        # A broken line in the share, with five knots
        *(np.maximum(1 - 4 * np.abs(share - knot), 0) - 0.2 for knot in np.linspace(0, 1, 5)),
        change,
        2 * np.abs(change),
        np.log(clear_sky / top + 0.05) / 2,
        np.log(spread / clear_sky + 0.007) / 2 + 1.2,
        np.log(spread / usual_spread + 0.1),
    ]


def _fit(
    prediction: Prediction,
    sign: int,
    centre: Floats,
    size: Floats,
    shared: list[Floats],
    rooms: list[Floats],
) -> Floats:
    """The margin that `TAIL` of the errors exceed, as a multiple of the first guess.

    `size` is that guess against the usual one. The offsets keep each feature finite, and near zero.
    """
    series = prediction.series
    past, unit = series.past, SPREADS_PER_MARGIN * prediction.spread
    is_lesson = (np.abs(series.errors).max(axis=0) > NO_ERROR_MW) & (unit > 0)
    beyond = np.where(is_lesson, (sign * series.errors).max(axis=0) - centre, np.nan)
    excess, spread = np.maximum(beyond, 0), np.where(is_lesson, prediction.spread, np.nan)
    features = [
        *shared,
        centre / unit,
        # How far errors have gone on this side, at this time of day and lately
        np.log(np.sqrt(past.usual(excess**2, 30, 2) / past.usual(spread**2, 30, 2)) + 0.2),
        *(np.log(past.recent(excess, h) / past.recent(spread, h) + 0.4) for h in (3, 48)),
    ]
    # The room that is left on this side: once as a limit on the margin, once as a gentle slope.
    for room in rooms:
        margins = np.maximum(room - centre, 0) / (1.25 * unit)
        features += [
            np.log(np.minimum(margins + 0.15, 1)),
            np.log(np.minimum(margins + 0.3, 3)) / 2,
        ]
    fitted = regress(
        np.array(features, np.float32),
        3.0,
        beyond / unit,
        # Loss is in megawatts and coverage in intervals, so a wide margin counts for a little more.
        np.sqrt(np.minimum(size, 3)),
        np.zeros(len(unit), np.int64),
        past.known,
        float(SPREAD_MEMORY_DAYS * DAY),
        True,
        TAIL,
        past.learned,
    )
    return np.exp(fitted)
