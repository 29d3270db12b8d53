"""Quantile regression on a line or a parabola: the exact minimiser of pinball loss."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from weim_rse.errors import WeimError
from weim_rse.uncertainty.compiled import Floats
from weim_rse.uncertainty.rolling import Curves, measure, score, solve_samples
from weim_rse.uncertainty.samples import Samples
from weim_rse.uncertainty.simplex import Space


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
    curves = Curves(coefficients, degrees, np.empty(len(samples)), np.empty(len(y)))
    SOLVERS[solver](samples, x, y, float(quantile), int(degree), curves)
    return curves


@cache
def _jitter(bits: int) -> Floats:
    """Fixed noise for each place in a sample. A longer table begins with the shorter ones."""
    return np.asarray(np.random.PCG64(0).random_raw(2**bits) / 2.0**64 - 0.5)


def _exact(
    samples: Samples, x: Floats, y: Floats, quantile: float, degree: int, curves: Curves
) -> None:
    count, size = int(samples.sizes.max()), 1 + 2 * len(x)
    space, jitter = Space.holding(count, size), _jitter(count.bit_length())
    room = (tuple(curves), tuple(space), jitter, np.empty((len(x), 3)), np.empty(size, np.int64))
    if not solve_samples(x, y, samples.rows, samples.offsets, quantile, degree, *room):
        raise WeimError("A quantile fit found no optimum: its x values are too close to collinear.")


def _statsmodels(
    samples: Samples, x: Floats, y: Floats, quantile: float, degree: int, curves: Curves
) -> None:
    """The reference. It iterates to a tolerance, and on raw megawatts it is wrong: so scale."""
    from statsmodels.regression.quantile_regression import QuantReg

    for sample, (start, stop) in enumerate(pairwise(samples.offsets)):
        own, coefficients = y[start:stop], curves.coefficients[sample]
        columns, terms = [np.ones(len(own))], []
        for regressor, values in enumerate(x[:, start:stop]):
            curves.degrees[sample, regressor] = carried = measure(values, degree)[2]
            for power in range(1, carried + 1):
                scaled = np.array([-values.mean(), 1]) / values.std()
                columns.append((scaled[0] + scaled[1] * values) ** power)
                terms.append((1 + 2 * regressor, np.polynomial.polynomial.polypow(scaled, power)))
        if terms and own.std() > 0:
            model = QuantReg((own - own.mean()) / own.std(), np.column_stack(columns))
            # It also estimates standard errors, which are unused and may divide by zero.
            with np.errstate(all="ignore"):
                found = model.fit(quantile).params * own.std()
            coefficients[0] = own.mean() + found[0]
            for weight, (first, powers) in zip(found[1:], terms, strict=True):
                coefficients[0] += weight * powers[0]
                coefficients[first : first + len(powers) - 1] += weight * powers[1:]
        score(x, y, samples.offsets, quantile, sample, curves)


SOLVERS: dict[str, Callable[..., None]] = {"exact": _exact, "statsmodels": _statsmodels}
