"""A year, which the report adds up from quarters. The demo has parts of Q1 and Q2 2025."""

import pytest

from weim_rse.report import years
from weim_rse.report.page import draw_section
from weim_rse.report.sections import SECTIONS, assistance, verdict


def test_a_years_counts_are_those_of_its_intervals(scope_of, demo):
    scope = scope_of("2025")
    found = verdict.totals(scope)
    ((failed, evaluated),) = demo.rows("""select count_if(is_failed and not is_invalid),
        count(is_failed) from fct_test_results where run = 'T-40'""")
    assert (found["failed_tests"], found["evaluated"]) == (failed, evaluated)
    assert found["due"] == 5 * 4 * 365 * 96 and scope.is_partial
    counts = demo.rows("select direction, count(*) from fct_rse_failures group by all")
    assert found["failed"] == dict(counts)
    cost = demo.value("select sum(cost_usd) from fct_assistance_energy")
    assert assistance.cost(scope) == f"${cost:,.0f}"


def test_an_unknown_quarter_leaves_the_years_cost_open(scope_of):
    edit = """delete from rpt_assistance_energy; insert into rpt_assistance_energy by name
        select 'IPCO' as baa, 'quarter' as period_type, 1 as failed_intervals,
            0 as unevaluated_intervals, 0 as undetermined_intervals, *
        from (values (date '2025-01-01', 100, 100, 100), ('2025-04-01', null, 20, null))
            as v (period_start, cost_usd, cost_low_usd, cost_high_usd)"""
    assert assistance.cost(scope_of("2025", "IPCO", edit=edit)) == "at least $120"


def test_a_years_megawatts_come_from_its_failures(scope_of, demo):
    sizes = sorted(
        size
        for (size,) in demo.rows("""select likely_needed_mw from fct_possible_failures
        where baa = 'IPCO' and test = 'flexibility' and direction = 'up' and is_likely_failed""")
    )
    (row,) = scope_of("2025", "IPCO").rows("""from in_period(rpt_capability_needed)
        where test = 'flexibility' and direction = 'up' and added_mw = 0""")
    assert row["likely_failed_intervals"] == len(sizes) > 10
    assert row["likely_for_nine_in_ten_mw"] == sizes[-(-9 * len(sizes) // 10) - 1]


def test_a_year_of_one_quarter_draws_that_quarters_figures(scope_of):
    edit = (
        "".join(f"delete from {name} where period_start < '2025-04-01';" for name in [*years.RULES])
        + "delete from fct_possible_failures where trade_date < '2025-04-01';"
    )
    edit += "delete from fct_assistance_energy where trade_date < '2025-04-01';"
    year, quarter = scope_of("2025", edit=edit), scope_of("2025Q2", edit=edit)
    # These also count the year's days with no data.
    differ = {"ranking", "verdicts", "limited-areas", "transfer-scatter", "year-change-up"}
    compared = 0
    for figure in (one for section in SECTIONS for one in section.figures):
        is_added_up = "in_period" in figure.sql and not years.lacks_year(figure.sql)
        if is_added_up and figure.has_year and figure.id not in differ:
            ours, theirs = (
                figure.builder.draw(rows, scope) if (rows := scope.rows(figure.sql)) else None
                for scope in (year, quarter)
            )
            for one, other in zip(
                *(d.sheet.rows if d else [] for d in (ours, theirs)), strict=True
            ):
                fields = [*theirs.sheet.headings]
                own, expected = ({name: row[name] for name in fields} for row in (one, other))
                assert own == pytest.approx(expected), figure.id
                compared += 1
    assert compared > 100


def test_a_figure_that_quarters_do_not_add_up_to_says_so(scope_of):
    (section,) = (one for one in SECTIONS if one.id == "conformance")
    drawn = draw_section(section, 1, scope_of("2025"))
    assert [one.figure.id for one in drawn.shown] == ["conformance-by-month"]
    assert "by month and by quarter only" in next(iter(drawn.empty))
