"""Plants the failures: short spells, mostly on the ramps, often cured by the final run."""

import numpy as np

from weim_rse.demo.clock import Array, Clock, seeded
from weim_rse.demo.profiles import Profile

RUNS = ("T-75", "T-55", "T-40")
CHECKS = (("flexibility", "up"), ("capacity", "up"), ("flexibility", "down"), ("capacity", "down"))

EASY, CLOSE, SHORT = 0, 1, 2

# By run, test and direction: EASY, CLOSE or SHORT for each 15-minute interval.
Stress = dict[tuple[str, str, str], Array]


def plant_stress(profile: Profile, clock: Clock, scale: float) -> Stress:
    random = seeded("stress", profile.baa)
    hours = clock.hour[::12]
    months = np.unique(clock.trade_date[::12].astype("datetime64[M]"), return_inverse=True)[1]
    stress: Stress = {}
    for (test, direction), failed_pct in zip(CHECKS, profile.failed_pct, strict=True):
        weight = 0.3 + np.exp(-(((hours - (18 if direction == "up" else 9)) / 2.5) ** 2))
        weight *= random.gamma(2, 0.5, months.max() + 1)[months]
        # A spell averages 2.5 of its hour's 4 intervals.
        chance = scale * failed_pct / 100 * 1.6 * weight / weight.mean()
        final = _spells(random, chance)
        if test == "capacity":
            # A third of the capacity failures coincide with a flexibility failure.
            shared = final & _whole_hours(random, len(hours), 1 / 3)
            for run in RUNS:
                stress[run, "flexibility", direction][shared] = SHORT
        second = (final & _whole_hours(random, len(hours), 0.8)) | _spells(random, chance)
        first = (second & _whole_hours(random, len(hours), 0.8)) | _spells(random, 2 * chance)
        close = _spells(random, 2 * chance)
        for run, short in zip(RUNS, (first, second, final), strict=True):
            stress[run, test, direction] = np.where(short, SHORT, close * CLOSE).astype(np.int8)
    for run in RUNS:
        # An imbalance has one sign, so capacity cannot be short both ways.
        stress[run, "capacity", "down"][stress[run, "capacity", "up"] == SHORT] = EASY
    return stress


def _whole_hours(random: np.random.Generator, hours: int, chance: float | Array) -> Array:
    return np.repeat(random.random(hours) < chance, 4)


def _spells(random: np.random.Generator, chance: Array) -> Array:
    """In some hours, the last one to four intervals."""
    begins = np.repeat(random.integers(0, 4, len(chance)), 4)
    late = np.arange(len(begins)) % 4 >= begins
    return np.asarray(_whole_hours(random, len(chance), chance) & late)
