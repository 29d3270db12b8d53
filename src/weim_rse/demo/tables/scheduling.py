"""Hourly intertie history and metered load, and one area on its own forecast."""

from datetime import timedelta

import numpy as np
import pyarrow as pa

from weim_rse.demo.clock import drift, mean_of, seeded
from weim_rse.demo.market import Market
from weim_rse.demo.tables import Rows

# The adder's sample reaches this far behind its month.
_HISTORY = timedelta(140)


def generate(market: Market) -> Rows:
    history = slice(market.position(market.first_test_date - _HISTORY, 60), None)
    areas = [area for area in market.areas if area.profile.peak_mw]
    for area in areas:
        random = seeded("scheduling", area.baa)
        load = mean_of(area.forecast("RTD").load_mw, 12)
        metered = load * (1 + 0.012 * random.standard_t(3, len(load)).clip(-12, 12))
        yield "metered_load", market.rows(market.tested(60), 60, baa=area.baa, load_mw=metered)

        base = 0.03 * area.profile.peak_mw * (1 + 0.8 * drift(random, len(load), 0.9))
        # Most hours' tags arrive as scheduled.
        change = (random.random(len(load)) < 0.3) * random.laplace(-0.02, 0.08, len(load))
        schedules = {"base_net_import_mw": base, "final_net_import_mw": base * (1 + change)}
        rounded = {name: np.round(mw) for name, mw in schedules.items()}
        yield "intertie_history", market.rows(history, 60, baa=area.baa, **rounded)

    own = next((area for area in areas if area.baa == "BCHA"), areas[-1])
    row = {"baa": own.baa, "start_date": market.first_test_date}
    yield "own_forecast_areas", pa.Table.from_pylist([row])
