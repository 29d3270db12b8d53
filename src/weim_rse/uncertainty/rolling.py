"""Exact quantile curves for a series of samples, each started from the one before.

The start never changes the answer. Ties are broken before solving: the targets are jittered by a
billionth of their size, and the quantile is tilted outwards by as much. Both only choose the basis;
the curve goes through the true points. A warm result stands only if it is certainly the one
optimum. Otherwise the sample is solved again from nothing.
"""

import numpy as np

from weim_rse.uncertainty.compiled import Floats, Integers, kernel
from weim_rse.uncertainty.simplex import CERTAIN, LOOSE, STUCK, TARGET, descend, interpolate

TIE_BREAK = 1e-9

# Columns of a regressor's scaling.
CENTRE, INVERSE_RADIUS, DEGREE = 0, 1, 2


@kernel
def measure(x: Floats, degree: int) -> tuple[float, float, int]:
    """The centre and inverse radius of x, and the degree that its distinct values can carry.

    Values that differ by no more than rounding could make them count as one.
    """
    low, high = x[0], x[0]
    for i in range(len(x)):
        low = x[i] if x[i] < low else low
        high = x[i] if x[i] > high else high
    largest = max(abs(low), abs(high))
    if degree == 0 or high - low <= 1e-6 * largest + 1e-9:
        return 0.0, 0.0, 0
    inside, edge = 0, 1e-7 * (high - low) + 1e-12 * largest
    for i in range(len(x)):
        inside += (x[i] > low + edge) & (x[i] < high - edge)
    return (low + high) / 2, 2 / (high - low), degree if inside else 1


@kernel
def _lay_out(x: Floats, start: int, stop: int, degree: int, scaling: Floats, design: Floats) -> int:
    """Fill the design with the powers of each scaled regressor. Return how many rows it has."""
    size = 1
    for r in range(len(x)):
        own = x[r, start:stop]
        centre, inverse, carried = measure(own, degree)
        scaling[r, CENTRE], scaling[r, INVERSE_RADIUS], scaling[r, DEGREE] = (
            centre,
            inverse,
            carried,
        )
        if carried:
            first, second = design[size], design[size + 1]
            for i in range(len(own)):
                scaled = (own[i] - centre) * inverse
                first[i], second[i] = scaled, scaled * scaled
            size += carried
    return size


@kernel
def _pin(x: Floats, place: int, target: float, scaling: Floats, row: Floats) -> None:
    """Fill a row of the corner with the point at this place of x."""
    row[0], size = 1.0, 1
    for r in range(len(x)):
        scaled = (x[r, place] - scaling[r, CENTRE]) * scaling[r, INVERSE_RADIUS]
        row[size], row[size + 1] = scaled, scaled * scaled
        size += int(scaling[r, DEGREE])
    row[size] = target


@kernel
def _find(rows: Integers, start: int, stop: int, row: int) -> int:
    """The place of a row in a sample, whose rows ascend; LOOSE if it has left."""
    low, high = start, stop
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if rows[middle] < row else (low, middle)
    return low - start if low < stop and rows[low] == row else LOOSE


@kernel
def _unscale(solved: Floats, size: int, scale: float, scaling: Floats, out: Floats) -> None:
    """Turn coefficients of the scaled regressors into those of the regressors as given."""
    out[0], k = solved[0, size] * scale, 1
    for r in range(len(scaling)):
        centre, inverse, degree = scaling[r, CENTRE], scaling[r, INVERSE_RADIUS], scaling[r, DEGREE]
        linear = solved[k, size] * scale * inverse if degree > 0 else 0.0
        quadratic = solved[k + 1, size] * scale * inverse * inverse if degree > 1 else 0.0
        out[0] += centre * (quadratic * centre - linear)
        out[1 + 2 * r], out[2 + 2 * r] = linear - 2 * quadratic * centre, quadratic
        k += int(degree)


