"""From input files to published results, on the market in conftest.py."""

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("worked")]


def test_the_flexibility_example_holds_from_ties_and_the_second_runs_forecast(worked):
    rows = worked.rows("""
        select baa, hour_ending, diversity_benefit_mw, discount_mw, requirement_mw, is_failed,
            shortfall_mw
        from fct_flexibility_tests where direction = 'up' and baa != 'PACW' order by baa""")
    assert rows == [
        ("NEVP", 25, pytest.approx(120), 150, 265, True, 4),
        ("PACE", 25, pytest.approx(120), 150, 265, False, 0),
    ]


def test_a_missing_interval_before_the_hour_gives_no_verdict(worked):
    ((is_failed, reason),) = worked.rows("""
        select is_failed, null_reason from fct_test_results
        where baa = 'PACW' and test = 'flexibility' and direction = 'up'""")
    assert is_failed is None
    assert "transfer before the hour" in reason


def test_only_valid_failures_of_areas_in_the_market_are_listed(worked):
    rows = worked.rows("""
        select baa, direction, failed_capacity, failed_flexibility, shortfall_mw
        from fct_rse_failures order by baa""")
    assert rows == [
        ("IPCO", "down", False, True, 10),
        ("NEVP", "up", False, True, 4),
        ("PACW", "up", True, None, pytest.approx(12.505)),
    ]


def test_the_summary_has_zeros_for_a_pass_and_no_row_without_a_result(worked):
    rows = worked.rows("""
        select baa, evaluated_intervals, failed_intervals, failed_pct from rpt_failures
        where period_type = 'month' and test = 'flexibility' and direction = 'up' order by baa""")
    assert rows == [("IPCO", 1, 0, 0), ("NEVP", 1, 1, 100), ("PACE", 1, 0, 0)]


def test_tables_without_their_input_are_empty_and_say_why(worked):
    rows = worked.rows("""
        select row_count, missing_inputs from dq_table_status
        where table_name in ('fct_capability_by_fuel', 'fct_intertie_deviations')
        order by table_name""")
    assert rows == [(0, "resources; resource_schedules"), (0, "intertie_history")]
