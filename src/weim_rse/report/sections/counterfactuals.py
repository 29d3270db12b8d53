"""Markets cleared again without conformance, or without the imports that never came."""

from collections.abc import Iterator

from weim_rse.report import words
from weim_rse.report.charts import axes
from weim_rse.report.charts.layers import Band, Cloud, Dots, Levels, Lines, Stack
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Categories, Series
from weim_rse.report.charts.style import BLUE, BLUES, GREEN, GREY, INK, ORANGE, RED, SKY, SLATE, Tip
from weim_rse.report.figure import Figure, Highlight, Section
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import FUEL_COLOURS
from weim_rse.report.sections.rerun_tables import TABLES

_LATEST = 48
# Supplied and computed reruns are never mixed.
_PANEL = "market || ', ' || basis as panel"
_PARTS = Stack(
    Series("induced_transfer_mw", "Transfers", BLUE),
    Series("added_import_mw", "Intertie imports", SKY),
    Series("export_cut_mw", "Export cuts", GREEN),
    Series("added_generation_mw", "Own generation", ORANGE),
    Series("added_relaxation_mw", "Demand not met", RED),
    Series("residual_mw", "Unexplained", GREY),
)


def _cases(name: str, market: str, rerun: str, subject: str, whole: str) -> list[Figure]:
    where = f"""where market = '{market}' and rerun = '{rerun}'
        qualify dense_rank() over (order by interval_start desc) <= {_LATEST}"""
    total = Levels(Series("whole_mw", whole, INK))
    return [
        Figure(
            name,
            f"What {subject}",
            f"The period's latest {_LATEST} intervals that were rerun, at most.",
            f"""select *, interval_start as x, {_PANEL} from in_dates(fct_rerun_effects) {where}
            order by panel desc""",
            Plot(axes.cases, "MW", [_PARTS, total], height=150, columns=2),
            per_area=True,
        ),
        Figure(
            f"{name}-fuels",
            f"Generation that {subject}, by fuel",
            "",
            f"""from (
                select *, interval_start as x, {_PANEL}, coalesce(fuel, 'unknown') as category
                from in_dates(fct_rerun_splits) {where}
            ) where part = 'generation' order by panel desc, category""",
            Plot(axes.cases, "MW", [Categories("change_mw", FUEL_COLOURS)], height=120, columns=2),
            per_area=True,
        ),
    ]


def _curve(name: str, unit: str, title: str, market: str = "") -> Figure:
    """With a market, one panel for each hour of it."""
    panel = "'Hour ending ' || hour_ending || ', ' || basis as panel" if market else _PANEL
    own = f"market = '{market}'" if market else "true"
    return Figure(
        name,
        title,
        "Every interval rerun in the release. The trend is a locally weighted regression, which "
        "takes five points or more.",
        f"""from (
            select baa, {panel}, whole_mw as x, induced_transfer_{unit} as induced,
                hour_ending, basis, caveat
            from in_scope(fct_rerun_effects)
            where rerun = 'no_conformance' and direction is not null and {own}
            union all by name
            select baa, {panel}, conformance_mw as x, fitted, band_lower, band_upper, hour_ending,
                basis, caveat
            from in_scope(rpt_induced_transfer_curves)
            where unit = '{unit}' and hour_ending is {"not" if market else ""} null and {own}
        ) order by {"basis desc, hour_ending" if market else "panel desc"}, baa, x, induced""",
        Plot(
            "Conformance (MW)",
            "MW" if unit == "mw" else "%",
            [
                Band(
                    Series("band_lower", "95% confidence band, low", BLUE),
                    Series("band_upper", "95% confidence band, high", BLUE),
                ),
                Cloud(Series("induced", "Transfers added", SLATE)),
                Lines(Series("fitted", "Trend", BLUE)),
            ],
            [Tip("hour_ending", "Hour ending", 0)],
            height=90 if market else 125,
            columns=3 if market else 2,
        ),
        per_area=True,
    )


_STEPS = Figure(
    "conformance-steps",
    "Net transfer as conformance is applied in steps",
    "The period's two latest cases in each market. HASP clears four intervals at once, and each "
    "has a line.",
    f"""select baa, whole_mw as x, case_name, caveat,
        market || ', ' || strftime(trade_date, '%b %-d') || ' hour ending ' || hour_ending
            || ', ' || basis as panel,
        {", ".join(f"if(interval_number = {n}, net_transfer_mw, null) as in_{n}" for n in "1234")}
    from in_dates(fct_rerun_effects) where rerun = 'conformance_steps'
    qualify dense_rank() over (partition by baa, market, basis
        order by trade_date desc, hour_ending desc) <= 2
    order by market desc, trade_date, hour_ending, basis desc, x, interval_number""",
    Plot(
        "Conformance applied (MW)",
        "MW",
        [
            layer(*(Series(f"in_{n}", f"Interval {n}", BLUES[6 - n]) for n in range(1, 5)))
            for layer in (Lines, Dots)
        ],
        [Tip("case_name", "Case")],
        height=115,
        columns=2,
        from_zero=False,
    ),
    per_area=True,
)


def _highlights(scope: Scope) -> Iterator[Highlight]:
    for row in scope.rows("""from in_period(rpt_induced_transfers)
        where direction = 'up' and hour_ending is null and induced_transfer_pct is not null
        order by basis desc, market desc, intervals desc, place limit 1"""):
        source = "supplied from the market" if row["basis"] == "supplied" else "computed from bids"
        yield Highlight(
            f"{words.share(row['induced_transfer_pct'], 0)} of the load that {row['area']} added "
            f"in {row['market']} came back as transfers,",
            f"in {words.count(row['cases'], 'rerun')} {source}.",
        )


SECTION = Section(
    "counterfactuals",
    "Counterfactuals",
    "Chosen hours are cleared again without an area's conformance, or with only the imports that "
    "arrived. Supplied reruns come from the market's software. Computed ones are cleared here from "
    "bids, without the network or unit commitment, and are estimates.",
    [
        *_cases("hasp-reruns", "HASP", "no_conformance", "met HASP conformance", "Conformance"),
        *_cases("fmm-reruns", "FMM", "no_conformance", "met FMM conformance", "Conformance"),
        _curve("induced-mw", "mw", "Transfers added against conformance"),
        _curve("induced-pct", "pct", "Transfers added as a share of conformance"),
        _curve("hasp-induced-hours", "mw", "Transfers added in HASP, hour by hour", "HASP"),
        _curve("fmm-induced-hours", "mw", "Transfers added in FMM, hour by hour", "FMM"),
        Figure(
            "induced-by-hour",
            "Transfers added by upward conformance, by hour",
            "Means over the period's reruns.",
            f"""select *, hour_ending as x, {_PANEL} from in_period(rpt_induced_transfers)
            where direction = 'up' and hour_ending is not null order by panel desc""",
            Plot(
                axes.hours,
                "MW",
                [
                    Stack(Series("avg_induced_transfer_mw", "Transfers added", BLUE)),
                    Levels(Series("avg_conformance_mw", "Conformance", INK)),
                ],
                [Tip("intervals", "Intervals", 0)],
                height=115,
                columns=2,
            ),
            per_area=True,
        ),
        _STEPS,
        *_cases(
            "lost-imports",
            "HASP",
            "realised_transfers",
            "replaced the imports that did not arrive",
            "Imports lost",
        ),
        *TABLES,
    ],
    _highlights,
)
