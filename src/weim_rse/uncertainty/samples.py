"""Many samples laid end to end, so that compiled loops can run through them all."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self, TypeVar

import numpy as np

from weim_rse.uncertainty.compiled import Floats, Integers, extremes, kernel, places

PERCENTILE_METHODS = ("linear", "lower", "higher")

# Samples fitted in one call: few enough to stay in the processor's cache.
BATCH = 128

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class Samples:
    """Sample s holds the rows `rows[offsets[s]:offsets[s + 1]]` of a series, in ascending order."""

    rows: Integers
    offsets: Integers

    @classmethod
    def of_runs(cls, starts: Integers, stops: Integers, run_counts: Integers) -> Self:
        """Samples that each take the next `run_counts[s]` runs of consecutive rows."""
        ends = np.concatenate([[0], np.cumsum(stops - starts)])
        rows = np.empty(ends[-1], np.int64)
        _count_up(starts, ends, rows)
        return cls(rows, ends[np.concatenate([[0], np.cumsum(run_counts)])])

    def __len__(self) -> int:
        return len(self.offsets) - 1

    @cached_property
    def sizes(self) -> Integers:
        return np.diff(self.offsets)

    def take(self, series: Floats) -> Floats:
        """A series' value at every sample point."""
        taken = np.empty(len(self.rows))
        _gather(np.ascontiguousarray(series), self.rows.view(np.uint64), taken)
        return taken

    def spread(self, values: Floats) -> Floats:
        """Each sample's one value at all its points."""
        return np.repeat(values, self.sizes)

    def keep(self, is_kept: np.ndarray) -> Self:
        """Only these points. A sample may be left empty."""
        offsets = np.concatenate([[0], np.cumsum(is_kept)])[self.offsets]
        return type(self)(self.rows[is_kept], offsets)


def batches(count: int) -> list[slice]:
    return [slice(start, start + BATCH) for start in range(0, count, BATCH)]


def grouped(keys: Iterable[Key]) -> dict[Key, list[int]]:
    """The places at which each key occurs."""
    found: dict[Key, list[int]] = {}
    for place, key in enumerate(keys):
        found.setdefault(key, []).append(place)
    return found


def percentiles(values: Floats, offsets: Integers, quantiles: list[float], method: str) -> Floats:
    """A row per quantile, all in one tail, of each sample's percentile. No sample is empty."""
    sign = 1.0 if quantiles[0] >= 0.5 else -1.0
    last = np.diff(offsets) - 1
    position = np.outer(quantiles, last)
    position = np.where(abs(position - np.rint(position)) < 1e-9, np.rint(position), position)
    ranks = np.stack([np.floor(position), np.ceil(position)]).astype(np.int64)
    depths = (last - ranks if sign > 0 else ranks).reshape(-1, len(last))
    found = np.empty(depths.shape)
    _order_statistics(values, offsets, sign, depths, np.empty(last.max() + 2), found)
    lower, higher = found.reshape(ranks.shape)
    between = lower + (position - ranks[0]) * (higher - lower)
    chosen: Floats = {"linear": between, "lower": lower, "higher": higher}[method]
    return chosen


@kernel
def _count_up(starts: Integers, ends: Integers, rows: Integers) -> None:
    for run in range(len(starts)):
        for place in range(ends[run], ends[run + 1]):
            rows[place] = starts[run] + place - ends[run]


@kernel
def _gather(series: Floats, rows: np.ndarray, taken: Floats) -> None:
    for i in places(len(rows)):
        taken[i] = series[rows[i]]


@kernel
def _order_statistics(
    values: Floats, offsets: Integers, sign: float, depths: Integers, tail: Floats, found: Floats
) -> None:
    """The values at these depths from each sample's top (sign 1) or bottom (sign -1).

    Only the tail beyond a cut is sorted. The cut is found by bisection, from the last sample's.
    """
    cut = 0.0
    for sample in range(len(offsets) - 1):
        own = values[offsets[sample] : offsets[sample + 1]]
        need = 0
        for k in range(len(depths)):
            need = max(need, depths[k, sample] + 1)
        low, high = extremes(own)
        low, high = (low, high) if sign > 0 else (-high, -low)
        # Invariant: at least `need` values are `low` or more.
        cut = min(max(cut, low), high)
        for _ in range(40 if low < high else 0):
            beyond, level = 0, 0
            for i in places(len(own)):
                beyond += sign * own[i] > cut
                level += sign * own[i] >= cut
            if level < need:
                high = cut
            else:
                low = cut
                if beyond < need + 6:
                    break
            cut = (low + high) / 2
        cut, held = low, 0
        for i in range(len(own) if low < high else 0):
            value = sign * own[i]
            if value > cut:
                place = held
                while place > 0 and tail[place - 1] < value:
                    tail[place] = tail[place - 1]
                    place -= 1
                tail[place] = value
                held += 1
        for k in range(len(depths)):
            found[k, sample] = sign * (tail[depths[k, sample]] if depths[k, sample] < held else cut)
