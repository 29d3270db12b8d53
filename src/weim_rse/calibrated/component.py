"""Predicts the error of one of load, solar and wind: its centre, then its spread.

Every feature is divided by a size that the series itself has shown, so nothing here has a unit.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from weim_rse.calibrated.history import History
from weim_rse.calibrated.learners import regress
from weim_rse.calibrated.resume import DAY, Floats

MONTH_HOURS = 30 * 24
CENTRE_MEMORY_DAYS = 45
SPREAD_MEMORY_DAYS = 120
# An error is learned from as at most this many usual errors, so a bad value leaves little trace.
OUTLIER = 30
OUTLIER_DAYS = 3
# An error under half of the market's precision of 0.001 MW is none.
NO_ERROR_MW = 0.0005


@dataclass(frozen=True)
class Prediction:
    """The three expected 5-minute errors, and their expected absolute distance from that."""

    errors: Floats
    spread: Floats
    is_idle: NDArray[np.bool_]
    # What they were made from: the series, and the signs of a wide spread.
    series: "Series"
    signs: list[Floats]


@dataclass(frozen=True)
class Series:
    """A component, with the quantities that both regressions use."""

    past: History
    forecast: Floats
    rtd: Floats
    errors: Floats
    level: Floats
    usual_level: Floats
    # A tenth of the series' mean size. It keeps ratios of levels finite at night.
    small_level: Floats
    last: Floats
    # The error that there would be if RTD moved from its last value as it usually does by now.
    rival: Floats
    rival_miss: Floats


def predict(past: History, forecast: Floats, rtd: Floats) -> Prediction:
    """`rtd` has three rows, one for each 5-minute interval."""
    errors = rtd - forecast
    size = np.abs(errors).mean(axis=0)
    is_idle = _is_idle(size)

    # A series that has stood still for a day teaches nothing, and has no error until it moves.
    is_still = (past.recent(np.where(np.isnan(size), np.nan, is_idle), 0.25) == 1) & (
        np.abs(forecast - past.recent(rtd[2], 0.25)) <= NO_ERROR_MW
    )
    size, errors, rtd = (np.where(is_idle, np.nan, values) for values in (size, errors, rtd))
    limit = _outlier_limit(past, size)
    errors = np.clip(errors, -limit, limit)

    series = _series(past, forecast, rtd, errors)
    error = errors.mean(axis=0)
    shape = _or_zero(np.array([past.usual(values - error, 7) for values in errors]))
    centre = _centre(series, error, shape[2] - shape[0])
    spread, signs = _spread(series, centre, np.abs(errors - centre - shape).mean(axis=0))
    expected, spread = (np.where(is_still, 0.0, values) for values in (centre + shape, spread))
    return Prediction(expected, spread, is_idle, series, signs)


def _is_idle(size: Floats) -> NDArray[np.bool_]:
    """Intervals with no error, where there has been none for a day or none at all."""
    places = np.arange(len(size))
    last_error = np.maximum.accumulate(np.where(size > NO_ERROR_MW, places, -DAY))
    return (places - last_error >= DAY) & ~np.isnan(size)


def _outlier_limit(past: History, size: Floats) -> Floats:
    """It is that of some days ago, so that a run of bad values does not raise its own limit."""
    limit = OUTLIER * np.fmax(past.recent(size, MONTH_HOURS), past.usual(size, 14, 1))
    earlier = np.concatenate([np.full(OUTLIER_DAYS * DAY, np.nan), limit])[: len(limit)]
    return np.where(np.isnan(earlier), limit, earlier)


def _series(past: History, forecast: Floats, rtd: Floats, errors: Floats) -> Series:
    level, last = rtd.mean(axis=0), past.last(rtd[2])
    usual_change = past.usual(level - last, 7)
    return Series(
        past,
        forecast,
        rtd,
        errors,
        level,
        usual_level=past.usual(level, 7),
        small_level=0.1 * past.recent(np.abs(level), MONTH_HOURS),
        last=last,
        rival=last + usual_change - forecast,
        rival_miss=past.usual(np.abs(level - last - usual_change), 14, 2),
    )


def _centre(series: Series, error: Floats, usual_ramp: Floats) -> Floats:
    """The expected mean error, from a regression for each interval of the hour."""
    past, forecast, last = series.past, series.forecast, series.last
    unit, overall = _usual_size(past, np.abs(error))
    bias = past.usual(error, 20)
    surprise = (error - _or_zero(bias)) / unit
    slope = last - past.last(series.rtd[0])
    # Levels say most about the error at the times of day when the rival is a good forecast.
    trust = unit**2 / (unit**2 + series.rival_miss**2)
    features = [
        # The time of day's bias
        bias,
        past.usual(error, 7, 1, by_kind=True),
        past.usual(error, 2, 2),
        usual_ramp,
        # The latest errors
        past.last(series.errors[2]),
        past.last(surprise) * unit,
        past.recent(surprise, 2) * unit,
        past.recent(surprise, 24) * unit,
        # The forecast against where RTD is, and where it is heading
        series.rival,
        series.rival * trust,
        (last + past.usual(series.level - last, 3, by_kind=True) - forecast) * trust,
        (last - forecast) * trust,
        slope * trust,
        past.usual(slope, 7) * trust,
        # The forecast against recent days
        (forecast - series.usual_level) * trust,
        (forecast - past.usual(np.where(np.isnan(error), np.nan, forecast), 2)) * trust,
    ]
    fitted = regress(
        np.array([feature / unit for feature in features], np.float32),
        6.0,
        np.clip(error / unit, -20, 20),
        unit / overall,
        np.arange(len(error)) % 4,
        past.known,
        CENTRE_MEMORY_DAYS * 24.0,
        False,
        learned=past.learned,
    )
    return _or_zero(fitted * unit)


def _spread(series: Series, centre: Floats, miss: Floats) -> tuple[Floats, list[Floats]]:
    """The expected size of `miss`: the time of day's usual one, times a fitted factor."""
    past, forecast, small = series.past, series.forecast, series.small_level
    unit, overall = _usual_size(past, miss)
    slight = 0.1 * overall
    expected = np.where(np.isnan(miss), np.nan, unit)
    roughness = np.abs(series.rtd[0] - 2 * series.rtd[1] + series.rtd[2])
    departure = (forecast - series.usual_level) / (
        past.usual(np.abs(series.level - series.usual_level), 14, 2) + slight
    )
    level = np.log((np.abs(forecast) + small) / (np.abs(series.usual_level) + small))
    numbers = np.arange(len(miss)) % 4
    features = [
        *(numbers == number for number in range(4)),
        # The latest misses against the usual ones, and how rough RTD has just been
        *(
            _log((past.recent(miss, hours) + slight) / (past.recent(expected, hours) + slight))
            for hours in (1, 12, 72)
        ),
        _log(past.recent(roughness, 1) / past.recent(roughness, MONTH_HOURS)),
        np.isnan(past.last(miss)),
        # This time of day
        _log(past.usual(miss, 3, 4) / unit),
        _log(past.usual(miss, 40, 4) / unit),
        np.log(unit / overall),
        # How unusual the forecast is
        _log(np.abs(series.rival - centre) / (series.rival_miss + slight), 1),
        _log(np.abs(departure), 1),
        departure / 3,
        level,
        level**2,
        _log(0.1 * np.abs(forecast) / small),
        np.log((np.abs(series.last) + small) / (np.abs(past.usual(series.last, 7)) + small)),
    ]
    fitted = regress(
        np.array(features, np.float32),
        3.0,
        miss / unit,
        # Times of day with next to no error, such as solar's nights, would swamp the fit.
        (unit > slight).astype(np.float64),
        np.zeros(len(miss), np.int64),
        past.known,
        float(SPREAD_MEMORY_DAYS * DAY),
        True,
        learned=past.learned,
    )
    return _or_zero(np.exp(fitted) * unit), features


def _usual_size(past: History, sizes: Floats) -> tuple[Floats, Floats]:
    """The usual size at this time of day, kept off zero, and at any time."""
    overall = past.recent(sizes, MONTH_HOURS)
    usual = past.usual(sizes, 14, 1)
    return np.where(np.isnan(usual), overall, usual + 0.03 * overall), overall


def _log(ratio: Floats, offset: float = 0.3) -> Floats:
    """A log that is 0 at 1 and finite at 0."""
    return np.log((ratio + offset) / (1 + offset))


def _or_zero(values: Floats) -> Floats:
    return np.where(np.isnan(values), 0.0, values)
