"""The worked cases of support/partial_cases.py."""

import pytest

from support.explain import explain

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("partial")]

JUNE = "period_type = 'month' and period_start = '2025-06-01'"
FLEXIBILITY_UP = "test = 'flexibility' and direction = 'up'"


def test_an_opted_in_limit_holds_through_a_run_of_failures(utilities):
    assert utilities.rows("""
        select list(last_transfer_mw order by interval_start), list(limit_mw)
        from fct_transfer_limits where baa = 'BANC'""") == [([0, 300, 300, 300], [0, 0, 0, 0])]
    assert utilities.rows(f"""
        select imports_added_mwh, cost_usd, cost_usd_per_mwh, reported_intervals, is_complete
        from rpt_assistance_energy where baa = 'BANC' and {JUNE}
    """) == [(300, 300_000, 1000, 96, True)]
    text = explain(utilities, "BANC", "2025-06-10 18:15")
    assert "300.00 MW counts only up to that interval's limit" in text


def test_without_a_credit_column_the_cost_is_a_range(utilities):
    # 15 MW for an hour at $1,000, or nothing if the credit covers it.
    assert utilities.rows(f"""
        select cost_usd, cost_low_usd, cost_high_usd from rpt_assistance_energy
        where baa = 'TEPC' and {JUNE}""") == [(None, 0, 15_000)]


def test_transfers_that_end_early_leave_the_credit_unknown(utilities):
    # Of four days, the first hour has no load before it, and the last 47 have no transfer.
    assert utilities.rows(f"""
        select failed_intervals, evaluated_intervals, undetermined_intervals from rpt_failures
        where baa = 'AZPS' and {JUNE} and {FLEXIBILITY_UP}""") == [(0, 48 * 4, 47 * 4)]
    text = explain(utilities, "AZPS", "2025-06-04 12:00", "--direction", "up")
    assert "Flexibility test, up: undetermined" in text
    assert "= Requirement -500.00 to 200.00 MW" in text
    assert "It passes if the credit is at least 97.00 MW" in text
    assert "supply market_results.net_transfer_mw" in text
    assert "An estimate (undersupply taken as zero). No file has" in text


def test_an_incomplete_month_is_not_compared_with_the_year_before(utilities):
    assert utilities.rows(f"""
        select failed_intervals, unevaluated_intervals, is_complete, year_change_pct
        from rpt_failures where baa = 'SRP' and period_type = 'month' and {FLEXIBILITY_UP}
        order by period_start""") == [(12, 0, True, None), (12, 27 * 96, False, None)]


def test_a_list_of_failures_alone_is_marked_as_three_intervals_of_the_month(utilities):
    assert utilities.rows(f"""
        select failed_intervals, evaluated_intervals, expected_intervals, is_complete,
            min_failed_pct
        from rpt_failures where baa = 'PNM' and {JUNE}
    """) == [(3, 3, 2880, False, pytest.approx(100 * 3 / 2880))]


def test_the_month_of_the_autumn_clock_change_has_an_hour_more(utilities):
    assert utilities.rows(f"""
        select expected_intervals, is_complete from rpt_failures
        where baa = 'PSEI' and period_type = 'month' and {FLEXIBILITY_UP}
    """) == [(30 * 96 + 4, True)]
    assert utilities.rows("select hour_ending from fct_rse_failures where baa = 'PSEI'") == [(25,)]


def test_the_markets_requirement_and_an_areas_own_ramp_give_exact_verdicts(utilities):
    assert utilities.rows(f"""
        select evaluated_intervals, failed_intervals, avg_shortfall_mw, reported_intervals, caveat
        from rpt_failures where baa = 'AVA' and {JUNE} and {FLEXIBILITY_UP}
    """) == [(96, 5, 100, 0, None)]
    text = explain(utilities, "AVA", "2025-06-10 00:00", "--direction", "up")
    assert "As the market set the requirement" in text
    assert "Smallest change to pass: 99.00 MW more ramp capability" in text
