"""The dispatch on cases worked on paper. `solve` also checks balance and every limit."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import linprog

from support.markets import (
    RELAXATION_PRICE,
    Bid,
    Unit,
    both_ways,
    checked,
    make_demand,
    make_market,
    solve,
)
from weim_rse.clearing.dispatch import Dispatch, InfeasibleError
from weim_rse.clearing.programme import OPTIONS

DEAR_AND_CHEAP = [Unit(0, [(500, 50)]), Unit(1, [(500, 20)])]


def test_steps_clear_in_merit_order_above_the_minimum():
    units = [Unit(0, [(60, 20), (100, 40)], min_mw=30), Unit(0, [(50, 30)])]
    solution = solve([125], units)
    assert solution.schedule_mw[0] == approx([75, 50])
    assert solution.generation_cost_usd[0] == approx([(30 * 20 + 15 * 40 + 50 * 30) / 4])


def test_output_stops_at_the_maximum_or_the_last_step():
    units = [Unit(0, [(100, 20)], max_mw=70), Unit(0, [(40, 30)], max_mw=90), Unit(0, [], 5)]
    solution = solve([150], units)
    assert solution.schedule_mw[0] == approx([70, 40, 5])
    assert solution.relaxation_mw[0] == approx([35])


def test_a_path_limits_transfers_in_its_own_direction():
    solution = solve([300, 100], DEAR_AND_CHEAP, [(1, 0, 120), (0, 1, 900)])
    assert solution.net_transfer_mw[0] == approx([120, -120])
    assert solution.generation_mw[0] == approx([180, 220])


def test_transfers_pass_through_an_area():
    solution = solve([300, 0, 0], DEAR_AND_CHEAP, [(1, 2, 200), (2, 0, 150), (1, 0, 40)])
    assert solution.net_transfer_mw[0] == approx([190, -190, 0])


@pytest.mark.parametrize(
    ("bounds", "transfer"),
    [
        ({"cap": [80, np.inf]}, 80),
        ({"cap": [-50, np.inf]}, -50),
        ({"floor": [-np.inf, -30]}, 30),
    ],
)
def test_a_failed_test_bounds_the_net_transfer(bounds, transfer):
    solution = solve([300, 100], DEAR_AND_CHEAP, both_ways(0, 1, 200), **bounds)
    assert solution.net_transfer_mw[0] == approx([transfer, -transfer])


@pytest.mark.parametrize(
    ("bounds", "reason"),
    [
        ({"cap": [-250, np.inf]}, "ties cannot carry"),
        ({"cap": [10, np.inf], "floor": [20, -np.inf]}, "floor is above its cap"),
    ],
)
def test_bounds_that_cannot_be_met_are_infeasible(bounds, reason):
    with pytest.raises(InfeasibleError, match=reason):
        solve([300, 100], DEAR_AND_CHEAP, both_ways(0, 1, 200), **bounds)


def test_a_unit_ramps_from_its_starting_schedule():
    units = [Unit(0, [(500, 20)], start_mw=100, ramp=2), Unit(0, [(500, 50)])]
    assert solve([[200]] * 4, units).schedule_mw[:, 0] == approx([130, 160, 190, 200])


def test_a_slow_unit_climbs_early_for_a_later_peak():
    units = [Unit(0, [(100, 20)], start_mw=100), Unit(0, [(500, 50)], ramp=2)]
    solution = solve([[100], [100], [100], [190]], units)
    assert solution.schedule_mw[:, 1] == approx([0, 30, 60, 90])
    assert solution.relaxation_mw == approx(0)


def test_a_unit_that_cannot_fall_fast_enough_leaves_a_surplus():
    solution = solve([[100]] * 4, [Unit(0, [(500, 20)], start_mw=200, ramp=2)])
    assert solution.relaxation_mw[:, 0] == approx([-70, -40, -10, 0])


def test_a_start_or_derate_overrides_the_ramp_for_that_move_alone():
    starting = Unit(0, [(500, 10)], [0, 100, 100, 100], [0, 500, 500, 500], ramp=1)
    derated = Unit(0, [(500, 10)], 0, [300, 300, 50, 300], start_mw=300, ramp=1)
    market = make_market((4, 1), [starting, derated, Unit(0, [(1000, 90)])])
    dispatch = Dispatch(market)
    schedules = checked(dispatch, make_demand([[900]] * 4)).schedule_mw
    assert schedules[:, 0] == approx([0, 100, 115, 130])
    assert schedules[:, 1] == approx([300, 300, 50, 65])
    assert np.argwhere(dispatch.reach.is_ramp_overridden).tolist() == [[1, 0], [2, 1]]


@pytest.mark.parametrize(("price", "imports"), [(34, [50] * 4), (36, [0] * 4)])
def test_a_block_clears_on_the_hours_average_price(price, imports):
    """Energy costs 20, 20, 20 and 80, which averages 35."""
    units = [Unit(0, [(100, 20), (300, 80)])]
    solution = solve([[90], [90], [90], [200]], units, bids=[Bid(0, True, 50, price)])
    assert solution.import_mw[:, 0] == approx(imports)


def test_a_fixed_block_stays_even_in_a_shortage():
    solution = solve([100], [Unit(0, [(120, 20)])], bids=[Bid(0, False, 50, 0, min_mw=50)])
    assert (solution.export_mw[0, 0], solution.relaxation_mw[0, 0]) == approx((50, 30))


def test_a_shortage_stays_in_the_area_that_is_short():
    units = [Unit(0, [(100, 20)]), Unit(1, [(100, 20)])]
    solution = solve([80, 170], units, both_ways(0, 1, 500))
    assert solution.relaxation_mw[0] == approx([0, 50])


def test_at_equal_prices_an_area_serves_itself_and_nothing_circulates():
    units = [Unit(area, [(500, 30)]) for area in range(3)]
    ring = both_ways(0, 1, 400) + both_ways(1, 2, 400) + both_ways(2, 0, 400)
    solution = solve([50, 100, 300], units, ring)
    assert solution.flow_mw == approx(0)


def test_at_equal_prices_a_counterfactual_moves_no_more_than_the_demand_did():
    units = [Unit(area, [(100, 30)]) for area in (0, 0, 0, 1, 1)]
    dispatch = Dispatch(make_market((1, 2), units, both_ways(0, 1, 400), [Bid(0, True, 99, 30)]))
    assert checked(dispatch, make_demand([250, 150])).schedule_mw[0] == approx(
        [100, 100, 50, 100, 50]
    )
    assert checked(dispatch, make_demand([180, 150])).schedule_mw[0] == approx(
        [100, 80, 0, 100, 50]
    )


def test_one_cent_outweighs_every_tie_break():
    chain = [path for area in range(10) for path in both_ways(area, area + 1, 400)]
    units = [Unit(0, [(500, 30.01)]), Unit(10, [(500, 30)])]
    assert solve([100] + [0] * 10, units, chain).schedule_mw[0] == approx([0, 100])


def random_market(seed):
    """Three areas over four intervals, with few distinct prices and ramps that bind."""
    random = np.random.default_rng(seed)
    units = []
    for area in random.integers(0, 3, 9):
        low, prices = random.integers(0, 30), np.sort(random.choice([20, 30, 40], 2))
        steps = [(low + 40, prices[0]), (low + 100, prices[1])]
        start, ramp = low + random.integers(0, 100), random.choice([0.5, 2, 10])
        units.append(Unit(area, steps, low, low + 100, start, ramp))
    paths = [(a, b, random.integers(0, 90, 4)) for a in range(3) for b in range(3) if a != b]
    bids = [Bid(0, flow, 40, random.choice([20, 30, 40])) for flow in (True, False)]
    return units, paths, bids, random.uniform(100, 320, (4, 3))


def plain_least_cost(units, paths, bids, demand):
    """The textbook programme, a column per step and interval, with nothing pruned or tie-broken."""
    columns, to_serve = [], demand.copy()  # cost, most, what it adds to areas, and to units

    def effect(shape, *entries):
        values = np.zeros(shape)
        for place, value in entries:
            values[place] = value
        return values.ravel()

    for at, unit in enumerate(units):
        to_serve[:, unit.area] -= unit.min_mw
        for t in range(4):
            for width, (_, price) in zip((40, 60), unit.steps, strict=True):
                columns.append((price, width, [((t, unit.area), 1)], [((t, at), 1)]))
    for t in range(4):
        columns += [(0, limit[t], [((t, a), -1), ((t, b), 1)], []) for a, b, limit in paths]
        columns += [(RELAXATION_PRICE, None, [((t, a), s)], []) for a in range(3) for s in (1, -1)]
    for bid in bids:
        sign = 1 if bid.is_import else -1
        columns.append((4 * sign * bid.price, 40, [((t, 0), sign) for t in range(4)], []))

    balance = np.array([effect((4, 3), *column[2]) for column in columns]).T
    level = np.array([effect((4, 9), *column[3]) for column in columns]).T.reshape(4, 9, -1)
    move = np.diff(level, axis=0, prepend=0).reshape(36, -1)
    start = np.append([unit.start_mw - unit.min_mw for unit in units], np.zeros(27))
    ramp = np.tile([15 * unit.ramp for unit in units], 4)
    return linprog(
        [column[0] for column in columns],
        *(np.vstack([move, -move]), np.append(ramp + start, ramp - start)),
        *(balance, to_serve.ravel()),
        bounds=[(0, column[1]) for column in columns],
    ).fun


@settings(max_examples=60)
@given(st.integers(0, 10_000))
def test_the_cost_is_that_of_the_textbook_programme(seed):
    units, paths, bids, demand = random_market(seed)
    solution = solve(demand, units, paths, bids)
    cost = (
        4 * solution.generation_cost_usd.sum()
        + solution.import_mw.sum() * bids[0].price
        - solution.export_mw.sum() * bids[1].price
        + np.abs(solution.relaxation_mw).sum() * RELAXATION_PRICE
    )
    assert cost == approx(plain_least_cost(units, paths, bids, demand), abs=0.01)


@settings(max_examples=60)
@given(st.integers(0, 10_000))
def test_a_solution_does_not_depend_on_what_was_solved_before(seed):
    units, paths, bids, demand = random_market(seed)
    dispatch = Dispatch(make_market((4, 3), units, paths, bids))
    checked(dispatch, make_demand(demand * [1.5, 1, 0.7]))
    after_another = checked(dispatch, make_demand(demand))
    alone = solve(demand, units, paths, bids)
    assert after_another.schedule_mw == approx(alone.schedule_mw, abs=1e-6)
    assert after_another.net_transfer_mw == approx(alone.net_transfer_mw, abs=1e-6)


def degenerate_market(seed):
    """Twenty units on eight prices, beside self-schedules that cost a thousand times more."""
    r = np.random.default_rng(seed)
    units = []
    for area in np.sort(r.integers(0, 5, 20)):
        width, prices = r.uniform(20, 300), np.sort(r.integers(0, 8, 5)) * 10
        steps = [(width * number, price) for number, price in enumerate(prices, 1)]
        start, ramp = r.uniform(0, 5 * width), width * r.choice([0.02, 0.05, 0.3])
        units.append(Unit(area, steps, 0, 5 * width, start, ramp))
    paths = [path for area in range(1, 5) for path in both_ways(0, area, r.uniform(100, 1500))]
    bids = [
        Bid(0, is_import, r.uniform(50, 900), -price if is_import else price)
        for is_import in (True, False)
        for price in (25_000, 2_500, 2_300)
    ]
    bids += [Bid(0, is_import, 100, r.integers(0, 8) * 10) for is_import in (True, False) * 3]
    starts = np.bincount([unit.area for unit in units], [unit.start_mw for unit in units], 5)
    market = make_market((4, 5), units, paths + both_ways(1, 2, 200), bids)
    return market, starts * r.uniform(0.85, 1.2, (4, 5))


@pytest.mark.parametrize("seed", [94, 203, 261, 578])
def test_a_case_on_which_the_simplex_gives_up_gets_the_same_solution(seed, monkeypatch):
    """With its own perturbation switched on, HiGHS 1.16 ends each of these with no answer."""
    market, demand = degenerate_market(seed)

    def schedules():
        dispatch = Dispatch(market)
        steps = (make_demand(demand - [150 * step, 0, 0, 0, 0]) for step in range(11))
        return np.array([checked(dispatch, step).schedule_mw for step in steps])

    usual = schedules()
    monkeypatch.setitem(OPTIONS, "dual_simplex_cost_perturbation_multiplier", 1.0)
    assert schedules() == approx(usual, abs=1e-5)
