"""How often each area failed, and by how much."""

from collections.abc import Callable, Iterator

from weim_rse.report.charts.bars import Bars
from weim_rse.report.charts.heat import FailureHeat
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import BLUE, GREY, INDIGO, ORANGE
from weim_rse.report.charts.table import AREA, UNDETERMINED, Column, Table, grouped, ranged
from weim_rse.report.figure import Figure, Section
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import (
    DIRECTIONS,
    KIND_OF_ROW,
    TESTS,
    has_many_areas,
    no_failure,
    none_or_no_rows,
)
from weim_rse.report.sections.verdict import COMPARED, WAS_TESTED, highlights, tiles
from weim_rse.report.sections.verdict import totals as totals

_OVERLAP = (
    ("flexibility_only", "Flexibility only", BLUE),
    ("capacity_only", "Capacity only", ORANGE),
    ("both", "Both tests", INDIGO),
    ("one_evaluated", "One test; the other has no verdict", GREY),
)


def _concurrence(direction: str) -> Figure:
    return Figure(
        f"concurrence-{direction}",
        f"{direction.title()}ward failures, by the test that failed",
        "In 15-minute intervals. Undetermined tests are left out, and so are areas with no "
        "certain failure.",
        f"""select *, failed_intervals as total from in_period(rpt_failure_concurrence)
        where direction = '{direction}' and failed_intervals > 0""",
        Bars(
            [Series(f"{name}_pct", label, colour) for name, label, colour in _OVERLAP],
            "Share of failed intervals (%)",
            "Intervals",
            is_whole=True,
        ),
        when_empty=no_failure(direction),
    )


# The best guess at a row's failures, and the most that there can be among the tests evaluated.
_GUESS = "coalesce(likely_failed_intervals, failed_intervals)"
_MOST = "failed_intervals + coalesce(undetermined_intervals, 0)"
_LACKING = """4 * max(expected_intervals) - sum(evaluated_intervals)
    - coalesce(sum(undetermined_intervals), 0)"""
_RANKED = f"""having bool_or({WAS_TESTED})
    order by sum({_GUESS}) desc, sum({_MOST}) desc, place"""


def _count(name: str, rows: str = "true") -> str:
    """The failures of some of an area's rows: exact, or else a range and a best guess."""
    own = f"filter (where {rows} and {WAS_TESTED})"
    return f"""sum(failed_intervals) {own} as {name}_low_tests,
        sum({_MOST}) {own} as {name}_high_tests,
        if({name}_low_tests = {name}_high_tests, {name}_low_tests, null) as {name}_tests,
        sum(likely_failed_intervals) {own} as {name}_likely"""


def _counted(name: str, heading: str, group: str = "", *, is_minor: bool = False) -> Column:
    return ranged(f"{name}_tests", heading, 0, group, likely=f"{name}_likely", is_minor=is_minor)


_RANKING = Figure(
    "ranking",
    "The areas that failed most",
    "",
    f"""with costs as (
        select baa, caveat as cost_caveat, likely_cost_usd,
            unevaluated_intervals > coalesce(undetermined_intervals, 0) as has_gaps,
            if(failed_intervals = 0 and unevaluated_intervals = 0, 0, null) as none_usd,
            coalesce(cost_low_usd, known_cost_usd) as low_usd,
            if(has_gaps, nullif(low_usd, 0), low_usd) as least_usd,
            if(has_gaps, null, cost_high_usd) as most_usd,
            coalesce(none_usd, if(has_gaps, null, cost_usd)) as exact_usd
        from in_period(rpt_assistance_energy)
    )
    select baa, area, {_count("failed")},
        {", ".join(_count(way, f"direction = '{way}'") for way in DIRECTIONS)},
        nullif({_LACKING}, 0) as lacking,
        first({KIND_OF_ROW} order by {_GUESS} desc, direction desc, test desc)
            filter (where {_GUESS} > 0) as commonest,
        max(exact_usd) as cost_usd, max(least_usd) as cost_low_usd, max(most_usd) as cost_high_usd,
        max(likely_cost_usd) as likely_usd,
        caveats(caveat) as caveat, max(cost_caveat) as caveat_1
    from in_period(rpt_failures) left join costs using (baa)
    group by baa, area, place {_RANKED}""",
    Table(
        [
            AREA,
            _counted("failed", "Failed tests"),
            *(_counted(way, f"{way.title()}ward", is_minor=True) for way in DIRECTIONS),
            Column("commonest", "Test failed most", is_optional=True, is_minor=True),
            Column(
                "lacking",
                "Tests with no result",
                0,
                is_optional=True,
                note="A test with no result is not counted, so the area may have failed more.",
            ),
            ranged(
                "cost_usd",
                "Assistance surcharge ($)",
                0,
                likely="likely_usd",
                is_optional=True,
                note="Only an area that opted in to assistance energy pays a surcharge.",
            ),
        ]
    ),
    is_opening=has_many_areas,
    applies=lambda scope: has_many_areas(scope) and not scope.rests_on_monitor,
    extras=["rpt_assistance_energy"],
)


