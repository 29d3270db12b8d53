"""An area's past forecasts and errors, laid out so that a sample is a few runs of rows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import pyarrow as pa

from weim_rse.sql import Connection, literal
from weim_rse.uncertainty.compiled import Floats, Integers
from weim_rse.uncertainty.samples import Samples
from weim_rse.uncertainty.windows import Calendar, Window


@dataclass(frozen=True)
class History:
    # A row per series and a column per interval, by clock hour and then by time.
    values: Floats
    # The first column of each clock hour (0 to 23) and day, and of the day after the last.
    starts: Integers

    @classmethod
    def of(cls, values: Floats, hours: Integers, days: Integers, day_count: int) -> Self:
        """From intervals in time order."""
        order = np.argsort(hours, kind="stable")
        grid = np.arange(24)[:, None] * (day_count + 1) + np.arange(day_count + 1)
        starts = np.searchsorted((hours * (day_count + 1) + days)[order], grid)
        return cls(values.take(order, axis=1), starts)

    @classmethod
    def read(
        cls, cursor: Connection, errors: str, baa: str, series: Sequence[str], calendar: Calendar
    ) -> Self:
        """The intervals at which every component of an area's errors is known."""
        table = cursor.sql(f"""
            select clock_hour::bigint - 1 as hour, {calendar.day_sql} as day, {", ".join(series)}
            from ({errors})
            where baa = {literal(baa)} and net_load_error_max_mw is not null
            order by interval_start
        """).to_arrow_table()
        hours, days = table["hour"].to_numpy(), table["day"].to_numpy()
        return cls.of(matrix(table, series), hours, days, len(calendar))

    def samples(self, hours: Integers, windows: Sequence[Window]) -> Samples:
        """A sample for each pair of an hour and a window."""
        counts = np.array([window.shape[1] for window in windows])
        starts, stops = self.starts[np.repeat(hours, counts), np.concatenate(windows, axis=1)]
        return Samples.of_runs(starts, stops, counts)

    def intervals(self, window: Window) -> int:
        """How many are present on the window's days, in all hours."""
        firsts, stops = window
        return int((self.starts[:, stops] - self.starts[:, firsts]).sum())


def matrix(table: pa.Table, names: Sequence[str]) -> Floats:
    """A row for each named column, with NaN for null."""
    return np.array([table[name].cast(pa.float64()).to_numpy() for name in names])
