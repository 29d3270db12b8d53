"""The fits of every area and the footprint, under each trade date's own rules."""

import pyarrow as pa

from weim_rse.layout import Warehouse
from weim_rse.parallel import map_pieces
from weim_rse.sql import Connection
from weim_rse.uncertainty import engine
from weim_rse.uncertainty.area import AreaFits, season_name
from weim_rse.uncertainty.cache import FitCache
from weim_rse.uncertainty.history import History
from weim_rse.uncertainty.tables import collect, fit_fields
from weim_rse.uncertainty.windows import Calendar, Relation

SCHEMA = pa.schema(
    [
        ("baa", pa.string()),
        ("trade_date", pa.date32()),
        ("clock_hour", pa.int32()),
        ("direction", pa.string()),
        *fit_fields(["window_intervals", "seasonal_threshold_mw", *engine.COLUMNS]),
    ]
)


def forecast_days(forecasts: Relation, calendar: Calendar) -> dict[str, list[int]]:
    """The days on which each area has forecasts to evaluate a fit at."""
    days = forecasts.select(f"baa, {calendar.day_sql} as day").distinct()
    return dict(days.aggregate("baa, list(day order by day)").order("baa").fetchall())


def fit_areas(
    connection: Connection, errors: Relation, forecasts: Relation, calendar: Calendar
) -> Relation:
    """From `fct_forecast_errors` and `int_run_forecasts`."""
    days, query = forecast_days(forecasts, calendar), errors.sql_query()
    cache = FitCache(Warehouse.at().cache / "fits")
    cache.keep_only([*days, *map(season_name, days)])

    def fit_area(baa: str) -> pa.Table:
        with connection.cursor() as cursor:
            history = History.read(cursor, query, baa, engine.SERIES, calendar)
        rules = {day: calendar.rules[day] for day in days[baa]}
        return AreaFits(baa, history, calendar, rules, cache).table()

    return collect(connection, "fits", SCHEMA, map_pieces(fit_area, list(days)))
