"""Base schedules against the load forecast, and the penalties that followed."""

from collections.abc import Iterator

from weim_rse.report import words
from weim_rse.report.charts.bars import Bars
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import BLUES, GREY, ORANGES, Tip
from weim_rse.report.charts.table import AREA, Column, Table
from weim_rse.report.figure import Figure, Highlight, Section
from weim_rse.report.scope import Scope


def _highlights(scope: Scope) -> Iterator[Highlight]:
    # Both sides of an area have the same evaluated hours.
    for row in scope.rows("""
        select sum(evaluated_hours) filter (where side = 'under') as evaluated,
            sum(failed_hours) as failed, sum(tier_1_hours + tier_2_hours) as penalised,
            sum(unmetered_hours) as unmetered
        from in_period(rpt_balancing) having evaluated > 0"""):
        detail = f"Of those, {row['penalised']:,} would draw a penalty" + (
            f", and {row['unmetered']:,} lack the metered load to tell."
            if row["unmetered"]
            else "."
        )
        yield Highlight(
            f"As computed here, base schedules failed the balancing test in {row['failed']:,} of "
            f"the {words.count(row['evaluated'], 'area-hour')} evaluated "
            f"({words.share(100 * row['failed'] / row['evaluated'])}).",
            detail if row["failed"] else "",
        )


SECTION = Section(
    "balancing",
    "Balancing test",
    "Each hour, an area's base schedules must be close to the load forecast. An area that fails "
    "pays a penalty if metered load also turns out far from its schedules. The California ISO is "
    "not tested.",
    [
        Figure(
            "balancing-failures",
            "Hours that failed the balancing test, by penalty",
            "",
            """select *, failed_hours as total,
                if(side = 'under', 'Under-scheduled', 'Over-scheduled') as panel
            from in_period(rpt_balancing) where evaluated_hours > 0 order by side desc""",
            Bars(
                [
                    Series("no_penalty_hours", "No penalty", BLUES[1]),
                    Series("tier_1_hours", "First tier", ORANGES[1]),
                    Series("tier_2_hours", "Second tier", ORANGES[2]),
                    Series("unmetered_hours", "No metered load", GREY),
                ],
                "Hours",
                "Hours",
                digits=0,
                tips=[Tip("failed_pct", "Share of the hours evaluated (%)", 1)],
            ),
        ),
        Figure(
            "own-forecast",
            "Penalties of areas that use their own forecast",
            "They take no balancing test, and are open to a penalty in every hour.",
            """select *, side || '-scheduled' as way from in_period(rpt_balancing)
            where own_forecast_hours > 0 order by place, side desc""",
            Table(
                [
                    AREA,
                    Column("way", "Side"),
                    Column("own_forecast_hours", "Hours metered", 0),
                    Column("own_forecast_tier_1_hours", "First tier (hours)", 0),
                    Column("own_forecast_tier_2_hours", "Second tier (hours)", 0),
                ]
            ),
            when_empty=lambda _scope: "No metered hour was on an area's own forecast.",
        ),
    ],
    _highlights,
)
