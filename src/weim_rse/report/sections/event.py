"""One area's day, term by term."""

from collections.abc import Sequence

from weim_rse.report.charts import axes
from weim_rse.report.charts.layers import Layer, Levels, Lines, Shade, Stack
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Categories, Series
from weim_rse.report.charts.style import BLUE, GREEN, INDIGO, INK, ORANGE, PINK, RED, SAND, SKY
from weim_rse.report.charts.table import Column, Table
from weim_rse.report.figure import Figure, Section
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import FMM, FUEL_COLOURS, RTD

_FINAL = "run = 'T-40' and direction = '{direction}'"
_REQUIREMENT = Series("requirement_mw", "Requirement", INK)
_CAPABILITY = Series("capability_mw", "Capability", RED)
_FAILED = Shade(Series("failed", "Failed", RED))
# Null unless the row is a valid failure.
_IS_FAILED = "if(is_failed and is_invalid is not true, 1, null)"
_MOST_ROWS = 12
_WHERE = " ({event_area}, {day})"


def _nothing(scope: Scope) -> str:
    return scope.fill("No such detail for {event_area} on {day}.")


def _day(
    name: str, title: str, note: str, sql: str, layers: Sequence[Layer | Categories]
) -> Figure:
    plot = Plot(axes.day(15), "MW", [_FAILED, *layers], height=200)
    return Figure(f"event-{name}", title + _WHERE, note, sql, plot, when_empty=_nothing)


def _results(test: str) -> str:
    """The verdict that counts, which is the market's own where it is supplied."""
    return f"""(
        select interval_start, requirement_mw, capability_mw, {_IS_FAILED} as failed
        from in_event(fct_test_results) where {_FINAL} and test = '{test}'
    ) as results"""


def _terms(test: str, terms: str) -> str:
    return f"""select interval_start as x, terms.*, failed, {terms}
    from (from in_event(fct_{test}_tests) where {_FINAL} and requirement_mw is not null) as terms
    left join {_results(test)} using (interval_start)"""


def _capability(test: str, parts: str) -> str:
    """`parts` gives `category` and `part_mw`. A sum with an unknown part is unknown."""
    return f"""select interval_start as x, category, requirement_mw, capability_mw, failed,
        if(count(part_mw) = count(*), sum(part_mw), null) as total_mw
    from (select interval_start, {parts} from in_event(fct_capability_by_fuel) where run = 'T-40')
    left join {_results(test)} using (interval_start)
    group by x, category, requirement_mw, capability_mw, failed
    qualify bool_or(sum(part_mw) is distinct from 0) over (partition by category)
    order by category"""


def _by_fuel(test: str, column: str, title: str, note: str) -> Figure:
    category = "if(kind in ('import', 'export'), kind || 's', coalesce(fuel, 'unknown'))"
    return _day(
        f"{test}-fuels",
        title,
        note,
        _capability(test, f"{category} as category, {column}_{{direction}}_mw as part_mw"),
        [Categories("total_mw", FUEL_COLOURS), Lines(_REQUIREMENT, _CAPABILITY)],
    )


