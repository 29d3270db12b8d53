"""Exact quantile curves for a series of samples, each started from the one before.

The start never changes the answer. Ties are broken before solving: the targets are jittered by a
billionth of their size, and the quantile is tilted outwards by as much. Both only choose the basis;
the curve goes through the true points. A warm result stands only if it is certainly the one
optimum. Otherwise the sample is solved again from nothing.
"""

from typing import Any, NamedTuple

from weim_rse.uncertainty.compiled import Floats, Integers, extremes, kernel, places
from weim_rse.uncertainty.simplex import CERTAIN, LOOSE, STUCK, Space, descend, interpolate

TIE_BREAK = 1e-9

# Columns of a regressor's scaling.
CENTRE, INVERSE_RADIUS, DEGREE = 0, 1, 2


class Curves(NamedTuple):
    """A curve for each sample."""

    # Per sample: the intercept, then each regressor's linear and quadratic coefficients.
    coefficients: Floats
    # Per sample and regressor.
    degrees: Integers
    losses: Floats
    # Per sample point.
    fitted: Floats


@kernel
def measure(x: Floats, degree: int) -> tuple[float, float, int]:
    """The centre and inverse radius of x, and the degree that its distinct values can carry.

    Values that differ by no more than rounding could make them count as one.
    """
    low, high = extremes(x)
    largest = max(abs(low), abs(high))
    if degree == 0 or high - low <= 1e-6 * largest + 1e-9:
        return 0.0, 0.0, 0
    edge, carried = 1e-7 * (high - low) + 1e-12 * largest, 1
    for i in range(len(x)):
        if low + edge < x[i] < high - edge:
            carried = degree
            break
    return (low + high) / 2, 2 / (high - low), carried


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
            for i in places(len(own)):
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
def _solve(
    space: Space,
    x: Floats,
    y: Floats,
    rows: Integers,
    start: int,
    stop: int,
    size: int,
    scale: float,
    quantile: float,
    is_warm: bool,
    jitter: Floats,
    scaling: Floats,
    last_places: Integers,
) -> int:
    """Find one sample's basis. Attempts after the warm one jitter more each time one sticks."""
    basis, corner, target, own = space.basis, space.corner, space.target, y[start:stop]
    shrink, shake = 1 / scale, TIE_BREAK
    for attempt in range(0 if is_warm else 1, 6):
        for i in places(len(own)):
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
        outcome = descend(space, len(own), size, quantile)
        if outcome == CERTAIN or (attempt > 0 and outcome != STUCK):
            return outcome
        shake *= 10 if attempt else 1
    return STUCK


@kernel
def solve_samples(
    x: Floats,
    y: Floats,
    rows: Integers,
    offsets: Integers,
    quantile: float,
    degree: int,
    outputs: tuple[Any, ...],
    room: tuple[Any, ...],
    jitter: Floats,
    scaling: Floats,
    last_places: Integers,
) -> bool:
    """Fill in the curves, keeping the given intercept where no regressor varies."""
    # Plain tuples cross from Python many times faster than named ones.
    curves, space = Curves(*outputs), Space(*room)
    basis, last_size = space.basis, 0
    tilted = quantile + (TIE_BREAK if quantile >= 0.5 else -TIE_BREAK) * min(1, 100 * quantile)
    for sample in range(len(offsets) - 1):
        start, stop = offsets[sample], offsets[sample + 1]
        size = _lay_out(x, start, stop, degree, scaling, space.design)
        for r in range(len(x)):
            curves.degrees[sample, r] = int(scaling[r, DEGREE])
        low, high = extremes(y[start:stop])
        scale = max(-low, high)
        if size > 1 and scale > 1e-200:
            is_warm = size == last_size
            outcome = _solve(
                space,
                x,
                y,
                rows,
                start,
                stop,
                size,
                scale,
                tilted,
                is_warm,
                jitter,
                scaling,
                last_places,
            )
            last_size = size
            for j in range(size):
                # The same points in the same order give the same bits, however they were reached.
                for k in range(j + 1, size if outcome == CERTAIN else 0):
                    basis[j], basis[k] = min(basis[j], basis[k]), max(basis[j], basis[k])
                if basis[j] >= 0:
                    last_places[j] = start + basis[j]
                    _pin(x, last_places[j], y[last_places[j]] / scale, scaling, space.corner[j])
                else:
                    last_size = 0
            if outcome == STUCK or not interpolate(space.corner, size, space.solved):
                return False
            _unscale(space.solved, size, scale, scaling, curves.coefficients[sample])
        score(x, y, offsets, quantile, sample, curves)
    return True


@kernel
def score(
    x: Floats, y: Floats, offsets: Integers, quantile: float, sample: int, curves: Curves
) -> None:
    """Fill in a sample's fitted values and its loss."""
    start, stop = offsets[sample], offsets[sample + 1]
    own, fitted, terms = y[start:stop], curves.fitted[start:stop], curves.coefficients[sample]
    total = 0.0
    for r in range(len(x)):
        at, total = x[r, start:stop], 0.0
        intercept, linear, quadratic = terms[0], terms[1 + 2 * r], terms[2 + 2 * r]
        for i in places(len(own)):
            value = (fitted[i] if r else intercept) + at[i] * (linear + at[i] * quadratic)
            fitted[i], miss = value, own[i] - value
            total += miss * (quantile - 1 if miss < 0 else quantile)
    curves.losses[sample] = total / len(own)
