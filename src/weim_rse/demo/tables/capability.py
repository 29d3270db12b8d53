"""A small fleet and three ties for each area, on its last day and its worst ones."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from weim_rse.demo.clock import Array, before_hour, mean_of
from weim_rse.demo.market import Area, Market
from weim_rse.demo.plans import Plan, make_plan
from weim_rse.demo.stress import CHECKS, SHORT
from weim_rse.demo.tables import Rows

_WORST_DAYS = 4
# These days, counted back from the last, have the reruns' own fleet.
_RERUN_DAYS = (9, 10, 11)


class _Unit(NamedTuple):
    kind: str
    fuel: str
    is_dispatchable: bool = True
    is_variable: bool = False
    ramp_rate_mw_per_min: float = 2_000.0
    start_minutes: float = 10.0


_FLEET = {
    "combined_cycle": _Unit("generation", "gas", start_minutes=120.0),
    "reservoir": _Unit("generation", "hydro"),
    "battery": _Unit("generation", "storage", start_minutes=0.0),
    "import_bids": _Unit("import", "intertie"),
    "export_bids": _Unit("export", "intertie"),
    "cold_steam": _Unit("generation", "gas", start_minutes=480.0),
    "base_load": _Unit("generation", "coal", ramp_rate_mw_per_min=0.0, start_minutes=720.0),
    "river": _Unit("generation", "hydro", is_dispatchable=False),
    "solar": _Unit("generation", "solar", is_dispatchable=False, is_variable=True),
    "wind": _Unit("generation", "wind", is_dispatchable=False, is_variable=True),
}
# Shares of the bids that can be reached within an interval.
_FAST = {
    "combined_cycle": 0.45,
    "reservoir": 0.25,
    "battery": 0.15,
    "import_bids": 0.1,
    "export_bids": 0.05,
}


def generate(market: Market) -> Rows:
    for area in market.areas:
        span = _detailed_intervals(market, area)
        units = [{"baa": area.baa, "resource_id": n, **u._asdict()} for n, u in _FLEET.items()]
        yield "resources", pa.Table.from_pylist(units)
        for name, columns in _schedules(area, make_plan(market, area, "T-40")):
            rows = market.rows(span, 15, baa=area.baa, resource_id=name, run="T-40", **columns)
            yield "resource_schedules", rows
        for name, share in (("north", 0.6), ("south", 0.4), ("static", 0.1)):
            ties = market.rows(
                np.union1d(span, span - 1),
                baa=area.baa,
                tie_id=name,
                is_dynamic=name != "static",
                import_limit_mw=share * area.trade.capacity_mw,
                export_limit_mw=share * area.trade.capacity_mw,
                net_transfer_mw=share * (name != "static") * area.trade.net_transfer_mw["FMM"],
            )
            yield "ties", ties


def _detailed_intervals(market: Market, area: Area) -> Array:
    first = market.tested().start
    days, day_of = np.unique(market.clock.trade_date[::3][first:], return_inverse=True)
    failed = np.any([area.stress["T-40", *check] == SHORT for check in CHECKS], axis=0)[first:]
    ranked = np.argsort(-np.bincount(day_of, failed), kind="stable")
    worst = ranked[~np.isin(len(days) - 1 - ranked, _RERUN_DAYS)][:_WORST_DAYS]
    return np.asarray(first + np.flatnonzero(np.isin(day_of, [*worst, len(days) - 1])))


def _schedules(area: Area, plan: Plan) -> Iterator[tuple[str, dict[str, Array]]]:
    """Splits the area's planned capability among the fleet, so that the parts add up to it."""
    up, down = (plan.capability_mw["capacity", side] for side in ("up", "down"))
    ramp_up, ramp_down = (plan.capability_mw["flexibility", side] for side in ("up", "down"))
    fast = ((ramp_up + ramp_down) / (up + down).clip(1)).clip(0, 1)
    level = np.repeat(mean_of(up + down, 4), 4) + 0.2 * area.profile.peak_mw

    def bid(base: Array, rise: Array, fall: Array) -> dict[str, Array]:
        return {
            "base_schedule_mw": base,
            "start_schedule_mw": base,
            "economic_min_mw": base - fall,
            "economic_max_mw": base + rise,
        }

    for name, share in _FAST.items():
        rise, fall = (down, up) if _FLEET[name].kind == "export" else (up, down)
        base = share * level * (name != "battery")
        yield name, bid(base, share * fast * rise, share * fast * fall)
    yield "cold_steam", bid(0 * level, (1 - fast) * up, 0 * level)
    yield "base_load", bid(0.6 * level, 0 * level, (1 - fast) * down)

    # Fixed changes make up the rest of the ramp: the forecasts' first, and then the river's.
    rest = ramp_up - fast * up
    for name in ("solar", "wind"):
        forecast = getattr(area.forecast("T-40"), f"{name}_mw")
        start = before_hour(getattr(area.forecast("FMM"), f"{name}_mw"))
        rest = rest - (forecast - start)
        yield (
            name,
            {"base_schedule_mw": forecast, "start_schedule_mw": start, "forecast_mw": forecast},
        )
    yield "river", {"base_schedule_mw": 0.5 * level + rest, "start_schedule_mw": 0.5 * level}
