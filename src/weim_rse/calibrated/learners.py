"""Learners that walk through time once.

Each takes `known`: for every interval, how many of the first intervals may be learned from. None
reads an outcome beyond that, which is what makes the method causal. NaN is a missing value.

Each has a kernel that fills in its results from `start` on, and keeps all else in `sums`, so that
`learned` can carry it from one stretch of intervals to the next.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from weim_rse.calibrated.resume import DAY, Floats, Learned

Integers = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])

# A coefficient is pulled to zero with the weight of this many intervals. Few are in a tail.
RIDGE = 20.0
TAIL_RIDGE = 250.0
# Residuals beyond this many usual errors lose weight in proportion.
HUBER = 1.5
# A size counts as at most this many times its prediction, which stays within e**-3 to e**3.
LARGEST_RATIO = 6.0
LARGEST_LOG = 3.0
# An outcome within this share of a quantile counts as part of a miss.
NEAR_MISS = 0.15
# A margin 1% wider is missed about 2% less often.
TAIL_SLOPE = 2.0

# A miss raises the log of the multiplier of all intervals, and more so that of its own interval of
# the hour and that of its time of day, which reaches so many intervals either way.
SHARED_STEP = 0.003
OWN_STEP = 0.01
TIME_STEP = 0.03
TIME_REACH = 4
# Bounds on those logs, so that a long spell without misses is soon unlearned. A time of day may be
# covered more often than the rest, as dawn is, but not less.
LEAST_LOG, GREATEST_LOG = -0.7, 2.3
LEAST_TIME_LOG, GREATEST_TIME_LOG = -0.05, 1.0


def compiled(function: Function) -> Function:
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def running_mean(
    values: Floats, known: Integers, rate: float, learned: Learned | None = None
) -> Floats:
    """The exponentially weighted mean of the known values."""
    return (learned or Learned()).walk(_running_mean, 2, len(values), values, known, rate)


@compiled
def _running_mean(
    means: Floats, sums: Floats, start: int, values: Floats, known: Integers, rate: float
) -> None:
    total, weight, seen = sums[0], sums[1], _seen(known, start)
    for now in range(start, len(values)):
        while seen < known[now]:
            if not np.isnan(values[seen]):
                total = (1 - rate) * total + values[seen]
                weight = (1 - rate) * weight + 1
            seen += 1
        means[now] = total / weight
    sums[0], sums[1] = total, weight


def daily_mean(
    values: Floats,
    known: Integers,
    slots: Integers,
    kinds: Integers,
    rate: float,
    reach: int,
    learned: Learned | None = None,
) -> Floats:
    """The same, by slot of the day and kind of day, blended over `reach` slots on either side."""
    arguments = values, known, slots, kinds, rate, reach
    return (learned or Learned()).walk(_daily_mean, 4 * DAY, len(values), *arguments)


@compiled
def _daily_mean(
    means: Floats,
    sums: Floats,
    start: int,
    values: Floats,
    known: Integers,
    slots: Integers,
    kinds: Integers,
    rate: float,
    reach: int,
) -> None:
    totals, weights = sums.reshape(2, 2, DAY)
    seen = _seen(known, start)
    for now in range(start, len(values)):
        while seen < known[now]:
            if not np.isnan(values[seen]):
                kind, slot = kinds[seen], slots[seen]
                totals[kind, slot] = (1 - rate) * totals[kind, slot] + values[seen]
                weights[kind, slot] = (1 - rate) * weights[kind, slot] + 1
            seen += 1
        total, weight, kind = 0.0, 0.0, kinds[now]
        for offset in range(-reach, reach + 1):
            slot = _nearby(slots[now], offset)
            total += (reach + 1 - abs(offset)) * totals[kind, slot]
            weight += (reach + 1 - abs(offset)) * weights[kind, slot]
        means[now] = total / weight


def fading_peak(
    values: Floats, known: Integers, slots: Integers, rate: float, reach: int, learned: Learned
) -> Floats:
    """The greatest known value within `reach` slots, from 0 up. Each lower one wears it down."""
    return learned.walk(_fading_peak, DAY, len(values), values, known, slots, rate, reach)


@compiled
def _fading_peak(
    results: Floats,
    peaks: Floats,
    start: int,
    values: Floats,
    known: Integers,
    slots: Integers,
    rate: float,
    reach: int,
) -> None:
    seen = _seen(known, start)
    for now in range(start, len(values)):
        while seen < known[now]:
            value, slot = values[seen], slots[seen]
            if not np.isnan(value):
                peaks[slot] = max(value, peaks[slot] + rate * (value - peaks[slot]), 0.0)
            seen += 1
        peak = 0.0
        for offset in range(-reach, reach + 1):
            peak = max(peak, peaks[_nearby(slots[now], offset)])
        results[now] = peak


def regress(
    features: NDArray[np.float32],
    limit: float,
    outcomes: Floats,
    weights: Floats,
    groups: Integers,
    known: Integers,
    memory: float,
    is_size: bool,
    tail: float = 0.0,
    learned: Learned | None = None,
) -> Floats:
    """Predictions of a ridge regression for each group that forgets over `memory` of its rows.

    It is Huber's for a signed outcome. For a size the result is a log: of the mean, as in a gamma
    regression, or with a `tail`, of the value that this share of outcomes exceed. Each row is
    weighed once, against the prediction that was made for it. `features` has a row for each
    feature. One that is missing adds nothing to a prediction, and none counts for more than
    `limit`.
    """
    width, count = features.shape
    rows = np.ascontiguousarray(features.T)
    np.copyto(rows, 0, where=np.isnan(rows))
    np.clip(rows, -limit, limit, out=rows)
    arguments = rows, outcomes, weights, groups, known, memory, is_size, tail
    return (learned or Learned()).walk(_regress, 4 * (width + 2) * width + 8, count, *arguments)


@compiled
def _regress(
    predictions: Floats,
    sums: Floats,
    start: int,
    rows: NDArray[np.float32],
    outcomes: Floats,
    weights: Floats,
    groups: Integers,
    known: Integers,
    memory: float,
    is_size: bool,
    tail: float,
) -> None:
    count, width = rows.shape
    fitted, fresh = sums[:4], sums[4:8]
    products, coefficients = sums[8 : 8 + 8 * width].reshape(2, 4, width)
    squares = sums[8 + 8 * width :].reshape(4, width, width)
    row, seen = np.empty(width), _seen(known, start)
    for now in range(start, count):
        while seen < known[now]:
            outcome, weight, group = outcomes[seen], weights[seen], groups[seen]
            if weight > 0 and not np.isnan(outcome):
                outcome, weight = _lesson(outcome, weight, predictions[seen], is_size, tail)
                for i in range(width):
                    row[i] = rows[seen, i]
                for i in range(width):
                    weighted = weight * row[i]
                    products[group, i] += weighted * outcome
                    for j in range(width):
                        squares[group, i, j] += weighted * row[j]
                fresh[group] += 1
                if fresh[group] >= min(DAY, 12 + fitted[group] / 4):
                    ridge, kept = TAIL_RIDGE if tail else RIDGE, np.exp(-fresh[group] / memory)
                    _refit(squares[group], products[group], coefficients[group], ridge, kept)
                    fitted[group] += fresh[group]
                    fresh[group] = 0
            seen += 1
        total, group = 0.0, groups[now]
        for i in range(width):
            total += rows[now, i] * coefficients[group, i]
        predictions[now] = min(max(total, -LARGEST_LOG), LARGEST_LOG) if is_size else total


@compiled
def _lesson(
    outcome: float, weight: float, predicted: float, is_size: bool, tail: float
) -> tuple[float, float]:
    """The outcome and weight with which least squares takes a Newton step on the real loss."""
    if not is_size:
        return outcome, weight * HUBER / max(HUBER, abs(outcome - predicted))
    size = np.exp(predicted)
    if not tail:
        return predicted + min(outcome / size, LARGEST_RATIO) - 1, weight
    missed = min(max(0.5 + (outcome / size - 1) / (2 * NEAR_MISS), 0.0), 1.0)
    return predicted + (missed / tail - 1) / TAIL_SLOPE, weight * size


@compiled
def _refit(
    squares: Floats, products: Floats, coefficients: Floats, ridge: float, kept: float
) -> None:
    """Solve the normal equations, then fade them. LAPACK's last bits vary with memory layout."""
    width = len(products)
    lower = np.empty((width, width))
    for i in range(width):
        for j in range(i + 1):
            rest = squares[i, j] + (ridge if i == j else 0.0)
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


