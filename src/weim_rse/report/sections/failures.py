"""How often each area failed, and by how much."""

from collections.abc import Iterator

from weim_rse.report import words
from weim_rse.report.charts.bars import Bars
from weim_rse.report.charts.heat import FULL_SHARE, FailureHeat
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import BLUE, GREY, INDIGO, ORANGE
from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Figure, Highlight, Section
from weim_rse.report.scope import FOOTPRINT, Row, Scope
from weim_rse.report.sections._shared import DIRECTIONS, no_failure, none_or_no_rows

_TESTS = ("capacity", "flexibility")
_OVERLAP = (
    ("flexibility_only", "Flexibility only", BLUE),
    ("capacity_only", "Capacity only", ORANGE),
    ("both", "Both tests", INDIGO),
    ("one_evaluated", "One test; the other has no result", GREY),
)


def _concurrence(direction: str) -> Figure:
    return Figure(
        f"concurrence-{direction}",
        f"{direction.title()}ward failures, by the test that failed",
        "Areas with no failure are left out.",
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


def _heat_tables(direction: str) -> Iterator[Figure]:
    for test in _TESTS:
        for name, title, value, heat in (
            ("frequency", "Frequency", "failed_pct", FailureHeat("Percent of intervals", 1)),
            ("shortfall", "Average shortfall", "avg_shortfall_mw", FailureHeat("MW short", 0)),
        ):
            unit = "% of 15-minute intervals" if name == "frequency" else "MW"
            yield Figure(
                f"{name}-{test}-{direction}",
                f"{title} of {direction}ward {test} test failures ({unit})",
                "",
                f"""select *, period_start as x, {value} as value from in_history(rpt_failures)
                where test = '{test}' and direction = '{direction}'""",
                heat,
            )


def _year_change(direction: str) -> Figure:
    shown = (
        ("failed_intervals", "Intervals failed", 0),
        ("failed_pct", "Now (%)", 2),
        ("year_before_failed_pct", "Year ago (%)", 2),
        ("year_change_pct", "Change (points)", 2),
    )
    picks = ", ".join(
        f"max({field}) filter (where test = '{test}') as {test}_{field}"
        for test in _TESTS
        for field, _, _ in shown
    )
    columns = [
        column
        for test in _TESTS
        for column in grouped(
            f"{test.title()} test",
            *((f"{test}_{name}", text, digits) for name, text, digits in shown),
        )
    ]
    return Figure(
        f"year-change-{direction}",
        f"{direction.title()}ward failures against a year before",
        "Each share is of the intervals evaluated in its own period. The last two columns give how "
        "much of each period that is, for the test with fewer.",
        f"""select area, {picks}, 100 * min(evaluated_intervals) / {{intervals}} as now_pct,
            100 * min(year_before_evaluated_intervals) / {{year_before_intervals}} as then_pct
        from in_period(rpt_failures)
        where direction = '{direction}' and evaluated_intervals > 0
        group by area, place order by place""",
        Table(
            [
                AREA,
                *columns,
                *grouped("Evaluated (%)", ("now_pct", "Now", 0), ("then_pct", "Then", 0)),
            ]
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
            Column("failed_pct", "Of all evaluated (%)", 2),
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


def totals(scope: Scope) -> Row | None:
    """The period's failures by direction, and how much of it was evaluated; None if nothing was."""
    rows = scope.rows("from in_period(rpt_failures) where evaluated_intervals > 0")
    if not rows:
        return None
    tested = {row["baa"] for row in rows}
    due = len(tested) * len(_TESTS) * len(DIRECTIONS) * scope.period.intervals
    overlap = scope.rows("from in_period(rpt_failure_concurrence)")
    return {
        "tested": tested,
        "evaluated_pct": 100 * sum(row["evaluated_intervals"] for row in rows) / due,
        "failed": {
            way: sum(row["failed_intervals"] for row in overlap if row["direction"] == way)
            for way in DIRECTIONS
            if any(row["direction"] == way for row in rows)
        },
    }


def _highlights(scope: Scope) -> Iterator[Highlight]:
    found = totals(scope)
    if not found:
        lacking = scope.lacking(["rpt_failures"]) or ""
        yield Highlight(
            f"No test has a result in {scope.period.label}.",
            f"This report cannot say whether any area passed or failed. {lacking}",
        )
        return
    failed = scope.rows("""from in_period(rpt_failures) where failed_intervals > 0
        order by failed_pct desc, place, test, direction""")
    if failed:
        yield from _of_failures(scope, failed, len(found["tested"]))
    else:
        yield Highlight("No valid failure was found in the intervals evaluated.")
    untested = [n for baa, n in scope.areas.items() if baa not in {*found["tested"], FOOTPRINT}]
    gaps = [f"{words.listed(untested)} had no result at all."] if untested else []
    if found["evaluated_pct"] < 100:
        gaps.insert(0, f"{words.share(100 - found['evaluated_pct'])} of the tests have no result.")
    if gaps:
        yield Highlight(gaps[0], " ".join([*gaps[1:], "A missing result is not a pass."]))


def _of_failures(scope: Scope, failed: list[Row], tested: int) -> Iterator[Highlight]:
    top = failed[0]
    areas = len({row["baa"] for row in failed})
    often = len({row["baa"] for row in failed if row["failed_pct"] >= 1}) or "none"
    among = (
        f"Of the {tested} areas evaluated, {areas} failed at least once, and {often} failed a test "
        "in 1% of intervals or more."
    )
    detail = [among] if tested > 1 else []
    comparable = FULL_SHARE * scope.period.year_before.intervals
    if (top["year_before_evaluated_intervals"] or 0) >= comparable:
        before = words.share(top["year_before_failed_pct"], 2)
        detail.insert(0, f"It was {before} in {scope.period.year_before.label}.")
    yield Highlight(
        f"The most frequent failure was {top['area']}'s {top['direction']}ward {top['test']} "
        f"test, in {words.share(top['failed_pct'], 2)} of the intervals evaluated.",
        " ".join(detail),
    )
    for worst in scope.rows("""from in_dates(fct_rse_failures) where shortfall_mw > 0
        order by shortfall_mw desc, place, interval_start, direction limit 1"""):
        yield Highlight(
            f"The largest shortfall was {words.number(worst['shortfall_mw'])} MW:",
            f"{worst['area']}, {worst['direction']}ward, in hour ending {worst['hour_ending']} "
            f"on {words.day(worst['trade_date'])}.",
        )


SECTION = Section(
    "failures",
    "Test failures",
    "Before each hour, every area must show enough bids (the capacity test) and enough ramp (the "
    "flexibility test) to meet its own load, upward and downward. These are the results of the "
    "final run, 40 minutes before the hour. Failures listed as invalid are not counted.",
    [
        *map(_concurrence, DIRECTIONS),
        *map(_year_change, DIRECTIONS),
        *(figure for direction in DIRECTIONS for figure in _heat_tables(direction)),
        _UNCERTAINTY_ONLY,
        _RECONCILIATION,
    ],
    _highlights,
)
