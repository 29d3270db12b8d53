"""How often each area failed, and by how much."""

from collections.abc import Iterator

from weim_rse.report.charts.bars import Bars
from weim_rse.report.charts.heat import FailureHeat
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import BLUE, GREY, INDIGO, ORANGE
from weim_rse.report.charts.table import AREA, UNDETERMINED, Column, Table, grouped
from weim_rse.report.figure import Figure, Section
from weim_rse.report.sections._shared import DIRECTIONS, TESTS, no_failure, none_or_no_rows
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
        "In 15-minute intervals. Areas with no failure found are left out.",
        f"""select *, failed_intervals as total from in_period(rpt_failure_concurrence)
        where direction = '{direction}' and failed_intervals > 0""",
        Bars(
            [Series(f"{name}_pct", label, colour) for name, label, colour in _OVERLAP],
            "Share of failed intervals (%)",
            "Intervals",
            is_whole=True,
        ),
        when_empty=no_failure(direction),
        is_brief=direction == "up",
        about={"direction": direction},
    )


def _verdicts() -> Figure:
    counts = ", ".join(
        f"""max(failed_intervals) filter (where test = '{test}' and direction = '{way}'
            and evaluated_intervals > 0) as {way}_{test}"""
        for way in DIRECTIONS
        for test in TESTS
    )
    return Figure(
        "verdicts",
        "Each area's verdicts",
        "An area takes four tests in each 15-minute interval. Where some have no verdict, its "
        "failures are the least that it had. The last column is for the test that it failed most.",
        f"""with whose as (
            select baa, count(*) filter (where basis = 'reported') as markets,
                count(*) filter (where basis != 'reported') as ours
            from in_dates(fct_test_results) where run = 'T-40' and is_failed is not null
            group by baa
        )
        select baa, area, {counts}, 4 * max(expected_intervals) as due,
            coalesce(any_value(markets), 0) as markets, coalesce(any_value(ours), 0) as ours,
            sum(undetermined_intervals) as undetermined, sum(caveat_intervals) as with_caveat,
            due - sum(evaluated_intervals) - coalesce(sum(undetermined_intervals), 0) as lacking,
            100 * max(failed_intervals / expected_intervals) as least_pct,
            if(due <= sum(evaluated_intervals), least_pct, null) as failed_pct,
            if(count(*) = 4, 100 * max(
                1 - (evaluated_intervals - failed_intervals) / expected_intervals), 100) as most_pct
        from in_period(rpt_failures) left join whose using (baa)
        group by baa, area, place having bool_or({WAS_TESTED}) order by place""",
        Table(
            [
                AREA,
                *grouped("Verdicts", ("markets", "Market's", 0), ("ours", "Computed", 0)),
                Column("with_caveat", "With a caveat", 0, "Verdicts", is_optional=True),
                Column("undetermined", UNDETERMINED, 0, "No verdict", is_optional=True),
                Column("lacking", "No result", 0, "No verdict"),
                *(
                    Column(f"{way}_{test}", short, 0, f"Failed {way}ward")
                    for way in DIRECTIONS
                    for test, short in zip(TESTS, ("Capacity", "Flexibility"), strict=True)
                ),
                Column("failed_pct", "Failure rate (%)", 2, bounds=("least_pct", "most_pct")),
            ]
        ),
        is_brief=True,
    )


# For each measure: its title and unit, our value, when that is a lower bound, and the monitor's.
_MEASURES = {
    "frequency": (
        "Frequency",
        "% of 15-minute intervals",
        "100 * failed_intervals / expected_intervals",
        "is_complete is not true",
        "implied_failed_pct",
    ),
    "shortfall": (
        "Average shortfall",
        "MW",
        "coalesce(avg_shortfall_mw, avg_shortfall_low_mw)",
        "avg_shortfall_mw is null",
        "avg_shortfall_mw",
    ),
}


def _heat_tables(direction: str) -> Iterator[Figure]:
    for test in TESTS:
        for name, (title, unit, value, is_floor, printed) in _MEASURES.items():
            about = {"test": test, "direction": direction}
            label, digits = ("Percent of intervals", 1) if "%" in unit else ("MW short", 0)
            yield Figure(
                f"{name}-{test}-{direction}",
                f"{title} of {direction}ward {test} test failures ({unit})",
                "",
                f"""select *, period_start as x, {value} as value, {is_floor} as is_floor
                from in_history(rpt_failures)""",
                FailureHeat(label, digits, about),
                is_brief=(name, test, direction) == ("frequency", "flexibility", "up"),
                also=f"""select *, period_start as x, {printed} as value, true as is_monitors
                from in_months(rpt_monitor_failures) where not {{is_synthetic}}""",
                about=about,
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
        f"""select area, {picks} from {COMPARED}
        where direction = '{direction}' and before_pct is not null
        group by area, place order by place""",
        Table([AREA, *columns]),
        when_empty=lambda scope: scope.fill(
            "No area is complete in both {year_before} and {period}."
        ),
        about={"direction": direction},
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
        max(max_capability_difference_mw) as capability_mw
    from in_period(rpt_reconciliation) group by all order by tests desc, explained_by""",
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
