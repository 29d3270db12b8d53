"""Less data may give "unknown" or a marked estimate, never another answer that looks final."""

import pytest

from support.builds import ROOT
from support.explain import explain
from support.less_data import Comparison
from weim_rse.sql import connect, literal

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("partial")]

INTERVAL, PERIOD = "baa, interval_start", "baa, period_type, period_start"


def attached(demo, part):
    connection = connect()
    for name, built in (("whole", demo), ("part", part)):
        connection.execute(f"attach {literal(built.database)} as {name} (read_only)")
    return connection


def rows(demo, part, sql):
    with attached(demo, part) as connection:
        return connection.sql(sql).fetchall()


@pytest.fixture(params=["late", "utilities"])
def part(request):
    built = request.getfixturevalue(request.param)
    return getattr(built, "release", built)


def test_in_every_table_every_answer_is_the_same_or_unknown_or_marked(demo, part):
    with attached(demo, part) as connection:
        comparisons = list(Comparison.of_releases(connection))
        assert {each.table: found for each in comparisons if (found := each.faults())} == {}
        assert sum(each.is_reached() for each in comparisons) > 50


def test_in_every_table_a_cut_twin_is_the_same_or_unknown_or_marked(demo, utilities):
    with attached(demo, utilities) as connection:
        comparisons = list(Comparison.of_twins(connection, but=["OPTIN"]))
        assert {each.table: found for each in comparisons if (found := each.faults())} == {}
        assert sum(each.is_reached() for each in comparisons) > 10


@pytest.mark.parametrize(
    ("table", "edit", "fault"),
    [
        ("fct_test_results", "0 as caveat_flags", "is_failed"),
        ("rpt_failures", "true as is_complete", "failed_pct"),
        ("fct_rse_failures", "shortfall_low_mw as shortfall_high_mw", "shortfall_high_mw"),
    ],
)
def test_the_comparison_finds_a_change_that_has_lost_its_mark(demo, utilities, table, edit, fault):
    with attached(demo, utilities) as connection:
        (comparison,) = (each for each in Comparison.of_releases(connection) if each.table == table)
        comparison.ours = f"(select * replace ({edit}) from {comparison.ours})"
        assert fault in comparison.faults()


def test_a_thousandth_of_the_rows_missing_marks_few_verdicts_and_half_marks_them_all(utilities):
    marked = utilities.rows("""
        select baa, sum(evaluated_intervals), min(caveat_pct), max(caveat_pct), max(caveat)
        from rpt_failures where baa in ('SMALL_GAPS', 'HALF_GONE') and test = 'flexibility'
            and period_type = 'month' group by baa order by baa""")
    half, small = marked
    assert half[1:] == (2 * 3 * 96, 100, 100, "thin sample")
    assert small[1] > 0.99 * 2 * 3 * 96
    assert small[3] < 5
    # The gaps are real: some 50 of the sample's intervals are lost.
    lost = utilities.value("""
        select sum(180 * 4 - sample_intervals) from fct_uncertainty_fits
        where baa = 'SMALL_GAPS' and trade_date = '2024-07-01' and direction = 'up'""")
    assert 30 < lost < 120


def test_the_whole_rate_lies_between_the_least_and_the_greatest(demo, late):
    ((outside, incomplete, compared),) = rows(
        demo,
        late.release,
        f"""select count_if(theirs.min_failed_pct < ours.min_failed_pct and ours.caveat is null
                or theirs.max_failed_pct > ours.max_failed_pct),
            count_if(theirs.is_complete and not ours.is_complete),
            count_if(not ours.is_complete and ours.year_change_pct is not null)
        from part.rpt_failures as ours
        inner join whole.rpt_failures as theirs using ({PERIOD}, test, direction)""",
    )
    assert (outside, compared) == (0, 0)
    assert incomplete > 0


def test_a_day_without_a_cut_loses_nothing_to_the_others_or_to_an_area_yet_to_join(demo, late):
    day = "from {}.fct_test_results where trade_date = '2025-06-25'"
    assert rows(demo, late.release, f"{day.format('whole')} except {day.format('part')}") == []
    assert (
        late.release.value(
            "select count(diversity_benefit_mw) from fct_uncertainty where baa = 'BHBA'"
        )
        == 0
    )


