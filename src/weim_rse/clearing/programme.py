"""Builds a linear programme from whole arrays of columns and rows, and hands it to HiGHS."""

from typing import Any

import highspy
import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csc_array

from weim_rse.clearing.market import Floats, Positions

OPTIONS = {
    "output_flag": False,
    # Cases run side by side, and one thread's simplex takes the same path every time.
    "threads": 1,
    "solver": "simplex",
    "presolve": "off",
    # Finer than the smallest tie-breaking cost.
    "dual_feasibility_tolerance": 1e-9,
    # HiGHS's own perturbation swamps those costs, and undoing it can end with no answer.
    "dual_simplex_cost_perturbation_multiplier": 0.0,
}


class Programme:
    """Minimise cost, with every column and row between two bounds. Arguments broadcast."""

    def __init__(self) -> None:
        self._columns: list[Floats] = []
        self._rows: list[Floats] = []
        self._entries: list[Floats] = []

    def columns(self, cost: ArrayLike, low: ArrayLike, high: ArrayLike) -> Positions:
        """Add columns, and return their positions in the arguments' shape."""
        return _append(self._columns, cost, low, high)

    def rows(self, low: ArrayLike, high: ArrayLike) -> Positions:
        """Add rows, and return their positions in the arguments' shape."""
        return _append(self._rows, low, high)

    def enter(self, rows: Positions, columns: Positions, coefficient: ArrayLike) -> None:
        """Add each column, times its coefficient, to its row."""
        _append(self._entries, rows, columns, coefficient)

    def solver(self) -> Any:
        cost, low, high = np.hstack(self._columns)
        row_low, row_high = np.hstack(self._rows)
        row, column, value = np.hstack(self._entries)
        places = (row.astype(np.int32), column.astype(np.int32))
        matrix = csc_array((value, places), shape=(len(row_low), len(cost)))

        highs = highspy.Highs()
        for name, setting in OPTIONS.items():
            highs.setOptionValue(name, setting)
        highs.passModel(
            *(len(cost), len(row_low), matrix.nnz),
            *(int(highspy.MatrixFormat.kColwise), int(highspy.ObjSense.kMinimize), 0.0),
            *(cost, low, high, row_low, row_high),
            *(matrix.indptr, matrix.indices, matrix.data),
            np.zeros(len(cost), np.int32),
        )
        return highs


def _append(blocks: list[Floats], *fields: ArrayLike) -> Positions:
    stacked = np.array(np.broadcast_arrays(*fields), dtype=np.float64)
    first = sum(block.shape[1] for block in blocks)
    blocks.append(stacked.reshape(len(fields), stacked[0].size))
    return np.arange(first, first + stacked[0].size).reshape(stacked[0].shape)
