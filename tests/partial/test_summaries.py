"""The twins of support/summary_cases.py, and what a list of failures gives a summary."""

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("partial")]

JUNE = "period_type = 'month' and period_start = '2025-06-01'"
UP = "direction = 'up'"


def twins(built, name, columns, table, where="true"):
    """The whole twin's rows, and the cut one's."""
    query = f"select {columns} from {table} where baa = ? and {where} order by all"
    return [built.rows(query, f"{name}_{end}") for end in "WC"]


def test_a_failure_without_figures_leaves_the_mean_and_the_greatest_unknown(utilities):
    greatest = "max_shortfall_mw, max_shortfall_low_mw, max_shortfall_high_mw"
    where = f"{JUNE} and {UP} and test = 'flexibility'"
    assert twins(utilities, "UNSIZED", f"avg_shortfall_mw, {greatest}", "rpt_failures", where) == [
        [(500, 900, 900, 900)],
        [(None, None, 100, None)],
    ]
    assert twins(utilities, "UNSIZED", greatest, "rpt_dashboard_days", "failed_intervals > 0") == [
        [(900, 900, 900)],
        [(None, 100, None)],
    ]
    least = "outcome, min_flexibility_margin_mw, min_flexibility_margin_high_mw"
    assert twins(utilities, "UNSIZED", least, "fct_alert_hours") == [
        [("failed", -900, -900)],
        [("failed", None, -100)],
    ]


def test_a_day_with_no_export_bid_is_marked(utilities):
    assert twins(utilities, "EXPORTS", "net_position_mw, caveat", "fct_net_positions") == [
        [(-200, None)],
        [(100, "one side of the bids absent")],
    ]


def test_a_limited_interval_without_a_verdict_is_counted_apart(utilities):
    columns = "limited_and_failed_intervals, limited_without_verdict_intervals, is_complete"
    assert twins(utilities, "LIMITED", columns, "rpt_limited_comparison", f"{JUNE} and {UP}") == [
        [(2, 0, True)],
        [(1, 1, False)],
    ]


def test_the_list_of_opt_ins_is_taken_as_whole(utilities):
    columns = "limit_mw, is_imposed, caveat"
    assert twins(utilities, "OPTIN", columns, "fct_transfer_limits", "interval_number = 4") == [
        [(0, False, None)],
        [(300, True, None)],
    ]


def test_a_share_of_load_needs_every_load(utilities):
    assert twins(utilities, "CONFORM", "positive_load_pct", "rpt_load_conformance", JUNE) == [
        [(pytest.approx(100 * 50 / 2500),)],
        [(None,)],
    ]


def test_a_list_of_failures_with_no_period_gives_a_range_and_never_a_rate(utilities):
    rates = "failed_pct, min_failed_pct, max_failed_pct"
    expected = [(None, pytest.approx(100 * 3 / 2880), 100)]
    assert (
        utilities.rows(f"select {rates} from rpt_failures where baa = 'PNM' and {JUNE}") == expected
    )
    assert utilities.rows(f"select {rates} from rpt_dashboard_months where baa = 'PNM'") == expected
    assert utilities.rows("""
        select failed_intervals, failed_high_intervals, expected_intervals
        from rpt_dashboard_days where baa = 'PNM'""") == [(3, 96, 96)]


def test_the_likely_figures_of_a_utility_alone_lie_within_its_ranges(utilities):
    ((failed, likely, undetermined),) = utilities.rows(f"""
        select failed_intervals, likely_failed_intervals, undetermined_intervals from rpt_failures
        where baa = 'IPCO' and {JUNE} and {UP} and test = 'flexibility'""")
    assert failed < likely < failed + undetermined
    ((low, likely, high),) = utilities.rows("""
        select cost_low_usd, likely_cost_usd, cost_high_usd from rpt_dashboard_assistance
        where baa = 'IPCO' and month_start = '2025-06-01'""")
    assert low < likely < high
