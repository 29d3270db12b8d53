"""The sentences that are written from the data."""

import pytest

from weim_rse.report import summary, words
from weim_rse.report.page import draw_section
from weim_rse.report.sections import advisory, assistance, coverage, failures, limits

NO_FAILURES = """
    update rpt_failures set failed_intervals = 0, failed_pct = 0, avg_shortfall_mw = null,
        likely_failed_intervals = 0;
    update rpt_failure_concurrence set failed_intervals = 0;
    delete from fct_rse_failures;
    delete from rpt_transfer_limits;"""


def text_of(module, scope):
    return " ".join(f"{one.lead} {one.detail}" for one in module.SECTION.highlights(scope))


@pytest.mark.parametrize(
    ("value", "text"), [(0, "0.0%"), (0.011, "<0.1%"), (1.26, "1.3%"), (99.99, ">99.9%")]
)
def test_rounding_hides_neither_a_failure_nor_a_gap(value, text):
    assert words.share(value) == text


def test_failures_agree_with_the_interval_table(scope_of, demo):
    ((name, direction, test, pct),) = demo.rows("""
        select name, direction, test, 100 * avg((is_failed and not is_invalid)::integer) as pct
        from fct_test_results inner join dim_balancing_areas using (baa)
        where run = 'T-40' and trade_date >= '2025-06-01' group by all order by pct desc limit 1""")
    counts = dict(
        demo.rows("""select direction, count(*) from fct_rse_failures
        where trade_date >= '2025-06-01' group by all""")
    )
    scope = scope_of("2025-06")
    assert f"{name}'s {direction}ward {test} test, in {pct:.2f}%" in text_of(failures, scope)
    assert failures.totals(scope)["failed"] == counts


def test_no_failure_is_said_only_of_what_was_evaluated(scope_of):
    quarter_missing = "update rpt_failures set evaluated_intervals = 2160;"
    scope = scope_of("2025-06", edit=NO_FAILURES + quarter_missing)
    assert " ".join(text_of(failures, scope).split()) == (
        "No valid failure was found in the intervals evaluated. "
        "25.0% of the tests have no result. A missing result is not a pass."
    )
    reasons = draw_section(limits.SECTION, 1, scope).empty
    assert list(reasons) == ["No upward failure in the intervals evaluated."]


def test_an_area_with_no_result_is_named(scope_of):
    scope = scope_of("2025-06", edit="delete from rpt_failures where baa = 'CISO'")
    assert "California ISO had no result at all" in text_of(failures, scope)


def test_no_result_is_not_no_failure(scope_of):
    scope = scope_of(edit=NO_FAILURES + "update rpt_failures set evaluated_intervals = 0")
    assert text_of(failures, scope).startswith("No test has a result in Q2 2025.")
    assert not [tile for tile in summary.tiles(scope) if "failed" in tile.label]
    reasons = draw_section(limits.SECTION, 1, scope).empty
    assert list(reasons) == ["No upward test was evaluated in Q2 2025."]


def test_a_direction_that_was_not_evaluated_has_no_count(scope_of):
    edit = "update rpt_failures set evaluated_intervals = 0 where direction = 'down'"
    assert list(failures.totals(scope_of(edit=edit))["failed"]) == ["up"]


@pytest.mark.parametrize(
    ("failed", "unevaluated", "total", "known", "text"),
    [
        (2, 0, 5935, 5935, "$5,935"),
        (0, 0, "null", "null", "$0"),
        (2, 0, "null", 900, "at least $900"),
        (2, 96, 5935, 5935, "at least $5,935"),
        (2, 0, "null", "null", None),
        ("null", 96, "null", "null", None),
    ],
)
def test_a_cost_with_gaps_is_a_lower_bound(scope_of, failed, unevaluated, total, known, text):
    edit = f"""create or replace table rpt_assistance_energy as
        select 'CISO' as baa, 'quarter' as period_type, date '2025-04-01' as period_start,
            {failed} as failed_intervals, {unevaluated} as unevaluated_intervals,
            {total} as cost_usd, {known} as known_cost_usd,
            0 as imports_added_mwh, 0 as known_imports_added_mwh"""
    assert assistance.cost(scope_of(edit=edit)) == text


def test_coverage_is_weighted_by_intervals_and_leaves_out_the_footprint(scope_of):
    edit = """update rpt_uncertainty_coverage set
        two_sided_coverage_pct = case baa when 'CISO' then 80 when 'WEIM' then 0 else 100 end,
        intervals = if(baa = 'CISO', 400, 100)"""
    # Four other areas of 100 intervals each weigh as much as CISO.
    assert coverage.by_method(scope_of(edit=edit))["mosaic"] == pytest.approx(90)


def test_advisory_failures_that_were_mended(scope_of):
    edit = """update rpt_advisory_runs
        set failed_both_hours = 1, failed_advisory_only_hours = 3, failed_final_only_hours = 2"""
    text = text_of(advisory, scope_of(baa="CISO", edit=edit))
    assert text.startswith("3 of 4 upward failures at T-55")
    assert text.endswith("Another 2 passed T-55 and then failed.")
