"""The least-cost dispatch of areas joined by transfer limits.

In each area and interval, generation + imports - exports + net transfer + relaxation = demand.
"""

from typing import Any

import highspy
import numpy as np

from weim_rse.clearing.market import (
    INTERVAL_MINUTES,
    Demand,
    Floats,
    Market,
    Positions,
    Solution,
)
from weim_rse.clearing.programme import Programme
from weim_rse.clearing.ramps import reach

# Equal bids would leave the solver free to shuffle supply between a benchmark and its
# counterfactual. These costs, in $/MWh and far below a bid's one cent, settle each tie: an area's
# own supply goes before a transfer, so nothing circulates; a unit before an intertie; and then
# the earlier position.
TRANSFER_COST = 0.0005
POSITION_COST = 0.0002

_OPTIMAL = highspy.HighsModelStatus.kOptimal
_INFEASIBLE = highspy.HighsModelStatus.kInfeasible


class UnsolvedError(Exception):
    """The solver found no solution. The message says why."""

    status = "unsolved"


class InfeasibleError(UnsolvedError):
    """There is none."""

    status = "infeasible"


class Dispatch:
    """Solves one market case: first its benchmark, then any counterfactuals."""

    def __init__(self, market: Market) -> None:
        self.market = market
        self.reach = reach(market.units, market.steps)
        self._shape = market.relaxation_price.shape
        self._benchmark_basis: Any = None

        programme = Programme()
        self._balance = programme.rows(np.zeros(self._shape), 0)
        self._transfer = programme.rows(np.zeros(self._shape), 0)
        self._add_steps(programme)
        self._add_ramps(programme)
        self._add_interties(programme)
        self._add_paths(programme)
        self._add_relaxation(programme)
        self._highs = programme.solver()

    def solve(self, demand: Demand) -> Solution:
        """Later solutions start from the first, so none depends on which others were asked for."""
        market = self.market
        to_serve = demand.demand_mw - self._by_area(self.reach.low_mw, market.units.area)
        if (demand.min_transfer_mw > demand.max_transfer_mw).any():
            raise InfeasibleError("an area's transfer floor is above its cap")
        self._bound(self._balance, to_serve, to_serve)
        self._bound(self._transfer, demand.min_transfer_mw, demand.max_transfer_mw)
        value = self._run()

        step_mw = self._step_below_reach.copy()
        step_mw[self._open_steps] += value[self._step_columns]
        step_cost = step_mw * market.steps.price * INTERVAL_MINUTES / 60
        schedule = market.units.min_mw + _sum_by(step_mw, market.steps.unit, len(market.units.area))
        ties, paths = market.interties, market.paths
        cleared, flow = value[self._intertie_columns], value[self._path_columns]
        return Solution(
            schedule_mw=schedule,
            flow_mw=flow,
            generation_mw=self._by_area(schedule, market.units.area),
            import_mw=self._by_area(cleared * ties.is_import, ties.area),
            export_mw=self._by_area(cleared * ~ties.is_import, ties.area),
            net_transfer_mw=self._by_area(flow, paths.to_area)
            - self._by_area(flow, paths.from_area),
            relaxation_mw=value[self._shortage] - value[self._surplus],
            generation_cost_usd=self._by_area(step_cost, market.units.area[market.steps.unit]),
        )

    def _add_steps(self, programme: Programme) -> None:
        """A column for the part of each step that is within its unit's reach."""
        units, steps = self.market.units, self.market.steps
        is_first = np.diff(steps.unit, prepend=-1) != 0
        from_mw = np.where(is_first, -np.inf, np.roll(steps.to_mw, 1))

        def between(low: Floats, high: Floats) -> Floats:
            top = np.minimum(steps.to_mw, high[:, steps.unit])
            return np.asarray(top - np.maximum(from_mw, low[:, steps.unit])).clip(0)

        self._step_below_reach = between(units.min_mw, self.reach.low_mw)
        width = between(self.reach.low_mw, self.reach.high_mw)
        interval, step = self._open_steps = np.nonzero(width)
        unit = steps.unit[step]
        cost = steps.price[step] + _position_costs(len(units.area))[unit]
        self._step_columns = programme.columns(cost, 0, width[interval, step])
        programme.enter(self._balance[interval, units.area[unit]], self._step_columns, 1)

    def _add_ramps(self, programme: Programme) -> None:
        """A row for each move between intervals that reach alone does not keep within the ramp."""
        low, high = self.reach.low_mw, self.reach.high_mw
        rise, fall = self.reach.rise_mw[1:], self.reach.fall_mw[1:]
        can_bind = (high[1:] - low[:-1] > rise) | (high[:-1] - low[1:] > fall)
        drift = low[1:] - low[:-1]
        row_into = np.full((len(low) + 1, low.shape[1]), -1)
        row_into[1:-1][can_bind] = programme.rows(
            (-fall - drift)[can_bind], (rise - drift)[can_bind]
        )
        interval, step = self._open_steps
        unit = self.market.steps.unit[step]
        for rows, sign in ((row_into[interval, unit], 1), (row_into[interval + 1, unit], -1)):
            programme.enter(rows[rows >= 0], self._step_columns[rows >= 0], sign)

    def _add_interties(self, programme: Programme) -> None:
        """A block's one column stands in every interval's balance."""
        ties = self.market.interties
        intervals = self._shape[0]
        sign = np.where(ties.is_import, 1.0, -1.0)
        cost = sign * ties.price + POSITION_COST + _position_costs(len(sign))
        columns = programme.columns(intervals * cost, ties.min_mw, ties.max_mw)
        self._intertie_columns = np.tile(columns, (intervals, 1))
        programme.enter(self._balance[:, ties.area], self._intertie_columns, sign)

    def _add_paths(self, programme: Programme) -> None:
        paths = self.market.paths
        self._path_columns = programme.columns(TRANSFER_COST, 0, paths.limit_mw)
        for rows in (self._balance, self._transfer):
            programme.enter(rows[:, paths.to_area], self._path_columns, 1)
            programme.enter(rows[:, paths.from_area], self._path_columns, -1)

    def _add_relaxation(self, programme: Programme) -> None:
        cost = self.market.relaxation_price + _position_costs(self._shape[1])
        self._shortage = programme.columns(cost, 0, np.inf)
        self._surplus = programme.columns(cost, 0, np.inf)
        programme.enter(self._balance, self._shortage, 1)
        programme.enter(self._balance, self._surplus, -1)

    def _bound(self, rows: Positions, low: Floats, high: Floats) -> None:
        self._highs.changeRowsBounds(rows.size, rows.ravel(), low.ravel(), high.ravel())

    def _run(self) -> Floats:
        highs = self._highs
        highs.clearSolver()
        if self._benchmark_basis is not None:
            highs.setBasis(self._benchmark_basis)
        highs.run()
        if highs.getModelStatus() not in (_OPTIMAL, _INFEASIBLE):
            # The simplex can give up at a degenerate corner, which an interior path avoids.
            highs.clearSolver()
            highs.setOptionValue("solver", "ipm")
            highs.run()
            highs.setOptionValue("solver", "simplex")
        status = highs.getModelStatus()
        # Power balance can always be relaxed, so only the bounds on transfers can conflict.
        if status == _INFEASIBLE:
            raise InfeasibleError("the ties cannot carry the transfers that a cap or floor demands")
        if status != _OPTIMAL:
            raise UnsolvedError(f"HiGHS stopped with status {highs.modelStatusToString(status)}")
        if self._benchmark_basis is None:
            self._benchmark_basis = highs.getBasis()
        return np.array(highs.getSolution().col_value)

    def _by_area(self, values: Floats, area: Positions) -> Floats:
        return _sum_by(values, area, self._shape[1])


def _sum_by(values: Floats, group: Positions, groups: int) -> Floats:
    return np.array([np.bincount(group, row, groups) for row in values], dtype=np.float64)


def _position_costs(count: int) -> Floats:
    """Rising costs, unevenly spaced so that the sum of two does not tie with the sum of others."""
    return POSITION_COST * np.sqrt(np.arange(1, count + 1) / (count + 1))
