"""The whole synthetic market, as arrays that the modules in `tables` turn into input tables."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
import pyarrow as pa

from weim_rse.demo.clock import Array, Clock
from weim_rse.demo.profiles import PROFILES, Profile
from weim_rse.demo.size import Size
from weim_rse.demo.stress import Stress, plant_stress
from weim_rse.demo.trade import Trade, area_trade, hub_trade, transfer_scale
from weim_rse.demo.weather import Forecast, Weather, make_weather

# Assistance energy opt-ins, as spans of days before the last one: the pattern of Q2 2025.
_OPT_INS = {
    "AVRN": [(90, 0)],
    "BANC": [(15, 0)],
    "IPCO": [(25, 0)],
    "NWMT": [(90, 0)],
    "NEVP": [(90, 0)],
    "PACE": [(90, 30), (8, 0)],
    "PACW": [(90, 30), (8, 0)],
    "PNM": [(17, 0)],
    "WALC": [(46, 0)],
}


@dataclass(frozen=True)
class Area:
    profile: Profile
    weather: Weather
    stress: Stress
    trade: Trade

    @property
    def baa(self) -> str:
        return self.profile.baa

    def forecast(self, run: str) -> Forecast:
        """The forecasts of a run or market. T-40 keeps those of T-55."""
        return self.weather.forecasts["T-55" if run == "T-40" else run]


@dataclass(frozen=True)
class Market:
    """Arrays cover every day: per 5 minutes for RTD and the clock, else per 15 minutes."""

    size: Size
    clock: Clock
    areas: list[Area]

    @property
    def first_test_date(self) -> date:
        return self.size.last_date - timedelta(self.size.test_days - 1)

    @property
    def diversity_ratio(self) -> float:
        """About what share of its uncertainty an area keeps, as errors are independent."""
        each = np.array([area.profile.uncertainty_mw for area in self.areas])
        return float(np.linalg.norm(each) / each.sum())

    def position(self, day: date, minutes: int = 15) -> int:
        """Where a trade date starts in an array with a value every `minutes`."""
        return int(np.searchsorted(self.clock.trade_date, np.datetime64(day))) * 5 // minutes

    def tested(self, minutes: int = 15, *, with_hour_before: bool = False) -> slice:
        """The days that have the tests' inputs."""
        earlier = 60 // minutes if with_hour_before else 0
        return slice(self.position(self.first_test_date, minutes) - earlier, None)

    def rows(
        self, span: slice | Array, minutes: int = 15, **columns: str | float | Array
    ) -> pa.Table:
        """A table of `interval_start` and the columns, over a slice or list of positions.

        An array covers every day, with a value every `minutes`. Anything else is repeated.
        """
        starts = self.clock.starts[:: minutes // 5][span]
        table = {"interval_start": pa.array(starts, pa.timestamp("us", "UTC"))}
        for name, values in columns.items():
            if isinstance(values, str):
                table[name] = pa.DictionaryArray.from_arrays(
                    np.zeros(len(starts), np.int8), [values]
                )
            elif not isinstance(values, np.ndarray):
                table[name] = pa.array(np.full(len(starts), values))
            elif values.dtype.kind == "f":
                table[name] = pa.array(values[span].round(2) + 0.0)
            else:
                table[name] = pa.array(values[span])
        return pa.table(table)


def opt_ins(size: Size, baa: str) -> list[tuple[date, date]]:
    """An area's first and last days of each opt-in, within the tested days."""
    spans = [(min(first, size.test_days - 1), last) for first, last in _OPT_INS.get(baa, [])]
    return [
        (size.last_date - timedelta(first), size.last_date - timedelta(last))
        for first, last in spans
        if first >= last
    ]


def make_market(size: Size) -> Market:
    clock = Clock.of(size)
    profiles = PROFILES[: size.areas]
    stress = [plant_stress(profile, clock, size.failure_scale) for profile in profiles]
    total_scale = sum(map(transfer_scale, PROFILES[1:]))
    days = clock.trade_date[::3]
    trades = []
    for profile, own_stress in zip(profiles[1:], stress[1:], strict=True):
        opted_in = np.zeros(len(days), bool)
        for first, last in opt_ins(size, profile.baa):
            opted_in |= (days >= np.datetime64(first)) & (days <= np.datetime64(last))
        share = transfer_scale(profile) / total_scale
        trades.append(area_trade(profile, clock, own_stress, opted_in, share))
    parts = zip(profiles, stress, [hub_trade(clock, trades), *trades], strict=True)
    return Market(size, clock, [Area(p, make_weather(p, clock), s, t) for p, s, t in parts])
