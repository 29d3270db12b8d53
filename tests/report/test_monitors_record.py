"""A report that rests on the market monitor's figures, and the choice of its period."""

import re

import pytest

from support.reports import REAL, text_of
from weim_rse.report.edition import Edition
from weim_rse.report.page import make_report
from weim_rse.report.request import read_request
from weim_rse.report.sections import agreement, record
from weim_rse.sql import connect, literal

OWN = (
    *("fct_forecasts", "fct_uncertainty", "fct_test_results", "fct_transfers", "fct_rerun_cases"),
    *("fct_intertie_volumes", "fct_capability_by_fuel", "fct_balancing_tests", "fct_limited_days"),
    *("fct_limited_intervals", "rpt_failures", "rpt_limited_intervals"),
)


@pytest.fixture
def monitor_scope(demo):
    """The scope of a real release with no interval data, but for the selects in `kept`."""
    with connect() as connection:
        connection.execute(f"attach {literal(demo.database)} as built (read_only)")

        def scope(period=None, baa=None, **kept):
            own = {name: f"from built.{name} limit 0" for name in OWN} | kept
            own["release"] = "select * replace (false as is_synthetic) from built.release"
            for (name,) in connection.execute("select table_name from duckdb_tables()").fetchall():
                connection.execute(f"create view {name} as {own.get(name, f'from built.{name}')}")
            return read_request(connection, period, baa, None)

        yield scope


def moved(table, day):
    return f"select * replace (date '{day}' as trade_date) from built.{table} where baa = 'NEVP'"


@pytest.mark.parametrize(
    ("kept", "label", "rests_on_monitor"),
    [
        ({}, "Q2 2025", True),
        # Forecasts alone answer nothing, and the monitor printed nothing of late 2023.
        ({"fct_forecasts": moved("fct_forecasts", "2023-11-05")}, "Q2 2025", True),
        ({"fct_forecasts": moved("fct_forecasts", "2024-04-08")}, "Q2 2024", True),
        (
            {
                "fct_forecasts": moved("fct_forecasts", "2023-11-05"),
                "fct_limited_days": moved("fct_limited_days", "2019-09-03"),
            },
            "Q3 2019",
            False,
        ),
    ],
)
def test_the_default_period_is_one_of_which_something_is_known(
    monitor_scope, kept, label, rests_on_monitor
):
    scope = monitor_scope(baa="NV Energy", **kept)
    assert (scope.period.label, scope.rests_on_monitor) == (label, rests_on_monitor)


def test_a_day_ahead_forecast_does_not_move_the_default_period(scope_of, demo):
    assert str(demo.value("select max(trade_date) from fct_outlook")) == "2025-07-01"
    assert scope_of().period.label == scope_of(baa="IPCO").period.label == "Q2 2025"


@pytest.mark.parametrize(
    ("period", "kind", "start"),
    [("2024", "year", "2024-01-01"), ("2022Q3", "quarter", "2022-07-01")],
)
def test_the_ranking_adds_up_the_published_one(monitor_scope, demo, period, kind, start):
    expected = demo.rows(f"""select baa, sum(failed_low_intervals),
            if(min(printed_months) = max(printed_months), sum(failed_high_intervals), null),
            round(sum(estimated_failed_pct), 6) as pct
        from rpt_monitor_ranking where period_type = '{kind}' and period_start = '{start}'
        group by baa order by pct desc, baa""")
    rows = monitor_scope(period).rows(record.RANKING.sql)
    found = {row["baa"]: (row["failed_low_tests"], row["failed_high_tests"]) for row in rows}
    assert found == {baa: (low, high) for baa, low, high, _ in expected if baa in found}
    assert [row["baa"] for row in rows[:5]] == [row[0] for row in expected[:5]]


def test_the_brief_says_who_failed_most_and_leaves_out_no_common_failure(monitor_scope):
    report = make_report(monitor_scope("2024Q2"), Edition(is_brief=True))
    assert {"monitor-ranking", "monitor-trend", "monitor-against"} <= set(report.sheets)
    assert {"frequency-flexibility-up", "frequency-flexibility-down"} <= set(report.sheets)
    assert "20 of 23 areas failed a test" in report.html and "cannot say" not in report.html


