"""Fits on the summed series of groups of areas, for only the samples that are asked for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from weim_rse.uncertainty import engine
from weim_rse.uncertainty.cache import NO_CACHE, FitCache
from weim_rse.uncertainty.compiled import Floats, Integers, kernel, larger, places
from weim_rse.uncertainty.history import History
from weim_rse.uncertainty.samples import Samples, batches, grouped
from weim_rse.uncertainty.settings import Settings
from weim_rse.uncertainty.windows import Calendar, Window

# What is added up over a group's areas. Megawatts are held as whole milliwatts, so sums are exact.
ADDENDS = (
    *(f"{name}_mw" for name in engine.COMPONENTS),
    *(f"{name}_{place}_mw" for place in (1, 2, 3) for name in engine.COMPONENTS),
)
MILLIWATTS = 1e9
FOOTPRINT = "WEIM"
# Two more rows count the areas that span an interval, and those of them that have a gap in it.
SPANNING, GAPS, DEPTH = len(ADDENDS), len(ADDENDS) + 1, len(ADDENDS) + 2


class Request(NamedTuple):
    # Area codes, joined by commas.
    members: str
    day: int
    direction: str


Stage = Callable[[Samples, Floats, Settings, str], Floats]


@dataclass(frozen=True)
class GroupHour:
    """One clock hour of every area. The history has `DEPTH` rows for each, and then their total."""

    hour: int
    areas: Sequence[str]
    history: History
    calendar: Calendar
    # Released, and no longer used.
    store: FitCache = NO_CACHE

    def fits(self, requests: Sequence[Request]) -> Floats:
        """A row of `engine.COLUMNS` for each request."""
        return self._each(requests, self.calendar.window, engine.fit)

    def ceilings(self, requests: Sequence[Request]) -> Floats:
        """This hour's candidate for each request's seasonal threshold."""
        return self._each(requests, self.calendar.season, engine.hourly_ceiling)

    def _each(
        self,
        requests: Sequence[Request],
        window_of: Callable[[int, Settings], Window],
        stage: Stage,
    ) -> Floats:
        rules = self.calendar.rules

        def window(request: Request) -> Window:
            first = self.calendar.first_usable(request.day, FOOTPRINT, request.members.split(","))
            return np.maximum(window_of(request.day, rules[request.day]), first)

        order, found = [], []
        for (settings, direction), own in grouped(
            (rules[request.day], request.direction) for request in requests
        ).items():
            for batch in batches(len(own)):
                chosen = [requests[place] for place in own[batch]]
                summed = self._summed(chosen, list(map(window, chosen)))
                found.append(stage(*summed, settings, direction))
            order += own
        return np.concatenate(found)[np.argsort(order)]

    def _summed(self, requests: list[Request], windows: list[Window]) -> tuple[Samples, Floats]:
        """The groups' errors, as `engine.SERIES`. A gap in one member is a gap in the group."""
        samples = self.history.samples(np.full(len(windows), self.hour), windows)
        members = [set(request.members.split(",")) for request in requests]
        is_out = np.array([[baa not in own for baa in self.areas] for own in members])
        values = np.empty((len(engine.SERIES), len(samples.rows)))
        is_whole = np.empty(len(samples.rows), bool)
        sums = np.empty((DEPTH, samples.sizes.max()))
        rows = samples.rows.view(np.uint64)
        _group_errors(self.history.values, rows, samples.offsets, is_out, sums, values, is_whole)
        return Samples(np.arange(len(is_whole)), samples.offsets).keep(is_whole), values


@kernel
def _group_errors(
    series: Floats,
    rows: np.ndarray,
    offsets: Integers,
    is_out: np.ndarray,
    sums: Floats,
    values: Floats,
    is_whole: np.ndarray,
) -> None:
    """Most areas pass, so a group is found as the total less those left out."""
    areas = is_out.shape[1]
    for sample in range(len(is_out)):
        start, stop = offsets[sample], offsets[sample + 1]
        own = rows[start:stop]
        for k in range(DEPTH):
            for i in places(len(own)):
                sums[k, i] = series[areas * DEPTH + k, own[i]]
            for area in range(areas):
                if is_out[sample, area]:
                    for i in places(len(own)):
                        sums[k, i] -= series[area * DEPTH + k, own[i]]
        whole = is_whole[start:stop]
        for i in places(len(own)):
            whole[i] = (sums[SPANNING, i] > 0) & (sums[GAPS, i] == 0)
        for c in range(3):
            forecast = values[c, start:stop]
            for i in places(len(own)):
                forecast[i] = sums[c, i] / MILLIWATTS
            _extremes(sums, c, values[4 + c, start:stop], values[8 + c, start:stop])
        for k in range(0, SPANNING, 3):
            for i in places(len(own)):
                sums[k, i] -= sums[k + 1, i] + sums[k + 2, i]
        _extremes(sums, 0, values[3, start:stop], values[7, start:stop])


@kernel
def _extremes(sums: Floats, c: int, largest: Floats, smallest: Floats) -> None:
    """The largest and smallest of a series' three RTD values, less its forecast."""
    forecast, first, second, third = sums[c], sums[3 + c], sums[6 + c], sums[9 + c]
    for i in places(len(largest)):
        high = larger(first[i], larger(second[i], third[i]))
        low = -larger(-first[i], larger(-second[i], -third[i]))
        largest[i], smallest[i] = (
            (high - forecast[i]) / MILLIWATTS,
            (low - forecast[i]) / MILLIWATTS,
        )
