"""Which past days make up a trade date's sample. Days are numbered along the sample calendar."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Any, Self

import numpy as np

from weim_rse.errors import WeimError
from weim_rse.uncertainty.compiled import Integers
from weim_rse.uncertainty.settings import RULES, Settings, require_choice

# A window is its runs of consecutive days: a row of first days, and a row of days just after.
Window = Integers

# A dbt model's `ref`: a DuckDB relation.
Relation = Any


@dataclass(frozen=True)
class Part:
    """A row of the seed `sample_schemes`."""

    sample_scheme: str
    day_type: str
    forward_from_days_back: int | None
    days: int
    is_same_type_only: bool
    counts_calendar_days: bool
    pools_errors: bool


@dataclass(frozen=True)
class Calendar:
    first_date: date
    is_weekend: np.ndarray
    # 23, 24 or 25.
    day_hours: Integers
    parts: Sequence[Part]
    # The rules of each trade date that the inputs touch.
    rules: Mapping[int, Settings]
    _windows: dict[tuple[int, str, int], Window] = field(default_factory=dict, repr=False)
    # The areas whose solar or wind begins on each day, having counted as zero until then.
    restarts: Mapping[int, Collection[str]] = field(default_factory=dict)

    @classmethod
    def read(cls, days: Relation, schemes: Relation) -> Self:
        """From `int_sample_calendar` and `sample_schemes`."""
        parts = [Part(**row) for row in schemes.to_arrow_table().to_pylist()]
        pooled = {part.sample_scheme: part.pools_errors for part in parts}
        columns = ("trade_date", "day_type = 'weekend'", "day_hours", *RULES)
        rows = days.order("trade_date").select(", ".join(columns)).fetchall()
        restarts = []
        if "restarted_areas" in days.columns:
            listed = days.filter("restarted_areas is not null")
            restarts = listed.select("trade_date, restarted_areas").fetchall()
        distinct = {}
        for values in {row[3:] for row in rows if row[3] is not None}:
            require_choice("sample_scheme", values[0], pooled)
            named = dict(zip(RULES, values, strict=True))
            distinct[values] = Settings(**named, pools_errors=pooled[values[0]])
        return cls(
            rows[0][0] if rows else date.min,
            np.array([row[1] for row in rows], bool),
            np.array([row[2] for row in rows], np.int64),
            parts,
            {day: distinct[row[3:]] for day, row in enumerate(rows) if row[3] is not None},
            restarts={(day - rows[0][0]).days: areas for day, areas in restarts},
        )

    def __len__(self) -> int:
        return len(self.is_weekend)

    @property
    def reach(self) -> int:
        """The most days that a fit looks back. A season is counted from the quarter's start."""
        return min(self.rules, default=0) + 92

    @property
    def day_sql(self) -> str:
        """SQL for the number of a row's trade date."""
        return f"(trade_date - date '{self.first_date}')"

    def dates(self, days: Integers) -> np.ndarray:
        return np.asarray(np.datetime64(self.first_date) + days)

    def date_of(self, day: int) -> date:
        return self.first_date + timedelta(day)

    def quarter_start(self, day: int) -> int:
        own = self.date_of(day)
        return (date(own.year, own.month - (own.month - 1) % 3, 1) - self.first_date).days

    def window(self, day: int, settings: Settings) -> Window:
        key = (day, settings.sample_scheme, settings.sample_lag_days)
        if key not in self._windows:
            self._windows[key] = self._window(*key)
        return self._windows[key]

    def season(self, day: int, settings: Settings) -> Window:
        """The days before the quarter that set its seasonal threshold."""
        start = self.quarter_start(day)
        return np.array([[max(start - settings.seasonal_days, 0)], [start]])

    def first_usable(self, day: int, baa: str, members: Collection[str] = ()) -> int:
        """An assumed zero is not an error of zero, so days before a series began leave a sample.

        With `members`, only their series count, of those that restart the footprint `baa`.
        """
        begun = (
            first
            for first, areas in self.restarts.items()
            if first <= day and baa in areas and (not members or {*members} & {*areas})
        )
        return max(begun, default=0)

    def capacity(self, window: Window) -> Integers:
        """How many intervals a whole window holds of each clock hour."""
        lengths = np.concatenate([self.day_hours[first:stop] for first, stop in window.T])
        hours = np.full(24, len(lengths))
        hours[1] += np.count_nonzero(lengths == 25)
        hours[2] -= np.count_nonzero(lengths == 23)
        return 4 * hours

    def _window(self, day: int, scheme: str, lag: int) -> Window:
        day_type = "weekend" if self.is_weekend[day] else "weekday"
        newest, chosen = day - lag, [np.empty(0, np.int64)]
        for part in self.parts:
            if part.sample_scheme != scheme or part.day_type not in ("any", day_type):
                continue
            # Counting days of one type never needs more than a week for each.
            reach = part.days * (1 if part.counts_calendar_days else 7)
            if part.forward_from_days_back is None:
                days = np.arange(newest, newest - reach, -1)
            else:
                days = np.arange(reach) + day - part.forward_from_days_back
            days = days[(days >= 0) & (days <= newest)]
            if part.is_same_type_only:
                days = days[self.is_weekend[days] == self.is_weekend[day]]
            chosen.append(days[: part.days])
        days = np.unique(np.concatenate(chosen))
        if not len(days):
            raise WeimError(f"The sampling scheme {scheme} gives a {day_type} no sample days.")
        breaks = np.flatnonzero(np.diff(days) > 1)
        return np.array([days[np.r_[0, breaks + 1]], days[np.r_[breaks, -1]] + 1])
