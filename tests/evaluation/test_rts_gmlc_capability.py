"""Capability on NREL's RTS-GMLC fleet, against a minute-by-minute simulation of each unit."""

import pandas as pd
import pytest

from support.builds import SHARED, build, needs_shared

pytestmark = [needs_shared, pytest.mark.slow, pytest.mark.xdist_group("rts_capability")]

DATA = SHARED / "rts_gmlc"
MIDNIGHT = pd.Timestamp("2020-07-27", tz="America/Los_Angeles")


def one_day(name):
    rows = pd.read_csv(DATA / f"DAY_AHEAD_{name}.csv").query("Month == 7 and Day == 27")
    return rows.drop(columns=["Year", "Month", "Day", "Period"]).reset_index(drop=True)


@pytest.fixture(scope="module")
def fleet():
    """Every unit and hour, with thermal plant loaded in order of cost to meet its own area."""
    given = pd.concat([one_day(name) for name in ("pv", "wind", "hydro")], axis=1)
    units = pd.read_csv(DATA / "gen.csv").set_index("GEN UID")
    units = units[units.index.isin(given) | units.Fuel.isin(["Coal", "NG", "Oil", "Nuclear"])]
    units = units.assign(cost=units["Fuel Price $/MMBTU"] * units.HR_avg_0).sort_values("cost")
    rows, last = [], {}
    for hour, loads in one_day("regional_Load").iterrows():
        left = {
            area: load - given.filter(regex=f"^{area}").loc[hour].sum()
            for area, load in loads.items()
        }
        for number, (name, unit) in enumerate(units.iterrows()):
            area, is_thermal = name[0], name not in given
            low, high = unit["PMin MW"], unit["PMax MW"]
            if is_thermal:
                base = min(high, max(left[area], low)) if left[area] > 0 else 0
                left[area] -= base
            else:
                base = given.at[hour, name]
            rows += [
                {
                    "interval_start": MIDNIGHT + pd.Timedelta(minutes=60 * hour + minutes - 15),
                    "minutes": minutes,
                    "baa": f"RTS{area}",
                    "resource_id": name,
                    "run": "T-40",
                    "kind": "generation",
                    "fuel": unit.Fuel,
                    "is_dispatchable": is_thermal,
                    "ramp_rate_mw_per_min": unit["Ramp Rate MW/Min"],
                    "start_minutes": 60 * unit["Start Time Cold Hr"],
                    "base_schedule_mw": base,
                    "start_schedule_mw": last[name],
                    "economic_min_mw": low if is_thermal else None,
                    "economic_max_mw": high if is_thermal else None,
                    # Every ninth thermal unit loses a quarter of its capacity at 15:00.
                    "derate_mw": high / 4 * (is_thermal and number % 9 == 0 and hour >= 15),
                }
                for minutes in (15, 30, 45, 60)
                if hour
            ]
            last[name] = base
    return pd.DataFrame(rows)


@pytest.fixture(scope="module")
def built(fleet, tmp_path_factory):
    folder = tmp_path_factory.mktemp("rts")
    key = ["baa", "resource_id"]
    fixed = ["kind", "fuel", "is_dispatchable", "ramp_rate_mw_per_min", "start_minutes"]
    fleet[key + fixed].drop_duplicates().to_csv(folder / "resources.csv", index=False)
    fleet.drop(columns=[*fixed, "minutes"]).to_csv(folder / "resource_schedules.csv", index=False)
    (folder / "balancing_areas.csv").write_text("baa,name\nRTS1,One\nRTS2,Two\nRTS3,Three\n")
    output = tmp_path_factory.mktemp("rts_output")
    return build(folder, output, "+fct_resource_capability", publish_all_resources=True)


def simulate(unit):
    """The highest and lowest output that a unit can reach."""
    if not unit.is_dispatchable:
        return unit.base_schedule_mw, unit.base_schedule_mw
    top = unit.economic_max_mw - unit.derate_mw
    bottom = unit.economic_min_mw if unit.base_schedule_mw else 0
    high = low = unit.start_schedule_mw
    for minute in range(unit.minutes + 1):
        if high and minute:
            high += unit.ramp_rate_mw_per_min
            low -= unit.ramp_rate_mw_per_min
        elif not high and minute >= unit.start_minutes:
            high = unit.economic_min_mw
    high = min(top, high if unit.start_schedule_mw else max(high, unit.base_schedule_mw))
    return high, min(max(low, bottom), high)


def test_every_unit_ramps_as_far_as_its_simulation(fleet, built):
    found = built.frame("""
        select resource_id, interval_start, ramp_up_mw, ramp_down_mw
        from fct_resource_capability""")
    both = fleet.merge(found, on=["resource_id", "interval_start"])
    assert len(both) == len(fleet) > 10_000
    high, low = zip(*map(simulate, both.itertuples()), strict=True)
    assert list(both.start_schedule_mw + both.ramp_up_mw) == pytest.approx(high)
    assert list(both.start_schedule_mw - both.ramp_down_mw) == pytest.approx(low)


def test_the_total_approach_is_available_capacity_less_base_schedules(fleet, built):
    available = (fleet.economic_max_mw - fleet.derate_mw).fillna(fleet.base_schedule_mw)
    spare = (available - fleet.base_schedule_mw).groupby([fleet.baa, fleet.interval_start]).sum()
    found = built.frame("""
        select sum(bid_range_up_mw) as incremental, sum(overstated_up_mw) as overstated
        from fct_capability_by_fuel group by baa, interval_start order by baa, interval_start""")
    assert list(found.incremental - found.overstated) == pytest.approx(list(spare), abs=1e-6)
    assert found.overstated.max() > 10


def test_long_start_capacity_is_the_cold_slow_plant(fleet, built):
    cold = fleet.query("base_schedule_mw == 0 and start_schedule_mw == 0 and start_minutes > 255")
    expected = (cold.economic_max_mw - cold.derate_mw).sum()
    assert expected > 0
    total = built.value("select sum(long_start_mw) from fct_capability_by_fuel")
    assert total == pytest.approx(expected)