_FIGURES = [
    _day(
        "margins",
        "Margin in each {direction}ward test",
        "Capability less the requirement, in the final run.",
        f"""select interval_start as x,
            max(margin_mw) filter (where test = 'capacity') as capacity_mw,
            max(margin_mw) filter (where test = 'flexibility') as flexibility_mw,
            max({_IS_FAILED}) as failed
        from in_event(fct_test_results) where {_FINAL} group by x""",
        [
            Lines(
                Series("capacity_mw", "Capacity test", ORANGE),
                Series("flexibility_mw", "Flexibility test", BLUE),
            )
        ],
    ),
    Figure(
        "event-transfers",
        "Net transfers against the limit" + _WHERE,
        "Imports are positive. An upward failure sets a ceiling, unless an opt-in to assistance "
        "energy lifts it. A downward failure sets a floor.",
        """select calendar.interval_start as x, fmm_mw, rtd_mw,
            if(direction is null, null, 1) as failed,
            if(is_lifted, null, limit_mw) as limit_mw, if(is_lifted, limit_mw, null) as lifted_mw
        from in_event(fct_transfers) inner join dim_intervals as calendar using (interval_start)
        left join (from in_event(fct_transfer_limits) where direction = '{direction}') as limits
            on limits.interval_start = calendar.fmm_interval_start""",
        Plot(
            axes.day(5),
            "MW",
            [
                _FAILED,
                Lines(RTD, FMM),
                Levels(
                    Series("limit_mw", "Limit", INK), Series("lifted_mw", "Limit, lifted", ORANGE)
                ),
            ],
            height=200,
        ),
        when_empty=_nothing,
    ),
    _day(
        "flexibility-terms",
        "Flexibility requirement by component",
        "Parts below zero lower the requirement. Where transfer capability caps the diversity "
        "benefit and the credit, the capped discount is drawn in their place.",
        _terms(
            "flexibility",
            """{sign} * load_change_mw as load_part, {sign} * undersupply_mw as undersupply_part,
            if(discount_source = 'transfer_capability', 0, -diversity_benefit_mw) as benefit_part,
            if(discount_source = 'transfer_capability', 0, -credit_mw) as credit_part,
            if(discount_source = 'transfer_capability', -discount_mw, 0) as capped_part""",
        ),
        [
            Stack(
                Series("uncertainty_mw", "Uncertainty", SKY),
                Series("load_part", "Change in load", BLUE),
                Series("undersupply_part", "Undersupply", PINK),
                Series("benefit_part", "Diversity benefit", SAND),
                Series("credit_part", "Credit", GREEN),
                Series("capped_part", "Capped discount", INDIGO),
            ),
            Lines(_REQUIREMENT, _CAPABILITY),
        ],
    ),
    _by_fuel(
        "flexibility",
        "ramp",
        "Ramp capability by fuel",
        "Fixed changes in schedules and renewable forecasts count too, and can be negative.",
    ),
    _day(
        "capacity-terms",
        "Capacity requirement by component",
        "The imbalance is what base schedules leave to be met {direction}ward. The other terms "
        "apply only on dates when the rules added them.",
        _terms(
            "capacity",
            "{sign} * imbalance_mw as imbalance_part, -diversity_benefit_mw as benefit_part",
        ),
        [
            Stack(
                Series("imbalance_part", "Imbalance", BLUE),
                Series("intertie_adder_mw", "Intertie adder", PINK),
                Series("uncertainty_mw", "Uncertainty", SKY),
                Series("benefit_part", "Diversity benefit", SAND),
            ),
            Lines(_REQUIREMENT, _CAPABILITY),
        ],
    ),
    _by_fuel("capacity", "bid_range", "Bid range by fuel", ""),
    _day(
        "capacity-reach",
        "Bid range within reach",
        "The capacity test counts bids that ramp rates and start times put out of reach.",
        _capability(
            "capacity",
            """unnest([coalesce(kind, 'unknown'), 'unreachable']) as category,
            unnest([bid_range_{direction}_mw - unreachable_{direction}_mw,
                unreachable_{direction}_mw]) as part_mw""",
        ),
        [
            Categories(
                "total_mw",
                {"generation": BLUE, "import": SKY, "export": SAND, "unreachable": ORANGE},
                {"import": "Imports", "export": "Exports", "unreachable": "Out of reach"},
            ),
            Lines(_REQUIREMENT),
        ],
    ),
    Figure(
        "event-failures",
        "Failures" + _WHERE,
        f"The {_MOST_ROWS} largest, at most. For every term of one, run weim explain.",
        f"""from (
            select *, direction || 'ward' as way from in_event(fct_test_results)
            where run = 'T-40' and is_failed and is_invalid is not true
            order by shortfall_mw desc nulls last, interval_start, test, direction
            limit {_MOST_ROWS}
        ) order by interval_start, test, direction""",
        Table(
            [
                Column("interval_start", "Interval"),
                Column("test", "Test"),
                Column("way", "Direction"),
                Column("basis", "Result"),
                Column("requirement_mw", "Requirement (MW)", 1),
                Column("capability_mw", "Capability (MW)", 1),
                Column("shortfall_mw", "Shortfall (MW)", 1),
            ]
        ),
        when_empty=lambda _scope: "The release has no valid failure for this area and day.",
    ),
]

SECTION = Section(
    "event",
    "One day in detail",
    "{event_area} on {day}: {why}. The charts show the {direction}ward tests of the final run. "
    "Components are as computed here; a verdict is the market's own where it was supplied.",
    _FIGURES,
)
