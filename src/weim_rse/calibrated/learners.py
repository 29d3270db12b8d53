"""Learners that walk through time once.

Each takes `known`: for every interval, how many of the first intervals may be learned from. None
reads an outcome beyond that, which is what makes the method causal. NaN is a missing value.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])

DAY = 96

# A coefficient is pulled to zero with the weight of this many intervals.
RIDGE = 20.0
# Residuals beyond this many usual errors lose weight in proportion.
HUBER = 1.5
# A size counts as at most this many times its prediction, which stays within e**-3 to e**3.
LARGEST_RATIO = 6.0
LARGEST_LOG = 3.0

# A miss raises the log of every interval's multiplier by the first, and its own by the second too.
SHARED_STEP = 0.003
OWN_STEP = 0.01
# The bounds on that multiplier, so that a long spell without misses is soon unlearned.
LEAST_FACTOR = 0.5
GREATEST_FACTOR = 10.0


def compiled(function: Function) -> Function:
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


@compiled
def running_mean(values: Floats, known: Integers, rate: float) -> Floats:
    """The exponentially weighted mean of the known values."""
    means = np.empty(len(values))
    total, weight, seen = 0.0, 0.0, 0
    for now in range(len(values)):
        while seen < known[now]:
            if not np.isnan(values[seen]):
                total = (1 - rate) * total + values[seen]
                weight = (1 - rate) * weight + 1
            seen += 1
        means[now] = total / weight
    return means


@compiled
def daily_mean(
    values: Floats, known: Integers, slots: Integers, kinds: Integers, rate: float, reach: int
) -> Floats:
    """The same, by slot of the day and kind of day, blended over `reach` slots on either side."""
    means = np.empty(len(values))
    totals, weights, seen = np.zeros((2, DAY)), np.zeros((2, DAY)), 0
    for now in range(len(values)):
        while seen < known[now]:
            if not np.isnan(values[seen]):
                kind, slot = kinds[seen], slots[seen]
                totals[kind, slot] = (1 - rate) * totals[kind, slot] + values[seen]
                weights[kind, slot] = (1 - rate) * weights[kind, slot] + 1
            seen += 1
        total, weight, kind = 0.0, 0.0, kinds[now]
        for offset in range(-reach, reach + 1):
            # A negative index wraps, so the day's last slot is next to its first.
            slot = slots[now] + offset
            slot = slot - DAY if slot >= DAY else slot
            total += (reach + 1 - abs(offset)) * totals[kind, slot]
            weight += (reach + 1 - abs(offset)) * weights[kind, slot]
        means[now] = total / weight
    return means


@compiled
def regress(
    features: NDArray[np.float32],
    limit: float,
    outcomes: Floats,
    weights: Floats,
    groups: Integers,
    known: Integers,
    memory: float,
    is_size: bool,
) -> Floats:
    """Predictions of a ridge regression for each group that forgets over `memory` of its rows.

    It is Huber's for a signed outcome. For a size it is a gamma regression with a log link, and
    the result is the log. Each row is weighed once, against the prediction that was made for it.
    `features` has a row for each feature. One that is missing adds nothing to a prediction, and
    none counts for more than `limit`.
    """
    width, count = features.shape
    row = np.empty(width)
    predictions = np.empty(count)
    squares, products = np.zeros((4, width, width)), np.zeros((4, width))
    coefficients = np.zeros((4, width))
    fitted, fresh, seen = np.zeros(4), np.zeros(4), 0
    for now in range(count):
        while seen < known[now]:
            outcome, weight, group = outcomes[seen], weights[seen], groups[seen]
            if weight > 0 and not np.isnan(outcome):
                predicted = predictions[seen]
                if is_size:
                    outcome = predicted + min(outcome / np.exp(predicted), LARGEST_RATIO) - 1
                else:
                    weight *= HUBER / max(HUBER, abs(outcome - predicted))
                for i in range(width):
                    row[i] = _bounded(features[i, seen], limit)
                for i in range(width):
                    weighted = weight * row[i]
                    products[group, i] += weighted * outcome
                    for j in range(width):
                        squares[group, i, j] += weighted * row[j]
                fresh[group] += 1
                if fresh[group] >= min(DAY, 12 + fitted[group] / 4):
                    _refit(
                        squares[group],
                        products[group],
                        coefficients[group],
                        np.exp(-fresh[group] / memory),
                    )
                    fitted[group] += fresh[group]
                    fresh[group] = 0
            seen += 1
        total, group = 0.0, groups[now]
        for i in range(width):
            total += _bounded(features[i, now], limit) * coefficients[group, i]
        predictions[now] = min(max(total, -LARGEST_LOG), LARGEST_LOG) if is_size else total
    return predictions


@compiled
def _bounded(value: float, limit: float) -> float:
    return 0.0 if np.isnan(value) else min(max(value, -limit), limit)


@compiled
def _refit(squares: Floats, products: Floats, coefficients: Floats, kept: float) -> None:
    """Solve the normal equations, then fade them. LAPACK's last bits vary with memory layout."""
    width = len(products)
    lower = np.empty((width, width))
    for i in range(width):
        for j in range(i + 1):
            rest = squares[i, j] + (RIDGE if i == j else 0.0)
            for k in range(j):
                rest -= lower[i, k] * lower[j, k]
            lower[i, j] = np.sqrt(rest) if i == j else rest / lower[j, j]
        rest = products[i]
        for k in range(i):
            rest -= lower[i, k] * coefficients[k]
        coefficients[i] = rest / lower[i, i]
    for i in range(width - 1, -1, -1):
        for k in range(i + 1, width):
            coefficients[i] -= lower[k, i] * coefficients[k]
        coefficients[i] /= lower[i, i]
        products[i] *= kept
        for j in range(width):
            squares[i, j] *= kept


@compiled
def track_quantile(
    centres: Floats,
    margins: Floats,
    outcomes: Floats,
    known: Integers,
    tail: Floats,
    floor: Floats,
    cap: Floats,
) -> Floats:
    """Centre plus a multiple of the margin, steered so that a share `tail` of outcomes exceed it.

    Each interval of the hour has its own multiple. Misses are counted after the cap and floor.
    """
    values = np.empty(len(centres))
    logs, scored, seen = np.zeros(4), 0, 0
    least, greatest = np.log(LEAST_FACTOR), np.log(GREATEST_FACTOR)
    for now in range(len(centres)):
        while seen < known[now]:
            if not np.isnan(outcomes[seen] - values[seen]):
                scored += 1
                surprise = (1.0 if outcomes[seen] > values[seen] else 0.0) - tail[seen]
                # Steps start large, to find the level in days, and settle in about a month.
                shared = max(SHARED_STEP, 8 / (400 + scored))
                for number in range(4):
                    step = shared + (OWN_STEP if number == seen % 4 else 0.0)
                    logs[number] = min(max(logs[number] + step * surprise, least), greatest)
            seen += 1
        value = centres[now] + margins[now] * np.exp(logs[now % 4])
        value = cap[now] if value > cap[now] else value
        values[now] = floor[now] if value < floor[now] else value
    return values
