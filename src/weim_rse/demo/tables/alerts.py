"""Emergency alerts: one around each of three areas' tightest moment of the tested days."""

import numpy as np
import pyarrow as pa

from weim_rse.demo.market import Market
from weim_rse.demo.stress import SHORT
from weim_rse.demo.tables import Rows

_INSTANT = pa.timestamp("us", "UTC")
# Each level, with its start and end in minutes from that moment.
_LEVELS = {"watch": (-90, 150), "EEA1": (-20, 70)}


def generate(market: Market) -> Rows:
    tested = market.tested()
    for area in market.areas[:3]:
        forecast = area.forecast("FMM")
        net_load = (forecast.load_mw - forecast.solar_mw - forecast.wind_mw)[tested]
        is_short = area.stress["T-40", "flexibility", "up"][tested] == SHORT
        tightest = np.lexsort((net_load, is_short))[-1]
        moment = market.clock.starts[::3][tested][tightest]
        starts, ends = moment + np.array(list(_LEVELS.values()), "timedelta64[m]").T
        alerts = {
            "baa": [area.baa] * len(_LEVELS),
            "level": list(_LEVELS),
            "started_at": pa.array(starts, _INSTANT),
            "ended_at": pa.array(ends, _INSTANT),
        }
        yield "emergency_alerts", pa.table(alerts)
