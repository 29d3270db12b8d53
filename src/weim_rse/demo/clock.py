"""The demo's time axis, and its random numbers."""

import zlib
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.signal import lfilter

from weim_rse.demo.size import Size

Array = NDArray[Any]

_SEED = 20141101


@dataclass(frozen=True)
class Clock:
    """Arrays with one entry per 5 minutes. Every third entry starts a 15-minute interval."""

    starts: Array  # UTC, datetime64[us]
    hour: Array  # Pacific time of day, 0 to 24
    day_of_year: Array
    trade_date: Array  # datetime64[D]

    @classmethod
    def of(cls, size: Size) -> Self:
        local = pd.date_range(
            size.first_date,
            size.last_date + timedelta(1),
            freq="5min",
            tz="America/Los_Angeles",
            inclusive="left",
        )
        hour = (local.hour + local.minute / 60).to_numpy()
        return cls(
            local.tz_convert(None).to_numpy("datetime64[us]"),
            hour,
            local.day_of_year.to_numpy() + hour / 24,
            local.tz_localize(None).to_numpy().astype("datetime64[D]"),
        )

    def __len__(self) -> int:
        return len(self.starts)


def seeded(*names: str) -> np.random.Generator:
    """A random stream of its own for each name, so that one table never shifts another."""
    return np.random.default_rng([_SEED, *(zlib.crc32(name.encode()) for name in names)])


def drift(random: np.random.Generator, length: int, memory: float) -> Array:
    """A first-order autoregression with unit variance."""
    shocks = random.standard_normal(length) * np.sqrt(1 - memory**2)
    return np.asarray(lfilter([1], [1, -memory], shocks))


def mean_of(values: Array, count: int) -> Array:
    """The mean of each run of `count` values."""
    return np.asarray(values.reshape(-1, count).mean(axis=1))


def before_hour(values: Array) -> Array:
    """For each 15-minute interval, the value of the last one before its hour."""
    return np.repeat(np.concatenate([values[:1], values[3:-1:4]]), 4)
