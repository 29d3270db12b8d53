"""Demand that the markets meet and the tests do not see."""

from collections.abc import Iterator

from weim_rse.report import caveats, words
from weim_rse.report.charts import axes
from weim_rse.report.charts.layers import Dots, Levels, Lines, Spans, Stack
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import (
    BLUE,
    GREEN,
    GREY,
    INDIGO,
    INK,
    ORANGE,
    PINK,
    SAND,
    SKY,
    SLATE,
    Tip,
)
from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Figure, Highlight, Section
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import (
    BOXES,
    FMM,
    HASP,
    MARKET_CHANGES,
    MONTH_NOTE,
    MONTH_TIPS,
    RTD,
    WHOLE_CHANGE,
    WHOLE_DAYS,
    none_or_no_rows,
    nothing_that_day,
)
from weim_rse.sql import literal

_SOURCES = (
    Stack(
        Series("conformance_mw", "Load conformance", BLUE),
        Series("pump_load_mw", "Pump load", ORANGE),
        Series("losses_mw", "Losses", GREEN),
        Series("intertie_ramping_mw", "Intertie ramping", PINK),
        Series("timing_mw", "Later forecast", SKY),
        Series("unbid_generation_mw", "Generation with no bid", INDIGO),
        Series("low_priority_exports_mw", "Low-priority exports", SAND),
        Series("other_demand_mw", "Other", GREY),
    ),
    Lines(Series("untested_mw", "Net", INK)),
)
_DAY = "select *, interval_start as x from on_day(fct_demand)"
_SCENARIOS = (("pump_load", "Pump load"), ("conformance", "Conformance"), ("both", "Both"))
# From the test's load to the market's, in this order.
_STEPS = {
    "timing_mw": "Later\nforecast",
    "conformance_mw": "Load\nconformance",
    "pump_load_mw": "Pump\nload",
    "losses_mw": "Losses",
    "other_demand_mw": "Other",
}
_TEST, _MARKET = "Load in\nthe test", "Load in\nthe market"

_ONE_INTERVAL = Figure(
    "demand-steps",
    "From the test's load to the 15-minute market's, in one interval",
    "The interval of {day} in which the two differ most. The axis does not start at zero. A "
    "source that was not supplied has no bar.",
    f"""with chosen as (
        select *, strftime(timezone('America/Los_Angeles', interval_start), '%H:%M') as clock
        from on_day(fct_demand) where abs(fmm_mw - test_mw) >= 0.001
        qualify row_number() over (
            partition by baa order by abs(fmm_mw - test_mw) desc, interval_start) = 1
    ),
    steps as (
        select baa, 'Interval starting ' || clock || ', Pacific time' as panel, test_mw, fmm_mw,
            caveat,
            unnest(range({len(_STEPS) + 2})) as step,
            unnest([{", ".join(map(literal, [_TEST, *_STEPS.values(), _MARKET]))}]) as x,
            unnest([null, {", ".join(_STEPS)}, null]) as change_mw
        from chosen
    )
    select baa, panel, x, change_mw, caveat,
        case step when 0 then test_mw when {len(_STEPS) + 1} then fmm_mw end as load_mw,
        test_mw + sum(change_mw) over (partition by baa order by step) as after_mw,
        if(change_mw >= 0, after_mw - change_mw, null) as rise_from_mw,
        if(change_mw >= 0, after_mw, null) as rise_to_mw,
        if(change_mw < 0, after_mw - change_mw, null) as fall_from_mw,
        if(change_mw < 0, after_mw, null) as fall_to_mw
    from steps order by baa, step""",
    Plot(
        axes.named(_TEST, *_STEPS.values(), _MARKET),
        "MW",
        [
            Levels(Series("load_mw", "Load", INK)),
            *(
                Spans(
                    Series(f"{way}_from_mw", f"{name} from", colour),
                    Series(f"{way}_to_mw", f"{name} to", colour),
                    name=name,
                )
                for way, name, colour in (("rise", "Added", BLUE), ("fall", "Taken away", ORANGE))
            ),
        ],
        [Tip("change_mw", "Change (MW)", 0)],
        height=180,
        from_zero=False,
    ),
    per_area=True,
    when_empty=lambda scope: scope.fill("No interval of {day} has two loads that differ."),
)


