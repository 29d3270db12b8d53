"""Turns the rows that SQL assembled for a case into the dispatch's arrays.

SQL has already set aside every incomplete case, so each table here is a full grid.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weim_rse.clearing.market import (
    Demand,
    Floats,
    Interties,
    Market,
    Paths,
    Positions,
    Steps,
    Units,
)

BENCHMARK = "benchmark"
CASE_KEY = ("market", "baa", "case_start")


class Inputs(NamedTuple):
    """The `int_rerun_` models of these names. Every row has its `hour_start`."""

    demands: pa.Table
    units: pa.Table
    steps: pa.Table
    interties: pa.Table
    paths: pa.Table


class Case:
    """One market run, studied for one area. Names are sorted, so row order has no effect."""

    def __init__(self, hour: Inputs, key: dict[str, Any]) -> None:
        self.key = key
        self._demands = _sorted(_where(hour.demands, **key), "interval_start", "solved_baa")
        self.intervals = self._demands["interval_start"].unique()
        self.areas = self._demands["solved_baa"].unique()
        counterfactuals = set(self._demands["solution"].to_pylist()) - {BENCHMARK}
        self.solutions = [BENCHMARK, *sorted(counterfactuals)]

        units = _sorted(self._during(hour.units), "interval_start", "baa", "resource_id")
        self.units = units.slice(0, len(units) // len(self.intervals))
        self.market = Market(
            self._units(units),
            self._steps(hour.steps),
            self._interties(hour.interties),
            self._paths(hour.paths),
            self._grid(_where(self._demands, solution=BENCHMARK), "relaxation_price"),
        )

    def demand(self, solution: str) -> Demand:
        rows = _where(self._demands, solution=solution)
        return Demand(
            self._grid(rows, "demand_mw"),
            self._grid(rows, "min_transfer_mw", unbounded=-np.inf),
            self._grid(rows, "max_transfer_mw", unbounded=np.inf),
        )

    def _units(self, rows: pa.Table) -> Units:
        return Units(
            self._area(self.units["baa"]),
            self._grid(rows, "start_mw")[0],
            self._grid(rows, "min_mw"),
            self._grid(rows, "max_mw"),
            self._grid(rows, "ramp_up_mw_per_min"),
            self._grid(rows, "ramp_down_mw_per_min"),
        )

    def _steps(self, rows: pa.Table) -> Steps:
        rows = rows.append_column("unit", pc.index_in(_unit_names(rows), _unit_names(self.units)))
        rows = _sorted(rows.filter(rows["unit"].is_valid()), "unit", "to_mw")
        return Steps(rows["unit"].to_numpy(), rows["to_mw"].to_numpy(), rows["price"].to_numpy())

    def _interties(self, rows: pa.Table) -> Interties:
        rows = self._during(rows)
        rows = _sorted(rows.filter(pc.is_in(rows["baa"], self.areas)), "baa", "bid_id")
        columns = ("is_import", "min_mw", "max_mw", "price")
        return Interties(self._area(rows["baa"]), *(rows[name].to_numpy() for name in columns))

    def _paths(self, rows: pa.Table) -> Paths:
        rows = _sorted(self._during(rows), "interval_start", "from_baa", "to_baa")
        ends = rows.slice(0, len(rows) // len(self.intervals))
        limits = self._grid(rows, "limit_mw")
        return Paths(self._area(ends["from_baa"]), self._area(ends["to_baa"]), limits)

    def _during(self, rows: pa.Table) -> pa.Table:
        return _where(rows, market=self.key["market"], case_start=self.key["case_start"])

    def _area(self, codes: pa.ChunkedArray) -> Positions:
        return np.asarray(pc.index_in(codes, self.areas), np.intp)

    def _grid(self, rows: pa.Table, column: str, unbounded: float = np.nan) -> Floats:
        values = np.asarray(rows[column].fill_null(unbounded), np.float64)
        return values.reshape(len(self.intervals), len(rows) // len(self.intervals))


def cases(hour: Inputs) -> Iterator[Case]:
    keys = hour.demands.group_by(CASE_KEY, use_threads=False).aggregate([])
    for key in _sorted(keys, *CASE_KEY).to_pylist():
        yield Case(hour, key)


def _where(rows: pa.Table, **values: Any) -> pa.Table:
    for column, value in values.items():
        rows = rows.filter(pc.equal(rows[column], value))
    return rows


def _sorted(rows: pa.Table, *columns: str) -> pa.Table:
    return rows.sort_by([(column, "ascending") for column in columns])


def _unit_names(rows: pa.Table) -> pa.ChunkedArray:
    return pc.binary_join_element_wise(rows["baa"], rows["resource_id"], "\0")
