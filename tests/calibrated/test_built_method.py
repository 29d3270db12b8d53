"""The method through a build: from input files, on the demo and on the real data."""

import runpy

import numpy as np
import pandas as pd
import pytest

from support.builds import ROOT, SHARED, build, require
from weim_rse.calibrated.areas import calibrate
from weim_rse.sql import connect

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("calibrated")]

BENCHMARK = runpy.run_path(str(ROOT / "benchmarks" / "calibrated.py"))
DATA_SETS, INPUTS, SCORES = (BENCHMARK[name] for name in ("DATA_SETS", "INPUTS", "SCORES"))

# The repeated autumn hour, in which the same clock time was only an hour ago.
HOUR = pd.Timestamp("2024-11-03T09:00Z")
LAST_INTERVAL = HOUR + pd.Timedelta("45min")
VALUES = ["load_mw", "wind_mw"]


def forecasts():
    random = np.random.default_rng(7)
    starts = pd.date_range("2024-10-14T07:00Z", "2024-11-05T08:00Z", freq="5min")[:-1]
    # The truth jumps about, so that the last RTD value gives little of an error away.
    truth = np.repeat(random.uniform([2000, 500], [3000, 1500], (len(starts) // 3, 2)), 3, axis=0)
    runs = []
    for run, size in {"RTD": 5, "FMM_ADVISORY": 10, "T-55": 30, "T-75": 90}.items():
        rows = pd.DataFrame(random.normal(truth, size).round(2), columns=VALUES)
        runs.append(rows.assign(interval_start=starts, run=run)[:: 1 if run == "RTD" else 3])
    return pd.concat(runs, ignore_index=True)


def changed_after(rows, notice):
    """Change everything that has not ended at the notice, but the hour's last forecasts."""
    ends = rows.interval_start + pd.to_timedelta(np.where(rows.run == "RTD", 5, 15), "min")
    is_own = (rows.run != "RTD") & (rows.interval_start == LAST_INTERVAL)
    changed = rows.copy()
    changed.loc[(ends > HOUR - pd.Timedelta(minutes=notice)) & ~is_own, VALUES] *= 1.2
    return changed


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    rows = forecasts()
    areas = {
        "PACE": rows,
        "PACW": changed_after(rows, 55),
        "PGE": changed_after(rows, 75),
        "PSEI": rows[rows.interval_start < HOUR + pd.Timedelta("1h")].iloc[::-1],
        "IPCO": pd.concat([rows, rows[rows.run == "T-75"].assign(run="T-40")]),
        "AVA": rows[rows.run.isin(["RTD", "T-55"])],
    }
    folder = tmp_path_factory.mktemp("input")
    table = pd.concat([own.assign(baa=baa) for baa, own in areas.items()])
    table.to_csv(folder / "forecasts.csv", index=False)
    return build(folder, tmp_path_factory.mktemp("output"), select="+fct_uncertainty")


def values(built, baa, run):
    found = built.rows(
        """select calibrated_mw from fct_uncertainty
        where baa = ? and run = ? and interval_start = ? order by direction""",
        *(baa, run, LAST_INTERVAL),
    )
    assert len(found) == 2 and min(found) > (1,)
    return found


@pytest.mark.parametrize("run", ["T-55", "T-40", "FMM"])
def test_data_after_55_minutes_before_the_hour_changes_nothing(built, run):
    assert values(built, "PACW", run) == values(built, "PACE", run)
    assert values(built, "PGE", run) != values(built, "PACE", run)


def test_data_after_75_minutes_before_the_hour_changes_nothing_for_t75(built):
    assert values(built, "PGE", "T-75") == values(built, "PACE", "T-75")


@pytest.mark.parametrize("run", ["T-75", "T-55", "T-40", "FMM"])
def test_later_days_and_row_order_change_nothing(built, run):
    assert values(built, "PSEI", run) == values(built, "PACE", run)


def test_t40_is_t55_unless_it_has_its_own_forecasts(built):
    assert values(built, "PACE", "T-40") == values(built, "PACE", "T-55")
    assert values(built, "IPCO", "T-40") > values(built, "IPCO", "T-55")


def test_a_run_needs_no_advisory_forecasts(built):
    assert values(built, "AVA", "T-55") == values(built, "PACE", "T-55")


@pytest.mark.parametrize("run", ["FMM", "T-55", "T-75"])
def test_each_run_covers_its_own_errors_whatever_their_size(built, run):
    covered = built.value(
        """
        select avg((greatest(net_load_1_mw, net_load_2_mw, net_load_3_mw)
            - (load_mw - wind_mw) <= calibrated_mw)::integer)
        from fct_uncertainty
        inner join int_run_forecasts using (baa, interval_start, run)
        inner join int_rtd_intervals using (baa, interval_start)
        where baa = 'PACE' and run = ? and direction = 'up'
        """,
        run,
    )
    assert 0.96 < covered < 0.995


def by_interval(built, measure, where):
    table = built.frame(f"""
        select method, direction, interval_number, weighted_avg({measure}, intervals) as value
        from rpt_uncertainty_coverage
        where breakdown = 'interval' and period_type = 'month' and baa != 'WEIM' and {where}
        group by all
    """)
    return table.pivot(index=["method", "direction"], columns="interval_number", values="value")


def test_in_the_demo_the_mosaic_falls_across_the_hour_and_calibrated_holds(demo):
    two_sided = by_interval(demo, "two_sided_coverage_pct", "run = 'T-40'")
    mosaic, calibrated = two_sided.loc["mosaic", "up"], two_sided.loc["calibrated", "up"]
    assert mosaic.is_monotonic_decreasing and mosaic[1] - mosaic[4] > 3
    assert calibrated.min() > 95 and calibrated.max() - calibrated.min() < 1
    one_sided = by_interval(demo, "interval_coverage_pct", "run = 'T-40'").loc["calibrated"]
    np.testing.assert_allclose(one_sided, 97.5, atol=0.5)


def assert_targets(scores):
    assert (scores.loss_ratio < 1).all() and scores.loss_ratio.mean() <= 0.88
    assert scores.worst_hour_pct.min() >= 95
    assert scores.lowest_interval_pct.min() >= 97 and scores.highest_interval_pct.max() <= 98


def test_on_caisos_data_it_meets_its_targets_with_a_seventh_less_loss(caiso):
    scores = caiso.frame(SCORES, DATA_SETS["caiso_2018_2019"])
    assert scores.intervals.tolist() == [22_451] * 2
    assert_targets(scores)
    assert scores.loss_ratio.max() < 6 / 7


def test_on_real_wind_and_solar_it_meets_its_targets(tmp_path):
    folder = require(SHARED / "other_areas")
    other = build(folder, tmp_path, select="+fct_uncertainty", rules_as_of="2025-01-01")
    scores = other.frame(SCORES, DATA_SETS["other_areas"])
    assert set(scores.baa) == {"BPAWIND", "ELIA", "RUGBY"}
    assert_targets(scores)


def test_a_build_keeps_a_checkpoint_and_drops_those_of_other_areas(built, tmp_path):
    stale = tmp_path / "stale.npz"
    stale.touch()
    with connect(built.database, read_only=True) as connection:
        kept = calibrate(connection, *INPUTS, cache=tmp_path)
        assert kept.equals(calibrate(connection, *INPUTS))
    names = {file.name for file in (built.output / "build/cache/calibrated").iterdir()}
    assert names and names == {file.name for file in tmp_path.iterdir()}
