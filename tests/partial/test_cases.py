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


@pytest.mark.parametrize(
    ("case", "test", "whole_mw", "cut_mw", "caveat"),
    [
        ("RESOURCE", "capacity", 0, 40, "resource absent"),
        ("FALLBACK", "capacity", 50, 0, "T-55 forecast stands in"),
        ("INTERTIE", "capacity", 50, 0, "thin sample"),
        ("START", "flexibility", 50, 0, "FMM start load stands in"),
        ("TIE", "flexibility", 0, 50, "tie absent"),
        ("REPORTED", "capacity", 25, 0, "reported value missing"),
    ],
)
def test_a_verdict_that_a_stand_in_turns_is_marked(utilities, case, test, whole_mw, cut_mw, caveat):
    query = """select is_failed, shortfall_mw, caveat from fct_test_results
        where baa = ? and test = ? and direction = 'up' and hour_ending = 19"""
    assert utilities.rows(query, f"{case}_W", test) == [(whole_mw > 0, whole_mw, None)] * 4
    assert utilities.rows(query, f"{case}_C", test) == [(cut_mw > 0, cut_mw, caveat)] * 4


def test_only_the_hour_with_the_stand_in_is_marked(utilities):
    assert utilities.rows("""
        select distinct hour_ending from fct_test_results
        where baa in ('RESOURCE_C', 'FALLBACK_C', 'START_C', 'REPORTED_C')
            and is_failed is not null and caveat is not null
    """) == [(19,)]
    assert utilities.rows("""
        select hour_ending, is_failed, caveat from fct_balancing_tests
        where baa = 'FALLBACK_C' order by all
    """) == [(18, True, None), (19, False, "T-55 forecast stands in")]


def test_a_list_with_its_period_gives_exact_rates(utilities):
    assert utilities.rows(f"""
        select failed_intervals, evaluated_intervals, failed_pct, avg_shortfall_mw, is_complete
        from rpt_failures where baa = 'LISTER' and period_type = 'month' and {FLEXIBILITY_UP}
        order by period_start
    """) == [(0, 2976, 0, None, True), (3, 2880, pytest.approx(100 * 3 / 2880), 20, True)]
    assert utilities.rows("""
        select strftime(timezone('UTC', interval_start), '%d %H:%M'), shortfall_mw, caveat
        from fct_rse_failures where baa = 'LISTER' order by all
    """) == [("11 01:00", 10, None), ("11 01:15", 20, None), ("11 01:30", 30, None)]


def test_days_of_assumed_zeros_leave_the_sample_when_the_wind_begins(utilities):
    assert utilities.rows("""
        select distinct trade_date::varchar, uncertainty_mw, caveat from fct_uncertainty
        where baa = 'BREEZE' and run = 'FMM' and direction = 'up'
            and trade_date in ('2025-05-31', '2025-06-01', '2025-06-15', '2025-06-16')
        order by all""") == [
        ("2025-05-31", 10, "proxy errors; renewables not supplied; thin sample"),
        ("2025-06-01", None, None),
        ("2025-06-15", None, None),
        ("2025-06-16", 40, "proxy errors; thin sample"),
    ]


def test_a_run_with_load_alone_has_an_uncertainty(utilities):
    assert utilities.rows("""
        select count(*), uncertainty_mw, caveat from fct_uncertainty
        where baa = 'BREEZE' and run = 'T-40' and direction = 'up' group by all
    """) == [(96, 40, "FMM renewables stand in; proxy errors; thin sample")]


def test_the_likely_verdict_learns_from_earlier_days_and_from_a_posted_limit(utilities):
    # Before any benefit is known it is taken as 150, for a requirement of 200. Later it is 60.
    assert utilities.rows(f"""
        select count(is_failed), list(estimated_margin_mw order by interval_start),
            list(is_likely_failed order by interval_start)
        from fct_test_results where baa = 'TYPICAL' and {FLEXIBILITY_UP}
        group by trade_date order by trade_date""") == [
        (0, [-10, 50, 100, 100], [True, False, False, False]),
        (0, [-100, -40, 10, 10], [True, True, False, True]),
    ]


def test_an_area_that_has_left_is_no_longer_tested_or_expected(utilities):
    assert utilities.rows(f"""
        select failed_intervals, expected_intervals, is_complete from rpt_failures
        where baa = 'LEAVER' and {JUNE} and {FLEXIBILITY_UP}""") == [(2, 192, True)]
