"""Quantile regression on a line or a parabola: the exact minimiser of pinball loss."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from weim_rse.errors import WeimError
from weim_rse.uncertainty.compiled import Floats, Integers
from weim_rse.uncertainty.rolling import measure, score_samples, solve_samples
from weim_rse.uncertainty.samples import Samples


@dataclass(frozen=True)
class Curve:
    """`intercept + linear * x + quadratic * x ** 2`, in the units of x and y."""

    intercept: float
    linear: float
    quadratic: float
    degree: int
    # Mean pinball loss over the sample.
    loss: float
    sample_size: int


@dataclass(frozen=True)
class Curves:
    """A curve for each sample."""

    # Per sample: the intercept, then each regressor's linear and quadratic coefficients.
    coefficients: Floats
    # Per sample and regressor.
    degrees: Integers
    losses: Floats
    # Per sample point.
    fitted: Floats


def fit_quantile(x: ArrayLike, y: ArrayLike, quantile: float, degree: int = 2) -> Curve:
    """Fit one sample. The order of its points does not matter.

    Two distinct x values give a line. One gives the linearly interpolated percentile of y.
    """
    xs, ys = np.asarray(x, dtype=np.float64), np.asarray(y, dtype=np.float64)
    if xs.ndim != 1 or xs.shape != ys.shape or not len(xs):
        raise WeimError("A quantile fit needs as many x values as y values, and at least one.")
    if not (np.isfinite(xs).all() and np.isfinite(ys).all()):
        raise WeimError("A quantile fit needs finite values: leave out the missing ones.")
    if not 0 < quantile < 1:
        raise WeimError(f"The quantile must be above 0 and below 1, not {quantile}.")
    if degree not in (0, 1, 2):
        raise WeimError(f"The degree must be 0, 1 or 2, not {degree}.")
    order = np.lexsort((ys, xs))
    sample = Samples(np.arange(len(xs)), np.array([0, len(xs)]))
    flat = np.quantile(ys, [quantile])
    curves = fit_curves(sample, xs[None, order], ys[order], quantile, degree, flat)
    intercept, linear, quadratic = curves.coefficients[0].tolist()
    carried, loss = int(curves.degrees[0, 0]), float(curves.losses[0])
    return Curve(intercept, linear, quadratic, carried, loss, len(xs))


def fit_curves(
    samples: Samples,
    x: Floats,
    y: Floats,
    quantile: float,
    degree: int,
    flat: Floats,
    solver: str = "exact",
) -> Curves:
    """Fit every sample, none empty. x has a row per regressor, and x and y a value per point.

    A sample in which no regressor varies gets its `flat` value.
    """
    x, y = np.ascontiguousarray(x), np.ascontiguousarray(y)
    coefficients = np.zeros((len(samples), 1 + 2 * len(x)))
    coefficients[:, 0] = flat
    degrees = np.zeros((len(samples), len(x)), np.int64)
    SOLVERS[solver](samples, x, y, float(quantile), int(degree), coefficients, degrees)
    fitted = np.empty(len(y))
    losses = score_samples(x, y, samples.offsets, float(quantile), coefficients, fitted)
    return Curves(coefficients, degrees, losses, fitted)


@cache
def _jitter(bits: int) -> Floats:
    """Fixed noise for each place in a sample. A longer table begins with the shorter ones."""
    return np.random.PCG64(0).random_raw(2**bits + 72) / 2.0**64 - 0.5


def _exact(
    samples: Samples,
    x: Floats,
    y: Floats,
    quantile: float,
    degree: int,
    coefficients: Floats,
    degrees: Integers,
) -> None:
    jitter = _jitter(int(samples.sizes.max()).bit_length())
    rows, offsets = samples.rows, samples.offsets
    if not solve_samples(x, y, rows, offsets, quantile, degree, jitter, coefficients, degrees):
        raise WeimError("A quantile fit found no optimum: its x values are too close to collinear.")


def _statsmodels(
    samples: Samples,
    x: Floats,
    y: Floats,
    quantile: float,
    degree: int,
    coefficients: Floats,
    degrees: Integers,
) -> None:
    """The reference. It iterates to a tolerance, and on raw megawatts it is wrong: so scale."""
    from statsmodels.regression.quantile_regression import QuantReg

    for sample, (start, stop) in enumerate(zip(samples.offsets, samples.offsets[1:], strict=False)):
        own, scale = y[start:stop], float(y[start:stop].std())
        columns, terms = [np.ones(len(own))], []
        for regressor, values in enumerate(x[:, start:stop]):
            degrees[sample, regressor] = measure(values, degree)[2]
            for power in range(1, degrees[sample, regressor] + 1):
                scaled = np.polynomial.Polynomial([-values.mean(), 1]) / values.std()
                columns.append(scaled(values) ** power)
                terms.append((regressor, (scaled**power).coef))
        if not terms or scale == 0:
            continue
        # It also estimates standard errors, which are unused and may divide by zero.
        with np.errstate(all="ignore"):
            model = QuantReg((own - own.mean()) / scale, np.column_stack(columns))
            found = model.fit(quantile, max_iter=5000).params * scale
        coefficients[sample, 0] = own.mean() + found[0]
        for weight, (regressor, powers) in zip(found[1:], terms, strict=True):
            coefficients[sample, 0] += weight * powers[0]
            first = 1 + 2 * regressor
            coefficients[sample, first : first + len(powers) - 1] += weight * powers[1:]


SOLVERS: dict[str, Callable[..., None]] = {"exact": _exact, "statsmodels": _statsmodels}
