"""Advisory and RTD forecasts for every day, and the other runs' for the tested days."""

from weim_rse.demo.market import Market
from weim_rse.demo.tables import Rows


def generate(market: Market) -> Rows:
    for area in market.areas:
        for run, forecast in area.weather.forecasts.items():
            is_history = run in ("FMM_ADVISORY", "RTD")
            span = slice(None) if is_history else market.tested(with_hour_before=run == "FMM")
            minutes = 5 if run == "RTD" else 15
            series = forecast._asdict()
            yield "forecasts", market.rows(span, minutes, baa=area.baa, run=run, **series)
