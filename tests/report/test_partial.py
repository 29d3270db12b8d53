"""With part of the data, the report claims no more than that part shows."""

import csv
import json

import pytest

from support.builds import SHARED, needs_shared
from support.reports import REAL, text_of
from weim_rse.report import summary
from weim_rse.report.edition import Edition
from weim_rse.report.page import draw_section, make_report, render
from weim_rse.report.sections import assistance, coverage, failures, verdict

NO_TESTS = """delete from rpt_failures; delete from fct_test_results; delete from fct_rse_failures;
    delete from rpt_failure_concurrence;"""


def june(failed, evaluated, undetermined=0, *, reported=0, caveat="null", year=2025):
    """NV Energy's upward flexibility test in a June, which has 2,880 intervals."""
    return f"""
        insert into rpt_failures by name select 'NEVP' as baa, 'month' as period_type,
            date '{year}-06-01' as period_start, 'flexibility' as test, 'up' as direction,
            2880 as expected_intervals, {evaluated} as evaluated_intervals, 0 as invalid_intervals,
            {failed} as failed_intervals, 100 * {failed} / {evaluated} as failed_pct,
            {undetermined} as undetermined_intervals, {evaluated} = 2880 as is_complete,
            4 as avg_shortfall_low_mw, 304 as avg_shortfall_high_mw, {caveat} as caveat;
        insert into rpt_failure_concurrence by name select 'NEVP' as baa, 'month' as period_type,
            date '{year}-06-01' as period_start, 'up' as direction, {failed} as failed_intervals;
        insert into fct_test_results by name select 'NEVP' as baa, 'T-40' as run, 'up' as direction,
            date '{year}-06-02' as trade_date, range < {failed} as is_failed, false as is_invalid,
            if(range < {reported}, 'reported', 'computed') as basis
        from range({evaluated});"""


def june_cell(drawn, scope, name):
    rows = drawn(scope, name).rows
    return next(row["text"] for row in rows if row["label"] == "June 2025")


def test_a_list_of_failures_alone_is_no_rate(scope_of, drawn):
    scope = scope_of("2025-06", "NEVP", edit=NO_TESTS + june(3, 3, reported=3))
    text = text_of([verdict.verdict(scope), *verdict.highlights(scope)])
    assert text.startswith("NV Energy failed at least 3 tests.")
    assert "Every verdict is the market's own" in text
    assert "in 3 of the period's 2,880 intervals" in text and "list of failures alone" in text
    assert "100" not in text
    assert june_cell(drawn, scope, "frequency-flexibility-up") == "≥0.1*"
    table = drawn(scope, "verdicts")
    assert table.cells[0][table.headings.index("Failure rate (%)")] == "≥0.10"


def test_the_verdict_accounts_for_every_test(scope_of):
    edit = NO_TESTS + june(12, 2000, 500, reported=400, caveat="'proxy errors; thin sample'")
    scope = scope_of("2025-06", "NEVP", edit=edit)
    assert text_of([verdict.verdict(scope)]) == (
        "NV Energy failed at least 12 tests. Of 11,520 tests (it takes four every 15 minutes), "
        "1,988 passed, 12 failed, 500 could have gone either way and 9,020 lack a result. "
        "400 of the verdicts are the market's own. weim-rse computed 1,600, with 0 of the "
        "failures. Caveats: proxy errors; thin sample."
    )
    evaluated, upward = verdict.tiles(scope)
    assert (evaluated.value, upward.value) == ("17.4%", "≥12")
    assert "500 are undetermined" in evaluated.label and "proxy errors" in upward.caveat


def test_our_verdicts_are_not_called_the_markets(scope_of):
    scope = scope_of("2025-06", "NEVP", edit=NO_TESTS + june(12, 2000))
    text = text_of([verdict.verdict(scope), *verdict.highlights(scope)])
    assert text.startswith("NV Energy failed at least 12 tests, as computed here.")
    assert "none is the market's own" in text
    assert "880 have no verdict, so its rate lies between 0.42% and 30.97%." in text


def test_a_caveat_is_beside_the_figures_that_it_concerns_and_no_other(scope_of):
    edit = """update rpt_failures set caveat = if(
        baa = 'NEVP' and test = 'flexibility' and direction = 'up', 'thin sample', null)"""
    shown = {
        one.figure.id: one for one in draw_section(failures.SECTION, 1, scope_of(edit=edit)).shown
    }
    flexibility = shown["frequency-flexibility-up"]
    assert flexibility.caveats.sentence() == "Caveat: thin sample (NV Energy)."
    assert shown["frequency-capacity-up"].caveats.sentence() == ""
    rows = csv.DictReader(flexibility.csv.splitlines())
    assert {row["Area code"] for row in rows if row["Caveats"]} == {"NEVP"}


@pytest.mark.parametrize(
    ("now", "before", "change"), [(2880, 2880, "+0.42"), (288, 2880, None), (2880, 2879, None)]
)
def test_only_complete_periods_are_compared(scope_of, drawn, now, before, change):
    edit = NO_TESTS + june(24, now) + june(12, before, year=2024)
    scope = scope_of("2025-06", "NEVP", edit=edit)
    table = drawn(scope, "year-change-up")
    assert (table and table.cells[0][-1]) == change
    assert ("It was 0.42% in June 2024" in text_of(verdict.highlights(scope))) == bool(change)