def _verdicts() -> Figure:
    kinds = [(way, test) for way in DIRECTIONS for test in TESTS]
    counts = (_count(f"{w}_{t}", f"test = '{t}' and direction = '{w}'") for w, t in kinds)
    return Figure(
        "verdicts",
        "Each area's verdicts",
        "An area takes four tests in each 15-minute interval. A test with no result is not a "
        "pass, so the area may have failed more. The rate is that of the test that it failed most.",
        f"""with whose as (
            select baa, count(*) filter (where basis = 'reported') as markets,
                count(*) filter (where basis != 'reported') as ours
            from in_dates(fct_test_results) where run = 'T-40' and is_failed is not null
            group by baa
        )
        select baa, area, {", ".join(counts)}, caveats(caveat) as caveat,
            coalesce(any_value(markets), 0) as markets, coalesce(any_value(ours), 0) as ours,
            sum(undetermined_intervals) as undetermined, {_LACKING} as lacking,
            100 * sum(caveat_intervals) / nullif(sum(evaluated_intervals), 0) as caveat_pct,
            100 * max(failed_intervals / expected_intervals) as least_pct,
            if(lacking + coalesce(undetermined, 0) <= 0, least_pct, null) as failed_pct,
            if(undetermined > 0, 100 * max(likely_failed_intervals / expected_intervals), null)
                as likely_pct,
            -- "At most 100%" says nothing, and a list of failures would seem to fail always.
            if(count(*) = 4, nullif(100 * max(
                1 - (evaluated_intervals - failed_intervals) / expected_intervals), 100), null)
                as most_pct
        from in_period(rpt_failures) left join whose using (baa)
        group by baa, area, place {_RANKED}""",
        Table(
            [
                AREA,
                *(_counted(f"{w}_{t}", t.title(), f"Failed {w}ward") for w, t in kinds),
                Column(
                    "failed_pct",
                    "Failure rate (%)",
                    2,
                    bounds=("least_pct", "most_pct"),
                    likely="likely_pct",
                ),
                *grouped("Verdicts", ("markets", "Market's", 0), ("ours", "Computed", 0)),
                Column("caveat_pct", "With a caveat (%)", 1, "Verdicts", is_optional=True),
                Column("undetermined", UNDETERMINED, 0, "No verdict", is_optional=True),
                Column("lacking", "No result", 0, "No verdict"),
            ]
        ),
        is_brief=lambda scope: not scope.rests_on_monitor,
    )


def _is_common(test: str, direction: str) -> Callable[[Scope], bool]:
    """Whether it is one of the two tests that the period's areas failed most."""

    def is_common(scope: Scope) -> bool:
        count, table = _GUESS, "in_period(rpt_failures) where true"
        if scope.rests_on_monitor:
            count = "min_failed_intervals"
            table = "in_months(rpt_monitor_failures) where period_start >= '{start}'"
        rows = scope.rows(f"""select test, direction from {table} group by all
            having sum({count}) > 0
            order by sum({count}) desc, direction desc, test desc limit 2""")
        common = [(row["test"], row["direction"]) for row in rows] or [("flexibility", "up")]
        return (test, direction) in common

    return is_common


# For each measure: its title and unit, our value, when that is a lower bound, the best guess at
# it, its upper bound, and the monitor's value.
_MEASURES = {
    "frequency": (
        "Frequency",
        "% of 15-minute intervals",
        "100 * failed_intervals / expected_intervals",
        "is_complete is not true",
        "100 * likely_failed_intervals / expected_intervals",
        f"100 * ({_MOST}) / expected_intervals",
        "implied_failed_pct",
    ),
    "shortfall": (
        "Average shortfall",
        "MW",
        "coalesce(avg_shortfall_mw, avg_shortfall_low_mw)",
        "avg_shortfall_mw is null",
        "likely_avg_shortfall_mw",
        "avg_shortfall_high_mw",
        "avg_shortfall_mw",
    ),
}


