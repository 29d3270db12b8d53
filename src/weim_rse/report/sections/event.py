"""One area's day, term by term."""

from collections.abc import Sequence

from weim_rse.report.charts import axes
from weim_rse.report.charts.layers import Band, Cloud, Layer, Levels, Lines, Shade, Stack
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Categories, Series
from weim_rse.report.charts.style import (
    BLUE,
    GREEN,
    INDIGO,
    INK,
    ORANGE,
    PINK,
    RED,
    SAND,
    SKY,
    SLATE,
    WINE,
)
from weim_rse.report.charts.table import Column, Table, ranged
from weim_rse.report.figure import Figure, Section
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import FMM, FUEL_COLOURS, IS_UNDETERMINED, RTD, TESTS

_FINAL = "run = 'T-40' and direction = '{direction}'"
_REQUIREMENT = Series("requirement_mw", "Requirement", INK)
_CAPABILITY = Series("capability_mw", "Capability", RED)
_FAILED = Shade(Series("failed", "Failed", RED))
_UNDETERMINED = Shade(Series("undetermined", "Undetermined", SLATE))
_RANGE = Lines(
    Series("low_mw", "Requirement, lowest", INK, True),
    Series("high_mw", "Requirement, highest", WINE, True),
)
# Null where the requirement is exact.
_ENDS = """if(requirement_mw is null, requirement_low_mw, null) as low_mw,
    if(requirement_mw is null, requirement_high_mw, null) as high_mw"""
_IS_UNDETERMINED = f"if({IS_UNDETERMINED}, 1, null)"
# Null unless the row is a valid failure.
_IS_FAILED = "if(is_failed and is_invalid is not true, 1, null)"
_MOST_ROWS = 12
_WHERE = " ({event_area}, {day})"


def _nothing(scope: Scope) -> str:
    return scope.fill("No such detail for {event_area} on {day}.")


def _day(
    name: str, title: str, note: str, sql: str, layers: Sequence[Layer | Categories]
) -> Figure:
    plot = Plot(axes.day(15), "MW", [_FAILED, _UNDETERMINED, *layers], height=200)
    return Figure(
        f"event-{name}",
        title + _WHERE,
        note,
        sql,
        plot,
        when_empty=_nothing,
        is_brief=name == "margins",
    )


def _results(test: str) -> str:
    """The verdict that counts, which is the market's own where it is supplied."""
    return f"""(
        select interval_start, requirement_mw, capability_mw, {_ENDS}, caveat as own_caveat,
            {_IS_FAILED} as failed, {_IS_UNDETERMINED} as undetermined
        from in_event(fct_test_results) where {_FINAL} and test = '{test}'
    ) as results"""


def _terms(test: str, terms: str) -> str:
    return f"""select interval_start as x, terms.*, failed, undetermined, {terms}
    from (
        select *, {_ENDS} from in_event(fct_{test}_tests)
        where {_FINAL} and requirement_high_mw is not null
    ) as terms
    left join {_results(test)} using (interval_start)"""


def _capability(test: str, parts: str) -> str:
    """`parts` gives `category` and `part_mw`. A sum with an unknown part is unknown."""
    return f"""select interval_start as x, category, requirement_mw, capability_mw, failed,
        undetermined, low_mw, high_mw,
        if(count(part_mw) = count(*), sum(part_mw), null) as total_mw,
        caveats(caveat) as caveat, max(own_caveat) as caveat_1
    from (
        select interval_start, caveat, {parts} from in_event(fct_capability_by_fuel)
        where run = 'T-40'
    )
    left join {_results(test)} using (interval_start)
    group by x, category, requirement_mw, capability_mw, failed, undetermined, low_mw, high_mw
    qualify bool_or(sum(part_mw) is distinct from 0) over (partition by category)
    order by category"""


def _by_fuel(test: str, column: str, title: str, note: str) -> Figure:
    category = "if(kind in ('import', 'export'), kind || 's', coalesce(fuel, 'unknown'))"
    return _day(
        f"{test}-fuels",
        title,
        note,
        _capability(test, f"{category} as category, {column}_{{direction}}_mw as part_mw"),
        [Categories("total_mw", FUEL_COLOURS), _RANGE, Lines(_REQUIREMENT, _CAPABILITY)],
    )


def _margins(test: str) -> str:
    own = f"filter (where test = '{test}')"
    return f"""max(margin_mw) {own} as {test}_mw,
        max(capability_mw - high_mw) {own} as {test}_least_mw,
        max(capability_mw - low_mw) {own} as {test}_most_mw,
        max(if(margin_mw is null, estimated_margin_mw, null)) {own} as {test}_likely_mw"""


