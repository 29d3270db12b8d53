"""The uncertainty requirement, and how well it covered what happened."""

from collections.abc import Iterator
from dataclasses import replace

from weim_rse.report import words
from weim_rse.report.charts import axes
from weim_rse.report.charts.bars import Bars
from weim_rse.report.charts.layers import Band, Dots, Lines
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import BLUE, INDIGO, INK, PINK, RED, SKY, SLATE
from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Figure, Highlight, Section, no_rows
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import METHOD_COLOURS

_METHODS = [Series(name, name.title(), colour) for name, colour in METHOD_COLOURS.items()]
# The market's own figure is scored too, where it is supplied.
_SCORES = [*_METHODS, Series("reported", "Reported", PINK)]
_WAY = "if(direction = 'up', 'Upward', 'Downward')"
_SCORED = "in_period(rpt_uncertainty_coverage) where run = '{run}'"
_BY_HOUR = "in_period(rpt_uncertainty_by_hour) where run = '{run}'"


def _pooled(method: str) -> str:
    """Two-sided coverage over several rows, weighted by their intervals."""
    own = f"filter (where method = '{method}')"
    return f"sum(two_sided_coverage_pct * intervals) {own} / sum(intervals) {own}"


def _picked(method: str, direction: str, column: str) -> str:
    return f"max({column}) filter (where method = '{method}' and direction = '{direction}')"


_POOLED = ", ".join(f"{_pooled(one.field)} as {one.field}" for one in _SCORES)
_TARGET = """(select avg(confidence_pct) from dim_trade_dates
    where trade_date between '{start}' and '{end}') as target"""
_COVERAGE_LAYERS = (Lines(Series("target", "Target", SLATE, True), *_SCORES), Dots(*_SCORES))


def _summary() -> Figure:
    picks, columns = [], [AREA]
    for name, group, direction, column, digits in (
        ("up_mw", "Upward (MW)", "up", "avg_requirement_mw", 0),
        ("down_mw", "Downward (MW)", "down", "avg_requirement_mw", 0),
        ("pct", "Coverage (%)", "up", "two_sided_coverage_pct", 1),
    ):
        for one in _SCORES:
            picks.append(f"{_picked(one.field, direction, column)} as {one.field}_{name}")
            columns.append(
                Column(f"{one.field}_{name}", one.label, digits, group, is_optional=True)
            )
    return Figure(
        "coverage",
        "Mean requirement and coverage, by method",
        "Coverage is the share of 5-minute errors that fell between the downward and upward "
        "requirements. Each method is scored on the intervals in which it has a value.",
        f"""select area, {", ".join(picks)} from {_SCORED} and breakdown = 'all'
        group by area, place order by place""",
        Table(columns),
    )


def _misses(method: str) -> Figure:
    picks, columns = [], [AREA]
    for direction in ("up", "down"):
        for column, heading, digits in (
            ("exceedance_pct", "Exceeded (%)", 1),
            ("avg_exceedance_mw", "Excess (MW)", 0),
            ("covered_distance_mw", "Room (MW)", 0),
            ("closeness_mw", "Distance (MW)", 0),
        ):
            picks.append(f"{_picked(method, direction, column)} as {direction}_{column}")
            columns += grouped(
                f"{direction.title()}ward", (f"{direction}_{column}", heading, digits)
            )
    return Figure(
        f"misses-{method}",
        f"Errors against the {method} requirement",
        "Mean gaps to the requirement: of the errors that exceeded it (excess), of those between "
        "the two requirements (room), and of all (distance). Errors are 5-minute ones; "
        "against advisory forecasts, all but room take the worst of each interval.",
        f"""select area, {", ".join(picks)} from {_SCORED} and breakdown = 'all'
        and method = '{method}' group by area, place order by place""",
        Table(columns),
    )


def _range(method: str) -> Band:
    colour = METHOD_COLOURS[method]
    return Band(
        Series(f"min_{method}_mw", f"{method.title()}, least", colour),
        Series(f"max_{method}_mw", f"{method.title()}, greatest", colour),
    )


