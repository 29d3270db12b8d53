"""The fits of every area and the footprint, under each trade date's own rules."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from weim_rse.layout import Warehouse
from weim_rse.parallel import map_pieces
from weim_rse.sql import Connection
from weim_rse.uncertainty import engine
from weim_rse.uncertainty.area import AreaFits
from weim_rse.uncertainty.cache import FitCache
from weim_rse.uncertainty.flaws import FLAWS, flawed_days, inherited
from weim_rse.uncertainty.history import History
from weim_rse.uncertainty.tables import collect, fit_fields, nullable
from weim_rse.uncertainty.windows import Calendar, Relation

SCHEMA = pa.schema(
    [
        ("baa", pa.string()),
        ("trade_date", pa.date32()),
        ("clock_hour", pa.int32()),
        ("direction", pa.string()),
        *fit_fields(["window_intervals", "season_pct", "seasonal_threshold_mw", *engine.COLUMNS]),
        ("histogram_cap_mw", pa.float64()),
        *((name, pa.bool_()) for name in (*FLAWS, "has_gap")),
    ]
)


def forecast_days(forecasts: Relation, calendar: Calendar) -> dict[str, list[int]]:
    """The days on which each area has forecasts to evaluate a fit at."""
    days = forecasts.select(f"baa, {calendar.day_sql} as day").distinct()
    return dict(days.aggregate("baa, list(day order by day)").order("baa").fetchall())


def fit_areas(
    connection: Connection,
    errors: Relation,
    forecasts: Relation,
    calendar: Calendar,
    sample_days: Relation | None = None,
) -> Relation:
    """From `fct_forecast_errors`, `int_run_forecasts` and `int_sample_days`."""
    days, query = forecast_days(forecasts, calendar), errors.sql_query()
    for kind in ("fits", "pass_groups"):
        FitCache(Warehouse.at().cache / kind).keep_only()
    flawed = {} if sample_days is None else flawed_days(sample_days, calendar)

    def fit_area(baa: str) -> pa.Table:
        with connection.cursor() as cursor:
            history = History.read(cursor, query, baa, engine.SERIES, calendar)
        rules = {day: calendar.rules[day] for day in days[baa]}
        return fits_of(AreaFits(baa, history, calendar, rules), flawed.get(baa))

    return collect(connection, "fits", SCHEMA, map_pieces(fit_area, list(days)))


def fits_of(area: AreaFits, flawed: np.ndarray | None) -> pa.Table:
    """An area's rows of `SCHEMA`. `flawed` is its entry in `flawed_days`."""
    # The table's rows run by day, hour and direction.
    caps = np.repeat(area.histogram_caps(), 24, axis=0).ravel()
    table = area.table().append_column("histogram_cap_mw", nullable(caps))
    flaws = inherited(flawed, sorted(area.days), replace(area.calendar, rules=area.days), area.baa)
    for name, own in zip(FLAWS, flaws.T, strict=True):
        table = table.append_column(name, pa.array(np.repeat(own, len(table) // len(own))))
    return table
