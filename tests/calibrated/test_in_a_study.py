"""The calibrated method as a variant of a study."""

import pandas as pd


def test_the_demos_variant_has_the_scores_of_the_published_values(demo):
    found = demo.frame("""
        select baa, direction, intervals, avg_requirement_mw, is_complete from rpt_study
        where method = 'calibrated' and period_type = 'study' and baa != 'ALL' order by all""")
    expected = demo.frame("""
        select baa, direction, count(*) as intervals, avg(calibrated_mw) as avg_requirement_mw,
            count(*) = 14 * 96 as is_complete
        from fct_uncertainty inner join fct_forecast_errors as errors using (baa, interval_start)
        where run = 'FMM' and calibrated_mw + net_load_error_max_mw is not null
            and baa in (select baa from rpt_study)
            and errors.trade_date >= (from rpt_study select max(period_start)
                where period_type = 'study')
        group by all order by all""")
    assert len(found)
    pd.testing.assert_frame_equal(found, expected)


def test_its_failures_are_those_of_the_test_worked_again_with_its_values(demo):
    found = demo.rows("""
        select baa, direction, added_failures, removed_failures from rpt_study_failures
        where method = 'calibrated' and period_type = 'study' order by all""")
    expected = demo.rows("""
        with ours as (
            select baa, interval_start, run, direction, calibrated_mw as own_mw,
                least(1, max(if(baa = 'WEIM', own_mw, 0)) over footprint
                    / sum(if(baa = 'WEIM', 0, own_mw)) over footprint) as ratio
            from fct_uncertainty where run = 'T-40'
            window footprint as (partition by interval_start, direction)
        ),
        again as (
            select baa, direction, is_failed,
                if(direction = 'up', 1, -1) * (load_change_mw + undersupply_mw) + own_mw
                    - least(transfer_capability_mw, own_mw * (1 - ratio) + credit_mw)
                    - capability_mw > greatest(own_mw / 100, 1) as would_fail
            from fct_flexibility_tests inner join ours using (baa, interval_start, run, direction)
            anti join (from fct_test_results where is_invalid and test = 'flexibility')
                using (baa, interval_start, run, direction)
            where baa in (select baa from rpt_study) and trade_date >= (
                from rpt_study select max(period_start) where period_type = 'study')
        )
        select baa, direction,
            count_if(would_fail and not is_failed), count_if(is_failed and not would_fail)
        from again group by all order by all""")
    assert found == expected
    assert sum(added + removed for *_, added, removed in found) > 0
