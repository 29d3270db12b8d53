"""Which trade dates' fits rest on a flawed day: one in their sample, or in their season."""

from collections.abc import Iterable, Mapping

import numpy as np

from weim_rse.uncertainty.windows import Calendar, Relation

# Columns of `int_sample_days`.
FLAWS = ("is_proxy", "lacks_renewables")


def flawed_days(sample_days: Relation, calendar: Calendar) -> Mapping[str, np.ndarray]:
    """For each area, a row per day of the calendar and a column per flaw."""
    found: dict[str, np.ndarray] = {}
    rows = sample_days.filter(" or ".join(FLAWS))
    for baa, day, *flaws in rows.select(f"baa, {calendar.day_sql}, {', '.join(FLAWS)}").fetchall():
        if baa not in found:
            found[baa] = np.zeros((len(calendar), len(FLAWS)), bool)
        found[baa][day] = flaws
    return found


def inherited(
    flawed: np.ndarray | None, days: Iterable[int], calendar: Calendar, baa: str = ""
) -> np.ndarray:
    """A row per trade date: whether any day that its fits read has each flaw."""
    before = np.zeros((len(calendar) + 1, len(FLAWS)), np.int64)
    if flawed is not None:
        before[1:] = flawed.cumsum(axis=0)

    def reaches(day: int) -> np.ndarray:
        rules = calendar.rules[day]
        runs = np.hstack([calendar.window(day, rules), calendar.season(day, rules)])
        firsts, stops = np.maximum(runs, calendar.first_usable(day, baa))
        return np.asarray((before[stops] > before[firsts]).any(axis=0))

    return np.array([reaches(day) for day in days])
