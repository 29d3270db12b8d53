"""CISO's hourly intertie bids. Economic ones clear against a price that follows net load."""

import numpy as np

from weim_rse.demo.clock import Array, drift, mean_of, seeded
from weim_rse.demo.market import Market
from weim_rse.demo.tables import Rows

# Flow, priority, usual MW and usual price.
_BIDS = {
    "import_rights": ("import", "transmission_right", 900, None),
    "import_day_ahead": ("import", "day_ahead", 1_900, None),
    "import_real_time": ("import", "real_time", 450, None),
    "import_step_1": ("import", "economic", 200, -10),
    "import_step_2": ("import", "economic", 300, 40),
    "import_step_3": ("import", "economic", 250, 90),
    "import_step_4": ("import", "economic", 150, 300),
    "import_step_5": ("import", "economic", 100, 750),
    "export_rights": ("export", "transmission_right", 350, None),
    "export_day_ahead": ("export", "day_ahead", 900, None),
    "export_real_time": ("export", "real_time", 700, None),
    "export_step_1": ("export", "economic", 150, 200),
    "export_step_2": ("export", "economic", 200, 60),
    "export_step_3": ("export", "economic", 250, 20),
    "wheel_in": ("import", "real_time", 300, None),
    "wheel_out": ("export", "real_time", 300, None),
    "dynamic_import": ("import", "day_ahead", 1_200, None),
}


def generate(market: Market) -> Rows:
    area = market.areas[0]
    forecast = area.forecast("HASP")
    net_load = mean_of(forecast.load_mw - forecast.solar_mw - forecast.wind_mw, 4)
    tightness = (net_load - net_load.mean()) / net_load.std()
    clearing_price = 45 * np.exp(0.7 * tightness) - 10
    hour = market.clock.hour[::12]
    for name, (flow, priority, usual_mw, usual_price) in _BIDS.items():
        is_wheel = name.startswith("wheel")
        # Both legs of a wheel draw the same numbers, so they balance.
        random = seeded("intertie bids", "wheel" if is_wheel else name)
        if priority == "transmission_right":
            shape = np.where((hour >= 6) & (hour < 22), 1.15, 0.7)
        else:
            follows = 0.35 if name == "export_real_time" else 0.12
            shape = np.exp(follows * tightness + 0.2 * drift(random, len(hour), 0.93))
        volume = (usual_mw * shape).round()
        columns: dict[str, Array] = {"bid_mw": volume, "cleared_mw": volume}
        if usual_price is not None:
            price = (usual_price * np.exp(0.2 * drift(random, len(hour), 0.9))).clip(-150, 1_000)
            is_in_merit = price <= clearing_price if flow == "import" else price >= clearing_price
            columns |= {"cleared_mw": volume * is_in_merit, "price_usd_per_mwh": price}
        bids = market.rows(
            market.tested(60),
            60,
            baa=area.baa,
            bid_id=name,
            flow=flow,
            priority=priority,
            is_wheel=is_wheel,
            is_dynamic=name.startswith("dynamic"),
            **columns,
        )
        yield "intertie_bids", bids
