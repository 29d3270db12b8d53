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
from weim_rse.report.sections import agreement, record
from weim_rse.report.sections.agreement import PERIOD, WHEN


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
    """The months of the record that end with the period, or else the nearest to it."""
    nearness = "order by x > '{end}', abs(x - date '{end}')"
    return Figure(
        f"monitor-record-{direction}",
        f"Real {direction}ward failures in the monitor's reports (% of 15-minute intervals)",
        "The test that failed more often, in the months of the record that are nearest to "
        "{period}. Where a count is printed, it is shown as a share of the month.",
        f"""with months as (
            select area, period_start as x, max(implied_failed_pct) as value,
                string_agg(distinct source, '; ' order by source) as source
            from {_printed("rpt_monitor_failures")}
            where direction = '{direction}' and {record.IS_WHOLE_MONTH}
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
        f"Real {name.replace('_', ' ')} in the monitor's reports",
        note,
        f"""select *, {WHEN} from {_printed(f"rpt_monitor_{name}")}
        where period_start <= '{{end}}' and period_end >= '{{start}}'
        order by lower(area), period_start, {order}""",
        Table([AREA, PERIOD, *columns]),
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


def _highlights(scope: Scope) -> Iterator[Highlight]:
    yield from record.highlights(scope)
    yield from agreement.highlights(scope)


SECTION = Section(
    "monitor",
    "The monitor's record",
    "The market monitor is the California ISO's Department of Market Monitoring. These figures "
    "come from its Resource Sufficiency Evaluation Metrics Reports. They never enter the figures "
    "that weim-rse computes.",
    [
        *(record.RANKING, record.TREND, record.AGAINST_THE_REST),
        *(agreement.AGREEMENT, agreement.DIFFERENCES),
        *(_record("up"), _record("down"), *_SUBJECTS),
    ],
    _highlights,
)
