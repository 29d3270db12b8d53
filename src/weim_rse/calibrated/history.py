"""What a run knows of the past when it looks at each interval."""

from dataclasses import dataclass, field

import numpy as np

from weim_rse.calibrated.learners import Integers, daily_mean, fading_peak, running_mean
from weim_rse.calibrated.resume import DAY, Floats, Learned


def known_intervals(count: int, notice_minutes: int) -> Integers:
    """For intervals counted from the top of an hour: how many have ended at each one's notice."""
    hour_minutes = np.arange(count, dtype=np.int64) // 4 * 60
    return np.maximum((hour_minutes - notice_minutes) // 15, 0)


@dataclass(frozen=True)
class History:
    """The method's only ways to look at other intervals. A value that is not known is NaN."""

    known: Integers
    slots: Integers
    day_kinds: Integers
    learned: Learned = field(default_factory=Learned)

    def last(self, values: Floats) -> Floats:
        """The value of the last interval to have ended."""
        return np.where(self.known > 0, values[self.known - 1], np.nan)

    def recent(self, values: Floats, hours: float) -> Floats:
        """The mean over about so many of the last hours."""
        return running_mean(values, self.known, 1 / (4 * hours), self.learned)

    def usual(self, values: Floats, days: float, reach: int = 0, by_kind: bool = False) -> Floats:
        """The mean at this time of day, `reach` intervals either way, over about so many days."""
        kinds = self.day_kinds if by_kind else np.zeros(len(values), np.int64)
        return daily_mean(values, self.known, self.slots, kinds, 1 / days, reach, self.learned)

    def daily_peak(self, values: Floats, days: float, reach: int = 0) -> Floats:
        """The most that this time of day has reached, fading over about so many days."""
        return fading_peak(values, self.known, self.slots, 1 / days, reach, self.learned)

    def peak(self, values: Floats, days: float) -> Floats:
        """The most that any time of day has reached, fading over about so many days."""
        slots = np.zeros(len(values), np.int64)
        return fading_peak(values, self.known, slots, 1 / (DAY * days), 0, self.learned)

    def count(self, is_present: np.ndarray, intervals: int) -> Integers:
        """How many of the last so many intervals to have ended are present."""
        totals = np.concatenate([[0], np.cumsum(is_present)])
        counts: Integers = totals[self.known] - totals[np.maximum(self.known - intervals, 0)]
        return counts
