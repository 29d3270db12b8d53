"""A LOWESS curve with a pointwise 95% band."""

import warnings

import numpy as np
from numpy.typing import NDArray
from statsmodels.nonparametric.smoothers_lowess import lowess

Floats = NDArray[np.float64]

FIELDS = ("x", "fitted", "lower", "upper")
CURVE_POINTS = 50
FEWEST_POINTS = 5
RESAMPLES = 200


def smooth(x: Floats, y: Floats, span: float) -> Floats:
    """Rows of `FIELDS` for points sorted by x; no rows for too few points.

    The curve is local least squares, with no robustness passes, so it estimates the mean. The band
    holds the middle 95% of the curves of resampled points.
    """
    if len(x) < FEWEST_POINTS:
        return np.empty((0, len(FIELDS)))
    at = np.unique(x)
    if len(at) > CURVE_POINTS:
        at = np.linspace(x[0], x[-1], CURVE_POINTS)
    random = np.random.default_rng(0)
    picks = (np.sort(random.integers(len(x), size=len(x))) for _ in range(RESAMPLES))
    curves = [_curve(x[pick], y[pick], span, at) for pick in picks]
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
        lower, upper = np.nanquantile(curves, [0.025, 0.975], axis=0)
    return np.column_stack([at, _curve(x, y, span, at), lower, upper])


def _curve(x: Floats, y: Floats, span: float, at: Floats) -> Floats:
    # statsmodels floors the local variance of x at a fixed size, so x must have no unit.
    width = (x[-1] - x[0]) or 1.0
    with np.errstate(invalid="ignore", divide="ignore"):
        fitted: Floats = lowess(
            y, (x - x[0]) / width, frac=span, it=0, xvals=(at - x[0]) / width, is_sorted=True
        )
    # Where ties fill the whole span, it has no width and statsmodels no answer: use their mean.
    for index in np.flatnonzero(np.isnan(fitted)):
        tied = y[x == at[index]]
        if len(tied):
            fitted[index] = tied.mean()
    return fitted