def _highlights(scope: Scope) -> Iterator[Highlight]:
    for row in scope.rows("""select sum(alert_hours) as hours, sum(passed_hours) as passed,
        sum(unknown_hours) as unknown from in_period(rpt_alert_hours) having hours > unknown"""):
        yield Highlight(
            f"The upward tests were passed in {row['passed']:,} of "
            f"{words.count(row['hours'], 'hour')} under an energy emergency alert or watch.",
            f"The result is not known for {row['unknown']:,}." if row["unknown"] else "",
            caveats.said(scope, "in_period(rpt_alert_hours)"),
        )


SECTION = Section(
    "demand",
    "Demand differences",
    "The tests use the plain load forecast. The markets also meet conformance, pump load and their "
    "own losses, so an area can pass the tests and still run short.",
    [
        Figure(
            "untested-demand",
            "Net demand in the 15-minute market that the capacity test lacks",
            "Means over the period. A source that was not supplied is not drawn.",
            """select *, clock_hour as x from in_period(rpt_demand_differences)
            where clock_hour is not null""",
            Plot(axes.hours, "MW", _SOURCES),
            per_area=True,
        ),
        _ONE_INTERVAL,
        Figure(
            "demand-changes-by-month",
            "Change in demand from HASP to RTD, by month",
            MONTH_NOTE,
            f"""select *, period_start as x, avg_mw - stddev_mw as below_mw,
                avg_mw + stddev_mw as above_mw
            from in_history(rpt_demand_changes)
            where {WHOLE_DAYS} and comparison = 'hasp_to_rtd'""",
            Plot(
                axes.months_with_data,
                "MW",
                [
                    *BOXES,
                    Dots(
                        Series("below_mw", "Mean less a standard deviation", SLATE),
                        Series("above_mw", "Mean plus one", INDIGO),
                    ),
                ],
                MONTH_TIPS,
                height=170,
            ),
            per_area=True,
        ),
        Figure(
            "demand-changes",
            "Change in demand from HASP to RTD, by hour",
            "Below zero, the 5-minute market had less demand than the hour-ahead process.",
            """select *, clock_hour as x from in_period(rpt_demand_changes)
            where clock_hour is not null and comparison = 'hasp_to_rtd'""",
            Plot(axes.hours, "MW", BOXES, [Tip("intervals", "Intervals", 0)], height=170),
            per_area=True,
        ),
        Figure(
            "daily-demand",
            "Demand in the test and in each market on {day}",
            "",
            _DAY,
            Plot(
                axes.day(15),
                "MW",
                [Lines(RTD, FMM, HASP, Series("test_mw", "Capacity test", INK, True))],
                height=190,
                from_zero=False,
            ),
            per_area=True,
            when_empty=nothing_that_day,
        ),
        Figure(
            "daily-demand-changes",
            "Changes in demand between markets on {day}",
            "",
            _DAY,
            Plot(axes.day(15), "MW", [Stack(*MARKET_CHANGES), Lines(WHOLE_CHANGE)], height=160),
            per_area=True,
            when_empty=nothing_that_day,
        ),
        Figure(
            "what-ifs",
            "Upward outcomes if the tests counted pump load or conformance",
            "In 15-minute intervals, over both tests. Areas with no change are left out.",
            "select area, caveats(caveat) as caveat, "
            + ", ".join(
                f"max(new_{kind}_intervals) filter (where scenario = '{name}') as {name}_{kind}"
                for name, _ in _SCENARIOS
                for kind in ("failure", "pass")
            )
            + """ from in_period(rpt_demand_what_ifs)
            where test = 'either' and direction = 'up' and intervals > 0 group by area, place
            having sum(new_failure_intervals + new_pass_intervals) > 0 order by place""",
            Table(
                [
                    AREA,
                    *(
                        column
                        for name, group in _SCENARIOS
                        for column in grouped(
                            group,
                            (f"{name}_failure", "New failures", 0),
                            (f"{name}_pass", "New passes", 0),
                        )
                    ),
                ]
            ),
            when_empty=none_or_no_rows(
                "rpt_demand_what_ifs",
                "No known upward outcome would change.",
                "test = 'either' and direction = 'up' and intervals > 0",
            ),
        ),
        Figure(
            "alert-hours",
            "The upward tests during energy emergency alerts",
            "",
            "from in_period(rpt_alert_hours) order by place, level != 'watch', level",
            Table(
                [
                    AREA,
                    Column("level", "Level"),
                    *grouped(
                        "Hours",
                        ("alert_hours", "Under alert", 0),
                        ("passed_hours", "Passed", 0),
                        ("failed_hours", "Failed", 0),
                        ("unknown_hours", "No result", 0),
                    ),
                ]
            ),
            when_empty=lambda scope: f"The inputs list no alert in {scope.period.label}.",
        ),
    ],
    _highlights,
)