@kernel
def solve_samples(
    x: Floats,
    y: Floats,
    rows: Integers,
    offsets: Integers,
    quantile: float,
    degree: int,
    jitter: Floats,
    coefficients: Floats,
    degrees: Integers,
) -> bool:
    """Fill each sample's coefficients and degrees, unless no regressor varies. False on failure."""
    most = 1 + 2 * len(x)
    design, scratch = np.ones((most + 1, len(jitter))), np.empty((4, len(jitter)))
    corner, solved = np.empty((most, most + 2)), np.empty((most + 1, 2 * most + 1))
    scaling, order = np.empty((len(x), 3)), np.empty(len(jitter), np.int64)
    basis, last_places = np.empty(most, np.int64), np.empty(most, np.int64)
    target, last_size = scratch[TARGET], 0
    tilted = quantile + (TIE_BREAK if quantile >= 0.5 else -TIE_BREAK) * min(1, 100 * quantile)

    for sample in range(len(offsets) - 1):
        start, stop = offsets[sample], offsets[sample + 1]
        own, count = y[start:stop], stop - start
        size = _lay_out(x, start, stop, degree, scaling, design)
        for r in range(len(x)):
            degrees[sample, r] = int(scaling[r, DEGREE])
        if size == 1:
            continue
        scale = 0.0
        for i in range(count):
            scale = abs(own[i]) if abs(own[i]) > scale else scale
        if scale < 1e-200:
            continue
        shrink = 1 / scale

        # Attempt 0 is warm. Later ones start from nothing, with more jitter each time one sticks.
        outcome, shake = STUCK, TIE_BREAK
        for attempt in range(0 if size == last_size else 1, 6):
            for i in range(count):
                target[i] = own[i] * shrink + shake * jitter[i]
            for j in range(size):
                if attempt == 0:
                    basis[j] = _find(rows, start, stop, rows[last_places[j]])
                    place = start + basis[j] if basis[j] >= 0 else last_places[j]
                    height = target[basis[j]] if basis[j] >= 0 else y[place] * shrink
                    _pin(x, place, height, scaling, corner[j])
                else:
                    basis[j] = LOOSE
                    for k in range(size + 1):
                        corner[j, k] = 1.0 if j == k else 0.0
            outcome = descend(design, count, size, tilted, basis, corner, solved, scratch, order)
            if outcome == CERTAIN or (attempt > 0 and outcome != STUCK):
                break
            shake *= 10 if attempt else 1
        if outcome == STUCK:
            return False

        last_size = size
        for j in range(size):
            # The same points in the same order give the same bits, however they were reached.
            if outcome == CERTAIN:
                for k in range(j + 1, size):
                    basis[j], basis[k] = min(basis[j], basis[k]), max(basis[j], basis[k])
            if basis[j] >= 0:
                last_places[j] = start + basis[j]
                _pin(x, last_places[j], own[basis[j]] * shrink, scaling, corner[j])
            else:
                last_size = 0
        if not interpolate(corner, size, solved):
            return False
        _unscale(solved, size, scale, scaling, coefficients[sample])
    return True


@kernel
def score_samples(
    x: Floats, y: Floats, offsets: Integers, quantile: float, coefficients: Floats, fitted: Floats
) -> Floats:
    """Fill in each point's fitted value, and return each sample's mean pinball loss."""
    losses = np.empty(len(offsets) - 1)
    for sample in range(len(losses)):
        start, stop = offsets[sample], offsets[sample + 1]
        own, curve, intercept = y[start:stop], fitted[start:stop], coefficients[sample, 0]
        for i in range(len(own)):
            curve[i] = intercept
        for r in range(len(x)):
            at = x[r, start:stop]
            linear, quadratic = coefficients[sample, 1 + 2 * r], coefficients[sample, 2 + 2 * r]
            for i in range(len(own)):
                curve[i] += at[i] * (linear + at[i] * quadratic)
        total = 0.0
        for i in range(len(own)):
            miss = own[i] - curve[i]
            total += miss * (quantile - 1 if miss < 0 else quantile)
        losses[sample] = total / len(own)
    return losses
