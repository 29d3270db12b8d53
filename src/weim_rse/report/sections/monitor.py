"""What the market monitor printed, and whether this release agrees with it."""

from collections.abc import Iterator
from typing import Any

import altair as alt

from weim_rse.report import words
from weim_rse.report.charts import axes, heat
from weim_rse.report.charts.style import HEAT, Tip
from weim_rse.report.charts.table import AREA, Column, Table
from weim_rse.report.figure import Chart, Figure, Highlight, Key, Section
from weim_rse.report.period import HISTORY_MONTHS
from weim_rse.report.scope import Row, Scope

_MOST_DIFFERENCES = 30
_WHEN = """case period_type when 'month' then strftime(period_start, '%B %Y')
    when 'quarter' then 'Q' || quarter(period_start) || ' ' || year(period_start)
    else period_start || ' to ' || period_end end as period"""
_PERIOD = Column("period", "Period")
_COMPARED = """in_months(rpt_monitor_figure_comparison) where not {is_synthetic}"""


def _printed(table: str) -> str:
    """The monitor's rows for every area, also those that this release has no data for."""
    return f"""(from {table} inner join (select baa, name as area from dim_balancing_areas)
        using (baa) where not {{is_one_area}} or baa in (select baa from report_areas))"""


class _RecordHeat:
    def draw(self, rows: list[Row], _scope: Scope) -> Chart:
        shown = [
            row
            | {
                "state": "failed" if row["value"] else "never failed",
                "text": words.number(row["value"], 1) if row["value"] else words.DASH,
                "shade": row["value"] or None,
            }
            for row in rows
        ]
        names = sorted({row["area"] for row in rows}, key=str.casefold)
        slots = axes.of_months(sorted({row["x"] for row in rows}))
        top = max(row["value"] for row in rows) or 1
        scale = alt.Scale(domain=[0, top], range=list(HEAT), type="sqrt", interpolate="rgb")
        legend = [
            Key(f"Never failed ({words.DASH})", "#FFFFFF"),
            Key(f"Darkest is {words.number(top, 1)}", HEAT[2]),
        ]
        if len(rows) < len(names) * len(slots.labels):
            legend.append(Key("Not in the record", heat.NO_DATA))
        tips = [Tip("value", "Percent of intervals", 2)]
        return heat.table(shown, names, slots, scale, tips, legend, absent="not in the record")


def _record(direction: str) -> Figure:
    """The months of the record that end with the period, or else the nearest to it.

    A month whose frequencies are lost is passed over: it would show only the areas that passed.
    """
    nearness = "order by x > '{end}', abs(x - date '{end}')"
    return Figure(
        f"monitor-record-{direction}",
        f"Real {direction}ward failures in the monitor's reports (% of 15-minute intervals)",
        "The test that failed more often, in the months of the record that are nearest to "
        "{period}. Where a count is printed, it is shown as a share of the month.",
        f"""with months as (
            select area, period_start as x, max(implied_failed_pct) as value
            from {_printed("rpt_monitor_failures")}
            where direction = '{direction}' and period_start not in (
                select period_start from rpt_monitor_failures
                where has_failed and implied_failed_pct is null)
            group by area, x having count(implied_failed_pct) = 2
            qualify abs(datediff('month', x, first_value(x) over ({nearness}))) < {HISTORY_MONTHS}
        )
        from months qualify dense_rank() over ({nearness}) <= {HISTORY_MONTHS}""",
        _RecordHeat(),
        when_empty=_none_printed,
    )


def _none_printed(scope: Scope) -> str:
    return f"The monitor's record has no such figures for {scope.period.label}."


class _AsPrinted(Column):
    """A figure that the monitor has rounded, and that is not rounded again."""

    def text(self, value: Any) -> str:
        if value is None:
            return super().text(value)
        return words.number(value, len(str(value).partition(".")[2].rstrip("0")))


def _as_printed(group: str, **headings: str) -> list[Column]:
    return [_AsPrinted(field, heading, 0, group) for field, heading in headings.items()]


def _subject(name: str, order: str, columns: list[Column], note: str = "") -> Figure:
    return Figure(
        f"monitor-{name.replace('_', '-')}",
        f"Real {name.replace('_', ' ')}, as the monitor printed it",
        note,
        f"""select *, {_WHEN} from {_printed(f"rpt_monitor_{name}")}
        where period_start <= '{{end}}' and period_end >= '{{start}}'
        order by lower(area), period_start, {order}""",
        Table([AREA, _PERIOD, *columns]),
        when_empty=_none_printed,
    )


