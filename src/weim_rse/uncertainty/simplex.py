"""The simplex method for quantile regression, after Barrodale and Roberts.

An optimal curve with p coefficients passes through p sample points, its basis. Each step frees one
of them and moves the curve until the loss stops falling. A basis slot may also be loose: it pins
the curve at a place that is no sample point, and is the first to be freed.
"""

import numpy as np

from weim_rse.uncertainty.compiled import Floats, Integers, kernel

# A basis slot holds a point's place in the sample, or one of these. A slot is redundant where its
# regressor is a combination of the others, so that no point can take it.
LOOSE, REDUNDANT = -1, -2

# How a descent ends: at the only optimum, at one that rounding leaves in doubt, or nowhere.
CERTAIN, DOUBTFUL, STUCK = 0, 1, 2

# Rows of the scratch space.
TARGET, RESIDUAL, STEP, SPEED = 0, 1, 2, 3

ROUNDING = 4 * float(np.finfo(np.float64).eps)


@kernel
def interpolate(corner: Floats, size: int, solved: Floats) -> bool:
    """Solve for the curve through the basis, whose regressors and target are `corner`'s rows.

    `solved` receives the basis's inverse, and then a column of coefficients. False if singular.
    """
    wide = size + 1
    for i in range(size):
        for j in range(size):
            solved[i, j] = 1.0 if i == j else 0.0
            solved[i, wide + j] = corner[i, j]
        solved[i, size] = corner[i, size]
    for k in range(size):
        best = k
        for i in range(k + 1, size):
            if abs(solved[i, wide + k]) > abs(solved[best, wide + k]):
                best = i
        pivot = solved[best, wide + k]
        if abs(pivot) < 1e-14:
            return False
        for j in range(wide + size):
            value = solved[best, j] / pivot
            solved[best, j] = solved[k, j]
            solved[k, j] = value
        for i in range(size):
            factor = solved[i, wide + k]
            if i != k:
                for j in range(wide + size):
                    solved[i, j] -= factor * solved[k, j]
    return True


@kernel
def _combine(design: Floats, count: int, size: int, weights: Floats, out: Floats) -> None:
    """The regressors' weighted sum at each point. The first regressor is the constant."""
    constant, first = weights[0], weights[1]
    for i in range(count):
        out[i] = constant + first * design[1, i]
    for k in range(2, size):
        weight = weights[k]
        for i in range(count):
            out[i] += weight * design[k, i]


@kernel
def _weighted_select(order: Integers, count: int, speed: Floats, step: Floats, need: float) -> int:
    """Taking the points fastest first, the one at which their steps add up to `need`."""
    low, high = 0, count
    while True:
        chosen = order[(low + high) // 2]
        faster, slower, i = low, high, low
        ahead, level = 0.0, 0.0
        while i < slower:
            point = order[i]
            if speed[point] > speed[chosen]:
                ahead += abs(step[point])
                order[i], order[faster] = order[faster], point
                faster += 1
                i += 1
            elif speed[point] < speed[chosen]:
                slower -= 1
                order[i], order[slower] = order[slower], point
            else:
                level += abs(step[point])
                i += 1
        if faster > low and ahead >= need:
            high = faster
        elif slower == high or ahead + level >= need:
            return int(chosen)
        else:
            need -= ahead + level
            low = slower


@kernel
def _entering(scratch: Floats, order: Integers, count: int, need: float, noise: float) -> int:
    """The point at which a moving curve's loss stops falling; REDUNDANT if it meets none.

    The loss falls at the rate `need`, and each point crossed takes its own step off that rate.
    """
    residual, step, speed = scratch[RESIDUAL], scratch[STEP], scratch[SPEED]
    cut = 0.0
    for i in range(count):
        gap = residual[i] if residual[i] != 0 else 1e-30
        value = step[i] / gap if abs(step[i]) > noise else 0.0
        speed[i] = value
        cut = value if value > cut else cut
    if cut == 0:
        return REDUNDANT
    # Few points are crossed as a rule, so widen a net around the curve until it holds enough.
    widening = 4.0
    while cut > 0:
        cut = cut / widening if widening < 1e9 else 0.0
        widening *= 2
        caught = 0.0
        for i in range(count):
            caught += abs(step[i]) * (speed[i] > cut)
        if caught >= need:
            break
    found = 0
    for i in range(count):
        if speed[i] > cut:
            order[found] = i
            found += 1
    return _weighted_select(order, found, speed, step, need)


@kernel
def _pull(design: Floats, residual: Floats, count: int, k: int, quantile: float) -> float:
    """How fast the loss falls as coefficient k rises."""
    total = 0.0
    for i in range(count):
        total += design[k, i] * (quantile - 1 if residual[i] < 0 else quantile)
    return total


@kernel
def descend(
    design: Floats,
    count: int,
    size: int,
    quantile: float,
    basis: Integers,
    corner: Floats,
    solved: Floats,
    scratch: Floats,
    order: Integers,
) -> int:
    """Move `basis` and `corner` to the least loss, for regressors and targets within -1 and 1."""
    target, residual, step = scratch[TARGET], scratch[RESIDUAL], scratch[STEP]
    vector = solved[len(solved) - 1]
    for _ in range(200 + 50 * size):
        if not interpolate(corner, size, solved):
            return STUCK
        height = 1.0
        for k in range(size):
            vector[k] = solved[k, size]
            height += abs(vector[k])
        _combine(design, count, size, vector, residual)
        for i in range(count):
            residual[i] = target[i] - residual[i]
        for j in range(size):
            if basis[j] >= 0:
                residual[basis[j]] = 1e30
        for k in range(size):
            vector[k] = _pull(design, residual, count, k, quantile)

        leaving, steepest, sign, need, reach = -1, 0.0, 0.0, 0.0, 0.0
        is_certain, conditioning = True, 0.0
        for j in range(size):
            pull, norm = 0.0, 0.0
            for k in range(size):
                pull += vector[k] * solved[k, j]
                norm += abs(solved[k, j])
            conditioning += norm
            # The pull counts a basis point as above the curve, which it is once the curve drops.
            rising = pull - 1 if basis[j] >= 0 else pull
            gain = max(rising, -pull)
            noise = ROUNDING * count * norm
            is_certain = is_certain and basis[j] >= 0 and gain < -1000 * noise
            merit = 1e30 if basis[j] == LOOSE else gain if gain > noise and basis[j] >= 0 else 0.0
            if merit > steepest:
                leaving, steepest, need, reach = j, merit, gain, norm
                sign = 1.0 if rising > -pull else -1.0

        if leaving < 0:
            close, margin = 0, ROUNDING * conditioning * height
            for i in range(count):
                close += abs(residual[i]) <= margin
            return CERTAIN if is_certain and close == 0 else DOUBTFUL

        for k in range(size):
            vector[k] = sign * solved[k, leaving]
        _combine(design, count, size, vector, step)
        for j in range(size):
            if basis[j] >= 0:
                step[basis[j]] = 0.0
        point = _entering(scratch, order, count, need, 1e-12 * reach)
        basis[leaving] = point
        if point >= 0:
            for k in range(size):
                corner[leaving, k] = design[k, point]
            corner[leaving, size] = target[point]
    return STUCK
