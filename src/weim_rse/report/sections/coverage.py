"""How well each uncertainty requirement covered what happened."""

from collections.abc import Iterator

from weim_rse.report import caveats, words
from weim_rse.report.charts import axes
from weim_rse.report.charts.layers import Dots, Lines
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import SLATE
from weim_rse.report.charts.table import AREA, Column, Table, grouped
from weim_rse.report.figure import Figure, Highlight, Tile
from weim_rse.report.scope import Scope
from weim_rse.report.sections._shared import METHOD_COLOURS, part_of_period

METHODS = [Series(name, name.title(), colour) for name, colour in METHOD_COLOURS.items()]
_SCORED = "in_period(rpt_uncertainty_coverage) where run = '{run}'"


def _pooled(method: str) -> str:
    """Two-sided coverage over several rows, weighted by their intervals."""
    own = f"filter (where method = '{method}')"
    return f"sum(two_sided_coverage_pct * intervals) {own} / sum(intervals) {own}"


def _picked(method: str, direction: str, column: str) -> str:
    return f"max({column}) filter (where method = '{method}' and direction = '{direction}')"


_CAVEAT = "caveats(caveat) as caveat"
_POOLED = ", ".join(f"{_pooled(one.field)} as {one.field}" for one in METHODS)
_TARGET = """(select avg(confidence_pct) from dim_trade_dates
    where trade_date between '{start}' and '{end}') as target"""
_COVERAGE_LAYERS = (Lines(Series("target", "Target", SLATE, True), *METHODS), Dots(*METHODS))


def summary() -> Figure:
    picks, columns = [], [AREA]
    for name, group, direction, column, digits in (
        ("up_mw", "Upward (MW)", "up", "avg_requirement_mw", 0),
        ("down_mw", "Downward (MW)", "down", "avg_requirement_mw", 0),
        ("pct", "Coverage (%)", "up", "two_sided_coverage_pct", 1),
    ):
        for one in METHODS:
            picks.append(f"{_picked(one.field, direction, column)} as {one.field}_{name}")
            columns.append(
                Column(f"{one.field}_{name}", one.label, digits, group, is_optional=True)
            )
    return Figure(
        "coverage",
        "Mean requirement and coverage, by method",
        "Coverage is the share of 5-minute errors that fell between the downward and upward "
        "requirements. Each method is scored on the intervals in which it has a value.",
        f"""select area, {", ".join(picks)}, {_CAVEAT} from {_SCORED} and breakdown = 'all'
        and method != 'reported' group by area, place order by place""",
        Table(columns),
    )


def misses(method: str) -> Figure:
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
        "Excess is how far an error went beyond the requirement, when it did. Room is how much "
        "was to spare, when it did not. Distance is the gap either way. All are means. At the "
        "15-minute forecasts, all but room use the worst of each interval's three errors.",
        f"""select area, {", ".join(picks)}, {_CAVEAT} from {_SCORED} and breakdown = 'all'
        and method = '{method}' group by area, place order by place""",
        Table(columns),
        has_year=False,
    )


BY_INTERVAL = Figure(
    "coverage-by-interval",
    "Coverage in each interval of the hour",
    "Share of 5-minute errors between the two requirements, over the areas of this report.",
    f"""select interval_number as x, {_POOLED}, {_TARGET}, {_CAVEAT}
        from {_SCORED} and breakdown = 'interval' and direction = 'up' and baa != 'WEIM'
        group by x""",
    Plot(axes.intervals_of_hour, "%", _COVERAGE_LAYERS, digits=1, height=170, from_zero=False),
    is_brief=lambda scope: scope.area_count > 1,
)

