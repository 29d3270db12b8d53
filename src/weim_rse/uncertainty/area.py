"""Every fit of one area: each trade date, clock hour and direction."""

from collections.abc import Iterator, Mapping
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
    cache: FitCache = NO_CACHE

    def table(self) -> pa.Table:
        days = sorted(self.days)
        windows = [self.calendar.window(day, self.days[day]) for day in days]

        def keys() -> Iterator[bytes]:
            for day, window in zip(days, windows, strict=True):
                yield self._key(day, self.days[day], window)

        fits = self.cache.fetch(
            self.baa, keys, len(days), lambda places: self._fit([days[p] for p in places])
        )
        capacity = np.array([self.calendar.capacity(window) for window in windows])
        day, hour, side = np.indices(fits.shape[:3]).reshape(3, -1)
        rows = fits.reshape(len(day), -1)
        return pa.table(
            {
                "baa": labels([self.baa], np.zeros_like(day)),
                "trade_date": self.calendar.dates(np.array(days)[day]),
                "clock_hour": (hour + 1).astype(np.int32),
                "direction": labels(DIRECTIONS, side),
                "window_intervals": capacity[day, hour],
                "seasonal_threshold_mw": nullable(self._seasonal(days)[day, side]),
                **named_columns(engine.columns(self.days[days[0]]), rows),
            }
        )

    def _key(self, day: int, settings: Settings, window: Window) -> bytes:
        return f"{self.calendar.date_of(day)}{settings}".encode() + self.history.digest(window)

    def _fit(self, days: list[int]) -> Floats:
        width = len(engine.columns(self.days[days[0]]))
        fits = np.empty((len(days), 24, len(DIRECTIONS), width))
        for settings, places in grouped([self.days[day] for day in days]).items():
            windows = {place: self.calendar.window(days[place], settings) for place in places}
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

    def _seasonal(self, days: list[int]) -> Floats:
        """Each day's seasonal threshold in each direction: the greatest over the hours."""
        return self._by_quarter(season_name(self.baa), {day: self.days[day] for day in days})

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
            caps[is_capped] = self._by_quarter(cap_name(self.baa), rules)
        return caps

    def _by_quarter(self, name: str, days: Mapping[int, Settings]) -> Floats:
        seasons = grouped([(self.calendar.quarter_start(day), own) for day, own in days.items()])
        plans = [(self.calendar.season(*season), season[1]) for season in seasons]

        def ceilings(window: Window, settings: Settings) -> list[float]:
            samples = self.history.samples(np.arange(24), [window] * 24)
            values = self.history.values
            hourly = [engine.hourly_ceiling(samples, values, settings, way) for way in DIRECTIONS]
            return list(np.fmax.reduce(hourly, axis=1))

        found = self.cache.fetch(
            name,
            lambda: (self._key(int(window[1, 0]), own, window) for window, own in plans),
            len(plans),
            lambda places: np.array([ceilings(*plans[place]) for place in places]),
        )
        thresholds = np.empty((len(days), len(DIRECTIONS)))
        for places, own in zip(seasons.values(), found, strict=True):
            thresholds[places] = own
        return thresholds


def season_name(baa: str) -> str:
    return f"{baa} seasons"


def cap_name(baa: str) -> str:
    return f"{baa} caps"
