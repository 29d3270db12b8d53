"""Re-clears days of NREL's three-area test system, against a merit order."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from support.builds import SHARED, needs_shared
from support.markets import Unit, both_ways, solve

pytestmark = needs_shared

FOLDER = SHARED / "rts_gmlc"
DAYS = [(1, 15), (4, 20), (7, 27)]


def read_day(name, month, day):
    table = pd.read_csv(FOLDER / f"DAY_AHEAD_{name}.csv")
    return table[(table.Month == month) & (table.Day == day)].iloc[:, 4:]


def fleet(month, day):
    """Each hour's units: thermal ones at their incremental heat rates, the rest free of cost."""
    plants = pd.read_csv(FOLDER / "gen.csv", index_col="GEN UID")
    plants["area"] = plants["Bus ID"] // 100 - 1
    thermal = []
    for _, plant in plants[plants.Fuel.isin(["NG", "Oil", "Coal", "Nuclear"])].iterrows():
        tops = [plant[f"Output_pct_{step}"] * plant["PMax MW"] for step in (1, 2, 3)]
        rates = np.array([plant[f"HR_incr_{step}"] for step in (1, 2, 3)])
        prices = (rates / 1000 * plant["Fuel Price $/MMBTU"] + plant.VOM).round(2)
        steps = list(zip(tops, prices, strict=True))
        thermal.append(Unit(plant.area, steps, ramp=plant["Ramp Rate MW/Min"]))
    free = pd.concat([read_day(name, month, day) for name in ("hydro", "pv", "wind")], axis=1)
    return [
        thermal + [Unit(plants.area[name], [(mw, 0)]) for name, mw in hour.items()]
        for _, hour in free.iterrows()
    ]


def paths():
    lines = pd.read_csv(FOLDER / "branch.csv")
    ends = np.sort(lines[["From Bus", "To Bus"]].to_numpy() // 100 - 1)
    ratings = lines["Cont Rating"].groupby(list(ends.T)).sum()
    return [path for (a, b), mw in ratings.items() if a != b for path in both_ways(a, b, mw)]


def merit_order(units, load):
    """The cost per hour of the cheapest steps that meet the load, and each unit's output."""
    steps = [
        (price, top - (unit.steps[number - 1][0] if number else 0), at)
        for at, unit in enumerate(units)
        for number, (top, price) in enumerate(unit.steps)
    ]
    cost, output = 0, np.zeros(len(units))
    for price, width, at in sorted(steps):
        taken = min(width, load - output.sum())
        cost += taken * price
        output[at] += taken
    return cost, output


@pytest.mark.parametrize(("month", "day"), DAYS)
def test_cost_is_the_merit_orders_where_no_limit_binds(month, day):
    wide = [(a, b, 1e5) for a, b, _ in paths()]
    loads = read_day("regional_Load", month, day).to_numpy()
    assert len(loads) == 24
    for units, load in zip(fleet(month, day), loads, strict=True):
        solution = solve([load] * 4, [unit._replace(ramp=1e6) for unit in units], wide)
        assert solution.generation_cost_usd.sum() == approx(merit_order(units, load.sum())[0])


def test_the_fleets_own_ramps_and_lines_only_add_cost():
    """Each hour starts from the merit order of the hour before."""
    extra_costs = []
    for month, day in DAYS:
        hours, loads = fleet(month, day), read_day("regional_Load", month, day).to_numpy()
        for hour in range(1, 24):
            _, before = merit_order(hours[hour - 1], loads[hour - 1].sum())
            units = [u._replace(start_mw=mw) for u, mw in zip(hours[hour], before, strict=True)]
            solution = solve([loads[hour]] * 4, units, paths())
            if np.abs(solution.relaxation_mw).max() < 1e-6:
                least, _ = merit_order(units, loads[hour].sum())
                extra_costs.append(solution.generation_cost_usd.sum() - least)
    assert len(extra_costs) > 60
    assert min(extra_costs) == approx(0, abs=0.01)
    assert max(extra_costs) > 100