_FIGURES = [
    Figure(
        "coverage-by-interval",
        "Coverage in each interval of the hour",
        "Share of 5-minute errors between the two requirements, over the areas of this report.",
        f"""select interval_number as x, {_POOLED}, {_TARGET}
        from {_SCORED} and breakdown = 'interval' and direction = 'up' and baa != 'WEIM'
        group by x""",
        Plot(axes.intervals_of_hour, "%", _COVERAGE_LAYERS, digits=1, height=170, from_zero=False),
    ),
    _summary(),
    Figure(
        "requirement-by-hour",
        "Requirement by hour, with its thresholds",
        "Lines are means over the period, and bands run from the least value to the greatest. "
        "The mosaic is capped by the lower threshold.",
        f"""select *, clock_hour as x, {_WAY} as panel
        from {_BY_HOUR} and day_type = 'all' order by direction desc""",
        Plot(
            axes.hours,
            "MW",
            [
                _range("histogram"),
                _range("mosaic"),
                Lines(
                    *(Series(f"avg_{s.field}_mw", s.label, s.colour) for s in _METHODS),
                    Series("avg_histogram_threshold_mw", "Histogram threshold", RED, True),
                    Series("avg_seasonal_threshold_mw", "Seasonal threshold", INK, True),
                ),
            ],
        ),
        per_area=True,
    ),
    Figure(
        "error-distribution",
        "Net load error against the mosaic requirement, weekdays",
        "Error is 5-minute net load less the forecast, so a positive error calls for upward ramp. "
        "The requirement is the hour's mean, with downward below zero.",
        """with required as (
            select baa, clock_hour,
                max(avg_mosaic_mw) filter (where direction = 'up') as up_mw,
                -max(avg_mosaic_mw) filter (where direction = 'down') as down_mw
            from """
        + _BY_HOUR
        + """ and day_type = 'weekday' group by all
        )
        select *, 4 * clock_hour + interval_number as x
        from in_period(rpt_error_distribution) left join required using (baa, clock_hour)
        where run = '{run}' and breakdown = 'time_of_day' and day_type = 'weekday'""",
        Plot(
            axes.quarter_hours,
            "MW",
            [
                Band(
                    Series("p02_5_error_mw", "2.5th", SLATE),
                    Series("p97_5_error_mw", "97.5th percentile", SLATE),
                ),
                Band(
                    Series("p25_error_mw", "25th", INDIGO),
                    Series("p75_error_mw", "75th percentile", INDIGO),
                ),
                Lines(
                    Series("p50_error_mw", "Median error", INK),
                    Series("up_mw", "Upward requirement", BLUE),
                    Series("down_mw", "Downward requirement", SKY),
                ),
            ],
        ),
        per_area=True,
    ),
    Figure(
        "caps",
        "How often a threshold or the floor set the mosaic requirement",
        "In the other intervals the regression set it.",
        f"""select *, intervals as total, {_WAY} as panel from in_period(rpt_uncertainty_caps)
        where run = '{{run}}' order by direction desc, place""",
        Bars(
            [
                Series("set_by_histogram_threshold_pct", "Histogram threshold", RED),
                Series("set_by_seasonal_threshold_pct", "Seasonal threshold", INDIGO),
                Series("set_by_floor_pct", "Floor", SKY),
            ],
            "Share of intervals (%)",
            "Intervals",
            is_ranked=False,
        ),
    ),
    _misses("mosaic"),
    _misses("histogram"),
    Figure(
        "coverage-by-month",
        "Coverage by month",
        "Share of 5-minute errors between the two requirements. This uses the advisory forecasts, "
        "which usually have the longest history.",
        f"""select baa, period_start as x, {_POOLED}, {_TARGET}
        from in_history(rpt_uncertainty_coverage)
        where run = 'FMM' and breakdown = 'all' and direction = 'up' group by baa, x""",
        Plot(axes.months, "%", _COVERAGE_LAYERS, digits=1, height=170, from_zero=False),
        per_area=True,
    ),
]


def coverage(scope: Scope) -> dict[str, float]:
    """Each method's coverage over the report's areas."""
    rows = scope.rows(f"""select {_POOLED} from {_SCORED}
        and breakdown = 'all' and direction = 'up' and baa != 'WEIM'""")
    return {name: value for row in rows for name, value in row.items() if value is not None}


def _why_none(scope: Scope) -> str:
    """The inputs are there, so the cause is usually too short a history or a missing series."""
    for row in scope.rows("""select null_reason from in_dates(fct_uncertainty)
        where uncertainty_mw is null and null_reason is not null
        group by all order by count(*) desc, null_reason limit 1"""):
        return f"{no_rows(scope)} Most intervals with no requirement say: {row['null_reason']}"
    return no_rows(scope)


def method_in_force(scope: Scope) -> str:
    """The method that the tests used on the period's last day with data."""
    last = scope.dates_with_data[-1]
    (row,) = scope.rows(f"from dim_trade_dates where trade_date = '{last}'")
    return str(row["uncertainty_method"])


def _highlights(scope: Scope) -> Iterator[Highlight]:
    covered, method = coverage(scope), method_in_force(scope)
    if method not in covered:
        return
    intervals = {row["x"]: row for row in scope.rows(_FIGURES[0].sql)}
    first, last = (intervals.get(number, {}).get(method) for number in (1, 4))
    detail = []
    if first is not None and last is not None:
        detail.append(
            f"It covered {words.share(first)} in the first interval of the hour and "
            f"{words.share(last)} in the last."
        )
    if others := [f"{name} {words.share(pct)}" for name, pct in covered.items() if name != method]:
        detail.append(f"Other methods: {', '.join(others)}.")
    target = next(iter(intervals.values()))["target"]
    yield Highlight(
        f"The {method} requirement covered {words.share(covered[method])} of the 5-minute errors "
        f"in {scope.fill('{forecasts}')} of net load, against a target of {target:g}%.",
        " ".join(detail),
    )


SECTION = Section(
    "uncertainty",
    "Uncertainty",
    "The flexibility test asks for enough ramp to cover likely errors in the net load forecast. "
    "The market has used two methods: a histogram of past errors, and the mosaic quantile "
    "regression. The calibrated method is weim-rse's own alternative. All three are computed here, "
    "at {forecasts}.",
    [replace(figure, when_empty=_why_none) for figure in _FIGURES],
    _highlights,
)
