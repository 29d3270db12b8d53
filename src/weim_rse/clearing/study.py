"""Clears every listed case. An hour's cases share their bids, so an hour is one piece of work."""

from typing import Any

import numpy as np
import pyarrow as pa

from weim_rse.clearing.cases import BENCHMARK, Case, Inputs, cases
from weim_rse.clearing.dispatch import Dispatch, UnsolvedError
from weim_rse.clearing.market import Solution
from weim_rse.parallel import map_pieces

_INSTANT = pa.timestamp("us", "UTC")
_AREA_VALUES = (
    "net_transfer_mw",
    "import_mw",
    "export_mw",
    "generation_mw",
    "relaxation_mw",
    "generation_cost_usd",
)
_SCHEDULE = pa.struct([("resource_id", pa.string()), ("schedule_mw", pa.float64())])

# A row per solution, interval and area, or else one row with a failure's `status` and `problem`.
SCHEMA = pa.schema(
    [
        ("market", pa.string()),
        ("baa", pa.string()),
        ("case_start", _INSTANT),
        ("solution", pa.string()),
        ("status", pa.string()),
        ("problem", pa.string()),
        ("interval_start", _INSTANT),
        ("solved_baa", pa.string()),
        *((name, pa.float64()) for name in _AREA_VALUES),
        ("ramp_overrides", pa.int32()),
        # Empty but for the area that the case studies.
        ("schedules", pa.list_(_SCHEDULE)),
    ]
)


def clear_study(inputs: Inputs, scheduler: str | None = None) -> pa.Table:
    """Solve each case alone, here or on the Dask cluster at `scheduler`."""
    solved = map_pieces(clear_hour, split_by_hour(inputs), scheduler)
    return pa.concat_tables([SCHEMA.empty_table(), *solved])


def split_by_hour(inputs: Inputs) -> list[Inputs]:
    hours = np.unique(inputs.demands["hour_start"].to_numpy())

    def parts(table: pa.Table) -> list[pa.Table]:
        table = table.combine_chunks()
        starts = table["hour_start"].to_numpy()
        order = np.argsort(starts)
        edges = (
            starts[order].searchsorted(hours, "left"),
            starts[order].searchsorted(hours, "right"),
        )
        # Copies, as a slice would carry its whole table to a worker.
        return [table.take(order[first:last]) for first, last in zip(*edges, strict=True)]

    return [Inputs(*tables) for tables in zip(*map(parts, inputs), strict=True)]


def clear_hour(hour: Inputs) -> pa.Table:
    solved = [rows for case in cases(hour) for rows in _clear(case)]
    return pa.concat_tables(solved).combine_chunks()


def _clear(case: Case) -> list[pa.Table]:
    dispatch = Dispatch(case.market)
    tables = []
    for name in case.solutions:
        key = case.key | {"solution": name}
        try:
            tables.append(_rows(case, key, dispatch, dispatch.solve(case.demand(name))))
        except UnsolvedError as error:
            failure = {"status": error.status, "problem": str(error)}
            tables.append(pa.Table.from_pylist([key | failure], SCHEMA))
            if name == BENCHMARK:
                break
    return tables


def _rows(case: Case, key: dict[str, Any], dispatch: Dispatch, solution: Solution) -> pa.Table:
    interval, area = np.indices(solution.generation_mw.shape).reshape(2, -1)
    unit_area = case.market.units.area
    overrides = [
        np.bincount(unit_area[flags], minlength=len(case.areas))
        for flags in dispatch.reach.is_ramp_overridden
    ]

    studied = case.areas.index(key["baa"]).as_py()
    own = np.flatnonzero(unit_area == studied)
    names = case.units["resource_id"].take(np.tile(own, len(case.intervals))).combine_chunks()
    schedules = pa.StructArray.from_arrays(
        [names, solution.schedule_mw[:, own].ravel()], type=_SCHEDULE
    )
    offsets = np.append(0, np.cumsum((area == studied) * len(own)))

    columns = {
        **{name: pa.repeat(value, len(area)) for name, value in key.items()},
        "status": pa.nulls(len(area)),
        "problem": pa.nulls(len(area)),
        "interval_start": case.intervals.take(interval),
        "solved_baa": case.areas.take(area),
        **{name: getattr(solution, name).ravel() for name in _AREA_VALUES},
        "ramp_overrides": np.concatenate(overrides),
        "schedules": pa.ListArray.from_arrays(offsets, schedules),
    }
    return pa.table(columns).cast(SCHEMA)