def _heat_tables(direction: str) -> Iterator[Figure]:
    for test in TESTS:
        for name, (title, unit, value, is_floor, likely, most, printed) in _MEASURES.items():
            about = {"test": test, "direction": direction}
            label, digits = ("Percent of intervals", 1) if "%" in unit else ("MW short", 0)
            yield Figure(
                f"{name}-{test}-{direction}",
                f"{title} of {direction}ward {test} test failures ({unit})",
                "",
                f"""select *, period_start as x, {value} as value, {is_floor} as is_floor,
                    {most} as most,
                    if(undetermined_intervals > 0 or avg_shortfall_low_mw < avg_shortfall_high_mw
                        and '{name}' = 'shortfall', {likely}, null) as likely
                from in_history(rpt_failures)""",
                FailureHeat(label, digits, about),
                is_brief=name == "frequency" and _is_common(test, direction),
                also=f"""select *, period_start as x, {printed} as value, true as is_monitors
                from in_months(rpt_monitor_failures) where not {{is_synthetic}}""",
            )


def _year_change(direction: str) -> Figure:
    shown = (
        ("failed_intervals", "Intervals failed", 0),
        ("failed_pct", "{period} (%)", 2),
        ("before_pct", "{year_before} (%)", 2),
        ("change_pct", "Change (points)", 2),
    )
    picks = ", ".join(
        f"max({field}) filter (where test = '{test}') as {test}_{field}"
        for test in TESTS
        for field, _, _ in shown
    )
    columns = [
        column
        for test in TESTS
        for column in grouped(
            f"{test.title()} test",
            *((f"{test}_{name}", text, digits) for name, text, digits in shown),
        )
    ]
    return Figure(
        f"year-change-{direction}",
        f"{direction.title()}ward failures against a year before",
        "A test is compared only where every interval of both periods has a verdict.",
        f"""select area, {picks}, caveats(caveat) as caveat from {COMPARED}
        where direction = '{direction}' and before_pct is not null
        group by area, place order by place""",
        Table([AREA, *columns]),
        when_empty=lambda scope: scope.fill(
            "No area is complete in both {year_before} and {period}."
        ),
    )


_UNCERTAINTY_ONLY = Figure(
    "uncertainty-only",
    "Capacity failures that uncertainty alone causes",
    "Intervals that pass the capacity test without uncertainty and fail with it. They are a "
    "what-if, except on dates when the rule added it.",
    """select *, direction || 'ward' as way,
        case in_force_intervals when 0 then 'what-if' when evaluated_intervals then 'actual'
            else 'partly what-if' end as kind
    from in_period(rpt_uncertainty_only_failures)
    where failed_intervals > 0 order by direction desc, failed_intervals desc, place""",
    Table(
        [
            AREA,
            Column("way", "Direction"),
            Column("kind", "Kind"),
            Column("failed_intervals", "Intervals", 0),
            Column("flexibility_passed_intervals", "Of which passed flexibility", 0),
            Column("evaluated_intervals", "Out of", 0),
            Column("avg_shortfall_mw", "Mean shortfall (MW)", 0),
        ]
    ),
    when_empty=none_or_no_rows(
        "rpt_uncertainty_only_failures",
        "Uncertainty alone would have failed none of the intervals evaluated.",
        "evaluated_intervals > 0",
    ),
)

_RECONCILIATION = Figure(
    "reconciliation",
    "Results computed here against the market's own",
    "Final-run tests that have both, by the term that explains a difference.",
    """select explained_by, sum(intervals) as tests, sum(changed_verdicts) as changed,
        max(max_requirement_difference_mw) as requirement_mw,
        max(max_capability_difference_mw) as capability_mw, caveats(caveat) as caveat
    from in_period(rpt_reconciliation) group by explained_by order by tests desc, explained_by""",
    Table(
        [
            Column("explained_by", "Explained by"),
            Column("tests", "Tests", 0),
            Column("changed", "Verdicts that differ", 0),
            Column("requirement_mw", "Largest gap in requirement (MW)", 1),
            Column("capability_mw", "Largest gap in capability (MW)", 1),
        ]
    ),
    when_empty=lambda _scope: "No test has both a reported and a computed result.",
)


SECTION = Section(
    "failures",
    "Test failures",
    "Before each hour, every area must show enough bids (the capacity test) and enough ramp (the "
    "flexibility test) to meet its own load, upward and downward. These are the results of the "
    "final run, 40 minutes before the hour. Failures listed as invalid are not counted. A verdict "
    "is the market's own only where its result was supplied; the rest are computed here.",
    [
        _RANKING,
        _verdicts(),
        *map(_concurrence, DIRECTIONS),
        *map(_year_change, DIRECTIONS),
        *(figure for direction in DIRECTIONS for figure in _heat_tables(direction)),
        _UNCERTAINTY_ONLY,
        _RECONCILIATION,
    ],
    highlights,
    tiles,
)
