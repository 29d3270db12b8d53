"""Writes small markets for the dispatch as a person would on paper, and checks any solution."""

from typing import NamedTuple

import numpy as np

from weim_rse.clearing.dispatch import Dispatch
from weim_rse.clearing.market import Demand, Interties, Market, Paths, Steps, Units

RELAXATION_PRICE = 15_000.0


class Unit(NamedTuple):
    area: int
    steps: list  # (to_mw, price)
    min_mw: object = 0
    max_mw: object = 1e6
    start_mw: float = 0
    ramp: float = 1e6


class Bid(NamedTuple):
    area: int
    is_import: bool
    max_mw: float
    price: float
    min_mw: float = 0


def make_market(shape, units, paths=(), bids=()):
    """`shape` is (intervals, areas), and a path is (from, to, limit)."""

    def column(rows, field, kind=float):
        return np.array([row[field] for row in rows], kind)

    def grid(values):
        return (
            np.array([np.broadcast_to(v, shape[0]) for v in values], float)
            .reshape(len(values), shape[0])
            .T
        )

    steps = [(at, *step) for at, unit in enumerate(units) for step in unit.steps]
    ramps = grid([unit.ramp for unit in units])
    return Market(
        Units(
            column(units, 0, int),
            column(units, 4),
            grid([unit.min_mw for unit in units]),
            grid([unit.max_mw for unit in units]),
            ramps,
            ramps,
        ),
        Steps(column(steps, 0, int), column(steps, 1), column(steps, 2)),
        Interties(
            *(column(bids, 0, int), column(bids, 1, bool)),
            *(column(bids, 4), column(bids, 2), column(bids, 3)),
        ),
        Paths(column(paths, 0, int), column(paths, 1, int), grid([path[2] for path in paths])),
        np.full(shape, RELAXATION_PRICE),
    )


def both_ways(first, second, limit):
    return [(first, second, limit), (second, first, limit)]


def make_demand(demand, floor=-np.inf, cap=np.inf):
    return Demand(*np.array(np.broadcast_arrays(np.atleast_2d(demand), floor, cap), float))


def solve(demand, units, paths=(), bids=(), **bounds):
    """Clear a market, and check the solution before returning it."""
    demand = make_demand(demand, **bounds)
    dispatch = Dispatch(make_market(demand.demand_mw.shape, units, paths, bids))
    return checked(dispatch, demand)


def checked(dispatch, demand):
    """The solution, which must balance and keep every limit."""
    solution, market, close = dispatch.solve(demand), dispatch.market, 1e-6
    supply = solution.generation_mw + solution.import_mw - solution.export_mw
    served = supply + solution.net_transfer_mw + solution.relaxation_mw
    np.testing.assert_allclose(served, demand.demand_mw, atol=close)
    np.testing.assert_allclose(solution.net_transfer_mw.sum(axis=1), 0, atol=close)

    def within(low, values, high):
        return (low - close <= values) & (values <= high + close)

    units = market.units
    assert within(demand.min_transfer_mw, solution.net_transfer_mw, demand.max_transfer_mw).all()
    assert within(0, solution.flow_mw, market.paths.limit_mw).all()
    assert within(units.min_mw, solution.schedule_mw, units.max_mw).all()
    moves = np.diff(solution.schedule_mw, axis=0, prepend=[units.start_mw]) / 15
    keeps_ramp = within(-units.ramp_down_mw_per_min - 1e-4, moves, units.ramp_up_mw_per_min + 1e-4)
    assert (keeps_ramp | dispatch.reach.is_ramp_overridden).all()
    return solution