REPORTED = Figure(
    "coverage-reported",
    "Mean and coverage of the market's own requirement",
    "Only the intervals for which it was supplied, so it may not compare with the methods.",
    f"""select area, max(intervals) as intervals, {_pooled("reported")} as coverage_pct,
            {_picked("reported", "up", "avg_requirement_mw")} as up_mw,
            {_picked("reported", "down", "avg_requirement_mw")} as down_mw, {_CAVEAT}
        from {_SCORED} and breakdown = 'all' and method = 'reported'
        group by area, place order by place""",
    Table(
        [
            AREA,
            Column("intervals", "Intervals scored", 0),
            Column("up_mw", "Upward (MW)", 0),
            Column("down_mw", "Downward (MW)", 0),
            Column("coverage_pct", "Coverage (%)", 1),
        ]
    ),
    when_empty=lambda _scope: "No reported_uncertainty could be scored in this period.",
)

BY_MONTH = Figure(
    "coverage-by-month",
    "Coverage by month",
    "Share of 5-minute errors between the two requirements. This uses the 15-minute market's "
    "forecasts, which usually have the longest history.",
    f"""select baa, period_start as x, {_POOLED}, {_TARGET}, {_CAVEAT}
        from in_history(rpt_uncertainty_coverage)
        where run = 'FMM' and breakdown = 'all' and direction = 'up' group by baa, x""",
    Plot(axes.months, "%", _COVERAGE_LAYERS, digits=1, height=170, from_zero=False, is_trend=True),
    per_area=True,
)


def by_method(scope: Scope) -> dict[str, float]:
    """Each method's coverage over the report's areas."""
    rows = scope.rows(f"""select {_POOLED} from {_SCORED}
        and breakdown = 'all' and direction = 'up' and baa != 'WEIM'""")
    return {name: value for row in rows for name, value in row.items() if value is not None}


def method_in_force(scope: Scope) -> str:
    """The method that the tests used on the period's last day with data."""
    last = max(scope.dates_with_data, default=scope.period.end)
    rows = scope.rows(f"from dim_trade_dates where trade_date = '{last}'")
    return str(rows[0]["uncertainty_method"]) if rows else ""


def _errors(scope: Scope) -> str:
    """What was scored. Where binding forecasts stood in for advisory ones, it says so."""
    if scope.run != "FMM":
        return f"errors in the {scope.run} forecasts of net load"
    (row,) = scope.rows("""select bool_or(is_proxy) as has_any, bool_and(is_proxy) as has_only
        from in_dates(fct_forecast_errors)""")
    if row["has_only"]:
        return "proxy errors, measured from binding forecasts of net load"
    return (
        f"errors in the advisory forecasts of net load{', or their proxies' * bool(row['has_any'])}"
    )


def _scored_pct(scope: Scope, method: str) -> float:
    """How much of the period the method was scored on, in the areas where it was at all."""
    (row,) = scope.rows(f"""select 100 * avg(intervals) / {{intervals}} as pct from {_SCORED}
        and breakdown = 'all' and direction = 'up' and baa != 'WEIM' and method = '{method}'""")
    return float(row["pct"])


def tiles(scope: Scope) -> Iterator[Tile]:
    method = method_in_force(scope)
    if (covered := by_method(scope).get(method)) is not None:
        errors = "proxy errors" if _errors(scope).startswith("proxy") else "forecast errors"
        scored = _scored_pct(scope, method)
        part = f" on {words.share(scored, 0)} of the period" if scored < 100 else ""
        yield Tile(
            words.share(covered),
            f"of {errors} covered by {method} uncertainty, as computed{part}",
            caveats.behind(scope, _SCORED).shortest(),
        )


def highlights(scope: Scope) -> Iterator[Highlight]:
    covered, method = by_method(scope), method_in_force(scope)
    if method not in covered:
        return
    intervals = {row["x"]: row for row in scope.rows(BY_INTERVAL.sql)}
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
        f"The {method} requirement, as computed here, covered {words.share(covered[method])} of "
        f"the 5-minute {_errors(scope)}, against a target of {target:g}%.",
        " ".join([*detail, part_of_period(_scored_pct(scope, method)).strip()]),
        caveats.said(scope, _SCORED),
    )