def track_quantile(
    centres: Floats,
    margins: Floats,
    outcomes: Floats,
    known: Integers,
    tail: Floats,
    floor: Floats,
    cap: Floats,
    learned: Learned | None = None,
) -> Floats:
    """Centre plus a multiple of the margin, steered so that a share `tail` of outcomes exceed it.

    The multiple has a factor for the interval of the hour and one for the time of day. Misses are
    counted after the cap and floor.
    """
    arguments = centres, margins, outcomes, known, tail, floor, cap
    return (learned or Learned()).walk(_track_quantile, 5 + DAY, len(centres), *arguments)


@compiled
def _track_quantile(
    values: Floats,
    sums: Floats,
    start: int,
    centres: Floats,
    margins: Floats,
    outcomes: Floats,
    known: Integers,
    tail: Floats,
    floor: Floats,
    cap: Floats,
) -> None:
    scored, logs, time_logs, seen = sums[:1], sums[1:5], sums[5:], _seen(known, start)
    for now in range(start, len(centres)):
        while seen < known[now]:
            if not np.isnan(outcomes[seen] - values[seen]):
                scored[0] += 1
                surprise = (1.0 if outcomes[seen] > values[seen] else 0.0) - tail[seen]
                # Steps start large, to find the level in days, and settle in about a month.
                shared = max(SHARED_STEP, 6 / (400 + scored[0]))
                for number in range(4):
                    step = shared + (OWN_STEP if number == seen % 4 else 0.0)
                    logs[number] = min(max(logs[number] + step * surprise, LEAST_LOG), GREATEST_LOG)
                for offset in range(-TIME_REACH, TIME_REACH + 1):
                    slot = _nearby(seen % DAY, offset)
                    moved = time_logs[slot] + surprise * TIME_STEP * (
                        1 - abs(offset) / (TIME_REACH + 1)
                    )
                    time_logs[slot] = min(max(moved, LEAST_TIME_LOG), GREATEST_TIME_LOG)
            seen += 1
        value = centres[now] + margins[now] * np.exp(logs[now % 4] + time_logs[now % DAY])
        value = cap[now] if value > cap[now] else value
        values[now] = floor[now] if value < floor[now] else value


@compiled
def _seen(known: Integers, start: int) -> int:
    """How many intervals were learned from before `start`."""
    return int(known[start - 1]) if start else 0


@compiled
def _nearby(slot: int, offset: int) -> int:
    """A negative index wraps, so the day's last slot is next to its first."""
    return slot + offset - DAY if slot + offset >= DAY else slot + offset
