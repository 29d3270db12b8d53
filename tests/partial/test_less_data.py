"""Less data may give "unknown" or a marked estimate, never another answer that looks final."""

import pytest

from support.builds import ROOT
from support.explain import explain
from weim_rse.sql import connect, literal

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("partial")]

INTERVAL, PERIOD = "baa, interval_start", "baa, period_type, period_start"
# Each table's key, its verdicts and exact figures, and its figures that can be ranges.
TABLES = {
    "fct_forecasts": (f"{INTERVAL}, run", ["net_load_mw"], []),
    "fct_uncertainty": (
        f"{INTERVAL}, run, direction",
        ["uncertainty_mw", "diversity_benefit_mw"],
        [],
    ),
    "fct_test_results": (
        f"{INTERVAL}, run, test, direction",
        ["is_failed::integer"],
        ["requirement_mw", "shortfall_mw"],
    ),
    "fct_rse_failures": (f"{INTERVAL}, direction", ["interval_number"], ["shortfall_mw"]),
    "fct_transfer_limits": (f"{INTERVAL}, direction", [], ["limit_mw"]),
    "fct_assistance_energy": (INTERVAL, [], ["imports_added_mw", "cost_usd"]),
    "rpt_assistance_energy": (PERIOD, [], ["imports_added_mwh", "cost_usd"]),
    "fct_pass_group": ("interval_start, direction", ["passing_areas", "uncertainty_mw"], []),
    "fct_demand": (INTERVAL, ["untested_mw", "fmm_to_rtd_mw"], []),
    "fct_demand_what_ifs": (
        f"{INTERVAL}, scenario, test, direction",
        ["would_fail::integer"],
        ["margin_mw"],
    ),
}
DEMO_AREAS = "('CISO', 'EPE', 'IPCO', 'NEVP', 'PACW', 'WEIM')"


def rows(demo, part, sql):
    with connect() as connection:
        for name, built in (("whole", demo), ("part", part)):
            connection.execute(f"attach {literal(built.database)} as {name} (read_only)")
        return connection.sql(sql).fetchall()


def unmarked_changes(table):
    """Rows that differ from the whole market's, with no caveat that it does not have too."""
    key, figures, ranges = TABLES[table]
    wrong = [
        f"abs(ours.{name} - coalesce(theirs.{name}, 'inf'::double)) > 0.001" for name in figures
    ]
    for name in ranges:
        low, high = (f"ours.{f'_{end}_'.join(name.rsplit('_', 1))}" for end in ("low", "high"))
        # A period without failures has no total, which a range holds if it starts at zero.
        wrong.append(f"coalesce(theirs.{name}, 0) not between {low} - 0.001 and {high} + 0.001")
        wrong.append(f"ours.{name} is distinct from if({low} = {high}, {low}, null)")
    return f"""
        select {key} from part.{table} as ours left join whole.{table} as theirs using ({key})
        where ({" or ".join(wrong)}) {f"and baa in {DEMO_AREAS}" if "baa" in key else ""}
            and list_has_all(
                string_split(coalesce(theirs.caveat || '; ', ''), '; '),
                string_split(coalesce(ours.caveat, ''), '; ')
            )"""


@pytest.fixture(params=["late", "utilities"])
def part(request):
    built = request.getfixturevalue(request.param)
    return getattr(built, "release", built)


@pytest.mark.parametrize("table", TABLES)
def test_every_answer_is_the_same_or_unknown_or_marked(demo, part, table):
    assert rows(demo, part, f"{unmarked_changes(table)} limit 5") == []


def test_the_comparison_finds_a_change_that_has_lost_its_caveat(demo, utilities):
    bare = "(select * replace (null::varchar as caveat) from part.fct_test_results)"
    query = unmarked_changes("fct_test_results").replace("part.fct_test_results", bare)
    assert rows(demo, utilities, f"select distinct baa from ({query}) where baa = 'PACW'")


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


def test_a_missing_day_marks_the_samples_that_hold_it_and_the_benefits_they_move(late):
    assert late.release.rows("""
        select baa, min(trade_date)::varchar from fct_uncertainty
        where caveat like '%gap in the sample%' and baa in ('NEVP', 'IPCO')
        group by baa order by baa
    """) == [("IPCO", "2025-06-27"), ("NEVP", "2025-06-27")]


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
