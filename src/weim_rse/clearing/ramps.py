"""Where each unit can be in each interval, from its starting schedule."""

from dataclasses import dataclass

import numpy as np

from weim_rse.clearing.market import INTERVAL_MINUTES, Flags, Floats, Steps, Units

# Megawatts are compared at 0.001.
_TOLERANCE_MW = 0.0005


@dataclass(frozen=True)
class Reach:
    """By interval and unit: the output within reach, and the greatest move into the interval."""

    low_mw: Floats
    high_mw: Floats
    rise_mw: Floats
    fall_mw: Floats
    is_ramp_overridden: Flags


def reach(units: Units, steps: Steps) -> Reach:
    """Follow each unit's fastest rise and fall through the case.

    Commitment is given, so where a start, stop or derate moves a limit faster than the unit can
    ramp, the limit wins and the unit goes to it.
    """
    bid_to = np.full(len(units.area), -np.inf)
    np.maximum.at(bid_to, steps.unit, steps.to_mw)
    offered = np.clip(bid_to, units.min_mw, units.max_mw)
    rise = units.ramp_up_mw_per_min * INTERVAL_MINUTES
    fall = units.ramp_down_mw_per_min * INTERVAL_MINUTES

    low, high = np.empty_like(offered), np.empty_like(offered)
    gap = np.empty_like(offered)
    lowest = highest = units.start_mw
    for interval, (floor, ceiling) in enumerate(zip(units.min_mw, offered, strict=True)):
        lowest, highest = lowest - fall[interval], highest + rise[interval]
        gap[interval] = np.maximum(np.maximum(floor - highest, lowest - ceiling), 0)
        lowest = low[interval] = np.clip(lowest, floor, ceiling)
        highest = high[interval] = np.clip(highest, floor, ceiling)

    is_overridden = gap > _TOLERANCE_MW
    slack = np.where(is_overridden, np.inf, gap)
    return Reach(low, high, rise + slack, fall + slack, is_overridden)
