"""One market case as arrays, and its solution.

An array that changes through the case has a row per interval. Areas and units are named by their
position, and that order breaks ties.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Positions = NDArray[np.intp]
Flags = NDArray[np.bool_]

INTERVAL_MINUTES = 15


@dataclass(frozen=True)
class Units:
    """Generators. Output up to `min_mw` must run, and the rest is bid."""

    area: Positions
    start_mw: Floats
    min_mw: Floats
    max_mw: Floats
    ramp_up_mw_per_min: Floats
    ramp_down_mw_per_min: Floats


@dataclass(frozen=True)
class Steps:
    """Bid steps, by unit and then upwards. Each runs from the one before it to `to_mw`."""

    unit: Positions
    to_mw: Floats
    price: Floats


@dataclass(frozen=True)
class Interties:
    """Hourly blocks to import or export. Each clears at one level in all intervals."""

    area: Positions
    is_import: Flags
    min_mw: Floats
    max_mw: Floats
    price: Floats


@dataclass(frozen=True)
class Paths:
    """One-way transfer limits between areas."""

    from_area: Positions
    to_area: Positions
    limit_mw: Floats


@dataclass(frozen=True)
class Market:
    """What stays the same in every solution of a case."""

    units: Units
    steps: Steps
    interties: Interties
    paths: Paths
    relaxation_price: Floats


@dataclass(frozen=True)
class Demand:
    """What a counterfactual changes: each area's demand, and the bounds on its net transfer."""

    demand_mw: Floats
    min_transfer_mw: Floats
    max_transfer_mw: Floats


@dataclass(frozen=True)
class Solution:
    """By interval and area, except for the units' schedules and the paths' flows."""

    schedule_mw: Floats
    flow_mw: Floats
    generation_mw: Floats
    import_mw: Floats
    export_mw: Floats
    net_transfer_mw: Floats
    # A shortage is positive and a surplus negative.
    relaxation_mw: Floats
    generation_cost_usd: Floats
