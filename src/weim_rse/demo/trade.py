"""Load conformance and transfers. Transfers sum to zero, and respect a failure's limit."""

from dataclasses import dataclass

import numpy as np

from weim_rse.demo.clock import Array, Clock, drift, mean_of, seeded
from weim_rse.demo.profiles import Profile
from weim_rse.demo.stress import EASY, Stress

MARKETS = ("HASP", "FMM", "RTD")


@dataclass(frozen=True)
class Trade:
    """By market: 5-minute values for RTD, 15-minute ones for the rest. Imports are positive."""

    base_transfer_mw: Array
    net_transfer_mw: dict[str, Array]
    conformance_mw: dict[str, Array]
    capacity_mw: float


def transfer_scale(profile: Profile) -> float:
    return 0.06 * (profile.peak_mw + profile.solar_mw + profile.wind_mw)


def hub_conformance(clock: Clock) -> dict[str, Array]:
    """CISO's operators add load over the morning and evening ramps, mostly ahead of real time."""
    random = seeded("conformance", "CISO")
    hours = clock.hour[::12]
    shape = 2100 * np.exp(-(((hours - 18.5) / 2.6) ** 2)) + 900 * np.exp(-((hours - 6) ** 2) / 3)
    hourly = np.repeat((shape * (1 + 0.2 * drift(random, len(hours), 0.97))).round(-2), 4)
    real_time = (260 * drift(random, len(clock), 0.97) + 0.1 * np.repeat(hourly, 3)).round(-2)
    return {"HASP": hourly, "FMM": hourly, "RTD": real_time}


def area_trade(
    profile: Profile, clock: Clock, stress: Stress, opted_in: Array, hub_share: float
) -> Trade:
    """An area's trade with the rest. It supplies `hub_share` of what CISO's conformance draws."""
    random = seeded("trade", profile.baa)
    count, scale = len(clock) // 3, transfer_scale(profile)
    base = np.repeat((0.3 * scale * drift(random, count // 4, 0.95)).round(), 4)
    midday = np.exp(-(((mean_of(clock.hour, 3) - 12) / 3.5) ** 2))
    usual = base + scale * (0.7 * drift(random, count, 0.97) + 0.6 * (midday - 0.3))
    drawn = {market: 0.35 * hub_share * mw for market, mw in hub_conformance(clock).items()}
    capacity = float(round(3.5 * scale, -1))
    transfers = {
        "HASP": usual - drawn["HASP"] + 0.25 * scale * drift(random, count, 0.8),
        "FMM": usual - drawn["FMM"],
        "RTD": np.repeat(usual, 3) - drawn["RTD"] + 0.25 * scale * drift(random, len(clock), 0.9),
    }
    transfers = {market: mw.clip(-capacity, capacity).round(1) for market, mw in transfers.items()}
    _apply_limits(transfers, base, stress, opted_in, 0.15 * scale)
    return Trade(base, transfers, _area_conformance(profile, clock), capacity)


def hub_trade(clock: Clock, others: list[Trade]) -> Trade:
    """CISO takes the other side of every transfer."""
    return Trade(
        -np.sum([other.base_transfer_mw for other in others], axis=0),
        {m: -np.sum([o.net_transfer_mw[m] for o in others], axis=0).round(1) for m in MARKETS},
        hub_conformance(clock),
        sum(other.capacity_mw for other in others),
    )


def _apply_limits(
    transfers: dict[str, Array], base: Array, stress: Stress, opted_in: Array, pull: float
) -> None:
    fmm, rtd = transfers["FMM"], transfers["RTD"].reshape(-1, 3)
    tight = {
        direction: (stress["T-40", "capacity", direction] != EASY)
        | (stress["T-40", "flexibility", direction] != EASY)
        for direction in ("up", "down")
    }
    for at in np.flatnonzero(tight["up"] | tight["down"]).tolist():
        reference = (base[at], fmm[max(at - 1, 0)])
        highest = max(reference) if tight["up"][at] and not opted_in[at] else np.inf
        lowest = min(reference) if tight["down"][at] else -np.inf
        # An area that is short would like to import more.
        wish = round(pull, 1) if tight["up"][at] else 0
        fmm[at] = np.clip(fmm[at] + wish, lowest, highest)
        rtd[at] = np.clip(rtd[at] + wish, lowest, highest)


def _area_conformance(profile: Profile, clock: Clock) -> dict[str, Array]:
    random = seeded("conformance", profile.baa)
    wish = drift(random, len(clock), 0.98) + random.normal(0, 0.4)
    step = 5 * np.ceil(0.0016 * profile.peak_mw)
    real_time = np.where(np.abs(wish) > 1, step * wish.round(), 0)
    ahead = np.where(np.abs(wish[::3]) > 2.3, real_time[::3], 0)
    return {"HASP": np.repeat(ahead[::4], 4), "FMM": ahead, "RTD": real_time}
