"""What the three markets cleared on the tested days, and the assistance energy opt-ins."""

import numpy as np
import pyarrow as pa

from weim_rse.demo.clock import Array, drift, seeded
from weim_rse.demo.market import Area, Market, opt_ins
from weim_rse.demo.stress import SHORT
from weim_rse.demo.tables import Rows
from weim_rse.demo.trade import MARKETS


def generate(market: Market) -> Rows:
    for area in market.areas:
        quarter_hourly = demand_components(market, area)
        for name in MARKETS:
            minutes = 5 if name == "RTD" else 15
            results = market.rows(
                market.tested(minutes, with_hour_before=name == "FMM"),
                minutes,
                baa=area.baa,
                market=name,
                net_transfer_mw=area.trade.net_transfer_mw[name],
                import_capacity_mw=area.trade.capacity_mw,
                export_capacity_mw=area.trade.capacity_mw,
                load_conformance_mw=area.trade.conformance_mw[name],
                bid_cap_usd_per_mwh=1000.0,
                **{column: np.repeat(mw, 15 // minutes) for column, mw in quarter_hourly.items()},
            )
            yield "market_results", results
        for first, last in opt_ins(market.size, area.baa):
            row = {"baa": area.baa, "start_date": first, "end_date": last}
            yield "assistance_opt_ins", pa.Table.from_pylist([row])


def demand_components(market: Market, area: Area) -> dict[str, Array]:
    random = seeded("demand", area.baa)
    load = area.forecast("FMM").load_mw
    count, typical = len(load), area.profile.uncertainty_mw
    night = np.cos(np.pi * market.clock.hour[::3] / 24) ** 2
    pumps = (350 + 500 * night) * np.exp(0.2 * drift(random, count, 0.99))
    # Hourly blocks ramp across the turn of the hour.
    ramping = np.tile([1, 0, 0, -1], count // 4) * np.repeat(random.normal(0, 1, count // 4), 4)
    is_short = area.stress["T-40", "capacity", "up"] == SHORT
    return {
        "undersupply_mw": is_short * random.uniform(-0.1, 0.1, count).clip(0) * typical,
        "assistance_credit_mw": np.full(count, float(round(0.05 * typical))),
        "pump_load_mw": pumps.round() * (area.baa == "CISO"),
        "losses_mw": (0.002 * load * drift(random, count, 0.95)).round(1),
        "intertie_ramping_mw": (0.002 * load * ramping).round(1),
        "unbid_generation_mw": (0.002 * load * np.exp(0.3 * drift(random, count, 0.99))).round(),
    }
