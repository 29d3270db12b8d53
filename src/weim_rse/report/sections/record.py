"""Who fails most, the trend, and one area against the rest, from the market monitor's months."""

from collections.abc import Iterator
from datetime import date

from weim_rse.report import words
from weim_rse.report.charts import axes
from weim_rse.report.charts.layers import Dots, Lines, Shade, Stack
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import GREY, INK, SLATE, Tip
from weim_rse.report.charts.table import AREA, Column, Table, ranged
from weim_rse.report.figure import Figure, Highlight
from weim_rse.report.scope import Row, Scope
from weim_rse.report.sections._shared import KIND_OF_ROW, KINDS, rests_on_monitor

# A month whose frequencies are lost would show only the areas that passed.
IS_WHOLE_MONTH = """period_start not in (
    select period_start from rpt_monitor_failures where has_failed and implied_failed_pct is null
)"""
# A printed percent fits several counts. The estimate is that of rpt_monitor_ranking.
_MONTHS = f"""(
    select *, {KIND_OF_ROW} as kind, least(max_failed_intervals,
        greatest(min_failed_intervals, implied_failed_pct * expected_intervals / 100)) as estimate
    from rpt_monitor_failures
    inner join (select baa, name as area from dim_balancing_areas) using (baa)
    where max_failed_intervals is not null and {IS_WHOLE_MONTH}
)"""
# An area takes four tests in an interval.
_RATE = "400 * sum(estimate) {0} / sum(expected_intervals) {0}"
_UNIT = "Failed tests per 100 intervals"
_IN_PERIOD = "period_start between '{start}' and '{end}'"


def _by_area(months: str) -> str:
    kinds = ", ".join(
        f"coalesce(sum(estimate) filter (where kind = '{kind.label}'), 0) as {kind.field}"
        for kind in KINDS
    )
    return f"""
        select baa, area, {kinds}, list(distinct period_start order by period_start) as months,
            sum(estimate) as likely, sum(min_failed_intervals) as failed_low_tests,
            if(count(*) = 4 * len(months), sum(max_failed_intervals), null) as failed_high_tests,
            if(failed_low_tests = failed_high_tests, failed_low_tests, null) as failed_tests,
            up_capacity + up_flexibility as upward, down_capacity + down_flexibility as downward,
            round({_RATE.format("")}, 9) as rate,
            rank() over (order by rate desc) as rank, count(*) over () as ranked,
            string_agg(distinct source, '; ' order by source) as source
        from {_MONTHS} where {months} group by baa, area"""


def _none_printed(scope: Scope) -> str:
    return f"The monitor's record has no count of failures for {scope.period.label}."


def _opens_for_many(scope: Scope) -> bool:
    return scope.rests_on_monitor and scope.area_count > 1


RANKING = Figure(
    "monitor-ranking",
    "The areas ranked by failures, in the monitor's reports",
    "Final-run tests, over the months of {period} that the monitor printed. Areas are ranked by "
    "their rate. Since 2024 the monitor prints rounded percents, so a count is a range.",
    f"""from ({_by_area(_IN_PERIOD)})
    left join (
        select baa, cost_usd from rpt_monitor_assistance_energy
        where period_start = '{{start}}' and period_end = '{{end}}'
    ) using (baa)
    where not {{is_one_area}} or baa in (select baa from report_areas) order by rank, area""",
    Table(
        [
            AREA,
            Column("rank", "Rank", 0),
            ranged("failed_tests", "Failed tests", 0, likely="likely"),
            Column("upward", "Upward", 0, "Of which, about", is_minor=True),
            Column("downward", "Downward", 0, "Of which, about", is_minor=True),
            Column("rate", "Per 100 intervals", 2, is_minor=True),
            Column("cost_usd", "Assistance surcharge ($)", 0, is_optional=True),
        ]
    ),
    when_empty=_none_printed,
    is_opening=_opens_for_many,
)

_QUARTER = """date_trunc('quarter', period_start)::date as x,
    count(distinct period_start) as months,
    if(x between date_trunc('quarter', date '{start}') and '{end}', 1, null) as is_period"""
_PERIOD = Shade(Series("is_period", "This report's period", SLATE))
_QUARTERS_NOTE = "A blank quarter is in none of the reports. Some quarters have one or two months."

TREND = Figure(
    "monitor-trend",
    "The whole market's failures by quarter, in the monitor's reports",
    f"The mean of the areas that were members. {_QUARTERS_NOTE}",
    f"""select {_QUARTER}, count(distinct baa) as areas, """
    + ", ".join(
        f"""400 * sum(estimate) filter (where kind = '{kind.label}') / sum(expected_intervals)
        as {kind.field}"""
        for kind in KINDS
    )
    + f" from {_MONTHS} group by x",
    Plot(
        axes.quarters,
        _UNIT,
        [_PERIOD, Stack(*KINDS)],
        [Tip("areas", "Areas", 0), Tip("months", "Months printed", 0)],
        digits=2,
        height=190,
    ),
    when_empty=_none_printed,
    is_brief=rests_on_monitor,
    whose="All areas in the monitor's reports",
)

