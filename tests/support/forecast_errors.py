"""Made-up areas for the calibrated method, as arrays, and their scores."""

import numpy as np
from scipy.signal import lfilter

from weim_rse.calibrated.method import Calendar, requirements

DAY = 96
COUNT = 200 * DAY
PLACES = np.arange(COUNT)


def solve(forecasts, rtd, notice=55, confidence=95.0, floor=0.1, checkpoint=None):
    places = np.arange(forecasts.shape[1])
    rules = np.full(len(places), confidence), np.full(len(places), floor)
    calendar = Calendar(places % DAY, places % DAY, places // DAY % 7 // 5, *rules)
    return np.array(requirements(calendar, forecasts, rtd, notice, checkpoint))


def worst(forecasts, rtd):
    errors = np.einsum("c,cpi->pi", [1, -1, -1], rtd - forecasts[:, None])
    return np.array([errors.max(axis=0), -errors.min(axis=0)])


def pinball(errors, values):
    return np.maximum(0.975 * (errors - values), 0.025 * (values - errors)).mean()


def area(count=COUNT, lead=1.0):
    """Heavy-tailed errors that persist, follow the sun, and are scaled by `lead`."""
    random = np.random.default_rng(4)
    sun = np.maximum(np.sin(np.arange(count) * 2 * np.pi / DAY), 0).round(6)
    forecasts = np.array([3000 + 500 * sun, 800 * sun, np.full(count, 300.0)])
    noise = lfilter([0.5], [1, -0.85], random.standard_t(5, (3, count)))
    errors = (noise * lead)[:, None] + random.normal(0, 0.2, (3, 3, count))
    sizes = np.array([np.full(count, 30), 60 * sun, np.full(count, 20)])
    return forecasts, forecasts[:, None] + errors * sizes[:, None]
