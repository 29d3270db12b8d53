"""Runs the calibrated method on the warehouse's forecasts, area by area."""

import hashlib
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa

from weim_rse.calibrated.learners import Integers
from weim_rse.calibrated.method import NOTICE_MINUTES, Calendar, requirements
from weim_rse.calibrated.resume import Floats
from weim_rse.parallel import map_pieces
from weim_rse.sql import Connection, literal

COMPONENTS = ("load", "solar", "wind")
RUNS = tuple(NOTICE_MINUTES)
INTERVAL_MICROSECONDS = 15 * 60 * 1_000_000
LABEL = pa.dictionary(pa.int8(), pa.string())
SCHEMA = pa.schema(
    [
        ("baa", LABEL),
        ("interval_start", pa.timestamp("us", "UTC")),
        ("run", LABEL),
        ("calibrated_up_mw", pa.float64()),
        ("calibrated_down_mw", pa.float64()),
    ]
)


def calibrate(
    connection: Connection,
    forecasts: str,
    rtd: str,
    intervals: str,
    trade_dates: str,
    cache: Path | None = None,
) -> pa.Table:
    """A row for each area, interval and run that has a value. The strings are SQL queries.

    `cache` is a folder for what has been learned, from which the next call carries on.
    """
    found = connection.sql(f"select distinct baa from ({forecasts}) order by baa").fetchall()
    areas = [baa for (baa,) in found]
    if cache is not None:
        kept = {_checkpoint(cache, baa, run) for baa in areas for run in RUNS}
        for file in set(cache.glob("*")) - kept:
            file.unlink()
    if not areas:
        return SCHEMA.empty_table()
    first, calendar = _calendar(connection, intervals, trade_dates)
    work = partial(_area, connection, forecasts, rtd, first, calendar, cache)
    results = map_pieces(work, areas)
    return pa.Table.from_batches([batch for batches in results for batch in batches], SCHEMA)


def _checkpoint(cache: Path, baa: str, run: str) -> Path:
    """Area codes are the user's text, so they stay out of paths."""
    return cache / f"{hashlib.sha256(baa.encode()).hexdigest()[:20]}_{run}.npz"


def _calendar(connection: Connection, intervals: str, trade_dates: str) -> tuple[int, Calendar]:
    """The number of the first interval since 1970, and the calendar from there."""
    columns = connection.sql(f"""
        select
            epoch_us(interval_start) // {INTERVAL_MICROSECONDS} as place,
            place % 96 as utc_slot,
            ((clock_hour - 1) * 4 + fmm_interval_number - 1)::bigint as clock_slot,
            (day_type = 'weekend')::bigint as is_weekend,
            confidence_pct,
            uncertainty_floor_mw as floor_mw
        from ({intervals}) inner join ({trade_dates}) using (trade_date)
        where interval_start = fmm_interval_start
        order by place
    """).fetchnumpy()
    arrays = {name: np.asarray(values) for name, values in columns.items()}
    return int(arrays.pop("place")[0]), Calendar(**arrays)


def _area(
    connection: Connection,
    forecasts: str,
    rtd: str,
    first: int,
    calendar: Calendar,
    cache: Path | None,
    baa: str,
) -> list[pa.RecordBatch]:
    count = len(calendar.utc_slot)
    place = f"epoch_us(interval_start) // {INTERVAL_MICROSECONDS} - {first}"
    run_place = f"{place} + {count} * (list_position({list(RUNS)}, run) - 1)"
    with connection.cursor() as cursor:
        read = partial(_read, cursor, baa)
        names = [f"{component}_{part}_mw" for component in COMPONENTS for part in (1, 2, 3)]
        actual = read(rtd, place, names, count).reshape(3, 3, count)
        names = [f"{component}_mw" for component in COMPONENTS]
        by_run = read(forecasts, run_place, names, len(RUNS) * count).reshape(3, len(RUNS), count)

    batches: dict[str, pa.RecordBatch] = {}
    for index, run in enumerate(RUNS):
        own = by_run[:, index]
        present = np.flatnonzero(~np.isnan(own).all(axis=0))
        if not len(present):
            continue
        if run == "T-40" and np.array_equal(own, by_run[:, RUNS.index("T-55")], equal_nan=True):
            same = batches["T-55"]
            batches[run] = same.set_column(2, SCHEMA.field("run"), _labels(run, len(same)))
            continue
        part = slice(present[0] // 4 * 4, present[-1] + 1)
        file = _checkpoint(cache, baa, run) if cache else None
        up, down = requirements(
            calendar[part], own[:, part], actual[..., part], NOTICE_MINUTES[run], file
        )
        kept = np.flatnonzero(~np.isnan(up))
        batches[run] = _batch(baa, first + part.start + kept, run, up[kept], down[kept])
    return list(batches.values())


def _read(
    cursor: Connection, baa: str, query: str, place: str, names: list[str], count: int
) -> Floats:
    """The named columns, with each row at its place and NaN elsewhere."""
    rows = cursor.sql(
        f"select {place} as place, {', '.join(names)} from ({query}) where baa = {literal(baa)}"
    ).to_arrow_table()
    values = np.full((len(names), count), np.nan)
    places = rows["place"].to_numpy()
    for row, name in zip(values, names, strict=True):
        row[places] = rows[name].to_numpy()
    return values


def _labels(text: str, count: int) -> pa.Array:
    return pa.DictionaryArray.from_arrays(np.zeros(count, np.int8), [text])


def _batch(baa: str, places: Integers, run: str, up: Floats, down: Floats) -> pa.RecordBatch:
    starts = pa.array(places * INTERVAL_MICROSECONDS, SCHEMA.field("interval_start").type)
    return pa.record_batch([_labels(baa, len(up)), starts, _labels(run, len(up)), up, down], SCHEMA)