_LINES = Series("own", "This area", INK), Series("others", "Mean of the other areas", GREY)
AGAINST_THE_REST = Figure(
    "monitor-against",
    "One area against the rest, in the monitor's reports",
    _QUARTERS_NOTE,
    f"""select report_areas.baa, {_QUARTER},
        {_RATE.format("filter (where printed.baa = report_areas.baa)")} as own,
        {_RATE.format("filter (where printed.baa != report_areas.baa)")} as others
    from report_areas cross join {_MONTHS} as printed
    group by report_areas.baa, x qualify count(own) over (partition by report_areas.baa) > 0""",
    Plot(
        axes.quarters,
        _UNIT,
        [_PERIOD, Lines(*_LINES), Dots(*_LINES)],
        [Tip("months", "Months printed", 0)],
        digits=2,
        height=190,
    ),
    per_area=True,
    when_empty=lambda _scope: "The monitor's record has none of this report's areas.",
    is_brief=rests_on_monitor,
    is_opening=lambda scope: scope.rests_on_monitor and scope.area_count == 1,
)


def headline(scope: Scope) -> Highlight:
    """What the monitor says of a period for which the release has no verdict."""
    printed = scope.rows(f"from in_scope(rpt_monitor_failures) where {_IN_PERIOD}")
    areas, failing = ({row["area"] for row in printed if row[f]} for f in ("area", "has_failed"))
    lead = f"By the market monitor's own figures for {_when([r['period_start'] for r in printed])}"
    ranked = scope.rows(f"from ({_by_area(_IN_PERIOD)}) order by rank, area")
    rows = [row for row in ranked if row["area"] in areas]
    counted = sorted({month for row in rows for month in row["months"]})
    detail = []
    if len(counted) < len({row["period_start"] for row in printed}):
        known = f"only for {_when(counted)}" if counted else "for none of those months"
        detail.append(f"The number of failures is on record {known}.")
    if len(areas) > 1:
        who = f"{len(failing)} of {len(areas)} areas failed a test"
        if top := [row for row in rows[:3] if row["likely"]]:
            then = f", followed by {words.listed([r['area'] for r in top[1:]])}" * (len(top) > 1)
            detail.append(f"{top[0]['area']} failed most often ({_tests(top[:1])}){then}.")
    else:
        who = f"{printed[0]['area']} failed {'a' if failing else 'no'} test"
        if rows and rows[0]["likely"]:
            who = f"{rows[0]['area']} failed {_tests(rows)}"
            place = words.ordinal(rows[0]["rank"])
            detail.append(
                f"Its failure rate ranks {place} of {len(ranked)} areas, from the highest."
            )
    kinds = sorted(((sum(row[k.field] for row in rows), k.label) for k in KINDS), reverse=True)
    if parts := [f"{label.lower()} {words.number(count)}" for count, label in kinds if count]:
        rough = "" if all(row["failed_tests"] is not None for row in rows) else ", roughly"
        detail.append(f"Failures by test{rough}: {words.listed(parts)}.")
    return Highlight(f"{lead}, {who}.", " ".join(detail))


def highlights(scope: Scope) -> Iterator[Highlight]:
    """The period against the same months a year before, for the areas that have both."""
    if not scope.rests_on_monitor:
        return
    paired = f"""(baa, period_start + interval ({{0}}) year) in (
        select baa, period_start::timestamp from {_MONTHS})
        and period_start + interval ({{1}}) year between '{{{{start}}}}' and '{{{{end}}}}'
        and baa in (select baa from report_areas)"""
    now, before = (scope.rows(_by_area(paired.format(*years))) for years in ((-1, 0), (1, 1)))
    if now:
        who = now[0]["area"] if len(now) == 1 else f"The {len(now)} areas printed in both years"
        yield Highlight(
            f"{who} failed {_tests(now)} in {_when([m for row in now for m in row['months']])}.",
            f"In the same months a year before, the count was {_tests(before)}.",
        )


def _tests(rows: list[Row]) -> str:
    likely, low = (sum(row[name] for row in rows) for name in ("likely", "failed_low_tests"))
    if all(row["failed_tests"] is not None for row in rows):
        return words.count(low, "test")
    highs = [row["failed_high_tests"] for row in rows]
    certain = f"at least {low:,}" if None in highs else f"{low:,} to {sum(highs):,}"
    return f"about {words.count(round(likely), 'test')}; certainly {certain}"


def _when(months: list[date]) -> str:
    return words.span(f"{min(months):%B %Y}", f"{max(months):%B %Y}")
