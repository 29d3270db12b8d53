"""A study of CISO's evening peaks: fleets whose bids clear near what the demo market recorded."""

from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from weim_rse.demo.clock import Array
from weim_rse.demo.market import Area, Market
from weim_rse.demo.plans import make_plan
from weim_rse.demo.tables import intertie_bids
from weim_rse.demo.tables.market_results import demand_components
from weim_rse.demo.trade import transfer_scale

# Fuel, and the minutes that a unit takes to cross its whole range.
_KINDS = (("gas", 150), ("hydro", 60), ("gas", 100), ("storage", 20))
_HUB_SWING_MW = 3_500
# The other areas together can swing this share of what CISO can, which sets what conformance draws.
_OTHERS_SWING = 0.55
_TIGHT_HEADROOM = 0.12


class Unit(NamedTuple):
    """It runs at `swing_mw` in the recorded solution, halfway up its range."""

    resource_id: str
    fuel: str
    swing_mw: float
    ramp_rate_mw_per_min: float


@dataclass(frozen=True)
class Study:
    market: Market
    days_before_last: tuple[int, ...] = (11, 10, 9)
    hours_ending: tuple[int, ...] = (17, 18, 19, 20, 21, 22)
    hub_units: int = 4
    other_units: int = 4

    def hours(self, *, with_hour_after: bool = False) -> Array:
        """Positions in an hourly array. A demo too short to hold the days has no study."""
        clock, size = self.market.clock, self.market.size
        days = [size.last_date - timedelta(n) for n in self.days_before_last if n < size.test_days]
        endings = self.hours_ending + (self.hours_ending[-1] + 1,) * with_hour_after
        is_day = np.isin(clock.trade_date[::12], np.array(days, "datetime64[D]"))
        return np.flatnonzero(is_day & np.isin(clock.hour[::12] + 1, endings))

    def intervals(self, *, with_hour_after: bool = False) -> Array:
        return np.ravel(4 * self.hours(with_hour_after=with_hour_after)[:, None] + np.arange(4))

    def headroom(self, area: Area) -> Array:
        """The share of its upward range that a unit has. CISO is tight on the first day."""
        days = self.market.clock.trade_date[::3]
        is_tight = (days == days[self.intervals()[0]]) & (area is self.market.areas[0])
        return np.where(is_tight, _TIGHT_HEADROOM, 1.0)

    def units(self, area: Area) -> list[Unit]:
        hub, *others = self.market.areas
        share = transfer_scale(area.profile) / sum(transfer_scale(o.profile) for o in others)
        count = self.hub_units if area is hub else self.other_units
        swing = round(_HUB_SWING_MW * (1 if area is hub else _OTHERS_SWING * share) / count, 1)
        kinds = (_KINDS[number % len(_KINDS)] for number in range(count))
        return [
            Unit(f"RR_{fuel}_{number}", fuel, swing, round(2 * swing / minutes, 4))
            for number, (fuel, minutes) in enumerate(kinds, 1)
        ]

    def must_run_mw(self, area: Area) -> Array:
        """The rest of the generation that the recorded HASP and FMM solutions need, on average."""
        if area is self.market.areas[0]:
            interchange = self.cleared_mw("import") - self.cleared_mw("export")
        else:
            plan = make_plan(self.market, area, "T-40")
            interchange = plan.import_mw - plan.export_mw - area.trade.base_transfer_mw
        parts = demand_components(self.market, area)
        need = parts["pump_load_mw"] + parts["losses_mw"] + parts["intertie_ramping_mw"]
        need = need - parts["unbid_generation_mw"] - interchange
        for name in ("HASP", "FMM"):
            load, solar, wind = area.forecast(name)
            trade = area.trade.conformance_mw[name] - area.trade.net_transfer_mw[name]
            need = need + (load - solar - wind + trade) / 2
        return np.asarray(need - sum(unit.swing_mw for unit in self.units(area))).round(1)

    def cleared_mw(self, flow: str) -> Array:
        """CISO's cleared interties, per 15 minutes."""
        bids = self._intertie_bids
        hourly = bids[bids.flow == flow].groupby("interval_start").cleared_mw.sum()
        return np.repeat(self._over_all_days(hourly), 4)

    @cached_property
    def price(self) -> Array:
        """An hourly price at which CISO's economic intertie bids clear as they did."""
        bids = self._intertie_bids.dropna(subset="price_usd_per_mwh")
        is_below = (bids.cleared_mw > 0) == (bids.flow == "import")
        below, above = (
            bids.price_usd_per_mwh.where(side).groupby(bids.interval_start)
            for side in (is_below, ~is_below)
        )
        return self._over_all_days(np.fmin(below.max() + 25, (below.max() + above.min()) / 2))

    @cached_property
    def _intertie_bids(self) -> pd.DataFrame:
        tables = [rows for _, rows in intertie_bids.generate(self.market)]
        bids = pa.concat_tables(tables, promote_options="permissive").to_pandas()
        return bids[~bids.is_wheel]

    def _over_all_days(self, tested_hours: pd.Series) -> Array:
        return np.concatenate([np.zeros(self.market.tested(60).start), tested_hours])
