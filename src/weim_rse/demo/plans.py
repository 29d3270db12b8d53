"""Base schedules and capability, set so that the tests fail where a failure is planted."""

from dataclasses import dataclass

import numpy as np

from weim_rse.demo.clock import Array, before_hour, drift, mean_of, seeded
from weim_rse.demo.market import Area, Market
from weim_rse.demo.stress import CLOSE, EASY, SHORT


@dataclass(frozen=True)
class Plan:
    """One run's view of an area, per 15 minutes."""

    generation_mw: Array
    import_mw: Array
    export_mw: Array
    # By test and direction. The flexibility requirement is the generator's estimate.
    requirement_mw: dict[tuple[str, str], Array]
    capability_mw: dict[tuple[str, str], Array]
    transfer_capability_mw: dict[str, Array]


def make_plan(market: Market, area: Area, run: str) -> Plan:
    random = seeded("plan", area.baa)
    load = area.forecast(run).load_mw
    count, typical = len(load), area.profile.uncertainty_mw
    state = {
        (test, direction): level
        for (own_run, test, direction), level in area.stress.items()
        if own_run == run
    }

    base = area.trade.base_transfer_mw
    ties = 0.08 * area.profile.peak_mw * np.exp(0.3 * drift(random, count // 4, 0.9))
    imports = np.repeat(ties.round(), 4) + base.clip(0)
    exports = np.repeat((0.6 * np.roll(ties, 9)).round(), 4) + (-base).clip(0)
    if not area.profile.peak_mw:
        exports += np.repeat(mean_of(area.forecast(run).wind_mw, 4).round(), 4) + imports
    # Hourly schedules miss the forecast a little, and now and then by a lot.
    miss = 0.004 * random.standard_t(2.5, count // 4).clip(-35, 35)
    imbalance = load - np.repeat(mean_of(load, 4) * (1 + miss), 4)
    shortfall = 1 + 0.2 * typical * random.exponential(1, count)
    for direction, sign in (("down", -1), ("up", 1)):
        short = state["capacity", direction] == SHORT
        imbalance[short] = sign * (np.abs(imbalance) + 1.5 * shortfall)[short]

    requirement, capability, room = {}, {}, {}
    start_transfer = before_hour(area.trade.net_transfer_mw["FMM"])
    load_change = load - before_hour(area.forecast("FMM").load_mw)
    own_share = market.diversity_ratio * area.weather.uncertainty_mw
    for direction, sign in (("up", 1), ("down", -1)):
        spare = np.exp(0.35 * drift(random, count, 0.95))
        need, level = sign * imbalance, state["capacity", direction]
        requirement["capacity", direction] = need
        capability["capacity", direction] = np.select(
            [level == SHORT, level == CLOSE],
            [need - shortfall, need + shortfall],
            need.clip(0) + (0.1 * load + 4 * typical) * spare,
        ).clip(0)

        room[direction] = area.trade.capacity_mw - sign * start_transfer
        certain = sign * load_change - (-sign * start_transfer).clip(0)
        level = state["flexibility", direction]
        requirement["flexibility", direction] = certain + own_share
        capability["flexibility", direction] = np.select(
            [level == SHORT, level == CLOSE],
            [
                certain + own_share * random.uniform(-0.2, 0.6, count) - 1.5,
                certain + own_share * random.uniform(1.2, 2, count),
            ],
            (sign * load_change).clip(0) + (area.weather.uncertainty_mw + typical) * (2 + spare),
        )
    # No fleet can ramp over a wider span than it bids.
    width = {t: capability[t, "up"] + capability[t, "down"] for t in ("capacity", "flexibility")}
    lacking = (1.25 * width["flexibility"] - width["capacity"]).clip(0)
    is_easy = {direction: state["capacity", direction] == EASY for direction in ("up", "down")}
    for direction, easy in is_easy.items():
        capability["capacity", direction] += lacking * easy / np.maximum(sum(is_easy.values()), 1)
    return Plan(
        load + exports - imports - imbalance, imports, exports, requirement, capability, room
    )