def test_one_area_is_set_against_the_rest(monitor_scope, drawn):
    """Three areas fail 2, 4 and 0 of 100 intervals, and a year before 1, 1 and 1."""
    months = """select printed.* replace (v.baa as baa, v.month as period_start,
            100 as expected_intervals, n * is_own > 0 as has_failed,
            n * is_own as min_failed_intervals, n * is_own as max_failed_intervals,
            n * is_own as implied_failed_pct)
        from (
            from built.rpt_monitor_failures where baa = 'CISO' and period_start = '2025-06-01'
        ) as printed,
        (select (printed.test = 'flexibility' and printed.direction = 'up')::integer as is_own),
        (values ('NEVP', date '2025-06-01', 2), ('PACE', '2025-06-01', 4), ('PGE', '2025-06-01', 0),
            ('NEVP', '2024-06-01', 1), ('PACE', '2024-06-01', 1), ('PGE', '2024-06-01', 1)
        ) as v (baa, month, n)"""
    scope = monitor_scope("2025", "NEVP", rpt_monitor_failures=months)
    assert text_of([record.headline(scope), *record.highlights(scope)]) == (
        "By the market monitor's own figures for June 2025, NV Energy failed 2 tests. Its failure "
        "rate ranks 2nd of 3 areas, from the highest. Failures by test: upward flexibility 2. "
        "NV Energy failed 2 tests in June 2025. In the same months a year before, the count was "
        "1 test."
    )
    rows = drawn(scope, "monitor-against").rows
    assert [(row.get("own"), row.get("others")) for row in rows] == [
        *((1, 1), (None, None), (None, None), (None, None), (2, 2))
    ]
    assert drawn(scope, "monitor-trend").rows[-1]["up_flexibility"] == 2


def test_months_whose_counts_are_lost_are_not_ranked(monitor_scope):
    scope = monitor_scope("2021Q1")
    assert "on record for none of those months" in record.headline(scope).detail
    assert scope.rows(record.RANKING.sql) == []


def test_agreement_says_whose_verdicts_agree_and_counts_quiet_months_apart(scope_of):
    edit = f"""{REAL} delete from rpt_monitor_figure_comparison; delete from rpt_monitor_comparison;
        insert into rpt_monitor_comparison by name
        select 'IPCO' as baa, date '2025-06-01' as period_start, v.* exclude (n) from (values
            (3, 'reported', true, null, true), (1, 'mixed', true, false, true),
            (1, 'computed', true, true, true), (1, 'computed', false, false, true),
            (2, 'computed', null, null, true), (58, 'computed', true, true, false)
        ) as v (n, basis, agrees, computed_agrees, has_failure), range(n)"""
    assert text_of(agreement.highlights(scope_of(edit=edit))) == (
        "The monitor agrees with 5 of 6 monthly results with a failure. Of the 6, 4 rest on the "
        "market's own verdicts, and so test only the inputs. The verdicts that weim-rse computed "
        "agree in 1 of 3, and only these test its arithmetic. 2 could not be judged. Another 58 "
        "had no failure on either side."
    )


def test_warnings_are_counted_as_the_build_counts_them(scope_of):
    edit = """delete from dq_results; insert into dq_results by name
        select 'warning' as severity, false as is_passed, 1 as failed_rows, name as meaning,
            name as check_name, table_name
        from (values ('no_gaps', 'forecasts'), ('no_gaps', 'market_results'), ('odd', 'forecasts'),
            ('oasis_rows_used', 'forecasts')) as v (name, table_name)"""
    scope = scope_of(edit=edit)
    html = make_report(scope, Edition(sections=["balancing"])).html
    assert re.findall(r"raised (\d+) warnings", html) == ["2"]
    assert html.count('<div class="warning">') == 2