_FIGURES = [
    _day(
        "margins",
        "Margin in each {direction}ward test",
        "Capability less the requirement, in the final run. A test fails below zero. Where the "
        "requirement is known only as a range, so is the margin, and a dot is the likely margin.",
        f"""select interval_start as x,
            {", ".join(map(_margins, TESTS))},
            max({_IS_FAILED}) as failed, max({_IS_UNDETERMINED}) as undetermined,
            caveats(caveat) as caveat
        from (select *, {_ENDS} from in_event(fct_test_results) where {_FINAL}) group by x""",
        [
            *(
                Band(
                    Series(f"{test}_least_mw", f"{test.title()} margin, least", colour),
                    Series(f"{test}_most_mw", f"{test.title()} margin, most", colour),
                )
                for test, colour in zip(TESTS, (ORANGE, BLUE), strict=True)
            ),
            Lines(
                Series("capacity_mw", "Capacity test", ORANGE),
                Series("flexibility_mw", "Flexibility test", BLUE),
                Series("capacity_least_mw", "Capacity margin, least", ORANGE, True),
                Series("flexibility_least_mw", "Flexibility margin, least", BLUE, True),
            ),
            Cloud(
                Series("capacity_likely_mw", "Capacity margin, likely", ORANGE),
                Series("flexibility_likely_mw", "Flexibility margin, likely", BLUE),
            ),
        ],
    ),
    Figure(
        "event-transfers",
        "Net transfers against the limit" + _WHERE,
        "Imports are positive. An upward failure sets a ceiling, unless an opt-in to assistance "
        "energy lifts it. A downward failure sets a floor.",
        """select calendar.interval_start as x, fmm_mw, rtd_mw,
            if(direction is null, null, 1) as failed,
            if(is_lifted, null, limit_mw) as limit_mw, if(is_lifted, limit_mw, null) as lifted_mw,
            if(limits.limit_mw is null, limit_low_mw, null) as low_mw,
            if(limits.limit_mw is null, limit_high_mw, null) as high_mw,
            transfers.caveat, limits.caveat as caveat_1
        from in_event(fct_transfers) as transfers
        inner join dim_intervals as calendar using (interval_start)
        left join (from in_event(fct_transfer_limits) where direction = '{direction}') as limits
            on limits.interval_start = calendar.fmm_interval_start""",
        Plot(
            axes.day(5),
            "MW",
            [
                _FAILED,
                Lines(RTD, FMM),
                Levels(
                    Series("limit_mw", "Limit", INK),
                    Series("lifted_mw", "Limit, lifted", ORANGE),
                    Series("low_mw", "Limit, at least", SLATE),
                    Series("high_mw", "Limit, at most", INDIGO),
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
        "benefit and the credit, the capped discount is drawn in their place. A part that is "
        "not known is not drawn, and the requirement is then a range.",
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
            _RANGE,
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
            _RANGE,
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
            _RANGE,
            Lines(_REQUIREMENT),
        ],
    ),
    Figure(
        "event-failures",
        "Failures" + _WHERE,
        f"The {_MOST_ROWS} largest, at most. For every term of one, run weim explain.",
        f"""from (
            select *, direction || 'ward' as way,
                if(basis = 'reported', 'market''s', 'computed') as whose,
                capability_mw - estimated_margin_mw as likely_requirement_mw,
                -estimated_margin_mw as likely_shortfall_mw
            from in_event(fct_test_results)
            where run = 'T-40' and is_failed and is_invalid is not true
            order by shortfall_low_mw desc nulls last, interval_start, test, direction
            limit {_MOST_ROWS}
        ) order by interval_start, test, direction""",
        Table(
            [
                Column("interval_start", "Interval"),
                Column("test", "Test"),
                Column("way", "Direction"),
                Column("whose", "Verdict"),
                ranged("requirement_mw", "Requirement (MW)", 1, likely="likely_requirement_mw"),
                Column("capability_mw", "Capability (MW)", 1),
                ranged("shortfall_mw", "Shortfall (MW)", 1, likely="likely_shortfall_mw"),
            ]
        ),
        when_empty=lambda _scope: "The release has no valid failure for this area and day.",
    ),
]

SECTION = Section(
    "event",
    "One day in detail",
    "{event_area} on {day}: {why}. The charts show the {direction}ward tests of the final run. "
    "Components are as computed here. A verdict is the market's own only where that was supplied.",
    _FIGURES,
)