_SUBJECTS = (
    _subject(
        "uncertainty",
        "method",
        [
            Column("method", "Method"),
            *_as_printed("Average (MW)", avg_up_mw="Up", avg_down_mw="Down"),
            *_as_printed("", coverage_pct="Errors covered (%)"),
        ],
    ),
    _subject(
        "assistance_energy",
        "period_end",
        _as_printed(
            "",
            opt_in_days="Days opted in",
            failed_intervals="Intervals failed",
            imports_added_mwh="Imports added (MWh)",
            cost_usd="Cost ($)",
        ),
    ),
    _subject(
        "load_conformance",
        "market",
        [
            Column("market", "Market"),
            *_as_printed("Load added", positive_pct="Intervals (%)", positive_avg_mw="MW"),
            *_as_printed("Taken away", negative_pct="Intervals (%)", negative_avg_mw="MW"),
            *_as_printed("", avg_mw="Average (MW)"),
        ],
        "Most areas of February 2023 are inferred: their labels slipped in the scan.",
    ),
)


def _nothing_compared(scope: Scope) -> str:
    if scope.release["is_synthetic"]:
        return "Synthetic data is not judged against the monitor's real figures."
    return "This report's months have no figure that the monitor printed too."


def _no_difference(scope: Scope) -> str:
    if scope.rows(f"from {_COMPARED} limit 1"):
        return "No figure that was judged differs from the monitor's."
    return _nothing_compared(scope)


_AGREEMENT = Figure(
    "monitor-agreement",
    "Our figures against the monitor's",
    f"Over the {HISTORY_MONTHS} months to {{period}}. A figure agrees if ours rounds to the "
    "printed digits. One is not judged if its period is incomplete, or if ours is unknown.",
    f"""select replace(subject, '_', ' ') as subject, count(*) as compared,
        count(*) filter (where agrees) as agree, count(*) filter (where not agrees) as differ,
        count(*) - count(agrees) as unjudged
    from {_COMPARED} group by all order by compared desc, subject""",
    Table(
        [
            Column("subject", "Subject"),
            Column("agree", "Agree", 0),
            Column("differ", "Differ", 0),
            Column("unjudged", "Not judged", 0),
        ]
    ),
    when_empty=_nothing_compared,
    is_brief=True,
)

_DIFFERENCES = Figure(
    "monitor-differences",
    "Figures that differ from the monitor's",
    f"The latest {_MOST_DIFFERENCES} at most; rpt_monitor_figure_comparison has them all. A dash "
    "is no failure.",
    f"""select *, {_WHEN},
        concat_ws(', ', replace(subject, '_', ' '), test, direction, method, market) as topic
    from {_COMPARED} and not agrees
    order by period_end desc, place, topic, period_start, measure limit {_MOST_DIFFERENCES}""",
    Table(
        [
            AREA,
            _PERIOD,
            Column("topic", "Subject"),
            Column("measure", "Figure"),
            Column("printed", "Printed"),
            Column("our_value", "Ours", 2),
        ]
    ),
    when_empty=_no_difference,
)


def _highlights(scope: Scope) -> Iterator[Highlight]:
    rows = scope.rows(_AGREEMENT.sql)
    agree, differ, unjudged = (
        sum(r[name] for r in rows) for name in ("agree", "differ", "unjudged")
    )
    if agree + differ:
        subjects = words.listed([row["subject"] for row in rows if row["differ"]])
        yield Highlight(
            f"Of {words.count(agree + differ, 'figure')} that the monitor printed too, "
            f"{f'{agree:,}' if differ else 'all'} agree with ours.",
            f"The differences are in {subjects}. " * bool(differ)
            + f"{unjudged:,} more could not be judged." * bool(unjudged),
        )


SECTION = Section(
    "monitor",
    "The monitor's record",
    "Real figures from the Resource Sufficiency Evaluation Metrics Reports of CAISO's Department "
    "of Market Monitoring, whatever this release was built from. They never enter our own figures. "
    "Where both cover a period, setting them side by side tests the inputs and the rules.",
    [_AGREEMENT, _DIFFERENCES, _record("up"), _record("down"), *_SUBJECTS],
    _highlights,
)
