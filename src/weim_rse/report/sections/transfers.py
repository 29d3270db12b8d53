"""Transfers in the three real-time markets, and how they change from one to the next."""

from collections.abc import Iterator

from weim_rse.report import caveats, words
from weim_rse.report.charts import axes
from weim_rse.report.charts.layers import Cloud, Lines, Stack
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import INK, RED, SKY, Tip
from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Figure, Highlight, Section
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import (
    BOXES,
    FMM,
    HASP,
    MARKET_CHANGES,
    MARKET_ORDER,
    MONTH_NOTE,
    MONTH_TIPS,
    RTD,
    WHOLE_CHANGE,
    WHOLE_DAYS,
    most_of_any,
    nothing_that_day,
    part_of_period,
)

_SAMPLE = 500
_YEARLY_SAMPLE = 150
_DAY = "select *, interval_start as x from on_day(fct_transfers)"
_CHANGES = "in_period(rpt_transfer_changes) where clock_hour is null"


def _against_hasp(market: str) -> str:
    """Sampled intervals, and the two ends of the published line."""
    column, panel = f"{market.lower()}_mw", f"'{market} against HASP' as panel"
    return f"""
        select baa, {panel}, hasp_mw as x, hour_ending, caveat,
            if(hour_ending between 17 and 22, {column}, null) as peak_mw,
            if(hour_ending between 17 and 22, null, {column}) as other_mw
        from sampled
        union all by name
        select baa, {panel}, x, intercept_mw + slope * x as line_mw, caveat
        from (select baa, unnest([min(hasp_mw), max(hasp_mw)]) as x from sampled group by baa)
        inner join (from {_CHANGES} and comparison = 'hasp_to_{market.lower()}') using (baa)"""


def _highlights(scope: Scope) -> Iterator[Highlight]:
    for row in scope.rows(f"""from {_CHANGES} and comparison = 'hasp_to_rtd_hour'
        and unrealised_import_mwh > 0 order by unrealised_import_mwh desc, place limit 1"""):
        yield Highlight(
            f"{words.number(row['unrealised_import_mwh'])} MWh of {row['area']}'s hour-ahead "
            f"imports did not arrive in the 5-minute market{most_of_any(scope)}",
            f"That is {words.number(row['avg_unrealised_import_mw'])} MW on average."
            + part_of_period(row["coverage_pct"]),
            caveats.said(scope, _CHANGES, baa=row["baa"]),
        )


SECTION = Section(
    "transfers",
    "Transfers across markets",
    "Transfers in the hour-ahead process (HASP) are advisory. The 15-minute (FMM) and 5-minute "
    "(RTD) markets clear them again, and may buy them back. Imports are positive.",
    [
        Figure(
            "transfers-by-month",
            "Net transfers by month",
            MONTH_NOTE,
            f"""select *, period_start as x, market as panel from in_history(rpt_transfers)
            where {WHOLE_DAYS} order by {MARKET_ORDER}""",
            Plot(axes.months_with_data, "MW", BOXES, MONTH_TIPS, height=180),
            per_area=True,
        ),
        Figure(
            "transfer-scatter",
            "Later transfers against the hour-ahead transfer",
            f"Up to {_SAMPLE} of the period's intervals, picked at random. The line is fitted on "
            "all of them.",
            f"""with sampled as (
                from in_dates(fct_transfers) where hasp_mw is not null
                qualify row_number() over (
                    partition by baa order by hash(interval_start), interval_start) <= {_SAMPLE}
            )
            from ({_against_hasp("FMM")} union all by name {_against_hasp("RTD")})
            order by all""",
            Plot(
                "HASP net transfer (MW)",
                "MW",
                [
                    Cloud(
                        Series("other_mw", "Other hours", SKY),
                        Series("peak_mw", "Hours ending 17 to 22", RED),
                    ),
                    Lines(Series("line_mw", "Least-squares line", INK)),
                ],
                [Tip("hour_ending", "Hour ending", 0)],
            ),
            per_area=True,
        ),
        Figure(
            "transfer-scatter-by-year",
            "Later transfers against the hour-ahead transfer, by year",
            f"Up to {_YEARLY_SAMPLE} intervals of each of the last three calendar years, picked at "
            "random. Below the dashed line, the later market imported less.",
            f"""with sampled as (
                select *, year(trade_date) as year from in_scope(fct_transfers)
                where hasp_mw is not null and coalesce(fmm_mw, rtd_mw) is not null
                    and trade_date <= '{{end}}' and year > year(date '{{end}}') - 3
                qualify row_number() over (partition by baa, year
                    order by hash(interval_start), interval_start) <= {_YEARLY_SAMPLE}
            ),
            points as (
                select baa, year, caveat, hasp_mw as x, unnest(['FMM', 'RTD']) as market,
                    unnest([fmm_mw, rtd_mw]) as later_mw
                from sampled
            )
            select baa, market || ', ' || year as panel, x, later_mw, caveat,
                if(x in (min(x) over own, max(x) over own), x, null) as same_mw
            from points where later_mw is not null window own as (partition by baa, market, year)
            order by year, market, baa, x, later_mw""",
            Plot(
                "HASP net transfer (MW)",
                "MW",
                [
                    Cloud(Series("later_mw", "Later market's transfer", SKY)),
                    Lines(Series("same_mw", "No change from HASP", INK, True)),
                ],
                height=140,
                columns=2,
            ),
            per_area=True,
        ),
        Figure(
            "daily-transfers",
            "Net transfers on {day}",
            "",
            _DAY,
            Plot(axes.day(5), "MW", [Lines(RTD, FMM, HASP)], height=180),
            per_area=True,
            when_empty=nothing_that_day,
        ),
        Figure(
            "daily-rebalancing",
            "Changes in transfers between markets on {day}",
            "Below zero, the later market bought imports back or added exports.",
            _DAY,
            Plot(axes.day(5), "MW", [Stack(*MARKET_CHANGES), Lines(WHOLE_CHANGE)], height=180),
            per_area=True,
            when_empty=nothing_that_day,
        ),
        Figure(
            "buyback",
            "Hour-ahead transfers against the hour's mean 5-minute transfer",
            "",
            f"from {_CHANGES} and comparison = 'hasp_to_rtd_hour' order by place",
            Table(
                [
                    AREA,
                    Column("coverage_pct", "Period covered (%)", 0),
                    *grouped(
                        "Mean transfer (MW)",
                        ("avg_earlier_mw", "HASP", 0),
                        ("avg_later_mw", "RTD", 0),
                    ),
                    *grouped(
                        "",
                        ("correlation", "Correlation", 2),
                        ("flipped_pct", "Changed direction (%)", 1),
                    ),
                    *grouped(
                        "Imports that did not arrive",
                        ("avg_unrealised_import_mw", "Mean (MW)", 0),
                        ("max_unrealised_import_mw", "Most (MW)", 0),
                        ("unrealised_import_mwh", "Total (MWh)", 0),
                    ),
                ]
            ),
        ),
        Figure(
            "transfer-capability",
            "Transfer capability in the flexibility test, by month",
            "How much more the ties could carry. The test cuts an area's requirement by no more.",
            """select *, period_start as x,
                if(direction = 'up', 'Net import capability', 'Net export capability') as panel
            from in_history(rpt_transfer_capability) where clock_hour is null
            order by direction desc""",
            Plot(
                axes.months_with_data,
                "MW",
                BOXES,
                [Tip("set_by_capability_pct", "Tests in which it capped the discount (%)", 1)],
                height=160,
            ),
            per_area=True,
        ),
    ],
    _highlights,
)
