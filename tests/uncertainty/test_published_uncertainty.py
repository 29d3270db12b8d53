"""Uncertainty in the shared releases: real data, and the demo."""

import re

import pytest

from support.builds import ROOT

SCORES = """
    with observed as (
        select {method}_mw as requirement,
            if(direction = 'up', net_load_error_max_mw, -net_load_error_min_mw) as error
        from fct_uncertainty inner join fct_forecast_errors using (baa, interval_start, trade_date)
        where baa = 'CISO' and run = 'FMM' and direction = ? and trade_date >= '2018-10-01'
    )
    select count(requirement), avg(requirement), 100 * avg((error <= requirement)::int),
        avg((error - requirement) * (0.975 - (error < requirement)::int))
    from observed
"""


# The figures of an exact linear programme, which come with the data.
@pytest.mark.parametrize(
    ("method", "direction", "mean", "coverage", "loss"),
    [
        ("histogram", "up", 734.5, 96.19, 22.89),
        ("histogram", "down", 786.6, 96.52, 22.01),
        ("mosaic", "up", 675.0, 95.59, 22.25),
        ("mosaic", "down", 702.6, 94.65, 21.86),
    ],
)
def test_caiso_2018_2019(caiso, method, direction, mean, coverage, loss):
    ((count, *found),) = caiso.rows(SCORES.format(method=method), direction)
    assert count == 22_451
    assert found[0] == pytest.approx(mean, abs=0.5)
    assert found[1:] == pytest.approx([coverage, loss], abs=0.05)


def test_real_downloads_give_errors_for_each_series_that_is_whole(oasis):
    assert oasis.rows("""
        select year(trade_date), count(load_error_max_mw) > 0, count(net_load_error_max_mw) > 0,
            max(solar_error_max_mw) > 0, bool_and(is_proxy)
        from fct_forecast_errors where baa = 'CISO' group by all order by 1
    """) == [(2023, True, True, False, True), (2024, False, False, True, True)]


def test_the_benefits_share_out_what_the_footprint_saves(demo):
    intervals, worst = demo.rows("""
        with totals as (
            select sum(uncertainty_mw - diversity_benefit_mw) as kept,
                sum(if(baa = 'WEIM', 0, uncertainty_mw)) as areas,
                max(if(baa = 'WEIM', uncertainty_mw, null)) as footprint
            from fct_uncertainty group by interval_start, run, direction
            having bool_and(method = 'mosaic')
        )
        select count(kept), max(abs(kept - least(footprint, areas))) from totals""")[0]
    assert intervals > 10_000
    assert worst < 1e-6


def test_when_every_area_passes_the_group_is_the_footprint(demo):
    intervals, worst = demo.rows("""
        select count(passed.uncertainty_mw), max(abs(passed.uncertainty_mw - whole.mosaic_mw))
        from fct_pass_group as passed
        inner join fct_uncertainty as whole using (interval_start, direction)
        where baa = 'WEIM' and run = 'FMM' and is_consistent and passing_areas = tested_areas""")[0]
    assert intervals > 5_000
    assert worst < 1e-3


def test_the_pass_group_summary_counts_its_detail(demo):
    detail = demo.value(
        "select count(*) from fct_pass_group where regression_group != forecast_group"
    )
    summary = "select sum(inconsistent_intervals) from rpt_pass_group group by period_type"
    assert demo.rows(summary) == [(detail,), (detail,)]
    assert demo.rows("""select distinct interval_number from fct_pass_group
        where not is_consistent order by 1""") == [(1,), (2,)]


def test_a_study_of_the_rules_in_force_changes_no_failure_and_a_wider_one_adds_some(demo):
    totals = """
        select sum(baseline_failures), sum(added_failures), sum(removed_failures)
        from rpt_study_failures where variant = ? and method = 'regression'"""
    ((baseline, *changed),) = demo.rows(totals, "in force")
    assert baseline > 0
    assert changed == [0, 0]
    ((_, added, removed),) = demo.rows(totals, "linear, 99%")
    assert added > removed


def test_a_study_s_months_add_up_to_it(demo):
    assert demo.value("""
        select bool_and(abs(difference) < 1e-6) from (
            select sum(if(period_type = 'study', 1, -1) * intervals * coverage_pct) as difference
            from rpt_study where baa != 'ALL' group by variant, baa, method, direction
        )""")


def test_significance_counts_its_detail(demo):
    summary = "select sum(tested_fits * significant_pct / 100) from rpt_study_significance"
    detail = demo.value("select count(*) from fct_study_coefficients where p_value <= 0.05")
    assert demo.value(summary) == pytest.approx(detail)
    assert detail > 0


def test_the_manual_s_query_recomputes_the_mosaic(demo):
    page = (ROOT / "docs" / "uncertainty.md").read_text()
    (query,) = re.findall(r"```sql\n(with blend.*?);\n```", page, re.DOTALL)
    ((intervals, worst),) = demo.rows(f"""
        select count(mw), max(abs(mw - uncapped_mosaic_mw))
        from ({query}) inner join fct_uncertainty using (interval_start, direction)
        where baa = 'CISO' and run = 'T-55'""")
    assert intervals == 2 * 96
    assert worst < 1e-6
