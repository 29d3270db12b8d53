"""The simplex method for quantile regression, after Barrodale and Roberts.

An optimal curve with p coefficients passes through p sample points, its basis. Each step frees one
of them and moves the curve until the loss stops falling. A basis slot may also be loose: it pins
the curve at a place that is no sample point, and is the first to be freed.
"""

from typing import NamedTuple, Self

import numpy as np

from weim_rse.uncertainty.compiled import Floats, Integers, kernel, larger, places

# A basis slot holds a point's place in the sample, or one of these. A slot is redundant where its
# regressor is a combination of the others, so that no point can take it.
LOOSE, REDUNDANT = -1, -2

# How a descent ends: at the only optimum, at one that rounding leaves in doubt, or nowhere.
CERTAIN, DOUBTFUL, STUCK = 0, 1, 2

ROUNDING = 4 * float(np.finfo(np.float64).eps)
# A point closer than this counts as just above the curve.
_TOUCHING = 1e-20
_STILL = np.float32(0)


class Space(NamedTuple):
    """One problem, and room to solve it. A problem has `count` points and `size` coefficients."""

    # A row per coefficient, the constant first, and the values to fit. All within -1 and 1.
    design: Floats
    target: Floats
    basis: Integers
    # A row per basis slot: its regressors, and then its target.
    corner: Floats
    solved: Floats
    vector: Floats
    residual: Floats
    step: Floats
    speed: np.ndarray
    is_caught: np.ndarray
    caught_words: np.ndarray
    order: Integers

    @classmethod
    def holding(cls, count: int, size: int) -> Self:
        room = 64 * (count // 64 + 2)
        is_caught = np.zeros(room, np.uint8)
        return cls(
            design=np.ones((size + 1, room)),
            target=np.empty(room),
            basis=np.empty(size, np.int64),
            corner=np.empty((size, size + 2)),
            solved=np.empty((size, 2 * size + 1)),
            vector=np.empty(size),
            residual=np.empty(room),
            step=np.empty(room),
            speed=np.empty(room, np.float32),
            is_caught=is_caught,
            caught_words=is_caught.view(np.uint64),
            order=np.empty(room, np.int64),
        )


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
def _survey(space: Space, count: int, size: int, quantile: float) -> float:
    """Find the residuals of the curve in `vector`, and return the least in size.

    `vector` is left holding each coefficient's pull: how fast the loss falls as it rises. The
    constant and two regressors, which is the usual case, take one pass.
    """
    design, target, residual, vector = space.design, space.target, space.residual, space.vector
    for k in range(3, size):
        weight = vector[k]
        for i in places(count):
            space.step[i] = target[i] - weight * design[k, i]
        target = space.step
    constant, first, second = vector[0], vector[1], vector[2] if size > 2 else 0.0
    nearest, pull_0, pull_1, pull_2 = -1e30, 0.0, 0.0, 0.0
    for i in places(count):
        one, two = design[1, i], design[2, i]
        residual[i] = gap = target[i] - constant - first * one - second * two
        nearest = larger(nearest, -abs(gap))
        slope = quantile - 1 if gap < 0 else quantile
        pull_0, pull_1, pull_2 = pull_0 + slope, pull_1 + slope * one, pull_2 + slope * two
    vector[0], vector[1], vector[2] = pull_0, pull_1, pull_2
    for k in range(3, size):
        pull = 0.0
        for i in places(count):
            pull += design[k, i] * (quantile - 1 if residual[i] < 0 else quantile)
        vector[k] = pull
    return -nearest


@kernel
def _move(design: Floats, count: int, size: int, vector: Floats, step: Floats) -> None:
    """How far the curve moves at each point when its coefficients change by `vector`."""
    constant, first, second = vector[0], vector[1], vector[2] if size > 2 else 0.0
    for i in places(count):
        step[i] = constant + first * design[1, i] + second * design[2, i]
    for k in range(3, size):
        weight = vector[k]
        for i in places(count):
            step[i] += weight * design[k, i]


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
def _gap(residual: float) -> float:
    return residual if abs(residual) > _TOUCHING else _TOUCHING


@kernel
def _entering(space: Space, count: int, need: float, noise: float) -> int:
    """The point at which a moving curve's loss stops falling; REDUNDANT if it meets none.

    The loss falls at the rate `need`, and each point crossed takes its own step off that rate.
    The speed at which that ends is bracketed in single precision, by vectorised passes, and only
    the few points in the bracket are ranked exactly.
    """
    residual, step, speed, is_caught = space.residual, space.step, space.speed, space.is_caught
    fastest, moving = 0.0, 0
    for i in places(count):
        moved = np.float32(step[i] if abs(step[i]) > noise else 0.0)
        speed[i] = moved / np.float32(_gap(residual[i]))
        fastest = larger(fastest, np.float64(speed[i]))
        moving += speed[i] > 0
    if not moving:
        return REDUNDANT
    # The points faster than `high` are too few, and those faster than `low` are enough.
    low, high, passed, passed_weight, held = _STILL, np.float32(fastest), 0, 0.0, moving
    widening = 8.0
    while held - passed > 12 and high > 1.001 * low + 1e-30:
        cut = np.float32(np.sqrt(np.float64(low) * high) if low > 0 else high / widening)
        widening *= 1 if low > 0 else 4
        weight, beyond = 0.0, 0
        for i in places(count):
            weight += abs(step[i]) if speed[i] > cut else 0.0
            beyond += speed[i] > cut
        if beyond == moving or (weight >= need and beyond > 0):
            low, held = cut, beyond
        else:
            high, passed, passed_weight = cut, beyond, weight
    for i in places(count):
        is_caught[i] = (speed[i] > low) & (speed[i] <= high)
    found = 0
    for word in range((count + 7) // 8):
        if space.caught_words[word]:
            for i in range(8 * word, min(8 * word + 8, count)):
                if is_caught[i]:
                    residual[i] = step[i] / _gap(residual[i])
                    space.order[found] = i
                    found += 1
    return _weighted_select(space.order, found, residual, step, need - passed_weight)


@kernel
def descend(space: Space, count: int, size: int, quantile: float) -> int:
    """Move the basis and its corner to the least loss."""
    design, target, step, vector = space.design, space.target, space.step, space.vector
    basis, corner, solved = space.basis, space.corner, space.solved
    for _ in range(200 + 50 * size):
        if not interpolate(corner, size, solved):
            return STUCK
        height = 1.0
        for k in range(size):
            vector[k] = solved[k, size]
            height += abs(vector[k])
        # The basis's own points are counted as far above the curve.
        for j in range(size):
            if basis[j] >= 0:
                target[basis[j]] = 1e30
        nearest = _survey(space, count, size, quantile)
        for j in range(size):
            if basis[j] >= 0:
                target[basis[j]] = corner[j, size]

        leaving, steepest, sign, need, reach = -1, 0.0, 0.0, 0.0, 0.0
        is_certain, conditioning = True, 0.0
        for j in range(size):
            pull, norm = 0.0, 0.0
            for k in range(size):
                pull += vector[k] * solved[k, j]
                norm += abs(solved[k, j])
            conditioning += norm
            # A freed point is above the curve if it drops, but below it if it rises.
            rising = pull - 1 if basis[j] >= 0 else pull
            gain = max(rising, -pull)
            noise = ROUNDING * count * norm
            is_certain = is_certain and basis[j] >= 0 and gain < -1000 * noise
            merit = 1e30 if basis[j] == LOOSE else gain if gain > noise and basis[j] >= 0 else 0.0
            if merit > steepest:
                leaving, steepest, need, reach = j, merit, gain, norm
                sign = 1.0 if rising > -pull else -1.0

        if leaving < 0:
            is_clear = nearest > ROUNDING * conditioning * height
            return CERTAIN if is_certain and is_clear else DOUBTFUL

        for k in range(size):
            vector[k] = sign * solved[k, leaving]
        _move(design, count, size, vector, step)
        for j in range(size):
            if basis[j] >= 0:
                step[basis[j]] = 0.0
        point = _entering(space, count, need, 1e-12 * reach)
        basis[leaving] = point
        if point >= 0:
            for k in range(size):
                corner[leaving, k] = design[k, point]
            corner[leaving, size] = target[point]
    return STUCK
