"""What the runs before the final one decide."""

from collections.abc import Iterator

from weim_rse.report import caveats, words
from weim_rse.report.charts.bars import Bars
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import BLUE, GREY, INDIGO, ORANGE
from weim_rse.report.charts.table import Column, Table, grouped
from weim_rse.report.figure import Figure, Highlight, Section
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import DIRECTIONS, none_or_no_rows

_GROUP = "The pass group"
_PASS_GROUP = """select *, upper(direction[1]) || direction[2:] || 'ward' as name,
    compared_intervals as total
from rpt_pass_group where period_type = '{kind}' and period_start = '{start}' and %s > 0
order by direction desc"""


def _first_interval(direction: str) -> Figure:
    return Figure(
        f"advisory-{direction}",
        f"{direction.title()}ward failures in the first interval of the hour, by run",
        "Areas that failed neither run are left out.",
        f"""select *,
            failed_both_hours + failed_advisory_only_hours + failed_final_only_hours as total
        from in_period(rpt_advisory_runs) where direction = '{direction}' and total > 0""",
        Bars(
            [
                Series("failed_both_pct", "Failed T-55 and T-40", INDIGO),
                Series("failed_advisory_only_pct", "Failed T-55, passed T-40", ORANGE),
                Series("failed_final_only_pct", "Passed T-55, failed T-40", BLUE),
            ],
            "Share of the hours with both results (%)",
            "Hours",
            digits=2,
        ),
        when_empty=none_or_no_rows(
            "rpt_advisory_runs",
            f"Neither run failed {direction}ward in the hours with both results.",
            f"direction = '{direction}' and compared_hours > 0",
        ),
    )


def _highlights(scope: Scope) -> Iterator[Highlight]:
    for row in scope.rows("""
        select sum(failed_advisory_only_hours) as mended,
            sum(failed_advisory_only_hours + failed_both_hours) as failed,
            sum(failed_final_only_hours) as unwarned
        from in_period(rpt_advisory_runs) where direction = 'up' having failed > 0"""):
        yield Highlight(
            f"{row['mended']:,} of {words.count(row['failed'], 'upward failure')} at T-55, in the "
            "first interval of the hour, passed the final run.",
            f"Another {row['unwarned']:,} passed T-55 and then failed." if row["unwarned"] else "",
            caveats.said(scope, "in_period(rpt_advisory_runs)", direction="up"),
        )


SECTION = Section(
    "advisory",
    "Advisory runs",
    "Only the run at 40 minutes before the hour (T-40) limits transfers. But the market buys "
    "flexible ramping for the first interval on the results of T-55, and the areas that pass share "
    "an uncertainty that is fitted on still earlier results.",
    [
        *map(_first_interval, DIRECTIONS),
        Figure(
            "pass-group-impact",
            "Effect of a mismatched pass group on its uncertainty",
            "The areas that pass share one uncertainty. At times its curve is fitted on one set of "
            "areas and applied to the forecasts of another. This shows what that did, against "
            "using the second set for both. It is for the whole group, not one area.",
            _PASS_GROUP % "compared_intervals",
            Bars(
                [
                    Series("increased_pct", "Raised it", ORANGE),
                    Series("decreased_pct", "Lowered it", BLUE),
                    Series("no_impact_pct", "No effect", GREY),
                ],
                "Share of mismatched intervals (%)",
                "Intervals",
                is_whole=True,
                is_ranked=False,
                named="Direction",
            ),
            whose=_GROUP,
            when_empty=lambda _scope: "No interval has a mismatched group with both values.",
        ),
        Figure(
            "pass-group",
            "How often the pass group was mismatched, and by how much",
            "Only the first two intervals of an hour can be mismatched. They are known only with "
            "results for the earlier runs, so days without those are left out.",
            _PASS_GROUP % "known_intervals",
            Table(
                [
                    Column("name", "Direction"),
                    Column("known_intervals", "Intervals known", 0),
                    Column("inconsistent_pct", "Mismatched (%)", 1),
                    Column("avg_uncertainty_mw", "Mean uncertainty (MW)", 0),
                    *grouped(
                        "Rise (MW)", ("avg_increase_mw", "Mean", 0), ("max_increase_mw", "Most", 0)
                    ),
                    *grouped(
                        "Fall (MW)", ("avg_decrease_mw", "Mean", 0), ("max_decrease_mw", "Most", 0)
                    ),
                ]
            ),
            whose=_GROUP,
        ),
    ],
    _highlights,
)
