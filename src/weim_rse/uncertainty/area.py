"""Every fit of one area: each trade date, clock hour and direction."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from weim_rse.uncertainty import engine
from weim_rse.uncertainty.cache import NO_CACHE, FitCache
from weim_rse.uncertainty.compiled import Floats
from weim_rse.uncertainty.history import History
from weim_rse.uncertainty.samples import batches, grouped
from weim_rse.uncertainty.settings import DIRECTIONS, Settings
from weim_rse.uncertainty.tables import labels, named_columns, nullable
from weim_rse.uncertainty.windows import Calendar, Window


@dataclass(frozen=True)
class AreaFits:
    """All that is needed to fit an area, so that it can be sent to another machine."""

    baa: str
    history: History
    calendar: Calendar
    # The days to fit, each with its settings.
    days: Mapping[int, Settings]
    # Released, and no longer used.
    cache: FitCache = NO_CACHE

    def sample(self, day: int) -> Window:
        """The days of the trade date's sample window that the area can use."""
        return self._usable(self.calendar.window(day, self.days[day]), day)

    def table(self) -> pa.Table:
        days = sorted(self.days)
        fits = self._fit(days)
        capacity = np.array(
            [self.calendar.capacity(self.calendar.window(day, self.days[day])) for day in days]
        )
        day, hour, side = np.indices(fits.shape[:3]).reshape(3, -1)
        rows = fits.reshape(len(day), -1)
        seasons = self._by_quarter({day: self.days[day] for day in days})
        season_pct = self._season_pct(days)[day]
        return pa.table(
            {
                "baa": labels([self.baa], np.zeros_like(day)),
                "trade_date": self.calendar.dates(np.array(days)[day]),
                "clock_hour": (hour + 1).astype(np.int32),
                "direction": labels(DIRECTIONS, side),
                "window_intervals": capacity[day, hour],
                "season_pct": season_pct,
                # A copy of the dbt project from an earlier release reads this.
                "has_gap": (rows[:, 0] < capacity[day, hour]) | (season_pct < 100),
                "seasonal_threshold_mw": nullable(seasons[day, side]),
                **named_columns(engine.columns(self.days[days[0]]), rows),
            }
        )

    def _usable(self, window: Window, day: int) -> Window:
        return np.maximum(window, self.calendar.first_usable(day, self.baa))

    def _season_pct(self, days: list[int]) -> Floats:
        """The share of each day's season that is present."""
        seasons = [self.calendar.season(day, self.days[day]) for day in days]
        present = [
            self.history.intervals(self._usable(*own)) for own in zip(seasons, days, strict=True)
        ]
        whole = [self.calendar.capacity(season).sum() for season in seasons]
        return 100 * np.array(present, float) / np.maximum(whole, 1)

    def _fit(self, days: list[int]) -> Floats:
        width = len(engine.columns(self.days[days[0]]))
        fits = np.empty((len(days), 24, len(DIRECTIONS), width))
        for settings, places in grouped([self.days[day] for day in days]).items():
            windows = {place: self.sample(days[place]) for place in places}
            # A fit starts from the one before, so neighbours should share most of their points.
            if any(window.shape[1] > 2 for window in windows.values()):
                places.sort(key=lambda place: bool(self.calendar.is_weekend[days[place]]))
            hours, ordered = np.repeat(np.arange(24), len(places)), np.tile(places, 24)
            for batch in batches(len(hours)):
                own = [windows[place] for place in ordered[batch].tolist()]
                samples = self.history.samples(hours[batch], own)
                for side, direction in enumerate(DIRECTIONS):
                    found = engine.fit(samples, self.history.values, settings, direction)
                    fits[ordered[batch], hours[batch], side] = found
        return fits

    def histogram_caps(self) -> Floats:
        """The histogram's own cap on each day, found as the seasonal threshold is. NaN is none."""
        rules = {
            day: replace(own, threshold_pct=own.histogram_cap_pct, seasonal_method="histogram")
            for day, own in sorted(self.days.items())
            if own.histogram_cap_pct < 100
        }
        caps = np.full((len(self.days), len(DIRECTIONS)), np.nan)
        if rules:
            is_capped = np.isin(sorted(self.days), list(rules))
            caps[is_capped] = self._by_quarter(rules)
        return caps

    def _by_quarter(self, days: Mapping[int, Settings]) -> Floats:
        """Each day's seasonal threshold in each direction: the greatest over the hours."""
        seasons = grouped(
            (self.calendar.quarter_start(day), self.calendar.first_usable(day, self.baa), own)
            for day, own in days.items()
        )
        thresholds, values = np.empty((len(days), len(DIRECTIONS))), self.history.values
        for (start, first, settings), places in seasons.items():
            window = np.maximum(self.calendar.season(start, settings), first)
            samples = self.history.samples(np.arange(24), [window] * 24)
            hourly = [engine.hourly_ceiling(samples, values, settings, way) for way in DIRECTIONS]
            thresholds[places] = np.fmax.reduce(hourly, axis=1)
        return thresholds
