"""The demo's generator knows its answers without our SQL, so it checks that SQL."""

import numpy as np
import pytest

from weim_rse.demo.market import make_market
from weim_rse.demo.size import parse_size
from weim_rse.demo.stress import SHORT


def test_the_planted_capacity_failures_are_the_ones_found(demo):
    market = make_market(parse_size("small"))
    found = demo.frame("from fct_capacity_tests order by interval_start")
    assert found.is_failed.sum() > 100
    for area in market.areas:
        for (run, direction), rows in found[found.baa == area.baa].groupby(["run", "direction"]):
            up, down = (area.stress[run, "capacity", side] == SHORT for side in ("up", "down"))
            # An imbalance has one sign: where both are planted, the generator makes it upward.
            planted = up if direction == "up" else down & ~up
            np.testing.assert_array_equal(rows.is_failed, planted[market.tested()])


@pytest.mark.parametrize(
    ("table", "measure"), [("fct_capacity_tests", "bid_range"), ("fct_flexibility_tests", "ramp")]
)
def test_the_last_days_fleet_adds_up_to_the_areas_capability(demo, table, measure):
    gaps = demo.frame(f"""
        select abs(capability_mw - sum(if(direction = 'up', {measure}_up_mw, {measure}_down_mw)))
            as gap_mw
        from {table} as tests join fct_capability_by_fuel using (baa, interval_start, run)
        where tests.trade_date = '2025-06-30'
        group by baa, interval_start, direction, capability_mw""").gap_mw
    assert len(gaps) == 5 * 96 * 2
    # Each of ten resources is written to 0.01 MW.
    assert gaps.max(skipna=False) < 0.1


def test_resources_are_published_for_failed_hours_alone(demo):
    hours = "select distinct baa, trade_date, hour_ending from"
    published = set(demo.rows(f"{hours} fct_resource_capability"))
    failed = set(demo.rows(f"{hours} fct_rse_failures"))
    assert published
    assert published == failed & set(demo.rows(f"{hours} fct_capability_by_fuel"))


@pytest.mark.parametrize("period", ["month", "quarter"])
def test_uncertainty_only_failures_add_up_to_their_intervals(demo, period):
    # On the demo's dates the capacity test leaves uncertainty out, so each is a pass that flips.
    expected = demo.rows(f"""
        select baa, direction, date_trunc('{period}', results.trade_date)::date, count(*),
            count_if(not is_failed and margin_mw < uncertainty_mw - diversity_benefit_mw)
        from fct_test_results as results
        join fct_uncertainty using (baa, interval_start, run, direction)
        where run = 'T-40' and test = 'capacity'
            and margin_mw + uncertainty_mw + diversity_benefit_mw is not null
        group by all order by all""")
    assert sum(row[-1] for row in expected) > 0
    assert expected == demo.rows(f"""
        select baa, direction, period_start, evaluated_intervals, failed_intervals
        from rpt_uncertainty_only_failures where period_type = '{period}' order by all""")


def test_intertie_percentiles_match_numpy(demo):
    (source,) = (demo.output / "demo_input").glob("intertie_history.*")
    history = demo.frame(f"""
        from '{source}' where baa = 'NEVP'
        and interval_start >= '2025-02-16 08:00Z' and interval_start < '2025-05-16 07:00Z'""")
    deviation = history.final_net_import_mw - history.base_net_import_mw
    share = (100 * deviation / history.base_net_import_mw)[history.base_net_import_mw != 0]
    (row,) = demo.rows("""
        select sample_hours, low_mw, high_mw, low_pct, high_pct from fct_intertie_deviations
        where baa = 'NEVP' and month_start = '2025-06-01'""")
    tails = [*np.percentile(deviation, [2.5, 97.5]), *np.percentile(share, [2.5, 97.5])]
    assert row == pytest.approx((len(history), *tails))
