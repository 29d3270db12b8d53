"""The fits of every pass group that occurs, one clock hour at a time."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from weim_rse.parallel import map_pieces
from weim_rse.sql import Connection
from weim_rse.uncertainty import engine
from weim_rse.uncertainty.compiled import Floats
from weim_rse.uncertainty.groups import ADDENDS, DEPTH, FOOTPRINT, MILLIWATTS, GroupHour, Request
from weim_rse.uncertainty.history import History, matrix
from weim_rse.uncertainty.samples import grouped
from weim_rse.uncertainty.tables import fit_fields, named_columns, nullable
from weim_rse.uncertainty.windows import Calendar, Relation

SCHEMA = pa.schema(
    [
        ("members", pa.string()),
        ("trade_date", pa.date32()),
        ("clock_hour", pa.int32()),
        ("direction", pa.string()),
        *fit_fields(["window_intervals", "seasonal_threshold_mw", *engine.COLUMNS]),
    ]
)


@dataclass(frozen=True)
class Sources:
    """The queries of the models that hold each area's series."""

    forecasts: str
    rtd: str
    spans: str
    intervals: str


def fit_pass_groups(
    connection: Connection, groups: Relation, sources: Sources, calendar: Calendar
) -> pa.Table:
    """A row for each group of `int_pass_groups`."""
    areas = [baa for (baa,) in connection.sql(sources.spans).order("baa").select("baa").fetchall()]
    columns = f"unnest([regression_group, forecast_group]) as members, {calendar.day_sql} as day"
    listed = groups.select(f"{columns}, direction, clock_hour - 1 as hour").distinct()
    rows = listed.filter("members is not null").order("all").fetchall()
    known = {members for members in {row[0] for row in rows} if {*members.split(",")} <= {*areas}}
    rows = [row for row in rows if row[0] in known]
    if not rows:
        return SCHEMA.empty_table()

    requests, by_hour = [Request(*row[:3]) for row in rows], grouped(row[3] for row in rows)
    # A season is asked for by its first day under the same rules, so that it is fitted once.
    first_days: dict[object, int] = {}
    season_day = {
        day: first_days.setdefault(
            (calendar.quarter_start(day), calendar.first_usable(day, FOOTPRINT), settings), day
        )
        for day, settings in sorted(calendar.rules.items())
    }
    seasons = grouped(request._replace(day=season_day[request.day]) for request in requests)

    def fit_hour(hour: int) -> tuple[Floats, Floats]:
        with connection.cursor() as cursor:
            history = _read_hour(cursor, sources, hour, areas, calendar)
        own = GroupHour(hour, areas, history, calendar)
        wanted = [requests[place] for place in by_hour.get(hour, [])]
        fits = own.fits(wanted) if wanted else np.empty((0, len(engine.COLUMNS)))
        return fits, own.ceilings(list(seasons))

    fits, greatest = np.empty((len(rows), len(engine.COLUMNS))), np.full(len(seasons), np.nan)
    for hour, (found, ceilings) in enumerate(map_pieces(fit_hour, range(24))):
        fits[by_hour.get(hour, [])], greatest = found, np.fmax(greatest, ceilings)
    thresholds = np.empty(len(rows))
    for places, threshold in zip(seasons.values(), greatest, strict=True):
        thresholds[places] = threshold
    members, days, directions, hours = zip(*rows, strict=True)
    keys = [members, calendar.dates(np.array(days)), np.array(hours) + 1, directions]
    whole = {day: calendar.capacity(calendar.window(day, calendar.rules[day])) for day in {*days}}
    capacity = pa.array([whole[day][hour] for day, hour in zip(days, hours, strict=True)])
    values = [capacity, nullable(thresholds), *named_columns(engine.COLUMNS, fits).values()]
    return pa.table([*map(pa.array, keys), *values], names=SCHEMA.names).cast(SCHEMA)


def _read_hour(
    cursor: Connection, sources: Sources, hour: int, areas: list[str], calendar: Calendar
) -> History:
    """Every interval of a clock hour in which an area is a member."""
    at_hour = f"clock_hour = {hour + 1}"
    table = cursor.sql(f"""
        with spanned as (
            select baa, area, interval_start, {calendar.day_sql} as day
            from (select *, row_number() over (order by baa) - 1 as area from ({sources.spans}))
            inner join ({sources.intervals})
                on interval_start >= span_start and interval_start < span_end
            where {at_hour} and interval_start = fmm_interval_start
        )
        select area, epoch_us(interval_start) as instant, day, {", ".join(ADDENDS)}
        from spanned
        left join (from ({sources.forecasts}) where run = 'FMM' and {at_hour})
            using (baa, interval_start)
        left join (from ({sources.rtd}) where {at_hour}) using (baa, interval_start)
    """).to_arrow_table()
    _, first, column = np.unique(table["instant"].to_numpy(), True, True)
    addends = np.rint(matrix(table, ADDENDS) * MILLIWATTS)
    is_gap = np.isnan(addends).any(axis=0)
    own = np.vstack([np.where(is_gap, 0, addends), np.ones(len(table)), is_gap])
    cube = np.zeros((len(areas) + 1, DEPTH, len(first)))
    cube[table["area"].to_numpy(), :, column] = own.T
    cube[-1] = cube[:-1].sum(axis=0)
    days = table["day"].to_numpy()[first]
    return History.of(np.concatenate(cube), np.full(len(first), hour), days, len(calendar))
