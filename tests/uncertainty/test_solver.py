"""The solver against SciPy's HiGHS, on the samples that make a simplex stall or cycle."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from weim_rse.errors import WeimError
from weim_rse.uncertainty.samples import PERCENTILE_METHODS, Samples, percentiles
from weim_rse.uncertainty.solver import fit_curves, fit_quantile


def pinball(miss, quantile):
    return np.mean(miss * (quantile - (miss < 0)))


def least_loss(regressors, y, quantile, degree=2):
    """By the dual linear programme."""
    scaled = [(x - x.mean()) / (x.std() or 1) for x in regressors]
    design = np.array([np.ones(len(y))] + [x**p for x in scaled for p in range(1, degree + 1)])
    bounds = (quantile - 1, quantile)
    return -linprog(-y, A_eq=design, b_eq=np.zeros(len(design)), bounds=bounds).fun / len(y)


def load(random, size):
    x = random.normal(25_000, 3_000, size)
    return x, random.standard_t(4, size) * x / 100


def ties(random, size):
    return random.integers(0, 6, size) * 1.0, random.integers(-3, 4, size) * 1.0


def repeated_x(random, size):
    return random.choice([100.0, 250.0, 900.0], size), random.normal(0, 50, size)


def two_x(random, size):
    return random.choice([0.0, 40.0], size), random.normal(0, 50, size).round()


def dawn(random, size):
    """Mostly zero, and where the sun was forecast but did not show, on one line."""
    x = np.where(random.random(size) < 0.7, 0, random.exponential(80, size).round(2))
    return x, np.where(random.random(size) < 0.5, 0, x * random.exponential(1, size)) - x


def on_a_parabola(random, size):
    x = random.integers(0, 30, size) * 1.0
    return x, 3 - 2 * x + x**2 / 4


def outlier(random, size):
    x, y = load(random, size)
    x[0], y[-1] = 240_000, -200_000
    return x, y


SHAPES = [load, ties, repeated_x, two_x, dawn, on_a_parabola, outlier]


def take(samples, series):
    return np.array([samples.take(one) for one in series])


def windows(size, length, stride):
    starts = np.arange(0, size - length + 1, stride)
    return Samples.of_runs(starts, starts + length, np.ones(len(starts), np.int64))


@pytest.mark.parametrize("shape", SHAPES)
@settings(max_examples=50)
@given(
    seed=st.integers(0, 2**32),
    size=st.sampled_from([2, 3, 4, 5, 8, 40, 80, 240]),
    quantile=st.sampled_from([0.01, 0.025, 0.25, 0.5, 0.975, 0.99]),
    degree=st.sampled_from([1, 2]),
)
def test_loss_is_the_least_possible(shape, seed, size, quantile, degree):
    x, y = shape(np.random.default_rng(seed), size)
    curve = fit_quantile(x, y, quantile, degree)
    assert curve.degree == min(degree, len(set(x)) - 1)
    loss = pinball(y - (curve.intercept + curve.linear * x + curve.quadratic * x**2), quantile)
    assert curve.loss == pytest.approx(loss, abs=1e-6)
    if curve.degree:
        assert loss == pytest.approx(least_loss([x], y, quantile, degree), rel=1e-8, abs=1e-6)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("length", "quantile"), [(8, 0.5), (40, 0.975), (400, 0.025)])
def test_the_start_never_changes_a_bit(shape, length, quantile):
    series = np.array(shape(np.random.default_rng(1), length + 1200))

    def fit(samples):
        x, y = take(samples, series)
        return fit_curves(samples, x[None], y, quantile, 2, np.zeros(len(samples)))

    every = windows(series.shape[1], length, 4)
    warm = fit(every)
    for place, start in enumerate(every.offsets[:-1]):
        cold = fit(Samples(every.rows[start : start + length], np.array([0, length])))
        assert cold.coefficients[0].tolist() == warm.coefficients[place].tolist()
        assert cold.losses[0] == warm.losses[place]


@pytest.mark.parametrize("shape", SHAPES)
def test_the_order_of_points_does_not_matter(shape):
    random = np.random.default_rng(2)
    x, y = shape(random, 80)
    order = random.permutation(80)
    assert fit_quantile(x[order], y[order], 0.975) == fit_quantile(x, y, 0.975)


@pytest.mark.parametrize("third", ["wind", "constant", "copy"])
def test_several_regressors(third):
    random = np.random.default_rng(3)
    (demand, y), (solar, miss) = load(random, 400), dawn(random, 400)
    other = {"wind": random.gamma(2, 500, 400), "constant": 0 * y, "copy": 2 * demand}[third]
    samples = windows(400, 200, 20)
    values = take(samples, np.array([demand, solar, other, y - miss]))
    curves = fit_curves(samples, values[:3], values[3], 0.975, 2, np.zeros(len(samples)))
    for loss, own in zip(curves.losses, np.split(values, samples.offsets[1:-1], 1), strict=True):
        assert loss == pytest.approx(least_loss(own[:3], own[3], 0.975), rel=1e-7)


@pytest.mark.parametrize("x", [[0.0] * 5, [700, 700 + 1e-12, 700, 700 - 1e-12, 700]])
def test_constant_x_gives_the_percentile(x):
    curve = fit_quantile(x, [10, 20, 30, 40, 50], 0.975)
    assert (curve.intercept, curve.linear, curve.quadratic, curve.degree) == (49, 0, 0, 0)


def test_of_equally_good_curves_the_outer_one_is_taken():
    x, y = [0] * 4 + [10] * 4, [1, 2, 3, 4, 11, 12, 13, 14]
    assert fit_quantile(x, y, 0.75).intercept == pytest.approx(4)
    assert fit_quantile(x, y, 0.25).intercept == pytest.approx(1)


@pytest.mark.parametrize("shape", [load, repeated_x, dawn])
def test_statsmodels_agrees(shape):
    samples = windows(740, 720, 10)
    x, y = take(samples, np.array(shape(np.random.default_rng(4), 740)))
    exact, reference = (
        fit_curves(samples, x[None], y, 0.975, 2, np.zeros(3), solver)
        for solver in ("exact", "statsmodels")
    )
    assert (exact.losses <= reference.losses + 1e-9).all()
    assert reference.losses == pytest.approx(exact.losses, rel=1e-4)
    assert (exact.degrees == reference.degrees).all()


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("method", PERCENTILE_METHODS)
def test_percentiles_are_numpy_s(shape, method):
    for length in (1, 2, 7, 41, 300):
        samples = windows(500, length, 9)
        for values in take(samples, np.array(shape(np.random.default_rng(5), 500))):
            for levels in ([0.975, 0.99], [0.025, 0.01], [0.5]):
                expected = np.quantile(values.reshape(-1, length), levels, axis=1, method=method)
                found = percentiles(values, samples.offsets, levels, method)
                np.testing.assert_allclose(found, expected, rtol=1e-12, atol=1e-9)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([], [], 0.5), "at least one"),
        (([1, 2], [1], 0.5), "as many"),
        (([1, np.nan], [1, 2], 0.5), "finite"),
        (([1, 2], [1, 2], 97.5), "below 1"),
        (([1, 2], [1, 2], 0.5, 3), "degree"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(WeimError, match=cause):
        fit_quantile(*arguments)
