"""A solar and wind ensemble for the first areas, over the tested days."""

from weim_rse.demo.clock import Array
from weim_rse.demo.market import Market
from weim_rse.demo.tables import Rows

_AREAS = 3


def generate(market: Market) -> Rows:
    for area in market.areas[:_AREAS]:
        net_load_spread = area.weather.uncertainty_mw
        for run in ("FMM_ADVISORY", "T-55"):
            forecast = area.forecast(run)
            quantiles: dict[str, Array] = {}
            for name, level in (("solar", forecast.solar_mw), ("wind", forecast.wind_mw)):
                spread = (0.6 * net_load_spread).clip(0, level.clip(0))
                quantiles |= {f"{name}_low_mw": level - spread, f"{name}_high_mw": level + spread}
            rows = market.rows(market.tested(), 15, baa=area.baa, run=run, **quantiles)
            yield "ensemble_quantiles", rows
