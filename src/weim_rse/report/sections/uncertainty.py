"""The uncertainty requirement through the day, its caps and its coverage."""

from dataclasses import replace

from weim_rse.report.charts import axes
from weim_rse.report.charts.bars import Bars
from weim_rse.report.charts.layers import Band, Lines
from weim_rse.report.charts.plot import Plot
from weim_rse.report.charts.series import Series
from weim_rse.report.charts.style import BLUE, INDIGO, INK, RED, SKY, SLATE, Tip
from weim_rse.report.figure import Figure, Section, no_rows
from weim_rse.report.scope import Scope
from weim_rse.report.sections import coverage
from weim_rse.report.sections._shared import METHOD_COLOURS

_WAY = "if(direction = 'up', 'Upward', 'Downward')"
_BY_HOUR = "in_period(rpt_uncertainty_by_hour) where run = '{run}'"


def _range(method: str) -> Band:
    colour = METHOD_COLOURS[method]
    return Band(
        Series(f"min_{method}_mw", f"{method.title()}, least", colour),
        Series(f"max_{method}_mw", f"{method.title()}, greatest", colour),
    )


def _on_chart(name: str) -> str:
    mean = f"avg_{name}_threshold_mw"
    return f"""if({mean} <= top_mw, {mean}, null) as {name}_line_mw,
        if({mean} > top_mw, {mean}, null) as {name}_off_mw"""


_FIGURES = [
    coverage.BY_INTERVAL,
    coverage.summary(),
    Figure(
        "requirement-by-hour",
        "Requirement by hour, with its thresholds",
        "Lines are means over the period, and bands run from the least value to the greatest. "
        "The mosaic is capped by the lower threshold. A threshold far above every requirement is "
        "left off the chart; the tooltip and the CSV have it.",
        f"""select *, clock_hour as x, {_WAY} as panel,
            1.25 * max(greatest(max_histogram_mw, max_mosaic_mw)) over (partition by baa) as top_mw,
            {_on_chart("histogram")}, {_on_chart("seasonal")}
        from {_BY_HOUR} and day_type = 'all' order by direction desc""",
        Plot(
            axes.hours,
            "MW",
            [
                _range("histogram"),
                _range("mosaic"),
                Lines(
                    *(Series(f"avg_{s.field}_mw", s.label, s.colour) for s in coverage.METHODS),
                    Series("histogram_line_mw", "Histogram threshold", RED, True),
                    Series("seasonal_line_mw", "Seasonal threshold", INK, True),
                ),
            ],
            [
                Tip("histogram_off_mw", "Histogram threshold, if off the chart (MW)", 0),
                Tip("seasonal_off_mw", "Seasonal threshold, if off the chart (MW)", 0),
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
                -max(avg_mosaic_mw) filter (where direction = 'down') as down_mw,
                caveats(caveat) as caveat
            from """
        + _BY_HOUR
        + """ and day_type = 'weekday' group by baa, clock_hour
        )
        select *, 4 * clock_hour + interval_number as x
        from in_period(rpt_error_distribution) left join required using (baa, clock_hour)
        where run = '{run}' and breakdown = 'time_of_day' and day_type = 'weekday'""",
        Plot(
            axes.quarter_hours,
            "MW",
            [
                Band(
                    Series("p02_5_error_mw", "Error, 2.5th", SLATE),
                    Series("p97_5_error_mw", "Error, 97.5th percentile", SLATE),
                ),
                Band(
                    Series("p25_error_mw", "Error, 25th", INDIGO),
                    Series("p75_error_mw", "Error, 75th percentile", INDIGO),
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
        "In the other intervals the regression set it, with no cap.",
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
    coverage.misses("mosaic"),
    coverage.misses("histogram"),
    coverage.REPORTED,
    coverage.BY_MONTH,
]


def _why_none(scope: Scope) -> str:
    """The inputs are there, so the cause is usually too short a history or a missing series."""
    for row in scope.rows("""select null_reason from in_dates(fct_uncertainty)
        where uncertainty_mw is null and null_reason is not null
        group by all order by count(*) desc, null_reason limit 1"""):
        return f"{no_rows(scope)} Most intervals with no requirement say: {row['null_reason']}"
    return no_rows(scope)


SECTION = Section(
    "uncertainty",
    "Uncertainty",
    "The flexibility test asks for enough ramp to cover likely errors in the net load forecast. "
    "The market has used two methods: a histogram of past errors, and the mosaic quantile "
    "regression. The calibrated method is weim-rse's own alternative. All three are computed here, "
    "at {forecasts}.",
    [replace(one, when_empty=_why_none) if one.when_empty is no_rows else one for one in _FIGURES],
    coverage.highlights,
    coverage.tiles,
)