def test_a_shortfall_that_is_a_range_is_shown_as_one(scope_of, drawn):
    edit = """update fct_rse_failures
            set shortfall_mw = null, shortfall_low_mw = 4, shortfall_high_mw = 304;
        update fct_test_results set shortfall_mw = null, shortfall_low_mw = 4,
            shortfall_high_mw = 304, estimated_margin_mw = -150 where is_failed;
        update rpt_failures set avg_shortfall_mw = null, avg_shortfall_low_mw = 4.9,
            avg_shortfall_high_mw = 304,
            likely_avg_shortfall_mw = if(period_start = '2025-05-01', 150, null)"""
    scope = scope_of("2025-06", "IPCO", edit=edit)
    assert "The largest known shortfall was 4 to 304 MW" in text_of(verdict.highlights(scope))
    assert {row[-1] for row in drawn(scope, "event-failures").cells} == {
        "likely 150.0 (4.0 to 304.0)"
    }
    assert june_cell(drawn, scope, "shortfall-flexibility-up") == "≥4"
    may = drawn(scope, "shortfall-flexibility-up").rows[-2]
    assert (may["text"], may["likely_low"], may["likely_high"]) == ("~150", 4.9, 304)


def test_an_undetermined_interval_is_drawn_with_its_range(scope_of, drawn):
    edit = """update fct_test_results set is_failed = null, requirement_mw = null, margin_mw = null,
            requirement_low_mw = 50, requirement_high_mw = 350, capability_mw = 200,
            shortfall_high_mw = 150
        where test = 'flexibility' and hour_ending = 1"""
    rows = drawn(scope_of(baa="CISO", event="CISO:2025-06-20", edit=edit), "event-margins").rows
    fields = ("undetermined", "flexibility_least_mw", "flexibility_most_mw", "flexibility_mw")
    assert [[row[name] for name in fields] for row in rows[:4]] == [[1, -150, 150, None]] * 4
    assert not any(row["undetermined"] for row in rows[4:])


@pytest.mark.parametrize(
    ("low", "high", "undetermined", "unevaluated", "text"),
    [
        (0, 15000, 0, 0, "at most $15,000"),
        (900, 15000, 8, 8, "$900 to $15,000"),
        (900, 15000, 8, 96, "at least $900"),
        (0, "null", 0, 0, None),
    ],
)
def test_a_cost_that_is_a_range(scope_of, low, high, undetermined, unevaluated, text):
    edit = f"""update rpt_assistance_energy set cost_usd = null, known_cost_usd = null,
        cost_low_usd = {low}, cost_high_usd = {high}, undetermined_intervals = {undetermined},
        unevaluated_intervals = {unevaluated}"""
    assert assistance.cost(scope_of(baa="IPCO", edit=edit)) == text


def test_proxy_errors_are_not_headlined_as_advisory_forecasts(scope_of):
    edit = """delete from fct_uncertainty where run != 'FMM';
        update fct_forecast_errors set is_proxy = true"""
    scope = scope_of(edit=edit)
    (highlight,), (tile,) = coverage.highlights(scope), coverage.tiles(scope)
    assert "proxy errors" in highlight.lead and "advisory" not in highlight.lead
    assert tile.label.startswith("of proxy errors")


def test_some_areas_are_not_called_the_market(scope_of):
    assert scope_of().subject == "5 areas, taken as a market of their own"
    assert scope_of().areas["WEIM"] == "Areas supplied, together"
    some = scope_of(edit="update release set settings = '{}'")
    assert some.subject == "5 areas of the Western Energy Imbalance Market"


def test_the_monitors_months_fill_only_the_gaps_of_a_real_release(scope_of, drawn):
    def marked(scope):
        rows = drawn(scope, "frequency-flexibility-up").rows
        return [row["label"] for row in rows if row["text"].endswith("†")]

    assert marked(scope_of(baa="NEVP")) == []
    # The demo's results begin in March 2025.
    months = marked(scope_of(baa="NEVP", edit=REAL))
    assert (months[0], months[-1], len(months)) == ("April 2024", "February 2025", 11)


def test_a_period_with_only_the_monitors_figures_has_a_report(scope_of):
    scope = scope_of("2024Q3", edit=REAL)
    opening = summary.opening(scope, {"failures": []})
    assert opening.lead.startswith("By the market monitor's own figures for July 2024 to September")
    assert scope.subject == "Western Energy Imbalance Market"
    report = make_report(scope, Edition(is_brief=True))
    assert 'id="monitor-only"' in report.html and "frequency-flexibility-up" in report.sheets


@needs_shared
def test_a_release_with_only_the_first_formats_columns_has_a_report(scope_of, demo):
    tables = json.loads((SHARED.parent / "released/surface.json").read_text())["table"]
    edits = [
        f"create or replace table {name} as "
        f"select {', '.join(column.split()[0] for column in tables[name])} from {name};"
        if name in tables
        else f"drop table {name}; delete from dq_table_status where table_name = '{name}';"
        for (name,) in demo.rows("select table_name from duckdb_tables()")
    ]
    scope = scope_of(edit="".join(edits))
    assert verdict.verdict(scope).caveat == "Caveats not recorded."
    page = render(scope)
    assert 'id="older"' in page and page.count("<figure ") > 80


def test_solar_that_was_not_supplied_is_not_a_peak_of_zero(scope_of, drawn, oasis):
    scope = scope_of(built=oasis)
    rows = {row[0]: row[1:] for row in drawn(scope, "area-profiles").cells}
    assert rows["Arizona Public Service"][1:] == ["n/a"] * 5
    assert "n/a" not in rows["California ISO"]
    assert scope.areas_with_data == ["California ISO"]
