"""Operators' adjustments to the load that each market clears."""

from collections.abc import Iterator

from weim_rse.report import words
from weim_rse.report.charts import axes
from weim_rse.report.charts.heat import HourlyHeat
from weim_rse.report.charts.layers import Lines
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.style import Tip
from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Figure, Highlight, Section
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import (
    BOXES,
    FMM,
    HASP,
    MARKET_ORDER,
    MONTH_NOTE,
    MONTH_TIPS,
    RTD,
    WHOLE_DAYS,
    part_of_period,
)

_HOURLY = "in_period(rpt_conformance_profiles) where clock_hour is not null"
_COUNTED = [Tip("intervals", "Intervals", 0)]


def _heat(name: str, column: str, unit: str, digits: int) -> Figure:
    return Figure(
        name,
        f"Mean 15-minute conformance by hour ({unit})",
        "",
        f"""select area, clock_hour as x, {column} as value
        from {_HOURLY} and market = 'FMM' order by place""",
        HourlyHeat(f"Conformance ({unit})", digits),
    )


def _highlights(scope: Scope) -> Iterator[Highlight]:
    for row in scope.rows(f"""from {_HOURLY} and market = 'FMM' and avg_mw != 0
        order by abs(avg_mw) desc, place, clock_hour limit 1"""):
        yield Highlight(
            f"The largest mean adjustment to 15-minute load was {row['area']}'s:"
            if scope.area_count > 1
            else f"{row['area']}'s mean adjustment to 15-minute load peaked at",
            f"{words.number(row['avg_mw'], signed=True)} MW in hour ending {row['clock_hour']}."
            + part_of_period(row["coverage_pct"]),
        )


SECTION = Section(
    "conformance",
    "Load conformance",
    "Operators can add to the load that a market clears, or take from it. The tests leave this "
    "out, but it moves transfers and the schedules from which ramp is measured.",
    [
        Figure(
            "conformance-by-hour",
            "Mean conformance by hour",
            "",
            "select baa, clock_hour as x, "
            + ", ".join(
                f"max(avg_mw) filter (where market = '{market}') as {market.lower()}_mw"
                for market in ("HASP", "FMM", "RTD")
            )
            + f" from {_HOURLY} group by all",
            Plot(axes.hours, "MW", [Lines(RTD, FMM, HASP)], height=180),
            per_area=True,
        ),
        Figure(
            "conformance-spread",
            "Spread of conformance by hour",
            "",
            f"select *, clock_hour as x, market as panel from {_HOURLY} order by {MARKET_ORDER}",
            Plot(axes.hours, "MW", BOXES, _COUNTED, height=110, columns=1),
            per_area=True,
        ),
        Figure(
            "conformance-by-month",
            "Spread of conformance by month",
            MONTH_NOTE,
            f"""select *, period_start as x, market as panel
            from in_history(rpt_conformance_profiles)
            where {WHOLE_DAYS} order by {MARKET_ORDER}""",
            Plot(axes.months_with_data, "MW", BOXES, MONTH_TIPS, height=160),
            per_area=True,
        ),
        _heat("conformance-mw", "avg_mw", "MW", 0),
        _heat("conformance-pct", "avg_load_pct", "% of load", 1),
        Figure(
            "conformance-summary",
            "Frequency and size of conformance",
            "",
            f"from in_period(rpt_load_conformance) order by place, {MARKET_ORDER}",
            Table(
                [
                    AREA,
                    Column("market", "Market"),
                    Column("coverage_pct", "Period covered (%)", 0),
                    *(
                        column
                        for sign, group in (
                            ("positive", "Load added"),
                            ("negative", "Load taken away"),
                        )
                        for column in grouped(
                            group,
                            (f"{sign}_pct", "Intervals (%)", 0),
                            (f"{sign}_avg_mw", "Mean (MW)", 0),
                            (f"{sign}_load_pct", "Of load (%)", 1),
                        )
                    ),
                    Column("avg_mw", "Mean of all (MW)", 0),
                ]
            ),
        ),
    ],
    _highlights,
)