def test_a_gap_in_one_area_costs_the_others_only_the_verdicts_that_hang_on_it(demo, late):
    baa, day = late.taken["run"]
    ((lost, hanging, kept),) = rows(
        demo,
        late.release,
        f"""
        with ends as (
            select ours.is_failed,
                theirs.requirement_mw + theirs.discount_mw - theirs.capability_mw
                    - theirs.tolerance_mw as needed_mw,
                least(theirs.transfer_capability_mw, theirs.credit_mw) as least_mw,
                least(theirs.transfer_capability_mw, theirs.credit_mw + theirs.uncertainty_mw)
                    as most_mw
            from part.fct_flexibility_tests as ours
            inner join whole.fct_flexibility_tests as theirs using ({INTERVAL}, run, direction)
            where ours.trade_date = '{day}' and run = 'T-40' and baa != '{baa}'
        )
        select count_if(is_failed is null),
            count_if(round(needed_mw - least_mw, 3) > 0 and round(needed_mw - most_mw, 3) <= 0),
            count(is_failed)
        from ends""",
    )
    assert lost == hanging
    assert kept > 0.9 * 4 * 96 * 2


def test_forecasts_that_end_early_leave_no_footprint(late):
    assert late.release.rows("""
        select distinct load_mw, is_partial from fct_forecasts
        where baa = 'WEIM' and trade_date >= '2025-06-29'""") == [(None, True)]
    assert late.release.rows("""
        select count(*) > 0, count(diversity_areas) from fct_uncertainty
        where trade_date >= '2025-06-29'""") == [(True, 0)]


def test_a_rerun_is_marked_without_a_member_or_a_side_of_the_bids(late):
    days = """select list(distinct day(trade_date)) from fct_rerun_effects
        where contains(caveat, ?)"""
    assert late.release.value(days, "member absent from the rerun") == [21]
    assert late.release.value(days, "one side of the bids absent") == [20]


def test_a_few_areas_are_never_the_footprint(utilities):
    assert utilities.rows("""
        select (select count(mosaic_mw) from fct_uncertainty where baa = 'WEIM'),
            (select count(diversity_areas) from fct_uncertainty),
            (select count(forecast_group) from fct_pass_group),
            (select count(*) from fct_forecasts where baa = 'WEIM' and not is_partial)
    """) == [(0, 0, 0, 0)]


def test_a_utility_alone_keeps_most_verdicts_and_invents_no_failure(demo, utilities):
    ((invented, kept_pct, undetermined),) = rows(
        demo,
        utilities,
        f"""select count_if(ours.is_failed and not theirs.is_failed),
            100 * count(ours.is_failed) / count(theirs.is_failed), count_if(ours.is_failed is null)
        from part.fct_test_results as ours
        inner join whole.fct_test_results as theirs using ({INTERVAL}, run, test, direction)
        where baa = 'IPCO' and test = 'flexibility' and ours.basis = 'computed'""",
    )
    assert invented == 0
    assert kept_pct > 90
    assert undetermined > 0


@pytest.mark.parametrize(
    ("baa", "phrase", "tables"),
    [
        ("NEVP", "proxy errors", "fct_forecast_errors rpt_uncertainty_coverage rpt_failures"),
        ("PACW", "renewables not supplied", "fct_forecasts rpt_error_distribution rpt_failures"),
        ("IPCO", "thin sample", "fct_uncertainty rpt_uncertainty_caps rpt_advisory_runs"),
        ("CISO", "undersupply taken as zero", "fct_test_results rpt_failure_concurrence"),
        ("CISO", "demand sources not supplied", "fct_demand rpt_demand_differences"),
    ],
)
def test_a_caveat_travels_to_the_summaries(utilities, baa, phrase, tables):
    for table in tables.split():
        query = f"select count(*) from {table} where baa = ? and contains(caveat, ?)"
        assert utilities.value(query, baa, phrase) > 0, table


def test_demand_is_unknown_without_conformance(utilities):
    assert utilities.rows("""
        select count(*) > 0, count(fmm_to_rtd_mw), count(untested_mw) from fct_demand
        where baa = 'NEVP'""") == [(True, 0, 0)]


def test_every_phrase_that_is_published_is_explained_and_every_one_explained_is_used(part):
    tables = part.rows("select table_name from duckdb_columns() where column_name = 'caveat'")
    phrases = " union ".join(
        f"select unnest(string_split(caveat, '; ')) from (select distinct caveat from {table})"
        for (table,) in tables
    )
    assert part.rows(f"({phrases}) except select caveat from dim_caveats") == []
    code = "".join(
        p.read_text() for name in ("models", "macros") for p in (ROOT / name).rglob("*.sql")
    )
    assert [own for (own,) in part.rows("select caveat from dim_caveats") if own not in code] == []


def test_explain_names_the_input_that_would_settle_an_interval(late):
    baa, start = late.release.rows("""
        select baa, strftime(interval_start, '%Y-%m-%dT%H:%MZ') from fct_test_results
        where trade_date >= '2025-06-29' and is_failed is null and shortfall_high_mw > 0
            and run = 'T-55' order by all limit 1""")[0]
    text = explain(late.release, baa, start, "--run", "T-55")
    assert ": undetermined" in text
    assert "supply reported_uncertainty.diversity_benefit_mw (or the forecasts of CISO)" in text
